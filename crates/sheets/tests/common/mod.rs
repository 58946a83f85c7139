#![allow(dead_code, reason = "each test file uses its own part")]

use std::collections::BTreeMap;
use std::path::PathBuf;

use shiftline_sheets::{Demand, Options, Preview, import};

pub fn sample(name: &str) -> Vec<u8> {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../tests/imports");
    std::fs::read(folder.join(name)).unwrap()
}

/// Options from `name=value` pairs between semicolons.
pub fn options(text: &str) -> Options {
    let pairs = text.split(';').filter_map(|pair| pair.split_once('='));
    let pairs: BTreeMap<String, String> =
        pairs.map(|(name, value)| (name.trim().into(), value.into())).collect();
    pairs.try_into().unwrap()
}

pub fn preview(bytes: &[u8], options: &Options) -> Preview {
    import(bytes, options, &mut |_| {})
}

pub fn demand(bytes: &[u8], chosen: &str) -> Demand {
    let preview = preview(bytes, &options(chosen));
    preview.demand.unwrap_or_else(|| panic!("{:?} {:?}", preview.question, preview.error))
}

pub fn error(bytes: &[u8]) -> String {
    preview(bytes, &Options::default()).error.expect("an error").to_string()
}

/// `30 Monday 08:00 arrivals 40 0x3 / 180x4`: period, weekday, start, kind, values and handle times.
pub fn summary(demand: &Demand) -> String {
    let runs = |values: &[f64]| {
        let run = |run: &[f64]| match run.len() {
            ..3 => run.iter().map(|value| format!(" {value}")).collect(),
            length => format!(" {}x{length}", run[0]),
        };
        values.chunk_by(|a, b| a == b).map(run).collect::<String>()
    };
    let weekday = demand.first_weekday.as_ref().map_or(String::new(), |day| format!(" {day}"));
    let handles =
        demand.handle_seconds.as_ref().map_or(String::new(), |list| format!(" /{}", runs(list)));
    format!(
        "{}{weekday} {} {}{}{handles}",
        demand.period_minutes,
        demand.starts_at,
        demand.kind.word(),
        runs(&demand.values)
    )
}
