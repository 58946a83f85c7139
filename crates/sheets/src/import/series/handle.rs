//! Makes each record's handle time the mean for one customer, and asks where the unit is in doubt.

use shiftline_model::words::number;

use crate::import::layout::Shape;
use crate::import::reading::{Reading, Result};
use crate::import::scan::{Record, Scanned};
use crate::{HandlePer, HandleUnit, Setting};

/// The mean handle times that are taken for seconds without asking.
const LIKELY_SECONDS: std::ops::RangeInclusive<f64> = 15.0..=3600.0;

pub fn settle(scanned: &mut Scanned, shape: &Shape, reading: &mut Reading) -> Result<()> {
    let records = &mut scanned.records;
    if records.iter().all(|record| record.handle == 0.0) {
        if shape.series.iter().any(|series| !series.handles.is_empty()) {
            reading.note("Every handle time is empty or 0, so none is imported.");
        }
        return Ok(());
    }
    if reading.choices.handle_per.is_none() && !shape.is_log && look_like_totals(records) {
        reading.doubt(
            Setting::HandlePer,
            "The handle times rise and fall with the number of customers, so they were taken \
             as totals.",
        );
        reading.choices.handle_per = Some(HandlePer::Row);
    }
    if *reading.choices.handle_per.get_or_insert(HandlePer::Customer) == HandlePer::Row {
        reading.note("Each row's total handle time was divided by its customers served.");
        records.iter_mut().for_each(|record| record.handle = per_customer(record));
    }
    let (typical, _) = mean_and_spread(records.iter().map(|record| record.handle));
    let spellings = scanned.handles;
    if spellings.plain_numbers && !LIKELY_SECONDS.contains(&typical) {
        let amount = if typical < 0.1 { format!("{typical:.5}") } else { number(typical) };
        let message = format!(
            "The handle times are about {amount} and have no unit; as seconds that is \
             unlikely. Which unit are they in?"
        );
        return Err(reading.ask(Setting::HandleUnit, message));
    }
    if spellings.clocks && !spellings.odd_seconds && typical > *LIKELY_SECONDS.end() {
        let message = "The handle times read as hours, but a spreadsheet turns a typed 2:40 into \
             2:40:00. Are they hours, or minutes and seconds?";
        return Err(reading.ask(Setting::HandleUnit, message));
    }
    if spellings.plain_numbers {
        reading.note("The handle times name no unit, and were taken as seconds.");
        reading.choices.handle_unit = Some(HandleUnit::Seconds);
    }
    Ok(())
}

fn per_customer(record: &Record) -> f64 {
    if record.served > 0.0 { record.handle / record.served } else { 0.0 }
}

/// Totals vary much less once they are divided by the customers; means vary more.
fn look_like_totals(records: &[Record]) -> bool {
    let (raw, raw_spread) = mean_and_spread(records.iter().map(|record| record.handle));
    let (divided, spread) = mean_and_spread(records.iter().map(per_customer));
    raw > 600.0 && divided >= *LIKELY_SECONDS.start() && spread < 0.7 * raw_spread
}

/// The mean of the values above 0, and their standard deviation as a share of it.
fn mean_and_spread(values: impl Iterator<Item = f64>) -> (f64, f64) {
    let add =
        |(count, sum, squares), value: f64| (count + 1.0, sum + value, squares + value * value);
    let (count, sum, squares) = values.filter(|&value| value > 0.0).fold((0.0, 0.0, 0.0), add);
    let mean: f64 = sum / count;
    (mean, (squares / count - mean * mean).max(0.0).sqrt() / mean)
}
