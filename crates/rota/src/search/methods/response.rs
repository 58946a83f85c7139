//! Best response: one person takes their best line, given what everyone else works.

use std::rc::Rc;

use crate::search::draft::Draft;
use crate::search::goal::Weights;
use crate::search::line::span::Span;
use crate::search::pricing::{Bans, Order, own_cost};
use crate::search::problem::duty::Cell;
use crate::search::toolkit::Toolkit;
use crate::search::tuning::Effort;

/// Gives a person the best days found for a span, unless they are worse. Tells whether they are better.
fn respond(
    kit: &mut Toolkit,
    draft: &mut Draft,
    person: usize,
    span: &Span,
    weights: &Weights,
) -> bool {
    let (problem, first_day) = (kit.problem, span.days.start);
    let before = draft.figures(problem);
    let old = draft.lines[person][span.days.clone()].to_vec();
    kit.work.spend(draft.set(problem, person, first_day, &vec![Cell::OFF; old.len()]));
    let row_price = |row: usize| draft.marginal_price(problem, weights, row);
    let is_full = problem.max_crews.is_some_and(|most| draft.crews + old.len() > most);
    let is_own =
        |duty: usize| old[problem.calendar.duties[duty].day - first_day].duty as usize == duty;
    let is_new = |duty: usize| {
        is_full && draft.crew_sizes[duty] == 0 && (before.excess > 0.0 || !is_own(duty))
    };
    // Some responses may open crews, in the hope that they close as many.
    let opening = if before.excess > 0.0 || kit.random.bool() { weights.excess } else { 0.0 };
    let surcharge = |duty: usize| if is_new(duty) { opening } else { 0.0 };
    let mut below = own_cost(&problem.workers[person], span, weights, &old);
    for cell in old.iter().filter(|cell| cell.is_work()) {
        below += surcharge(cell.duty as usize);
        problem.for_each_entry(person, cell, |row, weight| below -= weight * row_price(row));
    }
    let (bans, effort) = (&Bans::default(), Effort::CAREFUL);
    let order = Order {
        person,
        span,
        bans,
        weights,
        row_price,
        surcharge,
        below: below - 1e-12 * below.abs(),
        effort,
    };
    let priced =
        kit.pricer.cheapest(problem, &order, &mut kit.sharp_multipliers[person], &mut kit.work);
    if let Some(cells) = priced.cells {
        kit.work.spend(draft.set(problem, person, first_day, &cells));
        let after = draft.figures(problem);
        if !before.beats(&after, problem) {
            return after.beats(&before, problem);
        }
    }
    kit.work.spend(draft.set(problem, person, first_day, &old));
    false
}

/// Lets these people respond in turn until none can do better, or each has had this many turns.
pub(in crate::search) fn descend(
    kit: &mut Toolkit,
    draft: &mut Draft,
    spans: &[(usize, Rc<Span>)],
    weights: &Weights,
    turns: usize,
) {
    let mut idle = 0;
    for (person, span) in spans.iter().cycle().take(turns * spans.len()) {
        idle = if respond(kit, draft, *person, span, weights) { 1 } else { idle + 1 };
        if idle >= spans.len() || kit.work.is_stopped() {
            break;
        }
    }
}
