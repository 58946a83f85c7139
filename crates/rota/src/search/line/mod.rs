//! One person's cheapest line at given prices: a resource-constrained shortest path over days.
//!
//! The `automaton` holds the rules on sequences, and the `table` finds shortest paths through it,
//! with `multipliers` in place of the `budget`s. The `beam` then finds a line that keeps those too.

pub(super) mod automaton;
mod beam;
pub(super) mod budget;
pub(super) mod multipliers;
pub(super) mod span;
pub(super) mod table;
#[cfg(test)]
mod tests;

use automaton::{DAY_OFF, DEAD};
use beam::{Beam, Question};
use budget::Budgets;
use multipliers::Multipliers;
use span::Span;
use table::Table;

use super::problem::Calendar;
use super::problem::duty::OFF;
use super::problem::worker::{NO_SLOT, Slot, Worker};
use super::tuning::{self, Effort};
use super::work::Work;

/// One way to spend a day: the cheapest duty of a slot, or the day off.
#[derive(Clone, Copy)]
struct Move {
    slot: Slot,
    duty: u32,
    price: f64,
    /// With what the multipliers add.
    relaxed_price: f64,
}

/// The moves of each day of a span.
#[derive(Default)]
struct Moves {
    all: Vec<Move>,
    starts: Vec<usize>,
}

impl Moves {
    fn on(&self, offset: usize) -> &[Move] {
        &self.all[self.starts[offset]..self.starts[offset + 1]]
    }
}

/// Whose line is sought, over which days, at what prices. An infinite price rules a choice out.
pub(super) struct Request<'a> {
    pub calendar: &'a Calendar,
    pub worker: &'a Worker,
    pub span: &'a Span,
    /// For each duty; only those of the span are read.
    pub duty_prices: &'a [f64],
    /// For each day.
    pub off_prices: &'a [f64],
    /// Only lines that cost less are of use.
    pub below: f64,
    pub effort: Effort,
}

pub(super) struct Outcome {
    /// The cost and the duties of the cheapest line found, if it is of use.
    pub line: Option<(f64, Vec<u32>)>,
    /// No line costs less. It is at most the request's `below`.
    pub bound: f64,
}

/// Working space, kept between calls.
pub(super) struct LineSearch {
    pub table: Table,
    beam: Beam,
    moves: Moves,
    /// For each day and letter, the least relaxed price.
    letter_prices: Vec<f64>,
    /// For each slot, its index into the moves.
    move_of_slot: Vec<usize>,
    random: fastrand::Rng,
}

impl LineSearch {
    pub fn new() -> Self {
        Self {
            table: Table::default(),
            beam: Beam::default(),
            moves: Moves::default(),
            letter_prices: Vec::new(),
            move_of_slot: Vec::new(),
            random: fastrand::Rng::with_seed(1),
        }
    }

    pub fn cheapest(
        &mut self,
        request: &Request,
        multipliers: &mut Multipliers,
        work: &mut Work,
    ) -> Outcome {
        self.gather_moves(request, work);
        let mut outcome = Outcome { line: None, bound: f64::NEG_INFINITY };
        for _ in 0..request.effort.rounds {
            let below = outcome.line.as_ref().map_or(request.below, |line| line.0);
            let Outcome { line, bound } =
                self.round(&Request { below, ..*request }, multipliers, work);
            outcome = Outcome { line: line.or(outcome.line), bound: bound.max(outcome.bound) };
            let best = outcome.line.as_ref().map_or(request.below, |line| line.0);
            outcome.bound = outcome.bound.min(best);
            if outcome.bound >= best - tuning::DUST * best.abs().min(1e12) || work.is_stopped() {
                break;
            }
        }
        outcome
    }

