//! When one person on a shift can be on duty, whatever they do with their breaks.

use std::ops::Range;

use shiftline_model::{BreakRule, Scenario, ShiftType};

/// A shift type's time before the handover. Times are in periods after the shift starts.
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

    /// No person is on duty for more periods of `part` than this.
    pub fn gives(&self, part: &Range<usize>) -> usize {
        let lost: usize = self.breaks.iter().map(|rule| lost_to(rule, part)).sum();
        overlap(&(0..self.length), part).saturating_sub(lost)
    }

    /// The stretches outside which nobody on this shift is ever on duty.
    fn possible(&self) -> Vec<Range<usize>> {
        let mut stretches = Vec::new();
        let mut from = 0;
        for rule in &self.breaks {
            stretches.push(from..rule.latest);
            from = rule.earliest + rule.length;
        }
        stretches.push(from..self.length);
        stretches
    }
}

/// The fewest periods of `part` that a break takes: it overlaps least at one end of its window.
pub(crate) fn lost_to(rule: &BreakRule, part: &Range<usize>) -> usize {
    let starting = |at: usize| overlap(&(at..at + rule.length), part);
    starting(rule.earliest).min(starting(rule.latest))
}

/// The periods in which a break may be under way.
pub(crate) fn window(rule: &BreakRule) -> Range<usize> {
    rule.earliest..rule.latest + rule.length
}

pub(crate) fn overlap(one: &Range<usize>, other: &Range<usize>) -> usize {
    one.end.min(other.end).saturating_sub(one.start.max(other.start))
}

/// The periods that need people and in which no crew on offer can be on duty.
pub(crate) fn out_of_reach(scenario: &Scenario) -> Vec<usize> {
    let periods = scenario.periods();
    let possible: Vec<_> = Duty::of_each_type(scenario).iter().map(Duty::possible).collect();
    let mut changes = vec![0; 2 * periods];
    for crew in scenario.crews() {
        for stretch in possible[crew.shift_type].iter().filter(|stretch| !stretch.is_empty()) {
            changes[crew.start + stretch.start] += 1;
            changes[crew.start + stretch.end] -= 1;
        }
    }
    let (mut is_reached, mut crews) = (vec![false; periods], 0_i32);
    for (period, change) in changes.iter().enumerate() {
        crews += change;
        is_reached[period % periods] |= crews > 0;
    }
    (0..periods).filter(|&period| !is_reached[period] && scenario.required()[period] > 0).collect()
}
