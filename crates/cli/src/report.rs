//! A plan as text for a terminal.

use shiftline_advice::Variant;
use shiftline_answers::Answer;
use shiftline_model::words::{number, one_line, people};
use shiftline_model::{Cell, Plan, Scenario, Status};
use shiftline_timeline::{ClockStyle, CrewSummary, Summary, proof_text, shortage_text};

use crate::table::{Align, table};

const CLOCK: ClockStyle = ClockStyle::TwentyFourHour;

pub(crate) fn answer(scenario: &Scenario, answer: &Answer, has_failed: bool) -> String {
    let Answer { plan, evaluation, carry, .. } = answer;
    let mut lines = headline(scenario, plan, has_failed);
    let Some(roster) = &plan.roster else { return lines.join("\n") };
    if let Some(carry) = carry {
        lines.extend([carry.summary.clone()].into_iter().chain(carry.caveat.clone()));
    }
    if let Some(warning) = evaluation.service.as_ref().and_then(|service| service.warning.clone()) {
        lines.push(warning);
        if carry.is_none() && roster.shortage == 0 {
            lines.push("Set demand.carry_queue to true to plan for that.".into());
        }
    }
    lines.extend(evaluation.service_declined.iter().map(|declined| declined.message.clone()));
    let summary = Summary::of_bookings(scenario, &roster.bookings);
    for crew in &summary.crews {
        lines.push(String::new());
        lines.extend(crew_lines(scenario, crew));
    }
    lines.push(String::new());
    lines.extend(match scenario.by_shift() {
        Some(_) => cell_lines(scenario, &summary),
        None => cover_lines(scenario, answer, &summary),
    });
    lines.join("\n")
}

/// The scenario's name, if it has one.
pub(crate) fn title(scenario: &Scenario) -> Vec<String> {
    let name = &scenario.file().name;
    (!name.is_empty()).then(|| one_line(name)).into_iter().collect()
}

/// People or shifts, cost and how sure that is, or why there is no plan.
pub(crate) fn headline(scenario: &Scenario, plan: &Plan, has_failed: bool) -> Vec<String> {
    let mut lines = title(scenario);
    let Some(roster) = &plan.roster else {
        let verdict = if plan.status == Status::Infeasible {
            "No plan is possible (infeasible)."
        } else {
            "No plan was found."
        };
        lines.push(format!("{verdict} {}", plan.reason.as_deref().unwrap_or_default()));
        return lines;
    };
    lines.push(format!(
        "{}, cost {}: {}",
        scenario.file().staff_text(roster.staff),
        scenario.file().cost_text(roster.cost),
        proof_text(plan)
    ));
    if plan.status == Status::Feasible {
        let advice = if has_failed { "" } else { " A longer --time-limit may close the gap." };
        let least = scenario.file().cost_text(roster.lower_bound);
        lines.push(format!("No plan can cost less than {least}.{advice}"));
    }
    lines.extend(shortage_text(scenario, roster.shortage));
    lines
}

/// The figures of a changed scenario's plan.
pub(crate) fn variant(scenario: &Scenario, variant: &Variant) -> String {
    let file = scenario.file();
    let figures =
        [file.staff_text(variant.staff), format!("cost {}", file.cost_text(variant.cost))];
    figures
        .into_iter()
        .chain(shortage_text(scenario, variant.shortage))
        .collect::<Vec<_>>()
        .join(", ")
}

fn crew_lines(scenario: &Scenario, crew: &CrewSummary) -> Vec<String> {
    let name = one_line(&crew.kind(scenario).name);
    let mut lines =
        vec![format!("{}  {name}: {}", crew.day_and_hours(scenario, CLOCK), people(crew.size))];
    for (name, slots) in crew.break_times(scenario, CLOCK) {
        let slots: Vec<String> =
            slots.iter().map(|(time, count)| format!("{count} at {time}")).collect();
        lines.push(format!("  {}: {}", one_line(name), slots.join(", ")));
    }
    lines.extend(crew.handover_hours(scenario, CLOCK).map(|hours| format!("  Handover: {hours}")));
    lines
}

/// Cover where demand is by shift.
fn cell_lines(scenario: &Scenario, summary: &Summary) -> Vec<String> {
    let planned = summary.cell_sizes(scenario);
    let row = |(cell, planned): (&Cell, u64)| {
        let short = u64::from(cell.people).checked_sub(planned).filter(|&short| short > 0);
        let figures = [cell.people.to_string(), planned.to_string()];
        [scenario.cell_name(cell)]
            .into_iter()
            .chain(figures)
            .chain(short.map(|short| format!("{short} short")))
            .collect()
    };
    let titles = ["Shift", "Required", "Planned"].map(str::to_owned).to_vec();
    let rows: Vec<_> =
        [titles].into_iter().chain(scenario.cells().iter().zip(planned).map(row)).collect();
    table(&rows, Align::Right)
}

fn cover_lines(scenario: &Scenario, answer: &Answer, summary: &Summary) -> Vec<String> {
    let width = (0..scenario.periods())
        .map(|period| scenario.when(period).len())
        .fold("Period".len(), usize::max);
    let counts = &summary.recount;
    let service = answer.evaluation.service.as_ref();
    let shares = [
        ("Have to wait", service.map(|service| &service.delay_probability)),
        ("Served in time", service.and_then(|service| service.service_level.as_ref())),
        ("Give up", service.and_then(|service| service.abandon.as_ref())),
    ];
    let shares = || shares.iter().filter_map(|&(title, shares)| Some((title, shares?)));
    let mut header = format!("{:width$}  Required  On duty  On a break  Handing over", "Period");
    header.extend(shares().map(|(title, _)| format!("  {title}")));
    let mut lines = vec![header];
    for (period, &required) in answer.plan.required.iter().enumerate() {
        let [on_duty, on_break, handing_over] =
            [&counts.on_duty, &counts.on_break, &counts.handing_over].map(|list| list[period]);
        let mut line = format!(
            "{:width$}  {required:>8}  {on_duty:>7}  {on_break:>10}  {handing_over:>12}",
            scenario.when(period)
        );
        line.extend(shares().map(|(title, shares)| match scenario.is_closed(period) {
            true => format!("{:>1$}", "closed", title.len() + 2),
            false => format!("{:>1$.0}%", shares[period] * 100.0, title.len() + 1),
        }));
        if let short @ 1.. = u64::from(required).saturating_sub(on_duty) {
            line += &format!("  {} short", number(short as f64));
        }
        lines.push(line);
    }
    lines
}
