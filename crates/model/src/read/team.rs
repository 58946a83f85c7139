//! Which fields a team, the rota before and a published rota have.

use super::ASSIGNMENTS;
use super::value::{Fields, Read};
use crate::file::{
    Absence, FixedShift, Member, Previous, Published, Share, Terms, Unavailable, Upset, Wish,
};
use crate::json::Json;
use crate::{Booking, MAX_SCENARIO_BYTES, Problems};

impl Read for Member {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        let mut fields = Fields::of(json, place, problems)?;
        let (name, count) = (fields.required("name", "\"Ana\""), fields.optional("count"));
        let terms = terms(&mut fields);
        fields.refuse_unknown();
        Some(Self { name, count, terms })
    }
}

impl Read for Terms {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        let mut fields = Fields::of(json, place, problems)?;
        let terms = terms(&mut fields);
        fields.refuse_unknown();
        Some(terms)
    }
}

fn terms(fields: &mut Fields) -> Terms {
    Terms {
        hire_cost: fields.optional("hire_cost"),
        skills: fields.optional("skills"),
        hourly_rate: fields.optional("hourly_rate"),
        min_minutes: fields.optional("min_minutes"),
        max_minutes: fields.optional("max_minutes"),
        min_week_minutes: fields.optional("min_week_minutes"),
        max_week_minutes: fields.optional("max_week_minutes"),
        max_week_days: fields.optional("max_week_days"),
        max_shifts: fields.optional("max_shifts"),
        min_rest_minutes: fields.optional("min_rest_minutes"),
        max_days_in_a_row: fields.optional("max_days_in_a_row"),
        min_days_in_a_row: fields.optional("min_days_in_a_row"),
        min_days_off_in_a_row: fields.optional("min_days_off_in_a_row"),
        max_weekends: fields.optional("max_weekends"),
        unavailable: fields.optional("unavailable"),
        fixed: fields.optional("fixed"),
        wishes: fields.optional("wishes"),
    }
}

read_fields!(Unavailable {
    days: or_default,
    weekdays: or_default,
    from: optional,
    to: optional,
    leave: or_default
});

read_fields!(FixedShift {
    day: required("0"),
    shift: required("\"Day\""),
    start: optional,
    minutes: optional,
});

read_fields!(Wish {
    day: required("0"),
    want: required("false"),
    weight: required("10"),
    shift: optional,
});

read_fields!(Previous {
    days: required("7"),
    assignments: required(ASSIGNMENTS),
    shares: or_default,
});

read_fields!(Share {
    person: required("\"Ana\""),
    nights: or_default,
    weekends: or_default,
    minutes_over_contract: or_default,
    refused_wishes: or_default,
});

read_fields!(Published {
    assignments: required(ASSIGNMENTS),
    from_day: optional,
    absences: or_default,
});

read_fields!(Upset { absences: or_default, from_day: optional });

impl Upset {
    /// Internal. Reads one from JSON. Its places are those that it will have in the scenario.
    #[doc(hidden)]
    pub fn read(bytes: &[u8]) -> Result<Self, Problems> {
        let (json, _) = super::parse(bytes, MAX_SCENARIO_BYTES)?;
        let mut problems = Problems::default();
        let upset = Self::read_at(&json, "published", &mut problems);
        problems.or(upset.unwrap_or_default())
    }
}

read_fields!(Absence { person: required("\"Ana\""), days: required("[2, 3]") });

read_fields!(Booking {
    person: optional,
    shift: required("\"Day\""),
    start: required("480"),
    minutes: optional,
    count: required("1"),
    breaks: or_default,
});
