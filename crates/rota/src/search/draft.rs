//! A line for each person, with its figures kept up to date. It may break the scenario's limits.

use super::goal::{Figures, Weights};
use super::problem::Problem;
use super::problem::duty::Cell;
use super::problem::rows::{Kind, Row, Rows};

#[derive(Clone)]
pub(super) struct Draft {
    pub lines: Vec<Vec<Cell>>,
    /// For each row.
    pub sums: Vec<f64>,
    /// For each duty.
    pub crew_sizes: Vec<u32>,
    pub crews: usize,
    /// For each person, their shifts, and their score if the post is filled.
    totals: Vec<(usize, f64)>,
    own_score: f64,
    changes: f64,
    misses: Misses,
}

/// How far rows are from their targets. Every weight is a whole number over a power of two, so these sums are exact.
#[derive(Clone, Copy, Default)]
struct Misses {
    shortage: f64,
    spare: f64,
    excess: f64,
}

impl Misses {
    fn add(&mut self, rows: &Rows, row: &Row, sums: &[f64], sign: f64) {
        let lack = rows.lack(row, sums);
        match row.kind {
            Kind::Cover | Kind::Need if lack > 0.0 => self.shortage += sign * lack,
            Kind::Cover => self.spare -= sign * lack,
            Kind::AtLeast if lack > 0.0 => self.excess += sign * lack,
            Kind::AtMost if lack < 0.0 => self.excess -= sign * lack,
            _ => {}
        }
    }
}

impl Draft {
    /// Everyone is off every day.
    pub fn empty(problem: &Problem) -> Self {
        let (rows, days) = (&problem.rows.rows, problem.calendar.days);
        let sums = vec![0.0; rows.len()];
        let mut misses = Misses::default();
        for (row, _) in rows.iter().zip(0..).filter(|(row, index)| row.period.start == *index) {
            misses.add(&problem.rows, row, &sums, 1.0);
        }
        let workers = || problem.workers.iter();
        let changes =
            workers().map(|it| (0..days).filter(|&day| it.is_change(day, Cell::OFF.duty)).count());
        let mut draft = Self {
            lines: vec![vec![Cell::OFF; days]; problem.workers.len()],
            sums,
            crew_sizes: vec![0; problem.calendar.duties.len()],
            crews: 0,
            totals: workers().map(|worker| (0, worker.off_score.iter().sum())).collect(),
            own_score: 0.0,
            changes: changes.sum::<usize>() as f64,
            misses,
        };
        draft.own_score =
            (0..draft.lines.len()).map(|person| draft.score_of(problem, person)).sum();
        draft
    }

    pub fn figures(&self, problem: &Problem) -> Figures {
        let Misses { shortage, spare, excess } = self.misses;
        let crews_over = problem.max_crews.map_or(0, |most| self.crews.saturating_sub(most));
        Figures {
            excess: crews_over as f64 + excess,
            shortage,
            changes: self.changes,
            score: self.own_score + problem.short_cost * shortage + problem.spare_cost * spare,
        }
    }

    pub fn is_empty(&self, person: usize) -> bool {
        self.totals[person].0 == 0
    }

    fn score_of(&self, problem: &Problem, person: usize) -> f64 {
        match (problem.workers[person].hire_cost, self.totals[person]) {
            (Some(_), (0, _)) => 0.0,
            (hire_cost, (_, score)) => hire_cost.unwrap_or(0.0) + score,
        }
    }

    /// Adds the people's scores up afresh, without the float dust of many changes.
    pub fn add_up_again(&mut self, problem: &Problem) {
        for ((total, line), worker) in self.totals.iter_mut().zip(&self.lines).zip(&problem.workers)
        {
            total.1 = line.iter().enumerate().map(|(day, cell)| worker.score(day, cell.duty)).sum();
        }
        self.own_score = (0..self.lines.len()).map(|person| self.score_of(problem, person)).sum();
    }

    /// Sets a person's days from `first_day` on, and tells how much work that was.
    pub fn set(
        &mut self,
        problem: &Problem,
        person: usize,
        first_day: usize,
        cells: &[Cell],
    ) -> usize {
        let (worker, mut visits) = (&problem.workers[person], cells.len());
        self.own_score -= self.score_of(problem, person);
        for (day, &cell) in (first_day..).zip(cells) {
            let old = std::mem::replace(&mut self.lines[person][day], cell);
            if old == cell {
                continue;
            }
            for (cell, sign) in [(old, -1), (cell, 1)] {
                self.changes += f64::from(sign * i32::from(worker.is_change(day, cell.duty)));
                self.totals[person].1 += f64::from(sign) * worker.score(day, cell.duty);
                visits += self.count(problem, person, &cell, sign);
            }
        }
        self.own_score += self.score_of(problem, person);
        8 * visits
    }

    fn count(&mut self, problem: &Problem, person: usize, cell: &Cell, sign: i32) -> usize {
        let Some(size) = self.crew_sizes.get_mut(cell.duty as usize) else { return 0 };
        self.crews -= usize::from(*size > 0);
        *size = size.wrapping_add_signed(sign);
        self.crews += usize::from(*size > 0);
        self.totals[person].0 = self.totals[person].0.wrapping_add_signed(sign as isize);
        let mut visits = 0;
        problem.for_each_entry(person, cell, |index, weight| {
            let row = &problem.rows.rows[index];
            self.misses.add(&problem.rows, row, &self.sums, -1.0);
            self.sums[index] += f64::from(sign) * weight;
            self.misses.add(&problem.rows, row, &self.sums, 1.0);
            visits += 1;
        });
        visits
    }

    /// What one more person in this row would be worth.
    pub fn marginal_price(&self, problem: &Problem, weights: &Weights, index: usize) -> f64 {
        let (row, sum) = (&problem.rows.rows[index], self.sums[index]);
        let (least, most) = weights.price_range(problem, row.kind);
        let steps = row.period.len() as f64;
        if sum < row.target { most / steps } else { least / steps }
    }
}
