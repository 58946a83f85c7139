//! Exports of what only a booking can say: lengths, early starts, gaps and people.

mod common;

use serde_json::{Value, json};
use shiftline_model::file::ScenarioFile;
use shiftline_model::{Booking, Date, Problem, Scenario};
use shiftline_sheets::{ExportOptions, Format, Table, export_bookings};

fn exported(scenario: &Value, rows: &Value, options: &ExportOptions) -> Result<String, Problem> {
    let scenario = Scenario::read(scenario.to_string().as_bytes()).unwrap();
    let rows: Vec<Booking> = serde_json::from_value(rows.clone()).unwrap();
    export_bookings(&scenario, &rows, options).map(|bytes| String::from_utf8(bytes).unwrap())
}

/// The lines of a CSV table, with its headings.
fn table(scenario: &Value, rows: &Value, table: Table) -> Vec<String> {
    let mut options = ExportOptions::new(Format::Csv);
    options.table = Some(table);
    let csv = exported(scenario, rows, &options).unwrap();
    csv.trim_start_matches('\u{feff}').lines().map(str::to_owned).collect()
}

/// One property of each event.
fn events(scenario: &Value, rows: &Value, name: &str) -> Vec<String> {
    let mut options = ExportOptions::new(Format::Calendar);
    options.calendar_id = Some("id".into());
    let text = exported(scenario, rows, &options).unwrap();
    let calendar = ical::IcalParser::new(text.as_bytes()).next().unwrap().unwrap();
    let properties = calendar.events.into_iter().flat_map(|event| event.properties);
    properties.filter(|one| one.name == name).filter_map(|one| one.value).collect()
}

/// Two hours from midnight, with shifts that hang over both ends and lie off the hour.
fn overhanging() -> (Value, Value) {
    let scenario = json!({
        "version": 1, "period_minutes": 60, "first_date": "2026-03-01", "overhang": true,
        "demand": {"required": [0.5, 1]},
        "shifts": [{
            "name": "Flex", "starts": ["22:15", "00:45"], "minutes": {"from": 165, "to": 225, "every_minutes": 60},
            "breaks": [{"name": "Tea", "minutes": 10, "earliest": 95, "latest": 95, "over_minutes": 180}]
        }]
    });
    let rows = json!([
        {"shift": "Flex", "start": -105, "minutes": 165, "count": 1, "breaks": []},
        {"shift": "Flex", "start": 45, "minutes": 225, "count": 1, "breaks": [95]}
    ]);
    (scenario, rows)
}

#[test]
fn shifts_keep_their_own_lengths_and_dates_beyond_both_ends() {
    let (scenario, rows) = overhanging();
    assert_eq!(
        table(&scenario, &rows, Table::Breaks)[1..],
        [
            "Person 1,Flex,2026-02-28,22:15,01:00,,,",
            "Person 2,Flex,2026-03-01,00:45,04:30,Tea,02:20,02:30"
        ]
    );
    assert_eq!(table(&scenario, &rows, Table::Crews)[1], "Flex,2026-02-28,22:15,01:00,1,2.75,2.75");
    assert_eq!(events(&scenario, &rows, "DTSTART"), ["20260228T221500", "20260301T004500"]);
    assert_eq!(
        events(&scenario, &rows, "UID"),
        ["20260301-1-id@shiftline", "20260301-2-id@shiftline"]
    );
}

#[test]
fn the_cover_table_imports_with_its_fractions_and_its_date() {
    let (scenario, rows) = overhanging();
    let demand = common::demand(table(&scenario, &rows, Table::Cover).join("\n").as_bytes(), "");
    let mut file = ScenarioFile::default();
    demand.apply(&mut file);
    assert_eq!(
        (file.demand.people(), file.first_date),
        (Some(vec![0.5, 1.0]), Date::new(2026, 3, 1))
    );
}

#[test]
fn a_date_comes_only_from_dated_days_that_are_not_folded_and_gives_way_to_another_weekday() {
    let dated = b"Start,Calls\n2026-03-03 09:00,1\n2026-03-03 10:00,1\n2026-03-04 09:00,2";
    let mut file = ScenarioFile::default();
    common::demand(dated, "").apply(&mut file);
    assert_eq!(file.first_date, Date::new(2026, 3, 3));
    common::demand(b"Time,Calls\n09:00,1\n10:00,1", "").apply(&mut file);
    assert_eq!(file.first_date, Date::new(2026, 3, 3));
    let notes = common::demand(dated, "fold=week").apply(&mut file).join(" ");
    assert!(file.first_date.is_none() && notes.contains("2026-03-03, was removed"), "{notes}");
}

#[test]
fn a_split_shift_is_two_events_with_its_gap_free() {
    let scenario = json!({
        "version": 1, "period_minutes": 60, "starts_at": "11:00", "first_date": "2026-03-02",
        "demand": {"required": [1, 0, 0, 1, 0, 1]},
        "shifts": [{"name": "Split", "starts": ["11:00"], "minutes": 360, "breaks": [
            {"name": "Gap", "minutes": 120, "earliest": 60, "latest": 60, "off_site": true},
            {"name": "Tea", "minutes": 15, "earliest": 240, "latest": 240}
        ]}]
    });
    let rows = json!([{"shift": "Split", "start": 0, "count": 1, "breaks": [60, 240]}]);
    assert_eq!(events(&scenario, &rows, "DTSTART"), ["20260302T110000", "20260302T140000"]);
    assert_eq!(events(&scenario, &rows, "DTEND"), ["20260302T120000", "20260302T170000"]);
    let gap = "Gap (off site): 12:00 to 14:00";
    let second = format!("{gap}\\nTea: 15:00 to 15:15");
    assert_eq!(events(&scenario, &rows, "DESCRIPTION"), [gap, &second]);
    assert!(table(&scenario, &rows, Table::Breaks)[1].contains("Gap (off site),12:00,14:00"));
}

#[test]
fn a_rota_has_its_peoples_names_and_pay_and_must_keep_their_rules() {
    let scenario = json!({
        "version": 1, "period_minutes": 60, "first_date": "2026-03-02", "cyclic": false, "people": ["Old name"],
        "demand": {"by_shift": {"Night": [1, 2]}},
        "shifts": [{"name": "Night", "starts": ["22:00"], "minutes": 480}],
        "team": [{"name": "Ana", "hourly_rate": 20, "unavailable": [{"days": [1]}]}, {"name": "Ben"}]
    });
    let row = |person, start| json!({"person": person, "shift": "Night", "start": start, "count": 1, "breaks": []});
    let rows = json!([row("Ana", 1320), row("Ben", 2760)]);
    assert_eq!(events(&scenario, &rows, "SUMMARY"), ["Ana: Night", "Ben: Night"]);
    assert_eq!(table(&scenario, &rows, Table::Breaks)[2], "Ben,Night,2026-03-03,22:00,06:00");
    assert_eq!(table(&scenario, &rows, Table::Crews)[0], "Shift type,Date,Start,End,People");
    assert_eq!(table(&scenario, &rows, Table::Cover)[2], "2026-03-03,Night,2,1,1,0");
    let summary = table(&scenario, &rows, Table::Summary);
    assert!(
        ["Cost,168", "Shifts short,1"].iter().all(|line| summary.contains(&line.to_string())),
        "{summary:?}"
    );
    let on_leave = json!([row("Ana", 2760)]);
    let refusal = exported(&scenario, &on_leave, &ExportOptions::new(Format::Csv)).unwrap_err();
    assert!(refusal.message.contains("Ana"), "{refusal}");
}
