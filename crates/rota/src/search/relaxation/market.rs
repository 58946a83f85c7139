//! The rows' prices, by the method of multipliers: a price rises while its row is short.

use crate::search::goal::Weights;
use crate::search::problem::Problem;
use crate::search::tuning;

#[derive(Clone, Copy, Default)]
struct Quote {
    /// The multiplier, about which the price moves between updates.
    anchor: f64,
    /// The price before it is held to its range.
    free: f64,
    /// How far it falls for each person supplied.
    rate: f64,
    least: f64,
    most: f64,
}

impl Quote {
    fn price(&self) -> f64 {
        let above = if self.free > self.least { self.free } else { self.least };
        if above < self.most { above } else { self.most }
    }
}

#[derive(Clone)]
pub(in crate::search) struct Market {
    quotes: Vec<Quote>,
    /// For each row; 0 for one that nobody in play can be in.
    pub prices: Vec<f64>,
    /// The rows that the people in play can be in.
    pub open_rows: Vec<u32>,
    /// The weight of the augmented Lagrangian's squares.
    pub penalty: f64,
    /// One for each row, and all 0 between uses.
    pub scratch: Vec<f64>,
}

impl Market {
    /// `sums` are what the people who are not in play supply, and `anchors` a guess at the prices.
    pub fn new(
        problem: &Problem,
        weights: &Weights,
        open_rows: Vec<u32>,
        (sums, anchors): (&[f64], &[f64]),
        penalty: f64,
    ) -> Self {
        let rows = &problem.rows.rows;
        let (mut quotes, mut prices) = (vec![Quote::default(); rows.len()], vec![0.0; rows.len()]);
        for index in open_rows.iter().map(|&row| row as usize) {
            let row = &rows[index];
            let (least, most) = weights.price_range(problem, row.kind);
            let (least, rate) = (least / row.period.len() as f64, penalty * row.stiffness);
            let anchor = anchors[index].clamp(least, most);
            quotes[index] = Quote {
                anchor,
                free: anchor + rate * (row.target - sums[index]),
                rate,
                least,
                most,
            };
            prices[index] = quotes[index].price();
        }
        Self { quotes, prices, open_rows, penalty, scratch: vec![0.0; rows.len()] }
    }

    /// Adds this much of a column to its rows.
    pub fn supply(&mut self, entries: &[(u32, f32)], share: f64) {
        for &(row, weight) in entries {
            let quote = &mut self.quotes[row as usize];
            quote.free -= quote.rate * share * f64::from(weight);
            self.prices[row as usize] = quote.price();
        }
    }

    /// Moves the multipliers towards the prices, and sets the penalty anew.
    pub fn update(&mut self, problem: &Problem, penalty: f64) {
        let (factor, pace) = (penalty / self.penalty, tuning::PRICE_PACE);
        self.penalty = penalty;
        for period in self.open_rows.chunk_by(|&a, &b| {
            problem.has_fine_steps && problem.rows.rows[a as usize].period.contains(&b)
        }) {
            let moved = |quote: &Quote| quote.anchor + pace * (quote.price() - quote.anchor);
            // A period is short only once, however many of its steps are.
            let total: f64 =
                period.iter().map(|&row| moved(&self.quotes[row as usize]).max(0.0)).sum();
            for &row in period {
                let quote = &mut self.quotes[row as usize];
                let anchor =
                    moved(quote) * if total > quote.most { quote.most / total } else { 1.0 };
                *quote = Quote {
                    anchor,
                    free: anchor + factor * (quote.free - quote.anchor),
                    rate: factor * quote.rate,
                    ..*quote
                };
                self.prices[row as usize] = quote.price();
            }
        }
    }

    /// Holds the prices to the ranges of other weights, and multiplies them.
    pub fn reweigh(&mut self, problem: &Problem, weights: &Weights, factor: f64) {
        self.penalty *= factor;
        for index in self.open_rows.iter().map(|&row| row as usize) {
            let (row, Quote { anchor, free, rate, .. }) =
                (&problem.rows.rows[index], self.quotes[index]);
            let (least, most) = weights.price_range(problem, row.kind);
            let least = least / row.period.len() as f64;
            let held = (factor * anchor).clamp(least, most);
            self.quotes[index] = Quote {
                anchor: held,
                free: held + factor * (free - anchor),
                rate: factor * rate,
                least,
                most,
            };
            self.prices[index] = self.quotes[index].price();
        }
    }

    /// For each row.
    pub fn anchors(&self) -> Vec<f64> {
        self.quotes.iter().map(|quote| quote.anchor).collect()
    }

    /// How many people a row lacks; negative if it has more than its target.
    pub fn lack(&self, row: usize) -> f64 {
        let quote = &self.quotes[row];
        (quote.free - quote.anchor) / quote.rate
    }

    /// The open rows' part of the Lagrangian: what they lack, at the multipliers.
    pub fn worth_of_lack(&self) -> f64 {
        self.open_rows
            .iter()
            .map(|&row| self.quotes[row as usize].anchor * self.lack(row as usize))
            .sum()
    }

    /// The mean distance, in people, between what the rows have and what their prices imply.
    pub fn imbalance(&self) -> f64 {
        let quotes = self.open_rows.iter().map(|&row| &self.quotes[row as usize]);
        quotes.map(|it| (it.price() - it.anchor).abs() / it.rate).sum::<f64>()
            / self.open_rows.len().max(1) as f64
    }

    pub fn is_balanced(&self) -> bool {
        self.imbalance() * (self.open_rows.len() as f64) < tuning::BALANCED
    }

    pub fn mean_price(&self) -> f64 {
        let sizes: f64 =
            self.open_rows.iter().map(|&row| self.quotes[row as usize].anchor.abs()).sum();
        sizes / self.open_rows.len().max(1) as f64
    }
}
