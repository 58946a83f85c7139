//! The sheets of xlsx, xlsb, xls and ods files, as tables.
//!
//! calamine reads the values. A module for each format reads what is merged and what is hidden.

mod guard;
mod merged;
mod ods;
mod view;
mod writer;
mod xls;
mod xlsb;
mod xlsx;
mod xml;

use std::fmt::Display;
use std::io::Cursor;

use calamine::{Cell, DataRef, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, Xlsb, Xlsx};
use shiftline_model::words::count;

use crate::import::reading::{Reading, Result};
use crate::import::table::{Table, letters};
use crate::{HiddenRows, Setting};
use guard::Packed;
use view::View;
use writer::Writer;
use xml::Archive;

pub struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    /// Its place among all the workbook's sheets.
    index: usize,
}

/// Formats that hold all sheets in one part have all their views read at once.
enum Views<'a> {
    Read(Vec<View>),
    Xlsx(Archive<'a>),
    Xlsb(Archive<'a>),
}

pub struct Workbook<'a> {
    values: Sheets<Cursor<&'a [u8]>>,
    views: Views<'a>,
}

impl<'a> Workbook<'a> {
    /// `None` if the bytes are no workbook.
    pub fn open(bytes: &'a [u8]) -> Result<Option<Self>> {
        let file = || Cursor::new(bytes);
        // The views come first, since reading them is what guards the reader of the values.
        let (views, values) = if bytes.starts_with(b"PK\x03\x04") {
            let mut archive = Archive::new(file()).map_err(guard::damaged)?;
            match guard::check_zip(&mut archive)? {
                Packed::Xlsx => {
                    (Views::Xlsx(archive), Sheets::Xlsx(guarded(|| Xlsx::new(file()))?))
                }
                Packed::Xlsb => {
                    (Views::Xlsb(archive), Sheets::Xlsb(guarded(|| Xlsb::new(file()))?))
                }
                Packed::Ods => (
                    Views::Read(ods::views(&mut archive)?),
                    Sheets::Ods(guarded(|| Ods::new(file()))?),
                ),
            }
        } else if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            (Views::Read(xls::views(bytes)?), Sheets::Xls(guarded(|| Xls::new(file()))?))
        } else {
            return Ok(None);
        };
        Ok(Some(Self { values, views }))
    }

    /// The sheets that hold cells, hidden ones last.
    pub fn sheets(&self) -> Vec<Sheet> {
        let all = self.values.sheets_metadata().iter().enumerate();
        let mut sheets: Vec<Sheet> = all
            .filter(|(_, sheet)| sheet.typ == SheetType::WorkSheet)
            .map(|(index, sheet)| Sheet {
                name: sheet.name.clone(),
                is_hidden: sheet.visible != SheetVisible::Visible,
                index,
            })
            .collect();
        sheets.sort_by_key(|sheet| sheet.is_hidden);
        sheets
    }

    pub fn table(
        &mut self,
        sheet: &Sheet,
        reading: &mut Reading,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Table<'static>> {
        let view = match &mut self.views {
            Views::Read(views) => {
                views.get_mut(sheet.index).map(std::mem::take).unwrap_or_default()
            }
            Views::Xlsx(archive) => xlsx::view(archive, sheet.index),
            Views::Xlsb(archive) => xlsb::view(archive, sheet.index),
        };
        let mut text = self.text(&sheet.name, progress)?;
        if !view.merges.is_empty() {
            let first_number;
            (text, first_number) = merged::fill(&text, &view.merges)?;
            if let Some((row, column)) = first_number {
                reading.note(format!(
                    "A number in a merged cell counts in full in each row and column that it \
                     spans, first in row {}, column {}.",
                    row + 1,
                    letters(column)
                ));
            }
        }
        let mut table = Table::new(settle_hidden_rows(text, &view, reading), b'\t');
        table.hidden_columns = view.hidden_column_set();
        Ok(table)
    }

    fn text(&mut self, name: &str, progress: &mut dyn FnMut(f64)) -> Result<String> {
        // Cell by cell where possible: a range takes memory for every empty cell between the far corners.
        match &mut self.values {
            Sheets::Xlsx(workbook) => {
                let mut cells = guarded(|| workbook.worksheet_cells_reader(name))?;
                stream(cells.dimensions().end.0, || guarded(|| cells.next_cell()), progress)
            }
            Sheets::Xlsb(workbook) => {
                let mut cells = guarded(|| workbook.worksheet_cells_reader(name))?;
                stream(cells.dimensions().end.0, || guarded(|| cells.next_cell()), progress)
            }
            workbook => {
                let range = guarded(|| workbook.worksheet_range(name))?;
                let ((top, left), mut writer) =
                    (range.start().unwrap_or_default(), Writer::default());
                for (row, column, value) in range.used_cells() {
                    writer.write(top + row as u32, left + column as u32, value)?;
                }
                Ok(writer.text)
            }
        }
    }
}

fn stream<'a>(
    last_row: u32,
    mut next: impl FnMut() -> Result<Option<Cell<DataRef<'a>>>>,
    progress: &mut dyn FnMut(f64),
) -> Result<String> {
    let (mut writer, mut reported) = (Writer::default(), 0);
    while let Some(cell) = next()? {
        let (row, column) = cell.get_position();
        if row.saturating_sub(reported) >= 8192 {
            reported = row;
            progress((f64::from(row) / (f64::from(last_row) + 1.0)).min(1.0));
        }
        if *cell.get_value() != DataRef::Empty {
            writer.write(row, column, &cell.get_value().clone().into())?;
        }
    }
    Ok(writer.text)
}

/// The text with its hidden rows blank, unless the user wants them read.
fn settle_hidden_rows(text: String, view: &View, reading: &mut Reading) -> String {
    if view.hidden_rows.is_empty() {
        return text;
    }
    let (mut shown, mut hidden, mut hides) =
        (String::new(), Vec::new(), view::hides(&view.hidden_rows));
    for (row, line) in (0..).zip(text.split('\n')) {
        if hides(row) && !line.is_empty() {
            hidden.push(row + 1);
        } else {
            shown.push_str(line);
        }
        shown.push('\n');
    }
    let Some(first) = hidden.first() else { return text };
    let choice = *reading.choices.hidden_rows.get_or_insert(HiddenRows::Skip);
    let verb = if choice == HiddenRows::Skip { "Left out" } else { "Read" };
    let rows = count(hidden.len() as u64, "row", "rows");
    let message =
        format!("{verb} {rows} that the sheet hides or filters out, starting with row {first}.");
    match reading.given.hidden_rows {
        Some(_) => reading.note(message),
        None => reading.doubt(Setting::HiddenRows, message),
    }
    if choice == HiddenRows::Skip { shown } else { text }
}

/// The workbook reader indexes some damaged files out of bounds, so its panics are errors too.
fn guarded<T, E: Display>(read: impl FnOnce() -> std::result::Result<T, E>) -> Result<T> {
    match std::panic::catch_unwind(std::panic::AssertUnwindSafe(read)) {
        Ok(outcome) => outcome.map_err(guard::damaged),
        Err(_) => Err(guard::damaged("it is not well formed")),
    }
}
