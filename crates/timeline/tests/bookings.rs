//! Pictures of what only a booking can say.

use serde_json::{Value, json};
use shiftline_model::{Booking, Scenario};
use shiftline_timeline::{ClockStyle, Summary, Timeline, Window, bookings_svg};

fn plan(scenario: Value, rows: Value) -> (Scenario, Vec<Booking>) {
    (
        Scenario::read(scenario.to_string().as_bytes()).unwrap(),
        serde_json::from_value(rows).unwrap(),
    )
}

/// From when to when each bar is drawn in the first window, in minutes.
fn bars(scenario: &Scenario, rows: &[Booking]) -> Vec<[i32; 2]> {
    let summary = Summary::of_bookings(scenario, rows);
    assert_eq!(summary.recount.faults, []);
    let picture = Timeline::new(scenario, &summary).draw(Window::all(scenario)[0], 2000.0);
    let minute = |x: f64| {
        let periods = (x - picture.axis.x(0)) / picture.axis.period_width();
        (periods * f64::from(scenario.period_minutes())).round() as i32
    };
    let svg = format!("<svg>{}</svg>", picture.content);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let bars = document.descendants().filter_map(|node| {
        let number = |name| node.attribute(name)?.parse::<f64>().ok();
        // The legend has bars too.
        let is_bar =
            node.attribute("class")?.starts_with("tl-bar") && number("y")? < picture.plot.end;
        is_bar.then_some([minute(number("x")?), minute(number("x")? + number("width")?)])
    });
    bars.collect()
}

#[test]
fn bars_lie_on_their_minutes_and_do_not_come_round_a_horizon_that_does_not_repeat() {
    let (scenario, rows) = plan(
        json!({
            "version": 1, "period_minutes": 60, "starts_at": "08:00", "overhang": true, "first_date": "2026-03-02",
            "demand": {"required": [1, 1, 1, 1]},
            "shifts": [{"name": "Flex", "starts": ["07:15", "09:45"],
                        "minutes": {"from": 120, "to": 180, "every_minutes": 60}}]
        }),
        json!([
            {"shift": "Flex", "start": -45, "minutes": 120, "count": 1, "breaks": []},
            {"shift": "Flex", "start": -45, "minutes": 180, "count": 1, "breaks": []},
            {"shift": "Flex", "start": 105, "minutes": 180, "count": 1, "breaks": []}
        ]),
    );
    assert_eq!(bars(&scenario, &rows), [[0, 75], [0, 135], [105, 240]]);
    let summary = Summary::of_bookings(&scenario, &rows);
    let hours = summary.crews[1].day_and_hours(&scenario, ClockStyle::TwentyFourHour);
    assert_eq!(hours, "Mon 2 Mar 07:15–10:15");
    assert!(bookings_svg(&scenario, &rows).contains(">Mon 2 Mar<"));
    for period in 0..4 {
        let on_duty: u64 =
            summary.present(&scenario, period).iter().map(|(_, it)| it.on_duty).sum();
        assert_eq!(on_duty, summary.recount.on_duty[period], "{period}");
    }
}

