//! The periods in which the crews on offer can have someone on duty.

use std::ops::Range;

use crate::{Scenario, ShiftType};

impl ShiftType {
    /// The stretches outside which nobody on this shift is ever on duty, in periods after it starts.
    pub(crate) fn reach(&self) -> Vec<Range<usize>> {
        let mut stretches = Vec::new();
        let mut from = 0;
        for (rule, window) in self.breaks.iter().zip(self.break_windows()) {
            stretches.push(from..*window.end());
            from = window.start() + rule.length;
        }
        stretches.push(from..self.length - self.handover);
        stretches.retain(|stretch| !stretch.is_empty());
        stretches
    }
}

impl Scenario {
    /// Internal. The periods that need people and in which no crew on offer can be on duty.
    #[doc(hidden)]
    pub fn out_of_reach(&self) -> Vec<usize> {
        let periods = self.periods();
        let reach: Vec<_> = self.shift_types.iter().map(ShiftType::reach).collect();
        // Over two horizons, so that a shift can wrap.
        let mut changes = vec![0; 2 * periods];
        for crew in &self.crews {
            for stretch in &reach[crew.shift_type] {
                changes[crew.start + stretch.start] += 1;
                changes[crew.start + stretch.end] -= 1;
            }
        }
        let (mut is_reached, mut crews) = (vec![false; periods], 0_i32);
        for (period, change) in changes.iter().enumerate() {
            crews += change;
            is_reached[period % periods] |= crews > 0;
        }
        (0..periods).filter(|&period| !is_reached[period] && self.required[period] > 0).collect()
    }
}
