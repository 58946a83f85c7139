//! What can be wrong with one row of a plan, whatever the others are.

use super::exceeded;
use crate::file::Shift;
use crate::words::{count, duration, quoted};
use crate::{Booking, Scenario, ShiftType};

pub(super) fn no_such_crew(scenario: &Scenario, row: &Booking) -> String {
    let (name, shifts) = (quoted(&row.shift), &scenario.file().shifts);
    if let Some(shift) = shifts.iter().find(|shift| shift.name == row.shift) {
        format!("{name} {}.", not_offered(scenario, shift, row))
    } else if let Some(shift) = shifts.iter().find(|shift| looks_alike(&shift.name, &row.shift)) {
        format!(
            "The scenario has no shift type named {name}. Its {} differs in capitals, spaces or \
             hidden characters.",
            quoted(&shift.name)
        )
    } else {
        format!("The scenario has no shift type named {name}.")
    }
}

fn not_offered(scenario: &Scenario, shift: &Shift, row: &Booking) -> String {
    let Some(minutes) = row.minutes.or(shift.only_length()) else {
        return "has several lengths, and the row has no \"minutes\" to say which".to_owned();
    };
    if shift.lengths().all(|length| length != minutes) {
        return format!("may not be {minutes} minutes long");
    }
    let length =
        if shift.has_range() { format!(" for {}", duration(minutes)) } else { String::new() };
    let is_open = scenario.is_open_for(row.start, minutes);
    let cause = if is_open { "" } else { ": it would not lie within the opening hours" };
    format!(
        "may not start at minute {} ({}){length}{cause}",
        row.start,
        scenario.clock_at(row.start)
    )
}

fn looks_alike(one: &str, other: &str) -> bool {
    fn visible(text: &str) -> impl Iterator<Item = char> {
        text.chars().filter(|c| !c.is_whitespace() && !c.is_control()).flat_map(char::to_lowercase)
    }
    visible(one).eq(visible(other))
}

pub(super) fn complaints(scenario: &Scenario, kind: &ShiftType, row: &Booking) -> Vec<String> {
    let steps = scenario.steps();
    let mut complaints = Vec::new();
    if row.count == 0 {
        complaints.push("the count is 0, but a row needs at least one person".to_owned());
    }
    if row.breaks.len() != kind.breaks.len() {
        complaints.push(format!(
            "{} given, but the shift has {}",
            count(row.breaks.len() as u64, "break is", "breaks are"),
            kind.breaks.len()
        ));
    }
    let clock = |minutes| scenario.clock_at(row.start).after(minutes);
    let mut back_at = None;
    for (rule, &at) in kind.breaks.iter().zip(&row.breaks) {
        let mut complain = |fault: String| {
            complaints.push(format!("{} at {} {fault}", quoted(&rule.name), clock(at)))
        };
        let (earliest, latest) = (steps.duration(rule.earliest), steps.duration(rule.latest));
        if !at.is_multiple_of(steps.minutes) {
            complain(match steps.per_period {
                1 => "is not at the start of a period".to_owned(),
                _ => format!("is not a multiple of {} minutes into the shift", steps.minutes),
            });
        } else if !(earliest..=latest).contains(&at) {
            complain(format!("is outside its window, {} to {}", clock(earliest), clock(latest)));
        }
        match back_at.map(|back_at| at.checked_sub(back_at)) {
            Some(None) => complain("starts before the previous break ends".to_owned()),
            Some(Some(gap)) if gap < steps.duration(kind.min_gap) => {
                complain(format!(
                    "is only {gap} minutes after the previous break; the least is {}",
                    steps.duration(kind.min_gap)
                ));
            }
            Some(Some(gap)) => {
                if let Some(most) =
                    exceeded(kind.max_gap.map(|gap| steps.duration(gap)), gap.into())
                {
                    complain(format!(
                        "is {gap} minutes after the previous break; the most is {most}"
                    ));
                }
            }
            None => {}
        }
        back_at = Some(at.saturating_add(steps.duration(rule.length)));
    }
    complaints
}
