//! A team that keeps every rule of the format, with each person's terms spelled out.

use std::ops::Range;

use crate::file::Share;
use crate::{Booking, CrewTimes, MINUTES_PER_DAY, Scenario};

/// Internal. The people of a rota.
#[derive(Clone, Debug, PartialEq)]
pub struct Team {
    pub people: Vec<Person>,
    /// How many days of the rota before are known.
    pub days_before: usize,
    /// Present if a published rota is to be mended.
    pub mend: Option<Mend>,
}

/// Internal. How a published rota may change.
#[derive(Clone, Debug, PartialEq)]
pub struct Mend {
    /// The days before this one are past, and stay as they were published.
    pub from_day: usize,
    /// Only the cover that absences take away is made good; older gaps stay open.
    pub is_for_absence: bool,
}

/// Internal. One person. Minimums are already lowered by what an absence excuses.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Person {
    pub name: String,
    /// Index into the file's `team`.
    pub entry: usize,
    pub hire_cost: Option<f64>,
    pub skills: Vec<String>,
    pub hourly_rate: Option<f64>,
    pub min_minutes: u32,
    pub max_minutes: Option<u32>,
    /// For each of [`Scenario::weeks`]; 0 in a part of a week.
    pub min_week_minutes: Vec<u32>,
    /// Shifts of the rota before count towards this in a week that the join cuts.
    pub max_week_minutes: Option<u32>,
    /// So do they towards this.
    pub max_week_days: Option<u32>,
    /// For each of the file's `shifts`.
    pub max_shifts: Vec<Option<u32>>,
    pub min_rest_minutes: u32,
    pub max_days_in_a_row: Option<u32>,
    pub min_days_in_a_row: u32,
    pub min_days_off_in_a_row: u32,
    pub max_weekends: Option<u32>,
    /// For each day, whether no shift may start in it.
    pub is_away: Vec<bool>,
    /// Stretches that no shift overlaps, in minutes after the horizon starts, in order of start.
    /// A cyclic horizon has them for the turns before and after it too.
    pub times_away: Vec<Range<i32>>,
    pub fixed: Vec<Choice>,
    pub wishes: Vec<PersonalWish>,
    /// Their shifts in the rota before, in order.
    pub before: Vec<PastShift>,
    /// Whether the run that ends the rota before is exempt from the minimums: it reaches back
    /// to the first day known, or the person's other rules leave it no room to go on.
    pub may_end_past_run: bool,
    pub share_before: Share,
    /// For each day of a published rota, their shift in it; empty if there is no such rota.
    /// A shift lost to an absence is left out.
    pub published: Vec<Option<Booking>>,
}

/// Internal. The shifts that a wish or a fixed entry speaks of; what is unset matches any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    pub day: usize,
    /// Index into the file's `shifts`.
    pub shift: Option<usize>,
    /// Minutes into the rota day.
    pub start: Option<u32>,
    pub minutes: Option<u32>,
}

/// Internal. A wish for, or against, some shifts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PersonalWish {
    pub choice: Choice,
    pub want: bool,
    pub weight: f64,
}

/// Internal. A shift of the rota before.
#[derive(Clone, Debug, PartialEq)]
pub struct PastShift {
    /// 1 for the last day before the horizon.
    pub days_ago: usize,
    /// Index into the file's `shifts`.
    pub shift: usize,
    /// Minutes after the horizon starts, so negative.
    pub start: i32,
    pub minutes: u32,
    pub handover: u32,
    pub paid: u32,
    /// In minutes after the horizon starts, each with whether it is off site.
    pub breaks: Vec<(Range<i32>, bool)>,
}

impl Choice {
    /// Whether a crew is one of these shifts.
    pub fn matches(&self, crew: &CrewTimes) -> bool {
        let into_day = crew.start.rem_euclid(MINUTES_PER_DAY as i32).unsigned_abs();
        self.day == crew.day()
            && self.shift.is_none_or(|shift| shift == crew.shift)
            && self.start.is_none_or(|start| start == into_day)
            && self.minutes.is_none_or(|minutes| minutes == crew.minutes)
    }
}

impl Scenario {
    /// Internal. Its people, if it has a `team`.
    #[doc(hidden)]
    pub fn team(&self) -> Option<&Team> {
        self.team.as_ref()
    }

    /// Internal. The number of rota days: stretches of 24 hours from the start of the horizon.
    #[doc(hidden)]
    pub fn rota_days(&self) -> usize {
        (self.periods() as u32 * self.period_minutes()).div_ceil(MINUTES_PER_DAY) as usize
    }

    /// Internal. The rota days of each week, Monday to Sunday; the first and last may be parts.
    #[doc(hidden)]
    pub fn weeks(&self) -> Vec<Range<usize>> {
        let (days, into_week) = (self.rota_days(), self.weekday(0).days_after_monday());
        let mondays = (0..days + into_week).step_by(7);
        mondays.map(|at| at.saturating_sub(into_week)..days.min(at + 7 - into_week)).collect()
    }

    /// Internal. For each of the file's `shifts`, the people needed on each day, if demand is by shift.
    #[doc(hidden)]
    pub fn by_shift(&self) -> Option<Vec<Option<&[u32]>>> {
        let lists = self.file.demand.by_shift.as_ref()?;
        Some(self.file.shifts.iter().map(|it| lists.get(&it.name).map(Vec::as_slice)).collect())
    }
}
