//! People or shifts, cost, and how sure that is.

use shiftline_model::Status;
use shiftline_model::words::{count, number, people};
use yew::prelude::*;

use super::search::{Phase, Search};
use super::service::Service;
use super::status;
use super::view::Shown;
use crate::browser::focus_keeper;
use crate::browser::job::Failure;
use crate::state::Store;

/// `view` is absent unless it is of the scenario as it stands.
pub fn view(
    store: &Store,
    view: Option<&Shown>,
    search: &Search,
    service: &Service,
    is_editable: bool,
) -> Html {
    let is_running = store.request.is_some() && search.phase == Phase::Running;
    let is_open = store.request.is_some()
        && search.phase != Phase::Failed(Failure::Crashed)
        && view.is_none_or(|view| match &view.rota {
            Some(rota) => !rota.is_settled || rota.proof().is_some_and(|proof| !proof.is_optimal),
            None => matches!(view.answer.plan.status, Status::Feasible | Status::Unknown),
        });
    let status = status::of_page(store, view, &search.phase, service);
    let counted = view.filter(|view| view.has_people());
    let is_search_cut_short = view
        .is_some_and(|view| view.rota.as_ref().is_none_or(|rota| rota.is_settled))
        && search.phase.failure().is_none();
    html! {
        <div
            id={focus_keeper::RESULT} class="headline card" role="group" aria-label="Result" tabindex="-1"
            aria-busy={is_running.to_string()}
        >
            if !is_editable { <h1>{ &store.document().file.name }</h1> }
            <div class="totals" role="status">
                if let Some(view) = counted { { totals(view) } }
                <p class={classes!("verdict", status.tone.class())}>{ status.sentence }</p>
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

fn totals(view: &Shown) -> Html {
    let (file, counts) = (view.scenario.file(), &view.recount);
    let (one, many) = file.staff_words();
    html! {
        <>
            <p class="total">
                <strong>{ number(counts.staff as f64) }</strong>{ " " }{ if counts.staff == 1 { one } else { many } }
            </p>
            if !file.costs_shifts() {
                <p class="total">{ "cost " }<strong>{ file.cost_text(counts.cost) }</strong></p>
            }
        </>
    }
}

pub fn figures(view: &Shown) -> String {
    let crews = match &view.rota {
        Some(rota) => {
            let working = rota.grid.rows.iter().filter(|row| row.figures.shifts > 0);
            people(working.count() as u64)
        }
        None => count(view.summary().crews.len() as u64, "crew", "crews"),
    };
    let hours = |hours: f64, kind: &str| {
        format!("{} {kind} hour{}", number(hours), if hours == 1.0 { "" } else { "s" })
    };
    // Without a rate, the cost has said it.
    let paid = (!view.scenario.file().costs_hours()).then(|| hours(view.paid_hours(), "paid"));
    // Demand by shift asks for no hours, so all would count as spare.
    let spare = view.scenario.by_shift().is_none().then(|| hours(view.spare_hours(), "spare"));
    [Some(crews), paid, spare].into_iter().flatten().collect::<Vec<_>>().join(" · ")
}
