//! The conversation with the page that frames this one; see `docs/embedding.md`.

use std::cell::RefCell;

use gloo::events::EventListener;
use gloo::utils::{body, window};
use js_sys::{ArrayBuffer, JSON, Object, Reflect, Uint8Array};
use serde::Serialize;
use shiftline_model::Plan;
use shiftline_model::file::ScenarioFile;
use shiftline_service::ServiceReport;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::MessageEvent;

use super::frame::{mode, parent};
use super::size::SizeWatch;
use super::storage;
use crate::document::{Document, compact_json};
use crate::state::{Action, Dispatcher};

const PROTOCOL: u32 = 1;

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Message<'a> {
    Ready,
    Height {
        height: f64,
    },
    Plan {
        plan: PublishedPlan<'a>,
        scenario: &'a ScenarioFile,
        #[serde(rename = "final")]
        is_final: bool,
    },
    Error {
        message: &'a str,
    },
}

/// A plan in the form that the JavaScript API gives.
#[derive(Serialize)]
pub struct PublishedPlan<'a> {
    #[serde(flatten)]
    pub plan: &'a Plan,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub service: Option<&'a ServiceReport>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failure: Option<&'a str>,
}

impl Message<'_> {
    fn to_js(&self) -> JsValue {
        #[derive(Serialize)]
        struct Envelope<'a> {
            shiftline: u32,
            #[serde(flatten)]
            message: &'a Message<'a>,
        }
        JSON::parse(&compact_json(&Envelope { shiftline: PROTOCOL, message: self }))
            .expect("serde_json writes JSON")
    }
}

#[derive(Default)]
struct Conversation {
    /// Whoever spoke first. Nobody else is listened to or told anything.
    origin: Option<String>,
    /// The latest plan or error, for a parent that says hello after it.
    latest: Option<JsValue>,
}

thread_local! {
    static CONVERSATION: RefCell<Conversation> = RefCell::default();
}

fn post(message: &JsValue, origin: &str) {
    // An opaque origin, such as a file's, has no name to address; and a frame's parent never changes.
    let target = if origin == "null" || origin == "file://" { "*" } else { origin };
    let _ = parent().map(|parent| parent.post_message(message, target));
}

fn send(message: &JsValue) {
    if let Some(origin) = CONVERSATION.with_borrow(|conversation| conversation.origin.clone()) {
        post(message, &origin);
    }
}

/// Sends a plan or an error, if the page is embedded.
pub fn publish(message: &Message) {
    if mode().is_some() {
        let message = message.to_js();
        send(&message);
        CONVERSATION.with_borrow_mut(|conversation| conversation.latest = Some(message));
    }
}

fn send_height() {
    send(&Message::Height { height: body().get_bounding_client_rect().height().ceil() }.to_js());
}

/// Listens until the result is dropped.
pub fn listen(dispatcher: Dispatcher) -> Option<(EventListener, SizeWatch)> {
    mode().and(parent())?;
    let listener = EventListener::new(&window(), "message", move |event| {
        hear(event.unchecked_ref(), &dispatcher);
    });
    post(&Message::Ready.to_js(), "*");
    Some((listener, SizeWatch::new(&body(), send_height)))
}

fn hear(event: &MessageEvent, dispatcher: &Dispatcher) -> Option<()> {
    let field = |name: &str| Reflect::get(&event.data(), &name.into()).ok();
    let kind = field("type")?.as_string()?;
    if !Object::is(&event.source()?.into(), &parent()?.into())
        || field("shiftline")? != PROTOCOL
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
            publish(&Message::Error { message: &message });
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
