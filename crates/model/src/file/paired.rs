//! Stored values that outgrew a released field, and so are kept as that field and a companion.
//!
//! Each is read and set whole here. A program that sets only the released field is obeyed too.

use serde::Serialize;

use super::{Break, Demand, FixedCrew, NamedCrew, ScenarioFile, Shift};
use crate::plan::Figure;
use crate::{Assignment, Booking, Clock};

/// Internal. A shift type's `minutes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
pub enum Length {
    Fixed(u32),
    /// Evenly spaced lengths, from `from` up to at most `to`.
    Range {
        from: u32,
        to: u32,
        every_minutes: u32,
    },
}

impl Default for Length {
    fn default() -> Self {
        Self::Fixed(0)
    }
}

/// Internal. One end of a break's window.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
pub enum BreakTime {
    /// Minutes after the shift starts.
    After(u32),
    /// The same time of day for every start.
    At(Clock),
}

impl Default for BreakTime {
    fn default() -> Self {
        Self::After(0)
    }
}

impl BreakTime {
    fn joined(minutes: u32, clock: Option<Clock>) -> Self {
        clock.filter(|_| minutes == 0).map_or(Self::After(minutes), Self::At)
    }

    fn parts(self) -> (u32, Option<Clock>) {
        match self {
            Self::After(minutes) => (minutes, None),
            Self::At(clock) => (0, Some(clock)),
        }
    }
}

#[doc(hidden)]
impl Shift {
    /// Internal. Its `minutes`, as the file has them.
    pub fn length(&self) -> Length {
        match self.longest_and_every {
            None => Length::Fixed(self.minutes),
            Some((to, every_minutes)) => Length::Range { from: self.minutes, to, every_minutes },
        }
    }

    /// Internal. Sets [`Self::length`].
    pub fn set_length(&mut self, length: Length) {
        (self.minutes, self.longest_and_every) = match length {
            Length::Fixed(minutes) => (minutes, None),
            Length::Range { from, to, every_minutes } => (from, Some((to, every_minutes))),
        };
    }

    /// Internal. Every length, shortest first.
    pub fn lengths(&self) -> impl Iterator<Item = u32> + Clone + use<> {
        let (longest, every) = self.longest_and_every.unwrap_or((self.minutes, 1));
        (self.minutes..=longest).step_by(every.max(1) as usize)
    }

    /// Internal. Its length, unless it has several.
    pub fn only_length(&self) -> Option<u32> {
        self.lengths().nth(1).is_none().then_some(self.minutes)
    }

    /// Internal. Whether an assignment says which length it has.
    pub fn has_range(&self) -> bool {
        self.longest_and_every.is_some()
    }
}

#[doc(hidden)]
impl Break {
    /// Internal. Its `earliest`, as the file has it.
    pub fn opens(&self) -> BreakTime {
        BreakTime::joined(self.earliest, self.earliest_clock)
    }

    /// Internal. Its `latest`, as the file has it.
    pub fn closes(&self) -> BreakTime {
        BreakTime::joined(self.latest, self.latest_clock)
    }

    /// Internal. Sets [`Self::opens`].
    pub fn set_opens(&mut self, time: BreakTime) {
        (self.earliest, self.earliest_clock) = time.parts();
    }

    /// Internal. Sets [`Self::closes`].
    pub fn set_closes(&mut self, time: BreakTime) {
        (self.latest, self.latest_clock) = time.parts();
    }

    /// Internal. Whether either end of its window is a time of day.
    pub fn is_by_the_clock(&self) -> bool {
        [self.opens(), self.closes()].iter().any(|time| matches!(time, BreakTime::At(_)))
    }
}

#[doc(hidden)]
impl Demand {
    /// Internal. Its `required` with their fractions. The field has them rounded up.
    pub fn people(&self) -> Option<Vec<f64>> {
        let whole = self.required.as_ref()?;
        let unrounded = if self.unrounded.len() == whole.len() { &self.unrounded[..] } else { &[] };
        let exact = |(period, &people): (usize, &u32)| {
            let kept = unrounded.get(period).filter(|exact| exact.ceil() as u32 == people);
            kept.copied().unwrap_or(people.into())
        };
        Some(whole.iter().enumerate().map(exact).collect())
    }

    /// Internal. Sets [`Self::people`].
    pub fn set_people(&mut self, people: Option<Vec<f64>>) {
        self.required = people.as_ref().map(|all| all.iter().map(|it| it.ceil() as u32).collect());
        self.unrounded =
            people.filter(|all| all.iter().any(|it| it.fract() > 0.0)).unwrap_or_default();
    }

    pub(super) fn written_people(&self) -> Vec<Figure> {
        self.people().into_iter().flatten().map(Figure).collect()
    }
}

#[doc(hidden)]
impl ScenarioFile {
    /// Internal. Its `adjusted_plan`, with lengths, names and starts before the horizon.
    pub fn adjusted(&self) -> Option<Vec<Booking>> {
        let rows = self.adjusted_plan.as_ref()?;
        let is_current = Assignment::all(&self.adjusted_bookings) == *rows;
        Some(if is_current { self.adjusted_bookings.clone() } else { Booking::all(rows) })
    }

    /// Internal. Sets [`Self::adjusted`].
    pub fn set_adjusted(&mut self, bookings: Option<Vec<Booking>>) {
        self.adjusted_plan = bookings.as_deref().map(Assignment::all);
        self.adjusted_bookings =
            bookings.filter(|all| !all.iter().all(Booking::is_plain)).unwrap_or_default();
    }
}

macro_rules! signed_start {
    ($($name:ident),*) => {$(
        #[doc(hidden)]
        impl $name {
            /// Internal. Its `start`, which is negative before the horizon. The field has 0 then.
            pub fn begins(&self) -> i32 {
                match self.start {
                    0 => 0_i32.saturating_sub_unsigned(self.minutes_early),
                    start => 0_i32.saturating_add_unsigned(start),
                }
            }

            /// Internal. Sets [`Self::begins`].
            pub fn set_begins(&mut self, start: i32) {
                self.start = start.max(0).unsigned_abs();
                self.minutes_early = start.min(0).unsigned_abs();
            }
        }
    )*};
}

signed_start!(FixedCrew, NamedCrew);
