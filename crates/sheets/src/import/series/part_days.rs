//! A file's first and last day, where it was exported from or until the middle of one.

use std::collections::BTreeSet;
use std::ops::Range;

use super::calendar::Calendar;
use super::history::{History, Slot};
use super::seconds::clock;
use crate::Fold;
use crate::import::reading::Reading;

/// Where other days have this many customers, chance leaves a stretch empty on one day in twenty.
const TELLING_CUSTOMERS: f64 = 3.0;

/// The periods of a day that lie beyond one end of the file.
struct Beyond {
    day: i32,
    periods: Range<usize>,
    /// The period in which a log starts or ends, and of which it has only a part.
    cut: Option<usize>,
}

pub struct PartDays {
    first: Option<Beyond>,
    last: Option<Beyond>,
}

impl PartDays {
    /// `all_days` are those of the whole file, of which the history may keep only some.
    pub fn find(history: &History, all_days: &BTreeSet<i32>, calendar: &Calendar) -> Self {
        let beyond = |day: Option<&i32>, is_first: bool| {
            let (&day, slots) = history.days.get_key_value(day?)?;
            let (edge, periods) = if is_first {
                slots.iter().position(Slot::has_data).map(|edge| (edge, 0..edge))?
            } else {
                slots.iter().rposition(Slot::has_data).map(|edge| (edge, edge + 1..slots.len()))?
            };
            let beyond = Beyond { day, periods, cut: history.is_log.then_some(edge) };
            beyond.is_busy_on_other_days(history, all_days, calendar).then_some(beyond)
        };
        Self { first: beyond(all_days.first(), true), last: beyond(all_days.last(), false) }
    }

    /// Whether the file has the whole of that period of that day.
    pub fn covers(&self, day: i32, period: usize) -> bool {
        let mut ends = self.first.iter().chain(&self.last).filter(|end| end.day == day);
        !ends.any(|end| end.periods.contains(&period) || end.cut == Some(period))
    }

    pub fn note(&self, history: &History, fold: Fold, calendar: &Calendar, reading: &mut Reading) {
        let time = |period: usize| clock(history.origin + period as i32 * history.period);
        let starts = self.first.iter().map(|end| (end, "starts", "before", time(end.periods.end)));
        let ends = self.last.iter().map(|end| (end, "ends", "after", time(end.periods.start)));
        for (end, verb, side, time) in starts.chain(ends) {
            let stands_alone = fold == Fold::None
                || (fold == Fold::Week && !history.days.keys().any(|&day| end.shares_weekday(day)));
            let outcome = if stands_alone {
                "are missing, and were taken as 0"
            } else {
                "were taken from the other days alone"
            };
            let day = calendar.name(end.day);
            reading.note(format!(
                "The file {verb} partway through {day}, so the hours {side} {time} {outcome}."
            ));
        }
    }
}

impl Beyond {
    fn shares_weekday(&self, other: i32) -> bool {
        other != self.day && (other - self.day) % 7 == 0
    }

    /// Tells a day that was cut short from one that opened late, closed early or was merely quiet.
    fn is_busy_on_other_days(
        &self,
        history: &History,
        all_days: &BTreeSet<i32>,
        calendar: &Calendar,
    ) -> bool {
        let mut others: Vec<i32> =
            history.days.keys().copied().filter(|&day| day != self.day).collect();
        let is_inner = |day: &i32| ![all_days.first(), all_days.last()].contains(&Some(day));
        let is_alike = |day: &i32| self.shares_weekday(*day) && is_inner(day);
        if others.iter().any(is_alike) && calendar.is_dated() {
            others.retain(is_alike);
        } else if !history.is_log {
            // A report of one week may well end with a short Saturday.
            return false;
        } else if others.iter().any(is_inner) {
            others.retain(is_inner);
        }
        let customers = |day: &i32| Slot::sum(&history.days[day][self.periods.clone()]).value;
        let busy_days = others.iter().filter(|day| customers(day) > 0.0).count();
        let mean = others.iter().map(customers).sum::<f64>() / others.len().max(1) as f64;
        mean >= TELLING_CUSTOMERS && busy_days * 4 >= others.len() * 3
    }
}
