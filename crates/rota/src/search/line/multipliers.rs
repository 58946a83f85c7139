//! Lagrange multipliers that stand in for a person's budgets.
//!
//! One above zero presses against a maximum, and one below zero against a minimum.

use std::ops::Range;

use super::budget::{Budget, Budgets};
use crate::search::problem::worker::{Slot, Worker};
use crate::search::tuning;

/// One multiplier, learnt by resilient steps (Rprop): its stride grows while it goes one way and
/// halves when it turns. The bound has sharp kinks, which plain subgradient steps leap back and forth over.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::search) struct Multiplier {
    pub value: f64,
    /// The last step, with its sign.
    stride: f64,
}

impl Multiplier {
    /// What the budget's limit is worth, which a bound takes off again.
    fn worth(self, budget: Budget) -> f64 {
        self.value * f64::from(if self.value > 0.0 { budget.most } else { budget.least })
    }

    /// By how much a line that leaves this of the budget uses more than it should.
    fn slope(self, left: Budget) -> f64 {
        match self.value {
            value if value > 0.0 || (value == 0.0 && left.most < 0) => -f64::from(left.most),
            value if value < 0.0 || left.least > 0 => -f64::from(left.least),
            _ => 0.0,
        }
    }

    /// `polyak` is the step that would close the whole gap, were there no kink on the way.
    fn step(&mut self, polyak: f64) {
        if polyak == 0.0 {
            return;
        }
        let factor = if polyak * self.stride > 0.0 { tuning::STRIDE_GROWTH } else { 0.5 };
        let wanted = if self.stride == 0.0 { f64::INFINITY } else { factor * self.stride.abs() };
        self.stride =
            wanted.clamp(tuning::LEAST_STRIDE * polyak.abs(), polyak.abs()).copysign(polyak);
        let moved = self.value + self.stride;
        // On the other side of zero it would stand for the other limit, if there is one.
        self.value = if moved * self.value < 0.0 { 0.0 } else { moved };
    }
}

/// What one search of a person's line passes on to the next.
#[derive(Clone, Debug)]
pub(in crate::search) struct Multipliers {
    /// For each minute.
    pub minutes: Multiplier,
    /// For each minute and each day of a week.
    weeks: Vec<[Multiplier; 2]>,
    /// For each shift of a limited type.
    pub counts: Vec<Multiplier>,
    /// The state in which the last cyclic line began.
    pub origin: usize,
}

impl Multipliers {
    pub fn new(worker: &Worker) -> Self {
        let (Budgets { weeks, counts, .. }, none) = (&worker.budgets, Multiplier::default());
        let (weeks, counts) = (vec![[none; 2]; weeks.len()], vec![none; counts.len()]);
        Self { minutes: none, weeks, counts, origin: worker.automaton.first }
    }

    /// What a minute and a day cost in this week.
    pub fn of_week(&self, week: usize) -> [f64; 2] {
        self.weeks[week].map(|multiplier| multiplier.value)
    }

    /// What they add to the price of a shift.
    pub fn surcharge(&self, week: usize, slot: &Slot) -> f64 {
        let [per_minute, per_day] = self.of_week(week);
        let counted = slot.counter.map_or(0.0, |counter| self.counts[counter].value);
        (self.minutes.value + per_minute) * f64::from(slot.minutes) + per_day + counted
    }

    /// What the limits of the whole span are worth.
    pub fn worth(&self, budgets: &Budgets) -> f64 {
        let counts = self.counts.iter().zip(&budgets.counts).map(|(it, &budget)| it.worth(budget));
        self.minutes.worth(budgets.minutes) + counts.sum::<f64>()
    }

    /// What the limits of one week are worth.
    pub fn week_worth(&self, budgets: &Budgets, week: usize) -> f64 {
        let ([per_minute, per_day], limits) = (self.weeks[week], budgets.weeks[week]);
        per_minute.worth(limits.minutes) + per_day.worth(limits.days)
    }

    /// Steps towards a bound that is `gap` higher, given what the relaxed line leaves of the budgets.
    pub fn learn(&mut self, left: &Budgets, weeks: Range<usize>, gap: f64) {
        // Minutes are measured in shifts, so that all slopes are alike in size.
        let shift = f64::from(left.longest);
        let mut all = vec![(&mut self.minutes, left.minutes, shift)];
        for ([per_minute, per_day], week) in
            self.weeks[weeks.clone()].iter_mut().zip(&left.weeks[weeks])
        {
            all.extend([(per_minute, week.minutes, shift), (per_day, week.days, 1.0)]);
        }
        all.extend(self.counts.iter_mut().zip(&left.counts).map(|(it, &budget)| (it, budget, 1.0)));
        let squares: f64 =
            all.iter().map(|(it, left, unit)| (it.slope(*left) / unit).powi(2)).sum();
        for (multiplier, left, unit) in all {
            multiplier.step(gap / squares.max(1.0) * multiplier.slope(left) / (unit * unit));
        }
    }
}
