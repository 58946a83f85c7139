//! The smallest change to one rule that gives a plan.

use std::ops::Range;

use shiftline_model::file::{ScenarioFile, Starts};
use shiftline_model::words::{listed, quoted};
use shiftline_model::{Clock, Scenario};

use super::Mend;
use super::limit::Limit;
use crate::variant::{Solve, Tried, draft};

/// Each costs a bisection.
const MOST_LIMITS: usize = 4;
const MOST_NEW_STARTS: usize = 4;
/// Shift types that are tried for a new start.
const MOST_TYPES: usize = 6;

/// Of the limits in conflict, the one that has to move by the smallest share of itself.
pub(super) fn nearest(
    scenario: &Scenario,
    conflict: &[Limit],
    is_infeasible: bool,
    solve: Solve,
) -> Option<Mend> {
    let mut best: Option<(f64, Mend)> = None;
    for &limit in conflict.iter().rev().take(MOST_LIMITS) {
        if let Some(found) = loosened(scenario, limit, is_infeasible, solve)
            && best.as_ref().is_none_or(|best| found.0 < best.0)
        {
            best = Some(found);
        }
    }
    best.map(|(_, mend)| mend)
}

/// Bisects between the limit's value and one that a plan keeps.
fn loosened(
    scenario: &Scenario,
    limit: Limit,
    is_infeasible: bool,
    solve: Solve,
) -> Option<(f64, Mend)> {
    let value = limit.value(scenario.file())?;
    let mut try_with = |value: Option<u32>| {
        let mut file = draft(scenario);
        limit.set(&mut file, value);
        Tried::solving(file, solve)
    };
    let mut variant = try_with(None).variant()?;
    let (mut too_strict, mut enough) = (value, limit.kept_by(scenario, &variant));
    let (has_steps, mut is_proven) = (!matches!(limit, Limit::FixedCrews(_)), is_infeasible);
    // A plan made without the limit often needs no more than it must, so one step is tried first.
    let mut next = if enough > too_strict { enough - 1 } else { enough.saturating_add(1) };
    while has_steps && too_strict.abs_diff(enough) > 1 {
        match try_with(Some(next)) {
            Tried::Plan(found, _) => (enough, variant) = (limit.kept_by(scenario, &found), *found),
            Tried::Infeasible => (too_strict, is_proven) = (next, true),
            Tried::Unknown => (too_strict, is_proven) = (next, false),
            Tried::TimeUp => {
                is_proven = false;
                break;
            }
        }
        next = too_strict.midpoint(enough);
    }
    limit.set(&mut variant.file, Some(enough));
    let mut sentence = limit.mend_in_words(scenario.file(), enough, is_proven);
    if !is_proven {
        sentence += " A smaller change might do too; that is not proven either way.";
    }
    let distance = f64::from(value.abs_diff(enough)) / f64::from(value.max(1));
    let place = limit.rule(scenario.file()).place;
    Some((distance, Mend { place, sentence, variant, is_nearest: is_proven }))
}

/// Adds start times, each time the one that leaves the least time out of reach.
pub(super) fn new_starts(scenario: &Scenario, solve: Solve) -> Option<Mend> {
    let mut mended = Scenario::new(draft(scenario)).ok()?;
    let (mut starts, mut place) = (Vec::new(), String::new());
    while let Some(gap) = mended.steps_out_of_reach().chunk_by(|a, b| a + 1 == *b).next() {
        if starts.len() == MOST_NEW_STARTS {
            return None;
        }
        let gap = mended.steps().minute(gap[0])..mended.steps().minute(gap[0] + gap.len());
        let (kind, start, better) = best_start(&mended, gap)?;
        let name = quoted(&scenario.file().shifts[kind].name);
        starts.push(format!("{name} may also start at {start}"));
        place = if starts.len() == 1 { format!("shifts[{kind}].starts") } else { "shifts".into() };
        mended = better;
    }
    let variant = Tried::solving(draft(&mended), solve).variant()?;
    let sentence = format!("There is a plan if {}.", listed(&starts));
    Some(Mend { place, sentence, variant, is_nearest: starts.len() == 1 })
}

/// A start that opens or closes the gap, or is as near as the horizon and the opening hours allow,
/// with what it leads to. Times are in minutes after the horizon starts.
fn best_start(scenario: &Scenario, gap: Range<i32>) -> Option<(usize, Clock, Scenario)> {
    let (mut best, mut fewest) = (None, scenario.steps_out_of_reach().len());
    for (kind, shift) in scenario.file().shifts.iter().enumerate().take(MOST_TYPES) {
        let (length, room) = (shift.minutes as i32, room_round(scenario, gap.start, shift.minutes));
        for start in [gap.start, gap.end - length + shift.handover_minutes as i32] {
            let start = scenario.clock_at(start.min(room.end - length).max(room.start));
            let Ok(changed) = Scenario::new(with_start(scenario, kind, start)) else { continue };
            let left = changed.steps_out_of_reach().len();
            if left < fewest {
                (best, fewest) = (Some((kind, start, changed)), left);
            }
        }
    }
    best
}

/// The unbroken time round a minute in which a shift may lie, as far as one of this length needs to know.
fn room_round(scenario: &Scenario, minute: i32, length: u32) -> Range<i32> {
    let (step, horizon) =
        (scenario.step_minutes() as i32, scenario.minutes(scenario.periods()) as i32);
    let may_overhang = scenario.is_cyclic() || scenario.file().overhang;
    let is_free = |at: &i32| {
        (may_overhang || (0..horizon).contains(at)) && scenario.is_open_for(*at, step as u32)
    };
    let free = |first: i32, way: i32| {
        let times = std::iter::successors(Some(first), |at| Some(at + way * step));
        let most = if way > 0 { horizon + length as i32 } else { length as i32 } / step;
        times.take(most as usize).take_while(is_free).count() as i32 * step
    };
    minute - free(minute - step, -1)..minute + free(minute, 1)
}

fn with_start(scenario: &Scenario, kind: usize, start: Clock) -> ScenarioFile {
    let mut file = draft(scenario);
    let mut clocks = file.shifts[kind].starts.clocks();
    clocks.push(start);
    clocks.sort();
    file.shifts[kind].starts = Starts::List(clocks);
    file
}
