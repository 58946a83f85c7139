//! An estimate of the relaxation that improves in small steps, each linear in the model's size.
//!
//! It is the primal-dual hybrid gradient method with Halpern's anchor and restarts. Nothing that it
//! returns is exact: the values are a guide, and the prices need a bound worked out from them.

use crate::Model;

/// Steps between decisions to restart.
const BATCH: u32 = 16;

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
pub struct Estimate {
    values: Side,
    prices: Side,
    /// Lengthens the prices' steps and shortens the values'.
    balance: f64,
    steps: u32,
    steps_since_restart: u32,
    first_move: f64,
    last_move: f64,
    scratch: Vec<f64>,
    ahead: Vec<f64>,
}

impl Estimate {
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
        let balance = norm(&model.costs, &values) / norm(&model.targets, &prices);
        Self {
            values,
            prices,
            balance,
            steps: 0,
            steps_since_restart: 0,
            first_move: 0.0,
            last_move: 0.0,
            scratch: Vec::new(),
            ahead: Vec::new(),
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
        self.scratch.clear();
        self.scratch.push(0.0);
        self.scratch.extend(self.prices.current.iter().map(|price| {
            total += price;
            total
        }));
        let (before, pace) = (&self.scratch[..], 1.0 / self.balance);
        let Side { inside, current, stride, .. } = &mut self.values;
        self.ahead.resize(model.columns(), 0.0);
        for (column, runs) in model.column_runs().enumerate() {
            let mut slope = model.costs[column];
            for run in runs {
                slope -= run.weight * (before[run.end as usize] - before[run.first as usize]);
            }
            let (least, most) =
                (f64::from(model.limits[column].0), f64::from(model.limits[column].1));
            let free = current[column] - pace * stride[column] * slope;
            let above = if free > least { free } else { least };
            inside[column] = if above < most { above } else { most };
            self.ahead[column] = 2.0 * inside[column] - current[column];
        }
    }

    fn step_prices(&mut self, model: &Model) {
        model.row_sums(&self.ahead, &mut self.scratch);
        let Side { inside, current, stride, .. } = &mut self.prices;
        for (row, sum) in self.scratch.iter().enumerate() {
            let free = current[row] + self.balance * stride[row] * (model.targets[row] - sum);
            inside[row] = if free > 0.0 { free } else { 0.0 };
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
