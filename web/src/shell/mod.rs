//! What surrounds the editor and the results: layout, header, dialogs and footer.

mod footer;
mod header;
mod import;
mod import_settings;
mod import_team;
mod menu;
mod personal;
mod save_reminder;
mod scenarios;
mod share;
mod window_events;

use yew::prelude::*;

use crate::browser::frame::{self, Mode};
use crate::browser::{embed, focus, focus_keeper, storage};
use crate::editor::Editor;
use crate::results::Results;
use crate::state::{Action, Dialog, Dispatcher, State, Store, on};

#[component]
pub fn App() -> Html {
    let store = use_reducer(|| {
        let (document, notice) = storage::first_document();
        State::new(document, notice, storage::save)
    });
    let dispatcher = store.dispatcher();
    // Not an effect, which may come too late for a link that is followed while the page starts.
    use_memo((), |()| (embed::listen(dispatcher.clone()), window_events::listen(&dispatcher)));
    use_effect_with((), |()| focus_keeper::start());
    let personal = personal::use_personal_link();
    let title = personal.as_ref().map_or_else(|| store.document().title().into(), personal::title);
    use_effect_with(title, |title| {
        gloo::utils::document().set_title(&format!("{title} · Shiftline"));
    });

    let mode = frame::mode();
    let is_editable = mode != Some(Mode::Timeline);
    let class = classes!(
        "app",
        mode.map(|_| "embedded"),
        (!is_editable).then_some("read-only"),
        if store.is_plan_in_front { "plan-in-front" } else { "steps-in-front" }
    );
    html! {
        <ContextProvider<Store> context={store.clone()}>
        <ContextProvider<Dispatcher> context={dispatcher.clone()}>
            <div {class}>
                if let Some(opened) = &personal {
                    { personal::view(opened) }
                } else {
                    if is_editable { { skip_link(&dispatcher) }<header::Header /> }
                    { notice(&store) }
                    <main>
                        if is_editable { <Editor /> }
                        <Results {is_editable} />
                    </main>
                }
                if is_editable { <footer::Footer /> }
                { dialog(&store) }
            </div>
        </ContextProvider<Dispatcher>>
        </ContextProvider<Store>>
    }
}

fn skip_link(dispatcher: &Dispatcher) -> Html {
    let dispatcher = dispatcher.clone();
    let onclick = move |event: MouseEvent| {
        // The part of the address after `#` is for share links.
        event.prevent_default();
        dispatcher.dispatch(Action::ShowPlan);
        focus(focus_keeper::RESULT);
    };
    html! { <a class="skip button" href="#result" {onclick}>{ "Skip to the result" }</a> }
}

fn notice(store: &Store) -> Html {
    html! {
        <div class="notices" role="status">
            if let Some(text) = &store.notice {
                <div class="notice">
                    <p>{ text }</p>
                    <button onclick={on(&store.dispatcher(), || Action::Notify(None))}>{ "Dismiss" }</button>
                </div>
            }
        </div>
    }
}

fn dialog(store: &Store) -> Html {
    match store.dialog.clone() {
        Some(Dialog::Scenarios) => html! { <scenarios::Scenarios /> },
        Some(Dialog::Embed) => share::snippets(store),
        Some(Dialog::Copy(name, text)) => share::file_text(&name, text),
        Some(Dialog::Import(file)) => html! { <import::Import {file} /> },
        // These belong to the results, which hold the plan.
        Some(Dialog::Export | Dialog::Print | Dialog::Share | Dialog::Person(_)) | None => {
            Html::default()
        }
    }
}
