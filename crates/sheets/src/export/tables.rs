//! The tables of a plan, for the workbook and for CSV alike.

use shiftline_model::file::Shift;
use shiftline_model::{Clock, MINUTES_PER_DAY};

use super::{Counted, Person, rota_tables};
use crate::{Date, Table};

#[derive(Clone)]
pub enum Cell {
    Empty,
    Text(String),
    Number(f64),
    Time(Clock),
    Date(Date),
}

/// Rows of cells; the first holds the headings.
pub type Rows = Vec<Vec<Cell>>;

pub fn text(text: &str) -> Cell {
    Cell::Text(text.to_owned())
}

pub fn whole(count: u64) -> Cell {
    Cell::Number(count as f64)
}

pub fn table(plan: &Counted, table: Table) -> Rows {
    match table {
        Table::Summary => summary(plan),
        Table::Crews => crews(plan),
        Table::Cover if plan.scenario.file().demand.by_shift.is_some() => cover_by_shift(plan),
        Table::Cover => cover(plan),
        Table::Rota => rota_tables::grid(plan),
        Table::Totals => rota_tables::totals(plan),
        _ => breaks(plan),
    }
}

impl Counted<'_> {
    /// The heading of the column of days, which a plan within one undated day does without.
    fn day_heading(&self) -> Option<Cell> {
        let last_period = self.scenario.periods() - 1;
        let passes_midnight = self.scenario.day(last_period) > 0 || self.begins_a_day_early;
        self.date.map(|_| text("Date")).or(passes_midnight.then(|| text("Day")))
    }

    pub(super) fn day_cell(&self, minutes: i32) -> Cell {
        let day = self.scenario.day_at(minutes);
        let has_weekdays =
            self.scenario.day_name(0).is_some() || self.scenario.file().first_weekday.is_some();
        let weekday = self.scenario.weekday_at(minutes);
        let name = match has_weekdays {
            true => format!("{} (day {})", weekday.short_name(), day + 1),
            false => format!("Day {}", day + 1),
        };
        self.date(minutes).map_or(Cell::Text(name), Cell::Date)
    }

    /// The heading of a last column, for plans in which a shift can pass the same clock time twice.
    fn last_day_heading(&self) -> Option<Cell> {
        let mut lengths = self.scenario.file().shifts.iter().flat_map(Shift::lengths);
        lengths.any(|minutes| minutes > MINUTES_PER_DAY).then(|| text("Ends on"))
    }

    /// The day, if there is a column for it, and the times of a stretch.
    fn stretch(&self, start: i32, end: i32) -> Vec<Cell> {
        let day = self.day_heading().map(|_| self.day_cell(start));
        day.into_iter().chain([start, end].map(|minutes| Cell::Time(self.clock(minutes)))).collect()
    }

    fn headings(&self, before: &[&str], after: &[&str]) -> Vec<Cell> {
        let texts =
            |headings: &[&str]| headings.iter().map(|heading| text(heading)).collect::<Vec<_>>();
        [
            texts(before),
            self.day_heading().into_iter().collect(),
            texts(&["Start", "End"]),
            texts(after),
        ]
        .concat()
    }
}

