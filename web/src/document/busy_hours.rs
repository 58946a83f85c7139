//! Opening hours worked out from the demand.

use std::ops::Range;

use shiftline_model::file::{ScenarioFile, Starts};
use shiftline_model::{Clock, MINUTES_PER_DAY};

use super::horizon;
use super::opening::Week;

const DAY: i32 = MINUTES_PER_DAY as i32;
/// A shorter lull, even if it comes every day, is no sign that the place closes.
const LEAST_CLOSED_MINUTES: i32 = 120;

/// Each weekday from its first period with demand to its last.
#[derive(Clone, Debug, PartialEq)]
pub struct BusyHours {
    /// From Monday on, in minutes after that day's midnight. They may lie past the next one.
    days: [Option<Range<i32>>; 7],
}

impl BusyHours {
    /// `None` if people are needed round the clock, or never.
    pub fn of(file: &ScenarioFile) -> Option<Self> {
        let period = file.period_minutes as i32;
        let start = |index: usize| file.starts_at.minutes() as i32 + index as i32 * period;
        let (values, floors) = (horizon::values(&file.demand), file.demand.floors());
        let is_busy = |&index: &usize| values[index] > 0.0 || floors[index] > 0;
        let busy: Vec<i32> = (0..values.len()).filter(is_busy).map(start).collect();
        // Days are counted from closing time, which keeps a night that passes midnight in one piece.
        let closing = closing_time(&busy, period)?;
        let place = |minute: i32| {
            let day = (minute - closing).div_euclid(DAY);
            let weekday = file.weekday().after(day.rem_euclid(7).unsigned_abs());
            (weekday.days_after_monday(), minute - day * DAY)
        };
        let mut days: [Option<Range<i32>>; 7] = Default::default();
        for (weekday, minute) in busy.into_iter().map(place) {
            let own = minute..minute + period;
            days[weekday] = Some(days[weekday].take().into_iter().fold(own, hull));
        }
        // A weekday that the horizon does not reach is not known to be closed.
        let usual = days.iter().flatten().cloned().reduce(hull)?;
        let mut is_known = [false; 7];
        for (weekday, minute) in (0..values.len()).map(start).map(place) {
            is_known[weekday] |= usual.contains(&minute);
        }
        for (day, _) in days.iter_mut().zip(is_known).filter(|&(_, is_known)| !is_known) {
            *day = Some(usual.clone());
        }
        Some(Self { days })
    }

    /// Wide enough for the fixed shifts that overlap them, and for some shift to open and to close.
    pub fn widened_for(&self, file: &ScenarioFile) -> Self {
        let (mut fixed, mut all) = (Vec::new(), Vec::new());
        for shift in &file.shifts {
            let clocks = shift.starts.clocks().into_iter().map(|clock| clock.minutes() as i32);
            for start in clocks.flat_map(|clock| (-1..=2).map(move |day| clock + day * DAY)) {
                let lengths = shift.lengths().take_while(|&minutes| minutes <= MINUTES_PER_DAY);
                let worked = lengths.map(|minutes| start..start + minutes as i32);
                if matches!(shift.starts, Starts::List(_)) {
                    fixed.extend(worked.clone().next());
                }
                all.extend(worked);
            }
        }
        let widen = |busy: Range<i32>| {
            let overlaps = |shift: &&Range<i32>| shift.start < busy.end && shift.end > busy.start;
            let open = fixed.iter().filter(overlaps).cloned().fold(busy.clone(), hull);
            [busy.start, busy.end - 1].into_iter().fold(open, |open, edge| {
                let covering = all.iter().filter(|shift| shift.contains(&edge));
                let widened = covering.map(|shift| hull(open.clone(), shift.clone()));
                widened.min_by_key(ExactSizeIterator::len).unwrap_or(open)
            })
        };
        Self { days: self.days.clone().map(|day| day.map(widen)) }
    }

    /// `None` if some day never closes.
    pub fn week(&self) -> Option<Week> {
        let mut week = Week::default();
        for (weekday, hours) in (0..).zip(&self.days) {
            let Some(hours) = hours else { continue };
            if hours.len() >= DAY as usize {
                return None;
            }
            let clock = |minute: i32| Clock::from_minutes(minute.rem_euclid(DAY).unsigned_abs());
            let opens_on = (weekday + hours.start.div_euclid(DAY)).rem_euclid(7) as usize;
            week[opens_on].push((clock(hours.start), clock(hours.end)));
        }
        Some(week)
    }
}

fn hull(one: Range<i32>, other: Range<i32>) -> Range<i32> {
    one.start.min(other.start)..one.end.max(other.end)
}

/// The time of day at which the longest lull begins that all days have, in minutes after midnight.
fn closing_time(busy: &[i32], period: i32) -> Option<i32> {
    let mut times: Vec<i32> = busy.iter().map(|start| start % DAY).collect();
    times.sort_unstable();
    times.dedup();
    times.push(times.first()? + DAY);
    let lulls = times.windows(2).map(|pair| pair[0] + period..pair[1]);
    let longest = lulls.max_by_key(ExactSizeIterator::len)?;
    (longest.len() as i32 >= LEAST_CLOSED_MINUTES).then_some(longest.start % DAY)
}
