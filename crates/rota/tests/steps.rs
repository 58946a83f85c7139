//! The next period, mending, and how many to employ.

mod common;

use serde_json::{Value, json};
use shiftline_model::file::{Absence, Upset};
use shiftline_model::{Booking, Plan, Scenario, Status};
use shiftline_rota::{HeadCount, Hiring, check, head_count, mending, next_period};

use common::{PLENTY, Questions, bookings, read, roster, rows, solved, test_file, ward, with};

fn next(file: &Value, lines: &[&str]) -> Value {
    json!(next_period(&read(file), &bookings(lines)).unwrap().file())
}

#[test]
fn the_next_period_has_the_last_days_and_the_shares_so_far() {
    let ana = json!({
        "name": "Ana", "min_minutes": 1440, "fixed": [{"day": 0, "shift": "Early"}],
        "wishes": [{"day": 0, "want": false, "weight": 1}],
        "unavailable": [{"days": [2]}, {"weekdays": ["Friday"]}],
    });
    let file = with(ward(14, json!([ana])), json!({"first_date": "2026-02-23", "cyclic": true}));
    let second = next(&file, &["Ana E------L----NN"]);
    assert_eq!(second["first_date"], "2026-03-09");
    assert_eq!(
        second["team"],
        json!([{"name": "Ana", "min_minutes": 1440, "unavailable": [{"weekdays": ["Friday"]}]}])
    );
    let share = json!({
        "person": "Ana", "nights": 2, "weekends": 1, "minutes_over_contract": 480.0, "refused_wishes": 1,
    });
    assert_eq!(
        second["previous"],
        json!({"days": 7, "assignments": rows(&["Ana L----NN"]), "shares": [share]})
    );
    assert!(!read(&second).is_cyclic());
    let third = next(&second, &["Ana N"]);
    assert_eq!(
        third["previous"]["shares"][0],
        with(share, json!({"nights": 3, "minutes_over_contract": -480.0}))
    );
}

#[test]
fn a_short_period_keeps_what_it_knew_of_the_one_before() {
    let file = ward(3, json!([{"name": "Ana", "max_days_in_a_row": 7}]));
    let fourth = next(&next(&next(&file, &["Ana EL-"]), &["Ana N-E"]), &["Ana -LL"]);
    assert_eq!(
        (&fourth["previous"]["days"], &fourth["first_weekday"]),
        (&json!(8), &json!("Wednesday"))
    );
    assert_eq!(fourth["previous"]["assignments"], rows(&["Ana L-N-E-LL"]));
}

#[test]
fn demand_stays_with_its_weekday() {
    let mut file = with(
        ward(9, json!([])),
        json!({"demand": {"by_shift": {"Early": [1, 2, 3, 4, 5, 6, 7, 1, 2]}}}),
    );
    (file["shifts"][1]["days"], file["shifts"][0]["fixed_crews"]) =
        (json!([0, 7]), json!([{"start": 3240, "count": 0}]));
    let next = next(&file, &[]);
    assert_eq!(next["first_weekday"], "Wednesday");
    assert_eq!(next["demand"]["by_shift"]["Early"], json!([3, 4, 5, 6, 7, 1, 2, 3, 4]));
    assert_eq!(next["shifts"][1]["days"], json!([5]));
    assert_eq!(
        next["shifts"][0]["fixed_crews"],
        json!([{"start": 360, "count": 0}, {"start": 10440, "count": 0}])
    );
}

#[test]
fn last_night_covers_the_first_morning() {
    let file = with(
        ward(1, json!([{"name": "Nurse", "count": 4}])),
        json!({"demand": {"required": vec![1; 24]}}),
    );
    let scenario = read(&file);
    let first = solved(&scenario).plan;
    let second = solved(&next_period(&scenario, &roster(&first).bookings).unwrap()).plan;
    assert_eq!((roster(&first).shortage, roster(&second).shortage), (6, 0));
}

#[test]
fn a_rota_of_another_scenario_is_refused() {
    let scenario = read(&ward(2, json!([{"name": "Ana"}])));
    for lines in [["Ben E"], ["Ana --E"]] {
        let problems = next_period(&scenario, &bookings(&lines)).unwrap_err().to_string();
        assert!(problems.ends_with("Give a rota of this scenario."), "{problems}");
    }
    let no_team = read(&ward(2, Value::Null));
    assert_eq!(next_period(&no_team, &[]).unwrap_err().as_slice()[0].place, "team");
    assert_eq!(mending(&no_team, &[], &Upset::default()).unwrap_err().as_slice()[0].place, "team");
}

fn mended(
    scenario: &Scenario,
    rota: &[Booking],
    absence: Absence,
) -> (Scenario, Vec<Booking>, Vec<String>) {
    let scenario = mending(scenario, rota, &absence.into()).unwrap();
    let rota = solved(&scenario);
    assert_eq!((rota.plan.status, roster(&rota.plan).shortage), (Status::Optimal, 0));
    let changes = rota.details.unwrap().changes.unwrap().into_iter().map(|change| change.sentence);
    (scenario, roster(&rota.plan).bookings.clone(), changes.collect())
}

