//! Internal. The search for the best rota; see `docs/rota-solver.md`.
//!
//! A scenario becomes a `problem`. The `methods` take `turns` at it, all of them built on `pricing`
//! one person's best `line`, and the `record` keeps the best that they find and prove.

mod bound;
mod draft;
mod goal;
mod line;
mod methods;
mod pricing;
mod problem;
mod record;
mod relaxation;
mod toolkit;
mod tuning;
mod turns;
mod work;

use shiftline_model::{Booking, Person, Scenario, Team};

use goal::{Goal, Weights};
use line::LineSearch;
use line::span::Span;
use methods::first::{self, NoLine};
use problem::worker::{Shared, Worker};
use problem::{Calendar, Problem};
use record::Record;
use toolkit::Toolkit;
use turns::Search;
use work::Work;

/// A rota, not yet recounted.
pub struct Found {
    pub bookings: Vec<Booking>,
    /// No rota with this shortage or less scores less.
    pub lower_bound: f64,
    pub is_optimal: bool,
}

/// How a search ended.
pub enum Ending {
    Rota(Found),
    /// It is proven that this person's own rules conflict.
    NoLine {
        person: usize,
    },
    /// It is proven that no rota keeps the scenario's limits.
    LimitsConflict,
    Unknown,
}

/// The best rota found before `should_stop` says so. `on_found` hears of better ones on the way.
pub fn run(
    scenario: &Scenario,
    should_stop: &mut dyn FnMut() -> bool,
    on_found: &mut dyn FnMut(Found),
) -> Ending {
    let mut work = Work::new(should_stop);
    let Some(team) = scenario.team() else { return Ending::Unknown };
    let Some(problem) = &Problem::new(scenario, team, &mut work) else { return Ending::Unknown };
    let (mut kit, weights) = (Toolkit::new(problem, work), Weights::guiding(problem));
    let mut record = match first::draft(&mut kit, &weights) {
        Ok(draft) => Record::new(problem, draft),
        Err((person, NoLine::Proven)) => return Ending::NoLine { person },
        Err((_, NoLine::Unsure)) => return Ending::Unknown,
    };
    let quiet = tuning::LEAST_QUIET
        .max(tuning::QUIET_PER_DAY * (team.people.len() * problem.calendar.days) as u64);
    let mut next_report = 0;
    let mut report = |record: &mut Record, work_done: u64| {
        if record.has_news && record.is_rota() && work_done >= next_report {
            (record.has_news, next_report) = (false, work_done + quiet);
            on_found(found(scenario, team, problem, record));
        }
    };
    report(&mut record, 0);
    let mut search = Search::new(kit, team, record, weights);
    loop {
        let work_done = search.work_done();
        report(&mut search.record, work_done);
        if !search.advance() {
            break;
        }
    }
    match search.finish() {
        record if record.is_rota() => Ending::Rota(found(scenario, team, problem, &record)),
        record if record.open_goal().is_none() => Ending::LimitsConflict,
        _ => Ending::Unknown,
    }
}

/// Whether some line keeps all of a person's rules; `None` if a short search cannot tell.
pub fn has_line(scenario: &Scenario, person: &Person) -> Option<bool> {
    let calendar = Calendar::new(scenario);
    let worker = Worker::new(scenario, &calendar, person, &mut Shared::default())?;
    let mut questions = 0;
    let mut has_had_enough = || {
        questions += 1;
        questions > tuning::QUESTIONS_FOR_ONE_LINE
    };
    let (mut search, mut work) = (LineSearch::new(), Work::new(&mut has_had_enough));
    let span = Span::whole(&calendar, &worker, &mut search.table, &mut work);
    match first::any_line((&calendar, &worker), &span, &mut search, &mut work) {
        Ok(_) => Some(true),
        Err(NoLine::Proven) => Some(false),
        Err(NoLine::Unsure) => None,
    }
}

fn found(scenario: &Scenario, team: &Team, problem: &Problem, record: &Record) -> Found {
    let mut bookings = Vec::new();
    for (person, line) in team.people.iter().zip(&record.best.lines) {
        for cell in line.iter().filter(|cell| cell.is_work()) {
            let duty = &problem.calendar.duties[cell.duty as usize];
            let breaks =
                cell.breaks[..duty.pauses.len()].iter().map(|at| at * scenario.step_minutes());
            let mut booking = scenario.booking(duty.crew, breaks.collect());
            booking.person = Some(person.name.clone());
            bookings.push(booking);
        }
    }
    let is_priced = problem.short_cost > 0.0 || problem.spare_cost > 0.0;
    Found {
        bookings,
        // A mend's bound speaks only of rotas with as few changes.
        lower_bound: if problem.mend_from.is_some() { 0.0 } else { record.bound(Goal::Score) },
        is_optimal: record.open_goal().is_none() && !(problem.has_lowered_needs && is_priced),
    }
}
