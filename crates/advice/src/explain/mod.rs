//! Why this many: stretches of time that force the total, in arithmetic that can be checked by hand.

mod argument;
mod by_shift;
mod choose;
mod sentence;

use serde::{Deserialize, Serialize};
use shiftline_model::words::quoted;
use shiftline_model::{Plan, Roster, Scenario, Status};

use crate::variant::{is_rota, periods_where};
use crate::wording;
use argument::{Argument, Facts};

/// Why a plan cannot be smaller. Times in its sentences are written `HH:MM`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Explanation {
    /// In order of time. No crew that can grow works in two of them, so their needs add up.
    pub stretches: Vec<Stretch>,
    /// What the stretches add up to, and whether that is the whole story.
    pub summary: String,
    /// By these arguments, no plan that covers every period costs less.
    pub least_cost: f64,
    /// Whether the arguments account for the plan's whole cost.
    pub is_complete: bool,
    /// If they do not: the periods that are short or, if none is, have nobody to spare.
    pub tightest: Vec<usize>,
}

impl Explanation {
    fn only(summary: &str) -> Self {
        Self { summary: summary.to_owned(), ..Self::default() }
    }
}

/// Periods in a row that force part of the total.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stretch {
    /// Its first period.
    pub first: usize,
    /// How many periods, counting those that it takes only part of. In a cyclic horizon they may wrap round.
    pub periods: usize,
    /// The argument.
    pub sentence: String,
}

/// Explains the plan's total from its `required`, without solving anything.
pub fn explain(scenario: &Scenario, plan: &Plan) -> Explanation {
    if plan.required.len() != scenario.periods() {
        return Explanation::only("This plan was made for another scenario.");
    }
    if is_rota(plan) {
        return Explanation::only(
            "This explains the size of a plan, and a rota also depends on its people. Leave the \
             team out to see what the demand alone calls for.",
        );
    }
    if !scenario.cells().is_empty() {
        return by_shift::explain(scenario, plan);
    }
    let required = scenario.by_step(&plan.required);
    let (facts, arguments, total) = strongest(Facts::new(scenario, &required));
    let covering = plan.roster.as_ref().filter(|roster| roster.shortage == 0);
    let is_complete = covering.is_some_and(|roster| total >= facts.value(roster) * (1.0 - 1e-12));
    let tightest = match covering {
        _ if is_complete => Vec::new(),
        Some(_) => periods_where(plan, |on_duty, required| on_duty == required && required > 0),
        None => periods_where(plan, |on_duty, required| on_duty < required),
    };
    let verdict = verdict(scenario, plan, is_complete, !tightest.is_empty());
    let stretch = |argument: &Argument| {
        let steps = scenario.steps();
        let [first, last] =
            [argument.first, argument.first + argument.periods - 1].map(|it| steps.period(it));
        let periods = scenario.periods().min(last + 1 - first);
        Stretch { first, periods, sentence: sentence::of(&facts, argument) }
    };
    Explanation {
        stretches: arguments.iter().map(stretch).collect(),
        summary: format!("{}{verdict}", sum(&facts, &arguments, total)),
        least_cost: facts.one_price.map_or(total / 100.0, |price| total * price),
        is_complete,
        tightest,
    }
}

/// The arguments that force the most, and their total. Counting on the people that a `min_total`
/// forces can also weaken them, since each is then taken to help in every stretch.
fn strongest(facts: Facts) -> (Facts, Vec<Argument>, f64) {
    let argued = |facts| {
        let arguments = choose::strongest(&facts);
        let total = facts.forced() + arguments.iter().map(|argument| argument.value).sum::<f64>();
        (facts, arguments, total)
    };
    let with_totals = facts.with_least_totals().map(argued);
    let plain = argued(facts);
    with_totals.filter(|(.., total)| *total > plain.2).unwrap_or(plain)
}

fn sum(facts: &Facts, arguments: &[Argument], total: f64) -> String {
    let file = facts.scenario.file();
    let in_words = |value: f64| match facts.one_price {
        Some(_) => file.staff_text(value as u64),
        None => format!("a cost of {}", facts.shown(value)),
    };
    let mut text = String::new();
    let mut terms = Vec::new();
    if facts.minimum > 0.0 {
        text = format!("The smallest crews allowed come to {}. ", in_words(facts.minimum));
        terms.push(facts.shown(facts.minimum));
    }
    let shifts = file.shifts.iter();
    for (shift, extra) in shifts.zip(&facts.extras).filter(|(_, extra)| extra.people > 0) {
        let (least, value) = (shift.min_total.unwrap_or(0), extra.people as f64 * extra.price);
        text += &format!("{} must have {} in all", quoted(&shift.name), file.staff_text(least));
        text += &match (u64::from(least) > extra.people, facts.one_price) {
            (true, _) => format!(", which adds {}. ", in_words(value)),
            (false, None) => format!(", which comes to {}. ", in_words(value)),
            (false, Some(_)) => ". ".to_owned(),
        };
        terms.push(facts.shown(value));
    }
    terms.extend(arguments.iter().map(|argument| facts.shown(argument.value)));
    if arguments.len() > 1 {
        text += match file.counts_people() {
            true => "Nobody who is counted in one of these stretches works in another. ",
            false => "No shift that is counted in one of these stretches reaches into another. ",
        };
    }
    if total == 0.0 {
        return text;
    }
    let working = if (2..=8).contains(&terms.len()) {
        format!(" ({})", terms.join(" + "))
    } else {
        String::new()
    };
    let least = match facts.one_price {
        Some(_) => format!("takes at least {}", in_words(total)),
        None => format!("costs at least {}", facts.shown(total)),
    };
    format!("{text}Covering every period {least}{working}. ")
}

fn verdict(scenario: &Scenario, plan: &Plan, is_complete: bool, has_tightest: bool) -> String {
    let Some(Roster { staff, cost, shortage, .. }) = plan.roster else {
        return "There is no plan to compare with.".to_owned();
    };
    let has = format!("The plan {}", scenario.file().has_and_costs(staff, cost));
    if shortage > 0 {
        let short = wording::shortage(scenario, shortage);
        return format!("{has}, and leaves {short} uncovered, so this explanation is partial.");
    }
    if is_complete {
        let why = if staff == 0 { "nobody is needed" } else { "no plan can do better" };
        return format!("{has}: {why}.");
    }
    let doubt = if plan.status == Status::Optimal { "" } else { ", unless a cheaper plan exists" };
    let tight = if has_tightest { " The tightest periods have nobody to spare." } else { "" };
    format!(
        "{has}, so this explanation is partial: the rest comes from how shifts, breaks and limits \
         fit together{doubt}.{tight}"
    )
}
