import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { launch } from "./support/browser.js";
import { drawn } from "./support/drawing.js";
import { RECORD_MESSAGES, hears, hostPage, send } from "./support/host.js";
import { field, headline, press, readCase, serveFor, shows, useBrowser } from "./support/page.js";
import { smallWard } from "./support/rotas.js";

const tools = useBrowser();

/** An intranet page, on another origin than the site. */
async function host(t, html, pages) {
  const page = await tools.newPage(t);
  await page.goto(await hostPage(t, html, pages));
  return page;
}

const frame = (path, more = "") => `<iframe src="${tools.site.url}${path}" width="1300" height="800" ${more}></iframe>`;

/** One element, whose events are kept in `events`. */
const element = (site, attributes = "") => `<shiftline-planner id="planner" ${attributes}></shiftline-planner>
  <script>
    events = [];
    for (const type of ["plan", "error"]) planner.addEventListener(type, ({ detail }) => events.push(detail));
  </script>
  <script src="${site}/shiftline-planner.js"></script>`;

test("a cross-origin frame is silent until spoken to, then sends plans, errors and its height", async (t) => {
  const page = await host(t, frame("/?embed=editor"));
  await headline(page.frameLocator("iframe"), /29 people.*Proven cheapest/);
  await hears(page, "ready");
  assert.deepEqual(await page.evaluate(() => window.heard), [{ shiftline: 1, type: "ready" }]);
  await send(page, { type: "load", scenario: readCase("edge-any-hour") });
  assert.equal((await hears(page, "plan", true)).plan.staff, 24);
  assert.ok((await hears(page, "height")).height > 600);
  await send(page, { type: "load", scenario: { version: 2 } });
  assert.match((await hears(page, "error")).message, /^version: 2 is not a version/);
});

test("a frame listens only to its parent", async (t) => {
  const frames = `${frame("/?embed=editor")}<iframe src="/sibling.html"></iframe>`;
  const page = await host(t, frames, { "/sibling.html": RECORD_MESSAGES });
  const planner = page.frameLocator("iframe >> nth=0");
  await headline(planner, /29 people/);
  const sibling = page.frames().find((candidate) => candidate.url().endsWith("sibling.html"));
  const load = (scenario) => parent.frames[0].postMessage({ shiftline: 1, type: "load", scenario }, "*");
  await sibling.evaluate(load, readCase("edge-any-hour"));
  await send(page, { type: "hello" });
  assert.equal((await hears(page, "plan", true)).plan.staff, 29);
  await headline(planner, /29 people/);
  assert.deepEqual(await sibling.evaluate(() => window.heard), []);
});

test("two elements on a page are independent, and follow their content's height", async (t) => {
  const elements = `<shiftline-planner id="a" src="/any-hour.json" readonly></shiftline-planner>
    <shiftline-planner id="b"></shiftline-planner>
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
  const inside = page.frames().find((candidate) => candidate.url().includes("timeline"));
  await inside.waitForFunction(() => innerHeight === Math.ceil(document.body.getBoundingClientRect().height));
});

test("read-only stays read-only on a server that redirects index.html and drops the query", async (t) => {
  const { url } = await serveFor(t, { redirects: { "/index.html": "/" } });
  // With a service worker, an author can be at index.html although the server redirects it.
  const author = await tools.open(t, { url });
  await shows(author.locator("footer"), /Ready for offline use/);
  await author.goto(`${url}/index.html`);
  await press(author, "Embed");
  const snippet = await author.getByRole("textbox", { name: "Timeline only" }).inputValue();
  assert.match(snippet, /index\.html/);
  const pages = { "/station.json": readFileSync("tests/cases/three-shifts.json") };
  for (const html of [element(url, 'src="/station.json" readonly'), snippet]) {
    const planner = (await host(t, html, pages)).frameLocator("iframe");
    await headline(planner, /29 people/);
    assert.equal(await planner.locator("input").count(), 0);
  }
});

test("the element takes a Proxy as its scenario, and gives an error for what is not data", async (t) => {
  const page = await host(t, element(tools.site.url, "readonly"));
  await page.evaluate((scenario) => {
    const reactive = (value) =>
      value instanceof Object ? new Proxy(value, { get: (target, key) => reactive(target[key]) }) : value;
    window.planner.scenario = reactive(scenario);
  }, readCase("edge-any-hour"));
  await page.waitForFunction(() => window.events.some(({ plan, final }) => final && plan.staff === 24));
  await page.evaluate(() => {
    const circular = { version: 1 };
    window.planner.scenario = Object.assign(circular, { circular });
  });
  assert.match(await page.evaluate(() => window.events.at(-1).message), /cannot be written as JSON/);
});

test("a public page frames an intranet server only with the Local Network Access permission", async (t) => {
  if (parseInt(tools.browser.version()) < 142) return t.skip("this Chromium has no such permission");
  const outer = await hostPage(t, frame("/?embed=editor"));
  // Both servers are on loopback. This only changes what Chromium takes them for.
  const spaces = `${new URL(outer).host}=public,${new URL(tools.site.url).host}=local`;
  const browser = await launch([`--ip-address-space-overrides=${spaces}`]);
  t.after(() => browser.close());
  const refused = await browser.newPage();
  const [request] = await Promise.all([refused.waitForEvent("requestfailed"), refused.goto(outer)]);
  assert.match(request.failure().errorText, /LOCAL_NETWORK_ACCESS/);
  const allowed = await browser.newPage({ permissions: ["local-network-access"] });
  await allowed.goto(outer);
  await headline(allowed.frameLocator("iframe"), /29 people/);
});

test("the Embed button's snippet shows the scenario", async (t) => {
  const author = await tools.open(t);
  await field(author, "Scenario name").fill("Forecourt");
  await press(author, "Embed");
  const page = await host(t, await author.getByRole("textbox", { name: "Timeline only" }).inputValue());
  await shows(page.frameLocator("iframe").locator(".headline"), /Forecourt.*29 people/);
});

test("the single file runs in a sandbox, and offers text where downloads and copying are blocked", async (t) => {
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

test("a frame makes a rota and sends it with its names, and a read-only one cannot change it", async (t) => {
  const page = await host(t, frame("/shiftline.html?embed=timeline", 'sandbox="allow-scripts"'));
  const planner = page.frameLocator("iframe");
  await hears(page, "ready");
  await send(page, { type: "load", scenario: { ...smallWard(), rota: undefined } });
  const { plan, scenario } = await hears(page, "plan", true);
  assert.deepEqual([plan.status, plan.assignments.filter((row) => row.person).length], ["optimal", 14]);
  assert.equal(scenario.rota.lines.length, 4);
  const shift = planner.locator(".people-rows td:has(.chip)").first();
  await shift.click();
  await shift.press("Delete");
  await drawn(page);
  assert.equal(await planner.locator(".people-rows .chip").count(), 14);
  assert.equal(await planner.locator("input, select, .rota-tools").count(), 0);
});

test("the API solves in a browser, from another origin too", async (t) => {
  const elsewhere = await serveFor(t, { headers: { "access-control-allow-origin": "*" } });
  const page = await tools.open(t);
  for (const { url } of [tools.site, elsewhere]) {
    const solve = async ([url, scenario]) => (await (await import(`${url}/shiftline.js`)).solve(scenario)).staff;
    assert.equal(await page.evaluate(solve, [url, readCase("three-shifts")]), 29);
  }
});
