//! Why not.

mod common;

use common::{assert_keeps_its_promise, case, random_file, read, solve};
use serde_json::{Value, json};
use shiftline_advice::{Conflict, why_not};
use shiftline_model::{Plan, Scenario};

fn places(conflict: &Conflict) -> Vec<&str> {
    conflict.rules.iter().map(|rule| rule.place.as_str()).collect()
}

fn field<'a>(file: &'a mut Value, place: &str) -> &'a mut Value {
    file.pointer_mut(&format!("/{}", place.replace(['.', '['], "/").replace(']', ""))).unwrap()
}

fn has_plan(file: &Value) -> bool {
    Scenario::read(file.to_string().as_bytes()).is_ok_and(|it| solve(&it).unwrap().roster.is_some())
}

/// The file with only the rules at these places.
fn keeping(file: &Value, kept: &[&str]) -> Value {
    let mut file = file.clone();
    let mut all = ["max_staff", "max_on_break", "max_crews", "max_present"]
        .map(|name| format!("limits.{name}"))
        .to_vec();
    for kind in 0..file["shifts"].as_array().unwrap().len() {
        let names = ["min_staff", "max_staff", "min_total", "max_total", "fixed_crews"];
        all.extend(names.map(|name| format!("shifts[{kind}].{name}")));
    }
    for place in all.iter().filter(|place| !kept.contains(&place.as_str())) {
        *field(&mut file, place) = Value::Null;
    }
    file["allow_shortage"] = json!(!kept.contains(&"demand"));
    file
}

#[test]
fn too_few_people_are_told_how_many_are_needed() {
    let mut file = case("edge-too-few");
    file["limits"]["max_crews"] = json!(3);
    let conflict = why_not(&read(&file), &mut solve);
    assert_eq!(places(&conflict), ["limits.max_staff", "demand"]);
    assert!(conflict.is_proven && !conflict.periods.is_empty());
    assert_eq!(conflict.mend.unwrap().sentence, "28 people are allowed and 29 are needed.");
    assert_keeps_its_promise(&conflict.with_shortage.unwrap());
}

#[test]
fn an_hour_that_no_shift_reaches_gets_a_new_start() {
    let conflict = why_not(&read(&case("edge-uncovered-hour")), &mut solve);
    assert_eq!(conflict.periods, [0]);
    assert!(conflict.summary.starts_with("People are needed from 07:00 to 08:00, but"));
    assert_eq!(
        conflict.mend.unwrap().sentence,
        "There is a plan if \"Day\" may also start at 07:00."
    );
}

#[test]
fn a_listed_start_that_is_not_offered_is_pointed_to() {
    let mut file = case("edge-uncovered-hour");
    file["shifts"][0]["starts"].as_array_mut().unwrap().push(json!("06:00"));
    let summary = why_not(&read(&file), &mut solve).summary;
    assert!(summary.contains("\"Day\" at 06:00 would cover 07:00, but it is not"), "{summary}");
}

#[test]
fn limits_that_contradict_each_other_are_not_blamed_on_demand() {
    let mut file = case("edge-too-few");
    file["shifts"][0]["min_staff"] = json!(10);
    let conflict = why_not(&read(&file), &mut solve);
    assert_eq!(places(&conflict), ["shifts[0].min_staff", "limits.max_staff"]);
    assert_eq!(conflict.with_shortage, None);
    assert_eq!(conflict.mend.unwrap().sentence, "28 people are allowed and 32 are needed.");
}

#[test]
fn a_scenario_with_a_plan_has_no_conflict() {
    assert_eq!(why_not(&read(&case("three-shifts")), &mut solve).rules, []);
}

#[test]
fn what_the_solver_cannot_settle_is_not_called_proven() {
    let mut file = case("edge-too-few");
    file["limits"]["max_staff"] = json!(20);
    let scenario = read(&file);
    let conflict = why_not(&scenario, &mut |_| None);
    assert!(!conflict.is_proven && conflict.summary.contains("not proven"));
    let mut never_proves = |scenario: &Scenario| {
        let found = solve(scenario).filter(|plan| plan.roster.is_some());
        found.or(Some(Plan::unknown(scenario, String::new())))
    };
    let conflict = why_not(&scenario, &mut never_proves);
    let mend = conflict.mend.unwrap();
    assert!(!conflict.is_proven && !mend.is_nearest);
    assert!(mend.sentence.starts_with("20 people are allowed and 29 are enough."));
}

#[test]
fn conflicts_are_minimal_and_mends_are_nearest() {
    let mut random = fastrand::Rng::with_seed(9);
    let (mut of_several_limits, mut stepped) = (0, 0);
    for _ in 0..500 {
        let mut file = random_file(&mut random, 3);
        if has_plan(&file) {
            continue;
        }
        let conflict = why_not(&read(&file), &mut solve);
        let places = places(&conflict);
        assert!(conflict.is_proven && !has_plan(&keeping(&file, &places)), "{file} {places:?}");
        for left_out in places.iter().filter(|&&place| place != "shifts") {
            let others: Vec<&str> =
                places.iter().copied().filter(|place| place != left_out).collect();
            assert!(has_plan(&keeping(&file, &others)), "{file} {places:?} {left_out}");
        }
        of_several_limits +=
            usize::from(places.iter().filter(|place| place.contains('.')).count() > 1);
        let Some(mend) = &conflict.mend else { continue };
        assert_keeps_its_promise(&mend.variant);
        if let Some(old) = field(&mut file, &mend.place).as_i64() {
            let mut mended = serde_json::to_value(&mend.variant.file).unwrap();
            let new = if mend.place.ends_with("min_staff") {
                let kind = usize::from(mend.place.contains('1'));
                mend.variant.file.shifts[kind].min_staff.into()
            } else {
                field(&mut mended, &mend.place).as_i64().unwrap()
            };
            *field(&mut file, &mend.place) = json!(new + (old - new).signum());
            assert!(mend.is_nearest && !has_plan(&file), "{file} {}", mend.sentence);
            stepped += 1;
        }
    }
    assert!(of_several_limits > 20 && stepped > 20, "{of_several_limits} {stepped}");
}
