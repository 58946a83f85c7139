//! A plan as calendar events, which a later export of the same scenario updates.

use std::collections::BTreeMap;
use std::ops::Range;

use jiff::civil::DateTime;
use jiff::tz::{TimeZone, TimeZoneDatabase};
use jiff::{SignedDuration, Timestamp};
use shiftline_model::words::quoted;
use shiftline_model::{MINUTES_PER_DAY, Problem};

use super::content_lines::ContentLines;
use super::{Counted, Person};
use crate::ExportOptions;

const DAY: i32 = MINUTES_PER_DAY as i32;
/// 2026-01-01. SEQUENCE counts the seconds since then, so it rises with each export though nothing
/// remembers the last one. Its 31 bits last until 2094.
const SEQUENCE_EPOCH: i64 = 1_767_225_600;
/// In characters. Some calendars cut a UID at 255 octets.
const LONGEST_ID: usize = 50;
const LOCAL_TIME: &str = "%Y%m%dT%H%M%S";
const UTC_TIME: &str = "%Y%m%dT%H%M%SZ";

/// An event for each person's shift, or for each part of a split one, so that the gap stays free.
pub fn write(plan: &Counted, options: &ExportOptions) -> Result<Vec<u8>, Problem> {
    let first_period = first_period(plan)?;
    if plan.counts.staff == 0 {
        return Err(Problem::new("", "Nobody works in this plan, so a calendar would be empty."));
    }
    let zone = given(&options.time_zone).map(time_zone).transpose()?;
    let calendar_id = calendar_id(plan, options)?;
    let exported_at = exported_at(options)?;
    let stamp = exported_at.strftime(UTC_TIME).to_string();
    let sequence = (exported_at.as_second() - SEQUENCE_EPOCH).clamp(0, i32::MAX.into()).to_string();
    let after = |minutes: i32| first_period + SignedDuration::from_mins(minutes.into());

    let mut lines = ContentLines::default();
    lines.push("BEGIN", "VCALENDAR");
    lines.push("VERSION", "2.0");
    lines.push("PRODID", "-//Shiftline//Shiftline//EN");
    let mut shifts_on_day = BTreeMap::new();
    let people: Vec<Person> = plan.people().collect();
    let parts =
        people.iter().flat_map(|person| person.parts().into_iter().map(move |part| (person, part)));
    for (person, part) in parts {
        // The UID is the shift's number within its day, and not its crew or its name: a new plan then
        // moves the events that are there. Days run from the plan's first period and not from midnight,
        // so that one night's small hours keep clear of the next night's plan. For the same reason, a
        // shift that begins before the plan counts as the first day's.
        let day = person.start.max(0) / DAY;
        let number = *shifts_on_day.entry(day).and_modify(|count| *count += 1).or_insert(1);
        let date = after(day * DAY).strftime("%Y%m%d");
        let [start, end] = times(after(part.start), after(part.end), zone.as_ref())
            .map_err(|error| Problem::new("date", format!("{error}. Choose another date.")))?;
        lines.push("BEGIN", "VEVENT");
        lines.push_text("UID", &format!("{date}-{number}-{calendar_id}@shiftline"));
        lines.push("DTSTAMP", &stamp);
        lines.push("SEQUENCE", &sequence);
        lines.push("DTSTART", &start);
        lines.push("DTEND", &end);
        lines.push_text("SUMMARY", &format!("{}: {}", person.name, person.shift_type));
        let details = details(plan, person, &part);
        if !details.is_empty() {
            lines.push_text("DESCRIPTION", &details);
        }
        lines.push("END", "VEVENT");
    }
    lines.push("END", "VCALENDAR");
    Ok(lines.into_bytes())
}

/// An empty field counts as not given.
fn given(text: &Option<String>) -> Option<&str> {
    text.as_deref().map(str::trim).filter(|text| !text.is_empty())
}

/// When the plan starts, by the clock on the wall.
fn first_period(plan: &Counted) -> Result<DateTime, Problem> {
    let start = plan.date.and_then(|date| format!("{date}T{}", plan.clock(0)).parse().ok());
    let advice = "A calendar needs the date of the plan's first day, such as 2026-03-02.";
    start.ok_or_else(|| Problem::new("date", advice))
}

/// By the system's rules where the build reads them, since they may be newer than the bundled ones.
fn time_zone(name: &str) -> Result<TimeZone, Problem> {
    let zone = TimeZone::get(name).or_else(|_| TimeZoneDatabase::bundled().get(name));
    zone.ok().filter(|zone| !zone.is_unknown()).ok_or_else(|| {
        let advice = "Give a region and a city, such as Europe/Berlin or America/New_York.";
        Problem::new("time_zone", format!("{} is not a known time zone. {advice}", quoted(name)))
    })
}

fn calendar_id(plan: &Counted, options: &ExportOptions) -> Result<String, Problem> {
    match given(&options.calendar_id) {
        Some(id) if id.chars().count() > LONGEST_ID => Err(Problem::new(
            "calendar_id",
            format!("The calendar id has more than {LONGEST_ID} characters. Shorten it."),
        )),
        Some(id) => Ok(id.to_owned()),
        None => Ok(ExportOptions::default_calendar_id(plan.scenario)),
    }
}

fn exported_at(options: &ExportOptions) -> Result<Timestamp, Problem> {
    let Some(seconds) = options.exported_at else { return Ok(Timestamp::now()) };
    Timestamp::from_second(seconds).ok().filter(|_| seconds >= 0).ok_or_else(|| {
        Problem::new("exported_at", format!("{seconds} is out of range. Give seconds since 1970."))
    })
}

/// A shift's start and end. With a zone they are given in UTC, which every calendar reads alike.
///
/// Each is converted on its own, so a shift keeps its clock times over a daylight-saving change. A time
/// that the clocks skip or repeat is read by the offset before the change (RFC 5545, 3.3.5).
fn times(
    start: DateTime,
    end: DateTime,
    zone: Option<&TimeZone>,
) -> Result<[String; 2], jiff::Error> {
    let Some(zone) = zone else {
        return Ok([start, end].map(|time| time.strftime(LOCAL_TIME).to_string()));
    };
    let from = zone.to_timestamp(start)?;
    let mut to = zone.to_timestamp(end)?;
    // A short shift that starts in a skipped hour keeps its length instead.
    if to <= from {
        to = from.checked_add(start.duration_until(end))?;
    }
    Ok([from, to].map(|moment| moment.strftime(UTC_TIME).to_string()))
}

/// The breaks and the handover in this part of the shift, and any gap before or after it.
fn details(plan: &Counted, person: &Person, part: &Range<i32>) -> String {
    let breaks = person.breaks.iter().map(|taken| (taken.label(), taken.minutes.clone()));
    let handover = person.handover.map(|start| ("Handover".to_owned(), start..person.end));
    let lines: Vec<String> = (breaks.chain(handover))
        .filter(|(_, minutes)| minutes.start <= part.end && minutes.end >= part.start)
        .map(|(name, minutes)| {
            format!("{name}: {} to {}", plan.clock(minutes.start), plan.clock(minutes.end))
        })
        .collect();
    lines.join("\n")
}
