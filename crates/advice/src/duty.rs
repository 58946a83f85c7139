//! When one person on a shift can be on duty, whatever they do with their breaks.

use std::ops::Range;

use shiftline_model::{BreakRule, Scenario, ShiftType};

/// A shift type's time before the handover. Times are in steps after the shift starts.
#[derive(Clone)]
pub(crate) struct Duty {
    pub length: usize,
    /// With windows narrowed to the starts that leave room for the other breaks.
    pub breaks: Vec<BreakRule>,
}

impl Duty {
    pub fn of_each_type(scenario: &Scenario) -> Vec<Self> {
        scenario.shift_types().iter().map(Self::new).collect()
    }

    fn new(kind: &ShiftType) -> Self {
        let mut breaks = kind.breaks.clone();
        for (rule, window) in breaks.iter_mut().zip(kind.break_windows()) {
            (rule.earliest, rule.latest) = window.into_inner();
        }
        Self { length: kind.length - kind.handover, breaks }
    }

    /// No person is on duty for more steps of `part` than this.
    pub fn gives(&self, part: &Range<usize>) -> usize {
        let lost: usize = self.breaks.iter().map(|rule| lost_to(rule, part)).sum();
        overlap(&(0..self.length), part).saturating_sub(lost)
    }
}

/// The fewest steps of `part` that a break takes: it overlaps least at one end of its window.
pub(crate) fn lost_to(rule: &BreakRule, part: &Range<usize>) -> usize {
    let starting = |at: usize| overlap(&(at..at + rule.length), part);
    starting(rule.earliest).min(starting(rule.latest))
}

/// The steps in which a break may be under way.
pub(crate) fn window(rule: &BreakRule) -> Range<usize> {
    rule.earliest..rule.latest + rule.length
}

pub(crate) fn overlap(one: &Range<usize>, other: &Range<usize>) -> usize {
    one.end.min(other.end).saturating_sub(one.start.max(other.start))
}
