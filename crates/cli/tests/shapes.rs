//! The cases in `tests/shapes`, each against its `expected.json`.

mod common;

use serde_json::Value;

use common::{printed_json, shiftline};

#[test]
fn each_case_gives_its_right_answer_and_passes_the_check() {
    let cases: Value = include_str!("../../../tests/shapes/expected.json").parse().unwrap();
    assert!(cases.as_object().unwrap().len() >= 11);
    for (name, case) in cases.as_object().unwrap() {
        let plan = printed_json(&format!("solve tests/shapes/{name} --json --time-limit 600"), "");
        for (field, expected) in case["gives"].as_object().unwrap() {
            match expected.as_f64() {
                Some(figure) => assert_eq!(plan[field].as_f64(), Some(figure), "{name}"),
                None => assert_eq!(&plan[field], expected, "{name}"),
            }
        }
        if case["nobody_when_closed"] == true {
            let [on_duty, required] =
                ["on_duty", "required"].map(|it| plan[it].as_array().unwrap());
            assert!(
                on_duty.iter().zip(required).all(|(has, needs)| has == 0 || needs != 0),
                "{name}"
            );
        }
        let (status, text, errors) =
            shiftline(&format!("check tests/shapes/{name} -"), plan.to_string());
        assert_eq!(status, 0, "{name}: {text}{errors}");
    }
}
