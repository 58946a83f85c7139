//! Diving: from a mixture of lines for each person to one line each, by deterministic annealing.

use std::rc::Rc;

use super::repair::Repair;
use super::response::descend;
use crate::search::bound::lagrangian;
use crate::search::draft::Draft;
use crate::search::goal::{Goal, Weights};
use crate::search::line::span::Span;
use crate::search::record::Record;
use crate::search::relaxation::Relaxation;
use crate::search::toolkit::Toolkit;
use crate::search::tuning::{self, Effort};

/// Dives of the whole problem. Each is slower than the last, from a root that is nearer its optimum.
pub(in crate::search) struct Dives {
    pub root: Relaxation,
    /// The root's, for each row.
    pub prices: Vec<f64>,
    rounds: f64,
}

impl Dives {
    pub fn new(kit: &mut Toolkit, draft: &Draft, weights: Weights, rounds: f64) -> Self {
        let (spans, prices) = (kit.whole_spans(), vec![0.0; draft.sums.len()]);
        Self { root: Relaxation::new(kit, draft, spans, weights, &prices), prices, rounds }
    }

    pub fn take_turn(&mut self, kit: &mut Toolkit, record: &mut Record) {
        let rounds = self.rounds as usize;
        self.rounds = (self.rounds * tuning::DIVE_GROWTH).min(tuning::MOST_DIVE_ROUNDS);
        self.raise_bound(kit, record, rounds);
        let mut relaxation = self.root.clone();
        if record.open_goal().is_none() || !dive(kit, &mut relaxation, rounds, f64::INFINITY) {
            return;
        }
        let mut draft = record.best.clone();
        relaxation.round_into(kit, &mut draft);
        let mut bare = draft.clone();
        settle(kit, &relaxation, &mut draft, &self.root.weights);
        record.offer(&mut draft);
        // Responses close the dive's small gaps with whole new shifts. Moving starts and breaks is cheaper.
        let sweeps = tuning::SWEEPS_PER_ROUND * rounds;
        if Repair::suits(kit.problem)
            && Repair::new(kit, &mut bare, &record.best).run(sweeps, sweeps * 3 / 4)
        {
            record.offer(&mut bare);
        }
    }

    /// Works on the root, unless it is as good as solved.
    fn raise_bound(&mut self, kit: &mut Toolkit, record: &mut Record, rounds: usize) {
        let mut estimate = self.root.estimate();
        for _ in 0..rounds.div_ceil(5) {
            (0..5).for_each(|_| self.root.round(kit));
            let moved = (std::mem::replace(&mut estimate, self.root.estimate()) - estimate).abs();
            if moved <= tuning::SOLVED.0 * estimate.abs()
                && self.root.market.imbalance() < tuning::SOLVED.1
            {
                break;
            }
        }
        self.prices = self.root.market.anchors();
        let bound = lagrangian(
            kit,
            &mut self.root,
            Goal::Score,
            &record.figures,
            Effort::proving(kit.problem, rounds * rounds / 200),
        );
        record.raise_bound(Goal::Score, bound);
    }
}

/// Draws each mixture ever more strongly towards one line, while the prices and the other people
/// adapt. Nobody is fixed, so an early choice can be undone. It gives up once the estimate passes `hopeless`.
pub(in crate::search) fn dive(
    kit: &mut Toolkit,
    relaxation: &mut Relaxation,
    rounds: usize,
    hopeless: f64,
) -> bool {
    let (first, last) = tuning::COHESION;
    for round in 1..=rounds {
        let progress = round as f64 / rounds as f64;
        let cohesion = relaxation.market.penalty * first * (last / first).powf(progress);
        relaxation.mixtures.iter_mut().for_each(|mixture| mixture.cohesion = cohesion);
        if let Some(most) = kit.problem.max_crews {
            close_crews(kit, relaxation, most, (1.0 - 2.0 * progress).max(0.0));
        }
        relaxation.round(kit);
        if kit.work.is_stopped()
            || (progress > tuning::SETTLING && relaxation.estimate() > hopeless)
        {
            return false;
        }
    }
    true
}

/// Puts a toll on the least used crews, until no more than `most` are free of it.
/// `leniency` is the part of the surplus that may still stay open.
fn close_crews(kit: &mut Toolkit, relaxation: &mut Relaxation, most: usize, leniency: f64) {
    let mut sizes = relaxation.crew_sizes();
    for (size, &outside) in sizes.iter_mut().zip(&relaxation.crews_outside) {
        *size += if outside > 0 { f64::INFINITY } else { 0.0 };
    }
    let mut largest_first: Vec<usize> =
        (0..sizes.len()).filter(|&duty| sizes[duty] > 1e-3).collect();
    largest_first.sort_by(|&a, &b| sizes[b].total_cmp(&sizes[a]));
    let Some(surplus) = largest_first.len().checked_sub(most) else { return };
    let mut tolls = vec![relaxation.weights.excess; sizes.len()];
    largest_first[..most + (surplus as f64 * leniency) as usize]
        .iter()
        .for_each(|&duty| tolls[duty] = 0.0);
    relaxation.set_tolls(tolls);
    kit.work.spend(20 * sizes.len());
}

/// Lets the people in play respond to each other.
pub(in crate::search) fn settle(
    kit: &mut Toolkit,
    relaxation: &Relaxation,
    draft: &mut Draft,
    weights: &Weights,
) {
    let spans: Vec<(usize, Rc<Span>)> =
        relaxation.mixtures.iter().map(|it| (it.person, it.span.clone())).collect();
    descend(kit, draft, &spans, &weights.strict(), tuning::RESPONSES);
}
