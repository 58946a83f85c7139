use crate::task::Task;
use crate::{BadInput, Outcome, files, report, timed};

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
    let answer = timed::solve(&scenario, arguments.task.time_limit);
    if arguments.json {
        files::print_json(&answer)?;
    } else {
        files::print(&report::answer(&scenario, &answer))?;
    }
    Ok(if answer.plan.roster.is_some() { Outcome::Done } else { Outcome::NoValidPlan })
}
