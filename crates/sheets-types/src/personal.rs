use std::hash::Hasher;

use fnv::FnvHasher;
use serde::{Deserialize, Serialize};
use shiftline_model::file::KeptRota;
use shiftline_model::{
    Booking, Clock, MAX_BREAKS, MAX_DAYS_BY_SHIFT, MINUTES_PER_DAY, Scenario, Weekday,
};

use crate::{Date, ExportOptions, WorkedShift};

const DAY: i32 = MINUTES_PER_DAY as i32;
/// No shift starts further from the start of a horizon, or lasts longer.
const LONGEST_MINUTES: u32 = MAX_DAYS_BY_SHIFT * MINUTES_PER_DAY;
/// A day can have a former shift from each of three sources.
const MOST_SHIFTS: usize = 3 * MAX_DAYS_BY_SHIFT as usize;

/// Internal. One person's shifts, and nothing about anyone else, pay or leave.
///
/// A personal link is this as JSON, so its fields are a stored form.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PersonalRota {
    pub person: String,
    /// The scenario's name.
    pub title: String,
    pub first_date: Option<Date>,
    /// Days after Monday.
    pub first_weekday: u32,
    /// When the horizon starts, in minutes after midnight.
    pub starts_at: u32,
    pub days: u32,
    /// In order of time.
    pub shifts: Vec<WorkedShift>,
    /// Shifts that they had before the rota was changed, which their calendar may still hold.
    pub former_shifts: Vec<WorkedShift>,
    pub time_zone: Option<String>,
    pub calendar_id: String,
    /// In seconds since 1970. A calendar keeps the later of two, whichever is imported last.
    pub made_at: Option<i64>,
}

impl PersonalRota {
    /// With the date, time zone, calendar id and time that the options give. `kept` is the rota that
    /// the bookings came from or replace, if there is one.
    pub fn new(
        scenario: &Scenario,
        bookings: &[Booking],
        kept: Option<&KeptRota>,
        person: &str,
        options: &ExportOptions,
    ) -> Self {
        let own = |bookings: &[Booking], read: fn(&Scenario, &Booking) -> Option<WorkedShift>| {
            let rows = bookings.iter().filter(|row| row.person.as_deref() == Some(person));
            let mut shifts: Vec<_> = rows.filter_map(|row| read(scenario, row)).collect();
            shifts.sort_by_key(|shift| shift.start);
            shifts
        };
        let file = scenario.file();
        let shifts = own(bookings, WorkedShift::new);
        let mut former_shifts = own(&former_bookings(scenario, kept, person), former_shift);
        // The events of the others are replaced by those of the shifts that stand.
        former_shifts.retain(|former| {
            let replaces = |shift: &WorkedShift| {
                shift.day() == former.day() && shift.parts().len() >= former.parts().len()
            };
            !shifts.iter().any(replaces)
        });
        former_shifts.dedup();
        let first_date = options.date.or(file.first_date);
        let weekday = first_date.map_or(scenario.weekday(0), Date::weekday);
        Self {
            person: person.to_owned(),
            title: file.name.clone(),
            first_date,
            first_weekday: weekday.days_after_monday() as u32,
            starts_at: file.starts_at.minutes(),
            days: scenario.rota_days() as u32,
            shifts,
            former_shifts,
            time_zone: options.time_zone.clone(),
            calendar_id: options.calendar_id_for(scenario),
            made_at: options.exported_at,
        }
    }

    /// Whether its numbers are such as a scenario can give. The other methods rely on that.
    pub fn is_sound(&self) -> bool {
        let is_sound = |shift: &WorkedShift| {
            let fits = |after: u32, minutes: u32| after.saturating_add(minutes) <= shift.minutes;
            shift.start.unsigned_abs() <= LONGEST_MINUTES
                && shift.minutes <= LONGEST_MINUTES
                && fits(0, shift.worked.max(shift.handover))
                && shift.breaks.len() <= MAX_BREAKS
                && shift.breaks.iter().all(|taken| fits(taken.after, taken.minutes))
        };
        let are_sound =
            |shifts: &[WorkedShift]| shifts.len() <= MOST_SHIFTS && shifts.iter().all(is_sound);
        (1..=MAX_DAYS_BY_SHIFT).contains(&self.days)
            && self.first_weekday < 7
            && self.starts_at < MINUTES_PER_DAY
            && are_sound(&self.shifts)
            && are_sound(&self.former_shifts)
    }

    /// The time of day, that many minutes after the horizon starts.
    pub fn clock_at(&self, minute: i32) -> Clock {
        Clock::from_minutes((self.starts_at as i32 + minute).rem_euclid(DAY).unsigned_abs())
    }

    /// The calendar day, that many minutes after the horizon starts.
    pub fn day_at(&self, minute: i32) -> i32 {
        (self.starts_at as i32 + minute).div_euclid(DAY)
    }

    pub fn weekday(&self, day: i32) -> Weekday {
        Weekday::default().after(self.first_weekday + day.rem_euclid(7).unsigned_abs())
    }

    pub fn date(&self, day: i32) -> Option<Date> {
        self.first_date?.after(day)
    }

    /// Stands for the person in UIDs, which a long name would not fit. It is in users' calendars,
    /// so it must come out the same on every platform and in every release.
    pub fn person_id(&self) -> String {
        let mut hasher = FnvHasher::default();
        hasher.write(self.person.as_bytes());
        format!("{:016x}", hasher.finish())
    }
}

/// One that is no longer on offer has its event cancelled all the same, for which its length does not matter.
fn former_shift(scenario: &Scenario, row: &Booking) -> Option<WorkedShift> {
    let withdrawn = || WorkedShift {
        name: row.shift.clone(),
        start: row.start,
        minutes: row.minutes.unwrap_or(60).min(MINUTES_PER_DAY),
        worked: 0,
        handover: 0,
        breaks: Vec::new(),
    };
    let is_in_range = row.start.unsigned_abs() <= scenario.rota_days() as u32 * MINUTES_PER_DAY;
    WorkedShift::new(scenario, row).or_else(|| is_in_range.then(withdrawn))
}

/// The shifts that a person was told of: those published, and those before the marked changes or
/// lost to sickness.
fn former_bookings(scenario: &Scenario, kept: Option<&KeptRota>, person: &str) -> Vec<Booking> {
    let file = scenario.file();
    let mut rows: Vec<Booking> =
        file.published.iter().flat_map(|published| &published.assignments).cloned().collect();
    if let Some((kept, line)) = kept.and_then(|it| Some((it, it.line(person)?))) {
        for days in line.before.iter().chain([&line.days]) {
            let on = |day| Some(kept.shift(days, day)?.booking(file, person, day));
            rows.extend((0..scenario.rota_days()).filter_map(on));
        }
    }
    rows
}
