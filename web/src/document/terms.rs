//! The terms of one entry of the team, or those that everyone shares: rules, skills and limits on shift types.

use std::collections::{BTreeMap, BTreeSet};

use shiftline_model::file::{Member, ScenarioFile, Terms};

use super::{horizon, people};

/// Whose terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Who {
    Everyone,
    /// An index into the file's team.
    Entry(usize),
}

/// Leads to one field of the terms.
pub type Term<T> = fn(&mut Terms) -> &mut Option<T>;

impl Who {
    pub fn place(self) -> String {
        match self {
            Self::Everyone => "team_rules".into(),
            Self::Entry(entry) => format!("team[{entry}]"),
        }
    }

    fn terms(self, file: &ScenarioFile) -> Option<&Terms> {
        match self {
            Self::Everyone => Some(&file.team_rules),
            Self::Entry(entry) => Some(&file.team.as_ref()?.get(entry)?.terms),
        }
    }

    /// What is set for them, whatever everyone shares.
    pub fn own<T>(self, file: &ScenarioFile, term: Term<T>) -> Option<T> {
        term(&mut self.terms(file)?.clone()).take()
    }

    /// What holds for them if nothing is set.
    pub fn inherited<T>(self, file: &ScenarioFile, term: Term<T>) -> Option<T> {
        (self != Self::Everyone).then(|| Self::Everyone.own(file, term))?
    }

    /// The list or map that holds for them.
    pub fn list<T: Default>(self, file: &ScenarioFile, term: Term<T>) -> T {
        self.own(file, term).or_else(|| self.inherited(file, term)).unwrap_or_default()
    }

    pub fn set<T>(self, file: &mut ScenarioFile, term: Term<T>, value: Option<T>) {
        let terms = match self {
            Self::Everyone => Some(&mut file.team_rules),
            Self::Entry(entry) => {
                file.team.iter_mut().flatten().nth(entry).map(|member| &mut member.terms)
            }
        };
        if let Some(terms) = terms {
            *term(terms) = value;
        }
    }

    /// A person's own list takes the place of the shared one, so it starts as a copy of that.
    pub fn change_list<T: Default + PartialEq>(
        self,
        file: &mut ScenarioFile,
        term: Term<T>,
        change: impl FnOnce(&mut T),
    ) {
        let mut list = self.list(file, term);
        change(&mut list);
        let inherited = self.inherited(file, term).unwrap_or_default();
        self.set(file, term, (list != inherited).then_some(list));
    }
}

pub const SKILLS: Term<Vec<String>> = |terms| &mut terms.skills;
pub const MOST_SHIFTS: Term<BTreeMap<String, u32>> = |terms| &mut terms.max_shifts;
pub const LEAST_HOURS: Term<u32> = |terms| &mut terms.min_week_minutes;
pub const MOST_HOURS: Term<u32> = |terms| &mut terms.max_week_minutes;

const USUAL_REST_MINUTES: u32 = 11 * 60;
const USUAL_WEEK_MINUTES: u32 = 48 * 60;
const USUAL_DAYS: u32 = 6;

/// In a plan that repeats within a week, a limit on days in a row would give everyone a day off in each
/// round: with one day, nobody could work at all.
fn can_limit_runs(file: &ScenarioFile) -> bool {
    horizon::days(file) > USUAL_DAYS || !horizon::repeats(file)
}

/// Whether the shared rules are the usual ones, or stricter.
pub fn has_usual_rules(file: &ScenarioFile) -> bool {
    let rules = &file.team_rules;
    let is_within = |limit: Option<u32>, usual| limit.is_some_and(|limit| limit <= usual);
    rules.min_rest_minutes >= Some(USUAL_REST_MINUTES)
        && is_within(rules.max_week_minutes, USUAL_WEEK_MINUTES)
        && is_within(rules.max_week_days, USUAL_DAYS)
        && (is_within(rules.max_days_in_a_row, USUAL_DAYS) || !can_limit_runs(file))
}

/// A rule that is stricter already stays.
pub fn add_usual_rules(file: &mut ScenarioFile) {
    let limits_runs = can_limit_runs(file);
    let rules = &mut file.team_rules;
    let tighten = |limit: &mut Option<u32>, usual| *limit = Some(limit.unwrap_or(usual).min(usual));
    rules.min_rest_minutes = rules.min_rest_minutes.max(Some(USUAL_REST_MINUTES));
    tighten(&mut rules.max_week_minutes, USUAL_WEEK_MINUTES);
    tighten(&mut rules.max_week_days, USUAL_DAYS);
    if limits_runs {
        tighten(&mut rules.max_days_in_a_row, USUAL_DAYS);
    } else {
        rules.max_days_in_a_row.take_if(|days| *days == USUAL_DAYS);
    }
}

pub fn remove_usual_rules(file: &mut ScenarioFile) {
    let rules = &mut file.team_rules;
    (rules.min_rest_minutes, rules.max_week_minutes) = (None, None);
    (rules.max_week_days, rules.max_days_in_a_row) = (None, None);
}

