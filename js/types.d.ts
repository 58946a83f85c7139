/** A time of day, such as "08:30" or "8pm". */
export type Clock = string;

/** What to plan. Durations are in minutes unless their name says otherwise; shares run from 0 to 1. */
export interface Scenario {
  version: number;
  name?: string;
  period_minutes: number;
  starts_at?: Clock;
  first_weekday?: string;
  cyclic?: boolean;
  demand: Demand;
  shifts: ShiftType[];
  pay?: {
    hourly_rate?: number;
    night_premium?: number;
    night_from?: Clock;
    night_to?: Clock;
    weekend_premium?: number;
  };
  limits?: { max_staff?: number; max_on_break?: number; max_crews?: number; max_present?: number };
  allow_shortage?: boolean;
  people?: string[];
  named_crews?: { shift: string; start: number; count: number }[];
  adjusted_plan?: Assignment[];
}

/** Either `required`, or `arrivals` with `handle_seconds` and a `target`. */
export interface Demand {
  required?: number[];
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
  shrinkage?: number;
  min_staff?: number;
  closed_when_empty?: boolean;
}

export interface ShiftType {
  name: string;
  starts: Clock[] | { from: Clock; to: Clock; every_minutes: number };
  days?: number[];
  minutes: number;
  handover_minutes?: number;
  cost?: number;
  hourly_rate?: number;
  breaks?: { name?: string; minutes: number; earliest: number; latest: number; unpaid?: boolean }[];
  min_gap_minutes?: number;
  max_gap_minutes?: number;
  min_staff?: number;
  max_staff?: number;
  min_total?: number;
  max_total?: number;
  fixed_crews?: { start: number; count: number }[];
}

/** `count` people with the same day. `start` counts from the horizon's start, `breaks` from the shift's. */
export interface Assignment {
  shift: string;
  start: number;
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

export interface FoundPlan extends Evaluation {
  /** "optimal" is proven cheapest; "feasible" is valid but not proven. */
  status: "optimal" | "feasible";
  cost: number;
  /** No plan with this shortage or less costs less. */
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

export interface Verdict {
  valid: boolean;
  /** A sentence for each broken rule. */
  faults: string[];
  cost: number;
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

/** The cheapest plan for a scenario, given as an object or as JSON text. */
export function solve(scenario: Scenario | string, options?: Options<Plan>): Promise<Plan>;

/** Whether the plan's assignments keep every rule. */
export function check(scenario: Scenario | string, plan: { assignments: Assignment[] } | string): Promise<Verdict>;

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
