//! The days of one person's line that a search may change, and what the other days leave for them.

use std::ops::Range;

use super::automaton::{Automaton, DAY_OFF, DEAD};
use super::budget::{Budgets, UNLIMITED};
use super::table::{Table, WeekendsLeft};
use crate::search::problem::Calendar;
use crate::search::problem::duty::Cell;
use crate::search::problem::worker::Worker;
use crate::search::work::Work;

pub(in crate::search) struct Span {
    pub days: Range<usize>,
    /// The state before its first day; `None` for the whole of a cyclic line, which may start in any.
    pub origin: Option<usize>,
    /// For each state, whether the days after the span can follow it.
    pub may_end_in: Vec<bool>,
    pub budgets: Budgets,
    pub weekends: WeekendsLeft,
    /// Whether a span with no shift leaves the post empty.
    pub may_stay_empty: bool,
    /// What the score gains besides the span's own days if the post does not stay empty.
    pub filling_cost: f64,
    /// The most minutes that can still be worked in all, if there is a minimum to reach.
    pub reach: Option<Reach>,
    /// The same, until the end of the week.
    pub week_reach: Option<Reach>,
}

/// Minutes for each day, run and number of weekends left.
pub(in crate::search) struct Reach {
    minutes: Vec<i32>,
    runs: usize,
    width: usize,
}

impl Reach {
    pub fn at(&self, offset: usize, run: usize, weekends: usize) -> i32 {
        self.minutes[(offset * self.runs + run) * self.width + weekends]
    }
}

impl Span {
    /// The whole horizon.
    pub fn whole(calendar: &Calendar, worker: &Worker, table: &mut Table, work: &mut Work) -> Self {
        let (automaton, days) = (&worker.automaton, 0..calendar.days);
        let span = Self {
            origin: (!calendar.is_cyclic).then_some(automaton.first),
            may_end_in: vec![true; automaton.states.len()],
            budgets: worker.budgets.clone(),
            weekends: WeekendsLeft::new(calendar, days.clone(), worker.budgets.weekends),
            may_stay_empty: worker.may_stay_empty(),
            filling_cost: worker.hire_cost.unwrap_or(0.0),
            reach: None,
            week_reach: None,
            days,
        };
        span.with_reach(calendar, worker, table, work)
    }

    /// Some days of a line, which do not part a Saturday from its Sunday. `None` if the line
    /// does not keep the person's rules, as that of an empty post need not.
    pub fn within(
        (calendar, worker): (&Calendar, &Worker),
        line: &[Cell],
        days: Range<usize>,
        table: &mut Table,
        work: &mut Work,
    ) -> Option<Self> {
        let automaton = &worker.automaton;
        work.spend(30 * line.len() + 20 * automaton.states.len());
        let states = walk(calendar, worker, line)?;
        let last = calendar.is_cyclic.then_some(states[0]);
        let may_end_in = |mut state: usize| {
            for day in days.end..calendar.days {
                if state == states[day] {
                    return true;
                }
                match letter(worker, &line[day]).map(|it| automaton.next(state, it)) {
                    None | Some(DEAD) => return false,
                    Some(next) => state = next as usize,
                }
            }
            last.is_none_or(|origin| automaton.may_stand_for(state, origin))
        };
        let outside = (0..days.start).chain(days.end..calendar.days);
        let budgets = left_after(calendar, worker, line, outside.clone());
        let wishes_outside: f64 = outside.clone().map(|day| worker.off_score[day]).sum();
        let span = Self {
            filling_cost: worker.hire_cost.map_or(0.0, |cost| cost + wishes_outside),
            origin: Some(states[days.start]),
            may_end_in: (0..automaton.states.len()).map(may_end_in).collect(),
            weekends: WeekendsLeft::new(calendar, days.clone(), budgets.weekends),
            budgets,
            may_stay_empty: worker.may_stay_empty()
                && outside.clone().all(|day| !line[day].is_work()),
            reach: None,
            week_reach: None,
            days,
        };
        Some(span.with_reach(calendar, worker, table, work))
    }

