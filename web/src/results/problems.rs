//! What stands between the user and a valid plan.

use gloo::timers::callback::Timeout;
use shiftline_model::Problem;
use shiftline_model::file::ScenarioFile;
use shiftline_model::words::{amount, count, people, quoted};
use shiftline_timeline::proof_text;
use yew::prelude::*;

use super::search::Phase;
use super::view::Shown;
use crate::browser::{focus, with_local_times};
use crate::document::horizon;
use crate::editor::step_of;
use crate::state::{Action, Dispatcher, Step, Store, on, use_dispatcher};

const MOST_LISTED: usize = 5;

pub fn view(store: &Store, phase: &Phase, is_editable: bool) -> Html {
    let (file, dispatcher) = (&store.document().file, store.dispatcher());
    if file.shifts.is_empty() {
        return first_steps(&dispatcher, is_editable);
    }
    let row = |problem: &Problem| {
        html! {
            <li>
                <strong>{ whereabouts(file, &problem.place) }{ ": " }</strong>{ with_local_times(&problem.message) }{ " " }
                if is_editable { <button class="link" onclick={go_to(&dispatcher, &problem.place)}>{ "Show me" }</button> }
            </li>
        }
    };
    let shorten = |period| {
        on(&dispatcher, move || {
            Action::edit_and_tell(move |document| horizon::set_period(&mut document.file, period))
        })
    };
    html! {
        <>
            if let Phase::Crashed(cause) = phase {
                <p class="banner bad" role="alert">{ format!("The solver failed, so this is the last good plan. Try again, or reload the page. ({cause})") }</p>
            }
            if !store.problems().is_empty() {
                <div class="banner bad problems">
                    <ul>for problem in store.problems().iter().take(MOST_LISTED) { { row(problem) } }</ul>
                    if let Some(period) = horizon::period_that_fits(file).filter(|_| is_editable) {
                        <button onclick={shorten(period)}>{ format!("Use {period}-minute periods") }</button>
                    }
                </div>
            }
        </>
    }
}

fn first_steps(dispatcher: &Dispatcher, is_editable: bool) -> Html {
    if !is_editable {
        return html! { <p class="card quiet">{ "There is no scenario to show yet." }</p> };
    }
    let step = |step| on(dispatcher, move || Action::ShowStep(step));
    html! {
        <div class="card first-steps">
            <h2>{ "Three steps to a plan" }</h2>
            <ol>
                <li><button class="link" onclick={step(Step::Demand)}>{ "Say what you need" }</button>{ " through the day: staff, or customers and how long they may wait." }</li>
                <li><button class="link" onclick={step(Step::Shifts)}>{ "Describe your shifts" }</button>{ " and their breaks. The plan appears here as soon as there is one." }</li>
                <li><button class="link" onclick={step(Step::Rules)}>{ "Add pay and limits" }</button>{ ", if you have any." }</li>
            </ol>
        </div>
    }
}

fn whereabouts(file: &ScenarioFile, place: &str) -> String {
    let shift = place
        .strip_prefix("shifts[")
        .and_then(|rest| file.shifts.get(rest.split_once(']')?.0.parse::<usize>().ok()?));
    match (shift, step_of(place)) {
        (Some(shift), _) => format!("Shift type {}", quoted(&shift.name)),
        (_, Step::Demand) => "Demand".into(),
        (_, Step::Shifts) => "Shifts".into(),
        (_, Step::Rules) => "Rules".into(),
    }
}

/// Opens the step and focuses the field, or else the nearest thing around it.
fn go_to(dispatcher: &Dispatcher, place: &str) -> Callback<MouseEvent> {
    let place = place.to_owned();
    on(dispatcher, move || {
        let mut id = place.clone();
        Timeout::new(50, move || {
            while !focus(&id)
                && let Some(end) = id.rfind(['.', '['])
            {
                id.truncate(end);
            }
        })
        .forget();
        Action::ShowStep(step_of(&place))
    })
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
    let (faults, plan) = (&view.summary.recount.faults, &view.answer.plan);
    let verdict = match faults.len() {
        0 => "Your plan keeps every rule.".to_owned(),
        broken => format!("Your plan breaks {}.", count(broken as u64, "rule", "rules")),
    };
    let solved =
        plan.roster.as_ref().map_or("Shiftline has no plan of its own.".to_owned(), |roster| {
            format!(
                "Shiftline's has {} and costs {} ({}).",
                people(roster.staff),
                amount(roster.cost),
                proof_text(plan)
            )
        });
    html! {
        <div class={classes!("banner", "adjustment", if faults.is_empty() { "open" } else { "bad" })}>
            <div class="title-row">
                <p><strong>{ verdict }</strong>{ " " }{ solved }</p>
                if *is_editable { <button onclick={on(&dispatcher, || Action::edit(|document| document.file.adjusted_plan = None))}>{ "Drop my adjustments" }</button> }
            </div>
            <ul>
                for fault in faults.iter().take(MOST_LISTED) { <li>{ with_local_times(&fault.message) }</li> }
                if faults.len() > MOST_LISTED { <li>{ format!("…and {} more.", faults.len() - MOST_LISTED) }</li> }
            </ul>
        </div>
    }
}
