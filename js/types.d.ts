/** A time of day, such as "08:30" or "8pm". */
export type Clock = string;

/** What to plan. Durations are in minutes unless their name says otherwise; shares run from 0 to 1. */
export interface Scenario {
  version: number;
  name?: string;
  period_minutes: number;
  starts_at?: Clock;
  first_weekday?: string;
  /** YYYY-MM-DD. It sets `first_weekday`. */
  first_date?: string;
  cyclic?: boolean;
  /** In a horizon that is not cyclic, shifts may begin before it or end after it. */
  overhang?: boolean;
  /** Without `weekdays`, every day. A weekday in no entry is closed. */
  opening_hours?: { weekdays?: string[]; from: Clock; to: Clock }[];
  demand: Demand;
  shifts: ShiftType[];
  pay?: {
    hourly_rate?: number;
    night_premium?: number;
    night_from?: Clock;
    night_to?: Clock;
    weekend_premium?: number;
    /** Written with every cost in text and pictures, such as "£" or "CHF". */
    currency?: string;
  };
  limits?: { max_staff?: number; max_on_break?: number; max_crews?: number; max_present?: number };
  allow_shortage?: boolean;
  people?: string[];
  named_crews?: { shift: string; start: number; minutes?: number; count: number }[];
  adjusted_plan?: Assignment[];
  /** With a team, `solve` gives each shift to a named person. */
  team?: Member[];
  /** The default for everyone in the team. */
  team_rules?: Terms;
  /** The last days of the rota before. Starts count from the first of those days. */
  previous?: { days: number; assignments: Assignment[]; shares?: Share[] };
  /** A rota that people have been told of, to be changed as little as can be. */
  published?: Upset & { assignments: Assignment[] };
  /** The rota that the page keeps. Pass it on whole; solving honours only the sickness in it. */
  rota?: object;
}

/** One person, or `count` people who are alike. */
export interface Member extends Terms {
  name: string;
  count?: number;
}

/** A person's contract, availability and wishes. Days count from 0. */
export interface Terms {
  /** The post may stay empty. Filling it costs this. */
  hire_cost?: number;
  skills?: string[];
  hourly_rate?: number;
  min_minutes?: number;
  max_minutes?: number;
  min_week_minutes?: number;
  max_week_minutes?: number;
  max_week_days?: number;
  /** The most in the horizon, by shift type. */
  max_shifts?: Record<string, number>;
  min_rest_minutes?: number;
  max_days_in_a_row?: number;
  min_days_in_a_row?: number;
  min_days_off_in_a_row?: number;
  max_weekends?: number;
  /** No shift starts on these days or, with `from` and `to`, overlaps that stretch. `leave` lowers the minimums. */
  unavailable?: { days?: number[]; weekdays?: string[]; from?: Clock; to?: Clock; leave?: boolean }[];
  fixed?: { day: number; shift: string; start?: Clock; minutes?: number }[];
  /** `weight` is what granting the wish is worth, in the unit of cost. */
  wishes?: { day: number; want: boolean; weight: number; shift?: string }[];
}

/** What a person has had in all the rotas before, which the next one evens out. */
export interface Share {
  person: string;
  nights?: number;
  weekends?: number;
  minutes_over_contract?: number;
  refused_wishes?: number;
}

/** What a published rota is to be mended for. */
export interface Upset {
  absences?: { person: string; days: number[] }[];
  /** The days before this one are past. Default: the first day of absence, or else 0. */
  from_day?: number;
}

/** One of `required`, `by_shift`, and `arrivals` with `handle_seconds` and a `target`. */
export interface Demand {
  /** Fractions are rounded up once, after shrinkage. */
  required?: number[];
  /** The people on each day, by shift type. */
  by_shift?: Record<string, number[]>;
  arrivals?: number[];
  handle_seconds?: number | number[];
  patience_seconds?: number;
  target?: {
    max_delay_probability?: number;
    service_level?: number;
    within_seconds?: number;
    max_mean_wait_seconds?: number;
    max_abandon?: number;
    max_occupancy?: number;
  };
  carry_queue?: boolean;
  /** The customers that each person serves at once. */
  concurrency?: number;
  round_once?: boolean;
  shrinkage?: number;
  min_staff?: number;
  closed_when_empty?: boolean;
  /** With a team: how many of those there have each skill, wherever anyone is needed. */
  skills?: Record<string, number>;
  /** With a team: the price of each person missing from a period or cell. */
  short_cost?: number;
  /** With a team: the price of each person beyond its need. */
  spare_cost?: number;
}

