//! A crew told in minutes, for code that has no use for periods.

use std::ops::Range;

use crate::pay::PayTable;
use crate::words::{duration, quoted};
use crate::{Booking, Crew, MINUTES_PER_DAY, Scenario};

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

#[doc(hidden)]
impl Scenario {
    /// Internal. The times of one of [`Self::crews`].
    pub fn crew_times(&self, crew: usize) -> CrewTimes {
        let (crew, steps) = (&self.crews[crew], &self.steps);
        let kind = &self.shift_types[crew.shift_type];
        let breaks =
            kind.breaks.iter().zip(kind.break_windows()).map(|(rule, starts)| BreakTimes {
                minutes: steps.duration(rule.length),
                earliest: steps.duration(*starts.start()),
                latest: steps.duration(*starts.end()),
                off_site: rule.off_site,
            });
        CrewTimes {
            shift: kind.shift,
            start: steps.minute(crew.start),
            minutes: steps.duration(kind.length),
            handover: steps.duration(kind.handover),
            paid: kind.paid_minutes,
            breaks: breaks.collect(),
            min_gap: steps.duration(kind.min_gap),
            max_gap: kind.max_gap.map(|gap| steps.duration(gap)),
        }
    }

    /// Internal. What each of [`Self::crews`] costs for a person with this `hourly_rate` of their own.
    pub fn crew_costs(&self, hourly_rate: Option<f64>) -> Vec<f64> {
        let cost = self.crew_cost();
        (0..self.crews.len()).map(|crew| cost(crew, hourly_rate)).collect()
    }

    /// Internal. The same for one crew at a time.
    pub fn crew_cost(&self) -> impl Fn(usize, Option<f64>) -> f64 {
        let pay = PayTable::new(&self.file, &self.steps);
        move |crew, hourly_rate| {
            let Crew { shift_type, start, .. } = self.crews[crew];
            pay.cost(&self.shift_types[shift_type], start, hourly_rate)
        }
    }

    /// Internal. One person in one of [`Self::crews`], with these breaks.
    pub fn booking(&self, crew: usize, breaks: Vec<u32>) -> Booking {
        let crew = &self.crews[crew];
        let kind = &self.shift_types[crew.shift_type];
        let (shift, start) = (kind.name.clone(), self.steps.minute(crew.start));
        let has_range = self.file.shifts[kind.shift].has_range();
        let minutes = has_range.then(|| self.steps.duration(kind.length));
        Booking { person: None, shift, start, minutes, count: 1, breaks }
    }

    /// Internal. The index of the crew that a booking is in.
    pub fn crew_of(&self, booking: &Booking) -> Option<usize> {
        let shift = self.file.shifts.iter().position(|shift| shift.name == booking.shift)?;
        self.crew_at(shift, booking.start, booking.minutes)
    }

    /// Internal. A crew in a message: `"Day" at 08:00`, with `for 6 h` if it has a range of lengths.
    pub fn crew_name(&self, crew: usize) -> String {
        let Booking { shift, start, minutes, .. } = self.booking(crew, Vec::new());
        let length = minutes.map(|minutes| format!(" for {}", duration(minutes)));
        format!("{} at {}{}", quoted(&shift), self.when_at(start), length.unwrap_or_default())
    }

    /// Internal. The indices into [`Self::shift_types`] of the forms of one of the file's `shifts`.
    pub fn forms_of(&self, shift: usize) -> Range<usize> {
        let first = |shift| self.shift_types.partition_point(|kind| kind.shift < shift);
        first(shift)..first(shift + 1)
    }

    /// Internal. The indices into [`Self::crews`] of the crews of one of the file's `shifts`.
    pub fn crews_of(&self, shift: usize) -> Range<usize> {
        let first = |form| self.crews.partition_point(|crew| crew.shift_type < form);
        let forms = self.forms_of(shift);
        first(forms.start)..first(forms.end)
    }

    /// The length may be left out if the file's shift type has only one.
    pub(crate) fn crew_at(&self, shift: usize, start: i32, minutes: Option<u32>) -> Option<usize> {
        let minutes = minutes.or(self.file.shifts[shift].only_length())?;
        let start = self.steps.starting_at(start)?;
        let is_as_long =
            |&form: &usize| self.steps.duration(self.shift_types[form].length) == minutes;
        self.forms_of(shift).filter(is_as_long).find_map(|form| {
            self.crews.binary_search_by_key(&(form, start), |it| (it.shift_type, it.start)).ok()
        })
    }
}
