//! The only file that knows minilp.
//!
//! minilp's `fix_var` and cuts can report a false "infeasible", so only rows are ever added. It can
//! also panic and drift, which both come out as [`Failure::Doubtful`].

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use minilp::{ComparisonOp, OptimizationDirection, Problem, Solution, Variable};

use crate::Model;

/// Well above minilp's tolerance, and below what still counts as a whole number.
const LEEWAY: f64 = 5e-7;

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
}

impl Simplex {
    /// Solves the model with its costs times `scale`.
    pub(crate) fn solve(model: &Model, scale: f64) -> Result<Self, Failure> {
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
            problem.add_constraint(row, ComparisonOp::Ge, target);
        }
        Ok(Self { solution: guarded(|| problem.solve())?, variables: variables.into() })
    }

    /// Solves again with `sign` times the sum of the columns held at `target` or more.
    pub(crate) fn with_row(
        &self,
        columns: &[u32],
        sign: f64,
        target: f64,
    ) -> Result<Self, Failure> {
        let row: Vec<_> = columns.iter().map(|&at| (self.variables[at as usize], sign)).collect();
        let solve = |target| {
            guarded(|| self.solution.clone().add_constraint(&row, ComparisonOp::Ge, target))
        };
        // Drift can make a row that is only just met look impossible, so that verdict is tested.
        let solution = solve(target).or_else(|_| solve(target - LEEWAY))?;
        Ok(Self { solution, variables: self.variables.clone() })
    }

    pub(crate) fn objective(&self) -> f64 {
        self.solution.objective()
    }

    pub(crate) fn values(&self) -> Vec<f64> {
        self.solution.iter().map(|(_, &value)| value).collect()
    }
}

fn guarded(solve: impl FnOnce() -> Result<Solution, minilp::Error>) -> Result<Solution, Failure> {
    match catch_unwind(AssertUnwindSafe(solve)) {
        Ok(Ok(solution)) if solution.objective().is_finite() => Ok(solution),
        Ok(Err(minilp::Error::Infeasible)) => Err(Failure::Infeasible),
        _ => Err(Failure::Doubtful),
    }
}
