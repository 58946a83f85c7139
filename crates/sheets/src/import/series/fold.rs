//! Lays the days end to end, or folds them into a typical day or week.

use shiftline_model::words::{count, number};
use shiftline_model::{MAX_DAYS, MAX_PEOPLE, Weekday};

use super::calendar::Calendar;
use super::history::{History, Slot};
use super::part_days::PartDays;
use super::seconds::{DAY, MINUTE, clock};
use super::timing::Timing;
use crate::import::reading::{Reading, Result, Stop, listed};
use crate::import::scan::Record;
use crate::{Demand, Fold, Kind, Setting};

/// A longer file is likelier to be history than a forecast, so it is folded unless the user says not to.
const MOST_DAYS_UNASKED: i64 = 28;

/// The periods of the horizon.
struct Horizon {
    slots: Vec<Slot>,
    /// Seconds after the first day's midnight.
    start: i32,
    weekday: Option<Weekday>,
}

/// Settles the fold and the period, which depend on each other.
pub fn choose(
    records: &[Record],
    calendar: &Calendar,
    timing: &Timing,
    reading: &mut Reading,
) -> Result<Fold> {
    let days = timing.days(records);
    let moment = |record: &Record| i64::from(record.day) * i64::from(DAY) + i64::from(record.at);
    let seconds = records.iter().map(moment).max().unwrap_or(0)
        - records.iter().map(moment).min().unwrap_or(0);
    let span = seconds / i64::from(DAY) + 1;
    let cause = match () {
        () if span > MAX_DAYS.into() => Some(format!(
            "The file spans {} days and a plan covers at most {MAX_DAYS}",
            number(span as f64)
        )),
        () if span > MOST_DAYS_UNASKED => {
            Some(format!("The file spans {span} days and may be history"))
        }
        () if span > 7 && days.len() as i64 * 2 < span => {
            Some(format!("The file has only {} of the {span} days that it spans", days.len()))
        }
        () if reading.given.percentile.is_some() => {
            Some("A percentile is taken over days".to_owned())
        }
        () => None,
    };
    let first = days.first().map(|&day| calendar.day_of_week(day));
    let has_week = calendar.knows_weekdays()
        && span > 7
        && days.iter().any(|&day| Some(calendar.day_of_week(day)) != first);
    let fold = match (reading.given.fold, cause) {
        (Some(fold), _) => fold,
        (None, Some(cause)) => {
            let fold = if has_week { Fold::Week } else { Fold::Day };
            reading.doubt(
                Setting::Fold,
                format!("{cause}, so it was folded into one typical {}.", fold.word()),
            );
            fold
        }
        (None, None) => Fold::None,
    };
    if fold == Fold::None && span > MAX_DAYS.into() {
        return Err(too_long(reading));
    }
    reading.choices.fold = Some(fold);
    reading.offered.extend((fold != Fold::None).then_some(Setting::Percentile));
    // A week of very short periods is slow to plan, and nobody has asked for one.
    let shortest = if fold == Fold::Week && reading.given.fold.is_none() { 15 } else { 5 };
    let natural =
        timing.grain().map(|step| (step / MINUTE) as u32).filter(|&minutes| minutes >= shortest);
    reading.choices.period_minutes.get_or_insert(natural.unwrap_or(30));
    Ok(fold)
}

fn too_long(reading: &Reading) -> Stop {
    let message = format!(
        "The file spans more than the {MAX_DAYS} days that a plan may cover. Fold it into a \
         typical day or week, or choose dates."
    );
    reading.ask(Setting::Fold, message)
}

pub fn demand(
    history: &History,
    part_days: &PartDays,
    fold: Fold,
    kind: Kind,
    calendar: &Calendar,
    reading: &mut Reading,
) -> Result<Demand> {
    let horizon = match fold {
        Fold::Day => typical_day(history, part_days, calendar, reading),
        Fold::Week => typical_week(history, part_days, calendar, reading),
        _ => end_to_end(history, calendar, reading)?,
    };
    note_gaps(history, calendar, reading);
    let values = values(&horizon.slots, kind, reading)?;
    let mut demand =
        Demand::new(kind, (history.period / MINUTE) as u32, clock(horizon.start), values);
    demand.first_weekday =
        horizon.weekday.map(|day| day.after((horizon.start / DAY) as u32).name().to_owned());
    let first_date = calendar.date(first_and_last(history).0 + horizon.start / DAY);
    demand.first_date = first_date.filter(|_| fold == Fold::None);
    demand.handle_seconds = handle_seconds(&horizon.slots, reading);
    Ok(demand)
}

