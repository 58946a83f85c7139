//! Branch and bound, one node at a time, lowest bound first.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::rc::{Rc, Weak};

use crate::pseudocosts::{Branch, Pseudocosts};
use crate::simplex::{Failure, Simplex};
use crate::tolerances::DRIFT;
use crate::{Grid, Model};

/// Memory for solved relaxations. A node whose parent's was dropped is solved again from higher up.
const KEPT_BYTES: u64 = 48 << 20;
/// Past this many open nodes the search goes depth first, which leaves no more behind.
const MAX_OPEN: usize = 100_000;
/// Every branch is a row that slows minilp down, so a deeper node is given up as doubtful.
const MAX_DEPTH: usize = 500;

/// What one node gave.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// Whole values that keep every row.
    Solution(Vec<f64>),
    /// The values of a node that had to be split.
    Fractional(Vec<f64>),
    /// The node gave no values.
    Searching,
    /// No node is left.
    Exhausted,
}

struct Node {
    /// `None` at the root.
    origin: Option<(Rc<Node>, Branch)>,
    depth: usize,
    parent_objective: f64,
    solved: RefCell<Weak<Simplex>>,
}

/// A node that is yet to be solved.
struct Open {
    bound: f64,
    /// Of equal bounds the newest goes first, which dives.
    serial: u64,
    node: Rc<Node>,
}

impl Open {
    fn root(bound: f64) -> Self {
        let node =
            Node { origin: None, depth: 0, parent_objective: 0.0, solved: RefCell::default() };
        Self { bound, serial: 0, node: Rc::new(node) }
    }
}

impl Ord for Open {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        // The bits of floats that are not negative order as they do.
        let rank = |open: &Self| (Reverse(open.bound.to_bits()), open.serial);
        rank(self).cmp(&rank(other))
    }
}

impl PartialOrd for Open {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Open {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

impl Eq for Open {}

/// A search for the cheapest whole values of a model.
pub struct Tree {
    model: Model,
    grid: Grid,
    /// No column that costs more than this is in use.
    budget: f64,
    pseudocosts: Pseudocosts,
    open: BinaryHeap<Open>,
    /// Goes before `open`, last in first out.
    dive: Vec<Open>,
    serial: u64,
    /// The root's relaxation, and then the latest ones.
    kept: VecDeque<Rc<Simplex>>,
    capacity: usize,
    /// The lowest bound of the nodes that could not be solved.
    doubted: f64,
}

impl Tree {
    /// `sums` are ranks of sets of columns. The totals of one rank are made whole before those of
    /// the next, and single columns come last.
    pub fn new(model: Model, sums: Vec<Vec<Vec<u32>>>) -> Self {
        let bytes = 64 * model.weights() + 400 * (model.rows() + model.columns() + 50) as u64;
        Self {
            grid: Grid::new(model.costs.iter().copied()),
            budget: f64::INFINITY,
            pseudocosts: Pseudocosts::new(sums, model.columns()),
            open: BinaryHeap::new(),
            dive: vec![Open::root(0.0)],
            serial: 0,
            kept: VecDeque::new(),
            capacity: (KEPT_BYTES / bytes).clamp(4, 1000) as usize,
            doubted: f64::INFINITY,
            model,
        }
    }

    /// No solution costs less, other than those returned and those no cheaper than a `to_beat`.
    pub fn bound(&self) -> f64 {
        self.dive.iter().chain(self.open.peek()).map(|open| open.bound).fold(self.doubted, f64::min)
    }

