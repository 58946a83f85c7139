use std::path::PathBuf;

use jiff::tz::TimeZone;
use shiftline_model::{Assignment, MAX_PLAN_BYTES, Plan, Scenario, recount};
use shiftline_sheets::{Date, ExportOptions, Format, Table, export};
use shiftline_timeline::{proof_text, standalone_svg};

use crate::task::Task;
use crate::timed::Solver;
use crate::{BadInput, Outcome, files};

const FORMATS: [&str; 4] = ["xlsx", "csv", "ics", "svg"];
/// The value of `--time-zone` for times that name no zone.
const NO_ZONE: &str = "none";

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The file to write, or - for standard output
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
    /// The kind of file; the output's ending unless given
    #[arg(long, value_parser = FORMATS)]
    format: Option<String>,
    /// The plan file; without it, the scenario's adjusted plan, or else the cheapest plan
    #[arg(long)]
    plan: Option<PathBuf>,
    /// The date of the plan's first day, which a calendar needs
    #[arg(long, value_name = "YYYY-MM-DD")]
    date: Option<Date>,
    /// The table that a CSV file holds; breaks unless given
    #[arg(long, value_name = "summary|crews|breaks|cover")]
    table: Option<Table>,
    /// Write CSV with semicolons and decimal commas, for Excel in much of Europe
    #[arg(long)]
    semicolons: bool,
    /// Where a calendar's shifts are worked, such as Europe/Berlin; this computer's zone unless given
    #[arg(long, value_name = "ZONE|none", value_parser = parse_time_zone)]
    time_zone: Option<String>,
    /// Calendars with the same id update each other's events; from the shift times unless given
    #[arg(long, value_name = "TEXT")]
    calendar_id: Option<String>,
    #[command(flatten)]
    task: Task,
}

pub(crate) fn run(arguments: &Arguments, solver: &Solver) -> Result<Outcome, BadInput> {
    let format = format(arguments)?;
    let inputs = || arguments.task.inputs().chain(&arguments.plan);
    files::check_one_standard_input(inputs())?;
    files::check_is_no_input(&arguments.output, inputs())?;
    let scenario = arguments.task.scenario()?;
    let Some(Chosen { required, assignments }) = chosen_plan(arguments, &scenario, solver)? else {
        return Ok(Outcome::NoValidPlan);
    };
    let scenario =
        required.and_then(|required| scenario.with_required(required)).unwrap_or(scenario);
    let faults = recount(&scenario, &assignments).verdict().faults;
    if !faults.is_empty() {
        eprintln!(
            "error: Nothing was exported, because the plan breaks rules:\n- {}",
            faults.join("\n- ")
        );
        return Ok(Outcome::NoValidPlan);
    }
    let bytes = match format.parse() {
        Ok(format) => {
            let mut options = ExportOptions::new(format);
            (options.table, options.date, options.semicolons) =
                (arguments.table, arguments.date, arguments.semicolons);
            if format == Format::Calendar {
                options.time_zone = arguments
                    .time_zone
                    .clone()
                    .or_else(system_time_zone)
                    .filter(|zone| zone != NO_ZONE);
                options.calendar_id = arguments.calendar_id.clone();
            }
            export(&scenario, &assignments, &options)
                .map_err(|problem| BadInput(problem.to_string()))?
        }
        Err(_) => standalone_svg(&scenario, &assignments).into_bytes(),
    };
    files::write(&arguments.output, &bytes)?;
    Ok(Outcome::Done)
}

/// One of [`FORMATS`], checked against the other flags before any time goes on solving.
fn format(arguments: &Arguments) -> Result<String, BadInput> {
    let ending = arguments.output.extension().map(|ending| ending.to_string_lossy().to_lowercase());
    let format = arguments.format.clone().or(ending).unwrap_or_default();
    let complaint = match format.as_str() {
        format if !FORMATS.contains(&format) => {
            "The output's ending names no kind of file. Add --format xlsx, csv, ics or svg."
        }
        "ics" if arguments.date.is_none() => {
            "A calendar needs the date of the plan's first day. Add --date 2026-03-02, for example."
        }
        format if format != "csv" && (arguments.table.is_some() || arguments.semicolons) => {
            "--table and --semicolons are for CSV only. Remove them, or export CSV."
        }
        format
            if format != "ics"
                && (arguments.time_zone.is_some() || arguments.calendar_id.is_some()) =>
        {
            "--time-zone and --calendar-id are for calendars only. Remove them, or export a calendar."
        }
        _ => return Ok(format),
    };
    Err(BadInput(complaint.into()))
}

fn parse_time_zone(text: &str) -> Result<String, &'static str> {
    if text.eq_ignore_ascii_case(NO_ZONE) {
        return Ok(NO_ZONE.into());
    }
    let advice = "Give a region and a city, such as Europe/Berlin or America/New_York, or none.";
    TimeZone::get(text).map(|_| text.into()).map_err(|_| advice)
}

/// Also says which zone it took. Servers are set to UTC wherever they stand, so that counts as unknown.
fn system_time_zone() -> Option<String> {
    let zone = TimeZone::system();
    let name = zone.iana_name().filter(|name| !["UTC", "Etc/UTC"].contains(name));
    match name {
        Some(name) => eprintln!(
            "note: The shifts are taken to be in {name}. --time-zone chooses another zone."
        ),
        None => eprintln!(
            "note: The times name no zone, so some calendars will take them as UTC. \
             Add --time-zone Europe/Berlin, for example."
        ),
    }
    name.map(str::to_owned)
}

struct Chosen {
    /// What the plan was made for, which `carry_queue` makes differ from the scenario's own.
    required: Option<Vec<u32>>,
    assignments: Vec<Assignment>,
}

/// `None` if the scenario had to be solved and no plan was found.
fn chosen_plan(
    arguments: &Arguments,
    scenario: &Scenario,
    solver: &Solver,
) -> Result<Option<Chosen>, BadInput> {
    let solve = || solver.search(scenario, arguments.task.time_limit);
    if let Some(path) = &arguments.plan {
        let bytes = files::read(path, MAX_PLAN_BYTES)?;
        let assignments = files::assignments(path, &bytes)?;
        let required = Plan::read(scenario, &bytes).ok().map(|plan| plan.required);
        return Ok(Some(Chosen { required, assignments }));
    }
    if let Some(assignments) = scenario.file().adjusted_plan.clone() {
        eprintln!("note: This is the scenario's plan adjusted by hand.");
        let required = scenario.file().demand.carry_queue.then(|| solve().required);
        return Ok(Some(Chosen { required, assignments }));
    }
    let plan = solve();
    match &plan.reason {
        Some(reason) => eprintln!("error: There is no plan to export. {reason}"),
        None => eprintln!("note: {}", proof_text(&plan)),
    }
    let required = Some(plan.required);
    Ok(plan.roster.map(|roster| Chosen { required, assignments: roster.assignments }))
}
