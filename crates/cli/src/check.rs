use std::path::PathBuf;

use shiftline_model::Verdict;
use shiftline_model::file::ScenarioFile;
use shiftline_model::words::{amount, count, number};

use crate::output::Output;
use crate::{BadInput, Outcome, files};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario file, or - for standard input
    scenario: PathBuf,
    /// The plan file, or - for standard input
    plan: PathBuf,
    #[command(flatten)]
    output: Output,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome, BadInput> {
    files::check_one_standard_input([&arguments.scenario, &arguments.plan])?;
    let scenario = files::read_scenario(&arguments.scenario)?;
    let verdict =
        shiftline_answers::check_bookings(&scenario, &files::read_bookings(&arguments.plan)?);
    arguments.output.print(&verdict, None, || text(scenario.file(), &verdict))?;
    Ok(if verdict.valid { Outcome::Done } else { Outcome::NoValidPlan })
}

fn text(file: &ScenarioFile, verdict: &Verdict) -> String {
    let cost = file.cost_text(verdict.cost);
    let (subject, figures) = match verdict.score.map(amount) {
        Some(score) => {
            let (shifts, shortage) =
                (count(verdict.staff, "shift", "shifts"), number(verdict.shortage as f64));
            ("rota", format!("{shifts}, cost {cost}, score {score}, shortage {shortage}"))
        }
        None => ("plan", format!("{}, cost {cost}", file.staff_text(verdict.staff))),
    };
    if verdict.valid {
        return format!("The {subject} keeps every rule: {figures}.");
    }
    let broken = count(verdict.faults.len() as u64, "rule", "rules");
    format!("The {subject} breaks {broken}:\n- {}", verdict.faults.join("\n- "))
}
