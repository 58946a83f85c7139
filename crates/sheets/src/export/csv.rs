use super::tables::{Cell, Rows};

/// With a byte-order mark and CRLF, without which Excel misreads accents and line breaks.
pub fn write(rows: &Rows, semicolons: bool) -> csv::Result<Vec<u8>> {
    let mut bytes = "\u{feff}".as_bytes().to_vec();
    let mut builder = csv::WriterBuilder::new();
    builder.delimiter(if semicolons { b';' } else { b',' }).terminator(csv::Terminator::CRLF);
    let mut writer = builder.from_writer(&mut bytes);
    for row in rows {
        writer.write_record(row.iter().map(|cell| spelled(cell, semicolons)))?;
    }
    writer.flush()?;
    drop(writer);
    Ok(bytes)
}

fn spelled(cell: &Cell, decimal_comma: bool) -> String {
    match cell {
        Cell::Empty => String::new(),
        Cell::Text(text) => defused(text),
        Cell::Number(number) => {
            crate::import::unambiguous(*number).replace('.', if decimal_comma { "," } else { "." })
        }
        Cell::Time(clock) => clock.to_string(),
        Cell::Date(date) => date.to_string(),
    }
}

/// The signs that start a formula, and their full-width forms, which East Asian editions of Excel accept.
const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// The text with an apostrophe before each sign that could start a formula.
///
/// A reader that splits at another separator than the file's does not see its quotes. So a cell may
/// start after any separator within the text, and not only at the text's start.
fn defused(text: &str) -> String {
    let mut safe = String::from(if text.starts_with(['\t', '\r']) { "'" } else { "" });
    let (mut starts_cell, mut starts_word) = (true, true);
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        // A sign that stands alone, as in "Early - late", is no formula even where spaces separate.
        let stands_alone = characters.peek().is_none_or(|&next| next == ' ');
        if FORMULA_SIGNS.contains(&character) && (starts_cell || (starts_word && !stands_alone)) {
            safe.push('\'');
        }
        safe.push(character);
        starts_cell = is_separator(character) || (starts_cell && is_padding(character));
        starts_word =
            starts_cell || character.is_whitespace() || (starts_word && is_padding(character));
    }
    safe
}

/// Control characters include tabs and line breaks.
fn is_separator(character: char) -> bool {
    matches!(character, ',' | ';' | '|' | '\u{2028}' | '\u{2029}') || character.is_control()
}

/// What a reader may drop from the start of a cell.
fn is_padding(character: char) -> bool {
    matches!(character, '"' | '\u{feff}' | '\u{200b}') || character.is_whitespace()
}
