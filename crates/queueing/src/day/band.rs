//! Probabilities over the number of customers, kept only where they matter.

/// A state less likely than this is left out.
pub(super) const NEGLIGIBLE: f64 = 1e-10;

/// `mass[i]` belongs to `first + i` customers. Never empty.
#[derive(Clone, Debug)]
pub(super) struct Band {
    pub first: usize,
    pub mass: Vec<f64>,
}

impl Band {
    pub fn nobody() -> Self {
        Self { first: 0, mass: vec![1.0] }
    }

    /// Drops the negligible states at both ends of `mass`.
    pub fn trimmed(first: usize, mass: &[f64]) -> Self {
        let matters = |&share: &f64| share > NEGLIGIBLE * 1e-3;
        let from = mass.iter().position(matters).unwrap_or(0);
        let to = mass.iter().rposition(matters).unwrap_or(0);
        Self { first: first + from, mass: mass[from..=to].to_vec() }
    }

    pub fn last(&self) -> usize {
        self.first + (self.mass.len() - 1)
    }

    pub fn at(&self, customers: usize) -> f64 {
        self.mass.get(customers.wrapping_sub(self.first)).copied().unwrap_or(0.0)
    }

    pub fn total(&self) -> f64 {
        self.mass.iter().sum()
    }

    /// The mean number in service with that many agents.
    pub fn busy(&self, agents: usize) -> f64 {
        (self.first..).zip(&self.mass).map(|(n, share)| n.min(agents) as f64 * share).sum()
    }

    /// The part with at least that many customers.
    pub fn at_least(&self, customers: usize) -> Self {
        match self.mass.get(customers.saturating_sub(self.first)..) {
            None | Some([]) => Self { first: customers, mass: vec![0.0] },
            Some(mass) => Self { first: self.first.max(customers), mass: mass.to_vec() },
        }
    }

    /// The summed differences from the probabilities `mass`, which start at `first` customers.
    pub fn distance(&self, first: usize, mass: &[f64]) -> f64 {
        // Both sum to one, so what `mass` has too much is half of the distance.
        2.0 * (first..).zip(mass).map(|(n, share)| (share - self.at(n)).max(0.0)).sum::<f64>()
    }
}
