use std::ops::Range;

use shiftline_model::words::{count, number};
use shiftline_model::{Clock, MINUTES_PER_DAY, Plan, Scenario, Status};

/// How times of day are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ClockStyle {
    /// `20:30`.
    #[default]
    TwentyFourHour,
    /// `8:30pm`, and `8pm` on the hour.
    TwelveHour,
}

impl ClockStyle {
    /// One time of day.
    pub fn time(self, clock: Clock) -> String {
        let (hour, minute) = (clock.minutes() / 60, clock.minutes() % 60);
        let (on_dial, half) = ((hour + 11) % 12 + 1, if hour < 12 { "am" } else { "pm" });
        match self {
            Self::TwentyFourHour => clock.to_string(),
            Self::TwelveHour if minute == 0 => format!("{on_dial}{half}"),
            Self::TwelveHour => format!("{on_dial}:{minute:02}{half}"),
        }
    }

    /// A stretch in minutes after the horizon starts: `08:00–17:00`. One of more than a day names
    /// its last day: `08:00–Wed 17:00`.
    pub fn stretch(self, scenario: &Scenario, minutes: Range<i32>) -> String {
        let end = self.moment(scenario, minutes.len() as u32, minutes.end);
        format!("{}–{end}", self.time(scenario.clock_at(minutes.start)))
    }

    /// The stretch, after its day if days need telling apart.
    pub fn day_and_stretch(self, scenario: &Scenario, minutes: Range<i32>) -> String {
        let (day, stretch) = (scenario.day_name_at(minutes.start), self.stretch(scenario, minutes));
        day.map_or(stretch.clone(), |day| format!("{day} {stretch}"))
    }

    /// A minute of the horizon, within a shift of `length` minutes. The day is named if the shift is
    /// longer than one, since it then passes the same clock time twice.
    pub fn moment(self, scenario: &Scenario, length: u32, minute: i32) -> String {
        let time = self.time(scenario.clock_at(minute));
        match scenario.day_name_at(minute) {
            Some(day) if length > MINUTES_PER_DAY => format!("{day} {time}"),
            _ => time,
        }
    }

    /// [`Self::stretch`], from the start of one period to the start of another.
    pub fn span(self, scenario: &Scenario, from: usize, to: usize) -> String {
        self.stretch(scenario, minute_of(scenario, from)..minute_of(scenario, to))
    }

    /// [`Self::moment`], in periods.
    pub fn time_within(self, scenario: &Scenario, length: usize, period: usize) -> String {
        self.moment(scenario, scenario.minutes(length), minute_of(scenario, period))
    }

    /// [`Self::day_and_stretch`], from the start of one period to the start of another.
    pub fn day_and_span(self, scenario: &Scenario, from: usize, to: usize) -> String {
        self.day_and_stretch(scenario, minute_of(scenario, from)..minute_of(scenario, to))
    }
}

fn minute_of(scenario: &Scenario, period: usize) -> i32 {
    scenario.minutes(period) as i32
}

/// `proven cheapest`, or how far the plan is from that.
pub fn proof_text(plan: &Plan) -> String {
    match (&plan.roster, plan.status) {
        (None, _) => "no plan".into(),
        (_, Status::Optimal) => "proven cheapest".into(),
        (Some(roster), _) => gap_text(roster.shortage, roster.gap()),
    }
}

/// For a plan that is not proven. `gap` is the share of its cost that is above the bound.
pub fn gap_text(shortage: u64, gap: f64) -> String {
    match gap {
        0.0 if shortage > 0 => "less shortage may be possible".into(),
        1.0.. => "not proven cheapest".into(),
        // Rounded up, because "at most" is a promise.
        _ => format!("at most {}% could be saved", number((gap * 1e3).ceil().max(1.0) / 10.0)),
    }
}

/// `11 person-hours short` or, with demand by shift, `2 shifts short`; if anything is.
pub fn shortage_text(scenario: &Scenario, shortage: u64) -> Option<String> {
    let minutes = shortage * u64::from(scenario.period_minutes());
    let hours = match minutes {
        0 => return None,
        _ if scenario.file().demand.by_shift.is_some() => count(shortage, "shift", "shifts"),
        _ if minutes.is_multiple_of(60) => count(minutes / 60, "person-hour", "person-hours"),
        _ => format!("{} person-hours", number(minutes as f64 / 60.0)),
    };
    Some(format!("{hours} short"))
}

/// The figure of [`shortage_text`]: person-hours or, with demand by shift, shifts.
pub fn shortage_in_units(scenario: &Scenario, shortage: u64) -> f64 {
    match scenario.file().demand.by_shift {
        Some(_) => shortage as f64,
        None => shortage as f64 * f64::from(scenario.period_minutes()) / 60.0,
    }
}
