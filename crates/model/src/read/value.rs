//! Reading one value or one group of fields, and saying what is wrong with it.

use std::collections::BTreeMap;

use crate::json::Json;
use crate::words::quoted;
use crate::{Clock, Date, Problems, Weekday};

pub(super) trait Read: Sized {
    /// `None` only after adding a problem.
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self>;
}

pub(super) fn or_report<T>(
    value: Option<T>,
    json: &Json,
    place: &str,
    problems: &mut Problems,
    complaint: &str,
) -> Option<T> {
    if value.is_none() {
        problems.add(place, format!("{} {complaint}", json.describe()));
    }
    value
}

pub(super) fn number(json: &Json) -> Option<f64> {
    let value = match json {
        Json::Number(value) => *value,
        // Shifting the point in the text keeps "30%" exactly the float that 0.3 is.
        Json::Text(text) => match text.trim().strip_suffix('%') {
            Some(percent) => format!("{}e-2", percent.trim()).parse().ok()?,
            None => text.trim().parse().ok()?,
        },
        _ => return None,
    };
    value.is_finite().then_some(value)
}

impl Read for f64 {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        let complaint =
            "is not a number. Write digits with a decimal point and no unit, such as 12.5.";
        or_report(number(json), json, place, problems, complaint)
    }
}

impl Read for u32 {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        let value = number(json);
        let complaint = match value {
            Some(value) if value < 0.0 => "is negative. Use 0 or more.",
            Some(value) if value > 1e9 => "is too large. Use 1,000,000,000 or less.",
            Some(_) => "is not a whole number. Round it.",
            _ => "is not a whole number. Write one with no unit, such as 30.",
        };
        let whole = value.filter(|v| v.fract() == 0.0 && (0.0..=1e9).contains(v));
        or_report(whole.map(|v| v as u32), json, place, problems, complaint)
    }
}

impl Read for i32 {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        match number(json).filter(|value| value.fract() == 0.0 && (-1e9..0.0).contains(value)) {
            Some(negative) => Some(negative as i32),
            None => u32::read_at(json, place, problems).map(|value| value as i32),
        }
    }
}

impl Read for bool {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        let value = match json {
            Json::Bool(value) => Some(*value),
            Json::Text(text) => text.trim().to_lowercase().parse().ok(),
            _ => None,
        };
        or_report(value, json, place, problems, "is not a yes or no. Write true or false.")
    }
}

impl Read for String {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        let value = match json {
            Json::Text(text) => Some(text.clone()),
            Json::Number(value) => Some(value.to_string()),
            _ => None,
        };
        or_report(value, json, place, problems, "is not text. Write text in double quotes.")
    }
}

impl Read for Clock {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        // A bare number is refused: 120 could be 01:20 or minutes after midnight.
        let value = if let Json::Text(text) = json { Self::parse(text) } else { None };
        let complaint = "is not a time of day. Write it in quotes, like \"08:30\" or \"8pm\".";
        or_report(value, json, place, problems, complaint)
    }
}

impl Read for Date {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        // With the year first, other separators can mean nothing else.
        let parsed = |text: &str| text.replace(['/', '.'], "-").parse().ok();
        let value = if let Json::Text(text) = json { parsed(text) } else { None };
        let complaint =
            "is not a date. Write the year, month and day in quotes, like \"2026-03-02\".";
        or_report(value, json, place, problems, complaint)
    }
}

impl Read for Weekday {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        let value = if let Json::Text(text) = json { Self::parse(text) } else { None };
        or_report(value, json, place, problems, "is not a weekday. Write one like \"Monday\".")
    }
}

impl<T: Read> Read for Vec<T> {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        let Json::List(items) = json else {
            return or_report(
                None,
                json,
                place,
                problems,
                "is not a list. Put it in square brackets.",
            );
        };
        let read = |(index, item)| T::read_at(item, &format!("{place}[{index}]"), problems);
        Some(items.iter().enumerate().filter_map(read).collect())
    }
}

