mod common;

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use serde_json::json;
use shiftline_model::file::{HandleSeconds, ScenarioFile};
use shiftline_model::{Assignment, Clock, Scenario, Weekday};
use shiftline_sheets::{Date, ExportOptions, Format, Table, export};

const AWKWARD: &str = "=1+1, \"Zoë\"; a\\b\nsecond line that is long enough \
    to be folded in a calendar ééééééééééééééééééé";

fn scenario(value: &serde_json::Value) -> Scenario {
    Scenario::read(value.to_string().as_bytes()).unwrap()
}

fn night() -> (Scenario, Vec<Assignment>) {
    let scenario = scenario(&json!({
        "version": 1, "period_minutes": 60, "starts_at": "22:00", "people": [AWKWARD, "", "@home"],
        "demand": {"required": [3, 1, 2, 0]},
        "shifts": [{"name": "-Night", "starts": ["22:00"], "minutes": 240, "handover_minutes": 60, "cost": 1.5,
                    "breaks": [{"name": "Tea", "minutes": 60, "earliest": 60, "latest": 120}]}]
    }));
    let row = |count, at| Assignment { shift: "-Night".into(), start: 0, count, breaks: vec![at] };
    (scenario, vec![row(2, 60), row(1, 120)])
}

fn options(format: Format, table: Option<Table>, date: Option<Date>) -> ExportOptions {
    let mut options = ExportOptions::new(format);
    (options.table, options.date) = (table, date);
    options
}

fn night_as(format: Format, table: Option<Table>) -> Vec<u8> {
    let (scenario, assignments) = night();
    export(&scenario, &assignments, &options(format, table, Date::new(2026, 12, 31))).unwrap()
}

#[test]
fn the_workbook_has_real_times_and_numbers_and_no_formula() {
    let mut workbook = Xlsx::new(Cursor::new(night_as(Format::Workbook, None))).unwrap();
    assert_eq!(workbook.sheet_names(), ["Summary", "Crews", "Break sheet", "Cover"]);
    let people = workbook.worksheet_range("Break sheet").unwrap();
    assert_eq!(
        [1, 2, 3].map(|row| people[(row, 0)].clone()),
        [AWKWARD, "Person 2", "@home"].map(|name| Data::String(name.into()))
    );
    assert!(workbook.worksheet_formula("Break sheet").unwrap().used_cells().next().is_none());
    let moment = |column| match people[(1, column)] {
        Data::DateTime(moment) => moment.to_ymd_hms_milli(),
        ref other => panic!("{other:?}"),
    };
    assert_eq!((moment(2), moment(3).3, moment(6).3), ((2026, 12, 31, 0, 0, 0, 0), 22, 23));
    let crews = workbook.worksheet_range("Crews").unwrap();
    assert_eq!(crews[1][4..], [3.0, 1.5, 4.5].map(Data::Float));
}

#[test]
fn a_shift_of_more_than_a_day_names_its_last_day() {
    let scenario = scenario(&json!({
        "version": 1, "period_minutes": 1440, "demand": {"required": [0, 1, 1, 1, 0, 0, 0]},
        "shifts": [{"name": "Tour", "starts": ["00:00"], "minutes": 4320}]
    }));
    let plan = [Assignment { shift: "Tour".into(), start: 1440, count: 1, breaks: vec![] }];
    for table in [Table::Crews, Table::Breaks] {
        let csv = export(&scenario, &plan, &options(Format::Csv, Some(table), None)).unwrap();
        let csv = String::from_utf8(csv).unwrap();
        let last_cells: Vec<_> = csv.lines().filter_map(|line| line.rsplit(',').next()).collect();
        assert_eq!(last_cells, ["Ends on", "Fri (day 5)"], "{csv}");
    }
}

#[test]
fn csv_keeps_names_as_text() {
    let bytes = night_as(Format::Csv, None);
    assert!(bytes.starts_with("\u{feff}Person,".as_bytes()) && bytes.ends_with(b"\r\n"));
    let rows: Vec<_> = csv::Reader::from_reader(&bytes[..]).records().map(Result::unwrap).collect();
    assert_eq!(rows[0][0], format!("'{AWKWARD}"));
    assert_eq!(
        rows[2],
        vec!["'@home", "'-Night", "2026-12-31", "22:00", "02:00", "Tea", "00:00", "01:00", "01:00"]
    );
}

