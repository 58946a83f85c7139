//! A scenario as it is stored and edited. It may break any rule; see `docs/format.md` for each field.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};

use crate::{Assignment, Booking, Clock, Date, MINUTES_PER_DAY, Weekday};

/// The format version that this release writes.
pub const VERSION: u32 = 1;

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Declares a group of stored fields. Those after `optional` are left out of a file when unset.
///
/// A released field keeps its type, so what it has no room for goes in one of the `companions`.
/// `field: Type => method` then writes what that method of `paired.rs` makes of the two.
macro_rules! stored {
    (
        $(#[$doc:meta])* $name:ident { $($field:ident: $kind:ty $(=> $whole:ident)?,)* }
        optional { $($extra:ident: $extra_kind:ty $(=> $extra_whole:ident)?,)* }
        $(companions { $($companion:ident: $companion_kind:ty,)* })?
    ) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default, PartialEq)]
        #[non_exhaustive]
        pub struct $name {
            $(pub $field: $kind,)*
            $(pub $extra: $extra_kind,)*
            $($($companion: $companion_kind,)*)?
        }

        impl Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use serde::ser::SerializeStruct;
                let always: &[&str] = &[$(stringify!($field)),*];
                let given = always.len() $(+ usize::from(!is_default(&self.$extra)))*;
                let mut group = serializer.serialize_struct(stringify!($name), given)?;
                $(group.serialize_field(stringify!($field), stored!(@written self.$field $($whole)?))?;)*
                $(if !is_default(&self.$extra) {
                    let value = stored!(@written self.$extra $($extra_whole)?);
                    group.serialize_field(stringify!($extra), value)?;
                })*
                group.end()
            }
        }
    };
    (@written $group:ident.$field:ident) => { &$group.$field };
    (@written $group:ident.$field:ident $whole:ident) => { &$group.$whole() };
}

mod paired;
// After the macro, which they use.
mod kept_rota;
mod team;

#[doc(hidden)]
pub use kept_rota::{KeptLine, KeptProof, KeptRota, KeptShift, Origin, Task};
#[doc(hidden)]
pub use paired::{BreakTime, Length};
pub use team::{
    Absence, FixedShift, Member, Previous, Published, Share, Terms, Unavailable, Upset, Wish,
};

stored! {
    /// The whole file.
    ScenarioFile {
        version: Version,
        period_minutes: u32,
        demand: Demand,
        shifts: Vec<Shift>,
    } optional {
        name: String,
        starts_at: Clock,
        first_weekday: Option<Weekday>,
        first_date: Option<Date>,
        cyclic: Option<bool>,
        overhang: bool,
        opening_hours: Vec<OpeningHours>,
        pay: Pay,
        limits: Limits,
        allow_shortage: bool,
        people: Vec<String>,
        named_crews: Vec<NamedCrew>,
        adjusted_plan: Option<Vec<Assignment>> => adjusted,
        team_rules: Terms,
        team: Option<Vec<Member>>,
        previous: Option<Previous>,
        published: Option<Published>,
        rota: Option<KeptRota>,
    } companions {
        adjusted_bookings: Vec<Booking>,
    }
}

stored! {
    /// A stretch in which the place is open. It may pass midnight, and is 24 hours if its ends are the same.
    OpeningHours {
        from: Clock,
        to: Clock,
    } optional {
        weekdays: Option<Vec<Weekday>>,
    }
}

stored! {
    /// People needed, or customers and a target.
    Demand {} optional {
        required: Option<Vec<u32>> => written_people,
        arrivals: Option<Vec<f64>>,
        handle_seconds: Option<HandleSeconds>,
        patience_seconds: Option<f64>,
        target: Target,
        carry_queue: bool,
        concurrency: Option<f64>,
        round_once: bool,
        shrinkage: f64,
        min_staff: u32,
        closed_when_empty: bool,
        by_shift: Option<BTreeMap<String, Vec<u32>>>,
        skills: BTreeMap<String, u32>,
        short_cost: Option<f64>,
        spare_cost: Option<f64>,
    } companions {
        unrounded: Vec<f64>,
    }
}

stored! {
    /// The service to reach in every period.
    Target {} optional {
        max_delay_probability: Option<f64>,
        service_level: Option<f64>,
        within_seconds: Option<f64>,
        max_mean_wait_seconds: Option<f64>,
        max_abandon: Option<f64>,
        max_occupancy: Option<f64>,
    }
}

stored! {
    /// A shift type. Durations are in minutes. With a range of lengths, `minutes` is the shortest.
    Shift {
        name: String,
        starts: Starts,
        minutes: u32 => length,
    } optional {
        days: Option<Vec<u32>>,
        handover_minutes: u32,
        cost: Option<f64>,
        hourly_rate: Option<f64>,
        breaks: Vec<Break>,
        min_gap_minutes: u32,
        max_gap_minutes: Option<u32>,
        min_staff: u32,
        max_staff: Option<u32>,
        min_total: Option<u32>,
        max_total: Option<u32>,
        max_share: Option<f64>,
        fixed_crews: Vec<FixedCrew>,
        not_followed_by: Vec<String>,
        max_in_a_row: Option<u32>,
    } companions {
        longest_and_every: Option<(u32, u32)>,
    }
}

