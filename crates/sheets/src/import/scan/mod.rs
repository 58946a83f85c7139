//! One pass over the rows: each becomes records, is left out with a note, or stops the import.

mod days;
mod left_out;
mod midnight;
mod numbers;
mod record;
mod times;

use shiftline_model::words::quoted;

pub use days::{Days, NO_DAY, Written};
pub use numbers::HandleSpellings;
pub use record::Record;

use super::cell::{self, Class, Day, Moment, Times};
use super::layout::{Frame, Series, Shape, day_title};
use super::reading::{Reading, Result, Stop};
use super::table::{Row, Table};
use super::vocabulary::{Heading, Role};
use crate::MAX_ROWS;
use left_out::{LeftOut, Reason};
use numbers::Numbers;

/// Room for a grid, or for two queues in each of the most rows allowed.
const MAX_RECORDS: usize = 2 * MAX_ROWS + 200;

#[derive(Default)]
pub struct Scanned {
    pub records: Vec<Record>,
    pub days: Days,
    pub handles: HandleSpellings,
    /// Whether any time says AM or PM, or has a zero before its hour.
    pub tells_half_of_day: bool,
    pub says_utc: bool,
}

struct Scanner<'a> {
    table: &'a Table<'a>,
    frame: &'a Frame,
    shape: &'a Shape,
    numbers: Numbers<'a>,
    left_out: LeftOut,
    /// The day that holds for rows that name none.
    day: i32,
    /// The day in each series' heading.
    series_days: Vec<Option<i32>>,
    /// Columns such as "Queue", in which "Total" marks a row that repeats the others.
    groups: Vec<usize>,
    rows_read: u32,
    /// The rows that have a date where the others have a date and a time.
    dates_alone: Vec<u32>,
    /// Why no more rows of demand may follow.
    other_table: Option<Stop>,
    found: Scanned,
}

pub fn scan(
    table: &Table,
    frame: &Frame,
    shape: &Shape,
    reading: &mut Reading,
    progress: &mut dyn FnMut(f64),
) -> Result<Scanned> {
    let mut scanner = Scanner::new(table, frame, shape, reading)?;
    let first = frame.body.first().map_or(0, |row| row.number);
    let mut visited = 0_u32;
    table.each_row(|row| {
        visited += 1;
        if visited.is_multiple_of(16_384) {
            progress(row.share);
        }
        if row.number >= first {
            scanner.read(row, reading)?;
        }
        Ok(true)
    })?;
    let records = &mut scanner.found.records;
    let timeless = midnight::timeless_rows(scanner.dates_alone, records, shape.is_log);
    records.retain(|record| timeless.binary_search(&record.row).is_err());
    timeless.iter().for_each(|&row| scanner.left_out.add(Reason::NoTime, row));
    scanner.left_out.note(table, reading);
    if scanner.found.records.is_empty() {
        return Err(Stop::error(
            "",
            "No row of demand is left. Check the columns chosen, and the rules for leaving rows out.",
        ));
    }
    Ok(Scanned { handles: scanner.numbers.spellings, ..scanner.found })
}

impl<'a> Scanner<'a> {
    fn new(
        table: &'a Table,
        frame: &'a Frame,
        shape: &'a Shape,
        reading: &Reading,
    ) -> Result<Self> {
        let mut found = Scanned::default();
        let rows_have_days = shape.when.has_dates || !shape.when.date.is_empty();
        let mut index =
            |day: &str, row, column| found.days.index(day, "", || table.place(row, column));
        let title = frame.title_day.as_ref().filter(|_| !shape.when.has_dates);
        let day = title.map(|(day, row)| index(day, *row, 0)).transpose()?.unwrap_or(NO_DAY);
        let header = frame.header.as_ref().map_or(1, |row| row.number);
        let series_day = |series: &Series| {
            let day = series.day.as_ref().filter(|_| !rows_have_days);
            day.map(|day| index(day, header, series.values[0])).transpose()
        };
        let series_days = shape.series.iter().map(series_day).collect::<Result<_>>()?;
        let groups = frame.columns.iter().filter(|column| {
            !shape.is_log
                && matches!(column.class, Class::Text | Class::Day)
                && frame.cells(column.index).any(|cell| !Heading::new(cell).is_summary())
        });
        Ok(Self {
            numbers: Numbers::new(table, frame, shape),
            left_out: LeftOut::new(frame, reading)?,
            groups: groups.map(|column| column.index).collect(),
            rows_read: 0,
            dates_alone: Vec::new(),
            other_table: None,
            table,
            frame,
            shape,
            day,
            series_days,
            found,
        })
    }

