//! Every example of the page, through every command.

mod common;

use std::fs;
use std::path::Path;

use serde_json::Value;

use common::{printed_json, shiftline};

/// Standard output, of a command that must show no error and no warning.
#[track_caller]
fn quietly(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let (status, text, errors) = shiftline(arguments, input);
    assert_eq!(status, 0, "{arguments}: {errors}");
    assert!(errors.lines().all(|line| line.starts_with("note: ")), "{arguments}: {errors}");
    assert!(!text.is_empty() && !text.contains("No plan was found"), "{arguments}: {text}");
    text
}

fn through_every_command(path: &str) {
    let plan = quietly(&format!("solve {path} --json"), "");
    let figures: Value = serde_json::from_str(&plan).unwrap();
    let verdict = printed_json(&format!("check {path} - --json"), &plan);
    assert_eq!(verdict["cost"].as_f64(), figures["cost"].as_f64(), "{path}");
    for command in ["solve", "advise", "trade-offs"] {
        quietly(&format!("{command} {path}"), "");
    }
    let export = format!("export {path} --plan - --output - --format");
    for format in ["xlsx", "csv", "svg", "ics --date 2026-03-02"] {
        quietly(&format!("{export} {format}"), &plan);
    }
    let cover = quietly(&format!("{export} csv --table cover"), &plan);
    quietly("import -", cover);
}

#[test]
fn every_example_goes_through_every_command_with_no_error() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../web/examples");
    let examples: Vec<_> =
        fs::read_dir(folder).unwrap().map(|file| file.unwrap().file_name()).collect();
    assert!(examples.len() >= 5, "{examples:?}");
    for name in examples {
        through_every_command(&format!("web/examples/{}", name.display()));
    }
}
