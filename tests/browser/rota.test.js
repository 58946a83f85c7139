// Working on a rota in its grid. Names are made up.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { drawn } from "./support/drawing.js";
import { cell, drag, isShift, readGrid } from "./support/grid.js";
import { download, field, headline, notice, openFile, press, shows, useBrowser } from "./support/page.js";
import { openRota, smallWard } from "./support/rotas.js";

const tools = useBrowser();
const [EARLY, LATE, OFF] = ["Early 07:00–15:00", "Late 14:00–22:00", "Day off"];
const stored = (name) => readFileSync(`tests/stored/${name}`, "utf8");
const tool = (page, name) => press(page.getByRole("group", { name: "Tool" }), name);

async function openWard(t, options, scenario = smallWard()) {
  const page = await tools.open(t, options);
  await openRota(page, scenario);
  return page;
}

test("a dragged shift says at once which rule it breaks, and the rest is mended around it", async (t) => {
  const page = await openWard(t);
  await drag(cell(page, "Ben", 1), cell(page, "Ana", 1));
  await shows(page.locator(".rota-faults"), /This breaks 2 rules.*Ana rests 9 hours before the shift on Wed 3 Mar/);
  await headline(page, /Changed by hand, but it breaks 2 rules/);
  const { Ana, Ben } = await readGrid(page);
  assert.deepEqual([Ana[1], Ben[1]].map((words) => words.split(", ")[0]), [LATE, EARLY]);
  await press(page, "Mend the rest");
  await headline(page, /Fitted to your edits$/);
  const mended = await readGrid(page);
  assert.deepEqual([mended.Ana[1], mended.Ben[1]], [`${LATE}, locked, changed`, `${EARLY}, locked, changed`]);
  assert.equal(await page.locator(".broken, .chip.open").count(), 0);
});

test("the keyboard and a finger make the same move as a drag", async (t) => {
  const keys = await openWard(t);
  await cell(keys, "Ana", 0).focus();
  for (const key of ["ArrowRight", "Space", "ArrowDown", "ArrowDown", "Space"]) {
    await keys.keyboard.press(key);
    await drawn(keys);
  }
  const moved = await readGrid(keys);
  assert.deepEqual([moved.Ana[1], moved.Cy[1]], [`${OFF}, changed`, `${EARLY}, locked, changed`]);
  await cell(keys, "Cy", 1).and(keys.locator(":focus")).waitFor();

  const phone = await openWard(t, { viewport: { width: 375, height: 700 }, hasTouch: true });
  await cell(phone, "Ana", 1).tap();
  await phone.getByRole("button", { name: "Move…" }).tap();
  await cell(phone, "Cy", 1).tap();
  await headline(phone, /Changed by hand/);
  assert.deepEqual(await readGrid(phone), moved);
});

test("a drag that is let go outside the grid moves nothing, then or later", async (t) => {
  const page = await openWard(t);
  const before = await readGrid(page);
  await drag(cell(page, "Ana", 1), page.locator(".totals"));
  await drag(page.locator(".rota-legend, .rota-heading h2").first(), cell(page, "Cy", 1));
  assert.deepEqual(await readGrid(page), before);
});

test("an open shift tells who could take it and why the others cannot", async (t) => {
  const page = await openWard(t);
  await drag(cell(page, "Ana", 2), page.locator(".open-shifts td").nth(2));
  await page.getByTitle("1 open shift").click();
  const panel = page.locator(".rota-panel");
  await shows(panel, /already works that day\s*Ben/);
  const takers = await panel.locator(".takers button").allTextContents();
  assert.deepEqual(takers, ["Ana", "Cy", "Dev"].map((name) => `Give it to ${name}`));
  await press(panel, "Give it to Dev");
  assert.match((await readGrid(page)).Dev[2], /^Early/);
  assert.equal(await page.locator(".chip.open").count(), 0);
});

