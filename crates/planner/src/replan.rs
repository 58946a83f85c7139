//! After an edit, a good plan at once: the earlier one, solved again only where demand has changed.

use shiftline_model::{Booking, Plan, Scenario};

use crate::methods::{first_draft, portfolio};
use crate::reasons;
use crate::record::Record;
use crate::report::Reporter;
use crate::search;
use crate::task::draft::Draft;
use crate::task::part::Part;
use crate::task::shape::Pattern;
use crate::task::{Goal, Task};
use crate::tuning::REPLAN_WORK;
use crate::work::{Observer, Work};

/// Tells the observer of plans near an `earlier` one, which was made for a scenario much like this.
/// It takes some tens of milliseconds and proves nothing, so a [`solve`](crate::solve) should follow.
#[doc(hidden)]
pub fn replan(scenario: &Scenario, earlier: &Plan, observer: &mut dyn Observer) {
    let required = scenario.required();
    let Some(roster) = earlier.roster.as_ref().filter(|_| earlier.required.len() == required.len())
    else {
        return;
    };
    // Demand by shift has no windows, and the first draft fills its cells.
    let is_changed =
        |&at: &usize| required[at] != earlier.required[at] && scenario.cells().is_empty();
    let changed = (0..required.len()).filter(is_changed);
    let changed: Vec<_> = changed.map(|period| scenario.steps().of_period(period).start).collect();
    let (mut work, mut reporter) = (Work::new(observer), Reporter::new(scenario));
    reporter.is_hurried = true;
    let mut task = Task::new(scenario, Goal::first(scenario));
    if reasons::plain_conflict(scenario, &task).is_some() {
        return;
    }
    work.allow(REPLAN_WORK);
    let mut draft = first_draft(&task, draft_of(scenario, &task, &roster.bookings), &mut work);
    let effort = if scenario.allows_shortage() { REPLAN_WORK / 2 } else { REPLAN_WORK };
    loop {
        let mut record = Record::heard_by(&task, &mut reporter);
        record.offer(&draft, &mut work);
        work.allow(effort);
        solve_around(&changed, &mut record, &mut work);
        let (Some(best), Goal::LeastShortage) = (record.best, task.goal) else { break };
        task = Task::new(scenario, Goal::LeastCost { shortage: best.cost as u64 });
        draft = best;
    }
    reporter.finish(false).into_iter().for_each(|plan| work.tell(&plan));
}

/// Those of the bookings that still fit a crew and its breaks, with every crew within its own limits.
fn draft_of(scenario: &Scenario, task: &Task, bookings: &[Booking]) -> Draft {
    let mut draft = Draft::new(task, Vec::new());
    for booking in bookings {
        let Some(crew) = scenario.crew_of(booking).map(|crew| &task.crews[crew]) else { continue };
        let (shape, mut pattern) = (task.shape(crew), Pattern::default());
        let mut fits = booking.breaks.len() == shape.windows.len();
        for ((slot, window), &minutes) in
            pattern.iter_mut().zip(&shape.windows).zip(&booking.breaks)
        {
            let offset = (minutes / scenario.steps().minutes) as usize;
            fits &= (window.earliest..=window.latest).contains(&offset);
            *slot = window.slot(offset.max(window.earliest));
        }
        if fits && shape.allows(&pattern) {
            draft.add(task, crew, &pattern, booking.count.min(crew.most - draft.size(crew)) as i32);
        }
    }
    let smallest = Draft::smallest(task);
    for crew in &task.crews {
        if draft.size(crew) < crew.least {
            let own = crew.column..task.slots(crew).end;
            draft.counts[own.clone()].copy_from_slice(&smallest.counts[own]);
        }
    }
    Draft::new(task, draft.counts)
}

/// Solves ever wider windows round the changed periods, until one has held half the horizon.
fn solve_around(changed: &[usize], record: &mut Record, work: &mut Work) {
    let (Some(&first), Some(&last)) = (changed.first(), changed.last()) else { return };
    let (task, mut margin) = (record.task, record.task.reach);
    while let (Some(best), false) = (&record.best, work.is_stopped()) {
        let length = (last - first + task.reach + 2 * margin).min(task.periods());
        let from = task.between((task.reach + margin) % task.periods(), first);
        let (part, others) = Part::window(task, best, from, length);
        let mut found = Record::new(&part.task, f64::INFINITY);
        found.offer(&part.taken_from(best), work);
        search::solve_part(&part, &mut found, others, portfolio, record, work);
        record.pause(work);
        if 2 * length > task.periods() {
            break;
        }
        margin *= 2;
    }
}
