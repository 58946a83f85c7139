// The installed package in real Chromium, by way of bundlers that are given no settings for it.
import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import * as esbuild from "esbuild";
import { readCase, serveFor, useBrowser } from "../browser/support/page.js";
import { installPackage } from "./support/project.js";

const tools = useBrowser();
const { folder } = installPackage();
const PAGE = '<!doctype html><output></output><script type="module" src="./main.js"></script>';
const MAIN = `
  import { solve } from "shiftline";
  import scenario from "./scenario.json";
  // Two at once, so that a second worker starts too.
  Promise.all([solve(scenario), solve(scenario)])
    .then((plans) => plans.map((plan) => plan.staff).join(" and "), String)
    .then((text) => (document.querySelector("output").value = text));`;
writeFileSync(join(folder, "index.html"), PAGE);
writeFileSync(join(folder, "main.js"), MAIN);
writeFileSync(join(folder, "scenario.json"), readFileSync("tests/cases/three-shifts.json"));

async function solvesAt(t, url) {
  const page = await tools.newPage(t);
  await page.goto(url);
  assert.equal(await page.locator("output:not(:empty)").textContent(), "29 and 29");
}

for (const name of ["vite-6", "vite-7", "vite-8"]) {
  const vite = await import(name);
  const project = { root: folder, configFile: false, logLevel: "error", cacheDir: `node_modules/.${name}` };

  test(`${name}: the development server`, async (t) => {
    const server = await vite.createServer({ ...project, server: { host: "127.0.0.1", port: 0 } });
    t.after(() => server.close());
    await server.listen();
    await solvesAt(t, server.resolvedUrls.local[0]);
  });

  test(`${name}: a build, under a policy that allows no worker from memory`, async (t) => {
    await vite.build({ ...project, build: { outDir: name } });
    const headers = { "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
    await solvesAt(t, (await serveFor(t, { folders: { "/": join(folder, name) }, headers })).url);
  });
}

test("esbuild, which copies no files", async (t) => {
  const outdir = join(folder, "esbuild");
  await esbuild.build({ entryPoints: [join(folder, "main.js")], bundle: true, format: "esm", outdir });
  await solvesAt(t, (await serveFor(t, { folders: { "/": outdir }, pages: { "/index.html": PAGE } })).url);
});

test("a solver that arrives cut short is fetched afresh by the next call", async (t) => {
  const server = await serveFor(t, { pages: { "/blank.html": "<!doctype html>" } });
  const wasm = `/assets/${readdirSync("dist/assets").find((name) => /^solver-.*wasm$/.test(name))}`;
  const page = await tools.newPage(t);
  await page.goto(`${server.url}/blank.html`);
  const solve = async (scenario) => (await (await import("/shiftline.js")).solve(scenario)).staff;
  server.pages[wasm] = readFileSync(`dist${wasm}`).subarray(0, 1000);
  await assert.rejects(page.evaluate(solve, readCase("three-shifts")), /The solver failed to load/);
  delete server.pages[wasm];
  assert.equal(await page.evaluate(solve, readCase("three-shifts")), 29);
});
