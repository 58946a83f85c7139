//! `shiftline-answers`.

use shiftline_answers::*;
use shiftline_model::{Assignment, Plan, Scenario, Verdict};
use shiftline_service::{CarryReport, Declined, ServiceReport, Solved};

types! {
    Deadline<'static>: [Copy] {}
    Answer: [Clone, Debug, PartialEq, Serialize] {
        plan: Plan, evaluation: Evaluation, carry: Option<CarryReport>,
    }
    Evaluation: [Clone, Debug, Default, PartialEq, Serialize] {
        service: Option<ServiceReport>, service_declined: Option<Declined>,
    }
}

items! {
    Deadline::after: fn(f64, &'static dyn Fn() -> f64) -> Deadline<'static>;
    Deadline::search: fn(Deadline<'static>, &Scenario, &mut dyn FnMut(&Plan)) -> Solved;
    Deadline::solve: fn(Deadline<'static>, &Scenario, &mut dyn FnMut(&Answer)) -> Answer;
    Deadline::evaluate: fn(Deadline<'static>, &Scenario, &[u64]) -> Evaluation;
    check: fn(&Scenario, &[Assignment]) -> Verdict;
}

const _: fn(Plan) -> Answer = Answer::from;
const _: fn(Deadline, &Scenario) -> Option<Plan> = |deadline, scenario| deadline.slices()(scenario);