export interface Break {
  name?: string;
  minutes: number;
  /** Minutes after the shift starts, or a time of day such as "12:30". */
  earliest: number | Clock;
  latest: number | Clock;
  /** It starts at least this long before the shift ends. */
  latest_before_end?: number;
  /** Only shifts longer than this take it. */
  over_minutes?: number;
  unpaid?: boolean;
  /** The gap of a split shift. */
  off_site?: boolean;
}

export interface ShiftType {
  name: string;
  starts: Clock[] | { from: Clock; to: Clock; every_minutes: number };
  days?: number[];
  minutes: number | { from: number; to: number; every_minutes: number };
  handover_minutes?: number;
  cost?: number;
  hourly_rate?: number;
  breaks?: Break[];
  min_gap_minutes?: number;
  max_gap_minutes?: number;
  min_staff?: number;
  max_staff?: number;
  min_total?: number;
  max_total?: number;
  /** Its share of all the hours worked, at most. */
  max_share?: number;
  fixed_crews?: { start: number; minutes?: number; count: number }[];
  /** With a team: the types that the same person may not work on the next day. */
  not_followed_by?: string[];
  /** With a team: the most days running on this type. */
  max_in_a_row?: number;
}

/** `count` people with the same day. `start` counts from the horizon's start, `breaks` from the shift's. */
export interface Assignment {
  /** In a rota, where `count` is 1. */
  person?: string;
  shift: string;
  /** Negative if it begins before the horizon. */
  start: number;
  /** Its length, if the shift type has a range of them. */
  minutes?: number;
  count: number;
  breaks: number[];
}

/** Service over the changing day, with queues carried between periods. Lists have one figure per period. */
export interface Service {
  delay_probability: number[];
  service_level?: number[];
  abandon?: number[];
  mean_wait_seconds?: number[];
  occupancy?: number[];
  /** The periods that miss the target. */
  missed: number[];
  warning?: string;
}

export interface Declined {
  cause: string;
  message: string;
}

/** One of the two, where demand is given as arrivals. */
export interface Evaluation {
  service?: Service;
  service_declined?: Declined;
}

/** What `demand.carry_queue` changed. */
export interface Carry {
  required_before: number[];
  cost_before: number | null;
  staff_before: number | null;
  is_before_proven: boolean;
  meets_target: boolean;
  summary: string;
  caveat: string | null;
  declined: Declined | null;
}

/** What one person has in a rota. */
export interface Figures {
  person: string;
  /** False for a post that stays empty. */
  is_employed: boolean;
  shifts: number;
  minutes: number;
  contract_minutes?: number;
  nights: number;
  weekends: number;
  refused_wishes: number;
  start_changes: number;
}

/** A stretch of time, or a cell of demand by shift, in which people are missing. */
export interface OpenShift {
  day: number;
  /** The most people missing at once. */
  people: number;
  /** Present if it is people with this skill who are missing. */
  skill?: string;
  /** With demand by period: its start and end, in minutes after the horizon starts. */
  gap?: [number, number];
  /** The shift that would best fill it, unless none is on offer. */
  shift?: string;
  start?: number;
  minutes?: number;
  sentence: string;
  /** Why each person does not take it. Only the first open shifts of a long list have this. */
  why_not: { person: string; reason: string }[];
}

/** A day on which a person's shift is not the published one. `null` is a day off. */
export interface Change {
  person: string;
  day: number;
  before: Assignment | null;
  after: Assignment | null;
  sentence: string;
}

/** What a finished rota has beyond a plan. Those shown as progress, or cut short by a failure, have none. */
export interface RotaDetails {
  team?: Figures[];
  /** If any post has a `hire_cost`. */
  posts_filled?: number;
  open_shifts?: OpenShift[];
  has_more_open_shifts?: boolean;
  /** If the scenario has a `published` rota. */
  changes?: Change[];
}

export interface FoundPlan extends Evaluation, RotaDetails {
  /** "optimal" is proven cheapest; "feasible" is valid but not proven. */
  status: "optimal" | "feasible";
  cost: number;
  /** Of a rota: the cost, the wishes refused, and the prices of shortage and of people to spare. */
  score?: number;
  /** No plan with this shortage or less costs less. In a rota it bounds the score. */
  lower_bound: number;
  staff: number;
  shortage: number;
  required: number[];
  on_duty: number[];
  assignments: Assignment[];
  carry?: Carry;
  /** Present if the solver failed. It says so, and that this plan is the best that it had found before that. */
  failure?: string;
}

export interface NoPlan {
  /** "infeasible" is proven; "unknown" stopped with no plan. */
  status: "infeasible" | "unknown";
  reason: string;
  required: number[];
}

