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

    /// From the start of one period to the start of another: `08:00–17:00`. A span of more than a
    /// day names its last day: `08:00–Wed 17:00`.
    pub fn span(self, scenario: &Scenario, from: usize, to: usize) -> String {
        let end = self.time_within(scenario, to.saturating_sub(from), to);
        format!("{}–{end}", self.time(scenario.clock(from)))
    }

    /// When a period starts, within a shift of `length` periods. The day is named if the shift is
    /// longer than one, since it then passes the same clock time twice.
    pub fn time_within(self, scenario: &Scenario, length: usize, period: usize) -> String {
        let time = self.time(scenario.clock(period));
        match scenario.day_name(period) {
            Some(day) if scenario.minutes(length) > MINUTES_PER_DAY => format!("{day} {time}"),
            _ => time,
        }
    }

    /// The span, after its weekday if the horizon has several days.
    pub fn day_and_span(self, scenario: &Scenario, from: usize, to: usize) -> String {
        let span = self.span(scenario, from, to);
        scenario.day_name(from).map_or(span.clone(), |day| format!("{day} {span}"))
    }
}

/// `proven cheapest`, or how far the plan is from that.
pub fn proof_text(plan: &Plan) -> String {
    match (&plan.roster, plan.status) {
        (None, _) => "no plan".into(),
        (_, Status::Optimal) => "proven cheapest".into(),
        (Some(roster), _) if roster.shortage > 0 && roster.gap() == 0.0 => {
            "less shortage may be possible".into()
        }
        (Some(roster), _) if roster.gap() >= 1.0 => "not proven cheapest".into(),
        // Rounded up, because "at most" is a promise.
        (Some(roster), _) => format!(
            "at most {}% could be saved",
            number((roster.gap() * 1e3).ceil().max(1.0) / 10.0)
        ),
    }
}

/// `11 person-hours short`, if anything is.
pub fn shortage_text(scenario: &Scenario, shortage: u64) -> Option<String> {
    let minutes = shortage * u64::from(scenario.period_minutes());
    let hours = match minutes {
        0 => return None,
        _ if minutes.is_multiple_of(60) => count(minutes / 60, "person-hour", "person-hours"),
        _ => format!("{} person-hours", number(minutes as f64 / 60.0)),
    };
    Some(format!("{hours} short"))
}
