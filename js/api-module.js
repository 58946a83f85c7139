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

/** @type {string | undefined} */
let loader;

/** @type {import("./pool.js").Module} */
const inBrowser = {
  startThread(onReply) {
    if (script.origin === globalThis.origin) return startBrowserThread(script, onReply);
    // A worker cannot be started from another origin, but may import from one.
    loader ??= scriptUrl(`importScripts(${JSON.stringify(script)})`);
    return startBrowserThread(loader, onReply);
  },
  loadWasm: () => fetchBytes(wasm),
};

export const solverModule = globalThis.process?.versions?.node ? inNode : inBrowser;