#[test]
fn an_absence_is_mended_with_the_fewest_changes_and_so_is_the_next() {
    let team = json!([
        {"name": "Ana", "min_minutes": 1920}, {"name": "Ben"},
        {"name": "Cy", "max_shifts": {"Early": 0}, "hourly_rate": 0.5},
    ]);
    let needs = json!({"demand": {"by_shift": {"Early": [1, 1, 1, 1], "Late": [1, 0, 1, 0]}}});
    let scenario = read(&with(ward(4, team), needs));
    let (scenario, rota, changes) =
        mended(&scenario, &bookings(&["Ana EEEE", "Ben L-L-"]), Absence::new("Ana", [1]));
    assert_eq!(changes, ["Tue: Ben has Early 06:00–14:00 in place of a day off."]);
    let (scenario, rota, changes) = mended(&scenario, &rota, Absence::new("Ana", [2]));
    assert_eq!(
        changes,
        [
            "Wed: Ben has Early 06:00–14:00 in place of Late 14:00–22:00.",
            "Wed: Cy has Late 14:00–22:00 in place of a day off.",
        ]
    );
    let without_monday: Vec<Booking> = rota.into_iter().filter(|row| row.start != 840).collect();
    assert_eq!(
        check(&scenario, &without_monday).faults,
        ["Ben differs from the published rota on Mon, which is past."]
    );
}

fn counted(file: &Value) -> HeadCount {
    let count = head_count(&read(file), &mut Questions(PLENTY)).unwrap();
    let roster = roster(&count.rota.plan);
    assert_eq!((check(&count.scenario, &roster.bookings).valid, roster.shortage), (true, 0));
    assert_eq!(count.scenario.team().unwrap().people.len(), count.people);
    count
}

#[test]
fn the_three_shift_example_needs_41() {
    let file = serde_json::from_str(&test_file("cases/three-shifts.json")).unwrap();
    let count = counted(&file);
    assert_eq!((count.people, count.at_least, count.scenario.rota_days()), (41, 41, 7));
    let posts =
        Hiring::new(&read(&file), &mut || false).unwrap().posts.team().unwrap().people.len();
    assert!(posts <= 2 * 41, "{posts}");
}

#[test]
fn a_head_count_covers_the_demand_even_if_its_search_finds_nothing() {
    for name in ["three-shifts", "book-nurses", "week-mixed"] {
        let scenario = Scenario::read(test_file(&format!("cases/{name}.json")).as_bytes()).unwrap();
        let hiring = Hiring::new(&scenario, &mut || false).unwrap();
        let count = hiring.head_count(Plan::unknown(&hiring.posts, String::new())).unwrap();
        let roster = roster(&count.rota.plan);
        assert_eq!((roster.shortage, count.at_least), (0, 0), "{name}");
        assert!(check(&count.scenario, &roster.bookings).valid);
    }
}

#[test]
fn each_part_of_the_plain_contract_counts() {
    let week = |shift: Value, people: Value| {
        let shift = with(json!({"name": "Day", "starts": ["06:00"], "minutes": 480}), shift);
        json!({"version": 1, "period_minutes": 60, "demand": {"by_shift": {"Day": people}}, "shifts": [shift]})
    };
    for (file, people) in [
        (week(json!({}), json!(vec![5; 7])), 7),
        (with(week(json!({}), json!(vec![5; 7])), json!({"first_weekday": "Thursday"})), 7),
        (week(json!({"minutes": 720}), json!(vec![4; 7])), 7),
        (week(json!({"minutes": 840}), json!([1, 1, 0, 0, 0, 0, 0])), 2),
        (week(json!({"days": [0, 2]}), json!([1, 0, 1, 0, 0, 0, 0])), 2),
        (week(json!({}), json!([5])), 7),
        (week(json!({}), json!(vec![0; 7])), 0),
    ] {
        assert_eq!(counted(&file).people, people, "{file}");
    }
}

#[test]
fn part_of_a_day_is_repeated_with_no_shift_outside_it() {
    let count = counted(&json!({
        "version": 1, "period_minutes": 60, "starts_at": "09:00",
        "demand": {"required": [5, 5, 5, 0, 5, 5], "min_staff": 1}, "limits": {"max_staff": 5},
        "shifts": [{
            "name": "Shop", "starts": {"from": "09:00", "to": "12:00", "every_minutes": 60},
            "minutes": {"from": 240, "to": 480, "every_minutes": 60},
        }],
    }));
    let rows = &roster(&count.rota.plan).bookings;
    assert_eq!(count.people, 7);
    assert!(rows.iter().all(|row| (row.start % 1440, row.minutes) == (0, Some(360))), "{rows:?}");
}

#[test]
fn a_head_count_is_refused_past_the_limit_or_with_a_team() {
    let too_many =
        with(ward(7, Value::Null), json!({"demand": {"by_shift": {"Early": vec![400; 7]}}}));
    for (file, expected) in
        [(too_many, "demand: This takes at least 560 people"), (ward(7, json!([])), "team: ")]
    {
        let problems = head_count(&read(&file), &mut Questions(PLENTY)).unwrap_err().to_string();
        assert!(problems.starts_with(expected), "{problems}");
    }
}
