//! Local search for a valid draft within a budget.
//!
//! A period that is short, or has too many on a break, is a *fault*. Its weight grows for as long as
//! no move mends it. In the end mending it is worth a fault in a lighter period, and so the fault
//! wanders until it meets a spare person.

mod move_break;
mod move_person;
mod weights;

use fastrand::Rng;

use crate::breaks::BreakChooser;
use crate::draft::Draft;
use crate::record::Record;
use crate::relaxation::Relaxation;
use crate::task::Task;
use crate::work::Work;
use weights::Weights;

/// The share of a person's cost that counts against having them, beside their loss at the prices.
const THRIFT: f64 = 0.1;

/// A draft under repair.
pub(crate) struct Repair<'a> {
    task: &'a Task<'a>,
    pub draft: Draft,
    /// For each crew, a further limit on its size.
    pub ceilings: Vec<u32>,
    budget: f64,
    weights: Weights,
    /// For each crew, what one person counts against a move, as a share of all weights together.
    burdens: Vec<f64>,
    /// Faults not yet worked on in this pass.
    faults: Vec<usize>,
    /// The longest duty.
    reach: usize,
    random: Rng,
    chooser: BreakChooser,
    /// Running totals round a fault: the gain from one more on duty, and the loss from their break.
    totals_before: Vec<(f64, f64)>,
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
            reach: task.reach(),
            random,
            chooser: BreakChooser::default(),
            totals_before: Vec::new(),
            work: 4 * task.columns + 4 * task.periods(),
        }
    }

    /// Steered towards the periods and crews that the relaxation's prices favour.
    pub fn guided(task: &'a Task, draft: Draft, guide: &Relaxation, random: Rng) -> Self {
        let mut repair = Self::new(task, draft, random);
        let prices = &guide.prices()[..task.periods()];
        let total: f64 = prices.iter().sum();
        if total > 1e-9 {
            repair.weights.favour(prices, total);
            for ((burden, crew), earned) in
                repair.burdens.iter_mut().zip(&task.crews).zip(&guide.wages.earnings)
            {
                *burden = (THRIFT * crew.cost + (crew.cost - earned).max(0.0)) / total;
            }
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
    pub fn descend(&mut self, budget: f64, record: &mut Record, work: &mut Work, end: u64) {
        self.budget = budget.min(record.cutoff());
        while record.goes_on(work, end) {
            if self.step(work) {
                record.offer(&self.draft, work);
                self.budget = record.cutoff().min(self.task.grid.below(self.draft.cost));
            }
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
        if let Some(period) = self.faults.pop() {
            if self.is_fault(period) && !self.move_break(period) && !self.move_person(period) {
                self.weights.raise(&self.draft, period);
            }
        } else if self.draft.cost > self.budget || !self.draft.keeps_head_counts(self.task) {
            self.shed();
        } else {
            self.list_faults();
            is_valid = self.faults.is_empty();
        }
        work.spend(std::mem::take(&mut self.work) + 20);
        is_valid
    }

    fn is_fault(&self, period: usize) -> bool {
        self.draft.spare[period] < 0 || self.draft.resting[period] > self.weights.seats
    }

    fn list_faults(&mut self) {
        self.work += self.task.periods() / 2;
        for period in 0..self.task.periods() {
            if self.is_fault(period) {
                self.faults.push(period);
            }
        }
        self.random.shuffle(&mut self.faults);
        self.weights.fade();
    }
}
