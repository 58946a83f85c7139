//! Which columns are read, and as what.

use super::when::When;
use crate::{HandleUnit, Kind};

pub struct Shape {
    pub when: When,
    /// Whether each row is a moment, as in a log, rather than a period.
    pub is_log: bool,
    pub kind: Kind,
    pub series: Vec<Series>,
    /// In a log, the columns that rows for the same customer share.
    pub count_by: Vec<usize>,
}

impl Shape {
    pub fn uses(&self, column: usize) -> bool {
        self.when.uses(column)
            || self.count_by.contains(&column)
            || self.series.iter().flat_map(Series::columns).any(|used| used == column)
    }
}

/// One stream of demand: a queue, or a day of a grid.
#[derive(Clone, Default)]
pub struct Series {
    /// Added up; with none, each row is one customer.
    pub values: Vec<usize>,
    /// Added up, each in the unit that the user or its heading gives.
    pub handles: Vec<(usize, Option<HandleUnit>)>,
    /// The count of customers served, which a total handle time is divided by.
    pub served: Option<usize>,
    pub day: Option<String>,
}

impl Series {
    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.values.iter().copied().chain(self.handles.iter().map(|&(column, _)| column))
    }
}
