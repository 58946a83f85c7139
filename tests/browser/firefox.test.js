// Playwright drives only its own build of Firefox, so this speaks WebDriver BiDi through Puppeteer.
import assert from "node:assert/strict";
import { resolve } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { findProgram } from "./support/browser.js";
import { serveFor } from "./support/page.js";

test("Firefox solves, draws and edits, on the site and in the single file", async (t) => {
  const server = await serveFor(t);
  const executablePath = findProgram("FIREFOX", ["firefox", "firefox-esr"]);
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, timeout: 120_000 });
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  await page.setViewport({ width: 1400, height: 900 });
  const headlineMatches = (pattern) => new RegExp(pattern).test(document.querySelector(".totals")?.textContent);
  const solved = (people) => page.waitForFunction(headlineMatches, {}, `^${people} people.*Proven cheapest`);
  for (const url of [server.url, pathToFileURL(resolve("dist/shiftline.html")).href]) {
    await page.goto(url);
    await solved(29);
    await page.waitForSelector(".tl-overlap");
    assert.equal((await page.$$(".tl-overlap")).length, 3);
    await page.click("button::-p-text(Shifts)");
    await page.locator("button::-p-text(A range of starts)").click();
    await solved(24);
  }
});
