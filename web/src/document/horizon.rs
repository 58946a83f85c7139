//! Changing opening hours, days and period length, with the demand following.

use std::ops::{Range, RangeInclusive};

use shiftline_model::file::{Demand, HandleSeconds, ScenarioFile};
use shiftline_model::words::duration;
use shiftline_model::{Clock, MAX_DAYS, MAX_DAYS_BY_SHIFT, MINUTES_PER_DAY as DAY, common_divisor};

use super::dates::{Span, WEEK};
use super::spelling::minutes_between;
use super::{adjust, by_shift, past};

/// The time that a scenario covers, and how it is divided.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Horizon {
    pub starts_at: Clock,
    /// In minutes.
    pub period: u32,
    /// A whole number of periods.
    pub minutes: u32,
}

impl Horizon {
    pub fn of(file: &ScenarioFile) -> Self {
        Self { starts_at: file.starts_at, period: file.period_minutes, minutes: minutes(file) }
    }

    pub fn days(self) -> u32 {
        self.minutes.div_ceil(DAY)
    }

    pub fn ends_at(self) -> Clock {
        self.starts_at.after(self.minutes)
    }

    /// The end moves on to the end of a period.
    pub fn with_period(self, period: u32) -> Self {
        Self { period, minutes: self.minutes.next_multiple_of(period), ..self }
    }

    pub fn with_periods(self, periods: usize) -> Self {
        Self { minutes: periods as u32 * self.period, ..self }
    }

    /// Periods shorten if they must. Several days keep their length, so only `from` counts for them.
    pub fn with_hours(self, from: Clock, to: Clock) -> Result<Self, String> {
        let minutes = if self.days() == 1 { minutes_between(from, to) } else { self.minutes };
        Some(common_divisor(self.period, minutes))
            .filter(|&period| period == self.period || period.is_multiple_of(5))
            .map(|period| Self { starts_at: from, period, minutes })
            .ok_or_else(|| {
                format!(
                    "{from} to {to} is not a whole number of periods. Use times that end in 0 or 5."
                )
            })
    }

    /// Whole days. They start at midnight if this horizon is opening hours within one calendar day.
    pub fn with_days(self, days: u32) -> Self {
        let opens = self.starts_at.minutes();
        let fits_calendar_day =
            self.minutes < DAY && opens + self.minutes <= DAY && opens.is_multiple_of(self.period);
        let starts_at = if fits_calendar_day { Clock::default() } else { self.starts_at };
        Self { starts_at, minutes: days * DAY, ..self }
    }
}

/// Whether the page can work on it.
pub fn is_sound(file: &ScenarioFile) -> bool {
    let (period, demand) = (file.period_minutes, &file.demand);
    let kinds = [demand.required.is_some(), demand.arrivals.is_some(), demand.by_shift.is_some()];
    let most_days = if demand.by_shift.is_some() { MAX_DAYS_BY_SHIFT } else { MAX_DAYS };
    period >= 5
        && DAY.is_multiple_of(period)
        && (1..=(most_days * DAY / period) as usize).contains(&file.periods())
        && kinds.into_iter().filter(|&is_given| is_given).count() == 1
}

pub fn minutes(file: &ScenarioFile) -> u32 {
    file.periods() as u32 * file.period_minutes
}

/// Whether its last shifts run on into its first hours.
pub fn repeats(file: &ScenarioFile) -> bool {
    let follows_another = file.team.is_some() && file.previous.is_some();
    file.cyclic.unwrap_or(minutes(file).is_multiple_of(DAY) && !follows_another)
}

pub fn days(file: &ScenarioFile) -> u32 {
    Horizon::of(file).days()
}

pub fn periods_per_day(file: &ScenarioFile) -> usize {
    (DAY / file.period_minutes) as usize
}

/// `Mon 2 Mar` if the plan has dates; or else `Mon`, or `Mon 8` where weekdays come round again.
pub fn day_label(file: &ScenarioFile, day: i32) -> String {
    let name = file.weekday().after(day.rem_euclid(7).unsigned_abs()).short_name();
    match file.first_date.and_then(|first| first.after(day)) {
        Some(date) => format!("{name} {}", date.day_and_month()),
        None if days(file) > 7 => format!("{name} {}", day + 1),
        None => name.to_owned(),
    }
}

