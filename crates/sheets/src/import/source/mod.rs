//! From bytes to a table of text cells.

mod decode;
mod separator;
mod workbook;

use std::borrow::Cow;

use super::reading::{Reading, Result, Stop};
use super::table::{Table, check_rows};
pub use separator::declared_separator;
pub use workbook::{Sheet, Workbook};

const MAX_LINE_BYTES: usize = 1 << 18;

pub fn text_table<'a>(bytes: &'a [u8], reading: &mut Reading) -> Result<Table<'a>> {
    text(bytes, reading).map(separator::split)
}

/// Text that can be a table, with LF at the end of each line.
pub fn text<'a>(bytes: &'a [u8], reading: &mut Reading) -> Result<Cow<'a, str>> {
    let mut text = decode::decode(bytes, reading)?;
    check_is_table(&text)?;
    if ends_lines_with_cr(&text) {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if let Some(list) = text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        text = list.replace(['\r', '\n'], "").replace(',', "\n").into();
    }
    for (index, line) in text.split('\n').enumerate() {
        check_rows(index)?;
        if line.len() > MAX_LINE_BYTES {
            let message = "This row is too long to be part of a table. Put each period or each \
                 customer in a row of its own.";
            return Err(Stop::error(format!("row {}", index + 1), message));
        }
    }
    Ok(text)
}

/// As on old Macs, whose files may still have LF inside a quoted cell or at the very end.
fn ends_lines_with_cr(text: &str) -> bool {
    let (mut is_quoted, mut by_cr, mut by_lf) = (false, 0, 0);
    for pair in text.as_bytes().windows(2).take(MAX_LINE_BYTES) {
        match pair {
            [b'"', _] => is_quoted = !is_quoted,
            _ if is_quoted => {}
            [b'\n', _] => by_lf += 1,
            [b'\r', next] if !b"\r\n".contains(next) => by_cr += 1,
            _ => {}
        }
    }
    by_cr > by_lf || !text.trim_end().contains('\n')
}

fn check_is_table(text: &str) -> Result<()> {
    let start: String = text.trim_start().chars().take(1000).collect();
    let is_control = |c: &char| c.is_ascii_control() && !c.is_whitespace();
    let found = match start.trim_end_matches(['\0', '\u{1a}']) {
        "" => return Err(Stop::empty()),
        start if start.starts_with("%PDF") => "a PDF",
        start
            if ["<?xml", "<!doc", "<html", "<table", "<meta", "<head"]
                .iter()
                .any(|tag| start.to_lowercase().starts_with(tag)) =>
        {
            "a web page or XML, whatever its name says"
        }
        start
            if start.starts_with('{')
                || start.starts_with('[') && start[1..].trim_start().starts_with(['{', '[']) =>
        {
            "JSON"
        }
        start if start.chars().filter(is_control).count() > 2 => "neither text nor a workbook",
        _ => return Ok(()),
    };
    Err(Stop::error(
        "",
        format!("The file is {found}. Save the table as CSV or xlsx, or copy and paste it."),
    ))
}
