//! Solves whose right answer is known, the edges of the input, and people whose own rules conflict.

mod common;

use serde_json::{Value, json};
use shiftline_model::{Plan, Scenario, Status};
use shiftline_rota::{Observer, check, solve};

use common::{Questions, read, roster, rows, solved, test_file, ward, with};

#[test]
fn every_tiny_scenario_is_at_its_optimum() {
    let mut wrong = Vec::new();
    for (line, case) in (1..).zip(test_file("rotas/tiny.jsonl").lines()) {
        let case: Value = serde_json::from_str(case).unwrap();
        let plan = json!(solved(&read(&case["scenario"])).plan);
        // With a price on shortage, rotas of one score may differ in it.
        let is_priced = !case["scenario"]["demand"]["short_cost"].is_null();
        let figures = |of: &Value| {
            (
                of["status"].clone(),
                of["score"].as_f64(),
                of["shortage"].as_u64().filter(|_| !is_priced),
            )
        };
        if figures(&plan) != figures(&case) {
            wrong.push(format!("line {line}: {:?}, not {:?}", figures(&plan), figures(&case)));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_same_scenario_gives_the_same_rota() {
    let scenario = Scenario::read(test_file("stored/scenario-1-team.json").as_bytes()).unwrap();
    let first = solved(&scenario);
    assert_eq!(first.plan.status, Status::Optimal);
    assert_eq!(first, solve(&scenario, &mut Questions(u64::MAX)));
}

#[test]
fn every_rota_that_is_shown_is_valid_and_no_worse_than_the_last() {
    struct Keeper(Questions, Vec<Plan>);
    impl Observer for Keeper {
        fn should_stop(&mut self) -> bool {
            self.0.should_stop()
        }

        fn on_plan(&mut self, plan: &Plan) {
            self.1.push(plan.clone());
        }
    }
    let scenario = Scenario::read(test_file("rotas/shop-week.json").as_bytes()).unwrap();
    let mut keeper = Keeper(Questions(2_000), Vec::new());
    let last = solve(&scenario, &mut keeper).plan;
    assert!(!keeper.1.is_empty());
    let rosters: Vec<_> = keeper.1.iter().chain([&last]).map(roster).collect();
    assert!(rosters.iter().all(|it| check(&scenario, &it.bookings).valid));
    assert!(rosters.iter().rev().map(|it| (it.shortage, it.score)).is_sorted());
}

#[test]
fn too_few_people_is_an_answer_with_open_shifts() {
    let needs = json!({"demand": {"by_shift": {"Early": [1, 1, 1], "Late": [1, 0, 0]}}});
    for (team, shortage) in [
        (json!([]), 4),
        (json!([{"name": "Nobody", "count": 0}]), 4),
        (json!([{"name": "Away", "count": 3, "unavailable": [{"days": [0, 1, 2]}]}]), 4),
        (json!([{"name": "Ana", "max_minutes": 0, "max_days_in_a_row": 0}]), 4),
        (json!([{"name": "Ana"}]), 1),
        (json!([{"name": "Ana", "min_rest_minutes": 1e9, "min_days_off_in_a_row": 1e9}]), 3),
        (json!([{"name": "Ana", "min_days_in_a_row": 1e9, "max_days_in_a_row": 1e9}]), 1),
    ] {
        let rota = solved(&read(&with(ward(3, team.clone()), needs.clone())));
        assert_eq!(
            (rota.plan.status, roster(&rota.plan).shortage),
            (Status::Optimal, shortage),
            "{team}"
        );
        assert_eq!(rota.details.unwrap().open_shifts.len() as u64, shortage);
    }
}

#[test]
fn the_largest_team_gets_a_full_rota() {
    let team =
        json!([{"name": "Nurse", "count": 500, "max_week_days": 5, "min_rest_minutes": 660}]);
    let needs =
        json!({"by_shift": {"Early": vec![120; 28], "Late": vec![120; 28], "Night": vec![80; 28]}});
    let rota =
        solve(&read(&with(ward(28, team), json!({"demand": needs}))), &mut Questions(20_000));
    assert_eq!((roster(&rota.plan).shortage, roster(&rota.plan).staff), (0, 320 * 28));
}

#[test]
fn a_stop_at_once_claims_nothing() {
    let scenario = Scenario::read(test_file("rotas/hospital-quarter.json").as_bytes()).unwrap();
    let status = solve(&scenario, &mut Questions(1)).plan.status;
    assert!(matches!(status, Status::Unknown | Status::Feasible), "{status:?}");
}

#[test]
fn nights_and_weekends_are_shared_evenly_and_shares_carry_over() {
    let needs = json!({"demand": {"by_shift": {"Early": vec![1; 12], "Night": vec![1; 12]}}});
    let mut file = with(ward(12, json!([{"name": "Nurse", "count": 4}])), needs);
    let nights = |file: &Value| {
        solved(&read(file)).details.unwrap().team.iter().map(|it| it.nights).collect::<Vec<_>>()
    };
    assert_eq!(nights(&file), [3, 3, 3, 3]);
    file["previous"] =
        json!({"days": 1, "assignments": [], "shares": [{"person": "Nurse 2", "nights": 4}]});
    assert_eq!(nights(&file), [4, 0, 4, 4]);
}

#[test]
fn conflicting_rules_are_named_with_the_nearest_mend() {
    let others =
        json!({"name": "Ben", "max_weekends": 1, "min_rest_minutes": 660, "max_days_in_a_row": 6});
    let two_fixed = json!([{"day": 1, "shift": "Late"}, {"day": 2, "shift": "Early"}]);
    for (terms, expected) in [
        (
            json!({"min_minutes": 2100, "max_week_days": 4}),
            "these rules together: min_minutes of 2100 (35 hours) and max_week_days of 4. \
             Lower their min_minutes to 1920 (32 hours).",
        ),
        (
            json!({"min_week_minutes": 2400, "max_week_minutes": 2390}),
            "these rules together: min_week_minutes of 2400 (40 hours) and max_week_minutes of 2390 (39 h 50 min). \
             Raise their max_week_minutes to 2400 (40 hours).",
        ),
        (
            json!({"fixed": two_fixed}),
            "these rules together: min_rest_minutes of 660 (11 hours), the fixed \"Late\" on Tue and \
             the fixed \"Early\" on Wed. Lower their min_rest_minutes to 480 (8 hours).",
        ),
        (
            json!({"fixed": [{"day": 3, "shift": "Late", "start": "15:00"}]}),
            "this rule with the shifts on offer: the fixed \"Late\" at 15:00 on Thu. \
             Remove the fixed \"Late\" at 15:00 on Thu.",
        ),
    ] {
        let plan =
            solved(&read(&ward(7, json!([{"name": "Ana"}, with(others.clone(), terms)])))).plan;
        assert_eq!(
            (plan.status, plan.reason.unwrap()),
            (Status::Infeasible, format!("Ben cannot keep {expected}"))
        );
    }
}

#[test]
fn the_shift_types_and_the_days_that_are_past_can_be_part_of_a_conflict() {
    let fixed = json!([{"day": 0, "shift": "Late"}, {"day": 1, "shift": "Early"}]);
    let mut file = ward(3, json!([{"name": "Ben", "fixed": fixed}]));
    file["shifts"][1]["not_followed_by"] = json!(["Early"]);
    let reason = solved(&read(&file)).plan.reason.unwrap();
    assert!(
        reason.contains("together: the shift types' not_followed_by or max_in_a_row, the fixed"),
        "{reason}"
    );

    let published = json!({"published": {"assignments": rows(&["Ben EE"]), "from_day": 2}});
    let file = with(ward(3, json!([{"name": "Ben", "max_minutes": 480}])), published);
    assert_eq!(
        solved(&read(&file)).plan.reason.unwrap(),
        "Ben cannot keep this rule with the shifts on offer and the published days that are past: \
         max_minutes of 480 (8 hours). Raise their max_minutes to 960 (16 hours)."
    );
}

#[test]
fn a_limit_of_no_crews_conflicts_with_a_contract() {
    let mut file = ward(14, json!([{"name": "Nurse", "count": 4, "min_minutes": 900}]));
    file["limits"] = json!({"max_crews": 0});
    assert_eq!(solved(&read(&file)).plan.status, Status::Infeasible);
}

#[test]
fn limits_that_the_team_cannot_keep_are_named() {
    let mut file = ward(2, json!([{"name": "Ana"}]));
    file["shifts"][0]["min_staff"] = json!(2);
    let plan = solved(&read(&file)).plan;
    assert_eq!(plan.status, Status::Infeasible);
    assert!(plan.reason.unwrap().ends_with("Loosen min_staff, or change the team."));
}
