// From picking a call log to its preview. Memory is read from /proc, so this part needs Linux.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openPage } from "./common.js";

const YEAR_MS = 365 * 86_400_000;

/** @type {import("./common.js").Measure} */
export async function* measureImport(browser, url) {
  const folder = mkdtempSync(join(tmpdir(), "shiftline-"));
  const path = join(folder, "calls.csv");
  for (const rows of [250_000, 500_000, 1_000_000]) {
    const log = callLog(rows);
    writeFileSync(path, log);
    const page = await openPage(browser, url);
    const before = await rendererMegabytes(browser);
    const start = performance.now();
    await page.getByLabel("Open file").setInputFiles(path);
    const hasPreview = () => document.querySelector(".import[aria-busy=false] .demand-chart");
    await page.waitForFunction(hasPreview, null, { polling: 20 });
    const seconds = (performance.now() - start) / 1000;
    const peak = await rendererMegabytes(browser);
    const size = `${rows.toLocaleString("en")} rows (${Math.round(log.length / 1e6)} MB)`;
    yield [`Import a log of ${size}`, `${seconds.toFixed(1)} s, ${peak - before} MB on top of the tab's ${before} MB`];
    await page.close();
  }
  rmSync(folder, { recursive: true });
}

/**
 * A year of calls, out of order.
 * @param {number} rows
 * @returns {string}
 */
function callLog(rows) {
  const lines = Array.from({ length: rows }, (_, row) => {
    const moment = new Date(Date.UTC(2025, 0, 1) + ((row * 0.618033988749) % 1) * YEAR_MS).toISOString();
    const when = `${moment.slice(0, 10)} ${moment.slice(11, 19)}`;
    return `${row + 1},${when},${["Sales", "Help"][row % 2]},${60 + (row % 300)}`;
  });
  return `Call id,Start time,Queue,Handle seconds\n${lines.join("\n")}\n`;
}

/**
 * The most that any tab's process, with its workers, has ever held.
 * @param {import("playwright-core").Browser} browser
 * @returns {Promise<number>}
 */
async function rendererMegabytes(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const peaks = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => Number(readFileSync(`/proc/${id}/status`, "utf8").match(/VmHWM:\s*(\d+)/)?.[1]));
  return Math.round((Math.max(...peaks) * 1024) / 1e6);
}
