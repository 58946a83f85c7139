//! Calendars, read back by another crate's parser.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};
use shiftline_model::{Assignment, Problem, Scenario};
use shiftline_sheets::{ExportOptions, Format, export};

type Event = BTreeMap<String, String>;

fn ward() -> Value {
    json!({
        "version": 1, "name": "Wrad", "period_minutes": 60, "allow_shortage": true, "people": ["Anne"],
        "demand": {"required": vec![1; 24]},
        "shifts": [{"name": "Lnog", "starts": ["06:00", "14:00", "22:00"], "minutes": 480}]
    })
}

fn with(mut scenario: Value, place: &str, value: Value) -> Value {
    *scenario.pointer_mut(place).unwrap() = value;
    scenario
}

fn on(date: &str) -> ExportOptions {
    let mut options = ExportOptions::new(Format::Calendar);
    options.date = Some(date.parse().unwrap());
    options
}

/// One person of the first shift type starts at each of these hours into the plan.
fn file(scenario: &Value, hours: &[u32], options: &ExportOptions) -> Result<Vec<u8>, Problem> {
    let scenario = Scenario::read(scenario.to_string().as_bytes()).unwrap();
    let shift = &scenario.shift_types()[0].name;
    let row = |hour: &u32| Assignment {
        shift: shift.clone(),
        start: hour * 60,
        count: 1,
        breaks: vec![],
    };
    export(&scenario, &hours.iter().map(row).collect::<Vec<_>>(), options)
}

fn events(scenario: &Value, hours: &[u32], options: &ExportOptions) -> Vec<Event> {
    let bytes = file(scenario, hours, options).unwrap();
    let calendar = ical::IcalParser::new(&bytes[..]).next().unwrap().unwrap();
    let properties = calendar.events.into_iter().map(|event| event.properties.into_iter());
    properties.map(|all| all.map(|one| (one.name, one.value.unwrap())).collect()).collect()
}

fn uids(scenario: &Value, hours: &[u32], options: &ExportOptions) -> BTreeSet<String> {
    let uids: BTreeSet<_> =
        events(scenario, hours, options).iter().map(|event| event["UID"].clone()).collect();
    assert_eq!(uids.len(), hours.len());
    uids
}

/// These are in users' calendars: another value would double every shift at their next import.
#[test]
fn the_uids_are_the_same_in_every_release() {
    let first = &events(&ward(), &[6], &on("2026-03-02"))[0];
    assert_eq!(first["UID"], "20260302-1-3943078f@shiftline");
}

#[test]
fn edits_and_a_new_plan_update_the_events_that_are_there() {
    let options = on("2026-03-02");
    let before = uids(&ward(), &[6, 14, 22], &options);
    for (place, value) in [
        ("/name", json!("Ward")),
        ("/people/0", json!("Ann")),
        ("/shifts/0/name", json!("Long")),
        ("/shifts/0/starts", json!(["22:00", "06:00", "14:00"])),
        ("/demand/required/7", json!(2)),
    ] {
        let edited = with(ward(), place, value);
        assert_eq!(uids(&edited, &[6, 14, 22], &options), before, "{place}");
        assert_eq!(uids(&edited, &[6, 6, 14], &options), before, "{place}");
        assert!(uids(&edited, &[6, 6, 14, 22], &options).is_superset(&before), "{place}");
    }
}

#[test]
fn one_more_shift_on_a_day_leaves_other_days_alone() {
    let two_days = with(ward(), "/demand/required", json!(vec![1; 48]));
    let last = |hours| events(&two_days, hours, &on("2026-03-02")).pop().unwrap()["UID"].clone();
    assert_eq!(last(&[6, 30]), last(&[6, 14, 30]));
}

#[test]
fn other_scenarios_and_other_dates_get_their_own_events() {
    let monday = on("2026-03-02");
    let own = uids(&ward(), &[6, 14], &monday);
    let longer = with(ward(), "/shifts/0/minutes", json!(540));
    assert!(uids(&longer, &[6, 14], &monday).is_disjoint(&own));
    assert!(uids(&ward(), &[6, 14], &on("2026-03-03")).is_disjoint(&own));

    let mut nights = ward();
    nights["starts_at"] = json!("22:00");
    let (tonight, tomorrow) =
        (uids(&nights, &[0, 8], &monday), uids(&nights, &[0, 8], &on("2026-03-03")));
    assert!(tonight.is_disjoint(&tomorrow));
}

