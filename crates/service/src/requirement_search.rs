//! Adjusts the requirements and solves again until the plan meets the target over the changing day.

use serde::{Deserialize, Serialize};
use shiftline_model::{Booking, Plan, Proof, Roster, Scenario, Status};
use shiftline_planner::Observer;

use crate::day::Day;
use crate::effort::Effort;
use crate::{CarryReport, Cause, Declined};

/// How often a solve may ask to stop once it has a plan: for a first answer, and for a fair one.
const GLANCE: u64 = 30;
const SHORT_SOLVE: u64 = 3_000;
/// Solves in one attempt to make use of the people whom a plan has to spare.
const LIGHTER_TRIES: usize = 6;
/// Evaluations for taking people out one by one, before and after the long solve.
const REMOVALS: [usize; 2] = [12, 200];
const SHOW_NONE: f64 = f64::NEG_INFINITY;

/// A plan, and what `carry_queue` did to it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solved {
    /// Its `required` are the requirements that it was solved for.
    pub plan: Plan,
    /// Present if the scenario has arrivals and `carry_queue`.
    pub carry: Option<CarryReport>,
}

/// The planner's solve, with the plan repaired if the scenario has `carry_queue`.
///
/// During a repair the observer hears only of plans marked feasible, which may still miss the
/// target. Once it says stop, at most one more evaluation runs, to judge the last plan.
pub fn solve(scenario: &Scenario, observer: &mut dyn Observer) -> Solved {
    let mut solved = match Day::carried(scenario) {
        Some(day) => solve_carried(day, observer),
        None => Solved { plan: shiftline_planner::solve(scenario, observer), carry: None },
    };
    if let Some(reason) = solved.plan.reason.as_mut().filter(|_| !scenario.allows_shortage())
        && let Some(hint) = scenario.dropped_start_hint()
    {
        *reason = format!("{reason} {hint}");
    }
    solved
}

fn solve_carried(day: Day, observer: &mut dyn Observer) -> Solved {
    let scenario = day.scenario;
    let mut effort = Effort::new(observer);
    let mut before = effort.solve(scenario, GLANCE, f64::INFINITY);
    let mut search = RequirementSearch {
        day,
        effort,
        best: None,
        bounds: Vec::new(),
        can_judge: false,
        allowance: SHORT_SOLVE,
    };
    let repaired = search.run(&mut before);
    let allowance = if repaired.is_ok() { search.allowance } else { u64::MAX };
    search.improve(scenario, &mut before, allowance);
    let (carry, plan) = match (search.proven_best(), repaired) {
        (Some(plan), _) => (CarryReport::adjusted(scenario, &before, &plan, true), plan),
        (None, Ok(plan)) => (CarryReport::adjusted(scenario, &before, &plan, false), plan),
        (None, Err(declined)) => (CarryReport::declined(&before, declined), before),
    };
    Solved { plan, carry: Some(carry) }
}

/// Seeks the requirements whose cheapest plan meets the target at the least cost.
struct RequirementSearch<'a, 'b> {
    day: Day<'a>,
    effort: Effort<'b>,
    /// The cheapest plan so far that has no shortage and meets the target.
    best: Option<Plan>,
    /// Requirements that were solved, each with its lower bound and whether that was reached.
    bounds: Vec<(Vec<u32>, f64, bool)>,
    /// Whether the day has proved small enough to evaluate.
    can_judge: bool,
    /// For each solve but the first and the long one.
    allowance: u64,
}

