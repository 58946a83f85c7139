//! Every setting of the search. Work is counted in units of about two nanoseconds.

use super::problem::{Calendar, Problem};

// Answering the caller.

/// Work between two questions whether to stop.
pub(super) const BETWEEN_QUESTIONS: u64 = 200_000;
/// The least work between two reports of progress, and that for each day of each person.
pub(super) const LEAST_QUIET: u64 = 20_000_000;
pub(super) const QUIET_PER_DAY: u64 = 10_000;
/// Questions after which the test of one person's rules gives up.
pub(super) const QUESTIONS_FOR_ONE_LINE: u64 = 200;
/// The share of a sum's terms that float rounding is taken to have lost.
pub(super) const DUST: f64 = 1e-11;

// Memory.

/// Past any of these, a person's rules are too intricate to search.
pub(super) const MOST_STATES: usize = 20_000;
pub(super) const MOST_TRANSITIONS: usize = 4_000_000;
pub(super) const MOST_TABLE_VALUES: usize = 20_000_000;
/// The columns of one person: at least and at most this many are kept, and all of them in about these bytes.
pub(super) const COLUMNS: (usize, usize) = (6, 48);
pub(super) const COLUMN_BYTES: usize = 50 << 20;
/// A tree whose open nodes take more gives up.
pub(super) const MOST_TREE_BYTES: usize = 30 << 20;

// One person's line.

/// From this width on, a beam tells all labels apart and is not steered, so that it can prove a bound.
pub(super) const WIDE_BEAM: usize = 100;
/// How hard a narrow beam is held to the pace of the contract's hours, in typical prices.
pub(super) const STEERING: f64 = 1.5;
/// How a multiplier's stride grows while it goes one way, and its least share of Polyak's step.
pub(super) const STRIDE_GROWTH: f64 = 1.5;
pub(super) const LEAST_STRIDE: f64 = 0.05;

// The relaxation.

/// The penalty is this share of the mean price, and no less than the other share of a usual price.
pub(super) const PENALTY: f64 = 0.2;
pub(super) const LEAST_PENALTY: f64 = 0.6;
/// The part of the way to its price that a multiplier goes in an update.
pub(super) const PRICE_PACE: f64 = 0.5;
/// After a round of pricing: the most updates, and their most work as a share of the pricing's.
pub(super) const UPDATES: usize = 20;
pub(super) const UPDATE_WORK: f64 = 0.7;
/// A person's shares are left once a step gains less than this share of the first.
pub(super) const ENOUGH_GAIN: f64 = 0.1;
/// Rounds for which a column with no share is kept.
pub(super) const IDLE_ROUNDS: u32 = 8;
/// The root is solved once its estimate moves by less than this share in five rounds, with this mean imbalance.
pub(super) const SOLVED: (f64, f64) = (2e-4, 0.003);

// Dives and neighbourhoods.

/// Cohesion at the start and the end of a dive, as a share of the penalty.
pub(super) const COHESION: (f64, f64) = (0.05, 1.2);
/// How the rounds grow from one dive of the whole problem to the next, and their most.
pub(super) const DIVE_GROWTH: f64 = 1.7;
pub(super) const MOST_DIVE_ROUNDS: f64 = 400.0;
/// The part of a dive in which its estimate is too unsettled to give up on.
pub(super) const SETTLING: f64 = 0.3;
/// Turns for each person to respond to the others after a dive.
pub(super) const RESPONSES: usize = 3;
/// Turns to respond before the first dive, and that dive's rounds: in full, and if the first draft
/// took more work than `QUICK_START`.
pub(super) const FULL_START: (usize, f64) = (3, 15.0);
pub(super) const SHORT_START: (usize, f64) = (1, 7.0);
pub(super) const QUICK_START: u64 = 100_000_000;
/// The least and most person-days in a neighbourhood, and days.
pub(super) const PART_SIZE: (f64, f64) = (30.0, 400.0);
pub(super) const PART_DAYS: (f64, f64) = (4.0, 60.0);
/// In a larger team than this, the person-days grow in proportion.
pub(super) const PART_TEAM: f64 = 20.0;
/// Rounds of a neighbourhood's relaxation, and of its dive.
pub(super) const PART_ROUNDS: (usize, usize) = (6, 16);

