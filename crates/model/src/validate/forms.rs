//! The forms that a file's shift type takes: one for each length, and for each way in which
//! windows on the clock fall in it.

use std::collections::BTreeMap;

use super::crews::Offer;
use crate::break_windows::NoRoom;
use crate::file::{Break, BreakTime, Shift};
use crate::words::{duration, first_few, number, quoted};
use crate::{BreakRule, Clock, MINUTES_PER_DAY, Problem, ShiftType};

const MAX_FORMS: usize = 1000;
/// The planner keeps an index of this size: forms times steps.
const MAX_FORM_STEPS: usize = 30_000_000;

/// By the file's shift type and then by length. Each shift type has at least one.
pub(super) fn all(offer: &Offer, warnings: &mut Vec<Problem>) -> Result<Vec<ShiftType>, Problem> {
    let most = MAX_FORMS.min(MAX_FORM_STEPS / (offer.horizon() / offer.step) as usize);
    let mut forms = Vec::new();
    for index in 0..offer.file.shifts.len() {
        forms.extend(of_shift(offer, index, warnings));
        if forms.len() > most {
            let message = format!(
                "Lengths, and breaks by the clock, make more than the limit of {} different shifts. \
                 Use fewer lengths, or fewer start times where a break is by the clock.",
                number(most as f64)
            );
            return Err(Problem::new("shifts", message));
        }
    }
    Ok(forms)
}

fn of_shift(offer: &Offer, index: usize, warnings: &mut Vec<Problem>) -> Vec<ShiftType> {
    let shift = &offer.file.shifts[index];
    let mut clocks = shift.starts.clocks();
    clocks.sort();
    clocks.dedup();
    let mut forms: Vec<ShiftType> = Vec::new();
    // For each start, the shortest length with no room, and the break at fault.
    let mut cramped = BTreeMap::new();
    for minutes in offer.lengths(shift) {
        let first = forms.len();
        let alike = if depends_on_start(shift, minutes) { 1 } else { clocks.len() };
        for clocks in clocks.chunks(alike) {
            match with_room(at(offer, index, minutes, clocks[0])) {
                Ok(form) => match forms[first..].iter_mut().find(|it| it.breaks == form.breaks) {
                    Some(same) => same.clocks.extend(clocks),
                    None => forms.push(ShiftType { clocks: clocks.to_vec(), ..form }),
                },
                Err(rule) if offer.starts(index, minutes, clocks).next().is_some() => {
                    cramped.entry(clocks[0]).or_insert((minutes, rule));
                }
                Err(_) => {}
            }
        }
    }
    warnings.extend(no_room(shift, index, &cramped));
    if forms.is_empty() {
        forms.push(without_breaks(offer, index, shift.minutes));
    }
    forms
}

pub(super) fn depends_on_start(shift: &Shift, minutes: u32) -> bool {
    shift.breaks.iter().any(|rule| rule.is_taken_in(minutes) && rule.is_by_the_clock())
}

fn without_breaks(offer: &Offer, index: usize, minutes: u32) -> ShiftType {
    let shift = &offer.file.shifts[index];
    ShiftType {
        name: shift.name.clone(),
        shift: index,
        length: offer.steps(minutes),
        handover: offer.steps(shift.handover_minutes),
        breaks: Vec::new(),
        min_gap: offer.steps(shift.min_gap_minutes),
        max_gap: shift.max_gap_minutes.map(|gap| offer.steps(gap)),
        min_total: shift.min_total,
        max_total: shift.max_total,
        paid_minutes: shift.paid_in(minutes),
        clocks: Vec::new(),
    }
}

/// The form for one length and start, or the index of a break whose window falls outside it.
pub(super) fn at(
    offer: &Offer,
    index: usize,
    minutes: u32,
    start: Clock,
) -> Result<ShiftType, usize> {
    let (shift, mut form) = (&offer.file.shifts[index], without_breaks(offer, index, minutes));
    for (index, rule) in shift.breaks.iter().enumerate().filter(|(_, it)| it.is_taken_in(minutes)) {
        let (earliest, latest) = window(rule, minutes, start).ok_or(index)?;
        let kept_free =
            (rule.minutes + shift.handover_minutes).max(rule.latest_before_end.unwrap_or(0));
        let latest = minutes.checked_sub(kept_free).map(|last| last.min(latest));
        let latest = latest.filter(|&latest| latest >= earliest).ok_or(index)?;
        let is_unnamed = rule.name.trim().is_empty();
        form.breaks.push(BreakRule {
            name: if is_unnamed { format!("Break {}", index + 1) } else { rule.name.clone() },
            index,
            off_site: rule.off_site,
            length: offer.steps(rule.minutes),
            earliest: offer.steps(earliest),
            latest: offer.steps(latest),
        });
    }
    Ok(form)
}

/// The form, or the index of the first break that the others leave no room.
fn with_room(form: Result<ShiftType, usize>) -> Result<ShiftType, usize> {
    let form = form?;
    match form.narrowed_windows() {
        Ok(_) => Ok(form),
        Err(NoRoom::ClosesTooSoon { index, .. } | NoRoom::OpensTooLate { index, .. }) => {
            Err(form.breaks[index].index)
        }
    }
}

/// A break's first and last start in minutes after the shift's, unless it has closed by then.
fn window(rule: &Break, minutes: u32, start: Clock) -> Option<(u32, u32)> {
    // A lone time of day that the shift never sees is past if it is nearer that way.
    let ahead =
        |clock| Some(start.until(clock)).filter(|&it| it < minutes.max(MINUTES_PER_DAY / 2));
    Some(match (rule.opens(), rule.closes()) {
        (BreakTime::After(from), BreakTime::After(to)) => (from, to),
        (BreakTime::At(from), BreakTime::At(to)) => {
            (start.until(to).saturating_sub(from.until(to)), start.until(to))
        }
        (BreakTime::At(from), BreakTime::After(to)) => (ahead(from).unwrap_or(0), to),
        (BreakTime::After(from), BreakTime::At(to)) => (from, ahead(to)?),
    })
}

fn no_room(
    shift: &Shift,
    index: usize,
    cramped: &BTreeMap<Clock, (u32, usize)>,
) -> Option<Problem> {
    let &(_, rule) = cramped.values().next()?;
    let named = |(clock, &(minutes, _)): (&Clock, &(u32, usize))| match shift.has_range() {
        true => format!("{clock} for {}", duration(minutes)),
        false => clock.to_string(),
    };
    let message = format!(
        "{} is not offered at {}, because that leaves no room for its breaks. Widen this window, \
         or change the starts.",
        quoted(&shift.name),
        first_few(cramped.iter().map(named), "other time", "other times")
    );
    Some(Problem::new(format!("shifts[{index}].breaks[{rule}].earliest"), message))
}
