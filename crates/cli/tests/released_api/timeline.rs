//! `shiftline-timeline`.

use std::collections::BTreeMap;
use std::ops::Range;

use shiftline_model::{Assignment, Clock, Plan, Recount, Scenario, ShiftType};
use shiftline_timeline::*;

types! {
    Axis: [Copy, Debug, PartialEq] {}
    Timeline<'static>: [Copy, Debug] {
        scenario: &'static Scenario, summary: &'static Summary, clock: ClockStyle,
        strips: &'static [ShareStrip],
    }
    ShareStrip: [Clone, Debug, Default, PartialEq] {
        title: String, shares: Vec<f64>, target: Option<f64>, missed: Vec<usize>,
    }
    Picture: [Clone, Debug, PartialEq] {
        content: String, width: f64, height: f64, axis: Axis, plot: Range<f64>,
    }
    ClockStyle: [Copy, Debug, Default, Eq] {}
    Summary: [Clone, Debug, PartialEq] {
        recount: Recount, crews: Vec<CrewSummary>,
    }
    CrewSummary: [Clone, Debug, PartialEq] {
        crew: usize, shift_type: usize, start: usize, size: u64, breaks: Vec<BTreeMap<usize, u64>>,
    }
    Presence: [Copy, Debug, Default, Eq] {
        on_duty: u64, on_break: u64, handing_over: u64,
    }
    Window: [Copy, Debug, Eq] {}
}

items! {
    Axis::period_width: fn(&Axis) -> f64;
    Axis::x: fn(&Axis, usize) -> f64;
    Axis::period_at: fn(&Axis, f64) -> Option<usize>;
    Timeline::new: fn(&'static Scenario, &'static Summary) -> Timeline<'static>;
    Timeline::draw: fn(&Timeline<'static>, Window, f64) -> Picture;
    Timeline::totals: fn(&Timeline<'static>) -> String;
    Timeline::to_file: fn(&Timeline<'static>) -> String;
    standalone_svg: fn(&Scenario, &[Assignment]) -> String;
    ClockStyle::time: fn(ClockStyle, Clock) -> String;
    ClockStyle::span: fn(ClockStyle, &Scenario, usize, usize) -> String;
    ClockStyle::day_and_span: fn(ClockStyle, &Scenario, usize, usize) -> String;
    proof_text: fn(&Plan) -> String;
    shortage_text: fn(&Scenario, u64) -> Option<String>;
    Summary::new: fn(&Scenario, &[Assignment]) -> Summary;
    CrewSummary::empty: fn(&Scenario, usize) -> CrewSummary;
    CrewSummary::kind: for<'a> fn(&CrewSummary, &'a Scenario) -> &'a ShiftType;
    CrewSummary::hours: fn(&CrewSummary, &Scenario, ClockStyle) -> String;
    CrewSummary::day_and_hours: fn(&CrewSummary, &Scenario, ClockStyle) -> String;
    CrewSummary::handover_hours: fn(&CrewSummary, &Scenario, ClockStyle) -> Option<String>;
    CrewSummary::break_times:
        for<'a> fn(&CrewSummary, &'a Scenario, ClockStyle) -> Vec<(&'a str, Vec<(String, u64)>)>;
    CrewSummary::presence: fn(&CrewSummary, &Scenario, usize) -> Option<Presence>;
    escape: fn(&str) -> String;
    Window::all: fn(&Scenario) -> Vec<Window>;
    Window::periods: fn(Window) -> Range<usize>;
}

const _: fn(Window, &Scenario) -> Vec<i64> =
    |window, scenario| window.appearances(scenario, 0, 1).collect();

// It can be matched in full, so it can gain no variant.
const _: fn(ClockStyle) = |style| {
    let (ClockStyle::TwentyFourHour | ClockStyle::TwelveHour) = style;
};
