//! Changing opening hours, days and period length, with the demand following.

use shiftline_model::file::{Demand, HandleSeconds, ScenarioFile, Starts};
use shiftline_model::words::duration;
use shiftline_model::{Clock, MAX_DAYS, MINUTES_PER_DAY as DAY};

use super::spelling::minutes_between;

/// The fields for opening hours.
pub const HOURS: [&str; 2] = ["starts_at", "ends_at"];

/// Whether the functions here can work on it.
pub fn is_sound(file: &ScenarioFile) -> bool {
    let (period, demand) = (file.period_minutes, &file.demand);
    period >= 5
        && DAY.is_multiple_of(period)
        && (1..=(MAX_DAYS * DAY / period) as usize).contains(&demand.periods())
        && demand.required.is_some() != demand.arrivals.is_some()
}

pub fn minutes(file: &ScenarioFile) -> u32 {
    file.demand.periods() as u32 * file.period_minutes
}

pub fn days(file: &ScenarioFile) -> u32 {
    minutes(file).div_ceil(DAY)
}

pub fn periods_per_day(file: &ScenarioFile) -> usize {
    (DAY / file.period_minutes) as usize
}

/// `Mon`, or `Mon 8` where weekdays come round again.
pub fn day_label(file: &ScenarioFile, day: u32) -> String {
    let name = file.first_weekday.unwrap_or_default().after(day).short_name();
    if days(file) > 7 { format!("{name} {}", day + 1) } else { name.to_owned() }
}

/// Staff or customers, whichever the demand has.
pub fn values(demand: &Demand) -> Vec<f64> {
    let required = || demand.required.iter().flatten().map(|&people| people.into()).collect();
    demand.arrivals.clone().unwrap_or_else(required)
}

pub fn set_value(demand: &mut Demand, period: usize, value: f64) {
    if let Some(slot) = demand.arrivals.as_mut().and_then(|list| list.get_mut(period)) {
        *slot = value;
    } else if let Some(slot) = demand.required.as_mut().and_then(|list| list.get_mut(period)) {
        *slot = value.ceil() as u32;
    }
}

/// Builds a new horizon minute by minute. `source` gives, for a minute of the new horizon,
/// the minute of the old one whose demand it takes.
fn resample(
    file: &mut ScenarioFile,
    period: u32,
    length: u32,
    source: impl Fn(u32) -> Option<u32>,
) {
    let (old_period, old_values) = (file.period_minutes, values(&file.demand));
    let sources: Vec<Vec<usize>> = (0..length.div_ceil(period))
        .map(|new| {
            (new * period..(new + 1) * period)
                .filter_map(&source)
                .map(|minute| (minute / old_period) as usize)
        })
        .map(|minutes| minutes.filter(|&old| old < old_values.len()).collect())
        .collect();
    let tidy = |value: f64| (value * 1e4).round() / 1e4;
    let demand = &mut file.demand;
    let total =
        |minutes: &Vec<usize>| minutes.iter().map(|&old| old_values[old]).sum::<f64>() + 0.0;
    if let Some(HandleSeconds::PerPeriod(handles)) = &mut demand.handle_seconds {
        let typical = handles.iter().copied().find(|&handle| handle > 0.0).unwrap_or(180.0);
        let handle = |old: usize| handles.get(old).copied().unwrap_or(typical);
        let weighted = |minutes: &Vec<usize>| match total(minutes) {
            0.0 => minutes.first().map_or(typical, |&old| handle(old)),
            total => {
                tidy(minutes.iter().map(|&old| old_values[old] * handle(old)).sum::<f64>() / total)
            }
        };
        *handles = sources.iter().map(weighted).collect();
    }
    if let Some(arrivals) = &mut demand.arrivals {
        *arrivals =
            sources.iter().map(|minutes| tidy(total(minutes) / f64::from(old_period))).collect();
    } else if let Some(required) = &mut demand.required {
        *required = sources
            .iter()
            .map(|minutes| minutes.iter().map(|&old| required[old]).max().unwrap_or(0))
            .collect();
    }
    file.period_minutes = period;
    if file.cyclic == Some(true) && !minutes(file).is_multiple_of(DAY) {
        file.cyclic = None;
    }
}

