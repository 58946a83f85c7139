//! Reading files and standard input, and writing standard output.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use shiftline_model::{
    Booking, MAX_PLAN_BYTES, MAX_SCENARIO_BYTES, Problem, Problems, Scenario,
    read_bookings_and_warnings,
};

use crate::BadInput;

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub(crate) fn check_one_standard_input<'a>(
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<(), BadInput> {
    if inputs.into_iter().filter(|path| is_standard_input(path)).count() > 1 {
        return Err(BadInput(
            "Standard input (-) can hold only one file. Give the others by name.".into(),
        ));
    }
    Ok(())
}

pub(crate) fn check_is_no_input<'a>(
    output: &Path,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<(), BadInput> {
    let Ok(existing) = output.canonicalize() else { return Ok(()) };
    if inputs.into_iter().any(|input| input.canonicalize().is_ok_and(|input| input == existing)) {
        return Err(BadInput(format!(
            "{}: The output would replace an input. Choose another name.",
            name(output)
        )));
    }
    Ok(())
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
    warn(path, scenario.warnings());
    Ok(scenario)
}

/// The assignments in the bytes of the plan file at `path`.
pub(crate) fn bookings(path: &Path, bytes: &[u8]) -> Result<Vec<Booking>, BadInput> {
    let (bookings, warnings) =
        read_bookings_and_warnings(bytes).map_err(|problems| refusal(path, &problems))?;
    warn(path, &warnings);
    Ok(bookings)
}

/// The assignments of a plan file.
pub(crate) fn read_bookings(path: &Path) -> Result<Vec<Booking>, BadInput> {
    bookings(path, &read(path, MAX_PLAN_BYTES)?)
}

pub(crate) fn warn<'a>(path: &Path, warnings: impl IntoIterator<Item = &'a Problem>) {
    for warning in warnings {
        eprintln!("warning: {}: {warning}", name(path));
    }
}

/// Writes a file, or standard output for `-`.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<(), BadInput> {
    if is_standard_input(path) {
        return print_bytes(bytes);
    }
    std::fs::write(path, bytes).map_err(|error| {
        BadInput(format!(
            "{}: {error}. Check that its folder exists and that no program has it open.",
            name(path)
        ))
    })
}

pub(crate) fn print(text: &str) -> Result<(), BadInput> {
    print_bytes(format!("{text}\n").as_bytes())
}

fn print_bytes(bytes: &[u8]) -> Result<(), BadInput> {
    match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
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
