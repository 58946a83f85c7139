//! `shiftline-model`.

use std::error::Error;
use std::fmt::Display;

use shiftline_model::file::*;
use shiftline_model::words::*;
use shiftline_model::*;
use shiftline_queueing::Queue;

types! {
    Clock: [Copy, Debug, Default, Ord] {}
    Weekday: [Copy, Debug, Default, Eq] {}
    Version: [Copy, Debug, Default, Eq] {}
    HandleSeconds: [Clone, Debug, PartialEq, Serialize] {}
    Starts: [Clone, Debug, PartialEq, Serialize] {}
    Status: [Copy, Debug, Eq, Serialize, DeserializeOwned] {}
    Assignment: [Clone, Debug, Eq, Serialize, DeserializeOwned] {
        shift: String, start: u32, count: u32, breaks: Vec<u32>,
    }
    Plan: [Clone, Debug, PartialEq, Serialize, DeserializeOwned] {
        status: Status, reason: Option<String>, roster: Option<Roster>, required: Vec<u32>,
    }
    Roster: [Clone, Debug, PartialEq, Serialize, DeserializeOwned] {
        cost: f64, lower_bound: f64, staff: u64, shortage: u64, on_duty: Vec<u64>,
        assignments: Vec<Assignment>,
    }
    Proof: [Copy, Debug, PartialEq] {}
    Problem: [Clone, Debug, Eq, Serialize, DeserializeOwned] {
        place: String, message: String,
    }
    Problems: [Clone, Debug, Default, Eq, Serialize, DeserializeOwned] {}
    Recount: [Clone, Debug, Default, PartialEq] {
        cost: f64, staff: u64, shortage: u64, on_duty: Vec<u64>, on_break: Vec<u64>,
        handing_over: Vec<u64>, crew_sizes: Vec<u64>, faults: Vec<Fault>,
    }
    Fault: [Clone, Debug, Eq, Serialize, DeserializeOwned] {
        subject: Subject, message: String,
    }
    Subject: [Copy, Debug, Eq, Serialize, DeserializeOwned] {}
    Verdict: [Clone, Debug, PartialEq, Serialize] {
        valid: bool, faults: Vec<String>, cost: f64, staff: u64, shortage: u64,
    }
    Scenario: [Clone, Debug, PartialEq] {}
    Arrivals: [Clone, Debug, PartialEq] {
        customers: Vec<f64>, queues: Vec<Queue>, target: shiftline_queueing::Target,
    }
    ShiftType: [Clone, Debug, PartialEq] {
        name: String, length: usize, handover: usize, breaks: Vec<BreakRule>, min_gap: usize,
        max_gap: Option<usize>, max_total: Option<u32>,
    }
    BreakRule: [Clone, Debug, PartialEq] {
        name: String, length: usize, earliest: usize, latest: usize,
    }
    Crew: [Clone, Debug, PartialEq] {
        shift_type: usize, start: usize, cost: f64, min_staff: u32, max_staff: Option<u32>,
    }
    ScenarioFile: [Clone, Debug, Default, PartialEq, Serialize] {
        version: Version, period_minutes: u32, demand: Demand, shifts: Vec<Shift>, name: String,
        starts_at: Clock, first_weekday: Option<Weekday>, cyclic: Option<bool>, pay: Pay,
        limits: Limits, allow_shortage: bool, people: Vec<String>, named_crews: Vec<NamedCrew>,
        adjusted_plan: Option<Vec<Assignment>>,
    }
    Demand: [Clone, Debug, Default, PartialEq, Serialize] {
        required: Option<Vec<u32>>, arrivals: Option<Vec<f64>>,
        handle_seconds: Option<HandleSeconds>, patience_seconds: Option<f64>, target: Target,
        carry_queue: bool, shrinkage: f64, min_staff: u32, closed_when_empty: bool,
    }
    Target: [Clone, Debug, Default, PartialEq, Serialize] {
        max_delay_probability: Option<f64>, service_level: Option<f64>, within_seconds: Option<f64>,
        max_mean_wait_seconds: Option<f64>, max_abandon: Option<f64>, max_occupancy: Option<f64>,
    }
    Shift: [Clone, Debug, Default, PartialEq, Serialize] {
        name: String, starts: Starts, minutes: u32, days: Option<Vec<u32>>, handover_minutes: u32,
        cost: Option<f64>, hourly_rate: Option<f64>, breaks: Vec<Break>, min_gap_minutes: u32,
        max_gap_minutes: Option<u32>, min_staff: u32, max_staff: Option<u32>,
        max_total: Option<u32>, fixed_crews: Vec<FixedCrew>,
    }
    Break: [Clone, Debug, Default, PartialEq, Serialize] {
        name: String, minutes: u32, earliest: u32, latest: u32, unpaid: bool,
    }
    FixedCrew: [Clone, Debug, Default, PartialEq, Serialize] {
        start: u32, count: u32,
    }
    NamedCrew: [Clone, Debug, Default, PartialEq, Serialize] {
        shift: String, start: u32, count: u32,
    }
    Pay: [Clone, Debug, Default, PartialEq, Serialize] {
        hourly_rate: Option<f64>, night_premium: f64, night_from: Option<Clock>,
        night_to: Option<Clock>, weekend_premium: f64,
    }
    Limits: [Clone, Debug, Default, PartialEq, Serialize] {
        max_staff: Option<u32>, max_on_break: Option<u32>, max_crews: Option<u32>,
    }
}

