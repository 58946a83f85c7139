//! The scenarios kept in this browser.

use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::dialog::Modal;
use crate::browser::{files, storage};
use crate::document::Document;
use crate::document::library::Entry;
use crate::state::{Action, Dialog, Dispatcher, on, use_store};

#[component]
pub fn Scenarios() -> Html {
    let store = use_store();
    let dispatcher = store.dispatcher();
    let to_delete = use_state(|| None::<String>);
    let (entries, open_key) =
        storage::with_library(|library| (library.entries(), library.open_key().map(str::to_owned)));
    let duplicate = {
        let document = store.document().clone();
        on(&dispatcher, move || {
            let mut copy = Document::clone(&document);
            copy.file.name = format!("{} (copy)", document.title());
            Action::open(storage::open_new(copy), None)
        })
    };
    html! {
        <Modal title="My scenarios">
            <p>{ "Every change is saved in this browser as you work. Use Save file for a copy that outlives it." }</p>
            if entries.is_empty() { <p class="quiet">{ "Nothing yet. Change an example, or start a new scenario, and it appears here." }</p> }
            <ul class="rows">
                for entry in &entries { { row(entry, open_key.as_ref() == Some(&entry.key), &to_delete, &dispatcher) } }
            </ul>
            <button onclick={duplicate}>{ "Make a copy of the open scenario" }</button>
        </Modal>
    }
}

fn row(
    entry: &Entry,
    is_open: bool,
    to_delete: &UseStateHandle<Option<String>>,
    dispatcher: &Dispatcher,
) -> Html {
    let title = entry.document.as_ref().map_or("Damaged scenario", Document::title).to_owned();
    let saved =
        js_sys::Date::new(&entry.saved_at.into()).to_locale_string("default", &JsValue::UNDEFINED);
    let key = entry.key.clone();
    let open = on(dispatcher, move || match storage::open_entry(&key) {
        Some(document) => Action::open(document, None),
        None => Action::notify("That scenario has been deleted in another tab."),
    });
    let download = {
        let (dispatcher, text) = (dispatcher.clone(), entry.text.clone());
        move |_| {
            files::download(
                &dispatcher,
                "damaged-scenario.txt".into(),
                "text/plain",
                text.as_bytes(),
            )
        }
    };
    let is_confirming = to_delete.as_ref() == Some(&entry.key);
    let delete = {
        let (key, to_delete, dispatcher) =
            (entry.key.clone(), to_delete.setter(), dispatcher.clone());
        move |_| {
            to_delete.set((!is_confirming).then(|| key.clone()));
            if is_confirming {
                storage::with_library(|library| library.delete(&key));
            }
            if is_confirming && is_open {
                dispatcher.dispatch(Action::open(storage::open_unsaved(Document::empty()), None));
                dispatcher.dispatch(Action::ShowDialog(Some(Dialog::Scenarios)));
            }
        }
    };
    let delete_label = if is_confirming { "Delete for good" } else { "Delete" };
    html! {
        <li>
            <div>
                <strong>{ &title }</strong>
                <small>{ if entry.document.is_some() { format!("Saved {saved}") } else { "It cannot be read, but nothing has been removed.".into() } }</small>
            </div>
            if entry.document.is_none() {
                <button onclick={download}>{ "Download" }</button>
            } else if is_open {
                <span class="quiet">{ "Open now" }</span>
            } else {
                <button aria-label={format!("Open {title}")} onclick={open}>{ "Open" }</button>
            }
            <button class={classes!(is_confirming.then_some("danger"))} aria-label={format!("{delete_label}: {title}")} onclick={delete}>{ delete_label }</button>
        </li>
    }
}
