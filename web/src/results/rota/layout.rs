//! Which days the grid shows, and how a shift is written in a cell of that width.

use std::ops::Range;

use shiftline_model::{Clock, MINUTES_PER_DAY, Scenario};
use shiftline_rota::{Grid, GridShift};
use yew::prelude::*;

use crate::browser::clock_style;
use crate::document::horizon;

pub const WEEK: usize = 7;
/// A longer rota is shown four weeks at a time.
const MOST_AT_ONCE: usize = 5 * WEEK;

/// In pixels: the names and the totals together, and a day with words in it.
const MARGINS: f64 = 210.0;
const WIDE_DAY: f64 = 76.0;

/// The days that are shown together, unless the user asks for a week at a time.
pub fn widest_page(days: usize) -> usize {
    if days <= MOST_AT_ONCE { days } else { 4 * WEEK }
}

/// All that a person's row needs besides its cells. It stays equal while shifts move, so that other rows
/// are not drawn again.
#[derive(PartialEq)]
pub struct Layout {
    pub days: Range<usize>,
    pub shows_nights: bool,
    is_wide: bool,
    starts_at: Clock,
    kinds: Vec<Kind>,
    /// For each of `days`.
    labels: Vec<String>,
    weekends: Vec<bool>,
}

#[derive(PartialEq)]
struct Kind {
    name: String,
    letter: String,
    /// Whether its name is enough to tell its hours.
    has_one_timing: bool,
}

impl Layout {
    pub fn new(scenario: &Scenario, grid: &Grid, days: Range<usize>, width: Option<f64>) -> Self {
        let has_room = width.is_none_or(|width| width >= MARGINS + WIDE_DAY * days.len() as f64);
        let file = scenario.file();
        let kinds = file.shifts.iter().zip(&grid.letters).map(|(shift, letter)| Kind {
            name: shift.name.clone(),
            letter: letter.clone(),
            has_one_timing: !shift.has_range() && shift.starts.clocks().len() == 1,
        });
        Self {
            shows_nights: grid.rows.iter().any(|row| row.figures.nights > 0),
            is_wide: days.len() <= WEEK && has_room,
            starts_at: file.starts_at,
            kinds: kinds.collect(),
            labels: days.clone().map(|day| horizon::day_label(file, day as i32)).collect(),
            weekends: days.clone().map(|day| scenario.weekday(day as u32).is_weekend()).collect(),
            days,
        }
    }

    /// Whether a cell has room for words.
    pub fn is_wide(&self) -> bool {
        self.is_wide
    }

    pub fn label(&self, day: usize) -> &str {
        &self.labels[day - self.days.start]
    }

    pub fn weekend(&self, day: usize) -> Option<&'static str> {
        self.weekends[day - self.days.start].then_some("weekend")
    }

    /// Whether a narrow cell may have times in it, which need more room than a letter.
    pub fn has_times(&self) -> bool {
        self.kinds.iter().any(|kind| !kind.has_one_timing)
    }

    fn time(&self, minute: i32) -> String {
        let minute = minute.rem_euclid(MINUTES_PER_DAY as i32).unsigned_abs();
        clock_style().time(self.starts_at.after(minute))
    }

    pub fn hours(&self, shift: &GridShift) -> String {
        format!("{}–{}", self.time(shift.start), self.time(shift.end))
    }

    /// `Early 07:00–15:00`.
    pub fn in_words(&self, shift: &GridShift) -> String {
        format!("{} {}", self.kinds[shift.shift].name, self.hours(shift))
    }

    pub fn chip(&self, shift: &GridShift) -> Html {
        let kind = &self.kinds[shift.shift];
        let (first, second) = match (self.is_wide(), kind.has_one_timing) {
            (true, true) => (kind.name.clone(), Some(self.hours(shift))),
            (true, false) => (self.hours(shift), (self.kinds.len() > 1).then(|| kind.name.clone())),
            (false, true) => (kind.letter.clone(), None),
            (false, false) => (brief(&self.time(shift.start)), Some(brief(&self.time(shift.end)))),
        };
        let times =
            |is_first| (self.is_wide() && kind.has_one_timing != is_first).then_some("times");
        html! {
            <span class={classes!("chip", colour(shift.shift), second.is_some().then_some("two"))}>
                <b class={times(true)}>{ first }</b>
                if let Some(second) = second { <i class={times(false)}>{ second }</i> }
            </span>
        }
    }

    /// What the letters and colours of narrow cells stand for.
    pub fn legend(&self) -> Html {
        let entry = |(index, kind): (usize, &Kind)| {
            let letter = if kind.has_one_timing { kind.letter.as_str() } else { "" };
            html! { <li><span class={classes!("chip", colour(index))}><b>{ letter }</b></span>{ &kind.name }</li> }
        };
        self.kinds.iter().enumerate().filter(|_| !self.is_wide()).map(entry).collect()
    }
}

/// The timeline's colour for a shift type.
pub fn colour(shift: usize) -> &'static str {
    ["type-0", "type-1", "type-2", "type-3", "type-4", "type-5"][shift % 6]
}

/// `9` for `09:00`, and `5:30p` for `5:30pm`.
fn brief(time: &str) -> String {
    let time = time.strip_prefix('0').unwrap_or(time);
    time.trim_end_matches('m').replace(":00", "")
}
