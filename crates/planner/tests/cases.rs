//! The scenario files against the results of an independent solver.

mod common;

use common::solve_within;
use shiftline_model::{Scenario, Status};

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/cases");

fn case(name: &str) -> Scenario {
    Scenario::read(&std::fs::read(format!("{CASES}/{name}.json")).unwrap()).unwrap()
}

/// The rows of `expected.tsv` whose names start with one of the prefixes.
fn expected(prefixes: &[&str]) -> Vec<Vec<String>> {
    let table = std::fs::read_to_string(format!("{CASES}/expected.tsv")).unwrap();
    let wanted =
        table.lines().filter(|line| prefixes.iter().any(|prefix| line.starts_with(prefix)));
    let rows: Vec<Vec<_>> =
        wanted.map(|line| line.split('\t').map(str::to_owned).collect()).collect();
    assert!(rows.len() >= prefixes.len());
    rows
}

#[test]
fn small_cases_are_proven() {
    for row in expected(&["book-", "edge-", "service-", "three-shifts"]) {
        let (plan, _) = solve_within(&case(&row[0]), 100_000);
        if row[1] == "infeasible" {
            assert_eq!(plan.status, Status::Infeasible, "{row:?}");
            continue;
        }
        assert_eq!(plan.status, Status::Optimal, "{row:?}");
        let roster = plan.roster.unwrap();
        assert_eq!([roster.shortage.to_string(), roster.cost.to_string()], row[2..4], "{row:?}");
    }
}

#[test]
fn desks_leave_room_for_one_pair_of_overlapping_shifts() {
    let (plan, _) = solve_within(&case("../shapes/desks"), 100_000);
    assert_eq!((plan.status, plan.roster.unwrap().cost), (Status::Optimal, 36.0));
}

#[test]
fn a_least_total_may_pass_what_demand_has_a_use_for() {
    let mut file = case("../shapes/least-full-timers").file().clone();
    for (least, cost) in [(3, 38.0), (500, 5000.0)] {
        file.shifts[0].min_total = Some(least);
        let (plan, _) = solve_within(&Scenario::new(file.clone()).unwrap(), 100_000);
        assert_eq!((plan.status, plan.roster.unwrap().cost), (Status::Optimal, cost));
    }
    file.limits.max_present = Some(4);
    let reason = solve_within(&Scenario::new(file).unwrap(), 100_000).0.reason.unwrap();
    assert!(
        reason.contains("at most 4 people at work at once and at least 500 people on"),
        "{reason}"
    );
}

#[test]
fn least_totals_fit_few_crews_and_desks_over_several_days() {
    let (plan, _) = solve_within(&case("../shapes/least-totals-few-crews"), 100_000);
    let roster = plan.roster.unwrap();
    assert_eq!((plan.status, roster.shortage, roster.cost), (Status::Optimal, 0, 440.0));
}

#[test]
fn an_infeasible_case_says_why() {
    let reason = |name| solve_within(&case(name), 100_000).0.reason.unwrap();
    assert!(reason("edge-uncovered-hour").starts_with("No shift covers 07:00"));
    assert!(reason("edge-too-few").contains("at most 28 people"));
}
