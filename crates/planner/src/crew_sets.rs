//! Under a limit on crews, a search for which crews to use.
//!
//! Each set that is tried is solved as a task of its own. Its prices then name the crews outside it
//! that could make it cheaper, and every better set must hold one of them. When no set within the
//! limit meets all such demands, the best draft is proven.

use fastrand::Rng;
use shiftline_model::sorted;

use crate::bound::Wages;
use crate::draft::Draft;
use crate::part::Part;
use crate::record::Record;
use crate::relaxation::Relaxation;
use crate::search::Search;
use crate::task::Task;
use crate::work::Work;

/// Also bounds the depth of the recursion.
const MAX_CREWS: usize = 2048;
/// Crews named over all demands; past this the demands are forgotten.
const MAX_NAMED: usize = 2_000_000;
/// The work that one set gets, in batches of its relaxation.
const BATCHES_PER_SET: u64 = 200;

/// The work of a search near the best draft, in batches of the whole relaxation.
const SHORT_SEARCH: u64 = 10;

/// A set of crews.
#[derive(Clone)]
struct Set(Vec<u64>);

impl Set {
    fn new(crews: usize, members: impl Iterator<Item = usize>) -> Self {
        let mut set = Self(vec![0; crews.div_ceil(64)]);
        members.for_each(|crew| set.flip(crew));
        set
    }

    fn flip(&mut self, crew: usize) {
        self.0[crew / 64] ^= 1 << (crew % 64);
    }

    fn has(&self, crew: usize) -> bool {
        self.0[crew / 64] >> (crew % 64) & 1 == 1
    }

    fn shared(&self, other: &Self) -> u32 {
        self.0.iter().zip(&other.0).map(|(ours, theirs)| (ours & theirs).count_ones()).sum()
    }

    fn keep(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(ours, theirs)| *ours &= theirs);
    }
}

/// A set of crews costs at least the lowest figure of its members, so a better one needs a low one.
struct Demand {
    least_costs: Vec<f64>,
    /// Those with a figure under the cutoff.
    candidates: Set,
}

pub(crate) struct CrewSets {
    demands: Vec<Demand>,
    /// The lowest bound of the sets that were tried but not settled.
    unsettled: f64,
    /// Crews in the order in which to try them.
    order: Vec<usize>,
    chosen: Set,
    allowed: Set,
}

impl CrewSets {
    /// `None` if the method does not apply.
    pub fn new(task: &Task) -> Option<Self> {
        let crews = task.real_crews().len();
        let none = Set::new(crews, 0..0);
        (task.max_crews.is_some() && crews <= MAX_CREWS).then(|| Self {
            demands: Vec::new(),
            unsettled: f64::INFINITY,
            order: Vec::new(),
            chosen: none.clone(),
            allowed: none,
        })
    }

    /// Short searches near the best draft, then a long one that may finish.
    pub fn advance(
        &mut self,
        guide: &Relaxation,
        record: &mut Record,
        work: &mut Work,
        effort: u64,
        random: &mut Rng,
    ) {
        let (middle, end) = (work.done() + effort / 2, work.done() + effort);
        while record.goes_on(work, end) {
            let room = self.start_over(guide, record, work, random);
            let stop = if work.is_before(middle) {
                work.done() + SHORT_SEARCH * guide.batch_work()
            } else {
                end
            };
            if self.explore(room, Vec::new(), 0, record, work, stop) {
                record.raise_bound(self.unsettled);
                return;
            }
        }
    }

    /// Returns how many crews may be added to those that must be used.
    fn start_over(
        &mut self,
        guide: &Relaxation,
        record: &Record,
        work: &mut Work,
        random: &mut Rng,
    ) -> usize {
        let (task, crews) = (record.task, record.task.real_crews());
        if self.demands.is_empty() || self.demands.len() * crews.len() > MAX_NAMED {
            self.demands.clear();
            self.demand_cover(record);
        }
        for demand in &mut self.demands {
            demand.candidates = candidates(&demand.least_costs, record.cutoff());
        }
        work.spend(self.demands.len() * crews.len());
        let appeal: Vec<f64> = crews
            .iter()
            .map(|crew| {
                let size = record.best.as_ref().map_or(0.0, |best| f64::from(best.size(crew)));
                let luck = random.f64();
                if size > 0.0 { size * luck } else { -luck / (guide.values()[crew.column] + 0.5) }
            })
            .collect();
        self.order = sorted((0..crews.len()).collect(), |&a, &b| appeal[b].total_cmp(&appeal[a]));
        self.chosen = Set::new(crews.len(), (0..crews.len()).filter(|&crew| crews[crew].least > 0));
        self.allowed = Set::new(crews.len(), (0..crews.len()).filter(|&crew| crews[crew].most > 0));
        task.max_crews.unwrap_or(0).saturating_sub(self.chosen.shared(&self.chosen) as usize)
    }

