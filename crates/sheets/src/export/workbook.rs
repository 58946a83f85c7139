use rust_xlsxwriter::{
    ExcelDateTime, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError,
};

use super::Counted;
use super::tables::{self, Cell, Rows};
use crate::Table;

/// The most characters that a cell of a workbook holds.
const LONGEST_TEXT: usize = 32_767;

pub fn write(plan: &Counted) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    for &table in Table::ALL {
        let rows = tables::table(plan, table);
        let sheet = workbook.add_worksheet().set_name(table.label())?;
        fill(sheet, &rows, table == Table::Summary)?;
        sheet.set_landscape().set_print_fit_to_pages(1, 0);
        if table != Table::Summary {
            sheet.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?;
        }
    }
    workbook.save_to_buffer()
}

fn fill(sheet: &mut Worksheet, rows: &Rows, is_list: bool) -> Result<(), XlsxError> {
    let plain = Format::new().set_align(FormatAlign::Left).set_indent(1).set_text_wrap();
    let figure = if is_list { plain.clone() } else { Format::new() };
    let (time, date) =
        (figure.clone().set_num_format("hh:mm"), figure.clone().set_num_format("ddd yyyy-mm-dd"));
    for (row, cells) in (0..).zip(rows).skip(1) {
        for (column, cell) in (0..).zip(cells) {
            match cell {
                Cell::Empty => continue,
                Cell::Text(text) => {
                    sheet.write_string_with_format(row, column, clipped(text), &plain)
                }
                Cell::Number(number) => {
                    sheet.write_number_with_format(row, column, *number, &figure)
                }
                Cell::Time(clock) => sheet.write_number_with_format(
                    row,
                    column,
                    f64::from(clock.minutes()) / 1440.0,
                    &time,
                ),
                Cell::Date(day) => sheet.write_datetime_with_format(
                    row,
                    column,
                    ExcelDateTime::parse_from_str(&day.to_string())?,
                    &date,
                ),
            }?;
        }
    }
    for (column, heading) in (0..).zip(&rows[0]) {
        let cells = || rows.iter().map(|row| &row[usize::from(column)]);
        let is_text = cells().skip(1).any(|cell| matches!(cell, Cell::Text(_)));
        let format =
            if is_text { plain.clone() } else { Format::new().set_align(FormatAlign::Right) };
        if let Cell::Text(text) = heading {
            sheet.write_string_with_format(
                0,
                column,
                clipped(text),
                &format.set_bold().set_border_bottom(FormatBorder::Thin),
            )?;
        }
        sheet
            .set_column_width(column, cells().map(width).max().unwrap_or(0).min(60) as f64 + 3.0)?;
    }
    Ok(())
}

fn clipped(text: &str) -> String {
    text.chars().take(LONGEST_TEXT).collect()
}

/// In characters. The writer's own fitting does not know how a date will be shown.
fn width(cell: &Cell) -> usize {
    match cell {
        Cell::Text(text) => text.chars().count(),
        Cell::Date(_) => 14,
        _ => 7,
    }
}
