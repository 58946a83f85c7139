import { readFileSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "./bundle.js";
import { addPackage } from "./package.js";
import { Site, shortHash } from "./site.js";
import { reportSizes } from "./sizes.js";
import { stripped } from "./strip.js";

/** @typedef {Record<string, {script: string, wasm: string}>} Modules */

const CRATES = { page: "shiftline-web", solver: "shiftline-solver", sheets: "shiftline-sheets-wasm" };
const ASSETS_MARK = /<meta name="shiftline-assets"\s*\/?>/;

/**
 * @param {string} folder Holds Trunk's output, and receives the site in its place.
 * @param {boolean} isRelease A debug build has no service worker, which would hide each rebuild.
 */
export async function assemble(folder, isRelease) {
  const site = new Site();
  const template = readFileSync(join(folder, "index.html"), "utf8").replace(/<!--.*?-->/g, "");
  /**
   * @param {keyof typeof CRATES} name
   * @returns {Promise<Modules[string]>}
   */
  const addWorker = async (name) => {
    const wasm = readFileSync(join(folder, `${CRATES[name]}_bg.wasm`));
    const script = await bundle("js/worker.js", { bindings: join(folder, `${CRATES[name]}.js`) });
    return {
      script: site.addAsset(`${name}-worker.js`, script),
      wasm: site.addAsset(`${name}.wasm`, isRelease ? stripped(wasm) : wasm),
    };
  };

  // The page's wasm holds the solver too: a module of its own would repeat all the code that they share.
  // Only rotas are left to the module of the JavaScript API.
  const api = await addWorker("solver");
  const modules = { solver: await addWorker("page"), sheets: await addWorker("sheets"), rota: api };
  const scripts = Object.values(modules).map(({ script }) => script);
  const constants = { MODULES: modules, SCRIPT_HASHES: site.hashes(scripts), WORKS_OFFLINE: isRelease };
  const bindings = join(folder, `${CRATES.page}.js`);
  const script = site.addAsset("page.js", await bundle("js/page/main.js", { bindings, constants }));
  const styles = site.addAsset("page.css", await bundle("web/styles/page.css"));
  for (const name of readdirSync("web/icons")) site.add(name, readFileSync(join("web/icons", name)));
  site.add("manifest.json", readFileSync("web/manifest.json"));

  const worker = readFileSync("js/service-worker.js");
  const build = shortHash(Buffer.concat([Buffer.from(template), worker, ...site.files.values()]));
  site.add("index.html", withHead(template, siteHead(build, script, styles)));
  if (isRelease) {
    const files = site.hashes([...site.files.keys()]);
    site.add("service-worker.js", await bundle("js/service-worker.js", { constants: { BUILD: build, FILES: files } }));
    site.add("shiftline.html", withHead(template, singleFileHead(site, modules, script, styles)));
  }
  site.add("shiftline-planner.js", await bundle("js/element.js"));
  await addPackage(site, api);

  for (const name of readdirSync(folder)) rmSync(join(folder, name), { recursive: true });
  site.write(folder);
  if (isRelease) reportSizes(site, modules, [script, styles]);
}

/**
 * @param {string} template
 * @param {string[]} head
 * @returns {string}
 */
function withHead(template, head) {
  return template.replace(ASSETS_MARK, () => head.join("\n    "));
}

/**
 * @param {string} build
 * @param {string} script
 * @param {string} styles
 * @returns {string[]}
 */
function siteHead(build, script, styles) {
  return [
    `<meta name="shiftline-build" content="${build}">`,
    `<link rel="icon" href="icon.svg">`,
    `<link rel="apple-touch-icon" href="icon-192.png">`,
    `<link rel="manifest" href="manifest.json" crossorigin="use-credentials">`,
    `<link rel="stylesheet" href="${styles}">`,
    `<script defer src="${script}"></script>`,
  ];
}

/**
 * @param {Site} site
 * @param {Modules} workers
 * @param {string} script
 * @param {string} styles
 * @returns {string[]}
 */
function singleFileHead(site, workers, script, styles) {
  /** @type {(path: string, text: string) => string} */
  const data = (path, text) => `<script type="text/plain" id="${path}">${text}</script>`;
  return [
    `<link rel="icon" href="data:image/svg+xml;base64,${site.get("icon.svg").toString("base64")}">`,
    `<style>${site.get(styles)}</style>`,
    ...Object.values(workers).map((worker) => data(worker.script, site.get(worker.script).toString())),
    ...Object.values(workers).map(({ wasm }) => data(wasm, site.gzipped(wasm).toString("base64"))),
    `<script type="module">${site.get(script)}</script>`,
  ];
}
