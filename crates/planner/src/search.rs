//! The main loop. Each method takes a turn in every round, and the turns double in length, so the
//! one that suits the scenario never waits long.

use fastrand::Rng;

use crate::bounds::relaxation::Relaxation;
use crate::record::Record;
use crate::task::{Task, draft::Draft, part::Part};
use crate::tuning::{BATCHES_PER_PART, FIRST_TURN};
use crate::work::Work;

/// A way to find better drafts or to raise the bound.
pub(crate) trait Method {
    /// Works until about the end of the turn, and says whether more turns could help.
    fn advance(&mut self, turn: &mut Turn) -> bool;
}

/// Each with the length of its turns.
pub(crate) type Methods = Vec<(f64, Box<dyn Method>)>;
/// Chooses the methods for a task.
pub(crate) type Portfolio = fn(&Task, &Relaxation) -> Methods;

/// All that a method works with.
pub(crate) struct Turn<'a, 'r, 'w> {
    pub guide: &'a Relaxation,
    pub record: &'a mut Record<'r>,
    pub work: &'a mut Work<'w>,
    pub random: &'a mut Rng,
    /// For the searches of parts.
    pub portfolio: Portfolio,
    pub start: u64,
    pub effort: u64,
}

impl Turn<'_, '_, '_> {
    /// Whether there is still something to find, and some of the turn left to find it.
    pub fn goes_on(&mut self) -> bool {
        self.record.goes_on(self.work, self.start + self.effort)
    }

    /// Searches a part briefly, and records what it finds together with `others`, who are left as they are.
    pub fn solve<'p>(&mut self, part: &'p Part, mut others: Draft) -> (Record<'p>, Relaxation) {
        let mut found = Record::new(&part.task, self.record.to_beat - others.cost);
        let mut search = Search::new(&part.task, self.portfolio, self.work);
        search.run(&mut found, self.work, BATCHES_PER_PART * search.relaxation.batch_work());
        if let Some(better) = &found.best {
            part.put(better, &mut others.counts);
            self.record.offer(&others, self.work);
        }
        (found, search.relaxation)
    }
}

/// Runs a new search, unless there is nothing to do.
pub(crate) fn run(portfolio: Portfolio, record: &mut Record, work: &mut Work, effort: u64) {
    if record.goes_on(work, u64::MAX) {
        Search::new(record.task, portfolio, work).run(record, work, effort);
    }
}

/// The state of every method for one task.
pub(crate) struct Search {
    relaxation: Relaxation,
    portfolio: Portfolio,
    methods: Methods,
    /// The relaxation's work in the next round.
    unit: u64,
    random: Rng,
}

impl Search {
    pub fn new(task: &Task, portfolio: Portfolio, work: &mut Work) -> Self {
        let relaxation = Relaxation::new(task, work);
        let (methods, unit) = (portfolio(task, &relaxation), FIRST_TURN * relaxation.batch_work());
        Self { relaxation, portfolio, methods, unit, random: Rng::with_seed(work.done()) }
    }

    /// Plays rounds until the record is settled, the observer calls a stop or `effort` is spent.
    pub fn run(&mut self, record: &mut Record, work: &mut Work, effort: u64) {
        let Self { relaxation, portfolio, methods, unit, random } = self;
        let end = work.done() + effort;
        while record.goes_on(work, end) {
            let tightened = work.done() + *unit;
            while record.goes_on(work, tightened) && !relaxation.has_converged(record.task) {
                relaxation.improve(record.task, work);
                record.raise_bound(relaxation.bound);
            }
            methods.retain_mut(|(weight, method)| {
                let (start, effort) = (work.done(), (*weight * *unit as f64) as u64);
                let (guide, portfolio) = (&*relaxation, *portfolio);
                let mut turn = Turn { guide, record, work, random, portfolio, start, effort };
                !turn.goes_on() || method.advance(&mut turn)
            });
            *unit *= 2;
        }
    }
}
