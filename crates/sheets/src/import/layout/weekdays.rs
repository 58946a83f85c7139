//! Headings that stand for weekdays without naming one: `M T W T F S S`, `Mon-Fri`, `Weekend`.

use crate::import::cell::Day;

const NAMES: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/// Spells out a run of initials, and gives `Weekday` and `Weekend` their days if they stand side by side.
pub fn spell_out(headings: &mut [String]) {
    for (initials, first) in [("mtwtfss", 0), ("smtwtfs", 6), ("mtwtf", 0)] {
        let spells = |run: &[String]| {
            run.iter().all(|heading| heading.len() == 1)
                && run.concat().eq_ignore_ascii_case(initials)
        };
        if let Some(at) = headings.windows(initials.len()).position(spells) {
            for day in 0..initials.len() {
                headings[at + day] = NAMES[(first + day) % 7].into();
            }
        }
    }
    let is = |heading: &str, word: &str| heading.to_lowercase().trim_end_matches('s') == word;
    let is_weekend = |heading: &String| is(heading, "weekend") || weekday(heading) == Some(5);
    let weekdays = headings.iter().position(|heading| is(heading, "weekday"));
    if let Some(at) = weekdays.filter(|&at| headings.get(at + 1).is_some_and(is_weekend)) {
        headings[at] = "Mon-Fri".into();
    }
    if headings.iter().any(|heading| span(heading).is_some()) {
        for heading in headings.iter_mut().filter(|heading| is(heading, "weekend")) {
            *heading = "Sat-Sun".into();
        }
    }
}

/// The days of a heading such as `Mon-Fri`.
pub fn span(heading: &str) -> Option<Vec<&'static str>> {
    let (from, to) = heading.split_once(['-', '–']).or_else(|| heading.split_once(" to "))?;
    let (from, to) = (weekday(from)?, weekday(to)?);
    Some((from..=from + (to + 7 - from) % 7).map(|day| NAMES[day % 7]).collect())
}

fn weekday(text: &str) -> Option<usize> {
    Day::parse(text.trim()).filter(|day| !day.is_date())?.weekday.map(|day| day as usize)
}
