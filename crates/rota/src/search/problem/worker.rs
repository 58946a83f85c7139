//! What one person may work, and what each day of it adds to the score.

use std::collections::BTreeMap;
use std::rc::Rc;

use shiftline_model::{CrewTimes, MINUTES_PER_DAY, Person, Scenario};

use super::Calendar;
use super::duty::{Cell, OFF};
use crate::search::line::automaton::{Automaton, Sequencing, Shape};
use crate::search::line::budget::Budgets;
use crate::search::tuning::MOST_TABLE_VALUES;

/// Stands for a slot where a duty is not on offer to the person.
pub(in crate::search) const NO_SLOT: u32 = u32::MAX;

/// Duties that the person's rules cannot tell apart, so that only the cheapest of a day counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::search) struct Slot {
    pub letter: usize,
    pub minutes: i32,
    /// Index into the budgets' counts, if the shift type is limited.
    pub counter: Option<usize>,
}

pub(in crate::search) struct Worker {
    pub skills: Vec<bool>,
    pub hire_cost: Option<f64>,
    pub automaton: Rc<Automaton>,
    pub budgets: Budgets,
    pub slots: Vec<Slot>,
    /// For each duty.
    pub slot_of: Vec<u32>,
    /// For each duty: pay, and the wishes of its day that it does not grant.
    pub duty_score: Vec<f64>,
    /// For each day: the wishes that a day off does not grant.
    pub off_score: Vec<f64>,
    pub must_work: Vec<bool>,
    /// For each day of a published rota; `None` for a shift that is no longer on offer.
    pub published: Vec<Option<Cell>>,
    /// The days before this one keep their published breaks.
    pub past_days: usize,
}

/// What is worked out once for all the people that it fits.
#[derive(Default)]
pub(in crate::search) struct Shared {
    pay_by_rate: BTreeMap<Option<u64>, Vec<f64>>,
    automata: BTreeMap<(Sequencing, Vec<Shape>), Rc<Automaton>>,
}

impl Worker {
    /// `None` if the person's rules are too intricate to search.
    pub fn new(
        scenario: &Scenario,
        calendar: &Calendar,
        person: &Person,
        shared: &mut Shared,
    ) -> Option<Self> {
        let published: Vec<Option<Cell>> = (person.published.iter())
            .map(|day| day.as_ref().map_or(Some(Cell::OFF), |it| calendar.cell_of(scenario, it)))
            .collect();
        let mend = scenario.team().and_then(|team| team.mend.as_ref());
        let past_days = mend.map_or(0, |mend| mend.from_day).min(published.len());
        let is_offered: Vec<bool> = (calendar.duties.iter().zip(0..))
            .map(|(duty, index)| {
                let day = duty.times.day();
                let keeps_past =
                    day >= past_days || published[day].is_some_and(|it| it.duty == index);
                keeps_past && is_available(scenario, person, &duty.times)
            })
            .collect();
        let must_work = (0..calendar.days).map(|day| {
            person.fixed.iter().any(|choice| choice.day == day)
                || (day < past_days && published[day] != Some(Cell::OFF))
        });
        let offered =
            || calendar.duties.iter().zip(&is_offered).filter(|it| *it.1).map(|it| &it.0.times);

        let mut shapes: Vec<Shape> = offered().map(Shape::of).collect();
        shapes.sort_unstable();
        shapes.dedup();
        let key = (Sequencing::new(scenario, person), shapes);
        if !shared.automata.contains_key(&key) {
            shared.automata.insert(key.clone(), Rc::new(Automaton::new(&key.0, &key.1)?));
        }
        let (automaton, shapes) = (shared.automata[&key].clone(), key.1);
        let budgets = Budgets::new(calendar, person, offered());

        let weekends = if (budgets.weekends.most as usize) < calendar.weeks.len() {
            budgets.weekends.most as usize
        } else {
            0
        };
        if (calendar.days * automaton.states.len()).saturating_mul(weekends + 1) > MOST_TABLE_VALUES
        {
            return None;
        }

        let mut slots = BTreeMap::new();
        let mut slot_of = vec![NO_SLOT; calendar.duties.len()];
        for (index, duty) in calendar.duties.iter().enumerate().filter(|it| is_offered[it.0]) {
            let slot = Slot {
                letter: automaton.letter_of
                    [shapes.partition_point(|it| *it < Shape::of(&duty.times))],
                minutes: duty.times.paid as i32,
                counter: budgets.counter_of[duty.times.shift],
            };
            let next = slots.len() as u32;
            slot_of[index] = *slots.entry(slot).or_insert(next);
        }
        let mut slots: Vec<(Slot, u32)> = slots.into_iter().collect();
        slots.sort_unstable_by_key(|&(_, index)| index);

        let pay = (shared.pay_by_rate.entry(person.hourly_rate.map(f64::to_bits)))
            .or_insert_with(|| scenario.crew_costs(person.hourly_rate));
        let (duty_score, off_score) = scores(calendar, person, pay);
        Some(Self {
            skills: super::skills_of(scenario, person),
            hire_cost: person.hire_cost,
            automaton,
            budgets,
            slots: slots.into_iter().map(|(slot, _)| slot).collect(),
            slot_of,
            duty_score,
            off_score,
            must_work: must_work.collect(),
            published,
            past_days,
        })
    }

