//! Branch and bound over minilp: slow, but it settles what the other methods leave open.

use std::ops::Range;

use fastrand::Rng;
use shiftline_mip::{Model, Step, Tree};

use crate::cuts::{self, Cut};
use crate::draft::Draft;
use crate::formulation::{Layout, formulate};
use crate::head_counts::staff;
use crate::record::Record;
use crate::relaxation::Relaxation;
use crate::task::Task;
use crate::work::Work;

/// minilp cannot be stopped, so it gets no model whose first solve is likely to take more work than this.
const MAX_ROOT_WORK: u64 = 120_000_000;
/// A node takes about this many times less work than the root.
const NODES_PER_ROOT: u64 = 16;
/// The share of the gap that a round of cuts must close for another to follow.
const WORTHWHILE: f64 = 0.02;

/// The tree of a task, which is planted once its turns add up to the work of its root.
pub(crate) struct Exact {
    tree: Option<(Tree, Layout)>,
    root_work: u64,
    credit: u64,
    cuts: Vec<Cut>,
    /// The cost of the root before the latest cuts; `None` once cuts have stopped helping.
    cost_before_cuts: Option<f64>,
    last_lead: Vec<u32>,
}

impl Exact {
    /// `None` if the task is too large.
    pub fn new(guide: &Relaxation) -> Option<Self> {
        let root_work = root_work(&guide.model);
        (root_work <= MAX_ROOT_WORK).then_some(Self {
            tree: None,
            root_work,
            credit: 0,
            cuts: Vec::new(),
            cost_before_cuts: Some(0.0),
            last_lead: Vec::new(),
        })
    }

    pub fn advance(
        &mut self,
        guide: &Relaxation,
        record: &mut Record,
        work: &mut Work,
        effort: u64,
        random: &mut Rng,
    ) {
        let task = record.task;
        self.credit += effort;
        while self.credit >= self.price() && record.goes_on(work, u64::MAX) {
            // The first solve is the likeliest to be killed, so the observer should have the latest plan.
            if let (None, Some(reporter)) = (&self.tree, &mut record.reporter) {
                reporter.tell_now(work);
            }
            let price = self.price();
            self.credit -= price;
            let (tree, layout) = self.tree.get_or_insert_with(|| plant(task, &self.cuts));
            let step = tree.step(record.to_beat);
            work.spend(price as usize);
            if let Step::Solution(values) = &step {
                let people = layout.people(task, values);
                let draft = Draft::new(task, people.iter().map(|&count| count as u32).collect());
                debug_assert!(draft.is_valid(task));
                record.offer(&draft, work);
            }
            record.raise_bound(tree.bound());
            match step {
                Step::Exhausted => self.credit = 0,
                Step::Fractional(values) if !record.is_settled() => {
                    let people = layout.people(task, &values);
                    self.follow_lead(&people, price, guide, record, work, random);
                    self.cut_root(&people, record, work);
                }
                _ => {}
            }
        }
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
    fn follow_lead(
        &mut self,
        people: &[f64],
        price: u64,
        guide: &Relaxation,
        record: &mut Record,
        work: &mut Work,
        random: &mut Rng,
    ) {
        let totals = record.task.totals(people);
        let are_whole = totals.iter().all(|total| (total - total.round()).abs() < 1e-4);
        if are_whole && record.task.max_crews.is_none() {
            let counts: Vec<u32> = totals.iter().map(|total| total.round() as u32).collect();
            let is_new = self.last_lead != counts;
            let effort = if is_new { 4 * price.min(self.root_work / 8) } else { price / 2 };
            staff(&counts, people, guide, record, work, effort, random);
            self.last_lead = counts;
        }
    }
}

/// A fit to minilp's times on the benchmark: each row takes a few pivots, and each pivot visits the columns.
fn root_work(model: &Model) -> u64 {
    model.rows() as u64 * (40 * model.columns() as u64 + 2 * model.weights())
}

fn plant(task: &Task, cuts: &[Cut]) -> (Tree, Layout) {
    let (model, layout) = formulate(task, cuts);
    let columns = |crews: Range<usize>| crews.map(|crew| crew as u32).collect::<Vec<_>>();
    // Cost depends on the totals more than on any one crew. With a single total, though, rounding
    // the bound does the same, and fixing it would leave nothing to tell good branches from bad.
    let is_paid =
        |crews: &Range<usize>| task.crews[crews.clone()].iter().any(|crew| crew.cost > 0.0);
    let mut totals: Vec<_> =
        task.kinds.iter().map(|kind| kind.crews.clone()).filter(is_paid).map(columns).collect();
    if totals.len() == 1 && task.has_one_cost_per_kind() {
        totals.clear();
    } else if totals.len() > 1 {
        totals.push(columns(0..task.real_crews().len()));
    }
    let singly = |range: Range<usize>| range.map(|column| vec![column as u32]).collect();
    let ranks = vec![singly(layout.flags.clone()), totals, singly(0..task.real_crews().len())];
    (Tree::new(model, ranks), layout)
}