    /// One search at the present multipliers, which then take a step.
    fn round(
        &mut self,
        request: &Request,
        multipliers: &mut Multipliers,
        work: &mut Work,
    ) -> Outcome {
        let Request { calendar, worker, span, effort, .. } = *request;
        let weeks = calendar.week_of[span.days.start]..calendar.week_of[span.days.end - 1] + 1;
        let worth = self.relax_prices(request, multipliers, work);
        let (origins, mut bound) = self.origins(request, multipliers.origin, worth, work);
        let (mut line, mut below, mut relaxed) = (None, request.below, None);
        for (rank, &(least, origin)) in origins.iter().enumerate() {
            if least >= below || rank >= effort.origins {
                bound = bound.min(least);
                break;
            }
            let least = self.fill_for(request, origin, work) - worth;
            if least >= below {
                continue;
            }
            if relaxed.is_none() {
                relaxed = self.relaxed_line(request, origin).map(|(_, left)| (least, left));
            }
            let (moves, table, width) = (&self.moves, &self.table, effort.width);
            // Multipliers that are a little off let a narrow beam drift far from the contract's hours.
            let is_steered = width < tuning::WIDE_BEAM && span.reach.is_some();
            let steering = if is_steered { tuning::STEERING * self.typical_price() } else { 0.0 };
            let question = Question {
                calendar,
                worker,
                span,
                moves,
                table,
                multipliers,
                origin,
                below,
                width,
                steering,
            };
            let (found, least_dropped) = self.beam.search(&question, work);
            bound = bound.min(least_dropped.max(least));
            if let Some(found) = found {
                (below, multipliers.origin, line) = (found.0, origin, Some(found));
            }
        }
        if let Some((least, left)) = relaxed {
            let gap = if below.is_finite() { below - least } else { self.typical_price() * 4.0 };
            multipliers.learn(&left, weeks, gap);
        }
        Outcome { line, bound: bound.min(below) }
    }

    fn gather_moves(&mut self, request: &Request, work: &mut Work) {
        let Request { calendar, worker, span, .. } = *request;
        let Moves { all, starts } = &mut self.moves;
        all.clear();
        starts.clear();
        self.move_of_slot.clear();
        self.move_of_slot.resize(worker.slots.len(), usize::MAX);
        for day in span.days.clone() {
            let first = all.len();
            starts.push(first);
            let price = request.off_prices[day];
            if !worker.must_work[day] && price < f64::INFINITY {
                let slot = Slot { letter: DAY_OFF, minutes: 0, counter: None };
                all.push(Move { slot, duty: OFF, price, relaxed_price: price });
            }
            for duty in calendar.duties_in(day..day + 1) {
                let (slot, price) = (worker.slot_of[duty], request.duty_prices[duty]);
                if slot == NO_SLOT || price == f64::INFINITY {
                    continue;
                }
                let step = Move {
                    slot: worker.slots[slot as usize],
                    duty: duty as u32,
                    price,
                    relaxed_price: price,
                };
                let index = &mut self.move_of_slot[slot as usize];
                if !(first..all.len()).contains(index) {
                    *index = all.len();
                    all.push(step);
                } else if price < all[*index].price {
                    all[*index] = step;
                }
            }
        }
        starts.push(all.len());
        work.spend(5 * calendar.duties_in(span.days.clone()).len());
    }

    /// Adds the multipliers to the prices, and tells what their limits are worth.
    fn relax_prices(
        &mut self,
        request: &Request,
        multipliers: &Multipliers,
        work: &mut Work,
    ) -> f64 {
        let Request { calendar, worker, span, .. } = *request;
        let (letters, mut worth) = (worker.automaton.letters, multipliers.worth(&span.budgets));
        self.letter_prices.clear();
        self.letter_prices.resize(span.days.len() * letters, f64::INFINITY);
        for (offset, day) in span.days.clone().enumerate() {
            let week = calendar.week_of[day];
            if offset == 0 || calendar.weekday[day] == 0 {
                worth += multipliers.week_worth(&span.budgets, week);
            }
            for step in
                &mut self.moves.all[self.moves.starts[offset]..self.moves.starts[offset + 1]]
            {
                if step.duty != OFF {
                    step.relaxed_price = step.price + multipliers.surcharge(week, &step.slot);
                }
                let least = &mut self.letter_prices[offset * letters + step.slot.letter];
                *least = if step.relaxed_price < *least { step.relaxed_price } else { *least };
            }
        }
        work.spend(300 + 8 * self.moves.all.len());
        worth
    }

