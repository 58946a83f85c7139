use rust_xlsxwriter::{
    ExcelDateTime, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError,
};

use super::Counted;
use super::tables::{self, Cell, Rows};
use crate::Table;

/// The most characters that a cell of a workbook holds.
const LONGEST_TEXT: usize = 32_767;
/// The days of a rota that fit across a page.
const DAYS_A_PAGE: usize = 31;
const LINE_POINTS: f64 = 14.5;
const TALLEST_ROW_POINTS: f64 = 409.0;

pub fn write(plan: &Counted) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    for &table in Table::ALL.iter().filter(|table| plan.grid.is_some() || !table.needs_team()) {
        let rows = tables::table(plan, table);
        let sheet = workbook.add_worksheet().set_name(table.label())?;
        sheet.set_landscape().set_print_fit_to_pages(1, 0);
        if table == Table::Rota {
            // It opens first, though the sheets that programs know keep their places.
            fill_grid(sheet.set_active(true), &rows)?;
        } else {
            fill(sheet, &rows, table == Table::Summary)?;
        }
        if table != Table::Summary {
            sheet.set_freeze_panes(1, table.needs_team().into())?.set_repeat_rows(0, 0)?;
        }
    }
    workbook.save_to_buffer()
}

/// `format` is the cell's own, so it must suit a time or a date.
fn put(
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    cell: &Cell,
    format: &Format,
) -> Result<(), XlsxError> {
    match cell {
        Cell::Empty => sheet.write_blank(row, column, format),
        Cell::Text(text) => sheet.write_string_with_format(row, column, clipped(text), format),
        Cell::Number(number) => sheet.write_number_with_format(row, column, *number, format),
        Cell::Time(clock) => {
            sheet.write_number_with_format(row, column, f64::from(clock.minutes()) / 1440.0, format)
        }
        Cell::Date(day) => {
            let day = ExcelDateTime::parse_from_str(&day.to_string())?;
            sheet.write_datetime_with_format(row, column, day, format)
        }
    }
    .map(drop)
}

/// Ruled, since it is printed, and with a shift on one line or, beyond a week, on three.
fn fill_grid(sheet: &mut Worksheet, rows: &Rows) -> Result<(), XlsxError> {
    let days = rows[0].len() - 2;
    // A date that is too wide for its column shows as ###, so a narrow one names only a new month.
    let (day_width, date_formats) =
        if days <= 7 { (21, ["ddd d mmm"; 2]) } else { (8, ["d mmm", "ddd d"]) };
    let name_width = rows.iter().map(|row| width(&row[0])).max().unwrap_or(0).min(24) + 3;
    let ruled = Format::new().set_border(FormatBorder::Thin).set_text_wrap();
    let ruled = ruled.set_align(FormatAlign::VerticalCenter);
    let (name, plain) = (ruled.clone().set_bold(), ruled.set_align(FormatAlign::Center));
    let heading = plain.clone().set_bold();
    let [new_month, date] = date_formats.map(|it| heading.clone().set_num_format(it));
    for (row, cells) in (0..).zip(rows) {
        for (column, cell) in (0..).zip(cells) {
            let format = match (row, column, cell) {
                (_, 0, _) => &name,
                (_, _, Cell::Date(day)) if column == 1 || day.day() == 1 => &new_month,
                (_, _, Cell::Date(_)) => &date,
                (0, ..) => &heading,
                _ => &plain,
            };
            put(sheet, (row, column), cell, format)?;
        }
        // Not every program fits a row to its wrapped text.
        let lines = cells[1..].iter().map(|cell| wrapped_lines(cell, day_width));
        let lines = lines.fold(wrapped_lines(&cells[0], name_width), usize::max);
        sheet.set_row_height(row, (lines as f64 * LINE_POINTS + 3.0).min(TALLEST_ROW_POINTS))?;
    }
    sheet.set_column_width(0, name_width as f64)?;
    sheet.set_column_range_width(1, days as u16, day_width as f64)?;
    sheet.set_print_fit_to_pages(days.div_ceil(DAYS_A_PAGE) as u16, 0).set_repeat_columns(0, 0)?;
    sheet.set_margins(0.4, 0.4, 0.4, 0.4, 0.2, 0.2);
    Ok(())
}

fn fill(sheet: &mut Worksheet, rows: &Rows, is_list: bool) -> Result<(), XlsxError> {
    let plain = Format::new().set_align(FormatAlign::Left).set_indent(1).set_text_wrap();
    let figure = if is_list { plain.clone() } else { Format::new() };
    let (time, date) =
        (figure.clone().set_num_format("hh:mm"), figure.clone().set_num_format("ddd yyyy-mm-dd"));
    for (row, cells) in (0..).zip(rows).skip(1) {
        for (column, cell) in (0..).zip(cells) {
            let format = match cell {
                Cell::Empty => continue,
                Cell::Text(_) => &plain,
                Cell::Number(_) => &figure,
                Cell::Time(_) => &time,
                Cell::Date(_) => &date,
            };
            put(sheet, (row, column), cell, format)?;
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

/// How many lines a cell takes in a column of that many characters.
fn wrapped_lines(cell: &Cell, room: usize) -> usize {
    let Cell::Text(text) = cell else { return 1 };
    let wrapped = |line: &str| {
        let (mut lines, mut used) = (0, 0);
        for word in line.split_inclusive([' ', '–']) {
            if used > 0 && used + word.trim_end().chars().count() > room {
                (lines, used) = (lines + (used - 1).div_ceil(room), 0);
            }
            used += word.chars().count();
        }
        lines + used.div_ceil(room)
    };
    text.lines().map(wrapped).sum()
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
