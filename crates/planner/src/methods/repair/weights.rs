//! How much a fault in each row matters.

use shiftline_mip::Run;

use crate::task::draft::Draft;
use crate::task::shape::Window;
use crate::task::{Crew, Task};

/// Every weight starts here for each period that it stands for, and a failure to mend its fault adds one.
const FIRST: f64 = 3.0;
/// Weights fade once the mean of cover's passes this, so that old failures are forgotten.
const MAX_MEAN: f64 = 25.0;

pub(super) struct Weights {
    /// By row, for each unit by which it is missed.
    of_rows: Vec<f64>,
    periods: usize,
    /// Over the rows for cover.
    pub total: f64,
}

impl Weights {
    /// A total stands for as many periods as a shift has.
    pub fn new(task: &Task) -> Self {
        let mut of_rows = vec![FIRST; task.rows.totals.start];
        of_rows.resize(task.rows.totals.end, FIRST * task.reach as f64);
        Self { of_rows, periods: task.periods(), total: FIRST * task.periods() as f64 }
    }

    /// Adds as much weight again to cover, shared out by the periods' prices.
    pub fn favour(&mut self, prices: &[f64], total_price: f64) {
        for (weight, price) in self.of_rows.iter_mut().zip(prices) {
            *weight += self.total * price / total_price;
        }
        self.total *= 2.0;
    }

    pub fn raise(&mut self, row: usize) {
        self.of_rows[row] += 1.0;
        self.total += f64::from(row < self.periods);
    }

    pub fn fade(&mut self) {
        if self.total > MAX_MEAN * self.periods as f64 {
            self.of_rows.iter_mut().for_each(|weight| *weight = 0.7 * *weight + 1.0);
            self.total = self.of_rows[..self.periods].iter().sum();
        }
    }

    /// How much fault an amount more in a row would mend; negative if it makes more.
    pub fn gain(&self, draft: &Draft, row: usize, amount: f64) -> f64 {
        let (before, after) = (draft.slack[row], draft.slack[row] + amount);
        let missed = |slack: f64| if slack < 0.0 { -slack } else { 0.0 };
        self.of_rows[row] * (missed(before) - missed(after))
    }

    /// The gain from runs that share no row.
    pub fn gain_of(&self, draft: &Draft, runs: impl Iterator<Item = Run>) -> f64 {
        runs.fold(0.0, |total, run| {
            let rows = run.rows().zip(&draft.slack[run.rows()]);
            let missed = rows.filter(|&(_, &slack)| slack < 0.0 || slack + run.weight() < 0.0);
            missed.fold(total, |total, (row, _)| total + self.gain(draft, row, run.weight()))
        })
    }

    /// What it would cost if someone on duty took a break.
    pub fn break_loss(
        &self,
        task: &Task,
        draft: &Draft,
        crew: &Crew,
        window: &Window,
        slot: usize,
    ) -> f64 {
        let mut loss = 0.0;
        task.rows
            .visit_break(crew, window, slot, |row, weight| loss -= self.gain(draft, row, weight));
        loss
    }
}
