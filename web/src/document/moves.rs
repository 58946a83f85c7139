//! Giving a shift to someone by hand, or moving it to another person or day.

use shiftline_model::words::quoted;
use shiftline_model::{Booking, MINUTES_PER_DAY, Scenario};
use shiftline_rota::kept::{nearest_crew, with_quiet_breaks};
use shiftline_rota::words;

use super::kept::Place;

/// What a place gets, and whether it is then locked.
pub type Change = (Place, Option<Booking>, bool);

/// The rota that is being changed.
#[derive(Clone, Copy)]
pub struct Moves<'a> {
    pub scenario: &'a Scenario,
    pub bookings: &'a [Booking],
    pub on_duty: &'a [u64],
}

impl<'a> Moves<'a> {
    pub fn at(self, place: &Place) -> Option<&'a Booking> {
        let is_there =
            |row: &&Booking| row.day() == place.day && row.person.as_ref() == Some(&place.person);
        self.bookings.iter().find(is_there)
    }

    /// Two shifts change places. A day that is only left empty is not locked.
    pub fn swap(self, from: &Place, to: &Place) -> Result<Vec<Change>, String> {
        let change = |(source, target): (&Place, &Place)| {
            let shift = self.at(source).map(|row| self.on_day(row, target.day)).transpose()?;
            self.give(target, shift.clone(), shift.is_some())
        };
        [(from, to), (to, from)].into_iter().map(change).collect()
    }

    /// Any rule may be broken, but a sick day holds the shift that it took.
    pub fn give(
        self,
        place: &Place,
        shift: Option<Booking>,
        locks: bool,
    ) -> Result<Change, String> {
        let line = self.scenario.file().kept_rota().and_then(|rota| rota.line(&place.person));
        if line.is_some_and(|line| line.is_sick(place.day)) {
            let day = words::day(self.scenario, place.day);
            return Err(format!(
                "{} is off sick on {day}. Take that mark off first.",
                place.person
            ));
        }
        Ok((place.clone(), shift, locks))
    }

    /// One more person in the crew.
    pub fn in_crew(self, crew: usize) -> Booking {
        with_quiet_breaks(self.scenario, crew, self.on_duty)
    }

    /// The same shift on a day, or the nearest of its type that is on offer then.
    fn on_day(self, row: &Booking, day: usize) -> Result<Booking, String> {
        let Some(crew) = self.scenario.crew_of(row).filter(|_| row.day() != day) else {
            return Ok(row.clone());
        };
        let times = self.scenario.crew_times(crew);
        let later = (day as i32 - row.day() as i32) * MINUTES_PER_DAY as i32;
        let ends = (times.start + later, times.end() + later);
        let crew = nearest_crew(self.scenario, times.shift, day, ends).ok_or_else(|| {
            let (name, day) = (quoted(&row.shift), words::day(self.scenario, day));
            format!("{name} is not worked on {day}. Choose another day, or change it under Shifts.")
        })?;
        Ok(self.in_crew(crew))
    }
}
