//! Adding, renaming and removing the people of the team.

use std::collections::BTreeSet;

use shiftline_model::MAX_TEAM;
use shiftline_model::file::{Member, ScenarioFile, Terms};
use shiftline_model::words::{count, first_few, people, quoted};

use super::{Document, past, terms};

pub fn members(file: &ScenarioFile) -> &[Member] {
    file.team.as_deref().unwrap_or_default()
}

/// An entry may stand for several people who are alike.
pub fn size(file: &ScenarioFile) -> usize {
    let sizes = members(file).iter().map(|member| member.count.unwrap_or(1) as usize);
    sizes.fold(0, usize::saturating_add)
}

/// Its people as the rota calls them, up to the most that a team can have.
pub fn names_of(member: &Member) -> Vec<String> {
    member.names().take(MAX_TEAM).collect()
}

pub fn all_names(file: &ScenarioFile) -> BTreeSet<String> {
    members(file).iter().flat_map(names_of).collect()
}

pub fn check_size(size: usize) -> Result<(), String> {
    if size <= MAX_TEAM {
        return Ok(());
    }
    Err(format!(
        "That would make {}, and a team can have {MAX_TEAM}. Make a rota for each part of the team.",
        people(size as u64)
    ))
}

/// Gives a name that is taken a number, and says so.
fn tell_apart(names: &mut [String], mut taken: BTreeSet<String>) -> Option<String> {
    let wanted: BTreeSet<String> = names.iter().cloned().collect();
    let mut numbered = Vec::new();
    for name in names {
        if taken.contains(name) {
            let mut choices = (2..).map(|number| format!("{name} {number}"));
            *name = choices.find(|it| !taken.contains(it) && !wanted.contains(it))?;
            numbered.push(quoted(name));
        }
        taken.insert(name.clone());
    }
    (!numbered.is_empty()).then(|| {
        let numbered = first_few(numbered.into_iter(), "other", "others");
        format!("Each person needs a name of their own, so the team now has {numbered}.")
    })
}

/// A new team gets the usual rules, unless the scenario has its own.
pub fn push(file: &mut ScenarioFile, name: String) {
    if members(file).is_empty() && file.team_rules == Terms::default() {
        terms::add_usual_rules(file);
    }
    if members(file).is_empty() {
        super::reshaping::close_outside_horizon(file);
    }
    let mut member = Member::default();
    member.name = name;
    file.team.get_or_insert_default().push(member);
}

/// Says what the user would not expect.
pub fn add(file: &mut ScenarioFile, mut names: Vec<String>) -> Option<String> {
    if let Err(refusal) = check_size(size(file).saturating_add(names.len())) {
        return Some(format!("Nobody was added. {refusal}"));
    }
    let notice = tell_apart(&mut names, all_names(file));
    names.into_iter().for_each(|name| push(file, name));
    notice
}

/// All at once, so that two people can swap names. Their shifts, past and present, stay theirs.
fn follow_names(file: &mut ScenarioFile, renamed: impl Iterator<Item = (String, String)>) {
    let renamed: Vec<(String, String)> = renamed.filter(|(old, new)| old != new).collect();
    past::rename_people(file, &renamed);
    let Some(rota) = &mut file.rota else { return };
    let in_between = |old: &str| format!("\0{old}");
    renamed.iter().for_each(|(old, _)| rota.rename_person(old, &in_between(old)));
    renamed.iter().for_each(|(old, new)| rota.rename_person(&in_between(old), new));
}

