//! The task with fractions of people allowed, solved roughly and ever more closely.

use std::rc::Rc;

use shiftline_mip::{Model, Pdhg};

use super::formulation::{Layout, formulate};
use super::lagrangian::DualPrices;
use crate::task::Task;
use crate::tuning::{CONVERGED, READY};
use crate::work::Work;

/// Steps between bounds.
const BATCH: usize = 32;

/// A fractional plan, and prices that prove a bound.
#[derive(Clone)]
pub(crate) struct Relaxation {
    pub model: Model,
    pub layout: Rc<Layout>,
    values: Vec<f64>,
    pdhg: Pdhg,
    pub duals: DualPrices,
    /// What the latest prices prove, and the share of them that proves it.
    pub bound: f64,
    pub share: f64,
}

impl Relaxation {
    pub fn new(task: &Task, work: &mut Work) -> Self {
        let (model, layout) = formulate(task);
        work.spend(30 * (model.columns() + model.rows()));
        let pdhg = Pdhg::new(&model);
        let duals = DualPrices::new(task, pdhg.prices());
        let values = layout.people(task, pdhg.values());
        Self { model, layout: Rc::new(layout), values, pdhg, duals, bound: 0.0, share: 1.0 }
    }

    /// A copy that goes on from here, but with at least this many people on each shift type.
    pub fn with_least_totals(&self, counts: &[u32], work: &mut Work) -> Self {
        work.spend(4 * self.step_work());
        let mut copy = self.clone();
        if let Some(first) = self.layout.least_totals {
            for (shift_type, &count) in counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
                copy.model.set_target(first + shift_type, count.into());
            }
        }
        copy.pdhg.start_over();
        copy
    }

    /// The work of one call of [`Self::improve`] while all columns are awake.
    pub fn batch_work(&self) -> u64 {
        (BATCH * self.step_work()) as u64
    }

    fn step_work(&self) -> usize {
        3 * self.model.columns() + 2 * self.model.rows() + 20
    }

    #[inline(never)]
    pub fn improve(&mut self, task: &Task, work: &mut Work) {
        for _ in 0..BATCH {
            if work.is_stopped() {
                break;
            }
            self.pdhg.step(&self.model);
            work.spend(4 * self.pdhg.awake_columns() + 2 * self.model.rows() + 20);
        }
        work.spend(6 * self.step_work());
        self.values = self.layout.people(task, self.pdhg.values());
        self.duals = DualPrices::new(task, self.prices());
        (self.bound, self.share) = self.duals.bound(task, self.values());
    }

    /// People by column.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// By row; the periods come first.
    pub fn prices(&self) -> &[f64] {
        self.pdhg.prices()
    }

    /// By how much each person in a crew, past its least size, raises the bound.
    pub fn reduced_cost(&self, task: &Task, crew: usize) -> f64 {
        task.crews[crew].cost - self.share * self.duals.worth[crew]
    }

    /// Whether its prices are good enough to steer by.
    pub fn is_ready(&self, task: &Task) -> bool {
        (self.cost(task) - self.bound).abs() < READY * self.bound
    }

    /// Of the fractional plan.
    pub fn cost(&self, task: &Task) -> f64 {
        task.cost_of(&self.values)
    }

    /// Whether more steps could add little to the plan or the bound.
    pub fn has_converged(&self, task: &Task) -> bool {
        let (of_bound, of_step, people) = CONVERGED;
        let close = (of_bound * self.bound).max(of_step * task.grid.step());
        (self.cost(task) - self.bound).abs() <= close
            && self.model.is_kept(self.pdhg.values(), people)
    }
}
