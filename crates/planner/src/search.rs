//! The main loop. Each method takes a turn in every round, and the turns double in length, so the
//! one that suits the scenario never waits long.

use fastrand::Rng;

use crate::bounds::relaxation::Relaxation;
use crate::record::Record;
use crate::task::{Task, draft::Draft, part::Part};
use crate::tuning::{BATCHES_PER_PART, FIRST_TURN, HEAD_START};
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

    /// [`solve_part`], for a draft that beats the best.
    pub fn solve<'p>(&mut self, part: &'p Part, others: Draft) -> (Record<'p>, Relaxation) {
        let mut found = Record::new(&part.task, self.record.to_beat - others.cost);
        let relaxation =
            solve_part(part, &mut found, others, self.portfolio, self.record, self.work);
        (found, relaxation)
    }
}

/// Searches a part briefly, and records what is `found` in the `whole`, with `others` as they are.
pub(crate) fn solve_part(
    part: &Part,
    found: &mut Record,
    mut others: Draft,
    portfolio: Portfolio,
    whole: &mut Record,
    work: &mut Work,
) -> Relaxation {
    let mut search = Search::new(&part.task, portfolio, work);
    search.run(found, work, BATCHES_PER_PART * search.relaxation.batch_work());
    if let Some(better) = &found.best {
        part.put(better, &mut others.counts);
        whole.offer(&others, work);
    }
    search.relaxation
}

/// Runs a new search, unless there is nothing to do.
pub(crate) fn run(portfolio: Portfolio, record: &mut Record, work: &mut Work, effort: u64) {
    if record.goes_on(work, u64::MAX) {
        Search::new(record.task, portfolio, work).run(record, work, effort);
    }
}

/// The state of every method for one task.
pub(crate) struct Search {
    pub relaxation: Relaxation,
    portfolio: Portfolio,
    methods: Methods,
    /// The relaxation's work in the next round.
    unit: u64,
    /// What it may have instead in the first, since every method does better with good prices.
    head_start: u64,
    random: Rng,
}

impl Search {
    pub fn new(task: &Task, portfolio: Portfolio, work: &mut Work) -> Self {
        let relaxation = Relaxation::new(task, work);
        let (methods, unit) = (portfolio(task, &relaxation), FIRST_TURN * relaxation.batch_work());
        let head_start = (HEAD_START.0 * relaxation.batch_work()).min(HEAD_START.1);
        let head_start =
            work.limit.map_or(head_start, |(_, patience)| head_start.min(patience / 4));
        Self {
            relaxation,
            portfolio,
            methods,
            unit,
            head_start,
            random: Rng::with_seed(work.done()),
        }
    }

    /// Plays rounds until the record is settled, the observer calls a stop or `effort` is spent.
    pub fn run(&mut self, record: &mut Record, work: &mut Work, effort: u64) {
        let Self { relaxation, portfolio, methods, unit, head_start, random } = self;
        let (task, end) = (record.task, work.done() + effort);
        while record.goes_on(work, end) {
            let (start, longest) = (work.done(), std::mem::take(head_start).max(*unit));
            let length = |guide: &Relaxation| if guide.is_ready(task) { *unit } else { longest };
            while record.goes_on(work, start + length(relaxation))
                && !relaxation.has_converged(task)
            {
                relaxation.improve(task, work);
                record.raise_bound(relaxation.bound);
            }
            methods.retain_mut(|(weight, method)| {
                let (start, effort) = (work.done(), effort.min((*weight * *unit as f64) as u64));
                let (guide, portfolio) = (&*relaxation, *portfolio);
                let mut turn = Turn { guide, record, work, random, portfolio, start, effort };
                !turn.goes_on() || method.advance(&mut turn)
            });
            if *unit < effort {
                *unit *= 2;
            }
        }
    }
}
