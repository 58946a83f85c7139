// Finds each wasm module: beside the page, or inside it in the single file.
import { fetchBytes, scriptUrl, startBrowserThread } from "../browser-module.js";
import { WorkerScript } from "./worker-script.js";

/** @param {string} path */
const inlined = (path) => document.getElementById(path)?.textContent;

export const isSingleFile = () => Boolean(inlined(MODULES.solver.wasm));

/** The page and its solver run the same wasm. */
export const pageWasm = loadWasm("solver");

/**
 * @param {string} name
 * @returns {Promise<ArrayBuffer>}
 */
async function loadWasm(name) {
  const packed = inlined(MODULES[name].wasm);
  if (!packed) return fetchBytes(MODULES[name].wasm);
  const text = atob(packed);
  const gzipped = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  return new Response(new Response(gzipped).body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/**
 * @param {string} name
 * @returns {import("../pool.js").Module}
 */
export function workerModule(name) {
  const wasm = () => (name === "solver" ? pageWasm : loadWasm(name));
  const source = inlined(MODULES[name].script);
  if (source) {
    const url = scriptUrl(source);
    return { startThread: (onReply) => startBrowserThread(url, onReply), loadWasm: wasm };
  }
  const script = new WorkerScript(MODULES[name].script);
  return {
    startThread: (onReply) => script.startThread(onReply),
    loadWasm() {
      script.keepCopy();
      return wasm();
    },
  };
}