impl RequirementSearch<'_, '_> {
    /// Leaves its result in `best`, and returns a plan to fall back on where shortage is allowed.
    fn run(&mut self, before: &mut Plan) -> Result<Plan, Declined> {
        let required = self.day.required(&mut || self.effort.should_stop())?;
        self.can_judge = true;
        let adjusted = self.day.scenario.with_required(required).ok_or(Cause::TooLarge)?;
        self.offer(before);
        let mut plan = self.effort.solve(&adjusted, GLANCE, SHOW_NONE);
        self.offer(&plan);
        self.improve(&adjusted, &mut plan, SHORT_SOLVE);
        if !is_finished(&plan) {
            // The long solve may never end by itself, so all else gets a short turn first.
            self.improve(self.day.scenario, before, SHORT_SOLVE);
            self.lighten(&plan, REMOVALS[0]);
            self.improve(&adjusted, &mut plan, u64::MAX);
            self.allowance = self.allowance.max(2 * self.effort.asked);
        }
        self.lighten(if plan.roster.is_some() { &plan } else { before }, REMOVALS[1]);
        let is_short = plan.roster.as_ref().is_some_and(|roster| roster.shortage > 0);
        match self.best.clone() {
            Some(best) => Ok(best),
            None if is_short => Ok(plan),
            None if plan.status != Status::Infeasible && self.effort.should_stop() => {
                Err(Cause::Stopped.into())
            }
            None => Err(Cause::NoPlan.into()),
        }
    }

    /// Solves again with a larger allowance, unless there is nothing to gain or no time.
    fn improve(&mut self, scenario: &Scenario, plan: &mut Plan, allowance: u64) {
        if is_finished(plan) || self.effort.should_stop() {
            return;
        }
        // Only a solve without end is the last word, and worth watching.
        let shown = self.best.as_ref().map_or(cost(plan), cost);
        let show_below = if allowance == u64::MAX { shown } else { SHOW_NONE };
        let again = self.effort.solve(scenario, allowance, show_below);
        self.offer(&again);
        if again.rank() <= plan.rank() {
            *plan = again;
        }
    }

    /// People to spare in one period shorten the queue in the next, which then needs fewer.
    fn lighten(&mut self, fallback: &Plan, removals: usize) -> Option<()> {
        let start = self.best.as_ref().unwrap_or(fallback).clone();
        let least = self.required_beside(&start)?;
        if least != start.required {
            self.solve_lighter(least.clone());
        }
        let best = self.best.clone()?;
        let least = if best == start { least } else { self.required_beside(&best)? };
        self.take_out(best, least, removals)
    }

    /// Solves for low requirements, and raises them again wherever the plan misses the target.
    fn solve_lighter(&mut self, mut required: Vec<u32>) -> Option<()> {
        for _ in 0..LIGHTER_TRIES {
            let plan = self.solve_for(required.clone())?;
            let roster = plan.roster.as_ref().filter(|roster| roster.shortage == 0)?;
            let is_cheaper = roster.cost < self.best_cost();
            let is_taken = self.offer(&plan);
            if !is_cheaper {
                break;
            }
            let needed = self.required_beside(&plan)?;
            for (period, &need) in needed.iter().enumerate() {
                if is_taken || u64::from(need) > roster.on_duty[period] {
                    required[period] = need;
                }
            }
            if required == plan.required {
                break;
            }
        }
        Some(())
    }

    /// Takes people out one at a time. Nobody can go who would leave a period under `least`.
    fn take_out(&mut self, mut plan: Plan, least: Vec<u32>, mut tries: usize) -> Option<()> {
        let (floor, was) = (self.day.scenario.with_required(least)?, plan.clone());
        let mut rows_left = plan.roster.as_ref()?.bookings.len();
        while rows_left > 0 && tries > 0 && !self.effort.should_stop() {
            let rows = &plan.roster.as_ref()?.bookings;
            rows_left = rows_left.min(rows.len());
            let fewer = without_one(&floor, &was.required, rows, rows_left.checked_sub(1)?);
            tries -= usize::from(fewer.is_some());
            match fewer.filter(|fewer| self.offer(fewer)) {
                Some(fewer) => plan = fewer,
                None => rows_left -= 1,
            }
        }
        if plan != was {
            self.seek_proof(plan);
        }
        Some(())
    }

