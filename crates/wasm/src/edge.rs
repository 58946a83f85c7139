//! Values, errors and the clock on their way across.

use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use shiftline_answers::Deadline;
use shiftline_model::Problems;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

pub(crate) type Reply = Result<JsValue, JsValue>;

pub(crate) fn to_js(value: &impl Serialize) -> Reply {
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

pub(crate) fn after(seconds: f64) -> Deadline<'static> {
    Deadline::after(seconds, &|| now() / 1000.0)
}