items! {
    Clock::from_minutes: fn(u32) -> Clock;
    Clock::minutes: fn(Clock) -> u32;
    Clock::after: fn(Clock, u32) -> Clock;
    Clock::until: fn(Clock, Clock) -> u32;
    Clock::parse: fn(&str) -> Option<Clock>;
    Weekday::parse: fn(&str) -> Option<Weekday>;
    Weekday::after: fn(Weekday, u32) -> Weekday;
    Weekday::name: fn(Weekday) -> &'static str;
    Weekday::short_name: fn(Weekday) -> &'static str;
    Weekday::is_weekend: fn(Weekday) -> bool;
    Starts::clocks: fn(&Starts) -> Vec<Clock>;
    Demand::floors: fn(&Demand) -> Vec<u32>;
    Demand::periods: fn(&Demand) -> usize;
    ScenarioFile::to_json: fn(&ScenarioFile) -> String;
    ScenarioFile::set_names: fn(&mut ScenarioFile, Vec<String>, &[Assignment]);
    ScenarioFile::names: fn(&ScenarioFile, &[Assignment]) -> Vec<String>;
    Pay::night: fn(&Pay) -> (Clock, Clock);
    Shift::paid_minutes: fn(&Shift) -> u32;
    Plan::recounted: fn(&Scenario, Vec<Assignment>, Proof) -> Result<Plan, Vec<Fault>>;
    Plan::infeasible: fn(&Scenario, String) -> Plan;
    Plan::unknown: fn(&Scenario, String) -> Plan;
    Roster::gap: fn(&Roster) -> f64;
    Problems::as_slice: fn(&Problems) -> &[Problem];
    ScenarioFile::read: fn(&[u8]) -> Result<(ScenarioFile, Vec<Problem>), Problems>;
    read_assignments: fn(&[u8]) -> Result<Vec<Assignment>, Problems>;
    Plan::read: fn(&Scenario, &[u8]) -> Result<Plan, Problems>;
    recount: fn(&Scenario, &[Assignment]) -> Recount;
    Recount::verdict: fn(Recount) -> Verdict;
    Scenario::new: fn(ScenarioFile) -> Result<Scenario, Problems>;
    Scenario::read: fn(&[u8]) -> Result<Scenario, Problems>;
    Scenario::with_required: fn(&Scenario, Vec<u32>) -> Option<Scenario>;
    Scenario::on_duty_for: fn(&Scenario, u32) -> u32;
    Scenario::serving: fn(&Scenario, u64) -> u32;
    Scenario::file: fn(&Scenario) -> &ScenarioFile;
    Scenario::warnings: fn(&Scenario) -> &[Problem];
    Scenario::period_minutes: fn(&Scenario) -> u32;
    Scenario::periods: fn(&Scenario) -> usize;
    Scenario::is_cyclic: fn(&Scenario) -> bool;
    Scenario::required: fn(&Scenario) -> &[u32];
    Scenario::arrivals: fn(&Scenario) -> Option<&Arrivals>;
    Scenario::shift_types: fn(&Scenario) -> &[ShiftType];
    Scenario::crews: fn(&Scenario) -> &[Crew];
    Scenario::find_crew: fn(&Scenario, &str, u32) -> Option<usize>;
    Scenario::limits: fn(&Scenario) -> &Limits;
    Scenario::allows_shortage: fn(&Scenario) -> bool;
    Scenario::minutes: fn(&Scenario, usize) -> u32;
    Scenario::clock: fn(&Scenario, usize) -> Clock;
    Scenario::day: fn(&Scenario, usize) -> u32;
    Scenario::weekday: fn(&Scenario, u32) -> Weekday;
    Scenario::day_name: fn(&Scenario, usize) -> Option<String>;
    Scenario::when: fn(&Scenario, usize) -> String;
    number: fn(f64) -> String;
    amount: fn(f64) -> String;
    count: fn(u64, &str, &str) -> String;
    duration: fn(u32) -> String;
    quoted: fn(&str) -> String;
    one_line: fn(&str) -> String;
    MINUTES_PER_DAY: u32;
    VERSION: u32;
    MAX_SCENARIO_BYTES: usize;
    MAX_PLAN_BYTES: usize;
    MAX_DAYS: u32;
    MAX_PEOPLE: u32;
    MAX_SHIFT_TYPES: usize;
    MAX_BREAKS: usize;
}

