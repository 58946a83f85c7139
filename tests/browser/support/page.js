// What the browser tests share: one browser and server per file, and the steps that a user takes.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { after, before } from "node:test";
import { DESKTOP, launch } from "./browser.js";
import { drawn, trackDrawing } from "./drawing.js";
import { IN_MENU, openMenu, pickExample } from "./menu.js";
import { serve } from "./server.js";
import { liftTimeLimit } from "./time-limit.js";

const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 60_000);

export const readCase = (name) => JSON.parse(readFileSync(`tests/cases/${name}.json`, "utf8"));

/** Where the site has the file of the build whose name matches. */
export const assetPath = (pattern) => `/assets/${readdirSync("dist/assets").find((name) => pattern.test(name))}`;

export function useBrowser(browserArguments = []) {
  const tools = {
    /** A page in a profile of its own. The test fails if the page throws. */
    async newPage(test, { keepsTimeLimit = false, ...options } = {}) {
      const context = await tools.browser.newContext({ ...DESKTOP, ...options });
      context.setDefaultTimeout(PATIENCE_MS);
      await context.addInitScript(trackDrawing);
      if (!keepsTimeLimit) await context.addInitScript(liftTimeLimit);
      const errors = [];
      context.on("weberror", (event) => errors.push(event.error().message));
      test.after(async () => {
        await context.close();
        assert.deepEqual(errors, []);
      });
      return context.newPage();
    },
    /** The page, once it shows its first plan with its service, which is the last thing to move the layout. */
    async open(test, { url = tools.site.url, ...options } = {}) {
      const page = await tools.newPage(test, options);
      await page.goto(url);
      await headline(page, /29 people.*Proven cheapest/);
      await shows(page.locator(".chart"), /Have to wait/);
      return page;
    },
  };
  before(async () => {
    [tools.browser, tools.site] = await Promise.all([launch(browserArguments), serve()]);
  });
  after(async () => {
    tools.site.stop();
    await tools.browser.close();
  });
  return tools;
}

/** A server that lasts for one test. */
export async function serveFor(test, options) {
  const server = await serve(options);
  test.after(server.stop);
  return server;
}

/** Waits until the element's text matches, and says what it was if it never does. */
export async function shows(locator, pattern) {
  try {
    await locator.filter({ hasText: pattern }).first().waitFor();
  } catch {
    assert.fail(`expected ${pattern}, but found ${JSON.stringify(await locator.allTextContents())}`);
  }
  await drawn(locator.page());
}

/** Waits for a condition that needs a promise to tell, which Playwright's waitForFunction does not wait for. */
export async function until(page, condition) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await page.evaluate(condition))) assert.ok(Date.now() < deadline, `never true: ${condition}`);
}

/** Presses a button, and opens the menu first for one that is in there. */
export async function press(within, name) {
  if (IN_MENU.includes(name)) await openMenu(within);
  const button = within.getByRole("button", { name, exact: true });
  await button.click();
  await drawn(button.page());
}

export async function openExample(page, key) {
  const button = await pickExample(page, key);
  await drawn(button.page());
}

export const headline = (page, pattern) => shows(page.locator(".totals"), pattern);
export const notice = (page, pattern) => shows(page.locator(".notices"), pattern);
export const field = (page, label) => page.getByLabel(label, { exact: true });

export function openFile(page, name, content) {
  const isRaw = Buffer.isBuffer(content) || typeof content === "string";
  const buffer = Buffer.from(isRaw ? content : JSON.stringify(content));
  return field(page, "Open file").setInputFiles({ name, mimeType: "application/octet-stream", buffer });
}

export const openCase = (page, name) => openFile(page, `${name}.json`, readCase(name));

export async function download(page, button, within = page) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(within, button)]);
  return readFileSync(await file.path());
}

export async function shareLink(page) {
  await press(page, "Share");
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await press(page, "Close");
  return link;
}

export async function paste(locator, text) {
  await locator.page().context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await locator.click();
  await locator.evaluate((_, text) => navigator.clipboard.writeText(text), text);
  await locator.press("ControlOrMeta+V");
  await drawn(locator.page());
}

/** A scenario that the search cannot finish within a test. */
export const endless = () => readCase("week-mixed");
