// Static hosts, strict policies, files on a drive, offline use and updates.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { hostPage } from "./support/host.js";
import {
  assetPath, download, endless, field, headline, openExample, openFile, press, serveFor, shows, until, useBrowser,
} from "./support/page.js";

// Browsers treat 127.0.0.1 as secure. Under another name, the same server is plain http.
const tools = useBrowser(["--host-resolver-rules=MAP intranet.test 127.0.0.1", "--no-proxy-server"]);
const onPlainHttp = (server) => server.url.replace("127.0.0.1", "intranet.test");
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

const readyOffline = (page) => shows(page.locator("footer"), /Ready for offline use/);
const buildOf = (page) => page.locator("meta[name=shiftline-build]").getAttribute("content");

function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "shiftline-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A real second build: the same wasm with one word changed, put through the same assembly. */
function secondBuild(t) {
  const folder = scratch(t);
  const html = readFileSync("index.html", "utf8");
  writeFileSync(join(folder, "index.html"), html.replace(/<link data-trunk.*>/g, ""));
  cpSync("target/wasm-bindgen/release", folder, { recursive: true });
  const wasm = join(folder, "shiftline-web_bg.wasm");
  writeFileSync(wasm, readFileSync(wasm, "latin1").replace("data never leaves", "work never leaves"), "latin1");
  const env = { ...process.env, TRUNK_STAGING_DIR: folder, TRUNK_PROFILE: "release" };
  execFileSync("node", ["scripts/assemble/main.js"], { env });
  return folder;
}

const importCalls = (page) => openFile(page, "calls.csv", readFileSync("tests/imports/plain.csv"));

async function solveShopAndImport(page) {
  await openExample(page, "shop-rota");
  await shows(page.locator(".plan:not(.stale) .rota-grid"), /Mon 1 Mar.*Amara/);
  await openExample(page, "shop");
  await page.locator(".rota").waitFor({ state: "detached" });
  await headline(page, /^(?!29 people).*Proven cheapest/);
  await importCalls(page);
  await shows(page.locator("dialog"), /Customers: 3 periods/);
  await press(page, "Close");
}

test("under a sub-path and a strict policy, everything works and nothing leaves the origin", async (t) => {
  const headers = { "content-security-policy": POLICY };
  const server = await serveFor(t, { folders: { "/tools/rota/": "dist" }, headers });
  const page = await tools.newPage(t);
  const [complaints, requests] = [[], []];
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.context().on("request", (request) => requests.push(request.url()));
  await page.goto(`${server.url}/tools/rota/`);
  await headline(page, /29 people.*Proven cheapest/);
  await page.locator(".chart").hover();
  await readyOffline(page);
  await solveShopAndImport(page);
  for (const button of ["People", "Shifts", "Export"]) await press(page, button);
  assert.ok((await download(page, "PNG")).length > 10_000);
  assert.deepEqual(complaints, []);
  assert.deepEqual(requests.filter((url) => !url.startsWith(`${server.url}/tools/rota/`)), []);
});

test("after one visit it works with the server gone, spreadsheets included", async (t) => {
  const server = await serveFor(t);
  const page = await tools.newPage(t);
  await page.goto(server.url);
  await readyOffline(page);
  server.stop();
  await page.reload();
  await headline(page, /29 people.*Proven cheapest/);
  await solveShopAndImport(page);
});

const deleteCaches = (page) =>
  page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));

test("a cache that another app has deleted is filled again before the page says that it is ready", async (t) => {
  const server = await serveFor(t);
  const page = await tools.open(t, { url: server.url });
  await readyOffline(page);
  await deleteCaches(page);
  await page.reload();
  await readyOffline(page);
  server.stop();
  await page.reload();
  await solveShopAndImport(page);
});

test("while a deleted cache cannot be filled again, the page does not say that it is ready", async (t) => {
  const server = await serveFor(t, { pages: { "/login.html": "Sign in" } });
  const page = await tools.open(t, { url: server.url });
  await readyOffline(page);
  const sheets = assetPath(/^sheets.*wasm$/);
  server.redirects[sheets] = "/login.html";
  await deleteCaches(page);
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await shows(page.locator(".offline"), /^The offline copy is gone/);
  delete server.redirects[sheets];
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await readyOffline(page);
});

test("the cached page and its workers take the server's new headers", async (t) => {
  const server = await serveFor(t, { headers: { "content-security-policy": "frame-ancestors 'none'" } });
  const page = await tools.open(t, { url: server.url });
  await readyOffline(page);
  server.headers["content-security-policy"] = "frame-ancestors *";
  await page.reload();
  await until(page, async () => {
    const cache = await caches.open((await caches.keys())[0]);
    const files = (await cache.keys()).filter(({ url }) => /index\.html|-worker-/.test(url));
    const responses = await Promise.all(files.map((file) => cache.match(file)));
    const policies = responses.map(({ headers }) => headers.get("content-security-policy"));
    return policies.length === 4 && policies.every((policy) => policy === "frame-ancestors *");
  });
  server.stop();
  await page.goto(await hostPage(t, `<iframe src="${server.url}/?embed=editor"></iframe>`));
  await headline(page.frameLocator("iframe"), /29 people/);
});

const STAND_INS = {
  "a login page for the spreadsheet module": { asset: /^sheets.*wasm$/, text: "<!doctype html>Sign in" },
  "a login page for its worker's script": { asset: /^sheets-worker/, text: "<!doctype html>Sign in" },
  "a spreadsheet module that is cut short": { asset: /^sheets.*wasm$/, text: "\0asm\x01\0\0\0\x01\x7f" },
};