types! {
    Clock: [Display, Serialize] {}
    Weekday: [Serialize] {}
    Version: [Serialize] {}
    ScenarioFile: [DeserializeOwned] {}
    Problem: [Display] {}
    Problems: [Error] {}
}

items! {
    Problem::new: fn(&'static str, String) -> Problem;
    Problems::from: fn(Problem) -> Problems;
    parse_decimal: fn(&str) -> Option<f64>;
    people: fn(u32) -> String;
    Subject::Assignment: fn(usize) -> Subject;
    Subject::Crew: fn(usize) -> Subject;
    Subject::Period: fn(usize) -> Subject;
    Subject::Total: Subject;
    Version: Version;
}

// These can be built by literal or matched in full, so they can gain no field and no variant.
const _: fn(Assignment, Status, Proof, HandleSeconds, Starts) =
    |row, status, proof, handle, starts| {
        let Assignment { shift: _, start: _, count: _, breaks: _ } = row;
        let (Status::Optimal | Status::Feasible | Status::Infeasible | Status::Unknown) = status;
        let (Proof::Optimal | Proof::LowerBound(_)) = proof;
        let (HandleSeconds::Constant(_) | HandleSeconds::PerPeriod(_)) = handle;
        let (Starts::List(_) | Starts::Range { from: _, to: _, every_minutes: _ }) = starts;
    };

#[test]
fn the_deprecated_sort_is_stable() {
    assert_eq!(
        sorted(vec!["bb", "c", "aa", "a"], |a, b| a.len().cmp(&b.len())),
        ["c", "a", "bb", "aa"]
    );
}

#[test]
fn the_deprecated_parser_reads_only_finite_numbers() {
    assert_eq!(["-12.5", ".5", "3e-2"].map(parse_decimal), [-12.5, 0.5, 0.03].map(Some));
    assert_eq!(["", "1,5", "NaN", "inf", "1e999"].map(parse_decimal), [None; 5]);
}
