// The scenarios of the rota benchmark.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {import("../js/types.js").Scenario} Scenario */

/**
 * @typedef {object} Case
 * @property {string} name
 * @property {() => Scenario} scenario
 * @property {Record<string, string>} [known] Its row of a table of results.
 */

/** @param {string} path From this folder. */
export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** @param {string} path */
function readTable(path) {
  const [titles, ...rows] = readFileSync(path, "utf8").trim().split(/\r?\n/).map((line) => line.split("\t"));
  return rows.map((row) => Object.fromEntries(titles.map((title, column) => [title, row[column]])));
}

/**
 * @param {string} name
 * @returns {Scenario}
 */
const stored = (name) => JSON.parse(readFileSync(here(`../tests/rotas/${name}.json`), "utf8"));

/** @type {Case[]} */
export const rotas = readTable(here("../tests/rotas/expected.tsv")).map((known) => ({
  name: known.case,
  scenario: () => stored(known.case),
  known,
}));

/**
 * @param {string | undefined} folder
 * @param {(number: number) => boolean} isWanted
 * @returns {Case[]}
 */
export function instances(folder, isWanted) {
  if (!folder) return [];
  const files = readdirSync(folder);
  const rows = readTable(join(folder, "best-known.tsv")).filter((known) => isWanted(Number(known.instance)));
  return rows.flatMap((known) => {
    const name = `Instance${known.instance}`;
    const command = [here("../tests/reference/curtois.py"), join(folder, `${name}.txt`)];
    const scenario = () => JSON.parse(execFileSync("python3", command, { encoding: "utf8", maxBuffer: 2 ** 30 }));
    return files.includes(`${name}.txt`) ? [{ name, scenario, known }] : [];
  });
}

/**
 * A stored scenario with its days repeated, and its team and demand grown or shrunk in proportion.
 * It has no limits or fixed shifts. Each person gets one more day of leave, so that few are alike.
 * @param {string} name
 * @param {number} people
 * @param {number} days
 * @returns {Case}
 */
export function resized(name, people, days) {
  const scenario = () => {
    const file = stored(name);
    const { demand, team_rules } = file;
    const team = (file.team ?? []).flatMap((member) => Array(member.count ?? 1).fill({ ...team_rules, ...member }));
    const periodsInDay = 1440 / file.period_minutes;
    const oldDays = Object.values(demand.by_shift ?? {})[0]?.length ?? Number(demand.required?.length) / periodsInDay;
    /** @type {(list: number[], length: number) => number[]} */
    const grown = (list, length) =>
      Array.from({ length }, (_, at) => Math.round((list[at % list.length] * people) / team.length));
    demand.required &&= grown(demand.required, days * periodsInDay);
    demand.by_shift &&= Object.fromEntries(
      Object.entries(demand.by_shift).map(([shift, list]) => [shift, grown(list, days)]),
    );
    /** @type {(total: number | undefined, round: (value: number) => number) => number | undefined} */
    const longer = (total, round) => total && round((total * days) / oldDays);
    /** @param {{ day: number }} entry */
    const isInside = ({ day }) => day < days;
    file.team = Array.from({ length: people }, (_, index) => {
      /** @type {import("../js/types.js").Member} */
      const member = team[index % team.length];
      const leave = (member.unavailable ?? []).filter((rule) => (rule.days ?? []).every((day) => day < days));
      const most = Object.entries(member.max_shifts ?? {}).map(([shift, total]) => [shift, longer(total, Math.ceil)]);
      return {
        ...member,
        name: `Person ${index + 1}`,
        count: undefined,
        min_minutes: longer(member.min_minutes, Math.floor),
        max_minutes: longer(member.max_minutes, Math.ceil),
        max_weekends: longer(member.max_weekends, Math.ceil),
        max_shifts: Object.fromEntries(most),
        unavailable: [...leave, { days: [index % days] }],
        wishes: member.wishes?.filter(isInside),
        fixed: undefined,
      };
    });
    return { ...file, team_rules: undefined, cyclic: false, limits: undefined };
  };
  return { name: `${name}-${people}x${days}`, scenario };
}
