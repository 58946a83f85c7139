//! The rules for dates and opening hours, and for where any time may fall.

use crate::file::ScenarioFile;
use crate::{Clock, Problem, Problems};

/// Times that are not whole periods are multiples of this many minutes.
pub(super) const FINEST: u32 = 5;

pub(super) fn check(
    file: &ScenarioFile,
    cyclic: bool,
    problems: &mut Problems,
    warnings: &mut Vec<Problem>,
) {
    for (index, hours) in file.opening_hours.iter().enumerate() {
        for (field, clock) in [("from", hours.from), ("to", hours.to)] {
            if let Some(message) = clock_complaint(file, clock) {
                problems.add(format!("opening_hours[{index}].{field}"), message);
            }
        }
        if hours.weekdays.as_ref().is_some_and(Vec::is_empty) {
            let message = "These hours are for no weekday. Name one, or remove the hours.";
            warnings.push(Problem::new(format!("opening_hours[{index}].weekdays"), message));
        }
    }
    if let (Some(date), Some(weekday)) = (file.first_date, file.first_weekday)
        && date.weekday() != weekday
    {
        let message = format!(
            "{date} is a {}, so {} is ignored. Remove it, or change the date.",
            date.weekday().name(),
            weekday.name()
        );
        warnings.push(Problem::new("first_weekday", message));
    }
    if file.overhang && cyclic {
        let message =
            "This has no effect while the plan repeats. Set \"cyclic\" to false, or remove this.";
        warnings.push(Problem::new("overhang", message));
    }
}

/// The nearest allowed value below one that is not allowed.
fn allowed_below(file: &ScenarioFile, minutes: u32) -> Option<u32> {
    let is_allowed = minutes.is_multiple_of(FINEST) || minutes.is_multiple_of(file.period_minutes);
    (!is_allowed).then_some(minutes - minutes % FINEST)
}

pub(super) fn duration_complaint(file: &ScenarioFile, minutes: u32) -> Option<String> {
    let below = allowed_below(file, minutes)?;
    let above = below.saturating_add(FINEST);
    let choices = if below == 0 { above.to_string() } else { format!("{below} or {above}") };
    Some(format!("{minutes} minutes is not a multiple of {FINEST}. Use {choices} minutes."))
}

pub(super) fn clock_complaint(file: &ScenarioFile, clock: Clock) -> Option<String> {
    let before = file.starts_at.after(allowed_below(file, file.starts_at.until(clock))?);
    Some(format!(
        "{clock} is not a multiple of {FINEST} minutes after {}, when the plan starts. Use {before} or {}.",
        file.starts_at,
        before.after(FINEST)
    ))
}
