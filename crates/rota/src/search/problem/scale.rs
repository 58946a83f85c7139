//! The sizes of a problem's numbers, from which weights and step lengths are set.

use std::rc::Rc;

use super::Calendar;
use super::rows::Rows;
use super::worker::{NO_SLOT, Worker};

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::search) struct Scale {
    /// More than a person usually adds to the score in order to cover one more row.
    pub dearest_step: f64,
    /// The most rows of cover and skill that one shift is in.
    pub most_rows: f64,
    /// The usual pay and hiring cost of one person in one row.
    pub row_pay: f64,
    /// Every score is a multiple of this; 0 if no such step is known.
    pub score_step: f64,
}

impl Scale {
    /// `prices` are those of one person short and one spare.
    pub fn new(calendar: &Calendar, rows: &Rows, workers: &[Rc<Worker>], prices: [f64; 2]) -> Self {
        let is_by_period = rows.has_cover_layer;
        let rows_of =
            |duty: usize| if is_by_period { f64::from(calendar.duties[duty].length) } else { 1.0 };
        let longest = (0..calendar.duties.len()).map(rows_of).fold(1.0, f64::max);
        let mut grid = Grid::default();
        prices.into_iter().for_each(|price| grid.add(price));
        let (mut dearest_shift, mut dearest_hire, mut row_pay) = (0.0, 0.0, 0.0);
        let mut distinct: Vec<&Rc<Worker>> = workers.iter().collect();
        distinct.dedup_by(|one, other| Rc::ptr_eq(one, other));
        for worker in &distinct {
            let (mut pay, mut covered, mut dearest) = (0.0, 1.0, 0.0);
            for (duty, &score) in
                worker.duty_score.iter().enumerate().filter(|it| worker.slot_of[it.0] != NO_SLOT)
            {
                grid.add(score);
                (pay, covered, dearest) =
                    (pay + score, covered + rows_of(duty), score.max(dearest));
            }
            worker.off_score.iter().chain(&worker.hire_cost).for_each(|&score| grid.add(score));
            let (days, hire) = (calendar.days as f64, worker.hire_cost.unwrap_or(0.0));
            let weekly: f64 =
                worker.budgets.weeks.iter().map(|week| f64::from(week.minutes.least)).sum();
            let owed =
                weekly.max(worker.budgets.minutes.least.into()) / f64::from(worker.budgets.longest);
            if worker.hire_cost.is_some() {
                dearest_hire = f64::max(dearest_hire, hire + owed.min(days) * dearest);
            }
            dearest_shift =
                worker.off_score.iter().copied().fold(dearest.max(dearest_shift), f64::max);
            row_pay += (pay / covered + hire / (days * longest)) / distinct.len() as f64;
        }
        // A step takes several shifts moved about, and cheap things such as wishes go by the dozen.
        let shifts_moved = if is_by_period { 4.0 } else { 30.0 };
        let dearest_step =
            shifts_moved * (dearest_shift + prices[1] * longest) + 1.5 * dearest_hire;
        Self {
            dearest_step: if dearest_step > 0.0 { dearest_step } else { 1.0 },
            most_rows: longest * (1 + workers.first().map_or(0, |it| it.skills.len())) as f64,
            row_pay,
            score_step: grid.step(),
        }
    }
}

/// The greatest common divisor of amounts, counted in parts that hours and hundredths both divide into.
#[derive(Default)]
struct Grid {
    parts: u64,
    last: f64,
    is_broken: bool,
}

impl Grid {
    const PARTS: f64 = 60_000.0;

    fn add(&mut self, amount: f64) {
        if amount != std::mem::replace(&mut self.last, amount) {
            let parts = amount * Self::PARTS;
            self.is_broken |= (parts - parts.round()).abs() > 1e-13 * parts;
            // Euclid's algorithm, for amounts that are past the model's 32 bits.
            let mut other = parts.round() as u64;
            while other != 0 {
                (self.parts, other) = (other, self.parts % other);
            }
        }
    }

    fn step(&self) -> f64 {
        match self.parts {
            _ if self.is_broken => 0.0,
            0 => 1.0,
            parts => parts as f64 / Self::PARTS,
        }
    }
}
