//! What a check says of each broken rule.

mod common;

use serde_json::{Value, json};
use shiftline_model::{Scenario, read_bookings};
use shiftline_rota::{check, on_duty};

use common::{bookings, read, rows, test_file, ward, with};

fn ana(days: usize, terms: Value) -> Value {
    ward(days, json!([with(json!({"name": "Ana"}), terms)]))
}

fn faults(file: &Value, line: &str) -> Vec<String> {
    check(&read(file), &bookings(&[&format!("Ana {line}")])).faults
}

#[test]
fn each_fault_is_a_sentence_that_names_the_person() {
    for (terms, line, expected) in [
        (
            json!({"min_rest_minutes": 660}),
            "LE-----",
            "rests 8 hours before the shift on Tue; the least is 11 hours",
        ),
        (json!({"max_minutes": 900}), "E-E----", "works 16 hours in all; the most is 15 hours"),
        (json!({"min_minutes": 510}), "E------", "works 8 hours in all; the least is 8 h 30 min"),
        (
            json!({"min_week_minutes": 60}),
            "E---------------",
            "works 0 hours in week 2; the least is 1 hour",
        ),
        (json!({"max_week_days": 1}), "E------EE", "works 2 days in week 2; the most is 1"),
        (json!({"max_shifts": {"Night": 0}}), "N------", "works \"Night\" 1 time; the most is 0"),
        (json!({"max_weekends": 1}), "-----EE------E", "works 2 weekends; the most is 1"),
        (
            json!({"max_days_in_a_row": 2}),
            "-EEE---",
            "works 3 days in a row, Tue among them; the most in a row is 2",
        ),
        (
            json!({"min_days_in_a_row": 2}),
            "E-E---E",
            "works for only 1 day in a row around Wed; the least is 2",
        ),
        (
            json!({"min_days_off_in_a_row": 2}),
            "-E-EEE-",
            "is off for only 1 day in a row around Wed; the least is 2",
        ),
        (
            json!({"unavailable": [{"days": [8]}]}),
            "--------E",
            "is not available for the shift on Tue of week 2",
        ),
        (
            json!({"fixed": [{"day": 1, "shift": "Late", "start": "14:00"}]}),
            "-E-",
            "does not work the fixed \"Late\" at 14:00 on Tue",
        ),
    ] {
        assert_eq!(faults(&ana(line.len(), terms), line), [format!("Ana {expected}.")]);
    }
}

#[test]
fn a_line_that_repeats_is_counted_round_the_join() {
    let cyclic = |terms| with(ana(7, terms), json!({"cyclic": true, "first_date": "2026-03-02"}));
    assert_eq!(
        faults(&cyclic(json!({"min_rest_minutes": 60})), "E-----N"),
        ["Ana rests 0 hours before the shift on Mon 2 Mar; the least is 1 hour."]
    );
    assert_eq!(
        faults(&cyclic(json!({"max_days_in_a_row": 30})), "EEEEEEE"),
        ["Ana works every day of a rota that repeats; the most in a row is 30."]
    );
}

#[test]
fn rules_hold_across_the_join_with_the_rota_before() {
    let after = |past: &str, terms| {
        let previous = json!({"days": past.len(), "assignments": rows(&[&format!("Ana {past}")])});
        with(ana(5, terms), json!({"first_weekday": "Wednesday", "previous": previous}))
    };
    for (past, terms, broken, kept) in [
        ("--N", json!({"min_rest_minutes": 480}), "E----", "L----"),
        ("-EE", json!({"max_days_in_a_row": 3}), "EE---", "E----"),
        ("EEE", json!({"max_days_in_a_row": 2}), "E----", "-E---"),
        ("--E", json!({"min_days_in_a_row": 2}), "-----", "E----"),
        ("EE-", json!({"min_days_off_in_a_row": 2}), "E----", "-E---"),
        ("E--", json!({"min_days_in_a_row": 2}), "E----", "EE---"),
        ("EEE", json!({"max_week_days": 3}), "-EE--", "-E---"),
        ("EEE", json!({"max_week_minutes": 480}), "----E", "-----"),
    ] {
        let file = after(past, terms);
        assert_eq!((faults(&file, broken).len(), faults(&file, kept)), (1, vec![]), "{file}");
    }
}

#[test]
fn a_past_shift_covers_only_the_periods_that_it_is_on_duty_throughout() {
    // From 21:50 to 05:50, with a break from 01:10 to 02:10.
    let night =
        json!({"person": "Ana", "shift": "Night", "start": 1310, "count": 1, "breaks": [200]});
    let fields = json!({"demand": {"required": vec![1; 24]}, "previous": {"days": 1, "assignments": [night]}});
    let mut file = with(ana(1, json!({})), fields);
    file["shifts"][2]["breaks"] = json!([{"minutes": 60, "earliest": 180, "latest": 240}]);
    assert_eq!(on_duty(&read(&file), &[])[..7], [1, 0, 0, 1, 1, 0, 0]);
}

#[test]
fn each_row_is_one_person_of_the_team_on_one_shift_a_day() {
    let scenario = read(&ana(2, json!({})));
    let mut rota = bookings(&["Ana EE", "Ana L", "Anna E", "Ana -N"]);
    (rota[0].count, rota[1].person, rota[4].start) = (2, None, 1500);
    let faults = check(&scenario, &rota).faults;
    assert_eq!(
        faults[..4],
        [
            "Ana has a count of 2 on Early 06:00–14:00; it must be 1.",
            "An assignment to Early 06:00–14:00 names no \"person\".",
            "\"Anna\" works Early 06:00–14:00, but is not in the team.",
            "Ana has more than one shift on Mon.",
        ]
    );
    assert!(faults[4].starts_with("Ana: \"Night\" may not start"), "{faults:?}");
}

#[test]
fn the_stored_rotas_keep_their_rules_and_figures() {
    for (scenario, rota) in [("scenario-1-team", "rota-1"), ("scenario-1-mended", "rota-1-mended")]
    {
        let [scenario, rota] =
            [scenario, rota].map(|name| test_file(&format!("stored/{name}.json")));
        let scenario = Scenario::read(scenario.as_bytes()).unwrap();
        let verdict = check(&scenario, &read_bookings(rota.as_bytes()).unwrap());
        let stored: Value = serde_json::from_str(&rota).unwrap();
        assert_eq!(verdict.faults, [""; 0]);
        assert_eq!(
            (Some(verdict.cost), verdict.score),
            (stored["cost"].as_f64(), stored["score"].as_f64())
        );
        assert_eq!(verdict.shortage, stored["shortage"]);
    }
}
