//! Among rotas of equal figures, a fairer one: local search by exchanging days between people.

use std::ops::Range;

use shiftline_model::{MINUTES_PER_DAY, Team};

use crate::search::draft::Draft;
use crate::search::line::span::keeps_rules;
use crate::search::problem::Problem;
use crate::search::problem::duty::Cell;
use crate::search::record::Record;
use crate::search::work::Work;
use crate::shares::contract_minutes;

/// What a change of start time from one day to the next counts for, beside the squares of the shares.
const START_CHANGE: f64 = 0.25;
/// Minutes off contract that count as much as one night.
const SHIFT_MINUTES: f64 = 480.0;

pub(in crate::search) struct Fairness<'a> {
    problem: &'a Problem,
    team: &'a Team,
    random: fastrand::Rng,
    /// The lines that the last turn ended with, and its tries since the last gain.
    last: (Vec<Vec<Cell>>, usize),
}

impl<'a> Fairness<'a> {
    pub fn new(problem: &'a Problem, team: &'a Team) -> Self {
        Self { problem, team, random: fastrand::Rng::with_seed(2), last: Default::default() }
    }

    /// Makes the best rota fairer, or better, for this much work, unless it has come to rest.
    pub fn improve(&mut self, record: &mut Record, work: &mut Work, effort: u64) {
        if record.is_rota() && !record.is_fair {
            let mut draft = record.best.clone();
            let is_at_rest = self.even_out(&mut draft, work, effort);
            record.replace(draft, is_at_rest);
        }
    }

    /// Tells whether it has come to rest.
    fn even_out(&mut self, draft: &mut Draft, work: &mut Work, effort: u64) -> bool {
        let (people, days) = (draft.lines.len(), self.problem.calendar.days);
        let mut burdens: Vec<f64> =
            (0..people).map(|it| self.burden(it, &draft.lines[it])).collect();
        let (end, patience) = (work.done() + effort, 2000 + 12 * people * people.min(20) * days);
        let mut idle = if draft.lines == self.last.0 { self.last.1 } else { 0 };
        while people > 0 && idle < patience && work.is_before(end) {
            let change = self.propose(draft);
            let after: Vec<f64> =
                change.iter().map(|(person, line)| self.burden(*person, line)).collect();
            let gain: f64 =
                change.iter().zip(&after).map(|(it, after)| burdens[it.0] - after).sum();
            work.spend(60 + 8 * days * change.len());
            idle += 1;
            // Level moves lead off plateaus, but people who have been told their days want them left alone.
            let least_gain = if self.problem.mend_from.is_some() { 1e-9 } else { -1e-9 };
            if !change.is_empty() && gain > least_gain && self.try_change(draft, &change, work) {
                change.iter().zip(after).for_each(|(it, after)| burdens[it.0] = after);
                idle = if gain > 1e-9 { 0 } else { idle };
            }
        }
        self.keep_published_breaks(draft, work);
        self.fill_posts_in_order(draft);
        self.last = (draft.lines.clone(), idle);
        people == 0 || idle >= patience
    }

    /// New lines for one or two people; none if the draw would change nothing.
    fn propose(&mut self, draft: &Draft) -> Vec<(usize, Vec<Cell>)> {
        let calendar = &self.problem.calendar;
        let [one, other] = [(); 2].map(|()| self.random.usize(..draft.lines.len()));
        let days = self.some_days();
        if one == other || self.random.u8(..8) == 0 {
            let (mut line, day) = (draft.lines[one].clone(), days.start);
            let duties = calendar.duties_in(day..day + 1);
            let duty = self.random.usize(duties.start..=duties.end);
            let breaks = calendar.duties[..duties.end].get(duty).map(|duty| duty.earliest_breaks());
            line[day] = breaks.map_or(Cell::OFF, |breaks| Cell { duty: duty as u32, breaks });
            if self.random.bool() {
                let freed = self.some_days().start;
                line[freed] = Cell::OFF;
            }
            return vec![(one, line)];
        }
        if days.clone().all(|day| draft.lines[one][day].duty == draft.lines[other][day].duty) {
            return Vec::new();
        }
        let (mut first, mut second) = (draft.lines[one].clone(), draft.lines[other].clone());
        // A second exchange can give back the hours that the first took.
        for days in [Some(days), self.random.bool().then(|| self.some_days())].into_iter().flatten()
        {
            first[days.clone()].swap_with_slice(&mut second[days]);
        }
        vec![(one, first), (other, second)]
    }

