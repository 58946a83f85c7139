//! Uniformization: time as a Poisson number of equal steps, each moving at most one customer.

use super::band::{Band, NEGLIGIBLE};
use super::meter::Meter;
use super::rates::Rates;
use super::{ChangingDay, Unsolved};

/// Longer stretches are cut up, which bounds the table of weights.
const MOST_STEPS: f64 = 20_000.0;
/// Probabilities this near to the steady state stay at least as near, so the steps can end.
const SETTLED: f64 = 2e-8;
const STEPS_BETWEEN_CHECKS: usize = 64;

/// Something that moves a [`Band`] on in time.
pub(super) enum Chain<'a> {
    /// The customers present, with the steady state that they tend to.
    Present(Rates, Option<&'a Band>),
    /// The customers ahead of one who waits. Probability drains as that one is served or gives up.
    Ahead(Rates),
}

impl Chain<'_> {
    /// Moves `band` on by `seconds`, and returns its average over that time.
    pub fn advance(
        &self,
        band: &mut Band,
        seconds: f64,
        meter: &mut Meter,
    ) -> Result<Band, Unsolved> {
        let mut walk = Walk::new(self, band, seconds)?;
        meter.spend(4 * walk.now.len())?;
        let mut steps_left = walk.steps;
        while steps_left > 0.0 && !self.has_settled(&walk) {
            let steps = steps_left.min(MOST_STEPS);
            self.take_steps(&mut walk, steps, meter)?;
            steps_left -= steps;
        }
        let settled_share = if walk.steps > 0.0 { steps_left / walk.steps } else { 1.0 };
        add(&mut walk.average, &walk.now, settled_share);
        *band = Band::trimmed(walk.base, &walk.now);
        Ok(Band::trimmed(walk.base, &walk.average))
    }

    fn has_settled(&self, walk: &Walk) -> bool {
        let live = &walk.now[walk.low..=walk.high];
        match self {
            Self::Present(_, steady) => {
                steady.is_some_and(|steady| steady.distance(walk.base + walk.low, live) < SETTLED)
            }
            Self::Ahead(_) => live.iter().sum::<f64>() < NEGLIGIBLE,
        }
    }

    /// Mixes the states after each number of steps by the chance of that number.
    fn take_steps(&self, walk: &mut Walk, mean: f64, meter: &mut Meter) -> Result<(), Unsolved> {
        let chances = poisson(mean);
        let mut end = vec![0.0; walk.now.len()];
        let (mut chance_of_more, mut time_left) = (1.0, mean);
        for step in 0..chances.last() {
            if step % STEPS_BETWEEN_CHECKS == STEPS_BETWEEN_CHECKS - 1 && self.has_settled(walk) {
                break;
            }
            let (chance, live) = (chances.at(step), walk.low..walk.high + 1);
            meter.spend(live.len())?;
            if chance > 0.0 {
                add(&mut end[live.clone()], &walk.now[live], chance);
            }
            chance_of_more -= chance;
            time_left -= chance_of_more;
            walk.step(chance_of_more / walk.steps);
        }
        add(&mut end, &walk.now, chance_of_more.max(0.0));
        add(&mut walk.average, &walk.now, time_left.max(0.0) / walk.steps);
        walk.restart_from(end);
        Ok(())
    }
}

/// A chain on its way. Index `i` stands for `base + i` customers; `low..=high` is live.
struct Walk {
    base: usize,
    low: usize,
    high: usize,
    now: Vec<f64>,
    average: Vec<f64>,
    /// The mean number of steps in the whole time.
    steps: f64,
    /// Chances in one step: of one more customer, of one fewer, and of not giving up.
    up: f64,
    down: Vec<f64>,
    stay: f64,
    /// Whether a step down from `base` leaves the chain.
    drains: bool,
}

