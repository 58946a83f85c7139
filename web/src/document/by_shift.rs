//! Demand as the people that each shift type needs on each day.

use std::collections::BTreeMap;

use shiftline_model::file::{ScenarioFile, Shift, Starts};
use shiftline_model::{Clock, MINUTES_PER_DAY, Weekday};

use super::dates::Span;
use super::{horizon, shifts};

/// Three shifts of eight hours, by the hour at which they start.
const WARD: [(&str, u32); 3] = [("Early", 7), ("Late", 15), ("Night", 23)];

pub fn add_ward_shifts(file: &mut ScenarioFile) {
    file.shifts.extend(WARD.map(|(name, hour)| {
        let mut shift = Shift::default();
        (shift.name, shift.minutes) = (name.into(), 8 * 60);
        shift.starts = Starts::List(vec![Clock::from_minutes(hour * 60)]);
        shift
    }));
}

/// The people on one shift type, day by day.
pub fn list(file: &ScenarioFile, shift: usize) -> Vec<u32> {
    let lists = file.demand.by_shift.as_ref();
    let list = lists.zip(file.shifts.get(shift)).and_then(|(lists, shift)| lists.get(&shift.name));
    let mut list = list.cloned().unwrap_or_default();
    list.resize(horizon::days(file) as usize, 0);
    list
}

/// Gives each shift type a list of that many days, and drops any other list.
pub fn complete(file: &mut ScenarioFile, days: u32) {
    let Some(lists) = &mut file.demand.by_shift else { return };
    if !file.shifts.is_empty() {
        lists.retain(|name, _| file.shifts.iter().any(|shift| shift.name == *name));
    }
    for shift in &file.shifts {
        lists.entry(shift.name.clone()).or_default().resize(days as usize, 0);
    }
}

pub fn change_list(file: &mut ScenarioFile, shift: usize, change: impl FnOnce(&mut [u32])) {
    complete(file, horizon::days(file));
    let lists = file.demand.by_shift.as_mut().zip(file.shifts.get(shift));
    if let Some(list) = lists.and_then(|(lists, shift)| lists.get_mut(&shift.name)) {
        change(list);
    }
}

/// How often each number comes on the days that count.
fn tally(list: &[u32], first: Weekday, counts: impl Fn(Weekday) -> bool) -> BTreeMap<u32, usize> {
    let mut tally = BTreeMap::new();
    for (_, &people) in (0..).zip(list).filter(|&(day, _)| counts(first.after(day))) {
        *tally.entry(people).or_default() += 1;
    }
    tally
}

/// The commonest number from Monday to Friday, or at weekends. `None` if the plan has no such day.
pub fn usual(list: &[u32], first: Weekday, at_weekends: bool) -> Option<u32> {
    let tally = tally(list, first, |day| day.is_weekend() == at_weekends);
    tally.into_iter().rev().max_by_key(|&(_, times)| times).map(|(people, _)| people)
}

/// The weekend's number, unless it merely follows that of the other days.
pub fn own_weekend(list: &[u32], first: Weekday) -> Option<u32> {
    usual(list, first, true).filter(|&people| Some(people) != usual(list, first, false))
}

pub fn has_odd_days(list: &[u32], first: Weekday) -> bool {
    [false, true]
        .iter()
        .any(|&weekend| tally(list, first, |it| it.is_weekend() == weekend).len() > 1)
}

/// Days with a number of their own keep it.
fn replace_usual(list: &mut [u32], first: Weekday, at_weekends: bool, people: u32) {
    let before = usual(list, first, at_weekends);
    for (day, slot) in (0..).zip(list) {
        if first.after(day).is_weekend() == at_weekends && Some(*slot) == before {
            *slot = people;
        }
    }
}

pub fn set_weekdays(list: &mut [u32], first: Weekday, people: u32) {
    if own_weekend(list, first).is_none() {
        replace_usual(list, first, true, people);
    }
    replace_usual(list, first, false, people);
}

/// With no number, the weekend follows the other days.
pub fn set_weekend(list: &mut [u32], first: Weekday, people: Option<u32>) {
    let people = people.or(usual(list, first, false)).unwrap_or(0);
    replace_usual(list, first, true, people);
}

