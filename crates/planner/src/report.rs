//! From the best draft to a tidy, recounted plan, and when to tell the observer of it.

use shiftline_mip::Grid;
use shiftline_model::{Assignment, Plan, Proof, Scenario};

use crate::draft::Draft;
use crate::task::{Goal, Task};
use crate::tidy;
use crate::work::Work;

/// Work between reports, as a multiple of the work of making one.
const QUIET: u64 = 5;
/// The least work between reports, about 30 ms.
const LEAST_QUIET: u64 = 10_000_000;

/// The best draft over all goals: the least shortage, and then the least cost.
struct Best {
    draft: Draft,
    shortage: u64,
    cost: f64,
    is_tidy: bool,
}

impl Best {
    fn new(task: &Task, draft: Draft) -> Self {
        let shortage = task.stand_ins().and(draft.totals.last().copied()).unwrap_or(0);
        let sizes = task.real_crews().iter().map(|crew| f64::from(draft.size(crew)));
        let cost = sizes.zip(task.scenario.crews()).map(|(size, crew)| size * crew.cost).sum();
        Self { draft, shortage, cost, is_tidy: false }
    }
}

/// Gathers what the searches of a scenario find.
pub(crate) struct Reporter<'a> {
    scenario: &'a Scenario,
    grid: Grid,
    best: Option<Best>,
    least_shortage: u64,
    /// No plan with this shortage or less costs less than this.
    least_cost: (u64, f64),
    has_news: bool,
    /// `None` before the first report.
    told_at: Option<u64>,
}

impl<'a> Reporter<'a> {
    pub fn new(scenario: &'a Scenario) -> Self {
        let grid = Grid::new(scenario.crews().iter().map(|crew| crew.cost));
        Self {
            scenario,
            grid,
            best: None,
            least_shortage: 0,
            least_cost: (u64::MAX, 0.0),
            has_news: false,
            told_at: None,
        }
    }

    /// Takes in a valid draft.
    pub fn note_draft(&mut self, task: &Task, draft: &Draft) {
        let new = Best::new(task, draft.clone());
        if self
            .best
            .as_ref()
            .is_none_or(|best| (new.shortage, new.cost) < (best.shortage, best.cost))
        {
            (self.best, self.has_news) = (Some(new), true);
        }
    }

    /// Takes in a proven bound on a goal.
    pub fn note_bound(&mut self, goal: Goal, bound: f64) {
        match goal {
            Goal::LeastShortage => self.least_shortage = bound as u64,
            // The shortage allowed only ever falls, so an older bound still holds.
            Goal::LeastCost { shortage } => {
                self.has_news |= bound > self.least_cost.1;
                self.least_cost = (shortage, bound.max(self.least_cost.1));
            }
        }
    }

    /// The first plan goes out at once, untidied.
    pub fn tell_if_first(&mut self, work: &mut Work) {
        if self.told_at.is_none() {
            self.tell(work);
        }
    }

    pub fn tell_if_due(&mut self, work: &mut Work) {
        let Some(best) = self.best.as_ref().filter(|_| self.has_news) else { return };
        let effort = tidy::effort(&best.draft) + 20 * best.draft.counts.len() as u64;
        if self.told_at.is_none_or(|then| work.done() - then >= LEAST_QUIET.max(QUIET * effort)) {
            self.tell_now(work);
        }
    }

    /// For before a step that cannot be stopped.
    pub fn tell_now(&mut self, work: &mut Work) {
        if std::mem::take(&mut self.has_news) {
            self.tidy();
            self.tell(work);
        }
    }

    fn tell(&mut self, work: &mut Work) {
        if let Some(plan) = self.plan() {
            work.tell(&plan);
            self.told_at = Some(work.done());
        }
    }

    /// The best plan, if there is one.
    pub fn finish(&mut self) -> Option<Plan> {
        self.tidy();
        self.plan()
    }

    fn tidy(&mut self) {
        if let Some(best) = self.best.as_mut().filter(|best| !best.is_tidy) {
            let task = Task::new(self.scenario, Goal::LeastCost { shortage: best.shortage });
            let draft = tidy::tidied(&task, best.draft.restated(&task)).restated(&task);
            *best = Best { is_tidy: true, ..Best::new(&task, draft) };
        }
    }

    fn plan(&self) -> Option<Plan> {
        let best = self.best.as_ref()?;
        let rows =
            assignments(&Task::new(self.scenario, Goal::LeastCost { shortage: 0 }), &best.draft);
        let bound = if best.shortage <= self.least_cost.0 { self.least_cost.1 } else { 0.0 };
        let is_proven = best.shortage <= self.least_shortage && bound > self.grid.below(best.cost);
        let proof = if is_proven { Proof::Optimal } else { Proof::LowerBound(without_dust(bound)) };
        let plan = Plan::recounted(self.scenario, rows, proof);
        debug_assert!(plan.is_ok(), "{plan:?}");
        plan.ok()
    }
}

/// A multiple of a step such as 0.1 is not always the nearest float to its decimal.
fn without_dust(bound: f64) -> f64 {
    let cents = (bound * 100.0).round() / 100.0;
    if (bound - cents).abs() <= 1e-13 * bound { cents } else { bound }
}

/// The real people of a draft, each with their own break times.
fn assignments(task: &Task, draft: &Draft) -> Vec<Assignment> {
    let scenario = task.scenario;
    let mut rows = Vec::new();
    for crew in task.real_crews().iter().filter(|crew| draft.size(crew) > 0) {
        let shape = task.shape(crew);
        for (pattern, count) in shape.groups(draft.size(crew), &draft.counts[task.slots(crew)]) {
            let breaks = shape.windows.iter().zip(pattern);
            rows.push(Assignment {
                shift: scenario.shift_types()[crew.kind].name.clone(),
                start: scenario.minutes(crew.start),
                count,
                breaks: breaks
                    .map(|(window, slot)| scenario.minutes(window.offset(slot)))
                    .collect(),
            });
        }
    }
    rows
}
