//! What the whole window responds to: undo keys, dropped files, links, and leaving with unsaved work.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, Element, Event, KeyboardEvent};

use crate::browser::frame::{self, Mode};
use crate::browser::{files, storage};
use crate::state::{Action, Dispatcher};

type Handler = fn(&Event, &Dispatcher) -> Option<()>;

pub fn listen(dispatcher: &Dispatcher) -> Vec<EventListener> {
    let mut handlers: Vec<(&'static str, Handler)> = vec![("hashchange", follow_link)];
    if frame::mode() != Some(Mode::Timeline) {
        handlers.extend([
            ("keydown", undo_or_redo as Handler),
            ("dragover", take_file),
            ("drop", take_file),
            ("beforeunload", warn_if_unsaved),
        ]);
    }
    let listen = |(name, handler): (&'static str, Handler)| {
        let dispatcher = dispatcher.clone();
        EventListener::new_with_options(
            &window(),
            name,
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                // A personal link hides the scenario, which keys and dropped files must not change.
                if name == "beforeunload" || super::personal::in_address().is_none() {
                    handler(event, &dispatcher);
                }
            },
        )
    };
    handlers.into_iter().map(listen).collect()
}

fn follow_link(_: &Event, dispatcher: &Dispatcher) -> Option<()> {
    dispatcher.dispatch(
        storage::open_link()?.map_or_else(Action::notify, |document| Action::open(document, None)),
    );
    Some(())
}

fn undo_or_redo(event: &Event, dispatcher: &Dispatcher) -> Option<()> {
    let key: &KeyboardEvent = event.dyn_ref()?;
    let in_dialog = event
        .target()?
        .dyn_ref::<Element>()
        .is_some_and(|target| matches!(target.closest("dialog"), Ok(Some(_))));
    if in_dialog || key.alt_key() || !(key.ctrl_key() || key.meta_key()) {
        return None;
    }
    let action = match (key.key().to_lowercase().as_str(), key.shift_key()) {
        ("z", false) => Action::Undo,
        ("z", true) | ("y", false) => Action::Redo,
        _ => return None,
    };
    event.prevent_default();
    dispatcher.dispatch(action);
    Some(())
}

fn take_file(event: &Event, dispatcher: &Dispatcher) -> Option<()> {
    let data = event
        .dyn_ref::<DragEvent>()?
        .data_transfer()
        .filter(|data| data.types().includes(&"Files".into(), 0))?;
    event.prevent_default();
    if event.type_() == "drop" {
        files::open(dispatcher, data.files()?.get(0)?);
    }
    Some(())
}

fn warn_if_unsaved(event: &Event, _: &Dispatcher) -> Option<()> {
    storage::with_library(|library| library.has_unsaved_work()).then(|| event.prevent_default())
}
