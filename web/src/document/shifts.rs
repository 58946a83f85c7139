//! Adding and changing shift types.

use shiftline_model::file::{Break, ScenarioFile, Shift, Starts};
use shiftline_model::{Clock, MINUTES_PER_DAY};

use super::horizon::{self, Horizon};

fn unused_name(file: &ScenarioFile, stem: &str) -> String {
    let names = [stem.to_owned()].into_iter().chain((2..).map(|number| format!("{stem} {number}")));
    names
        .into_iter()
        .find(|name| file.shifts.iter().all(|shift| shift.name != *name))
        .unwrap_or_default()
}

/// Eight hours from the first period with demand, or as near to that as the horizon allows.
pub fn add(file: &mut ScenarioFile) {
    let (period, horizon) = (file.period_minutes, horizon::minutes(file));
    let mut shift = Shift::default();
    shift.name = unused_name(file, "Shift");
    shift.minutes = 480_u32.next_multiple_of(period).min(horizon);
    let first_busy =
        horizon::values(&file.demand).iter().position(|&value| value > 0.0).unwrap_or(0) as u32;
    shift.starts = Starts::List(vec![
        file.starts_at.after((first_busy * period).min(horizon - shift.minutes)),
    ]);
    file.shifts.push(shift);
}

/// After an import: gives a scenario with no shift types one that can cover the demand, and shortens the
/// periods if its own shift types need that. Says what it did.
pub fn fit_to_demand(file: &mut ScenarioFile) -> Option<String> {
    if !file.shifts.is_empty() {
        return horizon::period_that_fits(file).map(|period| {
            let sentence = horizon::period_sentence(file, period);
            horizon::set(file, Horizon::of(file).with_period(period));
            format!("Your shifts need shorter periods than the file has. {sentence}")
        });
    }
    add(file);
    switch_starts(file, 0);
    let (origin, horizon, period) = (file.starts_at, horizon::minutes(file), file.period_minutes);
    let shift = &mut file.shifts[0];
    if !horizon.is_multiple_of(MINUTES_PER_DAY) {
        // The last start must reach the last period.
        let slack = (horizon - shift.minutes).min(MINUTES_PER_DAY - period);
        if !horizon.is_multiple_of(60_u32.next_multiple_of(period)) {
            shift.starts =
                Starts::Range { from: origin, to: origin.after(slack), every_minutes: period };
        }
    }
    Some(
        "There were no shift types, so one was added to start from: change it under Shifts.".into(),
    )
}

pub fn copy(file: &mut ScenarioFile, index: usize) {
    let Some(mut shift) = file.shifts.get(index).cloned() else { return };
    shift.name = unused_name(file, &format!("{} copy", shift.name));
    shift.fixed_crews.clear();
    file.shifts.push(shift);
}

/// Adjustments and names refer to their shift type, so they are renamed with it.
pub fn rename(file: &mut ScenarioFile, index: usize, name: String) {
    let Some(shift) = file.shifts.get_mut(index) else { return };
    let old = std::mem::replace(&mut shift.name, name.clone());
    for row in file.adjusted_plan.iter_mut().flatten().filter(|row| row.shift == old) {
        row.shift.clone_from(&name);
    }
    for crew in file.named_crews.iter_mut().filter(|crew| crew.shift == old) {
        crew.shift.clone_from(&name);
    }
}

/// The first break is a lunch around the middle; later ones are rests after the last.
pub fn add_break(shift: &mut Shift, period: u32) {
    let on_grid = |minutes: u32| minutes - minutes % period;
    let duty = shift.minutes.saturating_sub(shift.handover_minutes);
    let mut rule = Break::default();
    let (name, minutes, earliest, latest) = match shift.breaks.last() {
        None => ("Lunch", 30, duty * 3 / 8, duty * 5 / 8),
        Some(last) => ("Rest", 15, last.latest.saturating_add(last.minutes), duty * 7 / 8),
    };
    rule.name = name.into();
    rule.minutes = u32::next_multiple_of(minutes, period);
    let last_start = on_grid(duty.saturating_sub(rule.minutes));
    rule.earliest = on_grid(earliest).min(last_start);
    rule.latest = on_grid(latest).clamp(rule.earliest, last_start);
    shift.breaks.push(rule);
}

pub fn first_start(shift: &Shift) -> Option<Clock> {
    shift.starts.clocks().first().copied()
}

/// A range opens as every hour that the horizon has room for; a list keeps the range's times.
pub fn switch_starts(file: &mut ScenarioFile, index: usize) {
    let (origin, horizon, period) = (file.starts_at, horizon::minutes(file), file.period_minutes);
    let Some(shift) = file.shifts.get_mut(index) else { return };
    let every_minutes = 60_u32.next_multiple_of(period);
    let last = if horizon < MINUTES_PER_DAY {
        horizon.saturating_sub(shift.minutes)
    } else {
        MINUTES_PER_DAY - every_minutes
    };
    shift.starts = match shift.starts {
        Starts::List(_) => Starts::Range { from: origin, to: origin.after(last), every_minutes },
        Starts::Range { .. } => Starts::List(shift.starts.clocks()),
    };
}

#[test]
fn a_new_shift_with_breaks_is_valid_at_any_period_length() {
    for period in [5, 15, 30, 60, 120] {
        let mut document = super::Document::empty();
        document.set_period(period);
        add(&mut document.file);
        add_break(&mut document.file.shifts[0], period);
        add_break(&mut document.file.shifts[0], period);
        copy(&mut document.file, 0);
        switch_starts(&mut document.file, 1);
        assert_eq!(document.check().err(), None, "{period}");
    }
}
