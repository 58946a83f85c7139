//! The fields of a scenario that name people; see `docs/rota.md` for each.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{ScenarioFile, is_default};
use crate::{Booking, Clock, MAX_TEAM, Weekday};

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

impl Member {
    /// Internal. The name of each of its people.
    #[doc(hidden)]
    pub fn names(&self) -> impl Iterator<Item = String> {
        (1..=self.count.unwrap_or(1)).map(|number| match self.count {
            Some(_) => format!("{} {number}", self.name),
            None => self.name.clone(),
        })
    }
}

impl ScenarioFile {
    /// Internal. One person's terms, ready to be changed for them alone: a group with them in it is
    /// listed one by one, and they get copies of the team's lists of days.
    #[doc(hidden)]
    pub fn own_terms(&mut self, person: &str) -> Option<&mut Terms> {
        let team = self.team.as_mut()?;
        let place_in = |member: &Member| member.names().take(MAX_TEAM).position(|it| it == person);
        let (entry, place) =
            team.iter().enumerate().find_map(|(entry, it)| Some((entry, place_in(it)?)))?;
        let group = team[entry].clone();
        let alone = |name| Member { name, count: None, terms: group.terms.clone() };
        team.splice(entry..=entry, group.names().take(MAX_TEAM).map(alone));
        let (own, shared) = (&mut team[entry + place].terms, &self.team_rules);
        own.unavailable = own.unavailable.take().or_else(|| shared.unavailable.clone());
        own.fixed = own.fixed.take().or_else(|| shared.fixed.clone());
        own.wishes = own.wishes.take().or_else(|| shared.wishes.clone());
        Some(own)
    }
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
        leave: bool,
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
