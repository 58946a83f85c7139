use std::collections::BTreeMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};
use shiftline_model::words::duration;
use shiftline_model::{Booking, Clock, MINUTES_PER_DAY, Scenario};

/// Internal. One person's shift, told so that it needs no scenario. Personal links store it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct WorkedShift {
    /// That of its shift type.
    pub name: String,
    /// In minutes after the horizon starts.
    pub start: i32,
    pub minutes: u32,
    /// The length less unpaid breaks.
    pub worked: u32,
    /// The length of the handover, which ends the shift.
    pub handover: u32,
    pub breaks: Vec<TakenBreak>,
}

/// Internal. A break, or the gap of a split shift.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TakenBreak {
    pub name: String,
    /// In minutes after the shift starts.
    pub after: u32,
    pub minutes: u32,
    pub off_site: bool,
}

impl TakenBreak {
    pub fn label(&self) -> String {
        if self.off_site { format!("{} (off site)", self.name) } else { self.name.clone() }
    }
}

impl WorkedShift {
    /// `None` if the scenario does not offer the booking's shift.
    pub fn new(scenario: &Scenario, booking: &Booking) -> Option<Self> {
        let crew = scenario.crew_of(booking)?;
        let times = scenario.crew_times(crew);
        let kind = &scenario.shift_types()[scenario.crews()[crew].shift_type];
        let rules = kind.breaks.iter().zip(&times.breaks);
        let breaks = rules.zip(&booking.breaks).map(|((named, rule), &after)| TakenBreak {
            name: named.name.clone(),
            // A rota that breaks rules may put a break anywhere.
            after: after.min(times.minutes.saturating_sub(rule.minutes)),
            minutes: rule.minutes,
            off_site: rule.off_site,
        });
        Some(Self {
            name: booking.shift.clone(),
            start: times.start,
            minutes: times.minutes,
            worked: times.paid,
            handover: times.handover,
            breaks: breaks.collect(),
        })
    }

    /// The shifts of a rota, by person and day.
    pub fn by_cell<'a>(
        scenario: &Scenario,
        rota: &'a [Booking],
    ) -> BTreeMap<(&'a str, usize), Self> {
        let cell = |row: &'a Booking| {
            Some(((row.person.as_deref()?, row.day()), Self::new(scenario, row)?))
        };
        rota.iter().filter_map(cell).collect()
    }

    pub fn end(&self) -> i32 {
        self.start + self.minutes as i32
    }

    /// Its rota day. One that begins before the horizon counts as the first day's.
    pub fn day(&self) -> u32 {
        self.start.max(0).unsigned_abs() / MINUTES_PER_DAY
    }

    /// When one of its breaks is, in minutes after the horizon starts.
    pub fn stretch_of(&self, taken: &TakenBreak) -> Range<i32> {
        let start = self.start + taken.after as i32;
        start..start + taken.minutes as i32
    }

    pub fn handover_start(&self) -> Option<i32> {
        (self.handover > 0).then(|| self.end() - self.handover as i32)
    }

    /// Each break and then the handover, with its name.
    pub fn pauses(&self) -> impl Iterator<Item = (String, Range<i32>)> {
        let breaks = self.breaks.iter().map(|taken| (taken.label(), self.stretch_of(taken)));
        breaks.chain(self.handover_start().map(|start| ("Handover".to_owned(), start..self.end())))
    }

    /// The stretches in which the person is there: more than one in a split shift.
    pub fn parts(&self) -> Vec<Range<i32>> {
        let gaps = || self.breaks.iter().filter(|it| it.off_site).map(|gap| self.stretch_of(gap));
        let starts = [self.start].into_iter().chain(gaps().map(|gap| gap.end));
        let ends = gaps().map(|gap| gap.start).chain([self.end()]);
        starts.zip(ends).map(|(start, end)| start..end).filter(|part| !part.is_empty()).collect()
    }
}

/// Internal. A shift's parts as they are written under a rota day: `11:00–14:00, 17:00–21:00`.
/// Where the clock alone would mislead, a few words follow.
pub fn hours_text(
    scenario: &Scenario,
    day: usize,
    parts: &[Range<i32>],
    time: impl Fn(Clock) -> String,
) -> String {
    let time = |minute| time(scenario.clock_at(minute));
    let part = |part: &Range<i32>| match part.len() as u32 {
        ..MINUTES_PER_DAY => format!("{}–{}", time(part.start), time(part.end)),
        minutes => format!("{} for {}", time(part.start), duration(minutes)),
    };
    let when = match parts.first().map_or(0, |first| scenario.day_at(first.start) - day as i32) {
        0 => "",
        1.. => " the next day",
        _ => " from the day before",
    };
    parts.iter().map(part).collect::<Vec<_>>().join(", ") + when
}
