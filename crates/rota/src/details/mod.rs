//! What a rota says beyond its plan: who has had what, what is open, and what has changed.

mod changes;
mod figures;
pub(crate) mod open_shifts;
mod why_not;

use serde::Serialize;
use shiftline_model::{Booking, Scenario};

use crate::Wording;
use crate::recount::Recounter;
pub use changes::Change;
pub use figures::Figures;
pub use open_shifts::OpenShift;
pub use why_not::Obstacle;

/// Over all open shifts. Each takes a recount of one line.
const MOST_OBSTACLES: usize = 5_000;

/// What a manager asks of a rota next.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Details {
    /// For each person, in the team's order.
    pub team: Vec<Figures>,
    /// How many of the posts with a `hire_cost` are filled, if there are any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub posts_filled: Option<usize>,
    /// Where people are missing, in order of time.
    pub open_shifts: Vec<OpenShift>,
    /// Whether there are more open shifts than are listed.
    pub has_more_open_shifts: bool,
    /// How it differs from the `published` rota, if there is one, in order of day.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changes: Option<Vec<Change>>,
}

impl Details {
    /// Of a rota that keeps every rule; `None` if the scenario has no team.
    pub fn new(scenario: &Scenario, bookings: &[Booking]) -> Option<Self> {
        Recounter::new(scenario).map(|recounter| Self::counted(&recounter, bookings))
    }

    pub(crate) fn counted(recounter: &Recounter, bookings: &[Booking]) -> Self {
        let count = recounter.count(bookings);
        let mut posts =
            count.lines.iter().filter(|line| line.person.hire_cost.is_some()).peekable();
        let has_posts = posts.peek().is_some();
        let explained = 0..MOST_OBSTACLES / count.lines.len().max(1);
        let (open_shifts, has_more_open_shifts) =
            open_shifts::list(recounter, &count, explained, Wording::Fields);
        Self {
            team: count.lines.iter().map(|line| Figures::of(recounter.scenario, line)).collect(),
            posts_filled: has_posts.then(|| posts.filter(|line| line.is_employed()).count()),
            open_shifts,
            has_more_open_shifts,
            changes: recounter.team.mend.as_ref().map(|_| changes::list(recounter, &count.worked)),
        }
    }
}
