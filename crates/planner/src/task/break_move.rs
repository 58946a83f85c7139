//! One of a crew's breaks going from one slot to another.

use super::draft::Draft;
use super::shape::Window;
use super::{Crew, Task};

#[derive(Clone, Copy)]
pub(crate) struct BreakMove<'a> {
    pub crew: &'a Crew,
    pub window: &'a Window,
    pub from: usize,
    pub to: usize,
}

impl BreakMove<'_> {
    /// How many could make it.
    pub fn people(&self, draft: &Draft) -> u32 {
        draft.counts[self.crew.column + 1 + self.from]
    }

    /// Makes it for some people, or takes it back if `people` is negative.
    pub fn apply(&self, task: &Task, draft: &mut Draft, people: i32) {
        draft.add_break(task, self.crew, self.window, self.from, -people);
        draft.add_break(task, self.crew, self.window, self.to, people);
    }
}
