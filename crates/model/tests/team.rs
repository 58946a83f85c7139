//! Reading a team, and what is said of one that is wrong.

use serde_json::{Value, json};
use shiftline_model::{Person, Scenario};

const STORED: &str = include_str!("../../../tests/stored/scenario-1-team.json");
const MENDED: &str = include_str!("../../../tests/stored/scenario-1-mended.json");

/// The stored sample, with the value at each path replaced.
fn changed(changes: &[(&str, Value)]) -> Result<Scenario, String> {
    let mut file: Value = serde_json::from_str(STORED).unwrap();
    for (path, value) in changes {
        let mut place = &mut file;
        for key in path.split('.') {
            place = match key.parse::<usize>() {
                Ok(index) => &mut place[index],
                Err(_) => &mut place[key],
            };
        }
        *place = value.clone();
    }
    Scenario::read(file.to_string().as_bytes()).map_err(|problems| problems.to_string())
}

fn person(changes: &[(&str, Value)], index: usize) -> Person {
    changed(changes).unwrap().team().unwrap().people[index].clone()
}

#[test]
fn too_many_pairs_of_a_person_and_a_crew_are_refused() {
    let file = json!({
        "version": 1, "period_minutes": 5, "demand": {"required": vec![1; 288 * 70]},
        "shifts": [{"name": "A", "starts": {"from": "00:00", "to": "23:55", "every_minutes": 5}, "minutes": 60}],
        "team": [{"name": "P", "count": 500}],
    });
    let message = Scenario::read(file.to_string().as_bytes()).unwrap_err().to_string();
    assert!(message.starts_with("team: 500 people with 20,160 crews"), "{message}");
}

#[test]
fn the_stored_samples_are_written_back_whole() {
    for sample in [STORED, MENDED] {
        let scenario = Scenario::read(sample.as_bytes()).unwrap();
        assert_eq!(scenario.warnings(), []);
        let whole = |text: &str| {
            serde_json::from_str::<Value>(&text.replace(".0,", ",").replace(".0\n", "\n")).unwrap()
        };
        assert_eq!(whole(&scenario.file().to_json()), whole(sample));
    }
}

#[test]
fn terms_come_from_the_person_or_else_from_the_team() {
    let scenario = changed(&[("team.1.min_rest_minutes", json!(480))]).unwrap();
    let people = &scenario.team().unwrap().people;
    let terms: Vec<_> = people.iter().map(|it| (it.name.as_str(), it.min_rest_minutes)).collect();
    assert_eq!(
        terms,
        [("Zoë", 660), ("Ben", 480), ("Chloé", 660), ("Agency 1", 660), ("Agency 2", 660)]
    );
    assert_eq!(people[1].is_away, [false, false, false, true, false, false, false]);
    let friday = 4 * 1440;
    assert_eq!(
        people[1].times_away.as_slice(),
        std::slice::from_ref(&(friday + 720..friday + 1080))
    );
    assert_eq!(people[1].before.iter().map(|past| past.start).collect::<Vec<_>>(), [-1560, -120]);
    assert!(!scenario.is_cyclic());
}

