//! The rules for a team, and for the demand and shift fields that only a rota uses.

mod past_run;
mod person;
mod rotas;
mod time_off;

use std::collections::{BTreeMap, BTreeSet};

use crate::file::{Member, ScenarioFile};
use crate::words::{number, one_line, quoted};
use crate::{MAX_PEOPLE, MAX_TEAM, Problem, Problems, Scenario, Team};

/// Each skill in the demand is counted in every period.
const MAX_SKILLS: usize = 50;
/// Skills, wishes, fixed shifts and days with leave, over all people.
const MAX_ENTRIES: usize = 1_000_000;
/// Of a person and a crew. The search keeps a price for each.
const MAX_PAIRS: u64 = 10_000_000;

/// The scenario's team, if it has one.
pub(super) fn check(
    scenario: &Scenario,
    warnings: &mut Vec<Problem>,
) -> Result<Option<Team>, Problems> {
    let file = scenario.file();
    let mut check = TeamCheck { scenario, problems: Problems::default(), warnings };
    check.demand();
    check.successions();
    let Some(members) = &file.team else {
        check.warn_of_idle_fields();
        return check.problems.or(None);
    };
    let size: u64 = members.iter().map(|member| u64::from(member.count.unwrap_or(1))).sum();
    if size > MAX_TEAM as u64 {
        let message = format!(
            "{} people is past the limit of {MAX_TEAM}. Make a rota for each part of the team.",
            number(size as f64)
        );
        return Err(Problem::new("team", message).into());
    }
    if size * scenario.crews().len() as u64 > MAX_PAIRS {
        let message = format!(
            "{size} people with {} crews to choose from is past the limit of {} pairs. Use fewer start \
             times or lengths, or fewer days.",
            number(scenario.crews().len() as f64),
            number(MAX_PAIRS as f64)
        );
        return Err(Problem::new("team", message).into());
    }
    let entries = |member: &Member| {
        person::entries(scenario, &member.terms)
            .saturating_mul(member.count.unwrap_or(1).max(1) as usize)
    };
    if members
        .iter()
        .map(entries)
        .try_fold(MAX_ENTRIES, |left, taken| left.checked_sub(taken))
        .is_none()
    {
        let message = format!(
            "The team's skills, wishes, fixed shifts and unavailable days are past the limit of {} \
             in all. Give fewer, or make a rota for each part of the team.",
            number(MAX_ENTRIES as f64)
        );
        return Err(Problem::new("team", message).into());
    }
    let mut team = Team { people: Vec::new(), days_before: 0, mend: None };
    let mut names = BTreeSet::new();
    check.terms(&file.team_rules, "team_rules");
    for (entry, member) in members.iter().enumerate() {
        check.terms(&member.terms, &format!("team[{entry}]"));
        check.name(member, entry, &mut names);
    }
    if check.problems.is_empty() {
        for (entry, member) in members.iter().enumerate().filter(|(_, it)| it.count != Some(0)) {
            let person = person::spelled_out(scenario, entry, &member.terms);
            team.people.extend(member.names().map(|name| crate::Person { name, ..person.clone() }));
        }
        check.published(&mut team);
        time_off::count_sickness(scenario, &mut team);
        check.previous(&mut team);
        check.warn_of_missing_skills(&team);
        check.warn_of_misspelt_skills(members);
    }
    check.problems.or(Some(team))
}

/// A name without its capitals, spaces and punctuation.
fn letters(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn skill_place(skill: &str) -> String {
    format!("demand.skills.{}", one_line(skill))
}

fn shift_index(file: &ScenarioFile, name: &str) -> Option<usize> {
    file.shifts.iter().position(|shift| shift.name == name)
}

struct TeamCheck<'a> {
    scenario: &'a Scenario,
    problems: Problems,
    warnings: &'a mut Vec<Problem>,
}

