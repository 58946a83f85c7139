import { build } from "esbuild";

/**
 * One minified script or style sheet.
 * @param {string} entry
 * @param {object} [options]
 * @param {string} [options.bindings] The wasm-bindgen output that "generated:bindings" stands for.
 * @param {Record<string, unknown>} [options.constants]
 * @param {"iife" | "esm"} [options.format]
 * @param {string[]} [options.external] Imports to leave as they are.
 * @returns {Promise<string>}
 */
export async function bundle(entry, { bindings, constants = {}, format = "iife", external = [] } = {}) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    minify: true,
    format,
    external,
    target: "es2022",
    alias: bindings ? { "generated:bindings": bindings } : {},
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    // The bindings only use import.meta to find their wasm, which they are always handed.
    logOverride: { "empty-import-meta": "silent" },
  });
  return (outputFiles ?? []).map((file) => file.text).join("");
}
