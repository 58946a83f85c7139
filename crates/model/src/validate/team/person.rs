//! One person's terms: their rules, and what they come to.

use std::ops::Range;

use super::{TeamCheck, shift_index, time_off};
use crate::file::{Terms, Unavailable};
use crate::validate::cost;
use crate::words::one_line;
use crate::{Choice, MINUTES_PER_DAY, Person, PersonalWish, Scenario};

impl TeamCheck<'_> {
    /// Terms that cannot all be kept are no mistake of form: the solve names them, with a mend.
    pub(super) fn terms(&mut self, terms: &Terms, place: &str) {
        cost(terms.hire_cost, &format!("{place}.hire_cost"), &mut self.problems);
        cost(terms.hourly_rate, &format!("{place}.hourly_rate"), &mut self.problems);
        for name in terms.max_shifts.iter().flat_map(|limits| limits.keys()) {
            self.shift(name, &format!("{place}.max_shifts.{}", one_line(name)));
        }
        for (index, rule) in terms.unavailable.iter().flatten().enumerate() {
            self.unavailable(rule, &format!("{place}.unavailable[{index}]"));
        }
        for (index, fixed) in terms.fixed.iter().flatten().enumerate() {
            self.day(fixed.day, &format!("{place}.fixed[{index}].day"));
            self.shift(&fixed.shift, &format!("{place}.fixed[{index}].shift"));
        }
        for (index, wish) in terms.wishes.iter().flatten().enumerate() {
            let place = format!("{place}.wishes[{index}]");
            self.day(wish.day, &format!("{place}.day"));
            cost(Some(wish.weight), &format!("{place}.weight"), &mut self.problems);
            if let Some(name) = &wish.shift {
                self.shift(name, &format!("{place}.shift"));
            }
        }
    }

    fn unavailable(&mut self, rule: &Unavailable, place: &str) {
        for (index, &day) in rule.days.iter().enumerate() {
            self.day(day, &format!("{place}.days[{index}]"));
        }
        if !rule.days.is_empty() && !rule.weekdays.is_empty() {
            let message = "Both \"days\" and \"weekdays\" are given. Make an entry for each.";
            self.problems.add(place, message);
        }
        if rule.days.is_empty() && rule.weekdays.is_empty() && rule.from.is_some() {
            let message =
                "These times are on no day. Add \"days\": [0] or \"weekdays\": [\"Monday\"].";
            self.problems.add(place, message);
        }
        if rule.leave && (rule.from.is_some() || !rule.weekdays.is_empty()) {
            let message =
                "Leave is whole numbered \"days\". Remove \"leave\", or the times or weekdays.";
            self.problems.add(place, message);
        }
        if rule.from.is_some() != rule.to.is_some() {
            let message =
                "Only one of \"from\" and \"to\" is given. Give both, or neither for whole days.";
            self.problems.add(place, message);
        }
    }
}

/// How many skills, wishes, fixed shifts and unavailable days one person with these terms has.
pub(super) fn entries(scenario: &Scenario, own: &Terms) -> usize {
    let shared = &scenario.file().team_rules;
    fn list<'a, T>(own: &'a Option<Vec<T>>, shared: &'a Option<Vec<T>>) -> &'a [T] {
        own.as_deref().or(shared.as_deref()).unwrap_or_default()
    }
    let weeks = scenario.rota_days().div_ceil(7);
    let days = |rule: &Unavailable| (rule.days.len() + rule.weekdays.len() * weeks).max(1);
    list(&own.unavailable, &shared.unavailable).iter().map(days).sum::<usize>()
        + list(&own.skills, &shared.skills).len()
        + list(&own.fixed, &shared.fixed).len()
        + list(&own.wishes, &shared.wishes).len()
}