    /// The states to start from, each with a bound, lowest first; and a bound for those left out.
    fn origins(
        &mut self,
        request: &Request,
        last: usize,
        worth: f64,
        work: &mut Work,
    ) -> (Vec<(f64, usize)>, f64) {
        let Request { calendar, worker, span, .. } = *request;
        if let Some(origin) = span.origin {
            return (vec![(f64::NEG_INFINITY, origin)], f64::INFINITY);
        }
        // A line that need not end as it began is a relaxation of them all.
        let before = work.done();
        self.table.fill(
            (calendar, &worker.automaton),
            span,
            &self.letter_prices,
            &span.may_end_in,
            false,
            work,
        );
        let Effort { origin_work, origins: wanted, .. } = request.effort;
        let affordable = wanted.min(2).max((origin_work / (work.done() - before).max(1)) as usize);
        let open = |state| (self.table.at(0, state, span.weekends.most_at(0)) - worth, state);
        let mut origins: Vec<(f64, usize)> = (0..worker.automaton.states.len()).map(open).collect();
        origins.retain(|&(least, _)| least < request.below);
        let mut bound = f64::INFINITY;
        if origins.len() > affordable {
            let natural = self.relaxed_line(request, last).map(|(end, _)| end);
            self.random.shuffle(&mut origins);
            // The likeliest are where a line would end by itself, and where the last one began.
            origins.sort_by_key(|&(_, state)| (Some(state) != natural, state != last));
            bound = origins.drain(affordable..).map(|(least, _)| least).fold(bound, f64::min);
        }
        let must_choose = origins.len() > wanted.min(2);
        for (least, origin) in &mut origins {
            if must_choose && !work.is_stopped() {
                *least = self.fill_for(request, *origin, work) - worth;
            }
        }
        origins.sort_by(|a, b| a.0.total_cmp(&b.0));
        (origins, bound)
    }

    /// Fills the table for lines from this state, and tells the least relaxed cost of one.
    fn fill_for(&mut self, request: &Request, origin: usize, work: &mut Work) -> f64 {
        let Request { calendar, worker, span, .. } = *request;
        let automaton = &*worker.automaton;
        let closing: Vec<bool>;
        let ends = if span.origin.is_some() {
            &span.may_end_in
        } else {
            closing =
                (0..automaton.states.len()).map(|it| automaton.may_stand_for(it, origin)).collect();
            &closing
        };
        self.table.fill((calendar, automaton), span, &self.letter_prices, ends, false, work);
        self.table.at(0, origin, span.weekends.most_at(0))
    }

    /// The table's own best line: the state that it ends in, and what it leaves of the budgets.
    fn relaxed_line(&self, request: &Request, mut state: usize) -> Option<(usize, Budgets)> {
        let Request { calendar, worker, span, .. } = *request;
        let (mut left, mut weekends) = (span.budgets.clone(), span.weekends.most_at(0));
        for (offset, day) in span.days.clone().enumerate() {
            let is_working = worker.automaton.states[state].is_working;
            let spends = span.weekends.is_limited && calendar.opens_weekend(day, is_working);
            let (mut least, mut best) = (f64::INFINITY, None);
            for step in self.moves.on(offset) {
                let next = worker.automaton.next(state, step.slot.letter);
                let after = weekends.checked_sub(usize::from(spends && step.duty != OFF));
                let Some(after) = after.filter(|_| next != DEAD) else { continue };
                let after = after.min(span.weekends.most_at(offset + 1));
                let value = step.relaxed_price + self.table.at(offset + 1, next as usize, after);
                if value < least {
                    (least, best) = (value, Some((step, next as usize, after)));
                }
            }
            let step;
            (step, state, weekends) = best?;
            if step.duty != OFF {
                left.spend(calendar.week_of[day], &step.slot);
            }
        }
        Some((state, left))
    }

    /// The mean size of the prices.
    fn typical_price(&self) -> f64 {
        let sizes: f64 = self.moves.all.iter().map(|step| step.relaxed_price.abs()).sum();
        (sizes / self.moves.all.len() as f64).max(1e-3)
    }
}
