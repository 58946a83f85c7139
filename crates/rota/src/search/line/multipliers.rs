//! Lagrange multipliers that stand in for a person's budgets, learnt by subgradient steps.
//!
//! One above zero presses against a maximum, and one below zero against a minimum.

use super::budget::{Budget, Budgets};
use crate::search::problem::worker::{Slot, Worker};

/// What one search of a person's line passes on to the next.
#[derive(Clone, Debug)]
pub(in crate::search) struct Multipliers {
    /// For each minute.
    pub minutes: f64,
    /// For each minute and each day of a week.
    pub weeks: Vec<(f64, f64)>,
    /// For each shift of a limited type.
    pub counts: Vec<f64>,
    /// The state in which the last cyclic line began.
    pub origin: usize,
}

impl Multipliers {
    pub fn new(worker: &Worker) -> Self {
        let Budgets { weeks, counts, .. } = &worker.budgets;
        let (weeks, counts) = (vec![(0.0, 0.0); weeks.len()], vec![0.0; counts.len()]);
        Self { minutes: 0.0, weeks, counts, origin: worker.automaton.first }
    }

    /// What they add to the price of a shift.
    pub fn surcharge(&self, week: usize, slot: &Slot) -> f64 {
        let (per_minute, per_day) = self.weeks[week];
        let counted = slot.counter.map_or(0.0, |counter| self.counts[counter]);
        (self.minutes + per_minute) * f64::from(slot.minutes) + per_day + counted
    }

    /// What the limits of the whole span are worth, which a bound takes off again.
    pub fn worth(&self, budgets: &Budgets) -> f64 {
        let counts =
            self.counts.iter().zip(&budgets.counts).map(|(&it, &budget)| worth(it, budget));
        worth(self.minutes, budgets.minutes) + counts.sum::<f64>()
    }

    /// The same for the limits of one week.
    pub fn week_worth(&self, budgets: &Budgets, week: usize) -> f64 {
        let (Self { weeks, .. }, limits) = (self, budgets.weeks[week]);
        worth(weeks[week].0, limits.minutes) + worth(weeks[week].1, limits.days)
    }

    /// Polyak's step towards a bound that is `gap` higher, given what the relaxed line leaves of the budgets.
    pub fn learn(&mut self, left: &Budgets, weeks: std::ops::Range<usize>, gap: f64) {
        let shift = f64::from(left.longest);
        let mut all = vec![(&mut self.minutes, left.minutes, shift)];
        for ((per_minute, per_day), week) in
            self.weeks[weeks.clone()].iter_mut().zip(&left.weeks[weeks])
        {
            all.extend([(per_minute, week.minutes, shift), (per_day, week.days, 1.0)]);
        }
        all.extend(self.counts.iter_mut().zip(&left.counts).map(|(it, &budget)| (it, budget, 1.0)));
        let slope = |multiplier: f64, left: Budget, unit: f64| match multiplier {
            _ if multiplier > 0.0 || (multiplier == 0.0 && left.most < 0) => {
                -f64::from(left.most) / unit
            }
            _ if multiplier < 0.0 || left.least > 0 => -f64::from(left.least) / unit,
            _ => 0.0,
        };
        let squares: f64 =
            all.iter().map(|(it, left, unit)| slope(**it, *left, *unit).powi(2)).sum();
        for (multiplier, left, unit) in all {
            let moved =
                *multiplier + gap / squares.max(1.0) * slope(*multiplier, left, unit) / unit;
            // On the other side of zero it would stand for the other limit, if there is one.
            *multiplier = if moved * *multiplier < 0.0 { 0.0 } else { moved };
        }
    }
}

fn worth(multiplier: f64, budget: Budget) -> f64 {
    multiplier * f64::from(if multiplier > 0.0 { budget.most } else { budget.least })
}
