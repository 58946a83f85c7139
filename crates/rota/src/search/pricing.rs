//! From prices on rows to a person's cheapest line, breaks included.

use std::ops::{Range, RangeInclusive};

use super::goal::Weights;
use super::line::multipliers::Multipliers;
use super::line::span::Span;
use super::line::{LineSearch, Request};
use super::problem::Problem;
use super::problem::duty::{Activity, Breaks, Cell, Duty, OFF};
use super::problem::worker::{NO_SLOT, Worker};
use super::tuning::Effort;
use super::work::Work;

/// What a branch of the search rules out for one person.
#[derive(Clone, Default)]
pub(super) struct Bans {
    pub duties: Vec<u32>,
    pub days_off: Vec<usize>,
    /// A duty, one of its breaks, and the starts that it is held to.
    pub breaks: Vec<(u32, usize, RangeInclusive<u32>)>,
}

impl Bans {
    pub fn are_none(&self) -> bool {
        self.duties.is_empty() && self.days_off.is_empty() && self.breaks.is_empty()
    }

    /// The starts that are left to a break of the duty with this index.
    pub fn starts(&self, duty: &Duty, index: u32, pause: usize) -> RangeInclusive<u32> {
        let held = self.breaks.iter().rfind(|it| it.0 == index && it.1 == pause);
        held.map_or(&duty.pauses[pause].starts, |it| &it.2).clone()
    }

    /// Whether a whole line keeps them.
    pub fn allow(&self, line: &[Cell]) -> bool {
        let keeps_breaks = |cell: &Cell| {
            self.breaks.iter().all(|(duty, pause, starts)| {
                *duty != cell.duty || starts.contains(&cell.breaks[*pause])
            })
        };
        self.days_off.iter().all(|&day| line[day].is_work())
            && line.iter().all(|cell| !self.duties.contains(&cell.duty) && keeps_breaks(cell))
    }
}

/// Whose line is sought, and what it is worth.
pub(super) struct Order<'a, R, D> {
    pub person: usize,
    pub span: &'a Span,
    pub bans: &'a Bans,
    pub weights: &'a Weights,
    /// What one person in a row is worth.
    pub row_price: R,
    /// What a duty costs besides; infinite to rule it out.
    pub surcharge: D,
    /// Only lines that cost less, net of their worth, are of use.
    pub below: f64,
    pub effort: Effort,
}

pub(super) struct Priced {
    /// The span's days, if a line of use was found.
    pub cells: Option<Vec<Cell>>,
    /// No line costs less, net of its worth.
    pub bound: f64,
}

/// What a span's days cost, before any prices.
pub(super) fn own_cost(worker: &Worker, span: &Span, weights: &Weights, cells: &[Cell]) -> f64 {
    let days = || span.days.clone().zip(cells);
    let changes = days().filter(|(day, cell)| worker.is_change(*day, cell.duty)).count();
    let is_empty = span.may_stay_empty && !cells.iter().any(Cell::is_work);
    let score = || days().map(|(day, cell)| worker.score(day, cell.duty)).sum::<f64>();
    let score = if is_empty { 0.0 } else { span.filling_cost + score() };
    weights.changes * changes as f64 + weights.score * score
}

/// Working space, kept between calls.
pub(super) struct Pricer {
    pub lines: LineSearch,
    duty_prices: Vec<f64>,
    off_prices: Vec<f64>,
    worth: StepWorth,
}

impl Pricer {
    pub fn new(problem: &Problem) -> Self {
        Self {
            lines: LineSearch::new(),
            duty_prices: vec![0.0; problem.calendar.duties.len()],
            off_prices: vec![0.0; problem.calendar.days],
            worth: StepWorth::default(),
        }
    }