// Repair.

/// Sweeps to make up for one saving, and after a dive for each of its rounds.
pub(super) const REPAIR_SWEEPS: usize = 100;
pub(super) const SWEEPS_PER_ROUND: usize = 15;
/// What a row's weight gains in each sweep that it is missed; it starts at about 1.
pub(super) const WEIGHT_GAIN: f64 = 0.3;
/// The share of its weight that a row is worth when it has just enough people.
pub(super) const NEAR_MISS: f64 = 0.05;
/// The chance that a person redoes a week and not single days, and the most weight that a period's pay then has.
pub(super) const WEEK_CHANCE: f64 = 0.03;
pub(super) const PAY_WEIGHT: f64 = 0.3;

// The tree.

/// Rounds between two looks at a node's bound, the most looks, and the most turns at the root.
pub(super) const ROUNDS_PER_LOOK: usize = 3;
pub(super) const LOOKS: usize = 8;
pub(super) const ROOT_TURNS: usize = 4;
/// A node is solved once its rows are out of balance by less than this many people in all.
pub(super) const BALANCED: f64 = 0.05;

// Turns.

/// The person-days of a rota for which the tree gets as much work as a dive does.
pub(super) const SMALL_ROTA: f64 = 100.0;
/// The tree's share has halved once it has done this much work and found nothing.
pub(super) const TREE_PATIENCE: f64 = 1e8;
/// A method that has found nothing in all its work gets about this many times less.
pub(super) const DROUGHT_WEIGHT: f64 = 10.0;
/// The share of work for fairness, and its work in a turn, at the end, and when there is no time.
pub(super) const FAIRNESS_SHARE: f64 = 0.1;
pub(super) const FAIRNESS_TURN: u64 = 10_000_000;
pub(super) const LAST_FAIRNESS: u64 = 100_000_000;
pub(super) const BRIEF_FAIRNESS: u64 = 6_000_000;
/// A mend ends after this much work with no fewer changes, or twice as much while cover is missing.
pub(super) const MEND_PATIENCE: u64 = 20_000_000;

/// How hard one person's best line is sought.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// Labels kept each day.
    pub width: usize,
    /// Searches, with a step of the multipliers after each.
    pub rounds: usize,
    /// States from which a cyclic line is searched.
    pub origins: usize,
    /// The work that may go into choosing those.
    pub origin_work: u64,
}

impl Effort {
    /// For a first line, which is wanted at once.
    pub const HASTY: Self = Self { width: 6, rounds: 1, origins: 1, origin_work: 0 };
    /// For a search that is repeated at nearly the same prices.
    pub const QUICK: Self = Self { width: 12, rounds: 1, origins: 2, origin_work: 20_000 };
    /// For a search at new prices.
    pub const CAREFUL: Self = Self { width: 16, rounds: 3, origins: 3, origin_work: 100_000 };

    /// For a bound on everyone's lines. It is exact for a small problem, or with enough `patience`.
    pub fn proving(problem: &Problem, patience: usize) -> Self {
        let days = problem.calendar.days;
        let moves: usize = problem.workers.iter().map(|it| (it.slots.len() + 1) * days).sum();
        let width = (patience * 300_000 / moves.max(1)).clamp(12, (100_000 / days).min(4000));
        let rounds = if width < WIDE_BEAM { 4 } else { 2 };
        Self { width, rounds, origins: width, origin_work: 3_000 * width as u64 }
    }

    /// For any line at all, or a proof that there is none.
    pub fn widening(calendar: &Calendar) -> [Self; 4] {
        let widest = 2_000_000 / calendar.days.max(50);
        [(8, 12), (WIDE_BEAM, 12), (1000, 3), (widest, 1)].map(|(width, rounds)| Self {
            width,
            rounds,
            origins: width,
            origin_work: 100_000 * width as u64,
        })
    }
}
