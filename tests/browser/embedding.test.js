import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { field, headline, press, readCase, serveFor, shows, useBrowser } from "./support/page.js";

const tools = useBrowser();
const RECORD = "<script>heard = []; addEventListener('message', (event) => heard.push(event.data))</script>";

/** An intranet page, on another origin than the site. */
async function host(t, html, pages = {}) {
  const server = await serveFor(t, { folders: {}, pages: { "/index.html": `<!doctype html>${RECORD}${html}`, ...pages } });
  const page = await tools.newPage(t);
  await page.goto(server.url);
  return page;
}

const frame = (path, more = "") => `<iframe src="${tools.site.url}${path}" width="1300" height="800" ${more}></iframe>`;
const send = (page, message) => page.evaluate((message) => frames[0].postMessage({ shiftline: 1, ...message }, "*"), message);

async function hears(page, type, isFinal) {
  const find = ([type, isFinal]) => window.heard.findLast((message) => message.type === type && message.final === isFinal);
  return (await page.waitForFunction(find, [type, isFinal])).jsonValue();
}

test("a cross-origin frame is silent until spoken to, then sends plans, errors and its height", async (t) => {
  const page = await host(t, frame("/?embed=editor"));
  await headline(page.frameLocator("iframe"), /29 people.*Proven cheapest/);
  assert.deepEqual(await page.evaluate(() => window.heard), [{ shiftline: 1, type: "ready" }]);
  await send(page, { type: "load", scenario: readCase("edge-any-hour") });
  assert.equal((await hears(page, "plan", true)).plan.staff, 24);
  assert.ok((await hears(page, "height")).height > 600);
  await send(page, { type: "load", scenario: { version: 2 } });
  assert.match((await hears(page, "error")).message, /^version: 2 is not a version/);
});

test("a frame listens only to its parent", async (t) => {
  const page = await host(t, `${frame("/?embed=editor")}<iframe src="/sibling.html"></iframe>`, { "/sibling.html": RECORD });
  const planner = page.frameLocator("iframe >> nth=0");
  await headline(planner, /29 people/);
  const sibling = page.frames().find((candidate) => candidate.url().endsWith("sibling.html"));
  await sibling.evaluate((scenario) => parent.frames[0].postMessage({ shiftline: 1, type: "load", scenario }, "*"), readCase("edge-any-hour"));
  await send(page, { type: "hello" });
  assert.equal((await hears(page, "plan", true)).plan.staff, 29);
  await headline(planner, /29 people/);
  assert.deepEqual(await sibling.evaluate(() => window.heard), []);
});

test("two elements on a page are independent, and follow their content's height", async (t) => {
  const elements = `<shiftline-planner id="a" src="/any-hour.json" readonly></shiftline-planner><shiftline-planner id="b"></shiftline-planner>
    <script>
      staff = {};
      b.scenario = ${JSON.stringify(readCase("book-buses"))};
      addEventListener("plan", ({ target, detail }) => detail.final && (staff[target.id] = detail.plan.staff));
    </script>
    <script src="${tools.site.url}/shiftline-planner.js"></script>`;
  const page = await host(t, elements, { "/any-hour.json": readFileSync("tests/cases/edge-any-hour.json") });
  await page.waitForFunction(() => window.staff.a === 24 && window.staff.b === 26);
  const [readOnly, editor] = [page.frameLocator("#a iframe"), page.frameLocator("#b iframe")];
  assert.equal(await readOnly.locator("input").count(), 0);
  await field(editor, "00:00").fill("30");
  await page.waitForFunction(() => window.staff.b > 26);
  await headline(readOnly, /24 people/);
  const content = Math.ceil((await readOnly.locator("body").boundingBox()).height);
  await page.waitForFunction((height) => window.a.offsetHeight === height, content);
});

test("the Embed button's snippet shows the scenario", async (t) => {
  const author = await tools.open(t);
  await field(author, "Scenario name").fill("Forecourt");
  await press(author, "Embed");
  const page = await host(t, await author.getByRole("textbox", { name: "Timeline only" }).inputValue());
  await shows(page.frameLocator("iframe").locator(".headline"), /Forecourt.*29 people/);
});

test("the single file runs in a sandbox, and offers text where downloads and the clipboard are blocked", async (t) => {
  const page = await host(t, frame("/shiftline.html?embed=editor", 'sandbox="allow-scripts"'));
  const planner = page.frameLocator("iframe");
  await headline(planner, /29 people.*Proven cheapest/);
  await send(page, { type: "load", scenario: readCase("edge-any-hour") });
  assert.equal((await hears(page, "plan", true)).plan.staff, 24);
  await field(planner, "Scenario name").fill("Sandboxed");
  await shows(planner.locator(".notices"), /storage is full or blocked/);
  await press(planner, "Save file");
  assert.equal(JSON.parse(await planner.getByRole("textbox", { name: "File text" }).inputValue()).name, "Sandboxed");
  await press(planner, "Copy");
  await shows(planner.locator("dialog"), /Copying is blocked here/);
});

test("the API solves in a browser, from another origin too", async (t) => {
  const elsewhere = await serveFor(t, { headers: { "access-control-allow-origin": "*" } });
  const page = await tools.open(t);
  for (const { url } of [tools.site, elsewhere]) {
    const solve = async ([url, scenario]) => (await (await import(`${url}/shiftline.js`)).solve(scenario)).staff;
    assert.equal(await page.evaluate(solve, [url, readCase("three-shifts")]), 29);
  }
});
