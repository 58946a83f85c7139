//! Cells pasted from a spreadsheet into the demand grid.

use shiftline_model::MAX_DAYS;
use shiftline_model::file::ScenarioFile;
use shiftline_model::words::count;

use super::Document;
use super::horizon::{self, Horizon};
use super::spelling::{Decimal, Spelling, Staff};

#[derive(Debug, PartialEq)]
pub enum Pasted {
    /// Ordinary typing.
    OneCell,
    /// Numbers for successive periods, and how many of them are new.
    Values(Vec<f64>, usize),
    /// Has headings or times, which is work for the importer.
    Table,
}

/// `first` is the period that it was pasted into.
pub fn read(text: &str, file: &ScenarioFile, first: usize) -> Pasted {
    let text = text.trim_end_matches(['\r', '\n']);
    let rows: Vec<Vec<&str>> = text.lines().map(|line| cells(line, text)).collect();
    let width = rows.first().map_or(0, Vec::len);
    let (per_day, days) = (horizon::periods_per_day(file), horizon::days(file) as usize);
    // Periods from one row to the next, and from one column to the next.
    let (down, across) = match (rows.len(), width) {
        (0, _) | (1, 1) => return Pasted::OneCell,
        _ if rows.iter().any(|row| row.len() != width) => return Pasted::Table,
        (1, _) | (_, 1) => (1, 1),
        _ if width == per_day => (per_day, 1),
        // Two or three columns are more likely to be times and values than days.
        (height, 4..) if height == days && width < per_day && first < per_day => (per_day, 1),
        (height, 4..) if width == days && height <= per_day && first < per_day => (1, per_day),
        _ => return Pasted::Table,
    };
    let mut values = horizon::values(&file.demand).split_off(first);
    values.resize((rows.len() - 1) * down + (width - 1) * across + 1, 0.0);
    for (row, cells) in rows.iter().enumerate() {
        for (column, cell) in cells.iter().enumerate() {
            let value = match cell.trim() {
                "" | "-" | "–" => Ok(0.0),
                cell if file.demand.arrivals.is_some() => Decimal.read(cell),
                cell => Staff.read(cell),
            };
            let Ok(value) = value else { return Pasted::Table };
            values[row * down + column * across] = value;
        }
    }
    Pasted::Values(values, rows.len() * width)
}

fn cells<'a>(line: &'a str, all: &str) -> Vec<&'a str> {
    if all.contains(['\t', ';']) {
        line.split(['\t', ';']).collect()
    } else if line.contains(", ") || line.matches(',').count() > 1 {
        line.split(',').collect()
    } else if !all.contains('\n') && line.trim().contains(' ') {
        line.split(' ').filter(|cell| !cell.is_empty()).collect()
    } else {
        vec![line]
    }
}

impl Document {
    /// Writes the values from a period on, making the horizon longer if they need it. Returns what happened.
    pub fn paste(&mut self, first: usize, values: &[f64], new: usize) -> String {
        let mut notice = String::new();
        self.forget_periods();
        self.keeping_team(|document| notice = apply(&mut document.file, first, values, new));
        notice
    }
}

fn apply(file: &mut ScenarioFile, first: usize, values: &[f64], new: usize) -> String {
    let pasted = count(new as u64, "number", "numbers");
    let needed = first + values.len();
    if needed > MAX_DAYS as usize * horizon::periods_per_day(file) {
        return format!(
            "{pasted} would run past the limit of {MAX_DAYS} days, so nothing was pasted. \
             Paste fewer, or import them and average the days."
        );
    }
    let grows = needed > file.demand.periods();
    if grows {
        horizon::set(file, Horizon::of(file).with_periods(needed));
    }
    horizon::change_values(&mut file.demand, (first..).zip(values.iter().copied()));
    if grows {
        format!("Pasted {pasted}, and made the plan longer to hold them.")
    } else {
        format!("Pasted {pasted}.")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_and_columns_read_the_same() {
        let file = Document::empty().file;
        for text in ["4\t\t6\r\n", "4\r\n\r\n6\r\n", "4, 0, 6", "4,0,6", "4 - 6", "4;0;6"] {
            assert_eq!(read(text, &file, 0), Pasted::Values(vec![4.0, 0.0, 6.0], 3), "{text:?}");
        }
        assert_eq!(read("2,5\n1.25\n1,200", &file, 0), Pasted::Values(vec![2.5, 1.25, 1200.0], 3));
        assert_eq!(read("4\n", &file, 0), Pasted::OneCell);
        assert_eq!(read("8\t4\n9\t6", &file, 0), Pasted::Table);
        assert_eq!(read("Staff\n4\n6", &file, 0), Pasted::Table);
    }

    #[test]
    fn a_block_with_a_row_for_each_day_lands_where_it_is_pasted() {
        let mut document = Document::empty();
        document.set_days(2);
        let mut file = document.file;
        let Pasted::Values(values, 8) = read("1\t2\t3\t4\n5\t6\t7\t8", &file, 9) else { panic!() };
        apply(&mut file, 9, &values, 8);
        assert_eq!(horizon::values(&file.demand)[32..38], [0.0, 5.0, 6.0, 7.0, 8.0, 0.0]);
    }

    #[test]
    fn values_past_the_end_lengthen_the_horizon() {
        let mut file = Document::empty().file;
        apply(&mut file, 23, &[1.0, 2.0], 2);
        assert_eq!(file.demand.required.unwrap()[22..], [0, 1, 2]);
    }
}
