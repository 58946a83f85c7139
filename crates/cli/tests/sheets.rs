//! `import`, `solve --demand` and `export`, run as a user would.

mod common;

use serde_json::json;

use common::{printed, printed_json, shiftline};

const RULES: &str = "tests/cases/three-shifts.json";

#[test]
fn import_prints_the_demand() {
    let arguments = "import tests/imports/call-log.csv --json --period-minutes 60 --fold day";
    let demand = printed_json(arguments, "");
    let fields = ["period_minutes", "starts_at", "kind", "values", "handle_seconds"]
        .map(|field| &demand[field]);
    assert_eq!(json!(fields), json!([60, "09:00", "arrivals", [2.0, 1.0], null]));
    let text =
        printed("import tests/imports/plain.csv --leave-out calls=40 --leave-out aht>199", "");
    assert!(text.starts_with("Customers arriving: 1 period") && text.contains("08:30"), "{text}");
}

#[test]
fn bad_input_names_the_place_or_the_flag() {
    for (arguments, input, wanted) in [
        ("import -", "Time,Calls\n08:00,4\n09:00,x", "row 3, column B"),
        ("import -", "Time,Calls,AHT\n08:00,4,240000", "--handle-unit: seconds, minutes"),
        ("import - --fold month", "", "--fold"),
        ("solve - --fold day", "", "--demand"),
        ("solve - --demand -", "", "only one file"),
        ("export - --output plan.pdf", "", "--format"),
        ("export tests/cases/three-shifts.json --output plan.ics", "", "--date"),
        ("export Cargo.toml --output ./Cargo.toml --format csv", "", "replace an input"),
    ] {
        let (status, output, errors) = shiftline(arguments, input);
        assert!(
            status == 2 && output.is_empty() && errors.contains(wanted),
            "{arguments}: {errors}"
        );
    }
}

#[test]
fn a_demand_file_and_rules_make_a_plan() {
    let plan = printed_json(
        &format!("solve {RULES} --json --demand -"),
        "From,To,Staff\n00:00,12:00,1\n12:00,24:00,2",
    );
    assert_eq!(plan["required"], json!([[1; 12], [2; 12]].concat()));
    let cover = printed(&format!("export {RULES} --format csv --table cover --output -"), "");
    assert_eq!(printed_json(&format!("solve {RULES} --json --demand -"), &cover)["cost"], 29);
}

#[test]
fn export_prefers_a_given_plan_to_the_adjusted_one_and_refuses_a_broken_one() {
    let scenario = json!({
        "version": 1, "period_minutes": 60, "demand": {"required": [1]}, "people": ["Front desk"],
        "shifts": [{"name": "Hour", "starts": ["00:00"], "minutes": 60}],
        "adjusted_plan": [{"shift": "Hour", "start": 0, "count": 2, "breaks": []}]
    })
    .to_string();
    let sheet = printed("export - --format csv --output -", &scenario);
    assert!(
        sheet.ends_with("Front desk,Hour,00:00,01:00\r\nPerson 2,Hour,00:00,01:00\r\n"),
        "{sheet}"
    );
    assert!(printed("export - --format svg --output -", &scenario).contains("<svg"));
    assert!(printed("export - --format xlsx --output -", &scenario).starts_with("PK"));
    assert!(
        printed("export - --format ics --date 2026-03-02 --time-zone none --output -", &scenario)
            .contains("DTEND:20260302T010000")
    );
    let empty = format!("{}/empty-plan.json", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&empty, r#"{"assignments": []}"#).unwrap();
    let (status, output, errors) =
        shiftline(&format!("export - --format svg --output - --plan {empty}"), &scenario);
    assert!(status == 1 && output.is_empty() && errors.contains("1 short"), "{errors}");
}

#[test]
fn a_rota_is_solved_and_exported_under_the_scenarios_own_date() {
    let scenario = json!({
        "version": 1, "period_minutes": 60, "first_date": "2026-03-02", "demand": {"required": [1]},
        "shifts": [{"name": "Hour", "starts": ["00:00"], "minutes": 60}],
        "team": [{"name": "Ana", "hourly_rate": 17}],
        "adjusted_plan": [{"shift": "Hour", "start": 0, "count": 2, "breaks": []}]
    })
    .to_string();
    let exported =
        |flags: &str| printed(&format!("export - --output - --format {flags}"), &scenario);
    assert!(exported("csv").ends_with("\r\nAna,Hour,2026-03-02,00:00,01:00\r\n"));
    assert!(exported("ics --time-zone none").contains("SUMMARY:Ana: Hour"));
    assert!(exported("svg").contains("cost 17"));
}
