//! The scenarios kept in this browser.

use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::browser::{files, frame, storage};
use crate::document::library::{Entry, Unreadable};
use crate::document::{Document, horizon};
use crate::state::{Action, Dialog, Dispatcher, on, use_store};
use crate::widgets::dialog::Modal;

#[component]
pub fn Scenarios() -> Html {
    let store = use_store();
    let dispatcher = store.dispatcher();
    let to_delete = use_state(|| None::<String>);
    let (entries, open_key) =
        storage::with_library(|library| (library.entries(), library.open_key().map(str::to_owned)));
    let duplicate = {
        let store = store.clone();
        on(&dispatcher, move || {
            let mut copy = Document::clone(store.document());
            copy.file.name = format!("{} (copy)", copy.title());
            Action::open(storage::open_new(copy), None)
        })
    };
    html! {
        <Modal title="My scenarios">
            <p>{ "Every change is saved in this browser as you work. Use Save file for a copy that outlives it." }</p>
            if frame::is_framed() {
                <p class="warning">
                    { "Inside a page of another site, the browser keeps a separate list. \
                       Use Save file or Share to open a scenario elsewhere." }
                </p>
            }
            if entries.is_empty() {
                <p class="quiet">{ "Nothing yet. Change an example, or start a new scenario, and it appears here." }</p>
            }
            <ul class="rows">
                for entry in &entries {
                    { row(entry, open_key.as_ref() == Some(&entry.key), &to_delete, &dispatcher) }
                }
            </ul>
            <button onclick={duplicate}>{ "Make a copy of the open scenario" }</button>
        </Modal>
    }
}

/// What tells one period of a rota from the next.
fn dates(document: &Document) -> Option<String> {
    let first = document.file.first_date?;
    let last = first.after(horizon::days(&document.file) as i32 - 1)?;
    Some(format!("For {}. ", first.through(last)))
}

fn row(
    entry: &Entry,
    is_open: bool,
    to_delete: &UseStateHandle<Option<String>>,
    dispatcher: &Dispatcher,
) -> Html {
    let saved =
        js_sys::Date::new(&entry.saved_at.into()).to_locale_string("default", &JsValue::UNDEFINED);
    let (title, remark) = match &entry.document {
        Ok(document) => {
            (document.title(), format!("{}Saved {saved}", dates(document).unwrap_or_default()))
        }
        Err(Unreadable::Newer { name, .. }) => (
            if name.trim().is_empty() { "Untitled" } else { name.as_str() },
            "Saved by a newer release of Shiftline. It is kept whole, and opens there.".into(),
        ),
        Err(Unreadable::Damaged) => {
            ("Damaged scenario", "It cannot be read, but nothing has been removed.".into())
        }
    };
    let key = entry.key.clone();
    let open = on(dispatcher, move || match storage::open_entry(&key) {
        Some(document) => Action::open(document, None),
        None => Action::notify("That scenario has been deleted or replaced in another tab."),
    });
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
        <li key={entry.key.clone()}>
            <div>
                <strong>{ title }</strong>
                <small>{ remark }</small>
            </div>
            if let Err(unreadable) = &entry.document {
                <button onclick={download(entry, unreadable, dispatcher)}>{ "Download" }</button>
            } else if is_open {
                <span class="quiet">{ "Open now" }</span>
            } else {
                <button aria-label={format!("Open {title}")} onclick={open}>{ "Open" }</button>
            }
            <button
                class={classes!(is_confirming.then_some("danger"))}
                aria-label={format!("{delete_label}: {title}")} onclick={delete}
            >
                { delete_label }
            </button>
        </li>
    }
}

fn download(
    entry: &Entry,
    unreadable: &Unreadable,
    dispatcher: &Dispatcher,
) -> Callback<MouseEvent> {
    let (name, media_type, text) = match unreadable {
        Unreadable::Newer { name, file } => {
            (files::file_name(name, "json"), "application/json", file.clone())
        }
        Unreadable::Damaged => ("damaged-scenario.txt".into(), "text/plain", entry.text.clone()),
    };
    let dispatcher = dispatcher.clone();
    Callback::from(move |_| files::download(&dispatcher, name.clone(), media_type, text.as_bytes()))
}
