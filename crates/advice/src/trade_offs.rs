//! Curves of one limit against what it costs.

use serde::{Deserialize, Serialize};
use shiftline_model::Scenario;
use shiftline_model::file::ScenarioFile;

use crate::variant::{Solve, Tried, Variant, draft};

/// The limits that are tried below the plan with none; with the scenario's own, a dozen points.
const STEPS: u32 = 10;
/// The steps from coarse to fine, so that a curve cut short still has its shape.
const ORDER: [u32; STEPS as usize] = [5, 0, 2, 7, 1, 3, 9, 4, 6, 8];

/// One plan on a curve.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Point {
    /// The most people or crews allowed.
    pub limit: u32,
    /// The scenario with that limit, and its plan.
    pub variant: Variant,
}

/// The least shortage for each `limits.max_staff`, from about two thirds of full cover up to it.
///
/// The points are in order of their limit. `on_point` hears the curve so far whenever it grows.
pub fn staff_against_shortage(
    scenario: &Scenario,
    solve: Solve,
    on_point: &mut dyn FnMut(&[Point]),
) -> Vec<Point> {
    let mut file = draft(scenario);
    file.allow_shortage = true;
    let own = file.limits.max_staff;
    let curve = Curve {
        field: |file| &mut file.limits.max_staff,
        used: |variant| u32::try_from(variant.staff).unwrap_or(u32::MAX),
        limit_at: &|step, top| {
            let lowest = top.saturating_sub((top / 3).max(STEPS)).min(own.unwrap_or(top)).max(1);
            lowest
                + (u64::from(top.saturating_sub(lowest)) * u64::from(step) / u64::from(STEPS))
                    as u32
        },
    };
    curve.trace(file, solve, on_point)
}

/// The least cost for each `limits.max_crews`, up to the number that the cheapest plan uses.
///
/// The points are in order of their limit. `on_point` hears the curve so far whenever it grows.
pub fn crews_against_cost(
    scenario: &Scenario,
    solve: Solve,
    on_point: &mut dyn FnMut(&[Point]),
) -> Vec<Point> {
    let open = scenario.by_step(scenario.required()).iter().filter(|&&people| people > 0).count();
    let longest = scenario.shift_types().iter().map(|kind| kind.length - kind.handover).max();
    let fewest = open.div_ceil(longest.unwrap_or(1)).max(scenario.cells().len()) as u32;
    let curve = Curve {
        field: |file| &mut file.limits.max_crews,
        used: |variant| variant.crews,
        // The cost falls fastest at the low end, so the steps are shortest there.
        limit_at: &|step, top| {
            fewest + step + top.saturating_sub(fewest + STEPS) * step.pow(3) / STEPS.pow(3)
        },
    };
    curve.trace(draft(scenario), solve, on_point)
}

struct Curve<'a> {
    field: fn(&mut ScenarioFile) -> &mut Option<u32>,
    used: fn(&Variant) -> u32,
    /// The limit for a step, given what the plan without a limit uses.
    limit_at: &'a dyn Fn(u32, u32) -> u32,
}

impl Curve<'_> {
    fn trace(
        &self,
        mut file: ScenarioFile,
        solve: Solve,
        on_point: &mut dyn FnMut(&[Point]),
    ) -> Vec<Point> {
        let own = (self.field)(&mut file).take();
        let Some(mut variant) = Tried::solving(file.clone(), solve).variant() else {
            return Vec::new();
        };
        let top = (self.used)(&variant);
        *(self.field)(&mut variant.file) = Some(top);
        let mut points = vec![Point { limit: top, variant }];
        on_point(&points);
        let (mut tried, mut lowest) = (Vec::new(), 0);
        for limit in own.into_iter().chain(ORDER.map(|step| (self.limit_at)(step, top))) {
            if !(lowest..top).contains(&limit) || tried.contains(&limit) {
                continue;
            }
            tried.push(limit);
            *(self.field)(&mut file) = Some(limit);
            match Tried::solving(file.clone(), solve) {
                Tried::Plan(variant, _) => {
                    insert(&mut points, Point { limit, variant: *variant });
                    on_point(&points);
                }
                Tried::Infeasible => lowest = limit + 1,
                Tried::Unknown => {}
                Tried::TimeUp => break,
            }
        }
        points
    }
}

/// A plan keeps every higher limit too, so it takes the place of any worse plan found there.
fn insert(points: &mut Vec<Point>, point: Point) {
    points.insert(points.partition_point(|other| other.limit <= point.limit), point);
    for higher in 1..points.len() {
        if points[higher - 1].variant.rank() < points[higher].variant.rank() {
            let file = std::mem::take(&mut points[higher].variant.file);
            points[higher].variant =
                Variant { file, is_optimal: false, ..points[higher - 1].variant.clone() };
        }
    }
}
