use std::path::PathBuf;
use std::time::{Duration, Instant};

use crate::choices::Choices;
use crate::{BadInput, Outcome, files, import, report, timed};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The scenario file, or - for standard input
    scenario: PathBuf,
    /// Print the plan as JSON
    #[arg(long)]
    json: bool,
    /// Stop after this long with the best plan so far
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = timed::parse_limit, allow_negative_numbers = true)]
    time_limit: Duration,
    /// Take the demand from this file, and only the rules from the scenario
    #[arg(long, value_name = "FILE")]
    demand: Option<PathBuf>,
    #[command(flatten)]
    choices: Choices,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome, BadInput> {
    files::check_one_standard_input([&arguments.scenario].into_iter().chain(&arguments.demand))?;
    let scenario =
        import::scenario(&arguments.scenario, arguments.demand.as_deref(), &arguments.choices.0)?;
    let plan = timed::solve(&scenario, Instant::now() + arguments.time_limit);
    if arguments.json {
        files::print_json(&plan)?;
    } else {
        files::print(&report::plan(&scenario, &plan))?;
    }
    Ok(if plan.roster.is_some() { Outcome::Done } else { Outcome::NoValidPlan })
}
