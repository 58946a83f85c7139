//! How much a fault in each period matters.

use std::ops::Range;

use crate::draft::Draft;
use crate::task::Task;

/// Every weight starts here, and a failure to mend its fault adds one.
const FIRST: f64 = 3.0;
/// Weights fade once their mean passes this, so that old failures are forgotten.
const MAX_MEAN: f64 = 25.0;

pub(super) struct Weights {
    /// For each person missing.
    short: Vec<f64>,
    /// For each person too many on a break.
    crowded: Vec<f64>,
    /// Of `short`.
    pub total: f64,
    /// How many may be on a break at once.
    pub seats: i64,
}

impl Weights {
    pub fn new(task: &Task) -> Self {
        let weights = vec![FIRST; task.periods()];
        let seats = task.seats();
        Self {
            short: weights.clone(),
            crowded: weights,
            total: FIRST * task.periods() as f64,
            seats,
        }
    }

    /// Adds as much weight again, shared out by the periods' prices.
    pub fn favour(&mut self, prices: &[f64], total_price: f64) {
        for (weight, price) in self.short.iter_mut().zip(prices) {
            *weight += self.total * price / total_price;
        }
        self.total *= 2.0;
    }

    pub fn raise(&mut self, draft: &Draft, period: usize) {
        let is_short = f64::from(draft.spare[period] < 0);
        self.short[period] += is_short;
        self.total += is_short;
        self.crowded[period] += f64::from(draft.resting[period] > self.seats);
    }

    pub fn fade(&mut self) {
        if self.total > MAX_MEAN * self.short.len() as f64 {
            for weight in self.short.iter_mut().chain(&mut self.crowded) {
                *weight = 0.7 * *weight + 1.0;
            }
            self.total = self.short.iter().sum();
        }
    }

    /// What one more person on duty would mend.
    pub fn gain(&self, draft: &Draft, period: usize) -> f64 {
        if draft.spare[period] < 0 { self.short[period] } else { 0.0 }
    }

    /// What one more person on a break would do to the limit on breaks.
    pub fn crowding(&self, draft: &Draft, period: usize) -> f64 {
        if draft.resting[period] >= self.seats { self.crowded[period] } else { 0.0 }
    }

    /// What it would cost if someone on duty took a break.
    pub fn break_loss(&self, task: &Task, draft: &Draft, periods: Range<usize>) -> f64 {
        let loss = |period: usize| {
            let short = if draft.spare[period] <= 0 { self.short[period] } else { 0.0 };
            short + self.crowding(draft, period)
        };
        periods.map(|period| loss(task.wrap(period))).sum()
    }

    /// The weight of all faults in these periods.
    pub fn faults(&self, draft: &Draft, periods: Range<usize>) -> f64 {
        let weigh = |weights: &[f64], counts: &[i64], excess: &dyn Fn(i64) -> i64| -> f64 {
            let terms = weights[periods.clone()].iter().zip(&counts[periods.clone()]);
            terms
                .filter(|(_, count)| excess(**count) > 0)
                .map(|(weight, &count)| weight * excess(count) as f64)
                .sum()
        };
        let short = weigh(&self.short, &draft.spare, &|spare| -spare);
        if self.seats == i64::MAX {
            short
        } else {
            short + weigh(&self.crowded, &draft.resting, &|resting| resting - self.seats)
        }
    }
}
