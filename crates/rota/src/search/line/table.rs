//! Backward dynamic programming: the cheapest way to finish a span from each state.
//!
//! It keeps the automaton and the limit on weekends exactly, and knows nothing of the other budgets.

use std::ops::{Range, RangeInclusive};

use super::automaton::{Automaton, DAY_OFF};
use super::budget::Budget;
use super::span::Span;
use crate::search::problem::Calendar;
use crate::search::work::Work;

/// The numbers of weekends that a line can have left on each day of a span.
pub(in crate::search) struct WeekendsLeft {
    /// One more than the most; 1 if the limit cannot be reached.
    pub width: usize,
    pub is_limited: bool,
    /// For each day and one more. A line with more left than remain is counted as having just those.
    ranges: Vec<(usize, usize)>,
}

impl WeekendsLeft {
    pub fn new(calendar: &Calendar, days: Range<usize>, budget: Budget) -> Self {
        let opens = |day: usize| calendar.opens_weekend(day, true);
        let closes = |day: usize| calendar.weekday[day] == 6 || (opens(day) && day + 1 == days.end);
        let mut remaining = days.clone().filter(|&day| opens(day)).count();
        let most = budget.most.max(0) as usize;
        if most >= remaining {
            return Self { width: 1, is_limited: false, ranges: vec![(0, 0); days.len() + 1] };
        }
        let (mut fewest, mut ranges) = (most, vec![(most, most)]);
        for day in days.clone() {
            remaining -= usize::from(closes(day));
            fewest = fewest.saturating_sub(usize::from(opens(day))).min(remaining);
            ranges.push((fewest, most.min(remaining)));
        }
        Self { width: most + 1, is_limited: true, ranges }
    }

    /// Before the day that is `offset` days into the span.
    pub fn at(&self, offset: usize) -> RangeInclusive<usize> {
        self.ranges[offset].0..=self.ranges[offset].1
    }

    pub fn most_at(&self, offset: usize) -> usize {
        self.ranges[offset].1
    }
}

/// Working space, kept between calls.
#[derive(Default)]
pub(in crate::search) struct Table {
    values: Vec<f64>,
    states: usize,
    width: usize,
}

impl Table {
    /// The cheapest finish from before the day that is `offset` days into the span.
    pub fn at(&self, offset: usize, state: usize, weekends: usize) -> f64 {
        self.values[(offset * self.states + state) * self.width + weekends]
    }

    /// `prices` has each letter's on each day. With `is_weekly`, only the rest of each week counts.
    pub fn fill(
        &mut self,
        (calendar, automaton): (&Calendar, &Automaton),
        span: &Span,
        prices: &[f64],
        may_end_in: &[bool],
        is_weekly: bool,
        work: &mut Work,
    ) {
        let (states, width, days) = (automaton.states.len(), span.weekends.width, span.days.len());
        let layer = states * width;
        (self.states, self.width) = (states, width);
        if self.values.len() < (days + 1) * layer {
            self.values.resize((days + 1) * layer, 0.0);
        }
        for (values, &may_end) in self.values[days * layer..].chunks_mut(width).zip(may_end_in) {
            values.fill(if may_end { 0.0 } else { f64::INFINITY });
        }
        let mut visits = 0;
        for (offset, day) in span.days.clone().enumerate().rev() {
            let (here, after) = self.values[offset * layer..][..2 * layer].split_at_mut(layer);
            let prices = &prices[offset * automaton.letters..][..automaton.letters];
            let (fewest, most) = span.weekends.at(offset).into_inner();
            if most > span.weekends.most_at(offset + 1) {
                after.chunks_mut(width).for_each(|values| values[most] = values[most - 1]);
            }
            if is_weekly && calendar.weekday[day] == 6 {
                after.iter_mut().filter(|value| value.is_finite()).for_each(|value| *value = 0.0);
            }
            if width == 1 && !(span.weekends.is_limited && calendar.weekday[day] >= 5) {
                step_back(automaton, prices, here, after);
            } else {
                let spends = |is_working| {
                    span.weekends.is_limited && calendar.opens_weekend(day, is_working)
                };
                let spends = [spends(false), spends(true)];
                step_back_with_weekends(
                    automaton,
                    prices,
                    (here, after),
                    (fewest..most + 1, width),
                    spends,
                );
            }
            visits += 3 + most - fewest;
        }
        work.spend(visits * (states + automaton.arcs.len()));
    }
}

fn step_back(automaton: &Automaton, prices: &[f64], here: &mut [f64], after: &[f64]) {
    for (index, state) in automaton.states.iter().enumerate() {
        let mut best = state.stricter.map_or(f64::INFINITY, |stricter| here[stricter]);
        for &(letter, next) in &automaton.arcs[state.arcs.clone()] {
            let value = prices[letter as usize] + after[next as usize];
            best = if value < best { value } else { best };
        }
        here[index] = best;
    }
}

/// `spends` tells whether a shift uses up a weekend after a day off, and after a day's work.
fn step_back_with_weekends(
    automaton: &Automaton,
    prices: &[f64],
    (here, after): (&mut [f64], &[f64]),
    (left, width): (Range<usize>, usize),
    spends: [bool; 2],
) {
    for (index, state) in automaton.states.iter().enumerate() {
        let (earlier, values) = here.split_at_mut(index * width);
        for at in left.clone() {
            values[at] =
                state.stricter.map_or(f64::INFINITY, |stricter| earlier[stricter * width + at]);
        }
        for &(letter, next) in &automaton.arcs[state.arcs.clone()] {
            let price = prices[letter as usize];
            let spent =
                usize::from(spends[usize::from(state.is_working)] && letter as usize != DAY_OFF);
            let first = left.start.max(spent);
            let then = &after[next as usize * width + first - spent..];
            for (best, then) in values[first..left.end].iter_mut().zip(then) {
                let value = price + then;
                *best = if value < *best { value } else { *best };
            }
        }
    }
}
