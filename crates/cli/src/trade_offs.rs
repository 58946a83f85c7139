use std::time::{Duration, Instant};

use serde::Serialize;
use shiftline_advice::{Point, Solve, crews_against_cost, staff_against_shortage};
use shiftline_model::Scenario;
use shiftline_model::words::count;

use crate::task::Question;
use crate::timed::Solver;
use crate::{BadInput, Outcome, report};

type Trace = fn(&Scenario, Solve, &mut dyn FnMut(&[Point])) -> Vec<Point>;

#[derive(Serialize)]
struct Curves {
    staff_against_shortage: Vec<Point>,
    crews_against_cost: Vec<Point>,
}

pub(crate) fn run(
    Question { output, task }: &Question,
    solver: &Solver,
) -> Result<Outcome, BadInput> {
    let scenario = task.scenario_for_advice()?;
    let (start, limit) = (Instant::now(), task.time_limit);
    let staff = curve(&scenario, limit / 2, staff_against_shortage, solver);
    let crews = curve(&scenario, limit.saturating_sub(start.elapsed()), crews_against_cost, solver);
    let is_empty = staff.is_empty() && crews.is_empty();
    let curves = Curves { staff_against_shortage: staff, crews_against_cost: crews };
    output.print(&curves, solver.failure(), || {
        let file = scenario.file();
        format!(
            "{} against shortage\n{}\n\nCrews against cost\n{}",
            if file.counts_people() { "People" } else { "Shifts" },
            listed(&scenario, &curves.staff_against_shortage, |limit| file.staff_text(limit)),
            listed(&scenario, &curves.crews_against_cost, |limit| count(limit, "crew", "crews"))
        )
    })?;
    Ok(if is_empty { Outcome::NoValidPlan } else { Outcome::Done })
}

fn curve(scenario: &Scenario, limit: Duration, trace: Trace, solver: &Solver) -> Vec<Point> {
    let points = solver.advise(scenario, limit, move |scenario, deadline, report| {
        trace(scenario, &mut deadline.slices(), &mut |points| report(points.to_vec()))
    });
    points.unwrap_or_default()
}

fn listed(scenario: &Scenario, points: &[Point], limit_text: impl Fn(u64) -> String) -> String {
    if points.is_empty() {
        return "- No plan was found.".into();
    }
    let line = |Point { limit, variant, .. }: &Point| {
        let doubt = if variant.is_optimal { "" } else { " (not proven)" };
        let limit = limit_text((*limit).into());
        format!("- At most {limit}: {}{doubt}", report::variant(scenario, variant))
    };
    points.iter().map(line).collect::<Vec<_>>().join("\n")
}
