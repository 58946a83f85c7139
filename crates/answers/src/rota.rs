//! The answers for a scenario with a team, and the head count for one without.

use std::cell::Cell;

use shiftline_model::{Plan, Problems, Scenario};
use shiftline_rota::kept::{Revised, revise};
use shiftline_rota::{HeadCount, Hiring, Rota, Wording, solve_worded};
use shiftline_service::with_queue_carried;

use crate::{Answer, Deadline, Watch};

/// Kept back from the search for the last recount and the details: a share of the time, and at most
/// this many seconds for each day of each person.
const RESERVE: (f64, f64) = (0.2, 2e-5);
/// After showing a rota, the search has this many times as long before the next is shown.
const SEARCH_PER_SHOWING: f64 = 20.0;
/// The share of the time that the work before a search may take.
const PREPARATION: f64 = 0.3;
/// The share that a mend may take, since a second mend or a search may follow it.
const MEND: f64 = 0.5;

impl Deadline<'_> {
    /// The best rota, without its service.
    pub fn rota(self, scenario: &Scenario, on_plan: &mut dyn FnMut(&Plan)) -> Answer {
        let preparing = self.share(PREPARATION);
        let carried = with_queue_carried(scenario, &mut || preparing.has_passed());
        let Rota { plan, details, .. } =
            self.paced(carried.as_ref().unwrap_or(scenario), Wording::Fields, on_plan);
        Answer { details, ..plan.into() }
    }

    /// The page's next rota. A mend leaves the days before `today` alone if it can.
    pub fn revise(
        self,
        scenario: &Scenario,
        today: usize,
        on_progress: &mut dyn FnMut(&Revised),
    ) -> Revised {
        let preparing = self.share(PREPARATION);
        let carried = with_queue_carried(scenario, &mut || preparing.has_passed());
        let mut solve = |scenario: &Scenario, on_plan: &mut dyn FnMut(&Plan)| {
            let is_mend = scenario.file().published.is_some();
            let deadline = if is_mend { self.share(MEND) } else { self };
            deadline.paced(scenario, Wording::Plain, on_plan).plan
        };
        revise(carried.as_ref().unwrap_or(scenario), today, &mut solve, on_progress)
    }

    /// How many to employ. `on_progress` hears of each better answer.
    pub fn head_count(
        self,
        scenario: &Scenario,
        on_progress: &mut dyn FnMut(&HeadCount),
    ) -> Result<HeadCount, Problems> {
        let preparing = self.share(PREPARATION);
        let carried = with_queue_carried(scenario, &mut || preparing.has_passed());
        let hiring =
            Hiring::new(carried.as_ref().unwrap_or(scenario), &mut || preparing.has_passed())?;
        let mut on_plan =
            |plan: &Plan| hiring.head_count(plan.clone()).iter().for_each(&mut *on_progress);
        hiring.head_count(self.paced(&hiring.posts, Wording::Fields, &mut on_plan).plan)
    }

    fn paced(self, scenario: &Scenario, wording: Wording, on_plan: &mut dyn FnMut(&Plan)) -> Rota {
        let person_days =
            scenario.team().map_or(0, |team| team.people.len()) * scenario.rota_days();
        let deadline = self.keeping_back(RESERVE.0, RESERVE.1 * person_days as f64);
        let (began, due) = (Cell::new(0.0), Cell::new(f64::MIN));
        let mut is_due = || {
            began.set((self.now)());
            began.get() >= due.get()
        };
        let mut on_plan = |plan: &Plan| {
            on_plan(plan);
            let now = (self.now)();
            due.set(now + SEARCH_PER_SHOWING * (now - began.get()));
        };
        solve_worded(scenario, wording, &mut Watch { deadline, on_plan: &mut on_plan }, &mut is_due)
    }
}