/// The list for another span. A day that both have keeps its number, and any other takes its weekday's.
pub fn moved(list: &[u32], from: Span, onto: Span) -> Vec<u32> {
    let first = from.weekday;
    let typical = |weekday: Weekday| {
        let weekend = weekday.is_weekend();
        let usual = usual(list, first, weekend).or(usual(list, first, !weekend));
        let same_day = tally(list, first, |day| day == weekday).into_iter();
        let commonest = same_day.max_by_key(|&(people, times)| (times, Some(people) == usual));
        commonest.map(|(people, _)| people).or(usual).unwrap_or(0)
    };
    let week: Vec<u32> = (0..7).map(|day| typical(onto.weekday.after(day))).collect();
    let later = from.days_until(onto);
    let own = |day: u32| list.get(usize::try_from(day as i32 + later).ok()?).copied();
    (0..onto.days).map(|day| own(day).unwrap_or(week[day as usize % 7])).collect()
}

/// The people on duty in each period, if everyone works their shift type's first start and shortest length.
pub fn on_duty(file: &ScenarioFile) -> Vec<u32> {
    let (period, periods) = (file.period_minutes, file.periods());
    let (mut on_duty, repeats) = (vec![0_u32; periods], horizon::repeats(file));
    for (index, shift) in file.shifts.iter().enumerate() {
        let offset = file.starts_at.until(shifts::first_start(shift));
        let minutes = shift.minutes.saturating_sub(shift.handover_minutes).min(MINUTES_PER_DAY);
        for (day, people) in (0..).zip(list(file, index)) {
            let start = day * MINUTES_PER_DAY + offset;
            for at in start.div_ceil(period) as usize..((start + minutes) / period) as usize {
                if let Some(slot) = on_duty.get_mut(if repeats { at % periods } else { at }) {
                    *slot = slot.saturating_add(people);
                }
            }
        }
    }
    on_duty
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::document::Document;
    use crate::document::demand_kinds::Kind;
    use crate::document::people::tests::assert_clean;

    /// A week with 5, 4 and 3, and 3 on Early at weekends.
    pub fn ward() -> Document {
        let mut document = Document::empty();
        document.switch_demand(Kind::ByShift);
        for (shift, people) in [5, 4, 3].into_iter().enumerate() {
            change_list(&mut document.file, shift, |list| {
                set_weekdays(list, Weekday::default(), people)
            });
        }
        change_list(&mut document.file, 0, |list| set_weekend(list, Weekday::default(), Some(3)));
        document
    }

    #[test]
    fn the_weekend_follows_until_it_is_typed_and_a_single_day_keeps_its_number() {
        let mut list = [1; 7];
        set_weekdays(&mut list, Weekday::default(), 5);
        assert_eq!((list, own_weekend(&list, Weekday::default())), ([5; 7], None));
        set_weekend(&mut list, Weekday::default(), Some(3));
        assert!(!has_odd_days(&list, Weekday::default()));
        list[2] = 8;
        set_weekdays(&mut list, Weekday::default(), 6);
        assert_eq!((list, has_odd_days(&list, Weekday::default())), ([6, 6, 8, 6, 6, 3, 3], true));
        set_weekend(&mut list, Weekday::default(), None);
        assert_eq!(list[5..], [6, 6]);
    }

    #[test]
    fn numbers_follow_their_weekdays_and_an_odd_day_stays_on_its_date() {
        let mut document = ward();
        assert_clean(&document);
        let january = Span::of(&document.file).next_month("2026-12-21".parse().unwrap());
        document.set_span(january);
        assert_eq!(list(&document.file, 0)[..10], [5, 3, 3, 5, 5, 5, 5, 5, 3, 3]);
        assert_eq!(list(&document.file, 2), [3; 31]);
        change_list(&mut document.file, 2, |list| list[5] = 9);
        document.set_span(Span { days: 371, ..january.starting("2027-01-04".parse().ok()) });
        let nights = list(&document.file, 2);
        assert_eq!((nights[2], nights.iter().sum::<u32>()), (9, 3 * 370 + 9));
        assert_clean(&document);
    }

    #[test]
    fn the_weekend_comes_back_after_a_plan_too_short_to_have_one() {
        let mut document = ward();
        document.set_days(2);
        document.set_days(7);
        assert_eq!(document.file, ward().file);
    }

    #[test]
    fn shift_types_come_and_go_with_their_numbers() {
        let mut document = ward();
        shifts::add(&mut document.file);
        shifts::copy(&mut document.file, 0);
        document.rename_shift(4, "Twilight".into()).unwrap();
        assert!(document.rename_shift(4, "Late".into()).is_err());
        assert_eq!(list(&document.file, 4), [5, 5, 5, 5, 5, 3, 3]);
        assert_clean(&document);
        (0..4).for_each(|_| drop(document.remove_shift(0)));
        assert!(document.remove_shift(0).unwrap().contains("stays"));
        let lists = document.file.demand.by_shift.as_ref().unwrap();
        assert_eq!(lists.keys().collect::<Vec<_>>(), ["Twilight"]);
        assert_clean(&document);
    }
}
