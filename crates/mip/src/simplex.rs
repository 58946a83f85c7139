//! The only file that knows minilp.
//!
//! minilp's `fix_var` and cuts can report a false "infeasible", so only rows are ever added. It can
//! also panic. That comes out as [`Failure::Doubtful`] where panics unwind; in wasm it ends the solve.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use minilp::{ComparisonOp, LinearExpr, OptimizationDirection, Problem, Solution, Variable};

use crate::model::cost_range;
use crate::program::{Program, Row};
use crate::tolerances::{LEEWAY, NUDGE, SCALED_CHEAPEST, SCALED_DEAREST, SIMPLEX, WHOLE};

/// Why there is no solved relaxation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    Infeasible,
    /// Nothing may be concluded.
    Doubtful,
}

/// A column as minilp has it.
#[derive(Clone, Copy)]
enum Column {
    Free(Variable),
    Fixed(f64),
}

/// A solved relaxation, from which a tighter one is solved in a few pivots.
#[derive(Clone)]
pub(crate) struct Simplex {
    solution: Solution,
    columns: Rc<[Column]>,
    rows: usize,
    /// As [`Program::size`].
    size: usize,
    work: u64,
    fixed_cost: f64,
    /// minilp's tolerances are absolute, so it gets the costs times this.
    scale: f64,
}

/// By how much a row is loosened. The golden ratio keeps sums of a few of them apart.
pub(crate) fn nudge(row: usize) -> f64 {
    NUDGE * (1.0 + ((row * row) as f64 * 0.618_033_988_749_895).fract())
}

impl Simplex {
    /// The program's rows have no fixed columns.
    pub(crate) fn solve(program: &Program) -> Result<Self, Failure> {
        tested(|leeway| Self::solve_loosened(program, leeway))
    }

    fn solve_loosened(program: &Program, leeway: f64) -> Result<Self, Failure> {
        let costs = program.free_columns().map(|column| program.costs[column]);
        let (cheapest, dearest) = cost_range(costs).unwrap_or((1.0, 1.0));
        let scale = (SCALED_CHEAPEST / cheapest).min(SCALED_DEAREST / dearest).min(f64::MAX);
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let mut fixed_cost = 0.0;
        let column = |(&cost, &(least, most)): (&f64, &(f64, f64))| {
            if least < most {
                return Column::Free(problem.add_var(scale * cost, (least, most)));
            }
            fixed_cost += cost * least;
            Column::Fixed(least)
        };
        let columns: Rc<[_]> = program.costs.iter().zip(&program.limits).map(column).collect();
        for (index, row) in program.rows.iter().enumerate() {
            let (terms, target) = over_variables(&columns, row);
            problem.add_constraint(terms, ComparisonOp::Ge, target - nudge(index) - leeway);
        }
        let (solution, rows) = (guarded(|| problem.solve())?, program.rows.len());
        let size = program.size();
        let simplex = Self { solution, columns, rows, size, work: 0, fixed_cost, scale };
        Ok(simplex.charged_since(program.limits.iter().map(|limits| limits.0).collect()))
    }

    /// Solves again with one more row. A failure proves nothing.
    pub(crate) fn with_cut(self, row: &Row) -> Result<Self, Failure> {
        self.with_loosened(row, 0.0)
    }

    /// Solves a copy again with one more row.
    pub(crate) fn with_row(&self, row: &Row) -> Result<Self, Failure> {
        tested(|leeway| self.clone().uncharged().with_loosened(row, leeway))
    }

    fn with_loosened(self, row: &Row, leeway: f64) -> Result<Self, Failure> {
        let (terms, target) = over_variables(&self.columns, row);
        let target = target - nudge(self.rows) - leeway;
        let before = self.values();
        let solution = guarded(|| self.solution.add_constraint(terms, ComparisonOp::Ge, target))?;
        let (rows, size) = (self.rows + 1, self.size + row.terms.len() + 4);
        Ok(Self { solution, rows, size, ..self }.charged_since(before))
    }

    /// minilp does not count its pivots. There is one for each column that left zero or came to it,
    /// and they cost the more the more values moved. The figures are fitted to its times on the benchmark.
    fn charged_since(mut self, before: Vec<f64>) -> Self {
        let (mut pivots, mut moved) = (0, 0);
        for (before, now) in before.into_iter().zip(self.values()) {
            pivots += u64::from((before == 0.0) != (now == 0.0));
            moved += u64::from((before - now).abs() > WHOLE);
        }
        let spread = 9 * pivots * moved / (self.rows as u64 + moved / 4 + 1);
        self.work += self.size as u64 * (15 + pivots + spread);
        self
    }

    pub(crate) fn uncharged(self) -> Self {
        Self { work: 0, ..self }
    }

    /// Of its solves since it was last [`Self::uncharged`].
    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    pub(crate) fn bytes(&self) -> usize {
        64 * self.size + 200 * (self.rows + self.solution.iter().count() + 100)
    }

    pub(crate) fn objective(&self) -> f64 {
        self.fixed_cost + self.solution.objective() / self.scale
    }

    /// How far the true optimum may lie below the objective: a saving within minilp's tolerance for
    /// each unit taken out of these values, and for each put in elsewhere.
    pub(crate) fn objective_error(&self) -> f64 {
        let units: f64 = self.solution.iter().map(|(_, value)| value).sum();
        2.0 * (units + 1.0) * SIMPLEX / self.scale
    }

    /// One for each column of the program.
    pub(crate) fn values(&self) -> Vec<f64> {
        let value = |column: &Column| match *column {
            Column::Free(variable) => self.solution[variable],
            Column::Fixed(value) => value,
        };
        self.columns.iter().map(value).collect()
    }
}

/// A guess at the work of finding that a program of this size has no solution.
pub(crate) fn work_of_failure(size: usize) -> u64 {
    100 * size as u64
}

/// A row's terms and target, once its fixed columns are taken out.
fn over_variables(columns: &[Column], row: &Row) -> (LinearExpr, f64) {
    let (mut terms, mut target) = (LinearExpr::empty(), row.target);
    for &(column, weight) in &row.terms {
        match columns[column] {
            Column::Free(variable) => terms.add(variable, weight),
            Column::Fixed(value) => target -= weight * value,
        }
    }
    (terms, target)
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
