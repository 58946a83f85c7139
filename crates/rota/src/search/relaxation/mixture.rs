//! One person's part of the relaxation: some of their lines, in shares that add up to one.

use std::rc::Rc;

use super::market::Market;
use crate::search::goal::Weights;
use crate::search::line::span::Span;
use crate::search::pricing::{Bans, own_cost};
use crate::search::problem::Problem;
use crate::search::problem::duty::Cell;
use crate::search::tuning;

/// A line over the span's days.
#[derive(Clone)]
pub(in crate::search) struct Column {
    pub cells: Rc<[Cell]>,
    /// The rows that it is in, each once, with its weight there.
    entries: Rc<[(u32, f32)]>,
    pub cost: f64,
    pub share: f64,
    /// Times that it has been priced since it last had a share.
    idle: u32,
}

impl Column {
    pub fn net_cost(&self, prices: &[f64]) -> f64 {
        self.entries
            .iter()
            .fold(self.cost, |cost, &(row, weight)| cost - f64::from(weight) * prices[row as usize])
    }
}

#[derive(Clone)]
pub(in crate::search) struct Mixture {
    pub person: usize,
    pub span: Rc<Span>,
    pub bans: Bans,
    pub columns: Vec<Column>,
    /// For each pair of columns, how much they overlap in the rows: their Gram matrix.
    overlaps: Vec<Vec<f64>>,
    /// What the mixture pays for each unit of variance, which draws it towards a single line.
    pub cohesion: f64,
}

impl Mixture {
    pub fn new(person: usize, span: Rc<Span>) -> Self {
        let (columns, overlaps) = (Vec::new(), Vec::new());
        Self { person, span, bans: Bans::default(), columns, overlaps, cohesion: 0.0 }
    }

    /// Adds a line with no share, unless it is there already. Tells how much work that was.
    pub fn add(
        &mut self,
        problem: &Problem,
        weights: &Weights,
        cells: &[Cell],
        market: &mut Market,
    ) -> usize {
        if self.columns.iter().any(|column| *column.cells == *cells) {
            return 4 * cells.len();
        }
        let dense = &mut market.scratch;
        let mut entries: Vec<(u32, f32)> = Vec::new();
        for cell in cells {
            problem.for_each_entry(self.person, cell, |row, weight| {
                if dense[row] == 0.0 {
                    entries.push((row as u32, 0.0));
                }
                dense[row] += weight;
            });
        }
        for (row, weight) in &mut entries {
            *weight = std::mem::take(&mut dense[*row as usize]) as f32;
        }
        for &(row, weight) in &entries {
            dense[row as usize] += f64::from(weight) * problem.rows.rows[row as usize].stiffness;
        }
        let cost = own_cost(&problem.workers[self.person], &self.span, weights, cells);
        self.columns.push(Column {
            cells: cells.into(),
            entries: entries.into(),
            cost,
            share: 0.0,
            idle: 0,
        });
        let overlap = |it: &Column| {
            it.entries.iter().map(|&(row, weight)| f64::from(weight) * dense[row as usize]).sum()
        };
        let overlaps: Vec<f64> = self.columns.iter().map(overlap).collect();
        self.overlaps.iter_mut().zip(&overlaps).for_each(|(row, &overlap)| row.push(overlap));
        self.overlaps.push(overlaps);
        let entries = &self.columns[self.columns.len() - 1].entries;
        entries.iter().for_each(|&(row, _)| dense[row as usize] = 0.0);
        200 + 12 * cells.len() + entries.len() * (10 + self.columns.len())
    }

    /// The column with the largest share.
    pub fn heaviest(&self) -> usize {
        let shares = self.columns.iter().map(|column| column.share).enumerate();
        shares.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
    }

    pub fn largest_share(&self) -> f64 {
        self.columns[self.heaviest()].share
    }

    pub fn set_share(&mut self, index: usize, share: f64, market: &mut Market) {
        let column = &mut self.columns[index];
        if share != column.share {
            market.supply(&column.entries, share - column.share);
            column.share = share;
        }
    }

    /// Gives one column the whole share.
    pub fn settle_on(&mut self, chosen: usize, market: &mut Market) {
        for index in 0..self.columns.len() {
            self.set_share(index, f64::from(index == chosen), market);
        }
    }

