//! Tiny seeded scenarios against an exhaustive search that shares nothing with the solver.

mod common;
mod tiny;

use common::solve_within;
use shiftline_model::{Crew, Status, recount};
use tiny::{Rules, optimum, optimum_by, scenario};

const ROUNDS: u64 = 250;

/// Every plan on the way is held against the known optimum, so a bound that cuts it off fails here
/// even if the search happens to end well.
fn agrees_with_brute_force(first_seed: u64, rules: Rules) {
    let mut with_plan = 0;
    for seed in first_seed..first_seed + ROUNDS {
        let scenario = scenario(seed, rules);
        let (plan, reported) = solve_within(&scenario, 100_000);
        let Some(best) = optimum(&scenario) else {
            assert_eq!(plan.status, Status::Infeasible, "seed {seed}");
            continue;
        };
        with_plan += 1;
        assert_eq!(plan.status, Status::Optimal, "seed {seed}");
        assert!(!reported.is_empty(), "seed {seed}");
        for plan in reported.iter().chain([&plan]) {
            let roster = plan.roster.as_ref().unwrap();
            assert!(roster.lower_bound <= best.cost + 1e-6, "seed {seed}: {roster:?}, {best:?}");
            let is_best =
                roster.shortage == best.shortage && (roster.cost - best.cost).abs() < 1e-6;
            assert!(
                is_best || plan.status == Status::Feasible,
                "seed {seed}: {roster:?}, {best:?}"
            );
        }
    }
    assert!(with_plan >= ROUNDS / 5, "only {with_plan} scenarios have a plan");
}

#[test]
fn overlapping_windows_gaps_and_wrap() {
    agrees_with_brute_force(0, Rules::default());
}

#[test]
fn crew_sizes_and_totals() {
    agrees_with_brute_force(1000, Rules { sizes: true, ..Rules::default() });
}

#[test]
fn max_staff() {
    agrees_with_brute_force(2000, Rules { max_staff: true, ..Rules::default() });
}

#[test]
fn max_on_break() {
    agrees_with_brute_force(3000, Rules { max_on_break: true, ..Rules::default() });
}

#[test]
fn max_crews() {
    agrees_with_brute_force(4000, Rules { max_crews: true, ..Rules::default() });
}

#[test]
fn max_present() {
    agrees_with_brute_force(8000, Rules { max_present: true, ..Rules::default() });
}

#[test]
fn shortage() {
    agrees_with_brute_force(5000, Rules { shortage: true, max_staff: true, ..Rules::default() });
}

#[test]
fn all_rules_at_once() {
    let all = Rules {
        sizes: true,
        max_staff: true,
        max_on_break: true,
        max_crews: true,
        max_present: true,
        shortage: true,
    };
    agrees_with_brute_force(6000, all);
}

#[test]
fn at_equal_cost_the_least_idle_time_and_then_the_fewest_shifts() {
    for seed in 7000..7000 + ROUNDS {
        let rules =
            Rules { shortage: seed % 3 == 0, max_on_break: seed % 2 == 0, ..Rules::default() };
        let scenario = scenario(seed, rules);
        let with_ties_broken = |crew: &Crew| {
            let periods = crew.start..crew.start + scenario.shift_types()[crew.shift_type].length;
            let idle = periods.filter(|at| scenario.required()[at % scenario.periods()] == 0);
            crew.cost + 1e-6 * idle.count() as f64 + 1e-8
        };
        let Some(best) = optimum_by(&scenario, with_ties_broken) else { continue };
        let roster = solve_within(&scenario, 100_000).0.roster.unwrap();
        let sizes = recount(&scenario, &roster.assignments).crew_sizes;
        let crews = scenario.crews().iter().zip(sizes);
        let ours: f64 = crews.map(|(crew, size)| with_ties_broken(crew) * size as f64).sum();
        assert!((ours - best.cost).abs() < 1e-9, "seed {seed}: {ours}, {best:?}");
    }
}
