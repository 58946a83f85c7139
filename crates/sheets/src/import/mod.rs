//! Bytes become a table (`source`), whose layout is worked out from its first rows (`layout`).
//! One pass over the rows makes records (`scan`), which are summed into periods (`series`).

mod cell;
mod layout;
mod reading;
mod scan;
mod series;
mod source;
mod table;
mod team;
mod vocabulary;

use shiftline_model::words::quoted;

use crate::{Demand, MAX_FILE_BYTES, Options, Preview, Setting};
pub use cell::unambiguous;
use reading::{Reading, Result, Stop};
use source::{Sheet, Workbook};
use table::Table;
pub use team::import_team;

/// A workbook's demand is looked for in no more sheets than this.
const SHEETS_TRIED: usize = 10;

/// Reads demand from CSV, TSV, text, xlsx, xlsb, xls or ods. `progress` hears the share done, from 0 to 1.
pub fn import(bytes: &[u8], options: &Options, progress: &mut dyn FnMut(f64)) -> Preview {
    let mut reading = Reading::new(options);
    let outcome = read_file(bytes, &mut reading, progress);
    progress(1.0);
    reading.into_preview(outcome)
}

fn read_file(bytes: &[u8], reading: &mut Reading, progress: &mut dyn FnMut(f64)) -> Result<Demand> {
    reading.check_ranges()?;
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Stop::too_large("The file"));
    }
    match Workbook::open(bytes)? {
        Some(workbook) => read_workbook(workbook, reading, progress),
        None => read_table(&source::text_table(bytes, reading)?, reading, progress),
    }
}

/// Reads the first sheet with a column of times, or else reports on the likeliest one.
fn read_workbook(
    mut workbook: Workbook,
    reading: &mut Reading,
    progress: &mut dyn FnMut(f64),
) -> Result<Demand> {
    let sheets = workbook.sheets();
    reading.sheets = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    let is_likely = |name: &str| ["cover", "demand"].contains(&name.to_lowercase().as_str());
    let candidates = sheets_to_try(sheets, reading, is_likely)?;
    let promise = |(attempt, outcome): &(Reading, Result<Demand>)| {
        (attempt.found_times, outcome.is_ok() && attempt.names_demand, !attempt.columns.is_empty())
    };
    let mut best: Option<(Reading, Result<Demand>)> = None;
    for sheet in &candidates {
        // A mistake in a sheet of demand is reported; it must not make another sheet the choice.
        let (has_times, has_demand, _) = best.as_ref().map(promise).unwrap_or_default();
        if has_times || (has_demand && sheet.is_hidden) {
            break;
        }
        let mut attempt = reading.clone();
        attempt.choices.sheet = Some(sheet.name.clone());
        let name = quoted(&sheet.name);
        if sheet.is_hidden {
            attempt.doubt(
                Setting::Sheet,
                format!("No visible sheet has demand, so the hidden sheet {name} was read."),
            );
        } else if candidates.len() > 1 {
            attempt.note(format!("Of the workbook's sheets, {name} was read."));
        }
        let table = workbook.table(sheet, &mut attempt, &mut |share| progress(0.7 * share));
        let outcome = table.and_then(|table| {
            read_table(&table, &mut attempt, &mut |share| progress(0.7 + 0.3 * share))
        });
        let tried = (attempt, outcome);
        if best.as_ref().is_none_or(|best| promise(&tried) > promise(best)) {
            best = Some(tried);
        }
    }
    let (attempt, outcome) = best.ok_or_else(Stop::empty)?;
    *reading = attempt;
    outcome
}

fn sheets_to_try(
    mut sheets: Vec<Sheet>,
    reading: &Reading,
    is_likely: fn(&str) -> bool,
) -> Result<Vec<Sheet>> {
    if let Some(given) = &reading.given.sheet {
        sheets.retain(|sheet| sheet.name.trim().to_lowercase() == given.to_lowercase());
        if sheets.is_empty() {
            let message = format!("The workbook has no sheet named {}.", quoted(given));
            return Err(reading.ask(Setting::Sheet, message));
        }
    }
    sheets.sort_by_key(|sheet| (sheet.is_hidden, !is_likely(&sheet.name)));
    sheets.truncate(SHEETS_TRIED);
    Ok(sheets)
}

fn read_table(
    table: &Table,
    reading: &mut Reading,
    progress: &mut dyn FnMut(f64),
) -> Result<Demand> {
    let turned = layout::turned(table, reading)?;
    let table = turned.as_ref().unwrap_or(table);
    let frame = layout::Frame::find(table, reading)?;
    let shape = layout::shape(&frame, reading)?;
    let scanned = scan::scan(table, &frame, &shape, reading, progress)?;
    series::demand(scanned, table, &shape, reading)
}
