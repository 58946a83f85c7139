//! What would save: nearby scenarios, really solved.

mod changes;
mod starts;

use serde::{Deserialize, Serialize};
use shiftline_model::file::ScenarioFile;
use shiftline_model::words::duration;
use shiftline_model::{Plan, Scenario, Status};

use crate::variant::{Solve, Variant, draft, is_rota};

/// The most scenarios that are solved.
const MOST_SOLVES: usize = 30;
/// The most changes of one kind that are drawn up.
const MOST_OF_A_KIND: usize = 12;

/// A change that leaves less shortage, or as little at a lower cost.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Saving {
    /// The change, such as `Allow "Lunch" to start up to an hour later`.
    pub title: String,
    /// The changed scenario and its plan.
    pub variant: Variant,
    /// Whether that plan is optimal, and no plan for the scenario as it stands is as good.
    pub is_proven: bool,
}

/// Solves nearby scenarios and returns those that beat `plan`, best first. There are none for a rota.
///
/// `on_found` hears the list so far whenever it grows.
pub fn savings(
    scenario: &Scenario,
    plan: &Plan,
    solve: Solve,
    on_found: &mut dyn FnMut(&[Saving]),
) -> Vec<Saving> {
    let mut found: Vec<Saving> = Vec::new();
    let Some(roster) = plan.roster.as_ref().filter(|_| !is_rota(plan)) else { return found };
    let mut solves = 0;
    for Change { title, file, includes } in in_turn(scenario) {
        let Some(changed) = Scenario::new(file).ok().filter(|new| is_worth_solving(scenario, new))
        else {
            continue;
        };
        let Some(solved) = solve(&changed) else { break };
        let milder = found.iter().filter(|saving| includes.contains(&saving.title));
        let to_beat = milder.map(|saving| saving.variant.rank()).fold(roster.rank(), Ord::min);
        if let Some(variant) = Variant::new(&changed, solved).filter(|new| new.rank() < to_beat) {
            let is_real = plan.status == Status::Optimal
                || variant.shortage <= roster.shortage && variant.cost < roster.lower_bound;
            let place = found.partition_point(|it: &Saving| it.variant.rank() <= variant.rank());
            found
                .insert(place, Saving { title, is_proven: is_real && variant.is_optimal, variant });
            on_found(&found);
        }
        solves += 1;
        if solves == MOST_SOLVES {
            break;
        }
    }
    found
}

/// Not if the change loses a fixed crew or a shift type, strays outside the opening hours,
/// or makes no difference to the solver.
fn is_worth_solving(old: &Scenario, new: &Scenario) -> bool {
    let lost = |scenario: &Scenario| {
        let file = scenario.file();
        let unused = (0..file.shifts.len()).filter(|&shift| scenario.crews_of(shift).is_empty());
        let is_loss = |place: &str| {
            place.contains("fixed_crews")
                || place.ends_with("starts") && !file.opening_hours.is_empty()
        };
        unused.count() + scenario.warnings().iter().filter(|it| is_loss(&it.place)).count()
    };
    let differs = new.required() != old.required()
        || new.crews() != old.crews()
        || new.shift_types() != old.shift_types()
        || new.file().demand.carry_queue && new.file().demand != old.file().demand;
    differs && lost(new) <= lost(old)
}

/// The first change of every kind, then the second, so that a short time still samples them all.
fn in_turn(scenario: &Scenario) -> Vec<Change> {
    let kinds: [fn(&mut Changes); 7] = [
        changes::free_crews,
        starts::more,
        changes::wider_windows,
        changes::short_shift,
        changes::lower_target,
        changes::shorter_handover,
        starts::moved,
    ];
    let mut lists = kinds.map(|kind| {
        let mut changes = Changes { scenario, list: Vec::new() };
        kind(&mut changes);
        changes.list.into_iter()
    });
    let mut all = Vec::new();
    for _ in 0..MOST_OF_A_KIND {
        all.extend(lists.iter_mut().filter_map(Iterator::next));
    }
    all
}

struct Change {
    title: String,
    file: ScenarioFile,
    /// The titles of milder changes; this one is listed only if it beats them.
    includes: Vec<String>,
}

/// The changes of one kind, most promising first.
struct Changes<'a> {
    scenario: &'a Scenario,
    list: Vec<Change>,
}

impl Changes<'_> {
    fn add(&mut self, title: String, change: impl FnOnce(&mut ScenarioFile)) {
        self.add_including(title, Vec::new(), change);
    }

    fn add_including(
        &mut self,
        title: String,
        includes: Vec<String>,
        change: impl FnOnce(&mut ScenarioFile),
    ) {
        if self.list.len() < MOST_OF_A_KIND {
            let mut file = draft(self.scenario);
            change(&mut file);
            if file.shifts != self.scenario.file().shifts
                || file.demand != self.scenario.file().demand
            {
                self.list.push(Change { title, file, includes });
            }
        }
    }

    /// `minutes` rounded up to whole steps.
    fn on_grid(&self, minutes: u32) -> u32 {
        minutes.next_multiple_of(self.scenario.step_minutes())
    }
}

/// `an hour`, or `1 h 30 min` on a grid that has no hour.
fn span(minutes: u32) -> String {
    if minutes == 60 { "an hour".to_owned() } else { duration(minutes) }
}
