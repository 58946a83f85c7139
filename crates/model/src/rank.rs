//! Which of two plans is better.

use std::cmp::Ordering;

use crate::{Plan, Roster, Status};

/// Internal. A plan's place among others: the least shortage first, then the least cost. Lower is
/// better.
#[derive(Clone, Copy, Debug)]
pub struct Rank {
    shortage: u64,
    cost: f64,
}

impl Rank {
    /// Worse than any plan.
    const NO_PLAN: Self = Self { shortage: u64::MAX, cost: f64::INFINITY };

    /// The rank of a plan with these figures.
    pub fn new(shortage: u64, cost: f64) -> Self {
        // An empty sum is -0.0, which a total order would put before 0.0.
        Self { shortage, cost: cost + 0.0 }
    }
}

impl Ord for Rank {
    fn cmp(&self, other: &Self) -> Ordering {
        self.shortage.cmp(&other.shortage).then(self.cost.total_cmp(&other.cost))
    }
}

impl PartialOrd for Rank {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Rank {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Rank {}

impl Roster {
    /// Internal. Lower is better.
    #[doc(hidden)]
    pub fn rank(&self) -> Rank {
        Rank::new(self.shortage, self.cost)
    }
}

impl Plan {
    /// Internal. The rank of its roster; a plan with none comes last.
    #[doc(hidden)]
    pub fn rank(&self) -> Rank {
        self.roster.as_ref().map_or(Rank::NO_PLAN, Roster::rank)
    }

    /// Internal. This plan, or a `known` one for the same scenario if that is better, with the best bound.
    #[doc(hidden)]
    pub fn or_better(self, known: &Self) -> Self {
        if self.status == Status::Optimal || self.rank() <= known.rank() {
            return self;
        }
        let mut plan = known.clone();
        // A bound for plans with more shortage holds for those with less.
        if let (Some(kept), Some(worse)) = (&mut plan.roster, &self.roster) {
            kept.lower_bound = kept.lower_bound.max(worse.lower_bound).min(kept.cost);
        }
        plan
    }
}

#[test]
fn shortage_counts_before_cost() {
    let best_first = [Rank::new(0, 5.0), Rank::new(0, 1e9), Rank::new(1, 0.0), Rank::NO_PLAN];
    assert!(best_first.is_sorted_by(|better, worse| better < worse));
    assert_eq!(Rank::new(0, -0.0), Rank::new(0, 0.0));
}
