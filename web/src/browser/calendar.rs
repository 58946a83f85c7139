//! What a calendar export needs from the browser: its time zone, and the id that each saved scenario
//! was last exported with. A scenario keeps that id through any edit, and no other is offered it.

use std::collections::BTreeMap;

use gloo::utils::window;
use js_sys::{Array, Intl, Object, Reflect};
use shiftline_model::{Date, Scenario};
use shiftline_sheets_types::ExportOptions;

use super::storage::with_library;
use crate::document::compact_json;

/// In local storage.
const IDS: &str = "shiftline:calendar-ids";

/// Calendar ids, by the key of the scenario's entry.
type Ids = BTreeMap<String, String>;

/// Such as `Europe/Berlin`, or empty if the browser does not know.
pub fn time_zone() -> String {
    let settings = Intl::DateTimeFormat::new(&Array::new(), &Object::new()).resolved_options();
    let zone = Reflect::get(&settings, &"timeZone".into()).ok().and_then(|zone| zone.as_string());
    zone.filter(|zone| zone != "Etc/Unknown").unwrap_or_default()
}

/// The date in the browser's time zone, that many milliseconds after 1970 began.
pub fn date_at(milliseconds: f64) -> Option<Date> {
    let moment = js_sys::Date::new(&milliseconds.into());
    Date::new(moment.get_full_year(), moment.get_month() + 1, moment.get_date())
}

/// The id to offer for the open scenario.
pub fn id(scenario: &Scenario) -> String {
    choose(&stored_ids(), open_key().as_deref(), &ExportOptions::default_calendar_id(scenario))
}

pub fn remember_id(id: &str) {
    if id.trim().is_empty() {
        return;
    }
    let (Some(storage), Some(key)) = (local_storage(), open_key()) else { return };
    let mut ids = stored_ids();
    ids.insert(key, id.to_owned());
    // Where storage is full, the id is worked out afresh next time.
    let _ = storage.set_item(IDS, &compact_json(&ids));
}

fn open_key() -> Option<String> {
    with_library(|library| library.open_key().map(str::to_owned))
}

fn local_storage() -> Option<web_sys::Storage> {
    window().local_storage().ok().flatten()
}

/// Without those of deleted scenarios.
fn stored_ids() -> Ids {
    let read = |key: &str| local_storage()?.get_item(key).ok()?;
    let mut ids: Ids =
        read(IDS).and_then(|json| serde_json::from_str(&json).ok()).unwrap_or_default();
    ids.retain(|key, _| read(key).is_some());
    ids
}

/// The scenario's own id, or else the default, numbered if another scenario has it.
fn choose(ids: &Ids, key: Option<&str>, default: &str) -> String {
    if let Some(own) = key.and_then(|key| ids.get(key)) {
        return own.clone();
    }
    let (mut id, mut number) = (default.to_owned(), 1);
    while ids.values().any(|taken| *taken == id) {
        number += 1;
        id = format!("{default}-{number}");
    }
    id
}

#[test]
fn a_scenario_keeps_its_id_and_is_not_offered_that_of_another() {
    let stored = include_str!("../../../tests/stored/calendar-ids-1.json");
    let ids: Ids = serde_json::from_str(stored).unwrap();
    assert_eq!(choose(&ids, Some("shiftline:scenario:b"), "ffffffff"), "0123abcd-2");
    assert_eq!(choose(&ids, Some("shiftline:scenario:c"), "0123abcd"), "0123abcd-3");
    assert_eq!(choose(&ids, None, "ffffffff"), "ffffffff");
}
