//! A lower bound from a price on every period and limit (Lagrangian relaxation).
//!
//! Pay each person for the periods that they cover, and charge them for the limits that they use.
//! Any plan then costs at least the price of the demand, less the price of the limits, less the
//! profit that its people make. That holds for all prices, so rough ones only weaken the bound.

use crate::breaks::BreakChooser;
use crate::formulation::Rows;
use crate::task::Task;

/// The share of all sums that is given up to cover their rounding errors.
const MARGIN: f64 = 1e-11;

/// In every valid plan, the people's `earnings` add up to `owed` or more.
#[derive(Clone)]
pub(crate) struct Wages {
    /// For each crew, the most that one person can earn.
    pub earnings: Vec<f64>,
    pub owed: f64,
    /// The size of the terms of `owed`.
    turnover: f64,
}

impl Wages {
    /// `prices` are for the rows of the formulation, and not negative.
    pub fn new(task: &Task, rows: &Rows, prices: &[f64]) -> Self {
        let price_of = |row: Option<usize>| row.map_or(0.0, |row| prices[row]);
        let seat = |period: usize| price_of(rows.on_break.map(|first| first + period));
        let on_duty = running_totals(task, &|period| prices[period]);
        let on_break = running_totals(task, &|period| prices[period] + seat(period));
        let mut chooser = BreakChooser::default();
        let earnings = task.crews.iter().map(|crew| {
            let kind = &task.kinds[crew.kind];
            let (lost, _) = chooser.choose(&kind.shape, |window, offset| {
                on_break[crew.start + offset + window.length] - on_break[crew.start + offset]
            });
            let charges = price_of(rows.totals[crew.kind])
                + price_of(rows.staff.filter(|_| !kind.is_stand_in));
            on_duty[crew.start + kind.shape.duty] - on_duty[crew.start] - lost - charges
        });
        let demand: f64 = task
            .required
            .iter()
            .zip(prices)
            .map(|(&people, price)| f64::from(people) * price)
            .sum();
        let all_of = |row, most: Option<u64>| price_of(row) * most.unwrap_or(0) as f64;
        let limits = all_of(rows.staff, task.max_staff)
            + rows
                .totals
                .iter()
                .zip(&task.kinds)
                .map(|(&row, kind)| all_of(row, kind.max_total))
                .sum::<f64>()
            + (0..task.periods()).map(seat).sum::<f64>()
                * f64::from(task.max_on_break.unwrap_or(0));
        let turnover = demand + limits + on_break[2 * task.periods()];
        Self { earnings: earnings.collect(), owed: demand - limits - MARGIN * turnover, turnover }
    }

    /// The best bound that some share of these wages proves, and that share. `values` only help to
    /// pick it. The bound is infinite if no plan can earn what is owed.
    pub fn bound(&self, task: &Task, values: &[f64]) -> (f64, f64) {
        if self.bound_at(task, 0.0, 1.0) > 1e-7 * self.turnover {
            return (f64::INFINITY, f64::INFINITY);
        }
        // Scaled down until no crew with room makes a profit, wages often prove more.
        let mut share = 1.0_f64;
        for (crew, &earned) in task.crews.iter().zip(&self.earnings) {
            if 0.0 < crew.cost && crew.cost < earned && values[crew.column] < crew.most.into() {
                share = share.min(crew.cost / earned);
            }
        }
        let [whole, scaled] = [1.0, share].map(|share| (self.bound_at(task, 1.0, share), share));
        if whole.0 > scaled.0 { whole } else { scaled }
    }

    /// What is owed, plus the least that people can cost beyond their earnings.
    fn bound_at(&self, task: &Task, cost_share: f64, wage_share: f64) -> f64 {
        let mut total = wage_share * self.owed;
        for kind in &task.kinds {
            let (mut all_filled, mut best) = (0.0, 0.0_f64);
            for (crew, earned) in
                task.crews[kind.crews.clone()].iter().zip(&self.earnings[kind.crews.clone()])
            {
                let loss = cost_share * crew.cost - wage_share * earned;
                total += loss * f64::from(crew.least);
                if loss < 0.0 && crew.most > crew.least {
                    all_filled += loss * f64::from(crew.most - crew.least);
                    best = best.min(loss);
                }
            }
            let limits = [kind.max_total, task.max_staff.filter(|_| !kind.is_stand_in)];
            total += limits
                .into_iter()
                .flatten()
                .fold(all_filled, |least: f64, most| least.max(best * most as f64));
        }
        total
    }
}

/// The total before each period, over two horizons.
fn running_totals(task: &Task, term: &dyn Fn(usize) -> f64) -> Vec<f64> {
    let mut totals = vec![0.0];
    for period in 0..2 * task.periods() {
        totals.push(totals[period] + term(task.wrap(period)));
    }
    totals
}