/// The demand and its horizon, with nothing else.
pub fn demand_alone(file: &ScenarioFile) -> ScenarioFile {
    let mut alone = ScenarioFile::default();
    (alone.starts_at, alone.period_minutes, alone.demand) =
        (file.starts_at, file.period_minutes, file.demand.clone());
    alone
}

/// One file's demand on the horizon of another, at its clock times. Further days repeat it.
pub fn fitted(from: &ScenarioFile, onto: &ScenarioFile) -> Demand {
    let (mut file, cycle) = (demand_alone(from), days(from) * DAY);
    let shift = cycle + onto.starts_at.minutes() - from.starts_at.minutes();
    resample(&mut file, onto.period_minutes, minutes(onto), |minute| {
        Some((minute + shift) % cycle)
    });
    file.demand
}

/// Returns a sentence on how the demand was carried over.
pub fn set_period(file: &mut ScenarioFile, period: u32) -> String {
    let how = match (file.demand.arrivals.is_some(), period > file.period_minutes) {
        (true, true) => "customers were added up",
        (true, false) => "customers were spread evenly over the shorter periods",
        (false, true) => "each takes the highest staff number that it covers",
        (false, false) => "each takes the staff number of the period that it came from",
    };
    resample(file, period, minutes(file), Some);
    format!("Periods are now {}: {how}.", duration(period))
}

/// Demand stays at its clock times; newly opened hours have none. Periods shorten if they must.
pub fn set_hours(file: &mut ScenarioFile, from: Clock, to: Clock) -> Result<(), String> {
    let (origin, longest) = (file.starts_at, file.period_minutes);
    let length = if days(file) == 1 { minutes_between(from, to) } else { minutes(file) };
    let fits = |period: &u32| longest.is_multiple_of(*period) && length.is_multiple_of(*period);
    let Some(period) = (5..=longest)
        .rev()
        .filter(|period| *period == longest || period.is_multiple_of(5))
        .find(fits)
    else {
        return Err(format!(
            "{from} to {to} is not a whole number of periods. Use times that end in 0 or 5."
        ));
    };
    let cycle = length.next_multiple_of(DAY);
    let moved = |minute: u32| (minute + cycle + from.minutes() - origin.minutes()) % cycle;
    resample(file, period, length, |minute| Some(moved(minute)));
    move_origin(file, from, cycle);
    Ok(())
}

/// Keeps fixed crews, names and adjustments at their clock times.
fn move_origin(file: &mut ScenarioFile, origin: Clock, cycle: u32) {
    let shift = cycle + file.starts_at.minutes() - origin.minutes();
    let fixed =
        file.shifts.iter_mut().flat_map(|shift| &mut shift.fixed_crews).map(|crew| &mut crew.start);
    let named = file.named_crews.iter_mut().map(|crew| &mut crew.start);
    for start in
        fixed.chain(named).chain(file.adjusted_plan.iter_mut().flatten().map(|row| &mut row.start))
    {
        *start = start.saturating_add(shift) % cycle;
    }
    file.starts_at = origin;
}

/// New days repeat the old ones. A day with opening hours is filled up with closed hours.
pub fn set_days(file: &mut ScenarioFile, new_days: u32) {
    if new_days == days(file) {
        return;
    }
    let (origin, period) = (file.starts_at.minutes(), file.period_minutes);
    let (cycle, is_part_day) = (days(file) * DAY, minutes(file) < DAY);
    let fits_calendar_day =
        is_part_day && origin + minutes(file) <= DAY && origin.is_multiple_of(period);
    let lead = if fits_calendar_day { origin } else { 0 };
    resample(file, period, new_days * DAY, |minute| (minute % cycle).checked_sub(lead));
    file.demand.closed_when_empty |= is_part_day;
    if fits_calendar_day {
        move_origin(file, Clock::default(), cycle);
    }
}

