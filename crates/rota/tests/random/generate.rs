//! Small scenarios with a team, in which any rule may appear.

use fastrand::Rng;
use serde_json::{Value, json};
use shiftline_model::{Booking, Scenario};

use crate::common::read;
use crate::judge::Judge;

const WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const NAMES: [&str; 2] = ["A", "B"];

/// Sets the field with a chance of one in `$odds`.
macro_rules! maybe {
    ($rng:expr, $odds:expr, $field:expr, $($value:tt)+) => {
        if $rng.u32(..$odds) == 0 {
            $field = json!($($value)+);
        }
    };
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn clock(minutes: u32) -> String {
    format!("{:02}:{:02}", minutes / 60 % 24, minutes % 60)
}

pub fn file(rng: &mut Rng) -> Value {
    let (people, days) =
        pick(rng, &[(1, 9), (1, 8), (1, 1), (2, 7), (2, 4), (2, 3), (3, 3), (3, 2), (4, 2)]);
    let kinds = &NAMES[..rng.usize(1..=2)];
    let mut file = json!({
        "version": 1, "period_minutes": 240, "cyclic": rng.u32(..3) == 0,
        "starts_at": pick(rng, &["00:00", "00:00", "04:00"]), "first_weekday": pick(rng, &WEEKDAYS),
        "shifts": kinds.iter().map(|name| shift(rng, name, kinds)).collect::<Value>(),
        "demand": demand(rng, days, kinds),
        "team": (0..people).map(|number| member(rng, number, days, kinds)).collect::<Value>(),
    });
    for limit in ["max_present", "max_on_break"] {
        maybe!(rng, 6, file["limits"][limit], rng.u32(1..=2));
    }
    for limit in ["max_staff", "max_crews"] {
        maybe!(rng, 12, file["limits"][limit], rng.u32(1..=5));
    }
    maybe!(rng, 6, file["pay"], {"night_premium": 0.5, "weekend_premium": 0.25});
    maybe!(rng, 10, file["opening_hours"], [{"from": pick(rng, &["04:00", "05:00"]), "to": "01:00"}]);
    if file["cyclic"] == false {
        maybe!(rng, 8, file["overhang"], true);
        maybe!(rng, 2, file["previous"], previous(rng, &file));
    }
    maybe!(rng, 4, file["published"], published(rng, &read(&file)));
    file
}

fn shift(rng: &mut Rng, name: &str, kinds: &[&str]) -> Value {
    let start = 240 * rng.u32(..6) + pick(rng, &[0, 0, 0, 60]);
    let mut shift = json!({"name": name, "starts": [clock(start)], "minutes": pick(rng, &[480, 480, 720, 600])});
    maybe!(rng, 8, shift["starts"], [clock(start), clock(start + 480)]);
    maybe!(rng, 8, shift["minutes"], {"from": 480, "to": 720, "every_minutes": 240});
    maybe!(rng, 6, shift["handover_minutes"], 60);
    maybe!(rng, 2, shift["cost"], rng.u32(..12));
    maybe!(rng, 5, shift["not_followed_by"], [pick(rng, kinds)]);
    maybe!(rng, 5, shift["max_in_a_row"], rng.u32(1..=3));
    maybe!(rng, 12, shift["max_staff"], 1);
    maybe!(rng, 30, shift["min_staff"], 1);
    maybe!(rng, 16, shift["min_total"], rng.u32(1..=3));
    maybe!(rng, 12, shift["max_total"], rng.u32(3..=4));
    maybe!(rng, 12, shift["max_share"], 0.5);
    let mut lunch =
        json!({"name": "Lunch", "minutes": 60, "earliest": 180, "latest": pick(rng, &[180, 240])});
    maybe!(rng, 2, lunch["unpaid"], true);
    maybe!(rng, 3, lunch["off_site"], true);
    maybe!(rng, 4, lunch["over_minutes"], 480);
    maybe!(rng, 3, shift["breaks"], [lunch]);
    shift
}

fn demand(rng: &mut Rng, days: u32, kinds: &[&str]) -> Value {
    let is_by_shift = rng.bool();
    let mut list = |length| (0..length).map(|_| pick(rng, &[0, 1, 1, 2])).collect::<Value>();
    let mut demand = match is_by_shift {
        true => {
            json!({"by_shift": kinds.iter().map(|&name| (name, list(days))).collect::<Value>()})
        }
        false => json!({"required": list(days * 6)}),
    };
    maybe!(rng, 3, demand["skills"], {"Keys": 1});
    maybe!(rng, 2, demand["short_cost"], pick(rng, &[3, 10, 40]));
    maybe!(rng, 3, demand["spare_cost"], pick(rng, &[0.5, 4.0]));
    demand
}

fn member(rng: &mut Rng, number: u32, days: u32, kinds: &[&str]) -> Value {
    let mut member = json!({"name": format!("P{number}")});
    let (day, kind) = (|rng: &mut Rng| rng.u32(..days), pick(rng, kinds));
    maybe!(rng, 2, member["skills"], ["Keys"]);
    maybe!(rng, 3, member["hourly_rate"], pick(rng, &[0.75, 1.1]));
    maybe!(rng, 5, member["hire_cost"], rng.u32(..20));
    maybe!(rng, 8, member["min_minutes"], 240 * rng.u32(1..=days + 1));
    maybe!(rng, 6, member["max_minutes"], 480 * rng.u32(1..=days));
    maybe!(rng, 6, member["min_week_minutes"], 480 * rng.u32(1..=4));
    maybe!(rng, 6, member["max_week_minutes"], 480 * rng.u32(1..=4));
    maybe!(rng, 6, member["max_week_days"], rng.u32(1..=4));
    maybe!(rng, 6, member["max_shifts"], {kind: rng.u32(..3)});
    maybe!(rng, 4, member["min_rest_minutes"], pick(rng, &[480, 660, 960, 2400]));
    maybe!(rng, 5, member["max_days_in_a_row"], rng.u32(1..=4));
    maybe!(rng, 5, member["min_days_in_a_row"], rng.u32(2..=3));
    maybe!(rng, 5, member["min_days_off_in_a_row"], rng.u32(2..=3));
    maybe!(rng, 6, member["max_weekends"], rng.u32(..2));
    maybe!(rng, 8, member["unavailable"], [{"days": [day(rng)]}]);
    maybe!(rng, 8, member["unavailable"], [{"weekdays": [pick(rng, &WEEKDAYS)], "from": "20:00", "to": "05:00"}]);
    maybe!(rng, 10, member["fixed"], [{"day": day(rng), "shift": kind}]);
    maybe!(rng, 3, member["wishes"], [
        {"day": day(rng), "want": rng.bool(), "weight": rng.u32(1..15)},
        {"day": day(rng), "want": rng.bool(), "weight": 2.5, "shift": kind},
    ]);
    member
}

/// Any shifts of a few days like these, whether or not they keep the rules.
fn previous(rng: &mut Rng, file: &Value) -> Value {
    let (mut before, days) = (file.clone(), rng.usize(1..=4));
    (before["demand"], before["overhang"]) =
        (json!({"by_shift": {"A": vec![0; days]}}), json!(false));
    for member in before["team"].as_array_mut().unwrap() {
        *member = json!({"name": member["name"]});
    }
    json!({"days": days, "assignments": any_rota(rng, &Judge::new(&read(&before)))})
}

/// Lines that keep each person's own rules, where a few tries find one.
fn published(rng: &mut Rng, scenario: &Scenario) -> Value {
    let (judge, days) = (Judge::new(scenario), scenario.rota_days());
    let mut published = json!({"assignments": likely_rota(rng, &judge)});
    maybe!(rng, 2, published["absences"], [{"person": "P0", "days": [rng.usize(..days)]}]);
    maybe!(rng, 2, published["from_day"], rng.usize(..days));
    published
}

fn any_line(rng: &mut Rng, judge: &Judge, person: usize) -> Vec<Booking> {
    let busy = rng.f64();
    let mut shift = |day| rng.choice(judge.choices(person, day)).filter(|_| rng.f64() < busy);
    (0..judge.scenario.rota_days()).filter_map(&mut shift).collect()
}

fn any_rota(rng: &mut Rng, judge: &Judge) -> Vec<Booking> {
    (0..judge.people().len()).flat_map(|person| any_line(rng, judge, person)).collect()
}

/// Most of its lines keep the rules, so that a rule is often the only one broken.
pub fn likely_rota(rng: &mut Rng, judge: &Judge) -> Vec<Booking> {
    let mut line = |person| {
        let mut line = any_line(rng, judge, person);
        for _ in 0..pick(rng, &[0, 20, 20]) {
            if !judge.line_faults(person, &line).is_empty() {
                line = any_line(rng, judge, person);
            }
        }
        line
    };
    (0..judge.people().len()).flat_map(&mut line).collect()
}
