//! The best draft and the best bound of one task.

use crate::task::draft::Draft;
use crate::task::{Goal, Task};
use crate::work::Work;

/// Hears what the search of a whole scenario finds.
pub(crate) trait Listener {
    /// The draft is valid.
    fn on_draft(&mut self, task: &Task, draft: &Draft, work: &mut Work);
    fn on_bound(&mut self, goal: Goal, bound: f64);
    /// A moment to pass news on. It is the last chance before a step that cannot be stopped.
    fn on_pause(&mut self, is_last_chance: bool, work: &mut Work);
}

/// What a search has found and proven so far.
pub(crate) struct Record<'a> {
    pub task: &'a Task,
    pub best: Option<Draft>,
    /// Only a draft that costs less than this is of interest.
    pub to_beat: f64,
    /// No draft of interest costs less.
    pub bound: f64,
    pub listener: Option<&'a mut dyn Listener>,
}

impl<'a> Record<'a> {
    pub fn new(task: &'a Task, to_beat: f64) -> Self {
        Self { task, best: None, to_beat, bound: 0.0, listener: None }
    }

    pub fn heard_by(task: &'a Task, listener: &'a mut dyn Listener) -> Self {
        Self { listener: Some(listener), ..Self::new(task, f64::INFINITY) }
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
        let goes_on = work.is_before(end) && !self.is_settled();
        if let (true, Some(listener)) = (goes_on, &mut self.listener) {
            listener.on_pause(false, work);
        }
        goes_on
    }

    /// Has the listener pass on any news now, as before a step that cannot be stopped.
    pub fn pause(&mut self, work: &mut Work) {
        self.listener.iter_mut().for_each(|listener| listener.on_pause(true, work));
    }

    /// Keeps the draft's people if they are valid and better.
    pub fn offer(&mut self, draft: &Draft, work: &mut Work) {
        work.spend(2 * self.task.columns + 4 * self.task.periods());
        // Counting afresh drops the rounding errors of a running cost.
        let draft = draft.restated(self.task);
        if draft.cost <= self.cutoff() && draft.is_valid() {
            (self.to_beat, work.progressed_at) = (draft.cost, work.done());
            if let Some(listener) = &mut self.listener {
                listener.on_bound(self.task.goal, self.bound.min(self.to_beat));
                listener.on_draft(self.task, &draft, work);
            }
            self.best = Some(draft);
        }
    }

    /// Takes in a proof that no draft of interest costs less than `bound`.
    pub fn raise_bound(&mut self, bound: f64) {
        let bound = self.task.grid.round_up(bound);
        if bound > self.bound {
            self.bound = bound;
            if let Some(listener) = &mut self.listener {
                listener.on_bound(self.task.goal, bound.min(self.to_beat));
            }
        }
    }
}
