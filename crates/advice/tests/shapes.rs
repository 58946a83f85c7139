//! Advice under opening hours, lengths, shares, clock windows, demand by shift and a team.

mod common;

use common::{assert_keeps_its_promise, case, random_file, read, solve};
use serde_json::{Value, json};
use shiftline_advice::{Conflict, Variant, crews_against_cost, explain, savings, why_not};
use shiftline_model::Status;

fn shape(name: &str) -> Value {
    case(&format!("../shapes/{name}"))
}

/// The conflict, after checking its places and the promise of any mend.
#[track_caller]
fn conflict(file: &Value, places: &[&str]) -> Conflict {
    let conflict = why_not(&read(file), &mut solve);
    assert_eq!(
        Vec::from_iter(conflict.rules.iter().map(|rule| &rule.place)),
        places,
        "{}",
        conflict.summary
    );
    conflict.mend.iter().for_each(|mend| assert_keeps_its_promise(&mend.variant));
    conflict
}

#[test]
fn a_least_total_is_part_of_why_this_many() {
    let scenario = read(&shape("least-full-timers"));
    let explanation = explain(&scenario, &solve(&scenario).unwrap());
    assert_eq!((explanation.least_cost, explanation.is_complete), (38.0, true));
    let summary = explanation.summary;
    assert!(
        summary.starts_with("\"Full\" must have 3 people in all, which comes to a cost of 30."),
        "{summary}"
    );
}

#[test]
fn a_share_is_named_with_the_least_percent_that_gives_a_plan() {
    let mut file = shape("part-time-share");
    file["shifts"][0]["max_total"] = json!(1);
    file["shifts"][1]["max_share"] = json!(0.6);
    let found = conflict(&file, &["shifts[0].max_total", "shifts[1].max_share", "demand"]);
    assert!(found.summary.contains("at most 60% of the hours on \"Part\""));
    assert_eq!(
        found.mend.unwrap().sentence,
        "\"Part\" may have 60% of the hours; there is a plan if that is 75%."
    );
}

#[test]
fn opening_hours_are_named_and_a_new_start_keeps_within_them() {
    let mut file = shape("opening-hours");
    file["shifts"][0]["starts"] = json!(["08:00"]);
    let found = conflict(&file, &["shifts", "opening_hours", "demand"]);
    assert!(found.summary.contains("One could, but for the opening hours."), "{}", found.summary);
    assert_eq!(found.mend.unwrap().sentence, "There is a plan if \"Six\" may also start at 12:00.");
}

#[test]
fn opening_hours_are_named_beside_a_limit_only_if_they_play_a_part() {
    let mut file = shape("opening-hours");
    file["limits"] = json!({"max_staff": 4});
    conflict(&file, &["limits.max_staff", "opening_hours", "demand"]);
    file["limits"] = json!({"max_staff": 2});
    conflict(&file, &["limits.max_staff", "demand"]);
}

#[test]
fn a_window_on_the_clock_is_named_and_widened() {
    let lunch = json!({"minutes": 60, "earliest": "12:00", "latest": "12:00"});
    let file = json!({
        "version": 1, "period_minutes": 60, "starts_at": "09:00", "demand": {"required": vec![1; 8]},
        "shifts": [{"name": "Day", "starts": ["09:00"], "minutes": 480, "breaks": [lunch]}],
    });
    let mend = conflict(&file, &["shifts", "shifts[0].breaks", "demand"]).mend.unwrap();
    assert!(
        mend.sentence.ends_with("\"Day\" are widened by up to 1 h each way."),
        "{}",
        mend.sentence
    );
}

#[test]
fn a_gap_within_a_period_is_named_to_the_minute() {
    let mut file = shape("off-the-grid");
    file["shifts"][0]["starts"] = json!(["08:00", "12:00"]);
    let found = conflict(&file, &["shifts", "demand"]);
    assert!(
        found.summary.starts_with("People are needed from 19:45 to 20:00,"),
        "{}",
        found.summary
    );
    assert_eq!(found.mend.unwrap().sentence, "There is a plan if \"Day\" may also start at 12:15.");
}

#[test]
fn savings_keep_within_the_opening_hours() {
    let mut file = shape("opening-hours");
    file["shifts"] = json!([{"name": "Six", "starts": ["08:00", "12:00"], "minutes": 360}]);
    file["demand"]["required"][13] = json!(9);
    file["demand"]["required"][14] = json!(9);
    let scenario = read(&file);
    let found = savings(&scenario, &solve(&scenario).unwrap(), &mut solve, &mut |_| ());
    assert!(!found.is_empty());
    for saving in found {
        assert_eq!(saving.variant.file.opening_hours, scenario.file().opening_hours);
        assert_eq!(read(&json!(saving.variant.file)).warnings(), [], "{}", saving.title);
    }
}

