//! `solve`, `check`, `advise` and `trade-offs`, run as a user would.

mod common;

use serde_json::{Value, json};

use common::{printed, printed_json, shiftline};

const THREE_SHIFTS: &str = include_str!("../../../tests/cases/three-shifts.json");
const PUBLISHED: &str = include_str!("../../../tests/stored/plan-1.json");

fn three_shifts_with(shift_field: &str, value: Value) -> String {
    let mut file: Value = serde_json::from_str(THREE_SHIFTS).unwrap();
    file["shifts"][0][shift_field] = value;
    file.to_string()
}

fn column(list: &Value, pointer: &str) -> Vec<f64> {
    let figure = |item: &Value| item.pointer(pointer).unwrap().as_f64().unwrap();
    list.as_array().unwrap().iter().map(figure).collect()
}

#[test]
fn three_shifts_reads_as_crews_with_their_breaks() {
    let text = printed("solve -", THREE_SHIFTS);
    for line in [
        "29 people, cost 29: proven cheapest",
        "00:00–09:00  Nine hours: 10 people",
        "08:00–17:00  Nine hours: 7 people",
        "16:00–01:00  Nine hours: 12 people",
        "  Lunch: 3 at 18:00, 3 at 19:00, 3 at 20:00, 3 at 21:00",
        "  Handover: 00:00–01:00",
    ] {
        assert!(text.lines().any(|printed| printed == line), "no {line:?} in\n{text}");
    }
}

#[test]
fn a_shift_of_five_days_names_its_last_day() {
    let scenario = json!({
        "version": 1, "period_minutes": 1440, "demand": {"required": [3, 3, 3, 3, 3, 0, 0]},
        "shifts": [{"name": "Week", "starts": ["00:00"], "minutes": 7200, "cost": 1}],
    });
    let text = printed("solve -", scenario.to_string());
    assert!(text.contains("Mon 00:00–Sat 00:00  Week: 3 people"), "{text}");
}

#[test]
fn other_encodings_and_spellings_of_time_give_the_same_plan() {
    let plan = printed_json("solve - --json", THREE_SHIFTS);
    let marked = format!("\u{feff}{THREE_SHIFTS}");
    let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let typed = three_shifts_with("starts", json!(["12am", "8:00", "4pm"]));
    for input in [marked.into_bytes(), utf16, typed.into_bytes()] {
        assert_eq!(printed_json("solve - --json", input), plan);
    }
}

#[test]
fn check_accepts_the_published_plan_and_names_what_another_breaks() {
    let check = "check tests/cases/three-shifts.json -";
    assert_eq!(printed(check, PUBLISHED), "The plan keeps every rule: 29 people, cost 29.\n");
    let mut plan: Value = serde_json::from_str(PUBLISHED).unwrap();
    plan["assignments"].as_array_mut().unwrap().pop();
    let (status, text, _) = shiftline(check, plan.to_string());
    assert_eq!(status, 1);
    assert!(text.starts_with("The plan breaks") && text.contains("18:00"), "{text}");
}

#[test]
fn a_plan_in_a_guessed_encoding_gets_a_warning() {
    let plan = json!({"assignments": [{"shift": "Früh", "start": 0, "count": 1}]}).to_string();
    let western: Vec<u8> = plan.chars().map(|character| character as u8).collect();
    let (_, text, errors) = shiftline("check tests/cases/three-shifts.json -", western);
    assert!(text.contains("Früh") && errors.contains("not UTF-8"), "{text}{errors}");
}

#[test]
fn no_plan_is_status_1_and_still_prints() {
    let (status, text, _) = shiftline("solve tests/cases/edge-uncovered-hour.json --json", "");
    let plan: Value = serde_json::from_str(&text).unwrap();
    assert_eq!((status, &plan["status"]), (1, &json!("infeasible")));
    assert!(plan["reason"].as_str().unwrap().contains("07:00"), "{plan}");
}

