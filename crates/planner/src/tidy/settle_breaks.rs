//! Moves breaks towards the middle of their windows, and to where people are spare.

use crate::draft::Draft;
use crate::shape::Window;
use crate::task::{Crew, Task};
use crate::work::Work;

/// A break of one crew going from one slot to another.
#[derive(Clone, Copy)]
struct Move<'a> {
    crew: &'a Crew,
    index: usize,
    window: &'a Window,
    from: usize,
    to: usize,
}

impl Move<'_> {
    fn people(&self, draft: &Draft) -> u32 {
        draft.counts[self.crew.column + 1 + self.from]
    }

    /// For one person; the edge of a window counts almost 1 and its middle 0.
    fn off_centre_change(&self) -> f64 {
        let slots = self.window.slots();
        let off_centre = |slot: usize| {
            ((2 * slot + 1).abs_diff(slots.start + slots.end) as f64 / slots.len() as f64).powi(2)
        };
        off_centre(self.to) - off_centre(self.from)
    }

    fn apply(&self, task: &Task, draft: &mut Draft, people: i32) {
        draft.add_break(task, self.crew, self.index, self.from, -people);
        draft.add_break(task, self.crew, self.index, self.to, people);
    }
}

/// Makes every move and swap that helps, until none does or `end` is reached.
pub(super) fn settle(task: &Task, draft: &mut Draft, work: &mut Work, end: u64) {
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for crew in task.real_crews() {
            for (index, window) in task.shape(crew).windows.iter().enumerate() {
                for from in window.slots() {
                    for to in window.slots() {
                        let step = Move { crew, index, window, from, to };
                        if !work.is_before(end) {
                            return;
                        } else if step.people(draft) == 0 {
                            break;
                        }
                        work.spend(20 * window.length);
                        has_changed |= from != to
                            && (shift(task, draft, step) || swap(task, draft, step, work));
                    }
                }
            }
        }
    }
}

/// Moves as many people as helps.
fn shift(task: &Task, draft: &mut Draft, step: Move) -> bool {
    let [from, to] = [step.from, step.to].map(|slot| step.window.periods(step.crew.start, slot));
    let changed = from
        .clone()
        .filter(|at| !to.contains(at))
        .chain(to.clone().filter(|at| !from.contains(at)));
    let unevenness = |draft: &Draft| -> f64 {
        let term = |period: usize| {
            let is_crowded = draft.resting[period] > task.seats();
            let spare = draft.spare[period] as f64;
            if spare < 0.0 || is_crowded {
                f64::INFINITY
            } else {
                spare * spare / (1.0 + f64::from(task.required[period]) / 2.0)
            }
        };
        changed.clone().map(|period| term(task.wrap(period))).sum()
    };
    let before = unevenness(draft);
    let mut people = step.people(draft) as i32;
    while people > 0 {
        step.apply(task, draft, people);
        let change = unevenness(draft) - before + f64::from(people) * step.off_centre_change();
        if change < -1e-6 && keeps_gaps(task, draft, step.crew) {
            return true;
        }
        step.apply(task, draft, -people);
        people /= 2;
    }
    false
}

/// Trades break times with people of another crew, which leaves every period as it is.
fn swap(task: &Task, draft: &mut Draft, step: Move, work: &mut Work) -> bool {
    if step.off_centre_change() >= 0.0 {
        return false;
    }
    let period = task.wrap(step.window.periods(step.crew.start, step.to).start);
    for kind in &task.kinds {
        for crew in task.crews_over(kind, period).map(|crew| &task.crews[crew]) {
            work.spend(1 + 2 * kind.shape.windows.len());
            let from = task.offset_in(crew, period);
            let to = (from + step.from).wrapping_sub(step.to);
            for (index, window) in kind.shape.windows.iter().enumerate() {
                let holds = |offset| (window.earliest..=window.latest).contains(&offset);
                if window.length != step.window.length || !holds(from) || !holds(to) {
                    continue;
                }
                let back =
                    Move { crew, index, window, from: window.slot(from), to: window.slot(to) };
                let people = step.people(draft).min(back.people(draft)) as i32;
                if people > 0 && step.off_centre_change() + back.off_centre_change() < -1e-6 {
                    [step, back].iter().for_each(|half| half.apply(task, draft, people));
                    if keeps_gaps(task, draft, crew) && keeps_gaps(task, draft, step.crew) {
                        return true;
                    }
                    [back, step].iter().for_each(|half| half.apply(task, draft, -people));
                }
            }
        }
    }
    false
}

fn keeps_gaps(task: &Task, draft: &Draft, crew: &Crew) -> bool {
    task.shape(crew).keeps_gaps(&draft.counts[task.slots(crew)])
}
