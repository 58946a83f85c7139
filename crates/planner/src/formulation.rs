//! A task as a linear program (Aykin 1996): a column for each crew's size and for each of its break slots.

use std::iter::repeat_n;
use std::ops::Range;

use shiftline_mip::{Model, Run};

use crate::cuts::Cut;
use crate::pools::{Pool, pools};
use crate::shape::{Shape, Window};
use crate::task::Task;

/// Where the rows that tie crews together are. The rows for cover come first, one a period.
#[derive(Clone)]
pub(crate) struct Rows {
    /// The first of one row a period.
    pub on_break: Option<usize>,
    pub staff: Option<usize>,
    /// By kind.
    pub totals: Vec<Option<usize>>,
    /// The first of one row for each shift type, which asks for no people until its target is raised.
    pub least_totals: Option<usize>,
}

impl Rows {
    pub fn none(task: &Task) -> Self {
        Self {
            on_break: None,
            staff: None,
            totals: vec![None; task.kinds.len()],
            least_totals: None,
        }
    }
}

/// A task's linear program, less its model: what the rows and columns stand for.
///
/// The columns are each crew's size, then the slots of each pool, then, under a limit on crews, a flag
/// for each crew in use.
#[derive(Clone)]
pub(crate) struct Layout {
    pub rows: Rows,
    pools: Vec<Pool>,
    pub flags: Range<usize>,
}

impl Layout {
    /// Values of the model's columns as people by the task's columns.
    pub fn people(&self, task: &Task, values: &[f64]) -> Vec<f64> {
        let mut people = vec![0.0; task.columns];
        task.crews.iter().zip(values).for_each(|(crew, &size)| people[crew.column] = size);
        let (mut columns, mut slots) = (values[task.crews.len()..].iter(), Vec::new());
        for pool in &self.pools {
            slots.clear();
            slots.extend(columns.by_ref().take(pool.width - 1));
            let everyone: f64 = pool.members.iter().map(|&(crew, _)| values[crew]).sum();
            slots.insert(pool.middle(), (everyone - slots.iter().sum::<f64>()).max(0.0));
            pool.share_out(task, &mut slots, &mut people);
        }
        people
    }
}

pub(crate) fn formulate(task: &Task, cuts: &[Cut]) -> (Model, Layout) {
    let mut model = Model::default();
    model.add_rows(task.required.iter().map(|&people| people.into()));
    let mut at_most = |most: f64, rows| model.add_rows(repeat_n(-most, rows));
    let shift_types = task.scenario.shift_types().len();
    let rows = Rows {
        on_break: task.max_on_break.map(|most| at_most(most.into(), task.periods())),
        staff: task.max_staff.map(|most| at_most(most as f64, 1)),
        totals: task
            .kinds
            .iter()
            .map(|kind| kind.max_total.map(|most| at_most(most as f64, 1)))
            .collect(),
        least_totals: (shift_types > 1).then(|| at_most(0.0, shift_types)),
    };
    let first_flag_row = task.max_crews.map(|_| at_most(0.0, task.real_crews().len()));
    let mut crews: Vec<Vec<Run>> = Vec::new();
    for (index, crew) in task.crews.iter().enumerate() {
        let mut limits = vec![rows.totals[crew.kind]];
        if index < task.real_crews().len() {
            limits.extend([rows.staff, first_flag_row.map(|first| first + index)]);
        }
        let mut runs: Vec<_> =
            limits.into_iter().flatten().map(|row| Run::single(row, -1.0)).collect();
        let least_total = rows.least_totals.filter(|_| crew.kind < shift_types);
        runs.extend(least_total.map(|first| Run::single(first + crew.kind, 1.0)));
        runs.extend(stretch(task, 0, crew.start, task.shape(crew).duty, 1.0));
        crews.push(runs);
    }
    for cut in cuts {
        let row = model.add_rows([cut.target as f64]);
        for &(crew, weight) in &cut.weights {
            crews[crew].push(Run::single(row, weight as f64));
        }
    }
    let orders: Vec<_> =
        task.crews.iter().map(|crew| Order::all(&mut model, task.shape(crew))).collect();

    let pools = pools(task);
    let first_pool_row = model.add_rows(repeat_n(0.0, pools.len()));
    // What `people` more in a slot of a pool do to the other rows.
    let effect = |pool: &Pool, slot: usize, people: f64, runs: &mut Vec<Run>| {
        for first_row in [Some(0), rows.on_break].into_iter().flatten() {
            runs.extend(stretch(task, first_row, pool.opens + slot, pool.length, -people));
        }
        let (crew, window) = pool.members[0];
        let offset = task.shape(&task.crews[crew]).windows[window].earliest + slot;
        runs.extend(orders[crew].iter().filter_map(|order| order.run(window, offset, people)));
    };
    for (row, pool) in (first_pool_row..).zip(&pools) {
        for &(crew, _) in &pool.members {
            crews[crew].push(Run::single(row, 1.0));
            effect(pool, pool.middle(), 1.0, &mut crews[crew]);
        }
    }
    for (crew, runs) in task.crews.iter().zip(&crews) {
        model.add_column(crew.cost, crew.least, crew.most, runs);
    }
    for (row, pool) in (first_pool_row..).zip(&pools) {
        let sizes = pool.members.iter().map(|&(crew, _)| task.crews[crew].most);
        let most = sizes.fold(0, u32::saturating_add);
        for slot in (0..pool.width).filter(|&slot| slot != pool.middle()) {
            let mut runs = vec![Run::single(row, -1.0)];
            effect(pool, slot, 1.0, &mut runs);
            effect(pool, pool.middle(), -1.0, &mut runs);
            model.add_column(0.0, 0, most, &runs);
        }
    }

    let first_flag = model.columns();
    if let (Some(most), Some(first_row)) = (task.max_crews, first_flag_row) {
        add_flags(&mut model, task, most, first_row);
    }
    let flags = first_flag..model.columns();
    (model, Layout { rows, pools, flags })
}

