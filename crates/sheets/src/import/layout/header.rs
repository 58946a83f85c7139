//! Finds the first row of data, and the headings above it.

use crate::import::cell::{self, Class, Moment};
use crate::import::table::Row;
use crate::import::vocabulary::{Heading, Role};

/// Joins the parts of a heading that spans several rows.
pub const JOINT: &str = " · ";

/// The commonest class of a column's cells. Text yields to the others, since titles and notes are text.
pub fn usual_class(classes: impl Iterator<Item = Class>) -> Class {
    let order = [Class::Text, Class::Day, Class::Number, Class::Time];
    let mut counts = [0; 4];
    for class in classes {
        if let Some(at) = order.iter().position(|&known| known == class) {
            counts[at] += if class == Class::Text { 1 } else { 3 };
        }
    }
    let most = order
        .into_iter()
        .zip(counts)
        .filter(|&(_, count)| count > 0)
        .max_by_key(|&(_, count)| count);
    most.map_or(Class::Nothing, |(class, _)| class)
}

/// A row that only names the day of the rows below it: `Monday`, or `Date:,3/4/2026`.
pub fn day_title(row: &Row) -> Option<&str> {
    let mut cells = row.filled().map(|(_, cell)| cell);
    let day = match (cells.next()?, cells.next(), cells.next()) {
        (only, None, _) => only
            .split_once(": ")
            .filter(|(label, _)| is_date_label(label))
            .map_or(only, |(_, day)| day),
        (label, Some(day), None) if is_date_label(label) => day,
        _ => return None,
    };
    (Class::of(day) == Class::Day).then_some(day)
}

fn is_date_label(text: &str) -> bool {
    !text.contains(' ') && Heading::new(text).role() == Role::Date
}

pub fn is_summary_row(row: &Row) -> bool {
    row.filled()
        .take(2)
        .any(|(_, cell)| Heading::new(cell).says_summary() && !cell::is_number(cell))
        && row.filled().skip(1).any(|(_, cell)| cell::is_number(cell))
}

/// The first rows of a table, with the class of each cell.
pub struct Sample<'a> {
    rows: &'a [Row],
    classes: Vec<Vec<Class>>,
    usual: Vec<Class>,
}

impl<'a> Sample<'a> {
    pub fn new(rows: &'a [Row]) -> Self {
        let rows = &rows[..rows.len().min(300)];
        let classify = |row: &Row| (0..row.width()).map(|at| Class::of(row.cell(at))).collect();
        let classes: Vec<Vec<Class>> = rows.iter().map(classify).collect();
        let width = rows.iter().map(Row::width).max().unwrap_or(0);
        let usual = (0..width)
            .map(|at| usual_class(classes.iter().filter_map(|row| row.get(at).copied())))
            .collect();
        Self { rows, classes, usual }
    }

    fn count(&self, row: usize, wanted: &[Class]) -> usize {
        self.classes[row].iter().filter(|class| wanted.contains(class)).count()
    }

    /// The column and class that most surely mark a row of data.
    fn anchor(&self) -> Option<(usize, Class)> {
        let rows_with = |(at, class): (usize, Class)| {
            self.classes.iter().filter(|row| row.get(at) == Some(&class)).count()
        };
        let columns = || {
            self.usual
                .iter()
                .copied()
                .enumerate()
                .filter(|(_, class)| ![Class::Text, Class::Nothing].contains(class))
        };
        let most = columns().map(rows_with).max()?;
        let first =
            |wanted| columns().find(|&column| column.1 == wanted && rows_with(column) * 3 >= most);
        let numbered =
            columns().find(|&column| column.1 == Class::Number && rows_with(column) * 2 > most);
        // Dates in a grid's headings or in a title mark nothing.
        let timed = first(Class::Time)
            .filter(|&(at, _)| numbered.is_none_or(|(first, _)| first > 0 || at < 3 || most < 3));
        timed.or(numbered).or(first(Class::Time)).or(first(Class::Day))
    }

    /// Whether the row names its columns rather than filling them.
    fn is_heading(&self, row: usize) -> bool {
        let names = self.rows[row].filled().filter(|&(at, _)| {
            let class = self.classes[row][at];
            class == Class::Text || (class == Class::Day && self.usual[at] != Class::Day)
        });
        names.count() > 0 && self.count(row, &[Class::Number, Class::Time]) == 0
    }

    fn is_data(&self, row: usize, (anchor, class): (usize, Class)) -> bool {
        let cells = || self.rows[row].filled();
        let fitting = cells()
            .filter(|&(at, _)| [self.usual[at], Class::Nothing].contains(&self.classes[row][at]))
            .count();
        let is_label = cells().next().is_some_and(|(_, cell)| cell.ends_with(':'));
        let names_columns = |next: usize| {
            let heading = Heading::new(self.rows[next].cell(anchor));
            self.is_heading(next) && heading.role() != Role::Unknown && !heading.says_summary()
        };
        let headings_above =
            (0..row).any(|above| names_columns(above) && self.rows[above].filled().count() > 1);
        let headings_below = (row + 1..self.rows.len().min(row + 6)).any(names_columns);
        self.classes[row].get(anchor) == Some(&class)
            && fitting * 2 >= cells().count()
            && !is_label
            && (headings_above || !headings_below)
    }

