//! The planner's tolerances, and how its work is shared out. Those of branch and bound itself are in
//! `shiftline-mip`. A unit of work is a few nanoseconds; a *batch* is 32 steps of a task's relaxation.

// Margins that proofs rest on, as shares of the size of a Lagrangian bound's terms.

/// Given up to cover rounding errors.
pub const LAGRANGIAN_MARGIN: f64 = 1e-11;
/// By this much the prices must refute every plan for "infeasible" to be claimed.
pub const INFEASIBILITY_MARGIN: f64 = 1e-7;

// Tolerances that only steer the search.

/// The relaxation is left alone once its cost and bound agree to this share, or to this share of the
/// step between costs, and it keeps each row to this many people.
pub const CONVERGED: (f64, f64, f64) = (1e-6, 0.002, 0.01);
/// Its prices are good enough to steer by once its cost and bound agree to this share.
pub const READY: f64 = 0.001;
/// A task with no more crews a day than this is like a ward, whose shifts start at a few set times.
pub const FEW_CREWS: usize = 20;
/// minilp gets a row of pay only if no pay is more than this many times their common divisor. Finer
/// differences can leave it with a singular basis, and then it panics.
pub const SIMPLE_PAY: f64 = 200.0;
/// The same for any other row, whose weights are whole multiples of one step, as those of a share are.
/// Random shares have been tried up to about here with no panic.
pub const SIMPLE_WEIGHTS: f64 = 1e6;
/// A bound this near to whole hundredths, as a share of itself, is shown as those.
pub const BOUND_DUST: f64 = 1e-13;
/// A fraction of a person that counts as none.
pub const NOBODY: f64 = 1e-4;
/// A local move has to gain more than this, so that rounding errors start no cycle.
pub const LEAST_GAIN: f64 = 1e-6;

// Each method's work in a round, as a multiple of the relaxation's.

/// Cheap, and the source of most good plans early on.
pub const ROUNDING_TURN: f64 = 0.5;
pub const DESCENT_TURN: f64 = 0.5;
pub const HEAD_COUNTS_TURN: f64 = 2.0;
pub const WINDOWS_TURN: f64 = 4.0;
/// These two run whole searches inside, and where they apply they are what gives the proof.
pub const CREW_SETS_TURN: f64 = 8.0;
pub const DAYS_TURN: f64 = 24.0;
pub const LEADING_TREE_TURN: f64 = 32.0;
pub const TREE_TURN: f64 = 3.0;
/// The tree's turn is this many times longer once nothing better is found, and mostly the proof is left.
pub const STALLED: u64 = 3;

/// The relaxation's turn in the first round, in batches.
pub const FIRST_TURN: u64 = 3;
/// Until its prices are ready it may go on for this many batches, or this much work if that is less.
pub const HEAD_START: (u64, u64) = (20, 8_000_000);
/// What one window or one set of crews gets, in batches of its own.
pub const BATCHES_PER_PART: u64 = 200;
/// Work on the faults of the first draft, for each column.
pub const FIRST_MENDING: u64 = 500;
/// Work on the least shortage, about a tenth of a second's, before cost first gets a turn.
pub const FIRST_SHORTAGE_TURN: u64 = 1 << 25;
/// While the least shortage is unproven, cost gets one part in this many of the work.
pub const LESSER_GOAL: u64 = 8;
/// The search for fewer shifts at equal cost ends after this much work with no progress, about 4 ms.
pub const LEAN_PATIENCE: u64 = 1_200_000;
/// It ends in any case after this many times the work of the rest of the tidying.
pub const LEAN_EFFORTS: u64 = 3;
/// It gets this many times as much if the search ends by itself with people at work who are not needed.
pub const THOROUGH: u64 = 4;
/// Work on the windows round an edit, about 40 ms.
pub const REPLAN_WORK: u64 = 10_000_000;
/// The search gives up after this much work, about an hour's, even if nobody stops it.
pub const ALL_WORK: u64 = 1 << 40;
