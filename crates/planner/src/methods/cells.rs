//! Demand by shift: each cell takes its cheapest crews, which is best unless another rule objects.

use super::repair::Repair;
use crate::order::sorted_by;
use crate::search::{Method, Turn};
use crate::task::draft::Draft;
use crate::task::{Crew, Goal, Task};

/// Solves the task without the rules that tie cells together. That gives a bound, and a draft to repair.
pub(crate) struct Cells;

impl Cells {
    pub fn new(task: &Task) -> Option<Self> {
        task.has_cells().then_some(Self)
    }
}

impl Method for Cells {
    fn advance(&mut self, turn: &mut Turn) -> bool {
        let task = turn.record.task;
        turn.work.spend(20 * task.columns);
        let Some(draft) = cheapest(task) else {
            turn.record.raise_bound(f64::INFINITY);
            return false;
        };
        turn.record.raise_bound(draft.cost);
        Repair::guided(task, draft, turn).try_once(turn.effort, turn);
        false
    }
}

/// The real crews that count in a cell, each with that cell.
pub(super) fn cheapest_first(task: &Task) -> Vec<(&Crew, usize)> {
    let crews = task.real_crews().iter().filter_map(|it| Some((it, it.cell?)));
    sorted_by(crews, |(crew, _)| [crew.cost, crew.pay])
}

/// `None` if the crews' own sizes leave more shortage than the goal allows.
fn cheapest(task: &Task) -> Option<Draft> {
    let Draft { mut counts, mut slack, .. } = Draft::smallest(task);
    let (crews, rows) = (cheapest_first(task), &task.rows);
    for &(crew, cell) in &crews {
        let hired = (-slack[rows.of_cell(cell)] as u32).min(crew.most - crew.least);
        counts[crew.column] += hired;
        slack[rows.of_cell(cell)] += f64::from(hired);
    }
    if let Goal::LeastCost { shortage } = task.goal {
        let cells =
            rows.totals.clone().filter(|&row| rows.rule(row).per.period_of_cell().is_some());
        let mut allowed = shortage.checked_sub(cells.map(|row| -slack[row] as u64).sum())?;
        // Whatever shortage is still allowed saves most on the dearest.
        for &(crew, _) in crews.iter().rev() {
            let dismissed = allowed.min((counts[crew.column] - crew.least).into());
            counts[crew.column] -= dismissed as u32;
            allowed -= dismissed;
        }
    }
    for (crew, _) in crews {
        task.shape(crew).deal(counts[crew.column], &|_| 1.0, 0.5, &mut counts[task.slots(crew)]);
    }
    Some(Draft::new(task, counts).restated(task))
}
