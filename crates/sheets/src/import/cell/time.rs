//! Times of day, ranges of them, and timestamps.

use std::borrow::Cow;

use super::day::Day;
use super::scraps::{LONGEST, split_days, split_digits, split_letters};

const DAY: u32 = 86_400;
const NOON: u32 = DAY / 2;

/// A time of day, with whatever else its cell says.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Moment<'a> {
    /// The text of the date, not yet checked.
    pub date: Option<Cow<'a, str>>,
    /// Since midnight; past a day for `24:00` and later.
    pub seconds: u32,
    /// The length of a range.
    pub length: Option<u32>,
    /// Whether it says AM or PM.
    pub meridiem: bool,
    /// Whether it says that it is UTC.
    pub utc: bool,
    /// The midnights passed by a spreadsheet's time that was filled down, as in `1 day 01:00:00`.
    pub days_on: u32,
    /// Whether the cell has a date and no time. That may mean midnight, or that the time is unknown.
    pub is_date_alone: bool,
}

impl<'a> Moment<'a> {
    pub fn parse(cell: &'a str) -> Option<Self> {
        if cell.len() > LONGEST {
            return None;
        }
        if let Some(moment) = Self::plain(cell) {
            return Some(moment);
        }
        if let Some((days_on, clock)) = split_days(cell) {
            return Some(Self { days_on, ..Self::after_date("", clock)? });
        }
        if let Some(colon) = cell.find(':') {
            let date = cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
            // What stands before the first colon is a date, or the start of a range such as 8-9:30.
            let range = (1..=8).contains(&date.len()).then(|| Self::after_date("", cell));
            return range.flatten().or_else(|| Self::after_date(date, &cell[date.len()..]));
        }
        if !split_digits(cell).1.is_empty() && Day::parse(cell).is_some() {
            return None;
        }
        let mut gaps =
            cell.match_indices([' ', 'T', '_']).map(|(at, _)| (&cell[..at], &cell[at + 1..]));
        let dated = |(date, time)| Day::parse(date).and_then(|_| Self::after_date(date, time));
        Self::after_date("", cell).or_else(|| gaps.find_map(dated))
    }

    /// A short cut for the spelling of nearly every long log: `09:14:07`, alone or after `2026-03-02`.
    fn plain(cell: &'a str) -> Option<Self> {
        let (date, time) = match cell.as_bytes() {
            [b'2', _, _, _, b'-', _, _, b'-', _, _, b' ' | b'T', time @ ..] => {
                (cell.get(..10), time)
            }
            time => (None, time),
        };
        let pair = |tens: u8, ones: u8, limit| {
            let value = char::from(tens).to_digit(10)? * 10 + char::from(ones).to_digit(10)?;
            (value < limit).then_some(value)
        };
        let &[h, hh, b':', m, mm, b':', s, ss] = time else { return None };
        let seconds = pair(h, hh, 24)? * 3600 + pair(m, mm, 60)? * 60 + pair(s, ss, 60)?;
        Some(Self { date: date.map(Cow::from), seconds, ..Self::default() })
    }

    fn after_date(date: &'a str, time: &'a str) -> Option<Self> {
        let (mut moment, rest) = clock(time)?;
        let colons = time[..time.len() - rest.len()].bytes().filter(|&byte| byte == b':').count();
        let is_iso = date.ends_with('T') || colons == 2;
        let date = date.trim_end_matches([' ', 'T', ',', '@', '-', '_']);
        // Databases give a bare time the first day of their calendar.
        let is_placeholder =
            date.starts_with("1899") || date.ends_with("1899") || date.starts_with("1900-01");
        moment.date = Some(date.into()).filter(|_| !date.is_empty() && !is_placeholder);
        let rest =
            if rest.is_empty() { rest } else { moment.skip_zone(rest, is_iso && !date.is_empty()) };
        if rest.is_empty() {
            return Some(moment);
        }
        if let Some(end) = strip_range_mark(rest).and_then(Self::parse) {
            let is_end = end.length.is_none() && (end.date.is_none() || moment.date.is_some());
            return is_end.then(|| moment.until(&end));
        }
        moment.date = match moment.date {
            Some(date) if rest.len() == 4 && rest.parse::<u32>().is_ok() => {
                Some(format!("{date} {rest}").into())
            }
            None if Day::parse(rest).is_some()
                && !rest.starts_with(['.', '/', '-', ':'])
                && time.contains(':') =>
            {
                Some(rest.into())
            }
            _ => return None,
        };
        Some(moment)
    }