impl TeamCheck<'_> {
    /// The index of the named shift type.
    fn shift(&mut self, name: &str, place: &str) -> Option<usize> {
        let file = self.scenario.file();
        let found = shift_index(file, name);
        if found.is_none() {
            let known: Vec<String> = file.shifts.iter().map(|it| quoted(&it.name)).collect();
            let message =
                format!("{} is not a shift type. Use one of: {}.", quoted(name), known.join(", "));
            self.problems.add(place, message);
        }
        found
    }

    fn day(&mut self, day: u32, place: &str) {
        let last = self.scenario.rota_days() - 1;
        if day as usize > last {
            let message =
                format!("There is no day {day}. Days count from 0, so use one from 0 to {last}.");
            self.problems.add(place, message);
        }
    }

    fn name(&mut self, member: &Member, entry: usize, taken: &mut BTreeSet<String>) {
        let place = format!("team[{entry}].name");
        if member.name.trim().is_empty() {
            self.problems.add(place, "The name is empty. Give the person one, such as \"Ana\".");
        } else if let Some(name) = member.names().find(|name| !taken.insert(name.clone())) {
            let message = format!(
                "{} is the name of someone earlier in the team. \
                 Tell them apart, as with an initial.",
                quoted(&name)
            );
            self.problems.add(place, message);
        }
    }

    fn demand(&mut self) {
        let demand = &self.scenario.file().demand;
        super::cost(demand.short_cost, "demand.short_cost", &mut self.problems);
        super::cost(demand.spare_cost, "demand.spare_cost", &mut self.problems);
        if demand.skills.len() > MAX_SKILLS {
            let message = format!(
                "{} skills is past the limit of {MAX_SKILLS}. Keep those that a rota could lack.",
                number(demand.skills.len() as f64)
            );
            self.problems.add("demand.skills", message);
        }
        let days = self.scenario.rota_days();
        let mut counts = Vec::new();
        for (name, list) in demand.by_shift.iter().flatten() {
            let place = format!("demand.by_shift.{}", one_line(name));
            self.shift(name, &place);
            if list.len() != days {
                let message = format!(
                    "This list has {} days and another has {days}. \
                     Give each a number for every day.",
                    list.len()
                );
                self.problems.add(&place, message);
            }
            counts.push((place, list.iter().copied().max().unwrap_or(0)));
        }
        counts.extend(demand.skills.iter().map(|(name, &people)| (skill_place(name), people)));
        for (place, people) in counts.into_iter().filter(|&(_, people)| people > MAX_PEOPLE) {
            let (people, most) = (number(people.into()), number(MAX_PEOPLE.into()));
            self.problems
                .add(place, format!("{people} people is past the limit. Use at most {most}."));
        }
    }

    fn successions(&mut self) {
        for (index, shift) in self.scenario.file().shifts.iter().enumerate() {
            for (at, name) in shift.not_followed_by.iter().enumerate() {
                self.shift(name, &format!("shifts[{index}].not_followed_by[{at}]"));
            }
        }
    }

    fn warn_of_idle_fields(&mut self) {
        let file = self.scenario.file();
        let fields = [
            (file.team_rules != Default::default(), "team_rules"),
            (file.previous.is_some(), "previous"),
            (file.published.is_some(), "published"),
            (!file.demand.skills.is_empty(), "demand.skills"),
            (file.demand.short_cost.is_some(), "demand.short_cost"),
            (file.demand.spare_cost.is_some(), "demand.spare_cost"),
        ];
        for (_, place) in fields.into_iter().filter(|&(is_given, _)| is_given) {
            let message = "This has no effect without a \"team\". Add one, or remove this.";
            self.warnings.push(Problem::new(place, message));
        }
    }

    /// A skill that demand does not ask for is no mistake, unless it is all but one that it does.
    fn warn_of_misspelt_skills(&mut self, members: &[Member]) {
        let file = self.scenario.file();
        let asked_for: BTreeMap<String, &String> =
            file.demand.skills.keys().map(|it| (letters(it), it)).collect();
        let own =
            members.iter().enumerate().map(|(entry, it)| (format!("team[{entry}]"), &it.terms));
        for (place, terms) in [("team_rules".to_owned(), &file.team_rules)].into_iter().chain(own) {
            let unknown =
                terms.skills.iter().flatten().filter(|it| !file.demand.skills.contains_key(*it));
            let mut alike =
                unknown.filter_map(|skill| Some((skill, asked_for.get(&letters(skill))?)));
            if let Some((skill, meant)) = alike.next() {
                let (skill, meant) = (quoted(skill), quoted(meant));
                let message =
                    format!("{skill} does not count as {meant}. If it should, spell it the same.");
                self.warnings.push(Problem::new(format!("{place}.skills"), message));
            }
        }
    }

    fn warn_of_missing_skills(&mut self, team: &Team) {
        for (skill, &needed) in &self.scenario.file().demand.skills {
            if needed > 0 && !team.people.iter().any(|person| person.skills.contains(skill)) {
                let message = format!(
                    "Nobody has the skill {}, so it is always missing. \
                     Check its spelling in the team.",
                    quoted(skill)
                );
                self.warnings.push(Problem::new(skill_place(skill), message));
            }
        }
    }
}
