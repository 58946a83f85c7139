//! Over several days, solves a day or so again while everyone else stays as they are.

use crate::search::{Method, Turn};
use crate::task::Task;
use crate::task::draft::Draft;
use crate::task::part::Part;

pub(crate) struct Windows;

impl Windows {
    pub fn new(task: &Task, most_crews_a_day: usize) -> Option<Self> {
        let days = task.periods() / task.periods_a_day;
        let is_long = days > 2 && task.periods() >= 6 * task.reach && !task.has_cells();
        (is_long && task.real_crews().len().div_ceil(days) <= most_crews_a_day).then_some(Self)
    }
}

impl Method for Windows {
    fn advance(&mut self, turn: &mut Turn) -> bool {
        let task = turn.record.task;
        while turn.goes_on() {
            let Some(Draft { mut counts, .. }) = turn.record.best.clone() else { break };
            let first = turn.random.usize(..task.periods());
            let length = turn.random.usize(task.reach..=3 * task.reach);
            for crew in task.crews.iter().filter(|crew| task.between(first, crew.start) < length) {
                counts[crew.column..task.slots(crew).end].fill(0);
            }
            let others = Draft::new(task, counts);
            let needed: Vec<f64> = others.slack.iter().map(|slack| -slack).collect();
            turn.work.spend(4 * task.columns);
            turn.solve(&Part::starting_within(task, first, length, &needed), others);
        }
        true
    }
}
