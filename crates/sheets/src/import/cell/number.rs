use super::scraps::LONGEST;
use crate::DecimalMark;

/// A number with either decimal mark and any thousands mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// It reads one way, and may show which decimal mark the file uses.
    Sure(f64, Option<DecimalMark>),
    /// `1,234` or `1.234`: this whole number, or a thousandth of it if the mark is the decimal one.
    Either(f64, DecimalMark),
}

impl Number {
    pub fn parse(cell: &str) -> Option<Self> {
        if let Ok(whole) = cell.parse::<i64>() {
            return Some(Self::Sure(whole as f64, None));
        }
        let digits = cell.strip_prefix(['-', '−', '+']).unwrap_or(cell);
        let sign = if cell.starts_with(['-', '−']) { -1.0 } else { 1.0 };
        if cell.len() > LONGEST || !digits.ends_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        if digits.contains(['e', 'E']) {
            let value: f64 = digits.replace(',', ".").parse().ok()?;
            return value.is_finite().then_some(Self::Sure(sign * value, None));
        }
        let Some(at) = digits.rfind(['.', ',']) else {
            return Some(Self::Sure(sign * grouped(digits)?, None));
        };
        let (whole, decimals) = (&digits[..at], &digits[at + 1..]);
        let (mark, other) = match digits.as_bytes()[at] {
            b'.' => (DecimalMark::Point, DecimalMark::Comma),
            _ => (DecimalMark::Comma, DecimalMark::Point),
        };
        if whole.contains(&digits[at..=at]) {
            return Some(Self::Sure(sign * grouped(digits)?, Some(other)));
        }
        if let Some(thousands) = grouped(digits).filter(|_| whole.len() <= 3) {
            return Some(Self::Either(sign * thousands, mark));
        }
        let whole = if whole.is_empty() { 0.0 } else { grouped(whole)? };
        Some(Self::Sure(sign * format!("{whole}.{decimals}").parse::<f64>().ok()?, Some(mark)))
    }

    pub fn with(self, decimal_mark: DecimalMark) -> f64 {
        match self {
            Self::Either(thousands, mark) if mark == decimal_mark => thousands / 1000.0,
            Self::Sure(value, _) | Self::Either(value, _) => value,
        }
    }

    /// The value of a cell that is only being sized up, where a wrong mark does no harm.
    pub fn rough(cell: &str) -> Option<f64> {
        Self::parse(cell).map(|number| number.with(DecimalMark::Point))
    }
}

/// A whole number, with one kind of mark between its groups of digits if it has any.
fn grouped(text: &str) -> Option<f64> {
    let Some(mark) = text.chars().find(|c| !c.is_ascii_digit()) else {
        return text.parse().ok();
    };
    let groups: Vec<&str> = text.split(mark).collect();
    let [first, middle @ .., last] = &groups[..] else { return None };
    let fits = (mark.is_whitespace() || matches!(mark, '.' | ',' | '\'' | '’'))
        && groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()))
        && (1..=3).contains(&first.len())
        && !first.starts_with('0')
        // Indian grouping has pairs in the middle: 1,23,456.
        && middle.iter().all(|group| group.len() == 3 || (group.len() == 2 && mark == ','))
        && last.len() == 3
        // `588 576 522` is a list.
        && !(mark == ' ' && groups.len() + first.len() > 5);
    groups.concat().parse().ok().filter(|_| fits)
}

/// The number as text. With exactly three decimals it gets a fourth, or the point could be a thousands mark.
pub fn unambiguous(number: f64) -> String {
    let text = number.to_string();
    if text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) {
        text + "0"
    } else {
        text
    }
}