stored! {
    /// A break, and when it may start in minutes after the shift does; 0 for a time on the clock.
    Break {
        name: String,
        minutes: u32,
        earliest: u32 => opens,
        latest: u32 => closes,
    } optional {
        latest_before_end: Option<u32>,
        over_minutes: Option<u32>,
        unpaid: bool,
        off_site: bool,
    } companions {
        earliest_clock: Option<Clock>,
        latest_clock: Option<Clock>,
    }
}

stored! {
    /// The crew that starts `start` minutes after the horizon does has exactly `count` people.
    FixedCrew {
        start: u32 => begins,
        count: u32,
    } optional {
        minutes: Option<u32>,
    } companions {
        minutes_early: u32,
    }
}

stored! {
    /// The next `count` names in `people` belong to this crew.
    NamedCrew {
        shift: String,
        start: u32 => begins,
        count: u32,
    } optional {
        minutes: Option<u32>,
    } companions {
        minutes_early: u32,
    }
}

stored! {
    /// Hourly pay, for shift types with no `cost`. Premiums are shares of the rate.
    Pay {} optional {
        hourly_rate: Option<f64>,
        night_premium: f64,
        night_from: Option<Clock>,
        night_to: Option<Clock>,
        weekend_premium: f64,
        currency: String,
    }
}

stored! {
    /// Limits over all crews.
    Limits {} optional {
        max_staff: Option<u32>,
        max_on_break: Option<u32>,
        max_crews: Option<u32>,
        max_present: Option<u32>,
    }
}

/// Always written as [`VERSION`]: reading brings older files up to date.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Version;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(VERSION)
    }
}

/// Mean time to serve one customer.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum HandleSeconds {
    /// The same all the time.
    Constant(f64),
    /// One per period.
    PerPeriod(Vec<f64>),
}

/// The clock times at which a shift type may start.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Starts {
    /// These times.
    List(Vec<Clock>),
    /// Evenly spaced times, both ends included; may pass midnight.
    Range { from: Clock, to: Clock, every_minutes: u32 },
}

impl Default for Starts {
    fn default() -> Self {
        Self::List(Vec::new())
    }
}

impl Starts {
    /// Every start time.
    pub fn clocks(&self) -> Vec<Clock> {
        match *self {
            Self::List(ref clocks) => clocks.clone(),
            Self::Range { from, to, every_minutes } => (0..=from.until(to))
                .step_by(every_minutes.max(1) as usize)
                .map(|minutes| from.after(minutes))
                .collect(),
        }
    }
}

impl Demand {
    /// Internal. The fewest people on duty in each period, whatever its demand asks for.
    #[doc(hidden)]
    pub fn floors(&self) -> Vec<u32> {
        let is_empty = |period: usize| match (&self.required, &self.arrivals) {
            (Some(people), _) => people[period] == 0,
            (_, customers) => customers.as_ref().is_some_and(|customers| customers[period] == 0.0),
        };
        let floor =
            |period| if self.closed_when_empty && is_empty(period) { 0 } else { self.min_staff };
        (0..self.periods()).map(floor).collect()
    }

    /// The length of the list of demand, which sets the horizon.
    pub fn periods(&self) -> usize {
        let required = self.required.as_ref().map(Vec::len);
        required.or(self.arrivals.as_ref().map(Vec::len)).unwrap_or(0)
    }
}

impl Shift {
    /// Internal. Its `max_share` in ten-thousandths, rounded down, unless that is no limit.
    #[doc(hidden)]
    pub fn share_parts(&self) -> Option<u32> {
        // Without the nudge, 0.29 would come out as 2,899.
        let parts = (self.max_share? * f64::from(Self::WHOLE_SHARE) + 1e-6) as u32;
        (parts < Self::WHOLE_SHARE).then_some(parts)
    }

    /// Internal. The [`Self::share_parts`] that make up all hours.
    #[doc(hidden)]
    pub const WHOLE_SHARE: u32 = 10_000;
}

impl Break {
    /// Internal. Whether a shift of this length takes it.
    #[doc(hidden)]
    pub fn is_taken_in(&self, minutes: u32) -> bool {
        self.over_minutes.is_none_or(|over| minutes > over)
    }

    /// Internal. Whether its time is paid.
    #[doc(hidden)]
    pub fn is_paid(&self) -> bool {
        !self.unpaid && !self.off_site
    }
}

impl ScenarioFile {
    /// Internal. The number of periods in the horizon, however demand is given.
    #[doc(hidden)]
    pub fn periods(&self) -> usize {
        let Some(lists) = &self.demand.by_shift else { return self.demand.periods() };
        let days = lists.values().map(Vec::len).max().unwrap_or(0);
        days * (MINUTES_PER_DAY / self.period_minutes.max(1)) as usize
    }

    /// Internal. Whether a shift may run past the end of a horizon that is not cyclic.
    #[doc(hidden)]
    pub fn may_run_past_the_end(&self) -> bool {
        self.overhang || self.team.is_some() || self.demand.by_shift.is_some()
    }

    /// Whether a shift may begin before a horizon that is not cyclic. By shift, it would belong to no day.
    pub(crate) fn may_begin_early(&self) -> bool {
        self.overhang && self.demand.by_shift.is_none()
    }

    /// Internal. The weekday of the first period, from `first_date` if there is one.
    #[doc(hidden)]
    pub fn weekday(&self) -> Weekday {
        self.first_date.map(Date::weekday).or(self.first_weekday).unwrap_or_default()
    }

    /// The file's text.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("every key is a string") + "\n"
    }
}
