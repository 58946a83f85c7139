//! The cheapest breaks for one person, given what each break start would cost.

use super::shape::{Pattern, Shape, Window};

/// Working space, kept between calls.
#[derive(Default)]
pub(crate) struct BreakChooser {
    /// The least loss of the breaks so far if the last is in this slot, and the slot before it.
    best: Vec<(f64, usize)>,
    /// Slots of the previous break that are in reach, by rising loss.
    queue: Vec<usize>,
}

impl BreakChooser {
    /// The pattern with the least total `loss(window, offset)`, and that total.
    pub fn choose(
        &mut self,
        shape: &Shape,
        mut loss: impl FnMut(&Window, usize) -> f64,
    ) -> (f64, Pattern) {
        self.best.clear();
        let mut pattern = Pattern::default();
        let (mut total, mut keeps_gaps, mut previous) = (0.0, true, None);
        for (window, chosen) in shape.windows.iter().zip(&mut pattern) {
            let (mut least, mut at) = (f64::INFINITY, window.earliest);
            for offset in window.earliest..window.latest + 1 {
                let here = loss(window, offset);
                self.best.push((here, 0));
                if here < least {
                    (least, at) = (here, offset);
                }
            }
            keeps_gaps &=
                previous.is_none_or(|from| from + window.lag.0 <= at && at <= from + window.lag.1);
            (total, previous, *chosen) = (total + least, Some(at), window.slot(at));
        }
        if keeps_gaps { (total, pattern) } else { self.choose_in_sequence(shape) }
    }

    fn choose_in_sequence(&mut self, shape: &Shape) -> (f64, Pattern) {
        for pair in shape.windows.windows(2) {
            self.extend(&pair[0], &pair[1]);
        }
        let last = shape.windows.last().map_or(0..0, Window::slots);
        let mut slot = last.min_by(|&a, &b| self.best[a].0.total_cmp(&self.best[b].0)).unwrap_or(0);
        let (total, mut pattern) = (self.best[slot].0, Pattern::default());
        for chosen in pattern[..shape.windows.len()].iter_mut().rev() {
            (*chosen, slot) = (slot, self.best[slot].1);
        }
        (total, pattern)
    }

    /// Adds to each start of `window` the best start of `before` within its reach.
    fn extend(&mut self, before: &Window, window: &Window) {
        let Self { best, queue } = self;
        queue.clear();
        let (mut head, mut next) = (0, before.first_slot);
        for slot in window.slots() {
            let offset = window.offset(slot);
            while next < window.first_slot && before.offset(next) + window.lag.0 <= offset {
                while queue.len() > head && best[queue[queue.len() - 1]].0 > best[next].0 {
                    queue.pop();
                }
                queue.push(next);
                next += 1;
            }
            while before.offset(queue[head]) + window.lag.1 < offset {
                head += 1;
            }
            best[slot] = (best[slot].0 + best[queue[head]].0, queue[head]);
        }
    }
}