#[test]
fn a_given_id_alone_decides_which_calendar_it_is() {
    let named = |id: &str| {
        let mut options = on("2026-03-02");
        options.calendar_id = Some(id.into());
        options
    };
    let east = uids(&ward(), &[6], &named("East; 2"));
    assert_eq!(east.first().unwrap(), r"20260302-1-East\; 2@shiftline");
    assert_eq!(uids(&with(ward(), "/shifts/0/minutes", json!(540)), &[6], &named("East; 2")), east);
    assert_ne!(uids(&ward(), &[6], &named("West")), east);
    assert_eq!(uids(&ward(), &[6], &named(" ")), uids(&ward(), &[6], &on("2026-03-02")));
    assert_eq!(file(&ward(), &[6], &named(&"x".repeat(51))).unwrap_err().place, "calendar_id");
}

#[test]
fn the_stamp_is_the_time_of_export_and_a_later_export_has_a_higher_sequence() {
    let at = |seconds| {
        let mut options = on("2030-03-04");
        options.exported_at = seconds;
        let event = events(&ward(), &[6], &options).remove(0);
        (event["DTSTAMP"].clone(), event["SEQUENCE"].parse::<i32>().unwrap())
    };
    assert_eq!(at(Some(1_767_225_661)), ("20260101T000101Z".into(), 61));
    assert_eq!(at(Some(1_767_225_662)), ("20260101T000102Z".into(), 62));
    assert_eq!((at(Some(0)).1, at(Some(5_000_000_000)).1), (0, i32::MAX));
    let now = || at(Some(jiff::Timestamp::now().as_second()));
    assert!([now(), at(None), now()].is_sorted());
}

#[test]
fn shifts_keep_their_clock_times_over_a_daylight_saving_change() {
    let hour =
        with(ward(), "/shifts/0", json!({"name": "Hour", "starts": ["02:00"], "minutes": 60}));
    for (scenario, zone, date, starts, wanted) in [
        (&ward(), "", "2026-03-28", 22, "20260328T220000 20260329T060000"),
        (&ward(), "Europe/Berlin", "2026-03-28", 22, "20260328T210000Z 20260329T040000Z"),
        (&ward(), "Europe/Berlin", "2026-03-29", 22, "20260329T200000Z 20260330T040000Z"),
        (&ward(), "Europe/Berlin", "2026-10-24", 22, "20261024T200000Z 20261025T050000Z"),
        (&ward(), "america/new_york", "2026-03-07", 22, "20260308T030000Z 20260308T100000Z"),
        (&ward(), "Asia/Calcutta", "2026-03-02", 6, "20260302T003000Z 20260302T083000Z"),
        // 02:00 is skipped on the first of these days, and repeated on the second.
        (&hour, "Europe/Berlin", "2026-03-29", 2, "20260329T010000Z 20260329T020000Z"),
        (&hour, "Europe/Berlin", "2026-10-25", 2, "20261025T000000Z 20261025T020000Z"),
    ] {
        let mut options = on(date);
        options.time_zone = Some(zone.into());
        let event = &events(scenario, &[starts], &options)[0];
        assert_eq!(format!("{} {}", event["DTSTART"], event["DTEND"]), wanted, "{zone} {date}");
    }
}

#[test]
fn an_unknown_zone_is_refused_with_an_example() {
    let mut options = on("2026-03-02");
    options.time_zone = Some("Berlin".into());
    let message = file(&ward(), &[6], &options).unwrap_err().message;
    assert!(message.contains("\"Berlin\"") && message.contains("Europe/Berlin"), "{message}");
}

#[test]
fn lines_fold_at_75_octets_between_characters() {
    for (length, letter) in
        (0..80).flat_map(|length| ["x", "é", "語", "😀"].map(|letter| (length, letter)))
    {
        let name = "A".repeat(length) + &letter.repeat(160);
        let bytes = file(&with(ward(), "/people/0", json!(name)), &[6], &on("2026-03-02")).unwrap();
        let text = String::from_utf8(bytes).unwrap();
        assert!(text.split("\r\n").all(|line| line.len() <= 75), "{text}");
        assert!(
            text.replace("\r\n ", "").contains(&format!("\r\nSUMMARY:{name}: Lnog\r\n")),
            "{text}"
        );
    }
}