#[test]
fn a_split_shift_is_drawn_in_two_pieces_unless_its_people_leave_at_different_times() {
    let scenario = json!({
        "version": 1, "period_minutes": 60, "starts_at": "11:00", "demand": {"required": [1, 0, 0, 0, 0, 1]},
        "shifts": [{"name": "Split", "starts": ["11:00"], "minutes": 360,
                    "breaks": [{"name": "Gap", "minutes": 120, "earliest": 60, "latest": 120, "off_site": true}]}]
    });
    let row = |gap: u32| json!({"shift": "Split", "start": 0, "count": 1, "breaks": [gap]});
    let (scenario, rows) = plan(scenario, json!([row(60), row(120)]));
    assert_eq!(bars(&scenario, &rows[..1]), [[0, 60], [180, 360]]);
    let summary = Summary::of_bookings(&scenario, &rows[..1]);
    let times = summary.crews[0].break_times(&scenario, ClockStyle::TwentyFourHour);
    assert_eq!(times, [("Gap", vec![("12:00–14:00 off site".to_owned(), 1)])]);
    let presence = summary.crews[0].presence(&scenario, 1).unwrap();
    assert_eq!((presence.away, presence.on_break, presence.on_duty), (1, 0, 0));
    let staggered = bookings_svg(&scenario, &rows);
    assert_eq!(staggered.matches(r#"class="tl-away""#).count(), 2);
    assert!(!staggered.contains(r#"class="tl-break""#));
}

#[test]
fn days_are_cut_to_the_longest_opening_hours_and_a_shorter_day_shows_when_it_is_closed() {
    let (scenario, _) = plan(
        json!({
            "version": 1, "period_minutes": 60, "demand": {"required": vec![0; 48]},
            "opening_hours": [{"weekdays": ["Mon"], "from": "08:00", "to": "18:00"},
                              {"weekdays": ["Tue"], "from": "10:30", "to": "16:00"}],
            "shifts": [{"name": "Day", "starts": ["11:00"], "minutes": 240}]
        }),
        json!([]),
    );
    let (windows, summary) = (Window::all(&scenario), Summary::of_bookings(&scenario, &[]));
    assert_eq!(windows.iter().map(|it| it.periods()).collect::<Vec<_>>(), [8..18, 32..42]);
    let is_shaded = |day: usize| {
        Timeline::new(&scenario, &summary).draw(windows[day], 900.0).content.contains("tl-closed")
    };
    assert_eq!([0, 1].map(is_shaded), [false, true]);
}

#[test]
fn demand_by_shift_is_short_in_shifts_and_makes_nobody_spare() {
    let (scenario, rows) = plan(
        json!({
            "version": 1, "period_minutes": 60, "demand": {"by_shift": {"Day": [3]}},
            "shifts": [{"name": "Day", "starts": ["08:00"], "minutes": 480}]
        }),
        json!([{"shift": "Day", "start": 480, "count": 1, "breaks": []}]),
    );
    let svg = bookings_svg(&scenario, &rows);
    assert!(svg.contains("2 shifts short") && !svg.contains(r#"class="tl-spare""#));
}

/// A day on which one person is needed from 10:00 to 14:00, and these people work from 09:30 to 15:30.
fn midday(people: &[String]) -> (Scenario, Vec<Booking>) {
    let required: Vec<u32> = (0..24).map(|hour| (10..14).contains(&hour).into()).collect();
    let row =
        |name| json!({"person": name, "shift": "Day", "start": 570, "count": 1, "breaks": []});
    plan(
        json!({
            "version": 1, "period_minutes": 60, "demand": {"required": required},
            "shifts": [{"name": "Day", "starts": ["09:30"], "minutes": 360}]
        }),
        people.iter().map(row).collect(),
    )
}

#[test]
fn the_picture_is_cropped_to_whole_shifts_and_not_at_all_without_a_plan() {
    let (scenario, rows) = midday(&["Ana".into()]);
    let shown = |rows| {
        let summary = Summary::of_bookings(&scenario, rows);
        Window::all(&scenario)[0].cropped(&scenario, &summary).periods()
    };
    assert_eq!((shown(&rows), shown(&[])), (9..16, 0..24));
}

#[test]
fn each_person_has_a_bar_with_their_name_unless_they_are_too_many() {
    let picture = |people: usize| {
        let (scenario, rows) = midday(&(0..people).map(|n| format!("<{n}>")).collect::<Vec<_>>());
        bookings_svg(&scenario, &rows)
    };
    assert!((0..100).all(|n| picture(100).contains(&format!(">&lt;{n}&gt;<"))));
    assert!(picture(101).contains("101 people") && !picture(101).contains("&lt;"));
}