/// A random day with some of the newer fields laid over it, if that leaves it valid.
fn reshaped(random: &mut fastrand::Rng) -> Option<Value> {
    let mut file = random_file(random, 8);
    let minutes = file["shifts"][0]["minutes"].as_u64()?;
    for _ in 0..2 {
        match random.u8(..7) {
            0 => {
                file["shifts"][0]["minutes"] =
                    json!({"from": minutes, "to": minutes + 120, "every_minutes": 60})
            }
            1 => (file["overhang"], file["cyclic"]) = (json!(true), json!(false)),
            2 => file["opening_hours"] = json!([{"from": "04:00", "to": "23:00"}]),
            3 => file["shifts"][0]["max_share"] = json!(0.5),
            4 => {
                file["shifts"][0]["breaks"] =
                    json!([{"minutes": 60, "earliest": "09:00", "latest": "15:00"}])
            }
            5 => file["shifts"][0]["min_total"] = json!(random.u32(..9)),
            _ => file["demand"] = json!({"by_shift": {"Type 0": [random.u32(1..5)]}}),
        }
    }
    shiftline_model::Scenario::read(file.to_string().as_bytes()).is_ok().then_some(file)
}

#[test]
fn no_advice_claims_more_than_holds() {
    let mut random = fastrand::Rng::with_seed(4);
    let (mut complete, mut saved, mut mended) = (0, 0, 0);
    for round in 0..400 {
        let Some(file) = reshaped(&mut random) else { continue };
        let scenario = read(&file);
        let plan = solve(&scenario).unwrap();
        let Some(roster) = &plan.roster else {
            assert_eq!(plan.status, Status::Infeasible);
            let mend = why_not(&scenario, &mut solve).mend;
            mended += mend.inspect(|mend| assert_keeps_its_promise(&mend.variant)).iter().count();
            continue;
        };
        let explanation = explain(&scenario, &plan);
        assert!(explanation.least_cost <= roster.cost + 1e-9, "{file} {explanation:?}");
        assert!(explanation.stretches.iter().all(|it| it.first < 12 && it.periods <= 12), "{file}");
        complete += usize::from(explanation.is_complete);
        if round % 2 == 0 {
            let found = savings(&scenario, &plan, &mut solve, &mut |_| ());
            found.iter().for_each(|saving| assert_keeps_its_promise(&saving.variant));
            saved += found.len();
        }
    }
    assert!(complete > 20 && saved > 10 && mended > 20, "{complete} {saved} {mended}");
}

#[test]
fn a_variant_keeps_its_lengths_through_json() {
    let mut file = shape("overhang");
    file["shifts"][0]["minutes"] = json!({"from": 420, "to": 480, "every_minutes": 60});
    let variant = crews_against_cost(&read(&file), &mut solve, &mut |_| ()).pop().unwrap().variant;
    assert_eq!(variant.bookings[0].start, -60);
    assert_eq!(serde_json::from_value::<Variant>(json!(variant)).unwrap(), variant);
}

fn ward() -> Value {
    json!({
        "version": 1, "period_minutes": 60, "demand": {"by_shift": {"Day": [2, 3]}},
        "shifts": [{"name": "Day", "starts": ["08:00"], "minutes": 480}],
    })
}

#[test]
fn demand_by_shift_is_spoken_of_in_shifts() {
    let mut file = ward();
    let explanation = explain(&read(&file), &solve(&read(&file)).unwrap());
    assert!(
        explanation.is_complete && explanation.summary.starts_with("The demand asks for 5 shifts.")
    );
    file["limits"] = json!({"max_staff": 3});
    let summary = conflict(&file, &["limits.max_staff", "demand"]).summary;
    assert!(
        summary.contains("of every shift") && summary.ends_with("leaves 2 shifts uncovered."),
        "{summary}"
    );
}

#[test]
fn nothing_is_claimed_of_a_rota() {
    let mut file = ward();
    file["team"] = json!([{"name": "Ana"}]);
    let scenario = read(&file);
    let mut rota = solve(&scenario).unwrap();
    let roster = rota.roster.as_mut().unwrap();
    (roster.cost, roster.score) = (1000.0, Some(1000.0));
    assert!(explain(&scenario, &rota).summary.contains("a rota also depends on its people"));
    assert_eq!(savings(&scenario, &rota, &mut solve, &mut |_| ()), []);
    assert!(!why_not(&scenario, &mut solve).is_proven);
}
