import { DESKTOP } from "../../tests/browser/support/browser.js";

/** @typedef {(browser: import("playwright-core").Browser, url: string) => AsyncGenerator<string[]>} Measure */

/**
 * The page, once it has nothing left to do.
 * @param {import("playwright-core").Browser} browser
 * @param {string} url
 */
export async function openPage(browser, url) {
  const page = await browser.newPage(DESKTOP);
  page.setDefaultTimeout(120_000);
  await page.goto(url);
  await page.getByText("Ready for offline use").waitFor();
  await page.locator(".savings[aria-busy=false] li").first().waitFor();
  return page;
}

/**
 * @param {number[]} times In milliseconds.
 * @returns {string}
 */
export function spread(times) {
  const sorted = times.toSorted((a, b) => a - b).map(Math.round);
  return `median ${sorted[sorted.length >> 1]} ms, slowest ${sorted.at(-1)} ms`;
}

/** Runs in the page. The browser reports only tasks of 50 ms or more. */
export function watchTasks() {
  const longest = { ms: 0 };
  new PerformanceObserver((tasks) => {
    longest.ms = Math.max(longest.ms, ...tasks.getEntries().map((task) => task.duration));
  }).observe({ type: "longtask" });
  return longest;
}
