import assert from "node:assert/strict";
import test from "node:test";
import { drawn } from "./support/drawing.js";
import {
  download, field, headline, notice, openFile, paste, press, shareLink, shows, useBrowser,
} from "./support/page.js";

const tools = useBrowser();
const REQUIRED = [9, 9, 8, 8, 7, 6, 5, 4, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 9, 9, 9, 9, 9, 9];

async function demand(page) {
  await drawn(page);
  const cells = page.getByRole("group", { name: "Demand" }).locator("input");
  return cells.evaluateAll((inputs) => inputs.map((input) => Number(input.value)));
}

async function type(page, entries) {
  for (const [label, text] of Object.entries(entries)) {
    await field(page, label).clear();
    await field(page, label).pressSequentially(text);
  }
  await drawn(page);
}

test("from an empty scenario to 29, 24 and back, through a reload and a share link", async (t) => {
  const page = await tools.open(t);
  await press(page, "New");
  await headline(page, /No plan yet/);
  await paste(field(page, "00:00"), REQUIRED.join("\r\n"));
  await press(page, "Shifts");
  await press(page, "Add a shift type");
  await type(page, { "Start times": "0, 8, 4pm", "Ends at": "0900", Handover: "60", "Cost per shift": "1" });
  await press(page, "Add a break");
  await type(page, { "Earliest start": "2", "Latest start": "5" });
  await headline(page, /^29 peopleProven cheapest/);
  await press(page, "A range of starts");
  await headline(page, /24 people.*Proven cheapest/);
  await press(page, "Undo");
  await headline(page, /29 people.*Proven cheapest/);
  await page.keyboard.press("ControlOrMeta+Shift+Z");
  await headline(page, /24 people/);
  await page.keyboard.press("ControlOrMeta+Z");
  await page.reload();
  await headline(page, /29 people.*Proven cheapest/);
  assert.equal(await field(page, "Scenario name").inputValue(), "");

  const visitor = await tools.newPage(t);
  await visitor.goto(await shareLink(page));
  await headline(visitor, /29 people.*Proven cheapest/);
  assert.deepEqual(await download(visitor, "Save file"), await download(page, "Save file"));
});

test("a mistake is marked at its field, keeps its text through a reload, and leaves the plan as stale", async (t) => {
  const page = await tools.open(t);
  await press(page, "Shifts");
  await field(page, "Length").fill("nine");
  await field(page, "Handover").focus();
  await headline(page, /^Out of date/);
  assert.equal(await field(page, "Length").getAttribute("aria-invalid"), "true");
  await shows(page.locator(".plan.stale"), /12 × Nine hours/);
  await page.reload();
  await press(page, "Show me");
  await page.locator('input[id="shifts[0].minutes"]:focus').waitFor();
  assert.equal(await field(page, "Length").inputValue(), "nine");
  await field(page, "Length").fill("9,0");
  await headline(page, /29 people.*Proven cheapest/);
});

test("a half-hour handover on hourly periods just works", async (t) => {
  const page = await tools.open(t);
  await press(page, "Shifts");
  await field(page, "Handover").fill("30");
  await shows(page.locator(".plan:not(.stale) .break-table"), /16:30–17:00/);
  await headline(page, /people.*Proven cheapest/);
});

test("a shift typed as 19:00-09:00 is 14 hours, and pay follows the rate, premium and unpaid break", async (t) => {
  const page = await tools.open(t);
  await press(page, "New");
  await field(page, "20:00").fill("1");
  await press(page, "Shifts");
  await press(page, "Add a shift type");
  await type(page, { "Start times": "19:00-09:00" });
  assert.equal(await field(page, "Length").inputValue(), "14");
  await press(page, "Rules");
  await type(page, { "Hourly rate": "10,5", "Night premium": "50" });
  await headline(page, /1 person.*cost 189/);
  await press(page, "Shifts");
  await press(page, "Add a break");
  await field(page, "Paid").uncheck();
  await headline(page, /cost 175.50/);
});

test("opening hours keep demand at its time, even while they are half typed", async (t) => {
  const page = await tools.open(t);
  await press(page, "Staff needed");
  assert.deepEqual(await demand(page), REQUIRED);
  await type(page, { "Open from": "8", "Open until": "18" });
  assert.deepEqual(await demand(page), REQUIRED.slice(8, 18));
  await field(page, "Days").selectOption("7");
  await page.getByRole("group", { name: "Day to edit" }).getByRole("button", { name: "Sun" }).click();
  assert.deepEqual(await demand(page), REQUIRED.map((people, hour) => (hour >= 8 && hour < 18 ? people : 0)));
});

test("a drag across the chart sets every period on its way, and is undone as one", async (t) => {
  const page = await tools.open(t);
  await press(page, "New");
  const chart = await page.locator(".drawable").boundingBox();
  await page.mouse.move(chart.x + 2, chart.y + chart.height / 2);
  await page.mouse.down();
  await page.mouse.move(chart.x + chart.width / 2 - 2, chart.y + chart.height / 2, { steps: 3 });
  await page.mouse.up();
  assert.deepEqual(await demand(page), [...Array(12).fill(5), ...Array(12).fill(0)]);
  await press(page, "Undo");
  assert.deepEqual(await demand(page), Array(24).fill(0));
});