fn summary(plan: &Counted) -> Rows {
    let (scenario, counts) = (plan.scenario, &plan.counts);
    let hours = |periods: u64| {
        Cell::Number(rounded(periods as f64 * f64::from(scenario.period_minutes()) / 60.0))
    };
    let required: u64 = scenario.required().iter().map(|&people| u64::from(people)).sum();
    let on_duty: u64 = counts.on_duty.iter().sum();
    let cover = counts.on_duty.iter().zip(scenario.required());
    let spare = cover.map(|(on_duty, &required)| on_duty.saturating_sub(required.into())).sum();
    let name = &scenario.file().name;
    let rows = [
        ("Plan", text(if name.is_empty() { "Shift plan" } else { name })),
        ("First day", plan.date.map_or(Cell::Empty, Cell::Date)),
        ("Starts at", Cell::Time(scenario.clock(0))),
        ("Hours planned", hours(scenario.periods() as u64)),
        ("Period in minutes", whole(scenario.period_minutes().into())),
        ("Repeats", text(if scenario.is_cyclic() { "Yes" } else { "No" })),
        ("Cost", Cell::Number(plan.verdict.cost)),
        ("Cost is in", scenario.file().cost_unit().map_or(Cell::Empty, text)),
        ("Score", plan.verdict.score.map_or(Cell::Empty, Cell::Number)),
        ("Shifts worked", whole(counts.staff)),
        ("Crews", whole(counts.crew_sizes.iter().filter(|&&size| size > 0).count() as u64)),
    ];
    let cover = if scenario.file().demand.by_shift.is_some() {
        vec![("Shifts short", whole(counts.shortage))]
    } else {
        vec![
            ("Person-hours required", hours(required)),
            ("Person-hours on duty", hours(on_duty)),
            ("Person-hours short", hours(counts.shortage)),
            ("Person-hours spare", hours(spare)),
        ]
    };
    let faults = plan.verdict.faults.iter().map(|fault| ("Broken rule", text(fault)));
    (rows.into_iter().chain(cover).chain(faults))
        .filter(|(_, value)| !matches!(value, Cell::Empty))
        .map(|(label, value)| vec![text(label), value])
        .collect()
}

pub fn rounded(value: f64) -> f64 {
    (value * 1e4).round() / 1e4
}

fn crews(plan: &Counted) -> Rows {
    let scenario = plan.scenario;
    let mut crews: Vec<_> = (plan.counts.crew_sizes.iter().enumerate())
        .filter(|&(_, &size)| size > 0)
        .map(|(crew, &size)| (scenario.crew_times(crew), scenario.crews()[crew].cost, size))
        .collect();
    crews.sort_by_key(|(times, ..)| times.start);
    // Where people have rates of their own, a crew has no one cost for each of them.
    let mut team = scenario.team().into_iter().flat_map(|team| &team.people);
    let figures = if team.any(|person| person.hourly_rate.is_some()) { 1 } else { 3 };
    let mut rows =
        vec![plan.headings(&["Shift type"], &["People", "Cost each", "Cost"][..figures])];
    rows[0].extend(plan.last_day_heading());
    for (times, cost, size) in crews {
        let name = text(&scenario.file().shifts[times.shift].name);
        let stretch = plan.stretch(times.start, times.end());
        let numbers = [size as f64, cost, cost * size as f64].map(|it| Cell::Number(rounded(it)));
        let mut row = [&[name][..], &stretch, &numbers[..figures]].concat();
        row.extend(plan.last_day_heading().map(|_| plan.day_cell(times.end())));
        rows.push(row);
    }
    rows
}

fn breaks(plan: &Counted) -> Rows {
    let people: Vec<Person> = plan.people().collect();
    let most = people.iter().map(|person| person.shift.breaks.len()).max().unwrap_or(0);
    let has_handover = people.iter().any(|person| person.shift.handover > 0);
    let mut headings = plan.headings(&["Person", "Shift type"], &[]);
    headings.extend((1..=most).flat_map(|number| {
        ["", " start", " end"].map(|part| Cell::Text(format!("Break {number}{part}")))
    }));
    headings.extend(has_handover.then(|| text("Handover start")));
    headings.extend(plan.last_day_heading());
    let time = |minutes| Cell::Time(plan.clock(minutes));
    let row = |Person { name, shift }| {
        let mut row = vec![Cell::Text(name), text(&shift.name)];
        row.extend(plan.stretch(shift.start, shift.end()));
        let taken = shift.breaks.iter().flat_map(|taken| {
            let minutes = shift.stretch_of(taken);
            [Cell::Text(taken.label()), time(minutes.start), time(minutes.end)]
        });
        row.extend(taken.chain(std::iter::repeat(Cell::Empty)).take(3 * most));
        row.extend(has_handover.then(|| shift.handover_start().map_or(Cell::Empty, time)));
        row.extend(plan.last_day_heading().map(|_| plan.day_cell(shift.end())));
        row
    };
    [headings].into_iter().chain(people.into_iter().map(row)).collect()
}

