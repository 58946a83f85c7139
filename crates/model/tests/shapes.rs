//! The crews and the demand that opening hours, lengths, clock windows and the like make.

mod common;

use common::{shop, shop_file};
use serde_json::{Value, json};
use shiftline_model::file::{BreakTime, ScenarioFile};
use shiftline_model::{Booking, CrewTimes, Scenario};

/// Each crew's start and length in minutes.
fn crews(scenario: &Scenario) -> Vec<(i32, u32)> {
    let times = (0..scenario.crews().len()).map(|crew| scenario.crew_times(crew));
    times.map(|it| (it.start, it.minutes)).collect()
}

/// Each crew's start, and the first and last start of its first break, in order.
fn windows(scenario: &Scenario) -> Vec<(i32, u32, u32)> {
    let times = (0..scenario.crews().len()).map(|crew| scenario.crew_times(crew));
    let window = |it: CrewTimes| Some((it.start, it.breaks.first()?.earliest, it.breaks[0].latest));
    let mut windows: Vec<_> = times.filter_map(window).collect();
    windows.sort();
    windows
}

#[track_caller]
fn assert_warns(scenario: &Scenario, place: &str, words: &str) {
    let warning = scenario.warnings().iter().find(|it| it.place == place);
    assert!(warning.is_some_and(|it| it.message.contains(words)), "{:?}", scenario.warnings());
}

fn four_to_eight_hours() -> Value {
    json!({"from": 240, "to": 480, "every_minutes": 120})
}

#[test]
fn each_length_takes_its_own_breaks_and_is_paid_by_the_hour() {
    let lunch = json!({
        "minutes": 60, "earliest": 120, "latest": 360, "latest_before_end": 180, "over_minutes": 240, "unpaid": true,
    });
    let shift = json!({"starts": ["08:00"], "minutes": four_to_eight_hours(), "breaks": [lunch]});
    let scenario = shop(json!({"pay": {"hourly_rate": 10}}), shift);
    assert_eq!(crews(&scenario), [(0, 240), (0, 360), (0, 480)]);
    assert_eq!(windows(&scenario), [(0, 120, 180), (0, 120, 300)]);
    assert_eq!(scenario.crew_costs(None), [40.0, 50.0, 70.0]);
    let booking = scenario.booking(1, vec![120]);
    assert_eq!((booking.minutes, scenario.crew_of(&booking)), (Some(360), Some(1)));
}

#[test]
fn a_window_on_the_clock_moves_with_the_start_and_drops_one_with_no_room() {
    let lunch = json!({"minutes": 60, "earliest": "11:00", "latest": "13:00"});
    let starts = ["08:00", "09:00", "12:00", "14:00"];
    let scenario = shop(json!({}), json!({"starts": starts, "minutes": 240, "breaks": [lunch]}));
    assert_eq!(windows(&scenario), [(0, 180, 180), (60, 120, 180), (240, 0, 60)]);
    assert_warns(&scenario, "shifts[0].breaks[0].earliest", "not offered at 14:00, because");
}

#[test]
fn a_window_may_pass_midnight_or_have_one_end_on_the_clock() {
    let nights = |earliest: Value, latest: Value| {
        let breaks = json!([{"minutes": 60, "earliest": earliest, "latest": latest}]);
        windows(&shop(
            json!({"starts_at": "22:00"}),
            json!({"starts": ["22:00", "00:00"], "breaks": breaks}),
        ))
    };
    assert_eq!(nights(json!("23:00"), json!("02:00")), [(0, 60, 240), (120, 0, 120)]);
    assert_eq!(nights(json!("23:00"), json!(180)), [(0, 60, 180), (120, 0, 180)]);
    assert_eq!(nights(json!(60), json!("23:00")), [(0, 60, 60)]);
}

#[test]
fn opening_hours_hold_whole_shifts_and_leave_out_other_demand() {
    let fields = json!({
        "starts_at": "00:00", "first_date": "2026-03-06",
        "demand": {"required": vec![1; 72], "min_staff": 2},
        "opening_hours": [
            {"weekdays": ["Friday"], "from": "20:00", "to": "02:00"},
            {"weekdays": ["Saturday"], "from": "02:00", "to": "03:30"},
        ],
    });
    let scenario =
        shop(fields, json!({"starts": ["08:00", "20:00", "21:30", "22:00"], "minutes": 360}));
    assert_eq!(crews(&scenario), [(1200, 360), (1290, 360)]);
    assert_eq!(scenario.required(), [vec![0; 20], vec![2; 8], vec![0; 44]].concat());
    assert_warns(&scenario, "opening_hours", "in 64 periods");
    assert_warns(
        &scenario,
        "shifts[0].starts",
        "at 08:00 and 22:00, because it would not lie within",
    );
    assert_eq!(scenario.out_of_reach(), [0; 0]);
}

