// Scenarios of made-up people that bring their rota with them, so that no search decides what a test sees.
import { headline, openFile } from "./page.js";

const FIRST_NAMES = ["Ana", "Benedict", "Chloé", "Dmitri", "Eszter", "Farouk", "Grace", "Hye-jin", "Iñigo"];
const LAST_NAMES = ["Ash", "Wolfeschlegel-Montgomery", "Okafor", "Lind", "Moreau", "Tanaka", "Quist"];
const nameOf = (person) => `${FIRST_NAMES[person % 9]} ${LAST_NAMES[person % 7]}`;

const LUNCH = { name: "Lunch", minutes: 30, earliest: 240, latest: 240 };

/** Shift types, and the shifts of them that people take in turn. */
export const WARD = {
  types: [
    { name: "Early", starts: ["07:00"], minutes: 480, breaks: [LUNCH] },
    { name: "Late", starts: ["13:30"], minutes: 480 },
    { name: "Night", starts: ["21:00"], minutes: 600 },
  ],
  shifts: [
    { shift: "Early", start: 420, breaks: [240] },
    { shift: "Late", start: 810 },
    { shift: "Night", start: 1260 },
  ],
};

export const SHOP = {
  types: [
    {
      name: "Floor",
      starts: { from: "08:00", to: "13:00", every_minutes: 30 },
      minutes: { from: 240, to: 600, every_minutes: 120 },
    },
  ],
  shifts: Array.from({ length: 44 }, (_, index) => ({
    shift: "Floor",
    start: 480 + 30 * (index % 11),
    minutes: 240 + 120 * (index % 4),
  })),
};

/**
 * Everyone has every third day off. The first person has leave on the third day, the second is sick on
 * the second, and the fourth day has two shifts that nobody may work.
 */
export function madeUpRota({ types, shifts }, people, days) {
  const each = (length, value) => Array.from({ length }, (_, index) => value(index));
  const number = (person, day) =>
    ((person + day) % 3 === 2 ? 0 : 1 + ((person * 7 + Math.floor(day / 3)) % shifts.length));
  const lines = each(people, (person) => ({ person: nameOf(person), days: each(days, (day) => number(person, day)) }));
  const working = (name, day) => lines.filter((line) => shifts[line.days[day] - 1]?.shift === name).length;
  const byShift = Object.fromEntries(types.map(({ name }) => [name, each(days, (day) => working(name, day))]));
  const team = lines.map(({ person }) => ({ name: person, hourly_rate: 17.77 }));
  team[0].unavailable = [{ days: [2], leave: true }];
  lines[1].sick = [1];
  return {
    version: 1,
    name: "Rose ward",
    period_minutes: 30,
    first_date: "2027-03-01",
    cyclic: false,
    demand: { by_shift: { ...byShift, Twilight: each(days, (day) => (day === 3 ? 2 : 0)) } },
    shifts: [...types, { name: "Twilight", starts: ["17:00"], minutes: 300 }],
    team_rules: { max_shifts: { Twilight: 0 } },
    team,
    rota: { shifts, lines },
  };
}

/** Opens it, and waits until the page has nothing more to do to its rota. */
export async function openRota(page, scenario) {
  await openFile(page, "rota.json", scenario);
  const shifts = scenario.rota.lines.flatMap((line) => line.days).filter(Boolean).length;
  await headline(page, new RegExp(`${shifts.toLocaleString("en")} (shifts|people)`));
  await page.locator(".headline[aria-busy=false]").waitFor();
}

/** Ana and Ben work the weekdays, and Cy and Dev the weekend. */
export function smallWard() {
  const line = (person, shift, isWeekend) => ({
    person,
    days: [0, 1, 2, 3, 4, 5, 6].map((day) => (day >= 5 === isWeekend ? shift : 0)),
  });
  const lines = [line("Ana", 1, false), line("Ben", 2, false), line("Cy", 1, true), line("Dev", 2, true)];
  return {
    version: 1,
    name: "Rose ward",
    period_minutes: 60,
    first_date: "2027-03-01",
    cyclic: false,
    demand: { by_shift: { Early: Array(7).fill(1), Late: Array(7).fill(1) } },
    shifts: [{ name: "Early", starts: ["07:00"], minutes: 480 }, { name: "Late", starts: ["14:00"], minutes: 480 }],
    team_rules: { min_rest_minutes: 660, max_week_days: 5 },
    team: lines.map(({ person }) => ({ name: person })),
    rota: { shifts: [{ shift: "Early", start: 420 }, { shift: "Late", start: 840 }], lines },
  };
}
