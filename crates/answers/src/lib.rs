//! What the command line and the JavaScript API answer, so that both share out a time limit alike.
//!
//! This crate is internal and has no entry points. Other programs should use `shiftline-service`.
#![doc(hidden)]

mod rota;

use serde::Serialize;
use shiftline_model::{
    Assignment, Booking, MINUTES_PER_DAY, Plan, Scenario, Verdict, recount_bookings,
};
use shiftline_planner::Observer;
use shiftline_rota::Details;
use shiftline_service::{CarryReport, Declined, ServiceReport, Solved, with_queue_carried};

/// Kept back from the search for the service of its plan: a share of the time, and at most this many seconds.
const SERVICE_RESERVE: (f64, f64) = (0.15, 2.0);
/// Advice solves up to some thirty scenarios; no single one may take more than this share of the time.
const SLICE: f64 = 0.08;

/// A time limit, on the caller's clock.
#[derive(Clone, Copy)]
pub struct Deadline<'a> {
    now: &'a dyn Fn() -> f64,
    at: f64,
}

/// The plan as it is printed, with what else is known of it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// The plan.
    #[serde(flatten)]
    pub plan: Plan,
    /// Its service over the changing day.
    #[serde(flatten)]
    pub evaluation: Evaluation,
    /// What `carry_queue` changed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub carry: Option<CarryReport>,
    /// What else a rota says. Those that are shown during a search have none.
    #[serde(flatten)]
    pub details: Option<Details>,
}

/// Service over the changing day, or why there is none.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Evaluation {
    /// Figures for each period.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub service: Option<ServiceReport>,
    /// Why there are none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub service_declined: Option<Declined>,
}

impl From<Plan> for Answer {
    fn from(plan: Plan) -> Self {
        Self { plan, evaluation: Evaluation::default(), carry: None, details: None }
    }
}

struct Watch<'a> {
    deadline: Deadline<'a>,
    on_plan: &'a mut dyn FnMut(&Plan),
}

impl Observer for Watch<'_> {
    fn should_stop(&mut self) -> bool {
        self.deadline.has_passed()
    }

    fn on_plan(&mut self, plan: &Plan) {
        (self.on_plan)(plan);
    }
}

impl<'a> Deadline<'a> {
    /// `seconds` from now, where `now` counts seconds from any fixed moment.
    pub fn after(seconds: f64, now: &'a dyn Fn() -> f64) -> Self {
        Self { now, at: now() + seconds }
    }

    fn left(self) -> f64 {
        self.at - (self.now)()
    }

    fn has_passed(self) -> bool {
        self.left() <= 0.0
    }

    /// The end of this share of the time that is left.
    pub fn share(self, share: f64) -> Self {
        Self::after(self.left() * share, self.now)
    }

    fn keeping_back(self, share: f64, most_seconds: f64) -> Self {
        Self { at: self.at - (self.left() * share).clamp(0.0, most_seconds), ..self }
    }

    /// The best plan, without its service. It names nobody, even if there is a team.
    pub fn search(self, scenario: &Scenario, on_plan: &mut dyn FnMut(&Plan)) -> Solved {
        shiftline_service::solve(scenario, &mut Watch { deadline: self, on_plan })
    }

    /// [`Self::search`] after an edit. Plans near the `earlier` one come first, and stand until the search
    /// has one as good. It still starts afresh, so that a scenario's proven plan is the same for everyone.
    pub fn search_after(
        self,
        scenario: &Scenario,
        earlier: &Plan,
        on_plan: &mut dyn FnMut(&Plan),
    ) -> Solved {
        let mut near = None;
        // A day's search is as quick, and a carried queue has other requirements than the scenario's.
        let minutes = scenario.periods() * scenario.file().period_minutes as usize;
        if minutes > MINUTES_PER_DAY as usize && !scenario.file().demand.carry_queue {
            let on_plan = &mut |plan: &Plan| on_plan(near.insert(plan.clone()));
            shiftline_planner::replan(scenario, earlier, &mut Watch { deadline: self, on_plan });
        }
        let Some(near) = near else { return self.search(scenario, on_plan) };
        let mut solved = self.search(scenario, &mut |plan| on_plan(&plan.clone().or_better(&near)));
        solved.plan = solved.plan.or_better(&near);
        solved
    }

    /// The best plan or rota and, from arrivals, its service. `on_answer` hears of each better one.
    pub fn solve(self, scenario: &Scenario, on_answer: &mut dyn FnMut(&Answer)) -> Answer {
        let has_queue = scenario.arrivals().is_some();
        let search =
            if has_queue { self.keeping_back(SERVICE_RESERVE.0, SERVICE_RESERVE.1) } else { self };
        let mut on_plan = |plan: &Plan| on_answer(&plan.clone().into());
        let mut answer = if scenario.team().is_some() {
            search.rota(scenario, &mut on_plan)
        } else {
            let Solved { plan, carry, .. } = search.search(scenario, &mut on_plan);
            Answer { carry, ..plan.into() }
        };
        if let Some(roster) = answer.plan.roster.as_ref().filter(|_| has_queue) {
            on_answer(&answer);
            answer.evaluation = self.evaluate(scenario, &roster.on_duty);
        }
        answer
    }

    /// The service that these people on duty give.
    pub fn evaluate(self, scenario: &Scenario, on_duty: &[u64]) -> Evaluation {
        match shiftline_service::evaluate(scenario, on_duty, &mut || self.has_passed()) {
            Ok(report) => Evaluation { service: Some(report), service_declined: None },
            Err(declined) => Evaluation { service: None, service_declined: Some(declined) },
        }
    }

    /// The solve that advice needs: a slice of the time for each scenario, and `None` once it is all spent.
    pub fn slices(self) -> impl FnMut(&Scenario) -> Option<Plan> + 'a {
        let slice = self.left() * SLICE;
        move |scenario| {
            let deadline = Self::after(slice.min(self.left()), self.now);
            (!self.has_passed()).then(|| deadline.search(scenario, &mut |_| {}).plan)
        }
    }
}

/// [`check_bookings`], for assignments.
pub fn check(scenario: &Scenario, assignments: &[Assignment]) -> Verdict {
    check_bookings(scenario, &Booking::all(assignments))
}

/// Whether the bookings keep every rule. Under `carry_queue`, a plan's cover is judged by the service
/// that it gives, and a rota's by the requirements that its solve has.
pub fn check_bookings(scenario: &Scenario, bookings: &[Booking]) -> Verdict {
    if scenario.team().is_some() {
        let carried = with_queue_carried(scenario, &mut || false);
        return shiftline_rota::check(carried.as_ref().unwrap_or(scenario), bookings);
    }
    let checked = shiftline_service::check_bookings(scenario, bookings, &mut || false);
    let mut verdict = recount_bookings(scenario, bookings).verdict();
    verdict.valid = checked.is_valid();
    verdict.faults = checked.messages().map(str::to_owned).collect();
    if verdict.valid && !scenario.allows_shortage() {
        // A carried queue can need fewer people than the period's own requirement.
        verdict.shortage = 0;
    }
    verdict
}
