//! The user's changes to hours, days and period length. A run of them all start from the demand before
//! the first, so that going there and back loses nothing.

use std::rc::Rc;

use shiftline_model::file::{OpeningHours, ScenarioFile};
use shiftline_model::{Clock, MINUTES_PER_DAY, Weekday};

use super::dates::Span;
use super::horizon::{self, Horizon};
use super::opening::{self, Week};
use super::{Document, joined, shifts};

impl Document {
    /// Returns a sentence on how the demand was carried over.
    pub fn set_period(&mut self, period: u32) -> String {
        let sentence = horizon::period_sentence(&self.file, period);
        self.forget_periods();
        self.reshape(Horizon::of(&self.file).with_period(period));
        sentence
    }

    pub fn set_hours(&mut self, from: Clock, to: Clock) -> Result<(), String> {
        let old = Horizon::of(&self.file);
        self.reshape(old.with_hours(from, to)?);
        if self.file.team.is_some() {
            if old.minutes < MINUTES_PER_DAY && self.file.opening_hours == hours_of(old) {
                self.file.opening_hours.clear();
            }
            close_outside_horizon(&mut self.file);
        }
        shifts::follow_hours(&mut self.file);
        Ok(())
    }

    pub fn set_opening_hours(&mut self, week: &Week) -> Result<(), String> {
        if week.iter().all(Vec::is_empty) {
            return Err("That would close every day. Type opening hours, such as 9-17.".into());
        }
        let mut edges = week.iter().flatten().flat_map(|&(from, to)| [from, to]);
        if let Some(odd) = edges.find(|edge| !edge.minutes().is_multiple_of(5)) {
            return Err(format!("{odd} cannot be planned for. Use a time that ends in 0 or 5."));
        }
        self.file.opening_hours = opening::entries(week);
        shifts::follow_hours(&mut self.file);
        Ok(())
    }

    pub fn set_days(&mut self, days: u32) -> Option<String> {
        self.set_span(Span { days, ..Span::of(&self.file) })
    }

    /// A date moves to that weekday of its week. With no date, demand by period only gets new labels.
    pub fn set_first_weekday(&mut self, weekday: Weekday) -> Option<String> {
        let span = Span::of(&self.file);
        if span.first_date.is_none() && self.file.demand.by_shift.is_none() {
            self.file.first_weekday = Some(weekday);
            let by_period = self.demands_set_aside().filter(|it| it.demand.by_shift.is_none());
            by_period
                .for_each(|other| (other.first_date, other.first_weekday) = (None, Some(weekday)));
            return None;
        }
        let later = weekday.days_after_monday() as i32 - span.weekday.days_after_monday() as i32;
        self.set_span(
            Span { weekday, ..span }.starting(span.first_date.and_then(|it| it.after(later))),
        )
    }

    /// Demand stays on its dates, or else on its weekdays. Says if there are days whose demand the user never
    /// gave, and what the team lost.
    pub fn set_span(&mut self, span: Span) -> Option<String> {
        let now = Span::of(&self.file);
        if span == now {
            return None;
        }
        let mut repeats_days = false;
        let losses = self.keeping_team(|document| {
            let mut next = Horizon::of(&document.file);
            if span.days != now.days {
                next = document.hours_for_days(span.days);
            }
            if now.first_date.is_some() && document.before_reshaping().first_date.is_none() {
                // Only since then has the demand had dates to stay on.
                document.reshaped.take_if(|_| span.first_date != now.first_date);
            }
            let original = document.before_reshaping();
            repeats_days = span.days != now.days && span.days > horizon::days(&original);
            if (span.first_date, span.weekday) != (now.first_date, now.weekday) {
                document.forget("first_date");
                document.file.first_date = span.first_date;
                document.file.first_weekday = Some(span.weekday);
            }
            document.forget_periods();
            document.reshape_from(original, next);
        });
        let repeated =
            "The new days repeat the demand that you had. Hours when you are closed need nobody.";
        joined([
            (repeats_days && self.file.demand.by_shift.is_none()).then(|| repeated.into()),
            losses,
        ])
    }

