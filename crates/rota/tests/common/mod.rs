//! Small scenarios and rotas, written briefly.
#![allow(dead_code)]

use serde_json::{Value, json};
use shiftline_model::{Booking, Plan, Roster, Scenario};
use shiftline_rota::{Observer, Rota};

/// Lets the search ask this many times whether to stop, which does not depend on the machine.
pub struct Questions(pub u64);

impl Observer for Questions {
    fn should_stop(&mut self) -> bool {
        self.0 = self.0.saturating_sub(1);
        self.0 == 0
    }
}

/// Far more than a small scenario needs for its proof.
pub const PLENTY: u64 = 100_000;

pub fn solved(scenario: &Scenario) -> Rota {
    shiftline_rota::solve(scenario, &mut Questions(PLENTY))
}

#[track_caller]
pub fn roster(plan: &Plan) -> &Roster {
    plan.roster.as_ref().unwrap_or_else(|| panic!("{:?}", plan.reason))
}

#[track_caller]
pub fn read(file: &Value) -> Scenario {
    Scenario::read(file.to_string().as_bytes())
        .unwrap_or_else(|problems| panic!("{problems}\n{file}"))
}

/// A file under the project's `tests`.
pub fn test_file(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../../tests/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// `file`, with these fields added or replaced.
pub fn with(mut file: Value, fields: Value) -> Value {
    file.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    file
}

/// Days from a Monday that do not repeat, with eight-hour shifts at 06:00, 14:00 and 22:00 and no demand.
pub fn ward(days: usize, team: Value) -> Value {
    json!({
        "version": 1, "period_minutes": 60, "cyclic": false, "team": team,
        "demand": {"by_shift": {"Early": vec![0; days]}},
        "shifts": [
            {"name": "Early", "starts": ["06:00"], "minutes": 480},
            {"name": "Late", "starts": ["14:00"], "minutes": 480},
            {"name": "Night", "starts": ["22:00"], "minutes": 480},
        ],
    })
}

/// Lines in the [`ward`], such as `Ana EEL-N`, with a letter for each day.
pub fn rows(lines: &[&str]) -> Value {
    let row = |name: &str, day: usize, letter: char| {
        let (shift, hour) = [("Early", 6), ("Late", 14), ("Night", 22)]
            .into_iter()
            .find(|it| it.0.starts_with(letter))?;
        Some(
            json!({"person": name, "shift": shift, "start": (day * 24 + hour) * 60, "count": 1, "breaks": []}),
        )
    };
    let lines = lines.iter().map(|line| line.rsplit_once(' ').unwrap());
    lines
        .flat_map(|(name, days)| {
            days.char_indices().filter_map(move |(day, letter)| row(name, day, letter))
        })
        .collect()
}

pub fn bookings(lines: &[&str]) -> Vec<Booking> {
    serde_json::from_value(rows(lines)).unwrap()
}
