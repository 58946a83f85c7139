//! Work that ends on time even if the LP library, which has no time limit, hangs or panics.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use shiftline_answers::{Answer, Deadline};
use shiftline_model::{Plan, Scenario};

const LONGEST_SECONDS: f64 = 1e8;

pub(crate) fn parse_limit(text: &str) -> Result<Duration, String> {
    match text.trim().parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => Ok(Duration::from_secs_f64(seconds.min(LONGEST_SECONDS))),
        _ => Err("give a number of seconds above 0, such as 10 or 0.5".into()),
    }
}

/// Why work was cut short before it had anything to show.
pub(crate) enum Cut {
    OutOfTime,
    Failed,
}

/// The result of `work` or, if it does not end in time, the last progress that it reported.
pub(crate) fn run<T: Send + 'static>(
    scenario: &Scenario,
    limit: Duration,
    work: impl FnOnce(&Scenario, Deadline, &mut dyn FnMut(T)) -> T + Send + 'static,
) -> Result<T, Cut> {
    let start = Instant::now();
    // The work is asked to stop a little early, so that its own last word usually arrives in time.
    let seconds = (limit - (limit / 10).min(Duration::from_millis(150))).as_secs_f64();
    let (reports, received) = mpsc::channel();
    let scenario = scenario.clone();
    thread::spawn(move || {
        let now = || start.elapsed().as_secs_f64();
        let mut on_progress = |progress| drop(reports.send((progress, false)));
        let result = work(&scenario, Deadline::after(seconds - now(), &now), &mut on_progress);
        let _ = reports.send((result, true));
    });
    let mut latest = None;
    loop {
        match received.recv_timeout(limit.saturating_sub(start.elapsed())) {
            Ok((result, true)) => return Ok(result),
            Ok((progress, false)) => latest = Some(progress),
            Err(RecvTimeoutError::Timeout) => return latest.ok_or(Cut::OutOfTime),
            Err(RecvTimeoutError::Disconnected) => {
                eprintln!("warning: the solver failed; this is the best that it had found.");
                return latest.ok_or(Cut::Failed);
            }
        }
    }
}

/// The best plan with its service.
pub(crate) fn solve(scenario: &Scenario, limit: Duration) -> Answer {
    let answer = run(scenario, limit, |scenario, deadline, report| {
        deadline.solve(scenario, &mut |answer| report(answer.clone()))
    });
    answer.unwrap_or_else(|cut| no_plan(scenario, &cut).into())
}

/// The best plan alone.
pub(crate) fn search(scenario: &Scenario, limit: Duration) -> Plan {
    let plan = run(scenario, limit, |scenario, deadline, report| {
        deadline.search(scenario, &mut |plan| report(plan.clone())).plan
    });
    plan.unwrap_or_else(|cut| no_plan(scenario, &cut))
}

fn no_plan(scenario: &Scenario, cut: &Cut) -> Plan {
    let reason = match cut {
        Cut::OutOfTime => "No plan was found in time. Give a longer --time-limit.",
        Cut::Failed => {
            "The solver failed before it found a plan. Try fewer start times or longer periods."
        }
    };
    Plan::unknown(scenario, reason.into())
}
