// How soon an edit is drawn, and how long the main thread is ever held.
import { openPage, spread, watchTasks } from "./common.js";

const EDITS = 20;

/** @type {import("./common.js").Measure} */
export async function* measureDrawing(browser, url) {
  const page = await openPage(browser, url);
  const times = [];
  for (let edit = 0; edit < EDITS; edit++) {
    times.push(await page.getByLabel("00:00", { exact: true }).evaluate(timeEdit, String(500 + edit * 20)));
    // Every other edit lands while the advice for the last one is being worked out.
    await page.waitForTimeout(edit % 2 ? 1000 : 350);
  }
  yield ["Edit to redrawn plan, three-shifts", spread(times)];
  await page.close();

  for (const name of ["day-mixed-large", "week-full-large"]) {
    const page = await openPage(browser, url);
    const longest = await page.evaluateHandle(watchTasks);
    await page.getByLabel("Open file").setInputFiles(`tests/cases/${name}.json`);
    await page.locator(".totals", { hasNotText: "29 people" }).waitFor();
    await page.locator(".headline[aria-busy=false]").waitFor();
    await page.locator(".savings[aria-busy=false]").waitFor();
    const { ms } = await longest.jsonValue();
    yield [`Longest main-thread task, ${name}`, ms ? `${ms} ms` : "under 50 ms"];
    await page.close();
  }
}

/**
 * Runs in the page. Ends with the frame that shows the finished plan for the new text.
 * @param {HTMLInputElement} input
 * @param {string} text
 * @returns {Promise<number>}
 */
function timeEdit(input, text) {
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (document.querySelector(".plan.stale, .headline[aria-busy=true]")) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    observer.observe(document.querySelector(".results") ?? document, { subtree: true, attributes: true });
    const start = performance.now();
    input.value = text;
    input.dispatchEvent(new InputEvent("input", { bubbles: true }));
  });
}
