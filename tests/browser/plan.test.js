import assert from "node:assert/strict";
import test from "node:test";
import { drawn } from "./support/drawing.js";
import {
  endless, headline, notice, openCase, openExample, openFile, press, readCase, shows, useBrowser,
} from "./support/page.js";

const tools = useBrowser();

/** Finds and measures in one step. A locator takes two, and a shape that is redrawn between them measures 0. */
function boxes(page, ...selectors) {
  const measure = (selectors) =>
    selectors.map((selector) =>
      [...document.querySelectorAll(`.chart ${selector}`)].map((shape) => shape.getBoundingClientRect().toJSON()),
    );
  return page.evaluate(measure, selectors);
}

test("opens on the three-shift example, solved, with its crews and breaks", async (t) => {
  const page = await tools.open(t);
  const values = (inputs) => inputs.map((input) => Number(input.value));
  const sizes = await page.locator(".stepper input").evaluateAll(values);
  assert.deepEqual(sizes, [10, 7, 12]);
  const rows = page.locator(".break-table tbody tr");
  for (const [index, size] of sizes.entries()) {
    const lunches = (await rows.nth(index).locator(".slot b").allTextContents()).map(Number);
    assert.equal(lunches.reduce((sum, count) => sum + count), size);
  }
  await shows(rows.nth(2), /16:00–01:00.*3 at 18:00.*00:00–01:00/);
});

test("the night crew continues at the left edge, and each handover overlaps the next crew", async (t) => {
  const page = await tools.open(t);
  const [[first, second, wrapped, night], [overlap]] = await boxes(page, ".tl-bar", ".tl-overlap");
  assert.ok(first.width > 0);
  assert.deepEqual([wrapped.left, wrapped.top], [first.left, night.top]);
  assert.ok(Math.abs(overlap.left - second.left) < 1 && Math.abs(overlap.right - first.right) < 1);
  assert.ok(overlap.top < first.top && overlap.bottom > second.bottom);
});

test("pointing at a period or moving to it by keyboard tells who is doing what", async (t) => {
  const page = await tools.open(t);
  const [[overlap]] = await boxes(page, ".tl-overlap");
  await page.mouse.move(overlap.left + 10, overlap.top + 10);
  await shows(page.locator(".period-card"), /08:00–09:00 · 4 required.*All7–10/);
  await page.mouse.move(0, 0);
  const timeline = page.getByRole("slider", { name: "Timeline" });
  for (const key of ["End", "ArrowLeft", "ArrowLeft"]) {
    await timeline.press(key);
    await drawn(page);
  }
  await shows(page.locator(".period-card"), /21:00–22:00.*All93–/);
  const spoken = "21:00–22:00: 9 required, 9 on duty, 3 on a break, 0 handing over";
  assert.equal(await timeline.getAttribute("aria-valuetext"), spoken);
});

test("a week is shown a day at a time", async (t) => {
  const page = await tools.open(t);
  await openExample(page, "ward-week");
  await headline(page, /shifts.*Proven cheapest/);
  const days = page.getByRole("group", { name: "Day to show" }).getByRole("button");
  assert.equal(await days.count(), 7);
  await days.nth(5).click();
  await shows(page.locator(".break-table tbody tr").first(), /^Sat /);
});

test("a long search shows its gap, stops at once, and keeps its plan", async (t) => {
  const page = await tools.open(t);
  await openFile(page, "week.json", endless());
  await headline(page, /shifts.*Searching: at most [\d.]+% could be saved/);
  await press(page, "Stop");
  assert.match(await page.locator(".totals").textContent(), /shifts.*Stopped: at most/);
  await press(page, "Search longer");
  await headline(page, /Searching/);
});

test("after one cell of a week is edited, the search shows no plan worse than the one before", async (t) => {
  const page = await tools.open(t);
  await page.evaluate(() => {
    window.searches = [];
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (message.call === "search") {
        const costs = [];
        window.searches.push({ earlier: message.values[2], costs });
        this.addEventListener("message", ({ data }) => data.progress?.cost && costs.push(data.progress.cost));
      }
      postMessage.call(this, message);
    };
  });
  await openFile(page, "week.json", endless());
  await headline(page, /shifts.*Searching: at most 0\.\d+% could be saved/);
  await press(page, "Stop");
  await press(page, "Demand");
  await page.getByRole("group", { name: "Demand" }).locator("input").first().fill("20");
  await page.waitForFunction(() => window.searches[1]?.costs.length > 0);
  await headline(page, /shifts.*Searching: at most 0\.\d+% could be saved/);
  const [fresh, edited] = await page.evaluate(() => window.searches);
  const before = JSON.parse(edited.earlier).cost;
  assert.ok(fresh.costs[0] > 1.01 * before, "a search from nothing starts far dearer");
  assert.deepEqual(edited.costs.filter((cost) => cost > before), []);
});

test("a scenario with no plan says why", async (t) => {
  const page = await tools.open(t);
  await openCase(page, "edge-uncovered-hour");
  await headline(page, /No plan is possible/);
  await shows(page.locator(".why-not"), /07:00/);
});

test("a file in UTF-16 opens, and a bad one is refused with its place while the plan stays", async (t) => {
  const page = await tools.open(t);
  await openFile(page, "typo.json", { ...readCase("three-shifts"), perod_minutes: 5 });
  await notice(page, /perod_minutes.*Did you mean "period_minutes"/s);
  await headline(page, /29 people/);
  await openFile(page, "wide.json", Buffer.from(`\ufeff${JSON.stringify(readCase("edge-any-hour"))}`, "utf16le"));
  await headline(page, /24 people.*Proven cheapest/);
});
