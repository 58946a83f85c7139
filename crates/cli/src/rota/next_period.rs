use std::path::PathBuf;

use super::Worked;
use crate::{BadInput, Outcome, files};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    worked: Worked,
    /// The scenario file to write, or - for standard output
    #[arg(long, short, value_name = "FILE", default_value = "-")]
    output: PathBuf,
}

pub(crate) fn run(Arguments { worked, output }: &Arguments) -> Result<Outcome, BadInput> {
    files::check_is_no_input(output, worked.inputs())?;
    let (scenario, rota) = worked.read()?;
    let at_fault = if scenario.team().is_some() { &worked.rota } else { &worked.scenario };
    let next = shiftline_rota::next_period(&scenario, &rota)
        .map_err(|problems| files::refusal(at_fault, &problems))?;
    files::write(output, next.file().to_json().as_bytes())?;
    Ok(Outcome::Done)
}
