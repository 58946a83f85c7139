//! Prints and times all advice for scenario files: `cargo run --release --example advise -- FILE...`.

use std::time::{Duration, Instant};

use shiftline_advice::{crews_against_cost, explain, savings, staff_against_shortage, why_not};
use shiftline_model::{Plan, Scenario};
use shiftline_planner::Observer;

struct Until(Instant);

impl Observer for Until {
    fn should_stop(&mut self) -> bool {
        Instant::now() > self.0
    }
}

fn solve(scenario: &Scenario) -> Option<Plan> {
    let mut observer = Until(Instant::now() + Duration::from_millis(200));
    Some(shiftline_planner::solve(scenario, &mut observer))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for path in std::env::args().skip(1) {
        let scenario = Scenario::read(&std::fs::read(&path)?)?;
        let plan = solve(&scenario).ok_or("no time")?;
        let start = Instant::now();
        let explanation = explain(&scenario, &plan);
        println!("\n{path}: explained in {:.1?}", start.elapsed());
        explanation.stretches.iter().for_each(|stretch| println!("  {}", stretch.sentence));
        println!("  {}", explanation.summary);
        if plan.roster.is_none() {
            let conflict = why_not(&scenario, &mut solve);
            println!(
                "  {} {}",
                conflict.summary,
                conflict.mend.map(|mend| mend.sentence).unwrap_or_default()
            );
        }
        for saving in savings(&scenario, &plan, &mut solve, &mut |_| ()) {
            let (variant, is_proven) = (saving.variant, saving.is_proven);
            println!(
                "  {}: {}, {} short, proven {is_proven}",
                saving.title, variant.cost, variant.shortage
            );
        }
        let points = staff_against_shortage(&scenario, &mut solve, &mut |_| ());
        let curve: Vec<_> =
            points.iter().map(|point| (point.limit, point.variant.shortage)).collect();
        println!("  people and shortage: {curve:?}");
        let points = crews_against_cost(&scenario, &mut solve, &mut |_| ());
        let curve: Vec<_> = points.iter().map(|point| (point.limit, point.variant.cost)).collect();
        println!("  crews and cost: {curve:?}");
    }
    Ok(())
}
