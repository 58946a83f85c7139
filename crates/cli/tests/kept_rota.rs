//! `export`, on a scenario that the page saved with its rota. The people are made up.

mod common;

use serde_json::{Value, json};

use common::{printed, shiftline};

/// The dearer person works, which no search would choose.
fn saved() -> Value {
    json!({
        "version": 1, "period_minutes": 60, "first_date": "2026-03-02", "cyclic": false,
        "demand": {"by_shift": {"Early": [1, 1]}},
        "shifts": [{"name": "Early", "starts": ["06:00"], "minutes": 480}],
        "team": [{"name": "Ana", "hourly_rate": 50}, {"name": "Ben", "hourly_rate": 10}],
        "rota": {"shifts": [{"shift": "Early", "start": 360}], "lines": [{"person": "Ana", "days": [1, 1]}]}
    })
}

#[test]
fn the_kept_rota_is_exported_as_a_grid_and_as_one_persons_calendar() {
    let grid = printed("export - --output - --format csv --table rota", saved().to_string());
    assert!(grid.contains("Ana,Early 06:00–14:00,Early 06:00–14:00,16\r\nBen,,,0"), "{grid}");
    let calendar = printed("export - --output - --format ics --person Ana", saved().to_string());
    assert_eq!(calendar.matches("SUMMARY:Early\r\n").count(), 2, "{calendar}");
}

#[test]
fn a_broken_rota_and_flags_that_do_not_fit_are_refused() {
    let (mut broken, mut plan) = (saved(), saved());
    broken["team"][0]["max_minutes"] = json!(480);
    plan.as_object_mut().unwrap().retain(|field, _| !["team", "rota"].contains(&field.as_str()));
    for (scenario, flags, wanted_status, wanted) in [
        (&broken, "csv", 1, "breaks rules"),
        (&saved(), "ics --person Anna", 2, r#"--person: "Anna" is not in the team"#),
        (&saved(), "xlsx --person Ana", 2, "for calendars only"),
        (&plan, "ics --person Ana", 2, "Only a rota"),
        (&plan, "csv --table totals", 2, "Only a rota"),
    ] {
        let command = format!("export - --output - --format {flags}");
        let (status, output, errors) = shiftline(&command, scenario.to_string());
        assert!(
            status == wanted_status && output.is_empty() && errors.contains(wanted),
            "{flags}: {errors}"
        );
    }
}
