// From New to a rota on the wall, with every action counted. Names are made up.
import assert from "node:assert/strict";
import test from "node:test";
import { drawn } from "./support/drawing.js";
import { cell, isShift, readGrid } from "./support/grid.js";
import { openMenu } from "./support/menu.js";
import { download, field, headline, openFile, paste, press, shareLink, shows, useBrowser } from "./support/page.js";

const tools = useBrowser();
const NAMES = ["Amara", "Ben", "Chloé", "Dev", "Elena", "Femi", "Grace", "Hassan", "Iris", "Jonah", "Kiran"];

/** A click, a choice, a paste or the text of one field is one action. It is a Wednesday in February. */
async function perform(page, actions, most) {
  assert.ok(actions.length <= most);
  await page.evaluate(() => (Date.now = () => Date.parse("2027-02-24T12:00:00")));
  for (const act of actions) {
    await act();
    await drawn(page);
  }
}

const startNew = (page) => [() => openMenu(page), () => page.getByRole("button", { name: "New", exact: true }).click()];

async function printed(page) {
  const pdf = (await page.pdf({ format: "A4", landscape: true })).toString("latin1");
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  return { pages: pdf.match(/\/Type \/Page\b/g).length, text: await page.locator("#print").textContent() };
}

async function makeShop(page) {
  // The browser's own dialog would keep the test from printing to a file.
  await page.evaluate(() => (window.print = () => dispatchEvent(new Event("beforeprint"))));
  await perform(page, [
    ...startNew(page),
    () => field(page, "Scenario name").fill("Corner shop"),
    () => field(page, "Open from").fill("8"),
    () => field(page, "Open until").fill("19"),
    () => paste(field(page, "08:00"), [2, 2, 3, 3, 4, 4, 3, 3, 3, 3, 2].join("\n")),
    () => press(page, "Next week"),
    () => field(page, "Sun").fill("10-16"),
    () => press(page, "Shifts"),
    () => press(page, "Add a shift type"),
    () => field(page, "Length").first().fill("4-8"),
    () => press(page, "Add a break"),
    () => press(page, "Team"),
    () => paste(field(page, "Paste or type their names"), NAMES.join("\n")),
    () => field(page, "Days for Jonah").selectOption("Weekends"),
    () => field(page, "Days for Kiran").selectOption("Weekends"),
    () => press(page, "Print"),
  ], 30);
}

test("a shop prints next week's rota, mends it for sickness, and gets the very same rota back", async (t) => {
  const page = await tools.open(t);
  await makeShop(page);
  const first = await readGrid(page);
  assert.deepEqual(Object.keys(first), NAMES);
  assert.deepEqual([...first.Jonah.slice(0, 5), ...first.Kiran.slice(0, 5)].filter(isShift), []);
  const cover = page.locator(".rota tfoot tr:last-child td:not(.sum)");
  assert.deepEqual(await cover.allTextContents(), Array(7).fill("✓ 100%"));
  const paper = await printed(page);
  assert.equal(paper.pages, 1);
  assert.match(paper.text, /Corner shop: 1 Mar – 7 Mar 2027.*Mon 1 Mar.*Sun 7 Mar.*Amara.*Kiran/s);

  const sick = NAMES.find((name) => isShift(first[name][2]));
  await cell(page, sick, 2).click();
  await press(page.locator(".rota-panel"), "Off sick");
  await headline(page, /Mended$/);
  const mended = await readGrid(page);
  assert.equal(mended[sick][2], "Off sick");
  const changed = NAMES.filter((name) => mended[name].some((words) => words.endsWith("changed")));
  assert.equal(changed.length, 1);
  assert.deepEqual(await page.locator(".rota-changes li > strong").allTextContents(), changed);
  await shows(page.locator(".rota-changes"), /1 person must be told of 1 change.*Wed 3 Mar: .* in place of/);
  for (const name of NAMES.filter((name) => ![sick, ...changed].includes(name))) {
    assert.deepEqual(mended[name], first[name]);
  }

  await press(page, "Undo");
  assert.deepEqual(await readGrid(page), first);
  await press(page, "Redo");
  assert.deepEqual(await readGrid(page), mended);
  await page.reload();
  assert.deepEqual(await readGrid(page), mended);

  const [file, link] = [await download(page, "Save file"), await shareLink(page)];
  const [opened, linked] = [await tools.open(t), await tools.newPage(t)];
  await Promise.all([openFile(opened, "shop.json", file), linked.goto(link)]);
  for (const other of [opened, linked]) {
    assert.deepEqual(await readGrid(other), mended);
    assert.equal(String(await download(other, "Save file")), String(file));
  }
});

test("a ward with 5, 4 and 3 learns how many nurses a month takes, and who works when", async (t) => {
  const page = await tools.open(t);
  let nurses;
  await perform(page, [
    ...startNew(page),
    () => press(page, "By shift"),
    () => field(page, "Early, Monday to Friday").fill("5"),
    () => field(page, "Late, Monday to Friday").fill("4"),
    () => field(page, "Night, Monday to Friday").fill("3"),
    () => press(page, "Next month"),
    async () => {
      await headline(page, /^372 shifts/);
      await shows(page.locator(".plan:not(.stale) .head-count[aria-busy=false]"), /Employ \d+ people/);
      nurses = Number((await page.locator(".head-count").textContent()).match(/\d+/)[0]);
      await press(page, "Show who works when");
    },
  ], 25);
  const lines = Object.values(await readGrid(page));
  // 84 shifts a week, and five each at most.
  assert.deepEqual([nurses, lines.length], [17, 17]);
  const working = (shift) => lines[0].map((_, day) => lines.filter((line) => line[day].startsWith(shift)).length);
  assert.deepEqual(["Early", "Late", "Night"].map(working), [5, 4, 3].map((people) => Array(31).fill(people)));
  assert.equal((await printed(page)).pages, 1);
});
