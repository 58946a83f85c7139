// Finds the solver beside shiftline.js, in a browser or in Node.
import { fetchBytes, scriptUrl, startBrowserThread } from "./browser-module.js";

// Written out, so that a bundler sees the two files and takes them along.
const script = new URL("./assets/solver.js", import.meta.url);
const wasm = new URL("./assets/solver.wasm", import.meta.url);

/** @type {import("./pool.js").Module} */
const inNode = {
  startThread(onReply) {
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    const worker = new Worker(script, { execArgv: [] });
    worker.on("message", onReply).on("error", (error) => onReply({ crash: String(error) }));
    return {
      post: (message) => worker.postMessage(message),
      kill: () => worker.terminate(),
      setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
    };
  },
  async loadWasm() {
    return new Uint8Array(await process.getBuiltinModule("node:fs/promises").readFile(wasm)).buffer;
  },
};

/** @typedef {{worker: string | URL, bytes: ArrayBuffer}} Solver */

/** @returns {Promise<Solver>} */
async function fromFiles() {
  const bytes = await fetchBytes(wasm);
  // A worker cannot be started from another origin, but may import from one.
  const worker = script.origin === globalThis.origin ? script : scriptUrl(`importScripts(${JSON.stringify(script)})`);
  return { worker, bytes };
}

/**
 * Some bundlers move this module and leave the two files behind: esbuild, and with it the development
 * servers of Vite 6 and 7. All of them follow an import, so the package also has both files as a module.
 * @returns {Promise<Solver>}
 */
async function fromModule() {
  const { source, base64 } = await import("generated:solver");
  return { worker: scriptUrl(source), bytes: Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)).buffer };
}

/** @type {Promise<Solver> | undefined} */
let found;

function findSolver() {
  found ??= fromFiles().catch((error) => fromModule().catch(() => Promise.reject(error)));
  return found;
}

/** @type {import("./pool.js").Module} */
const inBrowser = {
  startThread(onReply) {
    /** @param {import("./pool.js").Reply} reply */
    const hear = (reply) => {
      // The fault may pass, so the next call looks for the solver afresh.
      if ("unavailable" in reply) found = undefined;
      onReply(reply);
    };
    const started = findSolver().then(({ worker }) => startBrowserThread(worker, hear));
    /** @param {(thread: import("./pool.js").Thread) => void} act */
    const onceStarted = (act) => void started.then(act).catch((error) => hear({ unavailable: String(error) }));
    return {
      post: (message) => onceStarted((thread) => thread.post(message)),
      kill: () => onceStarted((thread) => thread.kill()),
    };
  },
  loadWasm: async () => (await findSolver()).bytes,
};

export const solverModule = globalThis.process?.versions?.node ? inNode : inBrowser;
