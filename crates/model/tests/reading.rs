//! Files as people save them, and the messages for those that are wrong.

use serde_json::{Value, json};
use shiftline_model::file::ScenarioFile;
use shiftline_model::{MAX_SCENARIO_BYTES, Scenario};

const STATION: &str = include_str!("../../../tests/cases/three-shifts.json");
const EVERY_FIELD: &str = include_str!("../../../tests/stored/scenario-1.json");
const DESKS: &str = include_str!("../../../tests/stored/scenario-1-desks.json");
const SHAPES: &str = include_str!("../../../tests/stored/scenario-1-chat.json");
const CURRENCY: &str = include_str!("../../../tests/stored/scenario-1-currency.json");
const FRACTIONS: &str = include_str!("../../../tests/shapes/fractions.json");

/// The filling station with values put at JSON pointers.
fn station_with(changes: &[(&str, Value)]) -> Result<Scenario, String> {
    let mut file: Value = serde_json::from_str(STATION).unwrap();
    for (pointer, value) in changes {
        let (parent, key) = pointer.rsplit_once('/').unwrap();
        match file.pointer_mut(parent).unwrap() {
            Value::Array(items) => items[key.parse::<usize>().unwrap()] = value.clone(),
            fields => fields[key] = value.clone(),
        }
    }
    Scenario::read(file.to_string().as_bytes()).map_err(|problems| problems.to_string())
}

#[test]
fn the_filling_station_needs_the_published_staff() {
    let published = [9, 9, 8, 8, 7, 6, 5, 4, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 9, 9, 9, 9, 9, 9];
    assert_eq!(station_with(&[]).unwrap().required(), published);
}

#[test]
fn a_version_1_file_is_read_and_written_whole() {
    let as_floats =
        |text: &str| text.replace(".0,", ",").replace(".0\n", "\n").parse::<Value>().unwrap();
    for text in [EVERY_FIELD, DESKS, SHAPES, CURRENCY, FRACTIONS] {
        let scenario = Scenario::read(text.as_bytes()).unwrap();
        assert_eq!(as_floats(&scenario.file().to_json()), as_floats(text));
    }
}

#[test]
fn a_least_total_must_be_within_the_most() {
    for (least, words) in [(7, "above the most over all crews, 6"), (100_001, "past the limit")] {
        let text = DESKS.replace("\"min_total\": 3", &format!("\"min_total\": {least}"));
        let message = Scenario::read(text.as_bytes()).unwrap_err().to_string();
        assert!(message.contains("shifts[0].min_total") && message.contains(words), "{message}");
    }
}

#[test]
fn every_usual_encoding_reads_the_same() {
    let clean = ScenarioFile::read(EVERY_FIELD.as_bytes()).unwrap();
    for text in [EVERY_FIELD.to_owned(), format!("\u{feff}{}", EVERY_FIELD.replace('\n', "\r\n"))] {
        let encodings: [Vec<u8>; 4] = [
            text.bytes().collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        ];
        for bytes in encodings {
            assert_eq!(ScenarioFile::read(&bytes).unwrap(), clean);
        }
    }
    let western: Vec<u8> = EVERY_FIELD.chars().map(|c| c as u8).collect();
    let (file, warnings) = ScenarioFile::read(&western).unwrap();
    assert_eq!((file, warnings[0].place.as_str()), (clean.0, "line 3"));
}

#[test]
fn a_file_that_its_encoding_breaks_says_so() {
    let shift_jis = b"{\"name\": \"\x95\x5c\x83\x4a\"}";
    assert!(ScenarioFile::read(shift_jis).unwrap_err().to_string().contains("not UTF-8"));
}

#[test]
fn other_spellings_read_the_same() {
    let typed = station_with(&[
        ("/shifts/0/starts", json!(["12am", "8:00", "4 PM"])),
        ("/shifts/0/minutes", json!("540")),
        ("/period_minutes", json!(60.0)),
        ("/demand/target/max_delay_probability", json!("10%")),
        ("/limits", Value::Null),
    ]);
    assert_eq!(typed, station_with(&[]));
}

