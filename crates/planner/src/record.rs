//! The best draft and the best bound of one task.

use crate::draft::Draft;
use crate::report::Reporter;
use crate::task::Task;
use crate::work::Work;

/// What a search has found and proven so far.
pub(crate) struct Record<'a, 's> {
    pub task: &'a Task<'s>,
    pub best: Option<Draft>,
    /// Only a draft that costs less than this is of interest.
    pub to_beat: f64,
    /// No draft of interest costs less.
    pub bound: f64,
    /// `None` if the task is only a part of the scenario.
    pub reporter: Option<&'a mut Reporter<'s>>,
}

impl<'a, 's> Record<'a, 's> {
    pub fn reported(task: &'a Task<'s>, reporter: &'a mut Reporter<'s>) -> Self {
        Self { reporter: Some(reporter), ..Self::private(task, f64::INFINITY) }
    }

    pub fn private(task: &'a Task<'s>, to_beat: f64) -> Self {
        Self { task, best: None, to_beat, bound: 0.0, reporter: None }
    }

    /// The most that a better draft can cost.
    pub fn cutoff(&self) -> f64 {
        self.task.grid.below(self.to_beat)
    }

    /// Whether it is proven that nothing better is left to find.
    pub fn is_settled(&self) -> bool {
        self.bound > self.cutoff()
    }

    /// Whether there is still something to find, and work left before `end` to find it.
    pub fn goes_on(&mut self, work: &mut Work, end: u64) -> bool {
        if self.is_settled() || !work.is_before(end) {
            return false;
        }
        if let Some(reporter) = &mut self.reporter {
            reporter.tell_if_due(work);
        }
        true
    }

    /// Keeps the draft if it is valid and better.
    pub fn offer(&mut self, draft: &Draft, work: &mut Work) {
        work.spend(2 * self.task.columns + 4 * self.task.periods());
        // Counting afresh drops the rounding errors of a running cost.
        let draft = draft.restated(self.task);
        if draft.cost <= self.cutoff() && draft.is_valid(self.task) {
            self.to_beat = draft.cost;
            if let Some(reporter) = &mut self.reporter {
                reporter.note_draft(self.task, &draft);
                reporter.note_bound(self.task.goal, self.bound.min(self.to_beat));
                reporter.tell_if_first(work);
            }
            self.best = Some(draft);
        }
    }

    /// Takes in a proof that no draft of interest costs less than `bound`.
    pub fn raise_bound(&mut self, bound: f64) {
        let bound = self.task.grid.round_up(bound);
        if bound > self.bound {
            self.bound = bound;
            if let Some(reporter) = &mut self.reporter {
                reporter.note_bound(self.task.goal, bound.min(self.to_beat));
            }
        }
    }
}