    /// The horizon for that many days. The hours of a single day become opening hours, and the other way round.
    fn hours_for_days(&mut self, days: u32) -> Horizon {
        let now = Horizon::of(&self.file);
        if now.minutes < MINUTES_PER_DAY {
            // Hours that were closed on the way here stay closed.
            self.reshaped = None;
            self.file.demand.closed_when_empty = true;
            close_outside_horizon(&mut self.file);
        }
        let original = Horizon::of(&self.before_reshaping());
        let mut next = now.with_days(days);
        if days == 1 && original.days() == 1 {
            next = next.with_hours(original.starts_at, original.ends_at()).unwrap_or(next);
        }
        let is_bounded = !self.file.overhang && self.file.team.is_none();
        if days == 1 && self.file.opening_hours == hours_of(next) && is_bounded {
            // The day itself says them again.
            self.file.opening_hours.clear();
        }
        self.forget("open.");
        next
    }

    fn reshape(&mut self, horizon: Horizon) {
        self.reshape_from(self.before_reshaping(), horizon);
    }

    fn reshape_from(&mut self, original: ScenarioFile, horizon: Horizon) {
        horizon::set_from(&mut self.file, horizon, &original);
        self.reshaped = Some(Rc::new([original, horizon::demand_alone(&self.file)]));
    }

    fn before_reshaping(&self) -> ScenarioFile {
        let now = horizon::demand_alone(&self.file);
        match self.reshaped.as_deref() {
            Some([original, latest]) if *latest == now => original.clone(),
            _ => now,
        }
    }
}

/// The hours of a horizon within one day, as the opening hours of every day.
/// Makes the hours of a part of a day its opening hours. A team needs that, since its shifts may otherwise run
/// past the horizon's end.
pub fn close_outside_horizon(file: &mut ScenarioFile) {
    let horizon = Horizon::of(file);
    if horizon.minutes < MINUTES_PER_DAY && file.opening_hours.is_empty() && !file.overhang {
        file.opening_hours = hours_of(horizon);
    }
}

fn hours_of(horizon: Horizon) -> Vec<OpeningHours> {
    opening::entries(&opening::every_day(&[(horizon.starts_at, horizon.ends_at())]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::adjust;
    use crate::document::demand_kinds::Kind;
    use crate::document::examples::EXAMPLES;

    fn at(hour: u32) -> Clock {
        Clock::from_minutes(hour * 60)
    }

    #[test]
    fn changing_the_horizon_and_changing_it_back_loses_nothing() {
        let mut document = EXAMPLES[0].document();
        let demand = document.file.demand.clone();
        document.set_hours(at(8), at(0)).unwrap();
        document.set_period(240);
        document.set_period(60);
        document.set_hours(at(0), at(0)).unwrap();
        assert_eq!(document.file.demand, demand);
        horizon::change_values(&mut document.file.demand, [(0, 1.0)]);
        document.set_days(2);
        assert_eq!(horizon::values(&document.file.demand)[24], 1.0);
    }

    #[test]
    fn opening_hours_and_fixed_crews_come_back_from_a_week() {
        let mut document = EXAMPLES[0].document();
        adjust::fix_crew(&mut document.file, 0, (8 * 60, None), Some(3));
        let place = |document: &Document| {
            (Horizon::of(&document.file), document.file.shifts[0].fixed_crews[0].start / 60)
        };
        document.set_hours(at(6), at(18)).unwrap();
        let day = Horizon { starts_at: at(6), period: 60, minutes: 12 * 60 };
        assert_eq!(place(&document), (day, 2));
        document.set_days(7);
        assert_eq!(
            place(&document),
            (Horizon { starts_at: at(0), minutes: 7 * 24 * 60, ..day }, 8)
        );
        assert!(document.file.demand.closed_when_empty);
        assert_eq!(opening::week(&document.file), opening::every_day(&[(at(6), at(18))]));
        document.set_days(1);
        assert_eq!(place(&document), (day, 2));
        assert_eq!(document.file.opening_hours, []);
    }

    #[test]
    fn every_field_for_shapes_outlasts_a_run_of_changes_and_their_way_back() {
        let sample = include_bytes!("../../../tests/stored/scenario-1-shapes.json");
        let mut document = Document::read(sample).unwrap().0;
        let file = document.file.clone();
        let Horizon { starts_at, period, .. } = Horizon::of(&file);
        document.set_period(15);
        document.set_days(92);
        document.set_hours(at(4), at(4)).unwrap();
        document.check_edited().unwrap();
        document.set_hours(starts_at, starts_at).unwrap();
        document.set_days(horizon::days(&file));
        document.set_period(period);
        let kind = Kind::of(&file.demand);
        for kind in [Kind::Staff, Kind::Customers, kind] {
            document.switch_demand(kind);
        }
        document.check_edited().unwrap();
        assert_eq!(document.file, file);
    }
}
