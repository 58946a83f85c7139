// Shifts and demand in a manager's own terms: opening hours, ranges of lengths, and dates.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { drawn } from "./support/drawing.js";
import {
  download, field, headline, notice, openFile, paste, press, shareLink, shows, useBrowser,
} from "./support/page.js";

const tools = useBrowser();
const stored = (name) => JSON.parse(readFileSync(`tests/stored/${name}.json`, "utf8"));
const saved = async (page) => JSON.parse(await download(page, "Save file"));
const unfold = (page, title) => page.getByText(title).last().click();
const minutes = (time) => Number(time.slice(0, 2)) * 60 + Number(time.slice(3));

async function type(page, label, text) {
  await field(page, label).last().selectText();
  await field(page, label).last().pressSequentially(text);
  await drawn(page);
}

async function startWithShift(page) {
  await press(page, "New");
  await field(page, "10:00").fill("1");
  await press(page, "Shifts");
  await press(page, "Add a shift type");
}

test("a shop has its week's plan within 20 actions, and nobody works while it is closed", async (t) => {
  const page = await tools.open(t);
  const needed = [1, 2, 2, 2, 3, 3, 4, 4, 4, 4, 3, 3, 2, 2, 3, 3, 3, 2, 1];
  const actions = [
    () => press(page, "New"),
    () => type(page, "Open from", "8:30"),
    () => type(page, "Open until", "18"),
    () => paste(field(page, "08:30"), needed.join("\n")),
    () => field(page, "Days").selectOption("7"),
    () => type(page, "Sun", "10-16"),
    () => press(page, "Shifts"),
    () => press(page, "Add a shift type"),
    () => type(page, "Length", "4-8"),
    () => press(page, "Add a break"),
  ];
  for (const act of actions) await act();
  assert.ok(actions.length <= 20);
  await shows(page.locator(".plan:not(.stale) .chart"), /On duty/);
  await headline(page, /shifts.*Proven cheapest/);
  const { minutes: lengths, breaks } = (await saved(page)).shifts[0];
  assert.deepEqual([lengths.from, lengths.to, breaks.map((rule) => rule.over_minutes)], [240, 480, [360]]);

  await press(page, "Export");
  const rows = String(await download(page, "Break sheet")).trim().split("\r\n").slice(1).map((row) => row.split(","));
  assert.equal(new Set(rows.map(([, , day]) => day)).size, 7);
  for (const [, , day, start, end, lunch = ""] of rows) {
    const [opens, closes] = day.startsWith("Sun") ? ["10:00", "16:00"] : ["08:30", "18:00"];
    const length = minutes(end) - minutes(start);
    assert.ok(opens <= start && end <= closes && length >= 240 && length <= 480, `${day} ${start}-${end}`);
    assert.equal(lunch, length > 360 ? "Lunch" : "", `${day} ${start}-${end}`);
  }
});

test("three breaks are a rest, a lunch and a rest, and one that is moved takes its place", async (t) => {
  const page = await tools.open(t);
  await startWithShift(page);
  await type(page, "Start times", "8");
  for (let count = 0; count < 3; count++) await press(page, "Add a break");
  const list = page.locator(".break-list");
  await shows(list, /^Rest.*Lunch 1 h.*Rest 15/);
  await list.locator(".break > summary").last().click();
  await type(page, "Break name", "Briefing");
  await type(page, "Earliest start", "0");
  await type(page, "Latest start", "0:30");
  await shows(page.locator(".plan:not(.stale) .break-table"), /Briefing.*Rest.*Lunch/);
  await field(page, "Length").focus();
  await shows(list, /^Briefing.*Rest 15.*Lunch/);
  await press(page, "Undo");
  await shows(list, /^Rest.*Lunch 1 h.*Briefing/);
});

test("one choice fills in the legal breaks, on a finer grid than the demand's", async (t) => {
  const page = await tools.open(t);
  await startWithShift(page);
  await type(page, "Length", "7:45");
  await field(page, "Legal breaks").selectOption("California");
  await notice(page, /not legal advice/);
  await shows(page.locator(".plan:not(.stale) .break-table"), /Rest 1 at.*Meal 1 at.*Rest 1 at/);
  await headline(page, /1 person.*cost 7.25/);
  assert.equal((await saved(page)).period_minutes, 60);
});

