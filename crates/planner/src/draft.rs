//! A plan in the making: people counted by crew and break slot, with running totals.

use crate::shape::Pattern;
use crate::task::{Crew, Task};

/// It always keeps the rules for one person's breaks, but may be short of people or over a limit.
#[derive(Clone)]
pub(crate) struct Draft {
    /// By column; see [`Crew::column`].
    pub counts: Vec<u32>,
    /// On duty less required, in each period.
    pub spare: Vec<i64>,
    /// On a break, in each period.
    pub resting: Vec<i64>,
    /// People of each kind.
    pub totals: Vec<u64>,
    /// People and crews in use, without stand-ins.
    pub staff: u64,
    pub crews: usize,
    pub cost: f64,
}

impl Draft {
    /// Columns that `counts` lacks are zero, and any that it has over are dropped.
    pub fn new(task: &Task, mut counts: Vec<u32>) -> Self {
        counts.resize(task.columns, 0);
        let mut draft = Self {
            counts,
            spare: Vec::new(),
            resting: Vec::new(),
            totals: vec![0; task.kinds.len()],
            staff: 0,
            crews: 0,
            cost: 0.0,
        };
        let [mut present, mut resting] = [(); 2].map(|()| Tally::new(task));
        for crew in &task.crews {
            let (people, shape) = (draft.size(crew), task.shape(crew));
            if people == 0 {
                continue;
            }
            draft.count_in(task, crew, people.into(), 0);
            present.add(crew.start, shape.duty, people);
            for window in &shape.windows {
                for slot in window.slots() {
                    resting.add(
                        crew.start + window.offset(slot),
                        window.length,
                        draft.counts[crew.column + 1 + slot],
                    );
                }
            }
        }
        draft.resting = resting.totals();
        draft.spare = present.totals();
        for (period, spare) in draft.spare.iter_mut().enumerate() {
            *spare -= draft.resting[period] + i64::from(task.required[period]);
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

    /// How many more people the limits on head count allow in a crew.
    pub fn room(&self, task: &Task, crew: &Crew) -> u32 {
        let kind = &task.kinds[crew.kind];
        let left =
            |most: Option<u64>, used| most.map_or(u64::MAX, |most| most.saturating_sub(used));
        let mut room = left(Some(crew.most.into()), self.size(crew).into())
            .min(left(kind.max_total, self.totals[crew.kind]));
        if !kind.is_stand_in {
            let may_open = task.max_crews.is_none_or(|most| self.crews < most);
            room = if may_open || self.size(crew) > 0 {
                room.min(left(task.max_staff, self.staff))
            } else {
                0
            };
        }
        room as u32
    }

    /// Adds people with the same breaks, or takes them away if `people` is negative.
    pub fn add(&mut self, task: &Task, crew: &Crew, pattern: &Pattern, people: i32) {
        self.count_in(task, crew, people.into(), self.size(crew));
        self.counts[crew.column] = self.size(crew).wrapping_add_signed(people);
        let shape = task.shape(crew);
        for part in task.stretch(crew.start, shape.duty) {
            self.spare[part].iter_mut().for_each(|spare| *spare += i64::from(people));
        }
        for (index, &slot) in pattern[..shape.windows.len()].iter().enumerate() {
            self.add_break(task, crew, index, slot, people);
        }
    }

    /// Half of moving a break: the caller puts back in one slot what it takes from another.
    pub fn add_break(&mut self, task: &Task, crew: &Crew, index: usize, slot: usize, people: i32) {
        let count = &mut self.counts[crew.column + 1 + slot];
        *count = count.wrapping_add_signed(people);
        let window = &task.shape(crew).windows[index];
        let start = crew.start + window.offset(slot);
        for period in (start..start + window.length).map(|period| task.wrap(period)) {
            self.spare[period] -= i64::from(people);
            self.resting[period] += i64::from(people);
        }
    }

    fn count_in(&mut self, task: &Task, crew: &Crew, people: i64, had: u32) {
        self.totals[crew.kind] = self.totals[crew.kind].wrapping_add_signed(people);
        self.cost += crew.cost * people as f64;
        if !task.kinds[crew.kind].is_stand_in {
            self.staff = self.staff.wrapping_add_signed(people);
            self.crews =
                self.crews + usize::from(i64::from(had) + people > 0) - usize::from(had > 0);
        }
    }

    /// Whether it keeps the limits on totals of people and crews.
    pub fn keeps_head_counts(&self, task: &Task) -> bool {
        let within = |most: Option<u64>, used: u64| most.is_none_or(|most| used <= most);
        task.kinds.iter().zip(&self.totals).all(|(kind, &total)| within(kind.max_total, total))
            && within(task.max_staff, self.staff)
            && task.max_crews.is_none_or(|most| self.crews <= most)
    }

    /// Whether it keeps every rule of the task.
    pub fn is_valid(&self, task: &Task) -> bool {
        self.spare.iter().all(|&spare| spare >= 0)
            && self.resting.iter().all(|&resting| resting <= task.seats())
            && self.keeps_head_counts(task)
    }

    /// The same people under another task of the scenario, with a stand-in wherever one is missing.
    pub fn restated(&self, task: &Task) -> Self {
        let real = task.real_crews().last().map_or(0, |crew| task.slots(crew).end);
        let mut draft = Self::new(task, self.counts[..real].to_vec());
        for crew in &task.crews[task.real_crews().len()..] {
            let missing = (-draft.spare[crew.start]).max(0);
            draft.add(task, crew, &Pattern::default(), missing as i32);
        }
        draft
    }
}

/// People per period, kept as changes so that a long stretch costs two additions.
pub(crate) struct Tally(Vec<i64>);

impl Tally {
    pub fn new(task: &Task) -> Self {
        Self(vec![0; 2 * task.periods()])
    }

    pub fn add(&mut self, start: usize, length: usize, people: u32) {
        self.0[start] += i64::from(people);
        self.0[start + length] -= i64::from(people);
    }

    pub fn totals(mut self) -> Vec<i64> {
        for period in 1..self.0.len() {
            self.0[period] += self.0[period - 1];
        }
        let (first, second) = self.0.split_at(self.0.len() / 2);
        first.iter().zip(second).map(|(first, second)| first + second).collect()
    }
}
