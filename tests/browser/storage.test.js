import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { deflateSync } from "node:zlib";
import { hostPage } from "./support/host.js";
import {
  download, field, headline, notice, openFile, press, readCase, shareLink, shows, useBrowser,
} from "./support/page.js";

const FEATURES_THAT_CALL_OUT = [
  "AimEnabled", "DialMediaRouteProvider", "HttpsUpgrades", "MediaRouter", "NetworkTimeServiceQuerying",
  "OptimizationHints", "PreconnectToSearch", "Translate",
];
// Playwright turns off the partitioning of storage that users have. This list replaces its list, and leaves that on.
const tools = useBrowser([`--disable-features=${FEATURES_THAT_CALL_OUT}`]);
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

test("an edit is kept even if a link, or a click on Save file, follows before anything is drawn", async (t) => {
  const page = await tools.open(t);
  const editSaveAndFollow = (link) => {
    const name = document.getElementById("name");
    name.value = "Mine";
    name.dispatchEvent(new InputEvent("input", { bubbles: true }));
    [...document.querySelectorAll("button")].find((button) => button.textContent === "Save file").click();
    history.replaceState(null, "", link);
    dispatchEvent(new HashChangeEvent("hashchange"));
  };
  const link = stored("link-1.txt").trim();
  const [file] = await Promise.all([page.waitForEvent("download"), page.evaluate(editSaveAndFollow, link)]);
  await headline(page, /Adjusted by hand/);
  assert.deepEqual(await savedNames(page), ["Mine", "Prévision: every field"]);
  assert.equal(JSON.parse(readFileSync(await file.path())).name, "Mine");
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

test("a scenario from a newer release is called that, in storage, a link or a file, and is kept", async (t) => {
  const page = await tools.open(t);
  const scenario = { ...readCase("three-shifts"), name: "Next year", holidays: [3] };
  const entry = JSON.stringify({ version: 1, saved_at: Date.now(), scenario });
  await page.evaluate((text) => localStorage.setItem("shiftline:scenario:x", text), entry);
  await page.reload();
  await notice(page, /saved by a newer release/);
  await field(page, "Scenario name").fill("Fresh");
  await press(page, "My scenarios");
  await shows(page.locator("dialog li"), /^Next yearSaved by a newer release/);
  assert.doesNotMatch(await page.locator("body").textContent(), /damaged/i);
  assert.deepEqual(JSON.parse(await download(page, "Download")), scenario);
  await press(page, "Close");
  await page.goto(`${tools.site.url}/#s=1.${deflateSync(JSON.stringify(scenario)).toString("base64url")}`);
  await notice(page, /link was made by a newer Shiftline/);
  await openFile(page, "next.json", scenario);
  await notice(page, /holidays.*If a newer Shiftline saved this/s);
  assert.equal(await page.evaluate(() => localStorage.getItem("shiftline:scenario:x")), entry);
});

/** A page whose browser gives this answer when it is asked for persistent storage. */
async function openWithPersistence(t, isGranted) {
  const page = await tools.newPage(t);
  await page.addInitScript((isGranted) => {
    window.requests = 0;
    navigator.storage.persisted = async () => isGranted && window.requests > 0;
    navigator.storage.persist = async () => ++window.requests > 0 && isGranted;
  }, isGranted);
  await page.goto(tools.site.url);
  await headline(page, /29 people/);
  return page;
}

test("the first edit asks for persistent storage, and where that is granted there is no reminder", async (t) => {
  const page = await openWithPersistence(t, true);
  assert.equal(await page.evaluate(() => window.requests), 0);
  await field(page, "Scenario name").fill("Kept");
  await page.waitForFunction(() => window.requests === 1);
  assert.deepEqual(await savedNames(page), ["Kept"]);
  assert.equal(await page.locator(".save-reminder").textContent(), "");
});

test("where it is refused, work that is in no file has a reminder to save one", async (t) => {
  const page = await openWithPersistence(t, false);
  const reminder = page.locator(".save-reminder");
  assert.equal(await reminder.textContent(), "");
  await field(page, "Scenario name").fill("At risk");
  await shows(reminder, /may clear your work. Use Save file/);
  await download(page, "Save file");
  assert.equal(await reminder.textContent(), "");
  await field(page, "Scenario name").fill("At risk again");
  await shows(reminder, /may clear your work/);
  assert.equal(await page.evaluate(() => window.requests), 1);
});

test("a frame in another site's page has scenarios of its own, and says so", async (t) => {
  const page = await tools.open(t);
  await field(page, "Scenario name").fill("In a tab");
  const host = await hostPage(t, `<iframe src="${tools.site.url}/?embed=editor" width="1300" height="800"></iframe>`);
  // Another port is the same site. Another host name is not.
  await page.goto(host.replace("127.0.0.1", "localhost"));
  const planner = page.frameLocator("iframe");
  await field(planner, "Scenario name").fill("In a frame");
  await shows(planner.locator(".save-reminder"), /may clear your work/);
  assert.deepEqual(await savedNames(planner), ["In a frame"]);
  await press(planner, "My scenarios");
  await shows(planner.locator("dialog"), /keeps a separate list/);
  await page.goto(tools.site.url);
  assert.deepEqual(await savedNames(page), ["In a tab"]);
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