    fn read(&mut self, row: &Row, reading: &mut Reading) -> Result<()> {
        let Some(moment) = self.shape.when.moment(row, self.rows_read) else {
            return self.read_other(row);
        };
        if self.groups.iter().any(|&column| self.left_out.is_summary(row.cell(column))) {
            self.left_out.add(Reason::Total, row.number);
            return Ok(());
        }
        if !self.shape.is_log && self.is_remark(row, &moment) && !self.has_numbers(row) {
            self.left_out.add(Reason::Text, row.number);
            return Ok(());
        }
        if let Err(stop) = self.read_day(row, &moment) {
            return if self.shape.when.times == Times::WholeDays && self.is_total(row) {
                self.read_other(row)
            } else {
                Err(stop)
            };
        }
        self.other_table.take().map_or(Ok(()), Err)?;
        self.rows_read += 1;
        if self.left_out.by_rule(row, &mut self.numbers, reading)?
            || self.left_out.as_repeat(row, self.day, &self.shape.count_by)
        {
            return Ok(());
        }
        self.check_width(row)?;
        self.note_blanks(row);
        self.found.says_utc |= moment.utc;
        self.found.tells_half_of_day = self.found.tells_half_of_day
            || moment.meridiem
            || moment.date.is_some()
            || self.time_cell(row).starts_with('0');
        self.dates_alone.extend(moment.is_date_alone.then_some(row.number));
        for (series, day) in self.shape.series.iter().zip(&self.series_days) {
            let (value, handle, served) = self.numbers.read(row, series, reading)?;
            let length = moment.length.filter(|_| !self.shape.is_log).unwrap_or(0);
            let day = day.unwrap_or(self.day);
            let before = self.found.records.iter().nth_back(self.shape.series.len() - 1);
            let at = midnight::seconds_into(day, &moment, before);
            self.found.records.push(Record {
                row: row.number,
                day,
                at,
                length,
                value,
                handle,
                served,
            });
        }
        if self.found.records.len() > MAX_RECORDS {
            return Err(Stop::error(
                "",
                "The file holds more than 4 million numbers. Export fewer days.",
            ));
        }
        Ok(())
    }

    fn note_blanks(&mut self, row: &Row) {
        if self.value_cells(row).any(cell::is_nothing) {
            self.left_out.add(Reason::Nothing, row.number);
        }
        let skips_a_line = self.found.records.last().is_some_and(|last| last.row + 1 < row.number);
        if skips_a_line && self.shape.when.times == Times::InOrder {
            self.left_out.add(Reason::AfterBlank, row.number);
        }
    }

