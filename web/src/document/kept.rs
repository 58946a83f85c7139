//! The rota that a document keeps: when the solver has work to do on it, and changing it by hand.

use std::collections::BTreeSet;

use shiftline_model::file::{KeptRota, Origin, ScenarioFile, Task};
use shiftline_model::{Booking, MINUTES_PER_DAY, Scenario};

use super::{Document, compact_json, people};

/// One person's day.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub person: String,
    pub day: usize,
}

impl Document {
    /// Whether it has a team with no rota, or with one that the solver is to revise.
    pub fn needs_rota(&self) -> bool {
        let is_settled = |rota: &KeptRota| {
            rota.task.is_none() && self.has_people_of(rota) && rota.made_for == self.fingerprint()
        };
        self.file.team.is_some() && !self.file.kept_rota().is_some_and(is_settled)
    }

    /// The fingerprint has no names, so it is the same when someone alike takes another's place.
    fn has_people_of(&self, rota: &KeptRota) -> bool {
        let names: BTreeSet<String> = people::all_names(&self.file).into_iter().collect();
        rota.lines.iter().all(|line| names.contains(&line.person))
    }

    /// Takes a rota that was made for the scenario as it stands.
    pub fn keep_rota(&mut self, rota: KeptRota) {
        self.file.rota = Some(rota);
        let fingerprint = self.fingerprint();
        self.file.rota.iter_mut().for_each(|rota| rota.made_for.clone_from(&fingerprint));
    }

    /// Whether it is `other` with the solver's first rota, and so holds none of the user's work.
    pub fn is_only_solved_from(&self, other: &Self) -> bool {
        let is_untouched = |rota: &KeptRota| {
            (rota.origin, rota.task) == (Origin::Search, None) && !rota.has_locks()
        };
        other.file.rota.is_none()
            && self.file.rota.as_ref().is_some_and(is_untouched)
            && has_same_scenario(self, other)
    }

    /// The FNV-1a hash of all that a rota depends on. Stored rotas hold it, so it must not change.
    fn fingerprint(&self) -> String {
        let mut file = left_out(self.file_in_order());
        (file.name, file.people, file.named_crews) = Default::default();
        file.set_adjusted(None);
        file.pay.currency = Default::default();
        // A person is the same under another name.
        file.team.iter_mut().flatten().for_each(|member| member.name.clear());
        file.rota.iter_mut().flat_map(|rota| &mut rota.lines).for_each(|it| it.person.clear());
        for previous in file.previous.iter_mut() {
            previous.assignments.iter_mut().for_each(|row| row.person = None);
            previous.shares.iter_mut().for_each(|share| share.person.clear());
        }
        let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        format!("{:016x}", compact_json(&file).bytes().fold(0xcbf2_9ce4_8422_2325, mix))
    }
}

/// The file without its rota, but for the sickness in it.
pub fn left_out(mut file: ScenarioFile) -> ScenarioFile {
    file.rota = file.kept_rota().and_then(KeptRota::sickness);
    file
}

/// Whether the two differ at most in the shifts, locks and marks of their rotas.
pub fn has_same_scenario(one: &Document, other: &Document) -> bool {
    one.mistakes == other.mistakes && left_out(one.file.clone()) == left_out(other.file.clone())
}

/// What is wrong with a file's `published` rota, which is not checked again once it is taken in.
pub fn published_problem(file: &ScenarioFile) -> Option<String> {
    let problems = file.published.as_ref().and_then(|_| Scenario::new(file.clone()).err())?;
    let problem = problems.as_slice().iter().find(|it| it.place.starts_with("published"))?;
    Some(format!("Part of the published rota was left out. {problem}"))
}

/// Makes a file's `published` rota the kept one, which is then mended as the command line would.
pub fn take_in_published(file: &mut ScenarioFile) {
    let Some(published) = file.published.take_if(|_| file.team.is_some()) else { return };
    let minutes = file.periods().saturating_mul(file.period_minutes as usize);
    let days = minutes.div_ceil(MINUTES_PER_DAY as usize);
    let mut rota = KeptRota::of(file, days, &published.assignments);
    if let Some(older) = file.kept_rota() {
        for line in &older.lines {
            for day in (0..days).filter(|&day| line.is_sick(day)) {
                let lost =
                    older.shift(&line.days, day).map(|it| it.booking(file, &line.person, day));
                rota.set(file, &line.person, day, lost.as_ref());
                rota.line_mut(&line.person).sick.push(day as u32);
            }
        }
    }
    for absence in &published.absences {
        rota.line_mut(&absence.person).sick.extend(&absence.days);
    }
    let first_absent = published.absences.iter().flat_map(|absence| &absence.days).min().copied();
    rota.from_day = published.from_day.or(first_absent).unwrap_or(0);
    rota.task = Some(if published.absences.is_empty() { Task::Mend } else { Task::Cover });
    rota.is_to_be_told = true;
    file.rota = Some(rota);
}

/// Gives each place a shift or the day off. Those given something on purpose are then locked, so that a
/// mend works around them.
pub fn change_by_hand(file: &mut ScenarioFile, changes: &[(Place, Option<Booking>, bool)]) {
    let Some(mut rota) = file.rota.take() else { return };
    for (Place { person, day }, shift, is_locked) in changes {
        let line = rota.line_mut(person);
        line.before.get_or_insert_with(|| line.days.clone());
        set_day(&mut line.locked, *day, *is_locked);
        rota.set(file, person, *day, shift.as_ref());
    }
    (rota.origin, rota.proof, rota.task) = (Origin::Hand, None, None);
    file.rota = Some(rota);
}

