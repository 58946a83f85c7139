//! The first rows by day and time, and what that shows about the numbers beside them.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::frame::{Column, Frame};
use super::header::day_title;
use super::when::When;
use crate::import::cell::{Class, Number};
use crate::import::table::Row;

pub struct Timed<'a> {
    pub row: &'a Row,
    /// The same for rows whose day is written the same.
    pub day: usize,
    pub seconds: u32,
}

/// How rows share a day and time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sharing {
    /// Few or none do.
    Apart,
    /// A column such as "Queue" tells them apart.
    ByKey,
    /// One run of times follows another, as for days or queues with no names.
    InRuns,
    /// As in a log whose times are rounded to the hour.
    Loosely,
}

/// A pattern that a count of customers seldom has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pattern {
    /// The same all day, as a branch's code or the week's total is.
    Steady,
    /// Tells apart the rows of each period.
    Key,
    /// Only 0 and 1.
    Flag,
    /// Fractions from 0 to 1.
    Share,
    RowNumber,
}

pub struct Periods<'a> {
    pub rows: Vec<Timed<'a>>,
    pub sharing: Sharing,
    /// How many rows each day and time has.
    sizes: BTreeMap<(usize, u32), usize>,
}

impl<'a> Periods<'a> {
    pub fn new(frame: &'a Frame, when: &When) -> Self {
        let (mut rows, mut sizes) = (Vec::new(), BTreeMap::new());
        let (mut days, mut today) = (BTreeMap::new(), String::new());
        for row in &frame.body {
            let Some(moment) = when.moment(row, rows.len() as u32) else {
                today = day_title(row).map_or(today, str::to_owned);
                continue;
            };
            let cells = when.date.iter().map(|&at| row.cell(at)).chain(moment.date.as_deref());
            let written: Vec<&str> = cells.filter(|cell| !cell.is_empty()).collect();
            if !written.is_empty() {
                today = written.join(" ");
            }
            let next = days.len();
            let day = *days.entry((today.clone(), moment.days_on)).or_insert(next);
            *sizes.entry((day, moment.seconds)).or_default() += 1;
            rows.push(Timed { row, day, seconds: moment.seconds });
        }
        let mut periods = Self { rows, sharing: Sharing::Apart, sizes };
        periods.sharing = periods.find_sharing(frame);
        periods
    }

    pub fn times(&self) -> Vec<u32> {
        self.rows.iter().map(|timed| timed.seconds).collect()
    }

    /// The column's number in each row; 0 where it has none.
    pub fn numbers(&self, column: &Column) -> Vec<f64> {
        let number = |timed: &Timed| Number::rough(timed.row.cell(column.index));
        self.rows.iter().map(|timed| number(timed).unwrap_or(0.0)).collect()
    }

    pub fn pattern(&self, column: &Column) -> Option<Pattern> {
        let numbers = self.numbers(column);
        Some(match () {
            () if numbers.len() < 2 || column.class != Class::Number => return None,
            // Two numbers are too few for any other pattern.
            () if numbers.len() == 2 => {
                return (numbers[0] == numbers[1]).then_some(Pattern::Steady);
            }
            () if numbers.iter().all(|&number| number == 0.0 || number == 1.0) => Pattern::Flag,
            () if numbers.iter().all(|number| (0.0..=1.0).contains(number)) => Pattern::Share,
            () if self.is_steady(&numbers) => Pattern::Steady,
            () if self.key_values(&[column]) == Some(self.most_rows()) => Pattern::Key,
            () if numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0) => Pattern::RowNumber,
            () => return None,
        })
    }

    fn is_steady(&self, numbers: &[f64]) -> bool {
        let mut firsts = BTreeMap::new();
        let mut by_day = self.rows.iter().zip(numbers);
        let is_same_all_day =
            by_day.all(|(timed, number)| *firsts.entry(timed.day).or_insert(number) == number);
        let has_whole_days = self.sizes.len() >= 2 * firsts.len();
        is_same_all_day && (has_whole_days || numbers.iter().all(|&number| number == numbers[0]))
    }

    fn most_rows(&self) -> usize {
        self.sizes.values().copied().max().unwrap_or(0)
    }

    /// How many rows have the day and time of an earlier one.
    pub fn repeats(&self) -> usize {
        self.rows.len() - self.sizes.len()
    }

    /// How many values the columns have together, if they recur and tell apart the rows of each period.
    fn key_values(&self, columns: &[&Column]) -> Option<usize> {
        let key = |timed: &Timed<'a>| -> Vec<&str> {
            columns.iter().map(|column| timed.row.cell(column.index)).collect()
        };
        let values = self.rows.iter().map(key).collect::<BTreeSet<_>>().len();
        let keyed = self.rows.iter().map(|timed| (timed.day, timed.seconds, key(timed)));
        let repeats = self.rows.len() - keyed.collect::<BTreeSet<_>>().len();
        // A change of the clocks repeats a few.
        (repeats * 20 <= self.rows.len() && values * 3 <= self.rows.len() * 2).then_some(values)
    }

    fn find_sharing(&self, frame: &Frame) -> Sharing {
        if self.repeats() < 2 || self.repeats() * 10 < self.rows.len() {
            return Sharing::Apart;
        }
        let fullest = self.most_rows();
        // A report may leave out the queues that had no calls.
        let is_key = |columns: &[&Column]| {
            let slack =
                if columns.iter().all(|column| column.class == Class::Text) { 2 } else { 1 };
            self.key_values(columns).is_some_and(|values| values <= slack * fullest)
        };
        let names: Vec<&Column> =
            frame.columns.iter().filter(|column| column.class == Class::Text).collect();
        let steps = || self.rows.windows(2).map(|pair| pair[1].seconds.cmp(&pair[0].seconds));
        let runs_one_way =
            |way: Ordering| steps().filter(|&step| step == way).count() * 3 >= steps().count() * 2;
        let has_runs = steps().all(Ordering::is_ne)
            && (runs_one_way(Ordering::Greater) || runs_one_way(Ordering::Less));
        match () {
            () if is_key(&names) || frame.columns.iter().any(|column| is_key(&[column])) => {
                Sharing::ByKey
            }
            () if has_runs => Sharing::InRuns,
            () => Sharing::Loosely,
        }
    }
}
