//! `shiftline-queueing`.

use std::error::Error;

use shiftline_queueing::*;

types! {
    Queue: [Copy, Debug, PartialEq] {
        erlangs: f64, handle_seconds: f64, patience_seconds: Option<f64>,
    }
    Service: [Copy, Debug, PartialEq] {
        delay_probability: f64, service_level: f64, mean_wait_seconds: f64, abandon: f64,
        occupancy: f64,
    }
    Overloaded: [Copy, Debug, Eq] {}
    Target: [Copy, Debug, Default, PartialEq] {
        max_delay_probability: Option<f64>, service_level: Option<f64>, within_seconds: f64,
        max_mean_wait_seconds: Option<f64>, max_abandon: Option<f64>, max_occupancy: Option<f64>,
    }
    ChangingDay: [Clone, Debug] {}
    PeriodService: [Copy, Debug, Default, PartialEq] {
        delay_probability: f64, service_level: Option<f64>, mean_wait_seconds: Option<f64>,
        abandon: Option<f64>, occupancy: f64,
    }
    Unsolved: [Copy, Debug, Eq] {}
}

items! {
    Queue::service: fn(&Queue, u32, f64) -> Result<Service, Overloaded>;
    Target::is_met_by: fn(&Target, &Service) -> bool;
    agents_needed: fn(&Queue, &Target, u32) -> Option<u32>;
    PeriodService::meets: fn(&PeriodService, &Target) -> bool;
    ChangingDay::new: fn(&[Queue], f64, bool, Target) -> ChangingDay;
    ChangingDay::service:
        fn(&ChangingDay, &[u32], &mut dyn FnMut() -> bool,
    ) -> Result<Vec<PeriodService>, Unsolved>;
    ChangingDay::agents_needed:
        fn(&ChangingDay, &[u32], &[u32], &mut dyn FnMut() -> bool,
    ) -> Result<Vec<u32>, Unsolved>;
    ChangingDay::agents_needed_beside:
        fn(&ChangingDay, &[u32], &[u32], &mut dyn FnMut() -> bool,
    ) -> Result<Vec<u32>, Unsolved>;
    ChangingDay::MAX_CUSTOMERS: usize;
    ChangingDay::MAX_UPDATES: u64;
}

types! {
    Overloaded: [Error] {}
}

items! {
    Unsolved::TooLarge: Unsolved;
    Unsolved::Overloaded: Unsolved;
    Unsolved::Stopped: Unsolved;
    Overloaded: Overloaded;
}

// It can be built by literal, so it can gain no field.
const _: Queue = Queue { erlangs: 1.0, handle_seconds: 60.0, patience_seconds: None };
