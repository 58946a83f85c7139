//! The only file that knows minilp.
//!
//! minilp's `fix_var` and cuts can report a false "infeasible", so only rows are ever added. It can
//! also panic. That comes out as [`Failure::Doubtful`] where panics unwind; in wasm it ends the solve.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use minilp::{ComparisonOp, OptimizationDirection, Problem, Solution, Variable};

use crate::Model;
use crate::tolerances::{LEEWAY, SCALED_CHEAPEST, SCALED_DEAREST, SIMPLEX};

/// Why there is no solved relaxation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    Infeasible,
    /// Nothing may be concluded.
    Doubtful,
}

/// A solved relaxation, from which a tighter one is solved in a few pivots.
pub(crate) struct Simplex {
    solution: Solution,
    variables: Rc<[Variable]>,
    /// minilp's tolerances are absolute, so it gets the costs times this.
    scale: f64,
}

impl Simplex {
    pub(crate) fn solve(model: &Model) -> Result<Self, Failure> {
        tested(|leeway| Self::solve_loosened(model, leeway))
    }

    fn solve_loosened(model: &Model, leeway: f64) -> Result<Self, Failure> {
        let (cheapest, dearest) = model.cost_range().unwrap_or((1.0, 1.0));
        let scale = (SCALED_CHEAPEST / cheapest).min(SCALED_DEAREST / dearest).min(f64::MAX);
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let mut rows = vec![Vec::<(Variable, f64)>::new(); model.rows()];
        let mut variables = Vec::new();
        for ((runs, &cost), &(least, most)) in
            model.column_runs().zip(&model.costs).zip(&model.limits)
        {
            let variable = problem.add_var(scale * cost, (least.into(), most.into()));
            variables.push(variable);
            for run in runs {
                for row in &mut rows[run.rows()] {
                    match row.last_mut() {
                        Some((last, weight)) if *last == variable => *weight += run.weight,
                        _ => row.push((variable, run.weight)),
                    }
                }
            }
        }
        for (mut row, &target) in rows.into_iter().zip(&model.targets) {
            row.retain(|&(_, weight)| weight != 0.0);
            problem.add_constraint(row, ComparisonOp::Ge, target - leeway);
        }
        Ok(Self { solution: guarded(|| problem.solve())?, variables: variables.into(), scale })
    }

    /// Solves again with `sign` times the sum of the columns held at `target` or more.
    pub(crate) fn with_row(
        &self,
        columns: &[u32],
        sign: f64,
        target: f64,
    ) -> Result<Self, Failure> {
        let row: Vec<_> = columns.iter().map(|&at| (self.variables[at as usize], sign)).collect();
        let solution = tested(|leeway| {
            guarded(|| {
                self.solution.clone().add_constraint(&row, ComparisonOp::Ge, target - leeway)
            })
        })?;
        Ok(Self { solution, variables: self.variables.clone(), scale: self.scale })
    }

    pub(crate) fn objective(&self) -> f64 {
        self.solution.objective() / self.scale
    }

    /// How far the true optimum may lie below the objective: a saving within minilp's tolerance for
    /// each unit taken out of these values, and for each put in elsewhere.
    pub(crate) fn objective_error(&self) -> f64 {
        let units: f64 = self.solution.iter().map(|(_, value)| value).sum();
        2.0 * (units + 1.0) * SIMPLEX / self.scale
    }

    pub(crate) fn values(&self) -> Vec<f64> {
        self.solution.iter().map(|(_, &value)| value).collect()
    }
}

/// Drift can make a row that is only just met look impossible, so a failure is tried again with leeway.
fn tested<T>(solve: impl Fn(f64) -> Result<T, Failure>) -> Result<T, Failure> {
    solve(0.0).or_else(|_| solve(LEEWAY))
}

fn guarded(solve: impl FnOnce() -> Result<Solution, minilp::Error>) -> Result<Solution, Failure> {
    match catch_unwind(AssertUnwindSafe(solve)) {
        Ok(Ok(solution)) if solution.objective().is_finite() => Ok(solution),
        Ok(Err(minilp::Error::Infeasible)) => Err(Failure::Infeasible),
        _ => Err(Failure::Doubtful),
    }
}
