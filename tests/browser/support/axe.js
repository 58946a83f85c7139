import axe from "axe-core";

/** The serious and critical faults that axe-core finds in the page, or in the parts that a selector names. */
export async function seriousViolations(page, selector) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const run = (selector) => window.axe.run(selector ?? document, { resultTypes: ["violations"] });
  const { violations } = await page.evaluate(run, selector);
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  return serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}`));
}
