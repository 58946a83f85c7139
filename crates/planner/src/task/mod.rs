//! One thing to minimise, and the rules to keep while doing it.
//!
//! Shortage is worked by *stand-ins*: a made-up shift type, one period long, that no limit counts.
//! The least shortage is then just the cheapest plan when only stand-ins cost anything.
//!
//! Everywhere else in this crate, a *period* is one of the scenario's steps. They are the periods of
//! its demand unless some time falls within one, or a shift overhangs.

pub mod appraisal;
pub mod break_move;
pub mod breaks;
mod crew;
pub mod draft;
pub mod part;
pub mod rows;
pub mod rules;
pub mod shape;
mod sizes;

use std::ops::Range;

use shiftline_mip::{Grid, Run};
use shiftline_model::{MINUTES_PER_DAY, Scenario};

use crate::order::sorted_by;
use crate::tuning::FEW_CREWS;
pub(crate) use crew::{Crew, ShiftType};
use rows::Rows;
use rules::{Per, Rule};
use shape::{Activity, Pattern, Shape};
pub(crate) use sizes::UNCAPPED;

/// What a task minimises.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    LeastShortage,
    LeastCost { shortage: u64 },
}

impl Goal {
    /// What is minimised first.
    pub fn first(scenario: &Scenario) -> Self {
        if scenario.allows_shortage() {
            Self::LeastShortage
        } else {
            Self::LeastCost { shortage: 0 }
        }
    }
}

/// A scenario and a goal. Stand-ins come last in `shift_types`, `crews` and the columns.
#[derive(Clone)]
pub(crate) struct Task {
    pub goal: Goal,
    pub shift_types: Vec<ShiftType>,
    pub crews: Vec<Crew>,
    pub columns: usize,
    pub rows: Rows,
    pub grid: Grid,
    /// The longest shift.
    pub reach: usize,
    pub periods_a_day: usize,
    /// Whether it was cut out of another task.
    pub is_part: bool,
}

impl Task {
    pub fn new(scenario: &Scenario, goal: Goal) -> Self {
        let steps = scenario.steps();
        let real = |shift| ShiftType { shape: Shape::new(shift), ..ShiftType::default() };
        let mut shift_types: Vec<_> = scenario.shift_types().iter().map(real).collect();
        let (mut crews, is_paid) = (Vec::new(), f64::from(goal != Goal::LeastShortage));
        for crew in scenario.crews() {
            let &shiftline_model::Crew { shift_type, start, cost: pay, min_staff: least, .. } =
                crew;
            let (cost, most) = (is_paid * pay, crew.max_staff.unwrap_or(u32::MAX));
            let cell = scenario.cell_of(crew);
            crews.push(Crew { shift_type, start, cost, pay, least, most, cell, column: 0 });
        }
        let cover = Rule::new(Per::Period, 0.0, |_, doing| f64::from(doing == Activity::OnDuty));
        let cells = rules::cells(scenario);
        let mut rules = [&[cover], &cells[..], &rules::limits(scenario)].concat();
        if goal != (Goal::LeastCost { shortage: 0 }) {
            let (shift_type, cost) = (shift_types.len(), 1.0 - is_paid);
            let stand_in = Crew { shift_type, cost, most: u32::MAX, ..Crew::default() };
            let places = stand_in_places(scenario, &cells).into_iter();
            crews.extend(places.map(|(start, cell)| Crew { start, cell, ..stand_in }));
            let length = if cells.is_empty() { steps.per_period } else { 1 };
            let shape = Shape { duty: length, length, windows: Vec::new() };
            shift_types.push(ShiftType { shape, is_stand_in: true, ..ShiftType::default() });
        }
        if let Goal::LeastCost { shortage: most @ 1.. } = goal {
            rules.push(Rule::new(Per::Person, -(most as f64), |of, _| -f64::from(of.is_none())));
        }
        let mut rows = Rows::new(rules, steps.count, &shift_types);
        let required = scenario.by_step(scenario.required());
        rows.targets.splice(..rows.periods, required.into_iter().map(f64::from));
        sizes::cap(&mut crews, &shift_types, &rows);
        let reach = shift_types.iter().map(|it| it.shape.length).fold(1, usize::max);
        let periods_a_day = (MINUTES_PER_DAY / steps.minutes) as usize;
        let (columns, grid, is_part) = (0, Grid::new([]), false);
        let mut task =
            Self { goal, shift_types, crews, columns, rows, grid, reach, periods_a_day, is_part };
        task.lay_out();
        task.lift_limits_outside(&steps.horizon);
        task
    }