/// From the first slot with data to the last.
fn with_data(slots: &[Slot]) -> std::ops::Range<usize> {
    let first = slots.iter().position(Slot::has_data).unwrap_or(0);
    first..slots.iter().rposition(Slot::has_data).map_or(first, |last| last + 1)
}

fn trimmed(history: &History, slots: &[Slot], weekday: Option<Weekday>) -> Horizon {
    let kept = with_data(slots);
    Horizon {
        start: history.origin + kept.start as i32 * history.period,
        slots: slots[kept].to_vec(),
        weekday,
    }
}

fn first_and_last(history: &History) -> (i32, i32) {
    let mut days = history.days.keys().copied();
    let first = days.next().unwrap_or(0);
    (first, days.next_back().unwrap_or(first))
}

fn end_to_end(history: &History, calendar: &Calendar, reading: &mut Reading) -> Result<Horizon> {
    let (first, last) = first_and_last(history);
    let periods = history.periods_a_day();
    let day = |day| history.days.get(&day).cloned().unwrap_or(vec![Slot::default(); periods]);
    let slots: Vec<Slot> = (first..=last).flat_map(day).collect();
    let empty =
        (first..=last).filter(|day| !history.days.contains_key(day)).map(|day| calendar.name(day));
    let empty = listed(empty);
    if !empty.is_empty() {
        reading.note(format!("The file has nothing for {empty}, so demand is 0 then."));
    }
    let horizon = trimmed(history, &slots, calendar.weekday(first));
    let is_one_stretch = horizon.slots.len() <= periods
        || (!history.is_log && horizon.slots.iter().all(Slot::has_data));
    let horizon =
        if is_one_stretch { horizon } else { Horizon { slots, start: history.origin, ..horizon } };
    if horizon.slots.len() > MAX_DAYS as usize * periods {
        Err(too_long(reading))
    } else {
        Ok(horizon)
    }
}

fn typical_day(
    history: &History,
    part_days: &PartDays,
    calendar: &Calendar,
    reading: &mut Reading,
) -> Horizon {
    let days: Vec<i32> = history.days.keys().copied().collect();
    let weekday = calendar
        .weekday(days[0])
        .filter(|&first| days.iter().all(|&day| calendar.weekday(day) == Some(first)));
    note_fold(history, "the", calendar, reading);
    trimmed(history, &typical(history, part_days, &days, reading.given.percentile), weekday)
}

fn typical_week(
    history: &History,
    part_days: &PartDays,
    calendar: &Calendar,
    reading: &mut Reading,
) -> Horizon {
    if !calendar.knows_weekdays() {
        reading.note("The file names no weekdays, so its first day was taken as Monday.");
    }
    note_fold(history, "its weekday among the", calendar, reading);
    let (mut slots, mut empty) = (Vec::new(), Vec::new());
    for weekday in 0..7 {
        let days: Vec<i32> = history
            .days
            .keys()
            .copied()
            .filter(|&day| calendar.day_of_week(day) == weekday)
            .collect();
        empty.extend(
            days.is_empty().then(|| Weekday::default().after(weekday as u32).name().to_owned()),
        );
        slots.extend(typical(history, part_days, &days, reading.given.percentile));
    }
    if !empty.is_empty() {
        reading.note(format!("The file has nothing for {}, so demand is 0 then.", listed(empty)));
    }
    // Sunday's late hours are the small hours of Monday.
    slots.rotate_right((history.origin.max(0) / history.period) as usize);
    Horizon {
        slots,
        start: history.origin.rem_euclid(history.period),
        weekday: Some(Weekday::default()),
    }
}

fn note_fold(history: &History, among: &str, calendar: &Calendar, reading: &mut Reading) {
    let (first, last) = first_and_last(history);
    let measure = reading
        .given
        .percentile
        .map_or("the mean".to_owned(), |percentile| format!("percentile {}", number(percentile)));
    let days = count(history.days.len() as u64, "day", "days");
    reading.note(format!(
        "Each period is {measure} over {among} {days} with data, {} to {}.",
        calendar.name(first),
        calendar.name(last)
    ));
}

