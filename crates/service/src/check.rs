//! Whether some assignments keep a scenario's rules, when cover is judged by service.

use serde::{Deserialize, Serialize};
use shiftline_model::{Assignment, Booking, Fault, Recount, Scenario, Subject, recount_bookings};
use shiftline_queueing::Unsolved;

use crate::Declined;
use crate::day::Day;
use crate::report::misses;

/// The verdict on some assignments.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Checked {
    /// The faults of the recount. Under `carry_queue` it asks only for `demand.min_staff`.
    pub faults: Vec<Fault>,
    /// Under `carry_queue`, a sentence for each period that misses the target, or one for them all.
    pub missed: Vec<(Subject, String)>,
    /// Why cover was judged period by period in spite of `carry_queue`.
    pub declined: Option<Declined>,
}

impl Checked {
    /// Whether every rule is kept.
    pub fn is_valid(&self) -> bool {
        self.faults.is_empty() && self.missed.is_empty()
    }

    /// A sentence for each broken rule.
    pub fn messages(&self) -> impl Iterator<Item = &str> {
        let faults = self.faults.iter().map(|fault| fault.message.as_str());
        faults.chain(self.missed.iter().map(|(_, message)| message.as_str()))
    }
}

/// [`check_bookings`], for assignments.
pub fn check(
    scenario: &Scenario,
    assignments: &[Assignment],
    should_stop: &mut dyn FnMut() -> bool,
) -> Checked {
    check_bookings(scenario, &Booking::all(assignments), should_stop)
}

/// The recount, except that under `carry_queue` cover means meeting the target and the floor.
pub fn check_bookings(
    scenario: &Scenario,
    bookings: &[Booking],
    should_stop: &mut dyn FnMut() -> bool,
) -> Checked {
    let Recount { faults, on_duty, .. } = recount_bookings(scenario, bookings);
    let ordinary = Checked { faults, missed: Vec::new(), declined: None };
    // Where shortage is allowed, poor cover breaks no rule, however it is judged.
    let Some(day) = Day::carried(scenario).filter(|_| !scenario.allows_shortage()) else {
        return ordinary;
    };
    let missed = match day.service(&on_duty, should_stop) {
        Ok(periods) => misses(&periods, &day.target)
            .into_iter()
            .map(|miss| {
                let message = format!("At {}, {}.", scenario.when(miss.period), miss.words);
                (Subject::Period(miss.period), message)
            })
            .collect(),
        Err(cause @ Unsolved::Overloaded) => vec![(Subject::Total, Declined::from(cause).message)],
        Err(cause) => return Checked { declined: Some(cause.into()), ..ordinary },
    };
    let floor = scenario.with_required(scenario.floors());
    let faults = floor.map_or(ordinary.faults, |floor| recount_bookings(&floor, bookings).faults);
    Checked { faults, missed, declined: None }
}
