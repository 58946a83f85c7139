//! Sums the records into the plan's periods, day by day.

use std::collections::BTreeMap;

use shiftline_model::words::{count, duration};

use super::calendar::Calendar;
use super::seconds::{DAY, HOUR, MINUTE, clock, gcd};
use super::timing::Timing;
use crate::import::reading::{Reading, Result};
use crate::import::scan::Record;
use crate::{Kind, Setting};

const MAX_SLOTS: usize = 3_000_000;

/// The demand of one period of one day.
#[derive(Clone, Copy, Default)]
pub struct Slot {
    pub value: f64,
    /// Handle seconds times customers, and those customers.
    work: f64,
    weight: f64,
    /// The last row with data for it; 0 for none.
    row: u32,
}

impl Slot {
    pub fn has_data(&self) -> bool {
        self.row > 0
    }

    pub fn handle_seconds(&self) -> Option<f64> {
        (self.weight > 0.0).then(|| self.work / self.weight)
    }

    pub fn add(&mut self, other: &Self) {
        self.value += other.value;
        self.work += other.work;
        self.weight += other.weight;
        self.row = self.row.max(other.row);
    }

    pub fn sum<'a>(slots: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut sum = Self::default();
        slots.into_iter().for_each(|slot| sum.add(slot));
        sum
    }
}

/// Every working day that has data. Times are in seconds.
pub struct History {
    pub days: BTreeMap<i32, Vec<Slot>>,
    pub period: i32,
    /// When each day's first period starts.
    pub origin: i32,
    pub is_log: bool,
}

impl History {
    pub fn sum(
        records: &[Record],
        kind: Kind,
        timing: &Timing,
        calendar: &Calendar,
        reading: &mut Reading,
    ) -> Result<Self> {
        let period = reading.choices.period_minutes.unwrap_or(30) as i32 * MINUTE;
        // Staff in different rows add up only where the rows overlap, so sum on a grid that fits both.
        let fine = timing.grain().map_or(period, |step| gcd(step, period));
        let phase = timing.step.map_or(0, |_| records[0].at % fine);
        let origin = if timing.day_start > 0 {
            timing.day_start - (timing.day_start - phase).rem_euclid(period)
        } else {
            phase
        };
        let mut history =
            Self { days: BTreeMap::new(), period: fine, origin, is_log: timing.step.is_none() };
        if timing.days(records).len() * history.periods_a_day() > MAX_SLOTS {
            return Err(reading.ask(
                Setting::From,
                "The file has too many days for periods this short. Choose fewer dates.",
            ));
        }
        let mut repeated = (0, None);
        for record in records {
            if history.add(record, kind) && !history.is_log {
                repeated = (repeated.0 + 1, repeated.1.or(Some(record)));
            }
        }
        if let (rows, Some(first)) = repeated {
            let day = if history.days.len() > 1 {
                format!(" on {}", calendar.name(first.day))
            } else {
                String::new()
            };
            reading.note(format!(
                "Rows for the same period were added up, as for several queues or the hour \
                 that a clock change repeats: {}, first for {}{day}.",
                count(rows, "repeat", "repeats"),
                clock(first.at)
            ));
        }
        history.regroup(period, kind);
        note_period(timing.step, period, kind, reading);
        if timing.is_by_the_hour && period % HOUR != 0 {
            reading
                .note("The log tells only the hour, so each hour's customers were spread evenly.");
        }
        Ok(history)
    }

    pub fn periods_a_day(&self) -> usize {
        (DAY / self.period) as usize
    }

    /// Adds a record, and tells whether another row had its period already.
    fn add(&mut self, record: &Record, kind: Kind) -> bool {
        let pieces = (record.length as i32 / self.period).max(1);
        let value =
            if kind == Kind::Required { record.value } else { record.value / f64::from(pieces) };
        // A handle time with no customers counts only where there is no other.
        let weight = if record.handle > 0.0 { value.max(1e-30) } else { 0.0 };
        let piece = Slot { value, work: weight * record.handle, weight, row: record.row };
        let periods = self.periods_a_day();
        let mut is_repeat = false;
        for index in 0..pieces {
            let at = record.at - self.origin + index * self.period;
            let day = self
                .days
                .entry(record.day + at.div_euclid(DAY))
                .or_insert_with(|| vec![Slot::default(); periods]);
            let slot = &mut day[(at.rem_euclid(DAY) / self.period) as usize];
            is_repeat |= slot.has_data() && slot.row != record.row;
            slot.add(&piece);
        }
        is_repeat
    }

    fn regroup(&mut self, period: i32, kind: Kind) {
        let merge = |slots: &[Slot]| {
            let busiest = slots.iter().map(|slot| slot.value).fold(0.0, f64::max);
            let sum = Slot::sum(slots);
            if kind == Kind::Required { Slot { value: busiest, ..sum } } else { sum }
        };
        for slots in self.days.values_mut() {
            *slots = slots.chunks((period / self.period) as usize).map(merge).collect();
        }
        self.period = period;
    }
}

fn note_period(step: Option<i32>, period: i32, kind: Kind, reading: &mut Reading) {
    let length = |seconds: i32| duration((seconds / MINUTE) as u32);
    let how = match (step, kind) {
        (None, _) => {
            return reading
                .note(format!("The rows were counted into periods of {}.", length(period)));
        }
        (Some(step), _) if step == period => return,
        (Some(step), Kind::Required) if step < period => {
            "each takes the most staff that any part of it needs"
        }
        (_, Kind::Required) => "each part needs the staff of the whole",
        (Some(step), _) if period % step == 0 => "customers are added up",
        _ => "customers are spread evenly",
    };
    reading.note(format!(
        "The file's periods of {} became periods of {}: {how}.",
        length(step.unwrap_or(period)),
        length(period)
    ));
}
