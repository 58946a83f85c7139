//! The records of an xlsb file, as [MS-XLSB] lays them out.

use std::io::Read;

use super::view::{Merge, View};
use super::xlsx::part_path;
use super::xml::{Archive, find_part};

const ROW: u32 = 0;
const COLUMNS: u32 = 60;
const SHEET_ENTRY: u32 = 156;
const MERGE: u32 = 176;

/// The view of the sheet with that place in the workbook.
pub fn view(archive: &mut Archive, sheet: usize) -> View {
    let workbook = read_part(archive, "xl/workbook.bin");
    let entries = records(&workbook).filter(|&(kind, _)| kind == SHEET_ENTRY);
    let id = entries.filter_map(|(_, body)| wide_text(body.get(8..)?)).nth(sheet);
    let path = id.and_then(|id| part_path(archive, "xl/_rels/workbook.bin.rels", &id));
    let mut view = View::default();
    for (kind, body) in records(&read_part(archive, &path.unwrap_or_default())) {
        let long =
            |at: usize| body.as_chunks().0.get(at).map_or(0, |&four| u32::from_le_bytes(four));
        let has_flag =
            |byte: usize, flag: u8| body.get(byte).is_some_and(|flags| flags & flag != 0);
        match kind {
            ROW if has_flag(11, 0x10) => view.hidden_rows.push(long(0)..=long(0)),
            COLUMNS if has_flag(16, 1) => view.hidden_columns.push(long(0)..=long(1)),
            MERGE => {
                view.merges.push(Merge { rows: long(0)..=long(1), columns: long(2)..=long(3) })
            }
            _ => {}
        }
    }
    view
}

/// Empty if it is missing or damaged, which the reader of the cells then reports.
fn read_part(archive: &mut Archive, path: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    let part = find_part(archive, path).and_then(|index| archive.by_index(index).ok());
    part.and_then(|mut part| part.read_to_end(&mut bytes).ok()).map_or(Vec::new(), |_| bytes)
}

/// The kind and the body of each record.
fn records(mut rest: &[u8]) -> impl Iterator<Item = (u32, &[u8])> {
    std::iter::from_fn(move || {
        let (kind, length) = (take_number(&mut rest)?, take_number(&mut rest)?);
        Some((kind, rest.split_off(..length as usize)?))
    })
}

/// Seven bits in each byte, the lowest first; the eighth says that more follow.
fn take_number(rest: &mut &[u8]) -> Option<u32> {
    let length = rest.iter().take(4).position(|byte| byte & 0x80 == 0)? + 1;
    let bytes = rest.split_off(..length)?;
    Some(bytes.iter().rev().fold(0, |number, byte| number << 7 | u32::from(byte & 0x7f)))
}

/// A count of UTF-16 units, and the units.
fn wide_text(bytes: &[u8]) -> Option<String> {
    let (length, rest) = bytes.split_first_chunk()?;
    let units = rest.as_chunks().0.get(..u32::from_le_bytes(*length) as usize)?;
    String::from_utf16(&units.iter().map(|&pair| u16::from_le_bytes(pair)).collect::<Vec<_>>()).ok()
}