    /// Solves one relaxation, in the search for a solution that costs less than `to_beat`.
    pub fn step(&mut self, to_beat: f64) -> Step {
        self.leave_out_dearer_than(to_beat);
        let cutoff = self.grid.below(to_beat);
        let mut all = std::iter::from_fn(|| self.dive.pop().or_else(|| self.open.pop()));
        let Some(open) = all.find(|open| open.bound <= cutoff) else { return Step::Exhausted };
        let mut node = &open.node;
        while let Some((parent, _)) =
            node.origin.as_ref().filter(|(parent, _)| parent.solved.borrow().strong_count() == 0)
        {
            node = parent;
        }
        let is_replay = !Rc::ptr_eq(node, &open.node);
        match self.solve(node) {
            Ok(_) if is_replay => self.dive.push(open),
            Ok(simplex) => return self.examine(&open, &simplex, cutoff),
            Err(Failure::Infeasible) if !is_replay => {
                self.learn(node, node.parent_objective + self.grid.step())
            }
            Err(_) => self.doubt(open.bound),
        }
        Step::Searching
    }

    /// Starts again without the columns that no better solution can afford. One huge cost would
    /// otherwise shrink the differences between the others to less than minilp can see.
    fn leave_out_dearer_than(&mut self, to_beat: f64) {
        if to_beat < self.budget && self.model.close_dearer_than(to_beat) {
            self.dive = vec![Open::root(self.bound())];
            self.open.clear();
            self.kept.clear();
            self.doubted = f64::INFINITY;
        }
        self.budget = self.budget.min(to_beat);
    }

    fn solve(&mut self, node: &Node) -> Result<Rc<Simplex>, Failure> {
        let simplex = Rc::new(match &node.origin {
            None => Simplex::solve(&self.model)?,
            Some((parent, branch)) => {
                let parent = parent.solved.borrow().upgrade().ok_or(Failure::Doubtful)?;
                parent.with_row(self.pseudocosts.columns(branch), branch.sign, branch.target)?
            }
        });
        node.solved.replace(Rc::downgrade(&simplex));
        if self.kept.len() == self.capacity {
            self.kept.remove(1);
        }
        self.kept.push_back(simplex.clone());
        Ok(simplex)
    }

    /// Prunes, accepts or splits a solved node.
    fn examine(&mut self, open: &Open, simplex: &Simplex, cutoff: f64) -> Step {
        let values = simplex.values();
        let objective = self.model.cost_of(&values).min(simplex.objective());
        if !self.model.is_kept(&values, DRIFT) || open.node.depth > MAX_DEPTH {
            self.doubt(open.bound);
            return Step::Searching;
        }
        self.learn(&open.node, objective);
        let rounded = self.grid.round_up(objective - simplex.objective_error());
        let bound = if rounded > open.bound { rounded } else { open.bound };
        if bound > cutoff {
            return Step::Searching;
        }
        let Some(branches) = self.pseudocosts.choose(&values) else {
            return self.accept(&values, bound);
        };
        for branch in branches {
            let node = Node {
                origin: Some((open.node.clone(), branch)),
                depth: open.node.depth + 1,
                parent_objective: objective,
                solved: RefCell::default(),
            };
            self.serial += 1;
            let child = Open { bound, serial: self.serial, node: Rc::new(node) };
            if self.open.len() < MAX_OPEN && self.dive.is_empty() {
                self.open.push(child)
            } else {
                self.dive.push(child)
            }
        }
        Step::Fractional(values)
    }

    fn accept(&mut self, values: &[f64], bound: f64) -> Step {
        let whole: Vec<f64> = values.iter().map(|value| value.round()).collect();
        let is_kept = self.model.is_kept(&whole, DRIFT);
        // Rounding can cost more than the node's bound, and then the node is not settled.
        if !is_kept || bound <= self.grid.below(self.model.cost_of(&whole)) {
            self.doubt(bound);
        }
        if is_kept { Step::Solution(whole) } else { Step::Searching }
    }

    fn learn(&mut self, node: &Node, objective: f64) {
        if let Some((_, branch)) = &node.origin {
            self.pseudocosts.learn(branch, objective - node.parent_objective);
        }
    }

    fn doubt(&mut self, bound: f64) {
        self.doubted = self.doubted.min(bound);
    }
}
