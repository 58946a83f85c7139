//! An estimate of the relaxation that improves in small steps, each linear in the model's size.
//!
//! It is the primal-dual hybrid gradient method (PDHG) with Halpern's anchor and restarts. Nothing
//! that it returns is exact: the values are a guide, and the prices need a bound worked out from them.

use crate::model::{Model, Run, cost_range};

/// Steps between decisions to restart, and between reviews of which columns are awake.
const BATCH: u32 = 16;
/// In the first balance of the steps, no cost counts for more than this many times the lowest.
const COST_SPREAD: f64 = 100.0;

/// Values of the columns, or prices of the rows.
#[derive(Clone)]
struct Side {
    /// Within its limits; the estimate.
    inside: Vec<f64>,
    /// Where the next step starts.
    current: Vec<f64>,
    /// The estimate at the last restart.
    anchor: Vec<f64>,
    /// One over the sum of the weights' sizes, which makes every step safe.
    stride: Vec<f64>,
}

impl Side {
    fn new(start: Vec<f64>, sizes: Vec<f64>) -> Self {
        let stride = sizes.iter().map(|size| 1.0 / size.max(1.0)).collect();
        Self { inside: start.clone(), current: start.clone(), anchor: start, stride }
    }

    fn squared_distance(&self, from: &[f64]) -> f64 {
        let gaps = self.inside.iter().zip(from).map(|(to, from)| to - from);
        gaps.zip(&self.stride).map(|(gap, stride)| gap * gap / stride).sum()
    }

    /// Reflects the current point in the estimate, and pulls it towards the anchor.
    fn move_on(&mut self, at: usize, pull: f64) {
        let reflected = 2.0 * self.inside[at] - self.current[at];
        self.current[at] = (1.0 - pull) * reflected + pull * self.anchor[at];
    }

    fn restart(&mut self) {
        self.current.copy_from_slice(&self.inside);
        self.anchor.copy_from_slice(&self.inside);
    }
}

/// For each row, the sum of the sizes of these columns' weights.
fn row_sizes(model: &Model, columns: impl Iterator<Item = usize>) -> Vec<f64> {
    let mut sizes = vec![0.0; model.rows() + 1];
    for run in columns.flat_map(|column| model.runs(column)) {
        sizes[run.first as usize] += run.weight.abs();
        sizes[run.end as usize] -= run.weight.abs();
    }
    (1..sizes.len()).for_each(|row| sizes[row] += sizes[row - 1]);
    sizes.pop();
    sizes
}

/// `before` has the sum of the prices before each row.
#[inline(always)]
fn reduced_cost(model: &Model, column: usize, before: &[f64]) -> f64 {
    let worth = |run: &Run| run.weight * (before[run.end as usize] - before[run.first as usize]);
    model.runs(column).iter().fold(model.costs[column], |cost, run| cost - worth(run))
}

/// Fractional values and row prices that tend to the optimum of a model's relaxation.
#[derive(Clone)]
pub struct Pdhg {
    values: Side,
    prices: Side,
    /// Lengthens the prices' steps and shortens the values'.
    balance: f64,
    steps: u32,
    steps_since_restart: u32,
    first_move: f64,
    last_move: f64,
    /// The sum of the prices before each row.
    prices_before: Vec<f64>,
    /// How the sums of neighbouring rows differ, at the values that the step looks ahead to.
    changes: Vec<f64>,
    /// The columns that take steps. The others are at zero, and too dear to leave it soon.
    awake: Vec<usize>,
    /// Of each column, when it was last reviewed.
    reduced_costs: Vec<f64>,
}

impl Pdhg {
    /// Starts with every column at its least and every price at zero.
    pub fn new(model: &Model) -> Self {
        let size = |run: &Run| run.weight.abs() * run.rows().len() as f64;
        let column_sizes = model.column_runs().map(|runs| runs.iter().map(size).sum()).collect();
        let values =
            Side::new(model.limits.iter().map(|limits| limits.0.into()).collect(), column_sizes);
        let prices = Side::new(vec![0.0; model.rows()], row_sizes(model, 0..model.columns()));
        let norm = |terms: &[f64], side: &Side| {
            let squares = terms.iter().zip(&side.stride).map(|(term, stride)| term * term * stride);
            squares.sum::<f64>().sqrt().max(1e-6)
        };
        let ordinary = cost_range(model.costs.iter().copied())
            .map_or(0.0, |(cheapest, _)| COST_SPREAD * cheapest);
        let costs: Vec<f64> = model.costs.iter().map(|cost| cost.min(ordinary)).collect();
        let balance = norm(&costs, &values) / norm(&model.targets, &prices);
        Self {
            values,
            prices,
            balance,
            steps: 0,
            steps_since_restart: 0,
            first_move: 0.0,
            last_move: 0.0,
            prices_before: vec![0.0; model.rows() + 1],
            changes: vec![0.0; model.rows() + 1],
            awake: (0..model.columns()).collect(),
            reduced_costs: model.costs.clone(),
        }
    }

