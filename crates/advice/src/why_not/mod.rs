//! Why not: the rules that leave a scenario without a plan, and the nearest mend.

mod limit;
mod mend;
mod narrowing;

use serde::{Deserialize, Serialize};
use shiftline_model::Scenario;
use shiftline_model::file::ScenarioFile;
use shiftline_model::words::listed;

use crate::variant::{Solve, Tried, Variant, draft};
use crate::wording::{shortage, steps_of, times};
use limit::Limit;
use narrowing::Narrowing;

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
    /// Whether it is proven that a smaller change to this rule gives no plan. A share changes by whole percents.
    pub is_nearest: bool,
}

/// Finds a set of rules that conflict and of which none can be left out.
pub fn why_not(scenario: &Scenario, solve: Solve) -> Conflict {
    let unreached = if scenario.allows_shortage() { Vec::new() } else { scenario.out_of_reach() };
    let is_infeasible = !unreached.is_empty()
        || match Tried::solving(draft(scenario), solve) {
            Tried::Plan(..) => return none(scenario),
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
        if variant.shortage > 0 {
            let (work, times) = (
                shortage(scenario, variant.shortage),
                times(scenario, &steps_of(scenario, &short)),
            );
            let times = if short.is_empty() { times } else { format!(", {times}") };
            let best = if variant.is_optimal { "plan" } else { "plan found" };
            conflict.summary +=
                &format!(" The best {best} with shortage leaves {work} uncovered{times}.");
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

fn none(scenario: &Scenario) -> Conflict {
    let summary = match scenario.team() {
        None => "This scenario has a plan, so no rules conflict.",
        Some(_) => {
            "The shifts and limits have a plan. Whether the team's own rules conflict is not looked at here."
        }
    };
    Conflict {
        summary: summary.to_owned(),
        is_proven: scenario.team().is_none(),
        ..Conflict::default()
    }
}

fn cover(scenario: &Scenario) -> Rule {
    let each = if scenario.cells().is_empty() { "in every period" } else { "of every shift" };
    Rule { place: "demand".to_owned(), words: format!("full cover {each}") }
}

fn shift_times() -> Rule {
    Rule {
        place: "shifts".to_owned(),
        words: "the times of the shifts and their breaks".to_owned(),
    }
}

fn with_shift_times(scenario: &Scenario, periods: Vec<usize>, solve: Solve) -> Conflict {
    let times = times(scenario, &scenario.steps_out_of_reach());
    let mut summary =
        format!("People are needed {times}, but no shift can have anyone on duty then.");
    summary.extend(scenario.dropped_start_hint().map(|hint| format!(" {hint}")));
    let (mut rules, mut mend) = (vec![shift_times()], mend::new_starts(scenario, solve));
    for narrowing in Narrowing::all_in(scenario.file()) {
        let Ok(lifted) = Scenario::new(narrowing.lifted(scenario, draft(scenario))) else {
            continue;
        };
        let left = lifted.out_of_reach();
        let is_left = |period: &usize| left.binary_search(period).is_ok();
        if !periods.iter().all(is_left) {
            let (rule, is_enough) = (narrowing.rule(scenario.file()), !periods.iter().any(is_left));
            let when = if is_enough { "" } else { " for some of that time" };
            summary += &format!(" One could{when}, but for {}.", rule.words);
            rules.extend(is_enough.then_some(rule));
            mend = mend.or_else(|| narrowing.mend(scenario, solve));
        }
    }
    rules.push(cover(scenario));
    Conflict { summary, periods, rules, is_proven: true, mend, with_shortage: None }
}

fn among_limits(
    scenario: &Scenario,
    is_infeasible: bool,
    with_shortage: &Tried,
    solve: Solve,
) -> Conflict {
    let mut file = draft(scenario);
    let is_cover_blameless =
        scenario.allows_shortage() || matches!(with_shortage, Tried::Infeasible);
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
    let mut narrowings = Narrowing::all_in(&filter.file);
    narrowings.retain(|it| {
        Tried::solving(it.lifted(scenario, filter.file.clone()), solve).variant().is_some()
    });
    rules.extend(narrowings.iter().map(|narrowing| narrowing.rule(scenario.file())));
    rules.extend((!is_cover_blameless).then(|| cover(scenario)));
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
    let mend = mend::nearest(scenario, &filter.needed, filter.is_infeasible, solve)
        .or_else(|| narrowings.iter().find_map(|narrowing| narrowing.mend(scenario, solve)));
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
