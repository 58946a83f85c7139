// What the page, a frame and the JavaScript API say when the solver crashes.
import assert from "node:assert/strict";
import test from "node:test";
import { doomed, serveCrashing } from "./support/crash.js";
import { hears, hostPage, send } from "./support/host.js";
import { headline, openExample, openFile, press, readCase, shows, useBrowser } from "./support/page.js";

const tools = useBrowser();
const BEST_PLAN_BEFORE = "The solver failed. This plan is the best that it had found before that.";
const PART = /The solver failed. What is shown is the best that it had found before that/;
const NOTHING = /The solver failed, so this could not be worked out/;

async function openDoomed(t, name, call, options) {
  const { url } = await serveCrashing(t, call, options);
  const page = await tools.open(t, { url, serviceWorkers: "block" });
  const logged = page.waitForEvent("console", (message) => message.text().includes("RuntimeError: unreachable"));
  await openFile(page, "doomed.json", doomed(name));
  return { page, logged };
}

async function assertPlainWords(page) {
  assert.doesNotMatch(await page.locator("body").textContent(), /RuntimeError|unreachable|longer|time limit/i);
}

test("a crash in the search is told in the headline, every tab, the advice and on paper", async (t) => {
  const { page, logged } = await openDoomed(t, "week-mixed", "search", { waitsForProgress: true });
  await logged;
  await headline(page, /\d shifts.*The solver failed: this is its best plan before that/);
  for (const tab of ["People", "Cover", "Compare", "Breaks", "Trade-offs"]) {
    await press(page, tab);
    assert.equal(await page.getByRole("alert").textContent(), BEST_PLAN_BEFORE, tab);
    await assertPlainWords(page);
  }
  assert.equal(await page.locator(".trade-off, .why, .savings").filter({ hasText: NOTHING }).count(), 4);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.ok((await page.locator("#print").textContent()).includes(BEST_PLAN_BEFORE));
  await openExample(page, "filling-station");
  await headline(page, /29 people.*Proven cheapest/);
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("a crash before the first plan does not pass an older plan off as the answer", async (t) => {
  const { page, logged } = await openDoomed(t, "three-shifts", "search");
  await logged;
  await headline(page, /^The solver failed with no plan$/);
  assert.equal(await page.getByRole("alert").textContent(), "The solver failed before it found a plan.");
  assert.equal(await page.locator(".plan.stale").count(), 1);
  await assertPlainWords(page);
});

const JOBS = [
  { call: "explain", part: ".why", words: NOTHING },
  { call: "evaluate", part: ".plan", words: /The solver failed while it checked the service/ },
  { call: "whyNot", part: ".why-not", words: /The solver failed while it looked for/, name: "edge-too-few" },
  { call: "savings", part: ".savings", words: NOTHING },
  { call: "savings", part: ".savings:has(li)", words: PART, waitsForProgress: true },
  { call: "crewsAgainstCost", part: ".trade-off", words: NOTHING, tab: "Trade-offs" },
  {
    call: "staffAgainstShortage",
    part: ".trade-off:has(.point)",
    words: PART,
    tab: "Trade-offs",
    waitsForProgress: true,
  },
];

for (const { call, part, words, tab, name = "three-shifts", waitsForProgress } of JOBS) {
  test(`a crash in ${call}${waitsForProgress ? " part way" : ""} is told where its answer belongs`, async (t) => {
    const { page, logged } = await openDoomed(t, name, call, { waitsForProgress });
    if (tab) await press(page, tab);
    await logged;
    await shows(page.locator(part), words);
    const text = await page.locator(part).filter({ hasText: words }).textContent();
    assert.doesNotMatch(text, /RuntimeError|unreachable|No plan with fewer|None of the small changes/);
  });
}

test("a frame's last plan carries the failure, and with no plan there is an error", async (t) => {
  for (const waitsForProgress of [true, false]) {
    const { url } = await serveCrashing(t, "search", { waitsForProgress });
    const page = await tools.newPage(t, { serviceWorkers: "block" });
    await page.goto(await hostPage(t, `<iframe src="${url}/?embed=timeline"></iframe>`));
    await hears(page, "ready");
    await send(page, { type: "load", scenario: doomed("week-mixed") });
    if (waitsForProgress) assert.equal((await hears(page, "plan", true)).plan.failure, BEST_PLAN_BEFORE);
    else assert.equal((await hears(page, "error")).message, "The solver failed before it found a plan.");
  }
});

/** How a call of the API ends, in a page whose solver crashes in it. */
async function outcomeOf(t, call, scenario, options) {
  const server = await serveCrashing(t, call, options);
  server.pages["/blank.html"] = "<!doctype html>";
  const page = await tools.newPage(t);
  await page.goto(`${server.url}/blank.html`);
  const run = async ([call, scenario]) => {
    const api = await import("/shiftline.js");
    const plan = ["savings", "explain", "evaluate"].includes(call) ? [await api.solve(scenario)] : [];
    return api[call](scenario, ...plan).then(
      (answer) => ({ answer }),
      ({ name, message, cause, partial }) => ({ name, message, cause, partial }),
    );
  };
  return page.evaluate(run, [call, scenario]);
}

test("the API resolves with the best plan before a crash, and says that it is that", async (t) => {
  const { answer } = await outcomeOf(t, "solve", doomed("week-mixed"), { waitsForProgress: true });
  assert.deepEqual([answer.status, answer.failure], ["feasible", BEST_PLAN_BEFORE]);
  assert.ok(answer.assignments.length > 0);
  const spared = await outcomeOf(t, "solve", readCase("three-shifts"));
  assert.deepEqual([spared.answer.staff, "failure" in spared.answer], [29, false]);
});

test("the API rejects after any other crash, with the advice so far", async (t) => {
  const lists = ["savings", "staffAgainstShortage", "crewsAgainstCost"];
  for (const call of ["solve", "explain", "evaluate", "whyNot", ...lists]) {
    const waitsForProgress = lists.includes(call);
    const { partial, ...error } = await outcomeOf(t, call, doomed("three-shifts"), { waitsForProgress });
    const message = "The solver failed before it had finished.";
    assert.deepEqual(error, { name: "SolverFailure", message, cause: "RuntimeError: unreachable" }, call);
    assert.equal(partial?.length > 0, waitsForProgress, call);
  }
});
