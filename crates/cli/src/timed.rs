//! A solve that ends on time even if the LP library, which has no time limit, hangs or panics.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use shiftline_model::{Plan, Scenario};
use shiftline_planner::Observer;

const LONGEST_SECONDS: f64 = 1e8;

pub(crate) fn parse_limit(text: &str) -> Result<Duration, String> {
    match text.trim().parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => Ok(Duration::from_secs_f64(seconds.min(LONGEST_SECONDS))),
        _ => Err("give a number of seconds above 0, such as 10 or 0.5".into()),
    }
}

enum Report {
    Progress(Plan),
    Finished(Plan),
}

struct Reporter {
    stop_at: Instant,
    reports: Sender<Report>,
}

impl Observer for Reporter {
    fn should_stop(&mut self) -> bool {
        Instant::now() >= self.stop_at
    }

    fn on_plan(&mut self, plan: &Plan) {
        let _ = self.reports.send(Report::Progress(plan.clone()));
    }
}

pub(crate) fn solve(scenario: &Scenario, deadline: Instant) -> Plan {
    let time_left = || deadline.saturating_duration_since(Instant::now());
    // The search is asked to stop a little early, so that its own last word usually arrives in time.
    let stop_at = deadline - (time_left() / 10).min(Duration::from_millis(150));
    let (reports, received) = mpsc::channel();
    let owned = scenario.clone();
    thread::spawn(move || {
        let mut reporter = Reporter { stop_at, reports };
        let plan = shiftline_planner::solve(&owned, &mut reporter);
        let _ = reporter.reports.send(Report::Finished(plan));
    });
    let mut best = None;
    let reason = loop {
        match received.recv_timeout(time_left()) {
            Ok(Report::Progress(plan)) => best = Some(plan),
            Ok(Report::Finished(plan)) => return plan,
            Err(RecvTimeoutError::Timeout) => {
                break "No plan was found in time. Give a longer --time-limit.";
            }
            Err(RecvTimeoutError::Disconnected) => {
                eprintln!("warning: the solver failed; this is the best that it had found.");
                break "The solver failed before it found a plan. Try fewer start times or longer periods.";
            }
        }
    };
    best.unwrap_or_else(|| Plan::unknown(scenario, reason.into()))
}