/// The person, as yet unnamed, whose own terms these are.
pub(super) fn spelled_out(scenario: &Scenario, entry: usize, own: &Terms) -> Person {
    let file = scenario.file();
    macro_rules! term {
        ($field:ident) => {
            own.$field.clone().or_else(|| file.team_rules.$field.clone())
        };
    }
    let choice = |day: u32, shift: Option<&String>| Choice {
        day: day as usize,
        shift: shift.and_then(|name| shift_index(file, name)),
        start: None,
        minutes: None,
    };
    let fixed = term!(fixed).into_iter().flatten().map(|fixed| Choice {
        start: fixed.start.map(|clock| file.starts_at.until(clock)),
        minutes: fixed.minutes,
        ..choice(fixed.day, Some(&fixed.shift))
    });
    let wishes = term!(wishes).into_iter().flatten().map(|wish| PersonalWish {
        choice: choice(wish.day, wish.shift.as_ref()),
        want: wish.want,
        weight: wish.weight,
    });
    let (max_shifts, unavailable) =
        (term!(max_shifts).unwrap_or_default(), term!(unavailable).unwrap_or_default());
    let min_week = term!(min_week_minutes).unwrap_or(0);
    let whole_only = |week: Range<usize>| if week.len() == 7 { min_week } else { 0 };
    let mut is_away = vec![false; scenario.rota_days()];
    for rule in unavailable.iter().filter(|rule| rule.from.is_none()) {
        days_of(scenario, rule).for_each(|day| is_away[day] = true);
    }
    let mut person = Person {
        entry,
        hire_cost: term!(hire_cost),
        skills: term!(skills).unwrap_or_default(),
        hourly_rate: term!(hourly_rate),
        min_minutes: term!(min_minutes).unwrap_or(0),
        max_minutes: term!(max_minutes),
        min_week_minutes: scenario.weeks().into_iter().map(whole_only).collect(),
        max_week_minutes: term!(max_week_minutes),
        max_week_days: term!(max_week_days),
        max_shifts: file.shifts.iter().map(|it| max_shifts.get(&it.name).copied()).collect(),
        min_rest_minutes: term!(min_rest_minutes).unwrap_or(0),
        max_days_in_a_row: term!(max_days_in_a_row),
        min_days_in_a_row: term!(min_days_in_a_row).unwrap_or(1).max(1),
        min_days_off_in_a_row: term!(min_days_off_in_a_row).unwrap_or(1).max(1),
        max_weekends: term!(max_weekends),
        is_away,
        times_away: times_away(scenario, &unavailable),
        fixed: fixed.collect(),
        wishes: wishes.collect(),
        may_end_past_run: true,
        ..Person::default()
    };
    time_off::count_leave(scenario, &unavailable, &mut person);
    person
}

fn days_of(scenario: &Scenario, rule: &Unavailable) -> impl Iterator<Item = usize> {
    let weekly = rule.weekdays.iter().flat_map(|weekday| {
        let first = (weekday.days_after_monday() + 7 - scenario.weekday(0).days_after_monday()) % 7;
        (first..scenario.rota_days()).step_by(7)
    });
    rule.days.iter().map(|&day| day as usize).chain(weekly)
}

fn times_away(scenario: &Scenario, rules: &[Unavailable]) -> Vec<Range<i32>> {
    let (days, day_minutes) = (scenario.rota_days(), MINUTES_PER_DAY as i32);
    let horizon = days as i32 * day_minutes;
    let turns = if scenario.is_cyclic() { vec![-horizon, 0, horizon] } else { vec![0] };
    let mut stretches = Vec::new();
    for rule in rules {
        let (Some(from), Some(to)) = (rule.from, rule.to) else { continue };
        let length = if from == to { day_minutes } else { from.until(to) as i32 };
        for day in days_of(scenario, rule) {
            let begins = day as i32 * day_minutes + scenario.file().starts_at.until(from) as i32;
            stretches.extend(turns.iter().map(|turn| begins + turn..begins + turn + length));
        }
    }
    stretches.sort_by_key(|stretch| (stretch.start, stretch.end));
    stretches.dedup();
    stretches
}
