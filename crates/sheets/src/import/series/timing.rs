//! Finds how long the file's periods are and when its day starts, and gives each record its time.

use std::collections::BTreeSet;

use shiftline_model::words::{duration, number};

use super::seconds::{DAY, HOUR, MINUTE, clock, distinct, gcd};
use crate::import::cell::Times;
use crate::import::layout::Shape;
use crate::import::reading::{Reading, Result, Stop};
use crate::import::scan::{Record, Scanned};
use crate::import::table::Table;
use crate::{Answer, Setting};

const SHORTEST_PERIOD: i32 = 5 * MINUTE;
/// A shorter lull is part of a day that runs round the clock.
const SHORTEST_CLOSING: i32 = 4 * HOUR;

/// In seconds.
pub struct Timing {
    /// The longest period on whose grid all the file's periods lie; `None` for a log.
    pub step: Option<i32>,
    /// Whether it is a log that tells only the hour in which each customer came.
    pub is_by_the_hour: bool,
    /// When the working day starts: midnight, unless it runs past midnight.
    pub day_start: i32,
}

impl Timing {
    pub fn settle(
        scanned: &mut Scanned,
        table: &Table,
        shape: &Shape,
        reading: &mut Reading,
    ) -> Result<Self> {
        let records = &mut scanned.records;
        if shape.when.times.is_time_of_day() {
            if !scanned.tells_half_of_day {
                add_afternoons(records, reading);
            }
            if !shape.is_log {
                measure(records, table, shape, reading)?;
            }
            reading.offered.push(Setting::AddHours);
        } else {
            place_numbered(records, shape.when.times, reading)?;
        }
        let has_dates = shape.when.has_dates || !shape.when.date.is_empty();
        let is_one_day = records.iter().all(|record| record.day == records[0].day);
        let listed_start = listed_start(records)
            .filter(|_| shape.when.times.is_time_of_day() && !shape.when.has_dates);
        let closed_start = start_after_closing(records);
        if let Some(start) = listed_start
            .or(closed_start.filter(|_| !shape.when.has_dates && (is_one_day || !has_dates)))
        {
            records
                .iter_mut()
                .filter(|record| record.at < start)
                .for_each(|record| record.at += DAY);
        }
        let added = add_hours(scanned, reading);
        let records = &mut scanned.records;
        for record in records.iter_mut() {
            (record.day, record.at) =
                (record.day + record.at.div_euclid(DAY), record.at.rem_euclid(DAY));
        }
        let day_start = match listed_start {
            Some(start) => (start + added).rem_euclid(DAY),
            None => start_after_closing(records).unwrap_or(0),
        };
        if day_start > 0 {
            reading
                .note(format!("The day runs past midnight, so it starts at {}.", clock(day_start)));
        }
        let is_by_the_hour = shape.is_log && records.iter().all(|record| record.at % HOUR == 0);
        if is_by_the_hour {
            records.iter_mut().for_each(|record| record.length = HOUR as u32);
        }
        let step = || {
            records.iter().fold(DAY, |step, record| {
                gcd(gcd(step, record.length as i32), record.at - records[0].at)
            })
        };
        Ok(Self { step: (!shape.is_log).then(step), is_by_the_hour, day_start })
    }

    /// The shortest stretch that the file tells of, if its times are not exact.
    pub fn grain(&self) -> Option<i32> {
        self.step.or(self.is_by_the_hour.then_some(HOUR))
    }

    /// The working day that a record belongs to.
    pub fn day_of(&self, record: &Record) -> i32 {
        record.day - i32::from(record.at < self.day_start)
    }

    pub fn days(&self, records: &[Record]) -> BTreeSet<i32> {
        distinct(records.iter().map(|record| self.day_of(record)))
    }
}

/// A typed sheet goes 11:00, 12:00, 1:00 and means the afternoon.
fn add_afternoons(records: &mut [Record], reading: &mut Reading) {
    let passes_noon = |from: i32, to: i32| from >= 11 * HOUR && (HOUR..3 * HOUR).contains(&to);
    let on_dial = records.iter().all(|record| (HOUR..13 * HOUR).contains(&record.at));
    if !on_dial
        || !records.windows(2).any(|pair| passes_noon(pair[0].at, pair[1].at))
        || records[0].at < 3 * HOUR
    {
        return;
    }
    let (opening, mut before, mut afternoon) = (records[0].at, 0, false);
    for record in records {
        // Going back to the opening time starts another day or queue, unless the evening has simply reached it.
        let is_new_run = record.at < before && !passes_noon(before, record.at)
            || (record.at == opening && record.at - before > HOUR);
        afternoon = passes_noon(before, record.at) || (afternoon && !is_new_run);
        before = record.at;
        record.at += if afternoon { 12 * HOUR } else { 0 };
    }
    reading.note(
        "The times start again after 12 with no AM or PM, so the later ones were taken as PM.",
    );
}

