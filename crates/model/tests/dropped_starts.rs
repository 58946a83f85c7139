//! The warning for a start that begins before the demand or ends after it.

mod common;

use serde_json::{Value, json};
use shiftline_model::Scenario;

/// Two people from 08:00 to 18:00, and a shift of eight hours.
fn shop(starts: Value, change: impl FnOnce(&mut Value)) -> Scenario {
    let mut file = common::shop_file(json!({}), json!({"starts": starts}));
    change(&mut file);
    Scenario::read(file.to_string().as_bytes()).unwrap()
}

#[track_caller]
fn only_warning(scenario: &Scenario) -> &str {
    let [warning] = scenario.warnings() else { panic!("{:?}", scenario.warnings()) };
    assert_eq!(warning.place, "shifts[0].starts");
    &warning.message
}

#[test]
fn a_start_that_ends_too_late_is_named_with_its_mend() {
    let scenario = shop(json!(["08:00", "11:00"]), |_| {});
    assert_eq!(
        only_warning(&scenario),
        "\"Day\" is not offered at 11:00, because it would end after the demand does, at 18:00. \
         Start it by 10:00, shorten it, or let the demand run later."
    );
    assert_eq!(
        scenario.dropped_start_hint().unwrap(),
        "\"Day\" at 11:00 would cover 16:00, but it is not offered, because it ends after the \
         demand."
    );
}

#[test]
fn each_mend_that_is_named_ends_the_warning() {
    assert_eq!(shop(json!(["08:00", "10:00"]), |_| {}).warnings(), []);
    let starts = || json!(["08:00", "11:00"]);
    assert_eq!(shop(starts(), |file| file["shifts"][0]["minutes"] = json!(420)).warnings(), []);
    let longer = [vec![2; 10], vec![0]].concat();
    assert_eq!(shop(starts(), |file| file["demand"]["required"] = json!(longer)).warnings(), []);
}

#[test]
fn listed_starts_are_named_even_where_others_cover_the_day() {
    let scenario = shop(json!(["07:00", "08:00", "10:00", "20:00"]), |_| {});
    let warning = only_warning(&scenario);
    assert!(warning.contains("at 07:00, because it would begin before the demand does, at 08:00"));
    assert!(warning.contains("at 20:00, because it would end after"), "{warning}");
    assert_eq!(scenario.dropped_start_hint(), None);
}

#[test]
fn a_type_with_no_start_left_names_those_that_it_lost() {
    let scenario = shop(json!(["07:00"]), |_| {});
    let warning = only_warning(&scenario);
    assert!(warning.starts_with("\"Day\" is never used. \"Day\" is not offered at 07:00,"));
}

#[test]
fn a_range_is_silent_unless_it_leaves_a_period_out_of_reach() {
    let all_day = |every: u32| json!({"from": "00:00", "to": "23:59", "every_minutes": every});
    assert_eq!(shop(all_day(60), |_| {}).warnings(), []);
    let scenario = shop(all_day(240), |_| {});
    let warning = only_warning(&scenario);
    assert!(warning.starts_with("\"Day\" is not offered at 12:00 and 16:00,"), "{warning}");
}

#[test]
fn a_long_list_gets_one_short_warning() {
    let hours: Vec<String> = (8..18).map(|hour| format!("{hour}:00")).collect();
    let scenario = shop(json!(hours), |_| {});
    assert!(only_warning(&scenario).contains("at 11:00, 12:00, 13:00, 14:00 and 3 other times,"));
}

#[test]
fn a_night_past_midnight_names_the_start_on_its_own_day() {
    let scenario = shop(json!(["22:00", "01:00"]), |file| file["starts_at"] = json!("22:00"));
    let warning = only_warning(&scenario);
    assert!(warning.starts_with("\"Day\" is not offered at 01:00, because it would end after"));
}

#[test]
fn days_that_do_not_repeat_lose_their_first_and_last_night() {
    let two_days = |cyclic: bool| {
        shop(json!(["06:00", "14:00", "22:00"]), |file| {
            (file["starts_at"], file["cyclic"]) = (json!("00:00"), json!(cyclic));
            file["demand"]["required"] = json!(vec![1; 48]);
        })
    };
    assert_eq!(two_days(true).warnings(), []);
    let scenario = two_days(false);
    let warning = only_warning(&scenario);
    for words in ["at 22:00 the day before,", "at Tue 22:00,", "let the plan repeat"] {
        assert!(warning.contains(words), "{warning}");
    }
    assert!(scenario.dropped_start_hint().unwrap().contains("would cover Mon 00:00"));
    let from_six = scenario.with_required([vec![0; 6], vec![1; 42]].concat()).unwrap();
    assert!(from_six.dropped_start_hint().unwrap().contains("at Tue 22:00 would cover Tue 22:00"));
}

#[test]
fn a_repeating_week_that_begins_after_a_start_says_which_day_to_allow() {
    let week = |days: Value| {
        shop(json!(["06:00"]), |file| {
            file["demand"]["required"] = json!(vec![0; 168]);
            file["shifts"][0]["days"] = days;
        })
    };
    let scenario = week(json!([0, 1]));
    let warning = only_warning(&scenario);
    assert!(warning.contains("at Mon 06:00,") && warning.contains("Allow day 7"), "{warning}");
    assert_eq!(week(json!([0, 1, 7])).warnings(), []);
    assert_eq!(week(Value::Null).warnings(), []);
}

#[test]
fn a_start_that_may_overhang_is_not_named() {
    let starts = || json!(["07:00", "11:00"]);
    assert_eq!(shop(starts(), |file| file["overhang"] = json!(true)).warnings(), []);
    let with_team = shop(starts(), |file| file["team"] = json!([{"name": "Ana"}]));
    let warning = only_warning(&with_team);
    assert!(warning.contains("at 07:00,") && !warning.contains("11:00"), "{warning}");
}
