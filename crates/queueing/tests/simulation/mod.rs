//! A discrete-event simulation with one record for each customer. It shares nothing with the library.

use std::collections::VecDeque;

/// What is simulated. Times are in seconds.
pub struct Site {
    pub period: f64,
    pub arrivals: Vec<f64>,
    pub handle: Vec<f64>,
    pub agents: Vec<u32>,
    pub patience: Option<f64>,
    pub within: f64,
    pub is_cyclic: bool,
}

/// Sums over the customers who arrive in one period of the day.
#[derive(Clone, Default)]
pub struct Tally {
    pub arrived: f64,
    pub delayed: f64,
    pub in_time: f64,
    pub gave_up: f64,
    pub waited: f64,
    pub busy_seconds: f64,
}

struct Customer {
    arrived_at: f64,
    /// The period that this customer counts in, until first served.
    counts_in: Option<usize>,
    /// Left to do, in handle times.
    work: f64,
    gives_up_at: f64,
}

struct Run<'a> {
    site: &'a Site,
    random: &'a mut fastrand::Rng,
    now: f64,
    served: Vec<Customer>,
    waiting: VecDeque<Customer>,
    tallies: Vec<Tally>,
}

/// Tallies of `days` days, independent of those of any other call.
pub fn batch(site: &Site, days: usize, random: &mut fastrand::Rng) -> Vec<Tally> {
    let periods = site.arrivals.len();
    let tallies = vec![Tally::default(); periods];
    let mut run =
        Run { site, random, now: 0.0, served: Vec::new(), waiting: VecDeque::new(), tallies };
    if site.is_cyclic {
        let warm_up = 3;
        for day in 0..warm_up + days + 1 {
            let is_counted = (warm_up..warm_up + days).contains(&day);
            (0..periods).for_each(|period| run.period(period, site.arrivals[period], is_counted));
        }
    } else {
        for _ in 0..days {
            (0..periods).for_each(|period| run.period(period, site.arrivals[period], true));
            while !run.waiting.is_empty() {
                run.period(periods - 1, 0.0, false);
            }
            run.served.clear();
        }
    }
    run.tallies
}

impl Run<'_> {
    fn exponential(&mut self, mean: f64) -> f64 {
        -mean * (1.0 - self.random.f64()).ln()
    }

    fn deadline(&mut self) -> f64 {
        self.site.patience.map_or(f64::INFINITY, |mean| self.now + self.exponential(mean))
    }

    fn period(&mut self, period: usize, arrivals: f64, is_counted: bool) {
        let (agents, handle) = (self.site.agents[period] as usize, self.site.handle[period]);
        let (end, gap) = (self.now + self.site.period, self.site.period / arrivals);
        while self.served.len() > agents {
            let customer = Customer { gives_up_at: self.deadline(), ..self.served.pop().unwrap() };
            self.waiting.push_front(customer);
        }
        let mut arrival = self.now + self.exponential(gap);
        while self.now < end {
            self.start_service(agents);
            let finishes = self.served.iter().map(|customer| self.now + customer.work * handle);
            let (finisher, finish) = earliest(finishes);
            let (leaver, leave) = earliest(self.waiting.iter().map(|one| one.gives_up_at));
            let next = end.min(arrival).min(finish).min(leave);
            self.served.iter_mut().for_each(|one| one.work -= (next - self.now) / handle);
            if is_counted {
                self.tallies[period].busy_seconds += (next - self.now) * self.served.len() as f64;
            }
            self.now = next;
            if next == finish {
                self.served.remove(finisher);
            } else if next == leave {
                let mut customer = self.waiting.remove(leaver).unwrap();
                self.end_wait(&mut customer, false);
            } else if next == arrival {
                self.arrive(is_counted.then_some(period), self.served.len() == agents);
                arrival += self.exponential(gap);
            }
        }
    }

    fn arrive(&mut self, counts_in: Option<usize>, is_delayed: bool) {
        if let Some(period) = counts_in {
            self.tallies[period].arrived += 1.0;
            self.tallies[period].delayed += f64::from(is_delayed);
        }
        let (work, gives_up_at) = (self.exponential(1.0), self.deadline());
        self.waiting.push_back(Customer { arrived_at: self.now, counts_in, work, gives_up_at });
    }

    fn start_service(&mut self, agents: usize) {
        while self.served.len() < agents
            && let Some(mut customer) = self.waiting.pop_front()
        {
            self.end_wait(&mut customer, true);
            self.served.push(customer);
        }
    }

    fn end_wait(&mut self, customer: &mut Customer, is_served: bool) {
        if let Some(period) = customer.counts_in.take() {
            let (tally, wait) = (&mut self.tallies[period], self.now - customer.arrived_at);
            tally.waited += wait;
            tally.in_time += f64::from(is_served && wait <= self.site.within);
            tally.gave_up += f64::from(!is_served);
        }
    }
}

fn earliest(times: impl Iterator<Item = f64>) -> (usize, f64) {
    times.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, f64::INFINITY))
}
