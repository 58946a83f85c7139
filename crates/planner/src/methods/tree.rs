//! Branch and bound over minilp: slow, but it settles what the other methods leave open.

use std::ops::Range;

use shiftline_mip::{Grid, Step, Tree};

use super::head_counts::staff;
use crate::bounds::cuts::{self, RoundingCut};
use crate::bounds::formulation::{Layout, formulate};
use crate::bounds::relaxation::Relaxation;
use crate::record::Record;
use crate::search::{Method, Turn};
use crate::task::draft::Draft;
use crate::task::rules::{Per, Rule};
use crate::task::{Task, UNCAPPED};
use crate::tuning::{NOBODY, SIMPLE_PAY, SIMPLE_WEIGHTS, STALLED};
use crate::work::Work;

/// minilp cannot be stopped, so it gets no model whose first solve is likely to take more work than this.
const MAX_ROOT_WORK: u64 = 120_000_000;
/// A node takes about this many times less work than the root.
const NODES_PER_ROOT: u64 = 16;
/// The share of the gap that a round of cuts must close for another to follow.
const WORTHWHILE: f64 = 0.02;

/// The tree of a task, which is planted once its turns add up to the work of its root.
#[derive(Default)]
pub(crate) struct BranchAndBound {
    tree: Option<(Tree, Layout)>,
    root_work: u64,
    credit: u64,
    cuts: Vec<RoundingCut>,
    /// The cost of the root before the latest cuts; `None` once cuts have stopped helping.
    cost_before_cuts: Option<f64>,
    last_lead: Vec<u32>,
    /// The best cost at the end of its last turn.
    last_best: f64,
}

impl BranchAndBound {
    /// `None` if the task is too large, or has weights that minilp may panic on.
    pub fn new(task: &Task, guide: &Relaxation) -> Option<Self> {
        let root_work = guide.model.simplex_work();
        let new = || Self { root_work, cost_before_cuts: Some(0.0), ..Self::default() };
        let is_simple = task.rows.rules.iter().all(|rule| is_simple(task, rule));
        (root_work <= MAX_ROOT_WORK && is_simple).then(new)
    }

    /// The work of the next step.
    fn price(&self) -> u64 {
        if self.tree.is_none() { self.root_work } else { self.root_work / NODES_PER_ROOT + 1000 }
    }

    /// Starts again with more cuts, for as long as they help.
    fn cut_root(&mut self, people: &[f64], record: &Record, work: &mut Work) {
        let task = record.task;
        let Some(before) = self.cost_before_cuts.take() else { return };
        let cost = task.cost_of(people);
        if cost - before > WORTHWHILE * (record.to_beat.min(2.0 * cost) - cost) {
            let cuts = cuts::violated(task, people, work);
            if !cuts.is_empty() {
                self.cuts.extend(cuts);
                (self.tree, self.cost_before_cuts) = (None, Some(cost));
            }
        }
    }

    /// Whole head counts that fractions of people can work are worth a local search.
    fn follow_lead(&mut self, people: &[f64], price: u64, turn: &mut Turn) {
        let totals = turn.record.task.totals(people);
        let are_whole = totals.iter().all(|total| (total - total.round()).abs() < NOBODY);
        if are_whole && turn.record.task.crew_limit().is_none() {
            let counts: Vec<u32> = totals.iter().map(|total| total.round() as u32).collect();
            let is_new = self.last_lead != counts;
            let effort = if is_new { 4 * price.min(self.root_work / 8) } else { price / 2 };
            staff(&counts, people, effort, turn);
            self.last_lead = counts;
        }
    }
}

impl Method for BranchAndBound {
    fn advance(&mut self, turn: &mut Turn) -> bool {
        let task = turn.record.task;
        // Under a limit on crews, the proof comes from the sets of crews instead.
        let is_stalled = turn.record.to_beat == self.last_best && task.crew_limit().is_none();
        self.credit += if is_stalled { STALLED * turn.effort } else { turn.effort };
        while self.credit >= self.price() && turn.record.goes_on(turn.work, u64::MAX) {
            let Turn { record, work, .. } = turn;
            // The first solve is the likeliest to be killed, so the observer should have the latest plan.
            if let (None, Some(listener)) = (&self.tree, &mut record.listener) {
                listener.on_pause(true, work);
            }
            let price = self.price();
            self.credit -= price;
            let (tree, layout) = self.tree.get_or_insert_with(|| plant(task, &self.cuts));
            let step = tree.step(record.to_beat);
            work.spend(price as usize);
            if let Step::Solution(values) = &step {
                let people = layout.people(task, values);
                let draft = Draft::new(task, people.iter().map(|&count| count as u32).collect());
                // A row of fractional weights can be missed within the tree's tolerance.
                if !draft.is_valid() {
                    return false;
                }
                record.offer(&draft, work);
            }
            record.raise_bound(tree.bound());
            match step {
                Step::Exhausted => self.credit = 0,
                Step::Fractional(values) if !record.is_settled() => {
                    let people = layout.people(task, &values);
                    self.follow_lead(&people, price, turn);
                    self.cut_root(&people, turn.record, turn.work);
                }
                _ => {}
            }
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

fn plant(task: &Task, cuts: &[RoundingCut]) -> (Tree, Layout) {
    let (model, layout) = formulate(task, cuts);
    let columns = |crews: Range<usize>| crews.map(|crew| crew as u32).collect::<Vec<_>>();
    // Cost depends on the totals more than on any one crew. With a single total, though, rounding
    // the bound does the same, and fixing it would leave nothing to tell good branches from bad.
    let paid =
        task.shift_types.iter().filter(|it| task.crews_of(it).iter().any(|it| it.cost > 0.0));
    let mut totals: Vec<_> = paid.map(|shift_type| columns(shift_type.crews.clone())).collect();
    if totals.len() == 1 && task.has_one_cost_per_shift_type() {
        totals.clear();
    } else if totals.len() > 1 {
        totals.push(columns(0..task.real_crews().len()));
    }
    let singly = |range: Range<usize>| range.map(|column| vec![column as u32]).collect();
    let ranks = vec![singly(layout.flags.clone()), totals, singly(0..task.real_crews().len())];
    (Tree::new(model, ranks), layout)
}
