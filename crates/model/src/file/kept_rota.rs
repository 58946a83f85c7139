//! The rota that the page keeps with a scenario; see `docs/page-rota.md` for each field.
//!
//! It is a table of shifts and a list of numbers for each person, because the page copies and stores it
//! at every change. It may name people, days and shifts that the scenario no longer has.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{ScenarioFile, is_default};
use crate::{Booking, Date, MINUTES_PER_DAY};

stored! {
    /// Internal. Who works when, as the user last saw it.
    KeptRota {
        shifts: Vec<KeptShift>,
        lines: Vec<KeptLine>,
    } optional {
        first_date: Option<Date>,
        required: Option<Vec<u32>>,
        origin: Origin,
        made_for: String,
        proof: Option<KeptProof>,
        task: Option<Task>,
        from_day: u32,
        is_to_be_told: bool,
    }
}

stored! {
    /// Internal. A shift on any day. Its start is in minutes after that day's midnight.
    KeptShift {
        shift: String,
        start: i32,
    } optional {
        minutes: Option<u32>,
        breaks: Vec<u32>,
    }
}

stored! {
    /// Internal. For each day, 0 if it is off, or else a shift's place in the table, from 1.
    /// A day in `sick` has the shift that was lost. `before` is the line before the marked changes.
    KeptLine {
        person: String,
        days: Vec<u32>,
    } optional {
        locked: Vec<u32>,
        sick: Vec<u32>,
        before: Option<Vec<u32>>,
    }
}

stored! {
    /// Internal. No rota with the locked cells, and this shortage or less, has a lower score.
    KeptProof {
        shortage: u32,
        lower_bound: f64,
    } optional {
        is_optimal: bool,
    }
}

/// Internal. What last changed a kept rota.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Origin {
    #[default]
    Search,
    Mend,
    Hand,
}

/// Internal. What the solver has still to do to a kept rota.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Task {
    /// Keep every rule and fill every gap that can be, with the fewest changes.
    Mend,
    /// Make good only the cover that sickness took away.
    Cover,
    /// Solve all but the locked cells.
    Afresh,
    /// The same for longer, but keep this rota unless a better one is found.
    Improve,
}

impl KeptShift {
    fn of(file: &ScenarioFile, booking: &Booking) -> Self {
        let start = booking.start - midnight(file, booking.day());
        let Booking { shift, minutes, breaks, .. } = booking.clone();
        Self { shift, start, minutes, breaks }
    }

    /// Whether only the breaks differ, if anything does.
    pub fn is_like(&self, other: &Self) -> bool {
        (&self.shift, self.start, self.minutes) == (&other.shift, other.start, other.minutes)
    }

    /// As a row of a rota.
    pub fn booking(&self, file: &ScenarioFile, person: &str, day: usize) -> Booking {
        let Self { shift, start, minutes, breaks } = self.clone();
        let start = start.saturating_add(midnight(file, day));
        Booking { person: Some(person.to_owned()), shift, start, minutes, count: 1, breaks }
    }
}

/// In minutes after the horizon starts.
fn midnight(file: &ScenarioFile, day: usize) -> i32 {
    (day as i32).saturating_mul(MINUTES_PER_DAY as i32) - file.starts_at.minutes() as i32
}

impl KeptLine {
    pub fn is_sick(&self, day: usize) -> bool {
        self.sick.contains(&(day as u32))
    }

    pub fn is_locked(&self, day: usize) -> bool {
        self.locked.contains(&(day as u32))
    }
}

impl KeptRota {
    /// With these shifts and no marks. `days` is the length of each line.
    pub fn of(file: &ScenarioFile, days: usize, bookings: &[Booking]) -> Self {
        let mut rota = Self { first_date: file.first_date, ..Self::default() };
        let (mut numbers, mut lines) = (BTreeMap::new(), BTreeMap::new());
        for booking in bookings.iter().filter(|row| row.day() < days) {
            let Some(person) = &booking.person else { continue };
            let shift = KeptShift::of(file, booking);
            let key = (&booking.shift, shift.start, booking.minutes, &booking.breaks);
            let number = numbers.entry(key).or_insert_with(|| {
                rota.shifts.push(shift);
                rota.shifts.len() as u32
            });
            lines.entry(person).or_insert_with(|| vec![0; days])[booking.day()] = *number;
        }
        let line = |(person, days): (&String, _)| KeptLine {
            person: person.clone(),
            days,
            ..KeptLine::default()
        };
        rota.lines = lines.into_iter().map(line).collect();
        rota
    }

