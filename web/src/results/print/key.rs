//! How a page of the rota writes each shift in the room that a day has, and the key that explains it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use shiftline_model::{MINUTES_PER_DAY, Scenario};
use shiftline_sheets_types::hours_text;
use shiftline_timeline::escape;

use crate::browser::clock_style;

/// With more different shifts than this, times in the cells are quicker to read than a key.
const MOST_CODES: usize = 16;

/// A shift on whatever day.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hours {
    /// Index into the file's `shifts`. A gap that no shift fills has none.
    kind: Option<usize>,
    /// In minutes into its rota day, which orders the key.
    start: i32,
    text: String,
    /// The start and the end, if they tell all.
    ends: Option<[String; 2]>,
}

impl Hours {
    /// `parts` are in minutes after the horizon starts, and there is at least one.
    pub fn new(scenario: &Scenario, kind: Option<usize>, day: usize, parts: &[Range<i32>]) -> Self {
        let text = hours_text(scenario, day, parts, |clock| clock_style().time(clock));
        let ends = text.split_once('–').filter(|_| !text.contains(' '));
        // `8:30a` fits a day of a month, and `8:30am` does not.
        let ends = ends.map(|(start, end)| [start, end].map(|it| it.trim_end_matches('m').into()));
        let start = parts.first().map_or(0, |part| part.start);
        Self { kind, start: start - (day as u32 * MINUTES_PER_DAY) as i32, text, ends }
    }
}

/// How much room a day has.
#[derive(Clone, Copy, PartialEq)]
pub enum Span {
    /// A week whose rows have room for two lines.
    TallWeek,
    Week,
    Fortnight,
    Month,
}

impl Span {
    pub fn is_week(self) -> bool {
        matches!(self, Self::TallWeek | Self::Week)
    }
}

pub struct Key {
    /// The markup of each shift's cell, and its lines of small type.
    cells: BTreeMap<Hours, (String, usize)>,
    /// As markup.
    pub entries: Vec<String>,
}

impl Key {
    pub fn new(
        scenario: &Scenario,
        letters: &[String],
        span: Span,
        shifts: &BTreeSet<&Hours>,
    ) -> Self {
        let mut key = Self { cells: BTreeMap::new(), entries: Vec::new() };
        let shifts: Vec<&Hours> = shifts.iter().copied().collect();
        let kinds: Vec<&[&Hours]> = shifts.chunk_by(|one, next| one.kind == next.kind).collect();
        let has_several_kinds = kinds.iter().filter(|it| it[0].kind.is_some()).count() > 1;
        let prefers_times = span == Span::Fortnight || shifts.len() > MOST_CODES;
        let mut unlettered = Vec::new();
        for of_kind in kinds {
            let (letter, name) = match of_kind[0].kind {
                Some(kind) => (escape(&letters[kind]), escape(&scenario.file().shifts[kind].name)),
                None => ("?".into(), "No shift type fits".into()),
            };
            // A digit before a time would read as part of it.
            let is_lettered = has_several_kinds
                && matches!(span, Span::Week | Span::Fortnight)
                && !letter.starts_with(|it: char| it.is_ascii_digit());
            let lead = if is_lettered { format!("<b>{letter}</b> ") } else { String::new() };
            let (mut codes, mut has_times) = (0, false);
            for &hours in of_kind {
                let text = &hours.text;
                let (cell, lines) = match &hours.ends {
                    Some(_) if span == Span::TallWeek && has_several_kinds => {
                        (format!("{text}<span>{name}</span>"), 2)
                    }
                    Some(_) if span.is_week() => (format!("{lead}{text}"), 1),
                    None if span.is_week() => (format!("<small>{lead}{text}</small>"), 2),
                    Some([start, end]) if prefers_times && of_kind.len() > 1 => {
                        (format!("{lead}<small>{start}<br>{end}</small>"), 2)
                    }
                    _ => {
                        codes += 1;
                        let number = (of_kind.len() > 1).then(|| format!("<sub>{codes}</sub>"));
                        let code = format!("<b>{letter}{}</b>", number.unwrap_or_default());
                        key.entries.push(format!("{code} {name} {text}"));
                        key.cells.insert(hours.clone(), (code, 1));
                        continue;
                    }
                };
                has_times = true;
                key.cells.insert(hours.clone(), (cell, lines));
            }
            if has_times && is_lettered {
                key.entries.push(format!("{lead}{name}"));
            } else if has_times && span == Span::Month {
                unlettered.push(name);
            }
        }
        if !unlettered.is_empty() {
            key.entries.push(format!("<b>Start above end:</b> {}", unlettered.join(", ")));
        }
        key
    }

    /// The markup of one of its shifts, and how many lines that takes.
    pub fn cell(&self, hours: &Hours) -> (&str, usize) {
        let (markup, lines) = &self.cells[hours];
        (markup, *lines)
    }
}