fn stretch(task: &Task, first_row: usize, start: usize, length: usize, weight: f64) -> [Run; 2] {
    task.stretch(start, length)
        .map(|part| Run::new(first_row + part.start..first_row + part.end, weight))
}

/// Rows that say: by each time, no more have started the `follower` break than had started the
/// `leader` `lag` periods before.
struct Order {
    leader: usize,
    follower: usize,
    lag: isize,
    first_time: isize,
    first_row: usize,
    rows: usize,
}

impl Order {
    /// Those that keep one crew's gaps.
    fn all(model: &mut Model, shape: &Shape) -> Vec<Self> {
        let mut orders = Vec::new();
        for (index, window) in shape.windows.iter().enumerate().skip(1) {
            let (least, most) = (window.lag.0 as isize, window.lag.1 as isize);
            orders.push(Self::new(model, &shape.windows, index - 1, index, least));
            orders.push(Self::new(model, &shape.windows, index, index - 1, -most));
        }
        orders.retain(|order| order.rows > 0);
        orders
    }

    fn new(
        model: &mut Model,
        windows: &[Window],
        leader: usize,
        follower: usize,
        lag: isize,
    ) -> Self {
        let first_time = windows[follower].earliest as isize;
        let rows = (windows[leader].latest as isize + lag - first_time).max(0) as usize;
        let first_row = model.add_rows(repeat_n(0.0, rows));
        Self { leader, follower, lag, first_time, first_row, rows }
    }

    fn run(&self, window: usize, offset: usize, people: f64) -> Option<Run> {
        let (time, weight) = match window {
            _ if window == self.leader => (offset as isize + self.lag, people),
            _ if window == self.follower => (offset as isize, -people),
            _ => return None,
        };
        let skipped = ((time - self.first_time).max(0) as usize).min(self.rows);
        Some(Run::new(self.first_row + skipped..self.first_row + self.rows, weight))
    }
}

fn add_flags(model: &mut Model, task: &Task, most: usize, first_row: usize) {
    let count = model.add_rows([-(most as f64)]);
    // Whole flags imply these rows, but fractions do not: a period that needs anyone needs a crew.
    let needs_crew = |&people: &u32| f64::from(people > 0 && task.stand_ins().is_none());
    let some_crew = model.add_rows(task.required.iter().map(needs_crew));
    for (index, crew) in task.real_crews().iter().enumerate() {
        let [early, late] = stretch(task, some_crew, crew.start, task.shape(crew).duty, 1.0);
        let opens = Run::single(first_row + index, crew.most.max(1).into());
        model.add_column(
            0.0,
            crew.least.min(1),
            1,
            &[opens, Run::single(count, -1.0), early, late],
        );
    }
}
