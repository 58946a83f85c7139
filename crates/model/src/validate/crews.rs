//! Which crews a scenario offers.

use crate::file::{ScenarioFile, Shift, Starts};
use crate::pay::PayTable;
use crate::words::{number, quoted};
use crate::{Crew, MAX_DAYS_BY_SHIFT, MINUTES_PER_DAY, Problem, ShiftType};

const MAX_BREAK_STARTS: u64 = 500_000;

pub(super) fn on_offer(
    file: &ScenarioFile,
    cyclic: bool,
    types: &[ShiftType],
    warnings: &mut Vec<Problem>,
) -> Result<Vec<Crew>, Problem> {
    let pay = PayTable::new(file);
    let mut crews = Vec::new();
    let mut break_starts = 0;
    for (shift_type, (shift, kind)) in file.shifts.iter().zip(types).enumerate() {
        let room = if cyclic || file.may_run_past_the_end() { 1 } else { kind.length };
        let starts = start_periods(file, shift, room);
        if let Starts::Range { from, to, .. } = shift.starts
            && from == to
        {
            let message = format!(
                "From {from} to {to} is a single start. For starts round the clock, end at {}.",
                from.after(MINUTES_PER_DAY - 1)
            );
            warnings.push(Problem::new(format!("shifts[{shift_type}].starts"), message));
        }
        let choices: usize = kind.breaks.iter().map(|rule| rule.latest - rule.earliest + 1).sum();
        break_starts += starts.len() as u64 * choices as u64;
        let first = crews.len();
        crews.extend(starts.into_iter().map(|start| Crew {
            shift_type,
            start,
            cost: pay.cost(shift, start, None),
            min_staff: shift.min_staff,
            max_staff: shift.max_staff,
        }));
        fix_sizes(file, shift_type, &mut crews[first..], warnings)?;
    }
    if break_starts > MAX_BREAK_STARTS {
        let message = format!(
            "{} pairs of a crew and a break start is past the limit of {}. Use fewer start times, \
             narrower break windows, longer periods or fewer days.",
            number(break_starts as f64),
            number(MAX_BREAK_STARTS as f64)
        );
        return Err(Problem::new("shifts", message));
    }
    Ok(crews)
}

/// The periods in which the shift may start and that leave `room` periods before the end.
fn start_periods(file: &ScenarioFile, shift: &Shift, room: usize) -> Vec<usize> {
    let mut at_minute = [false; MINUTES_PER_DAY as usize];
    for clock in shift.starts.clocks() {
        at_minute[clock.minutes() as usize] = true;
    }
    let on_day: Vec<bool> = (0..=MAX_DAYS_BY_SHIFT)
        .map(|day| shift.days.as_ref().is_none_or(|days| days.contains(&day)))
        .collect();
    let is_start = |&period: &usize| {
        let minute = file.starts_at.minutes() + period as u32 * file.period_minutes;
        at_minute[(minute % MINUTES_PER_DAY) as usize]
            && on_day[(minute / MINUTES_PER_DAY) as usize]
    };
    (0..=file.periods() - room).filter(is_start).collect()
}

fn fix_sizes(
    file: &ScenarioFile,
    shift_type: usize,
    crews: &mut [Crew],
    warnings: &mut Vec<Problem>,
) -> Result<(), Problem> {
    let shift = &file.shifts[shift_type];
    let mut has_warned = false;
    for (index, fixed) in shift.fixed_crews.iter().enumerate() {
        let place = format!("shifts[{shift_type}].fixed_crews[{index}]");
        let Ok(found) = crews
            .binary_search_by_key(&fixed.start, |crew| crew.start as u32 * file.period_minutes)
        else {
            if !std::mem::replace(&mut has_warned, true) {
                let message = format!(
                    "{} has no crew at {} (minute {}), so this fixed size is ignored. Remove it, or add that start.",
                    quoted(&shift.name),
                    file.starts_at.after(fixed.start),
                    fixed.start
                );
                warnings.push(Problem::new(place, message));
            }
            continue;
        };
        if fixed.count < shift.min_staff || shift.max_staff.is_some_and(|most| fixed.count > most) {
            let message = format!(
                "A crew fixed at {} is outside the crew sizes that {} allows. Change one of the two.",
                fixed.count,
                quoted(&shift.name)
            );
            return Err(Problem::new(place, message));
        }
        (crews[found].min_staff, crews[found].max_staff) = (fixed.count, Some(fixed.count));
    }
    Ok(())
}
