//! The periods in which the crews on offer can have someone on duty.

use std::ops::Range;

use crate::{Scenario, ShiftType};

impl ShiftType {
    /// The stretches outside which nobody on this shift is ever on duty, in steps after it starts.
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

#[doc(hidden)]
impl Scenario {
    /// Internal. The periods that need people at a time when no crew on offer can be on duty.
    pub fn out_of_reach(&self) -> Vec<usize> {
        let steps = self.steps_out_of_reach().into_iter();
        let mut periods: Vec<usize> = steps.map(|step| self.steps.period(step)).collect();
        periods.dedup();
        periods
    }

    /// Internal. Those times, as steps.
    pub fn steps_out_of_reach(&self) -> Vec<usize> {
        let (steps, required) = (self.steps.count, self.by_step(&self.required));
        let reach: Vec<_> = self.shift_types.iter().map(ShiftType::reach).collect();
        // Over two horizons, so that a shift can wrap.
        let mut changes = vec![0; 2 * steps];
        for crew in &self.crews {
            for stretch in &reach[crew.shift_type] {
                changes[crew.start + stretch.start] += 1;
                changes[crew.start + stretch.end] -= 1;
            }
        }
        let (mut is_reached, mut crews) = (vec![false; steps], 0_i32);
        for (step, change) in changes.iter().enumerate() {
            crews += change;
            is_reached[step % steps] |= crews > 0;
        }
        (0..steps).filter(|&step| !is_reached[step] && required[step] > 0).collect()
    }
}
