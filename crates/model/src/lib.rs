//! Scenarios and plans: reading, validation, and the recount that every plan passes before it is shown.
//!
//! Bytes become a [`file::ScenarioFile`], which may break any rule, and then a [`Scenario`], which
//! keeps them all. A [`Plan`] with people in it can only be made by [`Plan::from_bookings`].
//!
//! The entry points are [`Scenario::read`] and [`Scenario::new`] for scenarios, [`Plan::read`] and
//! [`read_bookings`] for plans, and [`recount_bookings`] to check a plan, with the types that they take
//! and return. Each function on [`Booking`]s has a twin on the narrower [`Assignment`]. See `docs/format.md`.
//!
//! What these docs hide is internal: Shiftline's crates share it, and other programs should not use it.

mod booking;
mod break_windows;
mod calendar;
mod cells;
mod clock;
mod crew_times;
mod date;
mod deprecated;
mod dropped_starts;
pub mod file;
mod json;
mod names;
mod pay;
mod plan;
mod problem;
mod rank;
mod reach;
mod read;
mod recount;
mod scenario;
mod staffing;
mod steps;
mod team;
mod text;
mod units;
mod validate;
mod weekly;
#[doc(hidden)]
pub mod words;

pub use booking::Booking;
pub use clock::{Clock, Weekday};
#[doc(hidden)]
pub use crew_times::{BreakTimes, CrewTimes};
pub use date::Date;
#[doc(hidden)]
#[allow(deprecated)]
pub use deprecated::{parse_decimal, sorted};
pub use plan::{Assignment, Plan, Proof, Roster, Status};
pub use problem::{Problem, Problems};
pub use read::{read_assignments, read_bookings};
pub use recount::{Fault, Recount, Subject, Verdict, recount, recount_bookings};
pub use scenario::{Arrivals, BreakRule, Crew, Scenario, ShiftType};
#[doc(hidden)]
pub use team::{Choice, Mend, PastShift, Person, PersonalWish, Team};
#[doc(hidden)]
pub use {cells::Cell, steps::Steps, steps::common_divisor};
#[doc(hidden)]
pub use {
    clock::MINUTES_PER_DAY, rank::Rank, read::read_assignments_and_warnings,
    read::read_bookings_and_warnings,
};

/// The largest scenario file, in bytes.
pub const MAX_SCENARIO_BYTES: usize = 5 * 1024 * 1024;
/// The largest plan file, in bytes. It may list every person on a line of their own.
pub const MAX_PLAN_BYTES: usize = 100 * 1024 * 1024;
/// The longest horizon.
pub const MAX_DAYS: u32 = 92;
/// The longest horizon with demand by shift.
pub const MAX_DAYS_BY_SHIFT: u32 = 371;
/// The most people in a team.
pub const MAX_TEAM: usize = 500;
/// The most people that one period may need.
pub const MAX_PEOPLE: u32 = 100_000;
/// The most shift types in a scenario.
pub const MAX_SHIFT_TYPES: usize = 50;
/// The most breaks in a shift.
pub const MAX_BREAKS: usize = 8;
