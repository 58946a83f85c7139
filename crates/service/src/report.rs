//! The service of a plan, in figures and in words.

use serde::{Deserialize, Serialize};
use shiftline_model::Scenario;
use shiftline_model::words::{count, number};
use shiftline_queueing::{PeriodService, Target, Unsolved};

use crate::day::Day;

/// The service over the changing day. Each list of figures has one average for each period.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ServiceReport {
    /// Share of arrivals who wait at all.
    pub delay_probability: Vec<f64>,
    /// Share of arrivals served in time, if the target has a service level.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub service_level: Option<Vec<f64>>,
    /// Share of arrivals who give up, if patience is given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub abandon: Option<Vec<f64>>,
    /// Mean wait, if the target has one or patience is given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mean_wait_seconds: Option<Vec<f64>>,
    /// Share of on-duty time spent serving, if the target has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub occupancy: Option<Vec<f64>>,
    /// The periods that miss the target, in order.
    pub missed: Vec<usize>,
    /// How many periods miss the target and which is worst, if any does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub warning: Option<String>,
}

/// Why the service was not worked out, or the plan not repaired.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Declined {
    /// For programs.
    pub cause: Cause,
    /// For people.
    pub message: String,
}

/// The kinds of [`Declined`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Cause {
    /// Demand is given as people, so there is no queue.
    NoArrivals,
    /// Past the stated size.
    TooLarge,
    /// The queue grows without end.
    Overloaded,
    /// The caller asked to stop.
    Stopped,
    /// Repair found no plan for the adjusted requirements.
    NoPlan,
}

impl From<Cause> for Declined {
    fn from(cause: Cause) -> Self {
        let message = match cause {
            Cause::NoArrivals => {
                "Service can only be worked out from customers arriving, and this demand is given as people."
            }
            Cause::TooLarge => {
                "This is too large to follow the queue from period to period: there are too many \
                 customers, or the queue hardly ever clears. Try fewer days, or more people."
            }
            Cause::Overloaded => {
                "Work arrives at least as fast as these people can do it, so the queue grows \
                 without end. Add people, or give the customers' patience."
            }
            Cause::Stopped => {
                "Time ran out while following the queue from period to period. Allow more time."
            }
            Cause::NoPlan => {
                "No plan was found that keeps the limits and meets the target with the queue \
                 carried over. Raise a limit, or allow shortage."
            }
        };
        Self { cause, message: message.to_owned() }
    }
}

impl From<Unsolved> for Declined {
    fn from(unsolved: Unsolved) -> Self {
        Self::from(match unsolved {
            Unsolved::Overloaded => Cause::Overloaded,
            Unsolved::Stopped => Cause::Stopped,
            _ => Cause::TooLarge,
        })
    }
}

impl std::fmt::Display for Declined {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Declined {}

/// The service that the scenario's customers get with these people on duty in each period.
pub fn evaluate(
    scenario: &Scenario,
    on_duty: &[u64],
    should_stop: &mut dyn FnMut() -> bool,
) -> Result<ServiceReport, Declined> {
    let day = Day::of(scenario).ok_or(Cause::NoArrivals)?;
    let periods = day.service(on_duty, should_stop)?;
    let list = |figure: fn(&PeriodService) -> Option<f64>| -> Option<Vec<f64>> {
        // Digits past the ninth are noise, and would double the size of a plan file.
        periods.iter().map(|period| Some((figure(period)? * 1e9).round() / 1e9)).collect()
    };
    let misses = misses(&periods, &day.target);
    let worst = misses.iter().max_by(|a, b| a.times_allowed.total_cmp(&b.times_allowed));
    let warning = worst.map(|worst| {
        format!(
            "With the queue carried from one period to the next, the target is missed in {} of \
             {}. It is worst at {}, when {}.",
            number(misses.len() as f64),
            count(periods.len() as u64, "period", "periods"),
            scenario.when(worst.period),
            worst.words
        )
    });
    Ok(ServiceReport {
        delay_probability: list(|period| Some(period.delay_probability)).unwrap_or_default(),
        service_level: list(|period| period.service_level),
        abandon: list(|period| period.abandon),
        mean_wait_seconds: list(|period| period.mean_wait_seconds),
        occupancy: day.target.max_occupancy.and_then(|_| list(|period| Some(period.occupancy))),
        missed: misses.iter().map(|miss| miss.period).collect(),
        warning,
    })
}

/// The part of the target that a period misses by most.
pub(crate) struct Miss {
    pub period: usize,
    /// A clause such as `63% of customers wait; the target is at most 20%`.
    pub words: String,
    times_allowed: f64,
}

pub(crate) fn misses(periods: &[PeriodService], target: &Target) -> Vec<Miss> {
    let missed = periods.iter().enumerate().filter(|(_, service)| !service.meets(target));
    missed.map(|(period, service)| miss(period, service, target)).collect()
}

fn miss(period: usize, service: &PeriodService, target: &Target) -> Miss {
    let in_time =
        format!("% of customers are served within {} seconds", number(target.within_seconds));
    let shares = [
        (Some(service.delay_probability), target.max_delay_probability, "% of customers wait"),
        (service.abandon, target.max_abandon, "% of customers give up"),
        (Some(service.occupancy), target.max_occupancy, "% of people's time is spent serving"),
    ];
    let mut worst = Miss { period, words: String::new(), times_allowed: 0.0 };
    let mut weigh = |times_allowed: f64, words: String| {
        if times_allowed > worst.times_allowed {
            worst = Miss { period, words, times_allowed };
        }
    };
    for (share, most, what) in shares {
        if let Some((share, most)) = share.zip(most) {
            let [got, aim] = told_apart(100.0 * share, 100.0 * most);
            weigh(share / most, format!("{got}{what}; the target is at most {aim}%"));
        }
    }
    if let Some((level, least)) = service.service_level.zip(target.service_level) {
        let [got, aim] = told_apart(100.0 * level, 100.0 * least);
        weigh((1.0 - level) / (1.0 - least), format!("{got}{in_time}; the target is {aim}%"));
    }
    if let Some((wait, most)) = service.mean_wait_seconds.zip(target.max_mean_wait_seconds) {
        let [got, aim] = told_apart(wait, most);
        weigh(wait / most, format!("the mean wait is {got} seconds; the target is at most {aim}"));
    }
    worst
}

/// A figure and its target, with decimals only where the miss would not show without them.
fn told_apart(figure: f64, target: f64) -> [String; 2] {
    let gap = figure - target;
    let shown =
        if gap.abs() >= 1.0 { figure.round() } else { target + gap.abs().max(0.01).copysign(gap) };
    [number(shown), number(target)]
}
