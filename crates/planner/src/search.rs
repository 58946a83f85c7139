//! The main loop. Each method takes a turn in every round, and the turns double in length, so the
//! one that suits the scenario never waits long.

use fastrand::Rng;

use crate::crew_sets::CrewSets;
use crate::days::Days;
use crate::exact::Exact;
use crate::greedy;
use crate::head_counts::HeadCounts;
use crate::record::Record;
use crate::relaxation::Relaxation;
use crate::repair::Repair;
use crate::rounding::round;
use crate::task::Task;
use crate::windows::improve_windows;
use crate::work::Work;

/// The first turn, in batches of the relaxation.
const FIRST_TURN: u64 = 3;
/// The steps in which a rounded draft's budget rises from the bound to the best cost so far.
const RAISES: u64 = 8;

/// The state of every method for one task.
pub(crate) struct Search {
    pub relaxation: Relaxation,
    days: Option<Days>,
    head_counts: Option<HeadCounts>,
    crew_sets: Option<CrewSets>,
    exact: Option<Exact>,
    /// The unit of work in the next round.
    turn: u64,
    random: Rng,
}

impl Search {
    pub fn new(task: &Task, work: &mut Work) -> Self {
        Self { days: Days::new(task), ..Self::undivided(task, work) }
    }

    /// A search that does not take the horizon apart.
    pub fn undivided(task: &Task, work: &mut Work) -> Self {
        let relaxation = Relaxation::new(task, work);
        Self {
            days: None,
            head_counts: HeadCounts::new(task),
            crew_sets: CrewSets::new(task),
            exact: Exact::new(&relaxation),
            turn: FIRST_TURN * relaxation.batch_work(),
            random: Rng::with_seed(work.done()),
            relaxation,
        }
    }

    /// Plays rounds until the record is settled, the observer calls a stop or `effort` is spent.
    pub fn run(&mut self, record: &mut Record, work: &mut Work, effort: u64) {
        let end = work.done() + effort;
        while record.goes_on(work, end) {
            self.play_round(record, work);
        }
    }

    fn play_round(&mut self, record: &mut Record, work: &mut Work) {
        let Self { relaxation, random, .. } = self;
        let (turn, cost_before) = (self.turn, record.to_beat);
        tighten(relaxation, record, work, turn);
        match &mut self.crew_sets {
            Some(crew_sets) => crew_sets.advance(relaxation, record, work, 8 * turn, random),
            None => round_and_repair(relaxation, record, work, turn / 2, random),
        }
        self.days.take_if(|days| !days.advance(relaxation, record, work, 24 * turn, random));
        if let Some(head_counts) = &mut self.head_counts {
            head_counts.advance(relaxation, record, work, 2 * turn, random);
        }
        improve_best(relaxation, record, work, turn / 2, random);
        if self.days.is_none() {
            improve_windows(record, work, 4 * turn, random);
        }
        if let Some(exact) = &mut self.exact {
            // Once the local search stops finding, what is left is mostly the proof.
            let turns =
                if record.to_beat < cost_before || self.crew_sets.is_some() { 2 } else { 6 };
            exact.advance(relaxation, record, work, turns * turn, random);
        }
        self.turn *= 2;
    }
}

/// Runs a new search, unless there is nothing to do.
pub(crate) fn run(record: &mut Record, work: &mut Work, effort: u64) {
    if record.goes_on(work, u64::MAX) {
        Search::new(record.task, work).run(record, work, effort);
    }
}

/// Raises the bound by solving the relaxation more closely.
fn tighten(relaxation: &mut Relaxation, record: &mut Record, work: &mut Work, effort: u64) {
    let end = work.done() + effort;
    while record.goes_on(work, end) && !relaxation.has_converged(record.task) {
        relaxation.improve(record.task, work);
        record.raise_bound(relaxation.bound);
    }
    record.raise_bound(relaxation.bound);
}

/// Rounds the fractional plan and repairs it, with a budget that starts at the bound and rises.
fn round_and_repair(
    relaxation: &Relaxation,
    record: &mut Record,
    work: &mut Work,
    effort: u64,
    random: &mut Rng,
) {
    let (task, start) = (record.task, work.done());
    if !record.goes_on(work, start + effort) {
        return;
    }
    let draft = round(task, relaxation.values(), random);
    // Wasteful but quick: it matters where the faults are too many to mend one by one.
    let completed = greedy::complete(task, draft.clone(), work);
    record.offer(&completed, work);
    let mut repair = Repair::guided(task, draft, relaxation, random.fork());
    let floor = record.bound.max(relaxation.cost(task) * (1.0 - 1e-4));
    for raise in 1..=RAISES {
        let ceiling = record.cutoff().min(2.0 * floor + 1.0);
        let budget = floor + (ceiling - floor) / f64::from(1 << (RAISES - raise));
        let budget = if raise == RAISES { f64::MAX } else { task.grid.above(budget) };
        repair.descend(budget, record, work, start + effort * raise / RAISES);
    }
}

/// Takes people out of the best draft and repairs it.
fn improve_best(
    relaxation: &Relaxation,
    record: &mut Record,
    work: &mut Work,
    effort: u64,
    random: &mut Rng,
) {
    let end = work.done() + effort;
    if record.goes_on(work, end) {
        let draft =
            record.best.clone().unwrap_or_else(|| round(record.task, relaxation.values(), random));
        Repair::guided(record.task, draft, relaxation, random.fork()).descend(
            f64::MAX,
            record,
            work,
            end,
        );
    }
}
