//! Whole searches under a share of the hours and under demand by shift.

mod common;

use common::solve_within;
use serde_json::{Value, json};
use shiftline_model::{Plan, Scenario, Status};

fn solved(file: &Value) -> Plan {
    solve_within(&Scenario::read(file.to_string().as_bytes()).unwrap(), 100_000).0
}

#[track_caller]
fn proven(file: &Value) -> (u64, f64) {
    let plan = solved(file);
    assert_eq!(plan.status, Status::Optimal, "{file}");
    plan.roster.map(|roster| (roster.shortage, roster.cost)).unwrap()
}

/// Only part-timers reach the last two hours, so full-timers may be hired just to outweigh them.
#[test]
fn a_share_gives_the_optimum_of_an_exhaustive_search() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut raised = 0;
    for _ in 0..150 {
        let [early, middle, late] = [(); 3].map(|()| random.u64(..5));
        let parts = random.choice([1000, 2500, 3300, 3333, 4137, 5000, 6667]).unwrap();
        let (minutes, costs) =
            (random.choice([480, 485, 525]).unwrap(), [random.u64(5..12), random.u64(1..4)]);
        let required = [[early; 2], [middle; 2], [middle; 2], [middle; 2], [late; 2]].concat();
        let file = json!({
            "version": 1, "period_minutes": 60, "demand": {"required": required},
            "shifts": [
                {"name": "Full", "starts": ["00:00"], "minutes": minutes, "cost": costs[0]},
                {
                    "name": "Part", "starts": ["00:00", "08:00"], "minutes": 120, "cost": costs[1],
                    "max_share": parts as f64 / 1e4,
                },
            ],
        });
        let cost = |full: u64, parts: u64| {
            let part = early.saturating_sub(full) + late;
            let keeps_share = 10_000 * 120 * part <= parts * (120 * part + minutes * full);
            keeps_share.then_some(costs[0] * full + costs[1] * part)
        };
        let least = |parts| (middle..50).filter_map(|full| cost(full, parts)).min().unwrap();
        assert_eq!(proven(&file), (0, least(parts) as f64), "{file}");
        raised += u32::from(least(parts) > least(10_000));
    }
    assert!(raised > 20, "{raised}");
}

#[test]
fn shares_that_leave_some_hours_to_nobody_are_named() {
    let shift =
        |name: &str| json!({"name": name, "starts": ["00:00"], "minutes": 60, "max_share": 0.4});
    let file = json!({
        "version": 1, "period_minutes": 60, "demand": {"required": [3]}, "shifts": [shift("A"), shift("B")],
    });
    let plan = solved(&file);
    assert_eq!(plan.status, Status::Infeasible);
    assert!(plan.reason.unwrap().contains("at most 40% of the hours on \"A\" and at most 40%"));
}

/// Three by day, at 8 or at 9 if they start early, and two by night at 15.
fn ward(days: usize) -> Value {
    let lunch = json!([{"minutes": 60, "earliest": 180, "latest": 300}]);
    json!({
        "version": 1, "period_minutes": 60, "cyclic": false, "pay": {"night_premium": 0.5},
        "demand": {"by_shift": {"Day": vec![3; days], "Night": vec![2; days]}},
        "shifts": [
            {"name": "Day", "starts": ["04:00", "08:00"], "minutes": 480, "breaks": lunch, "max_staff": 2},
            {"name": "Night", "starts": ["20:00"], "minutes": 600, "cost": 15},
        ],
    })
}

#[test]
fn demand_by_shift_is_met_for_a_year() {
    assert_eq!(proven(&ward(371)), (0, 371.0 * 55.0));
}

#[test]
fn demand_by_shift_goes_short_on_the_dearest_shifts() {
    let mut file = ward(7);
    file["limits"] = json!({"max_staff": 30});
    assert!(
        solved(&file).reason.unwrap().starts_with("No plan covers every shift with at most 30")
    );
    file["allow_shortage"] = json!(true);
    assert_eq!(proven(&file), (5, 7.0 * 55.0 - 5.0 * 15.0));
}

#[test]
fn demand_by_shift_keeps_limits_on_any_one_time() {
    let mut file = ward(7);
    file["shifts"][0]["starts"] = json!(["06:00", "23:00"]);
    file["shifts"][0]["max_staff"] = Value::Null;
    assert_eq!(proven(&file), (0, 7.0 * 54.0));
    file["limits"] = json!({"max_present": 2});
    file["allow_shortage"] = json!(true);
    assert_eq!(proven(&file).0, 7);
}

#[test]
fn a_shift_that_is_needed_but_not_offered_is_named() {
    let mut file = ward(3);
    file["shifts"][1]["days"] = json!([0, 2]);
    assert!(
        solved(&file)
            .reason
            .unwrap()
            .starts_with("\"Night\" on Tue needs 2 people, but that shift is not")
    );
}
