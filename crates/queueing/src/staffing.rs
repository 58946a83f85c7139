use crate::{Queue, Service};

/// Keeps a target that is met exactly, such as 17 Erlangs on 20 people at 85%, from failing on rounding.
const TOLERANCE: f64 = 1e-12;

/// The service to reach. Every part that is given must hold.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Target {
    /// Largest share who wait at all.
    pub max_delay_probability: Option<f64>,
    /// Smallest share whose service starts within `within_seconds`.
    pub service_level: Option<f64>,
    /// The time that `service_level` refers to.
    pub within_seconds: f64,
    /// Longest mean wait.
    pub max_mean_wait_seconds: Option<f64>,
    /// Largest share who give up.
    pub max_abandon: Option<f64>,
    /// Largest share of on-duty time spent serving.
    pub max_occupancy: Option<f64>,
}

impl Target {
    /// Whether `service` meets every part of the target.
    pub fn is_met_by(&self, service: &Service) -> bool {
        let at_most = |limit: Option<f64>, value| limit.is_none_or(|l| value <= l + TOLERANCE);
        at_most(self.max_delay_probability, service.delay_probability)
            && at_most(self.max_mean_wait_seconds, service.mean_wait_seconds)
            && at_most(self.max_abandon, service.abandon)
            && at_most(self.max_occupancy, service.occupancy)
            && self.service_level.is_none_or(|level| service.service_level >= level - TOLERANCE)
    }
}

/// The fewest people who meet the target, or `None` if `most` people do not.
pub fn agents_needed(queue: &Queue, target: &Target, most: u32) -> Option<u32> {
    if queue.erlangs <= 0.0 {
        return Some(0);
    }
    let enough = |agents| {
        queue.service(agents, target.within_seconds).is_ok_and(|service| target.is_met_by(&service))
    };
    let mut too_few = 0;
    let mut plenty = (queue.erlangs as u32).saturating_add(1).min(most);
    let mut stride = plenty.isqrt().max(1);
    while !enough(plenty) {
        if plenty == most {
            return None;
        }
        (too_few, plenty) = (plenty, plenty.saturating_add(stride).min(most));
        stride = stride.saturating_mul(2);
    }
    while plenty - too_few > 1 {
        let middle = too_few + (plenty - too_few) / 2;
        if enough(middle) {
            plenty = middle;
        } else {
            too_few = middle;
        }
    }
    Some(plenty)
}