    /// Unless it may go short, a period that needs anyone needs one of the crews over it.
    fn demand_cover(&mut self, record: &Record) {
        let task = record.task;
        for period in (0..task.periods())
            .filter(|&period| task.required[period] > 0 && task.stand_ins().is_none())
        {
            let mut least_costs = vec![f64::INFINITY; task.crews.len()];
            task.kinds
                .iter()
                .flat_map(|kind| task.crews_over(kind, period))
                .for_each(|crew| least_costs[crew] = 0.0);
            let is_new = self.demands.last().is_none_or(|last| last.least_costs != least_costs);
            if is_new && 2 * self.demands.len() * task.crews.len() < MAX_NAMED {
                self.demands
                    .push(Demand { candidates: candidates(&least_costs, 0.0), least_costs });
            }
        }
    }

    /// Goes through the ways to add up to `room` allowed crews, and says whether it got to the end.
    /// `unmet` are those of the first `seen` demands that the chosen crews may not meet.
    fn explore(
        &mut self,
        room: usize,
        mut unmet: Vec<usize>,
        mut seen: usize,
        record: &mut Record,
        work: &mut Work,
        end: u64,
    ) -> bool {
        let allowed = self.allowed.clone();
        loop {
            unmet.extend(seen..self.demands.len());
            seen = self.demands.len();
            work.spend(30 + unmet.len() * (2 + 2 * allowed.0.len()));
            unmet.retain(|&demand| self.demands[demand].candidates.shared(&self.chosen) == 0);
            let to_beat = record.to_beat;
            if !record.goes_on(work, end) || seen * self.order.len() > 2 * MAX_NAMED {
                return false;
            }
            if unmet.is_empty() {
                self.try_set(room, record, work);
            } else if let Some(crew) = self.next_crew(room, &unmet) {
                self.allowed.flip(crew);
                self.chosen.flip(crew);
                if !self.explore(room - 1, unmet.clone(), seen, record, work, end) {
                    return false;
                }
                self.chosen.flip(crew);
            } else {
                self.allowed = allowed;
                return true;
            }
            if record.to_beat < to_beat {
                return false;
            }
        }
    }

    /// A crew for the demand with the fewest left; with room for only one, it has to meet them all.
    fn next_crew(&self, room: usize, unmet: &[usize]) -> Option<usize> {
        let candidates = unmet.iter().map(|&demand| &self.demands[demand].candidates);
        let mut options = self.allowed.clone();
        match room {
            0 => return None,
            1 => candidates.for_each(|candidates| options.keep(candidates)),
            _ => {
                options.keep(candidates.min_by_key(|candidates| candidates.shared(&self.allowed))?)
            }
        }
        self.order.iter().copied().find(|&crew| options.has(crew))
    }

    /// Solves the chosen crews, filled up to the limit, and adds a demand that they do not meet.
    fn try_set(&mut self, room: usize, record: &mut Record, work: &mut Work) {
        let (task, crews) = (record.task, self.order.len());
        let mut set = self.chosen.clone();
        self.order
            .iter()
            .filter(|&&crew| !self.chosen.has(crew))
            .take(room)
            .for_each(|&crew| set.flip(crew));
        let part = Part::new(task, 0, &|crew| crew >= crews || set.has(crew));
        let mut search = Search::undivided(&part.task, work);
        let mut found = Record::private(&part.task, record.to_beat);
        search.run(&mut found, work, BATCHES_PER_SET * search.relaxation.batch_work());
        let relaxation = &search.relaxation;
        if let Some(draft) = &found.best {
            let mut counts = vec![0; task.columns];
            part.put(draft, task, &mut counts);
            record.offer(&Draft::new(task, counts), work);
        }
        if !found.is_settled() {
            self.unsettled = self.unsettled.min(found.bound);
        }
        let bound = task.grid.round_up(relaxation.bound);
        let wages = Wages::new(task, &relaxation.layout.rows, relaxation.prices());
        let least_cost = |crew: usize| {
            let (cost, earned) = (task.crews[crew].cost, wages.earnings[crew]);
            match () {
                _ if set.has(crew) => f64::INFINITY,
                _ if bound <= record.cutoff() => 0.0,
                _ if earned <= 0.0 || relaxation.share * earned <= cost => bound,
                _ if bound.is_infinite() => 0.0,
                // Wages scaled down until this crew makes no profit prove that share of the bound.
                _ => task.grid.round_up(relaxation.bound * cost / (relaxation.share * earned)),
            }
        };
        let least_costs: Vec<f64> = (0..crews).map(least_cost).collect();
        self.demands
            .push(Demand { candidates: candidates(&least_costs, record.cutoff()), least_costs });
    }
}

fn candidates(least_costs: &[f64], cutoff: f64) -> Set {
    Set::new(least_costs.len(), (0..least_costs.len()).filter(|&crew| least_costs[crew] <= cutoff))
}
