//! From records to one number per period.

mod calendar;
mod fold;
mod handle;
mod history;
mod timing;

use std::collections::BTreeSet;

use super::layout::Shape;
use super::reading::{Reading, Result};
use super::scan::Scanned;
use super::table::Table;
use crate::Demand;

const MINUTE: i32 = 60;
const HOUR: i32 = 3600;
const DAY: i32 = 86_400;

pub fn demand(
    mut scanned: Scanned,
    table: &Table,
    shape: &Shape,
    reading: &mut Reading,
) -> Result<Demand> {
    handle::settle(&mut scanned, shape, reading)?;
    let calendar = calendar::Calendar::settle(&mut scanned, reading)?;
    let timing = timing::Timing::settle(&mut scanned, table, shape, reading)?;
    let mut records = scanned.records;
    calendar.keep_chosen(&mut records, &timing, reading)?;
    let fold = fold::choose(&records, &calendar, &timing, reading)?;
    let history = history::History::sum(&records, shape.kind, &timing, &calendar, reading)?;
    fold::demand(&history, fold, shape.kind, &calendar, reading)
}

/// The different days among millions, most of which a small table of those seen turns away.
fn distinct(days: impl Iterator<Item = i32>) -> BTreeSet<i32> {
    let mut seen = [None; 4096];
    days.filter(|&day| seen[day as usize % 4096].replace(day) != Some(day)).collect()
}

fn gcd(a: i32, b: i32) -> i32 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

fn clock(seconds: i32) -> shiftline_model::Clock {
    shiftline_model::Clock::from_minutes((seconds.rem_euclid(DAY) / MINUTE) as u32)
}
