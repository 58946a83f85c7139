// Starting workers and loading wasm in a browser.

const WASM_MAGIC = "\0asm";

/**
 * @param {string | URL} script
 * @param {(reply: import("./pool.js").Reply) => void} onReply
 * @returns {import("./pool.js").Thread}
 */
export function startBrowserThread(script, onReply) {
  const worker = new Worker(script);
  let hasStarted = false;
  worker.onmessage = (event) => {
    hasStarted = true;
    onReply(event.data);
  };
  worker.onerror = (event) => {
    event.preventDefault();
    // worker.js catches what a call throws, so an error before any reply is of a script that is not worker.js.
    onReply(hasStarted ? { crash: event.message } : { unavailable: `${script} could not be started` });
  };
  return { post: (message) => worker.postMessage(message), kill: () => worker.terminate() };
}

/**
 * A wasm module as bytes, not as a stream, because many file servers send it with the wrong type.
 * @param {string | URL} url
 * @returns {Promise<ArrayBuffer>}
 */
export async function fetchBytes(url) {
  // A login page or an error may have been sent in its place, and the browser may have cached that.
  return fetchWasm(url, "default").catch(() => fetchWasm(url, "reload"));
}

/**
 * @param {string | URL} url
 * @param {RequestCache} cache
 * @returns {Promise<ArrayBuffer>}
 */
async function fetchWasm(url, cache) {
  const response = await fetch(url, { cache });
  if (!response.ok) throw new Error(`${url} could not be loaded (${response.status})`);
  const bytes = await response.arrayBuffer();
  const start = new TextDecoder().decode(bytes.slice(0, WASM_MAGIC.length));
  if (start !== WASM_MAGIC) throw new Error(`the server sent something else for ${url}, such as a login page`);
  return bytes;
}

/**
 * @param {string} source
 * @returns {string}
 */
export function scriptUrl(source) {
  return URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
}
