// The JavaScript API, and what `npm pack` needs to make a package of it.
import { readFileSync } from "node:fs";
import { bundle } from "./bundle.js";

/**
 * @param {import("./site.js").Site} site
 * @param {{script: string, wasm: string}} solver
 */
export async function addPackage(site, solver) {
  const asModule = site.addAsset("solver-module.js", solverAsModule(site, solver));
  const api = (await bundle("js/shiftline.js", { format: "esm", external: ["generated:solver"] }))
    .replace("assets/solver.js", solver.script)
    .replace("assets/solver.wasm", solver.wasm)
    .replace("generated:solver", `./${asModule}`);
  site.add("shiftline.js", api);
  site.add("shiftline.d.ts", readFileSync("js/types.d.ts"));
  const licences = ["LICENSE-MIT", "LICENSE-APACHE"].map((name) => site.add(name, readFileSync(name)));
  const manifest = {
    name: "shiftline",
    version: readFileSync("Cargo.toml", "utf8").match(/^version = "(.*)"/m)?.[1],
    description: "From demand that changes through the day to the provably cheapest shift plan",
    license: "MIT OR Apache-2.0",
    type: "module",
    exports: { ".": { types: "./shiftline.d.ts", default: "./shiftline.js" } },
    types: "./shiftline.d.ts",
    // The releases that have process.getBuiltinModule.
    engines: { node: "^20.16.0 || >=22.3.0" },
    files: ["shiftline.js", "shiftline.d.ts", solver.script, solver.wasm, asModule, ...licences],
  };
  site.add("package.json", `${JSON.stringify(manifest, null, 2)}\n`);
}

/**
 * What js/api-module.js falls back on where a bundler has left the two files behind.
 * @param {import("./site.js").Site} site
 * @param {{script: string, wasm: string}} solver
 * @returns {string}
 */
function solverAsModule(site, solver) {
  const parts = { source: site.get(solver.script).toString(), base64: site.get(solver.wasm).toString("base64") };
  return Object.entries(parts).map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};\n`).join("");
}