    /// Drops the columns that fail the test, and hands their shares to the others.
    pub fn retain(&mut self, market: &mut Market, mut is_kept: impl FnMut(&Column) -> bool) {
        let mut lost = 0.0;
        for index in (0..self.columns.len()).rev() {
            if !is_kept(&self.columns[index]) {
                lost += self.columns[index].share;
                self.set_share(index, 0.0, market);
                self.columns.swap_remove(index);
                self.overlaps.swap_remove(index);
                self.overlaps.iter_mut().for_each(|row| _ = row.swap_remove(index));
            }
        }
        if lost > 0.0 && !self.columns.is_empty() {
            let heaviest = self.heaviest();
            self.set_share(heaviest, self.columns[heaviest].share + lost, market);
        }
    }

    /// Drops columns that have long been idle, and the lightest if there are too many.
    pub fn prune(&mut self, market: &mut Market, most_bytes: usize) {
        for column in &mut self.columns {
            column.idle = if column.share > 0.0 { 0 } else { column.idle + 1 };
        }
        let bytes = self
            .columns
            .iter()
            .map(|it| size_of_val(&*it.cells) + size_of_val(&*it.entries))
            .max()
            .unwrap_or(0);
        let lightest = self.columns.iter().map(|column| column.share).fold(1.0, f64::min);
        let mut is_crowded = self.columns.len()
            >= (most_bytes / bytes.max(1)).clamp(tuning::COLUMNS.0, tuning::COLUMNS.1);
        let patience = tuning::IDLE_ROUNDS;
        self.retain(market, |it| {
            it.idle < patience && !(it.share <= lightest && std::mem::take(&mut is_crowded))
        });
    }

    /// For each column, its cost net of prices, with the pull towards a single line.
    pub fn slopes(&self, market: &Market, slopes: &mut Vec<f64>) -> usize {
        slopes.clear();
        slopes.extend(self.columns.iter().map(|column| column.net_cost(&market.prices)));
        if self.cohesion > 0.0 {
            for (index, (slope, overlaps)) in slopes.iter_mut().zip(&self.overlaps).enumerate() {
                let with_mean: f64 =
                    overlaps.iter().zip(&self.columns).map(|(it, column)| it * column.share).sum();
                *slope += self.cohesion * (overlaps[index] - 2.0 * with_mean);
            }
        }
        self.columns.iter().map(|column| 8 + column.entries.len() + self.columns.len()).sum()
    }

    /// Calls `visit` with each row and a part of the mixture's mean weight in it.
    pub fn for_each_share(&self, mut visit: impl FnMut(usize, f64)) {
        for column in self.columns.iter().filter(|column| column.share > 0.0) {
            column
                .entries
                .iter()
                .for_each(|&(row, weight)| visit(row as usize, f64::from(weight) * column.share));
        }
    }

    /// Minimises the augmented Lagrangian over the shares, by pairwise Frank-Wolfe steps on a
    /// quadratic that lies above it. Tells how much work that was.
    pub fn rebalance(
        &mut self,
        market: &mut Market,
        [slopes, shares]: &mut [Vec<f64>; 2],
    ) -> usize {
        let count = self.columns.len();
        if count < 2 {
            return 0;
        }
        let mut work = self.slopes(market, slopes);
        shares.clear();
        shares.extend(self.columns.iter().map(|column| column.share));
        let mut enough = 1e-7 * market.penalty;
        for _ in 0..count {
            let (mut from, mut to, mut highest) = (0, 0, f64::NEG_INFINITY);
            for (index, &slope) in slopes.iter().enumerate() {
                to = if slope < slopes[to] { index } else { to };
                (from, highest) = if slope > highest && shares[index] > 0.0 {
                    (index, slope)
                } else {
                    (from, highest)
                };
            }
            let gain = highest - slopes[to];
            if gain <= enough {
                break;
            }
            enough = enough.max(tuning::ENOUGH_GAIN * gain);
            let (gaining, losing) = (&self.overlaps[to], &self.overlaps[from]);
            let curvature = market.penalty * (gaining[to] + losing[from] - 2.0 * gaining[from]);
            let moved =
                if gain < curvature * shares[from] { gain / curvature } else { shares[from] };
            (shares[from], shares[to]) = (shares[from] - moved, shares[to] + moved);
            for (slope, (gaining, losing)) in slopes.iter_mut().zip(gaining.iter().zip(losing)) {
                *slope += market.penalty * moved * (gaining - losing);
            }
            work += 15 + 3 * count;
        }
        for (index, &share) in shares.iter().enumerate() {
            work += if share == self.columns[index].share {
                0
            } else {
                2 * self.columns[index].entries.len()
            };
            self.set_share(index, share, market);
        }
        work
    }
}
