//! The work before any branch: presolve, rounds of cuts and reduced-cost fixing.

use crate::basis::Basis;
use crate::gomory;
use crate::presolve::presolve;
use crate::program::{Program, Row, Terms};
use crate::reduced_costs::ReducedCosts;
use crate::simplex::{Failure, Simplex};
use crate::tolerances::{DRIFT, WHOLE};

/// Cuts stop once this many rounds together have closed less than this share of the gap.
const STALLED: (usize, f64) = (3, 0.03);
/// There, the gap counts as no more than this share of the objective, since the first solutions are poor.
const WIDEST_GAP: f64 = 0.01;
/// minilp factorises again for each row that is added, so past this many it is quicker to start afresh.
const MOST_ADDED: usize = 50;
/// Starting afresh also pays if no more than this share of the columns would be left.
const SHRUNK: f64 = 0.75;

/// A program that holds every solution which is still of interest.
pub(crate) struct Root {
    pub program: Program,
    reduced_costs: Option<ReducedCosts>,
    /// Not yet in the program.
    new_cuts: Vec<Row>,
    /// The objective before each round of cuts.
    objectives: Vec<f64>,
    /// The rows and free columns when it was last solved afresh.
    size: (usize, usize),
}

impl Root {
    pub fn new(program: Program) -> Self {
        let (new_cuts, objectives) = Default::default();
        Self { program, reduced_costs: None, new_cuts, objectives, size: (0, 0) }
    }

    fn limits_under(&self, cutoff: f64) -> Vec<(f64, f64)> {
        let mut limits = self.program.limits.clone();
        self.reduced_costs.iter().for_each(|costs| costs.fix(&mut limits, cutoff));
        limits
    }

    /// Whether the cutoff fixes enough columns to make up for starting afresh.
    pub fn would_shrink(&self, cutoff: f64) -> bool {
        let free = self.limits_under(cutoff).iter().filter(|(least, most)| least < most).count();
        (free as f64) < SHRUNK * self.size.1 as f64
    }

    /// Lets the rounds of cuts begin again.
    pub fn reopen(&mut self) {
        self.objectives.clear();
    }

    /// Solves it with its new cuts, going on from the `last` solve unless it is quicker not to.
    pub fn solve(&mut self, last: Option<Simplex>, cutoff: f64) -> Result<Simplex, Failure> {
        let cuts = std::mem::take(&mut self.new_cuts);
        if let Some(last) = last {
            let rows = self.program.rows.len() + cuts.len();
            if !cuts.is_empty() && rows <= self.size.0 + MOST_ADDED && !self.would_shrink(cutoff) {
                let solved = cuts.iter().try_fold(last.uncharged(), Simplex::with_cut);
                self.program.rows.extend(cuts);
                return solved.or_else(|_| self.solve(None, cutoff));
            }
            let values = last.values();
            self.program.rows.retain(|row| !row.is_cut || row.slack(&values) < DRIFT);
        }
        self.program.rows.extend(cuts);
        self.program.limits = self.limits_under(cutoff);
        if !presolve(&mut self.program) {
            return Err(Failure::Infeasible);
        }
        self.size = (self.program.rows.len(), self.program.free_columns().count());
        Simplex::solve(&self.program)
    }

    /// Learns from a vertex at which these `sums` are not whole, and says whether to solve again before
    /// branching. Any `cuts` that are given take the place of its own.
    #[inline(never)]
    pub fn tighten(
        &mut self,
        values: &[f64],
        sums: &[&Terms],
        cuts: Vec<Row>,
        cutoff: f64,
        work: &mut u64,
    ) -> bool {
        let (program, basis) = (&self.program, Basis::new(&self.program, values));
        self.reduced_costs = Some(ReducedCosts::new(program, &basis.multipliers(&program.costs)));
        *work += (3 * program.size() + program.rows.len().pow(2) / 4) as u64;

        let objective = program.cost_of(values);
        let gap = (cutoff - objective).min(WIDEST_GAP * objective).max(WHOLE);
        let before = self.objectives.iter().rev().nth(STALLED.0 - 1);
        self.new_cuts = cuts;
        if self.new_cuts.is_empty() && before.is_none_or(|it| objective - it > STALLED.1 * gap) {
            self.objectives.push(objective);
            self.new_cuts = gomory::cuts(program, &basis, values, sums);
            *work += (sums.len() * (3 * basis.weights() + values.len())) as u64;
        }
        !self.new_cuts.is_empty() || self.would_shrink(cutoff)
    }
}