    pub fn cheapest(
        &mut self,
        problem: &Problem,
        order: &Order<impl Fn(usize) -> f64, impl Fn(usize) -> f64>,
        multipliers: &mut Multipliers,
        work: &mut Work,
    ) -> Priced {
        let Order { span, weights, bans, effort, .. } = *order;
        let (calendar, worker) = (&problem.calendar, &*problem.workers[order.person]);
        self.set_prices(problem, order, work);
        let mut priced = Priced { cells: None, bound: order.below };
        if span.may_stay_empty && bans.days_off.is_empty() {
            let cells = vec![Cell::OFF; span.days.len()];
            let cost = own_cost(worker, span, weights, &cells);
            if cost < order.below {
                priced = Priced { cells: Some(cells), bound: cost };
            }
        }
        let filling = weights.score * span.filling_cost;
        let (duty_prices, off_prices, below) =
            (&self.duty_prices[..], &self.off_prices[..], priced.bound - filling);
        let request = Request { calendar, worker, span, duty_prices, off_prices, below, effort };
        let outcome = self.lines.cheapest(&request, multipliers, work);
        if outcome.bound < below {
            priced.bound = outcome.bound + filling;
        }
        if let Some((_, duties)) = outcome.line {
            let cell = |duty: u32| match duty {
                OFF => Cell::OFF,
                _ => Cell { duty, breaks: self.worth.best(problem, worker, bans, duty).1 },
            };
            priced.cells = Some(duties.into_iter().map(cell).collect());
        }
        priced
    }

    /// Gives each of some duties of one day its best breaks, and what it is then worth.
    pub fn appraise(
        &mut self,
        problem: &Problem,
        (person, day): (usize, usize),
        row_price: impl Fn(usize) -> f64,
        choices: &mut [(f64, Cell)],
        work: &mut Work,
    ) {
        let (worker, bans) = (&*problem.workers[person], Bans::default());
        let mut visits = 2 * self.worth.add_up(problem, worker, &(day..day + 1), &row_price);
        for (worth, cell) in choices.iter_mut().filter(|(_, cell)| cell.is_work()) {
            (*worth, cell.breaks) = self.worth.best(problem, worker, &bans, cell.duty);
            *worth += entries_worth(problem, worker, cell.duty as usize, &row_price);
            visits += problem.calendar.duties[cell.duty as usize].effort;
        }
        work.spend(6 * visits);
    }

    fn set_prices(
        &mut self,
        problem: &Problem,
        order: &Order<impl Fn(usize) -> f64, impl Fn(usize) -> f64>,
        work: &mut Work,
    ) {
        let Order { span, weights, bans, .. } = *order;
        let (calendar, worker) = (&problem.calendar, &*problem.workers[order.person]);
        let has_layers = !problem.rows.layers.is_empty();
        let mut visits = self.worth.add_up(problem, worker, &span.days, &order.row_price);
        let own = |day: usize, duty: u32| {
            weights.score * worker.score(day, duty)
                + weights.changes * f64::from(worker.is_change(day, duty))
        };
        for day in span.days.clone() {
            self.off_prices[day] = own(day, OFF);
            for duty in calendar.duties_in(day..day + 1).filter(|&it| worker.slot_of[it] != NO_SLOT)
            {
                let mut price = own(day, duty as u32) + (order.surcharge)(duty);
                price -= entries_worth(problem, worker, duty, &order.row_price);
                if has_layers {
                    price -= self.worth.best(problem, worker, bans, duty as u32).0;
                    visits += calendar.duties[duty].effort;
                }
                self.duty_prices[duty] = price;
                visits += 1;
            }
        }
        bans.duties.iter().for_each(|&duty| self.duty_prices[duty as usize] = f64::INFINITY);
        bans.days_off.iter().for_each(|&day| self.off_prices[day] = f64::INFINITY);
        work.spend(6 * visits);
    }
}

/// What a duty is worth in the rows that it is in whatever its breaks.
fn entries_worth(
    problem: &Problem,
    worker: &Worker,
    duty: usize,
    price: impl Fn(usize) -> f64,
) -> f64 {
    let own = problem.rows.entries[duty]
        .iter()
        .filter(|it| it.skill.is_none_or(|skill| worker.skills[skill]));
    own.map(|entry| entry.weight * price(entry.row as usize)).sum()
}

/// Running totals of what a person is worth in each step, for each thing that they may be doing.
#[derive(Default)]
struct StepWorth {
    first_step: i32,
    /// Indexed by step, and then by activity.
    before: Vec<[f64; 3]>,
}