/// A CSV table of a plan in which the scenario, the person, the shift type and the break all have this name.
fn csv_with_name(name: &str, table: Table, semicolons: bool) -> String {
    let scenario = scenario(&json!({
        "version": 1, "name": name, "period_minutes": 60, "people": [name], "demand": {"required": [1, 0, 1]},
        "shifts": [{"name": name, "starts": ["00:00"], "minutes": 180,
                    "breaks": [{"name": name, "minutes": 60, "earliest": 60, "latest": 60}]}]
    }));
    let shift = scenario.shift_types()[0].name.clone();
    let mut options = options(Format::Csv, Some(table), None);
    options.semicolons = semicolons;
    let plan = [Assignment { shift, start: 0, count: 1, breaks: vec![60] }];
    String::from_utf8(export(&scenario, &plan, &options).unwrap()).unwrap()
}

#[test]
fn no_cell_is_a_formula_whatever_the_reader_splits_at() {
    let separators = [',', ';', '\t', '|', ' ', '\n', '\r'];
    let pieces =
        [",", ";", "\t", "|", " ", "\n", "\r", "\"", "\0", "=1", "+1", "-1", "@A", "＝1", "Ann"];
    let mut random = fastrand::Rng::with_seed(1);
    let made_up =
        (0..300).map(|_| (0..6).map(|_| random.choice(pieces).unwrap()).collect::<String>() + "x");
    for name in made_up.chain(["Ann;=1+1;".into(), "Ann,\"=1+1\",".into()]) {
        for (&table, semicolons) in
            Table::ALL.iter().flat_map(|table| [(table, false), (table, true)])
        {
            let text = csv_with_name(&name, table, semicolons);
            let formula = text.split(separators).find(|cell| {
                cell.trim_start_matches(['"', '\0']).starts_with(['=', '+', '-', '@', '＝'])
            });
            assert_eq!(formula, None, "{name:?} in {text:?}");
        }
    }
}

#[test]
fn only_a_sign_that_could_start_a_cell_gets_an_apostrophe() {
    let written = |name| {
        let text = csv_with_name(name, Table::Breaks, false);
        csv::Reader::from_reader(text.as_bytes()).records().next().unwrap().unwrap()[0].to_owned()
    };
    for name in [
        "Mary-Jane O'Neill",
        "Early - late",
        "Tills + floor",
        "ann@example.org",
        "Smith, Ann",
        "9-5",
    ] {
        assert_eq!(written(name), name);
    }
    assert_eq!(["Ann;=1+1;", "Ann; = 1", "- 1"].map(written), ["Ann;'=1+1;", "Ann; '= 1", "'- 1"]);
}

#[test]
fn the_cover_is_the_recount() {
    let text = String::from_utf8(night_as(Format::Csv, Some(Table::Cover))).unwrap();
    let last: Vec<&str> = text.lines().skip(3).collect();
    assert_eq!(last, ["2027-01-01,00:00,01:00,2,2,1,0,0,0", "2027-01-01,01:00,02:00,0,0,0,3,0,0"]);
}

