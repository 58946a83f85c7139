//! Which fields each part of a scenario has.

use super::value::{Fields, Read, or_report};
use crate::file::{
    Break, Demand, FixedCrew, HandleSeconds, Limits, NamedCrew, Pay, ScenarioFile, Shift, Starts,
    Target, VERSION, Version,
};
use crate::json::Json;
use crate::{Assignment, Problems};

read_fields!(ScenarioFile {
    version: required("1"),
    name: or_default,
    period_minutes: required("60"),
    starts_at: or_default,
    first_weekday: optional,
    cyclic: optional,
    demand: required("{\"required\": [3, 4, 4]}"),
    shifts: required("[{\"name\": \"Day\", \"starts\": [\"08:00\"], \"minutes\": 480}]"),
    pay: or_default,
    limits: or_default,
    allow_shortage: or_default,
    people: or_default,
    named_crews: or_default,
    adjusted_plan: optional,
    team_rules: or_default,
    team: optional,
    previous: optional,
    published: optional,
});

read_fields!(Demand {
    required: optional,
    arrivals: optional,
    handle_seconds: optional,
    patience_seconds: optional,
    target: or_default,
    carry_queue: or_default,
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
    minutes: required("480"),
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
    fixed_crews: or_default,
    not_followed_by: or_default,
    max_in_a_row: optional,
});

read_fields!(Break {
    name: or_default,
    minutes: required("30"),
    earliest: required("180"),
    latest: required("300"),
    unpaid: or_default,
});

read_fields!(FixedCrew { start: required("480"), count: required("4") });

read_fields!(NamedCrew {
    shift: required("\"Day\""),
    start: required("480"),
    count: required("4")
});

read_fields!(Pay {
    hourly_rate: optional,
    night_premium: or_default,
    night_from: optional,
    night_to: optional,
    weekend_premium: or_default,
});

read_fields!(Limits {
    max_staff: optional,
    max_on_break: optional,
    max_crews: optional,
    max_present: optional,
});

read_fields!(Assignment {
    shift: required("\"Day\""),
    start: required("480"),
    count: required("1"),
    breaks: or_default,
});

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
