//! When a person cannot work: weekdays, regular hours and leave; and what they wish for.

use std::ops::RangeInclusive;

use shiftline_model::Weekday;
use shiftline_model::file::{FixedShift, ScenarioFile, Unavailable, Wish};

use super::opening::{Stretch, weekdays};
use super::terms::{Term, Who};

pub const AWAY: Term<Vec<Unavailable>> = |terms| &mut terms.unavailable;
pub const WISHES: Term<Vec<Wish>> = |terms| &mut terms.wishes;
pub const FIXED: Term<Vec<FixedShift>> = |terms| &mut terms.fixed;

/// Whether someone can work on each weekday, from Monday on.
pub type WorkDays = [bool; 7];

pub const USUAL_DAYS: [(&str, WorkDays); 3] = [
    ("Any day", [true; 7]),
    ("Mon–Fri", [true, true, true, true, true, false, false]),
    ("Weekends", [false, false, false, false, false, true, true]),
];

/// `Weekends`, `Mo We Fr` or `Not Sun`.
pub fn days_in_words(days: WorkDays) -> String {
    if let Some((words, _)) = USUAL_DAYS.into_iter().find(|(_, usual)| *usual == days) {
        return words.into();
    }
    let names = |can_work: bool| {
        let chosen = weekdays().filter(|day| days[day.days_after_monday()] == can_work);
        let chosen: Vec<Weekday> = chosen.collect();
        let letters = if chosen.len() > 2 { 2 } else { 3 };
        chosen.iter().map(|day| &day.name()[..letters]).collect::<Vec<_>>()
    };
    match names(true).len() {
        0 => "No day".into(),
        1..=4 => names(true).join(" "),
        _ => format!("Not {}", names(false).join(" ")),
    }
}

fn hours_of(rule: &Unavailable) -> Option<Stretch> {
    rule.from.zip(rule.to)
}

fn change(file: &mut ScenarioFile, who: Who, change: impl FnOnce(&mut Vec<Unavailable>)) {
    who.change_list(file, AWAY, |rules| {
        change(rules);
        drop_empty(rules);
    });
}

pub fn drop_empty(rules: &mut Vec<Unavailable>) {
    rules.retain(|rule| !rule.days.is_empty() || !rule.weekdays.is_empty());
}

pub fn work_days(file: &ScenarioFile, who: Who) -> WorkDays {
    let mut days = [true; 7];
    for rule in who.list(file, AWAY).iter().filter(|rule| hours_of(rule).is_none()) {
        rule.weekdays.iter().for_each(|day| days[day.days_after_monday()] = false);
    }
    days
}

pub fn set_work_days(file: &mut ScenarioFile, who: Who, days: WorkDays) {
    change(file, who, |rules| {
        let whole_days = rules.iter_mut().filter(|rule| hours_of(rule).is_none());
        whole_days.for_each(|rule| rule.weekdays.clear());
        let mut rule = Unavailable::default();
        rule.weekdays = weekdays().filter(|day| !days[day.days_after_monday()]).collect();
        rules.push(rule);
    });
}

/// The hours for which they are away on that day of every week.
pub fn hours_away(file: &ScenarioFile, who: Who, weekday: Weekday) -> Vec<Stretch> {
    let rules = who.list(file, AWAY);
    rules.iter().filter(|rule| rule.weekdays.contains(&weekday)).filter_map(hours_of).collect()
}

pub fn set_hours_away(file: &mut ScenarioFile, who: Who, weekday: Weekday, hours: &[Stretch]) {
    change(file, who, |rules| {
        let timed = rules.iter_mut().filter(|rule| hours_of(rule).is_some());
        timed.for_each(|rule| rule.weekdays.retain(|&day| day != weekday));
        rules.extend(hours.iter().map(|&(from, to)| {
            let mut rule = Unavailable::default();
            (rule.weekdays, rule.from, rule.to) = (vec![weekday], Some(from), Some(to));
            rule
        }));
    });
}

