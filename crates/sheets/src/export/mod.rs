//! A plan as a workbook, a CSV table or a calendar.

mod calendar;
mod content_lines;
mod csv;
mod tables;
mod workbook;

use shiftline_model::words::number;
use shiftline_model::{
    Assignment, MINUTES_PER_DAY, Problem, Recount, Scenario, ShiftType, recount,
};

use crate::{Date, ExportOptions, Format, Table};

/// The most people in a file with a row or an event for each.
const MAX_PEOPLE_LISTED: u64 = 100_000;

/// The file's bytes. The assignments are recounted, and refused if they break a rule.
pub fn export(
    scenario: &Scenario,
    assignments: &[Assignment],
    options: &ExportOptions,
) -> Result<Vec<u8>, Problem> {
    let plan = Counted::new(scenario, assignments, options.date)?;
    let table = options.table.unwrap_or(Table::Breaks);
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

/// A plan that keeps every rule.
struct Counted<'a> {
    scenario: &'a Scenario,
    assignments: &'a [Assignment],
    counts: Recount,
    /// Of day 0.
    date: Option<Date>,
}

/// One person's shift. Times are in minutes after the horizon starts.
struct Person<'a> {
    name: String,
    shift_type: &'a ShiftType,
    start: u32,
    end: u32,
    /// When the handover starts, if there is one.
    handover: Option<u32>,
    /// The name, start and end of each.
    breaks: Vec<(&'a str, u32, u32)>,
}

impl<'a> Counted<'a> {
    fn new(
        scenario: &'a Scenario,
        assignments: &'a [Assignment],
        date: Option<Date>,
    ) -> Result<Self, Problem> {
        let counts = recount(scenario, assignments);
        if let Some(fault) = counts.faults.first() {
            return Err(Problem::new(
                "",
                format!(
                    "The plan breaks a rule, so it was not exported. {} Mend it, or solve again.",
                    fault.message
                ),
            ));
        }
        let names_days = scenario.day_name(0).is_some();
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
        if date.is_some_and(|date| Date::from_number(date.number() + 60).is_none()) {
            return Err(Problem::new(
                "date",
                "The plan would run past the year 9999. Choose an earlier date.",
            ));
        }
        Ok(Self { scenario, assignments, counts, date })
    }

    /// Everyone, in the order of the assignments, which is the order of their names.
    fn people(&self) -> impl Iterator<Item = Person<'a>> {
        let scenario = self.scenario;
        let rows =
            self.assignments.iter().flat_map(|row| std::iter::repeat_n(row, row.count as usize));
        let names = scenario.file().names(self.assignments);
        rows.enumerate().filter_map(move |(index, row)| {
            let shift_type = scenario.shift_types().iter().find(|kind| kind.name == row.shift)?;
            let given = names.get(index).filter(|name| !name.trim().is_empty());
            let end = row.start + scenario.minutes(shift_type.length);
            let breaks = shift_type.breaks.iter().zip(&row.breaks).map(|(rule, at)| {
                (rule.name.as_str(), row.start + at, row.start + at + scenario.minutes(rule.length))
            });
            Some(Person {
                name: given.cloned().unwrap_or_else(|| format!("Person {}", index + 1)),
                shift_type,
                start: row.start,
                end,
                handover: (shift_type.handover > 0)
                    .then(|| end - scenario.minutes(shift_type.handover)),
                breaks: breaks.collect(),
            })
        })
    }

    fn clock(&self, minutes: u32) -> shiftline_model::Clock {
        self.scenario.file().starts_at.after(minutes)
    }

    /// The calendar day of a moment; day 0 holds the first period.
    fn day(&self, minutes: u32) -> u32 {
        (self.scenario.file().starts_at.minutes() + minutes) / MINUTES_PER_DAY
    }

    fn date(&self, minutes: u32) -> Option<Date> {
        Date::from_number(self.date?.number() + self.day(minutes) as i32)
    }
}
