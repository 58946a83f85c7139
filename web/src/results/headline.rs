//! People, cost, and how sure that is.

use shiftline_model::Status;
use shiftline_model::words::{amount, count, number};
use shiftline_timeline::{proof_text, shortage_text};
use yew::prelude::*;

use super::search::{Phase, Search};
use super::view::Shown;
use crate::browser::job::Failure;
use crate::document::horizon;
use crate::state::Store;

/// `view` is absent unless it is of the scenario as it stands.
pub fn view(store: &Store, view: Option<&Shown>, search: &Search, is_editable: bool) -> Html {
    let is_running = store.request.is_some() && search.phase == Phase::Running;
    let is_open = store.request.is_some()
        && search.phase != Phase::Failed(Failure::Crashed)
        && view.is_none_or(|view| {
            matches!(view.answer.plan.status, Status::Feasible | Status::Unknown)
        });
    let (tone, status) = status(store, view, &search.phase);
    let counted = view.filter(|view| view.has_people());
    let is_search_cut_short = view.is_some() && search.phase.failure().is_none();
    let spans_days = counted.is_some_and(|view| horizon::days(view.scenario.file()) > 1);
    let shortage =
        counted.and_then(|view| shortage_text(&view.scenario, view.summary.recount.shortage));
    html! {
        <div class="headline card" aria-busy={is_running.to_string()}>
            if !is_editable { <h1>{ &store.document().file.name }</h1> }
            <div class="totals" role="status">
                if let Some(counts) = counted.map(|view| &view.summary.recount) {
                    <p class="total">
                        <strong>{ number(counts.staff as f64) }</strong>
                        { if counts.staff == 1 { " person" } else { " people" } }
                        { spans_days.then_some(" (shifts worked)") }
                    </p>
                    <p class="total">{ "cost " }<strong>{ amount(counts.cost) }</strong></p>
                }
                <p class={classes!("verdict", tone)}>{ status }</p>
                if let Some(shortage) = shortage { <p class="verdict bad">{ shortage }</p> }
            </div>
            if is_running {
                <button class="stop" onclick={search.stop.clone()}>{ "Stop" }</button>
            } else if is_open {
                <button onclick={search.search_longer.clone()}>
                    { if is_search_cut_short { "Search longer" } else { "Solve again" } }
                </button>
            }
            if let Some(view) = counted { <p class="figures">{ figures(view) }</p> }
        </div>
    }
}

fn status(store: &Store, view: Option<&Shown>, phase: &Phase) -> (&'static str, String) {
    if store.document().file.shifts.is_empty() {
        return ("", "No plan yet".into());
    }
    if store.checked.is_err() {
        return (
            "bad",
            format!(
                "Out of date: {} to mend",
                count(store.problems().len() as u64, "thing", "things")
            ),
        );
    }
    if store.request.is_none() {
        return ("", "Planned on the command line only".into());
    }
    if let Some(failure) = phase.failure().filter(|_| view.is_none_or(|view| !view.is_adjusted)) {
        let status = match failure {
            Failure::Unavailable => "The solver could not be loaded",
            _ if view.is_some_and(|view| view.has_people()) => {
                "The solver failed: this is its best plan before that"
            }
            _ => "The solver failed with no plan",
        };
        return ("bad", status.into());
    }
    let Some(view) = view else {
        return if *phase == Phase::Running {
            ("busy", "Solving…".into())
        } else {
            ("bad", "Stopped with no plan".into())
        };
    };
    let plan = &view.answer.plan;
    match (plan.status, phase) {
        _ if view.is_adjusted => ("open", "Adjusted by hand".into()),
        (Status::Optimal, _)
            if view.answer.carry.as_ref().is_some_and(|carry| carry.caveat.is_some()) =>
        {
            ("good", "Proven cheapest for the adjusted requirements".into())
        }
        (Status::Optimal, _) => ("good", "Proven cheapest".into()),
        (Status::Infeasible, _) => ("bad", "No plan is possible".into()),
        (Status::Unknown, _) => ("bad", "No plan was found in time".into()),
        (Status::Feasible, Phase::Running) => ("busy", format!("Searching: {}", proof_text(plan))),
        (Status::Feasible, Phase::Finished) => {
            ("open", format!("Best found: {}", proof_text(plan)))
        }
        (Status::Feasible, _) => ("open", format!("Stopped: {}", proof_text(plan))),
    }
}

pub fn figures(view: &Shown) -> String {
    let crews = count(view.summary.crews.len() as u64, "crew", "crews");
    let hours = |hours: f64, kind: &str| {
        format!("{} {kind} hour{}", number(hours), if hours == 1.0 { "" } else { "s" })
    };
    format!(
        "{crews} · {} · {}",
        hours(view.paid_hours(), "paid"),
        hours(view.spare_hours(), "spare")
    )
}
