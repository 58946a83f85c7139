use crate::task::Task;
use crate::{BadInput, Outcome, files, report};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Print the plan as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    task: Task,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome, BadInput> {
    files::check_one_standard_input(arguments.task.inputs())?;
    let scenario = arguments.task.scenario()?;
    let plan = arguments.task.solve(&scenario);
    if arguments.json {
        files::print_json(&plan)?;
    } else {
        files::print(&report::plan(&scenario, &plan))?;
    }
    Ok(if plan.roster.is_some() { Outcome::Done } else { Outcome::NoValidPlan })
}
