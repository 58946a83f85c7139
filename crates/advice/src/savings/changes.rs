//! Nearby scenarios with other breaks, handovers, shift types or targets.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use shiftline_model::MINUTES_PER_DAY;
use shiftline_model::file::{BreakTime, Length, ScenarioFile, Shift, Starts, Target};
use shiftline_model::words::{duration, number, quoted};

use super::{Changes, span};

pub(super) fn free_crews(changes: &mut Changes) {
    changes.add("Let the fixed crews change size".to_owned(), |file| {
        file.shifts.iter_mut().for_each(|shift| shift.fixed_crews.clear());
    });
}

/// Breaks of one name change together, the longest first.
pub(super) fn wider_windows(changes: &mut Changes) {
    let mut names: Vec<(usize, &str)> = Vec::new();
    for rule in changes.scenario.shift_types().iter().flat_map(|kind| &kind.breaks) {
        if names.iter().all(|(_, name)| *name != rule.name) {
            names.push((rule.length, &rule.name));
        }
    }
    names.sort_by_key(|&(length, _)| Reverse(length));
    let (step, scenario) = (changes.on_grid(60), changes.scenario);
    for (_, name) in names {
        let title =
            |way: &str| format!("Allow {} to start up to {} {way}", quoted(name), span(step));
        let both = vec![title("later"), title("earlier")];
        for (way, earlier, later, includes) in [
            ("later", 0, step, Vec::new()),
            ("earlier", step, 0, Vec::new()),
            ("earlier or later", step, step, both),
        ] {
            changes.add_including(title(way), includes, |file| {
                for (index, shift) in file.shifts.iter_mut().enumerate() {
                    let forms = &scenario.shift_types()[scenario.forms_of(index)];
                    let named = forms.iter().flat_map(|it| &it.breaks).filter(|it| it.name == name);
                    for rule in named.map(|rule| rule.index).collect::<BTreeSet<_>>() {
                        widen(shift, rule, earlier, later, scenario.step_minutes());
                    }
                }
            });
        }
    }
}

/// Keeps a step of work on both sides: a break at the very start or end is no break.
fn widen(shift: &mut Shift, index: usize, earlier: u32, later: u32, step: u32) {
    let duty = shift.lengths().last().unwrap_or(shift.minutes) - shift.handover_minutes;
    let rule = &mut shift.breaks[index];
    let last = duty.saturating_sub(rule.minutes + step);
    rule.set_opens(match rule.opens() {
        BreakTime::After(at) => BreakTime::After(at.saturating_sub(earlier).max(step).min(at)),
        BreakTime::At(clock) => BreakTime::At(clock.after(MINUTES_PER_DAY - earlier)),
    });
    rule.set_closes(match rule.closes() {
        BreakTime::After(at) => BreakTime::After((at + later).min(last).max(at)),
        BreakTime::At(clock) => BreakTime::At(clock.after(later)),
    });
}

pub(super) fn shorter_handover(changes: &mut Changes) {
    let shifts = &changes.scenario.file().shifts;
    let longest = shifts.iter().map(|shift| shift.handover_minutes).max().unwrap_or(0);
    let cut = changes.on_grid(longest / 2);
    let what = match longest - cut {
        0 => "Drop the handover".to_owned(),
        left => format!("Cut the handover to {}", duration(left)),
    };
    for (how, goes_home) in [("stay on duty instead", false), ("end the shift sooner", true)] {
        // A price for the whole shift would not fall with its length.
        if goes_home && shifts.iter().all(|shift| shift.cost.is_some()) {
            continue;
        }
        changes.add(format!("{what} and {how}"), |file| {
            for shift in &mut file.shifts {
                let saved = shift.handover_minutes.saturating_sub(longest - cut);
                shift.handover_minutes -= saved;
                let sooner = if goes_home { saved } else { 0 };
                shift.set_length(match shift.length() {
                    Length::Fixed(minutes) => Length::Fixed(minutes - sooner),
                    Length::Range { from, to, every_minutes } => {
                        Length::Range { from: from - sooner, to: to - sooner, every_minutes }
                    }
                });
            }
        });
    }
}

