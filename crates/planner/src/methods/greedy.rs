//! The first plan: a sweep through time that hires wherever people are missing.

use shiftline_mip::Run;

use super::cells;
use crate::task::appraisal::Appraisal;
use crate::task::draft::Draft;
use crate::task::shape::{Pattern, Window};
use crate::task::{Crew, ShiftType, Task};
use crate::work::Work;

/// How many of the latest starts of each shift type are weighed for a period.
const STARTS_TRIED: usize = 3;
/// The loss from breaking a row, which outweighs all that one person can cover.
const BARRED: f64 = 1e6;

/// Adds people until every period is covered, unless a limit gets in the way or the search is stopped.
pub(crate) fn complete(task: &Task, draft: Draft, work: &mut Work) -> Draft {
    let has_crew_limit = task.crew_limit().is_some();
    let mut sweep = Sweep { task, draft, appraisal: Appraisal::default(), has_crew_limit };
    if task.has_cells() {
        sweep.fill_cells(work);
    }
    // When people may run out, fill every period by quarters so that none is left empty.
    let may_run_out = task.real_types().iter().any(|it| task.allowed_on(it).is_finite());
    let passes = if may_run_out && task.stand_ins().is_some() { 4 } else { 1 };
    for quarters_left in (0..passes).rev() {
        for (period, &required) in task.required().iter().enumerate() {
            let excused = (required * f64::from(quarters_left) / 4.0).floor();
            while !work.is_stopped() && sweep.hire(period, excused, work) {}
        }
    }
    sweep.draft.restated(task)
}

struct Sweep<'a> {
    task: &'a Task,
    draft: Draft,
    appraisal: Appraisal,
    has_crew_limit: bool,
}

impl<'a> Sweep<'a> {
    /// Hires some of those missing in a period, less the `excused`, on the crew that helps most for its cost.
    fn hire(&mut self, period: usize, excused: f64, work: &mut Work) -> bool {
        let (task, missing) = (self.task, (-self.draft.slack[period] - excused) as u32);
        let types = task.real_types().iter().filter(|_| missing > 0);
        let crews: Vec<_> = types.flat_map(|it| self.crews_to_try(it, period, work)).collect();
        if crews.is_empty() {
            return false;
        }
        self.appraise(period, work);
        let (mut most, mut best) = (0.0, None);
        for crew in crews {
            work.spend(10 + 8 * task.shape(crew).slots());
            let (worth, pattern) = self.worth(crew, period);
            if worth > most {
                (most, best) = (worth, Some((crew, pattern)));
            }
        }
        let Some((crew, pattern)) = best else { return false };
        // A share at a time, so that the breaks spread out.
        let share = (missing / 4).max(task.required()[period] as u32 / 64).clamp(1, missing);
        self.add(crew, &pattern, share)
    }

    /// Fills each cell of demand by shift from its cheapest crews.
    fn fill_cells(&mut self, work: &mut Work) {
        let task = self.task;
        for (crew, cell) in cells::cheapest_first(task) {
            while let missing @ 1.. = -self.draft.slack[task.rows.of_cell(cell)] as u32 {
                self.appraise(crew.start, work);
                let (_, pattern) = self.appraisal.breaks(task, crew, off_centre);
                if work.is_stopped() || !self.add(crew, &pattern, missing.div_ceil(4)) {
                    break;
                }
            }
        }
    }

    fn appraise(&mut self, period: usize, work: &mut Work) {
        self.appraisal.fill(self.task, Some(period), |row, weight| {
            match self.draft.slack[row] {
                slack if weight < 0.0 => -BARRED * f64::from(slack + weight < 0.0),
                // A little more where more are missing, which spreads the breaks.
                slack if slack < 0.0 => 1.0 + 0.1 * slack / (slack - 10.0),
                _ => 0.0,
            }
        });
        work.spend(4 * self.task.reach);
    }

    /// Adds as many of these people as the limits allow, and says whether that was any.
    fn add(&mut self, crew: &Crew, pattern: &Pattern, people: u32) -> bool {
        let task = self.task;
        let is_timed = |run: &Run| !task.rows.totals.contains(&run.rows().start);
        let timed = task.person_runs(crew, pattern).filter(is_timed);
        let people = people.min(self.draft.room_for(timed)).min(self.draft.room(task, crew));
        self.draft.add(task, crew, pattern, people as i32);
        people > 0
    }

    /// The latest starts with room that can be on duty in the period and, if crews are limited, those in use.
    fn crews_to_try(&self, of: &ShiftType, period: usize, work: &mut Work) -> Vec<&'a Crew> {
        let (task, mut crews) = (self.task, Vec::new());
        for crew in of.crews_over(period).map(|crew| &task.crews[crew]) {
            work.spend(2);
            let has_enough = crews.len() >= STARTS_TRIED;
            if has_enough && !self.has_crew_limit {
                break;
            }
            if (!has_enough || self.draft.size(crew) > 0)
                && self.draft.room(task, crew) > 0
                && of.shape.may_work(task.between(crew.start, period))
            {
                crews.push(crew);
            }
        }
        crews
    }

    /// Short periods covered per unit of cost by one more person who is on duty in `period`.
    fn worth(&mut self, crew: &Crew, period: usize) -> (f64, Pattern) {
        let needed_at = self.task.between(crew.start, period);
        let (loss, pattern) = self.appraisal.breaks(self.task, crew, |window, offset| {
            BARRED * f64::from((offset..offset + window.length).contains(&needed_at))
                + off_centre(window, offset)
        });
        // If crews are limited, any that is in use beats a new one.
        let favour = if self.has_crew_limit && self.draft.size(crew) > 0 { BARRED } else { 1.0 };
        // A crew that would tip a balance is the last resort.
        let is_in_balance = self.draft.room_for(self.task.rows.in_totals(crew, 1.0, 0.0)) > 0;
        let favour = if is_in_balance { favour } else { favour / BARRED };
        (favour * (self.appraisal.shift(self.task, crew) - loss) / (crew.cost + 1e-9), pattern)
    }
}

/// A loss that only breaks ties, in favour of the middle of a window.
fn off_centre(window: &Window, offset: usize) -> f64 {
    1e-6 * (2 * offset).abs_diff(window.earliest + window.latest) as f64
}
