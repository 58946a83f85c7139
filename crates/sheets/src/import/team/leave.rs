//! Leave as dates and ranges of dates.

use std::ops::RangeInclusive;

use shiftline_model::words::quoted;

use super::cells::{hyphenated, weekday};
use crate::import::cell::{Day, Form, serial_day};
use crate::import::reading::{Reading, Result, Stop};
use crate::{Answer, Date, DateOrder, Setting};

/// Longer text is no list of dates, and would take long to try.
const LONGEST: usize = 4000;
const LONGEST_SPELL: usize = 100;
const LONGEST_SPELL_DAYS: i32 = 3 * 366;
/// A spreadsheet's numbers for the days from 2009 to 2064.
const SERIALS: RangeInclusive<u32> = 40_000..=60_000;

/// Its first and last day, as they are written.
#[derive(Clone, Copy)]
pub struct Spell(pub Day, pub Day);

/// `3 Mar`, `3-7 March 2026`, `03/03/2026 to 07/03/2026`, or several with commas between.
pub fn spells(cell: &str) -> Option<Vec<Spell>> {
    if cell.len() > LONGEST {
        return None;
    }
    let text =
        hyphenated(cell).replace("t00:00:00", "").replace(" 00:00:00", "").replace(" 00:00", "");
    let text = text.replace(" and ", ",").replace(" und ", ",").replace("from ", "");
    let mut items: Vec<String> = Vec::new();
    for item in text.split([',', ';', '&', '+', '|']).map(str::trim).filter(|item| !item.is_empty())
    {
        // The commas of `Tue, March 3, 2026` are within one date.
        let is_year = item
            .split([' ', '-'])
            .next()
            .is_some_and(|it| it.len() == 4 && it.parse::<u32>().is_ok());
        let follows = |last: &&mut String| {
            (is_year && spell(item).is_none())
                || last.rsplit(' ').next().and_then(weekday).is_some() && spell(last).is_none()
        };
        match items.last_mut().filter(follows) {
            Some(last) => *last = format!("{last} {item}"),
            None => items.push(item.to_owned()),
        }
    }
    // In `3, 4 and 9 March` the month comes last, so the list is read backwards.
    let mut spells: Vec<Spell> = Vec::new();
    for item in items.iter().rev() {
        let in_next_month = || {
            let Spell(next, _) = spells.last()?;
            let (first, last) = item.split_once('-').unwrap_or((item, item));
            Some(Spell(in_month_of(*next, first)?, in_month_of(*next, last)?))
        };
        match spell(item).or_else(in_next_month) {
            Some(spell) => spells.push(spell),
            // A workbook's line breaks have become spaces.
            None => spells.extend(
                item.replace(" - ", "-").split(' ').map(spell).collect::<Option<Vec<_>>>()?,
            ),
        }
    }
    (!spells.is_empty()).then_some(spells)
}

fn date(text: &str) -> Option<Day> {
    let text = text.trim();
    if let Some(serial) = text.parse().ok().filter(|serial| SERIALS.contains(serial)) {
        return Day::parse(&serial_day(serial.into())?.date?);
    }
    Day::parse(text).filter(|day| day.is_date())
}

fn spell(text: &str) -> Option<Spell> {
    if text.len() > LONGEST_SPELL {
        return None;
    }
    let range = |at: usize| {
        let (first, last) = (&text[..at], &text[at + 1..]);
        match (date(first), date(last)) {
            (Some(first), Some(last)) => Some(Spell(first, last)),
            (None, Some(last)) => Some(Spell(in_month_of(last, first)?, last)),
            (Some(first), None) if first_names_month(text) => {
                Some(Spell(first, in_month_of(first, last)?))
            }
            _ => None,
        }
    };
    let hyphens = || text.match_indices('-').map(|(at, _)| at);
    // `3-7 Mar` and `Mar 3-7` are ranges, while `3-Mar-26` and `03-03-2026` are dates.
    let ranged = if hyphens().count() == 1 { hyphens().find_map(range) } else { None };
    ranged.or_else(|| date(text).map(|day| Spell(day, day))).or_else(|| hyphens().find_map(range))
}

