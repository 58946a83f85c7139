//! The changing day with fractions of agents.

use super::{ChangingDay, PeriodService, Unsolved};
use crate::Service;
use crate::fractions::between;

impl ChangingDay {
    /// Internal. [`Self::service`] for numbers of agents that need not be whole.
    ///
    /// The day is run with all of them rounded down and with all rounded up, and each period lies
    /// between the two by its own fraction.
    #[doc(hidden)]
    pub fn service_between(
        &self,
        agents: &[f64],
        should_stop: &mut dyn FnMut() -> bool,
    ) -> Result<Vec<PeriodService>, Unsolved> {
        let [down, up] = [f64::floor, f64::ceil]
            .map(|round| agents.iter().map(|&count| round(count) as u32).collect::<Vec<_>>());
        let more = self.service(&up, should_stop)?;
        if down == up {
            return Ok(more);
        }
        let shares = agents.iter().map(|count| count.fract()).chain(std::iter::repeat(0.0));
        let fewer = match self.service(&down, should_stop) {
            // A wait without end has no share to take.
            Err(Unsolved::Overloaded)
                if self.keeps_up(agents) && self.target.max_mean_wait_seconds.is_none() =>
            {
                let swamped = |(it, share): (&PeriodService, f64)| {
                    if share > 0.0 { it.swamped() } else { *it }
                };
                more.iter().zip(shares.clone()).map(swamped).collect()
            }
            fewer => fewer?,
        };
        let mixed = fewer.iter().zip(&more).zip(shares);
        Ok(mixed.map(|((fewer, more), share)| fewer.towards(more, share)).collect())
    }

    fn keeps_up(&self, agents: &[f64]) -> bool {
        let served: f64 = self.rates.iter().zip(agents).map(|(it, count)| it.serve * count).sum();
        served > self.rates.iter().map(|it| it.arrive).sum()
    }
}

impl PeriodService {
    fn swamped(&self) -> Self {
        let Service { delay_probability, service_level, occupancy, .. } = Service::SWAMPED;
        let service_level = self.service_level.and(Some(service_level));
        let swamped = Self { delay_probability, service_level, occupancy, ..*self };
        if self.has_arrivals { swamped } else { *self }
    }

    fn towards(&self, more: &Self, share: f64) -> Self {
        let mixed =
            |figure: fn(&Self) -> Option<f64>| Some(between(figure(self)?, figure(more)?, share));
        Self {
            delay_probability: between(self.delay_probability, more.delay_probability, share),
            service_level: mixed(|it| it.service_level),
            mean_wait_seconds: mixed(|it| it.mean_wait_seconds),
            abandon: mixed(|it| it.abandon),
            occupancy: between(self.occupancy, more.occupancy, share),
            has_arrivals: self.has_arrivals,
        }
    }
}
