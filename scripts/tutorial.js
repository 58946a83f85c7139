// The steps of docs/tutorial.md, taken on the real page: for its pictures, and for the test of its figures.
import { openMenu } from "../tests/browser/support/menu.js";

/**
 * @callback Look Called wherever the tutorial has a picture.
 * @param {string} picture The file's name in docs/tutorial/, without its ending.
 * @param {import("playwright-core").Locator} part What the picture shows: one element, or several together.
 * @returns {Promise<unknown>}
 */

const NEEDED = [2, 3, 3, 4, 6, 6, 4, 3, 3, 4, 4, 2];
const NAMES = ["Ada", "Ben", "Cleo", "Dev", "Eli", "Fay", "Gus"];

/**
 * @param {import("playwright-core").Page} page Showing the site.
 * @param {Look} look
 */
export async function followTutorial(page, look) {
  const editor = page.locator(".editor");
  /** @param {string} name */
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  /** @param {Record<string, string>} texts By the label of the field. Of several fields, the last is taken. */
  const type = async (texts) => {
    for (const [label, text] of Object.entries(texts)) {
      await page.getByLabel(label, { exact: true }).last().fill(text);
      await page.getByLabel(label, { exact: true }).last().blur();
    }
  };
  const settled = async () => {
    await page.locator(".plan:not(.stale) .why li").first().waitFor();
    await page.locator(".savings[aria-busy=false]").filter({ hasNotText: "Worked out once" }).waitFor();
  };

  await openMenu(page);
  await press("New");
  await type({ "Scenario name": "Corner café", "Open from": "8", "Open until": "20" });
  await type(Object.fromEntries(NEEDED.map((people, hour) => [`${8 + hour}:00`.padStart(5, "0"), String(people)])));
  await look("demand", editor);

  await press("Shifts");
  await press("Add a shift type");
  await type({ Name: "Full day", "Start times": "8, 12" });
  await press("Add a break");
  await type({ "Earliest start": "3", "Latest start": "5" });
  await look("shifts", editor);

  await press("Rules");
  await type({ "Hourly rate": "15", Currency: "£" });
  await settled();
  await look("plan", page.locator(".headline, .card:has(.chart)"));
  await look("advice", page.locator(".advice"));

  await press("Apply: Allow a start every hour");
  await page.locator(".notices").getByText("Applied").waitFor();
  await settled();
  await press("People");
  await page.getByText("Names", { exact: true }).click();
  await page.getByLabel("Paste names").fill(NAMES.join("\n"));
  await page.getByText("Names", { exact: true }).click();
  await look("people", page.locator(".card", { has: page.locator("table.people") }));
}
