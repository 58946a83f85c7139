//! What spreadsheets make of midnight: a date with no time, or times that run on past 24:00.

use super::days::NO_DAY;
use super::record::Record;
use crate::import::cell::Moment;

const HOUR: i32 = 3600;
const DAY: i32 = 86_400;

/// The rows that read as 00:00 but have no time, in rising order.
pub fn timeless_rows(dates_alone: Vec<u32>, records: &[Record], is_log: bool) -> Vec<u32> {
    // Databases write 00:00:00 for no time. It shows in a log that has nothing else near midnight.
    let is_near = |record: &Record| record.at != 0 && !(HOUR..DAY - HOUR).contains(&record.at);
    if is_log && !records.iter().any(is_near) && records.iter().any(|record| record.at % 300 != 0) {
        return records.iter().filter(|record| record.at == 0).map(|record| record.row).collect();
    }
    if is_meant(&dates_alone, records, is_log) { Vec::new() } else { dates_alone }
}

/// Whether the rows with a date alone are at midnight, and do not merely lack a time. They are if
/// the other times keep to even steps, and one of them is a step from midnight.
fn is_meant(dates_alone: &[u32], records: &[Record], is_log: bool) -> bool {
    if dates_alone.is_empty() {
        return true;
    }
    let timed = records.iter().filter(|record| dates_alone.binary_search(&record.row).is_err());
    // A spreadsheet's sums may leave a time a second out.
    let mut minutes = [false; DAY as usize / 60];
    for record in timed {
        if (record.at + 1) % 60 > 2 {
            return false;
        }
        minutes[((record.at + 1) % DAY / 60) as usize] = true;
    }
    let used: Vec<usize> = (1..minutes.len()).filter(|&minute| minutes[minute]).collect();
    let (Some(&first), Some(&last)) = (used.first(), used.last()) else { return true };
    let step = used.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or(first);
    let is_even = !is_log || used.iter().all(|minute| minute % 5 == 0);
    is_even && first.min(minutes.len() - last) <= step
}

/// The seconds from the start of `day`. Where rows name their day, it is their own that counts.
pub fn seconds_into(day: i32, moment: &Moment, before: Option<&Record>) -> i32 {
    let seconds = moment.seconds as i32;
    let follows_an_evening =
        |before: &Record| before.day != day && (DAY / 2..DAY).contains(&before.at);
    match day {
        NO_DAY => seconds + DAY * moment.days_on.min(366) as i32,
        _ if seconds == DAY && before.is_some_and(follows_an_evening) => 0,
        _ => seconds,
    }
}
