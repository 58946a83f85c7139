//! Reading files and standard input, and writing standard output.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;

use serde::Serialize;
use shiftline_model::{MAX_SCENARIO_BYTES, Problems, Scenario};

use crate::BadInput;

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

fn name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".into() } else { path.display().to_string() }
}

/// Stops one byte past `most`, which is enough for the reader to refuse the file.
pub(crate) fn read(path: &Path, most: usize) -> Result<Vec<u8>, BadInput> {
    let mut bytes = Vec::new();
    let mut read_all = |source: &mut dyn Read| source.take(most as u64 + 1).read_to_end(&mut bytes);
    let result = if is_standard_input(path) {
        read_all(&mut io::stdin())
    } else {
        File::open(path).and_then(|mut file| read_all(&mut file))
    };
    match result {
        Ok(_) => Ok(bytes),
        Err(error) => Err(BadInput(format!(
            "{}: {error}. Check the path, or give - to read standard input.",
            name(path)
        ))),
    }
}

pub(crate) fn refusal(path: &Path, problems: &Problems) -> BadInput {
    BadInput(
        problems.as_slice().iter().map(|problem| format!("{}: {problem}\n", name(path))).collect(),
    )
}

pub(crate) fn read_scenario(path: &Path) -> Result<Scenario, BadInput> {
    let scenario = Scenario::read(&read(path, MAX_SCENARIO_BYTES)?)
        .map_err(|problems| refusal(path, &problems))?;
    for warning in scenario.warnings() {
        eprintln!("warning: {}: {warning}", name(path));
    }
    Ok(scenario)
}

pub(crate) fn print(text: &str) -> Result<(), BadInput> {
    match writeln!(io::stdout(), "{text}") {
        // A reader such as `head` has seen all that it wants.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(BadInput(format!("standard output: {error}.")))
        }
        _ => Ok(()),
    }
}

pub(crate) fn print_json(value: &impl Serialize) -> Result<(), BadInput> {
    print(&serde_json::to_string(value).expect("every key is a string"))
}
