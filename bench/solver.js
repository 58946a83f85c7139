// The solver's benchmark, printed as Markdown. Start it with solver.sh, which builds what it needs.

import { readFileSync, readdirSync } from "node:fs";
import { cpus } from "node:os";
import { basename, dirname, join, relative } from "node:path";

import { LIMITS, cost, figure, gap, here, isWeek, lpFiles, printHead, printRow, run, time } from "./solver-common.js";
import { printEdits } from "./solver-edits.js";
import { asSeparateTypes, overDays, quarters, ranges } from "./solver-shapes.js";

/** @typedef {import("./solver-run.js").Result} Result */
/** @typedef {{ path: string, isWeek: boolean, ours: Result, highs?: Result }} Row */

const DEFAULT_CASES = /^(day-|week-)/;
/** A case is in the first family that its name fits. */
const FAMILIES = Object.entries({
  wards: /ward/,
  "shops and restaurants": /shop|supermarket|restaurant/,
  "depots and airports": /depot|airport/,
  desks: /desk/,
  "call centres and others": /./,
});
const QUICK_MS = 2000;
const GROWN = [
  "day-full-large", "day-bank-large", "day-mixed-large", "week-emergency", "week-full-large", "week-mixed",
];
const GROWTH_GAP = 0.01;
const GROWTH_SECONDS = 30;
const SHAPES_SECONDS = 120;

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
  const limits = isWeek(scenario) ? LIMITS.week : LIMITS.day;
  const ours = run({ scenario, seconds: limits.ours });
  const highs = withHighs ? run({ stages: lpFiles(path), seconds: limits.highs }) : undefined;
  const row = { path, isWeek: isWeek(scenario), ours, highs };
  const theirs = highs ? [...cells(highs), highs.isProven ? lead(row).toFixed(1) : ""] : [];
  printRow([basename(path, ".json"), ...cells(ours), ...theirs]);
  return row;
}

/**
 * How many times as fast as HiGHS. With no proof it is zero, and so is any mean that it is in.
 * @param {Row} row
 */
const lead = ({ ours, highs }) => (ours.isProven ? Number(highs?.ms) / ours.ms : 0);

/** @param {Row} row */
function isNoWorse({ ours, highs }) {
  const shortage = ours.shortage - (highs?.shortage ?? 0);
  return shortage < 0 || (shortage === 0 && (ours.cost ?? Infinity) <= (highs?.cost ?? Infinity) + 1e-4);
}

/** @type {(some: Row[], holds: (row: Row) => boolean) => string} */
const share = (some, holds) => `${some.filter(holds).length} of ${some.length}`;

/**
 * @param {string} title
 * @param {Row[]} rows
 */
function printGroup(title, rows) {
  if (rows.length === 0) return;
  const proven = rows.filter(({ highs }) => highs?.isProven);
  const leads = proven.map(lead);
  const mean = leads.reduce((product, each) => product * each ** (1 / leads.length), 1);
  const figures = leads.length > 0 ? [mean, Math.min(...leads)].map((each) => each.toFixed(1)) : ["", ""];
  const ours = [rows, proven].map((some) => share(some, (row) => row.ours.isProven));
  printRow([title, ...ours, ...figures, share(rows, isNoWorse)]);
}

/** @param {Row[]} rows */
function printSummary(rows) {
  if (rows.every((row) => row.highs)) {
    const leads = ["times as fast: geometric mean", "least"];
    printHead(["family", "proven", "of those that HiGHS proves", ...leads, "plan no worse than HiGHS's"]);
    const familyOf = (/** @type {Row} */ row) => FAMILIES.find(([, name]) => name.test(basename(row.path)))?.[0];
    for (const [family] of FAMILIES) {
      printGroup(family, rows.filter((row) => familyOf(row) === family));
    }
    for (const folder of new Set(rows.map((row) => dirname(row.path)))) {
      printGroup(`all in \`${relative(here(".."), folder)}\``, rows.filter((row) => dirname(row.path) === folder));
    }
  }
  const [weeks, days] = [true, false].map((wanted) => rows.filter((row) => row.isWeek === wanted));
  /** @type {(some: Row[], of: (result: Result) => number) => number} */
  const worst = (some, of) => Math.max(0, ...some.map((row) => of(row.ours)));
  const first = [days, weeks].map((some) => time(worst(some, (ours) => ours.firstMs ?? 0)));
  printHead(["measure", "result"]);
  printRow(["slowest first plan: day, week", `${first.join(" ms, ")} ms`]);
  printRow(["days proven within 2 s", share(days, ({ ours }) => ours.isProven && ours.ms <= QUICK_MS)]);
  printRow(["widest gap of a week after 5 s", `${figure(100 * worst(weeks, gap))}%`]);
  printRow(["most memory", `${worst(rows, (ours) => ours.megabytes).toFixed(0)} MB`]);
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

/** @type {(folder: string, names?: RegExp) => string[]} */
const scenariosIn = (folder, names = /./) =>
  readdirSync(folder).filter((file) => file.endsWith(".json") && names.test(file)).sort().map((it) => join(folder, it));

/** @param {string} [folder] */
function cases(folder) {
  if (folder) return scenariosIn(folder);
  const trades = ["trades", "cases"].flatMap((name) => scenariosIn(here(name)));
  return [...trades, ...scenariosIn(here("../tests/cases"), DEFAULT_CASES)];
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
} else if (flags.includes("--growth")) {
  printGrowth();
} else if (flags.includes("--edits")) {
  printEdits(cases(path));
} else {
  const withHighs = !flags.includes("--alone");
  const theirs = withHighs ? [...titles.map((title) => `HiGHS ${title}`), "ratio"] : [];
  printHead(["case", ...titles, ...theirs]);
  printSummary(cases(path).map((file) => compare(file, withHighs)));
}
