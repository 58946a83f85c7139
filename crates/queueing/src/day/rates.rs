//! How fast customers come and go in one period.

use super::ChangingDay;
use super::band::{Band, NEGLIGIBLE};

/// All per second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Rates {
    pub arrive: f64,
    /// For each customer in service.
    pub serve: f64,
    /// For each customer who waits.
    pub give_up: f64,
    /// Whole, except in the average of several periods.
    pub agents: f64,
}

impl Rates {
    /// One period that brings as many customers, and can serve as many, as these do on average.
    pub fn average(periods: &[Self]) -> Self {
        let mean = |part: fn(&Self) -> f64| {
            periods.iter().map(part).sum::<f64>() / periods.len().max(1) as f64
        };
        let agents = mean(|rates| rates.agents);
        Self {
            arrive: mean(|rates| rates.arrive),
            serve: if agents > 0.0 { mean(Self::capacity) / agents } else { 0.0 },
            give_up: mean(|rates| rates.give_up),
            agents,
        }
    }

    pub fn capacity(&self) -> f64 {
        self.agents * self.serve
    }

    /// How fast customers leave when that many are there.
    pub fn leave(&self, customers: usize) -> f64 {
        let in_service = self.agents.min(customers as f64);
        in_service * self.serve + (customers as f64 - in_service) * self.give_up
    }

    /// Whether these rates, kept up, make a queue that grows without end.
    pub fn is_overloaded(&self) -> bool {
        self.give_up == 0.0 && self.arrive > 0.0 && self.arrive >= self.capacity() * (1.0 - 1e-12)
    }

    /// Where these rates lead if kept up; `None` if nowhere, or to too many customers.
    pub fn steady_state(&self) -> Option<Band> {
        if self.arrive == 0.0 {
            return Some(Band::nobody());
        }
        let likeliest = if self.arrive < self.capacity() {
            self.arrive / self.serve
        } else {
            self.agents + (self.arrive - self.capacity()) / self.give_up
        };
        if self.is_overloaded() || likeliest > ChangingDay::MAX_CUSTOMERS as f64 {
            return None;
        }
        let (mut first, mut mass, mut share) = (likeliest as usize, vec![1.0], 1.0);
        while first > 0 && share > NEGLIGIBLE {
            share *= self.leave(first) / self.arrive;
            mass.push(share);
            first -= 1;
        }
        mass.reverse();
        share = 1.0;
        while share > NEGLIGIBLE {
            if first + mass.len() > ChangingDay::MAX_CUSTOMERS {
                return None;
            }
            share *= self.arrive / self.leave(first + mass.len());
            mass.push(share);
        }
        let total: f64 = mass.iter().sum();
        mass.iter_mut().for_each(|share| *share /= total);
        Some(Band { first, mass })
    }
}
