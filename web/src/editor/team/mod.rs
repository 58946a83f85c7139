//! The Team step: who there is, when they can work, and the rules for them.

mod adding;
mod dated;
mod person;
mod rows;
mod rules;

use yew::prelude::*;

use super::demand;
use super::form::Form;
use crate::document::{people, terms};
use crate::state::use_store;

#[component]
pub fn TeamStep() -> Html {
    let form = Form::new(&use_store());
    let file = form.file();
    if people::members(file).is_empty() {
        return html! { <>{ demand::title(&form, "Who is in the team?") }<adding::FirstNames /></> };
    }
    let remove_all = form.edit_and_go(adding::PLACE.into(), |document| {
        document.remove_team();
        Some("The team is removed, with its rules and its rota. Undo brings them back.".into())
    });
    html! {
        <>
            { demand::title(&form, &shiftline_model::words::people(people::size(file) as u64)) }
            if form.store.problems().iter().any(|problem| problem.place == "team") { { form.remark("team") } }
            <rows::Rows />
            <adding::NextName />
            if terms::has_missing_rates(file) {
                <p class="warning">
                    { "Those with no hourly rate look far cheaper than the others, and will get the shifts. \
                       Give everyone a rate, or set the usual one under Rules." }
                </p>
            }
            { rules::for_everyone(&form) }
            <button class="link remove-team" onclick={remove_all}>{ "Remove the whole team" }</button>
        </>
    }
}