    /// One for each column, within its limits.
    pub fn values(&self) -> &[f64] {
        &self.values.inside
    }

    /// One for each row, and not negative.
    pub fn prices(&self) -> &[f64] {
        &self.prices.inside
    }

    /// Keeps the estimate but forgets its history, for a model whose targets have changed.
    pub fn start_over(&mut self) {
        self.values.restart();
        self.prices.restart();
        (self.steps, self.steps_since_restart) = (0, 0);
    }

    /// How many columns the next step visits.
    pub fn awake_columns(&self) -> usize {
        self.awake.len()
    }

    /// Takes one step. `model` is the one that it was made from.
    #[inline(never)]
    pub fn step(&mut self, model: &Model) {
        let mut total = 0.0;
        for (before, price) in self.prices_before[1..].iter_mut().zip(&self.prices.current) {
            total += price;
            *before = total;
        }
        if self.steps_since_restart.is_multiple_of(BATCH) && self.steps > 0 {
            self.review(model);
        }
        self.step_values(model);
        self.step_prices(model);
        self.steps += 1;
        self.steps_since_restart += 1;
        if self.steps_since_restart % BATCH == 1 && self.has_run_its_course() {
            self.restart();
        } else {
            let pull = 1.0 / f64::from(self.steps_since_restart + 1);
            self.awake.iter().for_each(|&column| self.values.move_on(column, pull));
            (0..model.rows()).for_each(|row| self.prices.move_on(row, pull));
        }
    }

    /// A column at zero sleeps unless its reduced cost, moving as it just has, could turn negative by
    /// the next review. Once prices have settled, most do.
    #[inline(never)]
    fn review(&mut self, model: &Model) {
        let Side { inside, current, anchor, .. } = &mut self.values;
        self.awake.clear();
        for (column, last) in self.reduced_costs.iter_mut().enumerate() {
            let now = reduced_cost(model, column, &self.prices_before);
            let moved = (now - std::mem::replace(last, now)).abs();
            if inside[column] > 0.0 || anchor[column] > 0.0 || now < moved {
                self.awake.push(column);
            } else {
                current[column] = 0.0;
            }
        }
        self.fit_strides(model);
    }

    /// With fewer columns awake, prices can take longer steps. Those only grow at a restart.
    fn fit_strides(&mut self, model: &Model) {
        let sizes = row_sizes(model, self.awake.iter().copied());
        for (stride, size) in self.prices.stride.iter_mut().zip(sizes) {
            let safe = 1.0 / size.max(1.0);
            *stride = if self.steps_since_restart == 0 { safe } else { safe.min(*stride) };
        }
    }

    fn step_values(&mut self, model: &Model) {
        let (changes, pace) = (&mut self.changes[..], 1.0 / self.balance);
        changes.fill(0.0);
        let Side { inside, current, stride, .. } = &mut self.values;
        for &column in &self.awake {
            let slope = reduced_cost(model, column, &self.prices_before);
            let (free, (least, most)) =
                (current[column] - pace * stride[column] * slope, model.limits[column]);
            let above = if free > least.into() { free } else { least.into() };
            inside[column] = if above < most.into() { above } else { most.into() };
            let ahead = 2.0 * inside[column] - current[column];
            if ahead != 0.0 {
                for run in model.runs(column) {
                    changes[run.first as usize] += run.weight * ahead;
                    changes[run.end as usize] -= run.weight * ahead;
                }
            }
        }
    }

    fn step_prices(&mut self, model: &Model) {
        let Side { inside, current, stride, .. } = &mut self.prices;
        let prices = inside.iter_mut().zip(current.iter().zip(stride.iter()));
        let mut sum = 0.0;
        for ((change, target), (inside, (current, stride))) in
            self.changes.iter().zip(&model.targets).zip(prices)
        {
            sum += change;
            let free = current + self.balance * stride * (target - sum);
            *inside = if free > 0.0 { free } else { 0.0 };
        }
    }

    /// Whether the steps have shrunk enough, or stopped shrinking, or gone on for long.
    fn has_run_its_course(&mut self) -> bool {
        let moved = (self.balance * self.values.squared_distance(&self.values.current)
            + self.prices.squared_distance(&self.prices.current) / self.balance)
            .sqrt();
        let last_move = std::mem::replace(&mut self.last_move, moved);
        if self.steps_since_restart == 1 {
            self.first_move = moved;
            return false;
        }
        moved <= 0.2 * self.first_move
            || (moved <= 0.8 * self.first_move && moved > last_move)
            || 3 * self.steps_since_restart >= self.steps
    }

    fn restart(&mut self) {
        let [values, prices] =
            [&self.values, &self.prices].map(|side| side.squared_distance(&side.anchor).sqrt());
        if values > 1e-9 && prices > 1e-12 {
            self.balance = (self.balance * prices / values).sqrt();
        }
        self.values.restart();
        self.prices.restart();
        self.steps_since_restart = 0;
    }
}
