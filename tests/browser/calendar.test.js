import assert from "node:assert/strict";
import test from "node:test";
import { download, field, headline, openFile, press, readCase, shows, useBrowser } from "./support/page.js";

const tools = useBrowser();
const values = (calendar, name) => [...calendar.matchAll(new RegExp(`^${name}:(.*)`, "gm"))].map((match) => match[1]);

async function openDialog(page) {
  await press(page, "Export");
  await page.getByLabel("Date of the plan's first day").fill("2027-03-27");
}

async function exportCalendar(page) {
  await openDialog(page);
  const calendar = String(await download(page, "Calendar file"));
  await press(page, "Close");
  return calendar;
}

test("a calendar is in the browser's time zone or a typed one, and is stamped when it is made", async (t) => {
  const page = await tools.open(t, { timezoneId: "Europe/Berlin" });
  const now = () => new Date().toISOString().replace(/[-:]|\.\d+/g, "");
  const [before, calendar, after] = [now(), await exportCalendar(page), now()];
  assert.equal(values(calendar, "DTSTART").at(-1), "20270327T150000Z");
  const [stamp] = values(calendar, "DTSTAMP");
  assert.ok(before <= stamp && stamp <= after, stamp);

  await openDialog(page);
  await page.getByText("Calendar settings").click();
  await field(page, "Time zone").fill("Chicago");
  await press(page, "Calendar file");
  await shows(page.locator("dialog").getByRole("status"), /"Chicago" is not a known time zone/);
  await field(page, "Time zone").fill("America/Chicago");
  assert.equal(values(String(await download(page, "Calendar file")), "DTSTART").at(-1), "20270327T210000Z");
});

test("a scenario keeps its events through edits and a reload, and its twin gets others", async (t) => {
  const page = await tools.open(t);
  const uids = async () => values(await exportCalendar(page), "UID");
  const first = await uids();
  assert.equal(new Set(first).size, 29);

  await field(page, "Scenario name").fill("North station");
  await headline(page, /29 people.*Proven cheapest/);
  assert.deepEqual(await uids(), first);

  await press(page, "Shifts");
  await press(page, "A range of starts");
  await headline(page, /24 people.*Proven cheapest/);
  await page.reload();
  await headline(page, /24 people.*Proven cheapest/);
  assert.deepEqual(await uids(), first.slice(0, 24));

  await openFile(page, "south.json", { ...readCase("three-shifts"), name: "South station" });
  await headline(page, /29 people.*Proven cheapest/);
  assert.deepEqual(await uids(), first.map((uid) => uid.replace("@", "-2@")));
});
