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
use crate::task::draft::Draft;
use crate::tuning::*;
use crate::work::Work;
use tree::BranchAndCut;

/// In the order of their turns. A method's `new` gives `None` where it does not apply.
pub(crate) fn portfolio(task: &Task, guide: &Relaxation) -> Methods {
    let days = days::Days::new(task);
    let crew_sets = crew_sets::CrewSets::new(task).filter(|_| days.is_none());
    let is_small = task.has_few_crews() && BranchAndCut::fits(task, guide);
    // With many crews the local search lowers cost faster than windows do.
    let needs_windows = task.has_few_crews() && !is_small;
    // With few crews, cuts as a rule close the tree's root before any other method has got going.
    let leads = is_small && task.crew_limit().is_none();
    let tree = |turn, applies: bool| entry(turn, BranchAndCut::new(task).filter(|_| applies));
    let methods = [
        entry(DESCENT_TURN, cells::Cells::new(task)),
        entry(CREW_SETS_TURN, crew_sets).or(entry(ROUNDING_TURN, Some(descent::FromRounding))),
        tree(LEADING_TREE_TURN, leads),
        entry(DAYS_TURN, days),
        entry(HEAD_COUNTS_TURN, head_counts::HeadCounts::new(task)),
        tree(TREE_TURN, !leads),
        entry(DESCENT_TURN, Some(descent::FromBest)),
        entry(WINDOWS_TURN, windows::Windows::new(task).filter(|_| needs_windows)),
    ];
    methods.into_iter().flatten().collect()
}

/// For a short search that has a good draft to start from, and need prove nothing.
pub(crate) fn improvers(task: &Task, _: &Relaxation) -> Methods {
    let windows = entry(WINDOWS_TURN, windows::Windows::new(task));
    let rounding = entry(ROUNDING_TURN, Some(descent::FromRounding));
    let methods = [rounding, entry(DESCENT_TURN, Some(descent::FromBest))];
    let exact = windows.or(entry(TREE_TURN, BranchAndCut::new(task)));
    methods.into_iter().chain([exact]).flatten().collect()
}

/// Makes a draft valid if that is quick. A limit can leave the sweep with a few faults, which are
/// mended at any cost.
pub(crate) fn first_draft(task: &Task, start: Draft, work: &mut Work) -> Draft {
    let draft = greedy::complete(task, start, work);
    let mut repair = repair::Repair::new(task, draft, fastrand::Rng::with_seed(0));
    repair.mend(f64::MAX, work, work.done() + FIRST_MENDING * task.columns as u64);
    repair.draft
}

fn entry(turn: f64, method: Option<impl Method + 'static>) -> Option<(f64, Box<dyn Method>)> {
    Some((turn, Box::new(method?)))
}
