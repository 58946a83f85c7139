use yew::prelude::*;

use super::save_reminder::SaveReminder;
use crate::browser::{files, storage, value_of};
use crate::document::Document;
use crate::document::examples::{EXAMPLES, Example};
use crate::document::spelling::Text;
use crate::editor::form::Form;
use crate::results::print;
use crate::state::{Action, Dialog, Dispatcher, Step, on, use_store};
use crate::widgets::select::Select;

#[component]
pub fn Header() -> Html {
    let store = use_store();
    let dispatcher = store.dispatcher();
    let show = |dialog: Dialog| on(&dispatcher, move || Action::ShowDialog(Some(dialog.clone())));
    let start_empty = {
        let dispatcher = dispatcher.clone();
        move |_| {
            dispatcher.dispatch(Action::open(storage::open_unsaved(Document::empty()), None));
            dispatcher.dispatch(Action::ShowStep(Step::Demand));
        }
    };
    let filed = use_state(|| None);
    let save = {
        let (store, dispatcher, filed) = (store.clone(), dispatcher.clone(), filed.setter());
        move |_| {
            let document = store.document().clone();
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
            <nav aria-label="Scenario">
                <button onclick={start_empty}>{ "New" }</button>
                { example_picker(&dispatcher, store.document()) }
                <button onclick={show(Dialog::Scenarios)}>{ "My scenarios" }</button>
                { file_picker(&dispatcher, "Open file", None) }
                <button onclick={save}>{ "Save file" }</button>
                <button onclick={show(Dialog::Export)}>{ "Export" }</button>
                <button onclick={show(Dialog::Share)}>{ "Share" }</button>
                <button onclick={show(Dialog::Embed)}>{ "Embed" }</button>
                <button class="primary" onclick={print}>{ "Print" }</button>
            </nav>
            <SaveReminder filed={(*filed).clone()} />
        </header>
    }
}

fn icon(path: &'static str) -> Html {
    html! { <svg viewBox="0 0 20 20" aria-hidden="true"><path d={path} /></svg> }
}

fn example_picker(dispatcher: &Dispatcher, document: &Document) -> Html {
    let dispatcher = dispatcher.clone();
    let onchange = move |event: Event| {
        if let Some(example) = Example::find(&value_of(&event)) {
            dispatcher.dispatch(Action::open(storage::open_example(example), None));
        }
    };
    let open = EXAMPLES.iter().find(|example| example.is(document));
    html! {
        <Select label="Examples" class="examples" value={open.map_or("", |example| example.key)} {onchange}>
            <option value="" disabled=true>{ "Examples" }</option>
            for example in &EXAMPLES { <option value={example.key}>{ example.label }</option> }
        </Select>
    }
}

/// A button that picks a scenario or a demand file.
pub fn file_picker(
    dispatcher: &Dispatcher,
    label: &'static str,
    accept: Option<&'static str>,
) -> Html {
    let dispatcher = dispatcher.clone();
    let onchange = move |event: Event| {
        if let Some(file) = files::picked(&event) {
            files::open(&dispatcher, file);
        }
    };
    html! { <label class="button">{ label }<input class="unseen" type="file" {accept} {onchange} /></label> }
}
