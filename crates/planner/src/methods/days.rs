//! Days that hardly touch, solved one by one: a tree over all of them would multiply their sizes.
//!
//! Each day takes the crews that start in it, and each row asks of them only what the other days
//! cannot possibly give. So the days' bounds add up to a bound on the whole, and their drafts
//! usually to a valid one.

use super::repair::Repair;
use crate::record::Record;
use crate::search::{Method, Search, Turn};
use crate::task::Task;
use crate::task::draft::Draft;
use crate::task::part::{Part, extreme_sums};

/// Two days may share periods that need people, up to this share of the longest shift.
const SEAM_SHARE: f64 = 0.2;

struct Day {
    part: Part,
    search: Option<Search>,
    best: Option<Draft>,
    bound: f64,
    is_settled: bool,
}

pub(crate) struct Days(Vec<Day>);

impl Days {
    pub fn new(task: &Task) -> Option<Self> {
        let seams = seams(task);
        let day = |(&first, &next): (&usize, &usize)| {
            let length = task.between(first, next);
            let others = task.crews.iter().filter(|crew| task.between(first, crew.start) >= length);
            let given = extreme_sums(task, others, 1.0);
            let needed: Vec<_> = task.rows.targets.iter().zip(given).map(|(a, b)| a - b).collect();
            let part = Part::starting_within(task, first, length, &needed);
            Day { part, search: None, best: None, bound: 0.0, is_settled: false }
        };
        (seams.len() > 1 && !task.is_part && !task.has_cells() && task.crew_limit().is_none())
            .then(|| Self(seams.iter().zip(seams.iter().cycle().skip(1)).map(day).collect()))
    }
}

impl Method for Days {
    fn advance(&mut self, turn: &mut Turn) -> bool {
        let Turn { record, work, portfolio, effort, .. } = turn;
        let task = record.task;
        let open = self.0.iter().filter(|day| !day.is_settled).count() as u64;
        let mut counts = vec![0; task.columns];
        for Day { part, search, best, bound, is_settled } in &mut self.0 {
            if !*is_settled && record.goes_on(work, u64::MAX) {
                let mut found = Record { bound: *bound, ..Record::new(&part.task, f64::INFINITY) };
                best.iter().for_each(|best| found.offer(best, work));
                let begin = || Search::new(&part.task, *portfolio, work);
                search.get_or_insert_with(begin).run(&mut found, work, *effort / open);
                (*is_settled, *bound) = (found.is_settled(), found.bound.min(found.to_beat));
                *best = found.best;
                search.take_if(|_| *is_settled);
            }
            best.iter().for_each(|best| part.put(best, &mut counts));
        }
        record.raise_bound(self.0.iter().map(|day| day.bound).sum());
        if self.0.iter().any(|day| day.best.is_none()) {
            return true;
        }
        let joined = Draft::new(task, counts);
        let totals_bind = !joined.keeps_totals(task);
        if joined.cost <= record.cutoff() {
            Repair::guided(task, joined, turn).try_once(turn.effort / 8, turn);
        }
        !totals_bind && self.0.iter().any(|day| !day.is_settled)
    }
}

/// In each calendar day, the start after which earlier crews cover the fewest periods, if they are few.
fn seams(task: &Task) -> Vec<usize> {
    let periods = task.periods();
    let mut ends = vec![0; periods];
    for crew in task.real_crews() {
        ends[crew.start] = ends[crew.start].max(crew.start + task.shape(crew).duty);
    }
    let mut latest_end = ends.iter().max().map_or(0, |end| end.saturating_sub(periods));
    let most_shared = (SEAM_SHARE * task.reach as f64) as usize;
    let mut best = vec![(most_shared + 1, None); periods.div_ceil(task.periods_a_day)];
    for (at, &end) in ends.iter().enumerate().filter(|&(_, &end)| end > 0) {
        let needs_people = |&period: &usize| task.required()[task.rows.wrap(period)] > 0.0;
        let shared = (at..latest_end).filter(needs_people).take(most_shared + 1).count();
        if shared < best[at / task.periods_a_day].0 {
            best[at / task.periods_a_day] = (shared, Some(at));
        }
        latest_end = latest_end.max(end);
    }
    best.into_iter().filter_map(|(_, seam)| seam).collect()
}
