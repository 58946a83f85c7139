use std::hash::{DefaultHasher, Hash, Hasher};

use ics::properties::{Description, DtEnd, DtStart, Summary};
use ics::{Event, ICalendar, escape_text};
use shiftline_model::Problem;
use shiftline_model::words::one_line;

use super::{Counted, Person};

/// An event for each person's shift. Its times name no zone, so they are local wherever it is opened.
pub fn write(plan: &Counted) -> Result<Vec<u8>, Problem> {
    let Some(date) = plan.date else {
        return Err(Problem::new(
            "date",
            "A calendar needs the date of the plan's first day, such as 2026-03-02.",
        ));
    };
    if plan.counts.staff == 0 {
        return Err(Problem::new("", "Nobody works in this plan, so a calendar would be empty."));
    }
    let stamp = |minutes| {
        format!("{}T{}00", plan.date(minutes).unwrap_or(date), plan.clock(minutes))
            .replace(['-', ':'], "")
    };
    // The same plan gets the same ids, so importing it twice does not double the events.
    let mut hasher = DefaultHasher::new();
    plan.scenario.file().to_json().hash(&mut hasher);
    let id = hasher.finish();
    let mut calendar = ICalendar::new("2.0", "-//Shiftline//Shiftline//EN");
    for (index, person) in plan.people().enumerate() {
        let mut event = Event::new(
            format!("{}-{}-{id:016x}@shiftline", stamp(person.start), index + 1),
            stamp(0) + "Z",
        );
        event.push(DtStart::new(stamp(person.start)));
        event.push(DtEnd::new(stamp(person.end)));
        event.push(Summary::new(escaped(&format!("{}: {}", person.name, person.shift_type.name))));
        let details = details(plan, &person);
        if !details.is_empty() {
            event.push(Description::new(escaped(&details)));
        }
        calendar.add_event(event);
    }
    Ok(calendar.to_string().into_bytes())
}

fn details(plan: &Counted, person: &Person) -> String {
    let handover = person.handover.map(|start| ("Handover", start, person.end));
    let line = |(name, start, end)| format!("{name}: {} to {}", plan.clock(start), plan.clock(end));
    person.breaks.iter().copied().chain(handover).map(line).collect::<Vec<_>>().join("\n")
}

/// A calendar holds no control characters but line breaks.
fn escaped(text: &str) -> String {
    let lines: Vec<String> = text.replace("\r\n", "\n").split(['\n', '\r']).map(one_line).collect();
    escape_text(lines.join("\n")).into_owned()
}
