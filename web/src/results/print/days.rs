//! The sheets for one day at a time: its timeline, and its break sheet.

use shiftline_model::words::{count, number};
use shiftline_timeline::{CrewSummary, ShareStrip, Window, escape};

use super::{Choices, heading};
use crate::browser::clock_style;
use crate::results::view::Shown;
use crate::results::{people, timeline};

/// Fits landscape A4 and Letter at about its screen size.
const WIDTH: f64 = 1000.0;
/// Past this, a line for each unnamed person is only a pile of paper.
const MOST_PEOPLE_A_DAY: u64 = 400;

/// The windows in which someone starts or is needed, each with its number among all.
pub fn busy_windows(view: &Shown) -> Vec<(usize, Window)> {
    let is_busy = |&(_, window): &(usize, Window)| {
        view.crews_in(window).next().is_some()
            || view.scenario.required()[window.periods()].iter().any(|&people| people > 0)
    };
    Window::all(&view.scenario).into_iter().enumerate().filter(is_busy).collect()
}

pub fn sheets(view: &Shown, strips: &[ShareStrip], status: &str, choices: Choices) -> String {
    let mut sheets = String::new();
    let is_chosen = |&(index, _): &(usize, Window)| choices.day.is_none_or(|day| day == index);
    for (_, window) in busy_windows(view).into_iter().filter(is_chosen) {
        let day = window.title(&view.scenario);
        if choices.timelines {
            let picture = timeline::svg(&view.timeline(strips).draw(view.cropped(window), WIDTH));
            sheets +=
                &format!("<section>{}{status}{picture}</section>", heading(view, day.clone()));
        }
        if choices.breaks && view.crews_in(window).next().is_some() {
            let title = heading(view, Some(day.map_or("breaks".into(), |day| day + ", breaks")));
            let (crews, people) = (crew_table(view, window), people_list(view, window));
            sheets += &format!("<section>{title}{crews}{people}</section>");
        }
    }
    sheets
}

fn crew_table(view: &Shown, window: Window) -> String {
    let (scenario, clock) = (&view.scenario, clock_style());
    let row = |crew: &CrewSummary| {
        let line = |(name, slots): (&str, Vec<(String, u64)>)| {
            let slots: Vec<String> =
                slots.iter().map(|(time, count)| format!("<b>{count}</b> at {time}")).collect();
            format!("<div>{}: {}</div>", escape(name), slots.join(", "))
        };
        let breaks: String = crew.break_times(scenario, clock).into_iter().map(line).collect();
        let (hours, name) =
            (crew.day_and_hours(scenario, clock), escape(&crew.kind(scenario).name));
        let handover = crew.handover_hours(scenario, clock).unwrap_or_default();
        format!(
            "<tr><th>{hours}</th><td>{name}</td><td>{}</td><td>{breaks}</td><td>{handover}</td></tr>",
            crew.size
        )
    };
    let rows: String = view.crews_in(window).map(row).collect();
    format!(
        "<table><thead><tr><th>Crew</th><th>Shift type</th><th>People</th><th>Breaks</th><th>Handover</th></tr></thead>\
         <tbody>{rows}</tbody></table>"
    )
}

/// People with no name get a line to write it on, unless there are too many.
fn people_list(view: &Shown, window: Window) -> String {
    let everyone: u64 = view.crews_in(window).map(|crew| crew.size).sum();
    let is_crowded = everyone > MOST_PEOPLE_A_DAY;
    let line = |(person, row): (u64, usize)| {
        let row = &view.bookings[row];
        let name = match view.name(person) {
            Some(name) => escape(name),
            None if is_crowded => return None,
            None => format!("{}.", person + 1),
        };
        let crew = view.crew_of(row)?;
        let hours = crew.hours(&view.scenario, clock_style());
        let breaks = view.break_times(crew, row).join(", ");
        Some(format!("<li><b>{name}</b><span>{hours}</span><span>{breaks}</span></li>"))
    };
    let lines: Vec<String> = people::starting_in(view, window).filter_map(line).collect();
    let left_out = match everyone.saturating_sub(lines.len() as u64) {
        0 => String::new(),
        unnamed => format!(
            "<p>This day has more than {} shifts, so it has no lines for the {} with no name. \
             Their breaks are in the table above, and the exported workbook lists them one by one.</p>",
            number(MOST_PEOPLE_A_DAY as f64),
            count(unnamed, "person", "people"),
        ),
    };
    format!("<h2>Each person's shift and breaks</h2>{left_out}<ul>{}</ul>", lines.concat())
}