/// Whether any shared term is other than the usual rules give.
pub fn has_other_rules(file: &ScenarioFile) -> bool {
    let mut usual = horizon::demand_alone(file);
    usual.cyclic = Some(horizon::repeats(file));
    add_usual_rules(&mut usual);
    ![usual.team_rules, Terms::default()].contains(&file.team_rules)
}

/// A shared limit also reaches those who have limits of their own on other shift types.
pub fn set_most_shifts(file: &mut ScenarioFile, who: Who, shift: &str, most: Option<u32>) {
    let set = |limits: &mut BTreeMap<String, u32>| match most {
        Some(most) => drop(limits.insert(shift.to_owned(), most)),
        None => drop(limits.remove(shift)),
    };
    if who == Who::Everyone {
        let shared = who.list(file, MOST_SHIFTS).get(shift).copied();
        let own = file.team.iter_mut().flatten().filter_map(|it| it.terms.max_shifts.as_mut());
        own.filter(|limits| limits.get(shift).copied() == shared).for_each(set);
    }
    who.change_list(file, MOST_SHIFTS, set);
}

/// Whether some people have a rate while the others' work is counted in hours, which looks far cheaper.
pub fn has_missing_rates(file: &ScenarioFile) -> bool {
    let has_rate = |member: &Member| member.terms.hourly_rate.is_some();
    let members = people::members(file);
    file.team_rules.hourly_rate.or(file.pay.hourly_rate).is_none()
        && file.shifts.iter().any(|shift| shift.cost.or(shift.hourly_rate).is_none())
        && members.iter().any(has_rate)
        && !members.iter().all(has_rate)
}

/// Every skill that is needed or that someone has.
pub fn known_skills(file: &ScenarioFile) -> BTreeSet<&String> {
    let everyone = file.team.iter().flatten().map(|member| &member.terms).chain([&file.team_rules]);
    let held = everyone.flat_map(|terms| terms.skills.iter().flatten());
    held.chain(file.demand.skills.keys()).collect()
}

pub fn is_same_name(one: &str, other: &str) -> bool {
    one.chars().flat_map(char::to_lowercase).eq(other.chars().flat_map(char::to_lowercase))
}

/// A skill is spelt as it is elsewhere, or `keys` would not count as `Keys`.
pub fn set_skills(file: &mut ScenarioFile, who: Who, typed: &[String]) {
    who.set(file, SKILLS, None);
    let known = known_skills(file);
    let mut skills: Vec<String> = Vec::new();
    for skill in typed {
        let mut spellings = file.demand.skills.keys().chain(known.iter().copied());
        if !skills.iter().any(|earlier| is_same_name(earlier, skill)) {
            skills.push(spellings.find(|it| is_same_name(it, skill)).unwrap_or(skill).clone());
        }
    }
    who.change_list(file, SKILLS, |list| *list = skills);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::people::tests::shop;

    #[test]
    fn the_usual_rules_come_with_a_new_team_and_leave_stricter_ones_alone() {
        let mut file = shop(&["Ana"]).file;
        assert!(has_usual_rules(&file) && !has_other_rules(&file));
        remove_usual_rules(&mut file);
        assert_eq!(file.team_rules, Terms::default());
        (file.team_rules.max_week_minutes, file.team_rules.max_week_days) = (Some(2400), Some(7));
        add_usual_rules(&mut file);
        let rules = &file.team_rules;
        assert_eq!((rules.max_week_minutes, rules.max_week_days), (Some(2400), Some(6)));
        assert!(has_usual_rules(&file) && has_other_rules(&file));
    }

    #[test]
    fn a_shared_limit_and_a_persons_own_both_hold_in_either_order() {
        let mut file = shop(&["Ana"]).file;
        let ana = Who::Entry(0);
        set_most_shifts(&mut file, Who::Everyone, "Early", Some(4));
        set_most_shifts(&mut file, ana, "Night", Some(0));
        set_most_shifts(&mut file, Who::Everyone, "Early", Some(3));
        set_most_shifts(&mut file, Who::Everyone, "Night", Some(2));
        assert_eq!(ana.list(&file, MOST_SHIFTS), [("Early".into(), 3), ("Night".into(), 0)].into());
        set_most_shifts(&mut file, ana, "Night", Some(2));
        assert_eq!(ana.own(&file, MOST_SHIFTS), None);
    }

    #[test]
    fn a_rate_is_missing_only_while_others_have_one_and_nothing_stands_in() {
        let mut file = shop(&["Ana", "Ben"]).file;
        assert!(!has_missing_rates(&file));
        Who::Entry(0).set(&mut file, |terms| &mut terms.hourly_rate, Some(12.0));
        assert!(has_missing_rates(&file));
        file.pay.hourly_rate = Some(11.0);
        assert!(!has_missing_rates(&file));
    }

    #[test]
    fn a_skill_takes_the_spelling_that_others_have() {
        let mut file = shop(&["Ana", "Ben"]).file;
        set_skills(&mut file, Who::Entry(0), &["keys".into()]);
        set_skills(&mut file, Who::Entry(0), &["Keys".into()]);
        set_skills(&mut file, Who::Entry(1), &["KEYS", "Till", "till"].map(String::from));
        assert_eq!(Who::Entry(1).list(&file, SKILLS), ["Keys", "Till"]);
    }
}
