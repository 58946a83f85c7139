//! Finds the column with the time of day, and tells it from columns of lengths.

use super::frame::{Column, Frame};
use crate::import::cell::{Class, Moment, Number, Times};
use crate::import::vocabulary::Role;

const HOUR: u32 = 3600;
/// So many rows in order, all before 01:00, may be the start of a long log.
const BUSY_NIGHT: usize = 1000;

/// No column, one, or hour and minute.
pub fn find(frame: &Frame) -> Vec<&Column> {
    let numeric = |role| {
        let fits = |column: &&Column| {
            column.role == role && column.class == Class::Number && !holds_lengths(frame, column)
        };
        frame.columns.iter().filter(fits).min_by_key(|column| column.is_hidden)
    };
    let hour = numeric(Role::Hour);
    let clock =
        best_clock(frame).filter(|clock| hour.is_none_or(|hour| !is_overruled(frame, clock, hour)));
    let minute = frame.columns.iter().find(|column| {
        let is_minute = |cell: &str| cell.parse::<u32>().is_ok_and(|minute| minute < 60);
        column.role == Role::Minute
            && column.class == Class::Number
            && most(frame.cells(column.index).map(is_minute))
    });
    if let (None, Some(hour), Some(minute)) = (clock, hour, minute) {
        return vec![hour, minute];
    }
    let numbered = || [Role::Time, Role::Period, Role::Minute].into_iter().find_map(numeric);
    let is_stamp = |column: &&Column| {
        let is_named = column.role == Role::Date || column.heading.says_start();
        // Under any other heading, only more decimals than anybody counts to show a time.
        let is_fine = frame.cells(column.index).any(|cell| cell.len() > 10);
        if column.role != Role::Other && is_fine && holds_spreadsheet_days(frame, column) {
            return true;
        }
        let numbers = frame.numbers(column.index);
        is_named
            && column.class == Class::Number
            && numbers.iter().any(|&number| number > 1e9 || (number > 2e4 && number.fract() > 0.0))
    };
    let stamped = || frame.columns.iter().find(is_stamp);
    let misspelt = || {
        frame.columns.iter().find(|column| column.role == Role::Time && column.class == Class::Text)
    };
    let found = clock.or(hour).or_else(numbered).or_else(stamped).or_else(|| counter(frame));
    found.or_else(misspelt).into_iter().collect()
}

/// The columns that could hold the time on a clock.
fn clocks(frame: &Frame) -> impl Iterator<Item = &Column> {
    frame.columns.iter().filter(|column| {
        has_clocks(frame, column)
            && (column.role != Role::Other || holds_dates(frame, column))
            && !holds_lengths(frame, column)
            && !is_all_midnight(frame, column)
    })
}

/// Whether another column could as well be the time of day, as in an unsorted log under unknown headings.
pub fn is_a_guess(frame: &Frame, column: &Column) -> bool {
    !is_named_time(column)
        && !holds_dates(frame, column)
        && is_jumbled(&seconds(frame, column))
        && clocks(frame).any(|other| other.index != column.index)
}

fn best_clock(frame: &Frame) -> Option<&Column> {
    clocks(frame).min_by_key(|column| {
        let first = frame.cells(column.index).next();
        let is_constant = frame.cells(column.index).all(|cell| Some(cell) == first);
        let seconds = seconds(frame, column);
        (
            is_constant,
            column.heading.says_end(),
            !is_named_time(column) && !holds_dates(frame, column),
            column.is_hidden,
            !column.heading.says_start() && is_jumbled(&seconds),
            is_short(&seconds),
        )
    })
}

/// A workbook's timestamps at midnight, or "8" among "8:30", are of another class.
fn has_clocks(frame: &Frame, column: &Column) -> bool {
    let clocks = frame.cells(column.index).take(100).filter(|cell| Class::of(cell) == Class::Time);
    column.class == Class::Time || (column.class != Class::Text && clocks.count() > 1)
}

