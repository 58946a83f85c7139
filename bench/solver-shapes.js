// The scenarios that compare a range of lengths with separate types, and 92 days with 7.

import { readFileSync } from "node:fs";

/** @typedef {Record<string, any>} File A scenario, or a part of one. */

/** @type {(path: string) => File} */
const read = (path) => JSON.parse(readFileSync(new URL(`../${path}.json`, import.meta.url), "utf8"));

/**
 * A shop's demand with one shift type of 4 to 8 hours, which takes a meal if over 6.
 * @param {string} path
 * @returns {File}
 */
function flexibleShop(path) {
  const shift = {
    name: "Shop",
    starts: { from: "00:00", to: "23:30", every_minutes: 30 },
    minutes: { from: 240, to: 480, every_minutes: 30 },
    breaks: [{ name: "Meal", minutes: 30, earliest: 180, latest: 300, latest_before_end: 120, over_minutes: 360 }],
  };
  return { ...read(path), shifts: [shift], opening_hours: [{ from: "08:00", to: "21:00" }] };
}

/** Scenarios whose only shift type has a range of lengths. */
export const ranges = () => ({
  "any-length": read("tests/shapes/any-length"),
  "day-shop": flexibleShop("bench/trades/day-shop"),
  "week-shop": flexibleShop("bench/trades/week-shop"),
});

/** Weeks to repeat. */
export const quarters = () => ({
  "week-shop": flexibleShop("bench/trades/week-shop"),
  "week-ward": read("bench/trades/week-ward"),
  "week-emergency": read("tests/cases/week-emergency"),
  "week-full-large": read("tests/cases/week-full-large"),
  "week-mixed": read("tests/cases/week-mixed"),
});

/**
 * The same crews, with a shift type for each length.
 * @param {File} file
 */
export function asSeparateTypes(file) {
  const [shift] = file.shifts;
  const { from, to, every_minutes } = shift.minutes;
  const shifts = [];
  for (let minutes = from; minutes <= to; minutes += every_minutes) {
    const breaks = [];
    for (const { over_minutes, latest_before_end, ...rule } of shift.breaks) {
      if (minutes > over_minutes) breaks.push({ ...rule, latest: Math.min(rule.latest, minutes - latest_before_end) });
    }
    shifts.push({ ...shift, name: `${minutes} minutes`, minutes, breaks });
  }
  return { ...file, shifts };
}

/**
 * A week repeated for so many days, with its totals in proportion.
 * @param {File} week
 * @param {number} days
 */
export function overDays(week, days) {
  const file = structuredClone(week);
  const { required } = week.demand;
  const length = (required.length * days) / 7;
  file.demand.required = Array.from({ length }, (_, at) => required[at % required.length]);
  const everyDay = Array.from({ length: days }, (_, day) => day);
  for (const shift of file.shifts) {
    shift.days &&= everyDay.filter((day) => shift.days.includes(day % 7));
    shift.max_total &&= Math.ceil((shift.max_total * days) / 7);
  }
  return file;
}
