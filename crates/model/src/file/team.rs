//! The fields of a scenario that name people; see `docs/rota.md` for each.

use std::collections::BTreeMap;

use serde::Serialize;

use super::is_default;
use crate::{Booking, Clock, Weekday};

/// One person, or `count` people who are alike.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Member {
    pub name: String,
    #[serde(skip_serializing_if = "is_default")]
    pub count: Option<u32>,
    #[serde(flatten)]
    pub terms: Terms,
}

stored! {
    /// A person's contract, availability and wishes. What a person leaves unset comes from `team_rules`.
    Terms {} optional {
        hire_cost: Option<f64>,
        skills: Option<Vec<String>>,
        hourly_rate: Option<f64>,
        min_minutes: Option<u32>,
        max_minutes: Option<u32>,
        min_week_minutes: Option<u32>,
        max_week_minutes: Option<u32>,
        max_week_days: Option<u32>,
        max_shifts: Option<BTreeMap<String, u32>>,
        min_rest_minutes: Option<u32>,
        max_days_in_a_row: Option<u32>,
        min_days_in_a_row: Option<u32>,
        min_days_off_in_a_row: Option<u32>,
        max_weekends: Option<u32>,
        unavailable: Option<Vec<Unavailable>>,
        fixed: Option<Vec<FixedShift>>,
        wishes: Option<Vec<Wish>>,
    }
}

stored! {
    /// Days on which no shift starts or, with clock times, a stretch of them that no shift overlaps.
    Unavailable {} optional {
        days: Vec<u32>,
        weekdays: Vec<Weekday>,
        from: Option<Clock>,
        to: Option<Clock>,
    }
}

stored! {
    /// A shift that the person works.
    FixedShift {
        day: u32,
        shift: String,
    } optional {
        start: Option<Clock>,
        minutes: Option<u32>,
    }
}

stored! {
    /// A wish to work on a day, or not to.
    Wish {
        day: u32,
        want: bool,
        weight: f64,
    } optional {
        shift: Option<String>,
    }
}

stored! {
    /// The last `days` of the rota before. Its shifts' starts count from the first of those days.
    Previous {
        days: u32,
        assignments: Vec<Booking>,
    } optional {
        shares: Vec<Share>,
    }
}

stored! {
    /// What a person has had in all the rotas before, which the next one evens out.
    Share {
        person: String,
    } optional {
        nights: u32,
        weekends: u32,
        minutes_over_contract: f64,
        refused_wishes: u32,
    }
}

stored! {
    /// A rota that people have been told of, to be changed as little as can be.
    Published {
        assignments: Vec<Booking>,
    } optional {
        from_day: Option<u32>,
        absences: Vec<Absence>,
    }
}

stored! {
    /// Days of a published rota that a person cannot work after all.
    Absence {
        person: String,
        days: Vec<u32>,
    } optional {}
}

impl Absence {
    /// The named person cannot work on these days.
    pub fn new(person: impl Into<String>, days: impl IntoIterator<Item = u32>) -> Self {
        Self { person: person.into(), days: days.into_iter().collect() }
    }
}

stored! {
    /// What a published rota is to be mended for: the fields of [`Published`] but its assignments.
    Upset {} optional {
        absences: Vec<Absence>,
        from_day: Option<u32>,
    }
}

impl From<Absence> for Upset {
    fn from(absence: Absence) -> Self {
        Self { absences: vec![absence], from_day: None }
    }
}
