//! Bytes become a table (`source`), whose layout is worked out from its first rows (`layout`).
//! One pass over the rows makes records (`scan`), which are summed into periods (`series`).

mod cell;
mod layout;
mod reading;
mod scan;
mod series;
mod source;
mod table;
mod vocabulary;

use shiftline_model::words::{number, quoted};

use crate::{Demand, MAX_FILE_BYTES, Options, Preview, Setting};
pub use cell::unambiguous;
use reading::{Reading, Result, Stop};
use source::Workbook;
use table::Table;

/// A workbook's demand is looked for in no more sheets than this.
const SHEETS_TRIED: usize = 10;

/// Reads demand from CSV, TSV, text, xlsx, xls or ods. `progress` hears the share done, from 0 to 1.
pub fn import(bytes: &[u8], options: &Options, progress: &mut dyn FnMut(f64)) -> Preview {
    let mut reading = Reading::new(options);
    let outcome = read_file(bytes, &mut reading, progress);
    progress(1.0);
    reading.into_preview(outcome)
}

fn read_file(bytes: &[u8], reading: &mut Reading, progress: &mut dyn FnMut(f64)) -> Result<Demand> {
    reading.check_ranges()?;
    if bytes.len() > MAX_FILE_BYTES {
        return Err(too_large("The file"));
    }
    match Workbook::open(bytes)? {
        Some(workbook) => read_workbook(workbook, reading, progress),
        None => read_table(&source::text_table(bytes, reading)?, reading, progress),
    }
}

/// Reads the first sheet that holds demand, or else reports on the likeliest one.
fn read_workbook(
    mut workbook: Workbook,
    reading: &mut Reading,
    progress: &mut dyn FnMut(f64),
) -> Result<Demand> {
    reading.sheets = workbook.sheets();
    let candidates = sheets_to_try(reading)?;
    let mut furthest: Option<(Reading, Result<Demand>)> = None;
    for name in &candidates {
        let mut attempt = reading.clone();
        attempt.choices.sheet = Some(name.clone());
        if candidates.len() > 1 {
            attempt.note(format!("Of the workbook's sheets, {} was read.", quoted(name)));
        }
        let outcome = workbook.table(name, &mut |share| progress(0.7 * share)).and_then(|table| {
            read_table(&table, &mut attempt, &mut |share| progress(0.7 + 0.3 * share))
        });
        // A mistake in a sheet of demand is reported; it must not make another sheet the choice.
        let settled = attempt.found_times;
        if settled || furthest.as_ref().is_none_or(|(before, _)| before.columns.is_empty()) {
            furthest = Some((attempt, outcome));
        }
        if settled {
            break;
        }
    }
    let (attempt, outcome) = furthest.ok_or_else(source::empty)?;
    *reading = attempt;
    outcome
}

fn sheets_to_try(reading: &Reading) -> Result<Vec<String>> {
    let mut names = reading.sheets.clone();
    if let Some(given) = &reading.given.sheet {
        names.retain(|name| name.trim().to_lowercase() == given.to_lowercase());
        if names.is_empty() {
            let message = format!("The workbook has no sheet named {}.", quoted(given));
            return Err(reading.ask(Setting::Sheet, message));
        }
    }
    names.sort_by_key(|name| !["cover", "demand"].contains(&name.to_lowercase().as_str()));
    names.truncate(SHEETS_TRIED);
    Ok(names)
}

fn read_table(
    table: &Table,
    reading: &mut Reading,
    progress: &mut dyn FnMut(f64),
) -> Result<Demand> {
    let turned = layout::turned(table, reading)?;
    let table = turned.as_ref().unwrap_or(table);
    let frame = layout::Frame::find(table, reading)?;
    let shape = layout::Shape::choose(&frame, reading)?;
    let scanned = scan::scan(table, &frame, &shape, reading, progress)?;
    series::demand(scanned, table, &shape, reading)
}

fn too_large(what: &str) -> Stop {
    let megabytes = number((MAX_FILE_BYTES >> 20) as f64);
    Stop::error(
        "",
        format!("{what} is past the limit of {megabytes} MB. Export fewer days or fewer columns."),
    )
}
