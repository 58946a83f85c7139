//! Whether several columns are parts of one demand, and so may be added up.

use std::collections::BTreeSet;

use super::frame::{Column, Frame};
use super::periods::Periods;
use crate::import::vocabulary::Role;

/// Whether their headings show that the columns count different customers.
pub fn add_up(columns: &[&Column], frame: &Frame) -> bool {
    let headings = || columns.iter().map(|column| &column.heading);
    let [first, ..] = columns else { return false };
    let are_alike = columns.iter().all(|column| {
        let (one, other) = (&column.heading, &first.heading);
        column.role == first.role
            && one.says_version() == other.says_version()
            && one.says_actual() == other.says_actual()
            && one.says_summary() == other.says_summary()
    });
    let channels: BTreeSet<&str> = headings().filter_map(|heading| heading.channel()).collect();
    let count_the_same = headings().all(|heading| heading.measure() == first.heading.measure());
    let are_queues = headings().all(|heading| heading.names_a_part())
        && headings().collect::<BTreeSet<_>>().len() == columns.len();
    // Each row of a table across is a queue if the corner says so.
    let are_listed_as_queues = frame.is_turned && frame.title.names_places();
    are_alike
        && (channels.len() == columns.len()
            || (count_the_same
                && (are_queues || are_listed_as_queues || have_own_handle_times(columns, frame))))
}

/// Whether the columns come in blocks, each with a handle time after its count.
fn have_own_handle_times(columns: &[&Column], frame: &Frame) -> bool {
    let ends = columns.iter().skip(1).map(|next| next.index).chain([frame.columns.len()]);
    let has_handle_time = |(column, end): (&&Column, usize)| {
        frame.columns[column.index..end].iter().any(|column| column.role.is_length())
    };
    let is_dated = |column: &&Column| column.heading.says_day_or_longer() || names_a_year(column);
    columns[0].role != Role::Unknown
        && !columns.iter().any(is_dated)
        && columns.iter().zip(ends).all(has_handle_time)
}

fn names_a_year(column: &Column) -> bool {
    let mut numbers = column.name.split(|c: char| !c.is_ascii_digit());
    numbers.any(|digits| digits.len() == 4 && digits.starts_with("20"))
}

/// The column that is the sum of all the others in every row.
pub fn total<'a>(columns: &[&'a Column], periods: &Periods) -> Option<&'a Column> {
    // Each part may have been rounded.
    const SLACK: f64 = 0.011;
    if columns.len() < 3 || periods.rows.len() < 2 {
        return None;
    }
    let numbers: Vec<Vec<f64>> = columns.iter().map(|column| periods.numbers(column)).collect();
    let sum = |row| numbers.iter().map(|column: &Vec<f64>| column[row]).sum();
    let sums: Vec<f64> = (0..periods.rows.len()).map(sum).collect();
    let is_half = |own: &Vec<f64>| {
        let slack = SLACK * columns.len() as f64;
        own.iter().zip(&sums).all(|(own, sum)| (sum - 2.0 * own).abs() <= slack)
    };
    numbers.iter().position(is_half).map(|at| columns[at])
}

/// Whether the column adds up another, row after row.
pub fn is_running_total(column: &Column, among: &[&Column], periods: &Periods) -> bool {
    let totals = periods.numbers(column);
    let falls = totals.windows(2).filter(|pair| pair[1] < pair[0]).count();
    let adds_up = |other: &&Column| {
        let counts = periods.numbers(other);
        let follows = |row: usize| totals[row] == totals[row - 1] + counts[row];
        counts != totals && (1..totals.len()).all(|row| follows(row) || totals[row] == counts[row])
    };
    column.heading.says_running_total()
        || (totals.len() > 2 && falls * 4 < totals.len() && among.iter().take(20).any(adds_up))
}
