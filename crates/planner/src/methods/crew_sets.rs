//! Under a limit on crews, a search for which crews to use (logic-based Benders decomposition).
//!
//! Each set that is tried is solved as a task of its own. Its prices then name the crews outside it
//! that could make it cheaper, and every better set must hold one of them: a Benders cut. When no
//! set within the limit meets all cuts, the best draft is proven.

use fixedbitset::FixedBitSet;

use crate::bounds::lagrangian::DualPrices;
use crate::order::sorted_by;
use crate::search::{Method, Turn};
use crate::task::Task;
use crate::task::draft::Draft;
use crate::task::part::Part;

/// Also bounds the depth of the recursion.
const MAX_CREWS: usize = 2048;
/// Crews named over all cuts; past this the cuts are forgotten.
const MAX_NAMED: usize = 2_000_000;
/// The work of a search near the best draft, in batches of the whole relaxation.
const SHORT_SEARCH: u64 = 10;
/// A crew whose reduced cost is this share of its cost is never favoured for being in the best draft.
const HOPELESS: f64 = 0.1;

/// A set of crews costs at least the lowest figure of its members, so a better one needs a low one.
struct BendersCut {
    least_costs: Vec<f64>,
    /// Those with a figure under the cutoff.
    candidates: FixedBitSet,
}

#[derive(Default)]
pub(crate) struct CrewSets {
    cuts: Vec<BendersCut>,
    /// The lowest bound of the sets that were tried but not settled.
    unsettled: f64,
    /// Crews in the order in which to try them.
    order: Vec<usize>,
    chosen: FixedBitSet,
    allowed: FixedBitSet,
}

impl CrewSets {
    pub fn new(task: &Task) -> Option<Self> {
        let applies = task.crew_limit().is_some() && task.real_crews().len() <= MAX_CREWS;
        applies.then(|| Self { unsettled: f64::INFINITY, ..Self::default() })
    }

    /// Returns how many crews may be added to those that must be used.
    fn start_over(&mut self, turn: &mut Turn) -> usize {
        let Turn { guide, record, work, random, .. } = turn;
        let (task, crews) = (record.task, record.task.real_crews());
        if self.cuts.is_empty() || self.cuts.len() * crews.len() > MAX_NAMED {
            self.cuts.clear();
            self.add_cover_cuts(task);
        }
        for cut in &mut self.cuts {
            cut.candidates = candidates(&cut.least_costs, record.cutoff());
        }
        work.spend(self.cuts.len() * crews.len());
        let mut appeal = Vec::new();
        for (index, crew) in crews.iter().enumerate() {
            let size = record.best.as_ref().map_or(0.0, |best| f64::from(best.size(crew)));
            let (fraction, luck) = (guide.values()[crew.column], random.f64());
            let waste = guide.reduced_cost(task, index).max(0.0) / (HOPELESS * crew.cost + 1e-9);
            let keeps = size > 0.0 && random.f64() > waste;
            appeal.push(if keeps { size * luck } else { -luck / (fraction + 0.5) - 2.0 * waste });
        }
        self.order = sorted_by(0..crews.len(), |&crew| [-appeal[crew], 0.0]);
        self.chosen = set_of(crews.len(), |crew| crews[crew].least > 0);
        self.allowed = set_of(crews.len(), |crew| crews[crew].most > 0);
        task.crew_limit().unwrap_or(0).saturating_sub(self.chosen.count_ones(..))
    }

    /// Unless it may go short, a period that needs anyone needs one of the crews over it.
    fn add_cover_cuts(&mut self, task: &Task) {
        let needs_crew =
            |&period: &usize| task.required()[period] > 0.0 && task.stand_ins().is_none();
        for period in (0..task.periods()).filter(needs_crew) {
            let mut least_costs = vec![f64::INFINITY; task.crews.len()];
            let over = task.shift_types.iter().flat_map(|shift_type| shift_type.crews_over(period));
            over.for_each(|crew| least_costs[crew] = 0.0);
            let is_new = self.cuts.last().is_none_or(|last| last.least_costs != least_costs);
            if is_new && 2 * self.cuts.len() * task.crews.len() < MAX_NAMED {
                self.add_cut(least_costs, 0.0);
            }
        }
    }

    fn add_cut(&mut self, least_costs: Vec<f64>, cutoff: f64) {
        self.cuts.push(BendersCut { candidates: candidates(&least_costs, cutoff), least_costs });
    }

