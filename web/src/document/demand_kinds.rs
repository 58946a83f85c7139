//! Switching between the three ways to state demand. The other two are set aside, so that going back loses nothing.

use shiftline_model::file::{Demand, HandleSeconds, ScenarioFile};
use shiftline_model::{Clock, MAX_DAYS, MINUTES_PER_DAY, Scenario};

use super::dates::WEEK;
use super::horizon::{self, Horizon};
use super::{Document, by_shift, joined, shifts};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Staff,
    Customers,
    ByShift,
}

impl Kind {
    pub fn of(demand: &Demand) -> Self {
        match (&demand.by_shift, &demand.arrivals) {
            (Some(_), _) => Self::ByShift,
            (_, Some(_)) => Self::Customers,
            _ => Self::Staff,
        }
    }
}

const AS_CUSTOMERS: &str = "Your staff numbers now count as customers, with a guessed time to serve and target. \
                            Replace them, or switch back.";

impl Document {
    /// Customers and shifts become the staff that they need; staff numbers carry over as they are, in case
    /// they were customers all along.
    pub fn switch_demand(&mut self, kind: Kind) -> Option<String> {
        if kind == Kind::of(&self.file.demand) {
            return None;
        }
        self.forget("demand.");
        self.forget_periods();
        let earlier = self.set_demand_aside(kind);
        let is_guess = kind == Kind::Customers && earlier.is_none();
        let losses = self.keeping_team(|document| {
            let file = &mut document.file;
            let before = file.demand.clone();
            match (earlier, kind) {
                (Some(earlier), _) => restore(file, &earlier),
                (None, Kind::ByShift) => begin_by_shift(file),
                (None, _) => {
                    let by_period =
                        document.third_demand.as_ref().filter(|_| before.by_shift.is_some());
                    let onto = by_period.map(|earlier| horizon_after_switch(file, earlier));
                    convert(file, kind);
                    onto.into_iter().for_each(|onto| horizon::set(file, onto));
                }
            }
            let after = &mut file.demand;
            (after.shrinkage, after.min_staff, after.closed_when_empty) =
                (before.shrinkage, before.min_staff, before.closed_when_empty);
            (after.skills, after.short_cost, after.spare_cost) =
                (before.skills, before.short_cost, before.spare_cost);
        });
        let is_guess = is_guess && !is_blank(&self.file.demand);
        joined([is_guess.then(|| AS_CUSTOMERS.into()), losses])
    }

    /// Keeps a copy of the demand, and gives back what was set aside of the kind that is to replace it.
    pub(super) fn set_demand_aside(&mut self, next: Kind) -> Option<ScenarioFile> {
        let now = horizon::demand_alone(&self.file);
        let mut others: Vec<_> = self.other_demand.take().into_iter().collect();
        others.extend(self.third_demand.take());
        others.retain(|other| Kind::of(&other.demand) != Kind::of(&now.demand));
        let earlier = others.iter().position(|other| Kind::of(&other.demand) == next);
        let earlier = earlier.map(|index| others.remove(index));
        (self.other_demand, self.third_demand) = (Some(now), others.pop());
        earlier.filter(|earlier| earlier.demand != blank_like(&earlier.demand))
    }

    pub(super) fn demands_set_aside(&mut self) -> impl Iterator<Item = &mut ScenarioFile> {
        self.other_demand.iter_mut().chain(&mut self.third_demand)
    }
}

fn is_blank(demand: &Demand) -> bool {
    horizon::values(demand).iter().all(|&value| value == 0.0)
}

/// The demand of a new scenario, which is not worth going back to.
fn blank_like(demand: &Demand) -> Demand {
    let mut blank = Demand::default();
    blank.required = Some(vec![0; demand.periods()]);
    blank
}

/// Demand by shift has whole days, and may have more of them. Neither was the user's own change, so other
/// demand gets the horizon of the `earlier` one back, unless the days have been changed since.
fn horizon_after_switch(file: &ScenarioFile, earlier: &ScenarioFile) -> Horizon {
    let (now, then) = (Horizon::of(file), Horizon::of(earlier));
    let days =
        if earlier.demand.by_shift.is_some() { now.days() } else { now.days().min(MAX_DAYS) };
    match file.demand.by_shift.is_some() || earlier.demand.by_shift.is_some() {
        false => now,
        true if then.days().min(MAX_DAYS) == days => then.with_period(now.period),
        true => Horizon { minutes: days * MINUTES_PER_DAY, ..now },
    }
}

