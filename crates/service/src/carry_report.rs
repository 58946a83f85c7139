//! What carrying the queue changed, in figures and in words.

use serde::{Deserialize, Serialize};
use shiftline_model::words::{amount, count, number, people};
use shiftline_model::{Plan, Roster, Status};

use crate::Declined;

/// How a plan made with `carry_queue` differs from the ordinary one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CarryReport {
    /// The ordinary requirements. The adjusted ones are the plan's `required`.
    pub required_before: Vec<u32>,
    /// The cost of the ordinary plan, if there is one.
    pub cost_before: Option<f64>,
    /// The shifts worked in the ordinary plan, if there is one.
    pub staff_before: Option<u64>,
    /// Whether the ordinary plan was proven cheapest; if not, the comparison is rough.
    pub is_before_proven: bool,
    /// Whether every period was found to meet the target with the queue carried.
    pub meets_target: bool,
    /// What changed and what it costs, or why the ordinary plan stands.
    pub summary: String,
    /// That any proof holds only for the adjusted requirements. Absent if nothing was adjusted.
    pub caveat: Option<String>,
    /// Why the ordinary plan stands.
    pub declined: Option<Declined>,
}

impl CarryReport {
    pub(crate) fn declined(before: &Plan, declined: Declined) -> Self {
        let summary = format!("{declined} For now, each period is staffed as if it stood alone.");
        Self { declined: Some(declined), ..Self::new(before, summary) }
    }

    pub(crate) fn adjusted(before: &Plan, after: &Plan, meets_target: bool) -> Self {
        let verdict = if meets_target {
            "Every period meets the target."
        } else {
            "There are too few people to meet the target in every period."
        };
        let price = after.roster.as_ref().map(|roster| price(before, roster)).unwrap_or_default();
        let caveat = if after.status == Status::Optimal {
            "This plan is proven cheapest only for its adjusted requirements; other requirements might meet the target for less."
        } else {
            "This plan's lower bound holds only for its adjusted requirements; other requirements might meet the target for less."
        };
        let summary = format!("{} {price} {verdict}", changes(before, after));
        Self { meets_target, caveat: Some(caveat.to_owned()), ..Self::new(before, summary) }
    }

    fn new(before: &Plan, summary: String) -> Self {
        Self {
            required_before: before.required.clone(),
            cost_before: before.roster.as_ref().map(|roster| roster.cost),
            staff_before: before.roster.as_ref().map(|roster| roster.staff),
            is_before_proven: before.status == Status::Optimal,
            meets_target: false,
            summary,
            caveat: None,
            declined: None,
        }
    }
}

fn changes(before: &Plan, after: &Plan) -> String {
    let pairs = || before.required.iter().zip(&after.required);
    let raised = pairs().filter(|(before, after)| after > before).count();
    let lowered = pairs().filter(|(before, after)| after < before).count();
    let periods = |periods: usize| count(periods as u64, "period", "periods");
    let change = match (raised, lowered) {
        (0, 0) => "changes no requirement".to_owned(),
        (_, 0) => format!("needs more people in {}", periods(raised)),
        (0, _) => format!("needs fewer people in {}", periods(lowered)),
        _ => format!(
            "needs more people in {} and fewer in {}",
            periods(raised),
            number(lowered as f64)
        ),
    };
    format!("Carrying the queue over {change}.")
}

fn price(before: &Plan, after: &Roster) -> String {
    let now = format!("The plan has {} and costs {}", people(after.staff), amount(after.cost));
    let Some(old) = &before.roster else {
        return format!("{now}.");
    };
    let plan = if before.status == Status::Optimal { "it had" } else { "the best found had" };
    format!("{now}; before, {plan} {} and cost {}.", people(old.staff), amount(old.cost))
}
