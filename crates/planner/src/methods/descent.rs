//! The local search as a method, from either of two starts.

use super::greedy;
use super::repair::Repair;
use super::rounding::round;
use crate::search::{Method, Turn};

/// The steps in which a rounded draft's budget rises from the bound to the best cost so far.
const RAISES: u64 = 8;

/// Rounds the fractional plan and repairs it, with a budget that starts at the bound and rises.
pub(crate) struct FromRounding;

impl Method for FromRounding {
    fn advance(&mut self, turn: &mut Turn) -> bool {
        let (task, guide) = (turn.record.task, turn.guide);
        let draft = round(task, guide.values(), turn.random);
        // Wasteful but quick: it matters where the faults are too many to mend one by one.
        let completed = greedy::complete(task, draft.clone(), turn.work);
        turn.record.offer(&completed, turn.work);
        let mut repair = Repair::guided(task, draft, turn);
        let floor = turn.record.bound.max(guide.cost(task) * 0.9999);
        for raise in 1..=RAISES {
            let ceiling = turn.record.cutoff().min(2.0 * floor + 1.0);
            let budget = floor + (ceiling - floor) / f64::from(1 << (RAISES - raise));
            let budget = if raise == RAISES { f64::MAX } else { task.grid.above(budget) };
            repair.descend(budget, turn, turn.start + turn.effort * raise / RAISES);
        }
        true
    }
}

/// Takes people out of the best draft and repairs it.
pub(crate) struct FromBest;

impl Method for FromBest {
    fn advance(&mut self, turn: &mut Turn) -> bool {
        let (task, best) = (turn.record.task, turn.record.best.clone());
        let draft = best.unwrap_or_else(|| round(task, turn.guide.values(), turn.random));
        Repair::guided(task, draft, turn).descend(f64::MAX, turn, turn.start + turn.effort);
        true
    }
}
