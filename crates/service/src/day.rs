//! A scenario's demand as a changing day, counted in people on duty.

use shiftline_model::Scenario;
use shiftline_queueing::{ChangingDay, PeriodService, Target, Unsolved};

pub(crate) type Stop<'a> = &'a mut dyn FnMut() -> bool;

/// Evaluations for making use of fractions of servers, under `round_once`.
const FRACTION_ROUNDS: usize = 6;

/// Turns people into servers on the way into the queue, and back, with the floor, on the way out.
pub(crate) struct Day<'a> {
    pub scenario: &'a Scenario,
    pub target: Target,
    queue: ChangingDay,
}

impl<'a> Day<'a> {
    /// `None` unless demand is given as arrivals.
    pub fn of(scenario: &'a Scenario) -> Option<Self> {
        let arrivals = scenario.arrivals()?;
        let (seconds, target) = (f64::from(scenario.period_minutes() * 60), arrivals.target);
        let queue = ChangingDay::new(&arrivals.queues, seconds, scenario.is_cyclic(), target);
        Some(Self { scenario, target, queue })
    }

    /// `None` unless the scenario asks for plans that hold with the queue carried.
    pub fn carried(scenario: &'a Scenario) -> Option<Self> {
        scenario.file().demand.carry_queue.then(|| Self::of(scenario))?
    }

    pub fn service(&self, on_duty: &[u64], stop: Stop) -> Result<Vec<PeriodService>, Unsolved> {
        let servers: Vec<f64> =
            on_duty.iter().map(|&people| self.scenario.servers(people)).collect();
        self.queue.service_between(&servers, stop)
    }

    pub fn meets_target(&self, on_duty: &[u64], stop: Stop) -> Result<bool, Unsolved> {
        Ok(self.service(on_duty, stop)?.iter().all(|period| period.meets(&self.target)))
    }

    /// Requirements that meet the target even if no period has anyone to spare.
    pub fn required(&self, stop: Stop) -> Result<Vec<u32>, Unsolved> {
        let erlang: Vec<u64> = self.scenario.required().iter().map(|&n| n.into()).collect();
        let servers = self.queue.agents_needed(&self.serving(&erlang), &self.floors(), stop)?;
        let enough = self.on_duty(&servers);
        if !self.scenario.file().demand.rounds_once() {
            return Ok(enough);
        }
        Ok(self.with_fractions(&servers, &enough, stop).unwrap_or(enough))
    }

    /// Starts from one server fewer in every period, and adds a person wherever the target is
    /// missed, up to those who are `enough` for the whole servers.
    fn with_fractions(&self, servers: &[u32], enough: &[u32], stop: Stop) -> Option<Vec<u32>> {
        let fewer: Vec<u32> = servers.iter().map(|count| count.saturating_sub(1)).collect();
        let mut required = self.on_duty(&fewer);
        for _ in 0..FRACTION_ROUNDS {
            let on_duty: Vec<u64> = required.iter().map(|&people| people.into()).collect();
            let missed: Vec<usize> = match self.service(&on_duty, stop) {
                Ok(periods) => {
                    (0..periods.len()).filter(|&at| !periods[at].meets(&self.target)).collect()
                }
                Err(Unsolved::Overloaded) => (0..required.len()).collect(),
                Err(_) => return None,
            };
            if missed.is_empty() {
                return Some(required);
            }
            // A period that has enough is let down by the queue that it takes over.
            for period in missed {
                let has_enough = required[period] >= enough[period];
                let raised =
                    if has_enough { (period + enough.len() - 1) % enough.len() } else { period };
                required[raised] = enough[raised].min(required[raised] + 1);
            }
        }
        None
    }

    /// What each period requires while the others keep `on_duty`.
    pub fn required_beside(&self, on_duty: &[u64], stop: Stop) -> Result<Vec<u32>, Unsolved> {
        Ok(self.on_duty(&self.queue.agents_needed_beside(
            &self.serving(on_duty),
            &self.floors(),
            stop,
        )?))
    }

    fn floors(&self) -> Vec<u32> {
        let floors = self.scenario.floors().into_iter();
        floors.map(|people| self.scenario.serving(people.into())).collect()
    }

    fn serving(&self, on_duty: &[u64]) -> Vec<u32> {
        on_duty.iter().map(|&people| self.scenario.serving(people)).collect()
    }

    fn on_duty(&self, servers: &[u32]) -> Vec<u32> {
        let people = |(&servers, floor)| self.scenario.people_for(servers).max(floor);
        servers.iter().zip(self.scenario.floors()).map(people).collect()
    }
}
