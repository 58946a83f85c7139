// The menu, and all that a user with no mouse needs.
import assert from "node:assert/strict";
import test from "node:test";
import { drawn } from "./support/drawing.js";
import { openMenu } from "./support/menu.js";
import { field, headline, notice, openCase, openExample, press, shows, useBrowser } from "./support/page.js";

const tools = useBrowser();
const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });
const hasFocus = (locator) => locator.and(locator.page().locator(":focus")).waitFor();

async function keys(page, ...names) {
  for (const name of names) {
    await page.keyboard.press(name);
    await drawn(page);
  }
}

async function enter(locator) {
  await locator.focus();
  await keys(locator.page(), "Enter");
}

test("the menu works by keyboard, and the focus comes back to its button", async (t) => {
  const page = await tools.open(t);
  const menu = button(page, "Menu and examples");
  assert.equal(await page.locator("header").getByRole("button").count(), 5);
  await enter(menu);
  await keys(page, "ArrowDown", "ArrowDown");
  await hasFocus(button(page, "My scenarios"));
  await keys(page, "Enter");
  await page.getByRole("dialog", { name: "My scenarios" }).waitFor();
  await keys(page, "Escape");
  await hasFocus(menu);
  await keys(page, "Enter", "ArrowDown", "ArrowRight", "ArrowDown", "Enter");
  assert.equal(await field(page, "Scenario name").inputValue(), "Hospital ward");
  await keys(page, "Enter", "Escape");
  assert.equal(await menu.getAttribute("aria-expanded"), "false");
  await openMenu(page);
  await page.mouse.click(1000, 600);
  await button(page, "New").waitFor({ state: "hidden" });
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Open file")]);
  await chooser.setFiles("tests/cases/edge-any-hour.json");
  await headline(page, /24 people/);
});

test("the first Tab offers to skip to the result, and the address stays as it is", async (t) => {
  const page = await tools.open(t);
  const address = page.url();
  await keys(page, "Tab");
  await hasFocus(page.getByRole("link", { name: "Skip to the result" }));
  await keys(page, "Enter", "Tab");
  await hasFocus(page.getByRole("slider", { name: "Timeline" }));
  assert.equal(page.url(), address);
});

test("arrow keys move through the demand grid, the tabs and the days, and leave a caret its own", async (t) => {
  const page = await tools.open(t);
  await field(page, "00:00").focus();
  await keys(page, "ArrowRight", "ArrowDown", "ArrowDown", "ArrowLeft", "ArrowUp");
  await hasFocus(field(page, "06:00"));
  await keys(page, "End", "ArrowLeft", "Backspace");
  assert.equal(await field(page, "06:00").inputValue(), "26");
  await openExample(page, "ward-week");
  await headline(page, /shifts.*Proven cheapest/);
  await page.getByRole("group", { name: "Day to show" }).getByRole("button").first().focus();
  await keys(page, "End", "ArrowLeft", "Enter");
  await shows(page.locator(".break-table tbody tr").first(), /^Sat /);
  await button(page, "Breaks").focus();
  await keys(page, "ArrowRight", "ArrowRight");
  await hasFocus(button(page, "Cover"));
});

test("the focus stays nearby when its button goes away", async (t) => {
  const page = await tools.open(t);
  const result = page.getByRole("group", { name: "Result" });
  await enter(page.locator(".savings[aria-busy=false]").getByRole("button", { name: /every hour/ }));
  await headline(page, /24 people/);
  await hasFocus(page.getByRole("region", { name: "What would save" }));
  await enter(button(page, "Dismiss"));
  await hasFocus(result);
  await enter(button(page, "Undo"));
  await hasFocus(page.locator("header"));

  await enter(button(page, "One more in Nine hours 08:00–17:00"));
  await enter(button(page, "Drop my adjustments"));
  await hasFocus(page.getByRole("region", { name: "Plan", exact: true }));
  await press(page, "Trade-offs");
  await page.locator(".trade-off[aria-label^='Fewer people'][aria-busy=false]").waitFor();
  await enter(button(page, "Take the plan with 25 people"));
  await headline(page, /25 people/);
  await hasFocus(page.getByRole("region", { name: "Fewer people, more shortage" }));

  await openCase(page, "edge-too-few");
  await enter(button(page, "Make that change"));
  await notice(page, /The rule is changed/);
  await hasFocus(page.getByRole("region", { name: "Plan", exact: true }));
  await press(page, "My scenarios");
  await enter(button(page, /^Delete: /).last());
  await keys(page, "Enter");
  await hasFocus(page.getByRole("dialog"));
});

test("on a phone, the timeline's crews are in the first screen", async (t) => {
  const page = await tools.open(t, { viewport: { width: 375, height: 620 } });
  const bottom = () => Math.max(...[...document.querySelectorAll(".chart .tl-bar")].slice(0, 3).map(
    (bar) => bar.getBoundingClientRect().bottom,
  ));
  for (const example of ["filling-station", "ward-week", "call-centre"]) {
    await openExample(page, example);
    await shows(page.locator(".headline[aria-busy=false]"), /crews/);
    await page.locator(".plan:not(.stale) .tl-bar").first().waitFor();
    assert.ok((await page.evaluate(bottom)) <= 620, example);
  }
});
