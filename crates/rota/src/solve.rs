//! Runs the search, and lets only rotas that pass the recount through to the caller.

use std::cell::RefCell;

use serde::Serialize;
use shiftline_model::file::Shift;
use shiftline_model::{Plan, Proof, Scenario};
use shiftline_planner::Observer;

use crate::recount::{Recounter, with_names};
use crate::search::{self, Ending, Found};
use crate::{Details, Wording, conflict};

const NONE_FOUND: &str = "No rota was found before the search stopped. Give it more time.";
const TOO_INTRICATE: &str = "No rota was found, though there may be one: the search could not keep \
                             all of the rules at once. Loosen the tightest of them.";
const LIMITS_CONFLICT: &str =
    "The limits and crew sizes cannot all be kept together with everyone's own rules.";

/// The answer to a scenario with a team.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Rota {
    /// Each of its bookings is one person's shift.
    #[serde(flatten)]
    pub plan: Plan,
    /// Present if the plan has a roster.
    #[serde(flatten)]
    pub details: Option<Details>,
}

/// The rota of least score, or the best one found before the observer stopped the search.
///
/// A search that ends by itself always gives the same rota for the same scenario. A scenario with no
/// team gets the planner's plan.
pub fn solve(scenario: &Scenario, observer: &mut dyn Observer) -> Rota {
    solve_paced(scenario, observer, &mut || true)
}

/// Internal. [`solve`], but each better rota waits for `is_due` before it is recounted and shown, and
/// a still better one may take its place. Showing a large rota takes longer than finding the next.
pub fn solve_paced(
    scenario: &Scenario,
    observer: &mut dyn Observer,
    is_due: &mut dyn FnMut() -> bool,
) -> Rota {
    solve_worded(scenario, Wording::Fields, observer, is_due)
}

/// Internal. [`solve_paced`], with a choice of words for why there is no rota.
pub fn solve_worded(
    scenario: &Scenario,
    wording: Wording,
    observer: &mut dyn Observer,
    is_due: &mut dyn FnMut() -> bool,
) -> Rota {
    let Some(recounter) = Recounter::new(scenario) else {
        return Rota { plan: shiftline_planner::solve(scenario, observer), details: None };
    };
    let reporter = RefCell::new(Reporter {
        recounter: &recounter,
        observer,
        is_due,
        waiting: None,
        shown: None,
    });
    let mut should_stop = || {
        reporter.borrow_mut().show_if_due();
        reporter.borrow_mut().observer.should_stop()
    };
    let ending = search::run(scenario, &mut should_stop, &mut |found| {
        reporter.borrow_mut().waiting = Some(found);
        reporter.borrow_mut().show_if_due();
    });
    let Reporter { observer, shown, .. } = reporter.into_inner();
    let plan = match ending {
        Ending::Rota(found) => recounted(&recounter, found).unwrap_or_else(|fault| {
            let reason = format!(
                "The rota that was found failed its recount, which is a fault in Shiftline. {fault}"
            );
            shown.unwrap_or_else(|| Plan::unknown(scenario, reason))
        }),
        Ending::NoLine { person } => {
            let person = &recounter.team.people[person];
            Plan::infeasible(
                scenario,
                conflict::reason(scenario, person, wording, &mut || observer.should_stop()),
            )
        }
        Ending::LimitsConflict => Plan::infeasible(scenario, limits_conflict(scenario, wording)),
        Ending::Unknown if observer.should_stop() => Plan::unknown(scenario, NONE_FOUND.to_owned()),
        Ending::Unknown => Plan::unknown(scenario, TOO_INTRICATE.to_owned()),
    };
    let details = plan.roster.as_ref().map(|roster| Details::counted(&recounter, &roster.bookings));
    Rota { plan, details }
}

struct Reporter<'a> {
    recounter: &'a Recounter<'a>,
    observer: &'a mut dyn Observer,
    is_due: &'a mut dyn FnMut() -> bool,
    waiting: Option<Found>,
    shown: Option<Plan>,
}

impl Reporter<'_> {
    fn show_if_due(&mut self) {
        if let Some(found) = self.waiting.take_if(|_| (self.is_due)())
            && let Ok(plan) = recounted(self.recounter, found)
        {
            self.observer.on_plan(&plan);
            self.shown = Some(plan);
        }
    }
}

/// The plan, or the first rule that it breaks. A debug build stops there, so that tests notice.
pub(crate) fn recounted(recounter: &Recounter, found: Found) -> Result<Plan, String> {
    let Found { bookings, lower_bound, is_optimal } = found;
    let (scenario, count) = (recounter.scenario, recounter.count(&bookings));
    let rejected = |faults: Vec<String>| {
        debug_assert!(faults.is_empty(), "the search broke rules: {faults:#?}");
        faults.into_iter().next().unwrap_or_default()
    };
    if !count.faults.is_empty() {
        return Err(rejected(count.faults));
    }
    debug_assert!(
        lower_bound <= count.score + 1e-6 * count.score.max(1.0),
        "{lower_bound} bounds {}",
        count.score
    );
    let proof = if is_optimal { Proof::Optimal } else { Proof::LowerBound(0.0) };
    let mut plan = Plan::from_bookings(scenario, bookings.clone(), proof)
        .map_err(|faults| rejected(with_names(faults, &bookings)))?;
    // An optimal mend changes the least, so a rota of lower score may exist.
    let is_least_score = is_optimal && recounter.team.mend.is_none();
    if let Some(roster) = &mut plan.roster {
        (roster.cost, roster.score) = (count.cost, Some(count.score));
        roster.lower_bound =
            if is_least_score { count.score } else { lower_bound.max(0.0).min(count.score) };
        (roster.shortage, roster.on_duty) = (count.cover.shortage(), count.cover.on_duty);
    }
    Ok(plan)
}

fn limits_conflict(scenario: &Scenario, wording: Wording) -> String {
    if wording == Wording::Plain {
        return format!("{LIMITS_CONFLICT} Loosen them under Shifts or Rules, or change the team.");
    }
    let (file, limits) = (scenario.file(), scenario.limits());
    let any = |has: fn(&Shift) -> bool| file.shifts.iter().any(has);
    let fields = [
        (any(|shift| shift.min_staff > 0), "min_staff"),
        (any(|shift| shift.max_staff.is_some()), "max_staff"),
        (any(|shift| !shift.fixed_crews.is_empty()), "fixed_crews"),
        (any(|shift| shift.min_total.is_some()), "min_total"),
        (any(|shift| shift.max_total.is_some()), "max_total"),
        (any(|shift| shift.max_share.is_some()), "max_share"),
        (limits.max_staff.is_some(), "limits.max_staff"),
        (limits.max_crews.is_some(), "limits.max_crews"),
        (limits.max_on_break.is_some(), "limits.max_on_break"),
        (limits.max_present.is_some(), "limits.max_present"),
    ];
    let given: Vec<&str> =
        fields.into_iter().filter_map(|(is_given, name)| is_given.then_some(name)).collect();
    format!("{LIMITS_CONFLICT} Loosen {}, or change the team.", given.join(" or "))
}
