//! Every tolerance that a proof by branch and bound rests on.

/// minilp's own tolerance, which is absolute: a reduced cost this far below zero passes as optimal.
pub(crate) const SIMPLEX: f64 = 1e-8;
/// Costs are scaled so that minilp sees the cheapest as this, far above its tolerance...
pub(crate) const SCALED_CHEAPEST: f64 = 1e2;
/// ...unless the dearest would then pass this, and its rounding errors come near that tolerance.
pub(crate) const SCALED_DEAREST: f64 = 1e4;

/// How far rows are loosened to test an "infeasible": well above [`SIMPLEX`], and below [`WHOLE`].
pub(crate) const LEEWAY: f64 = 5e-7;
/// A value this close to a whole number counts as one.
pub(crate) const WHOLE: f64 = 1e-6;
/// How far a row may be missed by values that are still trusted.
pub(crate) const DRIFT: f64 = 1e-4;

/// Two costs count as equal if they differ by less than this share...
pub(crate) const EQUAL_SHARE: f64 = 1e-8;
/// ...and by less than this much, so that a hundredth always counts.
pub(crate) const EQUAL_AMOUNT: f64 = 0.004;
/// The share of a sum of costs that floating point cannot be trusted with.
pub(crate) const SUM_ERROR: f64 = 1e-14;

/// Before a bound is rounded up to a reachable cost, it gives up this share of itself...
pub(crate) const BOUND_ERROR: f64 = 1e-9;
/// ...and this share of the distance between reachable costs.
pub(crate) const STEP_ERROR: f64 = 1e-5;

/// Each row is loosened by between one and two times this, well below [`SIMPLEX`]. That moves every
/// basic column off its limits, and so shows which they are.
pub(crate) const NUDGE: f64 = 1e-9;
/// A row with less slack than this share of the nudge has none.
pub(crate) const TIGHT: f64 = 0.02;
/// A smaller weight in the factors of a basis is a rounding error.
pub(crate) const NO_PIVOT: f64 = 1e-9;
