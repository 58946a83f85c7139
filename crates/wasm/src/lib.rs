//! The solver's edge to JavaScript. `js/worker.js` calls these by name; programs use `js/shiftline.js`.
//!
//! Scenarios and plans come in as JSON text, so that bad input gets the very messages that the command
//! line gives. A `listener` hears of each better answer. The functions that are not exported here are
//! exported by `main.rs`.
//!
//! This crate is internal and has no entry points for Rust programs.
#![doc(hidden)]

mod edge;

use js_sys::Function;
use shiftline_advice as advice;
use shiftline_model::file::Upset;
use shiftline_model::{Booking, Plan, Scenario, read_bookings, recount_bookings};
use shiftline_rota::HeadCount;
use shiftline_rota::kept::Staffed;
use wasm_bindgen::prelude::*;

use edge::{Reply, after, refusal, report, to_js};

/// The share of the time in which `savings` finds a plan to set beside the others, given a rota.
const PLAN_SHARE: f64 = 0.3;

/// The best plan or rota found in `seconds`, with its service.
pub fn solve(scenario: &str, seconds: f64, listener: &Function) -> Reply {
    to_js(&after(seconds).solve(&read(scenario)?, &mut |answer| report(listener, answer)))
}

/// The best plan alone, without its service.
pub fn search(scenario: &str, seconds: f64, listener: &Function) -> Reply {
    search_after(scenario, seconds, "", listener)
}

/// The same, for a page that draws it before asking for its service. If `earlier` is the plan from
/// before an edit, the listener first hears of plans near that one.
#[wasm_bindgen(js_name = search)]
pub fn search_after(scenario: &str, seconds: f64, earlier: &str, listener: &Function) -> Reply {
    let (scenario, deadline) = (read(scenario)?, after(seconds));
    let on_plan = &mut |plan: &Plan| report(listener, plan);
    to_js(&match serde_json::from_str(earlier) {
        Ok(earlier) => deadline.search_after(&scenario, &earlier, on_plan),
        Err(_) => deadline.search(&scenario, on_plan),
    })
}

/// The service that the plan's assignments give over the changing day.
#[wasm_bindgen]
pub fn evaluate(scenario: &str, plan: &str, seconds: f64) -> Reply {
    let (scenario, bookings) = (read(scenario)?, bookings(plan)?);
    let on_duty = match scenario.team() {
        Some(_) => shiftline_rota::on_duty(&scenario, &bookings),
        None => recount_bookings(&scenario, &bookings).on_duty,
    };
    to_js(&after(seconds).evaluate(&scenario, &on_duty))
}

/// The rules that the plan's assignments break.
pub fn check(scenario: &str, plan: &str) -> Reply {
    to_js(&shiftline_answers::check_bookings(&read(scenario)?, &bookings(plan)?))
}

/// The scenario for the period after the rota.
pub fn next_period(scenario: &str, rota: &str) -> Reply {
    to_js(shiftline_rota::next_period(&read(scenario)?, &bookings(rota)?).map_err(refusal)?.file())
}

/// The scenario whose solve mends the rota.
pub fn mending(scenario: &str, rota: &str, upset: &str) -> Reply {
    let (scenario, rota) = (read(scenario)?, bookings(rota)?);
    let upset = Upset::read(upset.as_bytes()).map_err(refusal)?;
    to_js(shiftline_rota::mending(&scenario, &rota, &upset).map_err(refusal)?.file())
}

/// The page's next rota: the one kept in the scenario, mended or solved again.
pub fn revise(scenario: &str, seconds: f64, today: usize, listener: &Function) -> Reply {
    to_js(&after(seconds).revise(&read(scenario)?, today, &mut |rota| report(listener, rota)))
}

/// The scenario with as few people as can work it, and their rota kept in it.
pub fn staffed(scenario: &str, seconds: f64, listener: &Function) -> Reply {
    let mut on_progress = |count: &HeadCount| report(listener, &Staffed::from(count));
    let count = after(seconds).head_count(&read(scenario)?, &mut on_progress);
    to_js(&Staffed::from(&count.map_err(refusal)?))
}

/// How many people to employ, with their lines.
pub fn head_count(scenario: &str, seconds: f64, listener: &Function) -> Reply {
    let count = after(seconds).head_count(&read(scenario)?, &mut |count| report(listener, count));
    to_js(&count.map_err(refusal)?)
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
    let ((scenario, mut plan), deadline) = (read_both(scenario, plan)?, after(seconds));
    if scenario.team().is_some() {
        // Any plan would seem to save beside a rota, which has more rules to keep.
        plan = deadline.share(PLAN_SHARE).search(&scenario, &mut |_| {}).plan;
    }
    to_js(&advice::savings(&scenario, &plan, &mut deadline.slices(), &mut |found| {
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

fn bookings(plan: &str) -> Result<Vec<Booking>, JsValue> {
    read_bookings(plan.as_bytes()).map_err(refusal)
}

fn read_both(scenario: &str, plan: &str) -> Result<(Scenario, Plan), JsValue> {
    let scenario = read(scenario)?;
    let plan = Plan::read(&scenario, plan.as_bytes()).map_err(refusal)?;
    Ok((scenario, plan))
}
