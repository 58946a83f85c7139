//! Branch and bound over minilp: slow, but it settles what the other methods leave open.

use fastrand::Rng;
use shiftline_mip::{Step, Tree};

use crate::draft::Draft;
use crate::formulation::formulate;
use crate::head_counts::staff;
use crate::record::Record;
use crate::relaxation::Relaxation;
use crate::task::{Crew, Task};
use crate::work::Work;

/// minilp cannot be stopped, so it gets no model whose first solve is likely to take more work than this.
const MAX_ROOT_WORK: u64 = 120_000_000;
/// A node takes about this many times less work than the root.
const NODES_PER_ROOT: u64 = 16;

/// The tree of a task, which is planted once its turns add up to the work of its root.
pub(crate) struct Exact {
    tree: Option<Tree>,
    credit: u64,
    last_lead: Vec<u32>,
}

impl Exact {
    /// `None` if the task is too large.
    pub fn new(task: &Task) -> Option<Self> {
        (root_work(task) <= MAX_ROOT_WORK).then_some(Self {
            tree: None,
            credit: 0,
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
        let (task, root_work) = (record.task, root_work(record.task));
        self.credit += effort;
        loop {
            let price =
                if self.tree.is_none() { root_work } else { root_work / NODES_PER_ROOT + 1000 };
            if self.credit < price || !record.goes_on(work, u64::MAX) {
                return;
            }
            // The first solve is the likeliest to be killed, so the observer should have the latest plan.
            if let (None, Some(reporter)) = (&self.tree, &mut record.reporter) {
                reporter.tell_now(work);
            }
            let tree = self.tree.get_or_insert_with(|| plant(task));
            let step = tree.step(record.to_beat);
            self.credit -= price;
            work.spend(price as usize);
            if let Step::Solution(counts) = &step {
                let draft = Draft::new(task, counts.clone());
                debug_assert!(draft.is_valid(task));
                record.offer(&draft, work);
            }
            record.raise_bound(tree.bound());
            match step {
                Step::Exhausted => self.credit = 0,
                Step::Fractional(values) if task.max_crews.is_none() && !record.is_settled() => {
                    // Whole head counts that fractions of people can work are a good lead.
                    let totals = task.totals(&values);
                    if totals.iter().all(|total| (total - total.round()).abs() < 1e-4) {
                        let counts: Vec<u32> =
                            totals.iter().map(|total| total.round() as u32).collect();
                        let is_new = self.last_lead != counts;
                        staff(
                            &counts,
                            &values,
                            guide,
                            record,
                            work,
                            if is_new { 4 * price.min(root_work / 8) } else { price / 2 },
                            random,
                        );
                        self.last_lead = counts;
                    }
                }
                _ => {}
            }
        }
    }
}

/// A fit to minilp's times on the benchmark: each row takes a few pivots, and each pivot visits the columns.
fn root_work(task: &Task) -> u64 {
    let (mut rows, mut weights) =
        (task.periods() as u64 * (1 + u64::from(task.max_on_break.is_some())), 0);
    for kind in &task.kinds {
        let (shape, crews) = (&kind.shape, kind.crews.len() as u64);
        let slots =
            shape.windows.iter().map(|window| (window.slots().len() * window.length) as u64);
        let orders = shape.order_rows() as u64;
        rows += crews * (shape.windows.len() as u64 + orders + u64::from(task.max_crews.is_some()));
        weights += crews * (shape.duty as u64 + slots.sum::<u64>() + orders * orders / 4);
    }
    rows * (70 * task.columns as u64 + 5 * weights)
}

fn plant(task: &Task) -> Tree {
    let (model, _) = formulate(task);
    let columns = |crews: &[Crew]| crews.iter().map(|crew| crew.column as u32).collect::<Vec<_>>();
    // Cost depends on the totals more than on any one crew. With a single total, though, rounding
    // the bound does the same, and fixing it would leave nothing to tell good branches from bad.
    let paid = task.kinds.iter().map(|kind| &task.crews[kind.crews.clone()]);
    let mut totals: Vec<_> =
        paid.filter(|crews| crews.iter().any(|crew| crew.cost > 0.0)).map(columns).collect();
    if totals.len() == 1 && task.has_one_cost_per_kind() {
        totals.clear();
    } else if totals.len() > 1 {
        totals.push(columns(task.real_crews()));
    }
    let flags = (task.columns..model.columns()).map(|flag| vec![flag as u32]).collect();
    let sizes = task.real_crews().iter().map(|crew| vec![crew.column as u32]).collect();
    Tree::new(model, vec![flags, totals, sizes])
}