/// Priced like the shift type that is dearest by the hour, so that the saving is not a pay cut.
pub(super) fn short_shift(changes: &mut Changes) {
    let (file, minutes, every_minutes) =
        (changes.scenario.file(), changes.on_grid(240), changes.on_grid(60));
    let by_the_hour = |shift: &Shift| match shift.cost {
        Some(cost) => cost * 60.0 / f64::from(shift.paid_minutes().max(1)),
        None => shift.hourly_rate.or(file.pay.hourly_rate).unwrap_or(1.0),
    };
    let dearest = file.shifts.iter().max_by(|a, b| by_the_hour(a).total_cmp(&by_the_hour(b)));
    let is_new = file.shifts.iter().all(|shift| shift.minutes > minutes + 30);
    // Demand by shift has no use for a shift that it does not name.
    let Some(dearest) = dearest.filter(|_| is_new && file.demand.by_shift.is_none()) else {
        return;
    };
    let mut shift = Shift::default();
    let from = file.opening_hours.first().map_or(file.starts_at, |hours| hours.from);
    let to = from.after(MINUTES_PER_DAY - changes.scenario.step_minutes());
    (shift.minutes, shift.starts) = (minutes, Starts::Range { from, to, every_minutes });
    shift.name = "Short".to_owned();
    while file.shifts.iter().any(|other| other.name == shift.name) {
        shift.name += " shift";
    }
    // Where every shift costs 1 the cost counts people, and a short shift is a person too.
    let counts_people = file.shifts.iter().all(|shift| shift.cost == Some(1.0));
    let share =
        (by_the_hour(dearest) * f64::from(minutes) / 60.0 * 100.0 - 1e-6).max(0.0).ceil() / 100.0;
    shift.cost = dearest.cost.map(|_| if counts_people { 1.0 } else { share });
    shift.hourly_rate = dearest.hourly_rate.filter(|_| shift.cost.is_none());
    let price = shift
        .cost
        .filter(|_| !counts_people)
        .map(|cost| format!(", at {} a person", file.cost_text(cost)));
    let title =
        format!("Add a shift of {} with no break{}", duration(minutes), price.unwrap_or_default());
    changes.add(title, |file| file.shifts.push(shift));
}

pub(super) fn lower_target(changes: &mut Changes) {
    type Part = fn(&mut Target) -> &mut Option<f64>;
    type Lower = fn(f64) -> f64;
    let parts: [(Part, Lower, &str, f64); 5] = [
        (
            |t| &mut t.service_level,
            |old| old - ((1.0 - old) / 2.0).min(0.05),
            "Lower the service level",
            100.0,
        ),
        (
            |t| &mut t.max_delay_probability,
            |old| old + (old / 2.0).min(0.05),
            "Raise the share who may wait",
            100.0,
        ),
        (
            |t| &mut t.max_occupancy,
            |old| old + ((1.0 - old) / 3.0).min(0.05),
            "Raise the highest occupancy",
            100.0,
        ),
        (
            |t| &mut t.max_abandon,
            |old| old + (old / 2.0).min(0.01),
            "Raise the share who may give up",
            100.0,
        ),
        (|t| &mut t.max_mean_wait_seconds, |old| old * 1.25, "Raise the longest mean wait", 1.0),
    ];
    let mut target = changes.scenario.file().demand.target.clone();
    for (part, lower, what, scale) in parts {
        let Some(old) = *part(&mut target) else { continue };
        // One decimal as shown, so that the title says exactly what is set.
        let new = (lower(old) * scale * 10.0).round() / (scale * 10.0);
        let unit = if scale == 1.0 { " seconds" } else { "%" };
        let title =
            format!("{what} from {}{unit} to {}{unit}", number(old * scale), number(new * scale));
        changes.add(title, |file: &mut ScenarioFile| *part(&mut file.demand.target) = Some(new));
    }
}
