//! Starts that a file asks for but that are not offered, because they begin before the demand or
//! end after it.

use std::ops::Range;

use crate::file::{Shift, Starts};
use crate::words::{count, listed, quoted};
use crate::{Clock, MINUTES_PER_DAY, Problem, Scenario};

/// A warning names this many starts at each end of the demand, and counts the rest.
const MOST_NAMED: usize = 4;

impl Scenario {
    /// Internal. If a period is out of reach only for want of such a start, a sentence that says so.
    #[doc(hidden)]
    pub fn dropped_start_hint(&self) -> Option<String> {
        let unreached = self.out_of_reach();
        let mut covering = Vec::new();
        for shift_type in 0..self.shift_types.len() {
            let starts = AskedStarts::new(self, shift_type);
            for start in starts.dropped_worth_naming(&unreached, &unreached) {
                let period = starts.first_covered(start, &unreached);
                covering.extend(
                    period.map(|period| (period, starts.overhang(start), shift_type, start)),
                );
            }
        }
        let (period, _, shift_type, start) = covering.into_iter().min()?;
        let starts = AskedStarts::new(self, shift_type);
        Some(format!(
            "{} at {} would cover {}, but it is not offered, because it {}.",
            quoted(&starts.shift.name),
            starts.name(start),
            self.when(period),
            if start < 0 { "begins before the demand" } else { "ends after the demand" }
        ))
    }
}

/// At most one warning for each shift type, since a form has room for one.
pub(crate) fn warnings(scenario: &Scenario) -> Vec<Problem> {
    let needed: Vec<usize> =
        (0..scenario.periods()).filter(|&period| scenario.required[period] > 0).collect();
    let unreached = scenario.out_of_reach();
    let warning = |shift_type| {
        let message = AskedStarts::new(scenario, shift_type).warning(&needed, &unreached)?;
        Some(Problem::new(format!("shifts[{shift_type}].starts"), message))
    };
    (0..scenario.shift_types.len()).filter_map(warning).collect()
}

/// One shift type's starts. Each is in periods after the demand begins, so it may be negative.
struct AskedStarts<'a> {
    scenario: &'a Scenario,
    shift: &'a Shift,
    length: i64,
    horizon: i64,
    reach: Vec<Range<usize>>,
    is_used: bool,
}

impl<'a> AskedStarts<'a> {
    fn new(scenario: &'a Scenario, shift_type: usize) -> Self {
        let kind = &scenario.shift_types[shift_type];
        Self {
            scenario,
            shift: &scenario.file.shifts[shift_type],
            length: kind.length as i64,
            horizon: scenario.periods() as i64,
            reach: kind.reach(),
            is_used: scenario.crews.iter().any(|crew| crew.shift_type == shift_type),
        }
    }

    /// The calendar days on which the shift may start. With no list of days, that includes the day
    /// before the first, whose night shift would reach into the demand.
    fn days(&self) -> Vec<i64> {
        let last = self.scenario.day(self.scenario.periods() - 1);
        match &self.shift.days {
            None => (-1..=i64::from(last)).collect(),
            Some(days) => (0..=last).filter(|day| days.contains(day)).map(i64::from).collect(),
        }
    }

    fn start_at(&self, day: i64, clock: Clock) -> i64 {
        let minutes = day * i64::from(MINUTES_PER_DAY) + i64::from(clock.minutes())
            - i64::from(self.scenario.file.starts_at.minutes());
        minutes / i64::from(self.scenario.period_minutes())
    }

    /// The periods of the shift that lie outside the demand, or between the two.
    fn overhang(&self, start: i64) -> i64 {
        (-start).max(start + self.length - self.horizon)
    }

    /// The first of these periods, which are in order, in which the crew could be on duty.
    fn first_covered(&self, start: i64, periods: &[usize]) -> Option<usize> {
        self.reach.iter().find_map(|stretch| {
            let (from, to) = (start + stretch.start as i64, start + stretch.end as i64);
            let next = periods.partition_point(|&period| (period as i64) < from);
            periods.get(next).copied().filter(|&period| (period as i64) < to)
        })
    }

