//! A rota as text for a terminal.

use shiftline_answers::Answer;
use shiftline_model::words::{amount, count, number, one_line, people};
use shiftline_model::{Plan, Roster, Scenario, Status};
use shiftline_rota::{Change, Details, Figures, Obstacle};
use shiftline_timeline::shortage_text;

use super::grid;
use crate::report::title;
use crate::table::{Align, table};

/// `--json` has the rest.
const MOST_OPEN_SHIFTS: usize = 20;
const MOST_NAMES: usize = 6;

pub(crate) fn answer(scenario: &Scenario, answer: &Answer, has_failed: bool) -> String {
    let Answer { plan, details, evaluation, .. } = answer;
    let mut lines = title(scenario);
    let Some(roster) = &plan.roster else {
        lines.push(no_rota(plan));
        return lines.join("\n");
    };
    lines.push(format!("{}: {}", totals(scenario, roster), proof(scenario, plan.status, roster)));
    // A mend ends by itself, so more time would not be used.
    if plan.status == Status::Feasible && !has_failed && scenario.file().published.is_none() {
        lines.push(
            "A longer --time-limit may find a better rota, or prove this one best.".to_owned(),
        );
    }
    lines.extend(shortage(scenario, roster));
    lines.extend(evaluation.service.iter().filter_map(|service| service.warning.clone()));
    lines.extend(evaluation.service_declined.iter().map(|declined| declined.message.clone()));
    lines.extend(body(scenario, roster, details.as_ref()));
    lines.join("\n")
}

pub(super) fn no_rota(plan: &Plan) -> String {
    let verdict = match plan.status {
        Status::Infeasible => "No rota is possible (infeasible).",
        _ => "No rota was found.",
    };
    format!("{verdict} {}", plan.reason.as_deref().unwrap_or_default())
}

pub(super) fn shortage(scenario: &Scenario, roster: &Roster) -> Option<String> {
    let skills =
        if scenario.file().demand.skills.is_empty() { "" } else { ", counting missing skills" };
    shortage_text(scenario, roster.shortage).map(|short| short + skills)
}

/// The grid, each person's figures, the open shifts and the changes.
pub(super) fn body(scenario: &Scenario, roster: &Roster, details: Option<&Details>) -> Vec<String> {
    let Some(Details { team, posts_filled, changes, .. }) = details else { return Vec::new() };
    let employed: Vec<usize> = (0..team.len()).filter(|&person| team[person].is_employed).collect();
    let filled = posts_filled.map(|filled| {
        let posts = filled + team.len() - employed.len();
        format!("{} of {} filled", number(filled as f64), count(posts as u64, "post", "posts"))
    });
    let mut lines: Vec<String> = filled.into_iter().collect();
    lines.extend(grid::weeks(scenario, &roster.bookings, &employed));
    let sections = [
        figures(&team.iter().filter(|figures| figures.is_employed).collect::<Vec<_>>()),
        details.map(open_shifts).unwrap_or_default(),
        changes.as_deref().map(change_list).unwrap_or_default(),
    ];
    for section in sections.into_iter().filter(|section| !section.is_empty()) {
        lines.push(String::new());
        lines.extend(section);
    }
    lines
}

fn totals(scenario: &Scenario, roster: &Roster) -> String {
    let mut names: Vec<_> = roster.bookings.iter().map(|row| &row.person).collect();
    names.sort();
    names.dedup();
    let score = roster
        .score
        .filter(|&score| score != roster.cost)
        .map(|score| format!(", score {}", amount(score)));
    let (people, shifts) = (people(names.len() as u64), count(roster.staff, "shift", "shifts"));
    format!(
        "{people}, {shifts}, cost {}{}",
        scenario.file().cost_text(roster.cost),
        score.unwrap_or_default()
    )
}

