//! The service that a plan gives when queues carry from one period to the next, and its repair.
//!
//! [`evaluate`] judges any plan made from arrivals. [`solve`] and [`check_bookings`] are the planner's solve
//! and the model's recount, made aware of `demand.carry_queue`. See `docs/service.md`.
//!
//! These three are the entry points, with [`check`] and the types that they return.

mod carry_report;
mod check;
mod day;
mod effort;
mod for_rota;
mod report;
mod requirement_search;

pub use carry_report::CarryReport;
pub use check::{Checked, check, check_bookings};
#[doc(hidden)]
pub use for_rota::with_queue_carried;
pub use report::{Cause, Declined, ServiceReport, evaluate};
pub use requirement_search::{Solved, solve};