impl Walk {
    fn new(chain: &Chain, band: &Band, seconds: f64) -> Result<Self, Unsolved> {
        let (rates, arrive, give_up, base, top) = match *chain {
            Chain::Ahead(rates) => (rates, 0.0, rates.give_up, rates.agents as usize, band.last()),
            Chain::Present(rates, steady) => {
                let arrivals = rates.arrive * seconds;
                let filled =
                    band.last().max(rates.agents.min(band.last() as f64 + arrivals) as usize);
                let excess = (arrivals - rates.leave(filled) * seconds).max(0.0);
                let reach = filled as f64 + excess + 10.0 * arrivals.sqrt() + 12.0;
                let tends_to = steady.map_or(usize::MAX, |steady| steady.last().max(band.last()));
                (rates, rates.arrive, 0.0, 0, tends_to.min(reach as usize))
            }
        };
        if top - base > ChangingDay::MAX_CUSTOMERS {
            return Err(Unsolved::TooLarge);
        }
        // The slack keeps odd and even states from swapping for ever.
        let pace = (arrive + give_up + rates.leave(top)) * 1.01;
        let per_step = if pace > 0.0 { 1.0 / pace } else { 0.0 };
        let (low, high) = (band.first - base, band.last() - base);
        let mut now = vec![0.0; top - base + 1];
        now[low..=high].copy_from_slice(&band.mass);
        Ok(Self {
            base,
            low,
            high,
            average: vec![0.0; now.len()],
            now,
            steps: pace * seconds,
            up: arrive * per_step,
            down: (base..=top).map(|customers| rates.leave(customers) * per_step).collect(),
            stay: 1.0 - give_up * per_step,
            drains: matches!(chain, Chain::Ahead(_)),
        })
    }

    fn restart_from(&mut self, mass: Vec<f64>) {
        self.low = mass.iter().position(|&share| share != 0.0).unwrap_or(0);
        self.high = mass.iter().rposition(|&share| share != 0.0).unwrap_or(0);
        self.now = mass;
    }

    /// Adds the present state to the average with `weight`, and takes one step.
    fn step(&mut self, weight: f64) {
        self.follow_the_mass();
        let (low, high, up, stay) = (self.low, self.high, self.up, self.stay);
        let count = high - low;
        let now = &mut self.now[low..][..count + 1];
        let average = &mut self.average[low..][..count + 1];
        let down = &self.down[low..][..count + 1];
        let mut here = now[0];
        let mut from_below = if self.drains && low == 0 { -down[0] * here } else { 0.0 };
        // Nearly all of the time goes here. Plain indices stay fast in a build made for size.
        let mut index = 0;
        while index < count {
            let above = now[index + 1];
            let to_above = up * here - down[index + 1] * above;
            average[index] += weight * here;
            now[index] = stay * here + from_below - to_above;
            (here, from_below) = (above, to_above);
            index += 1;
        }
        average[count] += weight * here;
        now[count] = stay * here + from_below;
    }

    /// Widens the live band where probability reaches its edge, and narrows it where none is left.
    fn follow_the_mass(&mut self) {
        let now = &mut self.now;
        while self.high > self.low && now[self.high] + now[self.high - 1] < NEGLIGIBLE {
            now[self.high - 1] += std::mem::take(&mut now[self.high]);
            self.high -= 1;
        }
        while self.low < self.high && now[self.low] + now[self.low + 1] < NEGLIGIBLE {
            now[self.low + 1] += std::mem::take(&mut now[self.low]);
            self.low += 1;
        }
        self.high += usize::from(now[self.high] >= NEGLIGIBLE && self.high + 1 < now.len());
        self.low -= usize::from(now[self.low] >= NEGLIGIBLE && self.low > 0);
    }
}

fn add(sums: &mut [f64], mass: &[f64], weight: f64) {
    for (sum, share) in sums.iter_mut().zip(mass) {
        *sum += weight * share;
    }
}

/// The Poisson distribution is the steady state of a queue in which nobody waits.
fn poisson(mean: f64) -> Band {
    let rates = Rates { arrive: mean, serve: 1.0, give_up: 1.0, agents: 0.0 };
    rates.steady_state().unwrap_or_else(Band::nobody)
}
