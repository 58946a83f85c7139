//! The costs that whole values can reach.

/// Divisible by what the denominators of cents, minutes and thirds are made of.
const PARTS: f64 = 3_600_000.0;
/// Costs this close, as a share of their size, count as equal.
const DUST: f64 = 1e-10;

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
            if parts > 1e18 || (parts - parts.round()).abs() > parts * 1e-13 {
                return Self { step: 0.0 };
            }
            let mut rest = parts.round() as u64;
            while rest > 0 {
                (divisor, rest) = (rest, divisor % rest);
            }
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
            ((bound - bound.abs() * 1e-9) / self.step - 1e-5).ceil() * self.step
        } else {
            bound
        }
    }

    /// A budget that safely admits the least reachable cost from `cost` on, and no dearer one.
    pub fn above(self, cost: f64) -> f64 {
        self.round_up(cost) + (self.step / 2.0).max(cost * DUST / 2.0)
    }

    /// The highest cost that counts as cheaper than `cost`.
    pub fn below(self, cost: f64) -> f64 {
        if cost.is_finite() {
            cost - (self.step / 2.0).max(cost * DUST).max(f64::MIN_POSITIVE)
        } else {
            f64::MAX
        }
    }
}
