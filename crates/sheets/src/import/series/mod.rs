//! From records to one number per period.

mod calendar;
mod fold;
mod handle;
mod history;
mod part_days;
mod seconds;
mod timing;

use super::layout::Shape;
use super::reading::{Reading, Result};
use super::scan::Scanned;
use super::table::Table;
use crate::Demand;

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
    let all_days = timing.days(&records);
    calendar.keep_chosen(&mut records, &timing, reading)?;
    let fold = fold::choose(&records, &calendar, &timing, reading)?;
    let history = history::History::sum(&records, shape.kind, &timing, &calendar, reading)?;
    let part_days = part_days::PartDays::find(&history, &all_days, &calendar);
    part_days.note(&history, fold, &calendar, reading);
    fold::demand(&history, &part_days, fold, shape.kind, &calendar, reading)
}