impl StepWorth {
    /// Tells how many rows it read.
    fn add_up(
        &mut self,
        problem: &Problem,
        worker: &Worker,
        days: &Range<usize>,
        price: impl Fn(usize) -> f64,
    ) -> usize {
        let rows = &problem.rows;
        if rows.layers.is_empty() {
            return 0;
        }
        let steps = problem.calendar.steps_of(days.clone());
        self.first_step = steps.start;
        self.before.clear();
        self.before.resize(steps.len() + 1, [0.0; 3]);
        let mut visits = steps.len() / 2;
        for layer in
            rows.layers.iter().filter(|it| it.skill.is_none_or(|skill| worker.skills[skill]))
        {
            let counts = [Activity::OnDuty, Activity::OnBreak, Activity::HandingOver]
                .map(|activity| f64::from(layer.activities.contains(&activity)));
            for (worth, step) in self.before[1..].iter_mut().zip(steps.clone()) {
                let price =
                    rows.within_horizon(step).map_or(0.0, |step| price(layer.first_row + step));
                *worth = std::array::from_fn(|activity| worth[activity] + counts[activity] * price);
            }
            visits += steps.len() / 2;
        }
        let mut total = [0.0; 3];
        for worth in &mut self.before {
            total = std::array::from_fn(|activity| total[activity] + worth[activity]);
            *worth = total;
        }
        visits
    }

    /// The most that a duty is worth in the layers, and the breaks that make it so.
    fn best(&self, problem: &Problem, worker: &Worker, bans: &Bans, index: u32) -> (f64, Breaks) {
        let duty = &problem.calendar.duties[index as usize];
        let published =
            worker.published.get(duty.day).copied().flatten().filter(|it| it.duty == index);
        if problem.rows.layers.is_empty() {
            return (0.0, published.map_or_else(|| duty.earliest_breaks(), |cell| cell.breaks));
        }
        let before =
            &self.before[(duty.start - self.first_step) as usize..][..=duty.length as usize];
        let worth = |activity: Activity, from: u32, to: u32| {
            before[to as usize][activity as usize] - before[from as usize][activity as usize]
        };
        let unbroken = worth(Activity::OnDuty, 0, duty.until_handover)
            + worth(Activity::HandingOver, duty.until_handover, duty.length);
        let starts = |pause: usize| match published.filter(|_| duty.day < worker.past_days) {
            Some(past) => past.breaks[pause]..=past.breaks[pause],
            None => bans.starts(duty, index, pause),
        };
        let loss = |pause: usize, at: u32| {
            let (end, off_site) = (at + duty.pauses[pause].length, duty.pauses[pause].off_site);
            worth(Activity::OnDuty, at, end)
                - if off_site { 0.0 } else { worth(Activity::OnBreak, at, end) }
        };
        let (least_loss, breaks) = cheapest_breaks(duty, starts, loss);
        (unbroken - least_loss, breaks)
    }
}

/// The starts, one for each break, with the least total loss; infinite if none keep the gaps.
fn cheapest_breaks(
    duty: &Duty,
    starts: impl Fn(usize) -> RangeInclusive<u32>,
    loss: impl Fn(usize, u32) -> f64,
) -> (f64, Breaks) {
    let follows = |pause: usize, before: u32, at: u32| {
        at.checked_sub(before + duty.pauses[pause - 1].length)
            .is_some_and(|gap| duty.gaps.contains(&gap))
    };
    let (mut total, mut breaks, mut keeps_gaps) = (0.0, Breaks::default(), true);
    for pause in 0..duty.pauses.len() {
        let (mut least, starts) = (f64::INFINITY, starts(pause));
        for at in *starts.start()..*starts.end() + 1 {
            let loss = loss(pause, at);
            if loss < least {
                (least, breaks[pause]) = (loss, at);
            }
        }
        total += least;
        keeps_gaps &= pause == 0 || follows(pause, breaks[pause - 1], breaks[pause]);
    }
    if keeps_gaps {
        return (total, breaks);
    }
    // Each break's own best start clashes with a neighbour's, so choose them in sequence.
    let mut ways = vec![(0.0, Breaks::default())];
    let least = |a: &(f64, Breaks), b: &(f64, Breaks)| a.0.total_cmp(&b.0);
    for pause in 0..duty.pauses.len() {
        let extended = starts(pause).filter_map(|at| {
            let in_reach =
                ways.iter().filter(|way| pause == 0 || follows(pause, way.1[pause - 1], at));
            let (so_far, mut breaks) = *in_reach.min_by(|a, b| least(a, b))?;
            breaks[pause] = at;
            Some((so_far + loss(pause, at), breaks))
        });
        ways = extended.collect();
    }
    ways.into_iter().min_by(least).unwrap_or((f64::INFINITY, breaks))
}
