//! The rules for demand, and the staff that it requires.

use std::collections::BTreeMap;

use shiftline_queueing::{Queue, Target, agents_needed, interpolated_need};

use crate::file::{self, Demand, HandleSeconds, ScenarioFile};
use crate::words::{count, number};
use crate::{Arrivals, MAX_PEOPLE, Problem, Problems, Scenario};

/// Some thirty years: far past any real time, and short enough to keep the formulas finite.
const MAX_SECONDS: f64 = 1e9;
const MIN_SECONDS: f64 = 0.001;
const MAX_CONCURRENCY: f64 = 100.0;

pub(super) fn check(
    file: &ScenarioFile,
    problems: &mut Problems,
    warnings: &mut Vec<Problem>,
) -> Option<Arrivals> {
    let demand = &file.demand;
    if !(0.0..1.0).contains(&demand.shrinkage) {
        problems.add(
            "demand.shrinkage",
            share_complaint(demand.shrinkage, "from 0% up to, but not including, 100%"),
        );
    }
    if demand.min_staff > MAX_PEOPLE {
        problems.add("demand.min_staff", too_many(&number(demand.min_staff.into())));
    }
    let Some(customers) = &demand.arrivals else {
        for (given, field) in [
            (demand.handle_seconds.is_some(), "handle_seconds"),
            (demand.patience_seconds.is_some(), "patience_seconds"),
            (demand.carry_queue, "carry_queue"),
            (demand.concurrency.is_some(), "concurrency"),
            (demand.round_once, "round_once"),
            (demand.target != file::Target::default(), "target"),
        ] {
            if given {
                let message = "This has no effect on \"required\", which is people already. \
                               Remove it, or give \"arrivals\" instead.";
                warnings.push(Problem::new(format!("demand.{field}"), message));
            }
        }
        return None;
    };
    for (period, count) in
        customers.iter().enumerate().filter(|(_, count)| !(0.0..f64::INFINITY).contains(*count))
    {
        problems.add(
            format!("demand.arrivals[{period}]"),
            format!("{count} is not a number of customers. Use 0 or more."),
        );
    }
    if let Some(at_once) = demand.concurrency.filter(|it| !(1.0..=MAX_CONCURRENCY).contains(it)) {
        let message = format!(
            "{} is out of range. Say how many customers one person serves at once, from 1 to {MAX_CONCURRENCY}.",
            number(at_once.clamp(-1e12, 1e12))
        );
        problems.add("demand.concurrency", message);
    }
    if let Some(patience) = demand.patience_seconds {
        seconds(patience, "demand.patience_seconds", problems);
    } else if demand.target.max_abandon.is_some() {
        let message = "Nobody gives up unless their patience is given, so this target is always \
                       met. Add the patience, or remove the target.";
        warnings.push(Problem::new("demand.target.max_abandon", message));
    }
    let handles = handle_seconds(demand, customers, problems);
    let queue = |(count, &handle_seconds): (&f64, &f64)| Queue {
        erlangs: count * handle_seconds / f64::from(file.period_minutes * 60),
        handle_seconds,
        patience_seconds: demand.patience_seconds,
    };
    Some(Arrivals {
        customers: customers.clone(),
        queues: customers.iter().zip(&handles).map(queue).collect(),
        target: target(&demand.target, problems),
    })
}

fn handle_seconds(demand: &Demand, customers: &[f64], problems: &mut Problems) -> Vec<f64> {
    let place = "demand.handle_seconds";
    match &demand.handle_seconds {
        None => {
            problems.add(
                place,
                "The time to serve one customer is missing. Give it in seconds, such as 180.",
            );
            Vec::new()
        }
        Some(HandleSeconds::Constant(handle)) => {
            seconds(*handle, place, problems);
            vec![*handle; customers.len()]
        }
        Some(HandleSeconds::PerPeriod(handles)) => {
            if handles.len() != customers.len() {
                let message = format!(
                    "There are {} handle times for {} periods. Give one for each period, or a \
                     single number.",
                    handles.len(),
                    customers.len()
                );
                problems.add(place, message);
            }
            for (period, (&handle, &count)) in handles.iter().zip(customers).enumerate() {
                // Reports give 0 for a period in which nobody came.
                if handle != 0.0 || count != 0.0 {
                    seconds(handle, &format!("{place}[{period}]"), problems);
                }
            }
            handles.clone()
        }
    }
}

