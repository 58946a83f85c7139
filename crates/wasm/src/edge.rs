//! Values, errors and the clock on their way across.

use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use shiftline_model::{Plan, Problems};
use shiftline_planner::Observer;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

pub(crate) fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&Serializer::json_compatible())?)
}

/// Bad input is thrown as a plain object, which tells it from a crash.
pub(crate) fn refusal(problems: Problems) -> JsValue {
    #[derive(Serialize)]
    struct Refusal {
        message: String,
        problems: Problems,
    }
    to_js(&Refusal { message: problems.to_string(), problems }).unwrap_or_else(|error| error)
}

pub(crate) fn report(listener: &js_sys::Function, value: &impl Serialize) {
    // A listener that throws must not end the search.
    let _ = to_js(value).and_then(|value| listener.call1(&JsValue::NULL, &value));
}

pub(crate) struct Timer<'a> {
    deadline: f64,
    on_progress: Option<&'a js_sys::Function>,
}

impl<'a> Timer<'a> {
    pub(crate) fn start(seconds: f64, on_progress: Option<&'a js_sys::Function>) -> Self {
        Self { deadline: now() + seconds * 1000.0, on_progress }
    }
}

impl Observer for Timer<'_> {
    fn should_stop(&mut self) -> bool {
        now() >= self.deadline
    }

    fn on_plan(&mut self, plan: &Plan) {
        if let Some(listener) = self.on_progress {
            report(listener, plan);
        }
    }
}
