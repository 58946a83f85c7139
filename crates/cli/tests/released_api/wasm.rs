//! `shiftline-wasm`.

use js_sys::Function;
use js_sys::wasm_bindgen::JsValue;
use shiftline_wasm::*;

type Reply = Result<JsValue, JsValue>;

items! {
    solve: fn(&str, f64, &Function) -> Reply;
    search: fn(&str, f64, &Function) -> Reply;
    evaluate: fn(&str, &str, f64) -> Reply;
    check: fn(&str, &str) -> Reply;
    required_staff: fn(&str) -> Reply;
    explain: fn(&str, &str) -> Reply;
    why_not: fn(&str, f64) -> Reply;
    savings: fn(&str, &str, f64, &Function) -> Reply;
    staff_against_shortage: fn(&str, f64, &Function) -> Reply;
    crews_against_cost: fn(&str, f64, &Function) -> Reply;
}