/// Changes an entry's name or its number of people.
pub fn change_entry(
    file: &mut ScenarioFile,
    entry: usize,
    change: impl FnOnce(&mut Member),
) -> Result<(), String> {
    let Some(before) = members(file).get(entry) else { return Ok(()) };
    let mut after = before.clone();
    change(&mut after);
    if after.name.is_empty() {
        return Err("Type a name. To take someone out of the team, open their row.".into());
    }
    let (old, new) = (names_of(before), names_of(&after));
    if after.count > before.count {
        let others = size(file).saturating_sub(old.len());
        check_size(others.saturating_add(after.count.unwrap_or(1) as usize))?;
    }
    let others = members(file).iter().enumerate().filter(|&(other, _)| other != entry);
    if let Some(name) = others.flat_map(|(_, it)| names_of(it)).find(|name| new.contains(name)) {
        let name = quoted(&name);
        return Err(format!("{name} is in the team already. Tell them apart, as with an initial."));
    }
    past::forget_people(file, old.get(new.len()..).unwrap_or_default());
    follow_names(file, old.into_iter().zip(new));
    file.team.get_or_insert_default()[entry] = after;
    Ok(())
}

impl Document {
    /// Gives each of several people who are alike an entry of their own.
    pub fn split_group(&mut self, entry: usize) {
        let Some(group) = members(&self.file).get(entry).filter(|it| it.count > Some(0)) else {
            return;
        };
        let person = |name| {
            let mut person = group.clone();
            (person.name, person.count) = (name, None);
            person
        };
        let people: Vec<Member> = names_of(group).into_iter().map(person).collect();
        let added = people.len() - 1;
        self.file.team.get_or_insert_default().splice(entry..=entry, people);
        self.forget(&format!("team[{entry}].count"));
        self.renumber("team", |index| Some(if index > entry { index + added } else { index }));
    }

    /// Writes names over those from an entry down, as a spreadsheet would. Says what it did.
    pub fn paste_names(&mut self, first: usize, mut names: Vec<String>) -> String {
        let above: usize =
            members(&self.file).iter().take(first).map(|it| names_of(it).len()).sum();
        if let Err(refusal) = check_size(above + names.len()) {
            return format!("Nothing was pasted. {refusal}");
        }
        let (mut entries, mut entry) = (Vec::new(), first);
        while entries.len() < names.len() && entry < members(&self.file).len() {
            self.split_group(entry);
            entries.extend(members(&self.file)[entry].count.is_none().then_some(entry));
            entry += 1;
        }
        let old: Vec<String> =
            entries.iter().map(|&entry| members(&self.file)[entry].name.clone()).collect();
        let mut taken = all_names(&self.file);
        taken.retain(|name| !old.contains(name));
        let numbered = tell_apart(&mut names, taken);
        let added = names.split_off(entries.len());
        for (&entry, name) in entries.iter().zip(&names) {
            self.forget(&format!("team[{entry}].name"));
            self.file.team.get_or_insert_default()[entry].name.clone_from(name);
        }
        follow_names(&mut self.file, old.into_iter().zip(names));
        let mut notice = format!("Pasted over {}", count(entries.len() as u64, "name", "names"));
        if !added.is_empty() {
            notice += &format!(", and added {}", people(added.len() as u64));
        }
        added.into_iter().for_each(|name| push(&mut self.file, name));
        format!("{notice}.{}", numbered.map(|it| format!(" {it}")).unwrap_or_default())
    }

    /// With the last person, all that only a team needs goes too.
    pub fn remove_person(&mut self, entry: usize) {
        let Some(team) = self.file.team.as_mut().filter(|team| entry < team.len()) else { return };
        let gone = team.remove(entry);
        if team.is_empty() {
            return self.remove_team();
        }
        past::forget_people(&mut self.file, &names_of(&gone));
        self.forget_item("team", entry);
    }

    pub fn remove_team(&mut self) {
        for place in ["team", "demand.skills", "demand.short_cost", "demand.spare_cost"] {
            self.forget(place);
        }
        let file = &mut self.file;
        past::forget_all(file);
        (file.team, file.team_rules, file.rota) = Default::default();
        (file.demand.skills, file.demand.short_cost, file.demand.spare_cost) = Default::default();
    }
}

