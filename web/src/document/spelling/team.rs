//! Fields that only a team has.

use shiftline_model::Clock;
use shiftline_timeline::ClockStyle;

use super::{Hours, Lengths, OpenTimes, Spelling, refuse};

const WEEK_MINUTES: u32 = 7 * 24 * 60;

/// The least and the most minutes in a week, typed as hours. One number is the most, because few sets of
/// shifts add up to it exactly.
#[derive(Clone, Copy)]
pub struct WeekHours;

impl Spelling for WeekHours {
    type Value = (Option<u32>, Option<u32>);

    fn show(self, limits: &Self::Value) -> String {
        let hours = |minutes: u32| Hours.show(&minutes).replace(":30", ".5");
        match *limits {
            (None, None) => String::new(),
            (None, Some(most)) => format!("≤ {}", hours(most)),
            (Some(least), None) => format!("{}+", hours(least)),
            (Some(least), Some(most)) if least == most => format!("= {}", hours(most)),
            (Some(least), Some(most)) => format!("{}–{}", hours(least), hours(most)),
        }
    }

    fn read(self, text: &str) -> Result<Self::Value, String> {
        let typed = text.trim().to_lowercase();
        let after = |marks: &[&str]| marks.iter().find_map(|mark| typed.strip_prefix(mark));
        let without_unit = |text: &str| Hours.read(text.split_once(" h")?.0).ok();
        let hours = |text: &str| {
            Hours.read(text).ok().or_else(|| without_unit(text).filter(|_| text.contains(':')))
        };
        let limits = if typed.is_empty() {
            Some((None, None))
        } else if let Some(least) =
            after(&["≥", ">=", "at least", "min"]).or(typed.strip_suffix('+'))
        {
            hours(least).map(|least| (Some(least), None))
        } else if let Some(exact) = after(&["=", "exactly"]) {
            hours(exact).map(|exact| (Some(exact), Some(exact)))
        } else if let Some(most) =
            hours(after(&["≤", "<=", "up to", "at most", "max"]).unwrap_or(&typed))
        {
            Some((None, Some(most)))
        } else {
            Lengths.read(&typed).ok().map(|(least, most)| (Some(least), Some(most)))
        };
        let limits = limits.filter(|&(least, most)| least.max(most) <= Some(WEEK_MINUTES));
        limits.map_or_else(
            || refuse(text, "the most hours in a week, such as 37.5, or a range: 20-30"),
            Ok,
        )
    }
}

/// Words with commas between.
#[derive(Clone, Copy)]
pub struct Words;

impl Spelling for Words {
    type Value = Vec<String>;

    fn show(self, words: &Vec<String>) -> String {
        words.join(", ")
    }

    fn read(self, text: &str) -> Result<Vec<String>, String> {
        let words = text.split([',', ';']).map(str::trim).filter(|word| !word.is_empty());
        Ok(words.map(str::to_owned).collect())
    }
}

/// The hours of one day for which someone is away: `9-13, 17-19`.
#[derive(Clone, Copy)]
pub struct TimesAway(pub ClockStyle);

impl Spelling for TimesAway {
    type Value = Vec<(Clock, Clock)>;

    fn show(self, stretches: &Self::Value) -> String {
        if stretches.is_empty() { String::new() } else { OpenTimes(self.0).show(stretches) }
    }

    fn read(self, text: &str) -> Result<Self::Value, String> {
        OpenTimes(self.0)
            .read(text)
            .or_else(|_| refuse(text, "hours such as 15-18, or 9-12, 17-19"))
    }
}

#[test]
fn weekly_hours_read_back_as_they_are_shown() {
    for (typed, shown) in [
        ("37,5", "≤ 37.5"),
        ("Up to 37:30 h", "≤ 37.5"),
        ("20 to 30", "20–30"),
        ("16:15-8", "8–16:15"),
        ("at least 20", "20+"),
        ("40-40", "= 40"),
        (" ", ""),
    ] {
        let limits = WeekHours.read(typed).unwrap();
        assert_eq!(WeekHours.show(&limits), shown);
        assert_eq!(WeekHours.read(shown), Ok(limits));
    }
    assert!(["169", "20-", "full time"].iter().all(|text| WeekHours.read(text).is_err()));
}
