//! The sheet to pin up: names down, dates across. It tells no pay, and no reason for being away.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use shiftline_model::words::number;
use shiftline_model::{Date, Scenario};
use shiftline_rota::{Away, Grid, GridRow, OpenShift, words};
use shiftline_sheets_types::WorkedShift;
use shiftline_timeline::escape;

use super::key::{Hours, Key, Span};
use super::{dates, heading};
use crate::results::view::Shown;

const MOST_DAYS: usize = 31;
/// A team of up to this many gets large type and tall rows.
const SMALL_TEAM: usize = 12;
/// A longer name is set small, on two lines.
const LONG_NAME: usize = 18;

// Heights in `print-rota.css`, in millimetres, by which the open shifts get what room is left.
const ROOM_FOR_ROWS: f64 = 145.0;
const TALL_ROW: f64 = 10.0;
const LEAST_ROW: f64 = 5.0;
const OPEN_LINE: f64 = 2.7;
/// A line of the key takes 4 mm, and holds about five entries.
const KEY_ENTRY: f64 = 0.8;
/// Where the team takes several pages anyway.
const MOST_OPEN_LINES: usize = 30;

pub fn sheets(view: &Shown, grid: &Grid, status: &str) -> String {
    let scenario = &view.scenario;
    let worked = WorkedShift::by_cell(scenario, &view.bookings);
    let pages = pages(scenario.rota_days(), scenario.file().first_date);
    let span = match scenario.rota_days() {
        ..=7 if grid.employed().count() <= SMALL_TEAM => Span::TallWeek,
        ..=7 => Span::Week,
        8..=14 => Span::Fortnight,
        _ => Span::Month,
    };
    let sheet = |days: &Range<usize>| {
        let numbers = (!span.is_week()).then(|| format!("days {}–{}", days.start + 1, days.end));
        let title = heading(view, dates(view, days).or(numbers));
        Page::new(scenario, grid, &worked, days.clone(), span).markup(&(title + status))
    };
    pages.iter().map(sheet).collect()
}

/// The days of each page: the calendar's months if the rota starts with one, or else four weeks.
fn pages(days: usize, first_date: Option<Date>) -> Vec<Range<usize>> {
    let starts_month =
        |day: usize| first_date.and_then(|it| it.after(day as i32)).is_some_and(|it| it.day() == 1);
    let (mut pages, mut first) = (Vec::new(), 0);
    while days - first > MOST_DAYS {
        let month = (28..=MOST_DAYS).find(|length| starts_month(0) && starts_month(first + length));
        let next = first + month.unwrap_or(28);
        pages.push(first..next);
        first = next;
    }
    pages.push(first..days);
    pages
}

struct Line<'a> {
    row: &'a GridRow,
    /// For each day of the page.
    shifts: Vec<Option<Hours>>,
    minutes: u32,
}

struct Page<'a> {
    scenario: &'a Scenario,
    grid: &'a Grid,
    days: Range<usize>,
    span: Span,
    lines: Vec<Line<'a>>,
    open: Vec<(&'a OpenShift, Hours)>,
    /// Those that open shifts ask for.
    skills: Vec<&'a String>,
    key: Key,
}

