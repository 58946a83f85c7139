//! Every command, with a solver that panics in the middle of its search.
//!
//! The solver reads its clock as it works, so a clock that panics is a panic inside the solver. The
//! test program starts itself again with such a clock, to see the real output and exit status.

use std::cell::Cell;
use std::env;
use std::process::{self, Command};
use std::time::Instant;

use clap::Parser;
use serde_json::Value;

use crate::timed::Solver;
use crate::{Arguments, FAILED, exit_status, run};

const TEST: &str = "failure_tests::a_failed_solver_is_reported_by_every_command";
const COMMAND_LINE: &str = "FAILURE_TEST_COMMAND_LINE";
const FATAL_READING: &str = "FAILURE_TEST_FATAL_READING";

/// Has a plan at once, and is far from proven when the clock breaks.
const HARD: &str = "tests/cases/week-full-large.json";
const EASY: &str = "tests/cases/three-shifts.json";
const TEAM: &str = "tests/rotas/shop-fortnight.json";
const WITH_A_PLAN: &str = "The solver failed. This plan is the best that it had found before that.";
const WITH_NO_PLAN: &str = "The solver failed before it found a plan.";
const DURING_ADVICE: &str =
    "The solver failed. What is shown is the best that it had found before that.";

/// Each reading is a second later, whatever the real time, until the one that panics.
fn breaking_clock(_start: Instant) -> f64 {
    thread_local!(static READINGS: Cell<u32> = const { Cell::new(0) });
    let reading = READINGS.get() + 1;
    READINGS.set(reading);
    assert_ne!(reading.to_string(), env::var(FATAL_READING).unwrap(), "the raw text of a panic");
    reading.into()
}

/// Checks all that a failed command has in common with the others, and returns its standard output.
#[track_caller]
fn failed(command_line: &str, fatal_reading: u32, sentence: &str) -> String {
    let output = Command::new(env::current_exe().unwrap())
        .args([TEST, "--exact", "--nocapture", "--quiet"])
        .env(COMMAND_LINE, format!("shiftline {command_line} --time-limit 1000"))
        .env(FATAL_READING, fatal_reading.to_string())
        .env_remove(crate::SHOW_PANICS)
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
        .output()
        .unwrap();
    let [text, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(output.status.code(), Some(3), "{command_line}: {errors}");
    assert!(errors.ends_with(&format!("error: {sentence}\n")), "{command_line}: {errors}");
    for words in ["panic", "time-limit", "more time"] {
        assert!(!text.contains(words) && !errors.contains(words), "{command_line}: {text}{errors}");
    }
    text.split_once("running 1 test\n").unwrap().1.to_owned()
}

#[track_caller]
fn failed_json(command_line: &str, fatal_reading: u32, sentence: &str) -> Value {
    let text = failed(&format!("{command_line} --json"), fatal_reading, sentence);
    let result: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(result["failure"], sentence);
    result
}

#[test]
fn a_failed_solver_is_reported_by_every_command() {
    if let Ok(command_line) = env::var(COMMAND_LINE) {
        let arguments = Arguments::parse_from(command_line.split(' '));
        process::exit(run(&arguments.command, &Solver::new(breaking_clock)).into());
    }
    let [solve, advise, trade_offs, export] =
        ["solve", "advise", "trade-offs", "export --output - --format csv"]
            .map(|command| format!("{command} {HARD}"));

    assert!(failed(&solve, 100, WITH_A_PLAN).contains("No plan can cost less than"));
    assert_eq!(failed_json(&solve, 100, WITH_A_PLAN)["status"], "feasible");
    assert!(!failed(&advise, 100, WITH_A_PLAN).contains("No nearby change"));
    assert_eq!(failed_json(&advise, 100, WITH_A_PLAN)["plan"]["status"], "feasible");
    assert!(failed(&export, 100, WITH_A_PLAN).lines().count() > 1);
    let curves = failed_json(&trade_offs, 100, DURING_ADVICE);
    assert_ne!(curves["staff_against_shortage"], Value::Array(Vec::new()));

    assert!(failed(&format!("solve {TEAM}"), 700, WITH_A_PLAN).contains("Week 2 (days 7–13)"));
    assert!(failed(&format!("head-count {EASY}"), 1, WITH_NO_PLAN).contains("No rota was found."));

    assert_eq!(failed_json(&format!("solve {EASY}"), 1, WITH_NO_PLAN)["status"], "unknown");
    assert!(failed(&advise, 1, WITH_NO_PLAN).contains("No plan was found."));
    assert_eq!(failed(&export, 1, WITH_NO_PLAN), "");
    assert!(failed(&trade_offs, 1, DURING_ADVICE).contains("No plan was found."));
}

#[test]
fn a_panic_outside_the_solver_has_the_same_status() {
    let solver = Solver::new(|_| 0.0);
    assert_eq!(exit_status(|| panic!("outside the solver"), &solver), FAILED);
}
