//! How sure a plan is and all that is wrong with it, in one sentence for the screen and for paper.

use shiftline_model::file::{KeptProof, Origin, Task};
use shiftline_model::words::{count, listed};
use shiftline_model::{Scenario, Status};
use shiftline_service::Cause;
use shiftline_timeline::{gap_text, proof_text, shortage_text};

use super::search::Phase;
use super::service::Service;
use super::view::{Rota, Shown};
use crate::browser::job::Failure;
use crate::state::Store;

/// From the least alarming to the most. A line has the tone of its worst part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tone {
    Plain,
    Good,
    Busy,
    Open,
    Bad,
}

impl Tone {
    pub fn class(self) -> &'static str {
        match self {
            Self::Plain => "",
            Self::Good => "good",
            Self::Busy => "busy",
            Self::Open => "open",
            Self::Bad => "bad",
        }
    }
}

/// It names no cost, so it can be pinned up.
#[derive(Debug, PartialEq)]
pub struct StatusLine {
    pub tone: Tone,
    pub sentence: String,
}

/// A clause that follows "but".
type Caveat = (Tone, String);

impl StatusLine {
    fn new(tone: Tone, sentence: impl Into<String>) -> Self {
        Self { tone, sentence: sentence.into() }
    }

    fn but(self, caveats: impl IntoIterator<Item = Caveat>) -> Self {
        let (tones, clauses): (Vec<Tone>, Vec<String>) = caveats.into_iter().unzip();
        let Some(worst) = tones.into_iter().max() else { return self };
        Self::new(self.tone.max(worst), format!("{}, but {}", self.sentence, listed(&clauses)))
    }
}

/// `view` is absent unless it is of the scenario as it stands.
pub fn of_page(
    store: &Store,
    view: Option<&Shown>,
    phase: &Phase,
    service: &Service,
) -> StatusLine {
    if store.document().file.shifts.is_empty() {
        return StatusLine::new(Tone::Plain, "No plan yet");
    }
    if store.checked.is_err() {
        let things = count(store.problems().len() as u64, "thing", "things");
        return StatusLine::new(Tone::Bad, format!("Out of date: {things} to mend"));
    }
    match (view, phase) {
        (Some(view), _) => of_plan(view, phase, service),
        (None, Phase::Running) => StatusLine::new(Tone::Busy, "Solving…"),
        (None, Phase::Failed(failure)) => of_failure(failure, false),
        (None, _) => StatusLine::new(Tone::Bad, "Stopped with no plan"),
    }
}

pub fn of_plan(view: &Shown, phase: &Phase, service: &Service) -> StatusLine {
    let line = of_search(view, phase);
    if !view.has_people() {
        return line;
    }
    let counts = &view.recount;
    let faults = view.rota.as_ref().map_or(counts.faults.len(), |rota| rota.grid.faults.len());
    line.but(of_recount(&view.scenario, counts.shortage, faults).chain(of_service(service)))
}

fn of_search(view: &Shown, phase: &Phase) -> StatusLine {
    if let Some(rota) = &view.rota {
        return of_rota(rota, phase);
    }
    let plan = &view.answer.plan;
    let is_repaired = view.answer.carry.as_ref().is_some_and(|carry| carry.caveat.is_some());
    let so_far =
        |tone, stage: &str| StatusLine::new(tone, format!("{stage}: {}", proof_text(plan)));
    match (plan.status, phase) {
        _ if view.is_adjusted => StatusLine::new(Tone::Open, "Adjusted by hand"),
        (_, Phase::Failed(failure)) => of_failure(failure, view.has_people()),
        (Status::Optimal, _) if is_repaired => {
            StatusLine::new(Tone::Good, "Proven cheapest for the adjusted requirements")
        }
        (Status::Optimal, _) => StatusLine::new(Tone::Good, "Proven cheapest"),
        (Status::Infeasible, _) => StatusLine::new(Tone::Bad, "No plan is possible"),
        (Status::Unknown, _) => StatusLine::new(Tone::Bad, "No plan was found in time"),
        (Status::Feasible, Phase::Running) => so_far(Tone::Busy, "Searching"),
        (Status::Feasible, Phase::Finished) => so_far(Tone::Open, "Best found"),
        (Status::Feasible, Phase::Stopped) => so_far(Tone::Open, "Stopped"),
    }
}

