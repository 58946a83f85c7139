//! Some of a task's crews, as a task of their own.

use shiftline_mip::Grid;

use crate::draft::Draft;
use crate::task::{Crew, Task};

pub(crate) struct Part<'a> {
    pub task: Task<'a>,
    /// For each of its crews, the same crew in the whole task.
    origins: Vec<usize>,
}

impl<'a> Part<'a> {
    /// The crews that `keeps` accepts, with no limit on their number. Periods count from `first`.
    pub fn new(whole: &Task<'a>, first: usize, keeps: &dyn Fn(usize) -> bool) -> Self {
        let (before, after) = whole.required.split_at(first);
        let mut task = Task {
            required: [after, before].concat().into(),
            kinds: whole.kinds.clone(),
            crews: Vec::new(),
            columns: 0,
            max_crews: None,
            ..*whole
        };
        let mut origins = Vec::new();
        for kind in &mut task.kinds {
            let (all, kept) = (kind.crews.clone(), origins.len());
            let middle =
                all.start + whole.crews[all.clone()].partition_point(|crew| crew.start < first);
            for index in (middle..all.end).chain(all.start..middle).filter(|&index| keeps(index)) {
                let start = whole.wrap(whole.crews[index].start + whole.periods() - first);
                task.crews.push(Crew { start, column: task.columns, ..whole.crews[index] });
                task.columns += 1 + kind.shape.slots();
                origins.push(index);
            }
            kind.crews = kept..origins.len();
        }
        Self { task, origins }
    }

    /// The crews that start in `length` periods from `first`, over no more periods than they can work.
    pub fn starting_within(whole: &Task<'a>, first: usize, length: usize) -> Self {
        let is_within =
            |crew: usize| whole.wrap(whole.crews[crew].start + whole.periods() - first) < length;
        let mut part = Self::new(whole, first, &is_within);
        let task = &mut part.task;
        let ends = task.crews.iter().map(|crew| crew.start + task.shape(crew).duty);
        let periods = ends.fold(length.max(task.reach()), usize::max);
        task.required = task.required.iter().cycle().take(periods).copied().collect();
        task.grid = Grid::new(task.crews.iter().map(|crew| crew.cost));
        part
    }

    /// Writes a draft of the part over its crews in the whole task's `counts`.
    pub fn put(&self, draft: &Draft, whole: &Task, counts: &mut [u32]) {
        for (&origin, crew) in self.origins.iter().zip(&self.task.crews) {
            let counts = &mut counts[whole.columns_of(&whole.crews[origin])];
            counts.copy_from_slice(&draft.counts[self.task.columns_of(crew)]);
        }
    }
}