impl<'a> Page<'a> {
    fn new(
        scenario: &'a Scenario,
        grid: &'a Grid,
        worked: &BTreeMap<(&str, usize), WorkedShift>,
        days: Range<usize>,
        span: Span,
    ) -> Self {
        let line = |row: &'a GridRow| {
            let mut minutes = 0;
            let hours = |day: usize| {
                let kind = row.cells[day].shift?.shift;
                let shift = worked.get(&(&row.figures.person, day))?;
                minutes += shift.worked;
                Some(Hours::new(scenario, Some(kind), day, &shift.parts()))
            };
            let shifts = days.clone().map(hours).collect();
            Line { row, shifts, minutes }
        };
        let lines: Vec<Line> = grid.employed().map(line).collect();
        let with_hours = |open: &'a OpenShift| {
            let kind =
                scenario.file().shifts.iter().position(|it| Some(&it.name) == open.shift.as_ref());
            (open, Hours::new(scenario, kind, open.day, open.stretch().as_slice()))
        };
        let open: Vec<_> =
            grid.open_shifts.iter().filter(|it| days.contains(&it.day)).map(with_hours).collect();
        let skills: BTreeSet<_> = open.iter().filter_map(|(open, _)| open.skill.as_ref()).collect();
        let taken = lines.iter().flat_map(|line| line.shifts.iter().flatten());
        let shifts = taken.chain(open.iter().map(|(_, hours)| hours)).collect();
        let key = Key::new(scenario, &grid.letters, span, &shifts);
        Self { scenario, grid, days, span, lines, open, skills: Vec::from_iter(skills), key }
    }

    /// The title and the key are the table's head and foot, which a browser repeats on every page.
    fn markup(&self, title: &str) -> String {
        let span = match self.span {
            Span::TallWeek | Span::Week => "paper-week",
            Span::Fortnight => "paper-fortnight",
            Span::Month => "paper-month",
        };
        let size = if self.lines.len() <= SMALL_TEAM { "paper-few" } else { "paper-many" };
        let (days, columns) = (self.days.len(), self.days.len() + 2);
        let across = |markup: &str| {
            format!("<tr><td class='paper-text' colspan='{columns}'>{markup}</td></tr>")
        };
        let headings = self.cells("th", "", |day| self.day_heading(day), "Hours");
        let people: String = self.lines.iter().map(|line| self.person_row(line)).collect();
        let working = |day: usize| self.grid.days[day].working.iter().sum::<u32>().to_string();
        let hours = hours(self.lines.iter().map(|line| u64::from(line.minutes)).sum());
        let (open, sum) = (self.open_row(), self.cells("td", "Working", working, &hours));
        let (title, key) = (across(title), across(&self.key_entries()));
        format!(
            "<section class='paper-rota {span} {size}'><table><col><col span='{days}'><col>\
             <thead>{title}<tr>{headings}</tr></thead>\
             <tbody>{people}{open}<tr class='paper-sum'>{sum}</tr></tbody>\
             <tfoot>{key}</tfoot></table></section>"
        )
    }

    /// Those of one row.
    fn cells(
        &self,
        tag: &str,
        name: &str,
        content: impl Fn(usize) -> String,
        total: &str,
    ) -> String {
        let cell = |day: usize| {
            let weekday = self.scenario.weekday(day as u32);
            let class = match weekday.days_after_monday() {
                0 => " class='paper-monday'",
                _ if weekday.is_weekend() => " class='paper-weekend'",
                _ => "",
            };
            format!("<{tag}{class}>{}</{tag}>", content(day))
        };
        let cells: String = self.days.clone().map(cell).collect();
        format!("<th>{name}</th>{cells}<{tag}>{total}</{tag}>")
    }

    fn day_heading(&self, day: usize) -> String {
        let weekday = self.scenario.weekday(day as u32).short_name();
        let date = self.scenario.file().first_date.and_then(|first| first.after(day as i32));
        match (self.span, date) {
            (Span::TallWeek | Span::Week, _) => words::day(self.scenario, day),
            (Span::Fortnight, Some(date)) => format!("{weekday}<br>{}", date.day_and_month()),
            _ => format!("{weekday:.2}<br>{}", date.map_or(day as u32 + 1, Date::day)),
        }
    }

    fn person_row(&self, Line { row, shifts, minutes }: &Line) -> String {
        let content = |day: usize| match (&shifts[day - self.days.start], row.cells[day].away) {
            (Some(hours), _) => self.key.cell(hours).0.to_owned(),
            (None, Some(Away::Leave | Away::Sick)) => "<i>away</i>".into(),
            (None, _) => String::new(),
        };
        let mut name = escape(&row.figures.person);
        if row.figures.person.chars().count() > LONG_NAME {
            name = format!("<small>{name}</small>");
        }
        format!("<tr>{}</tr>", self.cells("td", &name, content, &hours((*minutes).into())))
    }

    fn open_row(&self) -> String {
        if self.open.is_empty() {
            return String::new();
        }
        let row = if self.lines.len() <= SMALL_TEAM { TALL_ROW } else { LEAST_ROW };
        let key = KEY_ENTRY * self.key.entries.len() as f64;
        let room = match ROOM_FOR_ROWS - row * self.lines.len() as f64 {
            ..0.0 => MOST_OPEN_LINES,
            left => (((left - key) / OPEN_LINE) as usize).max(3),
        };
        let content = |day: usize| {
            let open = self.open.iter().filter(|(open, _)| open.day == day);
            let entries: Vec<_> = open.map(|(open, hours)| self.open_entry(open, hours)).collect();
            let (mut markup, mut used) = (String::new(), 0);
            for (index, (entry, lines)) in entries.iter().enumerate() {
                used += lines;
                let later = entries.len() - index;
                // A line is kept for saying that there are more.
                if used + usize::from(later > 1) > room {
                    let more = if self.span == Span::Month { "" } else { " more" };
                    return format!("{markup}<p>+{later}{more}</p>");
                }
                markup += entry;
            }
            markup
        };
        format!("<tr class='paper-open'>{}</tr>", self.cells("td", "Open shifts", content, ""))
    }

    /// Its markup, and how many lines that takes.
    fn open_entry(&self, open: &OpenShift, hours: &Hours) -> (String, usize) {
        let (shift, lines) = self.key.cell(hours);
        let people = if open.people > 1 { format!("{}×", open.people) } else { String::new() };
        let skill = open.skill.as_ref().map(|skill| self.skill_mark(skill)).unwrap_or_default();
        let has_own_line = self.span == Span::Month && !(people.is_empty() && skill.is_empty());
        let gap = if has_own_line { "<br>" } else { " " };
        (format!("<p>{skill}{people}{gap}{shift}</p>"), lines + usize::from(has_own_line))
    }

    fn skill_mark(&self, skill: &String) -> String {
        let place =
            self.skills.iter().position(|&it| it == skill).filter(|_| self.skills.len() > 1);
        place.map_or("*".into(), |place| format!("*<sup>{}</sup>", place + 1))
    }

    fn key_entries(&self) -> String {
        let mut entries = self.key.entries.clone();
        let needs =
            |skill: &&String| format!("<b>{}</b> needs {}", self.skill_mark(skill), escape(skill));
        entries.extend(self.skills.iter().map(needs));
        if self.grid.has_more_open_shifts {
            entries.push(format!(
                "Only the first {} open shifts are shown.",
                self.grid.open_shifts.len()
            ));
        }
        entries.iter().map(|entry| format!("<span>{entry}</span> ")).collect()
    }
}

fn hours(minutes: u64) -> String {
    number(minutes as f64 / 60.0)
}

#[test]
fn a_page_has_a_month_or_four_weeks_and_the_last_takes_up_to_31_days() {
    assert_eq!(pages(31, None), vec![0..31; 1]);
    assert_eq!(pages(59, Date::new(2026, 3, 2)), [0..28, 28..59]);
    assert_eq!(pages(92, Date::new(2026, 1, 1)), [0..31, 31..59, 59..90, 90..92]);
}
