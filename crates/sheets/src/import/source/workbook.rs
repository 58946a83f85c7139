//! Sheets of xlsx, xls and ods files, written out as tab-separated text.

use std::fmt::{Display, Write};
use std::io::Cursor;

use calamine::{
    Data, DataRef, ExcelDateTime, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, Xlsx,
};

use super::guard::{self, Packed};
use crate::MAX_FILE_BYTES;
use crate::import::reading::Result;
use crate::import::table::{MAX_COLUMNS, Table, check_rows, push_cell};
use crate::import::{too_large, unambiguous};

pub struct Workbook<'a>(Sheets<Cursor<&'a [u8]>>);

impl<'a> Workbook<'a> {
    /// `None` if the bytes are no workbook.
    pub fn open(bytes: &'a [u8]) -> Result<Option<Self>> {
        let file = Cursor::new(bytes);
        let sheets = if bytes.starts_with(b"PK\x03\x04") {
            match guard::check_zip(bytes)? {
                Packed::Xlsx => Sheets::Xlsx(guarded(|| Xlsx::new(file))?),
                Packed::Ods => Sheets::Ods(guarded(|| Ods::new(file))?),
            }
        } else if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            guard::check_xls(bytes)?;
            Sheets::Xls(guarded(|| Xls::new(file))?)
        } else {
            return Ok(None);
        };
        Ok(Some(Self(sheets)))
    }

    /// The names of the sheets that hold cells, hidden ones last.
    pub fn sheets(&self) -> Vec<String> {
        let mut sheets = self.0.sheets_metadata().to_vec();
        sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
        sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
        sheets.into_iter().map(|sheet| sheet.name).collect()
    }

    pub fn table(&mut self, name: &str, progress: &mut dyn FnMut(f64)) -> Result<Table<'static>> {
        let mut writer = Writer::default();
        if let Sheets::Xlsx(workbook) = &mut self.0 {
            // Cell by cell: a range would take memory for every empty cell between the far corners.
            let mut cells = guarded(|| workbook.worksheet_cells_reader(name))?;
            let declared_rows = f64::from(cells.dimensions().end.0) + 1.0;
            while let Some(cell) = guarded(|| cells.next_cell())? {
                let (row, column) = cell.get_position();
                if row > writer.row && row.is_multiple_of(8192) {
                    progress((f64::from(row) / declared_rows).min(1.0));
                }
                if *cell.get_value() != DataRef::Empty {
                    writer.write(row, column, &cell.get_value().clone().into())?;
                }
            }
        } else {
            let range = guarded(|| self.0.worksheet_range(name))?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                writer.write(top + row as u32, left + column as u32, value)?;
            }
        }
        Ok(Table::new(writer.text, b'\t'))
    }
}

/// The workbook reader indexes some damaged files out of bounds, so its panics are errors too.
fn guarded<T, E: Display>(read: impl FnOnce() -> std::result::Result<T, E>) -> Result<T> {
    match std::panic::catch_unwind(std::panic::AssertUnwindSafe(read)) {
        Ok(outcome) => outcome.map_err(guard::damaged),
        Err(_) => Err(guard::damaged("it is not well formed")),
    }
}

#[derive(Default)]
struct Writer {
    text: String,
    row: u32,
    column: u32,
    started: bool,
}

impl Writer {
    fn write(&mut self, row: u32, column: u32, value: &Data) -> Result<()> {
        check_rows(row as usize)?;
        if column as usize >= MAX_COLUMNS
            || (self.started && (row, column) <= (self.row, self.column))
        {
            return Err(guard::damaged("its cells are out of order"));
        }
        if self.text.len() > MAX_FILE_BYTES {
            return Err(too_large("The sheet, unpacked,"));
        }
        let from = if row == self.row { self.column } else { 0 };
        self.text.extend((self.row..row).map(|_| '\n').chain((from..column).map(|_| '\t')));
        (self.row, self.column, self.started) = (row, column, true);
        let text = &mut self.text;
        match value {
            Data::Float(number) => text.push_str(&unambiguous(*number)),
            Data::DateTime(moment) => push_moment(text, moment),
            Data::DurationIso(iso) => match crate::import::cell::spelled_seconds(iso) {
                Some(seconds) => push_clock(text, seconds.round() as u64),
                None => push_cell(text, iso),
            },
            Data::String(cell) | Data::DateTimeIso(cell) => push_cell(text, cell),
            other => push_cell(text, &other.to_string()),
        }
        Ok(())
    }
}

fn push_moment(text: &mut String, moment: &ExcelDateTime) {
    const LAST_SERIAL: f64 = 2_958_465.0;
    let days = moment.as_f64();
    if !(0.0..LAST_SERIAL).contains(&days) {
        return text.push_str(&unambiguous(days));
    }
    let seconds = (days * 86_400.0).round() as u64;
    // Times filled down past midnight run on into the first days of the calendar.
    if moment.is_duration() || days < 366.0 {
        return push_clock(
            text,
            if moment.is_duration() || seconds == 86_400 { seconds } else { seconds % 86_400 },
        );
    }
    let (year, month, day, hour, ..) = moment.to_ymd_hms_milli();
    let rounded_to_midnight = hour == 23 && seconds.is_multiple_of(86_400);
    let _ = write!(text, "{year}-{month:02}-{day:02}");
    if rounded_to_midnight || !seconds.is_multiple_of(86_400) {
        text.push(' ');
        push_clock(text, if rounded_to_midnight { 86_400 } else { seconds % 86_400 });
    }
}

fn push_clock(text: &mut String, seconds: u64) {
    let _ = write!(text, "{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}
