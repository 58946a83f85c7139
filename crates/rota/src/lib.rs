//! From a scenario with a team to a rota: who works when.
//!
//! [`check`] recounts a rota, and [`Details`] says what is open in it and who has had what.

mod details;
mod recount;
#[doc(hidden)]
pub mod search;
#[doc(hidden)]
pub mod words;

use shiftline_model::{Booking, Scenario, Verdict, recount_bookings};

pub use details::{Change, Details, Figures, Obstacle, OpenShift};
use recount::Recounter;
#[doc(hidden)]
pub use recount::on_duty;

/// Whether the bookings keep every rule, and what they cost and score.
///
/// A scenario with no team gets the recount of a plan.
pub fn check(scenario: &Scenario, bookings: &[Booking]) -> Verdict {
    match Recounter::new(scenario) {
        Some(recounter) => recounter.verdict(bookings),
        None => recount_bookings(scenario, bookings).verdict(),
    }
}