#[test]
fn a_bad_value_is_refused_with_its_place() {
    let row = |fields: Value| {
        let mut row = json!({"person": "Ben", "shift": "Night", "start": 1320, "count": 1});
        row.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
        row
    };
    let skills: Value = (0..51).map(|number| (format!("S{number}"), json!(1))).collect();
    let wishes = vec![json!({"day": 0, "want": true, "weight": 1}); 2_100];
    for (path, value, expected) in [
        ("team.0.name", json!(" "), "team[0].name: The name is empty."),
        (
            "team.0.name",
            json!("Agency 2"),
            "team[3].name: \"Agency 2\" is the name of someone earlier",
        ),
        ("team.3.count", json!(498), "team: 501 people is past the limit of 500."),
        ("team.3.count", json!(1e9), "team: 1,000,000,003 people is past the limit"),
        (
            "team.3",
            json!({"name": "A", "count": 490, "wishes": wishes}),
            "team: The team's skills, wishes",
        ),
        (
            "team.0.max_week_hours",
            json!(38),
            "team[0].max_week_hours: \"max_week_hours\" is not a field",
        ),
        ("team.0.hourly_rate", json!(-1), "team[0].hourly_rate: -1 is negative."),
        (
            "team.0.min_rest_minutes",
            json!("11h"),
            "team[0].min_rest_minutes: \"11h\" is not a whole number.",
        ),
        (
            "team.0.max_shifts",
            json!({"Late": 1}),
            "team[0].max_shifts.Late: \"Late\" is not a shift type.",
        ),
        ("team.0.fixed.0.day", json!(7), "team[0].fixed[0].day: There is no day 7."),
        ("team.1.unavailable.0.weekdays", json!(["Mon"]), "team[1].unavailable[0]: Both"),
        ("team.1.unavailable.1.to", json!(null), "team[1].unavailable[1]: Only one of"),
        ("team.2.wishes.0.weight", json!(-2), "team[2].wishes[0].weight: -2 is negative."),
        ("team_rules.name", json!("All"), "team_rules.name: \"name\" is not a field here."),
        (
            "shifts.1.not_followed_by",
            json!(["Dya"]),
            "shifts[1].not_followed_by[0]: \"Dya\" is not a shift type.",
        ),
        ("demand.by_shift.Night", json!([1, 1]), "demand.by_shift.Night: This list has 2 days"),
        ("demand.by_shift.Day", json!(vec![1; 372]), "demand.by_shift: The lists have 372 days."),
        ("demand.skills", skills, "demand.skills: 51 skills is past the limit of 50."),
        ("demand.short_cost", json!(-1), "demand.short_cost: -1 is negative."),
        ("cyclic", json!(true), "cyclic: A rota cannot both repeat"),
        (
            "previous.shares.0.minutes_over_contract",
            json!(-1e300),
            "previous.shares[0].minutes_over_contract:",
        ),
        (
            "previous.shares",
            json!([{"person": "Ben"}, {"person": "Ben"}]),
            "previous.shares[1]: \"Ben\" has another",
        ),
        ("previous.days", json!(0), "previous.days: 0 is out of range."),
        (
            "previous.days",
            json!(2),
            "previous.assignments[1].start: Minute 4200 is not in the 2 days",
        ),
        (
            "previous.assignments.0.start",
            json!(-1e9),
            "previous.assignments[0].start: Minute -1000000000",
        ),
        (
            "previous.assignments.0.start",
            json!(4000),
            "previous.assignments[1]: \"Ben\" has another shift",
        ),
        (
            "previous.assignments.0.minutes",
            json!(1e9),
            "previous.assignments[0].minutes: This must be",
        ),
        (
            "previous.assignments.0.shift",
            json!("Day"),
            "previous.assignments[0].minutes: This must be",
        ),
        (
            "previous.assignments.0.count",
            json!(2),
            "previous.assignments[0].count: 2 is not one person.",
        ),
        (
            "previous.assignments.0.person",
            json!(null),
            "previous.assignments[0].person: This is missing.",
        ),
        (
            "published",
            json!({"assignments": [row(json!({"start": 1e9}))]}),
            "published.assignments[0].start:",
        ),
        (
            "published",
            json!({"assignments": [], "from_day": 9}),
            "published.from_day: There is no day 9.",
        ),
        (
            "published",
            json!({"assignments": [row(json!({"start": 1260}))], "from_day": 1}),
            "published.assignments[0]: \"Night\" may not start",
        ),
        (
            "published",
            json!({"assignments": [], "absences": [{"person": "Bem", "days": [1]}]}),
            "published.absences[0].person: \"Bem\" is not in the team.",
        ),
    ] {
        let message = changed(&[(path, value)]).map(drop).expect_err(path);
        assert!(message.contains(expected), "{path}: {message}");
    }
}

#[test]
fn what_is_probably_not_meant_is_a_warning() {
    for (path, value, expected) in [
        ("demand.skills", json!({"keys": 1}), "demand.skills.keys: Nobody has the skill"),
        (
            "team.1.name",
            json!("Benjamin"),
            "previous.assignments[0].person: \"Ben\" is not in the team",
        ),
        (
            "team.1.skills",
            json!(["Till", "keys "]),
            "team[1].skills: \"keys \" does not count as \"Keys\".",
        ),
        (
            "previous.shares.0.person",
            json!("Bem"),
            "previous.shares[0].person: \"Bem\" is not in the team",
        ),
        ("team", json!(null), "team_rules: This has no effect without a \"team\"."),
    ] {
        let warning = changed(&[(path, value)]).unwrap().warnings()[0].to_string();
        assert!(warning.starts_with(expected), "{warning}");
    }
}

#[test]
fn a_past_run_goes_on_unless_it_has_no_room() {
    let three_days = ("team.1.min_days_in_a_row", json!(3));
    assert!(!person(std::slice::from_ref(&three_days), 1).may_end_past_run);
    for no_room in [
        vec![("team.1.unavailable", json!([{"days": [0]}]))],
        vec![(
            "team.1.unavailable",
            json!([{"weekdays": ["Mon"], "from": "21:00", "to": "23:00"}]),
        )],
        vec![("team.1.min_rest_minutes", json!(900))],
        vec![("team.1.max_shifts", json!({"Night": 0}))],
        vec![("shifts.1.max_in_a_row", json!(2))],
        vec![("shifts.1.days", json!([1, 2]))],
        vec![("first_date", json!("2026-03-11")), ("team.1.max_week_days", json!(2))],
        vec![("first_date", json!("2026-03-11")), ("team.1.max_week_minutes", json!(1500))],
    ] {
        let changes = [&no_room[..], std::slice::from_ref(&three_days)].concat();
        assert!(person(&changes, 1).may_end_past_run, "{no_room:?}");
    }
}

#[test]
fn an_absence_excuses_the_hours_that_it_takes() {
    let shift = json!({"person": "Zoë", "shift": "Day", "start": 480, "minutes": 480, "count": 1, "breaks": [240]});
    let published =
        json!({"assignments": [shift], "absences": [{"person": "Zoë", "days": [0, 0]}]});
    let zoe = person(&[("published", published)], 0);
    assert_eq!((zoe.min_week_minutes, zoe.fixed, zoe.is_away[0]), (vec![1800 - 450], vec![], true));
}
