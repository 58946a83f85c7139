//! Evaluation, repair and checking of whole scenarios.

use serde_json::{Value, json};
use shiftline_model::{Plan, Scenario, Status, recount};
use shiftline_planner::Observer;
use shiftline_service::{Cause, Solved, check, evaluate, solve};

/// Stops after it has been asked so often, and keeps the status of every plan it hears of.
struct Counting(u64, Vec<Status>);

impl Observer for Counting {
    fn should_stop(&mut self) -> bool {
        self.0 = self.0.saturating_sub(1);
        self.0 == 0
    }

    fn on_plan(&mut self, plan: &Plan) {
        self.1.push(plan.status);
    }
}

/// Stops only once it has heard of a plan for other requirements than these.
struct UntilAdjusted<'a>(&'a [u32], bool);

impl Observer for UntilAdjusted<'_> {
    fn should_stop(&mut self) -> bool {
        self.1
    }

    fn on_plan(&mut self, plan: &Plan) {
        self.1 |= plan.required != self.0;
    }
}

fn emergency(change: impl FnOnce(&mut Value)) -> Scenario {
    let text = include_str!("../../../tests/cases/service-emergency.json");
    let mut file: Value = serde_json::from_str(text).unwrap();
    change(&mut file);
    Scenario::read(file.to_string().as_bytes()).unwrap()
}

fn carried(change: impl FnOnce(&mut Value)) -> Scenario {
    emergency(|file| {
        file["demand"]["carry_queue"] = json!(true);
        change(file);
    })
}

fn eight_hours(every_minutes: u32) -> Value {
    json!([{
        "name": "Eight", "minutes": 480,
        "starts": {"from": "00:00", "to": "23:59", "every_minutes": every_minutes},
        "breaks": [{"name": "Meal", "minutes": 60, "earliest": 180, "latest": 300}],
    }])
}

fn solved(scenario: &Scenario) -> Solved {
    solve(scenario, &mut Counting(u64::MAX, Vec::new()))
}

fn assert_repaired(scenario: &Scenario, Solved { plan, carry, .. }: &Solved) {
    let (roster, carry) = (plan.roster.as_ref().unwrap(), carry.as_ref().unwrap());
    assert!(carry.meets_target, "{}", carry.summary);
    assert_eq!(evaluate(scenario, &roster.on_duty, &mut || false).unwrap().missed, [0; 0]);
    assert!(check(scenario, &roster.assignments, &mut || false).is_valid());
    let adjusted = scenario.with_required(plan.required.clone()).unwrap();
    assert_eq!(recount(&adjusted, &roster.assignments).faults, []);
}

#[test]
fn the_erlang_plan_misses_at_night_and_idles_in_the_morning() {
    let scenario = emergency(|_| ());
    let Solved { plan, carry, .. } = solved(&scenario);
    assert_eq!((carry, plan.required.as_slice()), (None, scenario.required()));
    let report = evaluate(&scenario, &plan.roster.unwrap().on_duty, &mut || false).unwrap();
    assert!((report.delay_probability[1] - 0.63).abs() < 0.02);
    assert!((report.delay_probability[10] - 0.02).abs() < 0.02);
    assert!(report.missed.contains(&1) && !report.missed.contains(&10));
    let warning = report.warning.as_ref().unwrap();
    assert!(warning.ends_with("% of customers wait; the target is at most 20%."), "{warning}");
    let written = serde_json::to_value(&report).unwrap();
    assert!(written.get("service_level").is_none() && written.get("abandon").is_none());
    assert_eq!(
        serde_json::from_value::<shiftline_service::ServiceReport>(written).unwrap(),
        report
    );
}

#[test]
fn repair_meets_the_target_by_moving_people_from_morning_to_night() {
    let scenario = carried(|_| ());
    let mut observer = Counting(u64::MAX, Vec::new());
    let result = solve(&scenario, &mut observer);
    assert_repaired(&scenario, &result);
    let (plan, carry) = (result.plan, result.carry.unwrap());
    let report = evaluate(&scenario, &plan.roster.unwrap().on_duty, &mut || false).unwrap();
    assert!(report.delay_probability.iter().all(|&share| share <= 0.2));
    assert_eq!((plan.status, carry.cost_before), (Status::Optimal, Some(430.0)));
    assert!(plan.required[1] > carry.required_before[1]);
    assert!(plan.required[10] < carry.required_before[10]);
    assert!(carry.caveat.unwrap().contains("only for its adjusted requirements"));
    assert!(!observer.1.is_empty() && observer.1.iter().all(|&status| status == Status::Feasible));
}

#[test]
fn repair_meets_any_target_and_leaves_nobody_who_could_go() {
    let mut random = fastrand::Rng::with_seed(11);
    let targets = [
        json!({"max_delay_probability": 0.3}),
        json!({"service_level": 0.9, "within_seconds": 600}),
        json!({"service_level": 0.95, "within_seconds": 5400}),
        json!({"max_mean_wait_seconds": 300}),
        json!({"max_occupancy": 0.75}),
        json!({"max_abandon": 0.05}),
    ];
    for target in targets.iter().cycle().take(12) {
        let scenario = carried(|file| {
            let demand = &mut file["demand"];
            demand["arrivals"] = (0..24).map(|_| random.u32(0..7)).collect();
            demand["handle_seconds"] = json!(random.u32(1200..7200));
            demand["target"] = target.clone();
            demand["shrinkage"] = json!([0.0, 0.3][random.usize(..2)]);
            demand["min_staff"] = json!(random.u32(0..4));
            if target.get("max_abandon").is_some() || random.bool() {
                demand["patience_seconds"] = json!(random.u32(600..9000));
            }
            file["shifts"] = eight_hours(240);
            file["cyclic"] = json!(random.bool());
        });
        let result = solved(&scenario);
        assert_repaired(&scenario, &result);
        assert_eq!(result.plan.status, Status::Optimal);
        let rows = result.plan.roster.unwrap().assignments;
        for row in 0..rows.len() {
            let mut fewer = rows.clone();
            fewer[row].count -= 1;
            fewer.retain(|row| row.count > 0);
            assert!(!check(&scenario, &fewer, &mut || false).is_valid(), "{target} {row}");
        }
    }
}

