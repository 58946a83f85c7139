//! A scenario's demand as a changing day, counted in people on duty.

use shiftline_model::Scenario;
use shiftline_queueing::{ChangingDay, PeriodService, Target, Unsolved};

pub(crate) type Stop<'a> = &'a mut dyn FnMut() -> bool;

/// Takes shrinkage off on the way into the queue, and adds it and the floor on the way out.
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
        self.queue.service(&self.serving(on_duty), stop)
    }

    pub fn meets_target(&self, on_duty: &[u64], stop: Stop) -> Result<bool, Unsolved> {
        Ok(self.service(on_duty, stop)?.iter().all(|period| period.meets(&self.target)))
    }

    /// Requirements that meet the target even if no period has anyone to spare.
    pub fn required(&self, stop: Stop) -> Result<Vec<u32>, Unsolved> {
        let erlang: Vec<u64> = self.scenario.required().iter().map(|&n| n.into()).collect();
        Ok(self.on_duty(self.queue.agents_needed(&self.serving(&erlang), &self.floors(), stop)?))
    }

    /// What each period requires while the others keep `on_duty`.
    pub fn required_beside(&self, on_duty: &[u64], stop: Stop) -> Result<Vec<u32>, Unsolved> {
        Ok(self.on_duty(self.queue.agents_needed_beside(
            &self.serving(on_duty),
            &self.floors(),
            stop,
        )?))
    }

    fn floors(&self) -> Vec<u32> {
        let floors = self.scenario.file().demand.floors().into_iter();
        floors.map(|people| self.scenario.serving(people.into())).collect()
    }

    fn serving(&self, on_duty: &[u64]) -> Vec<u32> {
        on_duty.iter().map(|&people| self.scenario.serving(people)).collect()
    }

    fn on_duty(&self, serving: Vec<u32>) -> Vec<u32> {
        serving.into_iter().map(|people| self.scenario.on_duty_for(people)).collect()
    }
}
