//! A model row by row, which the tree shrinks and adds cuts to.

use crate::Model;

/// Columns, each with a weight.
pub type Terms = Vec<(usize, f64)>;

pub(crate) fn sum_of(terms: &[(usize, f64)], values: &[f64]) -> f64 {
    terms.iter().map(|&(column, weight)| weight * values[column]).sum()
}

/// Whether a value is this near to a whole number.
pub fn is_whole(value: f64, tolerance: f64) -> bool {
    (value - value.round()).abs() <= tolerance
}

/// The columns times their weights add up to `target` or more.
#[derive(Clone, Default, PartialEq)]
pub struct Row {
    /// By rising column, with no weight of zero.
    pub(crate) terms: Terms,
    pub(crate) target: f64,
    /// A cut follows from the other rows for whole values, so it may be dropped again.
    pub(crate) is_cut: bool,
}

impl Row {
    /// A row that every solution keeps already.
    pub fn cut(terms: Terms, target: f64) -> Self {
        Self { terms, target, is_cut: true }
    }

    /// How far these values pass the target.
    pub fn slack(&self, values: &[f64]) -> f64 {
        sum_of(&self.terms, values) - self.target
    }

    /// This row less another.
    pub(crate) fn minus(&self, other: &Self) -> Self {
        let mut terms = Vec::new();
        let mut others = other.terms.iter().map(|&(column, weight)| (column, -weight)).peekable();
        for &(column, weight) in &self.terms {
            terms.extend(std::iter::from_fn(|| others.next_if(|term| term.0 < column)));
            let weight = weight + others.next_if(|term| term.0 == column).map_or(0.0, |it| it.1);
            terms.extend((weight != 0.0).then_some((column, weight)));
        }
        terms.extend(others);
        Self { terms, target: self.target - other.target, is_cut: false }
    }
}

/// The columns are the model's. One whose limits meet is *fixed*.
#[derive(Clone)]
pub(crate) struct Program {
    pub costs: Vec<f64>,
    pub limits: Vec<(f64, f64)>,
    pub rows: Vec<Row>,
}

impl Program {
    #[inline(never)]
    pub fn new(model: &Model) -> Self {
        let mut rows: Vec<_> =
            model.targets.iter().map(|&target| Row { target, ..Row::default() }).collect();
        for column in (0..model.columns()).filter(|&column| model.limits[column].1 > 0) {
            for run in model.runs(column) {
                for row in &mut rows[run.rows()] {
                    match row.terms.last_mut() {
                        Some((last, weight)) if *last == column => *weight += run.weight,
                        _ => row.terms.push((column, run.weight)),
                    }
                }
            }
        }
        rows.iter_mut().for_each(|row| row.terms.retain(|&(_, weight)| weight != 0.0));
        let limits = model.limits.iter().map(|&(least, most)| (least.into(), most.into()));
        Self { costs: model.costs.clone(), limits: limits.collect(), rows }
    }

    pub fn free_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.costs.len()).filter(|&column| self.limits[column].0 < self.limits[column].1)
    }

    /// Its weights, and a few for each row.
    pub fn size(&self) -> usize {
        self.rows.iter().map(|row| row.terms.len() + 4).sum()
    }

    /// Fixes at zero each column of which a single unit costs more than `budget`, and says whether any was.
    pub fn close_dearer_than(&mut self, budget: f64) -> bool {
        let mut has_closed = false;
        for (&cost, (least, most)) in self.costs.iter().zip(&mut self.limits) {
            if cost > budget && *least == 0.0 && *most > 0.0 {
                (*most, has_closed) = (0.0, true);
            }
        }
        has_closed
    }

    pub fn cost_of(&self, values: &[f64]) -> f64 {
        self.costs.iter().zip(values).map(|(cost, value)| cost * value).sum()
    }
}