    /// Gives the rows of other periods a target that no plan can miss.
    fn lift_limits_outside(&mut self, horizon: &Range<usize>) {
        if horizon.len() < self.periods() {
            let lowest = part::extreme_sums(self, self.crews.iter(), -1.0);
            let Rows { targets, periods, totals, .. } = &mut self.rows;
            for row in (*periods..totals.start).filter(|row| !horizon.contains(&(row % *periods))) {
                targets[row] = targets[row].min(lowest[row]);
            }
        }
    }

    /// Works out all that follows from the list of crews, which is by shift type and then by start.
    pub fn lay_out(&mut self) {
        self.grid = Grid::new(self.crews.iter().map(|crew| crew.cost));
        self.columns = 0;
        for crew in &mut self.crews {
            crew.column = self.columns;
            self.columns += 1 + self.shift_types[crew.shift_type].shape.slots();
        }
        for (index, shift_type) in self.shift_types.iter_mut().enumerate() {
            let from =
                |start| self.crews.partition_point(|it| (it.shift_type, it.start) < (index, start));
            shift_type.crews = from(0)..from(usize::MAX);
            let mut next = shift_type.crews.start;
            let first_from = (0..self.rows.periods).map(|start| {
                while next < shift_type.crews.end && self.crews[next].start < start {
                    next += 1;
                }
                next as u32
            });
            shift_type.first_from = first_from.collect();
        }
    }

    /// The same task under further totals.
    pub fn with_totals(&self, totals: impl IntoIterator<Item = Rule>) -> Self {
        let rules = self.rows.rules.iter().cloned().chain(totals).collect();
        let mut rows = Rows::new(rules, self.periods(), &self.shift_types);
        rows.targets[..self.rows.targets.len()].copy_from_slice(&self.rows.targets);
        Self { rows, ..self.clone() }
    }

    /// The most crews that may be in use, if that leaves any out. Without it, every rule is linear.
    pub fn crew_limit(&self) -> Option<usize> {
        let most = -self.rows.targets[self.crew_row()?] as usize;
        (most < self.real_crews().len()).then_some(most)
    }

    /// The row that counts the crews in use.
    pub fn crew_row(&self) -> Option<usize> {
        self.rows.totals.clone().rfind(|&row| self.rows.rule(row).per == Per::Crew)
    }

    /// Changes the limit on crews, if there is one.
    pub fn set_crew_limit(&mut self, most: usize) {
        self.crew_row().into_iter().for_each(|row| self.rows.targets[row] = -(most as f64));
    }

    /// Whether demand is by shift, and so in totals and not in the rows for cover.
    pub fn has_cells(&self) -> bool {
        self.rows.rules.iter().any(|rule| matches!(rule.per, Per::Cell { .. }))
    }

    /// The rows whose shortage a crew of stand-ins makes up.
    pub fn stands_for(&self, crew: &Crew) -> Range<usize> {
        match crew.cell {
            Some(cell) => self.rows.of_cell(cell)..self.rows.of_cell(cell) + 1,
            None => crew.start..crew.start + self.shape(crew).length,
        }
    }

    /// The most people that the totals allow on a shift type, whatever their pay.
    pub fn allowed_on(&self, shift_type: &ShiftType) -> f64 {
        let unpaid = |crew: &Crew| self.rows.allowed(&Crew { pay: 0.0, ..*crew });
        self.crews_of(shift_type).first().map_or(0.0, unpaid)
    }

