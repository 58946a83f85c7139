//! A personal rule that is broken, and the words for it.

use shiftline_model::words::{count, one_line, quoted};
use shiftline_model::{Choice, Person, Scenario};

use crate::words::{self, days, hours};

/// Shift types are indexes into the file's `shifts`, and weeks count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Breach {
    TwoShifts {
        day: usize,
    },
    PastChanged {
        day: usize,
    },
    Unavailable {
        day: usize,
    },
    FixedMissed(Choice),
    TooManyOfType {
        shift: usize,
        count: u32,
        most: u32,
    },
    /// The rest is negative if the shifts overlap.
    ShortRest {
        day: usize,
        rest: i32,
        least: u32,
    },
    BannedOrder {
        day: usize,
        first: usize,
        second: usize,
    },
    TooManyHours {
        week: Option<usize>,
        minutes: u32,
        most: u32,
    },
    TooFewHours {
        week: Option<usize>,
        minutes: u32,
        least: u32,
    },
    TooManyDays {
        week: usize,
        days: u32,
        most: u32,
    },
    TooManyWeekends {
        weekends: u32,
        most: u32,
    },
    /// Of days worked, on one shift type or on any.
    LongRun {
        shift: Option<usize>,
        day: usize,
        length: u32,
        most: u32,
    },
    ShortRun {
        is_work: bool,
        day: usize,
        length: u32,
        least: u32,
    },
}

impl Breach {
    /// The day to look at, unless the rule is on a total.
    pub fn day(self) -> Option<usize> {
        match self {
            Self::TwoShifts { day }
            | Self::PastChanged { day }
            | Self::Unavailable { day }
            | Self::FixedMissed(Choice { day, .. })
            | Self::ShortRest { day, .. }
            | Self::BannedOrder { day, .. }
            | Self::LongRun { day, .. }
            | Self::ShortRun { day, .. } => Some(day),
            Self::TooManyOfType { .. }
            | Self::TooManyHours { .. }
            | Self::TooFewHours { .. }
            | Self::TooManyDays { .. }
            | Self::TooManyWeekends { .. } => None,
        }
    }

    /// As a check reports it.
    pub fn sentence(self, scenario: &Scenario, person: &Person) -> String {
        let on = |day| words::day(scenario, day);
        let name = |shift| shift_name(scenario, shift);
        let within = |week: Option<usize>| match week {
            Some(week) => format!("in week {}", week + 1),
            None => "in all".to_owned(),
        };
        let fault = match self {
            Self::TwoShifts { day } => format!("has more than one shift on {}", on(day)),
            Self::PastChanged { day } => {
                format!("differs from the published rota on {}, which is past", on(day))
            }
            Self::Unavailable { day } => format!("is not available for the shift on {}", on(day)),
            Self::FixedMissed(choice) => {
                format!("does not work {}", words::fixed(scenario, &choice))
            }
            Self::TooManyOfType { shift, count: worked, most } => {
                let worked = count(worked.into(), "time", "times");
                format!("works {} {worked}; the most is {most}", name(shift))
            }
            Self::ShortRest { day, rest: ..0, .. } => {
                format!("starts the shift on {} before the last one has ended", on(day))
            }
            Self::ShortRest { day, rest, least } => {
                let (rest, least) = (hours(rest.unsigned_abs()), hours(least));
                format!("rests {rest} before the shift on {}; the least is {least}", on(day))
            }
            Self::BannedOrder { day, first, second } => {
                format!(
                    "works {} on {}, which may not follow {}",
                    name(second),
                    on(day),
                    name(first)
                )
            }
            Self::TooManyHours { week, minutes, most } => {
                format!("works {} {}; the most is {}", hours(minutes), within(week), hours(most))
            }
            Self::TooFewHours { week, minutes, least } => {
                format!("works {} {}; the least is {}", hours(minutes), within(week), hours(least))
            }
            Self::TooManyDays { week, days: worked, most } => {
                format!("works {} {}; the most is {most}", days(worked), within(Some(week)))
            }
            Self::TooManyWeekends { weekends, most } => {
                format!(
                    "works {}; the most is {most}",
                    count(weekends.into(), "weekend", "weekends")
                )
            }
            Self::LongRun { shift, day, length, most } => {
                let kind = shift.map(|shift| name(shift) + " ").unwrap_or_default();
                let run = match length {
                    u32::MAX => "every day of a rota that repeats".to_owned(),
                    _ => format!("{} in a row, {} among them", days(length), on(day)),
                };
                format!("works {kind}{run}; the most in a row is {most}")
            }
            Self::ShortRun { is_work, day, length, least } => {
                let (verb, run) = (if is_work { "works" } else { "is off" }, days(length));
                format!("{verb} for only {run} in a row around {}; the least is {least}", on(day))
            }
        };
        format!("{} {fault}.", one_line(&person.name))
    }

    /// As a reason why the person cannot take one more shift.
    pub fn reason(self, scenario: &Scenario) -> String {
        let name = |shift| shift_name(scenario, shift);
        let a_week = |week: Option<usize>| if week.is_some() { " that week" } else { "" };
        match self {
            Self::TwoShifts { .. } => "already works that day".to_owned(),
            Self::PastChanged { .. } => "the day is past".to_owned(),
            Self::Unavailable { .. } => "not available".to_owned(),
            Self::FixedMissed(choice) => {
                format!("must also work {}", words::fixed(scenario, &choice))
            }
            Self::TooManyOfType { shift, most: 0, .. } => format!("never works {}", name(shift)),
            Self::TooManyOfType { shift, most, .. } => format!("over {most} of {}", name(shift)),
            Self::ShortRest { rest: ..0, .. } => "overlaps another shift".to_owned(),
            Self::ShortRest { rest: 0, .. } => "no rest".to_owned(),
            Self::ShortRest { rest: 60, .. } => "1 hour's rest".to_owned(),
            Self::ShortRest { rest, .. } => {
                let ending = if rest % 60 == 0 { "'" } else { " of" };
                format!("{}{ending} rest", hours(rest.unsigned_abs()))
            }
            Self::BannedOrder { first, second, .. } => {
                format!("{} may not follow {}", name(second), name(first))
            }
            Self::TooManyHours { week, most, .. } => {
                format!("over {}{}", hours(most), a_week(week))
            }
            Self::TooFewHours { week, least, .. } => {
                format!("under {}{}", hours(least), a_week(week))
            }
            Self::TooManyDays { most, .. } => format!("over {} that week", days(most)),
            Self::TooManyWeekends { most: 0, .. } => "works no weekends".to_owned(),
            Self::TooManyWeekends { most, .. } => {
                format!("over {}", count(most.into(), "weekend", "weekends"))
            }
            Self::LongRun { shift, most, .. } => {
                let kind = shift.map(|shift| format!(" on {}", name(shift))).unwrap_or_default();
                format!("over {} in a row{kind}", days(most))
            }
            Self::ShortRun { is_work, least, .. } => {
                format!("under {} {}in a row", days(least), if is_work { "" } else { "off " })
            }
        }
    }
}

fn shift_name(scenario: &Scenario, shift: usize) -> String {
    quoted(&scenario.file().shifts[shift].name)
}