test("a crew's size can be changed by hand, then kept while the rest is solved", async (t) => {
  const page = await tools.open(t);
  await press(page, "One fewer in Nine hours 16:00–01:00");
  await headline(page, /28 people.*Adjusted by hand.*short/);
  await shows(page.locator(".adjustment"), /breaks \d rules.*18:00 is 1 short/);
  await field(page, "People in Nine hours 16:00–01:00").fill("14");
  await page.keyboard.press("Enter");
  await shows(page.locator(".adjustment"), /keeps every rule/);
  await field(page, "Keep the size of Nine hours 16:00–01:00").check();
  await headline(page, /31 people.*Proven cheapest/);
});

test("names and a dragged break are recounted, saved, and opened again", async (t) => {
  const page = await tools.open(t);
  await press(page, "People");
  await page.getByText("Names", { exact: true }).click();
  await paste(page.getByLabel("Paste names"), "Nurse A\nNurse B");
  const lunch = page.getByRole("slider", { name: "Lunch of Nurse A" });
  assert.equal(await lunch.getAttribute("aria-valuetext"), "02:00");
  await lunch.hover();
  const box = await lunch.boundingBox();
  await page.mouse.down();
  await page.mouse.move(box.x + box.width * 5.5, box.y + 5, { steps: 5 });
  await page.mouse.up();
  await shows(page.locator(".people tr.wrong"), /Nurse A.*at 07:00 is outside its window/);
  await lunch.press("ArrowLeft");
  await shows(page.locator(".adjustment"), /at 06:00 is outside its window/);

  const other = await tools.open(t);
  await openFile(other, "saved.json", await download(page, "Save file"));
  await press(other, "People");
  await shows(other.locator(".people tr.wrong"), /Nurse A.*06:00/);
  await press(other, "Drop my adjustments");
  await headline(other, /29 people.*Proven cheapest/);
});

test("the cover table tells starting from on duty, and gives the service to expect", async (t) => {
  const page = await tools.open(t);
  await press(page, "Cover");
  const cells = await page.getByRole("row", { name: /^16:00–17:00/ }).getByRole("cell").allTextContents();
  assert.deepEqual(cells.slice(0, 8), ["468", "8", "12", "12", "0", "7", "4", "0.1% wait"]);
  await shows(page.locator(".figures"), /3 crews · 261 paid hours · 36 spare hours/);
});

test("names stay with their crew when the plan changes", async (t) => {
  const page = await tools.open(t);
  await press(page, "People");
  await page.getByText("Names", { exact: true }).click();
  await page.getByLabel("Paste names").fill([...Array(10).fill("Night"), "First of the day"].join("\n"));
  await field(page, "03:00").fill("900");
  await headline(page, /3\d people.*Proven cheapest/);
  await shows(page.locator(".people tbody tr"), /^First of the day08:00/);
});

test("adjustments that no longer fit the shifts are set aside with a word, and Undo brings them back", async (t) => {
  const page = await tools.open(t);
  await press(page, "One more in Nine hours 08:00–17:00");
  await press(page, "Shifts");
  await field(page, "Start times").fill("6, 14, 22");
  await notice(page, /without your adjustments/);
  await headline(page, /[1-9]\d people.*Proven cheapest/);
  await press(page, "Undo");
  await headline(page, /30 people.*Adjusted by hand/);
});

test("a shop that closes at 17:30 keeps its hours and its minimum through a week and back", async (t) => {
  const page = await tools.open(t);
  await press(page, "New");
  await type(page, { "Open from": "9", "Open until": "17:30" });
  await notice(page, /Periods are now 30 min/);
  await paste(field(page, "09:00"), Array(17).fill(1).join("\t"));
  await page.getByText("Absence and minimum cover").click();
  await type(page, { "Never fewer on duty than": "2" });
  await field(page, "Days").selectOption("7");
  await press(page, "Shifts");
  await press(page, "Add a shift type");
  await type(page, { "Start times": "9-5:30" });
  await headline(page, /14 shifts.*Proven cheapest/);
  await press(page, "Demand");
  await field(page, "Days").selectOption("1");
  await headline(page, /^2 people/);
  assert.equal(await field(page, "Open until").inputValue(), "17:30");
});

test("desks and a least total are set in the page, and a conflict between them is named and mended", async (t) => {
  const page = await tools.open(t);
  await press(page, "Shifts");
  await page.getByText("Crew sizes").first().click();
  await type(page, { "Fewest over all crews": "32" });
  await headline(page, /32 people.*Proven cheapest/);
  await press(page, "Rules");
  await type(page, { "Most at work at once": "12" });
  await headline(page, /No plan is possible/);
  await shows(page.locator("main"), /at most 12 people at work at once/);
  await shows(page.locator("main"), /12 people are allowed at work at once and \d+ are needed/);
  const file = JSON.parse(await download(page, "Save file"));
  assert.deepEqual([file.shifts[0].min_total, file.limits.max_present], [32, 12]);
});