fn first_names_month(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
}

/// The day with that bare number, such as `3`, `3.` or `Tue 3rd`, in the month of another. It may have a year.
fn in_month_of(other: Day, text: &str) -> Option<Day> {
    let mut words = text.split_whitespace().filter(|word| weekday(word).is_none());
    let number = words.next()?.trim_end_matches(['.', 's', 't', 'n', 'd', 'r', 'h']);
    let number = number.parse().ok().filter(|number| (1..=31).contains(number))?;
    let own_year = words.next().map(str::parse).transpose().ok()?;
    let form = match other.form {
        Form::Known(year, month, _) => Form::Known(own_year.or(year), month, number),
        // Only where the day comes first can the month be left out before it.
        Form::Unordered(_, month, year, _) => {
            Form::Unordered(number, month, year, Some(DateOrder::DayFirst))
        }
        _ => return None,
    };
    words.next().is_none().then_some(Day { form, weekday: None })
}

/// Whether dates such as `03/04` have the day or the month first. Each spell comes with the cell that it is in.
pub fn date_order(
    spells: &[(Spell, &str)],
    near: Date,
    reading: &mut Reading,
) -> Result<DateOrder> {
    let days =
        || spells.iter().flat_map(|&(Spell(first, last), cell)| [(first, cell), (last, cell)]);
    let [day_first, month_first] = [DateOrder::DayFirst, DateOrder::MonthFirst];
    let is_open = |day: Day| nearest(day, day_first, near) != nearest(day, month_first, near);
    let Some((_, example)) = days().find(|&(day, _)| is_open(day)) else { return Ok(day_first) };
    let misfits = |order| {
        let fits = |day: Day| {
            let weekday =
                nearest(day, order, near).map(|date| date.weekday().days_after_monday() as u32);
            let is_implied =
                !matches!(day.form, Form::Unordered(.., Some(implied)) if implied != order);
            is_implied
                && weekday.is_some()
                && day.weekday.is_none_or(|named| Some(named) == weekday)
        };
        days().filter(|&(day, _)| !fits(day)).count()
    };
    let order = reading.given.date_order.or(match (misfits(day_first), misfits(month_first)) {
        (0, 1..) => Some(day_first),
        (1.., 0) => Some(month_first),
        _ => None,
    });
    reading.choices.date_order = order;
    order.ok_or_else(|| {
        let message =
            format!("Does the leave {} have the day or the month first?", quoted(example));
        let answers =
            [day_first, month_first].map(|order| Answer::new(order.word(), order.label()));
        Stop::ask_among(Setting::DateOrder, message, answers.into())
    })
}

/// A date with no year is the one closest to `near`.
fn nearest(day: Day, order: DateOrder, near: Date) -> Option<Date> {
    let dates = (near.year() - 1..=near.year() + 1).filter_map(|year| day.date(order, year));
    dates.min_by_key(|date| date.number().abs_diff(near.number()))
}

impl Spell {
    /// As [`Date::number`]s. `None` if it ends before it begins, or lasts for years.
    pub fn days(self, order: DateOrder, near: Date) -> Option<RangeInclusive<i32>> {
        let Self(first, last) = self;
        let on_or_after = |first: Date| {
            (first.year()..=first.year() + 1)
                .filter_map(|year| last.date(order, year))
                .find(|&it| it >= first)
        };
        let near = if last.has_year() { nearest(last, order, near)? } else { near };
        let start = nearest(first, order, near)?;
        let days = start.number()..=on_or_after(start)?.number();
        // With no year, `7-3 March` would last until the March after.
        let longest = if last.has_year() { LONGEST_SPELL_DAYS } else { 300 };
        (days.end() - days.start() <= longest).then_some(days)
    }
}
