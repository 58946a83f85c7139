//! A task as a linear program (Aykin 1996): a column for each crew's size and for each of its break slots.

use std::iter::repeat_n;
use std::ops::Range;

use shiftline_mip::{Model, Run};

use super::pools::{Pool, pools};
use crate::task::Task;
use crate::task::shape::Shape;

/// A task's linear program, less its model: what the rows and columns stand for.
///
/// The task's own rows come first. The columns are each crew's size, then the slots of each pool, then,
/// under a limit on crews, a flag for each crew in use.
pub(crate) struct Layout {
    /// The first of one row for each shift type, which asks for no people until its target is raised.
    pub least_totals: Option<usize>,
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

#[inline(never)]
pub(crate) fn formulate(task: &Task) -> (Model, Layout) {
    let mut model = Model::default();
    model.add_rows(task.rows.targets.iter().copied());
    let shift_types = task.real_types().len();
    let least_totals = (shift_types > 1).then(|| model.add_rows(repeat_n(0.0, shift_types)));
    let first_flag_row =
        task.crew_limit().map(|_| model.add_rows(repeat_n(0.0, task.real_crews().len())));
    let mut crews: Vec<Vec<Run>> =
        task.crews.iter().map(|crew| task.shift_runs(crew).collect()).collect();
    for (index, (crew, runs)) in task.real_crews().iter().zip(&mut crews).enumerate() {
        runs.extend(least_totals.map(|first| Run::single(first + crew.shift_type, 1.0)));
        runs.extend(first_flag_row.map(|first| Run::single(first + index, -1.0)));
    }
    let orders: Vec<_> =
        task.crews.iter().map(|crew| Order::all(&mut model, task.shape(crew))).collect();

    let pools = pools(task);
    let first_pool_row = model.add_rows(repeat_n(0.0, pools.len()));
    // What `people` more in a slot of a pool do to the other rows.
    let effect = |pool: &Pool, slot: usize, people: f64, runs: &mut Vec<Run>| {
        let (crew, window) = pool.members[0];
        let (member, rows) = (&task.crews[crew], &task.rows);
        let taken = &task.shape(member).windows[window];
        let (offset, leaving) = (taken.earliest + slot, rows.leaving(member.shift_type, taken));
        let resting = rows.runs(leaving, member, offset..offset + pool.length);
        runs.extend(resting.map(|run| run.times(people)));
        runs.extend(orders[crew].iter().filter_map(|order| order.run(window, offset, people)));
    };
    for (row, pool) in (first_pool_row..).zip(&pools) {
        for &(crew, _) in &pool.members {
            crews[crew].push(Run::single(row, 1.0));
            effect(pool, pool.middle(), 1.0, &mut crews[crew]);
        }
    }
    for (crew, runs) in task.crews.iter().zip(&crews) {
        // A crew that cannot be afforded may have weights that would swamp the others.
        model.add_column(crew.cost, crew.least, crew.most, if crew.most > 0 { runs } else { &[] });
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
    first_flag_row.into_iter().for_each(|first_row| add_flags(&mut model, task, first_row));
    let flags = first_flag..model.columns();
    (model, Layout { least_totals, pools, flags })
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
            for (leader, follower, lag) in [(index - 1, index, least), (index, index - 1, -most)] {
                let first_time = shape.windows[follower].earliest as isize;
                let rows =
                    (shape.windows[leader].latest as isize + lag - first_time).max(0) as usize;
                let first_row = model.add_rows(repeat_n(0.0, rows));
                orders.push(Self { leader, follower, lag, first_time, first_row, rows });
            }
        }
        orders.retain(|order| order.rows > 0);
        orders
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

/// A crew's size is at most `most` times its flag, and the flag counts in the rows for crews in use.
fn add_flags(model: &mut Model, task: &Task, first_row: usize) {
    // Whole flags imply these rows, but fractions do not: a period that needs anyone needs a crew.
    let needs_crew = |&people: &f64| f64::from(people > 0.0 && task.stand_ins().is_none());
    let some_crew = [(model.add_rows(task.required().iter().map(needs_crew)), 1.0)];
    for (row, crew) in (first_row..).zip(task.real_crews()) {
        let mut runs = vec![Run::single(row, crew.most.max(1).into())];
        runs.extend(task.rows.in_totals(crew, 0.0, 1.0));
        runs.extend(task.rows.runs(&some_crew, crew, 0..task.shape(crew).duty));
        model.add_column(0.0, crew.least.min(1), 1, &runs);
    }
}