fn of_rota(rota: &Rota, phase: &Phase) -> StatusLine {
    let Rota { grid, kept, is_settled } = rota;
    let so_far = |tone, stage: &str, proof: KeptProof| {
        let gap = if grid.score > 0.0 { 1.0 - proof.lower_bound / grid.score } else { 0.0 };
        let (locks, gap) = (kept.has_locks().then_some(" with these locks"), gap.max(0.0));
        let stage = format!("{stage}{}", locks.unwrap_or_default());
        StatusLine::new(tone, format!("{stage}: {}", gap_text(grid.shortage, gap)))
    };
    let is_mend = matches!(kept.task, None | Some(Task::Mend | Task::Cover));
    let (tone, sentence) = match (rota.proof(), phase, kept.origin) {
        (Some(proof), Phase::Running, _) => return so_far(Tone::Busy, "Searching", proof),
        (_, Phase::Running, _) if is_mend && !is_settled => (Tone::Busy, "Mending"),
        (_, Phase::Running, _) => (Tone::Busy, "Searching"),
        (_, Phase::Failed(failure), _) => return of_failure(failure, true),
        _ if !is_settled => (Tone::Bad, "This is the rota from before"),
        (Some(proof), ..) if proof.is_optimal && kept.has_locks() => {
            (Tone::Good, "Proven best with these locks")
        }
        // Wishes and the prices of shortage are part of the score.
        (Some(proof), ..) if proof.is_optimal && grid.score > grid.cost => {
            (Tone::Good, "Proven best")
        }
        (Some(proof), ..) if proof.is_optimal => (Tone::Good, "Proven cheapest"),
        (Some(proof), ..) => return so_far(Tone::Open, "Best found", proof),
        (.., Origin::Hand) => (Tone::Plain, "Changed by hand"),
        (.., Origin::Mend) if kept.is_to_be_told => (Tone::Plain, "Mended"),
        (.., Origin::Mend) => (Tone::Plain, "Fitted to your edits"),
        _ => (Tone::Open, "Best found, not proven cheapest"),
    };
    StatusLine::new(tone, sentence)
}

fn of_failure(failure: &Failure, has_plan: bool) -> StatusLine {
    let sentence = match failure {
        Failure::Unavailable => "The solver could not be loaded",
        _ if has_plan => "The solver failed: this is its best plan before that",
        _ => "The solver failed with no plan",
    };
    StatusLine::new(Tone::Bad, sentence)
}

fn of_recount(
    scenario: &Scenario,
    shortage: u64,
    faults: usize,
) -> impl Iterator<Item = Caveat> + use<> {
    let short = shortage_text(scenario, shortage).map(|short| format!("it is {short}"));
    let broken =
        (faults > 0).then(|| format!("it breaks {}", count(faults as u64, "rule", "rules")));
    short.into_iter().chain(broken).map(|clause| (Tone::Bad, clause))
}

fn of_service(service: &Service) -> Option<Caveat> {
    let missed = service.report.as_ref().map_or(0, |report| report.missed.len() as u64);
    let cause = service.declined.as_ref().map(|declined| declined.cause);
    Some(if missed > 0 {
        let periods = count(missed, "period misses", "periods miss");
        (Tone::Open, format!("{periods} the service target"))
    } else if cause == Some(Cause::Overloaded) {
        (Tone::Bad, "the queue grows without end".into())
    } else if cause.is_some() || service.failure.is_some() {
        (Tone::Open, "the service could not be checked".into())
    } else if service.is_running {
        (Tone::Busy, "the service is still being checked".into())
    } else {
        return None;
    })
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;
    use crate::document::examples::EXAMPLES;

    fn proven() -> StatusLine {
        StatusLine::new(Tone::Good, "Proven cheapest")
    }

    fn missing(periods: &[usize]) -> Service {
        let report = serde_json::json!({"delay_probability": [], "missed": periods});
        let report = serde_json::from_str(&report.to_string()).unwrap();
        Service { report: Some(Rc::new(report)), ..Service::default() }
    }

    #[test]
    fn a_proof_is_green_only_once_the_service_is_known_to_hold() {
        assert_eq!(proven().but(of_service(&missing(&[]))), proven());
        for (service, tone) in [
            (missing(&[3]), Tone::Open),
            (Service { is_running: true, ..Service::default() }, Tone::Busy),
            (Service { declined: Some(Cause::TooLarge.into()), ..Service::default() }, Tone::Open),
            (Service { declined: Some(Cause::Overloaded.into()), ..Service::default() }, Tone::Bad),
            (Service { failure: Some(Failure::Crashed), ..Service::default() }, Tone::Open),
        ] {
            assert_eq!(proven().but(of_service(&service)).tone, tone);
        }
    }

    #[test]
    fn one_sentence_has_all_that_is_wrong_in_the_tone_of_the_worst() {
        let scenario = EXAMPLES[0].document().check().unwrap();
        let line =
            proven().but(of_recount(&scenario, 167, 24).chain(of_service(&missing(&[1, 2]))));
        let sentence = "Proven cheapest, but it is 167 person-hours short, it breaks 24 rules \
                        and 2 periods miss the service target";
        assert_eq!(line, StatusLine::new(Tone::Bad, sentence));
    }
}
