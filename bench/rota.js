// The rota benchmark, printed as Markdown. Start it with rota.sh, which builds what it needs.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { here, instances, resized, rotas } from "./rota-cases.js";

/** @typedef {import("../js/types.js").Plan} Plan */
/** @typedef {import("../js/types.js").Scenario} Scenario */
/** @typedef {import("./rota-cases.js").Case} Case */
/** @typedef {import("./rota-run.js").Result} Result */

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    group: { type: "string", multiple: true },
    case: { type: "string", multiple: true },
    side: { type: "string" },
    scale: { type: "string", default: "1" },
  },
});
const [folder] = positionals;
const [withOurs, withPeer] = [options.side !== "peer", options.side !== "ours"];
const scratch = mkdtempSync(join(tmpdir(), "rota-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** A score is mostly pay if this share of it is cost. */
const MOSTLY = 0.5;
const ABSENCES = 5;

/** @param {Scenario} scenario */
function asFile(scenario) {
  const path = join(scratch, "scenario.json");
  writeFileSync(path, JSON.stringify(scenario));
  return path;
}

/**
 * Every rota but a mended one, which it cannot judge, has to pass the Python reference.
 * @param {Scenario} scenario
 * @param {number} seconds
 * @param {Partial<import("./rota-run.js").Job>} [more]
 * @returns {Result}
 */
function ours(scenario, seconds, more) {
  const job = { scenario: JSON.stringify(scenario), seconds: seconds * Number(options.scale), ...more };
  const path = join(scratch, "result.json");
  execFileSync(process.execPath, [here("rota-run.js"), path], { input: JSON.stringify(job) });
  /** @type {Result} */
  const result = JSON.parse(readFileSync(path, "utf8"));
  if ("cost" in result.plan && !job.mend) {
    const command = [here("../tests/reference/rota.py"), asFile(scenario), "-"];
    const recount = spawnSync("python3", command, { input: JSON.stringify(result.plan), encoding: "utf8" });
    if (recount.status !== 0) throw new Error(`The reference rejects a rota:\n${recount.stdout}${recount.stderr}`);
  }
  return result;
}

/**
 * Building the model is not counted in its time.
 * @param {Scenario} scenario
 * @param {number} seconds
 * @returns {Plan | undefined}
 */
function peer(scenario, seconds) {
  if (!withPeer) return undefined;
  const limit = String(seconds * Number(options.scale));
  const command = [here("../tests/reference/rota_optimum.py"), asFile(scenario), "--seconds", limit];
  const python = here("../target/bench/cp-sat/bin/python");
  return JSON.parse(execFileSync(python, command, { encoding: "utf8", maxBuffer: 2 ** 30 }));
}

/** @param {Plan | undefined} plan */
const found = (plan) => (plan && "cost" in plan ? plan : undefined);

/** @param {number | undefined} value */
const figure = (value, digits = 2) =>
  Number.isFinite(value) ? Number(value).toLocaleString("en", { maximumFractionDigits: digits }) : "";

/** @param {number} share */
const percent = (share) => (Number.isFinite(share) ? `${figure(100 * share)}%` : "");

/** @param {boolean} isMet */
const verdict = (isMet) => (withOurs ? (isMet ? "yes" : "**no**") : "");

/** @param {Plan | undefined} plan */
function score(plan) {
  const rota = found(plan);
  if (!rota) return plan ? "none" : "";
  return figure(rota.score) + (rota.shortage ? ` (${rota.shortage} short)` : "");
}

/** @param {Plan | undefined} plan */
function gap(plan) {
  const rota = found(plan);
  return rota?.score === 0 ? 0 : 1 - Number(rota?.lower_bound) / Number(rota?.score);
}

/** @param {(string | undefined)[]} cells */
const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

/**
 * @param {string} title
 * @param {string[]} columns
 * @param {Case[]} cases
 * @param {(scenario: Scenario, known: Record<string, string>) => (string | undefined)[]} row
 */
function printTable(title, columns, cases, row) {
  const chosen = cases.filter(({ name }) => options.case?.includes(name) ?? true);
  if (chosen.length === 0) return;
  console.log(`\n${title}\n`);
  printRow(["case", ...columns]);
  printRow(["case", ...columns].map(() => "---"));
  for (const { name, scenario, known } of chosen) printRow([name, ...row(scenario(), known ?? {})]);
}

const months = [resized("ward-month", 60, 30), resized("desk-week", 60, 30), resized("store-week", 60, 30)];

function firstRota() {
  const cases = [...months, ...instances(folder, (number) => number === 12 || number === 24)];
  printTable("First rota", ["ms", "target", "met"], withOurs ? cases : [], (scenario, known) => {
    const target = known.instance === "24" ? 10_000 : 200;
    const ms = ours(scenario, 60, { untilFirst: true }).steps[0]?.ms;
    return [figure(ms, 0) || "none", figure(target), verdict(ms <= target)];
  });
}

function storedRotas() {
  const columns = ["score, 5 s", "bound", "gap", "MB", "CP-SAT, 60 s", "its gap", "no worse", "gap of 2% or less"];
  const title = "tests/rotas" + (withPeer ? "" : ", beside CP-SAT's stored results");
  printTable(title, columns, rotas, (scenario, known) => {
    const result = withOurs ? ours(scenario, 5) : undefined;
    const [shortage, best, lower_bound] = [known.shortage, known.best_score, known.lower_bound].map(Number);
    const theirs = peer(scenario, 60) ?? /** @type {Plan} */ ({ cost: NaN, score: best, shortage, lower_bound });
    const [rota, other] = [found(result?.plan), found(theirs)];
    const shorter = rota && other && scenario.demand.short_cost === undefined ? rota.shortage - other.shortage : 0;
    const isNoWorse = (shorter || Number(rota?.score) - (other?.score ?? Infinity)) <= 1e-6;
    const isPay = rota && rota.cost >= MOSTLY * Number(rota.score);
    const own = [score(result?.plan), figure(rota?.lower_bound), percent(gap(rota)), figure(result?.megabytes, 0)];
    return [...own, score(theirs), percent(gap(theirs)), verdict(isNoWorse), isPay ? verdict(gap(rota) <= 0.02) : ""];
  });
}

/**
 * @param {string} title
 * @param {number} seconds
 * @param {Case[]} cases
 * @param {(result: Result, known: Record<string, string>) => boolean | undefined} isMet
 * @returns {number[]} Each score as a multiple of the best known.
 */
function curtois(title, seconds, cases, isMet) {
  /** @type {number[]} */
  const ratios = [];
  const own = [`score, ${seconds} s`, "above the best", "bound", "ms to its last score", "MB"];
  const others = ["best known", `CP-SAT, ${seconds} s`, "Gurobi, 10 min", "ejection chain, 10 min"];
  printTable(title, [...own, ...others, "met"], cases, (scenario, known) => {
    const result = withOurs ? ours(scenario, seconds) : undefined;
    const rota = found(result?.plan);
    const ratio = (rota?.score ?? Infinity) / Number(known.best_known);
    ratios.push(ratio);
    const settled = result?.steps.find((step) => step.score === rota?.score)?.ms;
    const met = result && isMet(result, known);
    return [
      ...[score(result?.plan), percent(ratio - 1), figure(rota?.lower_bound), figure(settled, 0)],
      ...[figure(result?.megabytes, 0), known.best_known, score(peer(scenario, seconds))],
      ...[known.gurobi_10min, known.ejection_10min, met === undefined ? "" : verdict(met)],
    ];
  });
  return ratios;
}

/** @type {(result: Result, known: Record<string, string>, share: number) => boolean} */
const isWithin = ({ plan }, known, share) => Number(found(plan)?.score) <= (1 + share) * Number(known.best_known);

function smallInstances() {
  const title = "Curtois and Qu up to 12. Target: 1, 2 and 3 at their optimum within 1 s";
  const ratios = curtois(title, 10, instances(folder, (number) => number <= 12), ({ steps }, known) => {
    const isQuick = steps.some(({ score, ms }) => score <= Number(known.best_known) && ms <= 1000);
    return Number(known.instance) <= 3 ? isQuick : undefined;
  });
  if (!withOurs || ratios.length === 0) return;
  const above = ratios.reduce((product, ratio) => product * ratio ** (1 / ratios.length), 1) - 1;
  console.log(`\nAbove the best known in the geometric mean: ${percent(above)}. Within 1%: ${verdict(above <= 0.01)}`);
}

function mediumInstances() {
  const title = "Curtois and Qu 13 to 19. Target: within 5%, and ahead of Gurobi and the ejection chain";
  curtois(title, 60, instances(folder, (number) => number >= 13 && number <= 19), (result, known) => {
    const others = [known.gurobi_10min, known.ejection_10min].map(Number);
    return isWithin(result, known, 0.05) && Number(found(result.plan)?.score) < Math.min(...others);
  });
}

function largeInstances() {
  const title = "Curtois and Qu from 20. Target: within 25%, in 1 GB";
  const cases = instances(folder, (number) => number >= 20);
  curtois(title, 300, cases, (result, known) => isWithin(result, known, 0.25) && result.megabytes <= 1024);
}

function mending() {
  const columns = ["median ms", "slowest ms", "changes", "added shortage", "proven", "within 300 ms"];
  const title = `Mending after one absence, for ${ABSENCES} shifts spread over a rota that had 5 s`;
  printTable(title, columns, withOurs ? months : [], (scenario) => {
    const published = found(ours(scenario, 5).plan);
    if (!published) return ["no rota to mend"];
    const results = Array.from({ length: ABSENCES }, (_, index) => {
      const { person, start } = published.assignments[Math.floor(((index + 0.5) / ABSENCES) * published.staff)];
      const upset = JSON.stringify({ absences: [{ person, days: [Math.floor(start / 1440)] }] });
      return ours(scenario, 10, { mend: { rota: JSON.stringify(published), upset } });
    });
    const sorted = results.map(({ ms }) => ms).toSorted((one, other) => one - other);
    const plans = results.map(({ plan }) => found(plan));
    return [
      ...[sorted[ABSENCES >> 1], sorted[ABSENCES - 1]].map((ms) => figure(ms, 0) || "none"),
      plans.map((plan) => plan?.changes?.length).join(", "),
      plans.map((plan) => Number(plan?.shortage) - published.shortage).join(", "),
      `${plans.filter((plan) => plan?.status === "optimal").length} of ${ABSENCES}`,
      verdict(sorted[ABSENCES - 1] <= 300),
    ];
  });
}

function memory() {
  const cases = ["hospital-quarter", "desk-week", "store-week"].map((name) => resized(name, 120, 92));
  printTable("Memory after 60 s", ["MB", "score", "within 256 MB"], withOurs ? cases : [], (scenario) => {
    const { megabytes, plan } = ours(scenario, 60);
    return [figure(megabytes, 0), score(plan), verdict(megabytes <= 256)];
  });
}

/** @type {Record<string, () => void>} */
const GROUPS = {
  first: firstRota,
  rotas: storedRotas,
  "curtois-small": smallInstances,
  "curtois-medium": mediumInstances,
  "curtois-large": largeInstances,
  mend: mending,
  memory,
};

const groups = options.group ?? Object.keys(GROUPS);
const isSideKnown = [undefined, "ours", "peer"].includes(options.side);
if (!groups.every((name) => name in GROUPS) || !isSideKnown || !(Number(options.scale) > 0)) {
  console.error("See the top of bench/rota.sh for the options.");
  process.exit(2);
}
console.log(`${cpus().length} cores, ${cpus()[0].model}, Node ${process.version}`);
if (options.scale !== "1") console.log(`\nEvery time limit is multiplied by ${options.scale}.`);
if (!folder) console.log("\nNo folder was given, so Curtois and Qu's instances are left out.");
for (const name of groups) GROUPS[name]();
