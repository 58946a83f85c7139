// Runs one wasm module in a browser worker or a Node worker thread. The other end is pool.js.
import * as bindings from "generated:bindings";

const port = globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort ?? globalThis;
const calls = /** @type {Record<string, Function>} */ (bindings);
/** @type {(wasm: ArrayBuffer) => void} */
let start;
// If the wasm does not start, calls wait for good, and the pool kills this worker.
const started = new Promise((resolve) => {
  start = (wasm) =>
    bindings.default({ module_or_path: wasm }).then(resolve, (error) => reply({ unavailable: String(error) }));
});

/** @param {import("./pool.js").Reply} message */
function reply(message) {
  port.postMessage(message);
}

port.addEventListener("message", async (event) => {
  const { wasm, call, values } = /** @type {MessageEvent} */ (event).data;
  if (wasm) return start(wasm);
  try {
    await started;
    if (values[0] instanceof Blob) values[0] = new Uint8Array(await values[0].arrayBuffer());
    reply({ result: calls[call](...values, (/** @type {unknown} */ progress) => reply({ progress })) });
  } catch (error) {
    // Bad input is thrown as a plain object.
    const isRefusal = error instanceof Object && !(error instanceof Error);
    reply(isRefusal ? { refusal: /** @type {any} */ (error) } : { crash: String(error) });
  }
});
