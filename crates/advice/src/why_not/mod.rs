//! Why not: the rules that leave a scenario without a plan, and the nearest mend.

mod limit;
mod mend;

use serde::{Deserialize, Serialize};
use shiftline_model::Scenario;
use shiftline_model::file::ScenarioFile;
use shiftline_model::words::listed;

use crate::variant::{Solve, Tried, Variant, draft};
use crate::wording::{times, work};
use limit::Limit;

/// Why a scenario has no plan.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Conflict {
    /// The rules and the periods in words, with any doubt about them.
    pub summary: String,
    /// The periods that no shift reaches, or else those that the best plan with shortage leaves short.
    pub periods: Vec<usize>,
    /// Rules that cannot all be kept. Empty if the scenario turns out to have a plan.
    pub rules: Vec<Rule>,
    /// Whether it is proven that these rules conflict, and that they do not without any one of them.
    pub is_proven: bool,
    /// The nearest change to one rule that gives a plan, if one was found.
    pub mend: Option<Mend>,
    /// The scenario with `allow_shortage`, if that gives a plan.
    pub with_shortage: Option<Variant>,
}

/// One rule of a scenario.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rule {
    /// Where it is in the file, such as `limits.max_staff`.
    pub place: String,
    /// A phrase such as `at most 28 people`.
    pub words: String,
}

/// A change that gives a plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Mend {
    /// Where in the file the change is made.
    pub place: String,
    /// Such as `28 people are allowed and 29 are needed.`
    pub sentence: String,
    /// The mended scenario and its plan.
    pub variant: Variant,
    /// Whether it is proven that a smaller change to this rule gives no plan.
    pub is_nearest: bool,
}

/// Finds a set of rules that conflict and of which none can be left out.
pub fn why_not(scenario: &Scenario, solve: Solve) -> Conflict {
    let unreached = if scenario.allows_shortage() { Vec::new() } else { scenario.out_of_reach() };
    let is_infeasible = !unreached.is_empty()
        || match Tried::solving(draft(scenario), solve) {
            Tried::Plan(..) => {
                let summary = "This scenario has a plan, so no rules conflict.".to_owned();
                return Conflict { summary, is_proven: true, ..Conflict::default() };
            }
            tried => matches!(tried, Tried::Infeasible),
        };
    let mut lenient = draft(scenario);
    lenient.allow_shortage = true;
    let with_shortage = Tried::solving(lenient, solve);
    let mut conflict = if unreached.is_empty() {
        among_limits(scenario, is_infeasible, &with_shortage, solve)
    } else {
        with_shift_times(scenario, unreached, solve)
    };
    if let Tried::Plan(variant, short) = with_shortage {
        let (work, times) = (work(scenario, variant.shortage), times(scenario, &short));
        if !short.is_empty() {
            let best = if variant.is_optimal { "plan" } else { "plan found" };
            conflict.summary +=
                &format!(" The best {best} with shortage leaves {work} uncovered, {times}.");
        }
        if conflict.periods.is_empty() {
            conflict.periods = short;
        }
        conflict.with_shortage = Some(*variant);
    } else if matches!(with_shortage, Tried::Infeasible) {
        conflict.summary += " Allowing shortage would not help.";
    }
    conflict
}

fn cover() -> Rule {
    Rule { place: "demand".to_owned(), words: "full cover in every period".to_owned() }
}

fn shift_times() -> Rule {
    Rule {
        place: "shifts".to_owned(),
        words: "the times of the shifts and their breaks".to_owned(),
    }
}

fn with_shift_times(scenario: &Scenario, periods: Vec<usize>, solve: Solve) -> Conflict {
    let times = times(scenario, &periods);
    let hint = scenario.dropped_start_hint().map(|hint| format!(" {hint}")).unwrap_or_default();
    Conflict {
        summary: format!(
            "People are needed {times}, but no shift can have anyone on duty then.{hint}"
        ),
        periods,
        rules: vec![shift_times(), cover()],
        is_proven: true,
        mend: mend::new_starts(scenario, solve),
        with_shortage: None,
    }
}

fn among_limits(
    scenario: &Scenario,
    is_infeasible: bool,
    with_shortage: &Tried,
    solve: Solve,
) -> Conflict {
    let mut file = draft(scenario);
    let is_cover_blameless = file.allow_shortage || matches!(with_shortage, Tried::Infeasible);
    file.allow_shortage = is_cover_blameless;
    let limits = Limit::all_in(&file);
    let mut filter = Filter {
        file,
        needed: Vec::new(),
        is_infeasible: is_infeasible || matches!(with_shortage, Tried::Infeasible),
        is_minimal: is_cover_blameless || matches!(with_shortage, Tried::Plan(..)),
    };
    filter.drop_what_is_blameless(&limits, solve);
    let mut rules: Vec<Rule> =
        filter.needed.iter().map(|limit| limit.rule(scenario.file())).collect();
    rules.extend(rules.is_empty().then(shift_times));
    rules.extend((!is_cover_blameless).then(cover));
    let words: Vec<String> = rules.iter().map(|rule| rule.words.clone()).collect();
    let summary = match (filter.is_infeasible, filter.is_minimal, listed(&words)) {
        (true, true, rules) => format!("These rules cannot all be kept: {rules}."),
        (true, false, rules) => {
            format!(
                "These rules cannot all be kept: {rules}. It is not proven that each of these plays a part."
            )
        }
        (false, _, rules) => {
            format!(
                "No plan was found that keeps these rules: {rules}. It is not proven that there is none."
            )
        }
    };
    let mend = mend::nearest(scenario, &filter.needed, filter.is_infeasible, solve);
    let is_proven = filter.is_infeasible && filter.is_minimal;
    Conflict { summary, rules, is_proven, mend, ..Conflict::default() }
}

/// Lifts every limit without which there is still no plan.
struct Filter {
    file: ScenarioFile,
    needed: Vec<Limit>,
    is_infeasible: bool,
    is_minimal: bool,
}

impl Filter {
    /// Tries whole groups first, so that many blameless limits cost few solves.
    fn drop_what_is_blameless(&mut self, limits: &[Limit], solve: Solve) {
        if limits.is_empty() {
            return;
        }
        let mut lifted = self.file.clone();
        limits.iter().for_each(|limit| limit.set(&mut lifted, None));
        match Tried::solving(lifted.clone(), solve) {
            Tried::Infeasible => (self.file, self.is_infeasible) = (lifted, true),
            Tried::Plan(..) | Tried::Unknown if limits.len() > 1 => {
                let (first, second) = limits.split_at(limits.len() / 2);
                self.drop_what_is_blameless(first, solve);
                self.drop_what_is_blameless(second, solve);
            }
            tried => {
                self.needed.extend(limits);
                self.is_minimal &= matches!(tried, Tried::Plan(..));
            }
        }
    }
}
