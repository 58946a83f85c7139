use std::path::PathBuf;

use jiff::tz::TimeZone;
use shiftline_model::{Booking, MAX_PLAN_BYTES, Plan, Scenario};
use shiftline_sheets::{
    Date, ExportOptions, Format, Table, check_person, export_bookings, kept_rota,
};
use shiftline_timeline::{Summary, Timeline, proof_text};

use crate::task::Task;
use crate::timed::Solver;
use crate::{BadInput, Outcome, files};

const FORMATS: [&str; 4] = ["xlsx", "csv", "ics", "svg"];
/// The value of `--time-zone` for times that name no zone.
const NO_ZONE: &str = "none";
const NO_DATE: &str = "A calendar needs the date of the plan's first day. Add --date 2026-03-02, \
                       for example, or give the scenario a \"first_date\".";
const NO_TEAM: &str =
    "Only a rota has that table. Give the scenario a \"team\", or choose --table crews.";

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The file to write, or - for standard output
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
    /// The kind of file; the output's ending unless given
    #[arg(long, value_parser = FORMATS)]
    format: Option<String>,
    /// The plan or rota file; without it, the scenario's own rota or adjusted plan, or else the best found
    #[arg(long)]
    plan: Option<PathBuf>,
    /// The date of the plan's first day, which a calendar needs; the scenario's first_date unless given
    #[arg(long, value_name = "YYYY-MM-DD")]
    date: Option<Date>,
    /// The table that a CSV file holds; breaks unless given
    #[arg(long, value_name = "summary|crews|breaks|cover|rota|totals")]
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
    /// The one person of the team whose shifts a calendar holds; everyone unless given
    #[arg(long, value_name = "NAME")]
    person: Option<String>,
    #[command(flatten)]
    task: Task,
}

pub(crate) fn run(arguments: &Arguments, solver: &Solver) -> Result<Outcome, BadInput> {
    let format = format(arguments)?;
    let inputs = || arguments.task.inputs().chain(&arguments.plan);
    files::check_one_standard_input(inputs())?;
    files::check_is_no_input(&arguments.output, inputs())?;
    let scenario = arguments.task.scenario()?;
    if format == "ics" && arguments.date.or(scenario.file().first_date).is_none() {
        return Err(BadInput(NO_DATE.into()));
    }
    if scenario.team().is_none() && arguments.table.is_some_and(Table::needs_team) {
        return Err(BadInput(NO_TEAM.into()));
    }
    if let Some(person) = &arguments.person {
        check_person(&scenario, person)
            .map_err(|problem| BadInput(format!("--person: {}", problem.message)))?;
    }
    let Some(Chosen { required, bookings }) = chosen_plan(arguments, &scenario, solver)? else {
        return Ok(Outcome::NoValidPlan);
    };
    let scenario =
        required.and_then(|required| scenario.with_required(required)).unwrap_or(scenario);
    let verdict = shiftline_rota::check(&scenario, &bookings);
    if !verdict.valid {
        eprintln!(
            "error: Nothing was exported, because the plan breaks rules:\n- {}",
            verdict.faults.join("\n- ")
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
                options.person = arguments.person.clone();
            }
            export_bookings(&scenario, &bookings, &options)
                .map_err(|problem| BadInput(problem.to_string()))?
        }
        Err(_) => {
            let mut summary = Summary::of_bookings(&scenario, &bookings);
            if let Some(grid) = shiftline_rota::Grid::new(&scenario, &bookings, &summary.recount) {
                grid.correct(&mut summary.recount);
            }
            let mut timeline = Timeline::new(&scenario, &summary);
            timeline.bookings = &bookings;
            timeline.to_file().into_bytes()
        }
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
        format if format != "csv" && (arguments.table.is_some() || arguments.semicolons) => {
            "--table and --semicolons are for CSV only. Remove them, or export CSV."
        }
        format
            if format != "ics"
                && (arguments.time_zone.is_some() || arguments.calendar_id.is_some()) =>
        {
            "--time-zone and --calendar-id are for calendars only. Remove them, or export a calendar."
        }
        format if format != "ics" && arguments.person.is_some() => {
            "--person is for calendars only. Remove it, or export a calendar."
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
    bookings: Vec<Booking>,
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
        let bookings = files::bookings(path, &bytes)?;
        let required = Plan::read(scenario, &bytes).ok().map(|plan| plan.required);
        return Ok(Some(Chosen { required, bookings }));
    }
    if let Some((bookings, required)) = kept_rota(scenario) {
        eprintln!("note: This is the rota that is kept in the scenario.");
        return Ok(Some(Chosen { required, bookings }));
    }
    // Shifts that were adjusted without the team are no rota.
    let is_whole = |rows: &Vec<Booking>| {
        scenario.team().is_none() || rows.iter().all(|row| row.person.is_some())
    };
    if let Some(bookings) = scenario.file().adjusted().filter(is_whole) {
        eprintln!("note: This is the scenario's plan adjusted by hand.");
        let required = scenario.file().demand.carry_queue.then(|| solve().required);
        return Ok(Some(Chosen { required, bookings }));
    }
    if scenario.file().adjusted_plan.is_some() {
        eprintln!(
            "note: The scenario's plan adjusted by hand names nobody, so a rota is made afresh."
        );
    }
    let plan = solve();
    match &plan.reason {
        Some(reason) => eprintln!("error: There is no plan to export. {reason}"),
        None => eprintln!("note: {}", proof_text(&plan)),
    }
    let required = Some(plan.required);
    Ok(plan.roster.map(|roster| Chosen { required, bookings: roster.bookings }))
}
