//! A small shop for tests to change.
#![allow(dead_code)]

use serde_json::{Value, json};
use shiftline_model::Scenario;

/// Two people from 08:00 to 18:00 and a shift of eight hours, with these fields of the file and of the shift.
pub fn shop_file(fields: Value, shift_fields: Value) -> Value {
    let mut file = json!({
        "version": 1, "period_minutes": 60, "starts_at": "08:00",
        "demand": {"required": vec![2; 10]},
        "shifts": [{"name": "Day", "starts": ["08:00", "10:00"], "minutes": 480}],
    });
    file.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    file["shifts"][0].as_object_mut().unwrap().extend(shift_fields.as_object().unwrap().clone());
    file
}

#[track_caller]
pub fn shop(fields: Value, shift_fields: Value) -> Scenario {
    Scenario::read(shop_file(fields, shift_fields).to_string().as_bytes()).unwrap()
}