/// Gives each record of a file with times of day its length.
fn measure(
    records: &mut [Record],
    table: &Table,
    shape: &Shape,
    reading: &mut Reading,
) -> Result<()> {
    for record in records.iter_mut().filter(|record| matches!(record.at % MINUTE, 1 | 59)) {
        record.at = (record.at + 1) / MINUTE * MINUTE;
    }
    // 08:01-09:00, then 09:01-10:00.
    let starts_late =
        |record: &Record| record.at % SHORTEST_PERIOD == MINUTE && record.length % 300 == 240;
    if records.iter().all(starts_late) {
        for record in records.iter_mut() {
            (record.at, record.length) = (record.at - MINUTE, record.length + 60);
        }
    }
    let first = records[0].at;
    let gap = records.iter().fold(0, |gap, record| gcd(gap, record.at - first));
    let off_grid = || records.iter().filter(|record| record.at % SHORTEST_PERIOD != 0);
    let are_strays = gap > 0
        && gap % SHORTEST_PERIOD != 0
        && off_grid().count() * 2 <= records.len()
        && reading.given.row_minutes.is_none();
    if let Some(odd) = off_grid().find(|record| are_strays || record.at % MINUTE != 0) {
        let message = format!(
            "{} does not fit the even steps of the other times. Mend it, or read the file as a log.",
            clock(odd.at)
        );
        return Err(Stop::error(table.place(odd.row, shape.when.time[0]), message));
    }
    let stated = records.iter().map(|record| record.length as i32).find(|&length| length > 0);
    let is_daily = records.iter().any(|record| record.day != records[0].day) && first % DAY == 0;
    let usual = match (reading.given.row_minutes, stated, gap) {
        (Some(minutes), ..) => minutes as i32 * MINUTE,
        (None, Some(length), _) => length,
        (None, None, 0) if is_daily => DAY,
        (None, None, 0) => guess_length("The file has only one time of day", reading),
        (None, None, gap) => gcd(gap, DAY),
    };
    reading.offered.push(Setting::RowMinutes);
    let (least, most) = records
        .iter()
        .fold((DAY, 0), |(least, most), record| (record.at.min(least), record.at.max(most)));
    let marks_ends = shape.when.marks_ends
        || (stated.is_none() && most == DAY && least == usual && [least, most].contains(&first));
    if marks_ends {
        reading.note("Each time was taken as the end of its period.");
    }
    for record in records {
        let length = if record.length == 0 || reading.given.row_minutes.is_some() {
            usual
        } else {
            record.length as i32
        };
        record.length = (length + MINUTE / 2).max(MINUTE) as u32 / 60 * 60;
        record.at -= if marks_ends { usual } else { 0 };
        // Midnight ends the day that it is listed with, unless it has a date of its own.
        record.at += if record.at < 0 && !shape.when.has_dates { DAY } else { 0 };
    }
    Ok(())
}

/// The plan's period if the user gave one, and otherwise an hour.
fn guess_length(cause: &str, reading: &mut Reading) -> i32 {
    let minutes = reading.given.period_minutes.unwrap_or_else(|| {
        reading.doubt(
            Setting::RowMinutes,
            format!("{cause}, so each number was taken to cover an hour."),
        );
        60
    });
    reading.choices.row_minutes = Some(minutes);
    minutes as i32 * MINUTE
}

