//! Cells pasted from a spreadsheet into the demand grid.

use shiftline_model::MAX_DAYS;
use shiftline_model::file::ScenarioFile;
use shiftline_model::words::count;

use super::horizon;
use super::spelling::{Decimal, Spelling, Whole};

#[derive(Debug, PartialEq)]
pub enum Pasted {
    /// Ordinary typing.
    OneCell,
    /// Numbers for successive periods.
    Values(Vec<f64>),
    /// Has headings or times, which is work for the importer.
    Table,
}

pub fn read(text: &str, file: &ScenarioFile) -> Pasted {
    let text = text.trim_end_matches(['\r', '\n']);
    let rows: Vec<Vec<&str>> = text.lines().map(|line| cells(line, text)).collect();
    let width = rows.first().map_or(0, Vec::len);
    let per_day = horizon::periods_per_day(file);
    let in_order: Vec<&str> = match (rows.len(), width) {
        (0, _) | (1, 1) => return Pasted::OneCell,
        _ if rows.iter().any(|row| row.len() != width) => return Pasted::Table,
        (1, _) | (_, 1) => rows.concat(),
        _ if width == per_day => rows.concat(),
        _ => return Pasted::Table,
    };
    let value = |cell: &&str| match cell.trim() {
        "" | "-" | "–" => Some(0.0),
        cell if file.demand.arrivals.is_some() => Decimal.read(cell).ok(),
        cell => Whole.read(cell).ok().map(f64::from),
    };
    in_order.iter().map(value).collect::<Option<_>>().map_or(Pasted::Table, Pasted::Values)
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

/// Writes the values from a period on, making the horizon longer if they need it. Returns what happened.
pub fn apply(file: &mut ScenarioFile, first: usize, values: &[f64]) -> String {
    let pasted = count(values.len() as u64, "number", "numbers");
    let needed = first + values.len();
    if needed > MAX_DAYS as usize * horizon::periods_per_day(file) {
        return format!(
            "{pasted} would run past the limit of {MAX_DAYS} days, so nothing was pasted. Paste fewer, or import them and average the days."
        );
    }
    let grows = needed > file.demand.periods();
    if grows {
        horizon::extend_to(file, needed);
    }
    for (offset, &value) in values.iter().enumerate() {
        horizon::set_value(&mut file.demand, first + offset, value);
    }
    if grows {
        format!("Pasted {pasted}, and made the plan longer to hold them.")
    } else {
        format!("Pasted {pasted}.")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::Document;

    #[test]
    fn rows_and_columns_read_the_same() {
        let file = Document::empty().file;
        for text in ["4\t\t6\r\n", "4\r\n\r\n6\r\n", "4, 0, 6", "4,0,6", "4 - 6", "4;0;6"] {
            assert_eq!(read(text, &file), Pasted::Values(vec![4.0, 0.0, 6.0]), "{text:?}");
        }
        assert_eq!(read("4\n", &file), Pasted::OneCell);
        assert_eq!(read("8\t4\n9\t6", &file), Pasted::Table);
        assert_eq!(read("Staff\n4\n6", &file), Pasted::Table);
    }

    #[test]
    fn values_past_the_end_lengthen_the_horizon() {
        let mut file = Document::empty().file;
        apply(&mut file, 23, &[1.0, 2.0]);
        assert_eq!(file.demand.required.unwrap()[22..], [0, 1, 2]);
    }
}
