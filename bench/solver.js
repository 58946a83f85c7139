// The solver's benchmark, printed as Markdown. Start it with solver.sh, which builds what it needs.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

import { asSeparateTypes, overDays, quarters, ranges } from "./solver-shapes.js";

/** @typedef {import("./solver-run.js").Job} Job */
/** @typedef {import("./solver-run.js").Result} Result */
/** @typedef {{ name: string, isWeek: boolean, ours: Result, early: Result, highs?: Result }} Row */

/** Seconds for Shiftline, for Shiftline's cost that is compared, and for HiGHS. */
const LIMITS = { day: { ours: 10, early: 1, highs: 20 }, week: { ours: 5, early: 5, highs: 60 } };
const DEFAULT_CASES = /^(day-|week-|three-shifts)/;
const SHORT_MS = 500;
const GROWN = [
  "day-full-large", "day-bank-large", "day-mixed-large", "week-emergency", "week-full-large", "week-mixed",
];
const GROWTH_GAP = 0.01;
const GROWTH_SECONDS = 30;
const SHAPES_SECONDS = 120;

/** @param {string} path From this folder. */
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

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
const lpFiles = (path) => json(here("../target/bench/python/bin/python"), [here("solver_model.py"), path]);

/**
 * A short run is noisy, so it is made five times and the median counts.
 * @param {Job} job
 * @returns {Result}
 */
function run(job) {
  const warmUp = job.scenario ? readFileSync(WARM_UP, "utf8") : lpFiles(WARM_UP)[0];
  /** @returns {Result} */
  const once = () => json(process.execPath, [here("solver-run.js")], JSON.stringify({ warmUp, ...job }));
  const first = once();
  return first.ms > SHORT_MS ? first : [first, once(), once(), once(), once()].sort((a, b) => a.ms - b.ms)[2];
}

/** @param {number | null} value */
const figure = (value) => value?.toLocaleString("en", { maximumFractionDigits: 2 }) ?? "none";

/** @param {number | null} ms */
const time = (ms) => figure(ms === null ? null : Number(ms.toFixed(ms < 10 ? 1 : 0)));

/** @param {Result} result */
const cost = ({ cost, shortage }) => figure(cost) + (shortage ? ` (${shortage} short)` : "");

/** @param {Result} result */
const gap = ({ cost, bound }) => (cost ? 1 - Number(bound) / cost : 0);

/** @param {string[]} cells */
const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

/** @param {string[]} titles */
function printHead(titles) {
  console.log();
  printRow(titles);
  printRow(titles.map(() => "---"));
}

/** @param {Result} result */
function cells(result) {
  const proof = result.isProven ? time(result.ms) : "no";
  const memory = result.megabytes.toFixed(0);
  return [time(result.firstMs), proof, cost(result), figure(result.bound), memory];
}

/**
 * @param {string} path
 * @param {boolean} withHighs
 * @returns {Row}
 */
function compare(path, withHighs) {
  const scenario = readFileSync(path, "utf8");
  const { demand, period_minutes } = JSON.parse(scenario);
  const isWeek = (demand.required ?? demand.arrivals).length * period_minutes > 1440;
  const limits = isWeek ? LIMITS.week : LIMITS.day;
  const ours = run({ scenario, seconds: limits.ours });
  const isSame = limits.early === limits.ours || ours.ms <= 1000 * limits.early;
  const early = isSame ? ours : run({ scenario, seconds: limits.early });
  /** @type {Row} */
  const row = { name: basename(path, ".json"), isWeek, ours, early };
  if (withHighs) {
    row.highs = run({ stages: lpFiles(path), seconds: limits.highs });
  }
  const lead = row.highs?.isProven && ours.isProven ? (row.highs.ms / ours.ms).toFixed(1) : "";
  printRow([row.name, ...cells(ours), cost(early), ...(row.highs ? [...cells(row.highs), lead] : [])]);
  return row;
}

/** @param {Row} row */
function isNoWorse({ early, highs }) {
  const shortage = early.shortage - (highs?.shortage ?? 0);
  return shortage < 0 || (shortage === 0 && (early.cost ?? Infinity) <= (highs?.cost ?? Infinity) + 1e-4);
}

