//! The cheap move: one person takes one break at another time.

use super::Repair;
use crate::task::Crew;
use crate::task::break_move::BreakMove;
use crate::task::shape::Window;

/// A look for a move is cut short after this much work.
const MAX_WORK: usize = 200_000;
/// Ties are broken at random by less than this.
const JITTER: f64 = 1e-3;

impl<'a> Repair<'a> {
    /// Moves the break over a row's period whose move helps most, if any helps.
    #[inline(never)]
    pub(super) fn move_break(&mut self, row: usize) -> bool {
        let (task, mut best) = (self.task, None);
        let Some(period) = task.rows.period(row) else { return false };
        for shift_type in task.shift_types.iter().filter(|it| !it.shape.windows.is_empty()) {
            for crew in shift_type.crews_over(period).map(|crew| &task.crews[crew]) {
                self.work += 2;
                if self.draft.size(crew) == 0 {
                    continue;
                }
                let at = task.between(crew.start, period);
                for window in &shift_type.shape.windows {
                    let first = window.earliest.max((at + 1).saturating_sub(window.length));
                    for from in (first..window.latest.min(at) + 1).map(|at| window.slot(at)) {
                        if self.draft.counts[crew.column + 1 + from] > 0
                            && (self.work < MAX_WORK || best.is_none() && self.work < 50 * MAX_WORK)
                        {
                            self.weigh_moves(crew, window, from, &mut best);
                        }
                    }
                }
            }
        }
        let Some((_, best)) = best else { return false };
        best.apply(task, &mut self.draft, 1);
        true
    }

    fn weigh_moves(
        &mut self,
        crew: &'a Crew,
        window: &'a Window,
        from: usize,
        best: &mut Option<(f64, BreakMove<'a>)>,
    ) {
        let Self { task, draft, weights, random, .. } = self;
        let shape = task.shape(crew);
        self.work += 4 * window.slots().len() * window.length;
        draft.add_break(task, crew, window, from, -1);
        let now = weights.break_loss(task, draft, crew, window, from);
        for to in window.slots() {
            let change = weights.break_loss(task, draft, crew, window, to) - now;
            if change > -JITTER {
                continue;
            }
            let change = change + JITTER * random.f64();
            draft.counts[crew.column + 1 + to] += 1;
            if best.is_none_or(|(least, _)| change < least)
                && shape.keeps_gaps(&draft.counts[task.slots(crew)])
            {
                *best = Some((change, BreakMove { crew, window, from, to }));
            }
            draft.counts[crew.column + 1 + to] -= 1;
        }
        draft.add_break(task, crew, window, from, 1);
    }
}
