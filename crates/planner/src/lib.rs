//! From a scenario to the cheapest plan.

mod breaks;
mod draft;
mod formulation;
mod greedy;
mod reasons;
mod rows;
mod shape;
mod task;

use shiftline_mip::{Step, Tree};
use shiftline_model::{Plan, Proof, Scenario};

use draft::Draft;
use task::{Goal, Task};

/// The caller's side of a solve: it owns the clock and hears of progress.
pub trait Observer {
    /// Asked often; the solve returns its best plan soon after the first `true`.
    fn should_stop(&mut self) -> bool;

    /// Hears of each better plan or bound, so that the caller has an answer even if the solve is killed.
    fn on_plan(&mut self, _plan: &Plan) {}
}

/// The cheapest plan, or the best one found before the observer stopped the search.
pub fn solve(scenario: &Scenario, observer: &mut dyn Observer) -> Plan {
    let goal = if scenario.allows_shortage() {
        Goal::LeastShortage
    } else {
        Goal::LeastCost { shortage: 0 }
    };
    let mut task = Task::new(scenario, goal);
    if let Some(reason) = reasons::plain_conflict(scenario, &task) {
        return Plan::infeasible(scenario, reason);
    }
    let first = Some(greedy::first_draft(&task, observer)).filter(|draft| draft.is_valid(&task));
    let (mut best, mut bound) = search(scenario, &task, first, observer);
    let mut is_least_shortage = true;
    if let Some(draft) = best.as_ref().filter(|_| goal == Goal::LeastShortage) {
        is_least_shortage = bound > task.grid.below(draft.cost);
        task = Task::new(scenario, Goal::LeastCost { shortage: draft.cost as u64 });
        (best, bound) = search(scenario, &task, Some(draft.restated(&task)), observer);
    }
    let Some(best) = best else {
        return if bound.is_infinite() {
            Plan::infeasible(scenario, reasons::limits_conflict(scenario))
        } else {
            Plan::unknown(scenario, reasons::none_found())
        };
    };
    let is_proven = is_least_shortage && bound > task.grid.below(best.cost);
    let proof = if is_proven { Proof::Optimal } else { Proof::LowerBound(bound) };
    Plan::recounted(scenario, rows::assignments(scenario, &task, &best), proof)
        .unwrap_or_else(|_| Plan::unknown(scenario, reasons::none_found()))
}

fn search(
    scenario: &Scenario,
    task: &Task,
    mut best: Option<Draft>,
    observer: &mut dyn Observer,
) -> (Option<Draft>, f64) {
    let report = |draft: &Draft, observer: &mut dyn Observer| {
        if let Ok(plan) = Plan::recounted(
            scenario,
            rows::assignments(scenario, task, draft),
            Proof::LowerBound(0.0),
        ) {
            observer.on_plan(&plan);
        }
    };
    best.iter().for_each(|draft| report(draft, observer));
    let (model, _) = formulation::formulate(task);
    if model.rows() > 1000 || model.weights() > 100_000 {
        return (best, 0.0);
    }
    let mut sums: Vec<Vec<u32>> =
        (task.columns..model.columns()).map(|flag| vec![flag as u32]).collect();
    sums.extend(task.kinds.iter().map(|kind| {
        task.crews[kind.crews.clone()].iter().map(|crew| crew.column as u32).collect()
    }));
    sums.extend(task.crews.iter().map(|crew| vec![crew.column as u32]));
    let mut tree = Tree::new(model, sums);
    while !observer.should_stop() {
        match tree.step(best.as_ref().map_or(f64::INFINITY, |draft| draft.cost)) {
            Step::Solution(counts) => report(best.insert(Draft::new(task, counts)), observer),
            Step::Searching => {}
            Step::Exhausted => break,
        }
    }
    (best, tree.bound())
}
