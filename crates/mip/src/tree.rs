//! Branch and cut, one node at a time: short dives, each from the lowest bound.

use std::cell::RefCell;
use std::collections::{BinaryHeap, VecDeque};
use std::rc::Rc;

use crate::node::{Node, Open};
use crate::program::{Program, Row, Terms};
use crate::pseudocosts::{Branch, Pseudocosts};
use crate::root::Root;
use crate::simplex::{Failure, Simplex, work_of_failure};
use crate::tolerances::{DRIFT, WHOLE};
use crate::{Grid, Model};

/// Memory for solved relaxations. A node whose parent's was dropped is solved again from higher up.
const KEPT_BYTES: usize = 48 << 20;
/// Past this many open nodes the search goes depth first, which leaves no more behind.
const MAX_OPEN: usize = 100_000;
/// Every branch is a row that slows minilp down, so a deeper node is given up as doubtful.
const MAX_DEPTH: usize = 500;
/// A dive goes on while its objective is in this lowest share of the gap.
const DIVE: f64 = 0.3;
/// Branches that a node may try before it chooses one, and the work after which it tries no more.
const PROBES: (usize, u64) = (4, 10_000_000);
/// A probe that leaves no solution counts as raising the objective by at most this share.
const HOPELESS: f64 = 0.01;

/// Gives cuts that the values at the root miss.
pub type Separator<'a> = &'a mut dyn FnMut(&[f64]) -> Vec<Row>;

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

/// A search for the cheapest whole values of a model.
pub struct Tree {
    model: Model,
    root: Root,
    grid: Grid,
    /// The lowest cost to beat so far.
    budget: f64,
    pseudocosts: Pseudocosts,
    open: BinaryHeap<Open>,
    /// Goes before `open`, last in first out.
    dive: Vec<Open>,
    serial: u64,
    /// The root's relaxation, and then the latest ones.
    kept: VecDeque<Rc<Simplex>>,
    /// The lowest bound of the nodes that could not be solved.
    doubted: f64,
    work: u64,
}

impl Tree {
    /// `sums` are ranks of sets of columns. The totals of one rank are made whole before those of
    /// the next, and single columns come last.
    pub fn new(model: Model, sums: Vec<Vec<Vec<u32>>>) -> Self {
        let terms = |sum: &Vec<u32>| sum.iter().map(|&column| (column as usize, 1.0)).collect();
        Self::branching_on(
            model,
            sums.iter().map(|rank| rank.iter().map(terms).collect()).collect(),
        )
    }

    /// The same, for sums with whole weights.
    pub fn branching_on(model: Model, sums: Vec<Vec<Terms>>) -> Self {
        let program = Program::new(&model);
        Self {
            grid: Grid::new(model.costs.iter().copied()),
            budget: f64::INFINITY,
            pseudocosts: Pseudocosts::new(sums, program.free_columns()),
            open: BinaryHeap::new(),
            dive: vec![Open::root(0.0)],
            serial: 0,
            kept: VecDeque::new(),
            doubted: f64::INFINITY,
            work: 0,
            root: Root::new(program),
            model,
        }
    }

    /// No solution costs less, other than those returned and those no cheaper than a `to_beat`.
    pub fn bound(&self) -> f64 {
        self.dive.iter().chain(self.open.peek()).map(|open| open.bound).fold(self.doubted, f64::min)
    }

    /// An estimate of the work since this was last asked, in the units of [`Model::simplex_work`].
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    /// Gives up most of its memory, for a wait among many other trees.
    pub fn rest(&mut self) {
        self.kept.truncate(1);
    }

    /// Solves one relaxation, in the search for a solution that costs less than `to_beat`.
    pub fn step(&mut self, to_beat: f64) -> Step {
        self.step_with_cuts(to_beat, &mut |_| Vec::new())
    }

    /// The same, with cuts that only the caller knows of.
    #[inline(never)]
    pub fn step_with_cuts(&mut self, to_beat: f64, separate: Separator) -> Step {
        let cutoff = self.grid.below(to_beat);
        if to_beat < self.budget {
            self.budget = to_beat;
            self.restart_if_smaller(cutoff);
        }
        let mut all = std::iter::from_fn(|| self.dive.pop().or_else(|| self.open.pop()));
        let Some(open) = all.find(|open| open.bound <= cutoff) else { return Step::Exhausted };
        let mut node = &open.node;
        while let Some((parent, _)) =
            node.origin.as_ref().filter(|(parent, _)| parent.solved.borrow().strong_count() == 0)
        {
            node = parent;
        }
        let is_replay = !Rc::ptr_eq(node, &open.node);
        match self.solve(node, cutoff) {
            Ok(_) if is_replay => self.dive.push(open),
            Ok(simplex) => return self.examine(&open, &simplex, cutoff, separate),
            Err(Failure::Infeasible) if !is_replay => {
                self.learn(node, node.parent_objective + self.grid.step())
            }
            Err(_) => self.doubt(open.bound),
        }
        Step::Searching
    }

