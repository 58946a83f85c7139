//! Scenarios and a solver for the tests.
#![allow(dead_code)]

use serde_json::{Value, json};
use shiftline_advice::Variant;
use shiftline_model::{Plan, Scenario, Status, recount_bookings};

struct Patient;

impl shiftline_planner::Observer for Patient {
    fn should_stop(&mut self) -> bool {
        false
    }
}

pub fn solve(scenario: &Scenario) -> Option<Plan> {
    Some(shiftline_planner::solve(scenario, &mut Patient))
}

pub fn read(file: &Value) -> Scenario {
    Scenario::read(file.to_string().as_bytes()).unwrap()
}

pub fn case(name: &str) -> Value {
    let path = format!("{}/../../tests/cases/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

/// The variant's plan is valid for its file, and solving that file afresh gives its figures.
pub fn assert_keeps_its_promise(variant: &Variant) {
    let scenario = Scenario::read(variant.file.to_json().as_bytes()).unwrap();
    let counted = recount_bookings(&scenario, &variant.bookings);
    assert_eq!(counted.faults, []);
    let crews = counted.crew_sizes.iter().filter(|&&size| size > 0).count() as u32;
    assert_eq!((counted.cost, counted.staff, crews), (variant.cost, variant.staff, variant.crews));
    let plan = solve(&scenario).unwrap();
    assert_eq!(plan.status, Status::Optimal);
    let roster = plan.roster.unwrap();
    assert_eq!((roster.shortage, roster.cost), (variant.shortage, variant.cost));
    assert_eq!(variant.file.adjusted_plan, None);
}

/// A day of twelve periods. Each limit is set one time in `limits_one_in`.
pub fn random_file(random: &mut fastrand::Rng, limits_one_in: u32) -> Value {
    loop {
        let shifts: Vec<Value> =
            (0..random.u32(1..3)).map(|index| random_shift(random, index, limits_one_in)).collect();
        let required: Vec<u32> = (0..12).map(|_| random.u32(0..5)).collect();
        let mut limit = |most| (random.u32(..limits_one_in) == 0).then(|| random.u32(1..most));
        let limits = json!({
            "max_staff": limit(14), "max_on_break": limit(3), "max_crews": limit(6),
            "max_present": limit(12),
        });
        let file = json!({
            "version": 1, "period_minutes": 120, "cyclic": random.u32(..4) > 0, "limits": limits,
            "demand": {"required": required}, "shifts": shifts, "adjusted_plan": [],
            "pay": {"night_premium": if random.bool() { 0.0 } else { 0.3 }},
        });
        if Scenario::read(file.to_string().as_bytes()).is_ok() {
            return file;
        }
    }
}

fn random_shift(random: &mut fastrand::Rng, index: u32, limits_one_in: u32) -> Value {
    let length = random.u32(2..11);
    let starts: Vec<u32> = (0..12).filter(|_| random.u32(..3) == 0).collect();
    let breaks: Vec<Value> = (0..random.u32(0..3))
        .map(|index| {
            let earliest = 120 * random.u32(0..length);
            let (minutes, latest) = (120 * random.u32(1..3), earliest + 120 * random.u32(0..4));
            json!({"name": format!("Rest {index}"), "minutes": minutes, "earliest": earliest, "latest": latest})
        })
        .collect();
    let cost = [Some(1.0), Some(1.0), Some(2.29), Some(10.0 / 3.0), None][random.usize(..5)];
    let (handover, min_gap) = (120 * random.u32(0..2), 120 * random.u32(0..2));
    let max_gap = random.bool().then(|| 120 * random.u32(0..4));
    let mut limit = |most| (random.u32(..limits_one_in) == 0).then(|| random.u32(1..most));
    let fixed: Vec<Value> = (limit(4).zip(starts.first()).iter())
        .map(|(count, start)| json!({"start": 120 * *start, "count": count}))
        .collect();
    json!({
        "name": format!("Type {index}"), "minutes": 120 * length, "handover_minutes": handover,
        "starts": starts.iter().map(|start| format!("{:02}:00", 2 * start)).collect::<Vec<_>>(),
        "breaks": breaks, "cost": cost, "min_gap_minutes": min_gap, "max_gap_minutes": max_gap,
        "min_staff": limit(3).unwrap_or(0), "max_staff": limit(5), "max_total": limit(9),
        "min_total": limit(6), "fixed_crews": fixed,
    })
}