#[test]
fn the_calendar_has_an_event_for_each_person() {
    let bytes = night_as(Format::Calendar, None);
    let calendar = ical::IcalParser::new(&bytes[..]).next().unwrap().unwrap();
    let value = |event: usize, name: &str| {
        let properties = &calendar.events[event].properties;
        properties.iter().find(|property| property.name == name).unwrap().value.clone().unwrap()
    };
    assert_eq!(calendar.events.len(), 3);
    assert_eq!([value(0, "DTSTART"), value(0, "DTEND")], ["20261231T220000", "20270101T020000"]);
    assert!(value(0, "SUMMARY").starts_with(r#"=1+1\, "Zoë"\; a\\b\nsecond"#));
    assert_eq!(value(2, "DESCRIPTION"), r"Tea: 00:00 to 01:00\nHandover: 01:00 to 02:00");
    assert_ne!(value(0, "UID"), value(1, "UID"));
}

#[test]
fn a_broken_plan_or_a_missing_or_wrong_date_is_refused() {
    let (scenario, assignments) = night();
    let refusal = |scenario, assignments, format, date| {
        export(scenario, assignments, &options(format, None, date)).unwrap_err().message
    };
    assert!(refusal(&scenario, &assignments[..1], Format::Csv, None).contains("22:00 is 1 short"));
    assert!(refusal(&scenario, &assignments, Format::Calendar, None).contains("needs the date"));
    let mut file = scenario.file().clone();
    file.demand.required = Some(vec![0; 48]);
    let two_days = Scenario::new(file).unwrap();
    assert!(
        refusal(&two_days, &[], Format::Csv, Date::new(2026, 3, 3)).contains("starts on a Monday")
    );
}

fn any_scenario(random: &mut fastrand::Rng) -> Scenario {
    let period = *random.choice(&[5, 15, 20, 30, 45, 60, 240, 720, 1440]).unwrap();
    let most = (28 * 1440 / period).min(200);
    let periods = *random.choice(&[1, 2, 1440 / period, most, most / 3]).unwrap();
    let mut list = |least, most, scale: f64| {
        (0..periods).map(|_| f64::from(random.u32(least..most)) / scale).collect::<Vec<_>>()
    };
    let demands = [
        json!({"required": list(0, 3, 1.0)}),
        json!({"required": list(0, 3000, 1.0), "shrinkage": 0.3, "min_staff": 2}),
        json!({"arrivals": list(0, 3, 8.0), "handle_seconds": 4, "target": {"max_occupancy": 0.9}}),
        json!({
            "arrivals": list(0, 2_000_000, 1000.0), "handle_seconds": list(1000, 9_000_000, 1000.0),
            "target": {"max_occupancy": 0.9}
        }),
    ];
    let starts_at = Clock::from_minutes(random.u32(..1440) * random.u32(..2));
    scenario(&json!({
        "version": 1, "period_minutes": period, "starts_at": starts_at, "allow_shortage": true,
        "first_weekday": Weekday::default().after(random.u32(..7)), "demand": random.choice(demands),
        "shifts": [{"name": "One", "starts": [starts_at], "minutes": period}]
    }))
}

#[test]
fn the_exported_cover_imports_as_the_same_demand() {
    for seed in 0..150 {
        let mut random = fastrand::Rng::with_seed(seed);
        let original = any_scenario(&mut random);
        let week = (1..=7).filter_map(|day| Date::new(2026, 3, day));
        let date =
            week.filter(|_| seed % 3 == 0).find(|date| date.weekday() == original.weekday(0));
        let mut options = options(
            if seed % 4 == 0 { Format::Workbook } else { Format::Csv },
            Some(Table::Cover),
            date,
        );
        options.semicolons = random.bool();
        let demand = common::demand(&export(&original, &[], &options).unwrap(), "");
        let mut file = original.file().clone();
        (file.period_minutes, file.starts_at, file.demand.arrivals, file.demand.required) =
            Default::default();
        demand.apply(&mut file);
        let again = Scenario::new(file).unwrap();
        let grid = |scenario: &Scenario| {
            (scenario.period_minutes(), scenario.clock(0), scenario.weekday(0))
        };
        assert_eq!(
            (grid(&again), again.required(), again.arrivals()),
            (grid(&original), original.required(), original.arrivals()),
            "seed {seed}"
        );
    }
}

#[test]
fn imported_customers_get_a_handle_time_and_a_target_and_staff_lose_them() {
    let mut file: ScenarioFile = night().0.file().clone();
    file.adjusted_plan = Some(night().1);
    let notes = common::demand(b"Time,Calls\n22:00,4\n23:00,5\n00:00,5\n01:00,0", "")
        .apply(&mut file)
        .join(" ");
    assert!(
        notes.contains("180 seconds") && notes.contains("80%") && notes.contains("by hand"),
        "{notes}"
    );
    assert_eq!(
        (&file.demand.handle_seconds, &file.adjusted_plan),
        (&Some(HandleSeconds::Constant(180.0)), &None)
    );
    assert_eq!(Scenario::new(file.clone()).unwrap().required(), [1, 2, 2, 0]);
    common::demand(b"Time,Staff\n22:00,4\n23:00,5\n00:00,5\n01:00,0", "").apply(&mut file);
    let staffed = Scenario::new(file).unwrap();
    assert_eq!((staffed.required(), staffed.warnings()), (&[4, 5, 5, 0][..], &[][..]));
}