    fn time_cell<'r>(&self, row: &'r Row) -> &'r str {
        self.shape.when.time.first().map_or("", |&column| row.cell(column))
    }

    fn read_day(&mut self, row: &Row, moment: &Moment) -> Result<()> {
        let when = &self.shape.when;
        let day = match when.date.first() {
            Some(&column) => times::day(row, &when.date).map(|day| (day, column)),
            None => moment.date.clone().zip(when.time.first().copied()),
        };
        match day {
            Some((day, column)) => {
                let weekday = when.weekday.map_or("", |column| row.cell(column));
                self.day =
                    self.found.days.index(&day, weekday, || self.table.place(row.number, column))?
            }
            None if when.has_dates || !when.date.is_empty() => {
                self.left_out.add(Reason::DayFromAbove, row.number)
            }
            None => {}
        }
        Ok(())
    }

    /// A row with no time: a day's title, a total or a remark. With demand in it, it is a mistake.
    fn read_other(&mut self, row: &Row) -> Result<()> {
        let time = self.time_cell(row);
        let column = self.shape.when.time.first().copied().unwrap_or(0);
        let title = day_title(row)
            .or(Some(time).filter(|time| !cell::is_number(time) && Day::parse(time).is_some()));
        let has_own_day = self.shape.is_log && !self.shape.when.date.is_empty();
        if let Some(day) = title {
            if has_own_day {
                self.left_out.add(Reason::NoTime, row.number);
            }
            self.day = self.found.days.index(day, "", || self.table.place(row.number, column))?;
            return Ok(());
        }
        self.watch_for_other_table(row);
        let is_sparse = row.filled().count() * 2 <= self.frame.columns.len();
        let reason = match () {
            () if self.frame.header.as_ref().is_some_and(|header| header.same_as(row)) => {
                Reason::Text
            }
            () if self.is_total(row) => Reason::Total,
            () if self.shape.is_log && cell::is_nothing(time) => Reason::NoTime,
            () if self.shape.is_log
                && (is_sparse || self.frame.columns.len() == 1)
                && !time.starts_with(|c: char| c.is_ascii_digit()) =>
            {
                Reason::Text
            }
            () if !self.shape.is_log && (!self.has_numbers(row) || is_labelled_remark(row)) => {
                Reason::Text
            }
            () if !self.shape.is_log && !cell::has_digit(time) && self.repeats_sum(row) => {
                Reason::Total
            }
            () => {
                return Err(Stop::error(
                    self.table.place(row.number, column),
                    times::complaint(time, self.shape.when.times),
                ));
            }
        };
        self.left_out.add(reason, row.number);
        Ok(())
    }

    /// The numbers under a title such as "Handle time" must not be added to the demand above it.
    fn watch_for_other_table(&mut self, row: &Row) {
        let mut cells = row.filled();
        let (Some((column, title)), None) = (cells.next(), cells.next()) else { return };
        let role = Heading::new(title).role();
        let is_other =
            [Role::Handle, Role::Talk, Role::Wrap, Role::Duration, Role::Abandoned, Role::Answered]
                .contains(&role);
        if is_other && !self.shape.is_log && self.rows_read > 0 && role != self.frame.title.role() {
            let message = format!(
                "{} starts a table of something else, which must not be added to the demand. \
                 Remove it, or put its numbers in a column beside the demand.",
                quoted(title)
            );
            self.other_table = Some(Stop::error(self.table.place(row.number, column), message));
        }
    }

    fn is_total(&self, row: &Row) -> bool {
        let looked_at = if self.shape.is_log { 1 } else { 4 };
        row.filled().take(looked_at).any(|(_, cell)| Heading::new(cell).says_summary())
    }

    fn value_cells<'r>(&self, row: &'r Row) -> impl Iterator<Item = &'r str> {
        self.shape.series.iter().flat_map(|series| &series.values).map(|&column| row.cell(column))
    }

    fn has_numbers(&self, row: &Row) -> bool {
        self.value_cells(row).any(|cell| {
            cell.starts_with(|c: char| c.is_ascii_digit())
                && !matches!(Class::of(cell), Class::Day | Class::Time)
                || cell::is_number(cell)
        })
    }

    /// Whether a row that has a time is a footer all the same, such as when the report was printed.
    fn is_remark(&self, row: &Row, moment: &Moment) -> bool {
        let when = &self.shape.when;
        if when.times.is_time_of_day() {
            let is_odd =
                !moment.seconds.is_multiple_of(300) || (moment.date.is_some() && !when.has_dates);
            return is_odd && row.filled().count() <= 2 && self.value_cells(row).all(str::is_empty);
        }
        // In a list a stray word may stand for a number, so only a sentence is a remark.
        let is_heading = self.frame.header.as_ref().is_some_and(|header| header.same_as(row));
        is_heading
            || (row.filled().count() == 1
                && row
                    .filled()
                    .all(|(_, cell)| Class::of(cell) == Class::Text && cell.contains(' ')))
    }

    /// Whether a row with no label that we know holds the sum of all the rows so far, or of this day's.
    fn repeats_sum(&self, row: &Row) -> bool {
        let cells: Vec<cell::Number> =
            self.value_cells(row).filter_map(cell::Number::parse).collect();
        let sum = |only_today: bool| {
            let records = self
                .found
                .records
                .iter()
                .rev()
                .take_while(|record| !only_today || record.day == self.day);
            records.map(|record| record.value).sum::<f64>()
        };
        let is_stated = |sum: f64| {
            crate::DecimalMark::ALL.iter().any(|&mark| {
                (cells.iter().map(|cell| cell.with(mark)).sum::<f64>() - sum).abs() < 0.01
            })
        };
        self.rows_read > 1 && (is_stated(sum(true)) || is_stated(sum(false)))
    }

    /// `08:00,1,055` under two headings would otherwise read as 1.
    fn check_width(&self, row: &Row) -> Result<()> {
        let Some(header) = self
            .frame
            .header
            .as_ref()
            .filter(|header| !self.shape.is_log && row.width() > header.width())
        else {
            return Ok(());
        };
        let Some((column, cell)) =
            row.filled().find(|&(column, cell)| column >= header.width() && cell::is_number(cell))
        else {
            return Ok(());
        };
        let message = format!(
            "{} is past the last heading. If a comma has split a cell in two, put that cell \
             in quotes; otherwise add a heading.",
            quoted(cell)
        );
        Err(Stop::error(self.table.place(row.number, column), message))
    }
}

/// A line such as `Skill:,12` or `Page,2` between the blocks of a report.
fn is_labelled_remark(row: &Row) -> bool {
    let label = row.filled().next().map_or("", |(_, cell)| cell);
    let names_a_field = label.ends_with(':')
        || ["page", "seite", "rows", "records"].iter().any(|word| label.eq_ignore_ascii_case(word));
    !cell::has_digit(label) && (names_a_field || Heading::new(label).role() == Role::Time)
}