#[test]
fn a_week_is_repaired_though_its_solves_are_cut_short() {
    let week: Value =
        serde_json::from_str(include_str!("../../../tests/cases/week-emergency.json")).unwrap();
    let scenario = carried(|file| {
        let hours = file["demand"]["arrivals"].as_array().unwrap().clone();
        let half_hour = |period: usize| hours[period / 2 % 24].as_f64().unwrap() / 2.0;
        file["demand"]["arrivals"] = (0..336).map(half_hour).collect();
        (file["period_minutes"], file["shifts"]) = (json!(30), week["shifts"].clone());
    });
    let result = solve(&scenario, &mut UntilAdjusted(scenario.required(), false));
    assert_repaired(&scenario, &result);
    assert_eq!(result.plan.status, Status::Feasible);
    let carry = result.carry.unwrap();
    assert_eq!(
        (carry.is_before_proven, carry.cost_before, carry.staff_before),
        (false, None, None)
    );
    assert!(!carry.summary.contains("before"), "{}", carry.summary);
}

#[test]
fn shrinkage_comes_off_the_staff_first() {
    let report = |scenario, people| evaluate(&scenario, &[people; 24], &mut || false).unwrap();
    let shrunk = emergency(|file| file["demand"]["shrinkage"] = json!(0.3));
    assert_eq!(report(shrunk, 30), report(emergency(|_| ()), 21));
}

#[test]
fn check_judges_cover_by_service_and_floor_only_under_carry_queue() {
    let rows = |scenario| solved(&scenario).plan.roster.unwrap().assignments;
    let (ordinary, repaired) = (rows(emergency(|_| ())), rows(carried(|_| ())));
    let verdict = |scenario, rows| check(&scenario, rows, &mut || false);
    assert!(verdict(emergency(|_| ()), &ordinary).is_valid());
    assert!(!verdict(emergency(|_| ()), &repaired).is_valid());
    let missed = verdict(carried(|_| ()), &ordinary);
    assert!(
        missed.messages().any(|message| message.starts_with("At 01:00, 63% of customers wait"))
    );
    let floor = verdict(carried(|file| file["demand"]["min_staff"] = json!(15)), &repaired);
    assert!(floor.missed.is_empty() && !floor.faults.is_empty());
    assert!(
        verdict(carried(|_| ()), &[]).messages().any(|message| message.contains("without end"))
    );
}

#[test]
fn too_few_people_give_a_short_plan_or_a_reason() {
    let limited = |allow_shortage: bool| {
        solved(&carried(|file| {
            file["limits"] = json!({"max_staff": 380});
            file["allow_shortage"] = json!(allow_shortage);
        }))
    };
    let short = limited(true);
    assert!(short.plan.roster.unwrap().shortage > 0 && !short.carry.unwrap().meets_target);
    let none = limited(false);
    assert_eq!(none.plan.roster, None);
    assert_eq!(none.carry.unwrap().declined.unwrap().cause, Cause::NoPlan);
}

#[test]
fn past_the_size_limit_the_ordinary_plan_stands() {
    let scenario = carried(|file| {
        file["demand"]["arrivals"] = (0..24).map(|hour| 400_000 + 1_000 * hour).collect();
        file["demand"]["handle_seconds"] = json!(180);
    });
    let Solved { plan, carry, .. } = solved(&scenario);
    assert_eq!((plan.status, plan.required.as_slice()), (Status::Optimal, scenario.required()));
    assert_eq!(carry.unwrap().declined.unwrap().cause, Cause::TooLarge);
    let checked = check(&scenario, &plan.roster.unwrap().assignments, &mut || false);
    assert!(checked.is_valid() && checked.declined.is_some());
}

#[test]
fn stopping_at_any_moment_never_claims_a_target_that_is_missed() {
    let scenario = carried(|file| file["shifts"] = eight_hours(120));
    for asks in [1, 2, 3, 5, 8, 13, 30, 80, 200] {
        let result = solve(&scenario, &mut Counting(asks, Vec::new()));
        match &result.carry.as_ref().unwrap().declined {
            Some(declined) => assert_eq!(declined.cause, Cause::Stopped),
            None => assert_repaired(&scenario, &result),
        }
    }
}

#[test]
fn a_finished_search_is_compared_with_the_cheapest_ordinary_plan() {
    let on_the_hour = |file: &mut Value| file["shifts"] = eight_hours(60);
    let ordinary = solved(&emergency(on_the_hour)).plan;
    assert_eq!(ordinary.status, Status::Optimal);
    let cheapest = ordinary.roster.unwrap().cost;
    let scenario = carried(on_the_hour);
    let compared = solved(&scenario).carry.unwrap();
    assert_eq!(compared.cost_before, Some(cheapest));
    assert!(compared.summary.contains(&format!("cost {}.", scenario.file().cost_text(cheapest))));
}
