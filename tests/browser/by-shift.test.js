// Demand as the people on each shift, from New to a rota with made-up names.
import assert from "node:assert/strict";
import test from "node:test";
import { download, field, paste, press, shows, useBrowser } from "./support/page.js";

const tools = useBrowser();
const saved = async (page) => JSON.parse(await download(page, "Save file"));

test("a ward's numbers follow their weekdays into next month, and outlast the other kinds of demand", async (t) => {
  const page = await tools.open(t);
  await press(page, "New");
  await press(page, "By shift");
  await field(page, "Early, Monday to Friday").focus();
  await page.keyboard.type("5\n4\n3");
  await field(page, "Early, at weekends").fill("2");
  await field(page, "Hours of Night").fill("21:30-7:30");
  await field(page, "Name of shift type 2").fill("Evening");
  await press(page, "Next month");
  await page.getByText("Single days").click();
  await page.getByLabel(/^Night on \w+ 2 /).fill("6");

  const file = await saved(page);
  const first = new Date(file.first_date);
  assert.ok(first.getUTCDate() === 1 && first > Date.now() - 86_400_000, file.first_date);
  const date = (day) => new Date(Date.UTC(first.getUTCFullYear(), first.getUTCMonth(), day));
  const dates = Array.from({ length: 31 }, (_, at) => date(at + 1));
  const month = dates.filter((day) => day.getUTCMonth() === first.getUTCMonth());
  assert.deepEqual(file.demand.by_shift, {
    Early: month.map((day) => ([0, 6].includes(day.getUTCDay()) ? 2 : 5)),
    Evening: month.map(() => 4),
    Night: month.map((day) => (day.getUTCDate() === 2 ? 6 : 3)),
  });
  assert.deepEqual([file.cyclic, file.shifts[2]], [false, { name: "Night", starts: ["21:30"], minutes: 600 }]);

  await press(page, "Staff needed");
  assert.equal(await field(page, "16:00").inputValue(), "4");
  await press(page, "Customers arriving");
  await page.reload();
  await press(page, "By shift");
  assert.deepEqual(await saved(page), file);
});

test("the people of a head count get real names by one paste, and keep their shifts", async (t) => {
  const page = await tools.open(t);
  await press(page, "New");
  await press(page, "By shift");
  await shows(page.locator(".head-count"), /Employ 5 people, and no fewer/);
  await press(page, "Show who works when");
  await shows(page.locator(".totals"), /Proven/);
  const shifts = () => page.locator(".rota tbody td").allTextContents();
  const before = await shifts();
  await paste(field(page, "Name 1"), "Ana\nBen\nCy\nDev\nEli");
  await shows(page.locator(".rota"), /Ana.*Ben.*Cy.*Dev.*Eli/);
  await shows(page.locator(".totals"), /Proven|rule/);
  assert.deepEqual(await shifts(), before);
});
