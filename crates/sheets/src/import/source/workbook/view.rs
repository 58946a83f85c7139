//! How a sheet shows its cells, which the reader of their values does not tell.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::import::table::MAX_COLUMNS;

/// Cells shown as one. Rows and columns count from 0.
pub struct Merge {
    pub rows: RangeInclusive<u32>,
    pub columns: RangeInclusive<u32>,
}

#[derive(Default)]
pub struct View {
    pub merges: Vec<Merge>,
    pub hidden_rows: Vec<RangeInclusive<u32>>,
    pub hidden_columns: Vec<RangeInclusive<u32>>,
}

impl View {
    pub fn hidden_column_set(&self) -> BTreeSet<usize> {
        let mut hides = hides(&self.hidden_columns);
        (0..MAX_COLUMNS).filter(|&column| hides(column as u32)).collect()
    }
}

/// Tells whether any of the ranges holds an index. It must be asked in rising order.
pub fn hides(ranges: &[RangeInclusive<u32>]) -> impl FnMut(u32) -> bool + use<> {
    let mut ranges = ranges.to_vec();
    ranges.sort_by_key(|range| *range.start());
    let mut ranges = ranges.into_iter().peekable();
    move |index| {
        while ranges.next_if(|range| *range.end() < index).is_some() {}
        ranges.peek().is_some_and(|range| range.contains(&index))
    }
}
