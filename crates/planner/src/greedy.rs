//! The first plan: one sweep through time that hires wherever people are missing.

use crate::breaks::BreakChooser;
use crate::draft::Draft;
use crate::shape::Pattern;
use crate::task::Task;
use crate::work::Work;

/// How many of the latest starts of each shift type are weighed for a period.
const STARTS_TRIED: usize = 3;
/// The loss of a break where one must not go.
const BARRED: f64 = 1e9;

/// Adds people until the draft is valid, unless a limit gets in the way or the search is stopped.
pub(crate) fn complete(task: &Task, draft: Draft, work: &mut Work) -> Draft {
    let mut sweep =
        Sweep { task, draft, chooser: BreakChooser::default(), short_before: Vec::new() };
    // When people may run out, fill every period by quarters so that none is left empty.
    let is_scarce = task.stand_ins().is_some()
        && (task.max_staff.is_some() || task.kinds.iter().any(|kind| kind.max_total.is_some()));
    let quarters_left = if is_scarce { 0..4 } else { 0..1 };
    'sweep: for quarters in quarters_left.rev() {
        for period in 0..task.periods() {
            let excused = i64::from(task.required[period]) * quarters / 4;
            while sweep.draft.spare[period] + excused < 0 {
                work.spend(2 * task.periods() + task.kinds.len() * 100 + task.columns / 16);
                if work.is_stopped() {
                    break 'sweep;
                }
                if !sweep.hire(period, -sweep.draft.spare[period] - excused) {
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
    /// How many of the periods before each are short, over two horizons.
    short_before: Vec<u32>,
}

impl Sweep<'_> {
    /// Hires some of the people missing in a period, on the crew that helps most for its cost.
    fn hire(&mut self, period: usize, missing: i64) -> bool {
        let task = self.task;
        self.short_before.clear();
        self.short_before.push(0);
        let mut short = 0;
        self.short_before.extend(self.draft.spare.iter().chain(&self.draft.spare).map(|&spare| {
            short += u32::from(spare < 0);
            short
        }));
        let mut best: Option<(f64, usize, Pattern)> = None;
        for kind in task.kinds.iter().filter(|kind| !kind.is_stand_in) {
            let mut tried = 0;
            for crew in task.crews_over(kind, period) {
                let is_favoured =
                    task.max_crews.is_some() && self.draft.size(&task.crews[crew]) > 0;
                if tried >= STARTS_TRIED && !is_favoured {
                    if task.max_crews.is_none() {
                        break;
                    }
                    continue;
                }
                let Some((worth, pattern)) = self.worth(crew, period) else { continue };
                let worth = if is_favoured { worth * BARRED } else { worth };
                if best.is_none_or(|(most, ..)| worth > most) {
                    best = Some((worth, crew, pattern));
                }
                tried += 1;
            }
        }
        let Some((_, crew, pattern)) = best else { return false };
        let crew = &task.crews[crew];
        let mut people = (missing / 4).clamp(1, self.draft.room(task, crew).into());
        if let Some(most) = task.max_on_break {
            for (window, &slot) in task.shape(crew).windows.iter().zip(&pattern) {
                let periods = task.stretch(crew.start + window.offset(slot), window.length);
                people = periods.into_iter().flatten().fold(people, |people, at| {
                    people.min(i64::from(most) - self.draft.resting[at])
                });
            }
        }
        self.draft.add(task, crew, &pattern, people as i32);
        true
    }

    /// Short periods covered per unit of cost by one more person who is on duty in `period`.
    fn worth(&mut self, crew: usize, period: usize) -> Option<(f64, Pattern)> {
        let Self { task, draft, chooser, short_before } = self;
        let crew = &task.crews[crew];
        if draft.room(task, crew) == 0 {
            return None;
        }
        let short_in = |start: usize, length: usize| {
            f64::from(short_before[start + length] - short_before[start])
        };
        let needed_at = task.wrap(period + task.periods() - crew.start);
        let (loss, pattern) = chooser.choose(task.shape(crew), |window, offset| {
            let start = crew.start + offset;
            let is_full = |most| {
                (start..start + window.length)
                    .any(|at| draft.resting[task.wrap(at)] >= i64::from(most))
            };
            if (offset..offset + window.length).contains(&needed_at)
                || task.max_on_break.is_some_and(is_full)
            {
                return BARRED;
            }
            let crowd = draft.resting[task.wrap(start)] as f64;
            let off_centre = (2 * offset).abs_diff(window.earliest + window.latest) as f64;
            short_in(start, window.length) + 0.1 * crowd / (crowd + 10.0) + 1e-6 * off_centre
        });
        let covered = short_in(crew.start, task.shape(crew).duty) - loss;
        (loss < BARRED).then(|| (covered / (crew.cost + 1e-9), pattern))
    }
}
