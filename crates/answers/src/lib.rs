//! What the command line and the JavaScript API answer, so that both share out a time limit alike.
//!
//! This crate is internal and has no entry points. Other programs should use `shiftline-service`.
#![doc(hidden)]

use serde::Serialize;
use shiftline_model::{Assignment, Plan, Scenario, Verdict, recount};
use shiftline_planner::Observer;
use shiftline_service::{CarryReport, Declined, ServiceReport, Solved};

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
        Self { plan, evaluation: Evaluation::default(), carry: None }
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

    /// The best plan, without its service.
    pub fn search(self, scenario: &Scenario, on_plan: &mut dyn FnMut(&Plan)) -> Solved {
        shiftline_service::solve(scenario, &mut Watch { deadline: self, on_plan })
    }

    /// The best plan and, from arrivals, its service. `on_answer` hears of each better one.
    pub fn solve(self, scenario: &Scenario, on_answer: &mut dyn FnMut(&Answer)) -> Answer {
        let has_queue = scenario.arrivals().is_some();
        let reserve =
            if has_queue { (self.left() * SERVICE_RESERVE.0).min(SERVICE_RESERVE.1) } else { 0.0 };
        let search = Self { at: self.at - reserve, ..self };
        let Solved { plan, carry, .. } =
            search.search(scenario, &mut |plan| on_answer(&plan.clone().into()));
        let mut answer = Answer { carry, ..plan.into() };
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

/// Whether the assignments keep every rule; under `carry_queue`, cover is judged by the service it gives.
pub fn check(scenario: &Scenario, assignments: &[Assignment]) -> Verdict {
    let checked = shiftline_service::check(scenario, assignments, &mut || false);
    let mut verdict = recount(scenario, assignments).verdict();
    verdict.valid = checked.is_valid();
    verdict.faults = checked.messages().map(str::to_owned).collect();
    if verdict.valid && !scenario.allows_shortage() {
        // A carried queue can need fewer people than the period's own requirement.
        verdict.shortage = 0;
    }
    verdict
}
