//! An imported team entering the document. People are known by name, and keep whatever the file does not say.

use shiftline_model::file::ScenarioFile;
use shiftline_model::words::people;
use shiftline_sheets_types::team::Person;

use super::terms::{self, LEAST_HOURS, MOST_HOURS, SKILLS, Who, is_same_name};
use super::{Document, availability, horizon, people as team};

#[derive(Clone, Copy, PartialEq)]
pub enum Joining {
    Add,
    /// Those whom the file does not name leave the team.
    Replace,
}

/// How many of the imported people are in the team already.
pub fn known(file: &ScenarioFile, imported: &[Person]) -> usize {
    let names = team::all_names(file).iter().map(|name| name.to_lowercase()).collect::<Vec<_>>();
    imported.iter().filter(|person| names.contains(&person.name.to_lowercase())).count()
}

impl Document {
    /// Says what changed.
    pub fn import_team(&mut self, imported: &[Person], joining: Joining) -> String {
        let (before, staying) = (team::size(&self.file), known(&self.file, imported));
        let added = imported.len() - staying;
        if let Err(refusal) = team::check_size(before.saturating_add(added))
            && joining == Joining::Add
        {
            return format!("Nothing was imported. {refusal}");
        }
        self.forget("team[");
        let is_imported = |name: &String| imported.iter().any(|it| is_same_name(&it.name, name));
        for entry in (0..team::members(&self.file).len()).rev() {
            if team::names_of(&team::members(&self.file)[entry]).iter().any(is_imported) {
                self.split_group(entry);
            }
        }
        imported.iter().for_each(|person| take(&mut self.file, person));
        for entry in
            (0..team::members(&self.file).len()).rev().filter(|_| joining == Joining::Replace)
        {
            let member = &team::members(&self.file)[entry];
            if member.count.is_some() || !is_imported(&member.name) {
                self.remove_person(entry);
            }
        }
        let removed = (before + added).saturating_sub(team::size(&self.file));
        let changes = [(added, "added"), (staying, "updated"), (removed, "removed")];
        let changes = changes.into_iter().filter(|&(number, _)| number > 0);
        let changes: Vec<_> =
            changes.map(|(number, what)| format!("{} {what}", people(number as u64))).collect();
        format!("The team is imported: {}.", changes.join(", "))
    }
}

fn take(file: &mut ScenarioFile, person: &Person) {
    let mut members = team::members(file).iter();
    let entry = members.position(|it| it.count.is_none() && is_same_name(&it.name, &person.name));
    let who = Who::Entry(entry.unwrap_or_else(|| {
        team::push(file, person.name.clone());
        team::members(file).len() - 1
    }));
    take_hours(file, who, person);
    if person.rate.is_some() {
        who.set(file, |terms| &mut terms.hourly_rate, person.rate);
    }
    if person.skills.is_some() || !person.marked_skills.is_empty() {
        let mut skills = person.skills.clone().unwrap_or_else(|| who.list(file, SKILLS));
        for (skill, has_it) in &person.marked_skills {
            skills.retain(|other| !is_same_name(other, skill));
            skills.extend(has_it.then(|| skill.clone()));
        }
        terms::set_skills(file, who, &skills);
    }
    let days = availability::work_days(file, who);
    let imported = std::array::from_fn(|day| person.weekdays[day].unwrap_or(days[day]));
    if imported != days {
        availability::set_work_days(file, who, imported);
    }
    if !person.leave.is_empty() {
        let days = horizon::days(file);
        availability::add_leave(file, who, person.leave.iter().copied().filter(|&day| day < days));
    }
}

/// An earlier limit gives way if it is on the wrong side of the file's.
fn take_hours(file: &mut ScenarioFile, who: Who, person: &Person) {
    let least = who.own(file, LEAST_HOURS).map(|least| least.min(person.most.unwrap_or(least)));
    let most = who.own(file, MOST_HOURS).map(|most| most.max(person.least.unwrap_or(most)));
    who.set(file, LEAST_HOURS, person.least.or(least));
    who.set(file, MOST_HOURS, person.most.or(most));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::people::tests::{assert_clean, clinic, names};

    fn named(name: &str) -> Person {
        Person { name: name.into(), ..Person::default() }
    }

    #[test]
    fn people_who_stay_keep_what_the_file_does_not_say() {
        let mut document = clinic();
        let zoe = Person {
            most: Some(1200),
            marked_skills: vec![("Till".into(), true), ("First aid".into(), false)],
            leave: vec![5],
            ..named("ZOË")
        };
        let dev = Person {
            skills: Some(vec!["keys".into()]),
            weekdays: [Some(false); 7],
            ..named("Dev")
        };
        let notice = document.import_team(&[zoe, named("Ben"), dev], Joining::Add);
        assert_eq!(notice, "The team is imported: 1 person added, 2 people updated.");
        let (after, before) = (team::members(&document.file), clinic().file.team.unwrap());
        assert_eq!(after[1..4], before[1..]);
        let zoe = &after[0].terms;
        assert_eq!((zoe.min_week_minutes, zoe.max_week_minutes), (Some(1200), Some(1200)));
        assert_eq!(zoe.skills.as_deref().unwrap(), ["Keys", "Till"]);
        assert_eq!((zoe.hourly_rate, &zoe.fixed), (Some(18.0), &before[0].terms.fixed));
        assert!(zoe.unavailable.as_ref().is_some_and(|it| it[0].leave && it[0].days == [5]));
        assert_eq!(after[4].terms.skills.as_deref().unwrap(), ["Keys"]);
        assert_eq!(availability::work_days(&document.file, Who::Entry(4)), [false; 7]);
        assert_clean(&document);
    }

    #[test]
    fn replacing_removes_the_others_and_keeps_the_rules() {
        let mut document = clinic();
        let notice =
            document.import_team(&["Eli", "Agency 2", "Chloé"].map(named), Joining::Replace);
        assert_eq!(
            notice,
            "The team is imported: 1 person added, 2 people updated, 3 people removed."
        );
        assert_eq!(names(&document), ["Chloé", "Agency 2", "Eli"]);
        assert_eq!(document.file.team_rules, clinic().file.team_rules);
        assert_clean(&document);
    }

    #[test]
    fn a_full_team_can_be_replaced_and_not_added_to() {
        let crowd =
            |stem: &str| (0..500).map(|it| named(&format!("{stem} {it}"))).collect::<Vec<_>>();
        let mut document = Document::empty();
        document.import_team(&crowd("Old"), Joining::Add);
        assert!(document.import_team(&[named("Ana")], Joining::Add).contains("501 people"));
        document.import_team(&crowd("New"), Joining::Replace);
        assert_eq!((names(&document)[0].as_str(), team::size(&document.file)), ("New 0", 500));
    }
}
