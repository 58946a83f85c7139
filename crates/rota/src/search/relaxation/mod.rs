//! The linear relaxation, in which a person may work a mixture of lines, by column generation.
//!
//! Its master problem is solved by an augmented Lagrangian, one person at a time, so that prices
//! move smoothly and any state is a warm start. Nothing here is exact: `bound` makes a proof of the prices.

pub(super) mod market;
pub(super) mod mixture;

use std::ops::Range;
use std::rc::Rc;

use market::Market;
use mixture::Mixture;

use super::draft::Draft;
use super::goal::Weights;
use super::line::span::Span;
use super::pricing::{Order, own_cost};
use super::problem::Problem;
use super::problem::duty::Cell;
use super::problem::rows::Kind;
use super::toolkit::Toolkit;
use super::tuning::{self, Effort};

#[derive(Clone)]
pub(super) struct Relaxation {
    pub weights: Weights,
    pub market: Market,
    /// For each person in play.
    pub mixtures: Vec<Mixture>,
    /// For each duty, what it costs besides, in order to keep to `max_crews`.
    tolls: Vec<f64>,
    /// For each duty, the people on it who are not in play.
    pub crews_outside: Vec<u32>,
    pub days: Range<usize>,
    least_penalty: f64,
    scratch: [Vec<f64>; 2],
}

impl Relaxation {
    /// Puts these people's days in play, starting from the draft and a guess at the prices.
    pub fn new(
        kit: &mut Toolkit,
        draft: &Draft,
        spans: Vec<(usize, Rc<Span>)>,
        weights: Weights,
        anchors: &[f64],
    ) -> Self {
        let problem = kit.problem;
        let days = spans.first().map_or(0..problem.calendar.days, |(_, span)| span.days.clone());
        let (mut sums, mut crews_outside) = (draft.sums.clone(), draft.crew_sizes.clone());
        for (person, _) in &spans {
            for cell in draft.lines[*person][days.clone()].iter().filter(|cell| cell.is_work()) {
                crews_outside[cell.duty as usize] -= 1;
                problem.for_each_entry(*person, cell, |row, weight| sums[row] -= weight);
            }
        }
        let short = weights.price_range(problem, Kind::Need).1;
        let cheap = weights.score * problem.scale.row_pay;
        let usual = if short > 0.0 { short } else { weights.excess };
        let least_penalty = tuning::LEAST_PENALTY
            * if problem.rows.has_cover_layer {
                cheap.max(usual / 200.0)
            } else {
                cheap.max(usual / 10.0)
            };
        let market = Market::new(
            problem,
            &weights,
            open_rows(problem, days.clone()),
            (&sums, anchors),
            least_penalty,
        );
        let mut relaxation = Self {
            weights,
            market,
            mixtures: Vec::new(),
            tolls: vec![0.0; crews_outside.len()],
            crews_outside,
            days: days.clone(),
            least_penalty,
            scratch: Default::default(),
        };
        for (person, span) in spans {
            let mut mixture = Mixture::new(person, span);
            kit.work.spend(mixture.add(
                problem,
                &weights,
                &draft.lines[person][days.clone()],
                &mut relaxation.market,
            ));
            mixture.settle_on(0, &mut relaxation.market);
            relaxation.mixtures.push(mixture);
        }
        kit.work.spend(10 * sums.len());
        relaxation
    }

    /// Seeks a better line for everyone, and then settles the shares and prices.
    pub fn round(&mut self, kit: &mut Toolkit) {
        let mut order: Vec<usize> = (0..self.mixtures.len()).collect();
        kit.random.shuffle(&mut order);
        let before = kit.work.done();
        for &index in &order {
            if kit.work.is_stopped() {
                return;
            }
            self.mixtures[index].prune(&mut self.market, tuning::COLUMN_BYTES / order.len());
            self.generate(kit, index);
            kit.work.spend(self.mixtures[index].rebalance(&mut self.market, &mut self.scratch));
        }
        let end =
            kit.work.done() + ((kit.work.done() - before) as f64 * tuning::UPDATE_WORK) as u64;
        for _ in 0..tuning::UPDATES {
            let penalty = self.least_penalty.max(tuning::PENALTY * self.market.mean_price());
            self.market.update(kit.problem, penalty);
            kit.work.spend(8 * self.market.open_rows.len());
            kit.random.shuffle(&mut order);
            for &index in &order {
                kit.work.spend(self.mixtures[index].rebalance(&mut self.market, &mut self.scratch));
            }
            if !kit.work.is_before(end) {
                break;
            }
        }
    }

    /// Adds the person's cheapest line at the present prices, if it beats the columns that they have.
    pub fn generate(&mut self, kit: &mut Toolkit, index: usize) {
        let (problem, mixture) = (kit.problem, &mut self.mixtures[index]);
        kit.work.spend(mixture.slopes(&self.market, &mut self.scratch[0]));
        let least = self.scratch[0].iter().copied().fold(f64::INFINITY, f64::min);
        let (Market { prices, scratch: mean, penalty, .. }, cohesion) =
            (&mut self.market, mixture.cohesion);
        if cohesion > 0.0 {
            mixture.for_each_share(|row, share| mean[row] += share);
        }
        let rows = &problem.rows.rows;
        let pull = |row: usize| match rows[row].kind {
            Kind::Unused => 0.0,
            _ => cohesion * rows[row].stiffness * (2.0 * mean[row] - 1.0),
        };
        let order = Order {
            person: mixture.person,
            span: &mixture.span,
            bans: &mixture.bans,
            weights: &self.weights,
            row_price: |row: usize| {
                if cohesion > 0.0 { prices[row] + pull(row) } else { prices[row] }
            },
            surcharge: |duty: usize| self.tolls[duty],
            below: least - 1e-5 * *penalty,
            effort: Effort::QUICK,
        };
        let multipliers = &mut kit.smooth_multipliers[mixture.person];
        let priced = kit.pricer.cheapest(problem, &order, multipliers, &mut kit.work);
        if cohesion > 0.0 {
            mixture.for_each_share(|row, _| mean[row] = 0.0);
        }
        if let Some(cells) = priced.cells {
            let known = mixture.columns.len();
            kit.work.spend(mixture.add(problem, &self.weights, &cells, &mut self.market));
            mixture.columns[known..]
                .iter_mut()
                .for_each(|column| column.cost += toll(&self.tolls, &cells));
        }
    }