#[test]
fn a_listed_start_that_is_not_offered_is_named_in_a_warning_and_in_the_reason() {
    let scenario = json!({
        "version": 1, "period_minutes": 60, "starts_at": "08:00",
        "demand": {"required": vec![2; 10]},
        "shifts": [{"name": "Day", "starts": ["08:00", "11:00"], "minutes": 480}],
    });
    for command in ["solve -", "advise -"] {
        let (status, text, errors) = shiftline(command, scenario.to_string());
        assert_eq!(status, 1);
        assert!(errors.contains("not offered at 11:00") && errors.contains("Start it by 10:00"));
        assert!(text.contains("\"Day\" at 11:00 would cover 16:00"), "{text}");
    }
}

#[test]
fn bad_input_is_status_2_and_names_its_place() {
    let off_grid = three_shifts_with("minutes", json!(547));
    for (arguments, input, expected) in [
        ("solve -", off_grid.as_str(), "shifts[0].minutes"),
        ("solve -", "{\"version\": 1,", "line 1"),
        ("advise nowhere.json", "", "nowhere.json"),
        ("solve - --time-limit 0", THREE_SHIFTS, "above 0"),
        ("check - -", "", "only one file"),
    ] {
        let (status, text, errors) = shiftline(arguments, input);
        assert_eq!((status, text.as_str()), (2, ""), "{arguments}");
        assert!(errors.contains(expected), "{errors}");
    }
}

#[test]
fn a_plan_from_arrivals_has_its_service_and_a_repaired_one_exports() {
    let path = "tests/cases/service-emergency.json";
    let delays = |plan: &Value| column(&plan["service"]["delay_probability"], "");
    let ordinary = delays(&printed_json(&format!("solve {path} --json --time-limit 600"), ""));
    assert!((ordinary[1] - 0.63).abs() < 0.02 && (ordinary[10] - 0.02).abs() < 0.02);
    assert!(printed(&format!("solve {path} --time-limit 600"), "").contains("carry_queue"));

    let mut carried: Value =
        serde_json::from_str(include_str!("../../../tests/cases/service-emergency.json")).unwrap();
    carried["demand"]["carry_queue"] = json!(true);
    let repaired = printed_json("solve - --json --time-limit 600", carried.to_string());
    assert!(delays(&repaired).iter().all(|&delay| delay <= 0.2));
    let export = "export - --output - --format csv --table cover --time-limit 600";
    assert_eq!(printed(export, carried.to_string()).lines().count(), 1 + ordinary.len());
}

#[test]
fn advice_explains_the_total_and_finds_savings() {
    let advice = printed_json("advise - --json --time-limit 600", THREE_SHIFTS);
    assert_eq!(advice["explanation"]["least_cost"], 29.0);
    let costs = column(&advice["savings"], "/variant/cost");
    assert!([24.0, 27.0, 28.0].iter().all(|cost| costs.contains(cost)), "{costs:?}");
    assert!(printed("advise -", THREE_SHIFTS).contains("which is 36 person-hours"));
}

#[test]
fn advice_names_the_nearest_mend() {
    let (status, text, _) = shiftline("advise tests/cases/edge-too-few.json --time-limit 600", "");
    assert_eq!(status, 1);
    assert!(text.contains("limits.max_staff: 28 people are allowed and 29 are needed."), "{text}");
}

#[test]
fn trade_offs_give_the_shortage_of_each_head_count() {
    let curves = printed_json("trade-offs - --json --time-limit 600", THREE_SHIFTS);
    let points = &curves["staff_against_shortage"];
    let curve: Vec<_> =
        column(points, "/limit").into_iter().zip(column(points, "/variant/shortage")).collect();
    assert!(curve.contains(&(25.0, 11.0)) && curve.contains(&(29.0, 0.0)), "{curve:?}");
    assert_eq!(column(&curves["crews_against_cost"], "/variant/cost"), [29.0]);
}
