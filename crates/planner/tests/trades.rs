//! Shops, depots and wards against the results of an independent solver, fresh and after an edit.

mod common;

use common::{Patience, solve_within};
use serde_json::{Value, json};
use shiftline_model::{Plan, Scenario, Status};
use shiftline_planner::replan;

const TRADES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../bench/trades");
/// Counted work, not time: several times what any of these takes.
const QUESTIONS: u64 = 30_000;

fn file(name: &str) -> Value {
    serde_json::from_slice(&std::fs::read(format!("{TRADES}/{name}.json")).unwrap()).unwrap()
}

fn read(file: &Value) -> Scenario {
    Scenario::read(file.to_string().as_bytes()).unwrap()
}

fn solve(file: &Value) -> Plan {
    solve_within(&read(file), QUESTIONS).0
}

/// The last plan that it tells of.
fn replanned(file: &Value, earlier: &Plan) -> Option<Plan> {
    let mut observer = Patience { questions: QUESTIONS, plans: Vec::new() };
    replan(&read(file), earlier, &mut observer);
    observer.plans.pop()
}

fn figures(plan: &Plan) -> (u64, String) {
    let roster = plan.roster.as_ref().unwrap();
    (roster.shortage, format!("{:.2}", roster.cost))
}

#[test]
fn every_known_optimum_is_proven() {
    let table = std::fs::read_to_string(format!("{TRADES}/expected.tsv")).unwrap();
    let rows = table.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let rows: Vec<_> = rows.filter(|row| row[1] == "optimal").collect();
    assert_eq!(rows.len(), 11);
    for row in rows {
        let plan = solve(&file(row[0]));
        let known = (row[2].parse().unwrap(), row[4].to_owned());
        assert_eq!((plan.status, figures(&plan)), (Status::Optimal, known), "{}", row[0]);
    }
}

#[test]
fn a_limit_on_crews_is_shared_out_over_a_week() {
    let roster = solve(&file("week-desk-few-crews")).roster.unwrap();
    assert!(roster.lower_bound > 0.96 * roster.cost, "{} to {}", roster.lower_bound, roster.cost);
}

#[test]
fn after_one_period_is_edited_the_replan_is_as_good_as_a_fresh_solve() {
    for (name, period) in [("week-ward", 112), ("week-shop", 121), ("week-shop-short", 121)] {
        let mut file = file(name);
        let earlier = solve(&file);
        for people in [1, 12] {
            file["demand"]["required"][period] = json!(people);
            let (quick, fresh) = (replanned(&file, &earlier).unwrap(), solve(&file));
            assert_eq!(figures(&quick), figures(&fresh), "{name} with {people}");
            assert!(people == 1 || figures(&fresh) != figures(&earlier), "{name}");
        }
    }
}

#[test]
fn a_window_of_the_whole_week_may_start_within_a_period_that_is_short() {
    let mut file = json!({
        "version": 1, "period_minutes": 60, "allow_shortage": true,
        "demand": { "required": vec![2; 168] },
        "shifts": [{ "name": "Most of a day", "starts": ["00:00", "08:00", "16:00"], "minutes": 465 }],
    });
    let earlier = solve(&file);
    file["demand"]["required"] = json!(vec![3; 168]);
    assert_eq!(figures(&replanned(&file, &earlier).unwrap()), figures(&solve(&file)));
}

#[test]
fn an_earlier_plan_that_no_longer_fits_does_no_harm() {
    let original = file("week-ward");
    let earlier = solve(&original);
    let edits: [fn(&mut Value); 5] = [
        |file| file["shifts"][0]["name"] = json!("Dawn"),
        |file| file["shifts"][0]["breaks"] = json!([]),
        |file| file["shifts"][8]["breaks"][0]["earliest"] = json!(300),
        |file| file["shifts"][10]["max_staff"] = json!(1),
        |file| file["shifts"][14]["min_staff"] = json!(2),
    ];
    for (index, edit) in edits.into_iter().enumerate() {
        let mut file = original.clone();
        edit(&mut file);
        // The first and the last, so that the window holds the whole week.
        file["demand"]["required"][0] = json!(4);
        file["demand"]["required"][335] = json!(4);
        let (quick, fresh) = (replanned(&file, &earlier).unwrap(), solve(&file));
        assert_eq!(quick.status, Status::Feasible, "edit {index}");
        assert!(quick.roster.unwrap().cost >= fresh.roster.unwrap().cost - 1e-6, "edit {index}");
    }
    assert_eq!(replanned(&file("week-depot"), &earlier), None);
}