    /// One person of the crew doing one thing, in some periods of their shift.
    fn doing(&self, crew: &Crew, what: Activity, at: Range<usize>) -> impl Iterator<Item = Run> {
        self.rows.runs(&self.rows.footprints[crew.shift_type].doing[what as usize], crew, at)
    }

    /// One person of the crew, as if they took no break.
    pub fn shift_runs(&self, crew: &Crew) -> impl Iterator<Item = Run> {
        let Shape { duty, length, .. } = *self.shape(crew);
        let on_duty = self.doing(crew, Activity::OnDuty, 0..duty);
        let handover = self.doing(crew, Activity::HandingOver, duty..length);
        on_duty.chain(handover).chain(self.rows.in_totals(crew, 1.0, 0.0))
    }

    /// One person with these breaks. No row comes twice.
    pub fn person_runs(&self, crew: &Crew, pattern: &Pattern) -> impl Iterator<Item = Run> {
        let stretches = self.shape(crew).stretches(pattern);
        let timed = stretches.flat_map(|(activity, offsets)| self.doing(crew, activity, offsets));
        timed.chain(self.rows.in_totals(crew, 1.0, 0.0))
    }

    /// The people of each shift type in a fractional plan.
    pub fn totals(&self, values: &[f64]) -> Vec<f64> {
        let total = |it| self.crews_of(it).iter().map(|crew| values[crew.column]).sum();
        self.shift_types.iter().map(total).collect()
    }

    /// The cost of a fractional plan.
    pub fn cost_of(&self, values: &[f64]) -> f64 {
        self.crews.iter().map(|crew| crew.cost * values[crew.column]).sum()
    }

    pub fn has_few_crews(&self) -> bool {
        self.real_crews().len() <= FEW_CREWS * self.periods().div_ceil(self.periods_a_day)
    }

    pub fn has_one_cost_per_shift_type(&self) -> bool {
        self.crews.is_sorted_by(|a, b| a.shift_type != b.shift_type || a.cost == b.cost)
    }

    pub fn periods(&self) -> usize {
        self.rows.periods
    }

    /// The targets of cover, whose rows are numbered as the periods are.
    pub fn required(&self) -> &[f64] {
        &self.rows.targets[..self.periods()]
    }

    pub fn shape(&self, crew: &Crew) -> &Shape {
        &self.shift_types[crew.shift_type].shape
    }

    pub fn crews_of(&self, shift_type: &ShiftType) -> &[Crew] {
        &self.crews[shift_type.crews.clone()]
    }

    pub fn stand_ins(&self) -> Option<&ShiftType> {
        self.shift_types.last().filter(|shift_type| shift_type.is_stand_in)
    }

    /// The shift types of the scenario, without the stand-ins.
    pub fn real_types(&self) -> &[ShiftType] {
        &self.shift_types[..self.shift_types.len() - usize::from(self.stand_ins().is_some())]
    }

    /// The crews of the scenario, without the stand-ins.
    pub fn real_crews(&self) -> &[Crew] {
        &self.crews[..self.stand_ins().map_or(self.crews.len(), |stand_ins| stand_ins.crews.start)]
    }

    /// The columns of a crew's break slots.
    pub fn slots(&self, crew: &Crew) -> Range<usize> {
        crew.column + 1..crew.column + 1 + self.shape(crew).slots()
    }

    /// Periods from one to the next time that the other comes round.
    pub fn between(&self, from: usize, to: usize) -> usize {
        self.rows.wrap(to + self.periods() - from)
    }
}

/// The start and the cell of each crew of stand-ins, in order.
fn stand_in_places(scenario: &Scenario, cells: &[Rule]) -> Vec<(usize, Option<usize>)> {
    if cells.is_empty() {
        let first_step = |period| scenario.steps().of_period(period).start;
        return (0..scenario.periods()).map(|period| (first_step(period), None)).collect();
    }
    let place = |(cell, rule): (usize, &Rule)| Some((rule.per.period_of_cell()?, Some(cell)));
    sorted_by(cells.iter().enumerate().filter_map(place), |&(start, _)| [start as f64, 0.0])
}
