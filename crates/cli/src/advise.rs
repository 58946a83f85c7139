use std::time::{Duration, Instant};

use serde::Serialize;
use shiftline_advice::{Conflict, Explanation, Saving, explain, savings, why_not};
use shiftline_model::words::one_line;
use shiftline_model::{Plan, Scenario, Status};

use crate::task::Question;
use crate::timed::Solver;
use crate::{BadInput, Outcome, report};

/// The plan itself may take this share of the time limit; the advice has the rest.
const PLAN_SHARE: f64 = 0.3;

#[derive(Serialize)]
struct Advice {
    plan: Plan,
    #[serde(skip_serializing_if = "Option::is_none")]
    explanation: Option<Explanation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    savings: Option<Vec<Saving>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conflict: Option<Conflict>,
}

pub(crate) fn run(
    Question { output, task }: &Question,
    solver: &Solver,
) -> Result<Outcome, BadInput> {
    let scenario = task.scenario_for_advice()?;
    let advice = advise(&scenario, task.time_limit, solver);
    let failure = solver.failure();
    output.print(&advice, failure, || lines(&scenario, &advice, failure.is_some()).join("\n"))?;
    Ok(if advice.plan.roster.is_some() { Outcome::Done } else { Outcome::NoValidPlan })
}

fn advise(scenario: &Scenario, limit: Duration, solver: &Solver) -> Advice {
    let start = Instant::now();
    let time_left = || limit.saturating_sub(start.elapsed());
    let plan = solver.plan(scenario, limit.mul_f64(PLAN_SHARE));
    let mut advice =
        Advice { plan: plan.clone(), explanation: None, savings: None, conflict: None };
    if plan.roster.is_some() {
        advice.explanation = Some(explain(scenario, &plan));
        // Almost any change would seem to save beside a plan whose search broke off.
        let found = solver.failure().is_none().then(|| {
            solver.advise(scenario, time_left(), move |scenario, deadline, report| {
                savings(scenario, &plan, &mut deadline.slices(), &mut |found| {
                    report(found.to_vec())
                })
            })
        });
        advice.savings = Some(found.flatten().unwrap_or_default());
    } else if plan.status == Status::Infeasible {
        advice.conflict = solver.advise(scenario, time_left(), |scenario, deadline, _| {
            why_not(scenario, &mut deadline.slices())
        });
    }
    advice
}

fn lines(scenario: &Scenario, advice: &Advice, has_failed: bool) -> Vec<String> {
    let mut lines = report::headline(scenario, &advice.plan, has_failed);
    let mut section = |title: &str, items: Vec<String>| {
        lines.push(format!("\n{title}"));
        lines.extend(items.iter().map(|item| format!("- {}", one_line(item))));
    };
    if let Some(Explanation { stretches, summary, .. }) = &advice.explanation {
        let sentences = stretches.iter().map(|stretch| &stretch.sentence).chain([summary]);
        section("Why this many", sentences.cloned().collect());
    }
    if let Some(savings) = advice.savings.as_ref().filter(|found| !has_failed || !found.is_empty())
    {
        let none = savings.is_empty().then(|| "No nearby change was found to save.".to_owned());
        let described = savings.iter().map(|Saving { title, variant, is_proven, .. }| {
            let doubt = if *is_proven { "" } else { " (not proven)" };
            format!("{title}: {}{doubt}", report::variant(scenario, variant))
        });
        section("What would save", described.chain(none).collect());
    }
    if let Some(Conflict { summary, mend, with_shortage, .. }) = &advice.conflict {
        let mend = mend.iter().map(|mend| format!("{}: {}", mend.place, mend.sentence));
        let short = with_shortage
            .iter()
            .map(|variant| format!("With allow_shortage: {}", report::variant(scenario, variant)));
        section("Why not", [summary.clone()].into_iter().chain(mend).chain(short).collect());
    }
    lines
}
