use std::path::PathBuf;

use shiftline_model::words::{amount, count, people};
use shiftline_model::{MAX_PLAN_BYTES, Verdict};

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
    let plan = files::read(&arguments.plan, MAX_PLAN_BYTES)?;
    let assignments = files::assignments(&arguments.plan, &plan)?;
    let verdict = shiftline_answers::check(&scenario, &assignments);
    arguments.output.print(&verdict, None, || text(&verdict))?;
    Ok(if verdict.valid { Outcome::Done } else { Outcome::NoValidPlan })
}

fn text(verdict: &Verdict) -> String {
    if verdict.valid {
        let (staff, cost) = (people(verdict.staff), amount(verdict.cost));
        return format!("The plan keeps every rule: {staff}, cost {cost}.");
    }
    let broken = count(verdict.faults.len() as u64, "rule", "rules");
    format!("The plan breaks {broken}:\n- {}", verdict.faults.join("\n- "))
}
