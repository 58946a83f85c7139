//! Asks the browser to keep the saved scenarios for good, and says so where it will not.

use std::rc::Rc;

use wasm_bindgen::closure::Closure;
use yew::prelude::*;

use crate::browser::{host, storage};
use crate::document::Document;
use crate::state::use_store;

#[derive(Properties, PartialEq)]
pub struct SaveReminderProps {
    /// What was last saved as a file.
    pub filed: Option<Rc<Document>>,
}

#[component]
pub fn SaveReminder(SaveReminderProps { filed }: &SaveReminderProps) -> Html {
    let store = use_store();
    let is_persistent = use_state_eq(|| None::<bool>);
    let setter = is_persistent.setter();
    // Firefox passes the question on to the user, so it waits until there is an edit to keep.
    use_effect_with(store.history.can_undo(), |&has_edited| {
        let on_answer = Closure::<dyn Fn(bool)>::new(move |answer| setter.set(Some(answer)));
        host::check_persistence(has_edited, &on_answer.into_js_value());
    });
    let is_users_own = storage::with_library(|library| library.open_key().is_some());
    let is_at_risk =
        is_users_own && *is_persistent == Some(false) && filed.as_ref() != Some(store.document());
    html! {
        <p class="save-reminder" role="status">
            if is_at_risk { { "This browser may clear your work. Use Save file in the menu." } }
        </p>
    }
}
