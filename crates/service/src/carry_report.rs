//! What carrying the queue changed, in figures and in words.

use serde::{Deserialize, Serialize};
use shiftline_model::words::{count, number};
use shiftline_model::{Plan, Roster, Scenario, Status};

use crate::Declined;

/// How a plan made with `carry_queue` differs from the ordinary one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CarryReport {
    /// The ordinary requirements. The adjusted ones are the plan's `required`.
    pub required_before: Vec<u32>,
    /// The cost of the ordinary plan, if that is proven cheapest or is the plan that stands.
    pub cost_before: Option<f64>,
    /// The shifts worked in the ordinary plan, whenever its cost is given.
    pub staff_before: Option<u64>,
    /// Whether the ordinary plan was proven cheapest.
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
        Self { declined: Some(declined), ..Self::new(before, before.roster.as_ref(), summary) }
    }

    pub(crate) fn adjusted(
        scenario: &Scenario,
        before: &Plan,
        after: &Plan,
        meets_target: bool,
    ) -> Self {
        let verdict = if meets_target {
            "Every period meets the target."
        } else {
            "There are too few people to meet the target in every period."
        };
        // The ordinary plan has had only a share of the time. Unless it is proven, a search of its
        // own may find a much cheaper one, beside which a seeming saving is really a rise.
        let proven = before.roster.as_ref().filter(|_| before.status == Status::Optimal);
        let price =
            after.roster.as_ref().map(|roster| price(scenario, proven, roster)).unwrap_or_default();
        let caveat = if after.status == Status::Optimal {
            "This plan is proven cheapest only for its adjusted requirements; other requirements \
             might meet the target for less."
        } else {
            "This plan's lower bound holds only for its adjusted requirements; other requirements \
             might meet the target for less."
        };
        let summary = format!("{} {price} {verdict}", changes(before, after));
        Self { meets_target, caveat: Some(caveat.to_owned()), ..Self::new(before, proven, summary) }
    }

    fn new(before: &Plan, compared: Option<&Roster>, summary: String) -> Self {
        Self {
            required_before: before.required.clone(),
            cost_before: compared.map(|roster| roster.cost),
            staff_before: compared.map(|roster| roster.staff),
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

fn price(scenario: &Scenario, before: Option<&Roster>, after: &Roster) -> String {
    let file = scenario.file();
    let now = format!("The plan {}", file.has_and_costs(after.staff, after.cost));
    match before {
        Some(old) => {
            let (staff, cost) = (file.staff_text(old.staff), file.cost_text(old.cost));
            format!("{now}; before, it had {staff} and cost {cost}.")
        }
        None => format!("{now}."),
    }
}
