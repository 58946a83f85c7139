//! The rules that add up over days: minutes, days in a week, weekends, and shifts of a type.

use shiftline_model::{CrewTimes, Person, common_divisor};

use crate::search::problem::Calendar;
use crate::search::problem::worker::Slot;

/// Stands for no upper limit. It leaves room to add to it.
pub(in crate::search) const UNLIMITED: i32 = i32::MAX / 2;

/// How much of something a line still has to use, and may.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Budget {
    pub least: i32,
    pub most: i32,
}

impl Budget {
    fn new(least: u32, most: Option<u32>) -> Self {
        Self { least: least as i32, most: most.map_or(UNLIMITED, |most| most as i32) }
    }

    /// Whole shifts only ever add up to multiples of `unit`.
    fn in_whole(self, unit: i32) -> Self {
        let most = if self.is_capped() { self.most / unit * unit } else { UNLIMITED };
        Self { least: (self.least + unit - 1) / unit * unit, most }
    }

    pub fn is_capped(self) -> bool {
        self.most < UNLIMITED
    }

    fn spend(&mut self, amount: i32) {
        self.least -= amount;
        self.most -= if self.is_capped() { amount } else { 0 };
    }

    fn allows_nothing_more(self) -> bool {
        self.least <= 0 && self.most >= 0
    }

    /// The amount used, as far as the limits can tell amounts apart.
    pub fn remembered(self, used: i32) -> i32 {
        if self.is_capped() { used } else { used.min(self.least.max(0)) }
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Week {
    pub minutes: Budget,
    pub days: Budget,
}

#[derive(Clone, Debug)]
pub(in crate::search) struct Budgets {
    pub minutes: Budget,
    pub weekends: Budget,
    pub weeks: Vec<Week>,
    /// For each shift type whose limit can be reached.
    pub counts: Vec<Budget>,
    /// For each shift type, its index into `counts`.
    pub counter_of: Vec<Option<usize>>,
    /// The most minutes of work in one shift, and at least 1.
    pub longest: i32,
}

impl Budgets {
    pub fn new<'a>(
        calendar: &Calendar,
        person: &Person,
        offered: impl Iterator<Item = &'a CrewTimes>,
    ) -> Self {
        let (mut unit, mut longest) = (0, 1);
        for crew in offered {
            (unit, longest) = (common_divisor(unit, crew.paid), longest.max(crew.paid as i32));
        }
        let unit = unit.max(1) as i32;
        let weeks = calendar.weeks.iter().zip(&person.min_week_minutes).map(|(days, &least)| {
            let is_this_week = |ago: usize| days.start == 0 && ago <= calendar.weekday[0];
            let past = || person.before.iter().filter(|past| is_this_week(past.days_ago));
            let minutes =
                person.max_week_minutes.map(|it| it.saturating_sub(past().map(|it| it.paid).sum()));
            let most_days = person.max_week_days.map(|it| it.saturating_sub(past().count() as u32));
            Week {
                minutes: Budget::new(least, minutes).in_whole(unit),
                days: Budget::new(0, most_days.filter(|&most| (most as usize) < days.len())),
            }
        });
        let mut counts = Vec::new();
        let counter_of = person.max_shifts.iter().map(|most| {
            let most = most.filter(|&most| (1..calendar.days).contains(&(most as usize)))?;
            counts.push(Budget::new(0, Some(most)));
            Some(counts.len() - 1)
        });
        Self {
            minutes: Budget::new(person.min_minutes, person.max_minutes).in_whole(unit),
            weekends: Budget::new(0, person.max_weekends),
            weeks: weeks.collect(),
            counter_of: counter_of.collect(),
            counts,
            longest,
        }
    }

    /// Takes one shift off all that it counts towards, weekends aside.
    pub fn spend(&mut self, week: usize, slot: &Slot) {
        self.minutes.spend(slot.minutes);
        self.weeks[week].minutes.spend(slot.minutes);
        self.weeks[week].days.spend(1);
        if let Some(counter) = slot.counter {
            self.counts[counter].spend(1);
        }
    }

    pub fn spend_weekend(&mut self) {
        self.weekends.spend(1);
    }

    /// Whether a line that has spent this much keeps every limit.
    pub fn are_kept(&self) -> bool {
        let weekly = self.weeks.iter().flat_map(|week| [week.minutes, week.days]);
        let all = [self.minutes, self.weekends].into_iter().chain(weekly);
        all.chain(self.counts.iter().copied()).all(Budget::allows_nothing_more)
    }
}
