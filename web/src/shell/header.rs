use yew::prelude::*;

use super::menu::Menu;
use super::save_reminder::SaveReminder;
use crate::browser::files;
use crate::document::spelling::Text;
use crate::editor::form::Form;
use crate::results::print;
use crate::state::{Action, Dialog, Dispatcher, on, use_store};
use crate::widgets::icon::icon;

#[component]
pub fn Header() -> Html {
    let store = use_store();
    let dispatcher = store.dispatcher();
    let filed = use_state(|| None);
    let save = {
        let (store, dispatcher, filed) = (store.clone(), dispatcher.clone(), filed.setter());
        move |_| {
            let document = store.document_on_show();
            dispatcher.dispatch(Action::KeepRota);
            filed.set(Some(document.clone()));
            if !document.mistakes.is_empty() {
                dispatcher.dispatch(Action::notify(
                    "The file has the last value that could be read in each field marked as a mistake.",
                ));
            }
            files::download(
                &dispatcher,
                files::file_name(document.title(), "json"),
                "application/json",
                document.to_json().as_bytes(),
            );
        }
    };
    let print = {
        let dispatcher = dispatcher.clone();
        move |_| print::start(&dispatcher)
    };
    html! {
        <header>
            <h1>
                <svg viewBox="0 0 32 32" aria-hidden="true">
                    <rect width="32" height="32" rx="7" fill="#2457b8" />
                    <path d="M7 10h8M12 16h8M17 22h8" stroke="#fff" stroke-width="4" stroke-linecap="round" />
                    <circle cx="16" cy="16" r="2" fill="#ffcf66" />
                </svg>
                <span>{ "Shiftline" }</span>
            </h1>
            <Menu {save} />
            { Form::new(&store).field("name", "Scenario name").class("scenario-name").placeholder("Untitled")
                .at(Text, |file| &mut file.name) }
            <div class="tools">
                <button
                    class="icon" aria-label="Undo" title="Undo (Ctrl+Z)"
                    disabled={!store.history.can_undo()} onclick={on(&dispatcher, || Action::Undo)}
                >
                    { icon("M7 4 3 8l4 4M3 8h9a4.5 4.5 0 0 1 0 9H9") }
                </button>
                <button
                    class="icon" aria-label="Redo" title="Redo (Ctrl+Shift+Z)"
                    disabled={!store.history.can_redo()} onclick={on(&dispatcher, || Action::Redo)}
                >
                    { icon("m13 4 4 4-4 4M17 8H8a4.5 4.5 0 0 0 0 9h3") }
                </button>
            </div>
            <div class="tools">
                <button class="tool" onclick={on(&dispatcher, || Action::ShowDialog(Some(Dialog::Share)))}>
                    { icon("M10 12V3M6.5 6 10 2.5 13.5 6M4 10v7h12v-7") }<span>{ "Share" }</span>
                </button>
                <button class="tool primary" onclick={print}>
                    { icon("M6 7V3h8v4M6 14H3V7h14v7h-3M6 11h8v6H6z") }<span>{ "Print" }</span>
                </button>
            </div>
            <SaveReminder filed={(*filed).clone()} />
        </header>
    }
}

/// A button that picks a scenario or a demand file.
pub fn file_picker(
    dispatcher: &Dispatcher,
    label: &'static str,
    accept: Option<&'static str>,
) -> Html {
    let onchange = files::open_picked(dispatcher);
    html! { <label class="button">{ label }<input class="unseen" type="file" {accept} {onchange} /></label> }
}