fn restore(file: &mut ScenarioFile, earlier: &ScenarioFile) {
    let onto = horizon_after_switch(file, earlier);
    if earlier.demand.by_shift.is_some() && file.shifts.is_empty() {
        by_shift::add_ward_shifts(file);
    }
    horizon::set_from(file, onto, earlier);
}

/// One person on each shift. With no shift types yet, it is a ward's week.
fn begin_by_shift(file: &mut ScenarioFile) {
    let mut days = horizon::days(file);
    if file.shifts.is_empty() {
        by_shift::add_ward_shifts(file);
        (file.starts_at, file.cyclic) = (Clock::default(), Some(false));
        days = if days == 1 { WEEK } else { days };
    }
    let lists = file.shifts.iter().map(|shift| (shift.name.clone(), vec![1; days as usize]));
    file.demand = Demand::default();
    file.demand.by_shift = Some(lists.collect());
}

fn convert(file: &mut ScenarioFile, kind: Kind) {
    let mut demand = Demand::default();
    let people = match Kind::of(&file.demand) {
        Kind::Staff => None,
        Kind::Customers => Some(staff_for_customers(file)),
        Kind::ByShift => {
            let mut people = by_shift::on_duty(file);
            people.truncate(MAX_DAYS as usize * horizon::periods_per_day(file));
            Some(people)
        }
    };
    if kind == Kind::Staff {
        demand.required = people;
    } else {
        let as_customers = people.map(|people| people.into_iter().map(f64::from).collect());
        demand.arrivals = as_customers.or_else(|| file.demand.people());
        demand.handle_seconds = Some(HandleSeconds::Constant(180.0));
        (demand.target.service_level, demand.target.within_seconds) = (Some(0.8), Some(20.0));
    }
    file.demand = demand;
}

fn staff_for_customers(file: &ScenarioFile) -> Vec<u32> {
    let mut bare = Document::empty().file;
    (bare.period_minutes, bare.demand) = (file.period_minutes, file.demand.clone());
    (bare.demand.shrinkage, bare.demand.min_staff) = (0.0, 0);
    shifts::add(&mut bare);
    let staffed = Scenario::new(bare).map(|scenario| scenario.required().to_vec());
    let rounded = |_| horizon::values(&file.demand).iter().map(|it| it.ceil() as u32).collect();
    staffed.unwrap_or_else(rounded)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::by_shift::tests::ward;
    use crate::document::examples::EXAMPLES;
    use crate::document::people::tests::clinic;

    const KINDS: [Kind; 3] = [Kind::Staff, Kind::Customers, Kind::ByShift];

    #[test]
    fn customers_become_the_staff_they_need_and_come_back_on_other_periods() {
        let mut document = EXAMPLES[0].document();
        document.switch_demand(Kind::Staff);
        assert_eq!(document.file.demand.required.as_ref().unwrap()[..6], [9, 9, 8, 8, 7, 6]);
        document.set_period(30);
        document.switch_demand(Kind::Customers);
        assert_eq!(horizon::values(&document.file.demand)[..3], [294.0, 294.0, 288.0]);
    }

    #[test]
    fn any_round_of_the_kinds_is_valid_and_comes_back_to_the_same_scenario() {
        let mut year = ward();
        year.set_days(371);
        let examples = EXAMPLES.iter().map(|example| example.document());
        for start in examples.chain([ward(), clinic(), year]) {
            for (first, second) in KINDS.into_iter().flat_map(|one| KINDS.map(|other| (one, other)))
            {
                let mut document = start.clone();
                for kind in [first, second, Kind::of(&start.file.demand)] {
                    document.switch_demand(kind);
                    assert_eq!(Kind::of(&document.file.demand), kind);
                    document.check().unwrap();
                }
                assert_eq!(document.file, start.file, "by {first:?} and {second:?}");
            }
        }
    }

    #[test]
    fn shifts_become_the_staff_on_duty_and_follow_what_happens_to_shift_types_meanwhile() {
        let mut document = ward();
        document.switch_demand(Kind::Staff);
        let staff = horizon::values(&document.file.demand);
        assert_eq!(
            [6, 7, 15, 23, 30, 5 * 24 + 7].map(|at| staff[at]),
            [0.0, 5.0, 4.0, 3.0, 3.0, 3.0]
        );
        document.rename_shift(0, "Morning".into()).unwrap();
        document.remove_shift(1);
        shifts::add(&mut document.file);
        document.set_days(8);
        document.switch_demand(Kind::ByShift);
        let mondays = [0, 1, 2].map(|shift| by_shift::list(&document.file, shift)[7]);
        assert_eq!(mondays, [5, 3, 0]);
        document.check().unwrap();
    }
}
