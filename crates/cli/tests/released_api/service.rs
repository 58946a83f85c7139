//! `shiftline-service`.

use std::error::Error;

use shiftline_model::{Assignment, Fault, Plan, Scenario, Subject};
use shiftline_planner::Observer;
use shiftline_service::*;

types! {
    CarryReport: [Clone, Debug, PartialEq, Serialize, DeserializeOwned] {
        required_before: Vec<u32>, cost_before: Option<f64>, staff_before: Option<u64>,
        is_before_proven: bool, meets_target: bool, summary: String, caveat: Option<String>,
        declined: Option<Declined>,
    }
    Checked: [Clone, Debug, PartialEq, Serialize, DeserializeOwned] {
        faults: Vec<Fault>, missed: Vec<(Subject, String)>, declined: Option<Declined>,
    }
    Solved: [Clone, Debug, PartialEq, Serialize, DeserializeOwned] {
        plan: Plan, carry: Option<CarryReport>,
    }
    ServiceReport: [Clone, Debug, PartialEq, Serialize, DeserializeOwned] {
        delay_probability: Vec<f64>, service_level: Option<Vec<f64>>, abandon: Option<Vec<f64>>,
        mean_wait_seconds: Option<Vec<f64>>, occupancy: Option<Vec<f64>>, missed: Vec<usize>,
        warning: Option<String>,
    }
    Declined: [Clone, Debug, Eq, Serialize, DeserializeOwned] {
        cause: Cause, message: String,
    }
    Cause: [Copy, Debug, Eq, Serialize, DeserializeOwned] {}
}

items! {
    Checked::is_valid: fn(&Checked) -> bool;
    check: fn(&Scenario, &[Assignment], &mut dyn FnMut() -> bool,
) -> Checked;
    solve: fn(&Scenario, &mut dyn Observer) -> Solved;
    evaluate: fn(&Scenario, &[u64], &mut dyn FnMut() -> bool,
) -> Result<ServiceReport, Declined>;
}

types! {
    Declined: [Error] {}
}

items! {
    Declined::from: fn(Cause) -> Declined;
    Declined::from: fn(shiftline_queueing::Unsolved) -> Declined;
}

const _: [Cause; 5] =
    [Cause::NoArrivals, Cause::TooLarge, Cause::Overloaded, Cause::Stopped, Cause::NoPlan];
const _: fn(&Checked) -> Vec<&str> = |checked| checked.messages().collect();