fn target(given: &file::Target, problems: &mut Problems) -> Target {
    if *given == file::Target::default() {
        let message = "There is no service target. Add one, such as a service level of 0.8 (80%) \
                       within 20 seconds.";
        problems.add("demand.target", message);
    }
    for (share, field) in [
        (given.max_delay_probability, "max_delay_probability"),
        (given.max_abandon, "max_abandon"),
        (given.max_occupancy, "max_occupancy"),
    ] {
        if let Some(share) = share.filter(|&share| !(share > 0.0 && share <= 1.0)) {
            problems.add(
                format!("demand.target.{field}"),
                share_complaint(
                    share,
                    "above 0%, which no number of people reaches, and at most 100%",
                ),
            );
        }
    }
    if let Some(level) = given.service_level.filter(|level| !(0.0..1.0).contains(level)) {
        problems.add(
            "demand.target.service_level",
            share_complaint(level, "at least 0% and below 100%, which no number of people reaches"),
        );
    }
    match (given.service_level, given.within_seconds) {
        (Some(_), None) => problems.add(
            "demand.target.within_seconds",
            "The service level has no time. Say within how many seconds, such as 20.",
        ),
        (None, Some(within)) => {
            let message = format!(
                "{within} seconds has no service level. Say what share is served in that time, \
                 such as 0.8 (80%)."
            );
            problems.add("demand.target.service_level", message);
        }
        (_, Some(within)) if within != 0.0 => {
            seconds(within, "demand.target.within_seconds", problems)
        }
        _ => {}
    }
    if let Some(wait) = given.max_mean_wait_seconds {
        seconds(wait, "demand.target.max_mean_wait_seconds", problems);
    }
    let mut target = Target::default();
    target.max_delay_probability = given.max_delay_probability;
    target.service_level = given.service_level;
    target.within_seconds = given.within_seconds.unwrap_or(0.0);
    target.max_mean_wait_seconds = given.max_mean_wait_seconds;
    target.max_abandon = given.max_abandon;
    target.max_occupancy = given.max_occupancy;
    target
}

fn seconds(value: f64, place: &str, problems: &mut Problems) {
    if value > MAX_SECONDS {
        problems.add(
            place,
            format!("{value:e} seconds is too long. Use at most {}.", number(MAX_SECONDS)),
        );
    } else if !(MIN_SECONDS..).contains(&value) {
        problems.add(
            place,
            format!("{} seconds is too short. Use at least {MIN_SECONDS}.", number(value)),
        );
    }
}

pub(super) fn share_complaint(value: f64, range: &str) -> String {
    let percent = number((value * 100.0).clamp(-1e12, 1e12));
    if value > 1.0 && value < 100.0 {
        return format!(
            "{value} means {percent}%. For {value}%, write {}.",
            (value * 1e6).round() / 1e8
        );
    }
    format!("{percent}% is out of range. Use a share {range}.")
}

fn too_many(people: &str) -> String {
    format!(
        "{people} people in one period is past the limit of {}. Check the units, or plan the site in parts.",
        number(MAX_PEOPLE.into())
    )
}

/// Takes the customers out of closed periods, and warns of any demand there.
pub(super) fn leave_out_closed(scenario: &mut Scenario, warnings: &mut Vec<Problem>) {
    let demand = &scenario.file.demand;
    let given = demand.people().or(demand.arrivals.clone()).unwrap_or_default();
    let is_lost = |&period: &usize| given[period] > 0.0 && scenario.is_closed(period);
    let lost: Vec<usize> = (0..given.len()).filter(is_lost).collect();
    let Some(&first) = lost.first() else { return };
    let message = format!(
        "The demand in {} falls outside the opening hours and is left out; the first is at {}. \
         If it should be met, open for longer.",
        count(lost.len() as u64, "period", "periods"),
        scenario.when(first)
    );
    warnings.push(Problem::new("opening_hours", message));
    if let Some(Arrivals { customers, queues, .. }) = &mut scenario.arrivals {
        lost.iter().for_each(|&period| (customers[period], queues[period].erlangs) = (0.0, 0.0));
    }
}

/// The people needed on duty in each period. Demand by shift asks for nobody by the period.
#[inline(never)]
pub(super) fn required(scenario: &Scenario) -> Result<Vec<u32>, Problem> {
    let (demand, mut known) = (&scenario.file.demand, BTreeMap::new());
    let (mut required, given) = (scenario.floors(), demand.people());
    for period in (0..demand.periods()).filter(|&period| !scenario.is_closed(period)) {
        let servers = match scenario.arrivals() {
            Some(Arrivals { queues, target, .. }) => {
                let queue = &queues[period];
                let key = (queue.erlangs.to_bits(), queue.handle_seconds.to_bits());
                *known.entry(key).or_insert_with(|| servers_needed(demand, queue, target))
            }
            None => given.as_ref().map(|people| people[period]),
        };
        match servers.map(|servers| demand.on_duty_for(servers)) {
            Some(people) if people <= MAX_PEOPLE.into() => {
                required[period] = required[period].max(people as u32)
            }
            people => return Err(past_the_limit(scenario, period, people)),
        }
    }
    Ok(required)
}

fn servers_needed(demand: &Demand, queue: &Queue, target: &Target) -> Option<f64> {
    // Past this load the search would fail anyway, but slowly.
    let in_reach = queue.erlangs <= 1e3 * f64::from(MAX_PEOPLE);
    let whole = in_reach.then(|| agents_needed(queue, target, MAX_PEOPLE))??;
    Some(if demand.round_once { interpolated_need(queue, target, whole) } else { whole.into() })
}

fn past_the_limit(scenario: &Scenario, period: usize, people: Option<u128>) -> Problem {
    let needed = people.map_or(format!("over {}", number(MAX_PEOPLE.into())), |n| number(n as f64));
    let Some(arrivals) = scenario.arrivals() else {
        return Problem::new(format!("demand.required[{period}]"), too_many(&needed));
    };
    let customers = number(arrivals.customers[period].min(1e18));
    let message = format!("{customers} customers need too many people: {}", too_many(&needed));
    Problem::new(format!("demand.arrivals[{period}]"), message)
}
