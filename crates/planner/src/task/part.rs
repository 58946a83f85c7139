//! Some of a task's crews, as a task of their own.

use super::draft::Draft;
use super::rows::Rows;
use super::shape::Activity;
use super::{Crew, Task};
use crate::order::sorted_by;

pub(crate) struct Part {
    pub task: Task,
    /// For each of its crews, the column of the same crew in the whole task.
    origins: Vec<usize>,
}

impl Part {
    /// These crews, under the same rows.
    pub fn new(whole: &Task, crews: impl Iterator<Item = Crew>) -> Self {
        let crews = sorted_by(crews, |crew| [crew.shift_type as f64, crew.start as f64]);
        let origins = crews.iter().map(|crew| crew.column).collect();
        let (shift_types, rows) = (whole.shift_types.clone(), whole.rows.clone());
        let mut task = Task { shift_types, crews, rows, is_part: true, ..*whole };
        task.lay_out();
        Self { task, origins }
    }

    /// The crews that start in `length` periods from `first`, over no more periods than they can
    /// work. `needed` is what they must add to each row of the whole task.
    pub fn starting_within(whole: &Task, first: usize, length: usize, needed: &[f64]) -> Self {
        let moved = |crew: &Crew| Crew { start: whole.between(first, crew.start), ..*crew };
        let mut part =
            Self::new(whole, whole.crews.iter().map(moved).filter(|it| it.start < length));
        let task = &mut part.task;
        let ends = task.crews.iter().map(|crew| crew.start + task.shape(crew).length);
        let periods = ends.fold(length.max(task.reach), usize::max).min(whole.periods());
        task.rows = Rows::new(whole.rows.rules.clone(), periods, &task.shift_types);
        task.lay_out();
        let (timed, totals) = needed.split_at(whole.rows.totals.start);
        let rules = timed.chunks(whole.periods());
        let needed = rules.flat_map(|rows| rows.iter().cycle().skip(first).take(periods));
        // A target far below anything that the crews can reach would only mislead the relaxation.
        let lowest = extreme_sums(task, task.crews.iter(), -1.0);
        task.rows.targets = needed.chain(totals).zip(lowest).map(|(a, b)| a.max(b)).collect();
        part
    }

    /// The crews that start in `length` periods from `first`, and the draft's other people, whose
    /// work they have to complete.
    pub fn window(whole: &Task, draft: &Draft, first: usize, length: usize) -> (Self, Draft) {
        let mut counts = draft.counts.clone();
        for crew in whole.crews.iter().filter(|crew| whole.between(first, crew.start) < length) {
            counts[crew.column..whole.slots(crew).end].fill(0);
        }
        let others = Draft::new(whole, counts);
        let needed: Vec<f64> = others.slack.iter().map(|slack| -slack).collect();
        (Self::starting_within(whole, first, length, &needed), others)
    }

    /// Its crews' people in a draft of the whole task.
    pub fn taken_from(&self, whole: &Draft) -> Draft {
        let crews = self.origins.iter().zip(&self.task.crews);
        let own = crews.flat_map(|(&origin, crew)| {
            &whole.counts[origin..=origin + self.task.shape(crew).slots()]
        });
        Draft::new(&self.task, own.copied().collect())
    }

    /// Writes a draft of the part over its crews in the whole task's `counts`.
    pub fn put(&self, draft: &Draft, counts: &mut [u32]) {
        for (&origin, crew) in self.origins.iter().zip(&self.task.crews) {
            let own = &draft.counts[crew.column..self.task.slots(crew).end];
            counts[origin..][..own.len()].copy_from_slice(own);
        }
    }
}

/// For each row, a sum that the crews cannot pass: upwards if `sign` is 1, downwards if it is -1.
pub fn extreme_sums<'a>(task: &Task, crews: impl Iterator<Item = &'a Crew>, sign: f64) -> Vec<f64> {
    let mut sums = vec![0.0; task.rows.targets.len() + 1];
    for crew in crews {
        let resting = task.doing(crew, Activity::OnBreak, 0..task.shape(crew).duty);
        let runs = task.shift_runs(crew).chain(resting).chain(task.rows.in_totals(crew, 0.0, 1.0));
        for run in runs.filter(|run| sign * run.weight() > 0.0) {
            // Whole numbers, so that one row's rounding error cannot reach the next.
            let most = sign * (run.weight().abs() * f64::from(crew.most)).ceil();
            sums[run.rows().start] += most;
            sums[run.rows().end] -= most;
        }
    }
    (1..sums.len()).for_each(|row| sums[row] += sums[row - 1]);
    sums
}
