use serde::{Deserialize, Serialize, Serializer};

use crate::{Fault, Scenario, recount};

/// How a solve ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// Proven cheapest.
    Optimal,
    /// Valid, but not proven cheapest.
    Feasible,
    /// Proven to have no plan.
    Infeasible,
    /// Stopped with no plan.
    Unknown,
}

/// People who have the same day.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Assignment {
    /// The name of the shift type.
    pub shift: String,
    /// Minutes after the horizon starts.
    pub start: u32,
    /// How many people.
    pub count: u32,
    /// When each break starts, in minutes after the shift does.
    pub breaks: Vec<u32>,
}

/// The answer to a scenario.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plan {
    /// How the solve ended.
    pub status: Status,
    /// Why there is no roster.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// Present when the status is optimal or feasible.
    #[serde(flatten)]
    pub roster: Option<Roster>,
    /// People needed in each period.
    pub required: Vec<u32>,
}

/// Who works when, with the figures of the recount.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Roster {
    /// Over all people.
    #[serde(serialize_with = "whole_if_possible")]
    pub cost: f64,
    /// No plan with this shortage or less costs less.
    #[serde(serialize_with = "whole_if_possible")]
    pub lower_bound: f64,
    /// Shifts worked.
    pub staff: u64,
    /// Person-periods left uncovered.
    pub shortage: u64,
    /// People on duty in each period.
    pub on_duty: Vec<u64>,
    /// Ordered by start, shift type and breaks.
    pub assignments: Vec<Assignment>,
}

/// What a search has proven.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Proof {
    /// No plan has less shortage, and none with this shortage costs less.
    Optimal,
    /// No plan with this shortage or less costs less than this.
    LowerBound(f64),
}

impl Plan {
    /// The plan that these assignments make, or the rules that they break.
    pub fn recounted(
        scenario: &Scenario,
        mut assignments: Vec<Assignment>,
        proof: Proof,
    ) -> Result<Self, Vec<Fault>> {
        let counted = recount(scenario, &assignments);
        if !counted.faults.is_empty() {
            return Err(counted.faults);
        }
        let crew = |row: &Assignment| scenario.find_crew(&row.shift, row.start);
        assignments.sort_by(|a, b| {
            a.start.cmp(&b.start).then_with(|| (crew(a), &a.breaks).cmp(&(crew(b), &b.breaks)))
        });
        assignments.dedup_by(|next, kept| {
            let same =
                (&next.shift, next.start, &next.breaks) == (&kept.shift, kept.start, &kept.breaks);
            kept.count += if same { next.count } else { 0 };
            same
        });
        let (status, lower_bound) = match proof {
            Proof::Optimal => (Status::Optimal, counted.cost),
            Proof::LowerBound(bound) => (Status::Feasible, bound.max(0.0).min(counted.cost)),
        };
        let roster = Roster {
            cost: counted.cost,
            lower_bound,
            staff: counted.staff,
            shortage: counted.shortage,
            on_duty: counted.on_duty,
            assignments,
        };
        Ok(Self {
            status,
            reason: None,
            roster: Some(roster),
            required: scenario.required().to_vec(),
        })
    }

    /// It is proven that no plan keeps the rules.
    pub fn infeasible(scenario: &Scenario, reason: String) -> Self {
        Self { status: Status::Infeasible, ..Self::unknown(scenario, reason) }
    }

    /// No plan was found, though there may be one.
    pub fn unknown(scenario: &Scenario, reason: String) -> Self {
        Self {
            status: Status::Unknown,
            reason: Some(reason),
            roster: None,
            required: scenario.required().to_vec(),
        }
    }
}

impl Roster {
    /// The largest share of the cost that a better plan could still save.
    pub fn gap(&self) -> f64 {
        if self.cost > 0.0 { (self.cost - self.lower_bound) / self.cost } else { 0.0 }
    }
}

fn whole_if_possible<S: Serializer>(value: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    if value.fract() == 0.0 && value.abs() < 1e15 {
        serializer.serialize_i64(*value as i64)
    } else {
        serializer.serialize_f64(*value)
    }
}
