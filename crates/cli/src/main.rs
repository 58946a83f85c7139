//! The `shiftline` command: files and a clock around the libraries.

mod advise;
mod check;
mod choices;
mod export;
mod files;
mod import;
mod report;
mod solve;
mod task;
mod timed;
mod trade_offs;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Turns demand that changes through the day into the cheapest shift plan.
#[derive(Parser)]
#[command(name = "shiftline", version)]
#[command(
    after_help = "Exit status: 0 done; 1 no plan, or a plan that breaks a rule; 2 bad input."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find the cheapest plan for a scenario
    Solve(solve::Arguments),
    /// Say whether a plan keeps every rule of a scenario
    Check(check::Arguments),
    /// Say why a plan needs this many people and what would save, or why there is no plan
    Advise(advise::Arguments),
    /// Show people against shortage, and crews against cost
    TradeOffs(trade_offs::Arguments),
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

/// What is wrong with the input, ready to print.
struct BadInput(String);

fn main() -> ExitCode {
    let result = match Arguments::parse().command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Advise(arguments) => advise::run(&arguments),
        Command::TradeOffs(arguments) => trade_offs::run(&arguments),
        Command::Import(arguments) => import::run(&arguments),
        Command::Export(arguments) => export::run(&arguments),
    };
    match result {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::NoValidPlan) => ExitCode::from(1),
        Err(BadInput(message)) => {
            for line in message.lines() {
                eprintln!("error: {line}");
            }
            ExitCode::from(2)
        }
    }
}
