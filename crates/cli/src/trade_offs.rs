use std::time::{Duration, Instant};

use serde::Serialize;
use shiftline_advice::{Point, Solve, crews_against_cost, staff_against_shortage};
use shiftline_model::Scenario;
use shiftline_model::words::{count, people};

use crate::task::Task;
use crate::{BadInput, Outcome, files, report, timed};

type Trace = fn(&Scenario, Solve, &mut dyn FnMut(&[Point])) -> Vec<Point>;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Print the curves as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    task: Task,
}

#[derive(Serialize)]
struct Curves {
    staff_against_shortage: Vec<Point>,
    crews_against_cost: Vec<Point>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome, BadInput> {
    files::check_one_standard_input(arguments.task.inputs())?;
    let scenario = arguments.task.scenario()?;
    let (start, limit) = (Instant::now(), arguments.task.time_limit);
    let staff = curve(&scenario, limit / 2, staff_against_shortage);
    let crews = curve(&scenario, limit.saturating_sub(start.elapsed()), crews_against_cost);
    let is_empty = staff.is_empty() && crews.is_empty();
    if arguments.json {
        files::print_json(&Curves { staff_against_shortage: staff, crews_against_cost: crews })?;
    } else {
        files::print(&format!(
            "People against shortage\n{}\n\nCrews against cost\n{}",
            listed(&scenario, &staff, people),
            listed(&scenario, &crews, |limit| count(limit, "crew", "crews"))
        ))?;
    }
    Ok(if is_empty { Outcome::NoValidPlan } else { Outcome::Done })
}

fn curve(scenario: &Scenario, limit: Duration, trace: Trace) -> Vec<Point> {
    let points = timed::run(scenario, limit, move |scenario, deadline, report| {
        trace(scenario, &mut deadline.slices(), &mut |points| report(points.to_vec()))
    });
    points.unwrap_or_default()
}

fn listed(scenario: &Scenario, points: &[Point], limit_text: fn(u64) -> String) -> String {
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
