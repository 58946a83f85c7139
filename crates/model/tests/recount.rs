//! Each rule of the recount, broken alone.

use serde_json::{Value, json};
use shiftline_model::{Assignment, Plan, Proof, Scenario, Status, recount};

/// A day shift from 08:00 with two breaks whose windows overlap, and a night shift that wraps.
fn scenario(change: impl FnOnce(&mut Value)) -> Scenario {
    let mut file = json!({
        "version": 1, "period_minutes": 60, "demand": {"required": vec![0; 24]},
        "shifts": [
            {
                "name": "Day", "starts": ["08:00"], "minutes": 600, "cost": 0.1,
                "min_gap_minutes": 60, "max_gap_minutes": 180,
                "breaks": [
                    {"name": "Rest", "minutes": 60, "earliest": 60, "latest": 240},
                    {"name": "Meal", "minutes": 120, "earliest": 180, "latest": 420}
                ]
            },
            {"name": "Night", "starts": ["22:00"], "minutes": 240, "handover_minutes": 60}
        ]
    });
    change(&mut file);
    Scenario::read(file.to_string().as_bytes()).unwrap()
}

fn day(count: u32, breaks: &[u32]) -> Assignment {
    Assignment { shift: "Day".into(), start: 480, count, breaks: breaks.to_vec() }
}

fn valid() -> Vec<Assignment> {
    vec![
        day(3, &[120, 240]),
        Assignment { shift: "Night".into(), start: 1320, count: 1, breaks: vec![] },
    ]
}

#[track_caller]
fn assert_only_fault(scenario: &Scenario, rows: &[Assignment], words: &str) {
    let faults = recount(scenario, rows).verdict().faults;
    assert!(faults.len() == 1 && faults[0].contains(words), "{faults:?}");
    assert!(Plan::recounted(scenario, rows.to_vec(), Proof::Optimal).is_err());
}

#[test]
fn counts_duty_breaks_and_handover_past_midnight() {
    let counts = recount(&scenario(|_| {}), &valid());
    assert_eq!(
        counts.on_duty,
        [1, 0, 0, 0, 0, 0, 0, 0, 3, 3, 0, 3, 0, 0, 3, 3, 3, 3, 0, 0, 0, 0, 1, 1]
    );
    assert_eq!((&counts.on_break[10..14], counts.handing_over[1]), (&[3, 0, 3, 3][..], 1));
    assert_eq!((counts.staff, counts.cost, counts.faults), (4, 4.3, vec![]));
}

#[test]
fn each_rule_of_a_persons_day() {
    for (row, words) in [
        (day(0, &[120, 240]), "count is 0"),
        (day(1, &[120]), "1 break is given"),
        (day(1, &[0, 180]), "outside its window, 09:00 to 12:00"),
        (day(1, &[90, 240]), "not at the start of a period"),
        (day(1, &[180, 180]), "before the previous break ends"),
        (day(1, &[120, 180]), "the least is 60"),
        (day(1, &[60, 360]), "the most is 180"),
        (Assignment { start: 540, ..day(1, &[]) }, "may not start at minute 540"),
        (Assignment { shift: "Late".into(), ..day(1, &[]) }, "no shift type named \"Late\""),
        (Assignment { shift: "Day\u{a0}".into(), ..day(1, &[]) }, "Its \"Day\" differs in"),
    ] {
        assert_only_fault(&scenario(|_| {}), &[row], words);
    }
}

#[test]
fn each_rule_of_crews_and_totals() {
    type Change = fn(&mut Value);
    let changes: [(Change, &str); 8] = [
        (|file| file["demand"]["required"][10] = json!(2), "10:00 is 2 short"),
        (|file| file["shifts"][0]["min_staff"] = json!(4), "at least 4"),
        (|file| file["shifts"][0]["max_staff"] = json!(2), "at most 2"),
        (
            |file| file["shifts"][0]["fixed_crews"] = json!([{"start": 480, "count": 5}]),
            "at least 5",
        ),
        (|file| file["shifts"][0]["min_total"] = json!(4), "it must have at least 4"),
        (|file| file["shifts"][0]["max_total"] = json!(2), "3 people in all"),
        (|file| file["limits"] = json!({"max_staff": 3}), "4 people; the limit is 3"),
        (|file| file["limits"] = json!({"max_crews": 1}), "2 crews; the limit is 1"),
    ];
    for (change, words) in changes {
        assert_only_fault(&scenario(change), &valid(), words);
    }
    let small_canteen = scenario(|file| file["limits"] = json!({"max_on_break": 1}));
    assert_only_fault(
        &small_canteen,
        &[day(1, &[60, 180]), day(1, &[60, 300])],
        "09:00 has 2 people on a break",
    );
}

#[test]
fn people_on_a_break_or_handing_over_are_present() {
    let desks = |most: u32| scenario(|file| file["limits"] = json!({"max_present": most}));
    assert_eq!(recount(&desks(3), &valid()).faults, []);
    let faults = recount(&desks(0), &valid()).faults;
    assert_eq!(faults.len(), 10 + 4);
    assert_eq!(faults[1].message, "01:00 has 1 person at work; the limit is 0.");
    assert_eq!(faults[4].message, "10:00 has 3 people at work; the limit is 0.");
}

#[test]
fn allowed_shortage_is_counted_and_no_fault() {
    let short = scenario(|file| {
        (file["demand"]["required"][10], file["allow_shortage"]) = (json!(2), json!(true))
    });
    let plan = Plan::recounted(&short, valid(), Proof::LowerBound(1.0)).unwrap();
    assert_eq!((plan.status, plan.roster.unwrap().shortage), (Status::Feasible, 2));
}
