//! What stands between the user and a valid plan.

use shiftline_model::Problem;
use shiftline_model::file::ScenarioFile;
use shiftline_model::words::{count, quoted};
use shiftline_timeline::proof_text;
use yew::prelude::*;

use super::failure;
use super::search::Phase;
use super::view::Shown;
use crate::browser::with_local_times;
use crate::state::{Action, Dispatcher, Step, Store, on, use_dispatcher};

const MOST_LISTED: usize = 5;

/// `view` is absent unless it is of the scenario as it stands.
pub fn view(store: &Store, view: Option<&Shown>, phase: &Phase, is_editable: bool) -> Html {
    let (file, dispatcher) = (&store.document().file, store.dispatcher());
    if file.shifts.is_empty() {
        return first_steps(&dispatcher, is_editable);
    }
    let row = |problem: &Problem| {
        let place = problem.place.clone();
        let show_field = on(&dispatcher, move || Action::ShowField(place.clone()));
        html! {
            <li>
                <strong>{ whereabouts(file, &problem.place) }{ ": " }</strong>
                { with_local_times(&problem.message) }{ " " }
                if is_editable { <button class="link" onclick={show_field}>{ "Show me" }</button> }
            </li>
        }
    };
    let failure = phase.failure().map(|failure| match view {
        Some(view) if view.is_adjusted => failure::beside_adjusted_plan(failure),
        _ => failure::of_search(failure, view.is_some_and(|view| view.has_people())),
    });
    html! {
        <>
            if let Some(failure) = failure {
                <p class="banner bad" role="alert">{ failure }</p>
            }
            if !store.problems().is_empty() {
                <div class="banner bad problems">
                    <ul>for problem in store.problems().iter().take(MOST_LISTED) { { row(problem) } }</ul>
                </div>
            }
        </>
    }
}

fn first_steps(dispatcher: &Dispatcher, is_editable: bool) -> Html {
    if !is_editable {
        return html! { <p class="card quiet">{ "There is no scenario to show yet." }</p> };
    }
    let item = |step: Step, link: &'static str, rest: &'static str| {
        let onclick = on(dispatcher, move || Action::ShowStep(step));
        html! { <li><button class="link" {onclick}>{ link }</button>{ rest }</li> }
    };
    html! {
        <div class="card first-steps">
            <h2>{ "Four steps to a plan or a rota" }</h2>
            <ol>
                { item(Step::Demand, "Say what you need",
                    " through the day: staff, or customers and how long they may wait.") }
                { item(Step::Shifts, "Describe your shifts",
                    " and their breaks. The plan appears here as soon as there is one.") }
                { item(Step::Team, "Paste your team", ", if you want to know who works when.") }
                { item(Step::Rules, "Add pay and limits", ", if you have any.") }
            </ol>
        </div>
    }
}

fn whereabouts(file: &ScenarioFile, place: &str) -> String {
    let shift = place
        .strip_prefix("shifts[")
        .and_then(|rest| file.shifts.get(rest.split_once(']')?.0.parse::<usize>().ok()?));
    match (shift, Step::of(place)) {
        (Some(shift), _) => format!("Shift type {}", quoted(&shift.name)),
        (_, Step::Demand) => "Demand".into(),
        (_, Step::Shifts) => "Shifts".into(),
        (_, Step::Team) => "Team".into(),
        (_, Step::Rules) => "Rules".into(),
    }
}

pub fn adjustment(view: &Shown, is_editable: bool) -> Html {
    html! { if view.is_adjusted { <Adjustment view={view.clone()} {is_editable} /> } }
}

#[derive(Properties, PartialEq)]
struct AdjustmentProps {
    view: Shown,
    is_editable: bool,
}

#[component]
fn Adjustment(AdjustmentProps { view, is_editable }: &AdjustmentProps) -> Html {
    let dispatcher = use_dispatcher();
    let (faults, plan) = (&view.recount.faults, &view.answer.plan);
    let verdict = match faults.len() {
        0 => "Your plan keeps every rule.".to_owned(),
        broken => format!("Your plan breaks {}.", count(broken as u64, "rule", "rules")),
    };
    let solved =
        plan.roster.as_ref().map_or("Shiftline has no plan of its own.".to_owned(), |roster| {
            let totals = view.scenario.file().has_and_costs(roster.staff, roster.cost);
            format!("Shiftline's {totals} ({}).", proof_text(plan))
        });
    let drop_adjustments =
        on(&dispatcher, || Action::edit(|document| document.file.set_adjusted(None)));
    html! {
        <div class={classes!("banner", "adjustment", if faults.is_empty() { "open" } else { "bad" })}>
            <div class="title-row">
                <p><strong>{ verdict }</strong>{ " " }{ solved }</p>
                if *is_editable { <button onclick={drop_adjustments}>{ "Drop my adjustments" }</button> }
            </div>
            <ul>
                for fault in faults.iter().take(MOST_LISTED) { <li>{ with_local_times(&fault.message) }</li> }
                if faults.len() > MOST_LISTED {
                    <li>{ format!("…and {} more.", faults.len() - MOST_LISTED) }</li>
                }
            </ul>
        </div>
    }
}