/// Each period's mean or percentile over these days.
fn typical(
    history: &History,
    part_days: &PartDays,
    days: &[i32],
    percentile: Option<f64>,
) -> Vec<Slot> {
    // A report that runs round the clock may start and end in mid-day.
    // The hours beyond it are unknown, not empty.
    let is_gap = |slot: &&Slot| !slot.has_data();
    let (first, last) = first_and_last(history);
    let mut all =
        history.days.values().flatten().skip_while(is_gap).skip_while(|slot| slot.has_data());
    let is_unbroken = !history.is_log
        && (last - first + 1) as usize == history.days.len()
        && all.all(|slot| is_gap(&slot));
    let period = |period: usize| {
        let of_day = |day: &i32| &history.days[day][period];
        let is_known = |day: &&i32| {
            part_days.covers(**day, period) && (!is_unbroken || of_day(day).has_data())
        };
        let mut values: Vec<f64> =
            days.iter().filter(is_known).map(|day| of_day(day).value).collect();
        let mut slot = Slot::sum(days.iter().map(of_day));
        slot.value = match percentile {
            // A part of a period is better than nothing.
            _ if values.is_empty() => days.iter().map(|day| of_day(day).value).fold(0.0, f64::max),
            Some(percentile) => quantile(&mut values, percentile / 100.0),
            None => values.iter().sum::<f64>() / values.len() as f64,
        };
        slot
    };
    (0..history.periods_a_day()).map(period).collect()
}

/// Interpolated between ranks, as a spreadsheet's PERCENTILE is.
fn quantile(values: &mut [f64], share: f64) -> f64 {
    values.sort_by(f64::total_cmp);
    let rank = share * (values.len() - 1) as f64;
    let (below, above) = (values[rank.floor() as usize], values[rank.ceil() as usize]);
    below + (above - below) * rank.fract()
}

fn note_gaps(history: &History, calendar: &Calendar, reading: &mut Reading) {
    let mut gaps = history.days.iter().flat_map(|(&day, slots)| {
        with_data(slots).filter(|&at| !slots[at].has_data()).map(move |at| (day, at))
    });
    let Some((day, at)) = gaps.next() else { return };
    let day =
        if history.days.len() > 1 { format!(" on {}", calendar.name(day)) } else { String::new() };
    let periods = count(gaps.count() as u64 + 1, "period is", "periods are");
    reading.note(format!(
        "{periods} missing inside a day and taken as 0, the first at {}{day}.",
        clock(history.origin + at as i32 * history.period)
    ));
}

fn values(slots: &[Slot], kind: Kind, reading: &mut Reading) -> Result<Vec<f64>> {
    let growth = reading.given.growth.unwrap_or(1.0);
    if growth != 1.0 {
        reading.note(format!("Demand was multiplied by {growth}."));
    }
    let values: Vec<f64> = slots.iter().map(|slot| without_dust(slot.value * growth)).collect();
    if values.iter().all(|&value| value == 0.0) {
        reading.doubt(
            Setting::ValueColumns,
            "Every period is 0. Check that the right column was chosen.",
        );
    }
    if kind == Kind::Arrivals {
        return Ok(values);
    }
    if let Some(&people) = values.iter().find(|&&people| people > MAX_PEOPLE.into()) {
        let message = format!(
            "{} people in one period is past the limit of {}. Are the numbers customers?",
            number(people),
            number(MAX_PEOPLE.into())
        );
        return Err(reading.ask(Setting::Kind, message));
    }
    Ok(values)
}

fn handle_seconds(slots: &[Slot], reading: &mut Reading) -> Option<Vec<f64>> {
    let mean = Slot::sum(slots).handle_seconds()?;
    let missing =
        slots.iter().filter(|slot| slot.value > 0.0 && slot.handle_seconds().is_none()).count();
    if missing > 0 {
        let periods = count(missing as u64, "period has", "periods have");
        reading.note(format!(
            "{periods} customers but no handle time, and got the mean of {} seconds.",
            number(mean)
        ));
    }
    Some(slots.iter().map(|slot| without_dust(slot.handle_seconds().unwrap_or(mean))).collect())
}

/// Twelve digits: 10 x 1.1 must not round up to 12 people.
fn without_dust(value: f64) -> f64 {
    format!("{value:.11e}").parse().unwrap_or(value)
}
