//! A plan in the making: people counted by crew and break slot, with the slack of every row.

use shiftline_mip::Run;

use super::shape::{Pattern, Window};
use super::{Crew, Task};

/// It always keeps the rules for one person's breaks, but may break any row.
#[derive(Clone)]
pub(crate) struct Draft {
    /// By column; see [`Crew::column`].
    pub counts: Vec<u32>,
    /// By row, its sum less its target. For a period's cover, that is the people to spare.
    pub slack: Vec<f64>,
    pub cost: f64,
}

impl Draft {
    /// Columns that `counts` lacks are zero, and any that it has over are dropped.
    pub fn new(task: &Task, mut counts: Vec<u32>) -> Self {
        counts.resize(task.columns, 0);
        let slack = task.rows.targets.iter().map(|target| -target).collect();
        let mut draft = Self { counts, slack, cost: 0.0 };
        for crew in &task.crews {
            let people = f64::from(draft.size(crew));
            if people > 0.0 {
                draft.cost += crew.cost * people;
                draft.apply(task.shift_runs(crew), people);
                draft.apply(task.rows.in_totals(crew, 0.0, 1.0), 1.0);
                for window in &task.shape(crew).windows {
                    for slot in window.slots() {
                        let resting = std::mem::take(&mut draft.counts[crew.column + 1 + slot]);
                        draft.add_break(task, crew, window, slot, resting as i32);
                    }
                }
            }
        }
        draft
    }

    /// Every crew at its least size, with its breaks spread over their windows.
    pub fn smallest(task: &Task) -> Self {
        let mut counts = vec![0; task.columns];
        for crew in task.crews.iter().filter(|crew| crew.least > 0) {
            counts[crew.column] = crew.least;
            task.shape(crew).deal(crew.least, &|_| 1.0, 0.5, &mut counts[task.slots(crew)]);
        }
        Self::new(task, counts)
    }

    pub fn size(&self, crew: &Crew) -> u32 {
        self.counts[crew.column]
    }

    /// How many times the runs can be added before a row that they lower is broken.
    pub fn room_for(&self, runs: impl Iterator<Item = Run>) -> u32 {
        let lowering = runs.filter(|run| run.weight() < 0.0);
        lowering.fold(u32::MAX, |room, run| {
            let room_in = |room: u32, slack| room.min((slack / -run.weight()) as u32);
            self.slack[run.rows()].iter().fold(room, room_in)
        })
    }

    /// How many more people a crew's own size and the totals allow in it. A balance sets no such
    /// limit, since hiring others can mend it.
    pub fn room(&self, task: &Task, crew: &Crew) -> u32 {
        let may_open =
            self.size(crew) > 0 || self.room_for(task.rows.in_totals(crew, 0.0, 1.0)) > 0;
        let own = if may_open { crew.most.saturating_sub(self.size(crew)) } else { 0 };
        let totals = task.rows.in_totals(crew, 1.0, 0.0);
        own.min(self.room_for(totals.filter(|run| !task.rows.is_balance(run.rows().start))))
    }

    /// Adds people with the same breaks, or takes them away if `people` is negative.
    pub fn add(&mut self, task: &Task, crew: &Crew, pattern: &Pattern, people: i32) {
        let was_open = self.size(crew) > 0;
        self.counts[crew.column] = self.size(crew).wrapping_add_signed(people);
        for (window, &slot) in task.shape(crew).windows.iter().zip(pattern) {
            self.add_break(task, crew, window, slot, people);
        }
        let opened = f64::from(self.size(crew) > 0) - f64::from(was_open);
        self.cost += crew.cost * f64::from(people);
        self.apply(task.shift_runs(crew), people.into());
        self.apply(task.rows.in_totals(crew, 0.0, 1.0), opened);
    }

    /// Half of moving a break: the caller puts back in one slot what it takes from another.
    pub fn add_break(&mut self, task: &Task, crew: &Crew, window: &Window, slot: usize, by: i32) {
        let count = &mut self.counts[crew.column + 1 + slot];
        *count = count.wrapping_add_signed(by);
        let add = |row: usize, weight| self.slack[row] += weight * f64::from(by);
        task.rows.visit_break(crew, window, slot, add);
    }

    fn apply(&mut self, runs: impl Iterator<Item = Run>, times: f64) {
        let add = |run: Run| self.slack[run.rows()].iter_mut().for_each(|it| *it += run.weight());
        runs.map(|run| run.times(times)).for_each(add);
    }

    pub fn keeps_totals(&self, task: &Task) -> bool {
        self.slack[task.rows.totals.clone()].iter().all(|&slack| slack >= 0.0)
    }

    pub fn is_valid(&self) -> bool {
        self.slack.iter().all(|&slack| slack >= 0.0)
    }

    /// The same people under another task of the scenario, with a stand-in wherever one is missing.
    pub fn restated(&self, task: &Task) -> Self {
        let real = task.real_crews().last().map_or(0, |crew| task.slots(crew).end);
        let mut draft = Self::new(task, self.counts[..real].to_vec());
        for crew in &task.crews[task.real_crews().len()..] {
            if let missing @ 1.. = draft.missing(task, crew) {
                draft.add(task, crew, &Pattern::default(), missing as i32);
            }
        }
        draft
    }

    /// How many more it takes in a crew of stand-ins to leave nobody missing there.
    pub fn missing(&self, task: &Task, stand_ins: &Crew) -> u32 {
        // In a part that was cut within one of the demand's periods, that period runs round the end.
        let wrap = |row| if stand_ins.cell.is_some() { row } else { task.rows.wrap(row) };
        task.stands_for(stand_ins).fold(0, |most, row| most.max(-self.slack[wrap(row)] as u32))
    }
}