    /// Goes through the ways to add up to `room` allowed crews, and says whether it got to the end.
    /// `unmet` are those of the first `seen` cuts that the chosen crews may not meet.
    fn explore(
        &mut self,
        room: usize,
        mut unmet: Vec<usize>,
        mut seen: usize,
        turn: &mut Turn,
        end: u64,
    ) -> bool {
        let allowed = self.allowed.clone();
        loop {
            unmet.extend(seen..self.cuts.len());
            seen = self.cuts.len();
            turn.work.spend(30 + unmet.len() * (2 + 2 * allowed.len().div_ceil(64)));
            unmet.retain(|&cut| self.cuts[cut].candidates.is_disjoint(&self.chosen));
            let to_beat = turn.record.to_beat;
            if !turn.record.goes_on(turn.work, end) || seen * self.order.len() > 2 * MAX_NAMED {
                return false;
            }
            if unmet.is_empty() {
                self.try_set(room, turn);
            } else if let Some(crew) = self.next_crew(room, &unmet) {
                self.allowed.toggle(crew);
                self.chosen.toggle(crew);
                if !self.explore(room - 1, unmet.clone(), seen, turn, end) {
                    return false;
                }
                self.chosen.toggle(crew);
            } else {
                self.allowed = allowed;
                return true;
            }
            if turn.record.to_beat < to_beat {
                return false;
            }
        }
    }

    /// A crew for the cut with the fewest left; with room for only one, it has to meet them all.
    fn next_crew(&self, room: usize, unmet: &[usize]) -> Option<usize> {
        let candidates = unmet.iter().map(|&cut| &self.cuts[cut].candidates);
        let mut options = self.allowed.clone();
        match room {
            0 => return None,
            1 => candidates.for_each(|candidates| options.intersect_with(candidates)),
            _ => options.intersect_with(
                candidates.min_by_key(|candidates| candidates.intersection_count(&self.allowed))?,
            ),
        }
        self.order.iter().copied().find(|&crew| options.contains(crew))
    }

    /// Solves the chosen crews, filled up to the limit, and adds a cut that they do not meet.
    fn try_set(&mut self, room: usize, turn: &mut Turn) {
        let (task, crews, mut set) = (turn.record.task, self.order.len(), self.chosen.clone());
        let unchosen = self.order.iter().filter(|&&crew| !self.chosen.contains(crew));
        set.extend(unchosen.take(room).copied());
        let with_stand_ins = set.ones().chain(crews..task.crews.len());
        let part = Part::new(task, with_stand_ins.map(|crew| task.crews[crew].clone()));
        let (found, relaxation) = turn.solve(&part, Draft::new(task, Vec::new()));
        if !found.is_settled() {
            self.unsettled = self.unsettled.min(found.bound);
        }
        let bound = task.grid.round_up(relaxation.bound);
        let duals = DualPrices::new(task, relaxation.prices());
        let least_cost = |crew: usize| {
            let (cost, worth) = (task.crews[crew].cost, duals.worth[crew]);
            match () {
                _ if set.contains(crew) => f64::INFINITY,
                _ if bound <= turn.record.cutoff() => 0.0,
                _ if worth <= 0.0 || relaxation.share * worth <= cost => bound,
                _ if bound.is_infinite() => 0.0,
                // The bound is concave in the prices and not negative at zero, so s times the prices
                // prove s times the bound. Take the s that makes this crew's reduced cost zero.
                _ => task.grid.round_up(relaxation.bound * cost / (relaxation.share * worth)),
            }
        };
        self.add_cut((0..crews).map(least_cost).collect(), turn.record.cutoff());
    }
}

impl Method for CrewSets {
    /// Short searches near the best draft, then a long one that may finish.
    fn advance(&mut self, turn: &mut Turn) -> bool {
        while turn.goes_on() {
            let (room, mut end) = (self.start_over(turn), turn.start + turn.effort);
            if turn.work.is_before(turn.start + turn.effort / 2) {
                end = turn.work.done() + SHORT_SEARCH * turn.guide.batch_work();
            }
            if self.explore(room, Vec::new(), 0, turn, end) {
                turn.record.raise_bound(self.unsettled);
                break;
            }
        }
        true
    }
}

fn candidates(least_costs: &[f64], cutoff: f64) -> FixedBitSet {
    set_of(least_costs.len(), |crew| least_costs[crew] <= cutoff)
}

fn set_of(crews: usize, is_member: impl Fn(usize) -> bool) -> FixedBitSet {
    let mut set = FixedBitSet::with_capacity(crews);
    set.extend((0..crews).filter(|&crew| is_member(crew)));
    set
}
