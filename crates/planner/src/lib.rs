//! From a scenario to the cheapest plan.
//!
//! [`solve`] and its [`Observer`] are the entry points. A solve states the scenario as a `task`,
//! `search` gives the `methods` their turns, and `report` makes a plan of the best that they find.

#[cfg(test)]
mod audit;
mod bounds;
mod methods;
mod order;
mod reasons;
mod record;
mod replan;
mod report;
mod search;
mod task;
mod tidy;
mod tuning;
mod work;

use shiftline_model::{Plan, Scenario};

use methods::{first_draft, portfolio};
use record::Record;
pub use replan::replan;
use report::Reporter;
use search::Search;
use task::draft::Draft;
use task::{Goal, Task};
use tuning::{ALL_WORK, FIRST_SHORTAGE_TURN, LESSER_GOAL};
pub use work::Observer;
use work::Work;

/// The cheapest plan, or the best one found before the observer stopped the search.
///
/// A search that ends by itself always gives the same plan for the same scenario.
pub fn solve(scenario: &Scenario, observer: &mut dyn Observer) -> Plan {
    let goal = Goal::first(scenario);
    let task = Task::new(scenario, goal);
    if let Some(reason) = reasons::plain_conflict(scenario, &task) {
        return Plan::infeasible(scenario, reason);
    }
    let mut work = Work::new(observer);
    let mut reporter = Reporter::new(scenario);
    let mut record = Record::heard_by(&task, &mut reporter);
    record.offer(&first_draft(&task, Draft::smallest(&task), &mut work), &mut work);
    if goal == Goal::LeastShortage {
        shortage_then_cost(scenario, &mut record, &mut work);
    } else {
        search::run(portfolio, &mut record, &mut work, ALL_WORK);
    }
    let is_infeasible = record.best.is_none() && record.is_settled();
    match reporter.finish(!work.is_stopped()) {
        Some(plan) => plan,
        None if is_infeasible => Plan::infeasible(scenario, reasons::limits_conflict(scenario)),
        None => Plan::unknown(scenario, reasons::NONE_FOUND.to_owned()),
    }
}

/// Cost is minimised once the least shortage is proven, and in short turns while that drags on.
fn shortage_then_cost(scenario: &Scenario, shortage: &mut Record, work: &mut Work) {
    let mut search = None;
    let mut turn = FIRST_SHORTAGE_TURN;
    while shortage.goes_on(work, ALL_WORK) {
        if search.is_some() {
            lower_cost(scenario, shortage, work, turn / LESSER_GOAL);
        }
        let begin = || Search::new(shortage.task, portfolio, work);
        search.get_or_insert_with(begin).run(shortage, work, turn);
        turn = work.done();
    }
    drop(search);
    lower_cost(scenario, shortage, work, ALL_WORK);
}

/// Searches for the cheapest plan that is no more short than the best one so far.
fn lower_cost(scenario: &Scenario, shortage: &mut Record, work: &mut Work, effort: u64) {
    if let (Some(best), Some(listener), false) =
        (&shortage.best, &mut shortage.listener, work.is_stopped())
    {
        let task = Task::new(scenario, Goal::LeastCost { shortage: best.cost as u64 });
        let mut cost = Record::heard_by(&task, *listener);
        cost.offer(best, work);
        search::run(portfolio, &mut cost, work, effort);
    }
}
