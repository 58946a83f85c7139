//! How rotas are ranked, and the weights that stand in for that order.

use super::problem::Problem;
use super::problem::rows::Kind;
use super::tuning::DUST;

/// What a draft adds up to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Figures {
    /// By how much the scenario's limits are broken; 0 in a rota.
    pub excess: f64,
    pub shortage: f64,
    /// Days that differ from the published rota.
    pub changes: f64,
    pub score: f64,
}

/// One figure to make least. Each counts only among rotas that tie in those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Goal {
    Excess,
    Shortage,
    Changes,
    Score,
}

impl Goal {
    /// Those that count in this problem, in order.
    pub fn all(problem: &Problem) -> impl Iterator<Item = Self> + use<> {
        let counts = [true, problem.is_shortage_first, problem.mend_from.is_some(), true];
        let all = [Self::Excess, Self::Shortage, Self::Changes, Self::Score];
        all.into_iter().zip(counts).filter_map(|(goal, counts)| counts.then_some(goal))
    }
}

impl Figures {
    pub fn of(&self, goal: Goal) -> f64 {
        match goal {
            Goal::Excess => self.excess,
            Goal::Shortage => self.shortage,
            Goal::Changes => self.changes,
            Goal::Score => self.score,
        }
    }

    /// The first goal in which these differ from the others, and by how much these are higher.
    pub fn difference(&self, other: &Self, problem: &Problem) -> Option<(Goal, f64)> {
        let mut differences = Goal::all(problem).map(|goal| (goal, self.of(goal) - other.of(goal)));
        differences.find(|&(goal, difference)| {
            difference.abs() > if goal == Goal::Score { DUST * (1e3 + self.score) } else { 0.0 }
        })
    }

    pub fn beats(&self, other: &Self, problem: &Problem) -> bool {
        self.difference(other, problem).is_some_and(|(_, difference)| difference < 0.0)
    }

    pub fn weighed(&self, weights: &Weights) -> f64 {
        weights.excess * self.excess
            + weights.shortage * self.shortage
            + weights.changes * self.changes
            + weights.score * self.score
    }
}

/// One number for all the figures, for methods that need prices.
#[derive(Clone, Copy, Debug)]
pub(super) struct Weights {
    pub excess: f64,
    pub shortage: f64,
    pub changes: f64,
    pub score: f64,
}

impl Weights {
    /// Each goal weighs about as much as the most that a person could save on the later ones by
    /// giving up one unit of it. Far higher weights would keep the order exactly, but prices take
    /// long to climb to them.
    pub fn guiding(problem: &Problem) -> Self {
        let unit = problem.scale.dearest_step;
        let changes = if problem.mend_from.is_some() { unit } else { 0.0 };
        let shortage = if problem.is_shortage_first { unit + 8.0 * changes } else { 0.0 };
        let excess = 4.0 * (unit + (shortage + problem.short_cost) * problem.scale.most_rows);
        Self { excess, shortage, changes, score: 1.0 }
    }

    /// Weights so far apart that one person's choice follows the order of the goals.
    pub fn strict(self) -> Self {
        let (changes, shortage) = (100.0 * self.changes, 1e4 * self.shortage);
        Self { excess: 1e4 * self.excess, shortage, changes, ..self }
    }

    /// For a bound on one goal, in which the later ones must count for nothing.
    pub fn proving(self, goal: Goal) -> Self {
        let unit = [self.excess, self.shortage, self.changes, self.score][goal as usize];
        let kept = |other: Goal, weight: f64| if other <= goal { weight / unit } else { 0.0 };
        Self {
            excess: kept(Goal::Excess, self.excess),
            shortage: kept(Goal::Shortage, self.shortage),
            changes: kept(Goal::Changes, self.changes),
            score: kept(Goal::Score, self.score),
        }
    }

    /// The least and the most that one more person in a row of this kind can be worth.
    pub fn price_range(&self, problem: &Problem, kind: Kind) -> (f64, f64) {
        let short = self.shortage + self.score * problem.short_cost;
        match kind {
            Kind::Cover => (-self.score * problem.spare_cost, short),
            Kind::Need => (0.0, short),
            Kind::AtLeast => (0.0, self.excess),
            Kind::AtMost => (-self.excess, 0.0),
            Kind::Unused => (0.0, 0.0),
        }
    }
}