#[cfg(test)]
pub mod tests {
    use shiftline_model::Scenario;
    use shiftline_model::file::KeptRota;

    use super::*;
    use crate::document::shifts;

    fn strings(names: &[&str]) -> Vec<String> {
        names.iter().map(|&name| name.into()).collect()
    }

    /// A week with one shift type and these people.
    pub fn shop(names: &[&str]) -> Document {
        let mut document = Document::empty();
        document.set_days(7);
        shifts::add(&mut document.file);
        add(&mut document.file, strings(names));
        document
    }

    /// Zoë, Ben, Chloé and two from an agency, with every field of a team.
    pub fn clinic() -> Document {
        Document::read(include_bytes!("../../../tests/stored/scenario-1-team.json")).unwrap().0
    }

    pub fn names(document: &Document) -> Vec<String> {
        members(&document.file).iter().flat_map(names_of).collect()
    }

    pub fn assert_clean(document: &Document) {
        assert_eq!(Scenario::new(document.file.clone()).unwrap().warnings(), []);
    }

    fn past_worker(document: &Document) -> [String; 2] {
        let previous = document.file.previous.as_ref().unwrap();
        [previous.assignments[1].person.clone().unwrap(), previous.shares[0].person.clone()]
    }

    #[test]
    fn a_name_that_comes_twice_is_numbered_and_too_many_are_refused() {
        let mut document = shop(&["Ana"]);
        let notice = add(&mut document.file, strings(&["Ana", "Ana 2", "Ben"])).unwrap();
        assert!(notice.contains("\"Ana 3\""), "{notice}");
        assert_eq!(names(&document), ["Ana", "Ana 3", "Ana 2", "Ben"]);
        let crowd = (0..497).map(|number| number.to_string()).collect();
        assert!(add(&mut document.file, crowd).unwrap().contains("501 people"));
        assert_eq!(size(&document.file), 4);
    }

    #[test]
    fn a_new_name_keeps_the_shifts_worked_and_must_be_nobody_elses() {
        let mut document = clinic();
        let mut rename =
            |name: &str| change_entry(&mut document.file, 1, |it| it.name = name.into());
        assert!(["", "Zoë", "Agency 2"].into_iter().all(|name| rename(name).is_err()));
        rename("Benedict").unwrap();
        assert_eq!(past_worker(&document), ["Benedict"; 2]);
        assert_clean(&document);
    }

    #[test]
    fn pasted_names_go_down_the_team_through_a_group_and_past_its_end() {
        let mut document = clinic();
        let mut rota = KeptRota::default();
        for (name, shift) in [("Ben", 1), ("Chloé", 2), ("Agency 1", 3)] {
            rota.line_mut(name).days = vec![shift];
        }
        document.file.rota = Some(rota);
        let notice = document.paste_names(1, strings(&["Chloé", "Ben", "Dev", "Zoë", "Eli"]));
        assert!(notice.starts_with("Pasted over 4 names, and added 1 person. Each"), "{notice}");
        assert_eq!(names(&document), ["Zoë", "Chloé", "Ben", "Dev", "Zoë 2", "Eli"]);
        assert_eq!(past_worker(&document), ["Chloé"; 2]);
        let rota = document.file.rota.take().unwrap();
        assert_eq!(["Chloé", "Ben", "Dev"].map(|name| rota.line(name).unwrap().days[0]), [1, 2, 3]);
        assert_eq!(members(&document.file)[4].terms, members(&clinic().file)[3].terms);
        assert_clean(&document);
    }

    #[test]
    fn nothing_of_a_person_or_a_team_is_left_behind() {
        let mut document = clinic();
        document.remove_person(1);
        assert_clean(&document);
        (0..3).for_each(|_| document.remove_person(0));
        assert_eq!(document.file.team, None);
        assert_clean(&document);
        assert!(!Scenario::new(document.file).unwrap().is_cyclic());
    }
}
