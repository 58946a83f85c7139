//! One thing to minimise, and the rules to keep while doing it.
//!
//! Shortage is worked by *stand-ins*: a made-up shift type, one period long, that no limit counts.
//! The least shortage is then just the cheapest plan when only stand-ins are paid.

use std::ops::Range;
use std::rc::Rc;

use shiftline_mip::Grid;
use shiftline_model::Scenario;

use crate::shape::Shape;

/// What a task minimises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    LeastShortage,
    LeastCost { shortage: u64 },
}

/// A shift type, or the stand-ins.
#[derive(Clone)]
pub(crate) struct Kind {
    pub shape: Shape,
    pub crews: Range<usize>,
    pub max_total: Option<u64>,
    pub is_stand_in: bool,
}

/// One kind at one start.
#[derive(Clone)]
pub(crate) struct Crew {
    pub kind: usize,
    pub start: usize,
    pub cost: f64,
    pub least: u32,
    /// Some cheapest plan has no more than this in every crew.
    pub most: u32,
    /// Where its size is in a list of counts. The counts of its break slots come next.
    pub column: usize,
}

/// A scenario and a goal. Stand-ins come last in `kinds`, `crews` and the columns.
#[derive(Clone)]
pub(crate) struct Task<'a> {
    pub scenario: &'a Scenario,
    pub goal: Goal,
    pub required: Rc<[u32]>,
    pub kinds: Vec<Kind>,
    pub crews: Vec<Crew>,
    pub columns: usize,
    pub max_staff: Option<u64>,
    pub max_on_break: Option<u32>,
    pub max_crews: Option<usize>,
    pub grid: Grid,
}

impl<'a> Task<'a> {
    pub fn new(scenario: &'a Scenario, goal: Goal) -> Self {
        let limits = scenario.limits();
        let mut task = Self {
            scenario,
            goal,
            required: scenario.required().into(),
            kinds: Vec::new(),
            crews: Vec::new(),
            columns: 0,
            max_staff: limits.max_staff.map(u64::from),
            max_on_break: limits.max_on_break,
            max_crews: limits
                .max_crews
                .map(|most| most as usize)
                .filter(|&most| most < scenario.crews().len()),
            grid: Grid::new([]),
        };
        for shift_type in 0..scenario.shift_types().len() {
            task.add_shift_type(scenario, shift_type, goal);
        }
        match goal {
            Goal::LeastShortage => task.add_stand_ins(1.0, None),
            Goal::LeastCost { shortage: 0 } => {}
            Goal::LeastCost { shortage } => task.add_stand_ins(0.0, Some(shortage)),
        }
        task.grid = Grid::new(task.crews.iter().map(|crew| crew.cost));
        task
    }

    fn add_shift_type(&mut self, scenario: &Scenario, kind: usize, goal: Goal) {
        let shift = &scenario.shift_types()[kind];
        let shape = Shape::new(shift);
        // Two halves that rest in turn cover all that a crew can. Failing that, once it has as many
        // people as the peak, each further one is needed only to fill in for a period of rest.
        let peaks_needed = match shape.rest() as u32 {
            0 => 1,
            _ if self.max_on_break.is_none() && shape.has_separate_windows() => 2,
            rest => rest + 1,
        };
        let peaks = peaks(&self.required, shape.duty);
        let first = self.crews.len();
        for crew in scenario.crews().iter().filter(|crew| crew.shift_type == kind) {
            let limits = [crew.max_staff, shift.max_total, scenario.limits().max_staff];
            let most =
                limits.into_iter().flatten().fold(peaks[crew.start] * peaks_needed, u32::min);
            self.crews.push(Crew {
                kind,
                start: crew.start,
                cost: if goal == Goal::LeastShortage { 0.0 } else { crew.cost },
                least: crew.min_staff,
                most: most.max(crew.min_staff),
                column: self.columns,
            });
            self.columns += 1 + shape.slots();
        }
        let max_total = shift.max_total.map(u64::from);
        self.kinds.push(Kind {
            shape,
            crews: first..self.crews.len(),
            max_total,
            is_stand_in: false,
        });
    }