    /// Whether only `made_for` differs, if anything does.
    pub fn is_like(&self, other: &Self) -> bool {
        *other == Self { made_for: other.made_for.clone(), ..self.clone() }
    }

    pub fn has_locks(&self) -> bool {
        self.lines.iter().any(|line| !line.locked.is_empty())
    }

    pub fn line(&self, person: &str) -> Option<&KeptLine> {
        self.lines.iter().find(|line| line.person == person)
    }

    /// A person who has no line gets an empty one.
    pub fn line_mut(&mut self, person: &str) -> &mut KeptLine {
        let index = self.lines.iter().position(|line| line.person == person).unwrap_or_else(|| {
            self.lines.push(KeptLine { person: person.to_owned(), ..KeptLine::default() });
            self.lines.len() - 1
        });
        &mut self.lines[index]
    }

    /// The shift that a list of a line has on a day.
    pub fn shift(&self, days: &[u32], day: usize) -> Option<&KeptShift> {
        self.shifts.get((*days.get(day)? as usize).checked_sub(1)?)
    }

    /// The shift's place in the table, which gains it if need be.
    pub fn number(&mut self, shift: Option<&KeptShift>) -> u32 {
        let Some(shift) = shift else { return 0 };
        let index = self.shifts.iter().position(|other| other == shift).unwrap_or_else(|| {
            self.shifts.push(shift.clone());
            self.shifts.len() - 1
        });
        index as u32 + 1
    }

    /// Gives a person a shift on a day, or the day off.
    pub fn set(&mut self, file: &ScenarioFile, person: &str, day: usize, shift: Option<&Booking>) {
        let number = self.number(shift.map(|row| KeptShift::of(file, row)).as_ref());
        let days = &mut self.line_mut(person).days;
        days.resize(days.len().max(day + 1), 0);
        days[day] = number;
    }

    /// Only the days of sickness and the shifts that they took, which are part of the scenario.
    pub fn sickness(&self) -> Option<Self> {
        let mut rota = Self { first_date: self.first_date, ..Self::default() };
        let mut numbers = BTreeMap::new();
        for line in self.lines.iter().filter(|line| !line.sick.is_empty()) {
            let lost = |day| {
                let shift = self.shift(&line.days, day).filter(|_| line.is_sick(day));
                shift.map_or(0, |shift| {
                    *numbers.entry(line.days[day]).or_insert_with(|| {
                        rota.shifts.push(shift.clone());
                        rota.shifts.len() as u32
                    })
                })
            };
            let days = (0..line.days.len()).map(lost).collect();
            let (person, sick) = (line.person.clone(), line.sick.clone());
            rota.lines.push(KeptLine { person, days, sick, ..KeptLine::default() });
        }
        (!rota.lines.is_empty()).then_some(rota)
    }

    /// The line of someone who has left gives way to one that takes their name.
    pub fn rename_person(&mut self, old: &str, new: &str) {
        if old != new && self.line(old).is_some() {
            self.lines.retain(|line| line.person != new);
            new.clone_into(&mut self.line_mut(old).person);
        }
    }

    pub fn rename_shift(&mut self, old: &str, new: &str) {
        let named = self.shifts.iter_mut().filter(|shift| shift.shift == old);
        named.for_each(|shift| new.clone_into(&mut shift.shift));
    }
}

impl ScenarioFile {
    /// Internal. Its `rota`, unless that has no team or is for other dates.
    #[doc(hidden)]
    pub fn kept_rota(&self) -> Option<&KeptRota> {
        let is_current = |rota: &&KeptRota| {
            rota.first_date.zip(self.first_date).is_none_or(|(then, now)| then == now)
        };
        self.rota.as_ref().filter(is_current).filter(|_| self.team.is_some())
    }
}
