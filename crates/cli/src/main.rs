//! The `shiftline` command: files and a clock around the libraries.
//!
//! Its entry points are its commands; see `docs/cli.md`.

mod advise;
mod check;
mod choices;
mod export;
#[cfg(test)]
mod failure_tests;
mod files;
mod import;
mod output;
mod report;
mod rota;
mod solve;
mod table;
mod task;
mod timed;
mod trade_offs;

use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use shiftline_model::Plan;

use task::Question;
use timed::Solver;

const DONE: u8 = 0;
const NO_VALID_PLAN: u8 = 1;
const BAD_INPUT: u8 = 2;
const FAILED: u8 = 3;

/// The environment variable that shows where a panic happened, for whoever mends it.
const SHOW_PANICS: &str = "SHIFTLINE_SHOW_PANICS";

/// Turns demand that changes through the day into the cheapest shift plan.
#[derive(Parser)]
#[command(name = "shiftline", version)]
#[command(
    after_help = "Exit status: 0 done; 1 no plan, or a plan that breaks a rule; 2 bad input; \
                  3 the solver failed."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find the cheapest plan for a scenario, or the best rota if it has a team
    Solve(Question),
    /// Say whether a plan or a rota keeps every rule of a scenario
    Check(check::Arguments),
    /// Say why a plan needs this many people and what would save, or why there is no plan
    Advise(Question),
    /// Show people against shortage, and crews against cost
    TradeOffs(Question),
    /// Say how many people to employ, and give their rota
    HeadCount(rota::head_count::Arguments),
    /// Mend a published rota with the fewest changes
    Mend(rota::mend::Arguments),
    /// Write the scenario for the period after a rota
    NextPeriod(rota::next_period::Arguments),
    /// Show how a demand file reads
    Import(import::Arguments),
    /// Write a plan as a workbook, a CSV table, a calendar or a picture
    Export(export::Arguments),
}

/// How a command ended that could read its input.
enum Outcome {
    Done,
    NoValidPlan,
}

impl Outcome {
    fn of(plan: &Plan) -> Self {
        if plan.roster.is_some() { Self::Done } else { Self::NoValidPlan }
    }
}

/// What is wrong with the input, ready to print.
struct BadInput(String);

fn main() -> ExitCode {
    let solver = Solver::new(|start| start.elapsed().as_secs_f64());
    run(&Arguments::parse().command, &solver).into()
}

fn run(command: &Command, solver: &Solver) -> u8 {
    if std::env::var_os(SHOW_PANICS).is_none() {
        panic::set_hook(Box::new(|_| {}));
    }
    let command = || match command {
        Command::Solve(question) => solve::run(question, solver),
        Command::Check(arguments) => check::run(arguments),
        Command::Advise(question) => advise::run(question, solver),
        Command::TradeOffs(question) => trade_offs::run(question, solver),
        Command::HeadCount(arguments) => rota::head_count::run(arguments, solver),
        Command::Mend(arguments) => rota::mend::run(arguments, solver),
        Command::NextPeriod(arguments) => rota::next_period::run(arguments),
        Command::Import(arguments) => import::run(arguments),
        Command::Export(arguments) => export::run(arguments, solver),
    };
    exit_status(command, solver)
}

/// Runs the command, and says on standard error what went wrong.
fn exit_status(command: impl FnOnce() -> Result<Outcome, BadInput>, solver: &Solver) -> u8 {
    let status = match panic::catch_unwind(AssertUnwindSafe(command)) {
        Ok(Ok(Outcome::Done)) => DONE,
        Ok(Ok(Outcome::NoValidPlan)) => NO_VALID_PLAN,
        Ok(Err(BadInput(message))) => {
            message.lines().for_each(|line| eprintln!("error: {line}"));
            return BAD_INPUT;
        }
        Err(_) => {
            eprintln!("error: Shiftline failed. The fault is in Shiftline, and not in your files.");
            return FAILED;
        }
    };
    let Some(failure) = solver.failure() else { return status };
    eprintln!("error: {failure}");
    FAILED
}
