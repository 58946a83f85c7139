import assert from "node:assert/strict";
import test from "node:test";
import { endless, field, headline, openCase, openFile, press, shows, useBrowser } from "./support/page.js";

const tools = useBrowser();

test("with too few people, the shortage is on the timeline, with the service that it gives", async (t) => {
  const page = await tools.open(t);
  await press(page, "Rules");
  await field(page, "Most people").fill("25");
  await page.getByLabel("Allow shortage").check();
  await headline(page, /25 people.*Proven cheapest.*11 person-hours short/);
  assert.ok((await page.locator(".chart .tl-alarm").count()) > 0);
  await press(page, "Cover");
  await shows(page.getByRole("row").filter({ hasText: "short" }), /[1-9]\d\.\d% wait/);
});

test("why this many: three sums, lit on the timeline", async (t) => {
  const page = await tools.open(t);
  await shows(page.locator(".why li"), /From 18:00 to 22:00.*36 person-hours.*needs 12/);
  await shows(page.locator(".why li"), /29 person-hours.*needs 10/);
  await shows(page.locator(".why li"), /20 person-hours.*needs 7/);
  await press(page, "Show on the timeline");
  await page.locator(".mark").first().waitFor();
  assert.equal(await page.locator(".mark").count(), 3);
});

test("why not: the nearest mend, or the best plan with shortage, in one click", async (t) => {
  const page = await tools.open(t);
  await openCase(page, "edge-too-few");
  await shows(page.locator(".why-not"), /28 people are allowed and 29 are needed/);
  await press(page, "Show the best plan with shortage");
  await headline(page, /28 people.*short/);
  await press(page, "Undo");
  await press(page, "Make that change");
  await headline(page, /29 people.*Proven cheapest/);
});

test("what would save: best first, applied with a click, and undone", async (t) => {
  const page = await tools.open(t);
  await page.locator(".savings[aria-busy=false] li").first().waitFor();
  const savings = await page.locator(".savings li").allTextContents();
  const costs = savings.map((text) => Number(text.match(/(\d+) people in all/)[1]));
  assert.deepEqual(costs, costs.toSorted());
  for (const [change, people] of [[/every hour/, 24], [/hour earlier or later/, 27], [/up to an hour later/, 28]]) {
    await page.locator(".savings[aria-busy=false]").getByRole("button", { name: change }).click();
    await headline(page, new RegExp(`${people} people.*Proven cheapest`));
    await press(page, "Undo");
    await headline(page, /29 people/);
  }
});

test("trade-offs: a click on a point takes its plan, to compare with a pinned one", async (t) => {
  const page = await tools.open(t);
  await press(page, "Compare");
  await press(page, "Pin this plan");
  await press(page, "Trade-offs");
  await page.locator(".trade-off[aria-busy=false] .point").first().waitFor();
  await page.locator(".trade-off[aria-label^='Fewer people'][aria-busy=false] .point").nth(-5).click();
  await headline(page, /25 people.*11 person-hours short/);
  await press(page, "Compare");
  await shows(page.locator(".comparison tr"), /^People2925-4$/);
  assert.equal(await page.locator(".side-by-side .chart").count(), 2);
  await openCase(page, "edge-any-hour");
  await headline(page, /24 people/);
  await press(page, "Trade-offs");
  await page.locator(".trade-off[aria-label^='Fewer crews'][aria-busy=false] .point").first().waitFor();
  await press(page, "Take the plan with 4 crews");
  await shows(page.locator(".figures"), /^4 crews/);
});

test("an edit kills the background work, so that its own solve runs alone", async (t) => {
  const page = await tools.newPage(t, { keepsTimeLimit: true });
  await page.addInitScript(() => {
    const { postMessage, terminate } = Worker.prototype;
    const busy = (window.busy = new Map());
    window.searches = 0;
    Worker.prototype.postMessage = function (message) {
      if (message.call === "search") window.searches++;
      if (message.call) busy.set(this, message.call);
      this.addEventListener("message", ({ data }) => "progress" in data || busy.delete(this));
      postMessage.call(this, message);
    };
    Worker.prototype.terminate = function () {
      busy.delete(this);
      terminate.call(this);
    };
  });
  await page.goto(tools.site.url);
  await headline(page, /29 people/);
  await openFile(page, "week.json", endless());
  await page.waitForFunction(() => [...window.busy.values()].includes("savings") && window.searches === 2);
  await field(page, "00:00").fill("30");
  await page.waitForFunction(() => window.searches === 3);
  assert.deepEqual(await page.evaluate(() => [...window.busy.values()]), ["search"]);
});

test("a missed service promise is shown, and mended in one click", async (t) => {
  const page = await tools.open(t);
  await openCase(page, "service-emergency");
  await shows(page.locator(".service-warning"), /01:00.*63%|63%.*01:00/);
  await shows(page.locator(".chart"), /Have to wait.*target 20%/);
  await press(page, "Plan for the carried queue");
  await headline(page, /Proven cheapest for the adjusted requirements/);
  await shows(page.locator(".carry"), /430/);
  await press(page, "Cover");
  await shows(page.locator("thead"), /real day/);
  const waits = await page.locator(".numbers tbody td:last-child").allTextContents();
  assert.equal(waits.length, 24);
  assert.ok(waits.every((text) => parseFloat(text) <= 20), String(waits));
  assert.equal(await page.locator(".service-warning").count(), 0);
});
