//! From the best draft to a tidy, recounted plan, and when to tell the observer of it.

use shiftline_model::{Booking, Plan, Proof, Rank, Scenario};

use crate::record::Listener;
use crate::task::draft::Draft;
use crate::task::{Goal, Task};
use crate::tidy;
use crate::tuning::{BOUND_DUST, THOROUGH};
use crate::work::Work;

/// Work between reports, as a multiple of the work of making one.
const QUIET: u64 = 8;
/// The least work between reports, about 30 ms.
const LEAST_QUIET: u64 = 10_000_000;

/// The best draft over all goals.
struct Best {
    draft: Draft,
    shortage: u64,
    cost: f64,
    is_tidy: bool,
}

impl Best {
    fn new(task: &Task, draft: Draft) -> Self {
        let (real, stand_ins) = task.crews.split_at(task.real_crews().len());
        let shortage = stand_ins.iter().map(|crew| u64::from(draft.size(crew))).sum();
        let cost = real.iter().map(|crew| f64::from(draft.size(crew)) * crew.pay).sum();
        Self { draft, shortage, cost, is_tidy: false }
    }

    fn rank(&self) -> Rank {
        Rank::new(self.shortage, self.cost)
    }
}

/// Gathers what the searches of a scenario find.
pub(crate) struct Reporter<'a> {
    scenario: &'a Scenario,
    best: Option<Best>,
    least_shortage: u64,
    /// No plan with this shortage or less costs less than this.
    least_cost: (u64, f64),
    has_news: bool,
    /// Whether reports go out untidied.
    pub is_hurried: bool,
    /// `None` before the first report.
    told_at: Option<u64>,
}

impl Listener for Reporter<'_> {
    fn on_draft(&mut self, task: &Task, draft: &Draft, work: &mut Work) {
        let new = Best::new(task, draft.clone());
        if self.best.as_ref().is_none_or(|best| new.rank() < best.rank()) {
            (self.best, self.has_news) = (Some(new), true);
        }
        // The first plan goes out at once, untidied.
        if self.told_at.is_none() {
            self.tell(work);
        }
    }

    fn on_bound(&mut self, goal: Goal, bound: f64) {
        if let Goal::LeastCost { shortage } = goal {
            self.has_news |= bound > self.least_cost.1;
            // The shortage allowed only ever falls, so an older bound still holds.
            self.least_cost = (shortage, bound.max(self.least_cost.1));
        } else {
            self.least_shortage = bound as u64;
        }
    }

    fn on_pause(&mut self, is_last_chance: bool, work: &mut Work) {
        let Some(best) = self.best.as_ref().filter(|_| self.has_news) else { return };
        let effort = tidy::effort(&best.draft) + 20 * best.draft.counts.len() as u64;
        let quiet = LEAST_QUIET.max(QUIET * effort);
        let told_at = self.told_at.unwrap_or(0);
        let is_due = is_last_chance || work.done() - told_at >= quiet;
        // Early on a plan soon gets much better, and is not worth the time to tidy.
        if is_due || work.done() >= 2 * told_at + LEAST_QUIET {
            self.has_news = false;
            if is_due && !self.is_hurried {
                self.tidy(false);
            }
            self.tell(work);
        }
    }
}

impl<'a> Reporter<'a> {
    pub fn new(scenario: &'a Scenario) -> Self {
        let least_cost = (u64::MAX, 0.0);
        Self {
            scenario,
            best: None,
            least_shortage: 0,
            least_cost,
            has_news: false,
            is_hurried: false,
            told_at: None,
        }
    }

    fn tell(&mut self, work: &mut Work) {
        if let Some(plan) = self.plan() {
            work.tell(&plan);
            self.told_at = Some(work.done());
        }
    }

    /// The best plan, if there is one.
    pub fn finish(&mut self, has_time: bool) -> Option<Plan> {
        self.tidy(has_time);
        self.plan()
    }

    fn tidy(&mut self, has_time: bool) {
        let Some(best) = &mut self.best else { return };
        let task = Task::new(self.scenario, Goal::LeastCost { shortage: best.shortage });
        let is_idle = |crew| best.draft.size(crew) > 0 && tidy::lean::idle(&task, crew) > 0;
        let is_thorough = has_time && task.real_crews().iter().any(is_idle);
        if is_thorough || !best.is_tidy {
            let draft = tidy::tidied(&task, &best.draft, if is_thorough { THOROUGH } else { 1 });
            *best = Best { is_tidy: true, ..Best::new(&task, draft) };
        }
    }

    fn plan(&self) -> Option<Plan> {
        let best = self.best.as_ref()?;
        let task = Task::new(self.scenario, Goal::LeastCost { shortage: 0 });
        let bound = if best.shortage <= self.least_cost.0 { self.least_cost.1 } else { 0.0 };
        let is_proven = best.shortage <= self.least_shortage && bound > task.grid.below(best.cost);
        let proof = if is_proven { Proof::Optimal } else { Proof::LowerBound(without_dust(bound)) };
        let rows = bookings(self.scenario, &task, &best.draft);
        let plan = Plan::from_bookings(self.scenario, rows, proof);
        debug_assert!(plan.is_ok(), "{plan:?}");
        plan.ok()
    }
}

/// A multiple of a step such as 0.1 is not always the nearest float to its decimal.
fn without_dust(bound: f64) -> f64 {
    let cents = (bound * 100.0).round() / 100.0;
    if (bound - cents).abs() <= BOUND_DUST * bound { cents } else { bound }
}

/// The real people of a draft, each with their own break times.
fn bookings(scenario: &Scenario, task: &Task, draft: &Draft) -> Vec<Booking> {
    let mut rows = Vec::new();
    for (index, crew) in task.real_crews().iter().enumerate().filter(|(_, it)| draft.size(it) > 0) {
        let shape = task.shape(crew);
        for (pattern, count) in shape.groups(draft.size(crew), &draft.counts[task.slots(crew)]) {
            let slots = shape.windows.iter().zip(pattern);
            let breaks = slots.map(|(it, slot)| scenario.steps().duration(it.offset(slot)));
            let mut row = scenario.booking(index, breaks.collect());
            row.count = count;
            rows.push(row);
        }
    }
    rows
}