fn proof(scenario: &Scenario, status: Status, roster: &Roster) -> String {
    match status {
        Status::Optimal if scenario.file().published.is_some() => {
            "proven to change the least".to_owned()
        }
        Status::Optimal => "proven best".to_owned(),
        _ if scenario.file().published.is_some() => "not proven to change the least".to_owned(),
        _ if roster.gap() == 0.0 && roster.shortage > 0 => {
            "less shortage may be possible".to_owned()
        }
        _ if roster.gap() >= 1.0 => "not proven best".to_owned(),
        // Rounded up, because "at most" is a promise.
        _ => format!(
            "at most {}% above the best",
            number((roster.gap() * 1e3).ceil().max(1.0) / 10.0)
        ),
    }
}

/// A column that is empty or 0 for everyone is left out.
fn figures(team: &[&Figures]) -> Vec<String> {
    type Column = (&'static str, fn(&Figures) -> Option<f64>);
    let columns: [Column; 7] = [
        ("Shifts", |it| Some(it.shifts.into())),
        ("Hours", |it| Some(f64::from(it.minutes) / 60.0)),
        ("Contract", |it| it.contract_minutes.map(|minutes| f64::from(minutes) / 60.0)),
        ("Nights", |it| Some(it.nights.into())),
        ("Weekends", |it| Some(it.weekends.into())),
        ("Wishes refused", |it| Some(it.refused_wishes.into())),
        ("Start changes", |it| Some(it.start_changes.into())),
    ];
    let is_used =
        |(_, of): &Column| team.iter().any(|figures| of(figures).is_some_and(|it| it > 0.0));
    let columns: Vec<Column> = columns.into_iter().filter(is_used).collect();
    if columns.is_empty() {
        return Vec::new();
    }
    let titles = ["Totals"].into_iter().chain(columns.iter().map(|&(title, _)| title));
    let row = |figures: &&Figures| {
        let cells = columns.iter().map(|(_, of)| of(figures).map(number).unwrap_or_default());
        [one_line(&figures.person)].into_iter().chain(cells).collect()
    };
    let rows = [titles.map(str::to_owned).collect()].into_iter().chain(team.iter().map(row));
    table(&rows.collect::<Vec<_>>(), Align::Right)
}

fn open_shifts(details: &Details) -> Vec<String> {
    let mut lines: Vec<String> =
        details.open_shifts.first().map(|_| "Open shifts".to_owned()).into_iter().collect();
    for open in details.open_shifts.iter().take(MOST_OPEN_SHIFTS) {
        lines.push(format!("- {}", open.sentence));
        lines.extend((!open.why_not.is_empty()).then(|| format!("  {}", by_reason(&open.why_not))));
    }
    if let more @ 1.. = details.open_shifts.len().saturating_sub(MOST_OPEN_SHIFTS) {
        let over = if details.has_more_open_shifts { "over " } else { "" };
        lines.push(format!(
            "There are {over}{more} more. --json lists {}.",
            details.open_shifts.len()
        ));
    }
    lines
}

/// `Ana, Cy: 9 hours' rest; Ben: over 38 hours`, with the rarest reasons first.
fn by_reason(obstacles: &[Obstacle]) -> String {
    let mut groups: Vec<(&str, Vec<String>)> = Vec::new();
    for Obstacle { person, reason, .. } in obstacles {
        match groups.iter_mut().find(|(known, _)| known == reason) {
            Some((_, names)) => names.push(one_line(person)),
            None => groups.push((reason, vec![one_line(person)])),
        }
    }
    groups.sort_by_key(|(_, names)| names.len());
    let group = |(reason, names): &(&str, Vec<String>)| match names.len() > MOST_NAMES {
        true => format!(
            "{} and {} others: {reason}",
            names[..MOST_NAMES - 1].join(", "),
            names.len() - MOST_NAMES + 1
        ),
        false => format!("{}: {reason}", names.join(", ")),
    };
    groups.iter().map(group).collect::<Vec<_>>().join("; ")
}

fn change_list(changes: &[Change]) -> Vec<String> {
    let title =
        format!("{} to the published rota", count(changes.len() as u64, "change", "changes"));
    [title]
        .into_iter()
        .chain(changes.iter().map(|change| format!("- {}", change.sentence)))
        .collect()
}