test("leave, a weekday and a wish are painted, and only the cells that must change do", async (t) => {
  const page = await openWard(t);
  const before = await readGrid(page);
  await tool(page, "Leave");
  await drag(cell(page, "Ana", 0), cell(page, "Ana", 1));
  await shows(page.locator(".rota-changes"), /4 changes/);
  const after = await readGrid(page);
  assert.deepEqual([after.Ana.slice(0, 2), after.Ben], [Array(2).fill("Leave, changed"), before.Ben]);
  await tool(page, "Never");
  await cell(page, "Dev", 2).click();
  await readGrid(page);
  await tool(page, "Wish off");
  await cell(page, "Ben", 6).click();
  await readGrid(page);
  const { team } = JSON.parse(await download(page, "Save file"));
  assert.deepEqual(team, [
    { name: "Ana", unavailable: [{ days: [0, 1], leave: true }] },
    { name: "Ben", wishes: [{ day: 6, want: false, weight: 4 }] },
    { name: "Cy" },
    { name: "Dev", unavailable: [{ weekdays: ["Wednesday"] }] },
  ]);
});

test("locked cells outlast a fresh solve that moves the others", async (t) => {
  const scenario = smallWard();
  scenario.team.forEach((person, index) => (person.hourly_rate = index === 0 ? 90 : 10));
  const page = await openWard(t, {}, scenario);
  await tool(page, "Lock");
  await cell(page, "Ana", 1).click();
  await press(page, "Solve the rest");
  await headline(page, /Proven best with these locks/);
  assert.deepEqual((await readGrid(page)).Ana.map(isShift), [false, true, false, false, false, false, false]);
  await cell(page, "Ana", 1).click();
  await headline(page, /not proven cheapest/);
});

test("a mend that leaves someone with no shifts offers a new rota that does not", async (t) => {
  const scenario = smallWard();
  scenario.team.push({ name: "Eve" });
  const page = await openWard(t, {}, scenario);
  await shows(page.locator(".fresh-offer"), /give shifts to 1 person with none/);
  await press(page, "Take the new rota");
  assert.ok((await readGrid(page)).Eve.some(isShift));
});

test("a date shows that day's timeline, with a name on each bar", async (t) => {
  const page = await openWard(t);
  await page.getByRole("columnheader", { name: "Sat 6 Mar" }).click();
  await shows(page.locator("#rota-day"), /Sat 6 Mar.*Cy.*Dev/);
  assert.doesNotMatch(await page.locator("#rota-day").textContent(), /Ana|Ben|03:00/);
});

test("the next period has the next dates, and keeps the rest after the last shift", async (t) => {
  const scenario = smallWard();
  scenario.team[3].hourly_rate = 1;
  scenario.team.slice(0, 3).forEach((person) => (person.hourly_rate = 50));
  const page = await openWard(t, {}, scenario);
  await press(page, "Next period");
  await notice(page, /This is the next period/);
  await shows(page.locator(".plan:not(.stale) .rota-heading"), /Mon 8 Mar – Sun 14 Mar/);
  assert.notEqual((await readGrid(page)).Dev[0], EARLY);
  const { previous } = JSON.parse(await download(page, "Save file"));
  assert.equal(previous.assignments.length, 14);
});

test("a person's rules that conflict are said, and the rota from before stays", async (t) => {
  const page = await openWard(t);
  await press(page, "Team");
  await field(page, "Hours a week for Ana").fill("=45");
  await shows(page.getByRole("alert"), /No rota can keep every rule.*Ana/);
  await headline(page, /This is the rota from before/);
  await press(page, "Undo");
  assert.equal((await readGrid(page)).Ana[0], EARLY);
});

test("a stored rota opens as it was from a file, a link and storage, with nothing left to solve", async (t) => {
  const file = stored("scenario-1-rota.json");
  const ways = [
    async (page) => {
      await page.goto(tools.site.url);
      await openFile(page, "ward.json", file);
    },
    (page) => page.goto(`${tools.site.url}/${stored("link-1-rota.txt").trim()}`),
    async (page) => {
      const entry = stored("storage-1-rota.json");
      await page.addInitScript((entry) => localStorage.setItem("shiftline:scenario:x", entry), entry);
      await page.goto(tools.site.url);
    },
  ];
  for (const open of ways) {
    const page = await tools.newPage(t);
    await open(page);
    assert.equal((await readGrid(page)).Ben[3], "Off sick");
    await shows(page.locator(".rota-changes"), /must be told/);
    assert.deepEqual(JSON.parse(await download(page, "Save file")), JSON.parse(file));
  }
});