    pub fn set_tolls(&mut self, tolls: Vec<f64>) {
        for column in self.mixtures.iter_mut().flat_map(|mixture| &mut mixture.columns) {
            column.cost += toll(&tolls, &column.cells) - toll(&self.tolls, &column.cells);
        }
        self.tolls = tolls;
    }

    /// A copy under weights that are these multiplied, but for some that are 0.
    pub fn reweighed(&self, problem: &Problem, weights: Weights) -> Self {
        let (mut copy, factor) = (self.clone(), weights.excess / self.weights.excess);
        copy.market.reweigh(problem, &weights, factor);
        (copy.weights, copy.least_penalty) = (weights, factor * self.least_penalty);
        for mixture in &mut copy.mixtures {
            for column in &mut mixture.columns {
                column.cost = own_cost(
                    &problem.workers[mixture.person],
                    &mixture.span,
                    &weights,
                    &column.cells,
                );
            }
        }
        copy
    }

    pub fn double_shortage_weight(&mut self, problem: &Problem) {
        (self.weights.shortage, self.weights.excess) =
            (2.0 * self.weights.shortage, 2.0 * self.weights.excess);
        self.market.reweigh(problem, &self.weights, 1.0);
    }

    /// What the rows of demand lack.
    pub fn shortage(&self, problem: &Problem) -> f64 {
        let rows = self
            .market
            .open_rows
            .iter()
            .map(|&index| (index as usize, &problem.rows.rows[index as usize]));
        rows.filter(|it| it.1.is_need())
            .map(|(index, row)| self.market.lack(index).max(0.0) / row.period.len() as f64)
            .sum()
    }

    /// For each duty, the people in play who are on it.
    pub fn crew_sizes(&self) -> Vec<f64> {
        let mut sizes = vec![0.0; self.tolls.len()];
        for column in self.mixtures.iter().flat_map(|mixture| &mixture.columns) {
            column
                .cells
                .iter()
                .filter(|cell| cell.is_work())
                .for_each(|cell| sizes[cell.duty as usize] += column.share);
        }
        sizes
    }

    /// About how many bytes a copy takes.
    pub fn size(&self) -> usize {
        let columns = self
            .mixtures
            .iter()
            .map(|it| it.columns.len() * (64 + 8 * it.columns.len() + 40 * self.days.len()));
        60 * self.market.prices.len() + 12 * self.tolls.len() + columns.sum::<usize>()
    }

    /// The Lagrangian at the present shares and multipliers. It tends to the relaxation's optimum.
    pub fn estimate(&self) -> f64 {
        let columns = self.mixtures.iter().flat_map(|mixture| &mixture.columns);
        columns.map(|column| column.share * column.cost).sum::<f64>() + self.market.worth_of_lack()
    }

    /// The same, were every row charged in full for what it misses.
    pub fn full_cost(&self, problem: &Problem) -> f64 {
        let columns = self.mixtures.iter().flat_map(|mixture| &mixture.columns);
        let misses = self.market.open_rows.iter().map(|&index| {
            let (row, lack) =
                (&problem.rows.rows[index as usize], self.market.lack(index as usize));
            let (least, most) = self.weights.price_range(problem, row.kind);
            (lack * least).max(lack * most) / row.period.len() as f64
        });
        columns.map(|column| column.share * column.cost).sum::<f64>() + misses.sum::<f64>()
    }

    /// Gives each person in play the line that has their largest share.
    pub fn round_into(&self, kit: &mut Toolkit, draft: &mut Draft) {
        for mixture in &self.mixtures {
            let cells = &mixture.columns[mixture.heaviest()].cells;
            kit.work.spend(draft.set(kit.problem, mixture.person, self.days.start, cells));
        }
    }
}

fn toll(tolls: &[f64], cells: &[Cell]) -> f64 {
    cells.iter().filter_map(|cell| tolls.get(cell.duty as usize)).sum()
}

/// The rows in use that a shift of these days can be in; for the whole horizon, all of them.
fn open_rows(problem: &Problem, days: Range<usize>) -> Vec<u32> {
    let (rows, calendar) = (&problem.rows, &problem.calendar);
    let mut is_open = vec![days.len() == calendar.days; rows.rows.len()];
    for entry in rows.entries[calendar.duties_in(days.clone())].iter().flatten() {
        is_open[entry.row as usize] = true;
    }
    for layer in &rows.layers {
        for step in calendar.steps_of(days.clone()).filter_map(|step| rows.within_horizon(step)) {
            is_open[layer.first_row + step] = true;
        }
    }
    (0..rows.rows.len())
        .filter(|&row| is_open[row] && rows.rows[row].kind != Kind::Unused)
        .map(|row| row as u32)
        .collect()
}
