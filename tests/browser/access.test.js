// Everyone can use it: screen readers, phones, other clocks, paper; and users' text stays text.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { seriousViolations } from "./support/axe.js";
import { cell } from "./support/grid.js";
import { openMenu } from "./support/menu.js";
import {
  download, field, headline, openCase, openExample, openFile, press, readCase, shows, useBrowser,
} from "./support/page.js";
import { WARD, madeUpRota, openRota, smallWard } from "./support/rotas.js";

const tools = useBrowser();

/** Calls `look` in each state of the page. */
async function tour(page, look) {
  const showPlan = async () => {
    const tab = page.getByRole("button", { name: "Plan", exact: true });
    if (await tab.isVisible()) await tab.click();
  };
  await shows(page.locator(".savings"), /saves/);
  const details = ["People", "Cover", "Trade-offs", "Compare", "Pin this plan", "Breaks"];
  for (const button of [...details, "Demand", "Shifts", "Team", "Rules"]) {
    await press(page, button);
    if (button === "Trade-offs") await page.locator(".point").first().waitFor();
    await page.locator("details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
    await look(button);
  }
  await field(page, "Hourly rate").fill("lots");
  await showPlan();
  await headline(page, /Out of date/);
  await look("a mistake");
  await press(page, "Undo");
  await openMenu(page);
  await look("the menu");
  await page.keyboard.press("Escape");
  for (const dialog of ["My scenarios", "Export", "Share", "Embed"]) {
    await press(page, dialog);
    await look(dialog);
    await press(page, "Close");
  }
  await openFile(page, "calls.csv", "Date,Time,Calls\n2026-03-02,08:00,40\n2026-03-02,09:00,55\n");
  await shows(page.locator("dialog"), /Customers: 2 periods/);
  await look("an import");
  await press(page, "Close");
  await openCase(page, "edge-too-few");
  await shows(page.locator(".why-not"), /29 are needed/);
  await look("no plan");
  await openExample(page, "ward-week");
  await headline(page, /Proven cheapest/);
  await look("a week");
  await openFile(page, "shop.json", readFileSync("tests/stored/scenario-1-shapes.json"));
  await shows(page.locator(".day-picker"), /Sat 7 Mar/);
  await press(page, "Shifts");
  await page.locator("details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
  await look("ranges and split shifts");
  await press(page, "Demand");
  await field(page, "Days").selectOption("21");
  await shows(page.locator(".editor .weeks"), /Fri 27 Mar/);
  await look("opening hours and several weeks");
  await showPlan();
  await shows(page.locator(".plan:not(.stale) .weeks"), /Fri 27 Mar/);
  await look("a plan of several weeks");
  await openFile(page, "team.json", readFileSync("tests/stored/scenario-1-published.json"));
  await shows(page.locator(".plan:not(.stale) .rota-changes"), /told|changed/);
  await look("a mended rota");
  await openRota(page, madeUpRota(WARD, 12, 31));
  await look("a month's rota");
  await page.locator(".open-shifts td:has(.chip)").first().click();
  await shows(page.locator(".rota-panel"), /Nobody can take it/);
  await look("an open shift");
  await cell(page, "Ana Ash", 2).click();
  await field(page.locator(".rota-panel"), "Shift").selectOption("Night");
  await shows(page.locator(".rota-faults"), /This breaks/);
  await look("a cell that breaks a rule");
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async (t) => {
    const page = await tools.open(t, { colorScheme, reducedMotion: "reduce" });
    await tour(page, async (state) => assert.deepEqual(await seriousViolations(page), [], state));
  });
}

test("nothing scrolls the page sideways at 375 px", async (t) => {
  const page = await tools.open(t, { viewport: { width: 375, height: 700 } });
  const width = () => page.evaluate(() => document.documentElement.scrollWidth);
  await tour(page, async (state) => assert.equal(await width(), 375, state));
});

test("times follow the locale's clock", async (t) => {
  const page = await tools.open(t, { locale: "en-US" });
  await shows(page.locator(".break-table"), /4pm–1am/);
  await shows(page.locator(".why"), /From 6pm to 10pm/);
});

test("a name that looks like HTML stays text on the screen, on paper and in a picture", async (t) => {
  const name = "<img src=x onerror=alert(1)>";
  const page = await tools.open(t);
  const scenario = { ...readCase("three-shifts"), name, people: [name] };
  scenario.shifts[0].name = scenario.shifts[0].breaks[0].name = name;
  await openFile(page, `${name}.json`, scenario);
  await shows(page.locator(".savings"), name);
  await page.getByRole("slider", { name: "Timeline" }).focus();
  await shows(page.locator(".period-card"), name);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.ok((await page.locator("#print li").first().textContent()).startsWith(name));
  for (const button of ["People", "Shifts", "My scenarios", "Close", "Export"]) {
    await press(page, button);
    assert.equal(await page.locator("img").count(), 0, button);
  }
  const parse = (text) => {
    const picture = new DOMParser().parseFromString(text, "image/svg+xml");
    return [picture.querySelector("title").textContent, picture.querySelectorAll("img, parsererror").length];
  };
  assert.deepEqual(await page.evaluate(parse, String(await download(page, "SVG"))), [name, 0]);
});

test("a person's name stays text in every view of a rota, and in its picture and table", async (t) => {
  const name = "=<img src=x onerror=alert(1)>";
  const page = await tools.open(t);
  await openRota(page, JSON.parse(JSON.stringify(smallWard()).replaceAll("Cy", name)));
  await press(page, "Team");
  await cell(page, "Ana", 0).click();
  await press(page.locator(".rota-panel"), "Off sick");
  await headline(page, /Mended/);
  await page.getByRole("columnheader", { name: "Sat 6 Mar" }).click();
  await shows(page.locator(".chart"), name);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await press(page, "Export");
  assert.equal(await page.locator("img").count(), 0);
  assert.match(String(await download(page, "SVG")), />=&lt;img src=x/);
  assert.doesNotMatch(String(await download(page, "Rota", page.locator("dialog"))), /^"?=/m);
});
