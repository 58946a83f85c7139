//! The task with fractions of people allowed, solved roughly and ever more closely.

use std::rc::Rc;

use shiftline_mip::{Estimate, Model};

use crate::bound::Wages;
use crate::formulation::{Layout, formulate};
use crate::task::Task;
use crate::work::Work;

/// Steps between bounds.
const BATCH: usize = 32;

/// A fractional plan, and prices that prove a bound.
#[derive(Clone)]
pub(crate) struct Relaxation {
    pub model: Model,
    pub layout: Rc<Layout>,
    values: Vec<f64>,
    estimate: Estimate,
    /// At the latest prices.
    pub wages: Wages,
    /// What the latest prices prove, and the share of the wages that proves it.
    pub bound: f64,
    pub share: f64,
}

impl Relaxation {
    pub fn new(task: &Task, work: &mut Work) -> Self {
        let (model, layout) = formulate(task, &[]);
        work.spend(30 * (model.columns() + model.rows()));
        let estimate = Estimate::new(&model);
        let wages = Wages::new(task, &layout.rows, estimate.prices());
        let values = layout.people(task, estimate.values());
        Self { model, layout: Rc::new(layout), values, estimate, wages, bound: 0.0, share: 1.0 }
    }

    /// A copy that goes on from here, but with at least this many people on each shift type.
    pub fn with_least_totals(&self, counts: &[u32], work: &mut Work) -> Self {
        work.spend(4 * self.step_work());
        let mut copy = self.clone();
        if let Some(first) = self.layout.rows.least_totals {
            for (kind, &count) in counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
                copy.model.set_target(first + kind, count.into());
            }
        }
        copy.estimate.start_over();
        copy
    }

    /// The work of one call of [`Self::improve`].
    pub fn batch_work(&self) -> u64 {
        (BATCH * self.step_work()) as u64
    }

    fn step_work(&self) -> usize {
        3 * self.model.columns() + 2 * self.model.rows() + 20
    }

    pub fn improve(&mut self, task: &Task, work: &mut Work) {
        for _ in 0..BATCH {
            if work.is_stopped() {
                break;
            }
            self.estimate.step(&self.model);
            work.spend(self.step_work());
        }
        self.values = self.layout.people(task, self.estimate.values());
        self.wages = Wages::new(task, &self.layout.rows, self.prices());
        (self.bound, self.share) = self.wages.bound(task, self.values());
    }

    /// People by column.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// By row; the periods come first.
    pub fn prices(&self) -> &[f64] {
        self.estimate.prices()
    }

    /// Of the fractional plan.
    pub fn cost(&self, task: &Task) -> f64 {
        task.cost_of(&self.values)
    }

    /// Whether the fractional plan keeps every row to within this many people.
    pub fn is_within(&self, people: f64) -> bool {
        self.model.is_kept(self.estimate.values(), people)
    }

    /// Whether more steps could add little to the plan or the bound.
    pub fn has_converged(&self, task: &Task) -> bool {
        let close = (1e-6 * self.bound).max(0.002 * task.grid.step());
        (self.cost(task) - self.bound).abs() <= close && self.is_within(0.01)
    }
}
