//! Work in a worker, which dies with the thing that wanted it.

use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use js_sys::{Function, Uint8Array};
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use super::host;

#[derive(Clone, PartialEq)]
pub enum Value {
    Text(Rc<str>),
    /// Given to the worker as the object that it spells.
    Json(String),
    Number(f64),
    /// Given to the call as bytes.
    File(web_sys::Blob),
}

/// One function of a wasm module, and what to give it.
#[derive(Clone, PartialEq)]
pub struct Call {
    pub module: &'static str,
    pub name: &'static str,
    pub values: Vec<Value>,
}

pub enum Reply {
    Progress(String),
    Result(String),
    File(Vec<u8>),
    Failed(Failure),
}

/// Why a call gave no result. The runtime's own words mean nothing to a user, and go to the console.
#[derive(Clone, Debug, PartialEq)]
pub enum Failure {
    /// The input was wrong, as the message says.
    Refused(String),
    /// The worker's script or wasm could not be loaded.
    Unavailable,
    /// A panic, or no more memory.
    Crashed,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Refused(message) => message,
            Self::Unavailable => {
                "A part of Shiftline could not be loaded from its server. Check that you are connected and \
                 signed in, and try again. If Shiftline has been updated there, reload the page."
            }
            Self::Crashed => "Shiftline hit an error of its own, and could not finish this.",
        })
    }
}

/// Dropping it kills the worker.
pub struct Running {
    kill: Function,
    _on_reply: Closure<dyn Fn(String, JsValue)>,
}

impl Call {
    pub fn solver(name: &'static str, values: Vec<Value>) -> Self {
        Self { module: "solver", name, values }
    }

    pub fn start(&self, on_reply: impl Fn(Reply) + 'static) -> Running {
        let on_reply =
            Closure::<dyn Fn(String, JsValue)>::new(move |kind: String, value: JsValue| {
                on_reply(match (kind.as_str(), value.as_string()) {
                    (_, None) => Reply::File(Uint8Array::new(&value).to_vec()),
                    ("progress", Some(json)) => Reply::Progress(json),
                    ("result", Some(json)) => Reply::Result(json),
                    ("refusal", Some(message)) => Reply::Failed(Failure::Refused(message)),
                    ("unavailable", _) => Reply::Failed(Failure::Unavailable),
                    _ => Reply::Failed(Failure::Crashed),
                });
            });
        let values = self.values.iter().map(|value| match value {
            Value::Text(text) => JsValue::from_str(text),
            Value::Json(json) => js_sys::JSON::parse(json).unwrap_or_default(),
            Value::Number(number) => JsValue::from_f64(*number),
            Value::File(file) => file.into(),
        });
        let kill = host::call(self.module, self.name, &values.collect(), on_reply.as_ref());
        Running { kill, _on_reply: on_reply }
    }
}

impl Running {
    /// Kills the worker, but first hears its latest progress.
    pub fn stop(self) {
        let _ = self.kill.call1(&JsValue::NULL, &JsValue::TRUE);
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.kill.call1(&JsValue::NULL, &JsValue::FALSE);
    }
}

pub fn parse<T: DeserializeOwned>(json: &str) -> Option<T> {
    serde_json::from_str(json).ok()
}

/// What has been heard of a call.
#[derive(Clone, PartialEq)]
pub struct Job<T> {
    /// The result, or the latest progress while it runs and after it has failed.
    pub value: Option<T>,
    pub is_running: bool,
    pub failure: Option<Failure>,
}

impl<T> Job<T> {
    fn waiting(is_running: bool) -> Self {
        Self { value: None, is_running, failure: None }
    }
}

#[hook]
pub fn use_json_job(call: Option<Call>, delay_ms: u32) -> Job<Rc<str>> {
    let heard = use_state(|| None::<(Call, Job<Rc<str>>)>);
    let running = use_mut_ref(|| None);
    let setter = heard.setter();
    use_effect_with(call.clone(), move |call| {
        let slot = running.clone();
        let timer = call.clone().map(|call| {
            Timeout::new(delay_ms, move || {
                let (asked, latest) = (call.clone(), RefCell::new(None));
                *slot.borrow_mut() = Some(call.start(move |reply| {
                    let mut job = Job::waiting(matches!(reply, Reply::Progress(_)));
                    match reply {
                        Reply::Progress(json) | Reply::Result(json) => {
                            *latest.borrow_mut() = Some(json.into())
                        }
                        Reply::Failed(failure) => job.failure = Some(failure),
                        Reply::File(_) => {}
                    }
                    job.value.clone_from(&latest.borrow());
                    setter.set(Some((asked.clone(), job)));
                }));
            })
        });
        move || drop((timer, running.take()))
    });
    let current = heard.as_ref().filter(|(asked, _)| Some(asked) == call.as_ref());
    current.map_or_else(|| Job::waiting(call.is_some()), |(_, job)| job.clone())
}

/// Runs the call once it has stood for `delay_ms`. Never gives the answer to an earlier call.
#[hook]
pub fn use_job<T>(call: Option<Call>, delay_ms: u32) -> Job<Rc<T>>
where
    T: DeserializeOwned + 'static,
{
    let Job { value, is_running, failure } = use_json_job(call, delay_ms);
    let value = use_memo(value, |json| json.as_deref().and_then(parse).map(Rc::new));
    Job { value: Option::clone(&value), is_running, failure }
}
