//! Queueing theory: what service a number of people give, and how many a target needs.
//!
//! A [`Queue`] is one period taken alone; a [`ChangingDay`] carries the queue from each to the next.
//!
//! The entry points are [`Queue::service`], [`agents_needed`] and the methods of [`ChangingDay`], with
//! the types that they take and return. See `docs/service.md`.

mod day;
mod erlang_a;
mod erlang_b;
mod erlang_c;
mod fractions;
mod staffing;

pub use day::{ChangingDay, PeriodService, Unsolved};
#[doc(hidden)]
pub use fractions::interpolated_need;
pub use staffing::{Target, agents_needed};

/// Customers arriving at random for one shared group of people.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Queue {
    /// Offered load: arrivals per second times the handle time.
    pub erlangs: f64,
    /// Mean time to serve one customer.
    pub handle_seconds: f64,
    /// Mean time before a waiting customer gives up. `None`: nobody does (Erlang C).
    pub patience_seconds: Option<f64>,
}

/// Long-run service. Shares are of all arrivals.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Service {
    /// Share who wait at all.
    pub delay_probability: f64,
    /// Share whose service starts within the time asked about.
    pub service_level: f64,
    /// Mean wait, counting those who do not wait and those who give up.
    pub mean_wait_seconds: f64,
    /// Share who give up.
    pub abandon: f64,
    /// Share of on-duty time spent serving.
    pub occupancy: f64,
}

/// Work arrives at least as fast as it is done and nobody gives up, so the queue grows without end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Overloaded;

impl std::fmt::Display for Overloaded {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("overloaded")
    }
}

impl std::error::Error for Overloaded {}

impl Queue {
    /// The service that `agents` people give, with the service level taken at `within_seconds`.
    pub fn service(&self, agents: u32, within_seconds: f64) -> Result<Service, Overloaded> {
        if self.erlangs <= 0.0 {
            return Ok(Service {
                delay_probability: 0.0,
                service_level: 1.0,
                mean_wait_seconds: 0.0,
                abandon: 0.0,
                occupancy: 0.0,
            });
        }
        match self.patience_seconds {
            Some(patience) => Ok(erlang_a::service(self, patience, agents, within_seconds)),
            None => erlang_c::service(self, agents, within_seconds),
        }
    }
}