/// `Mon 2 Mar`, or `Mon 2 Mar to Fri 6 Mar`.
pub fn days_label(file: &ScenarioFile, days: &RangeInclusive<u32>) -> String {
    let [first, last] = [days.start(), days.end()].map(|&day| day_label(file, day as i32));
    if days.start() == days.end() { first } else { format!("{first} to {last}") }
}

/// Staff or customers, whichever the demand has.
pub fn values(demand: &Demand) -> Vec<f64> {
    demand.arrivals.clone().or_else(|| demand.people()).unwrap_or_default()
}

fn set_values(demand: &mut Demand, values: Vec<f64>) {
    match &mut demand.arrivals {
        Some(arrivals) => *arrivals = values,
        None => demand.set_people(Some(values)),
    }
}

/// Sets the demand of some periods. Those past the end are ignored.
pub fn change_values(demand: &mut Demand, changes: impl IntoIterator<Item = (usize, f64)>) {
    let mut values = values(demand);
    for (period, value) in changes {
        if let Some(slot) = values.get_mut(period) {
            *slot = value;
        }
    }
    set_values(demand, values);
}

/// One file's demand on another horizon, which starts some days `later`. Every minute takes the demand of its
/// own clock time: further days repeat the old ones, and hours that were closed have none.
fn resampled(from: &ScenarioFile, onto: Horizon, later: i32) -> Demand {
    let (old_period, old_values, span) =
        (from.period_minutes, values(&from.demand), Span::of(from));
    // Less than a week has no pattern of weekdays to keep.
    let later = if span.days < WEEK { 0 } else { later };
    let offset = onto.starts_at.minutes() as i32 - from.starts_at.minutes() as i32;
    let old_period_of = |minute: u32| {
        let minute = minute as i32 + offset;
        let day = span.day_like(minute.div_euclid(DAY as i32) + later);
        ((day * DAY + minute.rem_euclid(DAY as i32).unsigned_abs()) / old_period) as usize
    };
    // For each new period, the old period of each of its minutes.
    let sources: Vec<Vec<usize>> = (0..onto.minutes)
        .step_by(onto.period as usize)
        .map(|start| (start..start + onto.period).map(old_period_of))
        .map(|minutes| minutes.filter(|&old| old < old_values.len()).collect())
        .collect();
    let tidy = |value: f64| (value * 1e4).round() / 1e4;
    let mut demand = from.demand.clone();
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
    let value = |minutes: &Vec<usize>| match from.demand.arrivals {
        Some(_) => tidy(total(minutes) / f64::from(old_period)),
        None => minutes.iter().map(|&old| old_values[old]).fold(0.0, f64::max),
    };
    set_values(&mut demand, sources.iter().map(value).collect());
    demand
}

/// The demand and its horizon, with nothing else.
pub fn demand_alone(file: &ScenarioFile) -> ScenarioFile {
    let mut alone = ScenarioFile::default();
    (alone.starts_at, alone.period_minutes, alone.demand) =
        (file.starts_at, file.period_minutes, file.demand.clone());
    (alone.first_date, alone.first_weekday) = (file.first_date, Some(file.weekday()));
    alone
}

/// Puts the file on another horizon, with its demand following.
pub fn set(file: &mut ScenarioFile, horizon: Horizon) {
    set_from(file, horizon, &demand_alone(file));
}

/// Puts the file on another horizon, with the demand of `source`.
pub fn set_from(file: &mut ScenarioFile, horizon: Horizon, source: &ScenarioFile) {
    let (from, onto) = (Span::of(source), Span { days: horizon.days(), ..Span::of(file) });
    // Demand that an earlier release set aside does not say on which day it starts.
    let from = if source.first_weekday.is_some() { from } else { Span { days: from.days, ..onto } };
    file.period_minutes = horizon.period;
    if source.demand.by_shift.is_some() {
        file.demand = source.demand.clone();
        let lists = file.demand.by_shift.iter_mut().flat_map(|lists| lists.values_mut());
        lists.for_each(|list| *list = by_shift::moved(list, from, onto));
        by_shift::complete(file, onto.days);
    } else {
        file.demand = resampled(source, horizon, from.days_until(onto));
    }
    if file.cyclic == Some(true) && !horizon.minutes.is_multiple_of(DAY) {
        file.cyclic = None;
    }
    if horizon.starts_at != file.starts_at {
        move_origin(file, horizon.starts_at, horizon.days() * DAY);
    }
}