/** @param {Row[]} rows */
function printSummary(rows) {
  const [weeks, days] = [true, false].map((isWeek) => rows.filter((row) => row.isWeek === isWeek));
  /** @type {(some: Row[], holds: (row: Row) => boolean) => string} */
  const share = (some, holds) => `${some.filter(holds).length} of ${some.length}`;
  /** @type {(some: Row[], of: (result: Result) => number) => number} */
  const worst = (some, of) => Math.max(0, ...some.map((row) => of(row.ours)));
  const first = [days, weeks].map((some) => time(worst(some, (ours) => ours.firstMs ?? 0)));
  printHead(["measure", "result"]);
  printRow(["slowest first plan: day, week", `${first.join(" ms, ")} ms`]);
  printRow(["days proven within 10 s", share(days, (row) => row.ours.isProven)]);
  printRow(["widest gap of a week after 5 s", `${figure(100 * worst(weeks, gap))}%`]);
  printRow(["most memory", `${worst(rows, (ours) => ours.megabytes).toFixed(0)} MB`]);
  if (rows.every((row) => row.highs)) {
    const proven = rows.filter(({ highs }) => highs?.isProven && highs.ms <= 20_000);
    const ratios = proven.map(({ ours, highs }) => Number(highs?.ms) / ours.ms);
    const mean = ratios.reduce((product, lead) => product * lead ** (1 / ratios.length), 1);
    printRow(["proven, of those that HiGHS proves within 20 s", share(proven, (row) => row.ours.isProven)]);
    printRow(["times faster on those: geometric mean, least", `${mean.toFixed(1)}, ${Math.min(...ratios).toFixed(1)}`]);
    printRow(["days no worse after 1 s than HiGHS after 20 s", share(days, isNoWorse)]);
    printRow(["weeks no worse after 5 s than HiGHS after 60 s", share(weeks, isNoWorse)]);
  }
}

/**
 * The time to a small gap for a case with its people multiplied and its days repeated.
 * @param {string} name
 * @param {{ people?: number, repeats?: number }} growth
 */
function timeToGap(name, { people = 1, repeats = 1 }) {
  const file = JSON.parse(readFileSync(here(`../tests/cases/${name}.json`), "utf8"));
  file.demand.required = Array(repeats).fill(file.demand.required).flat().map((count) => count * people);
  for (const shift of file.shifts) {
    shift.max_total &&= shift.max_total * people * repeats;
  }
  const result = run({ scenario: JSON.stringify(file), seconds: GROWTH_SECONDS, untilGap: GROWTH_GAP });
  return gap(result) <= GROWTH_GAP ? result.ms : null;
}

function printGrowth() {
  printHead(["time to a 1% gap, ms", "as it is", "ten times the people", "28 days"]);
  for (const name of GROWN) {
    const base = timeToGap(name, {});
    const grown = [{ people: 10 }, ...(name.startsWith("week") ? [{ repeats: 4 }] : [])].map((growth) => {
      const ms = timeToGap(name, growth);
      return ms && base ? `${time(ms)} (×${(ms / base).toFixed(1)})` : time(ms);
    });
    printRow([name, time(base), grown[0], grown[1] ?? ""]);
  }
}

/**
 * The time on the processor to a proof, or to a gap if one is given.
 * @param {object} file
 * @param {number} [untilGap]
 */
function cpuTime(file, untilGap) {
  const result = run({ scenario: JSON.stringify(file), seconds: SHAPES_SECONDS, untilGap });
  const hasArrived = result.isProven || (result.cost !== null && gap(result) <= (untilGap ?? 0));
  return { ms: hasArrived ? Number(result.cpuMs) : null, cost: cost(result) };
}

/** @type {(one: number | null, other: number | null) => string} */
const ratio = (one, other) => (one && other ? (one / other).toFixed(2) : "");

function printShapes() {
  printHead(["processor time to a proof, ms", "as a range", "cost", "as separate types", "cost", "ratio"]);
  for (const [name, file] of Object.entries(ranges())) {
    const [range, separate] = [cpuTime(file), cpuTime(asSeparateTypes(file))];
    printRow([name, time(range.ms), range.cost, time(separate.ms), separate.cost, ratio(range.ms, separate.ms)]);
  }
  printHead(["processor time to a 1% gap, ms", "7 days", "92 days", "ratio"]);
  for (const [name, file] of Object.entries(quarters())) {
    const [week, quarter] = [7, 92].map((days) => cpuTime(overDays(file, days), GROWTH_GAP).ms);
    printRow([name, time(week), time(quarter), ratio(quarter, week)]);
  }
}

const flags = process.argv.slice(2).filter((arg) => arg.startsWith("--"));
const path = process.argv.slice(2).find((arg) => !arg.startsWith("--"));
const titles = ["first plan, ms", "proof, ms", "cost", "bound", "MB"];
console.log(`${cpus().length} cores, ${cpus()[0].model}, Node ${process.version}`);
if (flags.includes("--memory") && path) {
  printHead(["case, 5 minutes", ...titles]);
  printRow([basename(path, ".json"), ...cells(run({ scenario: readFileSync(path, "utf8"), seconds: 300 }))]);
} else if (flags.includes("--shapes")) {
  printShapes();
} else {
  const withHighs = !flags.includes("--alone");
  const folder = path ?? here("../tests/cases");
  const files = readdirSync(folder).filter((file) => file.endsWith(".json") && (path || DEFAULT_CASES.test(file)));
  const theirs = withHighs ? [...titles.map((title) => `HiGHS ${title}`), "ratio"] : [];
  printHead(["case", ...titles, "cost at 1 s (weeks 5 s)", ...theirs]);
  const rows = files.sort().map((file) => compare(join(folder, file), withHighs));
  printSummary(rows.filter((row) => row.name !== "three-shifts"));
  if (!path) {
    printGrowth();
  }
}
