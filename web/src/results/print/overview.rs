//! A plan with no team at a glance: each day's shifts in a column, a week to a row.

use std::ops::Range;

use shiftline_model::words::{count, number};
use shiftline_rota::words;
use shiftline_sheets_types::hours_text;
use shiftline_timeline::{CrewSummary, escape};

use super::{dates, heading};
use crate::browser::clock_style;
use crate::results::view::Shown;

/// The lines of a day's column that fit on a page in large type, and in small. Past that, each day
/// has two columns. `print.css` has the sizes.
const LARGE_LINES: usize = 30;
const SMALL_LINES: usize = 48;
/// A week's headings and totals take the room of this many lines.
const LINES_AROUND: usize = 3;

pub fn sheet(view: &Shown, status: &str) -> String {
    let scenario = &view.scenario;
    let mut crews: Vec<Vec<&CrewSummary>> = vec![Vec::new(); scenario.rota_days()];
    for crew in &view.summary().crews {
        crews[crew.times.day()].push(crew);
    }
    let lines: Vec<Vec<String>> = crews.iter().map(|crews| day_lines(view, crews)).collect();
    let height = |days: &Range<usize>| lines[days.clone()].iter().map(Vec::len).max().unwrap_or(0);
    let all_days = 0..crews.len();
    let mut weeks = if crews.len() > 7 { scenario.weeks() } else { vec![all_days.clone()] };
    weeks.retain(|days| height(days) > 0);
    let tallest = weeks.iter().map(height).max().unwrap_or(0);
    let total: usize = weeks.iter().map(|days| height(days) + LINES_AROUND).sum();
    let size = match tallest {
        _ if total <= LARGE_LINES + LINES_AROUND => "large",
        ..=SMALL_LINES => "small",
        _ => "double",
    };
    let table = |days: &Range<usize>| {
        // Parts of weeks keep their weekdays' places.
        let (before, width) = match crews.len() {
            ..=7 => (0, days.len()),
            _ => (scenario.weekday(days.start as u32).days_after_monday(), 7),
        };
        let row = |cell: &dyn Fn(usize) -> String| {
            let cells: String = days.clone().map(cell).collect();
            let blanks = |cells: usize| "<td></td>".repeat(cells);
            format!("<tr>{}{cells}{}</tr>", blanks(before), blanks(width - before - days.len()))
        };
        format!(
            "<table><thead>{}</thead><tbody>{}{}</tbody></table>",
            row(&|day| format!("<th>{}</th>", words::day(scenario, day))),
            row(&|day| format!("<td><div>{}</div></td>", lines[day].concat())),
            row(&|day| format!("<th>{}</th>", day_totals(&crews[day]))),
        )
    };
    format!(
        r#"<section class="paper-overview paper-{size}">{}{status}{}</section>"#,
        heading(view, dates(view, &all_days)),
        weeks.iter().map(table).collect::<String>()
    )
}

/// Each shift type's name, and then how many work which hours.
fn day_lines(view: &Shown, crews: &[&CrewSummary]) -> Vec<String> {
    let mut lines = Vec::new();
    for (index, shift) in view.scenario.file().shifts.iter().enumerate() {
        for (place, crew) in crews.iter().filter(|crew| crew.times.shift == index).enumerate() {
            if place == 0 {
                lines.push(format!("<h3>{}</h3>", escape(&shift.name)));
            }
            let time = |clock| clock_style().time(clock);
            let hours = hours_text(&view.scenario, crew.times.day(), &[crew.minutes()], time);
            lines.push(format!("<p><b>{}</b> × {hours}</p>", number(crew.size as f64)));
        }
    }
    lines
}

fn day_totals(crews: &[&CrewSummary]) -> String {
    let minutes: u64 = crews.iter().map(|crew| crew.size * u64::from(crew.times.paid)).sum();
    match crews.iter().map(|crew| crew.size).sum() {
        0 => "No shifts".into(),
        shifts => {
            format!("{} · {} h", count(shifts, "shift", "shifts"), number(minutes as f64 / 60.0))
        }
    }
}
