//! The conversation with the page that frames this one; see `docs/embedding.md`.

use std::cell::RefCell;

use gloo::events::EventListener;
use gloo::utils::{body, window};
use js_sys::{ArrayBuffer, JSON, Object, Reflect, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, UrlSearchParams, Window};

use super::size::SizeWatch;
use super::storage;
use crate::document::{Document, compact_json};
use crate::state::{Action, Dispatcher};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Editor,
    Timeline,
}

#[derive(Default)]
struct Conversation {
    /// Whoever spoke first. Nobody else is listened to or told anything.
    origin: Option<String>,
    /// The latest plan or error, for a parent that says hello after it.
    latest: Option<String>,
}

thread_local! {
    static CONVERSATION: RefCell<Conversation> = RefCell::default();
}

pub fn mode() -> Option<Mode> {
    let query = UrlSearchParams::new_with_str(&window().location().search().ok()?).ok()?;
    Some(if query.get("embed")? == "timeline" { Mode::Timeline } else { Mode::Editor })
}

fn parent() -> Option<Window> {
    window().parent().ok()?.filter(|parent| !Object::is(parent, &window()))
}

pub fn is_framed() -> bool {
    parent().is_some()
}

/// `fields` is JSON without the braces.
fn post(fields: &str, origin: &str) {
    // An opaque origin, such as a file's, has no name to address; and a frame's parent never changes.
    let target = if origin == "null" || origin == "file://" { "*" } else { origin };
    if let (Some(parent), Ok(message)) =
        (parent(), JSON::parse(&format!("{{\"shiftline\":1,{fields}}}")))
    {
        let _ = parent.post_message(&message, target);
    }
}

fn send(fields: &str) {
    if let Some(origin) = CONVERSATION.with_borrow(|conversation| conversation.origin.clone()) {
        post(fields, &origin);
    }
}

fn publish(fields: String) {
    send(&fields);
    CONVERSATION.with_borrow_mut(|conversation| conversation.latest = Some(fields));
}

pub fn publish_plan(plan_json: &str, scenario_json: &str, is_final: bool) {
    publish(format!(
        r#""type":"plan","plan":{plan_json},"scenario":{scenario_json},"final":{is_final}"#
    ));
}

pub fn publish_error(message: &str) {
    publish(format!(r#""type":"error","message":{}"#, compact_json(&message)));
}

fn send_height() {
    send(&format!(
        r#""type":"height","height":{}"#,
        body().get_bounding_client_rect().height().ceil()
    ));
}

/// Listens until the result is dropped.
pub fn listen(dispatcher: Dispatcher) -> Option<(EventListener, SizeWatch)> {
    mode().and(parent())?;
    let listener = EventListener::new(&window(), "message", move |event| {
        hear(event.unchecked_ref(), &dispatcher);
    });
    post(r#""type":"ready""#, "*");
    Some((listener, SizeWatch::new(&body(), send_height)))
}

fn hear(event: &MessageEvent, dispatcher: &Dispatcher) -> Option<()> {
    let field = |name: &str| Reflect::get(&event.data(), &name.into()).ok();
    let kind = field("type")?.as_string()?;
    if !Object::is(&event.source()?.into(), &parent()?.into())
        || field("shiftline")? != 1
        || !["hello", "load"].contains(&kind.as_str())
    {
        return None;
    }
    let (origin, latest) = CONVERSATION.with_borrow_mut(|conversation| {
        (conversation.origin.get_or_insert(event.origin()).clone(), conversation.latest.clone())
    });
    if origin != event.origin() {
        return None;
    }
    send_height();
    if kind == "hello" {
        send(&latest?);
        return Some(());
    }
    match Document::read(&scenario_bytes(&field("scenario")?)) {
        Ok((document, warning)) => {
            dispatcher.dispatch(Action::open(storage::open_unsaved(document), warning))
        }
        Err(message) => {
            publish_error(&message);
            dispatcher
                .dispatch(Action::open(storage::open_unsaved(Document::empty()), Some(message)));
        }
    }
    Some(())
}

fn scenario_bytes(scenario: &JsValue) -> Vec<u8> {
    if scenario.is_instance_of::<ArrayBuffer>() {
        return Uint8Array::new(scenario).to_vec();
    }
    let text = scenario.as_string().or_else(|| JSON::stringify(scenario).ok()?.as_string());
    text.unwrap_or_default().into_bytes()
}
