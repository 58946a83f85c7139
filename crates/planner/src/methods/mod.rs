//! The ways to find drafts and bounds, and which of them a search uses.

pub mod cells;
pub mod crew_sets;
pub mod days;
mod descent;
pub mod greedy;
mod head_counts;
pub mod repair;
mod rounding;
pub mod tree;
mod windows;

use crate::bounds::relaxation::Relaxation;
use crate::search::{Method, Methods};
use crate::task::Task;
use crate::tuning::*;

/// With more crews a day than this, the local search lowers cost faster than windows do.
const FEW_CREWS: usize = 20;

/// In the order of their turns. A method's `new` gives `None` where it does not apply.
pub(crate) fn portfolio(task: &Task, guide: &Relaxation) -> Methods {
    let rounding = entry(ROUNDING_TURN, Some(descent::FromRounding));
    let methods = [
        entry(DESCENT_TURN, cells::Cells::new(task)),
        entry(CREW_SETS_TURN, crew_sets::CrewSets::new(task)).or(rounding),
        entry(DAYS_TURN, days::Days::new(task)),
        entry(HEAD_COUNTS_TURN, head_counts::HeadCounts::new(task)),
        entry(DESCENT_TURN, Some(descent::FromBest)),
        entry(WINDOWS_TURN, windows::Windows::new(task, FEW_CREWS)),
        entry(TREE_TURN, tree::BranchAndBound::new(task, guide)),
    ];
    methods.into_iter().flatten().collect()
}

/// For a short search that has a good draft to start from, and need prove nothing.
pub(crate) fn improvers(task: &Task, guide: &Relaxation) -> Methods {
    let windows = entry(WINDOWS_TURN, windows::Windows::new(task, usize::MAX));
    let rounding = entry(ROUNDING_TURN, Some(descent::FromRounding));
    let methods = [rounding, entry(DESCENT_TURN, Some(descent::FromBest))];
    let exact = windows.or(entry(TREE_TURN, tree::BranchAndBound::new(task, guide)));
    methods.into_iter().chain([exact]).flatten().collect()
}

fn entry(turn: f64, method: Option<impl Method + 'static>) -> Option<(f64, Box<dyn Method>)> {
    Some((turn, Box::new(method?)))
}
