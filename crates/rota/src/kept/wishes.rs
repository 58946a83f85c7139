//! Grants a wish where handing over one shift does it. A mend alone never would, since that is a change.

use shiftline_model::Booking;
use shiftline_model::file::KeptRota;

use crate::recount::{Count, Line, Recounter};

/// Each takes a recount of the whole rota.
const MOST_TRIALS: usize = 60;

/// Each handover keeps every rule, lowers the score, and leaves the cover as good. The rota must be
/// valid. Locked cells and the days before `from_day` stay as they are.
pub(super) fn grant(recounter: &Recounter, kept: &KeptRota, from_day: usize, rota: &mut [Booking]) {
    let is_open = |person: usize, day: usize| {
        let line = kept.line(&recounter.team.people[person].name);
        day >= from_day && line.is_none_or(|line| !line.is_locked(day))
    };
    let figures = |count: Count| (count.faults.is_empty(), count.cover.shortage(), count.score);
    let count = recounter.count(rota);
    let tried: Vec<_> = handovers(&count, &is_open).take(MOST_TRIALS).collect();
    let (_, mut shortage, mut score) = figures(count);
    for (row, taker) in tried {
        let giver = rota[row].person.replace(recounter.team.people[taker].name.clone());
        match figures(recounter.count(rota)) {
            (true, short, lower) if short <= shortage && lower < score => {
                (shortage, score) = (short, lower);
            }
            _ => rota[row].person = giver,
        }
    }
}

/// Each booking's index, and someone to give it to for the sake of a wish, within both people's rules.
fn handovers<'a>(
    count: &'a Count,
    is_open: &'a dyn Fn(usize, usize) -> bool,
) -> impl Iterator<Item = (usize, usize)> + 'a {
    let refused = |line: &Line| line.refused_wishes().map(|wish| wish.weight).sum::<f64>();
    let is_refused = |line: &Line, day| line.refused_wishes().any(|wish| wish.choice.day == day);
    count.worked.iter().enumerate().flat_map(move |(row, shift)| {
        let (day, giver) = (shift.times.day(), &count.lines[shift.person]);
        let suits = move |&(person, taker): &(usize, &Line)| {
            if taker.days[day].is_some() || !(is_refused(giver, day) || is_refused(taker, day)) {
                return false;
            }
            let (mut without, mut with) = (giver.clone(), taker.clone());
            (without.days[day], with.days[day]) = (None, Some(shift.times));
            refused(&without) + refused(&with) < refused(giver) + refused(taker)
                && is_open(shift.person, day)
                && is_open(person, day)
                && without.breaches().is_empty()
                && with.breaches().is_empty()
        };
        count.lines.iter().enumerate().filter(suits).map(move |(taker, _)| (row, taker))
    })
}
