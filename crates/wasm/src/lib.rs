//! The solver's edge to JavaScript. `js/worker.js` calls these by name; programs use `js/shiftline.js`.
//!
//! Scenarios and plans come in as JSON text, so that bad input gets the very messages that the command
//! line gives. A `listener` hears of each better answer.
//!
//! This crate is internal and has no entry points for Rust programs.
#![doc(hidden)]

mod edge;

use js_sys::Function;
use shiftline_advice as advice;
use shiftline_model::{Assignment, Plan, Scenario, read_assignments, recount};
use wasm_bindgen::prelude::*;

use edge::{Reply, after, refusal, report, to_js};

/// The best plan found in `seconds`, with its service.
#[wasm_bindgen]
pub fn solve(scenario: &str, seconds: f64, listener: &Function) -> Reply {
    to_js(&after(seconds).solve(&read(scenario)?, &mut |answer| report(listener, answer)))
}

/// The best plan alone, for a page that draws it before asking for its service.
#[wasm_bindgen]
pub fn search(scenario: &str, seconds: f64, listener: &Function) -> Reply {
    to_js(&after(seconds).search(&read(scenario)?, &mut |plan| report(listener, plan)))
}

/// The service that the plan's assignments give over the changing day.
#[wasm_bindgen]
pub fn evaluate(scenario: &str, plan: &str, seconds: f64) -> Reply {
    let scenario = read(scenario)?;
    to_js(&after(seconds).evaluate(&scenario, &recount(&scenario, &assignments(plan)?).on_duty))
}

/// The rules that the plan's assignments break.
#[wasm_bindgen]
pub fn check(scenario: &str, plan: &str) -> Reply {
    to_js(&shiftline_answers::check(&read(scenario)?, &assignments(plan)?))
}

/// People needed in each period.
#[wasm_bindgen(js_name = requiredStaff)]
pub fn required_staff(scenario: &str) -> Reply {
    to_js(&read(scenario)?.required())
}

/// Why the plan needs as many people as it does.
#[wasm_bindgen]
pub fn explain(scenario: &str, plan: &str) -> Reply {
    let (scenario, plan) = read_both(scenario, plan)?;
    to_js(&advice::explain(&scenario, &plan))
}

/// Why the scenario has no plan.
#[wasm_bindgen(js_name = whyNot)]
pub fn why_not(scenario: &str, seconds: f64) -> Reply {
    to_js(&advice::why_not(&read(scenario)?, &mut after(seconds).slices()))
}

/// Nearby scenarios that beat the plan.
#[wasm_bindgen]
pub fn savings(scenario: &str, plan: &str, seconds: f64, listener: &Function) -> Reply {
    let (scenario, plan) = read_both(scenario, plan)?;
    to_js(&advice::savings(&scenario, &plan, &mut after(seconds).slices(), &mut |found| {
        report(listener, &found)
    }))
}

/// The least shortage for each head count.
#[wasm_bindgen(js_name = staffAgainstShortage)]
pub fn staff_against_shortage(scenario: &str, seconds: f64, listener: &Function) -> Reply {
    to_js(&advice::staff_against_shortage(
        &read(scenario)?,
        &mut after(seconds).slices(),
        &mut |points| report(listener, &points),
    ))
}

/// The least cost for each number of crews.
#[wasm_bindgen(js_name = crewsAgainstCost)]
pub fn crews_against_cost(scenario: &str, seconds: f64, listener: &Function) -> Reply {
    to_js(&advice::crews_against_cost(
        &read(scenario)?,
        &mut after(seconds).slices(),
        &mut |points| report(listener, &points),
    ))
}

fn read(scenario: &str) -> Result<Scenario, JsValue> {
    Scenario::read(scenario.as_bytes()).map_err(refusal)
}

fn assignments(plan: &str) -> Result<Vec<Assignment>, JsValue> {
    read_assignments(plan.as_bytes()).map_err(refusal)
}

fn read_both(scenario: &str, plan: &str) -> Result<(Scenario, Plan), JsValue> {
    let scenario = read(scenario)?;
    let plan = Plan::read(&scenario, plan.as_bytes()).map_err(refusal)?;
    Ok((scenario, plan))
}
