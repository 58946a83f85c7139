// Runs and tables, for the solver's benchmarks.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** @typedef {import("./solver-run.js").Job} Job */
/** @typedef {import("./solver-run.js").Result} Result */

const SHORT_MS = 500;
/** Seconds for Shiftline and for HiGHS. */
export const LIMITS = { day: { ours: 10, highs: 20 }, week: { ours: 5, highs: 20 } };

/** @param {string} path From this folder. */
export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/**
 * @param {string} program
 * @param {string[]} args
 * @param {string} [input]
 */
function json(program, args, input) {
  return JSON.parse(execFileSync(program, args, { input, encoding: "utf8", maxBuffer: 2 ** 30 }));
}

const WARM_UP = here("../web/examples/call-centre.json");

/**
 * @param {string} path
 * @returns {string[]}
 */
export const lpFiles = (path) => json(here("../target/bench/python/bin/python"), [here("solver_model.py"), path]);

/**
 * A short run is noisy, so it is made five times and the median counts.
 * @param {Job} job
 * @returns {Result}
 */
export function run(job) {
  const warmUp = job.scenario ? readFileSync(WARM_UP, "utf8") : lpFiles(WARM_UP)[0];
  /** @returns {Result} */
  const once = () => json(process.execPath, [here("solver-run.js")], JSON.stringify({ warmUp, ...job }));
  const first = once();
  return first.ms > SHORT_MS ? first : [first, once(), once(), once(), once()].sort((a, b) => a.ms - b.ms)[2];
}

/** @param {number | null} value */
export const figure = (value) => value?.toLocaleString("en", { maximumFractionDigits: 2 }) ?? "none";

/** @param {number | null} ms */
export const time = (ms) => figure(ms === null ? null : Number(ms.toFixed(ms < 10 ? 1 : 0)));

/** @param {Result} result */
export const cost = ({ cost, shortage }) => figure(cost) + (shortage ? ` (${shortage} short)` : "");

/** @param {Result} result */
export const gap = ({ cost, bound }) => (cost ? 1 - Number(bound) / cost : 0);

/** @param {string[]} cells */
export const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

/** @param {string[]} titles */
export function printHead(titles) {
  console.log();
  printRow(titles);
  printRow(titles.map(() => "---"));
}

/** @param {string} scenario */
export function isWeek(scenario) {
  const { demand, period_minutes } = JSON.parse(scenario);
  return (demand.required ?? demand.arrivals).length * period_minutes > 1440;
}