export type Plan = FoundPlan | NoPlan;

/** The fewest people under a plain contract. If there is no rota, both numbers are 0. */
export type HeadCount = Plan & {
  people: number;
  /** No rota with this shortage or less employs fewer. It equals `people` when that is proven. */
  at_least: number;
  /** The scenario with these people as its team. */
  scenario: Scenario;
};

export interface Verdict {
  valid: boolean;
  /** A sentence for each broken rule. */
  faults: string[];
  cost: number;
  /** If the scenario has a team. */
  score?: number;
  staff: number;
  shortage: number;
}

export interface Explanation {
  /** Stretches of time that force the total. In a repeating horizon one may wrap round. */
  stretches: { first: number; periods: number; sentence: string }[];
  summary: string;
  least_cost: number;
  /** Whether the stretches account for the whole cost. */
  is_complete: boolean;
  /** If they do not: the periods that are short, or have nobody to spare. */
  tightest: number[];
}

/** A changed scenario and its plan. */
export interface Variant {
  file: Scenario;
  cost: number;
  staff: number;
  shortage: number;
  crews: number;
  assignments: Assignment[];
  is_optimal: boolean;
}

export interface Conflict {
  summary: string;
  periods: number[];
  /** Rules that cannot all be kept. */
  rules: { place: string; words: string }[];
  is_proven: boolean;
  mend: { place: string; sentence: string; variant: Variant; is_nearest: boolean } | null;
  with_shortage: Variant | null;
}

export interface Saving {
  title: string;
  variant: Variant;
  is_proven: boolean;
}

export interface Point {
  /** The most people or crews allowed. */
  limit: number;
  variant: Variant;
}

/** What every function rejects with when its input is wrong. `message` has one problem a line. */
export interface BadInput extends Error {
  name: "BadInput";
  problems: { place: string; message: string }[];
}

/** What a function rejects with when the solver fails or cannot be loaded, unless it has a plan to give. */
export interface SolverFailure extends Error {
  name: "SolverFailure";
  /** The list of advice so far, if there was one. */
  partial?: Saving[] | Point[];
}

export interface Options<Progress> {
  /** Resolve with the best so far after this long. Default 10. */
  timeLimitSeconds?: number;
  /** Aborting stops the work at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Hears of each better answer. */
  onProgress?: (best: Progress) => void;
}

/** The cheapest plan for a scenario, or the best rota if it has a team. It may be an object or as JSON text. */
export function solve(scenario: Scenario | string, options?: Options<Plan>): Promise<Plan>;

/** Whether the plan's assignments keep every rule. */
export function check(scenario: Scenario | string, plan: { assignments: Assignment[] } | string): Promise<Verdict>;

/** The scenario for as many days again, which follows on from the rota. */
export function nextPeriod(
  scenario: Scenario | string,
  rota: { assignments: Assignment[] } | string,
): Promise<Scenario>;

/** The rota mended with the fewest changes, and the scenario that it now belongs to. */
export function mend(
  scenario: Scenario | string,
  rota: { assignments: Assignment[] } | string,
  upset: Upset | string,
  options?: Options<Plan>,
): Promise<Plan & { scenario: Scenario }>;

/** How many people a scenario with no team needs, with their lines. */
export function headCount(scenario: Scenario | string, options?: Options<HeadCount>): Promise<HeadCount>;

/** People needed on duty in each period. */
export function requiredStaff(scenario: Scenario | string): Promise<number[]>;

/** The service that the plan's assignments give over the changing day. */
export function evaluate(
  scenario: Scenario | string,
  plan: { assignments: Assignment[] } | string,
  options?: Omit<Options<unknown>, "onProgress">,
): Promise<Evaluation>;

/** Why the plan needs as many people as it does. */
export function explain(scenario: Scenario | string, plan: Plan | string): Promise<Explanation>;

/** Why the scenario has no plan, and the nearest mend. */
export function whyNot(scenario: Scenario | string, options?: Omit<Options<unknown>, "onProgress">): Promise<Conflict>;

/** Small changes to the scenario that beat the plan, best first. */
export function savings(
  scenario: Scenario | string,
  plan: Plan | string,
  options?: Options<Saving[]>,
): Promise<Saving[]>;

/** The least shortage for each head count. */
export function staffAgainstShortage(scenario: Scenario | string, options?: Options<Point[]>): Promise<Point[]>;

/** The least cost for each number of crews. */
export function crewsAgainstCost(scenario: Scenario | string, options?: Options<Point[]>): Promise<Point[]>;
