//! One person's calendar, read back by another crate's parser. The people are made up.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use shiftline_model::{Booking, Problem, Scenario};
use shiftline_sheets::{ExportOptions, Format, export_bookings};

type Event = BTreeMap<String, String>;

fn cafe() -> Value {
    json!({
        "version": 1, "name": "Café", "period_minutes": 60, "first_date": "2026-03-02", "cyclic": false,
        "demand": {"required": vec![1; 72]},
        "shifts": [
            {"name": "Early", "starts": ["06:00"], "minutes": 480},
            {"name": "Split", "starts": ["11:00"], "minutes": 600, "breaks": [
                {"name": "Gap", "minutes": 180, "earliest": 180, "latest": 180, "off_site": true}
            ]}
        ],
        "team": [{"name": "Ana"}, {"name": "Ben"}]
    })
}

fn early(person: &str, day: u32) -> Value {
    json!({"person": person, "shift": "Early", "start": day * 1440 + 360, "count": 1, "breaks": []})
}

fn split(person: &str, day: u32) -> Value {
    json!({"person": person, "shift": "Split", "start": day * 1440 + 660, "count": 1, "breaks": [180]})
}

fn file(scenario: &Value, rows: &[Value], person: &str) -> Result<String, Problem> {
    let scenario = Scenario::read(scenario.to_string().as_bytes()).unwrap();
    let rows: Vec<Booking> = serde_json::from_value(rows.into()).unwrap();
    let mut options = ExportOptions::new(Format::Calendar);
    (options.person, options.calendar_id) = (Some(person.into()), Some("id".into()));
    export_bookings(&scenario, &rows, &options).map(|bytes| String::from_utf8(bytes).unwrap())
}

/// By UID.
fn events(scenario: &Value, rows: &[Value], person: &str) -> BTreeMap<String, Event> {
    let text = file(scenario, rows, person).unwrap();
    let calendar = ical::IcalParser::new(text.as_bytes()).next().unwrap().unwrap();
    let mut events = BTreeMap::new();
    for event in calendar.events {
        let event: Event =
            event.properties.into_iter().map(|one| (one.name, one.value.unwrap())).collect();
        assert_eq!(events.insert(event["UID"].clone(), event), None);
    }
    events
}

/// These are in users' calendars: other values would double every shift at their next import.
#[test]
fn the_uids_are_the_same_in_every_release() {
    let uids: Vec<String> = events(&cafe(), &[split("Ana", 1)], "Ana").into_keys().collect();
    assert_eq!(
        uids,
        ["20260303-f999bc199ff42b65.1-id@shiftline", "20260303-f999bc199ff42b65.2-id@shiftline"]
    );
}

#[test]
fn it_holds_one_persons_shifts_and_shares_no_event_with_anothers() {
    let rows = [early("Ben", 0), early("Ana", 0), early("Ben", 1)];
    assert!(!file(&cafe(), &rows, "Ana").unwrap().contains("Ben"));
    let (anas, bens) = (events(&cafe(), &rows, "Ana"), events(&cafe(), &rows, "Ben"));
    let (uid, event) = anas.first_key_value().unwrap();
    assert_eq!((anas.len(), bens.len(), bens.get(uid)), (1, 2, None));
    assert_eq!([&event["SUMMARY"], &event["DTSTART"]], ["Early (Café)", "20260302T060000"]);
}

#[test]
fn a_mended_rota_moves_a_changed_shift_and_cancels_one_that_was_taken_away() {
    let before = [split("Ana", 0), early("Ana", 1), early("Ana", 2)];
    let mut mended = cafe();
    mended["published"] = json!({"assignments": before});
    let after = [early("Ben", 0), early("Ana", 0), early("Ben", 1), early("Ana", 2)];
    let (old, new) = (events(&cafe(), &before, "Ana"), events(&mended, &after, "Ana"));
    assert!(old.keys().eq(new.keys()));
    let told = |event: &Event| {
        format!("{} {}", event["DTSTART"], event.get("STATUS").map_or("stands", String::as_str))
    };
    assert_eq!(
        new.values().map(told).collect::<Vec<_>>(),
        [
            "20260302T060000 stands",
            "20260302T170000 CANCELLED",
            "20260303T060000 CANCELLED",
            "20260304T060000 stands"
        ]
    );
}

#[test]
fn a_stranger_a_person_with_no_shift_and_a_plan_with_no_team_are_refused() {
    let refusal = |scenario: &Value, person| file(scenario, &[], person).unwrap_err().message;
    assert!(refusal(&cafe(), "Anna").contains(r#"not in the team, which has "Ana" and "Ben""#));
    assert!(refusal(&cafe(), "Ben").contains("has no shift"));
    let mut plan = cafe();
    plan.as_object_mut().unwrap().remove("team");
    plan["allow_shortage"] = json!(true);
    assert!(refusal(&plan, "Ana").contains("Give the scenario a team"));
}

#[test]
fn a_former_shift_is_cancelled_although_its_type_is_gone() {
    let mut scenario = cafe();
    scenario["rota"] = json!({
        "shifts": [{"shift": "Twilight", "start": 1020}],
        "lines": [{"person": "Ana", "days": [0, 0, 0], "before": [0, 1, 0]}]
    });
    let events = events(&scenario, &[early("Ana", 0)], "Ana");
    assert_eq!(events["20260303-f999bc199ff42b65.1-id@shiftline"]["STATUS"], "CANCELLED");
}
