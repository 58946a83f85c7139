//! Over several days, solves a day or so again while everyone else stays as they are.

use crate::search::{Method, Turn};
use crate::task::Task;
use crate::task::part::Part;

pub(crate) struct Windows;

impl Windows {
    pub fn new(task: &Task) -> Option<Self> {
        let days = task.periods() / task.periods_a_day;
        let is_long = days > 2 && task.periods() >= 6 * task.reach && !task.has_cells();
        is_long.then_some(Self)
    }
}

impl Method for Windows {
    fn advance(&mut self, turn: &mut Turn) -> bool {
        let task = turn.record.task;
        while turn.goes_on() {
            let Some(best) = &turn.record.best else { break };
            let first = turn.random.usize(..task.periods());
            let length = turn.random.usize(task.reach..=3 * task.reach);
            let (part, others) = Part::window(task, best, first, length);
            turn.work.spend(4 * task.columns);
            turn.solve(&part, others);
        }
        true
    }
}
