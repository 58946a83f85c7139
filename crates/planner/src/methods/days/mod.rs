//! Days that hardly touch, solved one by one: a tree over all of them would multiply their sizes.
//!
//! Each day takes the crews that start in it, and each row asks of them only what the other days
//! cannot possibly give. So the days' bounds add up to a bound on the whole, and their drafts
//! usually to a valid one. A limit on crews is shared out between them.

mod day;
mod knapsack;
mod seams;

use super::crew_sets::CrewSets;
use super::repair::Repair;
use crate::bounds::relaxation::Relaxation;
use crate::search::{Method, Turn};
use crate::task::Task;
use crate::task::draft::Draft;
use day::{Case, Day};

/// The most work of sharing out a limit on crews once.
const MAX_SHARING: usize = 3_000_000;
/// Days wait while the prices of the totals that tie them together come to this share of the cost.
const TIED: f64 = 0.002;

pub(crate) struct Days {
    days: Vec<Day>,
    /// Zero if there is none.
    crew_limit: usize,
    /// Whether more work on the days apart could help.
    can_help: bool,
    /// Under a limit on crews, this has the turns that the days cannot use.
    together: Option<CrewSets>,
}

impl Days {
    pub fn new(task: &Task) -> Option<Self> {
        let crew_limit = task.crew_limit().unwrap_or(0);
        if task.is_part || task.has_cells() || crew_limit > MAX_SHARING / (task.crews.len() + 1) {
            return None;
        }
        let seams = Some(seams::seams(task)).filter(|seams| seams.len() > 1)?;
        let day = |(&first, &next)| Day::new(task, first, task.between(first, next));
        let days = seams.iter().zip(seams.iter().cycle().skip(1)).map(day).collect();
        Some(Self { days, crew_limit, can_help: true, together: CrewSets::new(task) })
    }

    /// The least total of a figure over the days, and the crews of each day that give it.
    fn least(&self, figure: &dyn Fn(&Case) -> f64, turn: &mut Turn) -> Option<(f64, Vec<usize>)> {
        turn.work.spend(self.crew_limit * turn.record.task.crews.len());
        let figures = self.days.iter().map(|day| day.cases.iter().map(figure).collect());
        knapsack::cheapest_shares(&figures.collect::<Vec<_>>(), self.crew_limit)
    }

    /// Works on each day with `more` crews than its share.
    fn search(&mut self, shares: &[usize], more: isize, effort: u64, turn: &mut Turn) {
        let days = self.days.iter_mut().zip(shares.iter().map(|it| it.wrapping_add_signed(more)));
        let is_open =
            |(day, crews): &(&mut Day, usize)| *crews < day.cases.len() && !day.is_settled(*crews);
        let open: Vec<_> = days.filter(is_open).collect();
        let each = effort / open.len().max(1) as u64;
        for (day, crews) in open {
            if turn.record.goes_on(turn.work, u64::MAX) {
                day.advance(crews, each, turn);
            }
        }
    }

    /// Records what the days add up to, and says whether more work on them could help.
    fn record(&self, turn: &mut Turn) -> bool {
        let (task, hoped) = (turn.record.task, self.least(&|case| case.bound, turn));
        turn.record.raise_bound(hoped.as_ref().map_or(f64::INFINITY, |&(bound, _)| bound));
        let (Some((_, shares)), Some(joined)) = (hoped, self.joined(turn)) else { return true };
        let totals_bind = !joined.keeps_totals(task);
        turn.record.offer(&joined, turn.work);
        if joined.cost <= turn.record.cutoff() {
            Repair::guided(task, joined, turn).try_once(turn.effort / 8, turn);
        }
        !totals_bind && self.days.iter().zip(shares).any(|(day, crews)| !day.is_settled(crews))
    }

    /// The days' best drafts as one.
    fn joined(&self, turn: &mut Turn) -> Option<Draft> {
        let (task, (_, shares)) = (turn.record.task, self.least(&Case::cost, turn)?);
        let mut counts = vec![0; task.columns];
        for (day, crews) in self.days.iter().zip(shares) {
            day.part.put(day.cases[crews].best.as_ref()?, &mut counts);
        }
        Some(Draft::new(task, counts))
    }
}

impl Method for Days {
    fn advance(&mut self, turn: &mut Turn) -> bool {
        let hoped = self.can_help && !are_tied(turn.record.task, turn.guide);
        let Some((_, hoped)) = hoped.then(|| self.least(&|case| case.bound, turn)).flatten() else {
            return self.together.as_mut().map_or(self.can_help, |sets| sets.advance(turn));
        };
        if self.crew_limit == 0 {
            self.search(&hoped, 0, turn.effort, turn);
        } else {
            // A better plan most likely has the shares of the best so far, give or take a crew a day.
            let shares = self.least(&Case::cost, turn).map_or(hoped.clone(), |(_, shares)| shares);
            self.search(&shares, 0, turn.effort / 2, turn);
            self.record(turn);
            self.search(&shares, 1, turn.effort / 5, turn);
            self.search(&shares, -1, turn.effort / 5, turn);
            self.search(&hoped, 0, turn.effort / 10, turn);
        }
        self.can_help = self.record(turn);
        // Where the days' drafts clash at the seams, only a search of the whole may find a valid one.
        let fit =
            self.joined(turn).is_some_and(|joined| joined.restated(turn.record.task).is_valid());
        if let (false, Some(sets)) = (fit, &mut self.together) {
            (turn.start, turn.effort) = (turn.work.done(), turn.effort / 3);
            sets.advance(turn);
        }
        true
    }
}

/// Whether the relaxation shows that a total, which each day would have all to itself, holds cost up.
fn are_tied(task: &Task, guide: &Relaxation) -> bool {
    let linear = task.rows.totals.clone().filter(|&row| Some(row) != task.crew_row());
    let worth = |row: usize| guide.prices()[row] * task.rows.targets[row].abs().max(1.0);
    linear.map(worth).sum::<f64>() > TIED * guide.cost(task)
}
