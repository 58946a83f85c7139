//! Times the evaluation and the repair: `cargo run --release --example service_speed`.

use std::time::Instant;

use serde_json::{Value, json};
use shiftline_model::Scenario;
use shiftline_planner::Observer;
use shiftline_service::{evaluate, solve};

struct TenSeconds(Instant);

impl Observer for TenSeconds {
    fn should_stop(&mut self) -> bool {
        self.0.elapsed().as_secs() >= 10
    }
}

/// 96 quarter-hours whose load swings between a fifth of the peak and the peak.
fn day(peak_erlangs: f64, handle: f64, patience: Option<f64>) -> Value {
    let load = |period: u32| 0.6 - 0.4 * (f64::from(period) * std::f64::consts::TAU / 96.0).cos();
    let arrivals: Vec<f64> = (0..96).map(|at| load(at) * peak_erlangs * 900.0 / handle).collect();
    json!({
        "version": 1, "period_minutes": 15,
        "demand": {
            "arrivals": arrivals, "handle_seconds": handle, "patience_seconds": patience,
            "target": {"service_level": 0.8, "within_seconds": 20},
        },
        "shifts": [{"name": "Day", "starts": ["00:00"], "minutes": 1440}],
    })
}

fn scenario(file: &Value) -> Scenario {
    Scenario::read(file.to_string().as_bytes()).expect("the example is valid")
}

fn main() {
    for peak in [45.0, 490.0, 1980.0] {
        for (handle, patience) in [(180.0, None), (180.0, Some(300.0)), (30.0, None)] {
            let scenario = scenario(&day(peak, handle, patience));
            let on_duty: Vec<u64> = scenario.required().iter().map(|&n| n.into()).collect();
            let start = Instant::now();
            let declined = evaluate(&scenario, &on_duty, &mut || false).err().map(|why| why.cause);
            let (time, people) = (start.elapsed(), on_duty[48]);
            println!("{people} people, {handle} s, patience {patience:?}: {time:.1?} {declined:?}");
        }
    }
    let emergency = include_str!("../../../tests/cases/service-emergency.json");
    let mut file: Value = serde_json::from_str(emergency).expect("the case is JSON");
    file["demand"]["carry_queue"] = json!(true);
    let start = Instant::now();
    let carry =
        solve(&scenario(&file), &mut TenSeconds(start)).carry.expect("the queue is carried");
    println!("service-emergency: {:.1?}. {}", start.elapsed(), carry.summary);
}
