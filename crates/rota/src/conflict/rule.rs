//! One person's rules, each as something that can be named, loosened or dropped.

use shiftline_model::words::count;
use shiftline_model::{Choice, MINUTES_PER_DAY, Person, Scenario};

use super::Wording;
use crate::words;

/// More fixed shifts than this count as one rule, since each rule takes a search.
const MOST_FIXED_APART: usize = 8;

/// A person's rules, some of them perhaps loosened.
#[derive(Clone)]
pub(super) struct Trial {
    pub person: Person,
    /// Whether the shift types' `not_followed_by` and `max_in_a_row` hold.
    pub has_shift_order: bool,
}

pub(super) enum Rule {
    Term(&'static Term),
    MaxShifts,
    Unavailable,
    Fixed(Choice),
    AllFixed,
    ShiftOrder,
    /// The run that ends the rota before has to reach its minimum.
    PastRun,
}

/// A rule that is one number.
pub(super) struct Term {
    field: &'static str,
    /// What follows its value in plain words.
    ending: &'static str,
    pub is_minimum: bool,
    /// `None` if the rule asks for nothing.
    pub get: fn(&Person) -> Option<u32>,
    pub set: fn(&mut Person, Option<u32>),
}

macro_rules! minimum {
    ($field:ident, $nothing:literal, $ending:literal) => {
        Term {
            field: stringify!($field),
            ending: $ending,
            is_minimum: true,
            get: |person| Some(person.$field).filter(|&least| least > $nothing),
            set: |person, least| person.$field = least.unwrap_or(0).max($nothing),
        }
    };
}

macro_rules! maximum {
    ($field:ident, $ending:literal) => {
        Term {
            field: stringify!($field),
            ending: $ending,
            is_minimum: false,
            get: |person| person.$field,
            set: |person, most| person.$field = most,
        }
    };
}

static TERMS: [Term; 10] = [
    minimum!(min_minutes, 0, "in all"),
    maximum!(max_minutes, "in all"),
    Term {
        field: "min_week_minutes",
        ending: "a week",
        is_minimum: true,
        get: |person| person.min_week_minutes.iter().copied().max().filter(|&least| least > 0),
        set: |person, least| {
            person
                .min_week_minutes
                .iter_mut()
                .for_each(|week| *week = least.unwrap_or(0).min(*week));
        },
    },
    maximum!(max_week_minutes, "a week"),
    maximum!(max_week_days, "a week"),
    minimum!(min_rest_minutes, 0, "of rest"),
    maximum!(max_days_in_a_row, "in a row"),
    minimum!(min_days_in_a_row, 1, "in a row"),
    minimum!(min_days_off_in_a_row, 1, "off in a row"),
    maximum!(max_weekends, "worked"),
];

impl Term {
    fn is_in_minutes(&self) -> bool {
        self.field.ends_with("minutes")
    }

    /// Every length is a multiple of this, so no value in between matters.
    pub fn step(&self) -> u32 {
        if self.is_in_minutes() { 5 } else { 1 }
    }

    /// A value that rules out next to nothing.
    pub fn loosest(&self, scenario: &Scenario) -> u32 {
        let days_before = scenario.team().map_or(0, |team| team.days_before);
        // The last shift may be as long as the horizon, and run past its end.
        let days = (days_before + 2 * scenario.rota_days()) as u32;
        match (self.is_minimum, self.is_in_minutes()) {
            (true, _) => 0,
            (false, true) => days * MINUTES_PER_DAY,
            (false, false) => days,
        }
    }

    pub fn how_to_set(&self, value: u32, wording: Wording) -> String {
        let verb = if self.is_minimum { "Lower" } else { "Raise" };
        match wording {
            Wording::Fields => {
                format!("{verb} their {} to {}.", self.field, self.value_in_words(value))
            }
            Wording::Plain => format!("{verb} their limit to {}.", self.plainly(value)),
        }
    }

    /// `at least 35 hours a week`.
    fn plainly(&self, value: u32) -> String {
        let amount = match self.field {
            "max_weekends" => count(value.into(), "weekend", "weekends"),
            _ if self.is_in_minutes() => words::hours(value),
            _ => words::days(value),
        };
        format!("at {} {amount} {}", if self.is_minimum { "least" } else { "most" }, self.ending)
    }

