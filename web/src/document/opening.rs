//! Opening hours as the page shows them: a list of stretches for each weekday.

use shiftline_model::file::{OpeningHours, ScenarioFile};
use shiftline_model::{Clock, MINUTES_PER_DAY as DAY, Weekday};

use super::horizon::Horizon;
use super::spelling::minutes_between;

/// From when to when. It may pass midnight, and is 24 hours if its ends are the same.
pub type Stretch = (Clock, Clock);
/// From Monday on. A day with no stretch is closed.
pub type Week = [Vec<Stretch>; 7];

pub const ALL_DAY: Stretch = (Clock::from_minutes(0), Clock::from_minutes(0));

pub fn weekdays() -> impl Iterator<Item = Weekday> {
    (0..7).map(|days| Weekday::default().after(days))
}

pub fn every_day(stretches: &[Stretch]) -> Week {
    std::array::from_fn(|_| stretches.to_vec())
}

pub fn week(file: &ScenarioFile) -> Week {
    if file.opening_hours.is_empty() {
        return every_day(&[ALL_DAY]);
    }
    let mut week = Week::default();
    for hours in &file.opening_hours {
        for day in hours.weekdays.clone().unwrap_or_else(|| weekdays().collect()) {
            week[day.days_after_monday()].push((hours.from, hours.to));
        }
    }
    week.iter_mut().for_each(|day| day.sort());
    week
}

/// The week as a file has it, with one entry for all the days that share a stretch.
pub fn entries(week: &Week) -> Vec<OpeningHours> {
    if *week == every_day(&[ALL_DAY]) {
        return Vec::new();
    }
    let mut entries: Vec<OpeningHours> = Vec::new();
    for &stretch in week.iter().flatten() {
        if entries.iter().all(|entry| (entry.from, entry.to) != stretch) {
            let has_it = |day: &Weekday| week[day.days_after_monday()].contains(&stretch);
            let days: Vec<Weekday> = weekdays().filter(has_it).collect();
            let mut entry = OpeningHours::default();
            (entry.from, entry.to) = stretch;
            entry.weekdays = (days.len() < 7).then_some(days);
            entries.push(entry);
        }
    }
    entries
}

/// Each stretch in which shifts can be worked: the opening hours, or else a horizon of part of a day.
/// None if there is no limit.
pub fn stretches(file: &ScenarioFile) -> Vec<Stretch> {
    let horizon = Horizon::of(file);
    if file.opening_hours.is_empty() && horizon.minutes < DAY {
        return vec![(horizon.starts_at, horizon.ends_at())];
    }
    file.opening_hours.iter().map(|hours| (hours.from, hours.to)).collect()
}

/// Whether the place is open in any part of a period.
pub fn is_open(file: &ScenarioFile, week: &Week, period: usize) -> bool {
    let minute = file.starts_at.minutes() + period as u32 * file.period_minutes;
    // Counted from the midnight a day earlier, since a stretch may have begun then.
    let (start, yesterday) = (minute % DAY + DAY, file.weekday().after(minute / DAY + 6));
    (0..3).any(|days| {
        week[yesterday.after(days).days_after_monday()].iter().any(|&(from, to)| {
            let opens = days * DAY + from.minutes();
            opens < start + file.period_minutes && start < opens + minutes_between(from, to)
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::Document;

    fn hours(from: u32, to: u32) -> Stretch {
        (Clock::from_minutes(from * 60), Clock::from_minutes(to * 60))
    }

    #[test]
    fn days_with_the_same_hours_share_an_entry_and_read_back_the_same() {
        let mut typed = every_day(&[hours(9, 13), hours(14, 18)]);
        (typed[5], typed[6]) = (vec![hours(9, 13)], Vec::new());
        let mut file = Document::empty().file;
        file.opening_hours = entries(&typed);
        let days = file.opening_hours.iter().map(|entry| entry.weekdays.as_ref().unwrap().len());
        assert_eq!(days.collect::<Vec<_>>(), [6, 5]);
        assert_eq!(week(&file), typed);
        assert_eq!(entries(&every_day(&[ALL_DAY])), []);
    }

    #[test]
    fn sunday_night_is_open_into_monday() {
        let mut typed = Week::default();
        typed[6] = vec![(Clock::from_minutes(20 * 60 + 30), Clock::from_minutes(2 * 60))];
        let file = Document::empty().file;
        let open: Vec<_> = (0..168).filter(|&period| is_open(&file, &typed, period)).collect();
        assert_eq!(open, [0, 1, 164, 165, 166, 167]);
    }
}
