//! What one cell says of a person, in the spellings that managers use.

use crate::DecimalMark;
use crate::import::cell::{Day, Duration, Form, Number};
use crate::import::vocabulary::{is_in, plain};

const WEEK_MINUTES: f64 = 7.0 * 24.0 * 60.0;
/// Longer text is no figure.
const LONGEST: usize = 80;

/// Minutes in a week.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hours {
    /// The column says whether it is the least or the most.
    One(u32),
    Between(Option<u32>, Option<u32>),
}

/// With ASCII for the wide digits and marks that East Asian keyboards type.
fn narrow(cell: &str) -> String {
    let ascii = |c: char| ('！'..='～').contains(&c).then(|| char::from_u32(c as u32 - 0xfee0))?;
    cell.chars().map(|c| ascii(c).unwrap_or(c)).collect()
}

/// With a plain hyphen wherever a dash or a word joins the ends of a range.
pub fn hyphenated(cell: &str) -> String {
    let text = plain(&narrow(cell)).replace(['–', '—', '−', '‑'], "-").replace("..", " - ");
    let joins =
        |word| is_in("to until till through thru bis au hasta ate tot", word) || word == "t/m";
    let words = text.split_whitespace().map(|word| if joins(word) { "-" } else { word });
    words.collect::<Vec<_>>().join(" ")
}

/// `37,5`, `37:30`, `37.5 h`, `20-30`, `up to 30` or `20+`.
pub fn hours(cell: &str) -> Option<Hours> {
    if cell.len() > LONGEST {
        return None;
    }
    let text = hyphenated(cell);
    let after = |marks: &[&str]| marks.iter().find_map(|mark| text.strip_prefix(mark));
    if let Some(most) = after(&["up -", "at most", "maximum", "max.", "max", "≤", "<=", "<"]) {
        return Some(Hours::Between(None, Some(minutes(most)?)));
    }
    if let Some(least) =
        after(&["at least", "minimum", "min.", "min", "≥", ">=", ">"]).or(text.strip_suffix('+'))
    {
        return Some(Hours::Between(Some(minutes(least)?), None));
    }
    let Some((from, to)) = text.split_once('-') else { return minutes(&text).map(Hours::One) };
    let (from, to) = (minutes(from)?, minutes(to)?);
    Some(Hours::Between(Some(from.min(to)), Some(from.max(to))))
}

fn minutes(text: &str) -> Option<u32> {
    const UNITS: &str = "h hr hrs hour hours std stunden heures horas ore uur uren a per p w pw wk week weekly woche";
    let (figure, unit) = text.split_at(text.trim_end_matches(|c: char| !c.is_ascii_digit()).len());
    if !unit.split(|c: char| !c.is_alphabetic()).all(|word| word.is_empty() || is_in(UNITS, word)) {
        return None;
    }
    let figure = figure.trim();
    // As in the page's fields, 37.30 is half past: 37.3 hours is no contract.
    let figure = match figure.split_once(['.', ',', 'h']) {
        Some((hours, minutes @ ("15" | "30" | "45"))) => format!("{}:{minutes}", hours.trim()),
        _ => figure.to_owned(),
    };
    let minutes = match Number::parse(&figure) {
        Some(Number::Sure(hours, _)) => hours * 60.0,
        Some(Number::Either(thousandths, _)) => thousandths / 1000.0 * 60.0,
        None => Duration::parse(&figure)?.seconds(Some(crate::HandleUnit::Hours)) / 60.0,
    };
    (0.0..=WEEK_MINUTES).contains(&minutes).then(|| minutes.round() as u32)
}

/// `12.50`, `£12.50`, `12,50 €` or `CHF 25.– an hour`.
pub fn rate(cell: &str) -> Option<Number> {
    let cell = &narrow(cell);
    let first = cell.find(|c: char| c.is_ascii_digit())?;
    let end = cell.trim_end_matches(|c: char| !c.is_ascii_digit()).len();
    let is_word = |word: &str| {
        word.chars().count() <= 3 || is_in("hour hourly euro euros stunde heure hora", word)
    };
    let around = plain(&format!("{} {}", &cell[..first], &cell[end..]));
    let is_hourly = around
        .split(|c: char| !c.is_alphabetic())
        .all(|it| is_word(it) && !is_in("k pa day wk yr", it));
    let is_plain = is_hourly && !cell[..first].contains(['-', '−', '(']) && !cell.contains('%');
    Number::parse(&cell[first..end]).filter(|rate| is_plain && rate.with(DecimalMark::Point) <= 1e9)
}

pub fn has_currency(cell: &str) -> bool {
    cell.contains(['£', '$', '€', '¥', '₹'])
}

pub fn yes_or_no(cell: &str) -> Option<bool> {
    let word = plain(cell.trim_end_matches('\u{fe0f}'));
    if is_in("y yes x true 1 ja j wahr oui vrai si sim ok ✓ ✔ ☑ ✅", &word) {
        return Some(true);
    }
    is_in("n no false 0 nein falsch nee non faux nao ✗ ✘ ☐ ❌", &word).then_some(false)
}

pub fn list(cell: &str) -> Vec<String> {
    let items = cell.split([',', ';', '/', '|', '\n']).map(tidy);
    items.filter(|item| !item.is_empty()).collect()
}

/// With single spaces between its words.
pub fn tidy(text: &str) -> String {
    text.split(|c: char| c.is_whitespace() || c.is_control())
        .filter(|it| !it.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// Days after Monday.
pub fn weekday(text: &str) -> Option<usize> {
    Day::parse(text).filter(|day| day.form == Form::Weekday)?.weekday.map(|day| day as usize)
}

/// `Mon-Fri`, `Sat, Sun`, `weekends only`, `not Wed` or `any`, as each day from Monday on.
pub fn weekdays(cell: &str) -> Option<[bool; 7]> {
    let text = hyphenated(cell).replace('-', " - ");
    let words =
        text.split(|c: char| c != '-' && !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let (mut days, mut is_on, mut last, mut is_range) = (None::<[bool; 7]>, true, None, false);
    for word in words.filter(|word| !is_in("only and day days nur und et y", word)) {
        let span = match word {
            "-" => {
                is_range = true;
                continue;
            }
            "not" | "no" | "except" | "but" => {
                is_on = false;
                days.get_or_insert([true; 7]);
                continue;
            }
            _ if is_in("any all every daily flexible", word) => 0..=6,
            _ if is_in("weekdays weekday werktags", word) => 0..=4,
            _ if is_in("weekends weekend wochenende", word) => 5..=6,
            _ => {
                let day = weekday(word)?;
                let first = last.replace(day).filter(|_| is_range).unwrap_or(day);
                first..=if day < first { day + 7 } else { day }
            }
        };
        is_range = false;
        span.for_each(|day| days.get_or_insert([false; 7])[day % 7] = is_on);
    }
    days.filter(|days| is_on || days.contains(&false))
}
