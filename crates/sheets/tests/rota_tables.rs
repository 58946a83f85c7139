//! A rota's grid and totals, as CSV and in the workbook. The people are made up.

mod common;

use std::io::{Cursor, Read};

use calamine::{Data, Reader, Xlsx};
use serde_json::{Value, json};
use shiftline_model::{Problem, Scenario};
use shiftline_sheets::{ExportOptions, Format, Table, export_bookings, kept_rota};

/// Three days from 06:00. Ana has leave on the second, and "=1+1" lost a shift to sickness on the third.
fn ward() -> Value {
    json!({
        "version": 1, "period_minutes": 60, "first_date": "2026-03-06", "starts_at": "06:00", "cyclic": false,
        "demand": {"by_shift": {"Split": [1, 0, 1], "Small hours": [0, 1, 0]}},
        "shifts": [
            {"name": "Split", "starts": ["11:00"], "minutes": 630, "breaks": [
                {"name": "Gap", "minutes": 180, "earliest": 180, "latest": 180, "off_site": true}
            ]},
            {"name": "Small hours", "starts": ["01:00"], "minutes": 240}
        ],
        "team": [
            {"name": "Ana", "min_minutes": 420, "unavailable": [{"days": [1]}]},
            {"name": "=1+1", "unavailable": [{"weekdays": ["Friday"]}]},
            {"name": "Empty post", "hire_cost": 100}
        ],
        "rota": {
            "shifts": [{"shift": "Split", "start": 660, "breaks": [180]}, {"shift": "Small hours", "start": 1500}],
            "lines": [{"person": "Ana", "days": [1, 0, 0]}, {"person": "=1+1", "days": [0, 2, 1], "sick": [2]}]
        }
    })
}

fn exported(scenario: &Value, options: &ExportOptions) -> Result<Vec<u8>, Problem> {
    let scenario = Scenario::read(scenario.to_string().as_bytes()).unwrap();
    export_bookings(&scenario, &kept_rota(&scenario).unwrap().0, options)
}

fn lines(scenario: &Value, table: Table) -> Vec<String> {
    let mut options = ExportOptions::new(Format::Csv);
    (options.table, options.allows_broken_rota) = (Some(table), true);
    let text = String::from_utf8(exported(scenario, &options).unwrap()).unwrap();
    text.trim_start_matches('\u{feff}').lines().map(str::to_owned).collect()
}

#[test]
fn the_grid_has_everyones_hours_and_the_open_shifts_and_no_reason_for_being_away() {
    assert_eq!(
        lines(&ward(), Table::Rota),
        [
            "Person,2026-03-06,2026-03-07,2026-03-08,Hours",
            "Ana,\"Split 11:00–14:00, 17:00–21:30\",away,,7.5",
            "'=1+1,,Small hours 01:00–05:00 the next day,away,4",
            "Open shifts,,,1 × Split 11:00–21:30,",
            "Working,1,1,0,11.5"
        ]
    );
}

#[test]
fn the_totals_tell_leave_from_sickness_and_from_a_regular_day_off() {
    let totals = lines(&ward(), Table::Totals);
    assert_eq!(totals[1..], ["Ana,1,7.5,7,0.5,0,0,1,0,0", "'=1+1,1,4,,,1,1,0,1,0"]);
}

#[test]
fn the_workbook_opens_on_the_grid_with_real_dates_and_numbers_and_frozen_names() {
    let bytes = exported(&ward(), &ExportOptions::new(Format::Workbook)).unwrap();
    let mut workbook = Xlsx::new(Cursor::new(&bytes)).unwrap();
    assert_eq!(
        workbook.sheet_names(),
        ["Summary", "Crews", "Break sheet", "Cover", "Rota", "Totals"]
    );
    for (sheet, hours) in [("Rota", 4), ("Totals", 2)] {
        let cells = workbook.worksheet_range(sheet).unwrap();
        assert_eq!(
            [&cells[(2, 0)], &cells[(1, hours)]],
            [&Data::String("=1+1".into()), &Data::Float(7.5)]
        );
        assert!(workbook.worksheet_formula(sheet).unwrap().used_cells().next().is_none());
    }
    assert!(matches!(workbook.worksheet_range("Rota").unwrap()[(0, 1)], Data::DateTime(_)));
    let mut xml = String::new();
    let mut archive = zip::ZipArchive::new(Cursor::new(&bytes)).unwrap();
    archive.by_name("xl/worksheets/sheet5.xml").unwrap().read_to_string(&mut xml).unwrap();
    for setting in
        [r#"tabSelected="1""#, r#"xSplit="1" ySplit="1""#, r#"fitToPage="1""#, "landscape"]
    {
        assert!(xml.contains(setting), "{setting}");
    }
}

#[test]
fn a_rota_that_breaks_a_rule_is_exported_only_if_that_is_allowed_and_then_says_so() {
    let mut broken = ward();
    broken["rota"]["lines"][0]["days"] = json!([1, 2, 0]);
    assert!(exported(&broken, &ExportOptions::new(Format::Workbook)).is_err());
    assert_eq!(lines(&broken, Table::Rota).pop().unwrap(), "This rota breaks 1 rule,,,,");
    let fault = lines(&broken, Table::Summary).pop().unwrap();
    let fault = fault.strip_prefix("Broken rule,").unwrap();
    assert!(fault.contains("Ana") && lines(&broken, Table::Totals)[1].ends_with(fault), "{fault}");
}

#[test]
fn a_persons_calendar_cancels_what_sickness_or_a_marked_change_took() {
    let mut changed = ward();
    changed["rota"]["lines"][0]["before"] = json!([1, 0, 2]);
    for (person, cancelled) in [("Ana", 1), ("=1+1", 2)] {
        let mut options = ExportOptions::new(Format::Calendar);
        options.person = Some(person.into());
        let calendar = String::from_utf8(exported(&changed, &options).unwrap()).unwrap();
        assert_eq!(calendar.matches("STATUS:CANCELLED").count(), cancelled, "{calendar}");
    }
}

#[test]
fn a_rotas_workbook_still_imports_as_its_demand() {
    let required: Vec<u32> = (0..72).map(|hour| hour % 3).collect();
    let mut scenario = ward();
    scenario["demand"] = json!({"required": required});
    let bytes = exported(&scenario, &ExportOptions::new(Format::Workbook)).unwrap();
    assert_eq!(
        common::demand(&bytes, "").values,
        Vec::from_iter(required.into_iter().map(f64::from))
    );
}

#[test]
fn a_shift_of_the_period_before_covers_the_first_hours() {
    let night = json!({"person": "Ana", "shift": "Night", "start": 1320, "count": 1, "breaks": []});
    let required: Vec<u32> = (0..24).map(|hour| (hour < 6).into()).collect();
    let scenario = json!({
        "version": 1, "period_minutes": 60, "demand": {"required": required},
        "shifts": [{"name": "Night", "starts": ["22:00"], "minutes": 480}],
        "team": [{"name": "Ana"}],
        "previous": {"days": 1, "assignments": [night]},
        "rota": {"shifts": [], "lines": []}
    });
    let summary = lines(&scenario, Table::Summary);
    for line in ["Person-hours on duty,6", "Person-hours short,0", "Person-hours spare,0"] {
        assert!(summary.contains(&line.to_owned()), "{line} in {summary:?}");
    }
}
