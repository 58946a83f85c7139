//! The costs that whole values can reach.

use crate::tolerances::{BOUND_ERROR, EQUAL_AMOUNT, EQUAL_SHARE, STEP_ERROR, SUM_ERROR};

/// Divisible by what the denominators of cents, minutes and thirds are made of.
const PARTS: f64 = 3_600_000.0;

/// The greatest, by Euclid's algorithm.
pub(crate) fn common_divisor(one: u64, other: u64) -> u64 {
    if other == 0 { one } else { common_divisor(other, one % other) }
}

/// Every total cost is a multiple of one step, so a bound may be rounded up to the next multiple.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    /// Zero if the costs have no common step.
    step: f64,
}

impl Grid {
    /// The coarsest grid that holds all of these costs.
    pub fn new(costs: impl IntoIterator<Item = f64>) -> Self {
        let mut divisor = 0;
        for cost in costs {
            let parts = cost * PARTS;
            if parts > 1e18 || (parts - parts.round()).abs() > parts * SUM_ERROR {
                return Self { step: 0.0 };
            }
            divisor = common_divisor(divisor, parts.round() as u64);
        }
        Self { step: if divisor == 0 { 1.0 } else { divisor as f64 / PARTS } }
    }

    /// The distance between neighbouring costs; zero if there is no grid.
    pub fn step(self) -> f64 {
        self.step
    }

    /// The least reachable cost that a computed bound leaves possible, allowing for its rounding errors.
    pub fn round_up(self, bound: f64) -> f64 {
        if self.step > 0.0 && bound.is_finite() {
            ((bound - bound.abs() * BOUND_ERROR) / self.step - STEP_ERROR).ceil() * self.step
        } else {
            bound
        }
    }

    /// A budget that safely admits the least reachable cost from `cost` on, and no dearer one.
    pub fn above(self, cost: f64) -> f64 {
        self.round_up(cost).max(cost) + (self.step / 2.0).max(cost * SUM_ERROR)
    }

    /// The highest cost that counts as cheaper than `cost`, which need not be on the grid.
    pub fn below(self, cost: f64) -> f64 {
        if !cost.is_finite() {
            return f64::MAX;
        }
        let dust = (cost * EQUAL_SHARE).min(EQUAL_AMOUNT).max(cost * SUM_ERROR);
        let equal = cost - dust.max(f64::MIN_POSITIVE);
        if self.step == 0.0 {
            return equal;
        }
        let next_lower = (equal / self.step).floor() * self.step;
        next_lower.midpoint(cost).min(equal)
    }
}