#[test]
fn a_mistake_is_named_with_its_place_its_value_and_a_fix() {
    let second_lunch = json!({"minutes": 60, "earliest": 60, "latest": 120});
    let lunch = json!({"minutes": 60, "earliest": 120, "latest": 300});
    let cases = [
        ("/version", json!(2), ["version:", "2 is not", "newer Shiftline"]),
        ("/perod_minutes", json!(5), ["perod_minutes:", "not a field", "\"period_minutes\"?"]),
        ("/period_minutes", json!(7), ["period_minutes:", "7 minutes", "Use 15"]),
        ("/period_minutes", Value::Null, ["period_minutes:", "missing", "Add"]),
        ("/starts_at", json!("25:00"), ["starts_at:", "\"25:00\"", "like \"08:30\""]),
        ("/demand/required", json!([1]), ["demand:", "Both", "Keep one"]),
        ("/demand/arrivals", json!([]), ["demand.arrivals:", "empty", "Give one number"]),
        (
            "/demand/arrivals",
            json!(vec![1; 2209]),
            ["demand.arrivals:", "2,209 periods", "at most 2,208"],
        ),
        ("/demand/arrivals/3", json!(-1), ["demand.arrivals[3]:", "-1", "0 or more"]),
        ("/demand/arrivals/3", json!(1e300), ["demand.arrivals[3]:", "100,000", "Check the units"]),
        (
            "/demand/handle_seconds",
            json!([30, 30]),
            ["demand.handle_seconds:", "2 handle times", "each period"],
        ),
        (
            "/demand/patience_seconds",
            json!(0),
            ["demand.patience_seconds:", "0 seconds", "at least"],
        ),
        ("/demand/shrinkage", json!(30), ["demand.shrinkage:", "30 means", "write 0.3"]),
        ("/demand/target", json!({}), ["demand.target:", "no service target", "Add one"]),
        (
            "/demand/target/service_level",
            json!(0.8),
            ["demand.target.within_seconds:", "no time", "such as 20"],
        ),
        ("/shifts/0/starts/1", json!("8:32"), ["shifts[0].starts[1]:", "08:32", "08:30 or 08:35"]),
        ("/shifts/0/minutes", json!(502), ["shifts[0].minutes:", "502 minutes", "500 or 505"]),
        ("/shifts/0/minutes", json!(1500), ["shifts[0].minutes:", "1500 minutes", "at most 1440"]),
        ("/shifts/0/cost", json!(-1), ["shifts[0].cost:", "-1", "0 or more"]),
        (
            "/shifts/0/breaks/0/latest",
            json!(480),
            ["shifts[0].breaks[0].latest:", "480 minutes in runs into the handover", "at most 420"],
        ),
        (
            "/shifts/0/breaks",
            json!([lunch, second_lunch]),
            ["shifts[0].breaks[1].latest:", "by 120", "Allow 180"],
        ),
        (
            "/shifts/0/breaks",
            json!(vec![lunch; 9]),
            ["shifts[0].breaks:", "9 breaks", "remove some"],
        ),
    ];
    for (pointer, value, [place, found, fix]) in cases {
        let message = station_with(&[(pointer, value)]).unwrap_err();
        assert!(
            message.starts_with(place) && message.contains(found) && message.contains(fix),
            "{message}"
        );
    }
}

#[test]
fn text_that_is_not_json_is_named_by_line_and_column() {
    let refusal = |text: &str| Scenario::read(text.as_bytes()).unwrap_err().to_string();
    assert!(refusal("{\n \"version\": 1,\n}").starts_with("line 3, column 1"));
    assert!(refusal("```json\n{}\n```").contains("Remove the lines of backticks"));
    for number in ["NaN", "Infinity", "-Infinity"] {
        assert!(refusal(&format!("[1, {number}]")).contains("no NaN or Infinity"), "{number}");
    }
    assert!(refusal("{“version”: 1}").contains("straight double quotes"));
    assert!(
        refusal(&STATION.replace("\"cost\": 1", "\"cost\": 1, \"cost\": 2"))
            .contains("given twice (1; 2)")
    );
    assert!(refusal(&"[".repeat(100_000)).contains("not JSON"));
    assert!(refusal(&" ".repeat(MAX_SCENARIO_BYTES + 1)).contains("limit of 5 MB"));
}