/// Ends the list of changes.
pub fn clear_marks(rota: &mut KeptRota) {
    rota.lines.iter_mut().for_each(|line| line.before = None);
    rota.is_to_be_told = false;
}

pub fn ask(file: &mut ScenarioFile, task: Option<Task>) {
    file.rota.iter_mut().for_each(|rota| rota.task = task);
}

/// Adds a day to a sorted list, or takes it out.
pub fn set_day(days: &mut Vec<u32>, day: usize, is_listed: bool) {
    days.retain(|&other| other as usize != day);
    if is_listed {
        days.insert(days.partition_point(|&other| (other as usize) < day), day as u32);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::dates::Span;
    use crate::document::marks::Mark;
    use crate::document::shifts;

    const STORED: &str = include_str!("../../../tests/stored/scenario-1-rota.json");

    /// Ana, Ben, Cy and Dev, with a lock, a sick day and changes to tell of.
    fn ward() -> Document {
        Document::read(STORED.as_bytes()).unwrap().0
    }

    fn place(person: &str, day: usize) -> Place {
        Place { person: person.into(), day }
    }

    /// With another fingerprint, every rota that users have stored would be mended again.
    #[test]
    fn a_stored_rota_is_settled_until_its_scenario_changes() {
        let mut document = ward();
        document.file.name = "Another ward".into();
        document.file.pay.currency = "€".into();
        assert!(!document.needs_rota());
        document.file.team_rules.max_week_days = Some(4);
        assert!(document.needs_rota());
    }

    #[test]
    fn someone_alike_in_anothers_place_is_not_left_with_no_shifts() {
        let mut document = ward();
        document.remove_person(3);
        people::add(&mut document.file, vec!["Eve".into()]);
        assert_eq!(document.fingerprint(), ward().fingerprint());
        assert!(document.needs_rota());
    }

    #[test]
    fn shifts_keep_their_length_when_their_type_gets_others() {
        let mut file = ward().file;
        let mut length_after = |from, to| {
            shifts::set_lengths(&mut file, 0, from, to);
            file.kept_rota()?.shifts.iter().find(|it| it.shift == "Early")?.minutes
        };
        let lengths = [length_after(360, 480), length_after(480, 480), length_after(600, 600)];
        assert_eq!(lengths, [Some(480), None, Some(480)]);
    }

    #[test]
    fn another_name_for_a_shift_type_needs_no_mend() {
        let mut document = ward();
        document.rename_shift(1, "Evening".into()).unwrap();
        assert!(!document.needs_rota());
    }

    #[test]
    fn shifts_and_sickness_stay_on_their_dates_and_a_lost_lock_is_said() {
        let mut document = ward();
        let span = Span::of(&document.file).starting("2027-03-02".parse().ok());
        assert!(document.set_span(span).unwrap().contains("your changes to the rota"));
        let ben = document.file.kept_rota().unwrap().line("Ben").unwrap();
        assert_eq!((&ben.days[..], &ben.sick[..]), (&[2, 2, 2, 2, 0, 0, 0][..], &[2][..]));
        assert!(document.needs_rota());
    }

    #[test]
    fn a_team_in_one_day_keeps_to_its_hours() {
        let mut document = Document::empty();
        let hour = |hour: u32| shiftline_model::Clock::from_minutes(hour * 60);
        document.set_hours(hour(9), hour(19)).unwrap();
        shifts::add(&mut document.file);
        people::add(&mut document.file, vec!["Ana".into()]);
        let last_end = |document: &Document| {
            let scenario = document.check().unwrap();
            (0..scenario.crews().len()).map(|crew| scenario.crew_times(crew).end()).max()
        };
        assert_eq!(last_end(&document), Some(600));
        document.set_hours(hour(9), hour(21)).unwrap();
        assert_eq!(last_end(&document), Some(720));
    }

    #[test]
    fn a_second_sickness_during_a_mend_does_not_put_the_first_in_the_past() {
        let mut document = ward();
        let scenario = document.check().unwrap();
        for place in [place("Ana", 1), place("Cy", 5)] {
            Mark::Sick.set(&mut document.file, &scenario, &[place], true);
        }
        assert_eq!(document.file.rota.unwrap().from_day, 1);
    }

    #[test]
    fn a_published_rota_is_taken_in_and_a_misspelt_absence_is_said() {
        let text = include_str!("../../../tests/stored/scenario-1-published.json");
        let mut file: serde_json::Value = serde_json::from_str(text).unwrap();
        file["published"]["absences"] = serde_json::json!([{"person": "Ben", "days": [1]}]);
        let (document, notice) = Document::read(file.to_string().as_bytes()).unwrap();
        let rota = document.file.rota.unwrap();
        assert_eq!((&rota.line("Ben").unwrap().sick[..], notice), (&[1][..], None));
        file["published"]["absences"][0]["person"] = "Nobody".into();
        let notice = Document::read(file.to_string().as_bytes()).unwrap().1.unwrap();
        assert!(notice.contains("published.absences[0]"), "{notice}");
    }

    #[test]
    fn a_line_longer_than_any_rota_is_refused() {
        let mut file: serde_json::Value = serde_json::from_str(STORED).unwrap();
        file["rota"]["lines"][1]["sick"] = vec![0; 372].into();
        let refusal = Document::read(file.to_string().as_bytes()).unwrap_err();
        assert!(refusal.starts_with("rota.lines[1]: "), "{refusal}");
    }
}