/// Says how the file's demand is carried over to periods of this length.
pub fn period_sentence(file: &ScenarioFile, period: u32) -> String {
    let how = match (file.demand.arrivals.is_some(), period > file.period_minutes) {
        (true, true) => "customers were added up",
        (true, false) => "customers were spread evenly over the shorter periods",
        (false, true) => "each takes the highest staff number that it covers",
        (false, false) => "each takes the staff number of the period that it came from",
    };
    format!("Periods are now {}: {how}.", duration(period))
}

/// Keeps fixed crews, names, adjustments and earlier rotas at their clock times.
fn move_origin(file: &mut ScenarioFile, origin: Clock, cycle: u32) {
    let later = file.starts_at.minutes() as i32 - origin.minutes() as i32;
    let may_be_early = file.overhang && !repeats(file);
    let moved = |start: i32| match start.saturating_add(later) {
        start @ ..0 if may_be_early => start,
        start => start.rem_euclid(cycle as i32),
    };
    let fixed = file.shifts.iter_mut().flat_map(|shift| &mut shift.fixed_crews);
    fixed.for_each(|crew| crew.set_begins(moved(crew.begins())));
    file.named_crews.iter_mut().for_each(|crew| crew.set_begins(moved(crew.begins())));
    adjust::each_row(file, |row| row.start = moved(row.start));
    past::move_origin(file, later);
    file.starts_at = origin;
}

/// Gives every day the demand of one.
pub fn copy_day_to_all(file: &mut ScenarioFile, day: u32) {
    let whole = Horizon::of(file);
    let first = day as usize * periods_per_day(file);
    let periods = first..first + periods_per_day(file);
    let mut kept = values(&file.demand);
    keep_only(&mut kept, &periods);
    set_values(&mut file.demand, kept);
    if let Some(HandleSeconds::PerPeriod(list)) = &mut file.demand.handle_seconds {
        keep_only(list, &periods);
    }
    set(file, whole);
}

fn keep_only<T>(list: &mut Vec<T>, periods: &Range<usize>) {
    list.truncate(periods.end);
    list.drain(..periods.start.min(list.len()));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::Document;

    fn at(hour: u32) -> Clock {
        Clock::from_minutes(hour * 60)
    }

    fn open_from_nine(required: &[u32]) -> ScenarioFile {
        let mut file = Document::empty().file;
        (file.starts_at, file.demand.required) = (at(9), Some(required.to_vec()));
        file
    }

    fn set_period(file: &mut ScenarioFile, period: u32) {
        set(file, Horizon::of(file).with_period(period));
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
        let hours = Horizon::of(&file).with_hours(at(8), at(11)).unwrap();
        set(&mut file, hours);
        assert_eq!(values(&file.demand), [0.0, 1.0, 2.0]);
        set(&mut file, hours.with_days(2));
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
    fn a_day_is_copied_to_all_with_its_times_to_serve() {
        let mut file = Document::empty().file;
        (file.period_minutes, file.demand.required) = (720, None);
        file.demand.arrivals = Some(vec![1.0, 2.0, 3.0, 4.0, 5.0]);
        let seconds = |list: [f64; 5]| Some(HandleSeconds::PerPeriod(list.to_vec()));
        file.demand.handle_seconds = seconds([10.0, 20.0, 30.0, 40.0, 50.0]);
        copy_day_to_all(&mut file, 1);
        assert_eq!(values(&file.demand), [3.0, 4.0, 3.0, 4.0, 3.0]);
        assert_eq!(file.demand.handle_seconds, seconds([30.0, 40.0, 30.0, 40.0, 30.0]));
    }

    #[test]
    fn fractions_of_staff_outlast_resampling_and_copying() {
        let mut file = open_from_nine(&[0, 0]);
        change_values(&mut file.demand, [(0, 1.25), (1, 2.5)]);
        set_period(&mut file, 30);
        assert_eq!(values(&file.demand), [1.25, 1.25, 2.5, 2.5]);
        let two_days = Horizon::of(&file).with_days(2);
        set(&mut file, two_days);
        change_values(&mut file.demand, [(48 + 18, 0.5)]);
        copy_day_to_all(&mut file, 1);
        assert_eq!(values(&file.demand)[18..22], [0.5, 1.25, 2.5, 2.5]);
    }
}
