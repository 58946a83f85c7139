//! Presolve, cuts and reduced-cost fixing, each held to every whole solution of small seeded programs.
//! A whole search hides a wrong one whenever it removes only solutions that are not the best.

use fastrand::Rng;

use crate::basis::Basis;
use crate::presolve::presolve;
use crate::program::{Program, Terms, is_whole};
use crate::reduced_costs::ReducedCosts;
use crate::simplex::Simplex;
use crate::{Model, Run, gomory};

const COLUMNS: usize = 6;
const ROWS: usize = 5;

/// With weights of both signs, limits that bind at either end, and now and then a row of halves.
fn program(random: &mut Rng) -> Program {
    let mut model = Model::default();
    model.add_rows((0..ROWS).map(|_| f64::from(random.i32(-2..9))));
    let unit = if random.u8(..4) == 0 { 0.5 } else { 1.0 };
    for _ in 0..COLUMNS {
        let first = random.usize(..ROWS);
        let cover = Run::new(first..random.usize(first..ROWS) + 1, random.u32(1..4).into());
        let other = Run::single(random.usize(..ROWS), f64::from(random.i32(-2..3)));
        let last = Run::single(ROWS - 1, unit * f64::from(random.i32(-1..2)));
        let (least, cost) = (random.u32(..5) / 4, random.u32(1..20).into());
        model.add_column(cost, least, least + random.u32(1..4), &[cover, other, last]);
    }
    Program::new(&model)
}

fn solutions(program: &Program) -> Vec<Vec<f64>> {
    let mut all = vec![Vec::new()];
    for &(least, most) in &program.limits {
        let longer = |start: Vec<f64>| {
            (least as u32..=most as u32).map(move |value| [&start[..], &[value.into()]].concat())
        };
        all = all.into_iter().flat_map(longer).collect();
    }
    all.retain(|values| program.rows.iter().all(|row| row.slack(values) >= 0.0));
    all
}

/// Presolved programs that have solutions.
fn for_programs(mut audit: impl FnMut(Program, &[Vec<f64>], u64)) {
    for seed in 0..600 {
        let mut program = program(&mut Rng::with_seed(seed));
        let solutions = solutions(&program);
        if !solutions.is_empty() && presolve(&mut program) {
            audit(program, &solutions, seed);
        }
    }
}

#[test]
fn presolve_keeps_just_the_same_solutions() {
    let (mut narrowed, mut shortened, mut refuted) = (0, 0, 0);
    for seed in 0..600 {
        let original = program(&mut Rng::with_seed(seed));
        let mut program = original.clone();
        let is_possible = presolve(&mut program);
        let left = if is_possible { solutions(&program) } else { Vec::new() };
        assert_eq!(left, solutions(&original), "seed {seed}");
        refuted += u32::from(!is_possible);
        narrowed += u32::from(is_possible && program.limits != original.limits);
        shortened += u32::from(is_possible && program.rows.len() < ROWS);
    }
    assert!(narrowed.min(shortened).min(refuted) > 30, "{narrowed}, {shortened}, {refuted}");
}

#[test]
fn rounds_of_cuts_remove_the_vertex_and_no_solution() {
    let mut count = 0;
    for_programs(|mut program, solutions, seed| {
        for _ in 0..4 {
            let values = Simplex::solve(&program).unwrap().values();
            let fractional = (0..COLUMNS).filter(|&column| !is_whole(values[column], 1e-3));
            let sums: Vec<Terms> = fractional.map(|column| vec![(column, 1.0)]).collect();
            let basis = Basis::new(&program, &values);
            for cut in gomory::cuts(&program, &basis, &values, &sums.iter().collect::<Vec<_>>()) {
                assert!(cut.slack(&values) < 0.0, "seed {seed}");
                assert!(solutions.iter().all(|values| cut.slack(values) >= 0.0), "seed {seed}");
                program.rows.push(cut);
                count += 1;
            }
        }
    });
    assert!(count > 200, "only {count} cuts were made");
}

#[test]
fn the_basis_gives_prices_that_prove_the_relaxations_cost() {
    for_programs(|program, _, seed| {
        let simplex = Simplex::solve(&program).unwrap();
        let prices = Basis::new(&program, &simplex.values()).multipliers(&program.costs);
        let mut limits = program.limits.clone();
        ReducedCosts::new(&program, &prices).fix(&mut limits, simplex.objective() - 0.01);
        assert!(limits.iter().any(|(least, most)| least > most), "seed {seed}");
    });
}

#[test]
fn fixing_keeps_every_solution_within_the_cutoff_whatever_the_prices() {
    let mut narrowed = 0;
    for_programs(|program, solutions, seed| {
        let mut random = Rng::with_seed(seed);
        let prices: Vec<f64> = program.rows.iter().map(|_| 5.0 * random.f64() - 1.0).collect();
        let costs = solutions.iter().map(|values| program.cost_of(values));
        let cutoff = costs.fold(f64::INFINITY, f64::min) + f64::from(random.u32(..6));
        let mut limits = program.limits.clone();
        ReducedCosts::new(&program, &prices).fix(&mut limits, cutoff);
        for values in solutions.iter().filter(|values| program.cost_of(values) <= cutoff) {
            let mut pairs = values.iter().zip(&limits);
            assert!(pairs.all(|(value, (least, most))| least <= value && value <= most), "{seed}");
        }
        narrowed += u32::from(limits != program.limits);
    });
    assert!(narrowed > 100, "only {narrowed} were narrowed");
}
