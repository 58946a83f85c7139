//! With several shift types, the cost depends only on how many people work each.
//!
//! The local search is good at placing given people but poor at trading, say, three long shifts
//! for five short ones. So head counts near the fractional ones are handed to it one by one. Those
//! that even fractions of people cannot work leave prices behind that rule out many others.

use super::repair::Repair;
use super::rounding::round;
use crate::bounds::lagrangian::DualPrices;
use crate::bounds::relaxation::Relaxation;
use crate::search::{Method, Turn};
use crate::task::Task;
use crate::task::rules::{Per, Rule};
use crate::tuning::{LEAST_GAIN, NOBODY};

/// About how many head counts are listed.
const LISTED: f64 = 20_000.0;
/// With more, as with few crews, the tree is quicker.
const MAX_TYPES: usize = 5;
const MAX_COLUMNS: usize = 100_000;
const MAX_CUTS: usize = 200;
/// The work of a first try, in batches of the relaxation: for fractions, then for whole people.
const RELAXATION_BATCHES: u32 = 4;
const REPAIR_BATCHES: u64 = 6;

type Counts = [u32; MAX_TYPES];

/// A Benders feasibility cut: the head counts times their `rates` add up to `target` or more.
struct FeasibilityCut {
    rates: Vec<f64>,
    target: f64,
}

impl FeasibilityCut {
    /// From the relaxation's prices for periods.
    fn new(task: &Task, relaxation: &Relaxation) -> Self {
        let prices = &relaxation.prices()[..task.rows.totals.start];
        let DualPrices { worth, mut target, .. } = DualPrices::new(task, prices);
        let (values, mut rates) = (relaxation.values(), Vec::new());
        for shift_type in &task.shift_types {
            let crews = || shift_type.crews.clone().map(|crew| (&task.crews[crew], worth[crew]));
            // Any rate is valid, once each crew's worth above or below it is allowed for.
            let with_room = crews().filter(|(crew, _)| values[crew.column] < crew.most.into());
            let rate = with_room.fold(0.0, |rate, (_, worth)| worth.max(rate));
            for (crew, worth) in crews() {
                let size = if worth > rate { crew.most } else { crew.least };
                target -= (worth - rate) * f64::from(size);
            }
            if shift_type.is_stand_in {
                target -= rate * task.allowed_on(shift_type);
            } else {
                rates.push(rate);
            }
        }
        Self { rates, target }
    }

    /// The share by which the counts pass the target.
    fn margin(&self, counts: &Counts) -> f64 {
        (total(&self.rates, counts) - self.target) / self.target.max(1e-9)
    }
}

fn total(rates: &[f64], counts: &Counts) -> f64 {
    rates.iter().zip(counts).map(|(rate, &count)| rate * f64::from(count)).sum()
}

struct Candidate {
    counts: Counts,
    cost: f64,
    /// The least margin over all cuts.
    margin: f64,
    /// From the fractional head counts, in people.
    distance: f64,
    tries: u32,
}

impl Candidate {
    /// Those that cost more than `ceiling` come last, cheapest first.
    fn promise(&self, ceiling: f64) -> f64 {
        if self.cost > ceiling {
            return -self.cost * f64::from(1 + self.tries);
        }
        (self.margin + LEAST_GAIN) / (1.0 + 0.2 * self.distance) / f64::from(1 + 2 * self.tries)
    }
}

pub(crate) struct HeadCounts {
    /// One for each shift type.
    costs: Vec<f64>,
    cuts: Vec<FeasibilityCut>,
}

impl HeadCounts {
    pub fn new(task: &Task) -> Option<Self> {
        let cost = |shift_type| task.crews_of(shift_type).first().map_or(1.0, |crew| crew.cost);
        let costs: Vec<f64> = task.real_types().iter().map(cost).collect();
        let applies = (2..=MAX_TYPES).contains(&costs.len())
            && costs.iter().all(|&cost| cost > 0.0)
            && task.has_one_cost_per_shift_type()
            && task.crew_limit().is_none()
            && !task.has_cells()
            && !task.has_few_crews()
            && task.columns <= MAX_COLUMNS;
        applies.then_some(Self { costs, cuts: Vec::new() })
    }
}

impl Method for HeadCounts {
    fn advance(&mut self, turn: &mut Turn) -> bool {
        let (task, guide) = (turn.record.task, turn.guide);
        if !guide.is_ready(task) {
            return true;
        }
        self.cuts.drain(..self.cuts.len().saturating_sub(MAX_CUTS));
        self.cuts.push(FeasibilityCut::new(task, guide));
        let mut candidates = list(&self.costs, &self.cuts, turn);
        let floor = turn.record.bound.max(guide.cost(task));
        while turn.goes_on() {
            let Turn { record, work, random, .. } = turn;
            work.spend(8 * candidates.len());
            candidates.retain(|it| it.cost <= record.cutoff() && it.margin >= 0.0);
            // Sometimes a safe small saving, sometimes a bold one.
            let gap = record.cutoff().min(2.0 * floor) - floor;
            let ceiling = floor + gap * (0.1 + 1.2 * random.f64());
            let by_promise = |a: &&mut Candidate, b: &&mut Candidate| {
                a.promise(ceiling).total_cmp(&b.promise(ceiling))
            };
            let Some(candidate) = candidates.iter_mut().max_by(by_promise) else { break };
            candidate.tries += 1;
            let cut = try_out(candidate, turn);
            candidates.iter_mut().for_each(|it| it.margin = it.margin.min(cut.margin(&it.counts)));
            self.cuts.push(cut);
        }
        true
    }
}

