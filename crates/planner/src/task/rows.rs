//! A task's rules as one table of rows, in which a person or a break is a few runs of weights.
//!
//! Rules for periods come first, each with a row a period, and the first of them is cover. The
//! totals follow, and the first of them are the cells of any demand by shift. A method that needs
//! structure asks the table for that property.

use std::ops::Range;

use shiftline_mip::Run;

use super::crew::{Crew, ShiftType};
use super::rules::{Per, Rule};
use super::shape::Activity::{self, OnDuty};
use super::shape::Window;
use crate::order::sorted_by;

/// A weight in a rule, which is known by its first row.
pub(crate) type Term = (usize, f64);

/// How one shift type counts in the rules.
#[derive(Clone)]
pub(crate) struct Footprint {
    /// In one period, by activity.
    pub doing: [Vec<Term>; 4],
    /// The first shift type whose `doing` is the same.
    pub like: usize,
    /// What changes in a period when someone on duty turns to each activity.
    leaving: [Vec<Term>; 4],
    totals: Vec<(Per, Term)>,
}

#[derive(Clone, Default)]
pub(crate) struct Rows {
    pub rules: Vec<Rule>,
    pub periods: usize,
    pub targets: Vec<f64>,
    /// The rows of the totals.
    pub totals: Range<usize>,
    /// By shift type.
    pub footprints: Vec<Footprint>,
    /// For each total: whether anyone has a negative weight, and whether anyone has a positive one.
    signs: Vec<[bool; 2]>,
}

impl Rows {
    pub fn new(rules: Vec<Rule>, periods: usize, shift_types: &[ShiftType]) -> Self {
        let rules = sorted_by(rules.into_iter(), |rule| {
            [rule.per != Per::Period, rule.per.period_of_cell().is_none()].map(f64::from)
        });
        let (timed, totals) = rules.split_at(rules.partition_point(|rule| rule.per == Per::Period));
        let mut targets: Vec<_> =
            timed.iter().flat_map(|rule| vec![rule.target; periods]).collect();
        let total_rows = targets.len()..targets.len() + totals.len();
        targets.extend(totals.iter().map(|rule| rule.target));
        let (mut footprints, mut signs) = (Vec::<Footprint>::new(), vec![[false; 2]; totals.len()]);
        for (index, shift_type) in shift_types.iter().enumerate() {
            let of = (!shift_type.is_stand_in).then_some(index);
            let terms = |weight: &dyn Fn(&Rule) -> f64| -> Vec<Term> {
                let all = (0..).step_by(periods).zip(timed.iter().map(weight));
                all.filter(|&(_, weight)| weight != 0.0).collect()
            };
            let doing = Activity::ALL.map(|it| terms(&|rule| (rule.weight)(of, it)));
            let leaving = Activity::ALL
                .map(|it| terms(&|rule| (rule.weight)(of, it) - (rule.weight)(of, OnDuty)));
            let like = footprints.iter().position(|other| other.doing == doing).unwrap_or(index);
            footprints.push(Footprint { doing, like, leaving, totals: Vec::new() });
            for ((row, rule), signs) in total_rows.clone().zip(totals).zip(&mut signs) {
                let weight = (rule.weight)(of, OnDuty);
                *signs = [signs[0] || weight < 0.0, signs[1] || weight > 0.0];
                // A cell counts only its own crews, which name it.
                if weight != 0.0 && rule.per.period_of_cell().is_none() {
                    footprints[index].totals.push((rule.per, (row, weight)));
                }
            }
        }
        Self { rules, periods, targets, totals: total_rows, footprints, signs }
    }

    /// A period of the second horizon as one of the first.
    pub fn wrap(&self, period: usize) -> usize {
        if period >= self.periods { period - self.periods } else { period }
    }

    /// The row of a cell.
    pub fn of_cell(&self, cell: usize) -> usize {
        self.totals.start + cell
    }

    /// What changes in a period when someone on duty takes one of a shift type's breaks.
    pub fn leaving(&self, shift_type: usize, window: &Window) -> &[Term] {
        &self.footprints[shift_type].leaving[window.activity as usize]
    }

