//! Staggers breaks where demand is by shift. Nothing there keeps a whole ward from lunching at once.

use std::collections::BTreeMap;

use shiftline_model::file::{KeptLine, KeptRota};
use shiftline_model::{Booking, Scenario};

use super::placing::{delayed_breaks, delays};

/// A shift that is just as `kept` has it stays so. Each other takes those that the fewest of its
/// crew share. Nothing changes if that would break a rule.
pub(super) fn stagger(scenario: &Scenario, kept: &KeptRota, rota: &mut Vec<Booking>) {
    let file = scenario.file();
    if file.demand.by_shift.is_none() || file.shifts.iter().all(|shift| shift.breaks.is_empty()) {
        return;
    }
    let is_kept = |row: &Booking| {
        let (line, day) = (row.person.as_ref().and_then(|name| kept.line(name)), row.day());
        let old =
            |line: &KeptLine| Some(kept.shift(&line.days, day)?.booking(file, &line.person, day));
        line.and_then(old).is_some_and(|old| old == *row)
    };
    let mut staggered = rota.clone();
    staggered.sort_by_cached_key(|row| !is_kept(row));
    let mut taken = BTreeMap::<usize, Vec<Vec<u32>>>::new();
    for row in &mut staggered {
        let Some(crew) = scenario.crew_of(row) else { continue };
        let (times, others) = (scenario.crew_times(crew), taken.entry(crew).or_default());
        let overlap = |breaks: &Vec<u32>| -> u32 {
            let with = |other: &Vec<u32>| -> u32 {
                let pairs = breaks.iter().zip(other).zip(&times.breaks);
                pairs
                    .map(|((own, other), rule)| rule.minutes.saturating_sub(own.abs_diff(*other)))
                    .sum()
            };
            others.iter().map(with).sum()
        };
        if !is_kept(row) {
            let choices = delays(scenario, &times).map(|delay| delayed_breaks(&times, delay));
            row.breaks = choices.min_by_key(overlap).unwrap_or_default();
        }
        others.push(row.breaks.clone());
    }
    if crate::check(scenario, &staggered).valid {
        *rota = staggered;
    }
}
