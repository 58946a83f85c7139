//! What every method works with.

use std::ops::Range;
use std::rc::Rc;

use super::draft::Draft;
use super::line::multipliers::Multipliers;
use super::line::span::Span;
use super::pricing::Pricer;
use super::problem::Problem;
use super::work::Work;

pub(super) struct Toolkit<'a> {
    pub problem: &'a Problem,
    pub work: Work<'a>,
    pub random: fastrand::Rng,
    pub pricer: Pricer,
    /// For each person, learnt at the relaxation's prices.
    pub smooth_multipliers: Vec<Multipliers>,
    /// For each person, learnt at a draft's prices, which are all or nothing.
    pub sharp_multipliers: Vec<Multipliers>,
    whole_spans: Vec<Option<Rc<Span>>>,
}

impl<'a> Toolkit<'a> {
    pub fn new(problem: &'a Problem, work: Work<'a>) -> Self {
        let multipliers: Vec<_> =
            problem.workers.iter().map(|worker| Multipliers::new(worker)).collect();
        Self {
            problem,
            work,
            random: fastrand::Rng::with_seed(0),
            pricer: Pricer::new(problem),
            smooth_multipliers: multipliers.clone(),
            sharp_multipliers: multipliers,
            whole_spans: vec![None; problem.workers.len()],
        }
    }

    /// All the days of a person's line.
    pub fn whole_span(&mut self, person: usize) -> Rc<Span> {
        let Problem { workers, calendar, .. } = self.problem;
        let twin = workers.iter().position(|it| Rc::ptr_eq(it, &workers[person])).unwrap_or(person);
        let table = &mut self.pricer.lines.table;
        let make = || Rc::new(Span::whole(calendar, &workers[twin], table, &mut self.work));
        self.whole_spans[twin].get_or_insert_with(make).clone()
    }

    /// Everyone, over the whole horizon.
    pub fn whole_spans(&mut self) -> Vec<(usize, Rc<Span>)> {
        (0..self.problem.workers.len()).map(|person| (person, self.whole_span(person))).collect()
    }

    /// Some days of a person's line in a draft, if they can change by themselves.
    pub fn span(&mut self, draft: &Draft, person: usize, days: Range<usize>) -> Option<Rc<Span>> {
        let Problem { workers, calendar, .. } = self.problem;
        if days.len() == calendar.days {
            return Some(self.whole_span(person));
        }
        let (table, line) = (&mut self.pricer.lines.table, &draft.lines[person]);
        Span::within((calendar, &workers[person]), line, days, table, &mut self.work).map(Rc::new)
    }

    /// About this many days around one, without parting a Saturday from its Sunday.
    pub fn days_around(&mut self, day: usize, length: usize) -> Range<usize> {
        let calendar = &self.problem.calendar;
        let length = length.clamp(1, calendar.days);
        let first = day.saturating_sub(self.random.usize(..length)).min(calendar.days - length);
        let is_sunday = |day: usize| usize::from(day > 0 && calendar.weekday.get(day) == Some(&6));
        first - is_sunday(first)..first + length + is_sunday(first + length)
    }
}