/// The demand as the scenario gives it comes first, so that the table imports as the same demand.
fn cover(plan: &Counted) -> Rows {
    let (scenario, counts) = (plan.scenario, &plan.counts);
    let numbers = |counts: &[u64]| counts.iter().map(|&count| count as f64).collect::<Vec<_>>();
    let required: Vec<f64> = scenario.required().iter().map(|&people| people.into()).collect();
    let mut columns: Vec<(&str, Vec<f64>)> = Vec::new();
    if let Some(arrivals) = scenario.arrivals() {
        columns.push(("Arrivals", arrivals.customers.clone()));
        columns.push((
            "Mean handle time (seconds)",
            arrivals.queues.iter().map(|queue| queue.handle_seconds).collect(),
        ));
    }
    match scenario.file().demand.people().filter(|given| *given != required) {
        Some(given) => columns
            .extend([("Staff required", given), ("With shrinkage and minimum", required.clone())]),
        None => columns.push(("Staff required", required.clone())),
    }
    let over = |sign: f64| {
        counts
            .on_duty
            .iter()
            .zip(&required)
            .map(|(&on_duty, required)| (sign * on_duty as f64 - sign * required).max(0.0).abs())
            .collect()
    };
    columns.extend([
        ("On duty", numbers(&counts.on_duty)),
        ("On a break", numbers(&counts.on_break)),
        ("Handing over", numbers(&counts.handing_over)),
        ("Short", over(-1.0)),
        ("Spare", over(1.0)),
    ]);
    let headings: Vec<&str> = columns.iter().map(|&(heading, _)| heading).collect();
    let row = |period: usize| {
        let [start, end] = [period, period + 1].map(|edge| scenario.minutes(edge) as i32);
        let mut row = plan.stretch(start, end);
        row.extend(columns.iter().map(|(_, values)| Cell::Number(values[period])));
        row
    };
    [plan.headings(&[], &headings)].into_iter().chain((0..scenario.periods()).map(row)).collect()
}

/// One shift type on one day, where demand is given that way.
struct ShiftCell<'a> {
    day: usize,
    shift: &'a str,
    required: u64,
    working: u64,
}

fn shift_cells<'a>(plan: &Counted<'a>) -> Vec<ShiftCell<'a>> {
    let file = plan.scenario.file();
    let mut cells = Vec::new();
    for day in 0..plan.scenario.rota_days() {
        for shift in &file.shifts {
            let list = file.demand.by_shift.as_ref().and_then(|lists| lists.get(&shift.name));
            let required = list.map_or(0, |list| list[day].into());
            cells.push(ShiftCell { day, shift: &shift.name, required, working: 0 });
        }
    }
    for (crew, &size) in plan.counts.crew_sizes.iter().enumerate().filter(|(_, size)| **size > 0) {
        let times = plan.scenario.crew_times(crew);
        cells[times.day() * file.shifts.len() + times.shift].working += size;
    }
    cells
}

fn cover_by_shift(plan: &Counted) -> Rows {
    let day = if plan.date.is_some() { "Date" } else { "Day" };
    let headings = [day, "Shift type", "Staff required", "Working", "Short", "Spare"].map(text);
    let row = |ShiftCell { day, shift, required, working }| {
        let counts =
            [required, working, required.saturating_sub(working), working.saturating_sub(required)];
        let labels = [plan.day_cell(day as i32 * MINUTES_PER_DAY as i32), text(shift)];
        labels.into_iter().chain(counts.map(whole)).collect()
    };
    [headings.to_vec()].into_iter().chain(shift_cells(plan).into_iter().map(row)).collect()
}
