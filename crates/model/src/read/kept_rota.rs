//! Which fields the page's kept rota has.

use serde::{Deserialize, Deserializer};

use super::value::{Fields, Read, or_report};
use crate::file::{KeptLine, KeptProof, KeptRota, KeptShift, Origin, Task};
use crate::json::Json;
use crate::{MAX_DAYS_BY_SHIFT, MAX_TEAM, Problems};

read_fields!(KeptRota {
    shifts: required("[]"),
    lines: required("[]"),
    first_date: optional,
    required: optional,
    origin: or_default,
    made_for: or_default,
    proof: optional,
    task: optional,
    from_day: or_default,
    is_to_be_told: or_default,
} then check_lines);

read_fields!(KeptShift {
    shift: required("\"Day\""),
    start: required("480"),
    minutes: optional,
    breaks: or_default,
});

read_fields!(KeptLine {
    person: required("\"Ana\""),
    days: required("[1, 1, 0]"),
    locked: or_default,
    sick: or_default,
    before: optional,
} then check_days);

/// Those who have left keep their lines until the rota is next mended.
const MOST_LINES: usize = 10 * MAX_TEAM;

fn check_lines(rota: &KeptRota, place: &str, problems: &mut Problems) {
    if rota.lines.len() > MOST_LINES {
        let message = format!("This has more than {MOST_LINES} lines. Keep one for each person.");
        problems.add(format!("{place}.lines"), message);
    }
}

fn check_days(line: &KeptLine, place: &str, problems: &mut Problems) {
    let mut lists = [&line.days, &line.locked, &line.sick].into_iter().chain(&line.before);
    if lists.any(|days| days.len() > MAX_DAYS_BY_SHIFT as usize) {
        let message = format!("A list here has more than {MAX_DAYS_BY_SHIFT} days. Shorten it.");
        problems.add(place, message);
    }
}

read_fields!(KeptProof {
    shortage: required("0"),
    lower_bound: required("0"),
    is_optimal: or_default,
});

impl Read for Origin {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        let words = [("search", Self::Search), ("mend", Self::Mend), ("hand", Self::Hand)];
        one_of(&words, json, place, problems)
    }
}

impl Read for Task {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        let words = [
            ("mend", Self::Mend),
            ("cover", Self::Cover),
            ("afresh", Self::Afresh),
            ("improve", Self::Improve),
        ];
        one_of(&words, json, place, problems)
    }
}

fn one_of<T: Copy>(
    words: &[(&str, T)],
    json: &Json,
    place: &str,
    problems: &mut Problems,
) -> Option<T> {
    let found = words.iter().find(|(word, _)| matches!(json, Json::Text(text) if text == word));
    let known: Vec<&str> = words.iter().map(|&(word, _)| word).collect();
    let complaint = format!("is not known here. Write one of: {}.", known.join(", "));
    or_report(found.map(|&(_, value)| value), json, place, problems, &complaint)
}

impl<'de> Deserialize<'de> for KeptRota {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut problems = Problems::default();
        let rota = Self::read_at(&Json::deserialize(deserializer)?, "rota", &mut problems);
        problems.or(rota.unwrap_or_default()).map_err(serde::de::Error::custom)
    }
}