    /// Mostly a few days, and now and then a long stretch. Past days are left alone.
    fn some_days(&mut self) -> Range<usize> {
        let horizon = self.problem.calendar.days;
        let first = self.random.usize(self.problem.mend_from.unwrap_or(0)..horizon);
        let longest = [1, 3, 7, 14, horizon][self.random.usize(..5)];
        first..horizon.min(first + self.random.usize(1..=longest))
    }

    /// Makes the change if it keeps every rule and the figures get no worse.
    fn try_change(
        &self,
        draft: &mut Draft,
        change: &[(usize, Vec<Cell>)],
        work: &mut Work,
    ) -> bool {
        let problem = self.problem;
        let is_allowed = |(person, line): &(usize, Vec<Cell>)| {
            let worker = &problem.workers[*person];
            (worker.may_stay_empty() && !line.iter().any(Cell::is_work))
                || keeps_rules(&problem.calendar, worker, line)
        };
        work.spend(100 + 8 * problem.calendar.days);
        if !change.iter().all(is_allowed) {
            return false;
        }
        let before = draft.figures(problem);
        let old: Vec<_> = change.iter().map(|it| (it.0, draft.lines[it.0].clone())).collect();
        change.iter().for_each(|(person, line)| work.spend(draft.set(problem, *person, 0, line)));
        let is_worse = before.beats(&draft.figures(problem), problem);
        if is_worse {
            old.iter().for_each(|(person, line)| work.spend(draft.set(problem, *person, 0, line)));
        }
        !is_worse
    }

    /// The squares of a person's shares, with those of earlier rotas. Their sum over the team is
    /// least when the shares are even.
    fn burden(&self, person: usize, line: &[Cell]) -> f64 {
        let (calendar, person) = (&self.problem.calendar, &self.team.people[person]);
        let times = |cell: &Cell| calendar.duties.get(cell.duty as usize).map(|duty| &duty.times);
        let before = &person.share_before;
        let (mut nights, mut weekends, mut minutes, mut start_changes) =
            (before.nights, before.weekends, 0, 0);
        let mut last_start = None;
        for (day, cell) in line.iter().enumerate() {
            let duty = calendar.duties.get(cell.duty as usize);
            if let Some(duty) = duty {
                nights += u32::from(duty.is_night);
                weekends += u32::from(calendar.opens_weekend(day, last_start.is_some()));
                minutes += duty.times.paid;
                start_changes += u32::from(
                    last_start
                        .is_some_and(|last| last + MINUTES_PER_DAY as i32 != duty.times.start),
                );
            }
            last_start = duty.map(|duty| duty.times.start);
        }
        let is_granted = |wish: &shiftline_model::PersonalWish| {
            times(&line[wish.choice.day]).is_some_and(|it| wish.choice.matches(it)) == wish.want
        };
        let refused = before.refused_wishes
            + person.wishes.iter().filter(|wish| !is_granted(wish)).count() as u32;
        let contract = f64::from(contract_minutes(person));
        let over = (f64::from(minutes) - contract + before.minutes_over_contract) / SHIFT_MINUTES;
        let squares: f64 =
            [nights, weekends, refused].map(|share| f64::from(share).powi(2)).iter().sum();
        squares + over * over + START_CHANGE * f64::from(start_changes)
    }

    /// A moved break is no change, but is still better left where people expect it.
    fn keep_published_breaks(&self, draft: &mut Draft, work: &mut Work) {
        for _ in 0..2 {
            for (person, worker) in self.problem.workers.iter().enumerate() {
                for (day, published) in worker.published.iter().enumerate() {
                    let now = draft.lines[person][day];
                    if let Some(cell) = published.filter(|it| it.duty == now.duty && *it != now) {
                        let mut line = draft.lines[person].clone();
                        line[day] = cell;
                        self.try_change(draft, &[(person, line)], work);
                    }
                }
            }
        }
    }

    /// Of posts that are alike, the first ones are filled.
    fn fill_posts_in_order(&self, draft: &mut Draft) {
        let workers = &self.problem.workers;
        for post in 0..workers.len() {
            let is_filled_twin = |&other: &usize| {
                std::rc::Rc::ptr_eq(&workers[post], &workers[other]) && !draft.is_empty(other)
            };
            if let Some(other) =
                (post + 1..workers.len()).rfind(is_filled_twin).filter(|_| draft.is_empty(post))
            {
                let (empty, filled) = (draft.lines[post].clone(), draft.lines[other].clone());
                draft.set(self.problem, post, 0, &filled);
                draft.set(self.problem, other, 0, &empty);
            }
        }
    }
}
