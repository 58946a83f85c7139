//! Local search for a valid draft within a budget.
//!
//! A row that is not kept is a *fault*. Its weight grows for as long as no move mends it. In the end
//! mending it is worth a fault in a lighter row, and so the fault wanders until it meets a spare person.

mod move_break;
mod move_person;
mod weights;

use fastrand::Rng;

use crate::search::Turn;
use crate::task::appraisal::Appraisal;
use crate::task::draft::Draft;
use crate::task::{Crew, Task};
use crate::work::Work;
use weights::Weights;

/// The share of a person's cost that counts against having them, beside their reduced cost.
const THRIFT: f64 = 0.1;

/// A draft under repair.
pub(crate) struct Repair<'a> {
    task: &'a Task,
    pub draft: Draft,
    /// For each crew, a further limit on its size.
    pub ceilings: Vec<u32>,
    budget: f64,
    weights: Weights,
    /// For each crew, what one person counts against a move, as a share of all weights together.
    burdens: Vec<f64>,
    /// Faults not yet worked on in this pass.
    faults: Vec<usize>,
    random: Rng,
    appraisal: Appraisal,
    work: usize,
}

impl<'a> Repair<'a> {
    /// With all periods and crews alike to begin with.
    pub fn new(task: &'a Task, draft: Draft, random: Rng) -> Self {
        Self {
            task,
            draft,
            ceilings: vec![u32::MAX; task.crews.len()],
            budget: f64::MAX,
            weights: Weights::new(task),
            burdens: vec![0.0; task.crews.len()],
            faults: Vec::new(),
            random,
            appraisal: Appraisal::default(),
            work: 4 * task.columns + 4 * task.periods(),
        }
    }

    /// Steered towards the periods and crews that the relaxation's prices favour.
    pub fn guided(task: &'a Task, draft: Draft, turn: &mut Turn) -> Self {
        let (mut repair, guide) = (Self::new(task, draft, turn.random.fork()), turn.guide);
        let prices = &guide.prices()[..task.periods()];
        let total: f64 = prices.iter().sum();
        if total > 1e-9 {
            repair.weights.favour(prices, total);
            let burden = |(crew, worth): (&Crew, &f64)| {
                (THRIFT * crew.cost + (crew.cost - worth).max(0.0)) / total
            };
            repair.burdens = task.crews.iter().zip(&guide.duals.worth).map(burden).collect();
        }
        repair
    }

    /// Holds a crew to `most` people from now on, and returns how many that dismisses.
    pub fn lower_ceiling(&mut self, index: usize, most: u32) -> u32 {
        let (task, crew) = (self.task, &self.task.crews[index]);
        let size = self.draft.size(crew);
        self.ceilings[index] = most;
        for (pattern, people) in
            task.shape(crew).groups(size.saturating_sub(most), &self.draft.counts[task.slots(crew)])
        {
            self.work += task.shape(crew).duty;
            self.draft.add(task, crew, &pattern, -(people as i32));
        }
        size.saturating_sub(most)
    }

    /// Until `end`, records each valid draft within the budget and goes on to look for a cheaper one.
    pub fn descend(&mut self, budget: f64, turn: &mut Turn, end: u64) {
        let Turn { record, work, .. } = turn;
        self.budget = budget.min(record.cutoff());
        while record.goes_on(work, end) {
            if self.step(work) {
                record.offer(&self.draft, work);
                self.budget = record.cutoff().min(self.task.grid.below(self.draft.cost));
            }
        }
    }

    /// Records the draft if, within `effort`, it can be made valid and better than the best.
    pub fn try_once(mut self, effort: u64, turn: &mut Turn) {
        if self.mend(turn.record.cutoff(), turn.work, turn.work.done() + effort) {
            turn.record.offer(&self.draft, turn.work);
        }
    }

    /// Whether the draft could be made valid within the budget before `end`.
    pub fn mend(&mut self, budget: f64, work: &mut Work, end: u64) -> bool {
        self.budget = budget;
        while work.is_before(end) {
            if self.step(work) {
                return true;
            }
        }
        false
    }

    /// Works on one fault, and says whether the draft is valid and within the budget.
    fn step(&mut self, work: &mut Work) -> bool {
        let mut is_valid = false;
        if let Some(row) = self.faults.pop() {
            if self.draft.slack[row] < 0.0 && !self.move_break(row) && !self.move_person(row) {
                self.weights.raise(row);
            }
        } else if !self.shed() {
            self.work += self.draft.slack.len() / 2;
            self.faults
                .extend((0..self.draft.slack.len()).filter(|&row| self.draft.slack[row] < 0.0));
            self.random.shuffle(&mut self.faults);
            self.weights.fade();
            is_valid = self.faults.is_empty() && self.draft.cost <= self.budget;
        }
        work.spend(std::mem::take(&mut self.work) + 20);
        is_valid
    }
}