/// Turns period numbers, or places in a list, into times.
fn place_numbered(records: &mut [Record], times: Times, reading: &mut Reading) -> Result<()> {
    let least = records.iter().map(|record| record.at).min().unwrap_or(0).min(1);
    let periods = records.iter().map(|record| record.at - least + 1).max().unwrap_or(1);
    let has_days = records.iter().any(|record| record.day != records[0].day);
    let filling = |days: i32| {
        Some(days * DAY / periods)
            .filter(|_| [24, 48, 96, 288].contains(&(periods / days)) && periods % days == 0)
    };
    let natural = filling(1)
        .or(filling(7).filter(|_| !has_days))
        .filter(|_| has_days || reading.given.period_minutes.is_none());
    let length = match (reading.given.row_minutes, natural) {
        (Some(minutes), _) => minutes as i32 * MINUTE,
        _ if times == Times::WholeDays || (has_days && periods == 1) => DAY,
        (None, Some(length)) => {
            let (whole, each) = (
                if length * periods == DAY { "day" } else { "week" },
                duration((length / MINUTE) as u32),
            );
            let taken =
                format!("Its {periods} periods were taken to fill a {whole}, at {each} each.");
            reading.doubt(Setting::RowMinutes, format!("The file has no times. {taken}"));
            length
        }
        (None, None) => guess_length("The file has no times", reading),
    };
    reading.choices.row_minutes = Some((length / MINUTE) as u32);
    if has_days && i64::from(length) * i64::from(periods) > DAY.into() {
        let message = format!(
            "{} periods of {} do not fit in a day. How many minutes does each cover?",
            number(periods.into()),
            duration((length / MINUTE) as u32)
        );
        let answers =
            [5, 15, 30, 60].map(|minutes| Answer::new(minutes.to_string(), duration(minutes)));
        return Err(Stop::ask_among(Setting::RowMinutes, message, answers.into()));
    }
    if reading.given.starts_at.is_none() && times != Times::WholeDays {
        reading.note("The first period was taken to start at 00:00.");
    }
    let start = i64::from(reading.choices.starts_at.get_or_insert_default().minutes()) * 60;
    for record in records {
        let at = start + i64::from(record.at - least) * i64::from(length);
        record.day += (at / i64::from(DAY)) as i32;
        (record.at, record.length) = ((at % i64::from(DAY)) as i32, length as u32);
    }
    Ok(())
}

/// The first row's time, if the rows run on from it through midnight under the same day.
fn listed_start(records: &[Record]) -> Option<i32> {
    let start = records[0].at;
    let since_start = |record: &Record| (record.at - start).rem_euclid(DAY);
    let is_forward = |pair: &[Record]| {
        since_start(&pair[1]) >= since_start(&pair[0])
            || pair[1].at == start
            || pair[0].day != pair[1].day
    };
    let first_day = records.iter().filter(|record| record.day == records[0].day);
    let passes_midnight = first_day.clone().zip(first_day.skip(1)).any(|(before, after)| {
        let gap = after.at + DAY - before.at;
        after.at < start
            && after.at < before.at
            && gap <= (2 * HOUR).max(before.length as i32)
            && gap * 2 <= DAY
    });
    (passes_midnight && records.windows(2).all(is_forward)).then_some(start)
}

/// The end of the longest closed stretch, if there is demand on both sides of midnight.
fn start_after_closing(records: &[Record]) -> Option<i32> {
    let mut open = [false; (DAY / MINUTE) as usize];
    let mut ends = [0; (DAY / MINUTE) as usize];
    for record in records {
        let minute = (record.at.rem_euclid(DAY) / MINUTE) as usize;
        open[minute] = true;
        ends[minute] = ends[minute].max(minute as i32 * MINUTE + record.length as i32);
    }
    let starts: Vec<usize> = (0..open.len()).filter(|&minute| open[minute]).collect();
    let gap_at_midnight = *starts.first()? as i32 * MINUTE + DAY - ends[*starts.last()?];
    let gaps = starts
        .windows(2)
        .map(|pair| (pair[1] as i32 * MINUTE - ends[pair[0]], pair[1] as i32 * MINUTE));
    let (longest, start) = gaps.max()?;
    (gap_at_midnight <= HOUR && longest >= SHORTEST_CLOSING).then_some(start)
}

fn add_hours(scanned: &mut Scanned, reading: &mut Reading) -> i32 {
    let Some(hours) = reading.given.add_hours else {
        if scanned.says_utc {
            reading.doubt(
                Setting::AddHours,
                "The times are in UTC and were kept so. Add hours to get your local time.",
            );
        }
        return 0;
    };
    let added = (hours * 60.0).round() as i32 * MINUTE;
    scanned.records.iter_mut().for_each(|record| record.at += added);
    reading.note(format!("Every time was moved by {} h.", number(hours)));
    added
}
