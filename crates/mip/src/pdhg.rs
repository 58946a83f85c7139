//! An estimate of the relaxation that improves in small steps, each linear in the model's size.
//!
//! It is the primal-dual hybrid gradient method (PDHG) with Halpern's anchor and restarts. Nothing
//! that it returns is exact: the values are a guide, and the prices need a bound worked out from them.

use crate::Model;

/// Steps between decisions to restart.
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
    fn move_on(&mut self, pull: f64) {
        for ((current, inside), anchor) in
            self.current.iter_mut().zip(&self.inside).zip(&self.anchor)
        {
            *current = (1.0 - pull) * (2.0 * inside - *current) + pull * anchor;
        }
    }

    fn restart(&mut self) {
        self.current.copy_from_slice(&self.inside);
        self.anchor.copy_from_slice(&self.inside);
    }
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
}

impl Pdhg {
    /// Starts with every column at its least and every price at zero.
    pub fn new(model: &Model) -> Self {
        let mut column_sizes = Vec::with_capacity(model.columns());
        let mut row_sizes = vec![0.0; model.rows() + 1];
        for runs in model.column_runs() {
            column_sizes
                .push(runs.iter().map(|run| run.weight.abs() * run.rows().len() as f64).sum());
            for run in runs {
                row_sizes[run.first as usize] += run.weight.abs();
                row_sizes[run.end as usize] -= run.weight.abs();
            }
        }
        for row in 1..row_sizes.len() {
            row_sizes[row] += row_sizes[row - 1];
        }
        row_sizes.pop();
        let values =
            Side::new(model.limits.iter().map(|limits| limits.0.into()).collect(), column_sizes);
        let prices = Side::new(vec![0.0; model.rows()], row_sizes);
        let norm = |terms: &[f64], side: &Side| {
            let squares = terms.iter().zip(&side.stride).map(|(term, stride)| term * term * stride);
            squares.sum::<f64>().sqrt().max(1e-6)
        };
        let ordinary = model.cost_range().map_or(0.0, |(cheapest, _)| COST_SPREAD * cheapest);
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

    /// Takes one step. `model` is the one that it was made from.
    pub fn step(&mut self, model: &Model) {
        self.step_values(model);
        self.step_prices(model);
        self.steps += 1;
        self.steps_since_restart += 1;
        if self.steps_since_restart % BATCH == 1 && self.has_run_its_course() {
            self.restart();
        } else {
            let pull = 1.0 / f64::from(self.steps_since_restart + 1);
            self.values.move_on(pull);
            self.prices.move_on(pull);
        }
    }

    fn step_values(&mut self, model: &Model) {
        let mut total = 0.0;
        for (before, price) in self.prices_before[1..].iter_mut().zip(&self.prices.current) {
            total += price;
            *before = total;
        }
        let (before, pace) = (&self.prices_before[..], 1.0 / self.balance);
        let changes = &mut self.changes[..before.len()];
        changes.fill(0.0);
        let Side { inside, current, stride, .. } = &mut self.values;
        let columns = model.column_runs().zip(&model.costs).zip(&model.limits);
        let values = inside.iter_mut().zip(current.iter().zip(stride.iter()));
        for (((runs, &cost), &(least, most)), (inside, (current, stride))) in columns.zip(values) {
            let mut slope = cost;
            for run in runs {
                slope -= run.weight * (before[run.end as usize] - before[run.first as usize]);
            }
            let free = current - pace * stride * slope;
            let above = if free > least.into() { free } else { least.into() };
            *inside = if above < most.into() { above } else { most.into() };
            let ahead = 2.0 * *inside - current;
            if ahead != 0.0 {
                for run in runs {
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
