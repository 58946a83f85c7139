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

/// An apostrophe keeps a spreadsheet from running text as a formula.
fn defused(text: &str) -> String {
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    format!("{}{text}", if is_formula { "'" } else { "" })
}
