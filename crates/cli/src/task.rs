//! What the commands that solve share: a scenario, perhaps with other demand, and the time to solve it in.

use std::path::PathBuf;
use std::time::Duration;

use shiftline_model::Scenario;

use crate::choices::Choices;
use crate::output::Output;
use crate::{BadInput, files, import, timed};

/// The arguments of `solve`, `advise`, `trade-offs` and `head-count`.
#[derive(clap::Args)]
pub(crate) struct Question {
    #[command(flatten)]
    pub(crate) output: Output,
    #[command(flatten)]
    pub(crate) task: Task,
}

#[derive(clap::Args)]
pub(crate) struct Task {
    /// The scenario file, or - for standard input
    scenario: PathBuf,
    /// Stop after this long with the best plan so far
    #[arg(long, value_name = "SECONDS", default_value = "10")]
    #[arg(value_parser = timed::parse_limit, allow_negative_numbers = true)]
    pub(crate) time_limit: Duration,
    /// Take the demand from this file, and only the rules from the scenario
    #[arg(long, value_name = "FILE")]
    demand: Option<PathBuf>,
    #[command(flatten)]
    choices: Choices,
}

impl Task {
    pub(crate) fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.scenario].into_iter().chain(&self.demand)
    }

    pub(crate) fn scenario(&self) -> Result<Scenario, BadInput> {
        files::check_one_standard_input(self.inputs())?;
        import::scenario(&self.scenario, self.demand.as_deref(), &self.choices.0)
    }

    pub(crate) fn scenario_for_advice(&self) -> Result<Scenario, BadInput> {
        let scenario = self.scenario()?;
        if scenario.team().is_some() {
            eprintln!(
                "note: This is about the shifts alone. It leaves out the team's own rules and rates."
            );
        }
        Ok(scenario)
    }
}
