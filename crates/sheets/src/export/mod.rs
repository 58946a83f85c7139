//! A plan as a workbook, a CSV table or a calendar.

mod calendar;
mod csv;
mod rota_tables;
mod tables;
mod workbook;

pub use calendar::{check_person, personal_calendar};
use shiftline_model::words::number;
use shiftline_model::{
    Assignment, Booking, Clock, MINUTES_PER_DAY, Problem, Recount, Scenario, Verdict,
    recount_bookings,
};
use shiftline_rota::Grid;

use crate::{Date, ExportOptions, Format, Table, WorkedShift};

/// The most people in a file with a row or an event for each.
const MAX_PEOPLE_LISTED: u64 = 100_000;

/// [`export_bookings`], for assignments.
pub fn export(
    scenario: &Scenario,
    assignments: &[Assignment],
    options: &ExportOptions,
) -> Result<Vec<u8>, Problem> {
    export_bookings(scenario, &Booking::all(assignments), options)
}

/// The file's bytes. The plan or rota is recounted, and refused if it breaks a rule,
/// unless the options allow that.
pub fn export_bookings(
    scenario: &Scenario,
    bookings: &[Booking],
    options: &ExportOptions,
) -> Result<Vec<u8>, Problem> {
    let plan = Counted::new(scenario, bookings, options)?;
    let table = options.table.unwrap_or(Table::Breaks);
    if options.person.is_some() && options.format != Format::Calendar {
        let advice =
            "Only a calendar can be for one person. Leave the person out, or export a calendar.";
        return Err(Problem::new("person", advice));
    }
    if plan.counts.staff > MAX_PEOPLE_LISTED
        && (options.format != Format::Csv || table == Table::Breaks)
    {
        let most = number(MAX_PEOPLE_LISTED as f64);
        return Err(Problem::new(
            "",
            format!(
                "The plan has more than {most} people, too many to list one by one. \
                 Export the crews or the cover as CSV."
            ),
        ));
    }
    let failed = |error: &dyn std::fmt::Display| {
        Problem::new("", format!("The file could not be written: {error}"))
    };
    match options.format {
        Format::Csv => csv::write(&tables::table(&plan, table), options.semicolons)
            .map_err(|error| failed(&error)),
        Format::Calendar => calendar::write(&plan, options),
        _ => workbook::write(&plan).map_err(|error| failed(&error)),
    }
}

/// Internal. The shifts of the scenario's own `rota` in order of time, and the requirements that it was
/// made for if those are not the scenario's.
pub fn kept_rota(scenario: &Scenario) -> Option<(Vec<Booking>, Option<Vec<u32>>)> {
    let kept = scenario.file().kept_rota()?;
    let mut bookings = shiftline_rota::kept::bookings(scenario, kept);
    bookings.sort_by_key(|row| row.start);
    Some((bookings, kept.required.clone().filter(|_| scenario.file().demand.carry_queue)))
}

/// A plan or a rota that is fit to export.
struct Counted<'a> {
    scenario: &'a Scenario,
    bookings: &'a [Booking],
    /// The crews and the cover, whoever works them.
    counts: Recount,
    /// In a rota, its cost follows each person's pay.
    verdict: Verdict,
    /// Of a rota.
    grid: Option<Grid>,
    /// Of day 0.
    date: Option<Date>,
    /// Whether some shift starts before day 0.
    begins_a_day_early: bool,
}

struct Person {
    name: String,
    shift: WorkedShift,
}

impl<'a> Counted<'a> {
    fn new(
        scenario: &'a Scenario,
        bookings: &'a [Booking],
        options: &ExportOptions,
    ) -> Result<Self, Problem> {
        let verdict = shiftline_rota::check(scenario, bookings);
        let may_break_rules = options.allows_broken_rota && scenario.team().is_some();
        if let Some(fault) = verdict.faults.first().filter(|_| !may_break_rules) {
            return Err(Problem::new(
                "",
                format!(
                    "The plan breaks a rule, so it was not exported. {fault} Mend it, or solve again."
                ),
            ));
        }
        let date = options.date.or(scenario.file().first_date);
        let names_days = scenario.minutes(scenario.periods()) > MINUTES_PER_DAY;
        if let Some(date) = date.filter(|date| names_days && date.weekday() != scenario.weekday(0))
        {
            let (given, wanted) = (date.weekday().name(), scenario.weekday(0).name());
            return Err(Problem::new(
                "date",
                format!(
                    "{date} is a {given}, but the plan starts on a {wanted}. Choose a {wanted}."
                ),
            ));
        }
        // A shift may be as long as the horizon, and begin before it or end after it.
        let days = scenario.minutes(scenario.periods()).div_ceil(MINUTES_PER_DAY) as i32;
        if date.is_some_and(|date| date.after(2 * days + 1).is_none()) {
            return Err(Problem::new(
                "date",
                "The plan would run past the year 9999. Choose an earlier date.",
            ));
        }
        let mut counts = recount_bookings(scenario, bookings);
        let begins_a_day_early = bookings.iter().any(|row| scenario.day_at(row.start) < 0);
        let grid = Grid::new(scenario, bookings, &counts);
        if let Some(grid) = &grid {
            grid.correct(&mut counts);
        }
        Ok(Self { scenario, bookings, counts, verdict, grid, date, begins_a_day_early })
    }

    /// Everyone, in the order of the bookings, which is the order of their names.
    fn people(&self) -> impl Iterator<Item = Person> {
        let scenario = self.scenario;
        let rows =
            self.bookings.iter().flat_map(|row| std::iter::repeat_n(row, row.count as usize));
        let names = scenario.file().names_in(self.bookings);
        rows.enumerate().filter_map(move |(index, row)| {
            let given =
                row.person.as_ref().or(names.get(index)).filter(|name| !name.trim().is_empty());
            Some(Person {
                name: given.cloned().unwrap_or_else(|| format!("Person {}", index + 1)),
                shift: WorkedShift::new(scenario, row)?,
            })
        })
    }

    fn clock(&self, minute: i32) -> Clock {
        self.scenario.clock_at(minute)
    }

    /// By the date of this export, which may differ from the scenario's.
    fn date(&self, minute: i32) -> Option<Date> {
        self.date?.after(self.scenario.day_at(minute))
    }
}
