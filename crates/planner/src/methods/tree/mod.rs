//! Branch and cut over minilp, on a core of crews that widens until it holds the proof.

mod branching;
mod core;

use shiftline_mip::{Grid, Step, Tree, is_whole};

use super::head_counts::staff;
use crate::bounds::cuts;
use crate::bounds::relaxation::Relaxation;
use crate::search::{Method, Turn};
use crate::task::draft::Draft;
use crate::task::rules::{Per, Rule};
use crate::task::{Task, UNCAPPED};
use crate::tuning::{NOBODY, SIMPLE_PAY, SIMPLE_WEIGHTS, STALLED};
use core::Core;

/// minilp cannot be stopped, so it gets no model whose first solve is likely to take more work than this.
const MAX_ROOT_WORK: u64 = 120_000_000;
/// Before a first solve of more work than this, the observer hears of the latest plan.
const LONG_ROOT_WORK: u64 = 20_000_000;

/// A tree over one core.
struct Planted {
    tree: Tree,
    core: Core,
    /// The bound outside the core.
    ceiling: f64,
    /// Whether it is yet to have its one round of cuts over stretches of time.
    wants_cuts: bool,
}

/// The tree of a task, which is planted once its turns add up to the work of its root.
#[derive(Default)]
pub(crate) struct BranchAndCut {
    planted: Option<Planted>,
    /// The next core is at least this wide.
    width: f64,
    /// Work that it has been given and has not used. A long step leaves it in debt.
    credit: i64,
    /// The head counts that were last given to the local search.
    last_lead: Vec<u32>,
    /// The best cost at the end of its last turn.
    last_best: f64,
}

impl BranchAndCut {
    /// `None` if the task has weights that minilp may panic on.
    pub fn new(task: &Task) -> Option<Self> {
        task.rows.rules.iter().all(|rule| is_simple(task, rule)).then(Self::default)
    }

    /// Whether minilp may have the task with all of its crews.
    pub fn fits(task: &Task, guide: &Relaxation) -> bool {
        Core::whole().root_work(task, guide) <= MAX_ROOT_WORK
    }

    /// `None` while the credit does not cover the root.
    #[inline(never)]
    fn plant(&self, turn: &mut Turn) -> Option<Planted> {
        let Turn { guide, record, work, .. } = turn;
        let task = record.task;
        let core = Core::new(task, guide, self.width, record.cutoff());
        let root_work = core.root_work(task, guide);
        if root_work > MAX_ROOT_WORK.min(self.credit as u64) {
            return None;
        }
        // The first solve is the likeliest to be killed.
        if root_work > LONG_ROOT_WORK {
            record.pause(work);
        }
        work.spend(20 * task.columns);
        let tree = Tree::branching_on(core.model(guide), branching::ranks(task, &guide.layout));
        let wants_cuts = task.has_few_crews() && !task.is_part;
        Some(Planted { tree, core, ceiling: 0.0, wants_cuts })
    }

    /// Whole head counts that fractions of people can work are worth a local search.
    #[inline(never)]
    fn follow_lead(&mut self, people: &[f64], node_work: u64, turn: &mut Turn) {
        let totals = turn.record.task.totals(people);
        let are_whole = totals.iter().all(|&total| is_whole(total, NOBODY));
        if are_whole && turn.record.task.crew_limit().is_none() {
            let counts: Vec<u32> = totals.iter().map(|total| total.round() as u32).collect();
            let effort = if self.last_lead == counts { node_work / 2 } else { 2 * node_work };
            staff(&counts, people, effort, turn);
            self.last_lead = counts;
        }
    }
}

impl Method for BranchAndCut {
    fn advance(&mut self, turn: &mut Turn) -> bool {
        let (task, guide) = (turn.record.task, turn.guide);
        // Under a limit on crews, the proof comes from the sets of crews instead.
        let is_stalled = turn.record.to_beat == self.last_best && task.crew_limit().is_none();
        self.credit += if is_stalled { STALLED * turn.effort } else { turn.effort } as i64;
        while self.credit > 0 && turn.record.goes_on(turn.work, u64::MAX) {
            if self.planted.is_none() {
                self.planted = self.plant(turn);
            }
            let Some(Planted { tree, core, ceiling, wants_cuts }) = &mut self.planted else {
                break;
            };
            let Turn { record, work, .. } = turn;
            let people = |values: &[f64]| guide.layout.people(task, values);
            let step = tree.step_with_cuts(record.to_beat, &mut |values| {
                let is_first = std::mem::take(wants_cuts);
                if is_first { cuts::violated(task, &people(values), work) } else { Vec::new() }
            });
            let node_work = tree.take_work() + 2 * task.columns as u64 + 1000;
            self.credit -= node_work as i64;
            work.spend(node_work as usize);
            if let Step::Solution(values) = &step {
                let draft = Draft::new(task, people(values).iter().map(|&it| it as u32).collect());
                // A row of fractional weights can be missed within the tree's tolerance.
                if !draft.is_valid() {
                    return false;
                }
                record.offer(&draft, work);
            }
            *ceiling = ceiling.max(task.grid.round_up(core.bound_outside(task, guide)));
            record.raise_bound(tree.bound().min(*ceiling));
            if tree.bound() > *ceiling {
                self.width = core.next_width(guide, *ceiling);
                self.planted = None;
            } else if step == Step::Exhausted {
                return false;
            }
            if let (Step::Fractional(values), false) = (step, record.is_settled()) {
                self.follow_lead(&people(&values), node_work, turn);
            }
        }
        if let (true, Some(planted)) = (task.is_part, &mut self.planted) {
            planted.tree.rest();
        }
        self.last_best = turn.record.to_beat;
        true
    }
}

fn is_simple(task: &Task, rule: &Rule) -> bool {
    let crews = || task.crews.iter().filter(|crew| crew.most > 0);
    match rule.per {
        Per::Pay => {
            let pay = || crews().map(|crew| crew.pay);
            pay().fold(0.0, f64::max) <= SIMPLE_PAY * Grid::new(pay()).step()
        }
        // The flag of a crew in use is weighed by the crew's size, which a balance can leave uncapped.
        Per::Crew => crews().all(|crew| f64::from(crew.most) < UNCAPPED),
        _ => rule.grain <= SIMPLE_WEIGHTS,
    }
}