    /// Solves for the requirements of a plan that no solve made, or failing that for its whole cover.
    fn seek_proof(&mut self, plan: Plan) -> Option<()> {
        let cover = plan.roster?.on_duty.iter().map(|&people| people as u32).collect();
        for required in [plan.required, cover] {
            let solved = self.solve_for(required)?;
            self.offer(&solved);
            if solved.status != Status::Optimal || self.proven_best()?.status == Status::Optimal {
                break;
            }
        }
        Some(())
    }

    fn required_beside(&mut self, plan: &Plan) -> Option<Vec<u32>> {
        let on_duty = &plan.roster.as_ref()?.on_duty;
        self.day.required_beside(on_duty, &mut || self.effort.should_stop()).ok()
    }

    fn solve_for(&mut self, required: Vec<u32>) -> Option<Plan> {
        let scenario = self.day.scenario.with_required(required)?;
        (!self.effort.should_stop())
            .then(|| self.effort.solve(&scenario, self.allowance, SHOW_NONE))
    }

    fn best_cost(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, cost)
    }

    /// Notes the plan's bound, and takes it if it beats the best and meets the target.
    fn offer(&mut self, plan: &Plan) -> bool {
        let Some(roster) = plan.roster.as_ref().filter(|roster| roster.shortage == 0) else {
            return false;
        };
        let is_optimal = plan.status == Status::Optimal;
        self.bounds.push((plan.required.clone(), roster.lower_bound, is_optimal));
        let adds_proof =
            || is_optimal && self.proven_best().is_some_and(|best| best.status != Status::Optimal);
        let is_better =
            roster.cost < self.best_cost() || roster.cost == self.best_cost() && adds_proof();
        // Not stoppable: the plan that a solve ends with when time is up still has to be judged.
        let is_taken = is_better
            && self.can_judge
            && self.day.meets_target(&roster.on_duty, &mut || false) == Ok(true);
        if is_taken {
            self.best = Some(plan.clone());
            self.effort.show(plan);
        }
        is_taken
    }

    /// The best plan with all that is known of it: a bound for lower requirements holds for its own.
    fn proven_best(&self) -> Option<Plan> {
        let best = self.best.clone()?;
        let roster = best.roster?;
        let is_lower = |other: &[u32]| other.iter().zip(&best.required).all(|(a, b)| a <= b);
        let bounds = self.bounds.iter().filter(|(required, ..)| is_lower(required));
        let proof = if bounds.clone().any(|&(_, bound, reached)| reached && bound >= roster.cost) {
            Proof::Optimal
        } else {
            Proof::LowerBound(bounds.fold(0.0, |most, &(_, bound, _)| bound.max(most)))
        };
        Plan::from_bookings(
            &self.day.scenario.with_required(best.required)?,
            roster.bookings,
            proof,
        )
        .ok()
    }
}

/// The plan with one person fewer in a row, if that keeps `floor`; `required` comes down to fit.
fn without_one(floor: &Scenario, required: &[u32], rows: &[Booking], row: usize) -> Option<Plan> {
    let mut rows = rows.to_vec();
    rows[row].count -= 1;
    rows.retain(|row| row.count > 0);
    let unproven = Proof::LowerBound(0.0);
    let roster = Plan::from_bookings(floor, rows, unproven).ok()?.roster;
    let Roster { on_duty, bookings, .. } = roster.filter(|roster| roster.shortage == 0)?;
    let lowered = (0..floor.periods()).map(|period| {
        (on_duty[period].min(required[period].into()) as u32).max(floor.required()[period])
    });
    Plan::from_bookings(&floor.with_required(lowered.collect())?, bookings, unproven).ok()
}

fn is_finished(plan: &Plan) -> bool {
    matches!(plan.status, Status::Optimal | Status::Infeasible)
}

fn cost(plan: &Plan) -> f64 {
    plan.roster.as_ref().map_or(f64::INFINITY, |roster| roster.cost)
}
