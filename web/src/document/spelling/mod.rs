//! Values as people type them into a field, and as a field shows them.

use shiftline_model::words::quoted;
use shiftline_model::{Clock, Date};
use shiftline_timeline::ClockStyle;

mod team;
mod times;

pub use team::{TimesAway, WeekHours, Words};
pub use times::{IntoShift, Lengths, OpenTimes, ShiftHours, StartTimes, minutes_between};

/// The largest whole number that a scenario file holds.
const LARGEST: f64 = 1e9;

pub trait Spelling: Copy + 'static {
    type Value;

    fn show(self, value: &Self::Value) -> String;

    /// The error says what to type instead.
    fn read(self, text: &str) -> Result<Self::Value, String>;
}

fn refuse<T>(text: &str, wanted: &str) -> Result<T, String> {
    match text.trim() {
        "" => Err(format!("Type {wanted}.")),
        text => Err(format!("{} is not understood. Type {wanted}.", quoted(text))),
    }
}

/// Whether it is written like `1,200` or `12.000.000`.
fn is_grouped(text: &str, mark: char) -> bool {
    let Some((first, rest)) = text.split_once(mark) else { return false };
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && digits(first)
        && rest.split(mark).all(|group| group.len() == 3 && digits(group))
}

fn bare(text: &str) -> String {
    text.chars()
        .filter(|&c| !c.is_whitespace() && !matches!(c, '\'' | '’' | '£' | '$' | '€' | '¥'))
        .collect()
}

/// A number from 0 up, with a decimal point or comma. A lone `1,200` or `1.200` could be either, and is `None`.
fn decimal(text: &str) -> Option<f64> {
    let text = bare(text);
    let plain = match text
        .rfind(['.', ','])
        .map(|at| (&text[..at], &text[at..=at], &text[at + 1..]))
    {
        None => text.clone(),
        Some((before, mark, _)) if before.contains(mark) => {
            (is_grouped(&text, ',') || is_grouped(&text, '.')).then(|| text.replace(mark, ""))?
        }
        Some(_) if is_grouped(&text, ',') || (is_grouped(&text, '.') && text.ends_with('0')) => {
            return None;
        }
        Some((before, _, after))
            if is_grouped(before, ',')
                || is_grouped(before, '.')
                || !before.contains(['.', ',']) =>
        {
            format!("{}.{after}", before.replace(['.', ','], ""))
        }
        Some(_) => return None,
    };
    let is_plain = plain.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    plain.parse().ok().filter(|&value| is_plain && value <= LARGEST)
}

fn whole(value: f64) -> Option<u32> {
    ((value - value.round()).abs() < 1e-6 && value <= LARGEST).then(|| value.round() as u32)
}

/// Rounded to hide float dust, as in 0.07 x 100.
fn shown(value: f64) -> String {
    ((value * 1e9).round() / 1e9).to_string()
}

/// Seconds in `90`, `1:30`, `1:30:00`, `1h 30`, `1.5 h` or `90 min`. `unit` is the seconds in a bare number,
/// and `before_colon` those in the first part of `1:30`.
fn seconds(text: &str, unit: f64, before_colon: f64) -> Option<f64> {
    let text = text.trim().to_lowercase();
    let sixtieths =
        |part: &str| decimal(part).filter(|&value| part.trim().len() == 2 && value < 60.0);
    match text.split(':').collect::<Vec<_>>()[..] {
        [_] => {}
        [large, small] => return Some((decimal(large)? + sixtieths(small)? / 60.0) * before_colon),
        [hours, minutes, rest] => {
            return Some(decimal(hours)? * 3600.0 + sixtieths(minutes)? * 60.0 + sixtieths(rest)?);
        }
        _ => return None,
    }
    let (mut rest, mut total, mut next_unit) = (text.as_str(), None, unit);
    while !rest.is_empty() {
        let (number, after) = rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
        let (word, after) =
            after.split_at(after.find(|c: char| !c.is_alphabetic()).unwrap_or(after.len()));
        let size = match word {
            "" => next_unit,
            "d" | "day" | "days" => 86_400.0,
            "h" | "hr" | "hrs" | "hour" | "hours" => 3600.0,
            "m" | "min" | "mins" | "minute" | "minutes" => 60.0,
            "s" | "sec" | "secs" | "second" | "seconds" => 1.0,
            _ => return None,
        };
        total = Some(total.unwrap_or(0.0) + decimal(number)? * size);
        (rest, next_unit) = (after.trim(), (size / 60.0).min(3600.0));
    }
    total
}

#[derive(Clone, Copy)]
pub struct Text;

impl Spelling for Text {
    type Value = String;

    fn show(self, value: &String) -> String {
        value.clone()
    }

    fn read(self, text: &str) -> Result<String, String> {
        Ok(text.to_owned())
    }
}

