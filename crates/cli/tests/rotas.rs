//! The commands, on scenarios with a team.

mod common;

use serde_json::{Value, json};

use common::{printed, printed_json, shiftline};

const TEAM: &str = "tests/stored/scenario-1-team.json";
const ROTA: &str = "tests/stored/rota-1.json";
/// Each search here ends by itself long before this.
const NO_HURRY: &str = "--time-limit 600";

/// Two days that only one rota covers as far as it can be.
fn ward() -> Value {
    json!({
        "version": 1, "name": "Ward", "period_minutes": 60, "cyclic": false,
        "demand": {"by_shift": {"Early": [0, 1], "Late": [1, 1]}},
        "shifts": [
            {"name": "Early", "starts": ["06:00"], "minutes": 480},
            {"name": "Late", "starts": ["14:00"], "minutes": 420},
        ],
        "team": [
            {"name": "明子", "min_rest_minutes": 660, "min_minutes": 420},
            {"name": "Ben\u{1b}", "unavailable": [{"days": [0, 1]}]},
        ],
    })
}

#[test]
fn a_rota_is_printed_as_names_by_days() {
    assert_eq!(
        printed(&format!("solve - {NO_HURRY}"), ward().to_string()),
        "Ward\n\
         1 person, 2 shifts, cost 14 hours: proven best\n\
         1 shift short\n\
         \n\
         Week 1 (days 0–1)  Mon   Tue\n\
         明子               Late  Late\n\
         Ben                away  away\n\
         \n\
         Totals  Shifts  Hours  Contract\n\
         明子         2     14         7\n\
         Ben          0      0\n\
         \n\
         Open shifts\n\
         - Tue, Early: 1 person short.\n  \
         明子: already works that day; Ben : not available\n"
    );
}

#[test]
fn the_documented_example_prints_what_the_docs_show() {
    let docs = include_str!("../../../docs/rota.md");
    let block = |opening| docs.split_once(opening).unwrap().1.split_once("```").unwrap().0;
    let text = printed(&format!("solve - {NO_HURRY}"), block("```json\n"));
    assert_eq!(text, block("$ shiftline solve ward.json\n"));
}

