//! Reduced-cost fixing: a column that would use up the whole gap is in no better solution.

use crate::program::Program;
use crate::tolerances::BOUND_ERROR;

/// Every solution costs at least `bound`, plus each column's `rates` times its distance from a limit.
pub(crate) struct ReducedCosts {
    bound: f64,
    /// Each with the limit: the least if the rate is positive, and otherwise the most.
    rates: Vec<(f64, f64)>,
}

impl ReducedCosts {
    /// Holds for any prices of the rows.
    pub fn new(program: &Program, prices: &[f64]) -> Self {
        let (mut costs, mut bound, mut magnitude) = (program.costs.clone(), 0.0, 0.0);
        for (row, &price) in program.rows.iter().zip(prices).filter(|(_, price)| **price > 0.0) {
            row.terms.iter().for_each(|&(column, weight)| costs[column] -= price * weight);
            (bound, magnitude) = (bound + price * row.target, magnitude + price * row.target.abs());
        }
        let mut rates = Vec::new();
        for (rate, &(least, most)) in costs.into_iter().zip(&program.limits) {
            let limit = if rate > 0.0 { least } else { most };
            (bound, magnitude) = (bound + rate * limit, magnitude + rate.abs() * limit);
            rates.push((rate, limit));
        }
        Self { bound: bound - BOUND_ERROR * magnitude, rates }
    }

    /// Narrows the limits to those of solutions that cost `cutoff` or less. They cross if there is none.
    pub fn fix(&self, limits: &mut [(f64, f64)], cutoff: f64) {
        for (&(rate, limit), (least, most)) in self.rates.iter().zip(limits) {
            let room = ((cutoff - self.bound) / rate.abs()).floor();
            if rate > 0.0 {
                *most = most.min(limit + room);
            } else if rate < 0.0 {
                *least = least.max(limit - room);
            }
        }
    }
}
