//! A plan as text, where the scenario has dates, lengths, times off the grid, or demand by shift.

mod common;

use serde_json::json;

use common::printed;

#[test]
fn a_plan_shows_its_dates_lengths_and_times_off_the_grid() {
    let file = json!({
        "version": 1, "period_minutes": 240, "starts_at": "08:00", "first_date": "2026-03-09", "overhang": true,
        "allow_shortage": true, "demand": {"required": [1, 1, 0]},
        "shifts": [{
            "name": "Shop", "starts": ["07:45"], "minutes": {"from": 255, "to": 735, "every_minutes": 240},
            "breaks": [{"name": "Tea", "minutes": 10, "earliest": "07:50", "latest": "07:50"}],
        }],
    });
    let text = printed("solve - --time-limit 600", file.to_string());
    assert!(text.contains("Mon 9 Mar 07:45–16:00  Shop: 1 person\n  Tea: 1 at 07:50\n"), "{text}");
    assert!(text.contains("\nMon 9 Mar 12:00         1        1 "), "{text}");
}

#[test]
fn demand_by_shift_is_shown_by_shift() {
    let file = json!({
        "version": 1, "period_minutes": 60, "allow_shortage": true, "demand": {"by_shift": {"Day": [3, 1]}},
        "shifts": [{"name": "Day", "starts": ["08:00"], "minutes": 480, "max_staff": 2}],
    });
    let text = printed("solve - --time-limit 600", file.to_string());
    let table = "Shift         Required  Planned\n\
                 \"Day\" on Mon         3        2  1 short\n\
                 \"Day\" on Tue         1        1\n";
    assert!(text.ends_with(table), "{text}");
}
