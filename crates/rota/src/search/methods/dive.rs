//! Diving: from a mixture of lines for each person to one line each.

use std::rc::Rc;

use super::response::descend;
use crate::search::draft::Draft;
use crate::search::goal::Weights;
use crate::search::line::span::Span;
use crate::search::relaxation::Relaxation;
use crate::search::toolkit::Toolkit;
use crate::search::tuning::knob;

/// Draws each mixture ever more strongly towards one line while the others adapt, and fixes the
/// people one by one, in this many rounds. It gives up once the estimate passes `hopeless`.
pub(in crate::search) fn dive(
    kit: &mut Toolkit,
    relaxation: &mut Relaxation,
    rounds: usize,
    hopeless: f64,
) -> bool {
    let people = relaxation.mixtures.len();
    let (first, last) = (knob(8), knob(9));
    for round in 1..=rounds {
        let progress = round as f64 / rounds as f64;
        let due = (people as f64 * ((progress - knob(10)) / (1.0 - knob(10)))).max(0.0) as usize;
        let fixed = relaxation.mixtures.iter().filter(|it| it.is_fixed).count();
        for _ in fixed..due {
            let free = relaxation.mixtures.iter_mut().filter(|it| !it.is_fixed);
            if let Some(mixture) =
                free.max_by(|a, b| a.largest_share().total_cmp(&b.largest_share()))
            {
                mixture.settle_on(mixture.heaviest(), &mut relaxation.market);
                mixture.is_fixed = true;
            }
        }
        let cohesion = relaxation.market.penalty * first * (last / first).powf(progress);
        for mixture in &mut relaxation.mixtures {
            if knob(11) == 0.0 {
                mixture.cohesion = cohesion;
            } else {
                let is_whole = mixture.largest_share() > 0.99;
                let growth = (last / first).powf(1.0 / rounds as f64);
                mixture.cohesion = (relaxation.market.penalty * first)
                    .max(mixture.cohesion * if is_whole { growth.powf(-knob(11)) } else { growth });
            }
        }
        if let Some(most) = kit.problem.max_crews {
            close_crews(kit, relaxation, most, (1.0 - 2.0 * progress).max(0.0));
        }
        relaxation.round(kit);
        if kit.work.is_stopped() || (progress > knob(20) && relaxation.estimate() > hopeless) {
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

/// Puts the lines that a dive ended with in the draft, and lets their people respond to each other.
pub(in crate::search) fn land(
    kit: &mut Toolkit,
    relaxation: &Relaxation,
    draft: &mut Draft,
    weights: &Weights,
) {
    for (person, cells) in relaxation.heaviest_lines() {
        kit.work.spend(draft.set(kit.problem, person, relaxation.days.start, cells));
    }
    let spans: Vec<(usize, Rc<Span>)> =
        relaxation.mixtures.iter().map(|it| (it.person, it.span.clone())).collect();
    descend(kit, draft, &spans, &weights.strict());
}
