//! Small seeded programs against a search through all of their values.

use fastrand::Rng;
use shiftline_mip::{Grid, Model, Pdhg, Run, Step, Tree};

const COLUMNS: u32 = 6;
const ROWS: usize = 4;
const MOST: u32 = 3;

struct Program {
    model: Model,
    costs: Vec<f64>,
}

impl Program {
    /// Three rows to cover and one to stay under.
    fn new(random: &mut Rng, cost: impl Fn(&mut Rng, u32) -> f64) -> Self {
        let mut model = Model::default();
        model.add_rows((1..ROWS).map(|_| f64::from(random.u32(3..14))));
        model.add_rows([-f64::from(random.u32(3..12))]);
        let costs: Vec<f64> = (0..COLUMNS).map(|column| cost(random, column)).collect();
        for &cost in &costs {
            let first = random.usize(..ROWS - 1);
            let cover = Run::new(first..random.usize(first + 1..ROWS), random.u32(1..5).into());
            model.add_column(cost, 0, MOST, &[cover, Run::single(ROWS - 1, -1.0)]);
        }
        Self { model, costs }
    }

    fn cost(&self, values: &[f64]) -> f64 {
        self.costs.iter().zip(values).map(|(cost, value)| cost * value).sum()
    }

    /// Infinite if there is no solution.
    fn optimum(&self) -> f64 {
        let base = MOST + 1;
        let values = |code: u32| -> Vec<f64> {
            (0..COLUMNS).map(|column| f64::from(code / base.pow(column) % base)).collect()
        };
        let kept = (0..base.pow(COLUMNS)).map(values).filter(|all| self.model.is_kept(all, 0.0));
        kept.map(|all| self.cost(&all)).fold(f64::INFINITY, f64::min)
    }

    /// Runs a tree to its end, holding its bound to the optimum. Returns the best cost and whether
    /// that is proven.
    fn search(&self, mut to_beat: f64, optimum: f64) -> (f64, bool) {
        let mut tree = Tree::new(self.model.clone(), Vec::new());
        loop {
            match tree.step(to_beat) {
                Step::Solution(values) => {
                    assert!(self.model.is_kept(&values, 0.0));
                    to_beat = to_beat.min(self.cost(&values));
                }
                Step::Exhausted => break,
                _ => {}
            }
            let claimed = tree.bound().min(to_beat);
            assert!(claimed <= optimum + 1e-5, "{claimed} removes the optimum, {optimum}");
        }
        let is_proven = tree.bound() > Grid::new(self.costs.iter().copied()).below(to_beat);
        assert!(!is_proven || to_beat <= optimum + 1e-5, "{to_beat} is proven over {optimum}");
        (to_beat, is_proven)
    }
}

fn hundredths(random: &mut Rng) -> f64 {
    f64::from(random.u32(400..440)) / 100.0
}

#[test]
fn the_optimum_or_its_absence_is_proven() {
    let mut infeasible = 0;
    for seed in 0..200 {
        let program = Program::new(&mut Rng::with_seed(seed), |random, _| match seed % 2 {
            0 => hundredths(random),
            _ => random.f64(),
        });
        let optimum = program.optimum();
        assert!(program.search(f64::INFINITY, optimum).1, "seed {seed}");
        infeasible += u32::from(optimum.is_infinite());
    }
    assert!((20..150).contains(&infeasible), "{infeasible} are infeasible");
}

#[test]
fn one_huge_cost_hides_no_saving() {
    let mut without_it = 0;
    for seed in 0..300 {
        let huge = [1e6, 1e9, 1e12][seed as usize % 3];
        let cost = |random: &mut Rng, column| if column == 0 { huge } else { hundredths(random) };
        let program = Program::new(&mut Rng::with_seed(seed), cost);
        let optimum = program.optimum();
        if optimum < huge {
            assert!(program.search(f64::INFINITY, optimum).1, "seed {seed}");
            without_it += 1;
        } else if huge < 1e12 {
            program.search(f64::INFINITY, optimum);
        }
    }
    assert!(without_it > 50, "only {without_it} do without the huge cost");
}

#[test]
fn a_cost_to_beat_need_not_be_reachable() {
    for seed in 0..100 {
        let cost = |random: &mut Rng, _| f64::from(8 * random.u32(1..4));
        let program = Program::new(&mut Rng::with_seed(seed), cost);
        let optimum = program.optimum();
        assert_eq!(program.search(optimum + 1.0, optimum), (optimum, true), "seed {seed}");
    }
}

#[test]
fn a_hundredth_counts_in_a_sum_of_billions() {
    let grid = Grid::new([1e9, 0.01]);
    for cost in [0.01, 1536.89, 3e9 + 1536.89] {
        assert!(cost - 0.01 <= grid.below(cost) && grid.below(cost) < cost, "{cost}");
        assert!(cost <= grid.above(cost) && grid.above(cost) < cost + 0.01, "{cost}");
    }
}

#[test]
fn pdhg_reaches_the_values_and_prices_of_the_relaxation() {
    // Each pair of three columns covers a row, so the optimum is half of each, and each price a half.
    let mut model = Model::default();
    model.add_rows([1.0; 3]);
    for row in 0..3 {
        model.add_column(1.0, 0, 1, &[Run::single(row, 1.0), Run::single((row + 1) % 3, 1.0)]);
    }
    let mut pdhg = Pdhg::new(&model);
    (0..500).for_each(|_| pdhg.step(&model));
    for half in pdhg.values().iter().chain(pdhg.prices()) {
        assert!((half - 0.5).abs() < 1e-6, "{half}");
    }
}
