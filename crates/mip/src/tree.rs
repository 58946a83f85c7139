//! Branch and bound, one node at a time.

use std::rc::Rc;

use crate::simplex::{Failure, Simplex};
use crate::{Grid, Model};

const WHOLE: f64 = 1e-6;

/// What one node gave.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// Whole values that keep every row.
    Solution(Vec<u32>),
    /// The search goes on.
    Searching,
    /// No node is left.
    Exhausted,
}

struct Node {
    bound: f64,
    parent: Option<(Rc<Simplex>, Vec<u32>, f64, f64)>,
}

/// A search for the cheapest whole values of a model.
pub struct Tree {
    model: Model,
    sums: Vec<Vec<u32>>,
    grid: Grid,
    open: Vec<Node>,
    doubted: f64,
}

impl Tree {
    /// `sums` are sets of columns whose totals are branched on before any single column.
    pub fn new(model: Model, sums: Vec<Vec<u32>>) -> Self {
        let grid = Grid::new(model.costs.iter().copied());
        Self {
            model,
            sums,
            grid,
            open: vec![Node { bound: 0.0, parent: None }],
            doubted: f64::INFINITY,
        }
    }

    /// No solution costs less, other than those returned or cut off.
    pub fn bound(&self) -> f64 {
        self.open.iter().map(|node| node.bound).fold(self.doubted, f64::min)
    }

    /// Solves one node, looking for solutions cheaper than `best`.
    pub fn step(&mut self, best: f64) -> Step {
        let Some(node) = self.open.pop() else { return Step::Exhausted };
        if node.bound > self.grid.below(best) {
            return Step::Searching;
        }
        let solved = match node.parent {
            None => Simplex::solve(&self.model, &self.model.costs),
            Some((parent, columns, sign, target)) => {
                Rc::unwrap_or_clone(parent).with_row(&columns, sign, target)
            }
        };
        let simplex = match solved {
            Ok(simplex) => Rc::new(simplex),
            Err(failure) => {
                if failure == Failure::Doubtful {
                    self.doubted = self.doubted.min(node.bound);
                }
                return Step::Searching;
            }
        };
        let values = simplex.values();
        let bound = self.grid.round_up(simplex.objective().min(self.model.cost_of(&values)));
        if bound > self.grid.below(best) {
            return Step::Searching;
        }
        let singles = (0..values.len() as u32).map(|column| vec![column]);
        let total = |columns: &[u32]| columns.iter().map(|&at| values[at as usize]).sum::<f64>();
        let split = self
            .sums
            .iter()
            .cloned()
            .chain(singles)
            .find(|columns| (total(columns) - total(columns).round()).abs() > WHOLE);
        let Some(columns) = split else {
            let whole: Vec<f64> = values.iter().map(|value| value.round()).collect();
            if self.model.is_kept(&whole, 0.5) {
                return Step::Solution(whole.iter().map(|&value| value as u32).collect());
            }
            self.doubted = self.doubted.min(bound);
            return Step::Searching;
        };
        let value = total(&columns);
        for (sign, target) in [(-1.0, -value.floor()), (1.0, value.ceil())] {
            self.open.push(Node {
                bound,
                parent: Some((simplex.clone(), columns.clone(), sign, target)),
            });
        }
        Step::Searching
    }
}
