// The rota of 120 people for 92 days: how long the main thread is ever held, and how soon a drag is recounted.
import { openPage, spread, watchTasks } from "./common.js";

const [PEOPLE, DAYS, DRAGS] = [120, 92, 15];

/** @type {<T>(length: number, item: (index: number) => T) => T[]} */
const listOf = (length, item) => Array.from({ length }, (_, index) => item(index));

const TEAM = {
  version: 1,
  first_date: "2030-01-07",
  cyclic: false,
  pay: { hourly_rate: 20, night_premium: 0.3 },
  team_rules: { min_rest_minutes: 660, max_week_days: 5, max_week_minutes: 2880, max_days_in_a_row: 6 },
  team: listOf(PEOPLE, (index) => ({
    name: `Person ${index + 1}`,
    hourly_rate: 18 + (index % 12) / 2,
    unavailable: [{ days: listOf(5, (day) => ((index * 7) % 85) + day), leave: true }],
  })),
};
const LUNCH = { name: "Lunch", minutes: 30, earliest: 180, latest: 300, unpaid: true };

/** @type {(weekday: number, weekend: number) => number[]} */
const byDay = (weekday, weekend) => listOf(DAYS, (day) => (day % 7 < 5 ? weekday : weekend));

const SCENARIOS = {
  "by shift": {
    ...TEAM,
    period_minutes: 30,
    demand: { by_shift: { Early: byDay(32, 26), Late: byDay(26, 22), Night: byDay(16, 16) } },
    shifts: Object.entries({ Early: "06:00", Late: "14:00", Night: "22:00" })
      .map(([name, start]) => ({ name, starts: [start], minutes: 480, breaks: [LUNCH] })),
  },
  "by half hour": {
    ...TEAM,
    period_minutes: 30,
    demand: {
      required: listOf(DAYS * 48, (period) => Math.max(0, Math.round(42 * Math.sin(((period % 48) - 13) / 9.5)))),
    },
    shifts: [{
      name: "Desk",
      starts: { from: "06:00", to: "16:00", every_minutes: 30 },
      minutes: { from: 360, to: 540, every_minutes: 60 },
      breaks: [LUNCH],
    }],
  },
};

/** @type {import("./common.js").Measure} */
export async function* measureRota(browser, url) {
  for (const [name, scenario] of Object.entries(SCENARIOS)) {
    const page = await openPage(browser, url);
    const longest = await page.evaluateHandle(watchTasks);
    /** @param {string} step */
    const report = async (step) => {
      await page.locator(".headline[aria-busy=false]").waitFor();
      await page.waitForTimeout(500);
      const ms = await longest.evaluate((longest) => [longest.ms, (longest.ms = 0)][0]);
      return [`Longest main-thread task, ${name}: ${step}`, ms ? `${ms} ms` : "under 50 ms"];
    };
    /** @param {string} label */
    const press = (label) => page.getByRole("button", { name: label, exact: true }).click();

    const buffer = Buffer.from(JSON.stringify(scenario));
    await page.getByLabel("Open file").setInputFiles({ name: "rota.json", mimeType: "application/json", buffer });
    await page.locator(".rota-grid").waitFor();
    yield await report("opening and solving");

    await press("Team");
    await press("Later days");
    await press("Earlier days");
    await page.locator(".rota-scroller").hover();
    for (const pixels of [400, 400, 2000, -2800]) {
      await page.mouse.wheel(0, pixels);
      await page.waitForTimeout(300);
    }
    yield await report("the Team step, paging and scrolling");

    await press("Off sick");
    await page.locator(".people-rows td:has(.chip)").nth(5).click();
    await page.locator(".rota-changes .banner").waitFor();
    await press("Undo");
    await press("Move");
    yield await report("sickness and undo");

    const times = [];
    for (let drag = 0; drag < DRAGS; drag++) {
      const from = page.locator(".people-rows tr:nth-child(-n + 8) td:has(.chip)").nth(4 * drag);
      await from.hover();
      await page.mouse.down();
      await page.locator(".people-rows tr").nth(8 + (drag % 4)).locator("td[id]:not(:has(.chip))").first().hover();
      const timing = await page.evaluateHandle(timeDrop);
      await page.mouse.up();
      times.push(await timing.evaluate((timing) => timing.done));
      await page.waitForTimeout(300);
    }
    yield await report("dragging");
    yield [`Drop to recounted grid, ${name}`, spread(times)];
    await page.close();
  }
}

/** Runs in the page. From the button's release until a row's hours have changed in the document. */
function timeDrop() {
  /** @type {Promise<number>} */
  const done = new Promise((resolve) => {
    let start = 0;
    addEventListener("pointerup", () => (start = performance.now()), { capture: true, once: true });
    const observer = new MutationObserver(() => {
      observer.disconnect();
      resolve(performance.now() - start);
    });
    const changes = { subtree: true, childList: true, characterData: true };
    document.querySelectorAll(".people-rows .hours").forEach((hours) => observer.observe(hours, changes));
  });
  return { done };
}
