//! A fraction of an agent: service is taken to change evenly from one whole number to the next.

use crate::{Overloaded, Queue, Service, Target};

/// Halvings of the gap between two whole numbers, which leave less than a float can tell.
const HALVINGS: u32 = 52;

/// A figure `share` of the way from one whole number of agents to the next.
pub(crate) fn between(fewer: f64, more: f64, share: f64) -> f64 {
    if fewer.is_finite() { fewer + share * (more - fewer) } else { fewer }
}

impl Service {
    /// What a queue that grows without end tends to.
    pub(crate) const SWAMPED: Self = Self {
        delay_probability: 1.0,
        service_level: 0.0,
        mean_wait_seconds: f64::INFINITY,
        abandon: 0.0,
        occupancy: 1.0,
    };

    fn towards(&self, more: &Self, share: f64) -> Self {
        let mixed = |figure: fn(&Self) -> f64| between(figure(self), figure(more), share);
        Self {
            delay_probability: mixed(|it| it.delay_probability),
            service_level: mixed(|it| it.service_level),
            mean_wait_seconds: mixed(|it| it.mean_wait_seconds),
            abandon: mixed(|it| it.abandon),
            occupancy: mixed(|it| it.occupancy),
        }
    }
}

impl Queue {
    /// Internal. [`Self::service`] for a number of agents that need not be whole.
    #[doc(hidden)]
    pub fn service_between(&self, agents: f64, within_seconds: f64) -> Result<Service, Overloaded> {
        let more = self.service(agents.ceil() as u32, within_seconds)?;
        if agents.fract() == 0.0 {
            return Ok(more);
        }
        if self.is_swamped_with(agents) {
            return Err(Overloaded);
        }
        let fewer = self.service(agents as u32, within_seconds).unwrap_or(Service::SWAMPED);
        Ok(fewer.towards(&more, agents.fract()))
    }

    fn is_swamped_with(&self, agents: f64) -> bool {
        self.patience_seconds.is_none() && agents <= self.erlangs
    }
}

/// Internal. The agents who just meet the target, given the fewest `whole` ones who do.
#[doc(hidden)]
pub fn interpolated_need(queue: &Queue, target: &Target, whole: u32) -> f64 {
    let Some(below) = whole.checked_sub(1) else { return 0.0 };
    let service = |agents| queue.service(agents, target.within_seconds).unwrap_or(Service::SWAMPED);
    let (fewer, more) = (service(below), service(whole));
    let (mut too_few, mut enough) = (0.0, 1.0);
    for _ in 0..HALVINGS {
        let share = f64::midpoint(too_few, enough);
        // The margin keeps rounding from bringing the need back down to the load itself.
        let is_swamped = queue.is_swamped_with((f64::from(below) + share) * (1.0 - 1e-9));
        if !is_swamped && target.is_met_by(&fewer.towards(&more, share)) {
            enough = share;
        } else {
            too_few = share;
        }
    }
    f64::from(below) + enough
}
