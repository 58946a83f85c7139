//! The first draft, in which everyone keeps their own rules.

use crate::search::draft::Draft;
use crate::search::goal::Weights;
use crate::search::line::multipliers::Multipliers;
use crate::search::line::span::{Span, keeps_rules};
use crate::search::line::{LineSearch, Request};
use crate::search::pricing::{Bans, Order};
use crate::search::problem::Calendar;
use crate::search::problem::duty::{Cell, OFF};
use crate::search::problem::worker::Worker;
use crate::search::toolkit::Toolkit;
use crate::search::tuning::Effort;
use crate::search::work::Work;

/// Why there is no line for someone.
pub(in crate::search) enum NoLine {
    /// Their own rules conflict.
    Proven,
    Unsure,
}

/// Each person in turn takes a line that suits those before them. A published line that still
/// keeps the rules stays. It fails with the first person who has none.
pub(in crate::search) fn draft(
    kit: &mut Toolkit,
    weights: &Weights,
) -> Result<Draft, (usize, NoLine)> {
    let problem = kit.problem;
    let mut draft = Draft::empty(problem);
    let mut waiting = Vec::new();
    for (person, worker) in problem.workers.iter().enumerate() {
        match worker.published.iter().copied().collect::<Option<Vec<Cell>>>() {
            Some(line) if !line.is_empty() && keeps_rules(&problem.calendar, worker, &line) => {
                kit.work.spend(draft.set(problem, person, 0, &line));
            }
            _ => waiting.push(person),
        }
    }
    waiting.sort_by_key(|&person| problem.workers[person].may_stay_empty());
    for person in waiting {
        let (span, worker) = (kit.whole_span(person), &problem.workers[person]);
        // The more that a row lacks, the more it is worth, which spreads the first people out.
        let row_price = |index: usize| {
            let (row, price) =
                (&problem.rows.rows[index], draft.marginal_price(problem, weights, index));
            let is_need = price > 0.0 && row.is_need();
            if is_need { price * (2.0 - draft.sums[index] / row.target) / 2.0 } else { price }
        };
        let (bans, below, effort) = (&Bans::default(), f64::INFINITY, Effort::HASTY);
        let order = Order {
            person,
            span: &span,
            bans,
            weights,
            row_price,
            surcharge: |_| 0.0,
            below,
            effort,
        };
        let priced =
            kit.pricer.cheapest(problem, &order, &mut kit.sharp_multipliers[person], &mut kit.work);
        let cells = match priced.cells {
            Some(cells) => cells,
            None => {
                any_line((&problem.calendar, worker), &span, &mut kit.pricer.lines, &mut kit.work)
                    .map_err(|why| (person, why))?
            }
        };
        kit.work.spend(draft.set(problem, person, 0, &cells));
    }
    Ok(draft)
}

/// A line that keeps the person's rules, at no price. With nothing to pay, any bound above zero
/// proves that there is none.
pub(in crate::search) fn any_line(
    (calendar, worker): (&Calendar, &Worker),
    span: &Span,
    search: &mut LineSearch,
    work: &mut Work,
) -> Result<Vec<Cell>, NoLine> {
    let (duty_prices, off_prices) = (&vec![0.0; calendar.duties.len()], &vec![0.0; calendar.days]);
    let mut multipliers = Multipliers::new(worker);
    for effort in Effort::widening(calendar) {
        let request =
            Request { calendar, worker, span, duty_prices, off_prices, below: 1.0, effort };
        let outcome = search.cheapest(&request, &mut multipliers, work);
        if let Some((_, duties)) = outcome.line {
            let cell = |(day, duty): (usize, u32)| match worker.published.get(day) {
                Some(&Some(cell)) if cell.duty == duty => cell,
                _ if duty == OFF => Cell::OFF,
                _ => Cell { duty, breaks: calendar.duties[duty as usize].earliest_breaks() },
            };
            return Ok(duties.into_iter().enumerate().map(cell).collect());
        }
        if outcome.bound > 1e-3 {
            return Err(NoLine::Proven);
        }
        if work.is_stopped() {
            break;
        }
    }
    Err(NoLine::Unsure)
}
