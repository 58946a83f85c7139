//! A local search from the tree's nodes. It is good at placing given people but poor at trading, say,
//! three long shifts for five short ones, and the tree's branches settle just that.

use crate::methods::repair::Repair;
use crate::methods::rounding::round;
use crate::search::Turn;
use crate::task::rules::{Per, Rule};
use crate::tuning::NOBODY;

#[derive(Default)]
pub(super) struct Leads {
    /// The head count of each shift type that was last tried.
    last: Vec<u32>,
}

impl Leads {
    /// If the fractional `people` have whole head counts, looks for a draft near them with no more.
    #[inline(never)]
    pub fn follow(&mut self, people: &[f64], node_work: u64, turn: &mut Turn) {
        let task = turn.record.task;
        let totals = task.totals(people);
        let are_whole = totals.iter().all(|total| (total - total.round()).abs() < NOBODY);
        if !are_whole || task.crew_limit().is_some() {
            return;
        }
        let counts: Vec<u32> = totals.iter().map(|total| total.round() as u32).collect();
        let limit = |at| Rule::at_most(Some(counts[at]), Per::Person, "", move |of, _| of == at);
        let limited = task.with_totals((0..task.real_types().len()).filter_map(limit));
        let effort = if self.last == counts { node_work / 2 } else { 2 * node_work };
        Repair::guided(&limited, round(&limited, people, turn.random), turn).try_once(effort, turn);
        self.last = counts;
    }
}
