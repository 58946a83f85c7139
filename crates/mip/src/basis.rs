//! The basis behind a solved relaxation. minilp does not give it, so it is read off the values.
//!
//! Nothing here has to be right for a proof to hold: any multipliers give a valid cut or bound.

use crate::program::{Program, Terms, sum_of};
use crate::simplex::nudge;
use crate::tolerances::{NO_PIVOT, NUDGE, TIGHT};

/// One basic column in the LU factors, by Gaussian elimination over the tight rows.
struct Pivot {
    column: usize,
    row: usize,
    weight: f64,
    /// The multiples of earlier pivots that were taken from it.
    lower: Terms,
    /// Its weights in rows that had no pivot yet.
    upper: Terms,
}

/// The columns that are at neither limit, factorised over the rows that have no slack.
pub(crate) struct Basis {
    pivots: Vec<Pivot>,
    rows: usize,
}

impl Basis {
    pub fn new(program: &Program, values: &[f64]) -> Self {
        let is_basic = |column: usize| {
            let (least, most) = program.limits[column];
            values[column] != least && values[column] != most
        };
        let mut columns = vec![Vec::new(); values.len()];
        for (index, row) in program.rows.iter().enumerate() {
            if (row.slack(values) + nudge(index)).abs() < TIGHT * NUDGE {
                for &(column, weight) in row.terms.iter().filter(|term| is_basic(term.0)) {
                    columns[column].push((index, weight));
                }
            }
        }
        let mut basis = Self { pivots: Vec::new(), rows: program.rows.len() };
        let mut weights = vec![0.0; basis.rows];
        // Short columns first keeps the factors sparse.
        let class = |terms: &Vec<_>| usize::BITS - terms.len().leading_zeros();
        for length in 1..=columns.iter().map(class).max().unwrap_or(0) {
            for (column, terms) in columns.iter().enumerate().filter(|it| class(it.1) == length) {
                terms.iter().for_each(|&(row, weight)| weights[row] = weight);
                basis.eliminate(column, &mut weights);
            }
        }
        basis
    }

    /// Leaves `weights` at zero.
    #[inline(never)]
    fn eliminate(&mut self, column: usize, weights: &mut [f64]) {
        let mut lower = Vec::new();
        for (index, pivot) in self.pivots.iter().enumerate() {
            let weight = std::mem::take(&mut weights[pivot.row]);
            if weight.abs() > NO_PIVOT {
                let multiple = weight / pivot.weight;
                pivot.upper.iter().for_each(|&(row, weight)| weights[row] -= multiple * weight);
                lower.push((index, multiple));
            }
        }
        let left = weights.iter_mut().map(std::mem::take).enumerate();
        let mut upper: Vec<_> = left.filter(|(_, weight)| weight.abs() > NO_PIVOT).collect();
        let largest =
            (0..upper.len()).max_by(|&a, &b| upper[a].1.abs().total_cmp(&upper[b].1.abs()));
        if let Some(at) = largest {
            let (row, weight) = upper.swap_remove(at);
            self.pivots.push(Pivot { column, row, weight, lower, upper });
        }
    }

    /// In its factors.
    pub fn weights(&self) -> usize {
        self.pivots.iter().map(|pivot| 1 + pivot.lower.len() + pivot.upper.len()).sum()
    }

    /// One for each row, such that the rows times these give each basic column the weight `wanted`.
    /// For the costs they are the dual prices, and for one column they give its row of the tableau.
    #[inline(never)]
    pub fn multipliers(&self, wanted: &[f64]) -> Vec<f64> {
        let mut reduced = Vec::with_capacity(self.pivots.len());
        for pivot in &self.pivots {
            reduced.push(wanted[pivot.column] - sum_of(&pivot.lower, &reduced));
        }
        let mut multipliers = vec![0.0; self.rows];
        for (pivot, reduced) in self.pivots.iter().zip(reduced).rev() {
            multipliers[pivot.row] = (reduced - sum_of(&pivot.upper, &multipliers)) / pivot.weight;
        }
        multipliers
    }
}
