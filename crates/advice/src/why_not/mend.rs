//! The smallest change to one rule that gives a plan.

use shiftline_model::Scenario;
use shiftline_model::file::{ScenarioFile, Starts};
use shiftline_model::words::{listed, quoted};

use super::Mend;
use super::limit::Limit;
use crate::duty::Duty;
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

/// Adds start times, each time the one that leaves the fewest periods out of reach.
pub(super) fn new_starts(scenario: &Scenario, solve: Solve) -> Option<Mend> {
    let (mut mended, mut unreached) =
        (Scenario::new(draft(scenario)).ok()?, scenario.out_of_reach());
    let (mut starts, mut place) = (Vec::new(), String::new());
    while let Some(gap) = unreached.chunk_by(|a, b| a + 1 == *b).next() {
        if starts.len() == MOST_NEW_STARTS {
            return None;
        }
        let (kind, start, better, left) = best_start(&mended, gap[0], gap.len())?;
        let name = quoted(&scenario.shift_types()[kind].name);
        starts.push(format!("{name} may also start at {}", scenario.clock(start)));
        place = if starts.len() == 1 { format!("shifts[{kind}].starts") } else { "shifts".into() };
        (mended, unreached) = (better, left);
    }
    let variant = Tried::solving(draft(&mended), solve).variant()?;
    let sentence = format!("There is a plan if {}.", listed(&starts));
    Some(Mend { place, sentence, variant, is_nearest: starts.len() == 1 })
}

/// A start that opens or closes the gap, or is as near as the horizon allows, with what it leads to.
fn best_start(
    scenario: &Scenario,
    first: usize,
    periods: usize,
) -> Option<(usize, usize, Scenario, Vec<usize>)> {
    let horizon = scenario.periods();
    let (mut best, mut fewest) = (None, scenario.out_of_reach().len());
    for (kind, duty) in Duty::of_each_type(scenario).iter().enumerate().take(MOST_TYPES) {
        let last = horizon - scenario.shift_types()[kind].length;
        for start in [first, (first + periods + horizon - duty.length) % horizon] {
            let start = if scenario.is_cyclic() { start } else { start.min(last) };
            let Ok(changed) = Scenario::new(with_start(scenario, kind, start)) else { continue };
            let left = changed.out_of_reach();
            if left.len() < fewest {
                fewest = left.len();
                best = Some((kind, start, changed, left));
            }
        }
    }
    best
}

fn with_start(scenario: &Scenario, kind: usize, start: usize) -> ScenarioFile {
    let mut file = draft(scenario);
    let mut clocks = file.shifts[kind].starts.clocks();
    clocks.push(scenario.clock(start));
    clocks.sort();
    file.shifts[kind].starts = Starts::List(clocks);
    file
}
