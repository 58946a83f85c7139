// A solver that really crashes: a wasm trap unwinds through it, as after a panic.
import { readFileSync } from "node:fs";
import { assetPath, readCase, serveFor } from "./page.js";

/** Runs in a worker, before the worker's own script. */
function sabotage(call, waitsForProgress) {
  // (module (func (export "t") unreachable))
  const bytes = "0061736d 01000000 010401600000 03020100 07050101740000 0a05010300000b".match(/\w\w/g);
  const module = new WebAssembly.Module(Uint8Array.from(bytes, (byte) => parseInt(byte, 16)));
  const trap = new WebAssembly.Instance(module).exports.t;
  let isDoomed = false;
  addEventListener("message", ({ data }) => {
    if (data.call) isDoomed = data.call === call && data.values[0].includes("Doomed");
  });
  const post = self.postMessage.bind(self);
  self.postMessage = (message) => {
    post(message);
    // The solver reads the clock from deep inside its search.
    if (isDoomed && "progress" in message) performance.now = trap;
  };
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...values) => {
    const { instance, module } = await instantiate(...values);
    const run = (...values) => {
      if (isDoomed && !waitsForProgress) trap();
      const result = instance.exports[call](...values);
      return isDoomed ? trap() : result;
    };
    return { module, instance: { exports: { ...instance.exports, [call]: run } } };
  };
}

/** The site, with workers that crash in one call whenever it is given a `doomed` scenario. */
export function serveCrashing(test, call, { waitsForProgress = false } = {}) {
  const paths = [/^page-worker/, /^solver-worker/].map(assetPath);
  const prelude = `(${sabotage})(${JSON.stringify(call)}, ${waitsForProgress});`;
  const pages = Object.fromEntries(paths.map((path) => [path, prelude + readFileSync(`dist${path}`, "utf8")]));
  return serveFor(test, { pages });
}

export function doomed(name) {
  const scenario = readCase(name);
  scenario.shifts[0].name = "Doomed";
  return scenario;
}
