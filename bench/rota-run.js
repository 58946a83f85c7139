// One rota in a fresh process: reads a job from standard input and writes its result to the named file.
// A small scenario is solved first, untimed, because wasm is compiled as it is first run.

import { readFileSync, writeFileSync } from "node:fs";

/**
 * @typedef {object} Job
 * @property {string} scenario JSON text.
 * @property {number} seconds
 * @property {boolean} [untilFirst] Ends the run at the first rota.
 * @property {{ rota: string, upset: string }} [mend] Mends this rota instead. Making its scenario is timed too.
 */

/**
 * @typedef {object} Step A rota that was shown during the search, or its last word.
 * @property {number} ms
 * @property {number} score
 * @property {number} shortage
 */

/**
 * @typedef {object} Result
 * @property {import("../js/types.js").Plan} plan
 * @property {number} ms
 * @property {Step[]} steps
 * @property {number} megabytes Of wasm memory, which never shrinks.
 */

const WARM_UP_SECONDS = 0.3;

const built = new URL("../target/bench/", import.meta.url);
const solver = await import(new URL("solver.js", built).href);
const { memory } = solver.initSync({ module: readFileSync(new URL("solver_bg.wasm", built)) });
const warmUp = readFileSync(new URL("../tests/rotas/shop-week.json", import.meta.url), "utf8");
solver.solve(warmUp, WARM_UP_SECONDS, () => {});

/** @type {Job} */
const { scenario, seconds, untilFirst, mend } = JSON.parse(readFileSync(0, "utf8"));
/** @type {Step[]} */
const steps = [];
const start = performance.now();

/** @param {import("../js/types.js").Plan} plan */
function note(plan) {
  if ("cost" in plan) steps.push({ ms: performance.now() - start, score: Number(plan.score), shortage: plan.shortage });
}

/** @param {import("../js/types.js").Plan} plan */
function finish(plan) {
  note(plan);
  /** @type {Result} */
  const result = { plan, ms: performance.now() - start, steps, megabytes: memory.buffer.byteLength / 2 ** 20 };
  // A file, because a pipe takes only so much at once, and the search cannot be left to wait for it.
  writeFileSync(process.argv[2], JSON.stringify(result));
  process.exit(0);
}

const solved = mend ? JSON.stringify(solver.mending(scenario, mend.rota, mend.upset)) : scenario;
finish(solver.solve(solved, seconds, untilFirst ? finish : note));