/// A group whose fields are the user's own names, such as those of shift types.
impl<T: Read> Read for BTreeMap<String, T> {
    fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
        let Json::Object(entries) = json else {
            let complaint = "is not a group of names and values. Write {\"name\": value, ...}.";
            return or_report(None, json, place, problems, complaint);
        };
        let mut values = Self::new();
        for (name, json) in entries.iter().filter(|(_, json)| !matches!(json, Json::Null)) {
            let place = format!("{place}.{}", crate::words::one_line(name));
            let Some(value) = T::read_at(json, &place, problems) else { continue };
            if values.insert(name.clone(), value).is_some() {
                problems.add(place, "This is given twice. Remove one.");
            }
        }
        Some(values)
    }
}

/// The fields of one object. Remembers which were asked for, to report the rest as unknown.
pub(super) struct Fields<'a> {
    entries: &'a [(String, Json)],
    place: &'a str,
    known: Vec<&'static str>,
    problems: &'a mut Problems,
}

impl<'a> Fields<'a> {
    pub(super) fn of(json: &'a Json, place: &'a str, problems: &'a mut Problems) -> Option<Self> {
        let Json::Object(entries) = json else {
            let complaint = "is not a group of fields. Write {\"field\": value, ...}.";
            return or_report(None, json, place, problems, complaint);
        };
        Some(Self { entries, place, known: Vec::new(), problems })
    }

    fn place_of(&self, key: &str) -> String {
        if self.place.is_empty() { key.to_owned() } else { format!("{}.{key}", self.place) }
    }

    fn find(&mut self, key: &'static str) -> Option<&'a Json> {
        self.known.push(key);
        let mut found = self.entries.iter().filter(|(name, _)| is_spelling_of(name, key));
        let (_, first) = found.next()?;
        if let Some((_, second)) = found.next() {
            let (first, second) = (first.describe(), second.describe());
            let message = format!("This is given twice ({first}; {second}). Remove one.");
            self.problems.add(self.place_of(key), message);
        }
        (!matches!(first, Json::Null)).then_some(first)
    }

    pub(super) fn optional<T: Read>(&mut self, key: &'static str) -> Option<T> {
        T::read_at(self.find(key)?, &self.place_of(key), self.problems)
    }

    pub(super) fn or_default<T: Read + Default>(&mut self, key: &'static str) -> T {
        self.optional(key).unwrap_or_default()
    }

    pub(super) fn required<T: Read + Default>(&mut self, key: &'static str, example: &str) -> T {
        let place = self.place_of(key);
        let Some(json) = self.find(key) else {
            self.problems.add(place, format!("This is missing. Add \"{key}\": {example}."));
            return T::default();
        };
        T::read_at(json, &place, self.problems).unwrap_or_default()
    }

    pub(super) fn refuse_unknown(self) {
        let unknown =
            |(name, _): &&(String, Json)| !self.known.iter().any(|key| is_spelling_of(name, key));
        for (name, _) in self.entries.iter().filter(unknown).take(10) {
            let name: String = crate::words::one_line(name).chars().take(60).collect();
            let likeness = |key: &&str| strsim::jaro_winkler(&name.to_lowercase(), key);
            let nearest =
                self.known.iter().copied().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
            let fix = match nearest.filter(|key| likeness(key) > 0.8) {
                Some(key) => format!("Did you mean \"{key}\"? If not, remove it."),
                None => format!("Remove it, or use one of: {}.", self.known.join(", ")),
            };
            self.problems
                .add(self.place_of(&name), format!("{} is not a field here. {fix}", quoted(&name)));
        }
    }
}

/// `Period_Minutes` can only mean `period_minutes`.
fn is_spelling_of(name: &str, key: &str) -> bool {
    name.trim().eq_ignore_ascii_case(key)
}
