//! The first plan: a sweep through time that hires wherever people are missing.

use crate::breaks::BreakChooser;
use crate::draft::Draft;
use crate::shape::Pattern;
use crate::task::{Crew, Kind, Task};
use crate::work::Work;

/// How many of the latest starts of each shift type are weighed for a period.
const STARTS_TRIED: usize = 3;
/// The loss of a break where one must not go.
const BARRED: f64 = 1e9;

/// Adds people until the draft is valid, unless a limit gets in the way or the search is stopped.
pub(crate) fn complete(task: &Task, draft: Draft, work: &mut Work) -> Draft {
    let mut sweep = Sweep {
        task,
        draft,
        chooser: BreakChooser::default(),
        before: Vec::new(),
        reach: task.reach(),
    };
    // When people may run out, fill every period by quarters so that none is left empty.
    let has_limit =
        task.max_staff.is_some() || task.kinds.iter().any(|kind| kind.max_total.is_some());
    let passes = if has_limit && task.stand_ins().is_some() { 4 } else { 1 };
    for quarters_left in (0..passes).rev() {
        for period in 0..task.periods() {
            let excused = i64::from(task.required[period]) * quarters_left / 4;
            while sweep.draft.spare[period] + excused < 0 && !work.is_stopped() {
                if !sweep.hire(period, -sweep.draft.spare[period] - excused, work) {
                    break;
                }
            }
        }
    }
    sweep.draft.restated(task)
}

struct Sweep<'a> {
    task: &'a Task<'a>,
    draft: Draft,
    chooser: BreakChooser,
    /// Running counts round the period at hand: periods that are short, and that can take no more breaks.
    before: Vec<(u32, u32)>,
    reach: usize,
}

impl<'a> Sweep<'a> {
    /// Hires some of the people missing in a period, on the crew that helps most for its cost.
    fn hire(&mut self, period: usize, missing: i64, work: &mut Work) -> bool {
        let task = self.task;
        let mut best: Option<(f64, &Crew, Pattern)> = None;
        self.before.clear();
        for kind in task.kinds.iter().filter(|kind| !kind.is_stand_in) {
            for crew in self.crews_to_try(kind, period, work) {
                work.spend(10 + 8 * kind.shape.slots());
                let Some((worth, pattern)) = self.worth(crew, period) else { continue };
                if best.is_none_or(|(most, ..)| worth > most) {
                    best = Some((worth, crew, pattern));
                }
            }
        }
        work.spend(2 * self.before.len());
        let Some((_, crew, pattern)) = best else { return false };
        // A share at a time, so that the breaks spread out.
        let share = (missing / 4).max(i64::from(task.required[period]) / 64).clamp(1, missing);
        let mut people = share.min(self.draft.room(task, crew).into());
        for (window, &slot) in task.shape(crew).windows.iter().zip(&pattern) {
            let seats = window
                .periods(crew.start, slot)
                .map(|at| task.seats() - self.draft.resting[task.wrap(at)]);
            people = seats.fold(people, i64::min);
        }
        self.draft.add(task, crew, &pattern, people as i32);
        true
    }

    /// The latest starts with room that can be on duty in the period and, if crews are limited, those in use.
    fn crews_to_try(&self, kind: &Kind, period: usize, work: &mut Work) -> Vec<&'a Crew> {
        let task = self.task;
        let is_full = |most: Option<u64>, used: u64| most.is_some_and(|most| used >= most);
        let mut crews = Vec::new();
        for crew in task.crews_over(kind, period).map(|crew| &task.crews[crew]) {
            work.spend(2);
            let has_enough = crews.len() >= STARTS_TRIED;
            if (has_enough && task.max_crews.is_none())
                || is_full(task.max_staff, self.draft.staff)
                || is_full(kind.max_total, self.draft.totals[crew.kind])
            {
                break;
            }
            let may_work = || {
                !kind
                    .shape
                    .windows
                    .iter()
                    .any(|window| window.forced().contains(&task.offset_in(crew, period)))
            };
            if (!has_enough || self.draft.size(crew) > 0)
                && self.draft.room(task, crew) > 0
                && may_work()
            {
                crews.push(crew);
            }
        }
        crews
    }

    fn count_round(&mut self, period: usize) {
        let (mut short, mut full) = (0, 0);
        self.before.extend(self.task.periods_round(period, self.reach).map(|at| {
            let before = (short, full);
            short += u32::from(self.draft.spare[at] < 0);
            full += u32::from(self.draft.resting[at] >= self.task.seats());
            before
        }));
    }

    /// Short periods covered per unit of cost by one more person who is on duty in `period`.
    fn worth(&mut self, crew: &Crew, period: usize) -> Option<(f64, Pattern)> {
        if self.before.is_empty() {
            self.count_round(period);
        }
        let Self { task, draft, chooser, .. } = self;
        let needed_at = task.offset_in(crew, period);
        let before = &self.before[self.reach - 1 - needed_at..];
        let (loss, pattern) = chooser.choose(task.shape(crew), |window, offset| {
            let (from, to) = (before[offset], before[offset + window.length]);
            if (offset..offset + window.length).contains(&needed_at) || to.1 > from.1 {
                return BARRED;
            }
            let crowd = draft.resting[task.wrap(crew.start + offset)] as f64;
            let off_centre = (2 * offset).abs_diff(window.earliest + window.latest) as f64;
            f64::from(to.0 - from.0) + 0.1 * crowd / (crowd + 10.0) + 1e-6 * off_centre
        });
        let covered = f64::from(before[task.shape(crew).duty].0 - before[0].0) - loss;
        // If crews are limited, any that is in use beats a new one.
        let favour = if task.max_crews.is_some() && draft.size(crew) > 0 { BARRED } else { 1.0 };
        (loss < BARRED).then(|| (favour * covered / (crew.cost + 1e-9), pattern))
    }
}
