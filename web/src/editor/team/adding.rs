//! Where names are typed or pasted to join the team.

use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::browser::files::import_text;
use crate::browser::{focus, value_of};
use crate::document::{pasted_names, people};
use crate::state::{Action, Dispatcher, use_dispatcher, use_store};

/// Of whichever of the two fields is on show.
pub const PLACE: &str = "team.new";

pub fn pasted_text(event: &Event) -> String {
    let data = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
    data.and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default()
}

/// Plain names join at once. Anything more gets the importer's preview.
fn add(dispatcher: &Dispatcher, text: &str) {
    let Some(names) = pasted_names::list(text) else {
        return dispatcher.dispatch(import_text(text));
    };
    dispatcher
        .dispatch(Action::Edit(None, Box::new(|document| people::add(&mut document.file, names))));
    dispatcher.dispatch(Action::ShowField(PLACE.into()));
}

/// A list that is pasted into an empty field needs no further click.
fn on_paste(dispatcher: &Dispatcher) -> Callback<Event> {
    let dispatcher = dispatcher.clone();
    Callback::from(move |event: Event| {
        let text = pasted_text(&event);
        if value_of(&event).trim().is_empty()
            && pasted_names::list(&text).is_none_or(|names| names.len() > 1)
        {
            event.prevent_default();
            add(&dispatcher, &text);
        }
    })
}

#[component]
pub fn FirstNames() -> Html {
    let (dispatcher, node) = (use_dispatcher(), use_node_ref());
    let onpaste = on_paste(&dispatcher);
    let onclick = {
        let node = node.clone();
        move |_| {
            add(
                &dispatcher,
                &node.cast::<HtmlTextAreaElement>().map(|it| it.value()).unwrap_or_default(),
            )
        }
    };
    html! {
        <>
            <p class="help">
                { "With names, Shiftline makes a rota: who works when. Without them, it only counts shifts." }
            </p>
            <label class="field">
                { "Paste or type their names" }
                <textarea
                    id={PLACE} ref={node} rows="8" spellcheck="false"
                    placeholder="One on each line, or with commas between" aria-describedby="team.new:about" {onpaste}
                />
            </label>
            <p class="help" id="team.new:about">
                { "Cells from a spreadsheet may have hours, skills, rates and leave beside the names." }
            </p>
            <button class="primary" {onclick}>{ "Make the team" }</button>
        </>
    }
}

#[component]
pub fn NextName() -> Html {
    let (store, node) = (use_store(), use_node_ref());
    let (dispatcher, last) =
        (store.dispatcher(), people::members(&store.document().file).len().saturating_sub(1));
    let onpaste = on_paste(&dispatcher);
    let submit = {
        let (node, dispatcher) = (node.clone(), dispatcher.clone());
        Callback::from(move |()| {
            let Some(field) = node.cast::<HtmlInputElement>() else { return };
            add(&dispatcher, &field.value());
            field.set_value("");
        })
    };
    let onclick = submit.reform(drop);
    let onkeydown = move |event: KeyboardEvent| match event.key().as_str() {
        "Enter" if !event.is_composing() => submit.emit(()),
        "ArrowUp" => {
            event.prevent_default();
            let place = format!("team[{last}].name");
            if !focus(&place) {
                dispatcher.dispatch(Action::ShowField(place));
            }
        }
        _ => {}
    };
    html! {
        <div class="next-name">
            <input
                id={PLACE} ref={node} type="text" autocomplete="off" spellcheck="false" aria-label="Name to add"
                placeholder="Type a name, or paste several" {onpaste} {onkeydown}
            />
            <button {onclick}>{ "Add" }</button>
        </div>
    }
}
