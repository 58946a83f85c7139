// One cell of demand is edited in a solved week: how soon is the new plan as good as a fresh solve's?

import { readFileSync } from "node:fs";
import { basename } from "node:path";

import { LIMITS, figure, isWeek, printHead, printRow, run, time } from "./solver-common.js";

/** People more in the edited cell. */
const CHANGES = [1, -1, 3, 2];
const TARGET_MS = 100;
/** A prime, which spreads the edits over the week. */
const STRIDE = 7919;

/**
 * What the page's search does after one edit, beside a search of the same scenario from nothing.
 * @param {string} scenario
 * @param {import("./solver-run.js").Plan} earlier
 * @param {number} index
 */
function afterEdit(scenario, earlier, index) {
  const file = JSON.parse(scenario);
  /** @type {number[]} */
  const required = file.demand.required;
  // An edit where people are spare would need no work.
  const tight = [...required.keys()].filter((at) => required[at] > 1 && Number(earlier.on_duty?.[at]) <= required[at]);
  required[tight[((index + 1) * STRIDE) % tight.length]] += CHANGES[index];
  const edited = JSON.stringify(file);
  const { shortage, cost } = run({ scenario: edited, seconds: LIMITS.week.ours });
  const until = { shortage, cost: Number(cost) };
  // The page's worker has just solved the week as it was.
  const after = { warmUp: scenario, earlier: JSON.stringify(earlier) };
  const quick = run({ scenario: edited, seconds: TARGET_MS / 1000, until, ...after });
  if (quick.shortage > shortage) return { isMet: false, text: `${quick.shortage - shortage} more short` };
  const excess = quick.shortage < shortage ? 0 : Number(quick.cost) / until.cost - 1;
  if (excess > 1e-9) return { isMet: false, text: `${figure(Math.max(100 * excess, 0.01))}% dearer` };
  return { isMet: quick.ms <= TARGET_MS, text: time(quick.ms) };
}

/** @param {string[]} paths */
export function printEdits(paths) {
  printHead(["ms to a plan as good as a fresh solve's", ...CHANGES.map((it) => (it > 0 ? `+${it}` : `${it}`))]);
  const all = paths.flatMap((path) => {
    const scenario = readFileSync(path, "utf8");
    if (!isWeek(scenario) || !JSON.parse(scenario).demand.required) return [];
    const { plan } = run({ scenario, seconds: LIMITS.week.ours });
    const edits = plan?.on_duty ? CHANGES.map((_, index) => afterEdit(scenario, plan, index)) : [];
    printRow([basename(path, ".json"), ...edits.map((edit) => edit.text)]);
    return edits;
  });
  console.log(`\n${all.filter((edit) => edit.isMet).length} of ${all.length} within ${TARGET_MS} ms`);
}
