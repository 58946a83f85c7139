// No label of a timeline runs into another or off the picture, as the browser really lays them out.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import test from "node:test";
import { drawn } from "./support/drawing.js";
import { headline, openExample, openFile, readCase, useBrowser } from "./support/page.js";

const tools = useBrowser();

/** Runs in the page. */
function clashes() {
  const svg = document.querySelector("svg.timeline");
  const picture = svg.getBoundingClientRect();
  const box = (node) => ({ ...node.getBoundingClientRect().toJSON(), text: node.textContent, node });
  const labels = [...svg.querySelectorAll("text")].map(box);
  const breaks = [...svg.querySelectorAll(".tl-break")].map(box);
  // A line's box is taller than its letters. Numbers less than 2 px apart read as one.
  const meet = (a, b, gap) =>
    a.left < b.right + gap && b.left < a.right + gap && a.top + 3 < b.bottom - 2 && b.top + 3 < a.bottom - 2;
  return labels.flatMap((label, index) => [
    ...labels.slice(0, index).filter((other) => meet(label, other, 2)).map(({ text }) => `${text} and ${label.text}`),
    ...(label.left < picture.left - 1 || label.right > picture.right + 1 ? [`${label.text} is cut off`] : []),
    ...(label.node.matches(".tl-strong:not(.tl-centre)") && breaks.some((block) => meet(label, block, -1))
      ? [`${label.text} is under a break`]
      : []),
  ]);
}

async function assertLegible(page, what) {
  for (const width of [1440, 1024, 375]) {
    await page.setViewportSize({ width, height: 900 });
    const tab = page.getByRole("button", { name: "Plan", exact: true });
    if (await tab.isVisible()) await tab.click();
    await page.waitForFunction(() => {
      const svg = document.querySelector(".plan:not(.stale) svg.timeline");
      return svg && Math.abs(svg.viewBox.baseVal.width - svg.parentElement.clientWidth) < 2;
    });
    await drawn(page);
    assert.deepEqual(await page.evaluate(clashes), [], `${what} at ${width} px`);
  }
}

for (const locale of ["en-GB", "en-US"]) {
  test(`every example is legible in ${locale}`, async (t) => {
    const page = await tools.open(t, { locale });
    for (const key of readdirSync("web/examples").map((file) => basename(file, ".json"))) {
      await openExample(page, key);
      await headline(page, /shifts|people/);
      await assertLegible(page, key);
    }
  });
}

test("hundreds of people on short shifts with several breaks are legible", async (t) => {
  const page = await tools.open(t);
  const tenAnHour = { ...readCase("three-shifts"), demand: { required: Array(24).fill(10) } };
  for (const scenario of [tenAnHour, readCase("day-mixed-large"), readCase("day-5min-large")]) {
    await openFile(page, "crowd.json", scenario);
    await headline(page, /shifts|people/);
    await assertLegible(page, scenario.name);
  }
});
