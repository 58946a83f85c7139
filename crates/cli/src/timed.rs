//! Work that ends on time even if the LP library, which has no time limit, hangs or panics.

use std::cell::OnceCell;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use shiftline_answers::{Answer, Deadline};
use shiftline_model::{Plan, Problems, Scenario};
use shiftline_rota::{Details, HeadCount};

const LONGEST_SECONDS: f64 = 1e8;

const FAILED_WITH_A_PLAN: &str =
    "The solver failed. This plan is the best that it had found before that.";
const FAILED_WITH_NO_PLAN: &str = "The solver failed before it found a plan.";
const FAILED_DURING_ADVICE: &str =
    "The solver failed. What is shown is the best that it had found before that.";

/// The flag of a command that solves but takes no [`crate::task::Task`].
#[derive(clap::Args)]
pub(crate) struct TimeLimit {
    /// Stop after this long with the best rota so far
    #[arg(long, value_name = "SECONDS", default_value = "10")]
    #[arg(value_parser = parse_limit, allow_negative_numbers = true)]
    pub(crate) time_limit: Duration,
}

pub(crate) fn parse_limit(text: &str) -> Result<Duration, String> {
    match text.trim().parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => Ok(Duration::from_secs_f64(seconds.min(LONGEST_SECONDS))),
        _ => Err("give a number of seconds above 0, such as 10 or 0.5".into()),
    }
}

/// Runs each search on a thread that it can abandon, and remembers whether any of them failed.
pub(crate) struct Solver {
    /// The clock that the searches read.
    seconds_since: fn(Instant) -> f64,
    failure: OnceCell<&'static str>,
}

/// How a piece of work ended.
struct Ending<T> {
    /// Its result, or else the last progress that it reported.
    latest: Option<T>,
    has_failed: bool,
}

impl Solver {
    pub(crate) fn new(seconds_since: fn(Instant) -> f64) -> Self {
        Self { seconds_since, failure: OnceCell::new() }
    }

    /// What to tell the user, if the solver has failed.
    pub(crate) fn failure(&self) -> Option<&'static str> {
        self.failure.get().copied()
    }

    /// The best plan or rota, with its service.
    pub(crate) fn solve(&self, scenario: &Scenario, limit: Duration) -> Answer {
        let ending = self.run(scenario, limit, |scenario, deadline, report| {
            deadline.solve(scenario, &mut |answer| report(answer.clone()))
        });
        let mut answer = self.latest(scenario, ending).unwrap_or_else(|plan| (*plan).into());
        if let (None, Some(roster)) = (&answer.details, &answer.plan.roster) {
            // A rota that was shown during the search comes without them.
            let solved_for = scenario.with_required(answer.plan.required.clone());
            answer.details = solved_for.and_then(|it| Details::new(&it, &roster.bookings));
        }
        answer
    }

    /// The best plan or rota alone.
    pub(crate) fn search(&self, scenario: &Scenario, limit: Duration) -> Plan {
        if scenario.team().is_none() {
            return self.plan(scenario, limit);
        }
        let ending = self.run(scenario, limit, |scenario, deadline, report| {
            deadline.rota(scenario, &mut |plan| report(plan.clone())).plan
        });
        self.latest(scenario, ending).unwrap_or_else(|plan| *plan)
    }

    /// The best plan, which names nobody even if there is a team.
    pub(crate) fn plan(&self, scenario: &Scenario, limit: Duration) -> Plan {
        let ending = self.run(scenario, limit, |scenario, deadline, report| {
            deadline.search(scenario, &mut |plan| report(plan.clone())).plan
        });
        self.latest(scenario, ending).unwrap_or_else(|plan| *plan)
    }

    /// How many to employ or why that cannot be asked; or else a plan that says why there is no answer.
    pub(crate) fn head_count(
        &self,
        scenario: &Scenario,
        limit: Duration,
    ) -> Result<Result<HeadCount, Problems>, Box<Plan>> {
        let ending = self.run(scenario, limit, |scenario, deadline, report| {
            deadline.head_count(scenario, &mut |count| report(Ok(count.clone())))
        });
        self.latest(scenario, ending)
    }

    /// The result of `work`, which solves many scenarios, or else the last progress that it reported.
    pub(crate) fn advise<T: Send + 'static>(
        &self,
        scenario: &Scenario,
        limit: Duration,
        work: impl FnOnce(&Scenario, Deadline, &mut dyn FnMut(T)) -> T + Send + 'static,
    ) -> Option<T> {
        let Ending { latest, has_failed } = self.run(scenario, limit, work);
        if has_failed {
            self.failure.get_or_init(|| FAILED_DURING_ADVICE);
        }
        latest
    }

    /// The latest answer, or else a plan that says why there is none.
    fn latest<T>(&self, scenario: &Scenario, ending: Ending<T>) -> Result<T, Box<Plan>> {
        let mut reason = "No plan was found in time. Give a longer --time-limit.";
        if ending.has_failed {
            let has_plan = ending.latest.is_some();
            reason = if has_plan { FAILED_WITH_A_PLAN } else { FAILED_WITH_NO_PLAN };
            self.failure.get_or_init(|| reason);
        }
        ending.latest.ok_or_else(|| Plan::unknown(scenario, reason.into()).into())
    }

    fn run<T: Send + 'static>(
        &self,
        scenario: &Scenario,
        limit: Duration,
        work: impl FnOnce(&Scenario, Deadline, &mut dyn FnMut(T)) -> T + Send + 'static,
    ) -> Ending<T> {
        let start = Instant::now();
        // The work is asked to stop a little early, so that its own last word usually arrives in time.
        let seconds = (limit - (limit / 10).min(Duration::from_millis(150))).as_secs_f64();
        let (reports, received) = mpsc::channel();
        let (scenario, seconds_since) = (scenario.clone(), self.seconds_since);
        thread::spawn(move || {
            let now = || seconds_since(start);
            let mut on_progress = |progress| drop(reports.send((progress, false)));
            let result = work(&scenario, Deadline::after(seconds - now(), &now), &mut on_progress);
            let _ = reports.send((result, true));
        });
        let mut latest = None;
        loop {
            match received.recv_timeout(limit.saturating_sub(start.elapsed())) {
                Ok((result, true)) => return Ending { latest: Some(result), has_failed: false },
                Ok((progress, false)) => latest = Some(progress),
                Err(RecvTimeoutError::Timeout) => return Ending { latest, has_failed: false },
                // Only a panic ends the thread with no last word.
                Err(RecvTimeoutError::Disconnected) => return Ending { latest, has_failed: true },
            }
        }
    }
}