    /// Starts again without the columns that no better solution can afford, if they are many. One huge
    /// cost is enough: it would shrink the differences between the others to less than minilp can see.
    fn restart_if_smaller(&mut self, cutoff: f64) {
        let is_branching = self.open.len() + self.dive.len() > 1;
        if self.root.program.close_dearer_than(self.budget)
            || is_branching && self.root.would_shrink(cutoff)
        {
            self.dive = vec![Open::root(self.bound())];
            self.open.clear();
            self.kept.clear();
            self.root.reopen();
            self.doubted = f64::INFINITY;
        }
    }

    fn solve(&mut self, node: &Node, cutoff: f64) -> Result<Rc<Simplex>, Failure> {
        let solved = match &node.origin {
            None => {
                let last = self.kept.pop_front().and_then(Rc::into_inner);
                let solved = self.root.solve(last, cutoff);
                self.work += solved
                    .as_ref()
                    .map_or(work_of_failure(self.root.program.size()), Simplex::work);
                solved
            }
            Some((parent, branch)) => {
                let parent = parent.solved.borrow().upgrade().ok_or(Failure::Doubtful)?;
                self.child(&parent, branch)
            }
        };
        let simplex = Rc::new(solved?);
        node.solved.replace(Rc::downgrade(&simplex));
        if self.kept.len() >= (KEPT_BYTES / simplex.bytes()).clamp(4, 1000) {
            self.kept.remove(1);
        }
        self.kept.push_back(simplex.clone());
        Ok(simplex)
    }

    fn child(&mut self, parent: &Simplex, branch: &Branch) -> Result<Simplex, Failure> {
        let child = parent.with_row(&self.pseudocosts.row(branch));
        self.work +=
            child.as_ref().map_or(work_of_failure(self.root.program.size()), Simplex::work);
        child
    }

    /// Prunes, accepts, tightens or splits a solved node.
    fn examine(
        &mut self,
        open: &Open,
        simplex: &Simplex,
        cutoff: f64,
        separate: Separator,
    ) -> Step {
        let values = simplex.values();
        let objective = self.root.program.cost_of(&values).min(simplex.objective());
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
        let Some(mut branches) = self.pseudocosts.choose(&values) else {
            return self.accept(&values, bound);
        };
        if open.node.depth == 0 {
            let (sums, cuts) = (self.pseudocosts.fractional(&values), separate(&values));
            if self.root.tighten(&values, &sums, cuts, cutoff, &mut self.work) {
                self.dive.push(Open::root(bound));
                return Step::Fractional(values);
            }
        }
        // Where the last branch gained nothing, probes tell little and take many pivots.
        if objective > open.node.parent_objective + WHOLE {
            self.probe(&mut branches, simplex, &values, cutoff);
        }
        self.split(open, branches, objective, bound, cutoff);
        Step::Fractional(values)
    }

    /// Reliability branching: solves both sides of the best branch for as long as that is an untried one.
    fn probe(
        &mut self,
        branches: &mut [Branch; 2],
        simplex: &Simplex,
        values: &[f64],
        cutoff: f64,
    ) {
        let (objective, end) = (simplex.objective(), self.work + PROBES.1);
        for _ in 0..PROBES.0 {
            if self.pseudocosts.is_reliable(&branches[0]) || self.work > end {
                return;
            }
            let mut prunes = false;
            for branch in &*branches {
                let hopeless = cutoff.min((1.0 + HOPELESS) * objective);
                let reached = self.child(simplex, branch).map_or(hopeless, |it| it.objective());
                self.pseudocosts.learn(branch, reached - objective);
                prunes |= self.grid.round_up(reached) >= cutoff;
            }
            if prunes {
                return;
            }
            *branches = self.pseudocosts.choose(values).unwrap_or(*branches);
        }
    }

    fn split(
        &mut self,
        open: &Open,
        branches: [Branch; 2],
        objective: f64,
        bound: f64,
        cutoff: f64,
    ) {
        let lowest = self.bound().min(bound);
        let dives = objective - lowest < DIVE * (cutoff - lowest);
        for (branch, is_next) in branches.into_iter().zip([false, dives]) {
            let node = Node {
                origin: Some((open.node.clone(), branch)),
                depth: open.node.depth + 1,
                parent_objective: objective,
                solved: RefCell::default(),
            };
            self.serial += 1;
            let child = Open { bound, serial: self.serial, node: Rc::new(node) };
            if is_next || self.open.len() >= MAX_OPEN || !self.dive.is_empty() {
                self.dive.push(child)
            } else {
                self.open.push(child)
            }
        }
    }

    fn accept(&mut self, values: &[f64], bound: f64) -> Step {
        let whole: Vec<f64> = values.iter().map(|value| value.round()).collect();
        let is_kept = self.model.is_kept(&whole, DRIFT);
        // Rounding can cost more than the node's bound, and then the node is not settled.
        if !is_kept || bound <= self.grid.below(self.root.program.cost_of(&whole)) {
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