test("the rarer fields are typed in, and come back from a reload and a link", async (t) => {
  const page = await tools.open(t);
  await field(page, "First date").fill("2026-03-04");
  await unfold(page, "Giving up, workload");
  await type(page, "Each person serves at once", "2");
  await unfold(page, "Absence and minimum cover");
  await page.getByLabel("Round up only once").check();
  await press(page, "Rules");
  await unfold(page, "Repeating and overhang");
  await page.getByLabel("The plan repeats").uncheck();
  await page.getByLabel("Shifts may overhang").check();
  await press(page, "Shifts");
  await unfold(page, "Clock times and split shifts");
  await page.getByLabel("Off site").check();
  await type(page, "Starts at least", "2");
  await type(page, "Earliest start", "10:30");
  await unfold(page, "Crew sizes");
  await type(page, "Most of all hours", "100");
  const file = await saved(page);
  const [{ max_share, breaks: [rule] }] = file.shifts;
  assert.deepEqual(
    [file.first_date, file.first_weekday, file.overhang, file.demand.concurrency, file.demand.round_once, max_share],
    ["2026-03-04", "Wednesday", true, 2, true, 1],
  );
  assert.deepEqual([rule.off_site, rule.latest_before_end, rule.earliest], [true, 120, "10:30"]);
  await page.reload();
  assert.deepEqual(await saved(page), file);
  const visitor = await tools.newPage(t);
  await visitor.goto(await shareLink(page));
  assert.deepEqual(await saved(visitor), file);
});

test("dates label the plan, its printout and its calendar, and a crew of a range is adjusted by hand", async (t) => {
  const page = await tools.open(t, { timezoneId: "UTC" });
  await openFile(page, "shop.json", stored("scenario-1-shapes"));
  await shows(page.locator(".day-picker"), /Sat 7 Mar.*Sun 8 Mar.*Mon 9 Mar/);
  await headline(page, /Proven cheapest/);
  assert.deepEqual(await saved(page), stored("scenario-1-shapes"));
  await press(page, "Print options");
  await page.getByLabel("Break sheets").check();
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.match(await page.locator("#print").textContent(), /Farm shop: Sat 7 Mar.*Ana07:30–14:30/s);
  await press(page, "Close");
  await press(page, "Export");
  assert.match(String(await download(page, "Calendar file")), /DTSTART:20260307T073000Z\r\nDTEND:20260307T143000Z/);
  await press(page, "Close");
  await press(page, "People");
  const lunch = page.getByRole("slider", { name: "Lunch of Ana" });
  const before = Number(await lunch.getAttribute("aria-valuenow"));
  await lunch.press("ArrowRight");
  await headline(page, /Adjusted by hand/);
  const [first] = (await saved(page)).adjusted_plan.filter((row) => row.start === 450 && row.minutes === 420);
  assert.deepEqual(first.breaks, [before + 15]);
});

test("an import gives 92 days their dates and opening hours, and any day is two choices away", async (t) => {
  const page = await tools.open(t);
  await press(page, "New");
  const dates = Array.from({ length: 92 }, (_, day) => new Date(Date.UTC(2026, 2, 2 + day)));
  const rows = dates.flatMap((date) => {
    const hours = date.getUTCDay() === 0 ? [] : [9, 10, 11, 12, 13, 14, 15, 16];
    return hours.map((hour) => `${date.toISOString().slice(0, 10)},${hour}:00,1.5`);
  });
  await openFile(page, "quarter.csv", ["Date,Time,Staff", ...rows].join("\n"));
  await page.locator(".question").getByRole("button").first().click();
  await shows(page.locator("dialog"), /2,208 periods of 1 h from 00:00 on 2026-03-02, at most 1.5/);
  await press(page, "Use this demand");
  await headline(page, /158 shifts.*Proven cheapest/);
  const shown = await Promise.all(["Sat", "Sun", "09:00"].map((label) => field(page, label).inputValue()));
  assert.deepEqual(shown, ["09:00–17:00", "closed", "1.5"]);
  await field(page, "Week of the day to show").selectOption({ label: "Mon 25 May to Sun 31 May" });
  await page.locator(".day-picker").getByRole("button", { name: /Fri 29 May/ }).click();
  await shows(page.locator(".break-table"), /Fri 29 May 09:00–17:00/);
});
