use serde::{Deserialize, Serialize, Serializer};

use crate::{Booking, Fault, Scenario, recount_bookings};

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

/// People who have the same day, on a shift type of one length. A [`Booking`] can say more.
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
#[serde(from = "StoredRoster", into = "StoredRoster")]
#[non_exhaustive]
pub struct Roster {
    /// Over all people.
    pub cost: f64,
    /// Of a rota: the cost, the wishes refused, and the prices of shortage and of people to spare.
    pub score: Option<f64>,
    /// No plan with this shortage or less costs less. In a rota it bounds the score.
    pub lower_bound: f64,
    /// Shifts worked.
    pub staff: u64,
    /// Person-periods left uncovered.
    pub shortage: u64,
    /// People on duty in each period.
    pub on_duty: Vec<u64>,
    /// Ordered by start, shift type, length, person and breaks. A file calls them `assignments`.
    pub bookings: Vec<Booking>,
    /// As much of `bookings` as this type has room for.
    pub assignments: Vec<Assignment>,
}

/// A roster as a file has it, with one list of rows.
#[derive(Serialize, Deserialize)]
struct StoredRoster {
    cost: Figure,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    score: Option<Figure>,
    lower_bound: Figure,
    staff: u64,
    shortage: u64,
    on_duty: Vec<u64>,
    assignments: Vec<Booking>,
}

impl From<Roster> for StoredRoster {
    fn from(roster: Roster) -> Self {
        let score = roster.score.map(Figure);
        let Roster { cost, lower_bound, staff, shortage, on_duty, bookings, assignments, .. } =
            roster;
        let (cost, lower_bound) = (Figure(cost), Figure(lower_bound));
        let assignments = Booking::stored(bookings, &assignments);
        Self { cost, score, lower_bound, staff, shortage, on_duty, assignments }
    }
}

impl From<StoredRoster> for Roster {
    fn from(stored: StoredRoster) -> Self {
        let StoredRoster { cost: Figure(cost), lower_bound: Figure(lower_bound), .. } = stored;
        let score = stored.score.map(|Figure(score)| score);
        let StoredRoster { staff, shortage, on_duty, assignments: bookings, .. } = stored;
        let assignments = Assignment::all(&bookings);
        Self { cost, score, lower_bound, staff, shortage, on_duty, bookings, assignments }
    }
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
    /// [`Self::from_bookings`], for assignments.
    pub fn recounted(
        scenario: &Scenario,
        assignments: Vec<Assignment>,
        proof: Proof,
    ) -> Result<Self, Vec<Fault>> {
        Self::from_bookings(scenario, Booking::all(&assignments), proof)
    }

    /// The plan that these bookings make when they are recounted, or the rules that they break.
    pub fn from_bookings(
        scenario: &Scenario,
        mut bookings: Vec<Booking>,
        proof: Proof,
    ) -> Result<Self, Vec<Fault>> {
        let counted = recount_bookings(scenario, &bookings);
        if !counted.faults.is_empty() {
            return Err(counted.faults);
        }
        let day = |row: &Booking| (scenario.crew_of(row), row.person.clone(), row.breaks.clone());
        bookings.sort_by_cached_key(|row| (row.start, day(row)));
        bookings.dedup_by(|next, kept| {
            let same = next.start == kept.start && day(next) == day(kept);
            kept.count += if same { next.count } else { 0 };
            same
        });
        let (status, lower_bound) = match proof {
            Proof::Optimal => (Status::Optimal, counted.cost),
            Proof::LowerBound(bound) => (Status::Feasible, bound.max(0.0).min(counted.cost)),
        };
        let roster = Roster {
            cost: counted.cost,
            score: None,
            lower_bound,
            staff: counted.staff,
            shortage: counted.shortage,
            on_duty: counted.on_duty,
            assignments: Assignment::all(&bookings),
            bookings,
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
    /// The largest share of the cost, or of a rota's score, that a better plan could still save.
    pub fn gap(&self) -> f64 {
        let score = self.score.unwrap_or(self.cost);
        if score > 0.0 { (score - self.lower_bound) / score } else { 0.0 }
    }
}

/// A number that is written with no decimal point if it is whole.
#[derive(Clone, Copy, Deserialize)]
#[serde(transparent)]
pub(crate) struct Figure(pub f64);

impl Serialize for Figure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.fract() == 0.0 && self.0.abs() < 1e15 {
            serializer.serialize_i64(self.0 as i64)
        } else {
            serializer.serialize_f64(self.0)
        }
    }
}
