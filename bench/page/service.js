// Service over the changing day, through the JavaScript API and its worker.
import { readFileSync } from "node:fs";
import { openPage, spread } from "./common.js";

const RUNS = 5;

/** @type {import("./common.js").Measure} */
export async function* measureService(browser, url) {
  const page = await openPage(browser, url);
  const module = `${url}/shiftline.js`;
  /** @type {[string, number, number | undefined][]} */
  const kinds = [
    ["3-minute calls", 180, undefined],
    ["3-minute calls with patience", 180, 300],
    ["30-second calls", 30, undefined],
  ];
  for (const [kind, handle, patience] of kinds) {
    for (const erlangs of [44, 488]) {
      const scenario = busyDay(erlangs, handle, patience);
      const job = { module, scenario, runs: RUNS, isRepair: false };
      const { times, people, declined } = await page.evaluate(timeCalls, job);
      const result = `${declined ? "declined; " : ""}${spread(times)}`;
      yield [`Evaluate 96 periods, ${people} people at the peak, ${kind}`, result];
    }
  }
  const scenario = JSON.parse(readFileSync("tests/cases/service-emergency.json", "utf8"));
  scenario.demand.carry_queue = true;
  const { times } = await page.evaluate(timeCalls, { module, scenario, runs: RUNS, isRepair: true });
  yield ["Repair service-emergency", spread(times)];
}

/**
 * Runs in the page.
 * @param {{module: string, scenario: any, runs: number, isRepair: boolean}} task
 */
async function timeCalls({ module, scenario, runs, isRepair }) {
  const { solve, evaluate } = await import(module);
  const plan = await solve(scenario);
  const times = [];
  let declined = false;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    declined = !(await (isRepair ? solve(scenario) : evaluate(scenario, plan, { timeLimitSeconds: 60 }))).service;
    times.push(performance.now() - start);
  }
  return { times, people: Math.max(...plan.on_duty), declined };
}

/**
 * One-period shifts leave nobody spare, which is the most work for the evaluation.
 * @param {number} peakErlangs
 * @param {number} handle
 * @param {number | undefined} patience
 */
function busyDay(peakErlangs, handle, patience) {
  const peak = (peakErlangs * 900) / handle;
  const wave = Array.from({ length: 96 }, (_, period) => 0.6 - 0.4 * Math.cos((period / 96) * 2 * Math.PI));
  const arrivals = wave.map((share) => peak * share);
  const target = { service_level: 0.8, within_seconds: 20 };
  return {
    version: 1,
    period_minutes: 15,
    demand: { arrivals, handle_seconds: handle, patience_seconds: patience, target },
    shifts: [{ name: "Quarter", minutes: 15, starts: { from: "00:00", to: "23:45", every_minutes: 15 } }],
  };
}
