// What comes out of the printer: how many pages, and what is on them.
import assert from "node:assert/strict";
import test from "node:test";
import { field, headline, openFile, press, readCase, useBrowser } from "./support/page.js";
import { SHOP, WARD, madeUpRota, openRota } from "./support/rotas.js";

const tools = useBrowser();

/** The same on A4 and on Letter. */
async function assertPages(page, pages) {
  for (const format of ["A4", "Letter"]) {
    const pdf = (await page.pdf({ format, landscape: true })).toString("latin1");
    assert.equal(pdf.match(/\/Type \/Page\b/g).length, pages, format);
  }
}

/** The paper's text, its rows of cells, and the cells that are too narrow for their text on Letter. */
async function paper(page) {
  const screen = page.viewportSize();
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  await page.setViewportSize({ width: 973, height: 700 });
  const seen = await page.locator("#print").evaluate((paper) => {
    const texts = (cells) => [...cells].map((cell) => cell.innerText.replace(/\s+/g, " ").trim());
    const cells = [...paper.querySelectorAll("th, td")];
    return {
      text: paper.innerText,
      rows: [...paper.querySelectorAll("tr")].map((row) => texts(row.cells)),
      spilling: texts(cells.filter((cell) => cell.scrollWidth > cell.clientWidth)),
    };
  });
  await page.emulateMedia({ media: null });
  await page.setViewportSize(screen);
  assert.deepEqual(seen.spilling, []);
  return { text: seen.text, row: (name) => seen.rows.find(([first]) => first === name).slice(1) };
}

test("a week of 25 is one dated page with times, which tells no pay and no reason for being away", async (t) => {
  const page = await tools.open(t);
  const scenario = madeUpRota(WARD, 25, 7);
  scenario.team[2].name = scenario.rota.lines[2].person = scenario.name = "<img src=x>";
  await openRota(page, scenario);
  await assertPages(page, 1);
  const { text, row } = await paper(page);
  assert.match(text, /<img src=x>: 1 Mar – 7 Mar 2027\s.*2 shifts short.*Mon 1 Mar.*E Early/s);
  const [early, late, night] = ["E 07:00–15:00", "L 13:30–21:30", "N 21:00–07:00"];
  assert.deepEqual(row("Ana Ash"), [early, early, "away", late, late, "", night, "42"]);
  assert.equal(row(scenario.team[1].name)[1], "away");
  assert.equal(row("<img src=x>").length, 8);
  assert.equal(row("Open shifts")[3], "2× T 17:00–22:00");
  assert.doesNotMatch(text, /cost|17\.77|sick|leave/i);
});

test("a month of 25 is one page, by letters or, with many different shifts, by times", async (t) => {
  const page = await tools.open(t, { locale: "en-US" });
  await openRota(page, madeUpRota(WARD, 25, 31));
  await assertPages(page, 1);
  const ward = await paper(page);
  assert.deepEqual(ward.row("Ana Ash").slice(0, 4), ["E", "E", "away", "L"]);
  assert.match(ward.text, /E Early 7am–3pm/);

  await openRota(page, madeUpRota(SHOP, 26, 31));
  await assertPages(page, 1);
  assert.deepEqual((await paper(page)).row("Ana Ash").slice(0, 4), ["8a 12p", "8a 12p", "away", "8:30a 2:30p"]);
});

test("a larger team and a longer rota go on to more pages", async (t) => {
  const page = await tools.open(t);
  await openRota(page, madeUpRota(WARD, 45, 61));
  await assertPages(page, 4);
  assert.match((await paper(page)).text, /1 Mar – 31 Mar 2027.*1 Apr – 30 Apr 2027/s);
});

test("a week with no team is one page, and its daily sheets are a choice that skips empty days", async (t) => {
  const page = await tools.open(t);
  const scenario = readCase("three-shifts");
  const isOpen = (hour) => hour < 5 * 24 && hour % 24 >= 8 && hour % 24 < 16;
  scenario.demand = { required: Array.from({ length: 7 * 24 }, (_, hour) => (isOpen(hour) ? 2 : 0)) };
  await openFile(page, "week.json", scenario);
  await page.locator(".day-picker").waitFor();
  await headline(page, /Proven cheapest/);
  await assertPages(page, 1);
  assert.match((await paper(page)).text, /Mon.*Sun.* × 08:00–17:00.*No shifts/s);

  await press(page, "Print options");
  await page.getByLabel("Break sheets").check();
  await page.getByLabel("Timelines").check();
  await assertPages(page, 1 + 5 * 2);
  await field(page.locator("dialog"), "Days").selectOption("Tue");
  await assertPages(page, 1 + 2);
  await press(page, "Close");
  await assertPages(page, 1);
});

test("a day with over 400 shifts lists those with names, and says that it leaves out the rest", async (t) => {
  const page = await tools.open(t);
  const shifts = [{ name: "Day", starts: ["00:00"], minutes: 60 }];
  const scenario = { version: 1, period_minutes: 60, demand: { required: [401] }, shifts, people: ["Ana"] };
  await openFile(page, "crowd.json", scenario);
  await headline(page, /401 (shifts|people).*Proven cheapest/);
  assert.match((await paper(page)).text, /no lines for the 400 people with no name.*Ana\s+00:00–01:00/s);
});