/// Days in a row on which someone is away, wholly or for the same hours.
#[derive(Clone, Debug, PartialEq)]
pub struct Leave {
    pub days: RangeInclusive<u32>,
    pub hours: Option<Stretch>,
}

pub fn leave(file: &ScenarioFile, who: Who) -> Vec<Leave> {
    let rules = who.list(file, AWAY);
    let mut days: Vec<(Option<Stretch>, u32)> =
        rules.iter().flat_map(|rule| rule.days.iter().map(|&day| (hours_of(rule), day))).collect();
    days.sort();
    let runs = days.chunk_by(|one, next| one.0 == next.0 && next.1 - one.1 <= 1);
    runs.map(|run| Leave { days: run[0].1..=run[run.len() - 1].1, hours: run[0].0 }).collect()
}

pub fn add_leave(file: &mut ScenarioFile, who: Who, days: impl IntoIterator<Item = u32>) {
    change(file, who, |rules| {
        let index = rules.iter().position(|rule| rule.leave).unwrap_or_else(|| {
            let mut leave = Unavailable::default();
            leave.leave = true;
            rules.push(leave);
            rules.len() - 1
        });
        let listed = &mut rules[index].days;
        listed.extend(days);
        listed.sort();
        listed.dedup();
    });
}

pub fn remove_leave(file: &mut ScenarioFile, who: Who, leave: &Leave) {
    change(file, who, |rules| {
        let alike = rules.iter_mut().filter(|rule| hours_of(rule) == leave.hours);
        alike.for_each(|rule| rule.days.retain(|day| !leave.days.contains(day)));
    });
}

/// They take the place of earlier wishes to work on those days or not.
pub fn add_wishes(
    file: &mut ScenarioFile,
    who: Who,
    days: RangeInclusive<u32>,
    want: bool,
    weight: f64,
) {
    who.change_list(file, WISHES, |wishes| {
        wishes.retain(|wish| wish.shift.is_some() || !days.contains(&wish.day));
        wishes.extend(days.map(|day| {
            let mut wish = Wish::default();
            (wish.day, wish.want, wish.weight) = (day, want, weight);
            wish
        }));
    });
}

#[cfg(test)]
mod tests {
    use shiftline_model::Clock;

    use super::*;
    use crate::document::people::tests::shop;

    #[test]
    fn weekdays_hours_and_leave_change_without_touching_each_other() {
        let mut document = shop(&["Ana"]);
        let (file, ana) = (&mut document.file, Who::Entry(0));
        let (saturday, noon) = (Weekday::default().after(5), Clock::from_minutes(720));
        let weekends = [false, false, false, false, false, true, true];
        set_work_days(file, ana, weekends);
        set_hours_away(file, ana, saturday, &[(noon, noon.after(120))]);
        add_leave(file, ana, [5, 1, 2]);
        add_leave(file, ana, 2..=3);
        assert_eq!(work_days(file, ana), weekends);
        assert_eq!(hours_away(file, ana, saturday), [(noon, noon.after(120))]);
        let spells = leave(file, ana);
        assert_eq!(spells.iter().map(|it| it.days.clone()).collect::<Vec<_>>(), [1..=3, 5..=5]);
        let scenario = document.check().unwrap();
        assert_eq!(scenario.file().team, document.file.team);

        let file = &mut document.file;
        set_work_days(file, ana, [true; 7]);
        assert_eq!(leave(file, ana), spells);
        spells.iter().for_each(|spell| remove_leave(file, ana, spell));
        set_hours_away(file, ana, saturday, &[]);
        assert_eq!(document, shop(&["Ana"]));
    }

    #[test]
    fn a_persons_leave_adds_to_the_days_that_everyone_is_away() {
        let mut file = shop(&["Ana"]).file;
        add_leave(&mut file, Who::Everyone, [6]);
        add_leave(&mut file, Who::Entry(0), [0]);
        assert_eq!(Who::Entry(0).list(&file, AWAY)[0].days, [0, 6]);
    }
}
