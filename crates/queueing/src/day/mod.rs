//! The M(t)/M/s(t) queue, with or without giving up. `docs/service.md` has the assumptions.

mod band;
mod chain;
mod fractions;
mod meter;
mod period;
mod rates;
mod staffing;

use crate::{Queue, Service, Target};
use band::Band;
use meter::Meter;
use period::Period;
use rates::Rates;

/// Two rounds of a repeating day whose queues are this near count as the same.
const REPEATS: f64 = 1e-7;
/// The most queues that are remembered to compare one round with the next.
const CHECKPOINTS: usize = 96;
/// A target that is missed by this share of itself is met as far as the calculation can tell.
const TOLERANCE: f64 = 1e-7;

/// Periods in a row, each of which starts with the queue that the one before leaves.
#[derive(Clone, Debug)]
pub struct ChangingDay {
    rates: Vec<Rates>,
    period_seconds: f64,
    is_cyclic: bool,
    target: Target,
}

/// The service that the customers who arrive in one period get.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PeriodService {
    /// Share who wait at all.
    pub delay_probability: f64,
    /// Share whose service starts in time, if the target has a service level.
    pub service_level: Option<f64>,
    /// Mean wait, if the target has one or customers give up.
    pub mean_wait_seconds: Option<f64>,
    /// Share who give up, if any do.
    pub abandon: Option<f64>,
    /// Share of the period's on-duty time spent serving.
    pub occupancy: f64,
    has_arrivals: bool,
}

/// Why a changing day was not worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unsolved {
    /// It is past [`ChangingDay::MAX_CUSTOMERS`] or [`ChangingDay::MAX_UPDATES`].
    TooLarge,
    /// The day repeats, nobody gives up, and work arrives at least as fast as it is done.
    Overloaded,
    /// The caller asked to stop.
    Stopped,
}

impl PeriodService {
    /// Whether every part of the target holds. A period in which nobody arrives has no target.
    pub fn meets(&self, target: &Target) -> bool {
        let favoured = |value: f64| value * (1.0 - TOLERANCE);
        !self.has_arrivals
            || target.is_met_by(&Service {
                delay_probability: favoured(self.delay_probability),
                service_level: 1.0 - favoured(1.0 - self.service_level.unwrap_or(1.0)),
                mean_wait_seconds: favoured(self.mean_wait_seconds.unwrap_or(0.0)),
                abandon: favoured(self.abandon.unwrap_or(0.0)),
                occupancy: favoured(self.occupancy),
            })
    }
}

impl ChangingDay {
    /// The most customers that may be present at once.
    pub const MAX_CUSTOMERS: usize = 200_000;
    /// The most updates of one state's probability that [`Self::service`] makes.
    pub const MAX_UPDATES: u64 = 3_000_000_000;

    /// A day of one period for each queue. It starts empty unless it is cyclic.
    pub fn new(queues: &[Queue], period_seconds: f64, is_cyclic: bool, target: Target) -> Self {
        // A period in which nobody arrives has no handle time of its own, and keeps the last one.
        let last_busy = queues.iter().rfind(|queue| queue.erlangs > 0.0);
        let mut serve = last_busy.map_or(1.0, |queue| 1.0 / queue.handle_seconds);
        let rates = queues.iter().map(|queue| {
            if queue.erlangs > 0.0 {
                serve = 1.0 / queue.handle_seconds;
            }
            let give_up = queue.patience_seconds.map_or(0.0, f64::recip);
            Rates { arrive: queue.erlangs * serve, serve, give_up, agents: 0.0 }
        });
        Self { rates: rates.collect(), period_seconds, is_cyclic, target }
    }

    /// The service in each period with that many agents. Periods past the list's end have none.
    pub fn service(
        &self,
        agents: &[u32],
        should_stop: &mut dyn FnMut() -> bool,
    ) -> Result<Vec<PeriodService>, Unsolved> {
        let mut meter = Meter::new(Self::MAX_UPDATES, should_stop);
        Ok(self.run(&self.one_per_period(agents), &mut meter)?.1)
    }

    fn one_per_period(&self, agents: &[u32]) -> Vec<u32> {
        let mut agents = agents.to_vec();
        agents.resize(self.rates.len(), 0);
        agents
    }

    fn staffed(&self, period: usize, agents: u32) -> Rates {
        Rates { agents: agents.into(), ..self.rates[period] }
    }

    /// The queue that the day starts with, and its service.
    fn run(
        &self,
        agents: &[u32],
        meter: &mut Meter,
    ) -> Result<(Band, Vec<PeriodService>), Unsolved> {
        let periods = self.rates.len();
        let mut present = self.first_guess(agents)?;
        let mut services = vec![PeriodService::default(); periods];
        let spacing = periods.div_ceil(CHECKPOINTS);
        let mut last_round: Vec<Band> = Vec::new();
        for index in (0..periods).cycle().take(if self.is_cyclic { usize::MAX } else { periods }) {
            if index % spacing == 0 {
                match last_round.get_mut(index / spacing) {
                    Some(before) if before.distance(present.first, &present.mass) < REPEATS => {
                        break;
                    }
                    Some(before) => before.clone_from(&present),
                    None => last_round.push(present.clone()),
                }
            }
            let period = Period { day: self, index, agents: &|period| agents[period] };
            services[index] = period.run(&mut present, meter)?;
        }
        Ok((last_round.into_iter().next().unwrap_or(present), services))
    }

    /// A queue to start from, unless the day is plainly out of reach.
    fn first_guess(&self, agents: &[u32]) -> Result<Band, Unsolved> {
        let staffed: Vec<Rates> =
            agents.iter().enumerate().map(|(period, &count)| self.staffed(period, count)).collect();
        let average = Rates::average(&staffed);
        if self.is_cyclic && average.is_overloaded() {
            return Err(Unsolved::Overloaded);
        }
        let changes = staffed.windows(2).filter(|pair| pair[0] != pair[1]);
        let updates: f64 = changes.map(|pair| self.fewest_updates(&pair[1])).sum();
        if updates > Self::MAX_UPDATES as f64 {
            return Err(Unsolved::TooLarge);
        }
        if self.is_cyclic {
            average.steady_state().ok_or(Unsolved::TooLarge)
        } else {
            Ok(Band::nobody())
        }
    }

    /// A low estimate for a period that does not start in its steady state: steps times live states.
    fn fewest_updates(&self, rates: &Rates) -> f64 {
        let busy = rates.agents.min(rates.arrive / rates.serve);
        let unsettled_seconds = self.period_seconds.min(10.0 / rates.serve);
        2.0 * busy * rates.serve * unsettled_seconds * 12.0 * busy.sqrt()
    }
}
