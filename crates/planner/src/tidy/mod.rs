//! Among equally good drafts, the one that a manager would choose.

pub mod lean;
mod settle_breaks;

use fastrand::Rng;

use crate::methods::repair::Repair;
use crate::task::draft::Draft;
use crate::task::{Crew, Task};
use crate::tuning::LEAST_GAIN;
use crate::work::Work;

/// The work of one attempt, for each person that it displaces.
const WORK_PER_PERSON: u64 = 25_000;
const WORK_PER_COLUMN: u64 = 5000;
/// No more crews are tried after this many in a row could not be closed, and one more for every two that could.
const MOST_FAILURES: usize = 5;

/// The most work to spend on a draft: from 1 ms to about 30.
pub(crate) fn effort(draft: &Draft) -> u64 {
    (WORK_PER_COLUMN * draft.counts.len() as u64).clamp(400_000, 10_000_000)
}

/// A lean draft that costs no more, with its shortage spread, few crews and central breaks.
pub(crate) fn tidied(task: &Task, draft: &Draft, lean_efforts: u64) -> Draft {
    let (effort, mut draft) = (effort(draft), draft.restated(task));
    drop_idle(task, &mut draft, &mut Work::default(), effort / 8);
    let (ref task, draft) = lean::leanest(task, &draft, lean_efforts * effort);
    let (budget, work) = (task.grid.above(draft.cost), Work::default());
    let repair = Repair::new(task, draft, Rng::with_seed(0));
    let mut tidier = Tidier { task, budget, repair, work };
    tidier.spread_shortage(effort * 3 / 4);
    tidier.close_crews(effort.min(tidier.work.done() + WORK_PER_COLUMN * task.columns as u64));
    let (mut draft, mut work) = (tidier.repair.draft, Work::default());
    settle_breaks::settle(task, &mut draft, &mut work, effort / 2);
    draft.restated(task)
}

/// Sends home whoever is not needed, which the search has no reason to do if they cost nothing.
fn drop_idle(task: &Task, draft: &mut Draft, work: &mut Work, end: u64) {
    for crew in task.real_crews() {
        if draft.size(crew) == crew.least || !work.is_before(end) {
            continue;
        }
        let shape = task.shape(crew);
        for (pattern, people) in shape.groups(draft.size(crew), &draft.counts[task.slots(crew)]) {
            work.spend(2 * shape.duty);
            let gone = task.person_runs(crew, &pattern).map(|run| run.times(-1.0));
            let spare = draft.room_for(gone).min(draft.size(crew) - crew.least);
            draft.add(task, crew, &pattern, -(people.min(spare) as i32));
        }
    }
}

/// Lowers the ceiling of one crew after another, and lets the local search make up for it.
struct Tidier<'a> {
    task: &'a Task,
    budget: f64,
    repair: Repair<'a>,
    work: Work<'a>,
}

impl Tidier<'_> {
    /// Again and again, relieves the period or cell that misses the largest share of its people.
    fn spread_shortage(&mut self, end: u64) {
        let task = self.task;
        let Some(stand_ins) = task.stand_ins() else { return };
        let gaps = task.crews_of(stand_ins);
        let is_worked = |at| task.real_types().iter().any(|it| it.crews_over(at).next().is_some());
        let has_crews = |gap: &Crew| (gap.start..gap.start + stand_ins.shape.length).any(is_worked);
        let most_needed =
            |gap| task.rows.targets[task.stands_for(gap)].iter().fold(0.0, |a, &b| b.max(a));
        let required: Vec<f64> = gaps.iter().map(most_needed).collect();
        // For each gap, the most people that the next attempt takes off its shortage.
        let mut steps: Vec<u32> =
            gaps.iter().map(|gap| u32::MAX * u32::from(has_crews(gap))).collect();
        while self.work.is_before(end) {
            self.work.spend(4 * gaps.len());
            let Repair { draft, ceilings, .. } = &mut self.repair;
            let short = |gap: usize| draft.size(&gaps[gap]);
            let share = |gap: usize| f64::from(short(gap)) / required[gap];
            let open = (0..gaps.len()).filter(|&gap| steps[gap] > 0 && short(gap) > 0);
            let Some(worst) = open.max_by(|&a, &b| share(a).total_cmp(&share(b))) else { break };
            let (missing, worst_share) = (short(worst), share(worst));
            for (gap, &required) in required.iter().enumerate() {
                let less_bad = (worst_share * required - LEAST_GAIN) as u32;
                ceilings[stand_ins.crews.start + gap] = less_bad.max(short(gap));
            }
            let step = missing.div_ceil(6).min(steps[worst]);
            if !self.attempt(stand_ins.crews.start + worst, missing - step, end) {
                steps[worst] = step / 4;
            }
        }
        for crew in stand_ins.crews.clone() {
            self.repair.ceilings[crew] = self.repair.draft.size(&self.task.crews[crew]);
        }
    }

    /// Tries to do without each crew, smallest first.
    fn close_crews(&mut self, end: u64) {
        let crews = self.task.real_crews();
        let mut untried: Vec<_> = (0..crews.len()).filter(|&crew| crews[crew].least == 0).collect();
        Rng::with_seed(0).shuffle(&mut untried);
        let (mut closed, mut failures) = (0, 0);
        while self.work.is_before(end) && failures < MOST_FAILURES + closed / 2 {
            self.work.spend(2 * untried.len());
            let Repair { draft, ceilings, .. } = &mut self.repair;
            untried.retain(|&crew| {
                let is_open = draft.size(&crews[crew]) > 0;
                ceilings[crew] *= u32::from(is_open);
                is_open
            });
            let smallest = (0..untried.len()).min_by_key(|&at| draft.size(&crews[untried[at]]));
            let Some(next) = smallest else { break };
            let is_closed = self.attempt(untried.swap_remove(next), 0, end);
            (closed, failures) = if is_closed { (closed + 1, 0) } else { (closed, failures + 1) };
        }
    }

    /// Whether a crew could be held to `most` people; if not, nothing changes.
    fn attempt(&mut self, crew: usize, most: u32, end: u64) -> bool {
        let (before, ceiling) = (self.repair.draft.clone(), self.repair.ceilings[crew]);
        self.work.spend(self.task.columns / 8 + self.task.periods());
        let displaced = self.repair.lower_ceiling(crew, most);
        let end = end.min(self.work.done() + WORK_PER_PERSON * (u64::from(displaced) + 2));
        let is_mended = self.repair.mend(self.budget, &mut self.work, end);
        if !is_mended {
            (self.repair.draft, self.repair.ceilings[crew]) = (before, ceiling);
        }
        is_mended
    }
}