    fn add_stand_ins(&mut self, cost: f64, max_total: Option<u64>) {
        let (kind, first) = (self.kinds.len(), self.crews.len());
        for (start, &most) in self.required.iter().enumerate() {
            self.crews.push(Crew { kind, start, cost, least: 0, most, column: self.columns });
            self.columns += 1;
        }
        let shape = Shape { duty: 1, windows: Vec::new() };
        self.kinds.push(Kind {
            shape,
            crews: first..self.crews.len(),
            max_total,
            is_stand_in: true,
        });
    }

    /// The people of each kind in a fractional plan.
    pub fn totals(&self, values: &[f64]) -> Vec<f64> {
        let total = |kind: &Kind| {
            self.crews[kind.crews.clone()].iter().map(|crew| values[crew.column]).sum()
        };
        self.kinds.iter().map(total).collect()
    }

    /// The cost of a fractional plan.
    pub fn cost_of(&self, values: &[f64]) -> f64 {
        self.crews.iter().map(|crew| crew.cost * values[crew.column]).sum()
    }

    pub fn has_one_cost_per_kind(&self) -> bool {
        self.crews
            .windows(2)
            .all(|pair| pair[0].kind != pair[1].kind || pair[0].cost == pair[1].cost)
    }

    pub fn periods(&self) -> usize {
        self.required.len()
    }

    pub fn shape(&self, crew: &Crew) -> &Shape {
        &self.kinds[crew.kind].shape
    }

    pub fn stand_ins(&self) -> Option<&Kind> {
        self.kinds.last().filter(|kind| kind.is_stand_in)
    }

    /// The crews of the scenario, without the stand-ins.
    pub fn real_crews(&self) -> &[Crew] {
        &self.crews[..self.stand_ins().map_or(self.crews.len(), |kind| kind.crews.start)]
    }

    /// The columns of a crew's break slots.
    pub fn slots(&self, crew: &Crew) -> Range<usize> {
        crew.column + 1..crew.column + 1 + self.shape(crew).slots()
    }

    /// The columns of a crew's size and break slots.
    pub fn columns_of(&self, crew: &Crew) -> Range<usize> {
        crew.column..self.slots(crew).end
    }

    /// A period of the second horizon as one of the first.
    pub fn wrap(&self, period: usize) -> usize {
        if period >= self.periods() { period - self.periods() } else { period }
    }

    /// Periods from a crew's start to a period of its shift.
    pub fn offset_in(&self, crew: &Crew, period: usize) -> usize {
        self.wrap(period + self.periods() - crew.start)
    }

    /// The longest duty.
    pub fn reach(&self) -> usize {
        self.kinds.iter().map(|kind| kind.shape.duty).max().unwrap_or(1)
    }

    /// The `reach - 1` periods before a period, the period itself, and `reach` more.
    pub fn periods_round(&self, period: usize, reach: usize) -> impl Iterator<Item = usize> {
        let mut next = self.wrap(period + self.periods() + 1 - reach);
        (0..2 * reach).map(move |_| {
            let period = next;
            next = self.wrap(period + 1);
            period
        })
    }

    /// How many people may be on a break at once.
    pub fn seats(&self) -> i64 {
        self.max_on_break.map_or(i64::MAX, i64::from)
    }

    /// A stretch of time as the periods before and after the horizon wraps.
    pub fn stretch(&self, start: usize, length: usize) -> [Range<usize>; 2] {
        let start = self.wrap(start);
        [
            start..(start + length).min(self.periods()),
            0..(start + length).saturating_sub(self.periods()),
        ]
    }

    /// The crews of a kind whose duty holds a period, latest start first.
    pub fn crews_over(
        &self,
        kind: &Kind,
        period: usize,
    ) -> impl Iterator<Item = usize> + Clone + use<> {
        let crews = &self.crews[kind.crews.clone()];
        let before =
            |start: usize| kind.crews.start + crews.partition_point(|crew| crew.start < start);
        let from = |period: usize| before((period + 1).saturating_sub(kind.shape.duty));
        let wrapped = from(period + self.periods())..kind.crews.end;
        wrapped.chain(from(period)..before(period + 1)).rev()
    }
}

/// For each start, the most people required in the `length` periods from it.
fn peaks(required: &[u32], length: usize) -> Vec<u32> {
    let mut peaks = required.to_vec();
    let mut reach = 1;
    while reach < length {
        let step = reach.min(length - reach);
        let later = peaks.iter().cycle().skip(step);
        peaks = peaks.iter().zip(later).map(|(&here, &later)| here.max(later)).collect();
        reach += step;
    }
    peaks
}
