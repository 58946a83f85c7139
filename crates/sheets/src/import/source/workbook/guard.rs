//! Measures a workbook before its reader, which trusts the sizes that a file declares, sees it.

use std::fmt::Display;
use std::io::{self, Read};

use quick_xml::events::Event;
use shiftline_model::words::{number, one_line};

use super::xml::{Archive, count, each_element};
use crate::MAX_FILE_BYTES;
use crate::import::reading::{Result, Stop};

/// xls and ods sheets are held whole, empty cells included, at 32 bytes or more a cell.
const MAX_CELLS: u64 = 4_000_000;

pub enum Packed {
    Xlsx,
    Xlsb,
    Ods,
}

pub fn damaged(cause: impl Display) -> Stop {
    let cause: String = one_line(&cause.to_string()).chars().take(100).collect();
    Stop::error(
        "",
        format!("The workbook cannot be read ({cause}). Open it and save it again as xlsx or CSV."),
    )
}

pub fn has_password() -> Stop {
    Stop::error("", "The workbook has a password. Save a copy without one.")
}

pub fn check_zip(archive: &mut Archive) -> Result<Packed> {
    let past_limit = || Stop::too_large("The workbook, unpacked,");
    let mut left = MAX_FILE_BYTES as u64;
    if archive.decompressed_size().is_some_and(|declared| declared > left.into()) {
        return Err(past_limit());
    }
    for index in 0..archive.len() {
        if archive.by_index_raw(index).is_ok_and(|part| part.encrypted()) {
            return Err(has_password());
        }
        let mut part = archive.by_index(index).map_err(damaged)?.take(left + 1);
        let mut start = Vec::new();
        part.by_ref().take(1 << 16).read_to_end(&mut start).map_err(damaged)?;
        let size = start.len() as u64 + io::copy(&mut part, &mut io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or_else(past_limit)?;
        if declared_strings(&start).is_some_and(|strings| strings > size / 4 + 100_000) {
            return Err(damaged("it declares more text than it holds"));
        }
    }
    let mut is_encrypted = false;
    each_element(archive, "META-INF/manifest.xml", |name, _| {
        is_encrypted |= name == "encryption-data"
    });
    if is_encrypted {
        return Err(has_password());
    }
    if archive.index_for_name("content.xml").is_some() {
        return Ok(Packed::Ods);
    }
    if archive.index_for_name("xl/workbook.bin").is_some() {
        return Ok(Packed::Xlsb);
    }
    if archive.index_for_name("[Content_Types].xml").is_none() {
        return Err(Stop::error(
            "",
            "The file is a zip archive, not a workbook. Unpack it and choose the file inside.",
        ));
    }
    Ok(Packed::Xlsx)
}

fn declared_strings(xml: &[u8]) -> Option<u64> {
    let mut reader = quick_xml::Reader::from_reader(xml);
    loop {
        match reader.read_event().ok()? {
            Event::Start(root) => return count(&root, "uniqueCount"),
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// The cells that lie between each sheet's first corner and its last filled cell.
#[derive(Default)]
pub struct Extent {
    earlier_sheets: u64,
    rows: u64,
    columns: u64,
}

impl Extent {
    pub fn reach(&mut self, rows: u64, columns: u64) -> Result<()> {
        (self.rows, self.columns) = (self.rows.max(rows), self.columns.max(columns));
        if self.cells() <= MAX_CELLS {
            return Ok(());
        }
        let message = format!(
            "The workbook spans more than {} cells, the limit for xls and ods. Save it as xlsx or CSV.",
            number(MAX_CELLS as f64)
        );
        Err(Stop::error("", message))
    }

    fn cells(&self) -> u64 {
        self.rows.saturating_mul(self.columns).saturating_add(self.earlier_sheets)
    }

    pub fn next_sheet(&mut self) {
        *self = Self { earlier_sheets: self.cells(), ..Self::default() };
    }
}