/// Declares a spelling with no settings.
macro_rules! spelling {
    ($(#[$doc:meta])* $name:ident($value:ty), $wanted:literal, show: $show:expr, read: $read:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name;

        impl Spelling for $name {
            type Value = $value;

            fn show(self, value: &$value) -> String {
                $show(*value)
            }

            fn read(self, text: &str) -> Result<$value, String> {
                $read(text).map_or_else(|| refuse(text, $wanted), Ok)
            }
        }
    };
}

spelling!(Whole(u32), "a whole number, such as 4", show: |value: u32| value.to_string(), read: read_whole);
spelling!(Decimal(f64), "a number from 0 up, such as 12.5, with no thousands mark", show: shown, read: decimal);
spelling!(Staff(f64), "a number of people, such as 4 or 2.5", show: shown, read: read_staff);
spelling!(Day(Date), "a date from 1900 on", show: |date: Date| date.to_string(), read: |text: &str| text.parse().ok());
spelling!(Percent(f64), "a percentage, such as 80", show: |share| shown(share * 100.0), read: read_percent);
spelling!(Seconds(f64), "seconds, such as 180, or 3:00 or 3 min", show: shown, read: read_seconds);
spelling!(Minutes(u32), "whole minutes, such as 30, or 1 h", show: |value: u32| value.to_string(), read: read_minutes);
spelling!(
    /// Minutes, typed as hours.
    Hours(u32), "hours, such as 8, 8:30 or 8.5", show: show_hours, read: read_hours
);

fn read_whole(text: &str) -> Option<u32> {
    let text = bare(text);
    let grouped = is_grouped(&text, ',') || is_grouped(&text, '.');
    whole(decimal(&if grouped { text.replace(['.', ','], "") } else { text })?)
}

/// Among people, `1,200` and `1.200` are thousands.
fn read_staff(text: &str) -> Option<f64> {
    decimal(text).or_else(|| read_whole(text).map(f64::from))
}

fn read_percent(text: &str) -> Option<f64> {
    // Shifted as text, so that 30 is exactly the float 0.3.
    format!("{}e-2", decimal(text.trim().trim_end_matches('%'))?).parse().ok()
}

fn read_seconds(text: &str) -> Option<f64> {
    // 4.30 is likelier to mean 4:30 than 4.3 seconds, but not surely.
    let looks_like_minutes = matches!(
        text.trim().split_once(['.', ',']),
        Some((minutes, "00" | "15" | "30" | "45")) if minutes.len() == 1
    );
    seconds(text, 1.0, 60.0).filter(|_| !looks_like_minutes)
}

fn read_minutes(text: &str) -> Option<u32> {
    whole(seconds(text, 60.0, 3600.0)? / 60.0)
}

fn show_hours(minutes: u32) -> String {
    match (minutes / 60, minutes % 60) {
        (hours, 0) => hours.to_string(),
        (hours, minutes) => format!("{hours}:{minutes:02}"),
    }
}

fn read_hours(text: &str) -> Option<u32> {
    // As decimals, 8.15, 8.30 and 8.45 fall between five-minute periods, so they are hours and minutes.
    let text = match text.trim().split_once(['.', ',']) {
        Some((hours, minutes @ ("15" | "30" | "45"))) => format!("{hours}:{minutes}"),
        _ => text.to_owned(),
    };
    whole(seconds(&text, 3600.0, 3600.0)? / 60.0)
}

impl Spelling for ClockStyle {
    type Value = Clock;

    fn show(self, value: &Clock) -> String {
        self.time(*value)
    }

    fn read(self, text: &str) -> Result<Clock, String> {
        Clock::parse(text).map_or_else(|| refuse(text, "a time, such as 8:30 or 8pm"), Ok)
    }
}

/// An empty field is no value.
#[derive(Clone, Copy)]
pub struct Optional<S>(pub S);

impl<S: Spelling> Spelling for Optional<S> {
    type Value = Option<S::Value>;

    fn show(self, value: &Self::Value) -> String {
        value.as_ref().map(|value| self.0.show(value)).unwrap_or_default()
    }

    fn read(self, text: &str) -> Result<Self::Value, String> {
        if text.trim().is_empty() { Ok(None) } else { self.0.read(text).map(Some) }
    }
}

/// An empty field is zero.
#[derive(Clone, Copy)]
pub struct OrZero<S>(pub S);

impl<S: Spelling<Value: Default>> Spelling for OrZero<S> {
    type Value = S::Value;

    fn show(self, value: &S::Value) -> String {
        self.0.show(value)
    }

    fn read(self, text: &str) -> Result<S::Value, String> {
        Optional(self.0).read(text).map(Option::unwrap_or_default)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_take_either_decimal_mark() {
        for (text, value) in [
            ("12,5", 12.5),
            ("12.5", 12.5),
            ("1.055,25", 1055.25),
            ("1,055.25", 1055.25),
            ("1 200", 1200.0),
            ("£12.50", 12.5),
            ("0,125", 0.125),
            ("1,200,000", 1.2e6),
        ] {
            assert_eq!(Decimal.read(text), Ok(value), "{text}");
        }
        for text in ["1,200", "1.200", "", "-1", "1e3", "NaN", "1.2.3", "1,2.5", "."] {
            assert!(Decimal.read(text).is_err(), "{text}");
        }
        assert_eq!(["1,200", "1.200", "1200,0"].map(|text| Whole.read(text).ok()), [Some(1200); 3]);
        assert!(Whole.read("2,5").is_err());
        assert_eq!(Percent.read("30 %"), Ok(0.3));
        assert_eq!(Percent.show(&0.07), "7");
    }

    #[test]
    fn durations_take_any_usual_form() {
        for text in ["8:30", "8.5", "8,5", "8.30", "8h30", "8 h 30 min", "510 min"] {
            assert_eq!(Hours.read(text), Ok(510), "{text}");
        }
        assert_eq!(["90", "1:30", "1.5h"].map(|text| Minutes.read(text).ok()), [Some(90); 3]);
        assert_eq!(
            ["210", "3:30", "3.5 min", "0:03:30"].map(|text| Seconds.read(text).ok()),
            [Some(210.0); 4]
        );
        assert!(Seconds.read("4.30").is_err());
        assert!(["", "h", "8:5", "8:75", "soon"].iter().all(|text| Hours.read(text).is_err()));
    }
}
