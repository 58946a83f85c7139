//! The commands that only rotas have, and a rota as text.

mod absent;
mod grid;
pub(crate) mod head_count;
pub(crate) mod mend;
pub(crate) mod next_period;
pub(crate) mod report;

use std::path::PathBuf;

use shiftline_model::{Booking, Scenario};

use crate::{BadInput, files};

/// A scenario with a team, and its rota.
#[derive(clap::Args)]
struct Worked {
    /// The scenario file, or - for standard input
    scenario: PathBuf,
    /// Its rota, as `shiftline solve --json` prints it, or - for standard input
    rota: PathBuf,
}

impl Worked {
    fn inputs(&self) -> [&PathBuf; 2] {
        [&self.scenario, &self.rota]
    }

    fn read(&self) -> Result<(Scenario, Vec<Booking>), BadInput> {
        files::check_one_standard_input(self.inputs())?;
        Ok((files::read_scenario(&self.scenario)?, files::read_bookings(&self.rota)?))
    }
}

/// Where to keep the scenario that a command has made.
#[derive(clap::Args)]
struct Saving {
    /// Also write the scenario that the new rota belongs to
    #[arg(long, value_name = "FILE")]
    save_scenario: Option<PathBuf>,
}

impl Saving {
    /// Before any time goes on solving.
    fn check<'a>(&self, inputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<(), BadInput> {
        match &self.save_scenario {
            Some(path) if files::is_standard_input(path) => Err(BadInput(
                "--save-scenario: The rota is printed there. Name a file, or use --json, which has both.".into(),
            )),
            Some(path) => files::check_is_no_input(path, inputs),
            None => Ok(()),
        }
    }

    fn save(&self, scenario: &Scenario) -> Result<(), BadInput> {
        self.save_scenario
            .iter()
            .try_for_each(|path| files::write(path, scenario.file().to_json().as_bytes()))
    }
}
