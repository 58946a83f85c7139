//! What one more person would be worth, given what each weight in each row is worth. The sweep, the
//! repair and the Lagrangian bound differ only in that.

use super::breaks::BreakChooser;
use super::shape::{Pattern, Window};
use super::{Crew, Task};

/// Running totals over a stretch of time, and working space that is kept between stretches.
#[derive(Default)]
pub(crate) struct Appraisal {
    first: usize,
    /// For each shift type that is like no earlier one: each activity's worth from `first` on.
    before: Vec<Vec<[f64; 4]>>,
    chooser: BreakChooser,
}

impl Appraisal {
    /// Takes in the `worth(row, weight)` of all that a shift over `period` can reach or, if there is
    /// none, of the whole horizon.
    pub fn fill(
        &mut self,
        task: &Task,
        period: Option<usize>,
        mut worth: impl FnMut(usize, f64) -> f64,
    ) {
        self.first = period.map_or(0, |period| task.between(task.reach - 1, period));
        self.before.resize(task.shift_types.len(), Vec::new());
        let footprints = task.rows.footprints.iter().enumerate();
        for (index, footprint) in footprints.filter(|(index, footprint)| footprint.like == *index) {
            let before = &mut self.before[index];
            before.clear();
            before.resize(task.reach + period.map_or(task.periods(), |_| task.reach), [0.0; 4]);
            for (activity, terms) in footprint.doing.iter().enumerate() {
                for &(row, weight) in terms {
                    let (mut period, mut total) = (self.first, 0.0);
                    for sums in &mut before[1..] {
                        total += worth(row + period, weight);
                        sums[activity] += total;
                        period = task.rows.wrap(period + 1);
                    }
                }
            }
        }
    }

    /// The worth of the crew's shift without its breaks, in the rows for periods.
    pub fn shift(&self, task: &Task, crew: &Crew) -> f64 {
        let (before, shape) = (from_start(&self.before, self.first, task, crew), task.shape(crew));
        let [start, handover, end] = [0, shape.duty, shape.length].map(|offset| &before[offset]);
        handover[0] - start[0] + end[2] - handover[2]
    }

    /// The breaks that lose least of that, with `extra(window, offset)` added to each, and their loss.
    pub fn breaks(
        &mut self,
        task: &Task,
        crew: &Crew,
        extra: impl Fn(&Window, usize) -> f64,
    ) -> (f64, Pattern) {
        let before = from_start(&self.before, self.first, task, crew);
        self.chooser.choose(task.shape(crew), |window, offset| {
            let (from, to) = (&before[offset], &before[offset + window.length]);
            let instead = window.activity as usize;
            (to[0] - from[0]) - (to[instead] - from[instead]) + extra(window, offset)
        })
    }
}

fn from_start<'a, T>(before: &'a [Vec<T>], first: usize, task: &Task, crew: &Crew) -> &'a [T] {
    &before[task.rows.footprints[crew.shift_type].like][task.between(first, crew.start)..]
}