fn is_named_time(column: &Column) -> bool {
    column.heading.says_start() || [Role::Time, Role::Hour, Role::Period].contains(&column.role)
}

/// Whether a column that could be read as times of day holds how long something took.
pub fn holds_lengths(frame: &Frame, column: &Column) -> bool {
    if column.class == Class::Number && !has_clocks(frame, column) {
        let numbers = frame.numbers(column.index);
        return [Role::Time, Role::Minute].contains(&column.role)
            && [Times::Numbered, Times::Minutes].contains(&times(frame, column))
            && numbers.iter().any(|number| number % 5.0 != 0.0)
            && !most(numbers.windows(2).map(|pair| pair[1] == pair[0] + 1.0))
            && is_jumbled(&numbers);
    }
    if !has_clocks(frame, column) || holds_dates(frame, column) {
        return false;
    }
    let seconds = seconds(frame, column);
    let (is_short, is_jumbled) = (is_short(&seconds), is_jumbled(&seconds));
    if column.role.is_length() {
        let has_seconds = seconds.iter().any(|seconds| seconds % 60.0 != 0.0);
        return is_short || (is_jumbled && !has_seconds) || !column.heading.may_name_a_moment();
    }
    if moments(frame, column).any(|moment| moment.meridiem || moment.length.is_some()) {
        return false;
    }
    let is_round = seconds.iter().all(|seconds| seconds % 300.0 == 0.0);
    match (is_named_time(column), column.heading.names_a_span()) {
        (true, _) => is_short && is_jumbled && !is_round,
        (false, _) if is_round => is_short && is_jumbled,
        (false, true) => is_short || is_jumbled,
        (false, false) => is_short && (is_jumbled || seconds.len() < BUSY_NIGHT),
    }
}

/// Whether a column headed "Hour" says otherwise than the clock times, and is more to be trusted.
fn is_overruled(frame: &Frame, clock: &Column, hour: &Column) -> bool {
    let differs = frame.body.iter().filter_map(|row| {
        let shown = Moment::parse(row.cell(clock.index))?.seconds / HOUR;
        Some(f64::from(shown) != Number::rough(row.cell(hour.index))?)
    });
    let hours = frame.numbers(hour.index);
    let is_weak =
        !is_named_time(clock) || (is_jumbled(&seconds(frame, clock)) && !is_jumbled(&hours));
    hour.heading.names_the_hour()
        && hours.iter().all(|hour| (0.0..=24.0).contains(hour))
        && !holds_dates(frame, clock)
        && is_weak
        && most(differs)
}

/// The times in a column, but for 0:00:00, which often stands for none.
fn seconds(frame: &Frame, column: &Column) -> Vec<f64> {
    let all = moments(frame, column).map(|moment| f64::from(moment.seconds));
    all.filter(|&seconds| seconds > 0.0).collect()
}

fn is_short(seconds: &[f64]) -> bool {
    most(seconds.iter().map(|&seconds| seconds < HOUR.into()))
}

/// Whether neighbours are about as far apart as any two. Times of day mostly come in some order.
fn is_jumbled(values: &[f64]) -> bool {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    let spread: f64 = values.iter().map(|value| (value - mean).abs()).sum();
    let steps: f64 = values.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
    !values.is_sorted() && !values.iter().rev().is_sorted() && steps > 0.7 * spread
}

/// Whether at least three in four hold, of one or more.
fn most(facts: impl Iterator<Item = bool>) -> bool {
    let (held, all) = facts.fold((0, 0), |(held, all), fact| (held + usize::from(fact), all + 1));
    held > 0 && held * 4 >= all * 3
}

fn moments<'a>(frame: &'a Frame, column: &Column) -> impl Iterator<Item = Moment<'a>> {
    frame.cells(column.index).filter_map(Moment::parse)
}

pub fn holds_dates(frame: &Frame, column: &Column) -> bool {
    match times(frame, column) {
        Times::Clock => {
            moments(frame, column).filter(|moment| moment.date.is_some()).count() * 2
                > moments(frame, column).count()
        }
        Times::Serial => frame.numbers(column.index).iter().any(|&days| days > 2.0),
        times => times == Times::LongNumber,
    }
}

