//! Between the people on duty and the customers whom they can serve at once: the *servers* of the queue.

use crate::Scenario;
use crate::file::Demand;

/// The share of a quotient that is taken for rounding error: in floats 2.1 / 0.7 is just over 3.
const DUST: f64 = 1e-12;

impl Demand {
    /// The people to put on duty for this many servers, or for this many `required`.
    pub(crate) fn on_duty_for(&self, servers: f64) -> u128 {
        let people = without_dust(servers / self.served_at_once());
        if people.fract() > 0.0 && (self.rounds_once() || self.arrivals.is_none()) {
            without_dust(people / (1.0 - self.shrinkage)).ceil() as u128
        } else {
            with_shrinkage(people.ceil() as u32, self.shrinkage)
        }
    }

    fn served_at_once(&self) -> f64 {
        self.concurrency.filter(|_| self.arrivals.is_some()).unwrap_or(1.0)
    }

    /// Internal. Whether a fraction of a server counts.
    #[doc(hidden)]
    pub fn rounds_once(&self) -> bool {
        self.round_once && self.arrivals.is_some()
    }
}

#[doc(hidden)]
impl Scenario {
    /// Internal. People to put on duty for this many servers, and no fewer than `demand.min_staff`.
    pub fn on_duty_for(&self, serving: u32) -> u32 {
        self.people_for(serving).max(self.file.demand.min_staff)
    }

    /// Internal. People to put on duty for this many servers, whatever the floor.
    pub fn people_for(&self, servers: u32) -> u32 {
        u32::try_from(self.file.demand.on_duty_for(servers.into())).unwrap_or(u32::MAX)
    }

    /// Internal. The servers that these people make after shrinkage. It is whole unless `round_once` is set.
    pub fn servers(&self, on_duty: u64) -> f64 {
        let (demand, on_duty) = (&self.file.demand, on_duty.min(u32::MAX.into()));
        let left = on_duty as f64 * (1.0 - demand.shrinkage);
        if demand.rounds_once() {
            return without_dust(left * demand.served_at_once());
        }
        let fits = |&people: &u32| with_shrinkage(people, demand.shrinkage) <= on_duty.into();
        let people = (0..=(left as u32).saturating_add(1)).rev().find(fits).unwrap_or(0);
        without_dust(f64::from(people) * demand.served_at_once()).floor()
    }

    /// Internal. [`Self::servers`], rounded down.
    pub fn serving(&self, on_duty: u64) -> u32 {
        self.servers(on_duty) as u32
    }

    /// Internal. The fewest people on duty in each period, whatever its demand asks for.
    pub fn floors(&self) -> Vec<u32> {
        let mut floors = self.file.demand.floors();
        floors.resize(self.periods(), 0);
        self.nobody_when_closed(floors)
    }
}

fn without_dust(value: f64) -> f64 {
    if (value - value.round()).abs() <= DUST * value { value.round() } else { value }
}

/// `people / (1 - shrinkage)` rounded up, in exact decimals: in floats 21 / 0.7 is just over 30.
fn with_shrinkage(people: u32, shrinkage: f64) -> u128 {
    let text = shrinkage.to_string();
    let decimals = text.split_once('.').map_or("", |(_, decimals)| decimals);
    if decimals.len() > 28 {
        return u128::from(people) + u128::from(people > 0);
    }
    let whole = 10_u128.pow(decimals.len() as u32);
    let absent: u128 = decimals.parse().unwrap_or(0);
    (u128::from(people) * whole).div_ceil(whole - absent)
}
