//! The edge of import and export to JavaScript, loaded in a worker on first use.
//!
//! Bad input is thrown as `{message}`, a plain object, which tells it from a crash.

use std::fmt::Display;

use serde::Serialize;
use serde_wasm_bindgen::{Serializer, from_value};
use shiftline_model::{Plan, Scenario};
use shiftline_sheets::{
    ExportOptions, Options, export_bookings, import, kept_rota, personal_calendar,
};
use wasm_bindgen::prelude::*;

/// How a demand file reads, as a `Preview`. `options` maps the names of settings to text.
/// `on_progress` hears the share done, from 0 to 1.
#[wasm_bindgen(js_name = importDemand)]
pub fn import_demand(
    bytes: &[u8],
    options: JsValue,
    on_progress: Option<js_sys::Function>,
) -> Result<JsValue, JsValue> {
    let options: Option<Options> = from_value(options).map_err(refusal)?;
    let mut report = |share: f64| {
        // A listener that throws must not end the import.
        let _ = on_progress.as_ref().map(|listener| listener.call1(&JsValue::NULL, &share.into()));
    };
    let preview = import(bytes, &options.unwrap_or_default(), &mut report);
    Ok(preview.serialize(&Serializer::json_compatible())?)
}

/// Internal. How a file reads as a team, as a `TeamPreview`.
#[wasm_bindgen(js_name = importTeam)]
pub fn import_team(bytes: &[u8], choices: JsValue) -> Result<JsValue, JsValue> {
    let preview = shiftline_sheets::import_team(bytes, &from_value(choices).map_err(refusal)?);
    Ok(preview.serialize(&Serializer::json_compatible())?)
}

/// The bytes of a workbook, CSV table or calendar. The scenario and the plan are JSON text.
#[wasm_bindgen(js_name = exportPlan)]
pub fn export_plan(scenario: &str, plan: &str, options: JsValue) -> Result<Vec<u8>, JsValue> {
    let scenario = Scenario::read(scenario.as_bytes()).map_err(refusal)?;
    let Plan { required, roster, .. } = Plan::read(&scenario, plan.as_bytes()).map_err(refusal)?;
    // Under carry_queue the plan has requirements of its own.
    let scenario = scenario.with_required(required).unwrap_or(scenario);
    let bookings = roster.map(|roster| roster.bookings).unwrap_or_default();
    let options: ExportOptions = from_value(options).map_err(refusal)?;
    export_bookings(&scenario, &bookings, &options).map_err(|problem| refusal(problem.message))
}

/// The same for the scenario's own `rota`, which unlike a plan file may break rules.
#[wasm_bindgen(js_name = exportRota)]
pub fn export_rota(scenario: &str, options: JsValue) -> Result<Vec<u8>, JsValue> {
    let scenario = Scenario::read(scenario.as_bytes()).map_err(refusal)?;
    let (bookings, required) =
        kept_rota(&scenario).ok_or_else(|| refusal("There is no rota yet."))?;
    let scenario = required.and_then(|it| scenario.with_required(it)).unwrap_or(scenario);
    let options: ExportOptions = from_value(options).map_err(refusal)?;
    export_bookings(&scenario, &bookings, &options).map_err(|problem| refusal(problem.message))
}

/// The bytes of one person's calendar, from a `PersonalRota`.
#[wasm_bindgen(js_name = exportPersonalCalendar)]
pub fn export_personal_calendar(rota: JsValue) -> Result<Vec<u8>, JsValue> {
    let rota = from_value(rota).map_err(refusal)?;
    personal_calendar(&rota).map_err(|problem| refusal(problem.message))
}

fn refusal(cause: impl Display) -> JsValue {
    let refusal = js_sys::Object::new();
    let _ = js_sys::Reflect::set(&refusal, &"message".into(), &cause.to_string().into());
    refusal.into()
}
