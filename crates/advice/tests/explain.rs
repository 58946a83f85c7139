//! Why this many.

mod common;

use common::{case, random_file, read, solve};
use serde_json::{Value, json};
use shiftline_advice::{Explanation, explain};
use shiftline_model::{Plan, Status};

fn explained(file: &Value) -> Explanation {
    let scenario = read(file);
    explain(&scenario, &solve(&scenario).unwrap())
}

#[test]
fn three_stretches_account_for_the_three_shifts() {
    let explanation = explained(&case("three-shifts"));
    let stretches: Vec<_> = explanation
        .stretches
        .iter()
        .map(|it| (it.first, it.periods, it.sentence.as_str()))
        .collect();
    assert_eq!(
        stretches,
        [
            (
                2,
                4,
                "From 02:00 to 06:00, the hours need 8 + 8 + 7 + 6 people, which is 29 \
                 person-hours; each person on the 00:00 crew gives 3 after lunch; so that crew \
                 needs 10."
            ),
            (
                10,
                4,
                "From 10:00 to 14:00, the hours need 4 + 5 + 5 + 6 people, which is 20 \
                 person-hours; each person on the 08:00 crew gives 3 after lunch; so that crew \
                 needs 7."
            ),
            (
                18,
                4,
                "From 18:00 to 22:00, 9 people are needed each hour, which is 36 person-hours; \
                 each person on the 16:00 crew gives 3 after lunch; so that crew needs 12."
            ),
        ]
    );
    assert!(explanation.is_complete && explanation.tightest.is_empty());
    assert!(explanation.summary.contains("29 people (10 + 7 + 12)"), "{}", explanation.summary);
}

#[test]
fn where_no_short_argument_does_it_the_tightest_periods_are_shown() {
    let explanation = explained(&case("book-post-office"));
    assert!(!explanation.is_complete && explanation.summary.contains("partial"));
    assert!(explanation.least_cost < 23.0 && !explanation.tightest.is_empty());
}

#[test]
fn crew_minimums_are_counted_once() {
    let mut file = case("three-shifts");
    file["shifts"][0]["min_staff"] = json!(9);
    let explanation = explained(&file);
    assert_eq!((explanation.least_cost, explanation.is_complete), (31.0, true));
    let last = &explanation.stretches[1].sentence;
    assert!(
        last.contains("at most 27, which leaves 9") && last.ends_with("needs 3 more."),
        "{last}"
    );
}

#[test]
fn a_short_plan_is_set_against_what_full_cover_takes() {
    let explanation = explained(&case("edge-short-staffed"));
    assert!(!explanation.is_complete && !explanation.tightest.is_empty());
    assert!(
        explanation.summary.contains("29 people")
            && explanation.summary.contains("11 person-hours")
    );
}

#[test]
fn it_uses_the_requirements_of_the_plan() {
    let scenario = read(&case("three-shifts"));
    let plan = solve(&scenario.with_required(vec![3; 24]).unwrap()).unwrap();
    assert_eq!(explain(&scenario, &plan).least_cost, 12.0);
}

#[test]
fn no_explanation_claims_more_than_the_optimum() {
    let mut random = fastrand::Rng::with_seed(5);
    let (mut complete, mut partial) = (0, 0);
    for _ in 0..1500 {
        let file = random_file(&mut random, 6);
        let scenario = read(&file);
        let plan = solve(&scenario).unwrap();
        let explanation = explain(&scenario, &plan);
        let Some(roster) = &plan.roster else { continue };
        assert_eq!(plan.status, Status::Optimal);
        assert!(explanation.least_cost <= roster.cost + 1e-9, "{file} {explanation:?}");
        assert_eq!(explanation.is_complete, explanation.least_cost > roster.cost - 1e-9, "{file}");
        *(if explanation.is_complete { &mut complete } else { &mut partial }) += 1;
        // The stretches force that much by themselves, with no other period needing anyone.
        let mut only = vec![0; 12];
        for period in explanation.stretches.iter().flat_map(|it| it.first..it.first + it.periods) {
            only[period % 12] = plan.required[period % 12];
        }
        let alone = solve(&scenario.with_required(only).unwrap()).unwrap();
        assert!(explanation.least_cost <= alone.roster.unwrap().cost + 1e-9, "{file}");
    }
    assert!(complete > 50 && partial > 50, "{complete} {partial}");
}

#[test]
fn the_largest_scenario_gets_an_argument_too() {
    let shift = |index: u32| {
        let starts = json!({"from": "00:00", "to": "23:55", "every_minutes": 5});
        json!({"name": index.to_string(), "starts": starts, "minutes": 800 * (index + 1), "cost": 1})
    };
    let scenario = read(&json!({
        "version": 1, "period_minutes": 5, "demand": {"required": vec![100_000; 8064]},
        "shifts": (0..50).map(shift).collect::<Vec<_>>(),
    }));
    let explanation = explain(&scenario, &Plan::unknown(&scenario, String::new()));
    assert_eq!(explanation.least_cost, 100_800.0);
}