#[test]
fn shifts_that_overhang_are_paid_in_full_for_the_hours_that_they_have() {
    let fields =
        json!({"overhang": true, "pay": {"weekend_premium": 1}, "demand": {"required": [1, 1]}});
    let scenario = shop(fields, json!({"starts": ["09:00", "20:00", "22:00"], "minutes": 720}));
    assert_eq!(crews(&scenario), [(-600, 720), (60, 720)]);
    // Two hours of the first are on Sunday.
    assert_eq!(scenario.crew_costs(None), [14.0, 12.0]);
    assert_eq!(scenario.crew_name(0), "\"Day\" at 22:00 the day before");
}

#[test]
fn a_first_date_names_the_days_and_outranks_a_weekday() {
    let fields = json!({
        "first_date": "2028/02/28", "first_weekday": "Friday", "demand": {"required": vec![0; 72]},
    });
    let scenario = shop(fields, json!({}));
    assert_eq!(
        [0, 24, 48].map(|at| scenario.when(at)),
        ["Mon 28 Feb 08:00", "Tue 29 Feb 08:00", "Wed 1 Mar 08:00"]
    );
    assert_warns(&scenario, "first_weekday", "is a Monday");
}

#[test]
fn fractions_are_rounded_up_once_after_shrinkage() {
    let demand = json!({"required": [2.1, 2.2, 0.1, 0, 21, 1, 1, 1, 1, 1], "shrinkage": 0.3});
    assert_eq!(shop(json!({"demand": demand}), json!({})).required()[..5], [3, 4, 1, 0, 30]);
}

/// 10 Erlangs at 80% in 20 seconds need 14 servers; 13 give 79.56% and 14 give 88.84%, so 13.05 just do.
#[test]
fn concurrency_divides_and_rounding_once_interpolates() {
    let required = |concurrency: f64, shrinkage: f64, round_once: bool| {
        let demand = json!({
            "arrivals": vec![200; 10], "handle_seconds": 180,
            "target": {"service_level": 0.8, "within_seconds": 20},
            "concurrency": concurrency, "shrinkage": shrinkage, "round_once": round_once,
        });
        shop(json!({"demand": demand}), json!({})).required()[0]
    };
    assert_eq!([false, true].map(|once| required(1.0, 0.0, once)), [14, 14]);
    assert_eq!([false, true].map(|once| required(1.0, 0.3, once)), [20, 19]);
    assert_eq!([false, true].map(|once| required(3.0, 0.0, once)), [5, 5]);
    assert_eq!([false, true].map(|once| required(3.0, 0.25, once)), [7, 6]);
}

#[test]
fn an_ordinary_quarter_is_within_the_limits() {
    let rest = |earliest: u32, over: u32| {
        let latest = earliest + 90;
        json!({"minutes": 15, "earliest": earliest, "latest": latest, "over_minutes": over})
    };
    let fields = json!({
        "period_minutes": 15, "starts_at": "00:00", "demand": {"required": vec![5; 92 * 96]},
        "opening_hours": [{"from": "06:00", "to": "23:00"}],
    });
    let shift = json!({
        "starts": {"from": "00:00", "to": "23:45", "every_minutes": 15},
        "minutes": {"from": 240, "to": 540, "every_minutes": 30},
        "breaks": [rest(90, 0), rest(210, 300), rest(330, 420)],
    });
    assert_eq!(shop(fields, shift).crews().len(), 92 * 473);
}

#[test]
fn a_bad_value_is_named_with_its_place_and_a_fix() {
    let refusal = |fields, shift| {
        Scenario::read(shop_file(fields, shift).to_string().as_bytes()).unwrap_err().to_string()
    };
    let in_file = |fields| refusal(fields, json!({}));
    let in_shift = |shift| refusal(json!({}), shift);
    let lengths = |from: u32, to: u32, every: u32| {
        in_shift(json!({"minutes": {"from": from, "to": to, "every_minutes": every}}))
    };
    let lunch = |earliest: Value, latest: Value, before_end: u32| {
        let rule = json!({"minutes": 60, "earliest": earliest, "latest": latest, "latest_before_end": before_end});
        in_shift(json!({"minutes": four_to_eight_hours(), "breaks": [rule]}))
    };
    let chat = json!({
        "arrivals": vec![1; 10], "handle_seconds": 60, "target": {"max_occupancy": 0.8}, "concurrency": 0.5,
    });
    let every_length_and_start = json!({
        "starts": {"from": "08:00", "to": "14:00", "every_minutes": 5},
        "minutes": {"from": 240, "to": 480, "every_minutes": 5},
        "breaks": [{"minutes": 30, "earliest": "11:00", "latest": "14:00"}],
    });
    let cases = [
        (in_file(json!({"first_date": "2026-02-30"})), "first_date:", "like \"2026-03-02\""),
        (in_file(json!({"first_date": "02/03/2026"})), "first_date:", "year, month and day"),
        (in_file(json!({"opening_hours": [{"from": "8:00"}]})), "opening_hours[0].to:", "Add"),
        (
            in_file(json!({"opening_hours": [{"from": "8:00", "to": "23:59"}]})),
            "opening_hours[0].to:",
            "23:55 or 00:00",
        ),
        (in_file(json!({"demand": {"required": [1, -0.5]}})), "demand.required[1]:", "0 or more"),
        (in_file(json!({"demand": chat})), "demand.concurrency:", "from 1 to 100"),
        (in_shift(json!({"max_share": 40})), "shifts[0].max_share:", "write 0.4"),
        (in_shift(every_length_and_start), "shifts:", "Use fewer lengths"),
        (lengths(480, 240, 60), "shifts[0].minutes.to:", "Swap them"),
        (lengths(240, 480, 0), "shifts[0].minutes.every_minutes:", "Use 5"),
        (lengths(242, 480, 60), "shifts[0].minutes.from:", "240 or 245"),
        (lengths(60, 900, 5), "shifts[0].minutes.every_minutes:", "169 lengths"),
        (
            lunch(json!(240), json!(300), 0),
            "shifts[0].breaks[0].earliest: A shift of 4 h",
            "over_minutes",
        ),
        (
            lunch(json!(120), json!(180), 180),
            "shifts[0].breaks[0].latest_before_end:",
            "Use 120 or less",
        ),
        (lunch(json!("14:00"), json!("12:00"), 0), "shifts[0].breaks[0].latest:", "Swap them"),
        (
            lunch(json!("12.30"), json!("14:00"), 0),
            "shifts[0].breaks[0].earliest:",
            "such as \"12:30\"",
        ),
        (
            lunch(json!("12:31"), json!("14:00"), 0),
            "shifts[0].breaks[0].earliest:",
            "12:30 or 12:35",
        ),
    ];
    for (message, place, fix) in cases {
        assert!(message.starts_with(place) && message.contains(fix), "{message}");
    }
}

