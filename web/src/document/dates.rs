//! The plan's days on the calendar. When they change, leave and wishes stay on their dates.

use shiftline_model::file::{KeptLine, KeptRota, Origin, ScenarioFile, Task, Terms};
use shiftline_model::words::{count, listed};
use shiftline_model::{Clock, Date, MINUTES_PER_DAY, Weekday};

use super::{Document, availability, horizon, past, people, team, terms};

pub const WEEK: u32 = 7;

/// The days that a plan covers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub first_date: Option<Date>,
    pub weekday: Weekday,
    pub days: u32,
}

impl Span {
    pub fn of(file: &ScenarioFile) -> Self {
        Self { first_date: file.first_date, weekday: file.weekday(), days: horizon::days(file) }
    }

    /// Without a date, it stays on the weekday that it had.
    pub fn starting(self, first_date: Option<Date>) -> Self {
        Self { first_date, weekday: first_date.map_or(self.weekday, Date::weekday), ..self }
    }

    /// From the Monday after `today`. A single day becomes a week.
    pub fn next_week(self, today: Date) -> Self {
        let monday = today.after(WEEK as i32 - today.weekday().days_after_monday() as i32);
        Self { days: if self.days == 1 { WEEK } else { self.days }, ..self.starting(monday) }
    }

    /// The whole of the month after that of `today`.
    pub fn next_month(self, today: Date) -> Self {
        let first = today.first_of_next_month();
        let days =
            first.and_then(|first| Some(first.first_of_next_month()?.number() - first.number()));
        Self { days: days.map_or(self.days, i32::unsigned_abs), ..self.starting(first) }
    }

    /// How many days later the other starts: by the calendar, or else by the weekday.
    pub fn days_until(self, other: Self) -> i32 {
        let weekday = |span: Self| span.weekday.days_after_monday() as i32;
        match self.first_date.zip(other.first_date) {
            Some((date, later)) => later.number() - date.number(),
            None => (weekday(other) - weekday(self)).rem_euclid(WEEK as i32),
        }
    }

    /// The day whose pattern a day takes: itself or, outside the span, one with its weekday if there is one.
    pub fn day_like(self, day: i32) -> u32 {
        let cycle = if self.days < WEEK { self.days } else { self.days - self.days % WEEK };
        let is_inside = (0..self.days as i32).contains(&day);
        if is_inside { day } else { day.rem_euclid(cycle as i32) }.unsigned_abs()
    }

    /// The number that a day has in the other span. It keeps its date or, with none to keep, its weekday.
    fn day_in(self, other: Self, day: u32) -> Option<u32> {
        let moved = i64::from(day) - i64::from(self.days_until(other));
        let moved = match self.first_date.zip(other.first_date) {
            Some(_) => moved,
            None if self.days < WEEK => day.into(),
            None if moved < 0 => moved + i64::from(self.days - self.days % WEEK),
            None => moved,
        };
        u32::try_from(moved).ok().filter(|&day| day < other.days)
    }
}

impl Document {
    /// Makes a change that may move the plan's days, and has the team follow. Says what it lost.
    pub fn keeping_team(&mut self, change: impl FnOnce(&mut Self)) -> Option<String> {
        let before = self.file.clone();
        change(self);
        let (file, old) = (&mut self.file, Span::of(&before));
        let new = Span::of(file);
        if old != new {
            team::all_terms(file).for_each(|terms| move_days(terms, |day| old.day_in(new, day)));
            follow_with_shift_days(file, old, before.starts_at);
        }
        if old.days_until(new) != 0 {
            move_rota(file, &before);
            past::forget_shifts(file);
        }
        if terms::has_usual_rules(&before) {
            terms::add_usual_rules(file);
        }
        losses(&before, file)
    }
}

/// With dates, the days that both plans have keep their shifts, locks and sickness. The rest is then mended.
fn move_rota(file: &mut ScenarioFile, before: &ScenarioFile) {
    let (old, new) = (Span::of(before), Span::of(file));
    file.rota = before.kept_rota().filter(|_| shares_dates(old, new)).cloned();
    let Some(rota) = &mut file.rota else { return };
    (rota.first_date, rota.from_day, rota.required) = (new.first_date, 0, None);
    rota.task.take_if(|task| *task == Task::Cover);
    for line in &mut rota.lines {
        for days in [&mut line.days].into_iter().chain(&mut line.before) {
            let number = |day| days.get(new.day_in(old, day)? as usize).copied();
            *days = (0..new.days).map(|day| number(day).unwrap_or(0)).collect();
        }
        for marked in [&mut line.locked, &mut line.sick] {
            *marked = marked.iter().filter_map(|&day| old.day_in(new, day)).collect();
        }
    }
}

