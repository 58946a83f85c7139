import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { download, field, headline, openFile, paste, press, shows, useBrowser } from "./support/page.js";

const tools = useBrowser();
const dialog = (page) => page.locator("dialog");

test("a dropped report is previewed, changes nothing until accepted, and then gets a plan", async (t) => {
  const page = await tools.open(t);
  await press(page, "New");
  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "report.csv"));
    return data;
  }, readFileSync("tests/imports/switch-report.csv", "utf8"));
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await shows(dialog(page), /Customers: 3 periods of 30 min from 11:00, at most 40/);
  await headline(page, /No plan yet/);
  await press(page, "Use this demand");
  await headline(page, /people.*Proven cheapest/);
  const { demand } = JSON.parse(await download(page, "Save file"));
  assert.deepEqual([demand.arrivals, demand.handle_seconds], [[20, 30, 40], [165, 200, 195]]);
});

test("choices can be corrected: rows left out, and growth", async (t) => {
  const page = await tools.open(t);
  await openFile(page, "queues.csv", readFileSync("tests/imports/two-queues.csv"));
  await shows(dialog(page), /at most 40/);
  await field(page, "Column").selectOption("Queue");
  await field(page, "Value").fill("Help");
  await press(page, "Leave out");
  await shows(dialog(page), /at most 20/);
  await field(page, "Growth factor").fill("1,5");
  await page.keyboard.press("Tab");
  await shows(dialog(page), /at most 30/);
});

test("it asks what it cannot know, names a bad cell, and leaves the scenario alone", async (t) => {
  const page = await tools.open(t);
  await paste(field(page, "00:00"), "Time\tCalls\tAHT\n08:00\t40\t240000\n09:00\t50\t250000");
  await shows(dialog(page).getByRole("alert"), /about 245,000 and have no unit/);
  assert.ok(await page.getByRole("button", { name: "Use this demand" }).isDisabled());
  await press(page, "Milliseconds");
  await shows(dialog(page), /Customers: 2 periods/);
  await press(page, "Close");
  await openFile(page, "bad.csv", "Time,Calls\n08:00,40\n09:00,forty\n10:00,12\n");
  await shows(dialog(page).getByRole("alert"), /row 3.*forty/i);
  await press(page, "Close");
  assert.ok(await page.getByRole("button", { name: "Undo" }).isDisabled());
});

test("columns that may not belong together are added up only on request", async (t) => {
  const page = await tools.open(t);
  await openFile(page, "queues.csv", "Time,Acme,Zenith\n09:00,10,30\n09:30,20,5\n");
  await shows(dialog(page).getByRole("alert"), /could each be the demand/);
  assert.ok(await page.getByRole("button", { name: "Use this demand" }).isDisabled());
  await press(page, 'Add up "Acme" and "Zenith"');
  await shows(dialog(page), /Customers: 2 periods of 30 min from 09:00, at most 40/);
});

test("rows that a filter hides are left out, and can be taken in", async (t) => {
  const page = await tools.open(t);
  await openFile(page, "filtered.xlsx", readFileSync("tests/imports/reports/filtered.xlsx"));
  await shows(dialog(page), /Left out 6 rows that the sheet hides.*at most 10\./s);
  await press(page, "Read them too");
  await shows(dialog(page), /at most 110\./);
});

test("every kind of file is exported, and the cover table imports as the same demand", async (t) => {
  const page = await tools.open(t, { timezoneId: "UTC" });
  await press(page, "Export");
  await page.getByLabel("Date of the plan's first day").fill("2027-01-04");
  assert.match(String(await download(page, "Calendar file")), /DTSTART:20270104T160000/);
  assert.equal((await download(page, "PNG")).readUInt32BE(16), 2400);
  assert.match(String(await download(page, "Break sheet")), /Person 29/);
  const [workbook, cover] = [await download(page, "Excel workbook"), await download(page, "Cover", dialog(page))];
  await press(page, "Close");
  for (const [name, bytes] of [["plan.xlsx", workbook], ["cover.csv", cover]]) {
    await openFile(page, name, bytes);
    await shows(dialog(page), /24 periods of 1 h from 00:00/);
    await press(page, "Use this demand");
    await headline(page, /29 people.*Proven cheapest/);
  }
});
