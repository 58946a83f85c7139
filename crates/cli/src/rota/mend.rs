use serde::Serialize;
use shiftline_answers::Answer;
use shiftline_model::file::{ScenarioFile, Upset};

use super::{Saving, Worked, absent, report};
use crate::output::Output;
use crate::timed::{Solver, TimeLimit};
use crate::{BadInput, Outcome};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    worked: Worked,
    /// Who cannot work, and when: Ana=3, Ana=3,5, Ana=3..6 or Ana=2026-03-05. Days count from 0
    #[arg(long, value_name = "NAME=DAYS")]
    absent: Vec<String>,
    /// The first day that may change; the first day of absence unless given
    #[arg(long, value_name = "DAY")]
    from_day: Option<String>,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    saving: Saving,
    #[command(flatten)]
    output: Output,
}

#[derive(Serialize)]
struct Mended<'a> {
    #[serde(flatten)]
    answer: &'a Answer,
    scenario: &'a ScenarioFile,
}

pub(crate) fn run(arguments: &Arguments, solver: &Solver) -> Result<Outcome, BadInput> {
    arguments.saving.check(arguments.worked.inputs())?;
    let (scenario, rota) = arguments.worked.read()?;
    let mut upset = Upset::default();
    upset.absences = arguments
        .absent
        .iter()
        .map(|text| absent::absence(&scenario, text))
        .collect::<Result<_, _>>()?;
    upset.from_day = arguments
        .from_day
        .as_ref()
        .map(|text| absent::day(&scenario, "--from-day", text))
        .transpose()?;
    let mending = shiftline_rota::mending(&scenario, &rota, &upset)
        .map_err(|problems| BadInput(problems.to_string()))?;
    let new_warnings =
        mending.warnings().iter().filter(|warning| !scenario.warnings().contains(warning));
    crate::files::warn(&arguments.worked.rota, new_warnings);
    arguments.saving.save(&mending)?;
    let answer = solver.solve(&mending, arguments.limit.time_limit);
    let (mended, failure) =
        (Mended { answer: &answer, scenario: mending.file() }, solver.failure());
    arguments
        .output
        .print(&mended, failure, || report::answer(&mending, &answer, failure.is_some()))?;
    Ok(Outcome::of(&answer.plan))
}
