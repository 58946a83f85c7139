use std::path::PathBuf;

use shiftline_model::words::{amount, count, people};
use shiftline_model::{MAX_PLAN_BYTES, read_assignments};

use crate::{BadInput, Outcome, files};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario file, or - for standard input
    scenario: PathBuf,
    /// The plan file, or - for standard input
    plan: PathBuf,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome, BadInput> {
    files::check_one_standard_input([&arguments.scenario, &arguments.plan])?;
    let scenario = files::read_scenario(&arguments.scenario)?;
    let assignments = read_assignments(&files::read(&arguments.plan, MAX_PLAN_BYTES)?)
        .map_err(|problems| files::refusal(&arguments.plan, &problems))?;
    let verdict = shiftline_answers::check(&scenario, &assignments);
    if arguments.json {
        files::print_json(&verdict)?;
    } else if verdict.valid {
        files::print(&format!(
            "The plan keeps every rule: {}, cost {}.",
            people(verdict.staff),
            amount(verdict.cost)
        ))?;
    } else {
        let broken = count(verdict.faults.len() as u64, "rule", "rules");
        files::print(&format!("The plan breaks {broken}:\n- {}", verdict.faults.join("\n- ")))?;
    }
    Ok(if verdict.valid { Outcome::Done } else { Outcome::NoValidPlan })
}