    fn with_reach(
        mut self,
        calendar: &Calendar,
        worker: &Worker,
        table: &mut Table,
        work: &mut Work,
    ) -> Self {
        let weeks = calendar.week_of[self.days.start]..=calendar.week_of[self.days.end - 1];
        let has_weekly_least = self.budgets.weeks[weeks].iter().any(|week| week.minutes.least > 0);
        let automaton = &worker.automaton;
        // The longest path is the shortest one at a price of minus each shift's minutes.
        let mut prices = vec![f64::INFINITY; self.days.len() * automaton.letters];
        for (day, prices) in self.days.clone().zip(prices.chunks_mut(automaton.letters)) {
            prices[DAY_OFF] = if worker.must_work[day] { f64::INFINITY } else { 0.0 };
            for slot in calendar.duties_in(day..day + 1).filter_map(|it| worker.slot(it as u32)) {
                prices[slot.letter] = prices[slot.letter].min(-f64::from(slot.minutes));
            }
        }
        let mut reach = |span: &Self, is_weekly: bool| {
            table.fill((calendar, automaton), span, &prices, &span.may_end_in, is_weekly, work);
            span.longest_by_run(automaton, table)
        };
        self.reach = (self.budgets.minutes.least > 0).then(|| reach(&self, false));
        self.week_reach = has_weekly_least.then(|| reach(&self, true));
        self
    }

    /// Keeps one figure for all the states of a run, which takes far less memory and loses little.
    fn longest_by_run(&self, automaton: &Automaton, table: &Table) -> Reach {
        let (runs, width) = (automaton.runs, self.weekends.width);
        let mut minutes = vec![-UNLIMITED; (self.days.len() + 1) * runs * width];
        for (offset, layer) in minutes.chunks_mut(runs * width).enumerate() {
            for (index, state) in automaton.states.iter().enumerate() {
                for left in self.weekends.at(offset) {
                    let most = &mut layer[state.run * width + left];
                    *most = (*most).max(-table.at(offset, index, left) as i32);
                }
            }
        }
        Reach { minutes, runs, width }
    }
}

/// Whether a filled post with this line keeps every rule of its own.
pub(in crate::search) fn keeps_rules(calendar: &Calendar, worker: &Worker, line: &[Cell]) -> bool {
    walk(calendar, worker, line).is_some()
}

/// The state before each day of a line that keeps every rule.
fn walk(calendar: &Calendar, worker: &Worker, line: &[Cell]) -> Option<Vec<usize>> {
    let automaton = &worker.automaton;
    if line.iter().zip(&worker.must_work).any(|(cell, &must_work)| must_work && !cell.is_work()) {
        return None;
    }
    let mut states = Vec::with_capacity(line.len() + 1);
    let mut walk_from = |origin: usize| {
        states.clear();
        states.push(origin);
        for cell in line {
            let next = automaton.next(states[states.len() - 1], letter(worker, cell)?);
            states.push((next != DEAD).then_some(next as usize)?);
        }
        (!calendar.is_cyclic || states[line.len()] == origin).then_some(())
    };
    match calendar.is_cyclic {
        true => (0..automaton.states.len()).find_map(&mut walk_from)?,
        false => walk_from(automaton.first)?,
    };
    left_after(calendar, worker, line, 0..line.len()).are_kept().then_some(states)
}

/// `None` for a duty that is not on offer to the person.
fn letter(worker: &Worker, cell: &Cell) -> Option<usize> {
    if cell.is_work() { worker.slot(cell.duty).map(|slot| slot.letter) } else { Some(DAY_OFF) }
}

fn left_after(
    calendar: &Calendar,
    worker: &Worker,
    line: &[Cell],
    days: impl Iterator<Item = usize>,
) -> Budgets {
    let mut budgets = worker.budgets.clone();
    for day in days {
        if let Some(slot) = worker.slot(line[day].duty) {
            budgets.spend(calendar.week_of[day], slot);
            if calendar.opens_weekend(day, day > 0 && line[day - 1].is_work()) {
                budgets.spend_weekend();
            }
        }
    }
    budgets
}
