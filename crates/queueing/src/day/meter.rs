//! Bounds the work of a calculation without a clock.

use super::Unsolved;

/// About a millisecond of work.
const BETWEEN_ASKING: u64 = 1_000_000;
/// What starting any loop costs, so that very many tiny ones are bounded too.
const OVERHEAD: u64 = 16;

/// Counts updates of one state's probability.
pub(super) struct Meter<'a> {
    spent: u64,
    ask_at: u64,
    limit: u64,
    should_stop: &'a mut dyn FnMut() -> bool,
}

impl<'a> Meter<'a> {
    pub fn new(limit: u64, should_stop: &'a mut dyn FnMut() -> bool) -> Self {
        Self { spent: 0, ask_at: 0, limit, should_stop }
    }

    pub fn spend(&mut self, updates: usize) -> Result<(), Unsolved> {
        self.spent += updates as u64 + OVERHEAD;
        if self.spent < self.ask_at {
            return Ok(());
        }
        self.ask_at = self.spent + BETWEEN_ASKING;
        if self.spent > self.limit {
            Err(Unsolved::TooLarge)
        } else if (self.should_stop)() {
            Err(Unsolved::Stopped)
        } else {
            Ok(())
        }
    }
}
