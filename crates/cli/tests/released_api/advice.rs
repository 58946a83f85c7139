//! `shiftline-advice`.

use shiftline_advice::*;
use shiftline_model::file::ScenarioFile;
use shiftline_model::{Assignment, Plan, Scenario};

types! {
    Explanation: [Clone, Debug, Default, PartialEq, Serialize, DeserializeOwned] {
        stretches: Vec<Stretch>, summary: String, least_cost: f64, is_complete: bool,
        tightest: Vec<usize>,
    }
    Stretch: [Clone, Debug, Eq, Serialize, DeserializeOwned] {
        first: usize, periods: usize, sentence: String,
    }
    Saving: [Clone, Debug, PartialEq, Serialize, DeserializeOwned] {
        title: String, variant: Variant, is_proven: bool,
    }
    Point: [Clone, Debug, PartialEq, Serialize, DeserializeOwned] {
        limit: u32, variant: Variant,
    }
    Variant: [Clone, Debug, PartialEq, Serialize, DeserializeOwned] {
        file: ScenarioFile, cost: f64, staff: u64, shortage: u64, crews: u32,
        assignments: Vec<Assignment>, is_optimal: bool,
    }
    Conflict: [Clone, Debug, Default, PartialEq, Serialize, DeserializeOwned] {
        summary: String, periods: Vec<usize>, rules: Vec<Rule>, is_proven: bool, mend: Option<Mend>,
        with_shortage: Option<Variant>,
    }
    Rule: [Clone, Debug, Eq, Serialize, DeserializeOwned] {
        place: String, words: String,
    }
    Mend: [Clone, Debug, PartialEq, Serialize, DeserializeOwned] {
        place: String, sentence: String, variant: Variant, is_nearest: bool,
    }
}

items! {
    explain: fn(&Scenario, &Plan) -> Explanation;
    savings: fn(&Scenario, &Plan, Solve, &mut dyn FnMut(&[Saving])) -> Vec<Saving>;
    staff_against_shortage: fn(&Scenario, Solve, &mut dyn FnMut(&[Point])) -> Vec<Point>;
    crews_against_cost: fn(&Scenario, Solve, &mut dyn FnMut(&[Point])) -> Vec<Point>;
    why_not: fn(&Scenario, Solve) -> Conflict;
}

const _: fn(&mut dyn FnMut(&Scenario) -> Option<Plan>, &Scenario) -> Conflict =
    |solve, scenario| why_not(scenario, solve);
