// One solve in a fresh process: reads a job from standard input and prints its result.
// Both solvers first get a small scenario, untimed, because wasm is compiled as it is first run.

import { readFileSync, writeFileSync } from "node:fs";

/**
 * @typedef {object} Job
 * @property {number} seconds
 * @property {string} [scenario] JSON text, for Shiftline.
 * @property {number} [untilGap] Ends the run at the first plan with this gap or less.
 * @property {string} [earlier] The plan from before an edit, as JSON text.
 * @property {{ shortage: number, cost: number }} [until] Ends the run at the first plan that is as good as this.
 * @property {string[]} [stages] LP files, for HiGHS.
 * @property {string} [warmUp] A scenario, or an LP file for HiGHS.
 */

/**
 * @typedef {object} Result
 * @property {number} ms
 * @property {number} [cpuMs] Shiftline's time on the processor, which other programs disturb less.
 * @property {number | null} firstMs
 * @property {boolean} isProven
 * @property {number | null} cost
 * @property {number | null} bound
 * @property {number} shortage
 * @property {Plan} [plan] Shiftline's.
 * @property {number} megabytes Of wasm memory, which never shrinks.
 */

/** @typedef {{ status: string, cost?: number, lower_bound?: number, shortage?: number, on_duty?: number[] }} Plan */

const MEGABYTE = 2 ** 20;
const WARM_UP_SECONDS = 1;
const IMPROVING_SOLUTION = 4;

/**
 * @param {Result} result
 * @returns {never}
 */
function finish(result) {
  writeFileSync(1, JSON.stringify(result));
  process.exit(0);
}

/**
 * @param {string} scenario
 * @param {Job} job
 */
async function runShiftline(scenario, { seconds, untilGap, warmUp, earlier, until }) {
  const built = new URL("../target/bench/", import.meta.url);
  const solver = await import(new URL("solver.js", built).href);
  const { memory } = solver.initSync({ module: readFileSync(new URL("solver_bg.wasm", built)) });
  if (warmUp) solver.solve(warmUp, WARM_UP_SECONDS, () => {});
  /** @type {number | null} */
  let firstMs = null;
  const start = performance.now();
  const cpuBefore = process.cpuUsage();
  /** @param {Plan} plan */
  const result = (plan) => ({
    ms: performance.now() - start,
    cpuMs: (process.cpuUsage(cpuBefore).user + process.cpuUsage(cpuBefore).system) / 1000,
    firstMs,
    isProven: plan.status === "optimal" || plan.status === "infeasible",
    cost: plan.cost ?? null,
    bound: plan.lower_bound ?? null,
    shortage: plan.shortage ?? 0,
    megabytes: memory.buffer.byteLength / MEGABYTE,
    plan,
  });
  /** @param {Plan} plan */
  const onProgress = (plan) => {
    firstMs ??= performance.now() - start;
    if (untilGap && Number(plan.lower_bound) >= (1 - untilGap) * Number(plan.cost)) {
      finish(result(plan));
    }
  };
  if (earlier === undefined || !until) finish(result(solver.solve(scenario, seconds, onProgress)));
  // Like the page, this keeps the best plan that it has heard of.
  /** @type {Plan} */
  let best = { status: "unknown", shortage: Infinity };
  /** @type {(one: Plan, other: Omit<Plan, "status">) => boolean} */
  const isAsGood = (one, other) =>
    (Number(one.shortage) - Number(other.shortage) || Number(one.cost) - Number(other.cost)) <= 1e-6;
  /** @param {Plan} plan */
  const keepBest = (plan) => {
    if (isAsGood(plan, best)) best = plan;
    if (isAsGood(best, until)) finish(result(best));
  };
  keepBest(solver.search(scenario, seconds, earlier, keepBest).plan);
  finish(result(best));
}

/**
 * Only `run` is timed, not the reading of the model.
 * @param {string[]} stages
 * @param {Job} job
 */
async function runHighs(stages, { seconds, warmUp }) {
  // Imported by name at run time, so that the type check does not need the package.
  const name = "highs";
  const highs = await (await import(name)).default();
  if (warmUp) {
    const model = highs.createModel({ format: "lp", data: warmUp });
    model.options.set({ output_flag: false });
    model.run();
    model.dispose();
  }
  /** @type {Result} */
  const result = { ms: 0, firstMs: null, isProven: true, cost: null, bound: null, shortage: 0, megabytes: 0 };
  for (const [index, text] of stages.entries()) {
    const data = text.replace("LEAST_SHORTAGE", String(result.shortage));
    const model = highs.createModel({ format: "lp", data });
    const time_limit = Math.max(seconds - result.ms / 1000, 0.001);
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit });
    const start = performance.now();
    const { modelStatus } = model.run({
      [IMPROVING_SOLUTION]: () => void (result.firstMs ??= performance.now() - start),
    });
    result.ms += performance.now() - start;
    const { optimal, infeasible } = highs.constants.modelStatus;
    result.isProven &&= modelStatus === optimal || modelStatus === infeasible;
    if (Number(model.info.get("primal_solution_status")) !== highs.constants.solutionStatus.feasible) {
      break;
    } else if (index + 1 < stages.length) {
      result.shortage = Math.round(model.getObjectiveValue());
    } else {
      result.cost = model.getObjectiveValue();
      result.bound = model.info.get("mip_dual_bound");
    }
    model.dispose();
  }
  finish({ ...result, megabytes: highs.memoryBytes / MEGABYTE });
}

/** @type {Job} */
const job = JSON.parse(readFileSync(0, "utf8"));
await (job.scenario ? runShiftline(job.scenario, job) : runHighs(job.stages ?? [], job));
