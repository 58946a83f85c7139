import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { deflateSync } from "node:zlib";
import { download, field, headline, notice, openFile, press, shareLink, shows, useBrowser } from "./support/page.js";

const tools = useBrowser();
const stored = (name) => readFileSync(`tests/stored/${name}`, "utf8");

async function savedNames(page) {
  await press(page, "My scenarios");
  const names = await page.locator("dialog li strong").allTextContents();
  await press(page, "Close");
  return names.sort();
}

test("two tabs on one scenario do not overwrite each other", async (t) => {
  const first = await tools.open(t);
  await field(first, "Scenario name").fill("Shared");
  const second = await first.context().newPage();
  await second.goto(tools.site.url);
  await headline(second, /29 people/);
  await field(first, "Scenario name").fill("First tab");
  await second.waitForFunction(() => JSON.stringify(localStorage).includes("First tab"));
  await field(second, "Scenario name").fill("Second tab");
  await notice(second, /another tab/);
  await Promise.all([first.reload(), second.reload()]);
  assert.equal(await field(first, "Scenario name").inputValue(), "First tab");
  assert.equal(await field(second, "Scenario name").inputValue(), "Second tab");
  assert.deepEqual(await savedNames(first), ["First tab", "Second tab"]);
});

test("a share link opens beside the user's own scenario, and a reload keeps their changes to it", async (t) => {
  const page = await tools.open(t);
  await field(page, "Scenario name").fill("Mine");
  await page.goto(`${tools.site.url}/${stored("link-1.txt").trim()}`);
  await headline(page, /Adjusted by hand/);
  assert.deepEqual(JSON.parse(await download(page, "Save file")), JSON.parse(stored("scenario-1.json")));
  await field(page, "Scenario name").fill("Theirs, changed");
  await page.reload();
  assert.deepEqual(await savedNames(page), ["Mine", "Theirs, changed"]);
});

test("a link that is cut short, or unpacks past the limit, gets a message", async (t) => {
  const page = await tools.open(t);
  const visitor = await tools.newPage(t);
  await visitor.goto((await shareLink(page)).slice(0, -12));
  await notice(visitor, /cut short/);
  await headline(visitor, /29 people/);
  await visitor.goto(`${tools.site.url}/#s=1.${deflateSync(Buffer.alloc(6e6, " ")).toString("base64url")}`);
  await notice(visitor, /limit of 5 MB/);
});

test("full storage gives a message and a working page", async (t) => {
  const page = await tools.open(t);
  await page.evaluate(() => {
    for (let size = 1 << 22, count = 0; size >= 1; ) {
      try {
        localStorage.setItem(`filler ${count++}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await field(page, "00:00").fill("900");
  await notice(page, /storage is full or blocked/);
  await headline(page, /3\d people.*Proven cheapest/);
});

test("blocked storage gives a message, and work can still be opened again within the tab", async (t) => {
  const page = await tools.newPage(t);
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  });
  await page.goto(tools.site.url);
  await field(page, "Scenario name").fill("Only here");
  await notice(page, /storage is full or blocked/);
  await press(page, "New");
  await press(page, "My scenarios");
  await press(page, "Open Only here");
  await headline(page, /29 people/);
});

test("damaged storage gives a message, and the damaged text can be downloaded", async (t) => {
  const page = await tools.open(t);
  const damaged = stored("storage-1.json").slice(0, 200);
  await page.evaluate((text) => localStorage.setItem("shiftline:scenario:x", text), damaged);
  await page.reload();
  await notice(page, /damaged/);
  await field(page, "Scenario name").fill("Fresh");
  await press(page, "My scenarios");
  assert.equal(String(await download(page, "Download")), damaged);
});

test("a scenario is deleted only on the second click", async (t) => {
  const page = await tools.open(t);
  await openFile(page, "old.json", stored("scenario-1.json").replace("Prévision: every field", "Old"));
  await headline(page, /Adjusted/);
  await press(page, "My scenarios");
  await press(page, "Delete: Old");
  assert.equal(await page.evaluate(() => localStorage.length), 1);
  await press(page, "Delete for good: Old");
  await shows(page.locator("dialog"), /Nothing yet/);
  assert.equal(await page.evaluate(() => localStorage.length), 0);
});