    fn value_in_words(&self, value: u32) -> String {
        match self.is_in_minutes() && value > 0 {
            true => format!("{value} ({})", words::hours(value)),
            false => value.to_string(),
        }
    }
}

impl Rule {
    pub fn all(scenario: &Scenario, person: &Person) -> Vec<Self> {
        let shifts = &scenario.file().shifts;
        let has_many_fixed = person.fixed.len() > MOST_FIXED_APART;
        let others = [
            (person.max_shifts.iter().any(Option::is_some), Self::MaxShifts),
            (person.is_away.contains(&true) || !person.times_away.is_empty(), Self::Unavailable),
            (
                shifts.iter().any(|it| it.max_in_a_row.is_some() || !it.not_followed_by.is_empty()),
                Self::ShiftOrder,
            ),
            (!person.may_end_past_run, Self::PastRun),
            (has_many_fixed, Self::AllFixed),
        ];
        let terms = TERMS.iter().filter(|term| (term.get)(person).is_some()).map(Self::Term);
        let others = others.into_iter().filter_map(|(applies, rule)| applies.then_some(rule));
        let fixed = person.fixed.iter().filter(|_| !has_many_fixed).copied().map(Self::Fixed);
        terms.chain(others).chain(fixed).collect()
    }

    pub fn dropped_from(&self, trial: &Trial) -> Trial {
        let Trial { mut person, mut has_shift_order } = trial.clone();
        match self {
            Self::Term(term) => (term.set)(&mut person, None),
            Self::MaxShifts => person.max_shifts.fill(None),
            Self::Unavailable => {
                person.is_away.fill(false);
                person.times_away.clear();
            }
            Self::Fixed(choice) => person.fixed.retain(|other| other != choice),
            Self::AllFixed => person.fixed.clear(),
            Self::ShiftOrder => has_shift_order = false,
            Self::PastRun => person.may_end_past_run = true,
        }
        Trial { person, has_shift_order }
    }

    pub fn in_words(&self, scenario: &Scenario, person: &Person, wording: Wording) -> String {
        match self {
            Self::Term(term) => {
                let value = (term.get)(person).unwrap_or(0);
                let as_field = format!("{} of {}", term.field, term.value_in_words(value));
                wording.pick(&as_field, &term.plainly(value))
            }
            Self::MaxShifts => wording.pick("max_shifts", "the shift types that they may work"),
            Self::Unavailable => wording
                .pick("the times when they are unavailable", "their time away or locked days off"),
            Self::Fixed(choice) => words::fixed(scenario, choice),
            Self::AllFixed => wording.pick("their fixed shifts", "their locked shifts"),
            Self::ShiftOrder => wording.pick(
                "the shift types' not_followed_by or max_in_a_row",
                "the order in which shift types may be worked",
            ),
            Self::PastRun => "finishing the run of days that ends the rota before".to_owned(),
        }
    }

    pub fn how_to_drop(&self, scenario: &Scenario, wording: Wording) -> String {
        match self {
            Self::Term(term) => {
                let kind = if term.is_minimum { "minimum" } else { "maximum" };
                let plain = format!("Remove their {kind} {}.", term.ending);
                wording.pick(&format!("Remove their {}.", term.field), &plain)
            }
            Self::MaxShifts => {
                wording.pick("Raise their max_shifts.", "Let them work more shift types.")
            }
            Self::Unavailable => "Make them available more often.".to_owned(),
            Self::Fixed(choice) => {
                format!("{} {}.", wording.pick("Remove", "Unlock"), words::fixed(scenario, choice))
            }
            Self::AllFixed => {
                wording.pick("Remove some of their fixed shifts.", "Unlock some of their shifts.")
            }
            Self::ShiftOrder => wording.pick(
                "Loosen not_followed_by or max_in_a_row.",
                "Loosen what may follow a shift type, or how many may be in a row.",
            ),
            Self::PastRun => wording.pick(
                "Take their shifts out of \"previous\".",
                "Lower their least days, or days off, in a row.",
            ),
        }
    }
}
