//! A plan as text for a terminal.

use shiftline_model::words::{amount, number, one_line, people};
use shiftline_model::{Plan, Scenario, Status};
use shiftline_timeline::{ClockStyle, CrewSummary, Summary, proof_text, shortage_text};

const CLOCK: ClockStyle = ClockStyle::TwentyFourHour;

pub(crate) fn plan(scenario: &Scenario, plan: &Plan) -> String {
    let name = &scenario.file().name;
    let mut lines: Vec<String> = (!name.is_empty()).then(|| one_line(name)).into_iter().collect();
    let Some(roster) = &plan.roster else {
        let verdict = if plan.status == Status::Infeasible {
            "No plan is possible (infeasible)."
        } else {
            "No plan was found."
        };
        lines.push(format!("{verdict} {}", plan.reason.as_deref().unwrap_or_default()));
        return lines.join("\n");
    };
    lines.push(format!(
        "{}, cost {}: {}",
        people(roster.staff),
        amount(roster.cost),
        proof_text(plan)
    ));
    if plan.status == Status::Feasible {
        lines.push(format!(
            "No plan can cost less than {}. A longer --time-limit may close the gap.",
            amount(roster.lower_bound)
        ));
    }
    lines.extend(shortage_text(scenario, roster.shortage));
    let summary = Summary::new(scenario, &roster.assignments);
    for crew in &summary.crews {
        lines.push(String::new());
        lines.extend(crew_lines(scenario, crew));
    }
    lines.push(String::new());
    lines.extend(cover_lines(scenario, &plan.required, &summary));
    lines.join("\n")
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

fn cover_lines(scenario: &Scenario, required: &[u32], summary: &Summary) -> Vec<String> {
    let width = scenario.when(scenario.periods() - 1).len().max("Period".len());
    let counts = &summary.recount;
    let mut lines =
        vec![format!("{:width$}  Required  On duty  On a break  Handing over", "Period")];
    for (period, &required) in required.iter().enumerate() {
        let [on_duty, on_break, handing_over] =
            [&counts.on_duty, &counts.on_break, &counts.handing_over].map(|list| list[period]);
        let short = match u64::from(required).saturating_sub(on_duty) {
            0 => String::new(),
            short => format!("  {} short", number(short as f64)),
        };
        lines.push(format!(
            "{:width$}  {required:>8}  {on_duty:>7}  {on_break:>10}  {handing_over:>12}{short}",
            scenario.when(period)
        ));
    }
    lines
}
