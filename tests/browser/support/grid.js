// The rota's grid, as a manager reads and handles it.
import { drawn } from "./drawing.js";

/** One person's day, counted from 0 among the days on show. */
export function cell(page, name, day) {
  const row = page.locator(".people-rows tr").filter({ has: page.getByRole("rowheader", { name, exact: true }) });
  return row.locator("td").nth(day);
}

/** For each name, what each day's cell says. */
export async function readGrid(page) {
  await page.locator(".headline[aria-busy=false] ~ * .plan:not(.stale) .rota-grid").waitFor();
  const read = (rows) =>
    rows.map((row) => [row.cells[0].textContent, [...row.querySelectorAll("td[id]")].map((td) => td.title)]);
  return Object.fromEntries(await page.locator(".people-rows tr").evaluateAll(read));
}

export const isShift = (words) => /\d:\d\d/.test(words);

export async function drag(from, to) {
  const page = from.page();
  await from.hover();
  await page.mouse.down();
  await to.hover();
  await page.mouse.up();
  await drawn(page);
}
