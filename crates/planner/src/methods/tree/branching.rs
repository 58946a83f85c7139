//! The sums of columns that the tree branches on.

use std::ops::Range;

use shiftline_mip::{Grid, Terms};

use crate::bounds::formulation::Layout;
use crate::task::{Crew, Task};

/// minilp gets a sum of paid time only if no shift has more units of it than this.
const MOST_UNITS: f64 = 64.0;

/// In the order in which they are made whole. Breaks come last, as single columns.
pub(super) fn ranks(task: &Task, layout: &Layout) -> Vec<Vec<Terms>> {
    let singly = |columns: Range<usize>| columns.map(|column| vec![(column, 1.0)]).collect();
    let mut ranks = vec![singly(layout.flags.clone())];
    // Over days of few crews, a fraction that is pushed out of a total just turns up on another day.
    if !task.has_few_crews() || task.periods() <= 2 * task.periods_a_day {
        ranks.extend(totals(task));
    }
    ranks.push(singly(0..task.real_crews().len()));
    ranks
}

/// The totals that cost depends on: all people, their paid time, and the people of each shift type.
fn totals(task: &Task) -> Vec<Vec<Terms>> {
    let crews = task.real_crews();
    let sum = |weight: &dyn Fn(&Crew) -> f64| -> Terms {
        crews.iter().map(weight).enumerate().filter(|term| term.1 != 0.0).collect()
    };
    let cheapest = crews.iter().map(|crew| crew.cost).fold(f64::INFINITY, f64::min);
    // With one price, rounding the bound does as much, and a fixed total would hide good branches.
    if crews.iter().all(|crew| crew.cost == cheapest) {
        return Vec::new();
    }
    let mut ranks = vec![vec![sum(&|_| 1.0)]];
    // Pay is often so much a shift and so much an hour. Then two whole totals fix the cost.
    let unit = Grid::new(crews.iter().map(|crew| crew.cost - cheapest)).step();
    let units = |crew: &Crew| ((crew.cost - cheapest) / unit).round();
    if unit > 1.5 * task.grid.step() && crews.iter().all(|crew| units(crew) <= MOST_UNITS) {
        ranks.push(vec![sum(&units)]);
    }
    let people = |crews: &Range<usize>| crews.clone().map(|crew| (crew, 1.0)).collect();
    ranks.push(task.real_types().iter().map(|shift_type| people(&shift_type.crews)).collect());
    ranks
}
