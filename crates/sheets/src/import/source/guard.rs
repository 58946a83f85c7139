//! Measures a workbook before its reader, which trusts the sizes that a file declares, sees it.

use std::fmt::Display;
use std::io::{self, BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use shiftline_model::words::{number, one_line};
use zip::ZipArchive;

use crate::MAX_FILE_BYTES;
use crate::import::reading::{Result, Stop};
use crate::import::too_large;

/// xls and ods sheets are held whole, empty cells included, at 32 bytes or more a cell.
const MAX_CELLS: u64 = 4_000_000;

pub enum Packed {
    Xlsx,
    Ods,
}

pub fn damaged(cause: impl Display) -> Stop {
    let cause: String = one_line(&cause.to_string()).chars().take(100).collect();
    Stop::error(
        "",
        format!("The workbook cannot be read ({cause}). Open it and save it again as xlsx or CSV."),
    )
}

pub fn check_zip(bytes: &[u8]) -> Result<Packed> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let past_limit = || too_large("The workbook, unpacked,");
    let mut left = MAX_FILE_BYTES as u64;
    if archive.decompressed_size().is_some_and(|declared| declared > left.into()) {
        return Err(past_limit());
    }
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?.take(left + 1);
        let mut start = Vec::new();
        part.by_ref().take(1 << 16).read_to_end(&mut start).map_err(damaged)?;
        let size = start.len() as u64 + io::copy(&mut part, &mut io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or_else(past_limit)?;
        if declared_strings(&start).is_some_and(|strings| strings > size / 4 + 100_000) {
            return Err(damaged("it declares more text than it holds"));
        }
    }
    if let Ok(content) = archive.by_name("content.xml") {
        return check_ods(content).map(|()| Packed::Ods);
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

fn count(element: &BytesStart, attribute: &str) -> Option<u64> {
    element.try_get_attribute(attribute).ok()??.value.parse().ok()
}

/// The cells that lie between each sheet's first corner and its last filled cell.
#[derive(Default)]
struct Extent {
    earlier_sheets: u64,
    rows: u64,
    columns: u64,
}

impl Extent {
    fn reach(&mut self, rows: u64, columns: u64) -> Result<()> {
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

    fn next_sheet(&mut self) {
        *self = Self { earlier_sheets: self.cells(), ..Self::default() };
    }
}

/// A few bytes of ods can repeat a cell millions of times.
fn check_ods(content: impl Read) -> Result<()> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    let (mut extent, mut buffer) = (Extent::default(), Vec::new());
    let (mut rows, mut columns, mut depth) = (0_u64, 0_u64, 0_i64);
    let (mut copies, mut text_bytes) = (0_u64, 0_u64);
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer).map_err(damaged)?;
        let mut size = event.len() as u64;
        match event {
            Event::Start(element) => {
                depth += 1;
                let repeats = |attribute| count(&element, attribute).unwrap_or(1);
                match element.name().as_ref() {
                    "table:table" => (rows, ()) = (0, extent.next_sheet()),
                    "table:table-row" => {
                        rows = rows.saturating_add(repeats("table:number-rows-repeated"));
                        (columns, copies) = (0, 0);
                    }
                    "table:table-cell" | "table:covered-table-cell" => {
                        let across = repeats("table:number-columns-repeated");
                        columns = columns.saturating_add(across);
                        copies = 0;
                        if holds_something(&element) {
                            let down = rows.saturating_sub(extent.rows).max(1);
                            extent.reach(rows, columns)?;
                            copies = across.saturating_mul(down);
                        }
                    }
                    "text:s" => size = repeats("text:c"),
                    _ => {}
                }
                text_bytes = text_bytes.saturating_add(if element.name().as_ref() == "text:s" {
                    size
                } else {
                    0
                });
            }
            Event::Text(_) => text_bytes = text_bytes.saturating_add(size.saturating_mul(copies)),
            Event::End(_) => depth -= 1,
            Event::Eof if depth == 0 => return Ok(()),
            Event::Eof => return Err(damaged("it ends too soon")),
            _ => {}
        }
        if text_bytes > MAX_FILE_BYTES as u64 {
            return Err(too_large("The workbook, unpacked,"));
        }
    }
}

fn holds_something(cell: &BytesStart) -> bool {
    let is_content = |key: &str| key.starts_with("office:") || key == "table:formula";
    cell.attributes().flatten().any(|attribute| is_content(attribute.key.as_ref()))
}

/// Walks the records of an xls file for the sizes that its sheets declare and reach.
pub fn check_xls(bytes: &[u8]) -> Result<()> {
    const START_OF_SHEET: u16 = 0x0809;
    const DIMENSIONS: u16 = 0x0200;
    const CELLS: [u16; 8] = [0x0006, 0x00bd, 0x00d6, 0x00fd, 0x0203, 0x0204, 0x0205, 0x027e];
    let stream = workbook_stream(bytes)?;
    let (mut extent, mut rest) = (Extent::default(), &stream[..]);
    while let [a, b, c, d, after @ ..] = rest
        && let Some((body, after)) = after.split_at_checked(u16::from_le_bytes([*c, *d]).into())
    {
        let word = |at: usize| {
            body.as_chunks().0.get(at).map_or(0, |&pair| u64::from(u16::from_le_bytes(pair)))
        };
        match u16::from_le_bytes([*a, *b]) {
            START_OF_SHEET => extent.next_sheet(),
            DIMENSIONS if body.len() < 14 => extent.reach(word(1), word(3))?,
            DIMENSIONS => extent.reach(word(2) + (word(3) << 16), word(5))?,
            kind if CELLS.contains(&kind) => extent.reach(word(0) + 1, word(1) + 1)?,
            _ => {}
        }
        rest = after;
    }
    Ok(())
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if file.exists("EncryptedPackage") {
        return Err(Stop::error("", "The workbook has a password. Save a copy without one."));
    }
    let name = if file.exists("Workbook") { "Workbook" } else { "Book" };
    let mut stream = Vec::new();
    let part = file.open_stream(name).map_err(damaged)?;
    part.take(bytes.len() as u64).read_to_end(&mut stream).map_err(damaged)?;
    Ok(stream)
}
