//! Each person's figures, the open shifts and the changes.

mod common;

use serde_json::{Value, json};
use shiftline_rota::{Details, OpenShift};

use common::{bookings, read, rows, ward, with};

fn details(file: &Value, lines: &[&str]) -> Details {
    Details::new(&read(file), &bookings(lines)).unwrap()
}

fn sentences(file: &Value, lines: &[&str]) -> Vec<String> {
    details(file, lines).open_shifts.into_iter().map(|open| open.sentence).collect()
}

fn reasons(open: &OpenShift) -> Vec<String> {
    open.why_not.iter().map(|it| format!("{}: {}", it.person, it.reason)).collect()
}

#[test]
fn each_person_has_their_figures() {
    let wishes =
        json!([{"day": 0, "want": false, "weight": 1}, {"day": 1, "want": true, "weight": 1}]);
    let team = json!([
        {"name": "Ana", "min_week_minutes": 600, "wishes": wishes},
        {"name": "Post", "count": 2, "hire_cost": 9, "min_minutes": 480, "wishes": wishes},
    ]);
    let details = details(&ward(14, team), &["Ana EELN-NN-----L-", "Post 2 -L"]);
    assert_eq!(
        json!(details.team[..2]),
        json!([
            {
                "person": "Ana", "is_employed": true, "shifts": 7, "minutes": 3360, "contract_minutes": 1200,
                "nights": 3, "weekends": 2, "refused_wishes": 1, "start_changes": 2,
            },
            {
                "person": "Post 1", "is_employed": false, "shifts": 0, "minutes": 0,
                "nights": 0, "weekends": 0, "refused_wishes": 0, "start_changes": 0,
            },
        ])
    );
    assert_eq!((details.posts_filled, details.team[2].contract_minutes), (Some(1), Some(480)));
}

#[test]
fn a_night_has_three_hours_in_the_night() {
    for (from, to, nights) in
        [("19:00", "06:00", 1), ("19:05", "06:00", 0), ("02:00", "17:00", 1), ("21:00", "16:00", 1)]
    {
        let file = with(
            ward(1, json!([{"name": "Ana"}])),
            json!({"pay": {"night_from": from, "night_to": to}}),
        );
        assert_eq!(details(&file, &["Ana L"]).team[0].nights, nights, "{from}–{to}");
    }
}

#[test]
fn an_open_shift_says_why_each_person_cannot_take_it() {
    let team = json!([
        {"name": "Ana", "min_rest_minutes": 660}, {"name": "Ben", "max_week_minutes": 900},
        {"name": "Cy", "unavailable": [{"days": [1]}]}, {"name": "Di"}, {"name": "Ed", "max_shifts": {"Early": 0}},
        {"name": "Flo", "min_days_in_a_row": 2}, {"name": "Gus"}, {"name": "Hal", "hire_cost": 5},
    ]);
    let mut file = with(ward(3, team), json!({"demand": {"by_shift": {"Early": [0, 2, 0]}}}));
    let lines = ["Ana L", "Ben --L", "Di -L"];
    let [open] = &details(&file, &lines).open_shifts[..] else { panic!() };
    assert_eq!(
        (open.sentence.as_str(), open.day, open.start),
        ("Tue, Early: 2 people short.", 1, Some(1800))
    );
    assert_eq!(
        reasons(open),
        [
            "Ana: 8 hours' rest",
            "Ben: over 15 hours that week",
            "Cy: not available",
            "Di: already works that day",
            "Ed: never works \"Early\"",
            "Flo: under 2 days in a row",
            "Gus: free",
            "Hal: free, if the post is filled",
        ]
    );
    (file["limits"], file["demand"]["skills"]) = (json!({"max_staff": 3}), json!({"Keys": 1}));
    let [people, skill] = &details(&file, &lines).open_shifts[..] else { panic!() };
    assert_eq!(reasons(people)[6], "Gus: free, but max_staff is reached");
    assert_eq!(skill.sentence, "Tue, Early: 1 person with \"Keys\" short.");
    assert_eq!(reasons(skill)[6], "Gus: lacks \"Keys\"");
}

#[test]
fn gaps_are_merged_into_stretches_that_one_shift_can_fill() {
    let mut required = [0; 24];
    required[4..16].fill(1);
    (required[8], required[23]) = (3, 1);
    let mut file = with(ward(1, json!([])), json!({"demand": {"required": required}}));
    assert_eq!(
        sentences(&file, &[]),
        [
            "Mon 04:00–06:00: 1 person short. No shift on offer covers it.",
            "Mon 06:00–14:00: 3 people short. Early 06:00–14:00 would cover it.",
            "Mon 14:00–16:00: 1 person short. Late 14:00–22:00 would cover it.",
            "Mon 23:00–00:00: 1 person short. Night 22:00–06:00 would cover it.",
        ]
    );
    file["cyclic"] = json!(true);
    assert_eq!(
        sentences(&file, &[])[0],
        "Mon 04:00–06:00: 1 person short. Night 22:00–06:00 would cover it."
    );
}

#[test]
fn the_shortest_shift_that_fills_a_gap_is_named_within_opening_hours() {
    let file = json!({
        "version": 1, "period_minutes": 60, "starts_at": "08:00", "team": [],
        "opening_hours": [{"from": "08:30", "to": "18:00"}],
        "demand": {"required": [1, 1, 1, 1, 1, 0, 0, 0, 0, 0]},
        "shifts": [{"name": "Shop", "starts": ["08:30"], "minutes": {"from": 210, "to": 510, "every_minutes": 60}}],
    });
    assert_eq!(
        sentences(&file, &[]),
        ["Mon 08:30–13:00: 1 person short. Shop 08:30–13:00 would cover it."]
    );
}

#[test]
fn a_long_list_of_open_shifts_is_cut_short() {
    let needs = json!({"demand": {"by_shift": {"Early": vec![1; 371], "Late": vec![1; 371]}}});
    let details = details(&with(ward(371, json!([{"name": "Nurse", "count": 500}])), needs), &[]);
    let explained = details.open_shifts.iter().filter(|open| open.why_not.len() == 500).count();
    assert_eq!(
        (details.open_shifts.len(), details.has_more_open_shifts, explained),
        (500, true, 10)
    );
}

#[test]
fn changes_are_listed_by_day_without_the_absence_itself() {
    let published = json!({"assignments": rows(&["Ana EEE", "Ben -LL"]), "absences": [{"person": "Ana", "days": [1]}]});
    let file =
        with(ward(3, json!([{"name": "Ana"}, {"name": "Ben"}])), json!({"published": published}));
    let changes = details(&file, &["Ana E--", "Ben -EL"]).changes.unwrap();
    assert_eq!(
        changes.iter().map(|change| &change.sentence).collect::<Vec<_>>(),
        [
            "Tue: Ben has Early 06:00–14:00 in place of Late 14:00–22:00.",
            "Wed: Ana has a day off in place of Early 06:00–14:00.",
        ]
    );
}
