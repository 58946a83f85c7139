//! Who has a row in one window: each crew or, in a rota, each person.

use std::borrow::Cow;
use std::collections::BTreeSet;

use shiftline_model::Booking;

use crate::{CrewSummary, Timeline, Window};

/// More people than this would be a picture of several screens.
const MOST_NAMED: usize = 100;

pub(crate) struct Row<'a> {
    /// Of one, if the row has a name.
    pub crew: Cow<'a, CrewSummary>,
    pub name: Option<&'a str>,
}

/// By when they start.
pub(crate) fn in_window<'a>(timeline: &Timeline<'a>, window: Window) -> Vec<Row<'a>> {
    let scenario = timeline.scenario;
    let last_start = |crew: &CrewSummary| window.starts_of(scenario, &crew.times).pop();
    let crews: Vec<_> =
        timeline.summary.crews.iter().filter(|crew| last_start(crew).is_some()).collect();
    let whole = |&crew| Row { crew: Cow::Borrowed(crew), name: None };
    let mut rows = named(timeline, &crews).unwrap_or_else(|| crews.iter().map(whole).collect());
    rows.sort_by_key(|row| (last_start(&row.crew), row.crew.crew));
    rows
}

/// `None` if any of these crews' people has no name, or there are too many.
fn named<'a>(timeline: &Timeline<'a>, crews: &[&CrewSummary]) -> Option<Vec<Row<'a>>> {
    let scenario = timeline.scenario;
    let starts: BTreeSet<i32> = crews.iter().map(|crew| crew.times.start).collect();
    let row = |booking: &'a Booking| {
        let (name, index) = (booking.person.as_deref()?, scenario.crew_of(booking)?);
        crews.iter().find(|crew| crew.crew == index)?;
        let mut crew = CrewSummary::empty(scenario, index);
        crew.add(scenario, booking);
        Some(Row { crew: Cow::Owned(crew), name: Some(name) })
    };
    let candidates = timeline.bookings.iter().filter(|booking| starts.contains(&booking.start));
    let rows: Vec<Row> = candidates.filter_map(row).take(MOST_NAMED).collect();
    (rows.len() as u64 == crews.iter().map(|crew| crew.size).sum::<u64>()).then_some(rows)
}
