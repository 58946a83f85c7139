//! The recount where times fall within periods or outside the horizon, and under the rules that go with that.

mod common;

use common::shop;
use serde_json::{Value, json};
use shiftline_model::{
    Booking, Plan, Proof, Recount, Scenario, read_assignments, recount_bookings,
};

fn row(start: i32, count: u32, breaks: &[u32]) -> Booking {
    let row = json!({"shift": "Day", "start": start, "count": count, "breaks": breaks});
    serde_json::from_value(row).unwrap()
}

fn lasting(minutes: u32, mut row: Booking) -> Booking {
    row.minutes = Some(minutes);
    row
}

fn faults(counted: &Recount) -> Vec<&str> {
    counted.faults.iter().map(|fault| fault.message.as_str()).collect()
}

fn lenient(mut fields: Value, shift: Value) -> Scenario {
    fields["allow_shortage"] = json!(true);
    shop(fields, shift)
}

#[test]
fn a_period_is_covered_only_if_it_is_covered_throughout() {
    let tea = json!({"minutes": 10, "earliest": 120, "latest": 180});
    let shift = json!({"starts": ["08:00", "10:15"], "minutes": 465, "breaks": [tea]});
    let scenario = shop(json!({"limits": {"max_on_break": 1}}), shift);
    let rows = [row(0, 1, &[120]), row(0, 1, &[130]), row(135, 2, &[160])];
    let counted = recount_bookings(&scenario, &rows);
    assert_eq!(counted.on_duty, [2, 2, 1, 4, 2, 2, 4, 2, 2, 2]);
    let expected = [
        "10:00 is 1 short: 1 on duty, 2 required.",
        "12:55 has 2 people on a break; the limit is 1.",
        "13:00 has 2 people on a break; the limit is 1.",
    ];
    assert_eq!((counted.shortage, faults(&counted)), (1, expected.to_vec()));
}

#[test]
fn only_the_open_part_of_a_period_needs_cover() {
    let hours = json!({"opening_hours": [{"from": "08:30", "to": "18:00"}]});
    let scenario = shop(hours, json!({"starts": ["08:00", "08:30"], "minutes": 570}));
    assert_eq!(faults(&recount_bookings(&scenario, &[row(30, 2, &[])])), [""; 0]);
    let early = recount_bookings(&scenario, &[row(0, 2, &[])]);
    assert!(faults(&early)[0].ends_with("(08:00): it would not lie within the opening hours."));
}

#[test]
fn someone_off_site_is_not_on_a_break_or_at_work() {
    let home = json!({"minutes": 120, "earliest": 120, "latest": 120, "off_site": true});
    let scenario = lenient(
        json!({"limits": {"max_on_break": 0, "max_present": 2}}),
        json!({"breaks": [home]}),
    );
    let counted = recount_bookings(&scenario, &[row(0, 2, &[120]), row(120, 2, &[120])]);
    assert_eq!((counted.present, counted.cost), (vec![2, 2, 2, 2, 2, 2, 4, 4, 2, 2], 24.0));
    assert_eq!(counted.faults.len(), 2);
}

#[test]
fn time_outside_the_horizon_counts_for_nothing_and_does_not_wrap() {
    let breaks = json!([{"minutes": 60, "earliest": 60, "latest": 300}]);
    let shift = json!({"starts": ["04:00", "16:00"], "breaks": breaks});
    let scenario = lenient(json!({"overhang": true, "limits": {"max_on_break": 0}}), shift);
    let counted = recount_bookings(&scenario, &[row(-240, 3, &[60]), row(480, 1, &[180])]);
    assert_eq!(counted.on_duty, [3, 3, 3, 3, 0, 0, 0, 0, 1, 1]);
    assert_eq!((counted.cost, faults(&counted)), (32.0, vec![]));
}

fn part_time() -> Scenario {
    let shifts = json!([
        {"name": "Day", "starts": ["08:00"], "minutes": {"from": 120, "to": 240, "every_minutes": 120}},
        {"name": "Full", "starts": ["08:00"], "minutes": 360},
    ]);
    lenient(json!({"shifts": shifts}), json!({"max_share": 0.5, "max_total": 2}))
}

#[test]
fn totals_and_shares_count_over_all_lengths() {
    let mut full = row(0, 1, &[]);
    full.shift = "Full".to_owned();
    let with_short =
        |count| [full.clone(), lasting(240, row(0, 1, &[])), lasting(120, row(0, count, &[]))];
    assert_eq!(faults(&recount_bookings(&part_time(), &with_short(1))), [""; 0]);
    let expected = [
        "\"Day\" has 3 people in all; the limit is 2.",
        "\"Day\" has 57.15% of the hours worked; the limit is 50%.",
    ];
    assert_eq!(faults(&recount_bookings(&part_time(), &with_short(2))), expected);
}

#[test]
fn a_row_gives_one_of_the_lengths() {
    let counted = recount_bookings(&part_time(), &[row(0, 1, &[]), lasting(180, row(0, 1, &[]))]);
    assert!(faults(&counted)[0].contains("no \"minutes\""));
    assert_eq!(faults(&counted)[1], "\"Day\" may not be 180 minutes long.");
}

#[test]
fn a_plan_file_keeps_lengths_and_early_starts() {
    let shift =
        json!({"starts": ["07:00"], "minutes": {"from": 240, "to": 300, "every_minutes": 60}});
    let scenario = lenient(json!({"overhang": true}), shift);
    let rows = [240, 300].map(|minutes| lasting(minutes, row(-60, 1, &[]))).to_vec();
    let plan = Plan::from_bookings(&scenario, rows.clone(), Proof::Optimal).unwrap();
    assert_eq!(plan.roster.as_ref().unwrap().bookings, rows);
    let text = serde_json::to_string(&plan).unwrap();
    assert_eq!(Plan::read(&scenario, text.as_bytes()).unwrap(), plan);
    assert_eq!(serde_json::from_str::<Plan>(&text).unwrap(), plan);
    assert!(read_assignments(text.as_bytes()).unwrap_err().to_string().contains("read_bookings"));
}

#[test]
fn demand_by_shift_counts_each_day_and_breaks_take_nobody_off() {
    let breaks = json!([{"minutes": 60, "earliest": 60, "latest": 60}]);
    let scenario =
        shop(json!({"demand": {"by_shift": {"Day": [2, 3]}}}), json!({"breaks": breaks}));
    let counted =
        recount_bookings(&scenario, &[row(0, 3, &[60]), row(1440, 1, &[60]), row(1560, 1, &[60])]);
    assert_eq!(faults(&counted), ["\"Day\" on Tue is 1 short: 2 on it, 3 required."]);
    assert_eq!(counted.shortage, 1);
}
