//! Scenarios made of another's days.

use shiftline_model::file::{Demand, HandleSeconds, OpeningHours, ScenarioFile, Starts};
use shiftline_model::{Clock, MINUTES_PER_DAY, Scenario};

const DAYS_IN_A_WEEK: usize = 7;

/// Gives each day the demand, the shifts and the fixed crews of the day that `sources` names for it.
///
/// The demand must be of whole days.
pub(super) fn rearrange(file: &mut ScenarioFile, sources: &[usize]) {
    fn picked<T: Copy>(list: &[T], sources: &[usize], each_day: usize) -> Vec<T> {
        sources.iter().flat_map(|day| &list[day * each_day..][..each_day]).copied().collect()
    }
    let (demand, periods) = (&mut file.demand, (MINUTES_PER_DAY / file.period_minutes) as usize);
    demand.set_people(demand.people().map(|people| picked(&people, sources, periods)));
    let handle_seconds = match &mut demand.handle_seconds {
        Some(HandleSeconds::PerPeriod(list)) => Some(list),
        _ => None,
    };
    for list in demand.arrivals.iter_mut().chain(handle_seconds) {
        *list = picked(list, sources, periods);
    }
    for list in demand.by_shift.iter_mut().flat_map(|lists| lists.values_mut()) {
        *list = picked(list, sources, 1);
    }
    for shift in &mut file.shifts {
        if let Some(days) = &mut shift.days {
            // A horizon that starts after midnight ends in one more calendar day.
            let last = sources.last().filter(|_| file.starts_at.minutes() > 0).map(|day| day + 1);
            let sources = sources.iter().copied().chain(last).zip(0..);
            *days = sources
                .filter(|&(source, _)| days.contains(&(source as u32)))
                .map(|(_, day)| day)
                .collect();
        }
        let mut fixed_crews = Vec::new();
        for (&source, day) in sources.iter().zip(0..) {
            for crew in shift
                .fixed_crews
                .iter()
                .filter(|it| (it.start / MINUTES_PER_DAY) as usize == source)
            {
                let mut crew = crew.clone();
                crew.set_begins(crew.begins() + (day - source as i32) * MINUTES_PER_DAY as i32);
                fixed_crews.push(crew);
            }
        }
        shift.fixed_crews = fixed_crews;
    }
}

/// A scenario of one day or less, worked on every day of a repeating week.
pub(super) fn week_of(day: &Scenario) -> ScenarioFile {
    let mut file = day.file().clone();
    (file.first_date, file.first_weekday, file.cyclic, file.overhang) = (None, None, None, false);
    file.opening_hours = daily_hours(day);
    if file.demand.by_shift.is_none() {
        // The people needed, and not the customers: a floor must not reach into the hours that are added.
        let mut required = day.required().to_vec();
        required.resize((MINUTES_PER_DAY / file.period_minutes) as usize, 0);
        file.demand = Demand::default();
        file.demand.required = Some(required);
    }
    let times: Vec<_> = (0..day.crews().len()).map(|crew| day.crew_times(crew)).collect();
    let mut totals = vec![&mut file.limits.max_staff, &mut file.limits.max_crews];
    for (index, shift) in file.shifts.iter_mut().enumerate() {
        let mut starts: Vec<Clock> =
            times.iter().filter(|it| it.shift == index).map(|it| day.clock_at(it.start)).collect();
        starts.sort();
        starts.dedup();
        match starts.is_empty() {
            true => shift.days = Some(Vec::new()),
            false => (shift.starts, shift.days) = (Starts::List(starts), None),
        }
        for crew in &mut shift.fixed_crews {
            crew.set_begins(crew.begins().rem_euclid(MINUTES_PER_DAY as i32));
        }
        totals.extend([&mut shift.min_total, &mut shift.max_total]);
    }
    for total in totals.into_iter().flatten() {
        *total = total.saturating_mul(DAYS_IN_A_WEEK as u32).min(1_000_000_000);
    }
    rearrange(&mut file, &[0; DAYS_IN_A_WEEK]);
    file
}

/// The day's own opening hours for every day, or else the horizon if shifts must lie within it.
fn daily_hours(day: &Scenario) -> Vec<OpeningHours> {
    let file = day.file();
    let daily = |from, to| {
        let mut hours = OpeningHours::default();
        (hours.from, hours.to) = (from, to);
        hours
    };
    let applies = |hours: &&OpeningHours| {
        hours.weekdays.as_ref().is_none_or(|days| days.contains(&file.weekday()))
    };
    let own: Vec<_> = file
        .opening_hours
        .iter()
        .filter(applies)
        .map(|hours| daily(hours.from, hours.to))
        .collect();
    let end = file.starts_at.after(day.periods() as u32 * file.period_minutes);
    if own.is_empty() && end != file.starts_at && !file.overhang {
        vec![daily(file.starts_at, end)]
    } else {
        own
    }
}
