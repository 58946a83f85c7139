//! A lower bound from a dual price on every row (Lagrangian relaxation).
//!
//! With prices y >= 0, every valid plan x has y * A * x >= y * b. So its cost is at least
//! y * b + (c - y * A) * x, and the least of that is found crew by crew. This holds for all prices,
//! so rough ones only weaken the bound.

use crate::task::Task;
use crate::task::appraisal::Appraisal;
use crate::task::rules::Per;
use crate::tuning::{INFEASIBILITY_MARGIN, LAGRANGIAN_MARGIN};

/// The rows times their prices, added up: in every valid plan, the people's `worth` is `target` or more.
#[derive(Clone)]
pub(crate) struct DualPrices {
    /// For each crew, the most that one person can be worth.
    pub worth: Vec<f64>,
    pub target: f64,
    /// The size of the terms of these sums, which their rounding errors are a share of.
    magnitude: f64,
}

impl DualPrices {
    /// `prices` are by row, and not negative. Totals that they stop short of have no price.
    pub fn new(task: &Task, prices: &[f64]) -> Self {
        let rows = &task.rows;
        let is_linear = |row: usize| row < rows.totals.start || rows.rule(row).per != Per::Crew;
        let price = |row| if row < prices.len() && is_linear(row) { prices[row] } else { 0.0 };
        let mut appraisal = Appraisal::default();
        appraisal.fill(task, None, |row, weight| weight * prices[row]);
        let worth = task.crews.iter().map(|crew| {
            let timed = appraisal.shift(task, crew) - appraisal.breaks(task, crew, |_, _| 0.0).0;
            let totals = rows.in_totals(crew, 1.0, 0.0);
            timed + totals.map(|run| run.weight() * price(run.rows().start)).sum::<f64>()
        });
        let (mut target, mut magnitude) = (0.0, 0.0);
        for (row, &needed) in rows.targets.iter().enumerate() {
            target += price(row) * needed;
            magnitude += price(row) * (needed.abs() + 2.0);
        }
        Self { worth: worth.collect(), target: target - LAGRANGIAN_MARGIN * magnitude, magnitude }
    }

    /// The best bound that some share of these prices proves, and that share. `values` only help to
    /// pick it. The bound is infinite if no plan can reach the target.
    pub fn bound(&self, task: &Task, values: &[f64]) -> (f64, f64) {
        if self.bound_at(task, 0.0, 1.0) > INFEASIBILITY_MARGIN * self.magnitude {
            return (f64::INFINITY, f64::INFINITY);
        }
        // Scaled down until no crew with room has a negative reduced cost, prices often prove more.
        let mut share = 1.0_f64;
        for (crew, &worth) in task.crews.iter().zip(&self.worth) {
            if 0.0 < crew.cost && crew.cost < worth && values[crew.column] < crew.most.into() {
                share = share.min(crew.cost / worth);
            }
        }
        let [whole, scaled] = [1.0, share].map(|share| (self.bound_at(task, 1.0, share), share));
        if whole.0 > scaled.0 { whole } else { scaled }
    }

    /// The target, plus the least that the people's reduced costs can add up to.
    fn bound_at(&self, task: &Task, cost_share: f64, price_share: f64) -> f64 {
        let mut total = price_share * self.target;
        for shift_type in &task.shift_types {
            let (mut all_filled, mut lowest) = (0.0, 0.0_f64);
            for index in shift_type.crews.clone() {
                let (crew, worth) = (&task.crews[index], self.worth[index]);
                let reduced_cost = cost_share * crew.cost - price_share * worth;
                total += reduced_cost * f64::from(crew.least);
                if reduced_cost < 0.0 && crew.most > crew.least {
                    all_filled += reduced_cost * f64::from(crew.most - crew.least);
                    lowest = lowest.min(reduced_cost);
                }
            }
            if lowest < 0.0 {
                total += f64::max(all_filled, lowest * task.allowed_on(shift_type));
            }
        }
        total
    }
}
