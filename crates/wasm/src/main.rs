//! The solver as a wasm module of its own, for the JavaScript API and for the page's rotas.
//!
//! The page's module holds all that the library exports. What needs the rota's search is exported
//! only here, so that the first view does not wait for it.

use js_sys::Function;
use wasm_bindgen::prelude::*;

type Reply = Result<JsValue, JsValue>;

#[wasm_bindgen]
pub fn solve(scenario: &str, seconds: f64, listener: &Function) -> Reply {
    shiftline_wasm::solve(scenario, seconds, listener)
}

#[wasm_bindgen]
pub fn check(scenario: &str, plan: &str) -> Reply {
    shiftline_wasm::check(scenario, plan)
}

#[wasm_bindgen(js_name = nextPeriod)]
pub fn next_period(scenario: &str, rota: &str) -> Reply {
    shiftline_wasm::next_period(scenario, rota)
}

#[wasm_bindgen]
pub fn mending(scenario: &str, rota: &str, upset: &str) -> Reply {
    shiftline_wasm::mending(scenario, rota, upset)
}

#[wasm_bindgen(js_name = headCount)]
pub fn head_count(scenario: &str, seconds: f64, listener: &Function) -> Reply {
    shiftline_wasm::head_count(scenario, seconds, listener)
}

#[wasm_bindgen]
pub fn revise(scenario: &str, seconds: f64, today: usize, listener: &Function) -> Reply {
    shiftline_wasm::revise(scenario, seconds, today, listener)
}

#[wasm_bindgen]
pub fn staffed(scenario: &str, seconds: f64, listener: &Function) -> Reply {
    shiftline_wasm::staffed(scenario, seconds, listener)
}

fn main() {}
