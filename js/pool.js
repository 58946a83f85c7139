// Calls a wasm module in workers that can be killed: the LP library has no other way to stop.

/**
 * @typedef {{crash: string} | {unavailable: string}} Failure A worker that broke, or that could not be loaded.
 * @typedef {{progress: unknown} | {result: unknown} | {refusal: {message: string}} | Failure} Reply
 *
 * @typedef {object} Thread
 * @property {(message: object) => void} post
 * @property {() => void} kill
 * @property {(isBusy: boolean) => void} [setBusy] Lets Node exit while the thread is idle.
 *
 * @typedef {object} Module
 * @property {(onReply: (reply: Reply) => void) => Thread} startThread
 * @property {() => Promise<ArrayBuffer>} loadWasm
 *
 * @typedef {{thread: Thread, onReply: (reply: Reply) => void}} Runner
 */

const MOST_IDLE = 2;

export class Pool {
  /** @type {Runner[]} */
  #idle = [];
  /** @type {Promise<ArrayBuffer> | undefined} */
  #wasm;
  #module;

  /** @param {Module} module */
  constructor(module) {
    this.#module = module;
  }

  /** Fetches the module now, for a call that may come when the server no longer has it. */
  preload() {
    this.#load().catch(() => {});
  }

  /** Has a worker ready, so that the next call does not wait for one to start. */
  warm() {
    if (this.#idle.length === 0) this.#rest(this.#start());
  }

  /**
   * @param {string} call
   * @param {unknown[]} values
   * @param {(reply: Reply) => void} onReply Hears of progress, and then of one other reply.
   * @returns {() => void} Kills the call if it is still running.
   */
  call(call, values, onReply) {
    const runner = this.#idle.pop() ?? this.#start();
    let isRunning = true;
    const kill = () => {
      if (isRunning) runner.thread.kill();
      isRunning = false;
    };
    runner.onReply = (reply) => {
      if (!isRunning) return;
      if ("crash" in reply || "unavailable" in reply) {
        kill();
      } else if (!("progress" in reply)) {
        isRunning = false;
        this.#rest(runner);
      }
      onReply(reply);
    };
    runner.thread.setBusy?.(true);
    runner.thread.post({ call, values });
    return kill;
  }

  /** @returns {Promise<ArrayBuffer>} */
  #load() {
    this.#wasm ??= this.#module.loadWasm().catch((error) => {
      this.#wasm = undefined;
      throw error;
    });
    return this.#wasm;
  }

  /** @returns {Runner} */
  #start() {
    /** @param {unknown} error */
    const fail = (error) => runner.onReply({ unavailable: String(error) });
    /** @type {Runner} */
    const runner = { thread: { post() {}, kill() {} }, onReply() {} };
    try {
      runner.thread = this.#module.startThread((reply) => {
        // The bytes may be what it could not start from, so the next worker fetches them again.
        if ("unavailable" in reply) this.#wasm = undefined;
        runner.onReply(reply);
      });
    } catch (error) {
      queueMicrotask(() => fail(error));
    }
    this.#load().then((wasm) => runner.thread.post({ wasm }), fail);
    return runner;
  }

  /** @param {Runner} runner */
  #rest(runner) {
    if (this.#idle.length >= MOST_IDLE) return runner.thread.kill();
    runner.thread.setBusy?.(false);
    // All that an idle worker can report is its own failure.
    runner.onReply = () => {
      this.#idle = this.#idle.filter((other) => other !== runner);
      runner.thread.kill();
    };
    this.#idle.push(runner);
  }
}