#[test]
fn check_takes_a_rota_and_gives_its_score() {
    let rota = printed_json(&format!("solve {TEAM} --json {NO_HURRY}"), "");
    let verdict = printed_json(&format!("check {TEAM} - --json"), rota.to_string());
    assert_eq!(
        (&verdict["valid"], &verdict["score"], &rota["score"]),
        (&json!(true), &json!(3389.0), &json!(3389))
    );
    assert_eq!(
        printed(&format!("check {TEAM} {ROTA}"), ""),
        "The rota keeps every rule: 18 shifts, cost 2,569, score 3,389, shortage 2.\n"
    );
    let (status, text, _) = shiftline(&format!("check {TEAM} -"), r#"{"assignments": []}"#);
    assert!(
        status == 1 && text.contains("- Zoë works 0 hours in week 1; the least is 30 hours."),
        "{text}"
    );
}

#[test]
fn a_person_whose_rules_conflict_is_named() {
    let mut file = ward();
    file["team"][0]["max_minutes"] = json!(60);
    let (status, text, _) = shiftline(&format!("solve - {NO_HURRY}"), file.to_string());
    assert!(
        status == 1 && text.contains("No rota is possible (infeasible). 明子 cannot keep"),
        "{text}"
    );
}

#[test]
fn mend_takes_days_by_number_or_date_and_lists_the_changes() {
    let mend = |flags: &str| format!("mend {TEAM} {ROTA} --time-limit 20 {flags}");
    let mended = printed_json(&mend("--absent Zoë=2026-03-11..3,6 --json"), "");
    let published = &mended["scenario"]["published"];
    assert_eq!(
        (&published["absences"][0]["days"], &published["from_day"]),
        (&json!([2, 3, 6]), &json!(2))
    );
    assert!(
        mended["changes"]
            .as_array()
            .unwrap()
            .iter()
            .all(|change| change["day"].as_u64() >= Some(2))
    );
    let text = printed(&mend("--from-day 0"), "");
    assert!(text.contains("Mon 9 Mar") && text.contains(" to the published rota"), "{text}");
    for (flags, expected) in [
        ("--absent Zoë", "--absent: \"Zoë\" has no days."),
        ("--absent Zoe=1", "--absent: \"Zoe=1\" names nobody in the team."),
        ("--absent Ben=7", "Give a number from 0 to 6, or a date from 2026-03-09 to 2026-03-15."),
        ("--absent Ben=3..1", "ends before it starts"),
        ("--from-day Monday", "--from-day: \"Monday\" is not a day of the rota."),
        (&format!("--save-scenario {ROTA}"), "The output would replace an input."),
    ] {
        let (status, _, errors) = shiftline(&mend(flags), "");
        assert!(status == 2 && errors.contains(expected), "{errors}");
    }
}

#[test]
fn the_next_period_can_be_solved() {
    let next = printed_json(&format!("next-period {TEAM} {ROTA}"), "");
    assert_eq!(next["first_date"], "2026-03-16");
    assert_eq!(
        printed_json(&format!("solve - --json {NO_HURRY}"), next.to_string())["status"],
        "optimal"
    );
}

#[test]
fn head_count_says_how_many_to_employ() {
    let text = printed(&format!("head-count tests/cases/three-shifts.json {NO_HURRY}"), "");
    assert!(
        text.contains("Employ 41 people: proven fewest.") && text.contains("\nPerson 41 "),
        "{text}"
    );
    let (status, _, errors) = shiftline(&format!("head-count {TEAM}"), "");
    assert!(status == 2 && errors.contains("has a team already"), "{errors}");
}

#[test]
fn a_rota_from_arrivals_has_its_service_and_may_carry_the_queue() {
    let mut file = json!({
        "version": 1, "period_minutes": 60, "starts_at": "08:00",
        "demand": {"arrivals": [30, 2, 2, 2], "handle_seconds": 1200, "target": {"max_delay_probability": 0.3}},
        "shifts": [{"name": "Hour", "starts": {"from": "08:00", "to": "11:00", "every_minutes": 60}, "minutes": 60}],
        "team": [{"name": "Agent", "count": 40}],
    });
    let solve =
        |file: &Value| printed_json(&format!("solve - --json {NO_HURRY}"), file.to_string());
    assert_ne!(solve(&file)["service"]["missed"], json!([]));
    file["demand"]["carry_queue"] = json!(true);
    let rota = solve(&file);
    assert_eq!((&rota["service"]["missed"], &rota["shortage"]), (&json!([]), &json!(0)));
}

#[test]
fn a_head_count_is_made_for_the_carried_queue() {
    let file = json!({
        "version": 1, "period_minutes": 720, "cyclic": false,
        "demand": {
            "arrivals": [12, 1, 1, 1], "handle_seconds": 21600,
            "target": {"max_delay_probability": 0.3}, "carry_queue": true,
        },
        "shifts": [{"name": "Half", "starts": ["00:00", "12:00"], "minutes": 720}],
    });
    let count = printed_json(&format!("head-count - --json {NO_HURRY}"), file.to_string());
    let rota = printed_json(&format!("solve - --json {NO_HURRY}"), count["scenario"].to_string());
    assert_eq!((&count["required"], &rota["service"]["missed"]), (&rota["required"], &json!([])));
}

#[test]
fn advice_and_exports_take_a_team() {
    let (status, text, errors) = shiftline(&format!("advise - {NO_HURRY}"), ward().to_string());
    assert!(
        status == 0 && text.contains("Why this many") && errors.contains("the shifts alone"),
        "{errors}"
    );
    for plan in [&format!("--plan {ROTA}"), NO_HURRY] {
        let table = printed(&format!("export {TEAM} --output - --format csv {plan}"), "");
        assert!(table.contains("Chloé"), "{table}");
    }
}
