//! From a scenario with a team to a rota: who works when.
//!
//! [`solve`] and [`check`] are the entry points. [`next_period`] and [`mending`] give the scenario to
//! solve next, and [`head_count`] says how many people a scenario with no team needs. See
//! `docs/rota.md`.
//!
//! What these docs hide is internal: Shiftline's crates share it, and other programs should not use it.

mod conflict;
mod details;
mod grid;
#[doc(hidden)]
pub mod kept;
mod recount;
#[doc(hidden)]
pub mod search;
mod shares;
mod solve;
mod steps;
#[doc(hidden)]
pub mod words;

use shiftline_model::{Booking, Scenario, Verdict, recount_bookings};

pub use details::{Change, Details, Figures, Obstacle, OpenShift};
#[doc(hidden)]
pub use grid::{Away, DayCover, Grid, GridCell, GridRow, GridShift};
use recount::Recounter;
pub use shiftline_planner::Observer;
pub use solve::{Rota, solve};
pub use steps::{HeadCount, head_count, mending, next_period};
#[doc(hidden)]
pub use {
    conflict::Wording, recount::on_duty, solve::solve_paced, solve::solve_worded, steps::Hiring,
};

/// Whether the bookings keep every rule, and what they cost and score.
///
/// A scenario with no team gets the recount of a plan.
pub fn check(scenario: &Scenario, bookings: &[Booking]) -> Verdict {
    match Recounter::new(scenario) {
        Some(recounter) => recounter.verdict(bookings),
        None => recount_bookings(scenario, bookings).verdict(),
    }
}
