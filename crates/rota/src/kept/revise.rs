//! Does to a kept rota what its task says: a mend, or a new search around its locked cells.

use serde::{Deserialize, Serialize};
use shiftline_model::file::{
    Absence, FixedShift, KeptProof, KeptRota, Origin, Published, ScenarioFile, Task, Unavailable,
};
use shiftline_model::{Booking, Plan, Scenario, Status, Subject, Verdict, recount_bookings};

use super::staggering::stagger;
use super::{are_alike, bookings, nearest_crew, shifts, wishes, with_quiet_breaks};
use crate::recount::Recounter;

/// A mend of more days than this, and of over half as many as there are shifts, saves nobody any trouble.
const MOST_SMALL_CHANGES: usize = 14;

/// A search for the scenario's rota, which tells of each better one.
pub type Solve<'a> = dyn FnMut(&Scenario, &mut dyn FnMut(&Plan)) -> Plan + 'a;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Revised {
    /// Its `made_for` is left to the caller.
    Rota(Box<KeptRota>),
    /// It is proven that there is none, for this reason.
    Impossible(String),
    NotFound(String),
}

/// The scenario's next kept rota. The scenario's own requirements stand, whatever its file works out to.
/// A mend leaves the days before `today` alone if it can.
pub fn revise(
    scenario: &Scenario,
    today: usize,
    solve: &mut Solve,
    on_progress: &mut dyn FnMut(&Revised),
) -> Revised {
    let nothing = KeptRota::default();
    let kept = scenario.file().kept_rota();
    let task = kept.map_or(Task::Afresh, |kept| kept.task.unwrap_or(Task::Mend));
    let revision = Revision { scenario, kept: kept.unwrap_or(&nothing), task };
    if matches!(task, Task::Mend | Task::Cover) {
        match revision.mend(today.max(revision.kept.from_day as usize), solve) {
            Revised::Rota(mended) if revision.is_all_but_new(&mended) => {}
            mended => return mended,
        }
    }
    revision.search(solve, on_progress)
}

struct Revision<'a> {
    scenario: &'a Scenario,
    kept: &'a KeptRota,
    task: Task,
}