    /// The dropped starts that a user would want to hear of, in order.
    ///
    /// A listed time is named if it is never offered, or where it would cover a `needed` period.
    /// A range often means "whenever it fits", and nobody listed the day before the first. Those
    /// are named only where they would cover an `unreached` period.
    fn dropped_worth_naming(&self, needed: &[usize], unreached: &[usize]) -> Vec<i64> {
        let is_list = matches!(self.shift.starts, Starts::List(_));
        let (days, mut clocks) = (self.days(), self.shift.starts.clocks());
        clocks.sort();
        clocks.dedup();
        let mut named = Vec::new();
        for clock in clocks {
            let starts = days.iter().map(|&day| (day, self.start_at(day, clock)));
            if self.scenario.cyclic {
                named.extend(self.dropped_in_a_cycle(&days, clock));
                continue;
            }
            for (day, start) in starts.clone().filter(|&(_, start)| self.overhang(start) > 0) {
                let periods = if is_list && day >= 0 { needed } else { unreached };
                named.extend(self.first_covered(start, periods).map(|_| start));
            }
            let nearest = starts.map(|(_, start)| start).min_by_key(|&start| self.overhang(start));
            named.extend(nearest.filter(|&start| is_list && self.overhang(start) > 0));
        }
        named.sort();
        named.dedup();
        named
    }

    /// A repeating horizon that begins during day 0 ends with the rest of that day, under another
    /// number. A start before it begins is lost unless that day is allowed too.
    fn dropped_in_a_cycle(&self, days: &[i64], clock: Clock) -> Option<i64> {
        let start = self.start_at(0, clock);
        (start < 0 && days.contains(&0) && !days.contains(&self.whole_days())).then_some(start)
    }

    fn whole_days(&self) -> i64 {
        (self.scenario.minutes(self.scenario.periods()) / MINUTES_PER_DAY).into()
    }

    fn warning(&self, needed: &[usize], unreached: &[usize]) -> Option<String> {
        let name = quoted(&self.shift.name);
        let dropped = self.dropped_worth_naming(needed, unreached);
        if dropped.is_empty() {
            return (!self.is_used).then(|| {
                format!(
                    "{name} is never used: none of its starts falls on a day planned and leaves \
                     time to finish. Change its starts, days or length."
                )
            });
        }
        let (early, late) = dropped.split_at(dropped.partition_point(|&start| start < 0));
        let mut sentences = Vec::new();
        sentences.extend((!self.is_used).then(|| format!("{name} is never used.")));
        sentences.extend((!early.is_empty()).then(|| self.too_early(&name, early)));
        sentences.extend((!late.is_empty()).then(|| self.too_late(&name, late)));
        let minutes = self.scenario.minutes(self.scenario.periods());
        if !self.scenario.cyclic && minutes.is_multiple_of(MINUTES_PER_DAY) {
            sentences.push("Or let the plan repeat (\"cyclic\").".to_owned());
        }
        Some(sentences.join(" "))
    }

    fn too_early(&self, name: &str, starts: &[i64]) -> String {
        let begins = self.scenario.when(0);
        let mend = if self.scenario.cyclic {
            let day = self.whole_days();
            format!("Allow day {day} too, with which the plan ends, or begin the demand earlier")
        } else {
            format!("Start it at {begins} or later, or begin the demand earlier")
        };
        format!(
            "{name} is not offered at {}, because it would begin before the demand does, at \
             {begins}. {mend}.",
            self.names(starts)
        )
    }

    fn too_late(&self, name: &str, starts: &[i64]) -> String {
        format!(
            "{name} is not offered at {}, because it would end after the demand does, at {}. \
             Start it by {}, shorten it, or let the demand run later.",
            self.names(starts),
            self.scenario.when(self.scenario.periods()),
            self.scenario.when((self.horizon - self.length) as usize)
        )
    }

    fn names(&self, starts: &[i64]) -> String {
        let mut names: Vec<_> = starts.iter().take(MOST_NAMED).map(|&at| self.name(at)).collect();
        if let rest @ 1.. = starts.len().saturating_sub(MOST_NAMED) {
            names.push(count(rest as u64, "other time", "other times"));
        }
        listed(&names)
    }

    fn name(&self, start: i64) -> String {
        if let Ok(period) = usize::try_from(start) {
            return self.scenario.when(period);
        }
        let minute = i64::from(self.scenario.file.starts_at.minutes())
            + start * i64::from(self.scenario.period_minutes());
        let clock = Clock::from_minutes(minute.rem_euclid(MINUTES_PER_DAY.into()) as u32);
        match self.scenario.day_name(0) {
            _ if minute < 0 => format!("{clock} the day before"),
            Some(day) => format!("{day} {clock}"),
            None => clock.to_string(),
        }
    }
}