/// Whether its numbers are all days from 2000 to 2050, as a spreadsheet counts them.
pub fn holds_spreadsheet_days(frame: &Frame, column: &Column) -> bool {
    let is_day = |days: &f64| (36_526.0..54_789.0).contains(days);
    column.class == Class::Number && frame.numbers(column.index).iter().all(is_day)
}

/// Dates that a database or spreadsheet wrote with 00:00:00 after them.
pub fn is_all_midnight(frame: &Frame, column: &Column) -> bool {
    column.class == Class::Time
        && moments(frame, column).all(|moment| moment.date.is_some() && moment.seconds == 0)
}

/// A first column that counts 0, 1, 2 or 800, 830, 900 beside other numbers.
fn counter(frame: &Frame) -> Option<&Column> {
    let mut numeric = frame.columns.iter().filter(|column| column.class == Class::Number);
    let first =
        numeric.next().filter(|column| column.role == Role::Unknown && column.day.is_none())?;
    let numbers = frame.numbers(first.index);
    let rises_by = |steps: &[f64]| {
        numbers
            .windows(2)
            .all(|pair| steps.iter().any(|step| (pair[1] - pair[0] - step).abs() < 1e-6))
    };
    let is_even = [&[1.0, -23.0][..], &[0.5], &[0.3, 0.7], &[30.0, 70.0], &[15.0, 55.0], &[100.0]]
        .into_iter()
        .any(rises_by);
    (numbers.len() >= 3
        && is_even
        && numeric.next().is_some()
        && (!frame.is_turned || first.is_named))
        .then_some(first)
}

pub fn times(frame: &Frame, column: &Column) -> Times {
    let numbers = frame.numbers(column.index);
    if column.class != Class::Number
        || frame.cells(column.index).any(|cell| Class::of(cell) == Class::Time)
    {
        return Times::Clock;
    }
    let most = numbers.iter().copied().fold(0.0, f64::max);
    let least = numbers.iter().copied().fold(most, f64::min);
    let all = |test: &dyn Fn(f64) -> bool| numbers.iter().all(|&number| test(number));
    let hundredths = |number: f64| (number.fract() * 100.0).round();
    let is_whole = all(&|number| number.fract() == 0.0);
    let is_near_whole = |number: f64| (number - number.round()).abs() < 0.02;
    let counts_from_one = least == 1.0 && column.role == Role::Unknown;
    match () {
        () if least >= 1e8 => Times::LongNumber,
        () if least > 20_000.0 && most < 80_000.0 && !is_whole => Times::Serial,
        () if !is_whole && most <= 1.0 && column.role != Role::Hour => Times::Serial,
        // 0.9583 and 1.0417 are an hour before and after midnight, but no even part of an hour.
        () if most < 2.0
            && all(&|days| is_near_whole(days * 288.0))
            && !all(&|hours| is_near_whole(hours * 12.0)) =>
        {
            Times::Serial
        }
        () if !is_whole && all(&|number| hundredths(number) % 25.0 == 0.0) => Times::Hours,
        () if !is_whole && all(&|number| hundredths(number) < 60.0) => Times::HoursPointMinutes,
        () if !is_whole => Times::Hours,
        () if most > 2400.0 => Times::Clock,
        () if column.role == Role::Minute => Times::Minutes,
        () if most >= 100.0 && all(&|number| number % 100.0 < 60.0) => Times::Packed,
        () if most > 24.0 && all(&|number| number % 5.0 == 0.0) => Times::Minutes,
        () if column.role == Role::Period || counts_from_one => Times::Numbered,
        // One hour of 25 is a mistake to report; a long run of them is a count of periods.
        () if most > 24.0 && numbers.iter().filter(|&&number| number > 24.0).count() > 2 => {
            Times::Numbered
        }
        () => Times::Hours,
    }
}