/// Head counts round the fractional ones that would save something and keep all cuts.
fn list(costs: &[f64], cuts: &[FeasibilityCut], turn: &mut Turn) -> Vec<Candidate> {
    let Turn { guide, record, work, .. } = turn;
    let (task, shift_types) = (record.task, costs.len());
    let centre = task.totals(guide.values());
    // The largest type takes up whatever cost the others leave.
    let filler = (0..shift_types).max_by(|&a, &b| centre[a].total_cmp(&centre[b])).unwrap_or(0);
    let radius = ((LISTED.powf(1.0 / (shift_types - 1) as f64) as u32 - 1) / 2).clamp(1, 99);
    let most = |shift_type: usize| task.allowed_on(&task.shift_types[shift_type]) as u32;
    let mut lists = vec![Counts::default()];
    for shift_type in (0..shift_types).filter(|&shift_type| shift_type != filler) {
        let middle = centre[shift_type].round() as u32;
        let highest = middle.saturating_add(radius).min(most(shift_type));
        for mut counts in std::mem::take(&mut lists) {
            for count in middle.saturating_sub(radius)..=highest {
                counts[shift_type] = count;
                lists.push(counts);
            }
        }
    }
    let mut candidates = Vec::new();
    for mut counts in lists {
        let fewest =
            ((record.bound - total(costs, &counts)) / costs[filler] - NOBODY).ceil() as u32;
        for count in fewest..=fewest.saturating_add(1).min(most(filler)) {
            counts[filler] = count;
            let cost = total(costs, &counts);
            work.spend(10 + 2 * shift_types * task.rows.totals.len());
            if cost > record.cutoff() || !keeps_totals(task, &counts) {
                continue;
            }
            work.spend(3 * cuts.len());
            let margin = cuts.iter().map(|cut| cut.margin(&counts)).fold(f64::INFINITY, f64::min);
            let apart = centre[..shift_types].iter().zip(counts);
            let distance = apart.map(|(centre, count)| (centre - f64::from(count)).abs()).sum();
            let candidate = Candidate { counts, cost, margin, distance, tries: 0 };
            candidates.extend((margin >= 0.0).then_some(candidate));
        }
    }
    candidates
}

/// Taking each shift type's first crew for all of them.
fn keeps_totals(task: &Task, counts: &Counts) -> bool {
    let (rows, types) = (&task.rows, task.real_types().iter().zip(counts));
    let mut missing = rows.targets[rows.totals.clone()].to_vec();
    for (crew, &count) in types.filter_map(|(it, count)| Some((task.crews_of(it).first()?, count)))
    {
        let runs = rows.in_totals(crew, count.into(), 0.0);
        runs.for_each(|run| missing[run.rows().start - rows.totals.start] -= run.weight());
    }
    missing.iter().all(|&missing| missing <= 0.0)
}

/// Moves the fractional plan to the head counts and, unless the prices refute them, looks for whole
/// people. Returns the cut that came closest to refuting them.
fn try_out(candidate: &Candidate, turn: &mut Turn) -> FeasibilityCut {
    let Turn { guide, record, work, .. } = turn;
    let (task, counts) = (record.task, &candidate.counts);
    let mut relaxation = guide.with_least_totals(counts, work);
    let mut closest = FeasibilityCut::new(task, guide);
    for _ in 0..RELAXATION_BATCHES * candidate.tries {
        relaxation.improve(task, work);
        let cut = FeasibilityCut::new(task, &relaxation);
        if cut.margin(counts) < closest.margin(counts) && cut.target > 0.3 * closest.target {
            closest = cut;
        }
        if closest.margin(counts) < 0.0 || work.is_stopped() {
            return closest;
        }
    }
    let effort = REPAIR_BATCHES * u64::from(candidate.tries) * guide.batch_work();
    staff(counts, relaxation.values(), effort, turn);
    closest
}

/// Looks for a draft near `values` with no more than `counts` people on each shift type.
pub(crate) fn staff(counts: &[u32], values: &[f64], effort: u64, turn: &mut Turn) {
    let task = turn.record.task;
    let limit = |at| Rule::at_most(Some(counts[at]), Per::Person, "", move |of, _| of == at);
    let limited = task.with_totals((0..task.real_types().len()).filter_map(limit));
    Repair::guided(&limited, round(&limited, values, turn.random), turn).try_once(effort, turn);
}
