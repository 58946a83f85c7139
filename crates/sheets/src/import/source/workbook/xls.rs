//! The records of an xls file, as [MS-XLS] lays them out.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use super::guard::{Extent, damaged, has_password};
use super::view::{Merge, View};
use crate::import::reading::Result;

const PASSWORD: u16 = 0x002f;
const COLUMNS: u16 = 0x007d;
const SHEET_ENTRY: u16 = 0x0085;
const MERGES: u16 = 0x00e5;
const DIMENSIONS: u16 = 0x0200;
const ROW: u16 = 0x0208;
const START_OF_SHEET: u16 = 0x0809;
const CELLS: [u16; 8] = [0x0006, 0x00bd, 0x00d6, 0x00fd, 0x0203, 0x0204, 0x0205, 0x027e];

/// The view of each sheet, in the workbook's order. Refuses sheets that declare or reach too much.
pub fn views(bytes: &[u8]) -> Result<Vec<View>> {
    let stream = workbook_stream(bytes)?;
    let (mut extent, mut rest) = (Extent::default(), &stream[..]);
    // A sheet's entry gives the offset at which its records start.
    let (mut offsets, mut views, mut sheet) = (Vec::new(), BTreeMap::<usize, View>::new(), 0);
    while let [a, b, c, d, after @ ..] = rest
        && let Some((body, after)) = after.split_at_checked(u16::from_le_bytes([*c, *d]).into())
    {
        let word = |at: usize| {
            body.as_chunks().0.get(at).map_or(0, |&pair| u32::from(u16::from_le_bytes(pair)))
        };
        let mut reach = |rows: u32, columns: u32| extent.reach(rows.into(), columns.into());
        let view = views.entry(sheet).or_default();
        match u16::from_le_bytes([*a, *b]) {
            PASSWORD => return Err(has_password()),
            SHEET_ENTRY => {
                let offset = (word(0) + (word(1) << 16)) as usize;
                offsets.push(offset);
                views.entry(offset).or_default();
            }
            START_OF_SHEET => {
                extent.next_sheet();
                // A chart within a sheet starts in the same way, but has no entry.
                let offset = stream.len() - rest.len();
                sheet = if views.contains_key(&offset) { offset } else { sheet };
            }
            DIMENSIONS if body.len() < 14 => reach(word(1), word(3))?,
            DIMENSIONS => reach(word(2) + (word(3) << 16), word(5))?,
            ROW if word(6) & 0x20 != 0 => view.hidden_rows.push(word(0)..=word(0)),
            COLUMNS if word(4) & 1 != 0 => view.hidden_columns.push(word(0)..=word(1)),
            MERGES => view.merges.extend((0..body.len() / 8).map(|at| 1 + 4 * at).map(|at| {
                Merge { rows: word(at)..=word(at + 1), columns: word(at + 2)..=word(at + 3) }
            })),
            kind if CELLS.contains(&kind) => reach(word(0) + 1, word(1) + 1)?,
            _ => {}
        }
        rest = after;
    }
    Ok(offsets.iter().map(|offset| views.remove(offset).unwrap_or_default()).collect())
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if file.exists("EncryptedPackage") {
        return Err(has_password());
    }
    let name = if file.exists("Workbook") { "Workbook" } else { "Book" };
    let mut stream = Vec::new();
    let part = file.open_stream(name).map_err(damaged)?;
    part.take(bytes.len() as u64).read_to_end(&mut stream).map_err(damaged)?;
    Ok(stream)
}
