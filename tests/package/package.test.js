// The npm package as its users get it: packed, and installed outside the checkout.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import semver from "semver";
import { installPackage } from "./support/project.js";

const { folder, run } = installPackage();
const scenario = (name) => JSON.parse(readFileSync(`tests/cases/${name}.json`, "utf8"));
const cli = (input, ...values) =>
  spawnSync("target/debug/shiftline", values, { input: JSON.stringify(input), encoding: "utf8" });
writeFileSync(join(folder, "entry.js"), 'export * from "shiftline";');
const api = await import(pathToFileURL(join(folder, "entry.js")));

test("engines admits only the releases of Node that have process.getBuiltinModule", () => {
  const { engines } = JSON.parse(readFileSync(join(folder, "node_modules/shiftline/package.json"), "utf8"));
  const releases = ["18.20.8", "20.15.1", "20.16.0", "21.0.0", "21.7.3", "22.2.0", "22.3.0", "24.0.0"];
  const admitted = releases.filter((release) => semver.satisfies(release, engines.node));
  assert.deepEqual(admitted, ["20.16.0", "22.3.0", "24.0.0"]);
});

test("the documented example prints its answer, type-checks, and lets Node exit", () => {
  const [, example] = readFileSync("docs/javascript.md", "utf8").match(/```js\n(.*?)```/s);
  writeFileSync(join(folder, "example.js"), example);
  assert.equal(run("node", "example.js"), "optimal: 4 people\n");
  run(resolve("node_modules/.bin/tsc"), "--checkJs", "--noEmit", "--strict", "--module", "nodenext", "example.js");
});

test("solves the three-shift example to the same plain objects as the command line", async () => {
  const plan = await api.solve(scenario("three-shifts"));
  assert.deepEqual([plan.status, plan.staff], ["optimal", 29]);
  const printed = JSON.parse(cli(scenario("three-shifts"), "solve", "-", "--json").stdout);
  assert.deepEqual(plan.assignments, printed.assignments);
  assert.equal(plan.service.delay_probability.length, 24);
  assert.deepEqual(await api.requiredStaff(scenario("three-shifts")), plan.required);
  assert.equal((await api.check(scenario("three-shifts"), plan)).valid, true);
  assert.equal((await api.check(scenario("three-shifts"), { assignments: plan.assignments.slice(1) })).valid, false);
});

test("bad input rejects with the command line's message", async () => {
  const bad = { ...scenario("three-shifts"), period_minutes: 7 };
  const error = await api.solve(bad).catch((rejection) => rejection);
  assert.equal(cli(bad, "solve", "-").stderr, `error: standard input: ${error.message}\n`);
  assert.deepEqual([error.name, error.problems[0].place], ["BadInput", "period_minutes"]);
  const notANumber = { ...scenario("three-shifts"), limits: { max_staff: NaN } };
  await assert.rejects(api.solve(notANumber), /limits.max_staff: "NaN"/);
  await assert.rejects(api.solve(scenario("three-shifts"), { timeLimitSeconds: 0 }), RangeError);
});

test("a long solve reports progress, can be aborted, and ends at its limit with a plan", async () => {
  const controller = new AbortController();
  const options = { timeLimitSeconds: 1e6, signal: controller.signal, onProgress: () => controller.abort() };
  await assert.rejects(api.solve(scenario("week-mixed"), options), { name: "AbortError" });
  const plan = await api.solve(scenario("week-mixed"), { timeLimitSeconds: 2 });
  assert.equal(plan.status, "feasible");
  assert.ok(plan.lower_bound < plan.cost);
});

test("gives each kind of advice", async () => {
  const station = scenario("three-shifts");
  const plan = await api.solve(station);
  assert.equal((await api.explain(station, plan)).least_cost, 29);
  assert.ok((await api.savings(station, plan, { timeLimitSeconds: 60 })).some(({ variant }) => variant.cost === 27));
  assert.match((await api.whyNot(scenario("edge-too-few"))).mend.sentence, /28 people are allowed and 29 are needed/);
  assert.equal((await api.staffAgainstShortage(station)).find(({ limit }) => limit === 25).variant.shortage, 11);
  assert.equal((await api.crewsAgainstCost(station)).at(-1).variant.cost, 29);
  assert.deepEqual((await api.evaluate(station, plan)).service, plan.service);
});

test("makes, checks, mends and continues a rota", async () => {
  const clinic = JSON.parse(readFileSync("tests/stored/scenario-1-team.json", "utf8"));
  const options = { timeLimitSeconds: 600 };
  const rota = await api.solve(clinic, options);
  assert.deepEqual(await api.solve(clinic, options), rota);
  // Random choices depend on the size of a word, so the command line may pick another rota of this score.
  const printed = JSON.parse(cli(clinic, "solve", "-", "--json", "--time-limit", "600").stdout);
  assert.deepEqual([Object.keys(rota), rota.score], [Object.keys(printed), printed.score]);
  assert.deepEqual([rota.status, rota.score, rota.team[0].person], ["optimal", 3389, "Zoë"]);
  assert.equal((await api.check(clinic, rota)).score, 3389);
  assert.ok((await api.explain(clinic, rota)).least_cost <= rota.cost);
  assert.equal((await api.nextPeriod(clinic, rota)).first_date, "2026-03-16");

  const mended = await api.mend(clinic, rota, { absences: [{ person: "Zoë", days: [0] }] });
  assert.ok(!mended.assignments.some(({ person, start }) => person === "Zoë" && start < 1440));
  assert.ok(Array.isArray(mended.changes));
  assert.equal((await api.check(mended.scenario, mended)).valid, true);
  const misspelt = api.mend(clinic, rota, { absences: [{ person: "Zoe", days: [0] }] });
  await assert.rejects(misspelt, { name: "BadInput", message: /"Zoe" is not in the team/ });
});

test("a long rota reports progress and can be aborted", async () => {
  const controller = new AbortController();
  const options = { timeLimitSeconds: 1e6, signal: controller.signal, onProgress: () => controller.abort() };
  const hospital = readFileSync("tests/rotas/hospital-quarter.json", "utf8");
  await assert.rejects(api.solve(hospital, options), { name: "AbortError" });
});

test("says how many to employ", async () => {
  const count = await api.headCount(scenario("three-shifts"), { timeLimitSeconds: 600 });
  assert.deepEqual([count.people, count.at_least], [41, 41]);
  assert.equal((await api.check(count.scenario, count)).valid, true);
});
