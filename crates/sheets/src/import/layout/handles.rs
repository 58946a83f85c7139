//! Chooses the columns of handle time, and the demand that each belongs to.

use super::frame::{Column, Frame, prefer};
use super::shape::Series;
use crate::import::cell::{self, Duration};
use crate::import::vocabulary::Role;
use crate::{HandlePer, HandleUnit};

/// The whole handle time if there is one; else talk, hold and wrap; else a duration.
pub fn columns<'a>(frame: &Frame, free: &[&'a Column], values: &[&Column]) -> Vec<&'a Column> {
    let is_usable = |column: &Column| {
        values.iter().all(|value| value.index != column.index)
            && has_lengths(frame, column)
            && !column.heading.says_start()
            && !column.heading.says_end()
    };
    // A bare "Handle" beside "Avg Handle" is a count.
    let rank = |column: &Column| match column.heading.handle_per() {
        Some(HandlePer::Customer) => 0,
        Some(_) => 1,
        None => 2 + usize::from(!column.heading.names_a_span()),
    };
    let queues =
        if values.iter().any(|column| column.role == Role::Abandoned) { 1 } else { values.len() };
    let best = |role: Role, per: Option<bool>| {
        let fits = |column: &&Column| {
            column.role == role
                && is_usable(column)
                && per.is_none_or(|is_mean| is_mean == (rank(column) == 0))
        };
        let mut found: Vec<&Column> = free.iter().copied().filter(fits).collect();
        prefer(&mut found, |column| !column.is_hidden);
        // A forecast's handle time belongs to the forecast.
        let is_version = values.iter().any(|value| value.heading.says_version());
        prefer(&mut found, |column| column.heading.says_version() == is_version);
        let least = found.iter().map(|column| rank(column)).min();
        found.retain(|column| Some(rank(column)) == least);
        found.truncate(if found.len() == queues { queues.max(1) } else { 1 });
        found
    };
    let (whole, talk) = (best(Role::Handle, None), best(Role::Talk, None));
    if !whole.is_empty() {
        return whole;
    }
    let main = if talk.is_empty() { best(Role::Duration, None) } else { talk };
    let Some(first) = main.first() else { return main };
    let part = |role| {
        let alike = best(role, Some(rank(first) == 0));
        let is_unmarked = |column: &&Column| {
            column.heading.handle_per().is_none() || first.heading.handle_per().is_none()
        };
        if alike.is_empty() {
            best(role, None).into_iter().filter(is_unmarked).collect()
        } else {
            alike
        }
    };
    [main.clone(), part(Role::Hold), part(Role::Wrap)].concat()
}

/// Whether at least half of the cells with digits are lengths. The rest are then mistakes to report.
fn has_lengths(frame: &Frame, column: &Column) -> bool {
    let cells = || frame.cells(column.index).filter(|cell| cell::has_digit(cell));
    let lengths =
        cells().filter(|cell| cell::is_number(cell) || Duration::parse(cell).is_some()).count();
    lengths > 0 && lengths * 2 >= cells().count()
}

/// Gives each column of demand its own handle times where it has them, and otherwise all of them.
pub fn pair(values: &[&Column], handles: &[&Column], unit: Option<HandleUnit>) -> Vec<Series> {
    let with_unit = |column: &&Column| (column.index, unit.or(column.heading.handle_unit()));
    let alike = |handle: &Column| {
        handles
            .iter()
            .filter(|other| other.role == handle.role)
            .map(|other| other.index)
            .collect::<Vec<_>>()
    };
    let has_own = !handles.is_empty()
        && handles
            .iter()
            .any(|handle| handle.role != Role::Unknown && alike(handle).len() == values.len());
    let are_days = values.iter().any(|column| column.day.is_some())
        || values.iter().all(|column| !column.is_named);
    if values.len() < 2 || !(has_own || are_days) {
        let day = values.first().and_then(|column| column.day.clone());
        let values = values.iter().map(|column| column.index).collect();
        return vec![Series {
            values,
            handles: handles.iter().map(with_unit).collect(),
            served: None,
            day,
        }];
    }
    let places: Vec<Vec<usize>> = handles.iter().map(|handle| alike(handle)).collect();
    let series = |(at, value): (usize, &&Column)| {
        let own = handles
            .iter()
            .zip(&places)
            .filter(|(handle, alike)| alike.len() != values.len() || alike[at] == handle.index);
        Series {
            values: vec![value.index],
            handles: own.map(|(handle, _)| with_unit(handle)).collect(),
            served: None,
            day: value.day.clone(),
        }
    };
    values.iter().enumerate().map(series).collect()
}