    /// What a day adds to the score, if the post is filled.
    pub fn score(&self, day: usize, duty: u32) -> f64 {
        if duty == OFF { self.off_score[day] } else { self.duty_score[duty as usize] }
    }

    /// Whether a day differs from the published rota.
    pub fn is_change(&self, day: usize, duty: u32) -> bool {
        self.published.get(day).is_some_and(|cell| cell.is_none_or(|cell| cell.duty != duty))
    }

    /// Whether the post may be left with no shift at all, whatever the person's rules.
    pub fn may_stay_empty(&self) -> bool {
        self.hire_cost.is_some()
            && self.published[..self.past_days].iter().all(|it| *it == Some(Cell::OFF))
    }

    /// [`NO_SLOT`] for a day off too.
    pub fn slot_number(&self, duty: u32) -> u32 {
        self.slot_of.get(duty as usize).copied().unwrap_or(NO_SLOT)
    }

    pub fn slot(&self, duty: u32) -> Option<&Slot> {
        self.slots.get(self.slot_number(duty) as usize)
    }
}

/// The rules that one shift keeps or breaks by itself.
fn is_available(scenario: &Scenario, person: &Person, crew: &CrewTimes) -> bool {
    let (day, shifts) = (crew.day(), &scenario.file().shifts);
    // No stretch away is longer than a day.
    let near =
        person.times_away.partition_point(|it| it.start + MINUTES_PER_DAY as i32 <= crew.start);
    let mut away = person.times_away[near..].iter().take_while(|it| it.start < crew.end());
    let follows_past = person.before.last().is_none_or(|past| {
        let rested_at = i64::from(past.start) + i64::from(past.minutes + person.min_rest_minutes);
        let is_banned = shifts[past.shift].not_followed_by.contains(&shifts[crew.shift].name);
        i64::from(crew.start) >= rested_at && !(is_banned && past.days_ago == 1 && day == 0)
    });
    !person.is_away[day]
        && person.max_shifts[crew.shift] != Some(0)
        && !away.any(|it| crew.start < it.end)
        && person.fixed.iter().all(|choice| choice.day != day || choice.matches(crew))
        && follows_past
}

/// The score of each duty, and of each day off.
fn scores(calendar: &Calendar, person: &Person, pay: &[f64]) -> (Vec<f64>, Vec<f64>) {
    let mut duty_score: Vec<f64> = calendar.duties.iter().map(|duty| pay[duty.crew]).collect();
    let mut off_score = vec![0.0; calendar.days];
    for wish in &person.wishes {
        let day = wish.choice.day;
        off_score[day] += if wish.want { wish.weight } else { 0.0 };
        for duty in calendar.duties_in(day..day + 1) {
            if wish.choice.matches(&calendar.duties[duty].times) != wish.want {
                duty_score[duty] += wish.weight;
            }
        }
    }
    (duty_score, off_score)
}
