//! The ways of making a draft, a better one, or a proof.

mod branching;
mod crew_bound;
pub(super) mod dive;
pub(super) mod fairness;
pub(super) mod first;
pub(super) mod neighbourhood;
pub(super) mod repair;
pub(super) mod response;
pub(super) mod tree;