    /// Whether a row above the `first` of data is one too, with a date alone or a blank for its time.
    fn lacks_only_its_time(&self, row: usize, first: usize, time: usize) -> bool {
        let fits = |(at, _)| at == time || self.classes[row][at] == self.usual[at];
        let is_data = |(at, cell): (usize, &str)| {
            self.usual[at] == Class::Day
                || self.rows[first..]
                    .iter()
                    .any(|below| below.cell(at) == cell && !below.cell(time).is_empty())
        };
        let is_stamped = || {
            Moment::parse(self.rows[first].cell(time)).is_some_and(|moment| moment.date.is_some())
        };
        self.rows[row].filled().all(fits)
            && match self.classes[row].get(time) {
                Some(Class::Day) => is_stamped(),
                Some(Class::Nothing) => self.rows[row].filled().any(is_data),
                _ => false,
            }
    }

    /// The index of the row of headings, if there is one, and of the first row after the titles.
    pub fn header(&self) -> Option<(Option<usize>, usize)> {
        let anchor = self.anchor()?;
        let fits = |row: &usize| self.classes[*row].get(anchor.0) == Some(&anchor.1);
        let first = (0..self.rows.len())
            .find(|&row| self.is_data(row, anchor))
            .or((0..self.rows.len()).find(fits))?;
        let width = self.rows[first].filled().count();
        // A first row with a mistake in it must be reported, not taken for the headings.
        let mut start = first;
        for row in (0..first).rev() {
            let filled = self.rows[row].filled().count();
            let is_rule = self.count(row, &[Class::Nothing]) == self.classes[row].len();
            if is_rule
                || is_summary_row(&self.rows[row])
                || (filled < width && day_title(&self.rows[row]).is_some())
            {
                continue;
            }
            if anchor.1 == Class::Time && self.lacks_only_its_time(row, first, anchor.0) {
                start = row;
                continue;
            }
            if self.is_heading(row)
                && (filled * 2 > width
                    || filled > 1
                    || self.rows[row].width() > 1 && self.rows[row].cell(0).is_empty())
            {
                return Some((Some(row), row + 1));
            }
            if !self.is_heading(row) && filled >= width && row + 1 == start {
                let label = self.rows[row].cell(anchor.0);
                let is_known = Heading::new(label).role() != Role::Unknown;
                if is_known && !label.ends_with(':') && !cell::has_digit(label) {
                    return Some((Some(row), row + 1));
                }
                start = if cell::has_digit(label) { row } else { start };
            }
        }
        Some((None, start))
    }
}

/// The headings in a row, joined with those of the row above where that holds days, the names of
/// groups of columns, or the names over units.
pub fn headings(rows: &[Row], header: usize, width: usize) -> Vec<String> {
    let row = &rows[header];
    let above =
        header.checked_sub(1).map(|at| &rows[at]).filter(|above| above.number + 1 == row.number);
    let has_groups = |above: &&Row| spans_days(above, row) || spans_groups(above, row);
    let has_names = |above: &&Row| {
        above.filled().count() > row.filled().count()
            && above.filled().all(|(_, cell)| !cell::has_digit(cell))
    };
    let spans = above.filter(has_groups);
    let mut upper = "";
    let join = |at: usize| {
        let cell = spans.or(above.filter(has_names)).map_or("", |above| above.cell(at));
        // A merged cell holds its text in the first of its columns.
        upper = if cell.is_empty() && spans.is_some() { upper } else { cell };
        let mut parts: Vec<&str> =
            [upper, row.cell(at)].into_iter().filter(|part| !cell::is_nothing(part)).collect();
        parts.dedup();
        parts.join(JOINT)
    };
    (0..width).map(join).collect()
}

/// Whether each of the days in `above` heads the same columns, or a weekday or date of its own.
fn spans_days(above: &Row, row: &Row) -> bool {
    let is_day = |cell: &str| Class::of(cell) == Class::Day;
    let under: Vec<&str> =
        above.filled().filter(|(_, cell)| is_day(cell)).map(|(at, _)| row.cell(at)).collect();
    under.len() >= 2 && under.iter().all(|&cell| cell == under[0] || is_day(cell))
}

/// Whether names such as "Forecast" and "Actual" each head the same columns.
fn spans_groups(above: &Row, row: &Row) -> bool {
    let groups = above.filled().filter(|&(at, cell)| at > 0 && cell != row.cell(at));
    let under: Vec<&str> = groups.map(|(at, _)| row.cell(at)).collect();
    under.len() >= 2 && under.iter().all(|&cell| !cell.is_empty() && cell == under[0])
}
