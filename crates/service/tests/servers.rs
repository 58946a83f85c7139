//! Concurrency, rounding once and opening hours in the changing day.

use serde_json::{Value, json};
use shiftline_model::Scenario;
use shiftline_planner::Observer;
use shiftline_service::{check_bookings, evaluate, solve};

struct Patient;

impl Observer for Patient {
    fn should_stop(&mut self) -> bool {
        false
    }
}

/// A repeating day of hourly shifts, with 80% to be served in 20 seconds.
fn desk(arrivals: &[u32], change: impl FnOnce(&mut Value)) -> Scenario {
    let starts = json!({"from": "00:00", "to": "23:00", "every_minutes": 60});
    let mut file = json!({
        "version": 1, "period_minutes": 60,
        "demand": {
            "arrivals": arrivals, "handle_seconds": 180, "target": {"service_level": 0.8, "within_seconds": 20},
        },
        "shifts": [{"name": "Hour", "starts": starts, "minutes": 60}],
    });
    change(&mut file);
    Scenario::read(file.to_string().as_bytes()).unwrap()
}

fn level(scenario: &Scenario, on_duty: u64) -> f64 {
    evaluate(scenario, &[on_duty; 24], &mut || false).unwrap().service_level.unwrap()[12]
}

fn plain(on_duty: u64) -> f64 {
    level(&desk(&[200; 24], |_| {}), on_duty)
}

#[test]
fn people_who_serve_several_at_once_give_the_service_of_that_many() {
    let chat = desk(&[200; 24], |file| file["demand"]["concurrency"] = json!(2.5));
    assert_eq!([level(&chat, 5), level(&chat, 6)], [plain(12), plain(15)]);
}

#[test]
fn with_rounding_once_a_fraction_of_a_person_counts() {
    let once = desk(&[200; 24], |file| {
        (file["demand"]["round_once"], file["demand"]["shrinkage"]) = (json!(true), json!(0.3));
    });
    assert_eq!(once.required()[0], 19);
    assert!((level(&once, 19) - (0.7 * plain(13) + 0.3 * plain(14))).abs() < 1e-6);
    assert!(level(&once, 18) < 0.8 && level(&once, 19) >= 0.8);
    // Ten whole servers are swamped by ten Erlangs.
    assert!((level(&once, 15) - 0.5 * plain(11)).abs() < 1e-6);
}

fn wave() -> Vec<u32> {
    (0..24_u32).map(|hour| 260 - 18 * hour.abs_diff(12)).collect()
}

/// The cost and the cover of a plan that passes the check with the queue carried.
fn carried(change: impl FnOnce(&mut Value)) -> (f64, Vec<u64>) {
    let scenario = desk(&wave(), |file| {
        file["demand"]["carry_queue"] = json!(true);
        change(file);
    });
    let solved = solve(&scenario, &mut Patient);
    let mut roster = solved.plan.roster.unwrap();
    assert!(solved.carry.unwrap().meets_target);
    assert!(check_bookings(&scenario, &roster.bookings, &mut || false).is_valid());
    roster.bookings[4].count -= 2;
    assert!(!check_bookings(&scenario, &roster.bookings, &mut || false).is_valid());
    (roster.cost, roster.on_duty)
}

#[test]
fn a_carried_queue_gains_from_concurrency_and_from_rounding_once() {
    let cost = |concurrency: u32, round_once: bool| {
        carried(|file| {
            let demand = &mut file["demand"];
            (demand["concurrency"], demand["round_once"]) = (json!(concurrency), json!(round_once));
            demand["shrinkage"] = json!(0.3);
        })
        .0
    };
    let costs = [cost(1, false), cost(1, true), cost(2, false), cost(2, true)];
    assert!(costs.is_sorted_by(|more, less| more > less), "{costs:?}");
}

#[test]
fn a_carried_queue_keeps_no_floor_where_the_place_is_closed() {
    let (_, by_hours) = carried(|file| {
        file["opening_hours"] = json!([{"from": "08:00", "to": "18:00"}]);
        (file["demand"]["min_staff"], file["demand"]["patience_seconds"]) = (json!(2), json!(120));
    });
    let (_, when_empty) = carried(|file| {
        let demand = &mut file["demand"];
        (0..8).chain(18..24).for_each(|hour| demand["arrivals"][hour] = json!(0));
        (demand["min_staff"], demand["patience_seconds"]) = (json!(2), json!(120));
        demand["closed_when_empty"] = json!(true);
    });
    assert_eq!((&by_hours[..8], &by_hours), (&[0; 8][..], &when_empty));
}
