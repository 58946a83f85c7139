use super::number::Number;
use super::scraps::{split_days, split_letters};
use crate::HandleUnit;

/// A handle time that is not a plain number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Duration {
    /// `2:40` or `:45`, in seconds if that is minutes and seconds.
    TwoParts(f64),
    /// `0:02:40` or `1 day 03:46:40`, in seconds.
    ThreeParts(f64),
    /// `2 min 40 s` or `PT2M40S`, in seconds.
    Spelled(f64),
}

impl Duration {
    pub fn parse(cell: &str) -> Option<Self> {
        let Some((days, clock)) = split_days(cell) else { return Self::within_days(cell) };
        match Self::within_days(clock)? {
            Self::ThreeParts(rest) => Some(Self::ThreeParts(f64::from(days) * 86_400.0 + rest)),
            _ => None,
        }
    }

    fn within_days(cell: &str) -> Option<Self> {
        let Some((rest, last)) = cell.rsplit_once(':') else {
            return spelled_seconds(cell).map(Self::Spelled);
        };
        let whole = |part: &str| part.parse::<u32>().ok().map(f64::from);
        let seconds = whole(last).or_else(|| last.replace(',', ".").parse().ok());
        let seconds = seconds.filter(|seconds| (0.0..60.0).contains(seconds))?;
        match rest.split_once(':') {
            None if rest.is_empty() => Some(Self::TwoParts(seconds)),
            None => Some(Self::TwoParts(whole(rest)? * 60.0 + seconds)),
            Some((hours, minutes)) => {
                let minutes = whole(minutes).filter(|&minutes| minutes < 60.0)?;
                Some(Self::ThreeParts(whole(hours)? * 3600.0 + minutes * 60.0 + seconds))
            }
        }
    }

    pub fn seconds(self, unit: Option<HandleUnit>) -> f64 {
        match (self, unit) {
            (Self::TwoParts(seconds), Some(HandleUnit::Hours)) => seconds * 60.0,
            (Self::ThreeParts(seconds), Some(HandleUnit::MinutesSeconds)) => seconds / 60.0,
            (Self::TwoParts(seconds) | Self::ThreeParts(seconds) | Self::Spelled(seconds), _) => {
                seconds
            }
        }
    }
}

/// Numbers that each have a unit: `3m 20s`, `3.5 min`, `PT00H03M20S`, `P1DT2H`.
pub fn spelled_seconds(cell: &str) -> Option<f64> {
    let mut rest = cell.strip_prefix("PT").or(cell.strip_prefix('P')).unwrap_or(cell);
    let mut total = None;
    while !rest.is_empty() {
        let (amount, after) = rest.split_at(rest.find(char::is_alphabetic)?);
        let (unit, after) = split_letters(after);
        let scale = match unit.to_lowercase().as_str() {
            "ms" => 0.001,
            "s" | "sec" | "secs" | "sek" | "seg" | "second" | "seconds" => 1.0,
            "m" | "mn" | "min" | "mins" | "minute" | "minutes" => 60.0,
            "h" | "hr" | "hrs" | "std" | "hour" | "hours" => 3600.0,
            "d" | "dt" => 86_400.0,
            _ => return None,
        };
        let amount = match Number::parse(amount.trim())? {
            Number::Sure(amount, _) => amount,
            // Milliseconds come in thousands, and larger units in thousandths.
            Number::Either(thousands, _) if scale < 1.0 => thousands,
            Number::Either(thousandths, crate::DecimalMark::Point) => thousandths / 1000.0,
            Number::Either(..) => return None,
        };
        total = Some(total.unwrap_or(0.0) + amount * scale);
        rest = after.trim_start_matches([' ', '.', ',']);
    }
    total
}