impl Revision<'_> {
    fn mend(&self, from_day: usize, solve: &mut Solve) -> Revised {
        let mut published = Published::default();
        published.assignments = self.fitted();
        published.from_day = Some(from_day as u32);
        // An absence of no days asks for cover alone. The days come with the kept rota.
        let is_sick = |name: &&String| self.kept.line(name).is_some_and(|it| !it.sick.is_empty());
        let sick = self.names().filter(is_sick).filter(|_| self.task == Task::Cover);
        published.absences = sick.map(|name| Absence::new(name, [])).collect();
        let mut file = self.locked_file(&published.assignments);
        file.published = Some(published);
        let plan = self.checked(file).map(|mending| solve(&mending, &mut |_| {}));
        let mut rota = match plan {
            Ok(Plan { roster: Some(roster), .. }) => roster.bookings,
            // The past may itself break a rule.
            _ if from_day > 0 => return self.mend(0, solve),
            Ok(plan) => return failure(plan),
            Err(problem) => return Revised::NotFound(problem),
        };
        if let Some(recounter) = Recounter::new(self.scenario).filter(|_| self.task == Task::Mend) {
            wishes::grant(&recounter, self.kept, from_day, &mut rota);
        }
        stagger(self.scenario, self.kept, &mut rota);
        let mut mended = self.successor(&rota, true);
        mended.origin = Origin::Mend;
        Revised::Rota(Box::new(mended))
    }

    fn search(&self, solve: &mut Solve, on_progress: &mut dyn FnMut(&Revised)) -> Revised {
        let scenario = match self.checked(self.locked_file(&self.fitted())) {
            Ok(scenario) => scenario,
            Err(problem) => return Revised::NotFound(problem),
        };
        let own = bookings(self.scenario, self.kept);
        let to_beat = Some(self.task)
            .filter(|&task| task == Task::Improve)
            .map(|_| crate::check(self.scenario, &own))
            .filter(|verdict| verdict.valid);
        let revised = |plan: &Plan| {
            let Some(roster) = &plan.roster else { return failure(plan.clone()) };
            let figures = self.rank(roster.shortage, roster.score);
            // At a tie the new one is the fairer, unless a search has made the kept one too.
            let is_worse = |it: &Verdict| match self.kept.proof {
                Some(_) => figures >= self.rank(it.shortage, it.score),
                None => figures > self.rank(it.shortage, it.score),
            };
            let mut best = roster.bookings.clone();
            match to_beat.as_ref().is_some_and(is_worse) {
                true => best.clone_from(&own),
                false => stagger(self.scenario, &KeptRota::default(), &mut best),
            }
            let mut rota = self.successor(&best, self.kept.is_to_be_told);
            let proof = rota.proof.insert(KeptProof::default());
            proof.shortage = u32::try_from(roster.shortage).unwrap_or(0).min(1_000_000_000);
            (proof.lower_bound, proof.is_optimal) =
                (roster.lower_bound, plan.status == Status::Optimal);
            Revised::Rota(Box::new(rota))
        };
        revised(&solve(&scenario, &mut |plan| on_progress(&revised(plan))))
    }

    /// Lower is better.
    fn rank(&self, shortage: u64, score: Option<f64>) -> (u64, Option<f64>) {
        (if self.scenario.file().demand.short_cost.is_some() { 0 } else { shortage }, score)
    }

    fn names(&self) -> impl Iterator<Item = &String> {
        self.scenario.team().into_iter().flat_map(|team| &team.people).map(|person| &person.name)
    }

    /// Whether the mend has left little of a rota that the user had put no work into.
    fn is_all_but_new(&self, mended: &KeptRota) -> bool {
        let changes = |name: &String| {
            let [old, new] = [self.kept, mended].map(|rota| (rota, rota.line(name)));
            let on = |day| [old, new].map(|(rota, line)| rota.shift(&line?.days, day));
            (0..self.scenario.rota_days()).filter(|&day| !are_alike(on(day))).count()
        };
        let changes: usize = self.names().map(changes).sum();
        self.kept.task.is_none()
            && self.kept.origin != Origin::Hand
            && self.kept.sickness().is_none()
            && changes > MOST_SMALL_CHANGES.max(bookings(self.scenario, mended).len() / 2)
    }

    /// The kept shifts, lost ones too. Each is on the nearest crew of its type that is on offer, with
    /// breaks that the type allows.
    fn fitted(&self) -> Vec<Booking> {
        let scenario = self.scenario;
        let fit = |(_, day, row): (_, usize, Booking)| {
            if row.day() == day && scenario.crew_of(&row).is_some() {
                return Some(row);
            }
            let kinds = &scenario.file().shifts;
            let shift = kinds.iter().position(|kind| kind.name == row.shift)?;
            let end =
                row.start.saturating_add_unsigned(row.minutes.unwrap_or(kinds[shift].minutes));
            let crew = nearest_crew(scenario, shift, day, (row.start, end))?;
            let mut moved = scenario.booking(crew, row.breaks);
            moved.person = row.person;
            Some(moved)
        };
        let mut rows: Vec<Booking> = shifts(scenario, self.kept).filter_map(fit).collect();
        for fault in recount_bookings(scenario, &rows).faults {
            if let Subject::Assignment(index) = fault.subject
                && let Some(crew) = scenario.crew_of(&rows[index])
            {
                rows[index].breaks = with_quiet_breaks(scenario, crew, &[]).breaks;
            }
        }
        rows
    }

    /// The file with each locked cell as a rule. Leave and sickness come before a lock.
    fn locked_file(&self, rows: &[Booking]) -> ScenarioFile {
        let (scenario, mut file) = (self.scenario, self.scenario.file().clone());
        file.published = None;
        for person in scenario.team().into_iter().flat_map(|team| &team.people) {
            let Some(line) = self.kept.line(&person.name) else { continue };
            let is_locked = |&day: &usize| line.is_locked(day) && !person.is_away[day];
            for day in (0..scenario.rota_days()).filter(is_locked) {
                let Some(terms) = file.own_terms(&person.name) else { continue };
                let is_theirs =
                    |row: &&Booking| row.day() == day && row.person.as_ref() == Some(&person.name);
                if let Some(row) = rows.iter().find(is_theirs) {
                    let mut fixed = FixedShift::default();
                    (fixed.day, fixed.shift) = (day as u32, row.shift.clone());
                    (fixed.start, fixed.minutes) =
                        (Some(scenario.clock_at(row.start)), row.minutes);
                    terms.fixed.get_or_insert_default().push(fixed);
                } else if self.kept.shift(&line.days, day).is_none() {
                    let mut off = Unavailable::default();
                    off.days.push(day as u32);
                    terms.unavailable.get_or_insert_default().push(off);
                }
            }
        }
        file
    }

    fn checked(&self, file: ScenarioFile) -> Result<Scenario, String> {
        let scenario = Scenario::new(file).map_err(|problems| problems.to_string())?;
        Ok(scenario.with_required(self.scenario.required().to_vec()).unwrap_or(scenario))
    }

    /// These shifts, with the sickness and the locks of the kept rota.
    fn successor(&self, rota: &[Booking], marks_changes: bool) -> KeptRota {
        let (old, file, days) = (self.kept, self.scenario.file(), self.scenario.rota_days());
        let mut new = KeptRota::of(file, days, rota);
        new.is_to_be_told = old.is_to_be_told;
        new.required = file.demand.carry_queue.then(|| self.scenario.required().to_vec());
        for name in self.names() {
            let was = old.line(name).cloned().unwrap_or_default();
            let mut line = new.line_mut(name).clone();
            line.days.resize(days, 0);
            for day in 0..days {
                let shift = old.shift(&was.days, day);
                if was.is_sick(day) {
                    line.sick.push(day as u32);
                    line.days[day] = new.number(shift);
                } else if was.is_locked(day)
                    && shift.map(|it| &it.shift) == new.shift(&line.days, day).map(|it| &it.shift)
                {
                    line.locked.push(day as u32);
                }
            }
            // Changes add up until their marks are cleared.
            let before = was.before.as_ref().unwrap_or(&was.days);
            let is_same = |day| are_alike([old.shift(before, day), new.shift(&line.days, day)]);
            if marks_changes && !(0..days).all(is_same) {
                line.before =
                    Some((0..days).map(|day| new.number(old.shift(before, day))).collect());
            }
            *new.line_mut(name) = line;
        }
        new
    }
}

fn failure(plan: Plan) -> Revised {
    let reason = plan.reason.unwrap_or_default();
    match plan.status {
        Status::Infeasible => Revised::Impossible(reason),
        _ => Revised::NotFound(reason),
    }
}
