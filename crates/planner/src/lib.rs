//! From a scenario to the cheapest plan.
//!
//! [`solve`] states the scenario as a task, and `search.rs` holds the loop that solves one.

#[cfg(test)]
mod audit;
mod bound;
mod breaks;
mod crew_sets;
mod cuts;
mod days;
mod draft;
mod exact;
mod formulation;
mod greedy;
mod head_counts;
mod part;
mod pools;
mod reasons;
mod record;
mod relaxation;
mod repair;
mod report;
mod rounding;
mod search;
mod shape;
mod task;
mod tidy;
mod windows;
mod work;

use shiftline_model::{Plan, Scenario};

use draft::Draft;
use record::Record;
use repair::Repair;
use report::Reporter;
use search::Search;
use task::{Goal, Task};
use work::Work;

/// The caller's side of a solve: it owns the clock and hears of progress.
pub trait Observer {
    /// Asked often; the solve returns its best plan soon after the first `true`.
    fn should_stop(&mut self) -> bool;

    /// Hears of each better plan or bound, so that the caller has an answer even if the solve is killed.
    fn on_plan(&mut self, _plan: &Plan) {}
}

/// The search gives up after this much work, about an hour's, even if nobody stops it.
const ALL_WORK: u64 = 1 << 40;
/// Work on the least shortage, about a tenth of a second's, before cost first gets a turn.
const FIRST_TURN: u64 = 1 << 25;
/// Work on the faults of the first draft, for each column.
const FIRST_MENDING: u64 = 500;

/// The cheapest plan, or the best one found before the observer stopped the search.
///
/// A search that ends by itself always gives the same plan for the same scenario.
pub fn solve(scenario: &Scenario, observer: &mut dyn Observer) -> Plan {
    let goal = if scenario.allows_shortage() {
        Goal::LeastShortage
    } else {
        Goal::LeastCost { shortage: 0 }
    };
    let task = Task::new(scenario, goal);
    if let Some(reason) = reasons::plain_conflict(scenario, &task) {
        return Plan::infeasible(scenario, reason);
    }
    let mut work = Work::new(observer);
    let mut reporter = Reporter::new(scenario);
    let mut record = Record::reported(&task, &mut reporter);
    record.offer(&first_draft(&task, &mut work), &mut work);
    if goal == Goal::LeastShortage {
        shortage_then_cost(&mut record, &mut work);
    } else {
        search::run(&mut record, &mut work, ALL_WORK);
    }
    let is_infeasible = record.best.is_none() && record.is_settled();
    match reporter.finish() {
        Some(plan) => plan,
        None if is_infeasible => Plan::infeasible(scenario, reasons::limits_conflict(scenario)),
        None => Plan::unknown(scenario, reasons::none_found()),
    }
}

/// A limit can leave the sweep with a few faults, and mending them at any cost is quick.
fn first_draft(task: &Task, work: &mut Work) -> Draft {
    let draft = greedy::complete(task, Draft::smallest(task), work);
    let mut repair = Repair::new(task, draft, fastrand::Rng::with_seed(0));
    repair.mend(f64::MAX, work, work.done() + FIRST_MENDING * task.columns as u64);
    repair.draft
}

/// Cost is minimised once the least shortage is proven, and in short turns while that drags on.
fn shortage_then_cost(shortage: &mut Record, work: &mut Work) {
    let mut search = None;
    let mut turn = FIRST_TURN;
    while shortage.goes_on(work, ALL_WORK) {
        if search.is_some() {
            lower_cost(shortage, work, turn / 8);
        }
        search.get_or_insert_with(|| Search::new(shortage.task, work)).run(shortage, work, turn);
        turn = work.done();
    }
    drop(search);
    lower_cost(shortage, work, ALL_WORK);
}

/// Searches for the cheapest plan that is no more short than the best one so far.
fn lower_cost(shortage: &mut Record, work: &mut Work, effort: u64) {
    if let (Some(best), Some(reporter), false) =
        (&shortage.best, &mut shortage.reporter, work.is_stopped())
    {
        let task =
            Task::new(shortage.task.scenario, Goal::LeastCost { shortage: best.cost as u64 });
        let mut cost = Record::reported(&task, reporter);
        cost.offer(&best.restated(&task), work);
        search::run(&mut cost, work, effort);
    }
}
