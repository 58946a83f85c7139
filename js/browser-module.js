// Starting workers and loading wasm in a browser.

/**
 * @param {string | URL} script
 * @param {(reply: import("./pool.js").Reply) => void} onReply
 * @returns {import("./pool.js").Thread}
 */
export function startBrowserThread(script, onReply) {
  const worker = new Worker(script);
  worker.onmessage = (event) => onReply(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    onReply({ crash: event.message || "its worker could not be loaded" });
  };
  return { post: (message) => worker.postMessage(message), kill: () => worker.terminate() };
}

/**
 * Bytes, not a stream, because many file servers send wasm with the wrong type.
 * @param {string | URL} url
 * @returns {Promise<ArrayBuffer>}
 */
export async function fetchBytes(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be loaded (${response.status})`);
  return response.arrayBuffer();
}

/**
 * @param {string} source
 * @returns {string}
 */
export function scriptUrl(source) {
  return URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
}
