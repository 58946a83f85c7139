//! Counted work in place of a clock, so that the search takes the same turns on every machine.

use shiftline_model::Plan;

/// The caller's side of a solve: it owns the clock and hears of progress.
pub trait Observer {
    /// Asked often; the solve returns its best plan soon after the first `true`.
    fn should_stop(&mut self) -> bool;

    /// Hears of each better plan or bound, so that the caller has an answer even if the solve is killed.
    fn on_plan(&mut self, _plan: &Plan) {}
}

/// About a tenth of a millisecond; a unit of work is a few nanoseconds.
const BETWEEN_QUESTIONS: u64 = 30_000;

/// The work done so far, and whether the observer has called a stop. By default nobody observes it,
/// which suits a short job that has to be done even after a stop.
#[derive(Default)]
pub(crate) struct Work<'a> {
    observer: Option<&'a mut dyn Observer>,
    done: u64,
    next_question: u64,
    is_stopped: bool,
    /// It stops by itself, even in the middle of a round, at `.0` or after `.1` with no progress.
    pub limit: Option<(u64, u64)>,
    /// When a better draft was last found.
    pub progressed_at: u64,
}

impl<'a> Work<'a> {
    pub fn new(observer: &'a mut dyn Observer) -> Self {
        Self { observer: Some(observer), next_question: BETWEEN_QUESTIONS, ..Self::default() }
    }

    pub fn spend(&mut self, units: usize) {
        self.done += units as u64;
        if self.done >= self.next_question && !self.is_stopped {
            self.next_question = self.done + BETWEEN_QUESTIONS;
            self.is_stopped = self.observer.as_mut().is_some_and(|observer| observer.should_stop());
        }
    }

    /// Has it stop by itself after this much more work, whether or not that makes progress.
    pub fn allow(&mut self, units: u64) {
        self.limit = Some((self.done + units, self.done + units));
    }

    pub fn done(&self) -> u64 {
        self.done
    }

    pub fn is_stopped(&self) -> bool {
        let is_over = |(end, patience)| self.done >= u64::min(end, self.progressed_at + patience);
        self.is_stopped || self.limit.is_some_and(is_over)
    }

    /// Whether work may go on until `end` is done.
    pub fn is_before(&self, end: u64) -> bool {
        self.done < end && !self.is_stopped()
    }

    pub fn tell(&mut self, plan: &Plan) {
        if let Some(observer) = &mut self.observer {
            observer.on_plan(plan);
        }
    }
}