#[test]
fn a_fixed_crew_says_which_length_it_is() {
    let fixed = json!([{"start": 0, "count": 9}, {"start": 0, "minutes": 360, "count": 3}]);
    let shift =
        json!({"starts": ["08:00"], "minutes": four_to_eight_hours(), "fixed_crews": fixed});
    let scenario = shop(json!({}), shift);
    assert_eq!(
        Vec::from_iter(scenario.crews().iter().map(|it| it.max_staff)),
        [None, Some(3), None]
    );
    assert_warns(&scenario, "shifts[0].fixed_crews[0]", "several lengths");
}

#[test]
fn names_stay_with_a_length_and_with_a_start_before_the_horizon() {
    let rows = |crews: &[(i32, u32)]| -> Vec<Booking> {
        let row = |&(start, minutes): &(i32, u32)| {
            let mut row = Booking::default();
            (row.shift, row.start, row.minutes, row.count) =
                ("Day".into(), start, Some(minutes), 1);
            row
        };
        crews.iter().map(row).collect()
    };
    let mut file = shop(json!({}), json!({})).file().clone();
    file.set_names_in(
        ["A", "B", "C"].map(String::from).to_vec(),
        &rows(&[(-60, 240), (0, 240), (0, 480)]),
    );
    let (file, _) = ScenarioFile::read(file.to_json().as_bytes()).unwrap();
    assert_eq!(file.names_in(&rows(&[(0, 480), (0, 240), (-60, 240)])), ["C", "B", "A"]);
}

#[test]
fn a_program_that_sets_only_a_released_field_is_obeyed() {
    let stored = include_bytes!("../../../tests/stored/scenario-1-chat.json");
    let (mut file, _) = ScenarioFile::read(stored).unwrap();
    file.shifts[0].breaks[0].earliest = 120;
    file.shifts[0].fixed_crews[0].start = 30;
    file.adjusted_plan.as_mut().unwrap()[0].count = 5;
    file.demand.set_people(Some(vec![1.5, 2.5]));
    file.demand.required.as_mut().unwrap()[1] = 7;
    let (file, _) = ScenarioFile::read(file.to_json().as_bytes()).unwrap();
    assert_eq!(file.shifts[0].breaks[0].opens(), BreakTime::After(120));
    assert_eq!(
        (file.shifts[0].fixed_crews[0].begins(), file.adjusted().unwrap()[0].count),
        (30, 5)
    );
    assert_eq!(file.demand.people(), Some(vec![1.5, 7.0]));
}

#[test]
fn a_shift_of_the_rota_before_takes_the_breaks_of_its_length() {
    let breaks = json!([
        {"minutes": 30, "earliest": 60, "latest": 90, "over_minutes": 360, "unpaid": true},
        {"minutes": 60, "earliest": 120, "latest": 180, "off_site": true},
    ]);
    let row = json!({"person": "Ana", "shift": "Day", "start": 0, "minutes": 360, "count": 1, "breaks": [120]});
    let fields = json!({"team": [{"name": "Ana"}], "previous": {"days": 1, "assignments": [row]}});
    let scenario = shop(fields, json!({"minutes": four_to_eight_hours(), "breaks": breaks}));
    let past = &scenario.team().unwrap().people[0].before[0];
    assert_eq!((past.paid, &past.breaks[..]), (300, &[(-1320..-1260, true)][..]));
}
