// A worker's script, with a copy in memory for when the server no longer gives it: after an update, or a logout.
import { scriptUrl, startBrowserThread } from "../browser-module.js";

export class WorkerScript {
  #path;
  /** The copy's address, or nothing if it could not be fetched. @type {Promise<string | undefined> | undefined} */
  #copy;

  /** @param {string} path */
  constructor(path) {
    this.#path = path;
  }

  /** Fetches the copy, unless there is one. The hash keeps a login page from being taken for it. */
  keepCopy() {
    this.#copy ??= fetch(this.#path, { integrity: SCRIPT_HASHES[this.#path] })
      .then((response) => response.text())
      .then(scriptUrl, () => (this.#copy = undefined));
    return this.#copy;
  }

  /**
   * Tries the server first, because a strict Content-Security-Policy forbids a worker from memory.
   * @param {(reply: import("../pool.js").Reply) => void} onReply
   * @returns {import("../pool.js").Thread}
   */
  startThread(onReply) {
    /** What the copy would have to be told. `undefined` once the first has replied. @type {object[] | undefined} */
    let posted = [];
    let isKilled = false;
    let thread = startBrowserThread(this.#path, async (reply) => {
      const copy = posted && "unavailable" in reply && (await this.keepCopy());
      if (isKilled) return;
      if (copy) {
        thread.kill();
        thread = startBrowserThread(copy, onReply);
        posted?.forEach(thread.post);
      }
      posted = undefined;
      if (!copy) onReply(reply);
    });
    return {
      post(message) {
        posted?.push(message);
        thread.post(message);
      },
      kill() {
        isKilled = true;
        thread.kill();
      },
    };
  }
}
