// Static hosts, strict policies, files on a drive, offline use and updates.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { download, field, headline, openFile, press, serveFor, shows, useBrowser } from "./support/page.js";

const tools = useBrowser();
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
  execFileSync("node", ["scripts/assemble/main.js"], { env: { ...process.env, TRUNK_STAGING_DIR: folder, TRUNK_PROFILE: "release" } });
  return folder;
}

async function solveShopAndImport(page) {
  await field(page, "Examples").selectOption("shop");
  await headline(page, /^(?!29 people).*Proven cheapest/);
  await openFile(page, "calls.csv", readFileSync("tests/imports/plain.csv"));
  await shows(page.locator("dialog"), /Customers: 3 periods/);
  await press(page, "Close");
}

test("under a sub-path and a strict policy, everything works and nothing leaves the origin", async (t) => {
  const server = await serveFor(t, { folders: { "/tools/rota/": "dist" }, headers: { "content-security-policy": POLICY } });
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

test("an update installs whole or not at all, is offered, and keeps saved scenarios", async (t) => {
  const [next, broken] = [secondBuild(t), scratch(t)];
  cpSync(next, broken, { recursive: true });
  rmSync(join(broken, "assets", readdirSync(join(broken, "assets")).find((name) => /^sheets.*wasm$/.test(name))));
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
    const worker = await found;
    return new Promise((resolve) => (worker.onstatechange = () => resolve(worker.state)));
  });
  assert.equal(outcome, "redundant");
  await page.reload();
  await headline(page, /29 people.*Proven cheapest/);
  assert.equal(await buildOf(page), first);
  assert.equal(await page.locator(".update").count(), 0);

  server.folders["/"] = next;
  const oldTab = await page.context().newPage();
  await oldTab.goto(server.url);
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
  assert.equal((await page.evaluate(() => caches.keys())).length, 1);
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
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name: "as one file" }).click()]);
  const path = join(scratch(t), "shiftline.html");
  copyFileSync(await file.path(), path);
  await page.goto(pathToFileURL(path).href);
  await headline(page, /29 people.*Proven cheapest/);
  assert.ok(page.workers().length > 0);
  await solveShopAndImport(page);
});