/// Gives every day the demand of one.
pub fn copy_day_to_all(file: &mut ScenarioFile, day: u32) {
    resample(file, file.period_minutes, minutes(file), |minute| Some(day * DAY + minute % DAY));
}

/// Makes room for `periods` periods.
pub fn extend_to(file: &mut ScenarioFile, periods: usize) {
    resample(file, file.period_minutes, periods as u32 * file.period_minutes, Some);
}

/// A shorter period on which every shift, break and start would lie, if they do not on this one.
pub fn period_that_fits(file: &ScenarioFile) -> Option<u32> {
    let mut lengths = vec![file.period_minutes];
    for shift in &file.shifts {
        lengths.extend([shift.minutes, shift.handover_minutes, shift.min_gap_minutes]);
        lengths.extend(shift.max_gap_minutes);
        lengths.extend(
            shift.breaks.iter().flat_map(|rule| [rule.minutes, rule.earliest, rule.latest]),
        );
        lengths.extend(shift.starts.clocks().into_iter().map(|clock| file.starts_at.until(clock)));
        if let Starts::Range { every_minutes, .. } = shift.starts {
            lengths.push(every_minutes);
        }
    }
    let fits = |period: &u32| lengths.iter().all(|length| length.is_multiple_of(*period));
    (5..=file.period_minutes).rev().find(fits).filter(|&period| period < file.period_minutes)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::{Document, shifts};

    fn at(hour: u32) -> Clock {
        Clock::from_minutes(hour * 60)
    }

    fn open_from_nine(required: &[u32]) -> ScenarioFile {
        let mut file = Document::empty().file;
        (file.starts_at, file.demand.required) = (at(9), Some(required.to_vec()));
        file
    }

    #[test]
    fn staff_take_the_peak_of_a_longer_period_and_repeat_in_shorter_ones() {
        let mut file = open_from_nine(&[1, 5, 2]);
        set_period(&mut file, 120);
        assert_eq!(values(&file.demand), [5.0, 2.0]);
        set_period(&mut file, 60);
        assert_eq!(values(&file.demand), [5.0, 5.0, 2.0, 2.0]);
    }

    #[test]
    fn customers_keep_their_total_and_their_workload() {
        let mut file = open_from_nine(&[10, 30]);
        (file.demand.required, file.demand.arrivals) = (None, Some(vec![10.0, 30.0]));
        file.demand.handle_seconds = Some(HandleSeconds::PerPeriod(vec![120.0, 240.0]));
        set_period(&mut file, 30);
        assert_eq!(values(&file.demand), [5.0, 5.0, 15.0, 15.0]);
        set_period(&mut file, 120);
        assert_eq!(values(&file.demand), [40.0]);
        assert_eq!(file.demand.handle_seconds, Some(HandleSeconds::PerPeriod(vec![210.0])));
    }

    #[test]
    fn demand_stays_at_its_clock_time() {
        let mut file = open_from_nine(&[1, 2, 3]);
        set_hours(&mut file, at(8), at(11)).unwrap();
        assert_eq!(values(&file.demand), [0.0, 1.0, 2.0]);
        set_days(&mut file, 2);
        let busy: Vec<_> = values(&file.demand)
            .into_iter()
            .enumerate()
            .filter(|(_, value)| *value > 0.0)
            .collect();
        assert_eq!(
            (file.starts_at, busy),
            (at(0), vec![(9, 1.0), (10, 2.0), (33, 1.0), (34, 2.0)])
        );
    }

    #[test]
    fn a_half_hour_break_asks_for_half_hour_periods() {
        let mut file = Document::empty().file;
        shifts::add(&mut file);
        assert_eq!(period_that_fits(&file), None);
        file.shifts[0].handover_minutes = 30;
        assert_eq!(period_that_fits(&file), Some(30));
    }
}