fn shares_dates(old: Span, new: Span) -> bool {
    old.first_date.and(new.first_date).is_some()
        && (0..old.days).any(|day| old.day_in(new, day).is_some())
}

fn move_days(terms: &mut Terms, moved: impl Fn(u32) -> Option<u32>) {
    let follow = |day: &mut u32| moved(*day).map(|moved| *day = moved).is_some();
    if let Some(rules) = &mut terms.unavailable {
        rules.iter_mut().for_each(|rule| rule.days.retain_mut(follow));
        availability::drop_empty(rules);
    }
    terms.wishes.iter_mut().for_each(|list| list.retain_mut(|wish| follow(&mut wish.day)));
    terms.fixed.iter_mut().for_each(|list| list.retain_mut(|fixed| follow(&mut fixed.day)));
}

/// A shift type for Saturdays stays one for Saturdays.
fn follow_with_shift_days(file: &mut ScenarioFile, old: Span, old_origin: Clock) {
    let new = Span::of(file);
    let later = old.days_until(new);
    if old.days < WEEK || (later == 0 && new.days <= old.days) {
        return;
    }
    // A horizon that starts after midnight reaches into one more calendar day.
    let old_count = old.days + u32::from(old_origin != Clock::default());
    let count = (file.starts_at.minutes() + horizon::minutes(file)).div_ceil(MINUTES_PER_DAY);
    for days in file.shifts.iter_mut().filter_map(|shift| shift.days.as_mut()) {
        let is_from_a_longer_plan = later == 0 && days.iter().any(|&day| day >= old_count);
        if !is_from_a_longer_plan {
            let is_on = |day: &u32| days.contains(&old.day_like(*day as i32 + later));
            *days = (0..count).filter(is_on).collect();
        }
    }
}

/// Whether it is more than the solver would make again.
fn has_own_work(rota: &KeptRota) -> bool {
    let is_marked = |line: &KeptLine| !line.locked.is_empty() || !line.sick.is_empty();
    rota.origin == Origin::Hand || rota.lines.iter().any(is_marked)
}

