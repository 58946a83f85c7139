use serde_json::{Value, json};
use shiftline_model::{Assignment, Scenario, read_assignments};
use shiftline_timeline::{ClockStyle, Summary, Timeline, Window, standalone_svg};

const STATION: &str = include_str!("../../../tests/cases/three-shifts.json");

fn published() -> Vec<Assignment> {
    read_assignments(include_bytes!("../../../tests/stored/plan-1.json")).unwrap()
}

fn texts(svg: &str, class: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let has_class = |node: &roxmltree::Node| {
        node.attribute("class").is_some_and(|classes| classes.split(' ').any(|name| name == class))
    };
    document
        .descendants()
        .filter(has_class)
        .filter_map(|node| node.text().map(str::to_owned))
        .collect()
}

#[test]
fn each_lunch_slot_shows_how_many_go() {
    let svg = standalone_svg(&Scenario::read(STATION.as_bytes()).unwrap(), &published());
    assert_eq!(texts(&svg, "tl-break-count").join(" "), "1 2 3 4 2 2 2 1 3 3 3 3");
    assert!(
        ["10 people", "7 people", "12 people"]
            .iter()
            .all(|size| texts(&svg, "tl-strong").contains(&size.to_string()))
    );
}

#[test]
fn names_stay_text() {
    let mut file: Value = serde_json::from_str(STATION).unwrap();
    file["name"] = json!("</title><b a='\"'>&\u{1}");
    let scenario = Scenario::read(file.to_string().as_bytes()).unwrap();
    assert_eq!(
        texts(&standalone_svg(&scenario, &published()), "tl-strong")[0],
        "</title><b a='\"'>& "
    );
}

#[test]
fn crews_add_up_to_the_recount_in_every_period() {
    let scenario = Scenario::read(STATION.as_bytes()).unwrap();
    let Summary { crews, recount, .. } = Summary::new(&scenario, &published());
    for period in 0..24 {
        let present = crews.iter().filter_map(|crew| crew.presence(&scenario, period));
        let totals = present
            .fold([0; 3], |[a, b, c], p| [a + p.on_duty, b + p.on_break, c + p.handing_over]);
        assert_eq!(
            totals,
            [recount.on_duty[period], recount.on_break[period], recount.handing_over[period]]
        );
    }
}

#[test]
fn the_last_night_of_a_week_shows_again_on_its_first_day() {
    let scenario =
        Scenario::read(include_bytes!("../../../tests/cases/week-emergency.json")).unwrap();
    let days = Window::all(&scenario);
    let sunday_night =
        |day: usize| days[day].appearances(&scenario, 6 * 48 + 40, 25).collect::<Vec<_>>();
    assert_eq!(
        (days.len(), sunday_night(0), sunday_night(3), sunday_night(6)),
        (7, vec![-8], vec![], vec![40])
    );

    let summary = Summary::new(&scenario, &[]);
    let axis = Timeline::new(&scenario, &summary).draw(days[1], 900.0).axis;
    assert_eq!(
        [axis.x(48) - 1.0, axis.x(50) + 1.0, axis.x(96) + 1.0].map(|x| axis.period_at(x)),
        [None, Some(50), None]
    );
}

#[test]
fn a_twelve_hour_clock_has_no_hour_zero() {
    let time = |minutes| ClockStyle::TwelveHour.time(shiftline_model::Clock::from_minutes(minutes));
    assert_eq!([0, 30, 720, 1230].map(time), ["12am", "12:30am", "12pm", "8:30pm"]);
}

/// A week with one crew from Monday 08:00, whose rest and handover come in its last two hours.
fn one_long_shift(hours: u32) -> (Scenario, Vec<Assignment>) {
    let rest = 60 * (hours - 2);
    let file = json!({
        "version": 1, "period_minutes": 60, "demand": {"required": vec![0; 168]},
        "shifts": [{
            "name": "Long", "starts": ["08:00"], "minutes": 60 * hours, "handover_minutes": 60,
            "breaks": [{"name": "Rest", "minutes": 60, "earliest": rest, "latest": rest}],
        }],
    });
    let row = Assignment { shift: "Long".into(), start: 480, count: 1, breaks: vec![rest] };
    (Scenario::read(file.to_string().as_bytes()).unwrap(), vec![row])
}

#[test]
fn only_a_shift_of_more_than_a_day_names_its_last_day() {
    let clock = ClockStyle::TwentyFourHour;
    for (hours, label, rest, handover) in [
        (24, "08:00–08:00", "06:00", "07:00–08:00"),
        (25, "08:00–Tue 09:00", "Tue 07:00", "Tue 08:00–09:00"),
        (60, "08:00–Wed 20:00", "Wed 18:00", "Wed 19:00–20:00"),
    ] {
        let (scenario, rows) = one_long_shift(hours);
        let crew = &Summary::new(&scenario, &rows).crews[0];
        assert_eq!(crew.day_and_hours(&scenario, clock), format!("Mon {label}"));
        assert_eq!(crew.break_times(&scenario, clock), [("Rest", vec![(rest.to_owned(), 1)])]);
        assert_eq!(crew.handover_hours(&scenario, clock).unwrap(), handover);
        assert!(texts(&standalone_svg(&scenario, &rows), "tl-strong").contains(&label.to_owned()));
    }
}
