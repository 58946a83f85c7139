// The Team step: pasting and importing people, their terms, and a team that outlasts other edits. Names are made up.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { seriousViolations } from "./support/axe.js";
import { drawn } from "./support/drawing.js";
import { download, field, notice, openFile, paste, press, shows, useBrowser } from "./support/page.js";

const tools = useBrowser();
const clinic = () => JSON.parse(readFileSync("tests/stored/scenario-1-team.json", "utf8"));
const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"];

async function saved(page) {
  const file = JSON.parse(await download(page, "Save file"));
  delete file.rota;
  return file;
}

async function hasFocus(locator) {
  await locator.and(locator.page().locator(":focus")).waitFor();
}

async function openTeam(t, scenario, options) {
  const page = await tools.open(t, options);
  await openFile(page, "team.json", scenario);
  await shows(page.locator(".rota"), /Open shifts/);
  await press(page, "Team");
  return page;
}

async function assertAccessible(page) {
  assert.deepEqual(await seriousViolations(page, ".editor, dialog"), []);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
}

test("one paste makes a team with the usual rules, and one choice keeps someone to weekends", async (t) => {
  const page = await tools.open(t);
  await press(page, "New");
  await field(page, "10:00").fill("1");
  await press(page, "Next week");
  await press(page, "Shifts");
  await press(page, "Add a shift type");
  await press(page, "Team");
  await paste(field(page, "Paste or type their names"), "Name\nAna\n<b>Ben</b>\nAna\n");
  await notice(page, /"Ana 2"/);
  await field(page, "Days for <b>Ben</b>").selectOption("Weekends");
  await paste(field(page, "Hours a week for Ana"), "16-37,5\n8\n");
  await shows(page.locator(".rota tbody"), /<b>Ben<\/b>/);
  const file = await saved(page);
  assert.deepEqual(file.team, [
    { name: "Ana", min_week_minutes: 960, max_week_minutes: 2250 },
    { name: "<b>Ben</b>", max_week_minutes: 480, unavailable: [{ weekdays: WEEKDAYS }] },
    { name: "Ana 2" },
  ]);
  const usual = { max_week_minutes: 2880, max_week_days: 6, min_rest_minutes: 660, max_days_in_a_row: 6 };
  assert.deepEqual([file.team_rules, file.first_weekday, file.demand.required.length], [usual, "Monday", 168]);
});

test("a team with every field opens whole on a phone, and each edit changes only its own", async (t) => {
  const page = await openTeam(t, clinic(), { viewport: { width: 375, height: 700 }, colorScheme: "dark" });
  for (const name of ["Zoë", "Chloé", "Agency", "Ben"]) await press(page, `More about ${name}`);
  await page.locator(".editor details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
  assert.deepEqual(await saved(page), clinic());
  await assertAccessible(page);

  const ben = page.getByRole("group", { name: "Ben", exact: true });
  assert.equal(await field(ben, "Rest between shifts").getAttribute("placeholder"), "11");
  await field(ben, "Rest between shifts").fill("12");
  await field(ben, "Skills").fill("keys, First aid");
  await field(ben, "Night").check();
  await field(ben, "Fri").fill("");
  await press(ben, "Remove: Away Thu 12 Mar");
  await field(ben, "From").selectOption({ label: "Sat 14 Mar" });
  await press(ben, "Add leave");
  await field(page, "First aid").fill("1");
  await field(page, "Name 2").fill("Benedict");
  const wanted = JSON.parse(JSON.stringify(clinic()).replaceAll('"Ben"', '"Benedict"'));
  wanted.demand.skills["First aid"] = 1;
  Object.assign(wanted.team[1], {
    min_rest_minutes: 720,
    skills: ["Keys", "First aid"],
    max_shifts: { Night: 0 },
    unavailable: [{ days: [5], leave: true }],
  });
  assert.deepEqual(await saved(page), wanted);
});

test("another date or one shift type fewer says what the team lost, and Undo brings it back", async (t) => {
  const page = await openTeam(t, clinic());
  await press(page, "Demand");
  await field(page, "First date").fill("2026-03-11");
  await notice(page, /no place for 1 wish, 1 fixed shift/);
  assert.deepEqual((await saved(page)).team[1].unavailable[0], { days: [1] });
  await press(page, "Shifts");
  await press(page.getByRole("region", { name: "Shift type 2" }), "Remove");
  await notice(page, /"Night" went with it/);
  await hasFocus(field(page, "Name"));
  await press(page, "Remove break");
  await hasFocus(page.getByRole("button", { name: "Add a break" }));
  assert.equal(await page.locator(".step-number.wrong").count(), 0);
  for (let edits = 0; edits < 3; edits++) await press(page, "Undo");
  assert.deepEqual(await saved(page), clinic());
});

test("a team of 500 is drawn a page at a time, and the keyboard reaches anyone", async (t) => {
  const page = await tools.open(t);
  await press(page, "New");
  await press(page, "Team");
  const letters = (number) => [...String(number)].map((digit) => "abcdefghij"[digit]).join("");
  await paste(field(page, "Paste or type their names"), Array.from({ length: 500 }, (_, at) => letters(at)).join(", "));
  assert.equal(await page.locator(".team tbody tr").count(), 25);
  await field(page, "Name 25").press("ArrowDown");
  await hasFocus(field(page, "Name 26"));
  await field(page, "Find a name").fill(letters(499));
  await field(page, "Find a name").press("Enter");
  await hasFocus(field(page, "Name 500"));
  await page.keyboard.press("Enter");
  await page.keyboard.type("Ana\n");
  await notice(page, /Nobody was added.*501 people/);
  await press(page, `More about ${letters(499)}`);
  await press(page, `Remove ${letters(499)}`);
  await hasFocus(page.getByRole("button", { name: `More about ${letters(498)}` }));
  await field(page, "Name to add").fill("Ana");
  await page.keyboard.press("Enter");
  await drawn(page);
  assert.equal(await field(page, "Name 500").inputValue(), "Ana");
});

test("a sheet is previewed, asked about and corrected before it replaces the team", async (t) => {
  const page = await openTeam(t, clinic());
  const sheet = "Staff list\nName;Hours;Job;Leave\nZoë;37,5;Keys;10/03/2026\n<i>Dev</i>;20-30;Till;01/05/2026\n";
  await openFile(page, "staff.csv", Buffer.from(sheet, "latin1"));
  await press(page, "Day, month, year");
  const dialog = page.locator("dialog");
  await shows(dialog, /removes 4 others.*leave of "<i>Dev<\/i>" is outside.*Zoë≤ 37.5Tue 10 Mar/s);
  await field(dialog, "Job").selectOption("Skills, as a list");
  await shows(dialog.getByRole("region"), /20–30Till/);
  await assertAccessible(page);
  await press(page, "Replace the team");
  await notice(page, /1 person added, 1 person updated, 4 people removed/);
  assert.deepEqual((await saved(page)).team, [
    { ...clinic().team[0], max_week_minutes: 2250, unavailable: [{ days: [1], leave: true }] },
    { name: "<i>Dev</i>", skills: ["Till"], min_week_minutes: 1200, max_week_minutes: 1800 },
  ]);
});