    /// Times are taken as the clock showed them, so a zone changes nothing.
    fn skip_zone(&mut self, rest: &'a str, may_be_negative: bool) -> &'a str {
        let (name, after) = split_letters(rest.trim_start());
        let is_zone = matches!(name, "Z" | "UTC")
            || ((2..=4).contains(&name.len())
                && name.ends_with('T')
                && name != "SAT"
                && name.bytes().all(|byte| byte.is_ascii_uppercase()));
        let rest = if is_zone { after } else { rest }.trim_start();
        let offset = rest.strip_prefix(|c| c == '+' || (c == '-' && (may_be_negative || is_zone)));
        let offset = offset.map(|rest| {
            rest.split_at(
                rest.find(|c: char| !c.is_ascii_digit() && c != ':').unwrap_or(rest.len()),
            )
        });
        match offset.filter(|(offset, _)| (1..=5).contains(&offset.len())) {
            Some((offset, rest)) => {
                self.utc = offset.trim_matches(['0', ':']).is_empty();
                rest.split(['(', '[']).next().unwrap_or(rest).trim()
            }
            None => {
                self.utc = matches!(name, "Z" | "UTC");
                rest
            }
        }
    }

    /// The range from here to `end`. In `1:00-1:30PM` the start takes its half of the day from the end.
    pub fn until(mut self, end: &Self) -> Self {
        // An end such as 08:29 or 08:29:59 means 08:30.
        let last = if end.seconds % 300 >= 240 && self.seconds.is_multiple_of(300) {
            end.seconds.next_multiple_of(300)
        } else {
            end.seconds
        };
        let span = |start: u32| (last + DAY - 1 - start % DAY) % DAY + 1;
        if end.meridiem && !self.meridiem && (3600..NOON + 3600).contains(&self.seconds) {
            let morning = self.seconds % NOON;
            self.seconds =
                if span(morning) <= span(morning + NOON) { morning } else { morning + NOON };
            self.meridiem = true;
        }
        let length = span(self.seconds);
        // 12:30-1:00 on a clock with no PM is half an hour.
        let wraps_at_noon = !end.meridiem
            && (3600..NOON).contains(&last)
            && (last..NOON + 3600).contains(&self.seconds);
        self.length = Some(if wraps_at_noon && length > NOON && length < DAY {
            length - NOON
        } else {
            length
        });
        self
    }
}

fn strip_range_mark(text: &str) -> Option<&str> {
    let marks = ["-", "–", "—", "/", "~", "to ", "To ", "bis ", "à ", "a ", "tot ", "till "];
    marks.iter().find_map(|mark| text.strip_prefix(mark)).map(str::trim_start)
}

/// The time that the text starts with, and what follows it.
fn clock(text: &str) -> Option<(Moment<'static>, &str)> {
    let text = text.trim_start();
    let (word, after) = split_letters(text);
    if !word.is_empty() {
        let at = |seconds| Some((Moment { seconds, meridiem: true, ..Moment::default() }, after));
        return match word.to_lowercase().as_str() {
            "noon" | "midday" | "midi" => at(NOON),
            "midnight" | "minuit" => at(0),
            "kl" | "klo" => clock(after.trim_start_matches('.')),
            _ => None,
        };
    }
    let ([hours, minutes, seconds], rest) = clock_digits(text)?;
    let (afternoon, rest) = meridiem(rest);
    let hours = match afternoon {
        Some(afternoon) if hours <= 12 => hours % 12 + 12 * u32::from(afternoon),
        Some(false) => return None,
        _ => hours,
    };
    let moment = Moment {
        seconds: hours * 3600 + minutes * 60 + seconds,
        meridiem: afternoon.is_some(),
        ..Moment::default()
    };
    (hours <= 24 && minutes < 60 && seconds < 60).then_some((moment, rest))
}

fn clock_digits(text: &str) -> Option<([u32; 3], &str)> {
    let (digits, mut rest) = split_digits(text);
    let first: u32 = digits.parse().ok()?;
    match digits.len() {
        1 | 2 => {}
        3 | 4 => return Some(([first / 100, first % 100, 0], rest)),
        6 => return Some(([first / 10_000, first / 100 % 100, first % 100], rest)),
        _ => return None,
    }
    let mut parts = [first, 0, 0];
    for part in &mut parts[1..] {
        let after_mark = rest.strip_prefix([':', '.', 'h', 'H', 'u']).or(rest.strip_prefix(" h "));
        let Some((digits, after)) =
            after_mark.map(split_digits).filter(|(digits, _)| digits.len() == 2)
        else {
            return Some((parts, rest));
        };
        (*part, rest) = (digits.parse().ok()?, after);
    }
    Some((parts, rest.strip_prefix(['.', ',']).map_or(rest, |fraction| split_digits(fraction).1)))
}

/// Whether the text starts with PM or AM, and what follows that or a word for "o'clock".
fn meridiem(text: &str) -> (Option<bool>, &str) {
    let (word, after) = split_letters(text.trim_start());
    let is = |words: &[&str]| words.iter().any(|known| word.eq_ignore_ascii_case(known));
    let dotted =
        after.strip_prefix('.').and_then(|after| after.trim_start().strip_prefix(['m', 'M']));
    let is_range_word = word == "a" && after.starts_with(' ') && text.starts_with(' ');
    if is(&["am", "pm", "a", "p"]) && !is_range_word {
        (Some(word.starts_with(['p', 'P'])), dotted.unwrap_or(after).trim_start_matches('.'))
    } else if is(&["h", "hr", "hrs", "uhr", "u", "uur"]) {
        (None, after)
    } else {
        (None, text)
    }
}
