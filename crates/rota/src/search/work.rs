//! Counted work in place of a clock, so that the search takes the same turns on every machine.

use super::tuning::BETWEEN_QUESTIONS;

/// The work done so far, in units of about a nanosecond, and whether the caller has said stop.
pub(super) struct Work<'a> {
    should_stop: &'a mut dyn FnMut() -> bool,
    done: u64,
    next_question: u64,
    is_stopped: bool,
}

impl<'a> Work<'a> {
    pub fn new(should_stop: &'a mut dyn FnMut() -> bool) -> Self {
        Self { should_stop, done: 0, next_question: BETWEEN_QUESTIONS, is_stopped: false }
    }

    pub fn spend(&mut self, units: usize) {
        self.done += units as u64;
        if self.done >= self.next_question && !self.is_stopped {
            self.next_question = self.done + BETWEEN_QUESTIONS;
            self.is_stopped = (self.should_stop)();
        }
    }

    pub fn done(&self) -> u64 {
        self.done
    }

    pub fn is_stopped(&self) -> bool {
        self.is_stopped
    }

    /// Whether work may go on until `end` is done.
    pub fn is_before(&self, end: u64) -> bool {
        self.done < end && !self.is_stopped
    }
}
