//! With several shift types, the cost depends only on how many people work each.
//!
//! The local search is good at placing given people but poor at trading, say, three long shifts
//! for five short ones. So head counts near the fractional ones are handed to it one by one. Those
//! that even fractions of people cannot work leave prices behind that rule out many others.

use fastrand::Rng;

use crate::bound::Wages;
use crate::formulation::Rows;
use crate::record::Record;
use crate::relaxation::Relaxation;
use crate::repair::Repair;
use crate::rounding::round;
use crate::task::Task;
use crate::work::Work;

/// About how many head counts are listed.
const LISTED: f64 = 20_000.0;
const MAX_KINDS: usize = 10;
const MAX_COLUMNS: usize = 100_000;
const MAX_CUTS: usize = 200;
/// The fractional head counts are worth following once its cost and bound agree to this share.
const READY: f64 = 0.003;
/// The work of a first try, in batches of the relaxation: for fractions, then for whole people.
const RELAXATION_BATCHES: u32 = 4;
const REPAIR_BATCHES: u64 = 6;

type Counts = [u32; MAX_KINDS];

/// People earn `rates` by shift type, and together they must earn `owed`.
struct Cut {
    rates: Vec<f64>,
    owed: f64,
}

impl Cut {
    /// What people earn at the relaxation's prices for periods.
    fn new(task: &Task, relaxation: &Relaxation) -> Self {
        let periods_only = Rows { on_break: relaxation.layout.rows.on_break, ..Rows::none(task) };
        let Wages { earnings, mut owed, .. } = Wages::new(task, &periods_only, relaxation.prices());
        let mut rates = Vec::new();
        for kind in &task.kinds {
            let crews = task.crews[kind.crews.clone()].iter().zip(&earnings[kind.crews.clone()]);
            // Any rate is valid, once each crew's earnings above or below it are allowed for.
            let with_room = crews
                .clone()
                .filter(|(crew, _)| relaxation.values()[crew.column] < crew.most.into());
            let rate = with_room.fold(0.0, |rate, (_, &earned)| earned.max(rate));
            for (crew, &earned) in crews {
                owed -=
                    (earned - rate) * f64::from(if earned > rate { crew.most } else { crew.least });
            }
            if kind.is_stand_in {
                owed -= rate * kind.max_total.unwrap_or(0) as f64;
            } else {
                rates.push(rate);
            }
        }
        Self { rates, owed }
    }

