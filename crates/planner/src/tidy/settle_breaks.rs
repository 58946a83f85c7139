//! Moves breaks towards the middle of their windows, and to where people are spare.

use crate::task::Task;
use crate::task::break_move::BreakMove;
use crate::task::draft::Draft;
use crate::tuning::LEAST_GAIN;
use crate::work::Work;

impl BreakMove<'_> {
    /// For one person; the edge of a window counts almost 1 and its middle 0.
    fn off_centre_change(&self) -> f64 {
        let slots = self.window.slots();
        let off_centre = |slot: usize| {
            ((2 * slot + 1).abs_diff(slots.start + slots.end) as f64 / slots.len() as f64).powi(2)
        };
        off_centre(self.to) - off_centre(self.from)
    }

    /// Whether, once made, it keeps the crew's gaps and every row that it touches.
    fn is_valid(&self, task: &Task, draft: &Draft) -> bool {
        let mut keeps_rows = true;
        for slot in [self.from, self.to] {
            task.rows.visit_break(self.crew, self.window, slot, |row, _| {
                keeps_rows &= draft.slack[row] >= 0.0
            });
        }
        keeps_rows && task.shape(self.crew).keeps_gaps(&draft.counts[task.slots(self.crew)])
    }
}

/// Makes every move and swap that helps, until none does or `end` is reached.
#[inline(never)]
pub(super) fn settle(task: &Task, draft: &mut Draft, work: &mut Work, end: u64) {
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for crew in task.real_crews() {
            for window in &task.shape(crew).windows {
                for from in window.slots() {
                    for to in window.slots() {
                        let step = BreakMove { crew, window, from, to };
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
fn shift(task: &Task, draft: &mut Draft, step: BreakMove) -> bool {
    let [from, to] = [step.from, step.to].map(|slot| step.window.offsets(slot));
    let changed = from.clone().chain(to.clone()).filter(|at| from.contains(at) != to.contains(at));
    let unevenness = |draft: &Draft| -> f64 {
        let term =
            |period: usize| draft.slack[period].powi(2) / (1.0 + task.required()[period] / 2.0);
        changed.clone().map(|offset| term(task.rows.wrap(step.crew.start + offset))).sum()
    };
    let before = unevenness(draft);
    let mut people = step.people(draft) as i32;
    while people > 0 {
        step.apply(task, draft, people);
        let change = unevenness(draft) - before + f64::from(people) * step.off_centre_change();
        if change < -LEAST_GAIN && step.is_valid(task, draft) {
            return true;
        }
        step.apply(task, draft, -people);
        people /= 2;
    }
    false
}

/// Trades break times with people of another crew, which leaves the cover of every period as it is.
fn swap(task: &Task, draft: &mut Draft, step: BreakMove, work: &mut Work) -> bool {
    if step.off_centre_change() >= 0.0 {
        return false;
    }
    let period = task.rows.wrap(step.crew.start + step.window.offset(step.to));
    for shift_type in &task.shift_types {
        for crew in shift_type.crews_over(period).map(|crew| &task.crews[crew]) {
            work.spend(1 + 2 * shift_type.shape.windows.len());
            let from = task.between(crew.start, period);
            let to = (from + step.from).wrapping_sub(step.to);
            for window in &shift_type.shape.windows {
                let holds = |offset| (window.earliest..=window.latest).contains(&offset);
                if window.length != step.window.length || !holds(from) || !holds(to) {
                    continue;
                }
                let back = BreakMove { crew, window, from: window.slot(from), to: window.slot(to) };
                let people = step.people(draft).min(back.people(draft)) as i32;
                if people > 0 && step.off_centre_change() + back.off_centre_change() < -LEAST_GAIN {
                    [step, back].iter().for_each(|half| half.apply(task, draft, people));
                    if step.is_valid(task, draft) && back.is_valid(task, draft) {
                        return true;
                    }
                    [back, step].iter().for_each(|half| half.apply(task, draft, -people));
                }
            }
        }
    }
    false
}
