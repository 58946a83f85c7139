import assert from "node:assert/strict";
import test from "node:test";
import { endless, field, headline, notice, openCase, openFile, press, readCase, shows, useBrowser } from "./support/page.js";

const tools = useBrowser();

const boxes = (page, selector) =>
  page.locator(`.chart .timeline ${selector}`).evaluateAll((shapes) => shapes.map((shape) => shape.getBoundingClientRect().toJSON()));

test("opens on the three-shift example, solved, with its crews and breaks", async (t) => {
  const page = await tools.open(t);
  const sizes = await page.locator(".stepper input").evaluateAll((inputs) => inputs.map((input) => Number(input.value)));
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
  const [first, second, wrapped, night] = await boxes(page, ".tl-bar");
  assert.deepEqual([wrapped.left, wrapped.top], [first.left, night.top]);
  const [overlap] = await boxes(page, ".tl-overlap");
  assert.ok(Math.abs(overlap.left - second.left) < 1 && Math.abs(overlap.right - first.right) < 1);
  assert.ok(overlap.top < first.top && overlap.bottom > second.bottom);
});

test("pointing at a period or moving to it by keyboard tells who is doing what", async (t) => {
  const page = await tools.open(t);
  const [overlap] = await boxes(page, ".tl-overlap");
  await page.mouse.move(overlap.left + 10, overlap.top + 10);
  await shows(page.locator(".period-card"), /08:00–09:00 · 4 required.*All7–10/);
  await page.mouse.move(0, 0);
  const timeline = page.getByRole("slider", { name: "Timeline" });
  await timeline.press("End");
  for (let step = 0; step < 2; step++) await timeline.press("ArrowLeft");
  await shows(page.locator(".period-card"), /21:00–22:00.*All93–/);
  assert.equal(await timeline.getAttribute("aria-valuetext"), "21:00–22:00: 9 required, 9 on duty, 3 on a break, 0 handing over");
});

test("every example gets a plan, and a week is shown a day at a time", async (t) => {
  const page = await tools.open(t);
  for (const label of ["Hospital ward", "Call centre", "Shop", "A week on a ward"]) {
    await field(page, "Examples").selectOption({ label });
    await headline(page, /^(?!29 people).*people.*Proven cheapest/);
  }
  const days = page.getByRole("group", { name: "Day to show" }).getByRole("button");
  assert.equal(await days.count(), 7);
  await days.nth(5).click();
  await shows(page.locator(".break-table tbody tr").first(), /^Sat /);
});

test("a long search shows its gap, stops at once, and keeps its plan", async (t) => {
  const page = await tools.open(t);
  await openFile(page, "week.json", endless());
  await headline(page, /people.*Searching: at most [\d.]+% could be saved/);
  await press(page, "Stop");
  assert.match(await page.locator(".totals").textContent(), /people.*Stopped: at most/);
  await press(page, "Search longer");
  await headline(page, /Searching/);
});

test("a solver that crashes leaves the last good plan and a message, and the next solve works", async (t) => {
  const page = await tools.open(t, { serviceWorkers: "block" });
  await shows(page.locator(".savings"), /saves/);
  // Makes the clock that the solver reads throw, once it has reported a plan for the week.
  const sabotage = (worker) =>
    worker
      .evaluate(() => {
        const post = self.postMessage.bind(self);
        self.postMessage = (message) => {
          post(message);
          if (message.progress?.staff > 100) performance.now = () => null.crash;
        };
      })
      .catch(() => {});
  await page.locator(".savings[aria-busy=false]").waitFor();
  await Promise.all(page.workers().map(sabotage));
  await openFile(page, "week.json", endless());
  await shows(page.getByRole("alert"), /The solver failed, so this is the last good plan/);
  await headline(page, /\d people.*Stopped/);
  await field(page, "Examples").selectOption("filling-station");
  await headline(page, /29 people.*Proven cheapest/);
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
