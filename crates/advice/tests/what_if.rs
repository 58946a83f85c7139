//! Savings and trade-offs.

mod common;

use common::{assert_keeps_its_promise, case, random_file, read, solve};
use serde_json::{Value, json};
use shiftline_advice::{Saving, crews_against_cost, savings, staff_against_shortage};
use shiftline_model::{Plan, Proof, Scenario};

fn savings_of(file: &Value) -> Vec<Saving> {
    let scenario = read(file);
    savings(&scenario, &solve(&scenario).unwrap(), &mut solve, &mut |_| ())
}

fn titled<'a>(found: &'a [Saving], title: &str) -> &'a Saving {
    found.iter().find(|saving| saving.title.starts_with(title)).expect(title)
}

#[test]
fn the_three_shifts_save_with_a_wider_lunch_or_more_starts() {
    let found = savings_of(&case("three-shifts"));
    for (title, staff) in [
        ("Allow \"Lunch\" to start up to an hour later", 28),
        ("Allow \"Lunch\" to start up to an hour earlier or later", 27),
        ("Allow a start every hour", 24),
    ] {
        let saving = titled(&found, title);
        assert_eq!((saving.variant.staff, saving.is_proven), (staff, true), "{title}");
    }
    let written = serde_json::to_string(&found).unwrap();
    assert_eq!(serde_json::from_str::<Vec<Saving>>(&written).unwrap(), found);
}

#[test]
fn hourly_pay_carries_over_to_the_changes() {
    let mut file = case("three-shifts");
    file["shifts"][0]["cost"] = Value::Null;
    file["shifts"][0]["hourly_rate"] = json!(15);
    let found = savings_of(&file);
    for title in ["Allow a start", "Allow \"Lunch\"", "Drop the handover and end"] {
        assert_keeps_its_promise(&titled(&found, title).variant);
    }
    let short = &titled(&found, "Add a shift of 4 h").variant.file.shifts[1];
    assert_eq!((short.cost, short.hourly_rate), (None, Some(15.0)));
}

#[test]
fn more_starts_are_only_those_that_fit_within_the_demand() {
    let found = savings_of(&json!({
        "version": 1, "period_minutes": 60, "starts_at": "08:00",
        "demand": {"required": [1, 2, 2, 2, 2, 1, 1, 1]},
        "shifts": [{"name": "Half", "starts": ["08:00", "12:00"], "minutes": 240}],
    }));
    let file = &titled(&found, "Also allow starts an hour earlier and later").variant.file;
    let starts: Vec<_> = file.shifts[0].starts.clocks().iter().map(ToString::to_string).collect();
    assert_eq!(starts, ["08:00", "09:00", "11:00", "12:00"]);
}

#[test]
fn a_slightly_lower_target_saves_in_a_large_centre() {
    let found = savings_of(&case("edge-erlang-a"));
    let lower = &titled(&found, "Lower the service level from 80% to 75%").variant;
    assert_eq!(lower.file.demand.target.service_level, Some(0.75));
    assert_keeps_its_promise(lower);
}

#[test]
fn moving_the_shifts_can_leave_less_uncovered() {
    let found = savings_of(&case("edge-short-staffed"));
    let moved = &titled(&found, "Start every shift an hour earlier").variant;
    assert_eq!((moved.staff, moved.shortage), (25, 10));
}

#[test]
fn fixed_crews_stay_fixed_unless_that_is_the_change() {
    let mut file = case("three-shifts");
    file["shifts"][0]["fixed_crews"] = json!([{"start": 480, "count": 11}]);
    let found = savings_of(&file);
    assert_eq!(titled(&found, "Let the fixed crews").variant.staff, 29);
    for saving in found.iter().filter(|saving| !saving.title.starts_with("Let the fixed crews")) {
        let scenario = Scenario::new(saving.variant.file.clone()).unwrap();
        assert!(scenario.crews().iter().any(|crew| crew.max_staff == Some(11)), "{}", saving.title);
    }
}

#[test]
fn applying_a_suggestion_gives_the_cost_it_promised() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut checked = 0;
    for _ in 0..80 {
        let mut file = random_file(&mut random, 8);
        file["allow_shortage"] = json!(random.bool());
        let Some(before) = solve(&read(&file)).unwrap().roster else { continue };
        let found = savings_of(&file);
        let ranks: Vec<_> = found.iter().map(|it| (it.variant.shortage, it.variant.cost)).collect();
        assert!(
            ranks.is_sorted() && ranks.iter().all(|&rank| rank < (before.shortage, before.cost))
        );
        found.iter().for_each(|saving| assert_keeps_its_promise(&saving.variant));
        checked += found.len();
    }
    assert!(checked > 100, "{checked}");
}

#[test]
fn a_saving_within_the_gap_is_not_proven_and_time_up_ends_the_search() {
    let scenario = read(&case("three-shifts"));
    let rows = solve(&scenario).unwrap().roster.unwrap().assignments;
    let unproven = Plan::recounted(&scenario, rows, Proof::LowerBound(26.0)).unwrap();
    let (mut asked, mut heard) = (0, 0);
    let mut twice = |scenario: &Scenario| {
        asked += 1;
        solve(scenario).filter(|_| asked <= 2)
    };
    let found = savings(&scenario, &unproven, &mut twice, &mut |_| heard += 1);
    let figures: Vec<_> =
        found.iter().map(|saving| (saving.variant.staff, saving.is_proven)).collect();
    assert_eq!((figures, asked, heard), (vec![(24, true), (28, false)], 3, 2));
}

#[test]
fn each_person_fewer_leaves_more_uncovered() {
    let points =
        staff_against_shortage(&read(&case("edge-short-staffed")), &mut solve, &mut |_| ());
    let curve: Vec<_> = points.iter().map(|point| (point.limit, point.variant.shortage)).collect();
    assert!(
        curve.len() <= 12 && curve.contains(&(25, 11)) && curve.ends_with(&[(29, 0)]),
        "{curve:?}"
    );
    assert!(curve.is_sorted_by(|a, b| a.0 < b.0 && a.1 > b.1));
    points.iter().for_each(|point| assert_keeps_its_promise(&point.variant));
}

#[test]
fn fewer_crews_never_cost_less() {
    let mut file = case("three-shifts");
    file["shifts"][0]["starts"] = json!({"from": "00:00", "to": "22:00", "every_minutes": 120});
    let points = crews_against_cost(&read(&file), &mut solve, &mut |_| ());
    assert!(points.len() <= 12 && points[0].limit == 3);
    assert!(points[0].variant.cost > points[points.len() - 1].variant.cost);
    assert!(points.is_sorted_by(|a, b| a.limit < b.limit && a.variant.cost >= b.variant.cost));
    for point in &points {
        assert_eq!(point.variant.file.limits.max_crews, Some(point.limit));
        assert_keeps_its_promise(&point.variant);
    }
}