for (const [name, { asset, text }] of Object.entries(STAND_INS)) {
  test(`${name} is not kept, and the user's file is not blamed`, async (t) => {
    const server = await serveFor(t, { pages: { "/login.html": text } });
    server.redirects[assetPath(asset)] = "/login.html";
    const page = await tools.open(t, { url: onPlainHttp(server) });
    await importCalls(page);
    await shows(page.locator("dialog").getByRole("alert"), /^A part of Shiftline could not be loaded.*signed in/);
    await press(page, "Close");
    delete server.redirects[assetPath(asset)];
    await solveShopAndImport(page);
  });
}

test("a login page for the solver's script or the page's wasm gets a plain message", async (t) => {
  const server = await serveFor(t, { pages: { "/login.html": "<!doctype html>Sign in" } });
  const [script, wasm] = [/^page-worker/, /^page.*wasm$/].map(assetPath);
  const page = await tools.newPage(t);
  server.redirects[wasm] = server.redirects[script] = "/login.html";
  await page.goto(onPlainHttp(server));
  await shows(page.locator("#starting"), /^Shiftline could not start. Check that you are signed in/);
  delete server.redirects[wasm];
  await page.reload();
  await headline(page, /The solver could not be loaded/);
  delete server.redirects[script];
  await press(page, "Solve again");
  await headline(page, /29 people.*Proven cheapest/);
});

test("on plain http, an open tab still solves and imports once the server has dropped its files", async (t) => {
  const server = await serveFor(t);
  const page = await tools.newPage(t);
  const fetched = [/^page-worker/, /^sheets-worker/, /^sheets.*wasm$/].map(assetPath).map((path) => {
    const isCopy = (request) => request.url().endsWith(path) && request.resourceType() === "fetch";
    return page.waitForEvent("requestfinished", isCopy);
  });
  await page.goto(onPlainHttp(server));
  await shows(page.locator("footer"), /cannot be kept for offline use here/);
  await Promise.all(fetched);
  server.folders["/"] = scratch(t);
  // Each search that is cut short takes its worker with it, so these use up the ones that had been started.
  for (let round = 0; round < 3; round++) {
    await openFile(page, "week.json", endless());
    await headline(page, /Searching/);
    await openExample(page, "filling-station");
    await headline(page, /29 people.*Proven cheapest/);
  }
  await solveShopAndImport(page);
});

test("an update installs whole or not at all, is offered, and keeps saved scenarios", async (t) => {
  const [next, broken] = [secondBuild(t), scratch(t)];
  cpSync(next, broken, { recursive: true });
  rmSync(join(broken, assetPath(/^sheets.*wasm$/)));
  const server = await serveFor(t, { folders: { "/": "dist" } });
  const page = await tools.newPage(t);
  await page.goto(server.url);
  await readyOffline(page);
  await field(page, "Scenario name").fill("Before the update");
  const first = await buildOf(page);

  server.folders["/"] = broken;
  const outcome = await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    const found = new Promise((resolve) => (registration.onupdatefound = () => resolve(registration.installing)));
    registration.update();
    const worker = registration.installing ?? (await found);
    return new Promise((resolve) => (worker.onstatechange = () => resolve(worker.state)));
  });
  assert.equal(outcome, "redundant");
  await page.reload();
  await headline(page, /29 people.*Proven cheapest/);
  assert.equal(await buildOf(page), first);
  assert.equal(await page.locator(".update").count(), 0);
  // The reload has tried the broken build again, and a later check would join that one.
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await until(page, async () => !(await navigator.serviceWorker.ready).installing);

  server.folders["/"] = next;
  const oldTab = await page.context().newPage();
  await oldTab.goto(server.url);
  await headline(oldTab, /29 people/);
  await page.reload();
  await Promise.all([page.waitForEvent("load"), press(page, "Reload")]);
  await headline(page, /29 people.*Proven cheapest/);
  await shows(page.locator("footer"), /Your work never leaves/);
  assert.equal(await field(page, "Scenario name").inputValue(), "Before the update");

  // The server no longer has the old workers, and the tab that was not reloaded still needs them.
  assert.equal(await buildOf(oldTab), first);
  await solveShopAndImport(oldTab);
  await oldTab.close();
  await page.reload();
  await headline(page, /29 people/);
  await until(page, async () => (await caches.keys()).length === 1);
});

test("two copies on one host keep their own caches", async (t) => {
  const server = await serveFor(t, { folders: { "/rota/": "dist", "/rota/next/": secondBuild(t) } });
  const page = await tools.newPage(t);
  const visit = async (path) => {
    await page.goto(server.url + path);
    await headline(page, /29 people.*Proven cheapest/);
    await readyOffline(page);
    return buildOf(page);
  };
  const builds = [await visit("/rota/"), await visit("/rota/next/"), await visit("/rota/")];
  assert.notEqual(builds[0], builds[1]);
  server.stop();
  assert.deepEqual([await visit("/rota/"), await visit("/rota/next/"), await visit("/rota/")], builds);
});

test("without service workers the page says so, and the file that it offers runs alone from a drive", async (t) => {
  const page = await tools.newPage(t);
  await page.addInitScript(() => delete Navigator.prototype.serviceWorker);
  await page.goto(tools.site.url);
  await shows(page.locator("footer"), /cannot be kept for offline use here/);
  const link = page.getByRole("link", { name: "as one file" });
  const [file] = await Promise.all([page.waitForEvent("download"), link.click()]);
  const path = join(scratch(t), "shiftline.html");
  copyFileSync(await file.path(), path);
  await page.goto(pathToFileURL(path).href);
  await headline(page, /29 people.*Proven cheapest/);
  assert.ok(page.workers().length > 0);
  await solveShopAndImport(page);
});
