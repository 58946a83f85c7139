//! A row's demand and handle time.

use shiftline_model::words::quoted;

use crate::import::cell::{self, Duration, Number};
use crate::import::layout::{Frame, Series, Shape};
use crate::import::reading::{Reading, Result, Stop};
use crate::import::table::{Row, Table};
use crate::{DecimalMark, HandleUnit, Setting};

/// Far past any real count, and small enough that no sum overflows.
const LARGEST: f64 = 1e12;

/// How the handle times with no unit were written.
#[derive(Clone, Copy, Default)]
pub struct HandleSpellings {
    pub plain_numbers: bool,
    pub clocks: bool,
    /// Whether a clock time has seconds, which shows that its last part is seconds.
    pub odd_seconds: bool,
}

pub struct Numbers<'a> {
    table: &'a Table<'a>,
    frame: &'a Frame,
    shape: &'a Shape,
    pub spellings: HandleSpellings,
}

impl<'a> Numbers<'a> {
    pub fn new(table: &'a Table, frame: &'a Frame, shape: &'a Shape) -> Self {
        Self { table, frame, shape, spellings: HandleSpellings::default() }
    }

    /// The demand, the handle seconds and the customers served.
    pub fn read(
        &mut self,
        row: &Row,
        series: &Series,
        reading: &mut Reading,
    ) -> Result<(f64, f64, f64)> {
        let mut value = f64::from(series.values.is_empty());
        for &column in &series.values {
            value += self.count(row, column, reading)?;
        }
        let mut handle = 0.0;
        for &(column, unit) in &series.handles {
            handle += self.seconds(row, column, unit, reading)?;
        }
        let served = match series.served.filter(|_| handle > 0.0) {
            Some(column) => self.count(row, column, reading)?,
            None => value,
        };
        Ok((value, handle, served))
    }

    fn count(&mut self, row: &Row, column: usize, reading: &mut Reading) -> Result<f64> {
        let cell = row.cell(column);
        match Number::parse(cell) {
            Some(number) => {
                let value = self.settle(number, row, column, reading)?;
                self.in_range(value, row, column)
            }
            None if cell::is_nothing(cell) => Ok(0.0),
            None => {
                Err(self.bad(row, column, "is not a number. Write a number, or a dash for none"))
            }
        }
    }

    fn seconds(
        &mut self,
        row: &Row,
        column: usize,
        unit: Option<HandleUnit>,
        reading: &mut Reading,
    ) -> Result<f64> {
        let cell = row.cell(column);
        // A mean over no customers is an error value in a spreadsheet.
        if cell::is_nothing(cell) || cell.starts_with("#DIV") || ["NaN", "#N/A"].contains(&cell) {
            return Ok(0.0);
        }
        let seconds = if let Some(number) = Number::parse(cell) {
            let amount = self.settle(number, row, column, reading)?;
            self.spellings.plain_numbers |= unit.is_none() && amount > 0.0;
            match unit {
                Some(HandleUnit::Milliseconds) => amount / 1000.0,
                Some(HandleUnit::Minutes | HandleUnit::MinutesSeconds) => amount * 60.0,
                Some(HandleUnit::Hours) => amount * 3600.0,
                Some(HandleUnit::Days) => amount * 86_400.0,
                _ => amount,
            }
        } else {
            let duration = Duration::parse(cell).ok_or_else(|| {
                self.bad(row, column, "is not a handle time. Write it as 200, 3:20 or 0:03:20")
            })?;
            if let (Duration::ThreeParts(seconds), None | Some(HandleUnit::Minutes)) =
                (duration, unit)
            {
                self.spellings.clocks = true;
                self.spellings.odd_seconds |= seconds % 60.0 != 0.0;
            }
            duration.seconds(unit)
        };
        self.in_range(seconds, row, column)
    }

    fn in_range(&self, value: f64, row: &Row, column: usize) -> Result<f64> {
        match value {
            ..0.0 => {
                Err(self.bad(row, column, "is negative. Use 0 or more, or leave such rows out"))
            }
            LARGEST.. => {
                Err(self.bad(row, column, "is too large. Check that this is the right column"))
            }
            _ => Ok(value),
        }
    }

    fn bad(&self, row: &Row, column: usize, complaint: &str) -> Stop {
        let heading = self.frame.columns.get(column).filter(|column| column.is_named);
        let under = heading.map_or(String::new(), |column| format!(" in {}", quoted(&column.name)));
        Stop::error(
            self.table.place(row.number, column),
            format!("{}{under} {complaint}.", quoted(row.cell(column))),
        )
    }

    /// The value of a number; one such as `1,234` needs the file's decimal mark.
    pub fn settle(
        &mut self,
        number: Number,
        row: &Row,
        column: usize,
        reading: &mut Reading,
    ) -> Result<f64> {
        let mark = match (number, reading.choices.decimal_mark) {
            (Number::Sure(value, _), _) => return Ok(value),
            (_, Some(mark)) => mark,
            (Number::Either(_, written), None) => {
                self.decimal_mark(written, row, column, reading)?
            }
        };
        Ok(number.with(mark))
    }

    fn decimal_mark(
        &self,
        written: DecimalMark,
        row: &Row,
        column: usize,
        reading: &mut Reading,
    ) -> Result<DecimalMark> {
        let other =
            if written == DecimalMark::Point { DecimalMark::Comma } else { DecimalMark::Point };
        let cell =
            format!("{} in {}", quoted(row.cell(column)), self.table.place(row.number, column));
        let shown = self.shown_mark()?;
        // Beside whole numbers in the hundreds, 1.055 is hardly one and a bit.
        let is_hundreds =
            |cell: &str| cell.parse::<u32>().is_ok_and(|whole| (100..1000).contains(&whole));
        let guess = match () {
            () if self.frame.cells(column).any(is_hundreds)
                && Number::rough(&row.cell(column).replace(',', ".")) < Some(20.0) =>
            {
                Some(other)
            }
            () if self.table.is_split_by_commas() => Some(DecimalMark::Point),
            () => None,
        };
        let either = format!("{cell} could have a decimal mark or a thousands mark.");
        let Some(mark) = shown.or(guess) else {
            let message = format!("{either} Which decimal mark does the file use?");
            return Err(reading.ask(Setting::DecimalMark, message));
        };
        let meaning = if mark == written { "a decimal mark" } else { "a thousands mark" };
        match shown {
            Some(_) => reading.note(format!(
                "{cell} was read with {meaning}, to match the file's other numbers."
            )),
            None => {
                reading.doubt(Setting::DecimalMark, format!("{either} It was read with {meaning}."))
            }
        }
        reading.choices.decimal_mark = Some(mark);
        Ok(mark)
    }

    /// The decimal mark that any other number in the columns read shows.
    fn shown_mark(&self) -> Result<Option<DecimalMark>> {
        let columns: Vec<usize> = self.shape.series.iter().flat_map(Series::columns).collect();
        let first = self.frame.body.first().map_or(0, |row| row.number);
        let mut shown = None;
        self.table.each_row(|row| {
            let mut numbers = columns
                .iter()
                .filter(|_| row.number >= first)
                .filter_map(|&column| Number::parse(row.cell(column)));
            shown = numbers
                .find_map(|number| if let Number::Sure(_, mark) = number { mark } else { None });
            Ok(shown.is_none())
        })?;
        Ok(shown)
    }
}
