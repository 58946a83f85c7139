use std::fmt;

use serde::{Serialize, Serializer};

/// Minutes in a day. Clock changes are not modelled.
pub const MINUTES_PER_DAY: u32 = 1440;

/// A time of day, to the minute. Shown as `HH:MM`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Clock(u32);

impl Clock {
    /// The time that many minutes after some midnight.
    pub const fn from_minutes(minutes: u32) -> Self {
        Self(minutes % MINUTES_PER_DAY)
    }

    /// Minutes since midnight.
    pub const fn minutes(self) -> u32 {
        self.0
    }

    /// The time `minutes` later.
    pub const fn after(self, minutes: u32) -> Self {
        Self::from_minutes(self.0 + minutes % MINUTES_PER_DAY)
    }

    /// Minutes from this time until the clock next shows `later`.
    pub const fn until(self, later: Self) -> u32 {
        (later.0 + MINUTES_PER_DAY - self.0) % MINUTES_PER_DAY
    }

    /// Reads `08:30`, `8:30`, `0830`, `8.30`, `8h30`, `8`, `8pm`, `8:30 a.m.`, `08:30:00`, `24:00` or `noon`.
    pub fn parse(text: &str) -> Option<Self> {
        let text: String = text.to_lowercase().split_whitespace().collect();
        match text.as_str() {
            "noon" | "midday" => return Some(Self(720)),
            "midnight" => return Some(Self(0)),
            _ => {}
        }
        let (digits, suffix) =
            text.split_at(text.trim_end_matches(|c: char| !c.is_ascii_digit()).len());
        let (hours, minutes) = hours_and_minutes(digits)?;
        let hours = match suffix.replace('.', "").as_str() {
            "" | "h" | "hrs" | "uhr" => hours,
            "am" | "a" if hours <= 12 => hours % 12,
            "pm" | "p" if (1..=12).contains(&hours) => hours % 12 + 12,
            _ => return None,
        };
        let total = hours * 60 + minutes;
        (minutes < 60 && total <= MINUTES_PER_DAY).then_some(Self::from_minutes(total))
    }
}

fn hours_and_minutes(text: &str) -> Option<(u32, u32)> {
    let parts: Vec<&str> = text.split([':', '.', ',', 'h']).collect();
    if !parts.iter().all(|part| part.bytes().all(|byte| byte.is_ascii_digit())) {
        return None;
    }
    let (hours, minutes) = match parts[..] {
        [hours] if hours.len() <= 2 => (hours, "00"),
        [packed] => packed.split_at(packed.len() - 2),
        [hours, minutes] | [hours, minutes, "00"] => (hours, minutes),
        _ => return None,
    };
    // "8.5" could be half past or five past.
    if hours.len() > 2 || minutes.len() != 2 {
        return None;
    }
    Some((hours.parse().ok()?, minutes.parse().ok()?))
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}", self.0 / 60, self.0 % 60)
    }
}

impl Serialize for Clock {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// A day of the week; Monday unless said otherwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Weekday(u32);

impl Weekday {
    const NAMES: [&str; 7] =
        ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

    /// Reads an English name, or its first three letters or more.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().to_lowercase();
        let matches = |day: &Self| text.len() >= 3 && day.name().to_lowercase().starts_with(&text);
        (0..7).map(Self).find(matches)
    }

    /// The day `days` later.
    pub const fn after(self, days: u32) -> Self {
        Self((self.0 + days % 7) % 7)
    }

    /// `Monday`.
    pub const fn name(self) -> &'static str {
        Self::NAMES[self.0 as usize]
    }

    /// `Mon`.
    pub fn short_name(self) -> &'static str {
        &self.name()[..3]
    }

    /// Internal. 0 for Monday, up to 6 for Sunday.
    #[doc(hidden)]
    pub const fn days_after_monday(self) -> usize {
        self.0 as usize
    }

    /// Saturday or Sunday.
    pub const fn is_weekend(self) -> bool {
        self.0 >= 5
    }
}

impl Serialize for Weekday {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_times_as_people_type_them() {
        for (spellings, minutes) in [
            (
                &[
                    "08:00",
                    "8:00",
                    "8",
                    "8am",
                    "8 A.M.",
                    "0800",
                    "8h",
                    "08:00:00",
                    " 8:00\u{202f}AM",
                ][..],
                480,
            ),
            (&["8:30", "0830", "830", "8.30", "8,30", "8h30"], 510),
            (&["8pm", "20:00", "8:00 p.m."], 1200),
            (&["12am", "24:00", "0", "midnight"], 0),
            (&["12pm", "noon"], 720),
        ] {
            for text in spellings {
                assert_eq!(Clock::parse(text), Some(Clock(minutes)), "{text}");
            }
        }
    }

    #[test]
    fn refuses_what_is_no_time_or_could_be_two() {
        for text in [
            "",
            "25:00",
            "24:01",
            "8:60",
            "8.5",
            "13pm",
            "-8",
            "8:00:30",
            "é8",
            "99999999999",
            ":30",
        ] {
            assert_eq!(Clock::parse(text), None, "{text}");
        }
    }
}
