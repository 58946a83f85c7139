//! Arithmetic on times in seconds and on numbered days.

use std::collections::BTreeSet;

pub const MINUTE: i32 = 60;
pub const HOUR: i32 = 3600;
pub const DAY: i32 = 86_400;

/// The different days among millions, most of which a small table of those seen turns away.
pub fn distinct(days: impl Iterator<Item = i32>) -> BTreeSet<i32> {
    let mut seen = [None; 4096];
    days.filter(|&day| seen[day as usize % 4096].replace(day) != Some(day)).collect()
}

pub fn gcd(a: i32, b: i32) -> i32 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

pub fn clock(seconds: i32) -> shiftline_model::Clock {
    shiftline_model::Clock::from_minutes((seconds.rem_euclid(DAY) / MINUTE) as u32)
}
