//! The solver's edge to JavaScript. `js/worker.js` calls these by name; programs use `js/shiftline.js`.
//!
//! Scenarios come in as JSON text, so that bad input gets the very messages that the command line gives.

mod edge;

use shiftline_model::{Scenario, read_assignments, recount};
use wasm_bindgen::prelude::*;

use edge::{Timer, refusal, to_js};

/// The best plan found in `seconds`. `on_progress` hears of each better one.
#[wasm_bindgen]
pub fn solve(
    scenario: &str,
    seconds: f64,
    on_progress: &js_sys::Function,
) -> Result<JsValue, JsValue> {
    let mut timer = Timer::start(seconds, Some(on_progress));
    to_js(&shiftline_planner::solve(&read(scenario)?, &mut timer))
}

/// The rules that the plan's assignments break.
#[wasm_bindgen]
pub fn check(scenario: &str, plan: &str) -> Result<JsValue, JsValue> {
    let scenario = read(scenario)?;
    let assignments = read_assignments(plan.as_bytes()).map_err(refusal)?;
    to_js(&recount(&scenario, &assignments).verdict())
}

/// People needed in each period.
#[wasm_bindgen(js_name = requiredStaff)]
pub fn required_staff(scenario: &str) -> Result<JsValue, JsValue> {
    to_js(&read(scenario)?.required())
}

fn read(scenario: &str) -> Result<Scenario, JsValue> {
    Scenario::read(scenario.as_bytes()).map_err(refusal)
}
