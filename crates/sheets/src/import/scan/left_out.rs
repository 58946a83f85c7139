//! The rows that are left out, and the notes that own up to it.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use shiftline_model::words::{count, number, quoted};

use super::numbers::Numbers;
use crate::import::cell::{Duration, Number};
use crate::import::layout::Frame;
use crate::import::reading::{Reading, Result, listed};
use crate::import::table::{Row, Table};
use crate::import::vocabulary::Heading;
use crate::{Comparison, Rule, Setting};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    Total,
    Text,
    NoTime,
    SameCustomer,
    /// This and the rest are kept, on a guess.
    DayFromAbove,
    Nothing,
    AfterBlank,
}

/// How many rows, and the numbers of the first few.
#[derive(Default)]
struct Rows(u64, Vec<u32>);

struct Filter {
    rule: Rule,
    column: usize,
    number: Option<f64>,
    matches: u64,
}

pub struct LeftOut {
    filters: Vec<Filter>,
    rows: BTreeMap<Reason, Rows>,
    summaries: BTreeMap<String, bool>,
    /// A hash of each customer counted, which takes far less memory than the text.
    customers: BTreeSet<u64>,
}

impl LeftOut {
    pub fn new(frame: &Frame, reading: &Reading) -> Result<Self> {
        let filter = |rule: &Rule| {
            let column = frame.column(&rule.column, Setting::LeaveOut, reading)?.index;
            let number = Number::rough(&rule.value).or_else(|| seconds(&rule.value));
            if number.is_none() && ![Comparison::Is, Comparison::IsNot].contains(&rule.comparison) {
                let message = format!(
                    "{} is not a number or a time, so nothing is below or above it.",
                    quoted(&rule.value)
                );
                return Err(reading.ask(Setting::LeaveOut, message));
            }
            Ok(Filter { rule: rule.clone(), column, number, matches: 0 })
        };
        let filters =
            reading.given.leave_out.iter().flatten().map(filter).collect::<Result<_>>()?;
        Ok(Self {
            filters,
            rows: BTreeMap::new(),
            summaries: BTreeMap::new(),
            customers: BTreeSet::new(),
        })
    }

    pub fn add(&mut self, reason: Reason, row: u32) {
        let Rows(count, first) = self.rows.entry(reason).or_default();
        *count += 1;
        first.insert(first.partition_point(|&earlier| earlier < row), row);
        first.truncate(5);
    }

    /// Whether a cell says "Total" or the like. Names repeat, so the answers are kept.
    pub fn is_summary(&mut self, cell: &str) -> bool {
        if let Some(&known) = self.summaries.get(cell) {
            return known;
        }
        let is_summary = cell.len() < 30
            && !crate::import::cell::has_digit(cell)
            && Heading::new(cell).is_summary();
        if self.summaries.len() < 2000 {
            self.summaries.insert(cell.to_owned(), is_summary);
        }
        is_summary
    }

    /// Whether an earlier row of the day has the same cells in these columns.
    /// Tills start their numbers again each day.
    pub fn as_repeat(&mut self, row: &Row, day: i32, columns: &[usize]) -> bool {
        if columns.iter().all(|&column| row.cell(column).is_empty()) {
            return false;
        }
        let mut hasher = DefaultHasher::new();
        columns.iter().for_each(|&column| (day, row.cell(column)).hash(&mut hasher));
        let is_repeat = !self.customers.insert(hasher.finish());
        if is_repeat {
            self.add(Reason::SameCustomer, row.number);
        }
        is_repeat
    }

    pub fn by_rule(
        &mut self,
        row: &Row,
        numbers: &mut Numbers,
        reading: &mut Reading,
    ) -> Result<bool> {
        for filter in &mut self.filters {
            let cell = row.cell(filter.column);
            let value = match filter.number.and_then(|_| Number::parse(cell)) {
                Some(number) => Some(numbers.settle(number, row, filter.column, reading)?),
                None => filter.number.and_then(|_| seconds(cell)),
            };
            if filter.matches(cell, value) {
                filter.matches += 1;
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn note(&self, table: &Table, reading: &mut Reading) {
        for Filter { rule, matches, .. } in &self.filters {
            let (rows, value) = (count(*matches, "row", "rows"), quoted(&rule.value));
            reading.note(format!(
                "Left out {rows} where {} {} {value}.",
                quoted(&rule.column),
                rule.comparison.label()
            ));
        }
        for (reason, Rows(total, first)) in &self.rows {
            let more = (*total > first.len() as u64)
                .then(|| format!("{} more", number((total - first.len() as u64) as f64)));
            let rows = listed(first.iter().map(|&row| table.row_name(row)).chain(more));
            reading.note(match reason {
                Reason::Total => format!("Left out as a total or a mean: {rows}."),
                Reason::Text => format!("Left out as text with no demand: {rows}."),
                Reason::SameCustomer => {
                    format!("Left out as a customer already counted that day: {rows}.")
                }
                Reason::Nothing => format!("A blank or a dash was taken as 0 in {rows}."),
                Reason::AfterBlank => {
                    format!("A blank line was skipped, not taken as 0, before {rows}.")
                }
                Reason::NoTime => format!("Left out for having no time: {rows}."),
                Reason::DayFromAbove => {
                    format!("The day is blank, so it is that of the row above, in {rows}.")
                }
            });
        }
    }
}

fn seconds(text: &str) -> Option<f64> {
    Duration::parse(text).map(|duration| duration.seconds(None))
}

impl Filter {
    fn matches(&self, cell: &str, value: Option<f64>) -> bool {
        let order = value.zip(self.number).map(|(value, bound)| value.total_cmp(&bound));
        let lowercase =
            |text: &'_ str| text.chars().flat_map(char::to_lowercase).collect::<String>();
        let is_same_text = || {
            cell.eq_ignore_ascii_case(&self.rule.value)
                || (!cell.is_ascii() && lowercase(cell) == lowercase(&self.rule.value))
        };
        let is_same = || order.map_or_else(is_same_text, |order| order.is_eq());
        match self.rule.comparison {
            Comparison::IsNot => !is_same(),
            Comparison::Below => order.is_some_and(|order| order.is_lt()),
            Comparison::Above => order.is_some_and(|order| order.is_gt()),
            Comparison::AtMost => order.is_some_and(|order| order.is_le()),
            Comparison::AtLeast => order.is_some_and(|order| order.is_ge()),
            _ => is_same(),
        }
    }
}
