// The JavaScript API. Its types and documentation are in types.d.ts.
import { solverModule } from "./api-module.js";
import { toJson } from "./json.js";
import { Pool } from "./pool.js";

/** @typedef {typeof import("./types.js")} Api */

const DEFAULT_SECONDS = 10;
/** Time for a worker to start and answer before it is taken to be stuck. */
const GRACE_MS = 500;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const BEST_PLAN_BEFORE = "The solver failed. This plan is the best that it had found before that.";

const pool = new Pool(solverModule);

/**
 * @param {import("./pool.js").Failure} failure
 * @param {unknown} partial What had been reported before it.
 * @returns {Error}
 */
function failureError(failure, partial) {
  const [message, cause] =
    "crash" in failure
      ? ["The solver failed before it had finished.", failure.crash]
      : [`The solver failed to load: ${failure.unavailable}`, failure.unavailable];
  return Object.assign(new Error(message, { cause }), { name: "SolverFailure" }, partial ? { partial } : {});
}

/**
 * @param {string} call
 * @param {unknown[]} inputs
 * @param {import("./types.js").Options<any>} [options] Given for calls that take a time limit.
 * @returns {Promise<any>}
 */
function run(call, inputs, options) {
  return new Promise((resolve, reject) => {
    const { timeLimitSeconds = DEFAULT_SECONDS, signal, onProgress } = options ?? {};
    if (!(timeLimitSeconds > 0)) {
      throw new RangeError(`timeLimitSeconds is ${timeLimitSeconds}. Give a number of seconds above 0, such as 10.`);
    }
    signal?.throwIfAborted();
    /** @type {any} */
    let best;
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    let watchdog;
    const deadline = performance.now() + timeLimitSeconds * 1000 + GRACE_MS;
    /** @type {(settle: (value: any) => void, value: unknown) => void} */
    const end = (settle, value) => {
      kill();
      clearTimeout(watchdog);
      signal?.removeEventListener("abort", abort);
      settle(value);
    };
    const abort = () => end(reject, signal?.reason);
    const values = [...inputs.map(toJson), ...(options ? [timeLimitSeconds] : [])];
    const kill = pool.call(call, values, (reply) => {
      if ("result" in reply) return end(resolve, reply.result);
      if ("refusal" in reply) return end(reject, Object.assign(new Error(), reply.refusal, { name: "BadInput" }));
      if (!("progress" in reply)) {
        // A plan has room to say that it is not the last word. A list of advice has none.
        if (best?.assignments) return end(resolve, { ...best, failure: BEST_PLAN_BEFORE });
        return end(reject, failureError(reply, best));
      }
      best = reply.progress;
      watchdog ??= setTimeout(() => end(resolve, best), Math.min(deadline - performance.now(), LONGEST_TIMER_MS));
      onProgress?.(best);
    });
    signal?.addEventListener("abort", abort);
  });
}

/** @type {Api["solve"]} */
export const solve = (scenario, options) => run("solve", [scenario], options ?? {});

/** @type {Api["check"]} */
export const check = (scenario, plan) => run("check", [scenario, plan]);

/** @type {Api["nextPeriod"]} */
export const nextPeriod = (scenario, rota) => run("nextPeriod", [scenario, rota]);

/** @type {Api["mend"]} */
export async function mend(scenario, rota, upset, options) {
  const mending = await run("mending", [scenario, rota, upset], { signal: options?.signal });
  return { ...(await solve(mending, options)), scenario: mending };
}

/** @type {Api["headCount"]} */
export const headCount = (scenario, options) => run("headCount", [scenario], options ?? {});

/** @type {Api["requiredStaff"]} */
export const requiredStaff = (scenario) => run("requiredStaff", [scenario]);

/** @type {Api["evaluate"]} */
export const evaluate = (scenario, plan, options) => run("evaluate", [scenario, plan], options ?? {});

/** @type {Api["explain"]} */
export const explain = (scenario, plan) => run("explain", [scenario, plan]);

/** @type {Api["whyNot"]} */
export const whyNot = (scenario, options) => run("whyNot", [scenario], options ?? {});

/** @type {Api["savings"]} */
export const savings = (scenario, plan, options) => run("savings", [scenario, plan], options ?? {});

/** @type {Api["staffAgainstShortage"]} */
export const staffAgainstShortage = (scenario, options) => run("staffAgainstShortage", [scenario], options ?? {});

/** @type {Api["crewsAgainstCost"]} */
export const crewsAgainstCost = (scenario, options) => run("crewsAgainstCost", [scenario], options ?? {});