#[test]
fn too_many_break_starts_are_refused() {
    let message = station_with(&[
        ("/period_minutes", json!(5)),
        ("/demand", json!({"required": vec![1; 8064]})),
        ("/shifts/0/starts", json!({"from": "00:00", "to": "23:59", "every_minutes": 5})),
        ("/shifts/0/breaks/0/earliest", json!(0)),
        ("/shifts/0/breaks/0/latest", json!(420)),
    ]);
    assert!(message.unwrap_err().contains("685,440 pairs"));
}

#[test]
fn a_shift_type_with_no_start_left_is_only_a_warning() {
    let scenario = station_with(&[("/shifts/0/days", json!([3]))]).unwrap();
    assert_eq!(
        (scenario.crews().len(), scenario.warnings()[0].place.as_str()),
        (0, "shifts[0].starts")
    );
}

#[test]
fn shrinkage_rounds_up_exactly_and_the_floor_comes_last() {
    let demand = json!({"required": ([21, 22, 0].repeat(8)), "shrinkage": 0.3, "min_staff": 2});
    let scenario = station_with(&[("/demand", demand)]).unwrap();
    assert_eq!(scenario.required()[..3], [30, 32, 2]);
    assert_eq!([29, 30].map(|on_duty| scenario.serving(on_duty)), [20, 21]);
}

#[test]
fn pay_adds_premiums_by_the_minute_and_takes_off_unpaid_breaks() {
    let costs = |changes: &[(&str, Value)]| {
        let hourly = [
            ("/shifts/0/cost", Value::Null),
            ("/pay", json!({"hourly_rate": 10, "night_premium": 0.5, "weekend_premium": 1})),
        ];
        let scenario = station_with(&[&hourly, changes].concat()).unwrap();
        scenario.crews().iter().map(|crew| crew.cost).collect::<Vec<_>>()
    };
    assert_eq!(costs(&[]), [120.0, 90.0, 105.0]);
    assert_eq!(costs(&[("/first_weekday", json!("Friday"))]), [120.0, 90.0, 115.0]);
    assert_eq!(costs(&[("/shifts/0/breaks/0/unpaid", json!(true))]), [106.67, 80.0, 93.33]);
    assert_eq!(costs(&[("/shifts/0/hourly_rate", json!(20))])[1], 180.0);
    assert_eq!(costs(&[("/shifts/0/cost", json!(7))]), [7.0; 3]);
}

fn leaves(value: &Value, pointer: String, found: &mut Vec<String>) {
    match value {
        Value::Object(fields) => {
            fields.iter().for_each(|(key, value)| leaves(value, format!("{pointer}/{key}"), found))
        }
        Value::Array(items) => items
            .iter()
            .take(2)
            .enumerate()
            .for_each(|(index, value)| leaves(value, format!("{pointer}/{index}"), found)),
        _ => {}
    }
    found.push(pointer);
}

#[test]
fn no_value_in_any_place_panics() {
    [EVERY_FIELD, SHAPES].map(|text| text.parse().unwrap()).into_iter().for_each(with_odd_values);
}

fn with_odd_values(whole: Value) {
    let mut pointers = Vec::new();
    leaves(&whole, String::new(), &mut pointers);
    let odd = json!([
        0,
        -0.0,
        1,
        5,
        60,
        1440,
        -1,
        -1e9,
        0.5,
        1e-320,
        1e9,
        999_999_960,
        1e308,
        "",
        "é:é",
        "23:59",
        "00:05",
        "9999-12-31",
        [],
        {},
        null,
        true
    ]);
    let odd = odd.as_array().unwrap();
    let mut random = fastrand::Rng::with_seed(2);
    let mut accepted = 0;
    for _ in 0..3000 {
        let mut file = whole.clone();
        for _ in 0..random.usize(1..4) {
            if let Some(value) = file.pointer_mut(random.choice(&pointers).unwrap()) {
                *value = random.choice(odd).unwrap().clone();
            }
        }
        match Scenario::read(file.to_string().as_bytes()) {
            Ok(scenario) => {
                let rows = scenario.file().adjusted().unwrap_or_default();
                assert!(
                    shiftline_model::recount_bookings(&scenario, &rows).cost.is_finite(),
                    "{file}"
                );
                accepted += 1;
            }
            Err(problems) => assert!(problems.to_string().ends_with(['.', '?']), "{problems}"),
        }
    }
    assert!(accepted > 100, "{accepted}");
}
