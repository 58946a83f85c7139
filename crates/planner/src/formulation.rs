//! A task as a linear program (Aykin 1996): a column for each crew's size and for each of its break slots.

use std::iter::repeat_n;

use shiftline_mip::{Model, Run, Sense};

use crate::shape::Window;
use crate::task::{Crew, Task};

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

/// Columns are those of the task, then, under a limit on crews, a flag for each crew in use.
pub(crate) fn formulate(task: &Task) -> (Model, Rows) {
    let mut model = Model::default();
    model.add_rows(Sense::AtLeast, task.required.iter().map(|&people| people.into()));
    let mut at_most = |most: f64, rows| model.add_rows(Sense::AtLeast, repeat_n(-most, rows));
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
    for (index, crew) in task.crews.iter().enumerate() {
        let mut limits = vec![rows.totals[crew.kind]];
        if index < task.real_crews().len() {
            limits.extend([rows.staff, first_flag_row.map(|first| first + index)]);
        }
        let mut runs: Vec<_> =
            limits.into_iter().flatten().map(|row| Run::single(row, -1.0)).collect();
        let least_total = rows.least_totals.filter(|_| crew.kind < shift_types);
        runs.extend(least_total.map(|first| Run::single(first + crew.kind, 1.0)));
        add_crew(&mut model, task, crew, runs, rows.on_break);
    }
    if let (Some(most), Some(first_row)) = (task.max_crews, first_flag_row) {
        add_flags(&mut model, task, most, first_row);
    }
    (model, rows)
}

fn stretch(task: &Task, first_row: usize, start: usize, length: usize, weight: f64) -> [Run; 2] {
    task.stretch(start, length)
        .map(|part| Run::new(first_row + part.start..first_row + part.end, weight))
}

fn add_crew(
    model: &mut Model,
    task: &Task,
    crew: &Crew,
    mut runs: Vec<Run>,
    on_break: Option<usize>,
) {
    let shape = task.shape(crew);
    let all_take = model.add_rows(Sense::Exactly, repeat_n(0.0, shape.windows.len()));
    runs.push(Run::new(all_take..model.rows(), -1.0));
    runs.extend(stretch(task, 0, crew.start, shape.duty, 1.0));
    model.add_column(crew.cost, crew.least, crew.most, &runs);

    let mut orders = Vec::new();
    for (index, window) in shape.windows.iter().enumerate().skip(1) {
        orders.push(Order::new(model, &shape.windows, index - 1, index, window.lag.0 as isize));
        orders.push(Order::new(model, &shape.windows, index, index - 1, -(window.lag.1 as isize)));
    }
    for (index, window) in shape.windows.iter().enumerate() {
        for offset in window.earliest..=window.latest {
            runs.clear();
            runs.push(Run::single(all_take + index, 1.0));
            for first_row in [Some(0), on_break].into_iter().flatten() {
                runs.extend(stretch(task, first_row, crew.start + offset, window.length, -1.0));
            }
            runs.extend(orders.iter().filter_map(|order| order.run(index, offset)));
            model.add_column(0.0, 0, crew.most, &runs);
        }
    }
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
    fn new(
        model: &mut Model,
        windows: &[Window],
        leader: usize,
        follower: usize,
        lag: isize,
    ) -> Self {
        let first_time = windows[follower].earliest as isize;
        let rows = (windows[leader].latest as isize + lag - first_time).max(0) as usize;
        let first_row = model.add_rows(Sense::AtLeast, repeat_n(0.0, rows));
        Self { leader, follower, lag, first_time, first_row, rows }
    }

    fn run(&self, window: usize, offset: usize) -> Option<Run> {
        let (time, weight) = match window {
            _ if window == self.leader => (offset as isize + self.lag, 1.0),
            _ if window == self.follower => (offset as isize, -1.0),
            _ => return None,
        };
        let skipped = ((time - self.first_time).max(0) as usize).min(self.rows);
        Some(Run::new(self.first_row + skipped..self.first_row + self.rows, weight))
    }
}

fn add_flags(model: &mut Model, task: &Task, most: usize, first_row: usize) {
    let count = model.add_rows(Sense::AtLeast, [-(most as f64)]);
    // Whole flags imply these rows, but fractions do not: a period that needs anyone needs a crew.
    let needs_crew = |&people: &u32| f64::from(people > 0 && task.stand_ins().is_none());
    let some_crew = model.add_rows(Sense::AtLeast, task.required.iter().map(needs_crew));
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
