//! A changed scenario together with its plan.

use serde::{Deserialize, Serialize};
use shiftline_model::file::ScenarioFile;
use shiftline_model::{Assignment, Booking, Plan, Rank, Scenario, Status};

/// Solves a scenario within a slice of time, or returns `None` once all time is up.
///
/// It should be the solve that a user gets, `carry_queue` included, or what is promised here will
/// differ from what they see.
pub type Solve<'a> = &'a mut dyn FnMut(&Scenario) -> Option<Plan>;

/// A changed scenario that has a plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "StoredVariant", into = "StoredVariant")]
#[non_exhaustive]
pub struct Variant {
    /// The scenario with the change made, and without any plan adjusted by hand.
    pub file: ScenarioFile,
    /// Over all people.
    pub cost: f64,
    /// Shifts worked.
    pub staff: u64,
    /// Person-periods left uncovered.
    pub shortage: u64,
    /// Crews with anyone in them.
    pub crews: u32,
    /// The plan that has these figures. JSON calls them `assignments`.
    pub bookings: Vec<Booking>,
    /// As much of `bookings` as this type has room for.
    pub assignments: Vec<Assignment>,
    /// Whether no plan for `file` is better.
    pub is_optimal: bool,
}

/// A variant as JSON has it, with one list of rows.
#[derive(Serialize, Deserialize)]
struct StoredVariant {
    file: ScenarioFile,
    cost: f64,
    staff: u64,
    shortage: u64,
    crews: u32,
    assignments: Vec<Booking>,
    is_optimal: bool,
}

impl From<Variant> for StoredVariant {
    fn from(variant: Variant) -> Self {
        let Variant { file, cost, staff, shortage, crews, is_optimal, .. } = variant;
        let assignments = Booking::stored(variant.bookings, &variant.assignments);
        Self { file, cost, staff, shortage, crews, assignments, is_optimal }
    }
}

impl From<StoredVariant> for Variant {
    fn from(stored: StoredVariant) -> Self {
        let StoredVariant { file, cost, staff, shortage, crews, is_optimal, .. } = stored;
        let (assignments, bookings) = (Assignment::all(&stored.assignments), stored.assignments);
        Self { file, cost, staff, shortage, crews, bookings, assignments, is_optimal }
    }
}

impl Variant {
    pub(crate) fn new(scenario: &Scenario, plan: Plan) -> Option<Self> {
        let roster = plan.roster?;
        let crews = roster.bookings.chunk_by(|a, b| a.crew() == b.crew()).count();
        Some(Self {
            file: scenario.file().clone(),
            cost: roster.cost,
            staff: roster.staff,
            shortage: roster.shortage,
            crews: crews as u32,
            bookings: roster.bookings,
            assignments: roster.assignments,
            is_optimal: plan.status == Status::Optimal,
        })
    }

    pub(crate) fn rank(&self) -> Rank {
        Rank::new(self.shortage, self.cost)
    }
}

/// What came of solving a changed file.
pub(crate) enum Tried {
    /// It has this plan, with these periods short.
    Plan(Box<Variant>, Vec<usize>),
    Infeasible,
    Unknown,
    TimeUp,
}

impl Tried {
    pub fn solving(file: ScenarioFile, solve: Solve) -> Self {
        let Ok(scenario) = Scenario::new(file) else { return Self::Unknown };
        let Some(plan) = solve(&scenario) else { return Self::TimeUp };
        let (status, short) = (plan.status, periods_where(&plan, |on_duty, need| on_duty < need));
        match Variant::new(&scenario, plan) {
            Some(variant) => Self::Plan(Box::new(variant), short),
            None if status == Status::Infeasible => Self::Infeasible,
            None => Self::Unknown,
        }
    }

    pub fn variant(self) -> Option<Variant> {
        if let Self::Plan(variant, _) = self { Some(*variant) } else { None }
    }
}

/// The periods whose people on duty and required pass the test.
pub(crate) fn periods_where(plan: &Plan, test: fn(u64, u64) -> bool) -> Vec<usize> {
    let on_duty = plan.roster.as_ref().map_or(&[][..], |roster| &roster.on_duty);
    let periods = on_duty.iter().zip(&plan.required).enumerate();
    periods.filter(|&(_, (&has, &needs))| test(has, needs.into())).map(|(at, _)| at).collect()
}

/// The scenario's file, ready to be changed: a plan adjusted by hand would not fit the change.
pub(crate) fn draft(scenario: &Scenario) -> ScenarioFile {
    let mut file = scenario.file().clone();
    file.set_adjusted(None);
    file
}

/// Advice solves plans, which name nobody. Beside a rota's figures, theirs would mislead.
pub(crate) fn is_rota(plan: &Plan) -> bool {
    plan.roster.as_ref().is_some_and(|roster| roster.score.is_some())
}
