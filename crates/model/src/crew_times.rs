//! A crew told in minutes, for code that has no use for periods.

use crate::{Booking, MINUTES_PER_DAY, Scenario};

/// Internal. When one crew works. Every time is in minutes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CrewTimes {
    /// Index into the file's `shifts`.
    pub shift: usize,
    /// After the horizon starts; negative if it begins before that.
    pub start: i32,
    /// Whole length, breaks and handover included.
    pub minutes: u32,
    pub handover: u32,
    /// The length less unpaid breaks.
    pub paid: u32,
    /// Those that this crew takes, in order.
    pub breaks: Vec<BreakTimes>,
    /// Least work between one break's end and the next one's start.
    pub min_gap: u32,
    /// Most work between one break's end and the next one's start.
    pub max_gap: Option<u32>,
}

/// Internal. One break, and the starts that leave room for the others, after the shift starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BreakTimes {
    pub minutes: u32,
    pub earliest: u32,
    pub latest: u32,
    /// The gap of a split shift, in which the person is not there.
    pub off_site: bool,
}

impl CrewTimes {
    /// The rota day that it belongs to. One that begins before the horizon counts as the first day's.
    pub fn day(&self) -> usize {
        (self.start.max(0).unsigned_abs() / MINUTES_PER_DAY) as usize
    }

    /// When it ends, in minutes after the horizon starts.
    pub fn end(&self) -> i32 {
        self.start + self.minutes as i32
    }
}

impl Scenario {
    /// Internal. The grid on which all crews and breaks start and end. It divides a period.
    #[doc(hidden)]
    pub fn step_minutes(&self) -> u32 {
        self.period_minutes()
    }

    /// Internal. The times of one of [`Self::crews`].
    #[doc(hidden)]
    pub fn crew_times(&self, crew: usize) -> CrewTimes {
        let crew = &self.crews[crew];
        let kind = &self.shift_types[crew.shift_type];
        let breaks =
            kind.breaks.iter().zip(kind.break_windows()).map(|(rule, starts)| BreakTimes {
                minutes: self.minutes(rule.length),
                earliest: self.minutes(*starts.start()),
                latest: self.minutes(*starts.end()),
                off_site: false,
            });
        CrewTimes {
            shift: crew.shift_type,
            start: self.minutes(crew.start) as i32,
            minutes: self.minutes(kind.length),
            handover: self.minutes(kind.handover),
            paid: self.file.shifts[crew.shift_type].paid_minutes(),
            breaks: breaks.collect(),
            min_gap: self.minutes(kind.min_gap),
            max_gap: kind.max_gap.map(|gap| self.minutes(gap)),
        }
    }

    /// Internal. What each of [`Self::crews`] costs for a person with this `hourly_rate` of their own.
    #[doc(hidden)]
    pub fn crew_costs(&self, hourly_rate: Option<f64>) -> Vec<f64> {
        let pay = crate::pay::PayTable::new(&self.file);
        let shift = |crew: &crate::Crew| &self.file.shifts[crew.shift_type];
        self.crews.iter().map(|crew| pay.cost(shift(crew), crew.start, hourly_rate)).collect()
    }

    /// Internal. One person in one of [`Self::crews`], with these breaks.
    #[doc(hidden)]
    pub fn booking(&self, crew: usize, breaks: Vec<u32>) -> Booking {
        let crew = &self.crews[crew];
        let shift = self.shift_types[crew.shift_type].name.clone();
        let start = self.minutes(crew.start) as i32;
        Booking { person: None, shift, start, minutes: None, count: 1, breaks }
    }

    /// Internal. The index of the crew that a booking is in.
    #[doc(hidden)]
    pub fn crew_of(&self, booking: &Booking) -> Option<usize> {
        self.find_crew(&booking.shift, u32::try_from(booking.start).ok()?)
    }
}
