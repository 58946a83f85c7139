//! The rota that a document keeps: when the solver has work to do on it, and changing it by hand.

use shiftline_model::file::{KeptRota, Origin, ScenarioFile, Task};
use shiftline_model::{Booking, MINUTES_PER_DAY};

use super::{Document, compact_json};

/// One person's day.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub person: String,
    pub day: usize,
}

impl Document {
    /// Whether it has a team with no rota, or with one that the solver is to revise.
    pub fn needs_rota(&self) -> bool {
        let is_settled =
            |rota: &KeptRota| rota.task.is_none() && rota.made_for == self.fingerprint();
        self.file.team.is_some() && !self.file.kept_rota().is_some_and(is_settled)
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
    if rota.origin != Origin::Hand && !rota.is_to_be_told {
        clear_marks(&mut rota);
    }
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
