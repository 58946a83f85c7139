//! With demand by shift, each cell forces its own people, and nobody counts in two.

use shiftline_model::words::count;
use shiftline_model::{Plan, Scenario};

use super::{Explanation, verdict};

pub(super) fn explain(scenario: &Scenario, plan: &Plan) -> Explanation {
    let cells = scenario.cells();
    let mut missing: Vec<u32> = cells.iter().map(|cell| cell.people).collect();
    let (mut cheapest, mut least_cost) = (vec![None; cells.len()], 0.0);
    for crew in scenario.crews() {
        least_cost += crew.cost * f64::from(crew.min_staff);
        if let Some(cell) = scenario.cell_of(crew) {
            missing[cell] = missing[cell].saturating_sub(crew.min_staff);
            cheapest[cell] = Some(crew.cost.min(cheapest[cell].unwrap_or(f64::MAX)));
        }
    }
    let has_minimums = least_cost > 0.0;
    let fill = |(&people, price): (&u32, Option<f64>)| f64::from(people) * price.unwrap_or(0.0);
    least_cost += missing.iter().zip(cheapest).map(fill).sum::<f64>();
    let covering = plan.roster.as_ref().filter(|roster| roster.shortage == 0);
    let is_complete = covering.is_some_and(|roster| least_cost >= roster.cost * (1.0 - 1e-12));
    let summary = format!(
        "The demand asks for {}. Each at its cheapest{}, they cost {}. {}",
        count(cells.iter().map(|cell| u64::from(cell.people)).sum(), "shift", "shifts"),
        if has_minimums { ", and with the smallest crews allowed" } else { "" },
        scenario.file().cost_text(least_cost),
        verdict(scenario, plan, is_complete, false)
    );
    Explanation { summary, least_cost, is_complete, ..Explanation::default() }
}
