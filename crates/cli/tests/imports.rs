//! Files that were once misread, and the questions that the command line must let a user answer.

mod common;

use std::collections::BTreeMap;

use serde_json::{Value, json};

use common::{printed_json, shiftline};

const REPORTS: &str = "tests/imports/reports";

fn is_same(wanted: &Value, got: &Value) -> bool {
    match (wanted, got) {
        (Value::Array(wanted), Value::Array(got)) => {
            wanted.len() == got.len() && wanted.iter().zip(got).all(|(a, b)| is_same(a, b))
        }
        (Value::Number(_), Value::Number(_)) => wanted.as_f64() == got.as_f64(),
        _ => wanted == got,
    }
}

#[test]
fn each_reported_file_reads_as_expected() {
    let cases = include_str!("../../../tests/imports/reports/expected.json");
    let cases: BTreeMap<String, Value> = serde_json::from_str(cases).unwrap();
    for (name, case) in cases {
        let flags: Vec<String> = serde_json::from_value(case["args"].clone()).unwrap();
        let command = format!("import {REPORTS}/{name} {}", flags.join(" "));
        let (status, output, errors) = shiftline(command.trim(), "");
        let said = output + &errors;
        assert_eq!(i64::from(status), case["exit"].as_i64().unwrap_or(0), "{name}: {said}");
        assert!(case["says"].as_str().is_none_or(|text| said.contains(text)), "{name}: {said}");
        let Some(fields) = case["gives"].as_object() else { continue };
        let demand = printed_json(&format!("{} --json", command.trim()), "");
        for (field, wanted) in fields {
            assert!(is_same(wanted, &demand[field]), "{name}: {field} is {}", demand[field]);
        }
    }
}

#[test]
fn the_question_about_columns_lists_answers_that_work() {
    let file = "Time,Acme,Zenith\n09:00,10,30\n09:30,20,5\n";
    let (status, _, errors) = shiftline("import -", file);
    assert_eq!(status, 2);
    assert!(errors.contains("(--value-columns: Acme, Zenith, 'Acme,Zenith')"), "{errors}");
    for (answer, values) in [("Zenith", [30.0, 5.0]), ("Acme,Zenith", [40.0, 25.0])] {
        let demand = printed_json(&format!("import - --json --value-columns {answer}"), file);
        assert_eq!(demand["values"], json!(values));
    }
}
