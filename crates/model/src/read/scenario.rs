//! Which fields each part of a scenario has.

use super::value::{Fields, Read, number, or_report};
use crate::file::{
    Break, BreakTime, Demand, FixedCrew, HandleSeconds, Length, Limits, NamedCrew, OpeningHours,
    Pay, ScenarioFile, Shift, Starts, Target, VERSION, Version,
};
use crate::json::Json;
use crate::{Clock, Problems};

read_fields!(ScenarioFile {
    version: required("1"),
    name: or_default,
    period_minutes: required("60"),
    starts_at: or_default,
    first_weekday: optional,
    first_date: optional,
    cyclic: optional,
    overhang: or_default,
    opening_hours: or_default,
    demand: required("{\"required\": [3, 4, 4]}"),
    shifts: required("[{\"name\": \"Day\", \"starts\": [\"08:00\"], \"minutes\": 480}]"),
    pay: or_default,
    limits: or_default,
    allow_shortage: or_default,
    people: or_default,
    named_crews: or_default,
    adjusted_plan: optional => set_adjusted,
    team_rules: or_default,
    team: optional,
    previous: optional,
    published: optional,
    rota: optional,
});

read_fields!(OpeningHours {
    weekdays: optional,
    from: required("\"08:00\""),
    to: required("\"18:00\""),
});

read_fields!(Demand {
    required: optional => set_read_people,
    arrivals: optional,
    handle_seconds: optional,
    patience_seconds: optional,
    target: or_default,
    carry_queue: or_default,
    concurrency: optional,
    round_once: or_default,
    shrinkage: or_default,
    min_staff: or_default,
    closed_when_empty: or_default,
    by_shift: optional,
    skills: or_default,
    short_cost: optional,
    spare_cost: optional,
});

read_fields!(Target {
    max_delay_probability: optional,
    service_level: optional,
    within_seconds: optional,
    max_mean_wait_seconds: optional,
    max_abandon: optional,
    max_occupancy: optional,
});

read_fields!(Shift {
    name: required("\"Day\""),
    starts: required("[\"08:00\"]"),
    days: optional,
    minutes: required("480") => set_length,
    handover_minutes: or_default,
    cost: optional,
    hourly_rate: optional,
    breaks: or_default,
    min_gap_minutes: or_default,
    max_gap_minutes: optional,
    min_staff: or_default,
    max_staff: optional,
    min_total: optional,
    max_total: optional,
    max_share: optional,
    fixed_crews: or_default,
    not_followed_by: or_default,
    max_in_a_row: optional,
});

read_fields!(Break {
    name: or_default,
    minutes: required("30"),
    earliest: required("180") => set_opens,
    latest: required("300") => set_closes,
    latest_before_end: optional,
    over_minutes: optional,
    unpaid: or_default,
    off_site: or_default,
});

read_fields!(FixedCrew {
    start: required("480") => set_begins,
    minutes: optional,
    count: required("4"),
});

read_fields!(NamedCrew {
    shift: required("\"Day\""),
    start: required("480") => set_begins,
    minutes: optional,
    count: required("4"),
});

read_fields!(Pay {
    hourly_rate: optional,
    night_premium: or_default,
    night_from: optional,
    night_to: optional,
    weekend_premium: or_default,
    currency: or_default,
});

read_fields!(Limits {
    max_staff: optional,
    max_on_break: optional,
    max_crews: optional,
    max_present: optional,
});

/// People needed in one period, fractions allowed.
struct People(f64);

impl Read for People {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        let people = f64::read_at(json, place, problems)?;
        if (0.0..=1e9).contains(&people) {
            return Some(Self(people));
        }
        // It is out of range for a count too, whose message says so.
        u32::read_at(json, place, problems).map(|people| Self(people.into()))
    }
}

impl Demand {
    fn set_read_people(&mut self, people: Option<Vec<People>>) {
        self.set_people(people.map(|all| all.into_iter().map(|People(people)| people).collect()));
    }
}

impl Read for Length {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        if !matches!(json, Json::Object(_)) {
            return u32::read_at(json, place, problems).map(Self::Fixed);
        }
        let mut fields = Fields::of(json, place, problems)?;
        let range = Self::Range {
            from: fields.required("from", "240"),
            to: fields.required("to", "480"),
            every_minutes: fields.required("every_minutes", "60"),
        };
        fields.refuse_unknown();
        Some(range)
    }
}

impl Read for BreakTime {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        let minutes = number(json);
        match json {
            // A number in quotes has always meant minutes, so "1230" is no time of day here.
            Json::Text(text) if minutes.is_none_or(|minutes| minutes.fract() != 0.0) => {
                let clock = Clock::parse(text).filter(|_| minutes.is_none());
                let complaint = "is not a time for a break. Write minutes after the shift starts, \
                                 such as 180, or a time of day, such as \"12:30\".";
                or_report(clock.map(Self::At), json, place, problems, complaint)
            }
            _ => u32::read_at(json, place, problems).map(Self::After),
        }
    }
}

impl Read for Version {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        let known = (u32::read_at(json, place, problems)? == VERSION).then_some(Self);
        let complaint =
            "is not a version that this Shiftline reads. Write 1, or use a newer Shiftline.";
        or_report(known, json, place, problems, complaint)
    }
}

impl Read for HandleSeconds {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        match json {
            Json::List(_) => Vec::read_at(json, place, problems).map(Self::PerPeriod),
            _ => f64::read_at(json, place, problems).map(Self::Constant),
        }
    }
}

impl Read for Starts {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        if !matches!(json, Json::Object(_)) {
            return Vec::read_at(json, place, problems).map(Self::List);
        }
        let mut fields = Fields::of(json, place, problems)?;
        let range = Self::Range {
            from: fields.required("from", "\"06:00\""),
            to: fields.required("to", "\"14:00\""),
            every_minutes: fields.required("every_minutes", "60"),
        };
        fields.refuse_unknown();
        Some(range)
    }
}
