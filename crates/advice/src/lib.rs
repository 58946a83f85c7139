//! Answers to the questions that follow a plan: why this many, why not, and what would save.
//!
//! [`explain()`] is plain arithmetic. The rest solve changed scenarios through the caller's
//! [`Solve`], so this crate holds no solver and no clock. See `docs/advice.md`.
//! It is all about plans: the people and rules of a `team` play no part.
//!
//! The entry points are [`explain()`], [`why_not()`], [`savings()`], [`staff_against_shortage`] and
//! [`crews_against_cost`], with the types that they take and return.

mod duty;
mod explain;
mod savings;
mod trade_offs;
mod variant;
mod why_not;
mod wording;

pub use explain::{Explanation, Stretch, explain};
pub use savings::{Saving, savings};
pub use trade_offs::{Point, crews_against_cost, staff_against_shortage};
pub use variant::{Solve, Variant};
pub use why_not::{Conflict, Mend, Rule, why_not};
