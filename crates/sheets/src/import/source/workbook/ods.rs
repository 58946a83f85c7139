//! The tables in the `content.xml` of an ods file.

use std::io::BufReader;
use std::ops::RangeInclusive;

use quick_xml::events::{BytesStart, Event};

use super::guard::{Extent, damaged};
use super::view::{Merge, View};
use super::xml::{Archive, count, text};
use crate::MAX_FILE_BYTES;
use crate::import::reading::{Result, Stop};

/// The view of each sheet, in the workbook's order. A few bytes of ods can repeat a cell millions
/// of times, so this also refuses sheets that would unpack to too much.
pub fn views(archive: &mut Archive) -> Result<Vec<View>> {
    let content = archive.by_name("content.xml").map_err(damaged)?;
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    let (mut walk, mut buffer, mut depth) = (Walk::default(), Vec::new(), 0_i64);
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(element) => {
                depth += 1;
                walk.start(&element)?;
            }
            Event::Text(text) => walk.add_text((text.len() as u64).saturating_mul(walk.copies))?,
            Event::End(_) => depth -= 1,
            Event::Eof if depth == 0 => return Ok(walk.views),
            Event::Eof => return Err(damaged("it ends too soon")),
            _ => {}
        }
    }
}

#[derive(Default)]
struct Walk {
    views: Vec<View>,
    extent: Extent,
    /// The first of the rows that the current one stands for, and the row after them.
    top: u64,
    rows: u64,
    /// The cells passed in this row, and the columns declared in this table.
    cells: u64,
    columns: u64,
    /// How often the current cell's text is held.
    copies: u64,
    text_bytes: u64,
}

impl Walk {
    fn start(&mut self, element: &BytesStart) -> Result<()> {
        let repeats = |attribute| count(element, attribute).unwrap_or(1).max(1);
        let is_hidden = || text(element, "visibility").is_some_and(|shown| shown != "visible");
        match (element.name().as_ref(), self.views.last_mut()) {
            ("table:table", _) => {
                (self.rows, self.columns) = (0, 0);
                self.extent.next_sheet();
                self.views.push(View::default());
            }
            ("table:table-column", Some(view)) => {
                let across = repeats("number-columns-repeated");
                view.hidden_columns.extend(is_hidden().then(|| run(self.columns, across)));
                self.columns = self.columns.saturating_add(across);
            }
            ("table:table-row", Some(view)) => {
                let down = repeats("number-rows-repeated");
                view.hidden_rows.extend(is_hidden().then(|| run(self.rows, down)));
                (self.top, self.rows) = (self.rows, self.rows.saturating_add(down));
                (self.cells, self.copies) = (0, 0);
            }
            ("table:table-cell" | "table:covered-table-cell", Some(view)) => {
                let (left, across) = (self.cells, repeats("number-columns-repeated"));
                (self.cells, self.copies) = (left.saturating_add(across), 0);
                if holds_something(element) {
                    self.extent.reach(self.rows, self.cells)?;
                    self.copies = across.saturating_mul(self.rows - self.top);
                    let (high, wide) =
                        (repeats("number-rows-spanned"), repeats("number-columns-spanned"));
                    let merge = |top| Merge { rows: run(top, high), columns: run(left, wide) };
                    view.merges.extend(
                        (self.top..self.rows).take_while(|_| high > 1 || wide > 1).map(merge),
                    );
                }
            }
            ("text:s", _) => self.add_text(repeats("c"))?,
            _ => {}
        }
        Ok(())
    }

    fn add_text(&mut self, bytes: u64) -> Result<()> {
        self.text_bytes = self.text_bytes.saturating_add(bytes);
        if self.text_bytes > MAX_FILE_BYTES as u64 {
            return Err(Stop::too_large("The workbook, unpacked,"));
        }
        Ok(())
    }
}

fn run(first: u64, length: u64) -> RangeInclusive<u32> {
    let narrow = |index: u64| index.try_into().unwrap_or(u32::MAX);
    narrow(first)..=narrow(first.saturating_add(length - 1))
}

fn holds_something(cell: &BytesStart) -> bool {
    let is_content = |key: &str| key.starts_with("office:") || key == "table:formula";
    cell.attributes().flatten().any(|attribute| is_content(attribute.key.as_ref()))
}
