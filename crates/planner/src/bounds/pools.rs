//! Breaks of different crews that the linear program need not tell apart.

use crate::task::Task;

/// Breaks of one length with the same window on the clock, and the same effect on the rows.
pub(crate) struct Pool {
    /// The number of slots.
    pub width: usize,
    pub length: usize,
    /// Each is a crew and one of its windows.
    pub members: Vec<(usize, usize)>,
}

/// Every break of every crew is in one pool. It is alone there if gaps tie it to the crew's others.
pub(crate) fn pools(task: &Task) -> Vec<Pool> {
    let mut pools: Vec<Pool> = Vec::new();
    let mut shared_by_opening = vec![Vec::<usize>::new(); task.periods()];
    for (index, crew) in task.crews.iter().enumerate() {
        let is_free = task.shape(crew).order_rows() == 0;
        for (which, window) in task.shape(crew).windows.iter().enumerate() {
            let opens = task.rows.wrap(crew.start + window.earliest);
            let (width, length) = (window.slots().len(), window.length);
            let shared = &mut shared_by_opening[opens];
            let effect = |(crew, window): (usize, usize)| {
                let crew = &task.crews[crew];
                task.rows.leaving(crew.shift_type, &task.shape(crew).windows[window])
            };
            let key = |pool: &Pool| (pool.width, pool.length, effect(pool.members[0]));
            let fits =
                |&at: &usize| is_free && key(&pools[at]) == (width, length, effect((index, which)));
            if let Some(at) = shared.iter().copied().find(fits) {
                pools[at].members.push((index, which));
            } else {
                shared.extend(is_free.then_some(pools.len()));
                pools.push(Pool { width, length, members: vec![(index, which)] });
            }
        }
    }
    pools
}

impl Pool {
    /// The slot that has no column. Its count is the members' sizes less the other slots' counts,
    /// which turns the equality "the slots add up to the sizes" into an inequality.
    pub fn middle(&self) -> usize {
        self.width / 2
    }

    /// Hands the breaks counted in `slots` to the members, whose sizes are in `people` already.
    pub fn share_out(&self, task: &Task, slots: &mut [f64], people: &mut [f64]) {
        for &(crew, window) in &self.members {
            let crew = &task.crews[crew];
            let mut left = people[crew.column];
            let first = task.slots(crew).start + task.shape(crew).windows[window].first_slot;
            for (taken, free) in people[first..].iter_mut().zip(slots.iter_mut()) {
                *taken = if left < *free { left } else { *free };
                *free -= *taken;
                left -= *taken;
            }
        }
    }
}