/// Says what of the team had no place when the plan's days changed from those of one file to the other's.
pub fn losses(before: &ScenarioFile, after: &ScenarioFile) -> Option<String> {
    let (old, new) = (Span::of(before), Span::of(after));
    if old == new {
        return None;
    }
    let is_lost = |day: &u32| old.day_in(new, *day).is_none();
    let (mut leave, mut wishes, mut fixed) = (0, 0, 0);
    for terms in people::members(before).iter().map(|it| &it.terms).chain([&before.team_rules]) {
        let away = terms.unavailable.iter().flatten().flat_map(|rule| rule.days.clone());
        leave += away.filter(is_lost).count();
        wishes += terms.wishes.iter().flatten().filter(|it| is_lost(&it.day)).count();
        fixed += terms.fixed.iter().flatten().filter(|it| is_lost(&it.day)).count();
    }
    let has_moved = old.days_until(new) != 0;
    let past = before.previous.as_ref().filter(|_| has_moved);
    let lost = [
        (leave, "day of leave", "days of leave"),
        (wishes, "wish", "wishes"),
        (fixed, "fixed shift", "fixed shifts"),
        (
            past.map_or(0, |past| past.assignments.len()),
            "shift of the period before",
            "shifts of the period before",
        ),
    ];
    let lost = lost.into_iter().filter(|&(number, ..)| number > 0);
    let mut lost: Vec<String> =
        lost.map(|(number, one, many)| count(number as u64, one, many)).collect();
    let is_dropped = has_moved && !shares_dates(old, new);
    let is_cut = |line: &KeptLine| line.locked.iter().chain(&line.sick).any(is_lost);
    let loses_work =
        |rota: &KeptRota| has_own_work(rota) && (is_dropped || rota.lines.iter().any(is_cut));
    if before.kept_rota().is_some_and(loses_work) {
        lost.push("your changes to the rota".into());
    }
    (!lost.is_empty())
        .then(|| format!("These days have no place for {}. Undo brings that back.", listed(&lost)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::people::tests::{assert_clean, clinic, shop};
    use crate::document::terms::Who;

    fn date(text: &str) -> Date {
        text.parse().unwrap()
    }

    fn start_on(document: &mut Document, first: &str) -> Option<String> {
        document.set_span(Span::of(&document.file).starting(Some(date(first))))
    }

    fn leave(document: &Document, entry: usize) -> Vec<u32> {
        let spells = availability::leave(&document.file, Who::Entry(entry));
        spells.into_iter().flat_map(|spell| spell.days).collect()
    }

    #[test]
    fn next_week_and_next_month_follow_today() {
        let day = Span::of(&Document::empty().file);
        let shown = |span: Span| format!("{} for {}", span.first_date.unwrap(), span.days);
        for today in ["2026-12-21", "2026-12-27"] {
            assert_eq!(shown(day.next_week(date(today))), "2026-12-28 for 7");
        }
        assert_eq!(Span { days: 14, ..day }.next_week(date("2026-12-21")).days, 14);
        assert_eq!(shown(day.next_month(date("2026-12-31"))), "2027-01-01 for 31");
        assert_eq!(shown(day.next_month(date("2028-01-01"))), "2028-02-01 for 29");
    }

    #[test]
    fn leave_and_wishes_stay_on_their_dates_and_what_falls_outside_is_named() {
        let mut document = clinic();
        let notice = start_on(&mut document, "2026-03-11").unwrap();
        let lost = "1 wish, 1 fixed shift and 2 shifts of the period before";
        assert!(notice.contains(lost), "{notice}");
        assert_eq!(leave(&document, 1), [1]);
        assert_eq!(Who::Entry(2).list(&document.file, availability::WISHES)[0].day, 0);
        assert_eq!(document.file.previous.as_ref().unwrap().shares.len(), 1);
        assert_clean(&document);
        assert!(document.set_days(1).unwrap().contains("1 day of leave."));
        assert_clean(&document);
    }

    #[test]
    fn leave_in_next_month_outlasts_the_step_from_a_quarter_to_that_month() {
        let mut document = shop(&["Ana"]);
        document.set_days(90);
        start_on(&mut document, "2026-03-02");
        availability::add_leave(&mut document.file, Who::Entry(0), [40]);
        let april = Span::of(&document.file).next_month(date("2026-03-15"));
        assert_eq!(document.set_span(april), None);
        assert_eq!(leave(&document, 0), [10]);
    }

    #[test]
    fn a_week_with_no_dates_keeps_its_saturday_in_any_month() {
        let mut document = shop(&["Ana"]);
        horizon::change_values(&mut document.file.demand, [(5 * 24 + 12, 3.0)]);
        document.file.shifts[0].days = Some(vec![5]);
        availability::add_leave(&mut document.file, Who::Entry(0), [1]);
        document.set_span(Span::of(&document.file).next_month(date("2026-12-21")));
        let saturdays = [1, 8, 15, 22, 29];
        let values = horizon::values(&document.file.demand);
        let busy: Vec<u32> = (0..31).filter(|&day| values[day as usize * 24 + 12] > 0.0).collect();
        assert_eq!(busy, saturdays);
        assert_eq!(document.file.shifts[0].days.as_deref(), Some(&saturdays[..]));
        assert_eq!(leave(&document, 0), [4], "still a Tuesday");
    }

    #[test]
    fn the_usual_rules_let_people_work_on_a_day_that_repeats() {
        let mut document = shop(&["Ana"]);
        document.set_days(1);
        assert_eq!(document.file.team_rules.max_days_in_a_row, None);
        assert!(terms::has_usual_rules(&document.file));
        document.set_days(14);
        assert_eq!(document.file.team_rules.max_days_in_a_row, Some(6));
    }

    #[test]
    fn the_period_before_stays_valid_whenever_days_start() {
        for hour in 0..24 {
            let mut document = clinic();
            document.switch_demand(crate::document::demand_kinds::Kind::Staff);
            for origin in [23, hour].map(|hour| Clock::from_minutes(hour * 60)) {
                document.set_hours(origin, origin).unwrap();
                shiftline_model::Scenario::new(document.file.clone()).unwrap();
            }
        }
    }
}
