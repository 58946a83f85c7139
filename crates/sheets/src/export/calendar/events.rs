//! Shifts as the events of an iCalendar file.

use std::ops::Range;

use jiff::civil::DateTime;
use jiff::tz::{TimeZone, TimeZoneDatabase};
use jiff::{SignedDuration, Timestamp};
use shiftline_model::words::quoted;
use shiftline_model::{Clock, MINUTES_PER_DAY, Problem};

use super::content_lines::ContentLines;
use crate::{Date, WorkedShift};

/// 2026-01-01. SEQUENCE counts the seconds since then, so it rises with each export though nothing
/// remembers the last one. Its 31 bits last until 2094.
const SEQUENCE_EPOCH: i64 = 1_767_225_600;
/// In characters. Some calendars cut a UID at 255 octets.
const LONGEST_ID: usize = 50;
const LOCAL_TIME: &str = "%Y%m%dT%H%M%S";
const UTC_TIME: &str = "%Y%m%dT%H%M%SZ";

/// What the events of one file have in common.
pub struct Settings<'a> {
    pub first_date: Option<Date>,
    pub starts_at: Clock,
    pub time_zone: Option<&'a str>,
    pub id: &'a str,
    pub exported_at: Option<i64>,
}

/// A shift, or one part of a split one.
pub struct Event<'a> {
    /// Tells it from the other events of its day, in this export and in later ones.
    pub key: String,
    pub title: String,
    pub shift: &'a WorkedShift,
    pub part: Range<i32>,
    pub is_cancelled: bool,
}

pub fn write(settings: &Settings, events: &[Event]) -> Result<Vec<u8>, Problem> {
    let first_period = first_period(settings)?;
    // An empty field counts as not given.
    let zone = settings.time_zone.map(str::trim).filter(|name| !name.is_empty());
    let zone = zone.map(time_zone).transpose()?;
    if settings.id.chars().count() > LONGEST_ID {
        let advice = format!("The calendar id has more than {LONGEST_ID} characters. Shorten it.");
        return Err(Problem::new("calendar_id", advice));
    }
    let exported_at = exported_at(settings)?;
    let stamp = exported_at.strftime(UTC_TIME).to_string();
    let sequence = (exported_at.as_second() - SEQUENCE_EPOCH).clamp(0, i32::MAX.into()).to_string();
    let out_of_range = |error| Problem::new("date", format!("{error}. Choose another date."));
    let after = |minutes: i32| {
        first_period.checked_add(SignedDuration::from_mins(minutes.into())).map_err(out_of_range)
    };

    let mut lines = ContentLines::default();
    lines.push("BEGIN", "VCALENDAR");
    lines.push("VERSION", "2.0");
    lines.push("PRODID", "-//Shiftline//Shiftline//EN");
    for event in events {
        // Days run from the plan's first period and not from midnight, so that one night's small
        // hours keep clear of the next night's plan.
        let date = after((event.shift.day() * MINUTES_PER_DAY) as i32)?.strftime("%Y%m%d");
        let [start, end] = times(after(event.part.start)?, after(event.part.end)?, zone.as_ref())
            .map_err(out_of_range)?;
        lines.push("BEGIN", "VEVENT");
        lines.push_text("UID", &format!("{date}-{}-{}@shiftline", event.key, settings.id));
        lines.push("DTSTAMP", &stamp);
        lines.push("SEQUENCE", &sequence);
        lines.push("DTSTART", &start);
        lines.push("DTEND", &end);
        lines.push_text("SUMMARY", &event.title);
        let details = details(settings.starts_at, event);
        if event.is_cancelled {
            lines.push("STATUS", "CANCELLED");
            lines.push("TRANSP", "TRANSPARENT");
        } else if !details.is_empty() {
            lines.push_text("DESCRIPTION", &details);
        }
        lines.push("END", "VEVENT");
    }
    lines.push("END", "VCALENDAR");
    Ok(lines.into_bytes())
}

/// When the plan starts, by the clock on the wall.
fn first_period(settings: &Settings) -> Result<DateTime, Problem> {
    let start = |date| format!("{date}T{}", settings.starts_at).parse().ok();
    let advice = "A calendar needs the date of the plan's first day, such as 2026-03-02.";
    settings.first_date.and_then(start).ok_or_else(|| Problem::new("date", advice))
}

/// By the system's rules where the build reads them, since they may be newer than the bundled ones.
fn time_zone(name: &str) -> Result<TimeZone, Problem> {
    let zone = TimeZone::get(name).or_else(|_| TimeZoneDatabase::bundled().get(name));
    zone.ok().filter(|zone| !zone.is_unknown()).ok_or_else(|| {
        let advice = "Give a region and a city, such as Europe/Berlin or America/New_York.";
        Problem::new("time_zone", format!("{} is not a known time zone. {advice}", quoted(name)))
    })
}

fn exported_at(settings: &Settings) -> Result<Timestamp, Problem> {
    let Some(seconds) = settings.exported_at else { return Ok(Timestamp::now()) };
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
fn details(starts_at: Clock, Event { shift, part, .. }: &Event) -> String {
    let clock =
        |minute: i32| starts_at.after(minute.rem_euclid(MINUTES_PER_DAY as i32).unsigned_abs());
    let lines: Vec<String> = (shift.pauses())
        .filter(|(_, minutes)| minutes.start <= part.end && minutes.end >= part.start)
        .map(|(name, minutes)| {
            format!("{name}: {} to {}", clock(minutes.start), clock(minutes.end))
        })
        .collect();
    lines.join("\n")
}
