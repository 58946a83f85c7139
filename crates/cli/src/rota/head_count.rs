use shiftline_model::Plan;
use shiftline_model::words::{number, people};
use shiftline_rota::HeadCount;

use super::{Saving, report};
use crate::task::Question;
use crate::timed::Solver;
use crate::{BadInput, Outcome};

const CONTRACT: &str = "Each works at most five days and 48 hours a week, has days off in twos or more, \
                        and rests 11 hours between shifts.";

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    saving: Saving,
}

pub(crate) fn run(arguments: &Arguments, solver: &Solver) -> Result<Outcome, BadInput> {
    let Arguments { question: Question { output, task }, saving } = arguments;
    saving.check(task.inputs())?;
    let scenario = task.scenario()?;
    let found = solver.head_count(&scenario, task.time_limit);
    let failure = solver.failure();
    let no_rota = |plan: &Plan| {
        output.print(plan, failure, || report::no_rota(plan))?;
        Ok(Outcome::NoValidPlan)
    };
    let count = match found {
        Ok(count) => count.map_err(|problems| BadInput(problems.to_string()))?,
        Err(plan) => return no_rota(&plan),
    };
    if count.rota.plan.roster.is_none() {
        return no_rota(&count.rota.plan);
    }
    saving.save(&count.scenario)?;
    output.print(&count, failure, || text(&count, scenario.rota_days() == 1, failure.is_some()))?;
    Ok(Outcome::Done)
}

fn text(count: &HeadCount, is_repeated: bool, has_failed: bool) -> String {
    let HeadCount { scenario, rota, .. } = count;
    let is_proven = count.at_least >= count.people;
    let proof = match count.at_least {
        _ if is_proven => "proven fewest".to_owned(),
        0 => "not proven fewest".to_owned(),
        least => format!("no fewer than {} can do", number(least as f64)),
    };
    let advice =
        if is_proven || has_failed { "" } else { " A longer --time-limit may find fewer." };
    let mut lines = crate::report::title(scenario);
    lines.push(format!("Employ {}: {proof}.{advice}", people(count.people as u64)));
    lines
        .extend(is_repeated.then(|| "The day is worked on all seven days of the week.".to_owned()));
    lines.push(CONTRACT.to_owned());
    if let Some(roster) = &rota.plan.roster {
        lines.extend(report::shortage(scenario, roster));
        lines.extend(report::body(scenario, roster, rota.details.as_ref()));
    }
    lines.join("\n")
}