    /// The share by which the counts earn more than is owed.
    fn margin(&self, counts: &Counts) -> f64 {
        (total(&self.rates, counts) - self.owed) / self.owed.max(1e-9)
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

pub(crate) struct HeadCounts {
    /// One for each shift type.
    costs: Vec<f64>,
    cuts: Vec<Cut>,
}

impl HeadCounts {
    /// `None` if the method does not apply.
    pub fn new(task: &Task) -> Option<Self> {
        let kinds = task.kinds.iter().filter(|kind| !kind.is_stand_in);
        let costs: Vec<f64> = kinds
            .map(|kind| task.crews[kind.crews.clone()].first().map_or(1.0, |crew| crew.cost))
            .collect();
        let applies = (2..=MAX_KINDS).contains(&costs.len())
            && costs.iter().all(|&cost| cost > 0.0)
            && task.has_one_cost_per_kind()
            && task.max_crews.is_none()
            && task.columns <= MAX_COLUMNS;
        applies.then_some(Self { costs, cuts: Vec::new() })
    }

    pub fn advance(
        &mut self,
        guide: &Relaxation,
        record: &mut Record,
        work: &mut Work,
        effort: u64,
        random: &mut Rng,
    ) {
        let (task, end) = (record.task, work.done() + effort);
        let is_guide_ready = (guide.cost(task) - guide.bound).abs() <= READY * guide.bound;
        if !is_guide_ready || !record.goes_on(work, end) {
            return;
        }
        self.cuts.drain(..self.cuts.len().saturating_sub(MAX_CUTS));
        self.cuts.push(Cut::new(task, guide));
        let mut candidates = self.list(guide, record, work);
        let floor = record.bound.max(guide.cost(task));
        while record.goes_on(work, end) {
            work.spend(8 * candidates.len());
            candidates
                .retain(|candidate| candidate.cost <= record.cutoff() && candidate.margin >= 0.0);
            // Sometimes a safe small saving, sometimes a bold one.
            let ceiling =
                floor + (record.cutoff().min(2.0 * floor) - floor) * (0.1 + 1.2 * random.f64());
            let promise = |candidate: &Candidate| {
                let promise = (candidate.margin + 1e-6)
                    / (1.0 + 0.2 * candidate.distance)
                    / f64::from(1 + 2 * candidate.tries);
                if candidate.cost <= ceiling {
                    promise
                } else {
                    -candidate.cost * f64::from(1 + candidate.tries)
                }
            };
            let Some(candidate) =
                candidates.iter_mut().max_by(|a, b| promise(a).total_cmp(&promise(b)))
            else {
                return;
            };
            candidate.tries += 1;
            let cut = try_out(candidate, guide, record, work, random);
            candidates
                .iter_mut()
                .for_each(|other| other.margin = other.margin.min(cut.margin(&other.counts)));
            self.cuts.push(cut);
        }
    }

    /// Head counts round the fractional ones that would save something and keep all cuts.
    fn list(&self, guide: &Relaxation, record: &Record, work: &mut Work) -> Vec<Candidate> {
        let (task, kinds) = (record.task, self.costs.len());
        let centre = task.totals(guide.values());
        // The largest type takes up whatever cost the others leave.
        let filler = (0..kinds).max_by(|&a, &b| centre[a].total_cmp(&centre[b])).unwrap_or(0);
        let radius = (1..100)
            .take_while(|&radius| f64::from(2 * radius + 1).powi(kinds as i32 - 1) <= LISTED)
            .last()
            .unwrap_or(1);
        let most = |kind: usize| {
            if task.kinds[kind].crews.is_empty() {
                0
            } else {
                task.kinds[kind].max_total.unwrap_or(u32::MAX.into()) as u32
            }
        };
        let mut lists = vec![Counts::default()];
        for kind in (0..kinds).filter(|&kind| kind != filler) {
            let middle = centre[kind].round() as u32;
            let with = |mut counts: Counts, count| {
                counts[kind] = count;
                counts
            };
            let near =
                middle.saturating_sub(radius)..=middle.saturating_add(radius).min(most(kind));
            lists = lists
                .iter()
                .flat_map(|&counts| near.clone().map(move |count| with(counts, count)))
                .collect();
        }
        let mut candidates = Vec::new();
        for mut counts in lists {
            let fewest = ((record.bound - total(&self.costs, &counts)) / self.costs[filler] - 1e-6)
                .ceil() as u32;
            for count in fewest..=fewest.saturating_add(1).min(most(filler)) {
                counts[filler] = count;
                let (cost, staff) = (
                    total(&self.costs, &counts),
                    counts.iter().map(|&count| u64::from(count)).sum::<u64>(),
                );
                work.spend(10);
                if cost > record.cutoff() || task.max_staff.is_some_and(|most| staff > most) {
                    break;
                }
                work.spend(3 * self.cuts.len());
                let margin =
                    self.cuts.iter().map(|cut| cut.margin(&counts)).fold(f64::INFINITY, f64::min);
                let distance = centre[..kinds]
                    .iter()
                    .zip(counts)
                    .map(|(centre, count)| (centre - f64::from(count)).abs())
                    .sum();
                candidates.extend((margin >= 0.0).then_some(Candidate {
                    counts,
                    cost,
                    margin,
                    distance,
                    tries: 0,
                }));
            }
        }
        candidates
    }
}

/// Moves the fractional plan to the head counts and, unless the prices refute them, looks for whole
/// people. Returns the cut that came closest to refuting them.
fn try_out(
    candidate: &Candidate,
    guide: &Relaxation,
    record: &mut Record,
    work: &mut Work,
    random: &mut Rng,
) -> Cut {
    let (task, counts) = (record.task, &candidate.counts);
    let mut relaxation = guide.with_least_totals(counts, work);
    let mut closest = Cut::new(task, guide);
    for _ in 0..RELAXATION_BATCHES * candidate.tries {
        relaxation.improve(task, work);
        let cut = Cut::new(task, &relaxation);
        if cut.margin(counts) < closest.margin(counts) && cut.owed > 0.3 * closest.owed {
            closest = cut;
        }
        if closest.margin(counts) < 0.0 || work.is_stopped() {
            return closest;
        }
    }
    let effort = REPAIR_BATCHES * u64::from(candidate.tries) * guide.batch_work();
    staff(counts, relaxation.values(), guide, record, work, effort, random);
    closest
}

/// Looks for a draft near `values` with no more than `counts` people on each shift type.
pub(crate) fn staff(
    counts: &[u32],
    values: &[f64],
    guide: &Relaxation,
    record: &mut Record,
    work: &mut Work,
    effort: u64,
    random: &mut Rng,
) {
    let mut limited = record.task.clone();
    for (kind, &count) in limited.kinds.iter_mut().filter(|kind| !kind.is_stand_in).zip(counts) {
        kind.max_total = Some(count.into());
    }
    let mut repair =
        Repair::guided(&limited, round(&limited, values, random), guide, random.fork());
    if repair.mend(record.cutoff(), work, work.done() + effort) {
        record.offer(&repair.draft, work);
    }
}
