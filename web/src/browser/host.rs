//! What `js/page/main.js` provides.

use js_sys::{Array, Function};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = shiftlineHost)]
extern "C" {
    pub fn call(module: &str, name: &str, values: &Array, on_reply: &JsValue) -> Function;

    pub fn copy(text: &str, on_done: &JsValue);

    #[wasm_bindgen(js_name = isSingleFile)]
    pub fn is_single_file() -> bool;

    #[wasm_bindgen(js_name = svgToPng)]
    pub fn svg_to_png(file: &str, on_done: &JsValue);

    #[wasm_bindgen(js_name = usesTwelveHours)]
    pub fn uses_twelve_hours() -> bool;

    #[wasm_bindgen(js_name = prepareOffline)]
    pub fn prepare_offline(on_readiness: &JsValue, on_update: &JsValue);

    #[wasm_bindgen(js_name = checkPersistence)]
    pub fn check_persistence(should_ask: bool, on_answer: &JsValue);
}

#[wasm_bindgen(js_namespace = console)]
extern "C" {
    #[wasm_bindgen(js_name = error)]
    pub fn log_error(text: &str);
}
