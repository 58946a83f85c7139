//! Scenarios that were once answered wrongly.

mod common;

use common::solve_within;
use serde_json::{Value, json};
use shiftline_model::{Plan, Scenario, Status};

fn report(name: &str) -> Value {
    let path = format!("{}/../../tests/reports/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

fn solve(file: &Value) -> Plan {
    solve_within(&Scenario::read(file.to_string().as_bytes()).unwrap(), 10_000).0
}

#[test]
fn an_unused_dear_shift_type_changes_nothing() {
    let mut file = report("dear-agency");
    for cost in [1e3, 1e5, 1e7, 1e9] {
        file["shifts"][4]["cost"] = json!(cost);
        let plan = solve(&file);
        assert_eq!((plan.status, plan.roster.unwrap().cost), (Status::Optimal, 1536.89), "{cost}");
    }
}

#[test]
fn a_dear_shift_type_in_use_gets_no_proof_that_the_arithmetic_cannot_carry() {
    let mut file = report("dear-agency");
    file["shifts"][4]["min_staff"] = json!(1);
    file["shifts"][4]["cost"] = json!(1000);
    let modest = solve(&file);
    assert_eq!(modest.status, Status::Optimal);
    let optimum = modest.roster.unwrap().cost - 1000.0 + 1e9;
    file["shifts"][4]["cost"] = json!(1e9);
    let plan = solve(&file);
    let roster = plan.roster.unwrap();
    assert!(roster.lower_bound <= optimum + 0.001, "{roster:?}");
    assert!(roster.cost < optimum + 5.0, "{roster:?}");
}

#[test]
fn nobody_works_while_the_place_is_closed() {
    let mut file = report("closed-hours");
    let day = file["demand"]["required"].as_array().unwrap().clone();
    for days in [1, 7] {
        file["demand"]["required"] = day.iter().cycle().take(24 * days).cloned().collect();
        let plan = solve(&file);
        let roster = plan.roster.unwrap();
        assert_eq!(roster.cost, 48.0 * days as f64);
        let mut periods = plan.required.iter().zip(&roster.on_duty);
        assert!(periods.all(|(&required, &on_duty)| required > 0 || on_duty == 0), "{roster:?}");
    }
}

#[test]
fn equal_cost_takes_the_fewest_shifts() {
    let roster = solve(&report("fewest-shifts")).roster.unwrap();
    assert_eq!((roster.cost, roster.staff), (44.0, 6));
}

#[test]
fn several_days_may_go_short() {
    let plan = solve(&report("short-week"));
    let roster = plan.roster.unwrap();
    assert_eq!((plan.status, roster.shortage, roster.cost), (Status::Optimal, 18, 31100.4));
}
