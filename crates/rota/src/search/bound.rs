//! The Lagrangian bound: a proof, whatever the prices are.

use std::rc::Rc;

use super::goal::{Figures, Goal};
use super::pricing::Order;
use super::problem::Problem;
use super::relaxation::Relaxation;
use super::toolkit::Toolkit;
use super::tuning::{DUST, Effort};

/// No rota that keeps the relaxation's bans, and is no worse than `rival` in the goals before
/// this one, has less of this goal. The relaxation has everyone in play, under the goal's proving weights.
pub(super) fn lagrangian(
    kit: &mut Toolkit,
    relaxation: &mut Relaxation,
    goal: Goal,
    rival: &Figures,
    effort: Effort,
) -> f64 {
    let (problem, weights) = (kit.problem, relaxation.weights);
    let (prices, dearest_shortage) = admissible(problem, relaxation.market.anchors());
    let mut terms: Vec<f64> =
        problem.rows.rows.iter().zip(&prices).map(|(row, price)| row.target * price).collect();
    if goal > Goal::Shortage {
        let beyond_its_price = (dearest_shortage - weights.score * problem.short_cost).max(0.0);
        terms.push(-beyond_its_price * rival.shortage);
    }
    if goal > Goal::Changes {
        terms.push(-weights.changes * rival.changes);
    }
    // The last person with no bans, whose bound holds for all who are like them.
    let mut twin: Option<(usize, f64)> = None;
    for mixture in &mut relaxation.mixtures {
        let (person, is_free) = (mixture.person, mixture.bans.are_none());
        let is_alike = |&(other, _): &(usize, f64)| {
            is_free && Rc::ptr_eq(&problem.workers[other], &problem.workers[person])
        };
        if let Some((_, bound)) = twin.filter(is_alike) {
            terms.push(bound);
            continue;
        }
        let order = Order {
            person,
            span: &mixture.span,
            bans: &mixture.bans,
            weights: &weights,
            row_price: |row: usize| prices[row],
            surcharge: |_| 0.0,
            below: mixture
                .columns
                .iter()
                .map(|it| it.net_cost(&prices))
                .fold(f64::INFINITY, f64::min),
            effort,
        };
        let priced = kit.pricer.cheapest(
            problem,
            &order,
            &mut kit.smooth_multipliers[person],
            &mut kit.work,
        );
        if kit.work.is_stopped() {
            return f64::NEG_INFINITY;
        }
        if let Some(cells) = priced.cells {
            kit.work.spend(mixture.add(problem, &weights, &cells, &mut relaxation.market));
        }
        terms.push(priced.bound);
        twin = is_free.then_some((person, priced.bound)).or(twin);
    }
    let sizes: f64 = terms.iter().map(|term| term.abs()).filter(|size| size.is_finite()).sum();
    terms.iter().sum::<f64>() - DUST * sizes
}

/// Prices for which the bound holds, and the most that they charge for one person short in a period.
fn admissible(problem: &Problem, mut prices: Vec<f64>) -> (Vec<f64>, f64) {
    let mut dearest = 0.0;
    for (row, index) in problem.rows.rows.iter().zip(0..) {
        if row.period.start == index && row.is_need() {
            let period = &mut prices[row.period.start as usize..row.period.end as usize];
            if period.len() > 1 {
                // Spare people are those spare throughout a period, which no price on a step can tell.
                period.iter_mut().for_each(|price| *price = price.max(0.0));
            }
            dearest = f64::max(dearest, period.iter().sum());
        }
    }
    (prices, dearest)
}

/// The least that a goal can be if it is at least `bound`.
pub(super) fn rounded_up(problem: &Problem, goal: Goal, bound: f64) -> f64 {
    let step = match goal {
        Goal::Excess => 0.0,
        Goal::Shortage | Goal::Changes => 1.0,
        Goal::Score => problem.scale.score_step,
    };
    if step > 0.0 { (bound / step - 1e-6).ceil() * step } else { bound }.max(0.0)
}

/// Whether a bound leaves no room for a rota that beats the rival in this goal.
pub(super) fn settles(problem: &Problem, goal: Goal, bound: f64, rival: &Figures) -> bool {
    match goal {
        Goal::Excess => rival.excess == 0.0 || bound > 1e-6,
        _ => rounded_up(problem, goal, bound) >= rival.of(goal) * (1.0 - 100.0 * DUST),
    }
}
