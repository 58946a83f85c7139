//! The crews that the relaxation's prices favour. A tree over them alone is many times faster.

use shiftline_mip::Model;

use crate::bounds::relaxation::Relaxation;
use crate::task::Task;

/// The first core takes in reduced costs up to this share of a shift's cost, beyond the prices' error.
const FIRST_WIDTH: f64 = 0.03;
/// Each core is at least this many times as wide as the one before.
const WIDENING: f64 = 4.0;
/// With few crews a pivot reaches only the hours round it, and takes this share of the usual work.
const LOCAL_PIVOT: f64 = 0.15;
/// That fails past this many rows for each crew, as with short periods and gaps between breaks.
const LOCAL_ROWS: usize = 20;

/// The crews whose reduced cost is within some width. Any other is held to its least size.
pub(super) struct Core {
    width: f64,
    /// Whether it holds every plan that would be better.
    is_last: bool,
    left_out: Vec<usize>,
}

impl Core {
    pub fn whole() -> Self {
        Self { width: f64::INFINITY, is_last: true, left_out: Vec::new() }
    }

    /// At least `least_width` wide, unless less holds every plan that costs `cutoff` or less.
    pub fn new(task: &Task, guide: &Relaxation, least_width: f64, cutoff: f64) -> Self {
        // Few crews leave a gap that is wider than most of their reduced costs.
        if task.has_few_crews() || least_width.is_infinite() {
            return Self::whole();
        }
        let crews = task.real_crews();
        let mean_cost = crews.iter().map(|crew| crew.cost).sum::<f64>() / crews.len() as f64;
        let error = (guide.cost(task) - guide.bound).abs();
        let width = least_width.max(FIRST_WIDTH * mean_cost + error).min(cutoff - guide.bound);
        let is_out = |&crew: &usize| guide.reduced_cost(task, crew) > width;
        let left_out = (0..crews.len()).filter(is_out).collect();
        Self { width, is_last: width >= cutoff - guide.bound, left_out }
    }

    /// The width of the next core, if this one's bound outside, `ceiling`, has fallen short of a proof.
    pub fn next_width(&self, guide: &Relaxation, ceiling: f64) -> f64 {
        // If it was meant to be wide enough, rounding errors stand in the way and no width would do.
        if self.is_last { f64::INFINITY } else { WIDENING * self.width.max(ceiling - guide.bound) }
    }

    pub fn model(&self, guide: &Relaxation) -> Model {
        let mut model = guide.model.clone();
        self.left_out.iter().for_each(|&crew| model.close(crew));
        model
    }

    /// The work of minilp's first solve. Columns go with their crews, and so do most rows.
    pub fn root_work(&self, task: &Task, guide: &Relaxation) -> u64 {
        let kept = 1.0 - self.left_out.len() as f64 / task.crews.len() as f64;
        let is_local = task.has_few_crews() && guide.model.rows() <= LOCAL_ROWS * task.crews.len();
        let share = if is_local { LOCAL_PIVOT } else { kept * (0.3 + 0.7 * kept) };
        (share * guide.model.simplex_work() as f64) as u64
    }

    /// No plan costs less than this if a crew outside the core is above its least size.
    pub fn bound_outside(&self, task: &Task, guide: &Relaxation) -> f64 {
        let reduced_costs = self.left_out.iter().map(|&crew| guide.reduced_cost(task, crew));
        guide.bound + reduced_costs.fold(f64::INFINITY, f64::min).max(0.0)
    }
}
