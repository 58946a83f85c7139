//! Erlang A from the density of the wait that an endlessly patient customer would have.
//!
//! Integrating that density costs the same at any load and patience, whereas the usual sum over
//! queue lengths runs to millions of terms for patient customers in an overloaded queue.

use crate::erlang_b::inverse_blocking;
use crate::{Queue, Service};

/// The positive half of the eight-point Gauss-Legendre rule: node and weight.
const GAUSS: [(f64, f64); 4] = [
    (0.183_434_642_495_649_8, 0.362_683_783_378_362),
    (0.525_532_409_916_329, 0.313_706_645_877_887_3),
    (0.796_666_477_413_626_7, 0.222_381_034_453_374_5),
    (0.960_289_856_497_536_3, 0.101_228_536_290_376_3),
];
/// `exp(-NEGLIGIBLE)` is below a float's precision.
const NEGLIGIBLE: f64 = 38.0;

pub(crate) fn service(queue: &Queue, patience: f64, agents: u32, within: f64) -> Service {
    if agents == 0 {
        return Service {
            delay_probability: 1.0,
            service_level: 0.0,
            mean_wait_seconds: patience,
            abandon: 1.0,
            occupancy: 0.0,
        };
    }
    let scale = patience / queue.handle_seconds;
    let density = WaitDensity::new(queue.erlangs * scale, f64::from(agents) * scale);
    let mass = density.integrate(within / patience);
    let free = inverse_blocking(agents - 1, queue.erlangs);
    let served_at_once = (free.ln() - density.log_peak() - density.arrive.ln()).min(600.0).exp();
    let total = served_at_once + mass.waiting;
    let abandon = mass.abandoning / total;
    Service {
        delay_probability: mass.waiting / total,
        service_level: ((served_at_once + mass.served_in_time) / total).min(1.0),
        mean_wait_seconds: abandon * patience,
        abandon,
        occupancy: (queue.erlangs * (1.0 - abandon) / f64::from(agents)).min(1.0),
    }
}

/// Proportional to `exp(arrive * (1 - exp(-x)) - serve * x)`, with time in units of mean patience.
struct WaitDensity {
    arrive: f64,
    serve: f64,
    mode: f64,
}

#[derive(Default)]
struct Mass {
    waiting: f64,
    abandoning: f64,
    served_in_time: f64,
}

impl WaitDensity {
    fn new(arrive: f64, serve: f64) -> Self {
        let mode = (arrive / serve).ln().max(0.0);
        Self { arrive, serve, mode }
    }

    fn log_peak(&self) -> f64 {
        -self.arrive * (-self.mode).exp_m1() - self.serve * self.mode
    }

    /// Written around the mode, so that two huge terms never cancel.
    fn log_below_peak(&self, wait: f64) -> f64 {
        let offset = wait - self.mode;
        -self.arrive.min(self.serve) * (-offset).exp_m1() - self.serve * offset
    }

    /// A stretch over which the integrands are smooth enough for one Gauss rule.
    fn panel_width(&self, wait: f64) -> f64 {
        let curvature = self.arrive * (-wait).exp();
        let slope = (curvature - self.serve).abs();
        let patience_rate = if wait < self.mode + NEGLIGIBLE { 1.0 } else { 0.0 };
        3.0 / (slope + 2.0 * curvature.sqrt() + patience_rate)
    }

    fn integrate(&self, within: f64) -> Mass {
        let mut mass = Mass::default();
        for direction in [-1.0, 1.0] {
            let mut edge = self.mode;
            while self.log_below_peak(edge) > -NEGLIGIBLE {
                let next = (edge + direction * self.panel_width(edge)).max(0.0);
                if next == edge {
                    break;
                }
                let (from, to) = (edge.min(next), edge.max(next));
                let split = within.clamp(from, to);
                self.add_panel(&mut mass, from, split, true);
                self.add_panel(&mut mass, split, to, false);
                edge = next;
            }
        }
        mass
    }

    fn add_panel(&self, mass: &mut Mass, from: f64, to: f64, in_time: bool) {
        let (middle, half) = ((from + to) / 2.0, (to - from) / 2.0);
        if half <= 0.0 {
            return;
        }
        for (node, weight) in GAUSS {
            for wait in [middle - half * node, middle + half * node] {
                let share = weight * half * self.log_below_peak(wait).exp();
                let gone = -(-wait).exp_m1();
                mass.waiting += share;
                mass.abandoning += share * gone;
                if in_time {
                    mass.served_in_time += share * (1.0 - gone);
                }
            }
        }
    }
}
