//! The program to solve.

use std::ops::Range;

/// One weight in neighbouring rows of a column, so that a long column takes little room.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub(crate) first: u32,
    pub(crate) end: u32,
    pub(crate) weight: f64,
}

impl Run {
    /// The same weight in each of these rows.
    pub fn new(rows: Range<usize>, weight: f64) -> Self {
        Self { first: rows.start as u32, end: rows.end as u32, weight }
    }

    /// A weight in one row.
    pub fn single(row: usize, weight: f64) -> Self {
        Self::new(row..row + 1, weight)
    }

    /// The rows that it is in.
    pub fn rows(&self) -> Range<usize> {
        self.first as usize..self.end as usize
    }

    /// Its weight in each of them.
    pub fn weight(&self) -> f64 {
        self.weight
    }

    /// The same rows, with the weight multiplied.
    pub fn times(self, factor: f64) -> Self {
        Self { weight: self.weight * factor, ..self }
    }
}

/// The lowest and highest cost, of those above zero.
pub(crate) fn cost_range(costs: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    let paid = costs.filter(|&cost| cost > 0.0).map(|cost| (cost, cost));
    paid.reduce(|(lowest, highest), (cost, _)| (lowest.min(cost), highest.max(cost)))
}

/// A cost to minimise over columns that take whole values between finite limits.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub(crate) costs: Vec<f64>,
    pub(crate) limits: Vec<(u32, u32)>,
    pub(crate) targets: Vec<f64>,
    runs: Vec<Run>,
    run_ends: Vec<u32>,
}

impl Model {
    /// Adds rows whose sums must reach these targets, and returns the index of the first.
    pub fn add_rows(&mut self, targets: impl IntoIterator<Item = f64>) -> usize {
        let first = self.rows();
        self.targets.extend(targets);
        first
    }

    /// Adds a column. The cost is not negative. Where runs overlap, their weights add up.
    pub fn add_column(&mut self, cost: f64, least: u32, most: u32, runs: &[Run]) {
        self.costs.push(cost);
        self.limits.push((least, most));
        self.runs.extend(runs.iter().filter(|run| run.first < run.end && run.weight != 0.0));
        self.run_ends.push(self.runs.len() as u32);
    }

    /// Changes the target of a row.
    pub fn set_target(&mut self, row: usize, target: f64) {
        self.targets[row] = target;
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.targets.len()
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.costs.len()
    }

    /// The number of weights once every run is written out.
    pub fn weights(&self) -> u64 {
        self.runs.iter().map(|run| u64::from(run.end - run.first)).sum()
    }

    /// The work of minilp's first solve, fitted to its times on the benchmark: each row takes a few
    /// pivots, and each pivot visits the columns.
    pub fn simplex_work(&self) -> u64 {
        self.rows() as u64 * (40 * self.columns() as u64 + 2 * self.weights())
    }

    /// Lowers the most that a column may be to its least.
    pub fn close(&mut self, column: usize) {
        self.limits[column].1 = self.limits[column].0;
    }

    #[inline]
    pub(crate) fn runs(&self, column: usize) -> &[Run] {
        let start = if column == 0 { 0 } else { self.run_ends[column - 1] };
        &self.runs[start as usize..self.run_ends[column] as usize]
    }

    /// The runs of each column in turn.
    pub(crate) fn column_runs(&self) -> impl Iterator<Item = &[Run]> {
        (0..self.columns()).map(|column| self.runs(column))
    }

    /// The sum of each row at these values.
    pub(crate) fn row_sums(&self, values: &[f64], sums: &mut Vec<f64>) {
        sums.clear();
        sums.resize(self.rows() + 1, 0.0);
        for (runs, &value) in self.column_runs().zip(values) {
            if value != 0.0 {
                for run in runs {
                    sums[run.first as usize] += run.weight * value;
                    sums[run.end as usize] -= run.weight * value;
                }
            }
        }
        let mut total = 0.0;
        for sum in sums.iter_mut() {
            total += *sum;
            *sum = total;
        }
        sums.pop();
    }

    /// Whether the values keep every row to within the tolerance.
    pub fn is_kept(&self, values: &[f64], tolerance: f64) -> bool {
        let mut sums = Vec::new();
        self.row_sums(values, &mut sums);
        sums.iter().zip(&self.targets).all(|(sum, target)| sum - target >= -tolerance)
    }
}
