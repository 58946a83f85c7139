//! The four steps beside the result: demand, shifts, team and rules.

mod breaks;
mod by_shift;
mod demand;
mod demand_chart;
mod demand_grid;
pub mod form;
pub mod hours;
mod opening_hours;
mod rules;
mod service_target;
mod shift_card;
mod shift_days;
mod shift_order;
mod shift_times;
mod table;
mod team;

use yew::prelude::*;

use crate::browser::focus;
use crate::state::{Action, Sought, Step, on, use_store};
use crate::widgets::tabs::{Tab, tabs};
use form::Form;

#[component]
pub fn Editor() -> Html {
    let store = use_store();
    let (form, dispatcher) = (Form::new(&store), store.dispatcher());
    use_focus(store.sought.as_ref());
    let step_tab = |(number, name, step): (u32, &'static str, Step)| {
        let has_problem = store
            .problems()
            .iter()
            .any(|problem| Step::of(&problem.place) == step && problem.place != "shifts");
        let label = html! {
            <>
                <span class={classes!("step-number", has_problem.then_some("wrong"))} aria-hidden="true">
                    { if has_problem { "!".to_owned() } else { number.to_string() } }
                </span>
                { name }
            </>
        };
        Tab {
            class: "step",
            ..Tab::new(label, store.step == step, on(&dispatcher, move || Action::ShowStep(step)))
        }
    };
    let plan_tab = Tab {
        class: "plan-tab",
        ..Tab::new("Plan", store.is_plan_in_front, on(&dispatcher, || Action::ShowPlan))
    };
    let steps = [
        (1, "Demand", Step::Demand),
        (2, "Shifts", Step::Shifts),
        (3, "Team", Step::Team),
        (4, "Rules", Step::Rules),
    ]
    .map(step_tab);
    html! {
        <section class="editor" aria-label="Scenario">
            { tabs("Steps", "tabs", steps.into_iter().chain([plan_tab])) }
            <div class="step-body" key={store.step as u32}>
                { match store.step {
                    Step::Demand => html! { <demand::DemandStep /> },
                    Step::Shifts => shifts_step(&form),
                    Step::Team => html! { <team::TeamStep /> },
                    Step::Rules => rules::view(&form),
                } }
            </div>
        </section>
    }
}

/// Focuses the field at the place each time that it is sought, or else the nearest thing around it.
#[hook]
fn use_focus(sought: Option<&Sought>) {
    use_effect_with(sought.cloned(), |sought| {
        let Some(mut id) = sought.as_ref().map(|sought| sought.place.as_str()) else { return };
        while !focus(id)
            && let Some(end) = id.rfind(['.', '['])
        {
            id = &id[..end];
        }
    });
}

fn shifts_step(form: &Form) -> Html {
    let count = form.file().shifts.len();
    html! {
        <>
            <p class="help">
                { "The kinds of shift that people can work. \
                   Shiftline chooses how many work each one, and when they take their breaks." }
            </p>
            for index in 0..count { { shift_card::view(form, index) } }
            { shift_card::add_button(form) }
        </>
    }
}