    /// `None` for a total.
    pub fn period(&self, row: usize) -> Option<usize> {
        (row < self.totals.start).then(|| row % self.periods)
    }

    /// The rule of a total's row.
    pub fn rule(&self, row: usize) -> &Rule {
        &self.rules[self.rules.len() - (self.totals.end - row)]
    }

    /// The terms of one period, repeated over some periods of a crew's shift.
    pub fn runs(&self, terms: &[Term], crew: &Crew, at: Range<usize>) -> impl Iterator<Item = Run> {
        let start = self.wrap(crew.start + at.start);
        let wrapped = (start + at.len()).saturating_sub(self.periods);
        let run = |from, to| move |&(row, weight): &Term| Run::new(row + from..row + to, weight);
        let again = if wrapped > 0 { terms } else { &[] };
        let early = terms.iter().map(run(start, start + at.len() - wrapped));
        early.chain(again.iter().map(run(0, wrapped)))
    }

    /// Each row and weight that changes when one person of the crew, who was on duty, takes a break.
    #[inline]
    pub fn visit_break(
        &self,
        crew: &Crew,
        window: &Window,
        slot: usize,
        mut visit: impl FnMut(usize, f64),
    ) {
        for &(row, weight) in self.leaving(crew.shift_type, window) {
            window
                .offsets(slot)
                .for_each(|offset| visit(row + self.wrap(crew.start + offset), weight));
        }
    }

    /// What `people` more in a crew add to the totals, if that changes the crews in use by `crews`.
    pub fn in_totals(&self, crew: &Crew, people: f64, crews: f64) -> impl Iterator<Item = Run> {
        let cell = crew.cell.map(|cell| Run::single(self.of_cell(cell), people));
        let others =
            self.footprints[crew.shift_type].totals.iter().map(move |&(per, (row, weight))| {
                match per {
                    Per::Pay => Run::single(row, weight * people * crew.pay),
                    Per::Crew => Run::single(row, weight * crews),
                    _ => Run::single(row, weight * people),
                }
            });
        others.chain(cell)
    }

    /// Whether some people count for a total and some against it, as for a share of the hours.
    pub fn is_balance(&self, row: usize) -> bool {
        self.signs[row - self.totals.start] == [true; 2]
    }

    /// Whether any total is one.
    pub fn has_balance(&self) -> bool {
        // Cells are none, and may be many.
        let mut others = self
            .totals
            .clone()
            .rev()
            .take_while(|&row| self.rule(row).per.period_of_cell().is_none());
        others.any(|row| self.is_balance(row))
    }

    /// Whether nobody at all keeps a total, and more people cannot help it.
    pub fn is_upper_limit(&self, row: usize) -> bool {
        !self.signs[row - self.totals.start][1] && self.targets[row] <= 0.0
    }

    /// The most people that the totals allow in a crew, whatever the other crews do.
    pub fn allowed(&self, crew: &Crew) -> f64 {
        let terms = self.in_totals(crew, 1.0, 0.0).map(|run| (run.rows().start, run.weight()));
        let limits = terms.filter(|&(row, weight)| weight < 0.0 && self.is_upper_limit(row));
        limits.map(|(row, weight)| self.targets[row] / weight).fold(f64::INFINITY, f64::min)
    }

    /// The size above which one person fewer in a crew breaks no rule but cover; infinite if the
    /// table cannot tell. `taken` is the most that all crews together take away from a balance.
    pub fn needed_besides_cover(&self, shift_type: usize, taken: impl Fn(usize) -> f64) -> f64 {
        let Footprint { doing, totals, .. } = &self.footprints[shift_type];
        let timed = doing.iter().flatten().map(|&term| (Per::Period, term));
        let needed = |(per, (row, weight)): (Per, Term)| match per {
            _ if row == 0 || weight < 0.0 => 0.0,
            Per::Person if self.is_balance(row) => (self.targets[row] + taken(row)) / weight,
            // weight * size >= target keeps a total from which nobody takes anything away.
            Per::Person => self.targets[row] / weight,
            _ => f64::INFINITY,
        };
        timed.chain(totals.iter().copied()).map(needed).fold(0.0, f64::max).ceil()
    }
}
