//! Days that hardly touch, solved one by one: a tree over all of them would multiply their sizes.
//!
//! Each day takes the crews that start in it. Periods that crews of two days can cover are left out,
//! so the days' bounds add up to a bound on the whole, and their drafts usually to a valid one.

use fastrand::Rng;
use shiftline_model::MINUTES_PER_DAY;

use crate::draft::Draft;
use crate::part::Part;
use crate::record::Record;
use crate::relaxation::Relaxation;
use crate::repair::Repair;
use crate::search::Search;
use crate::task::Task;
use crate::work::Work;

/// A seam may leave out periods that need people, up to this share of the longest duty.
const SEAM_SHARE: f64 = 0.2;

/// Where one day ends and the next starts.
#[derive(Clone, Copy)]
struct Seam {
    at: usize,
    /// For how many periods after it earlier crews can be on duty.
    overhang: usize,
}

struct Day {
    seam: Seam,
    length: usize,
    search: Option<Search>,
    best: Option<Draft>,
    bound: f64,
    is_settled: bool,
}

pub(crate) struct Days(Vec<Day>);

impl Days {
    /// `None` if the horizon does not come apart.
    pub fn new(task: &Task) -> Option<Self> {
        let seams = seams(task);
        let day = |(&seam, next): (&Seam, &Seam)| Day {
            seam,
            length: task.wrap(next.at + task.periods() - seam.at),
            search: None,
            best: None,
            bound: 0.0,
            is_settled: false,
        };
        (seams.len() > 1 && task.max_crews.is_none())
            .then(|| Self(seams.iter().zip(seams.iter().cycle().skip(1)).map(day).collect()))
    }

    /// Returns whether more turns could help.
    pub fn advance(
        &mut self,
        guide: &Relaxation,
        record: &mut Record,
        work: &mut Work,
        effort: u64,
        random: &mut Rng,
    ) -> bool {
        let task = record.task;
        let open = self.0.iter().filter(|day| !day.is_settled).count() as u64;
        let mut counts = vec![0; task.columns];
        for day in &mut self.0 {
            let part = day.part(task);
            if !day.is_settled && record.goes_on(work, u64::MAX) {
                day.advance(&part.task, work, effort / open);
            }
            if let Some(best) = &day.best {
                part.put(best, task, &mut counts);
            }
        }
        record.raise_bound(self.0.iter().map(|day| day.bound).sum());
        let joined = Draft::new(task, counts);
        let limits_bind = !joined.keeps_head_counts(task);
        if self.0.iter().all(|day| day.best.is_some()) && joined.cost <= record.cutoff() {
            let mut repair = Repair::guided(task, joined, guide, random.fork());
            if repair.mend(record.cutoff(), work, work.done() + effort / 8) {
                record.offer(&repair.draft, work);
            }
        }
        !limits_bind && self.0.iter().any(|day| !day.is_settled)
    }
}

impl Day {
    fn part<'a>(&self, whole: &Task<'a>) -> Part<'a> {
        let mut part = Part::starting_within(whole, self.seam.at, self.length);
        let own = self.seam.overhang..self.length;
        let required = part.task.required.iter().enumerate();
        part.task.required = required
            .map(|(period, &people)| if own.contains(&period) { people } else { 0 })
            .collect();
        part
    }

    fn advance(&mut self, part: &Task, work: &mut Work, effort: u64) {
        let to_beat = self.best.as_ref().map_or(f64::INFINITY, |best| best.cost);
        let mut found =
            Record { best: self.best.take(), bound: self.bound, ..Record::private(part, to_beat) };
        self.search
            .get_or_insert_with(|| Search::undivided(part, work))
            .run(&mut found, work, effort);
        self.is_settled = found.is_settled();
        (self.best, self.bound) = (found.best, found.bound.min(found.to_beat));
        if self.is_settled {
            self.search = None;
        }
    }
}

/// In each calendar day, the start at which the fewest periods have to be left out, if they are few.
fn seams(task: &Task) -> Vec<Seam> {
    let periods = task.periods();
    let mut ends = vec![0; periods];
    for crew in task.real_crews() {
        ends[crew.start] = ends[crew.start].max(crew.start + task.shape(crew).duty);
    }
    let mut latest_end = ends.iter().max().map_or(0, |end| end.saturating_sub(periods));
    let day_length = (MINUTES_PER_DAY / task.scenario.period_minutes()) as usize;
    let most_lost = (SEAM_SHARE * task.reach() as f64) as usize;
    let mut best = vec![(most_lost + 1, None); periods.div_ceil(day_length)];
    for (at, &end) in ends.iter().enumerate().filter(|&(_, &end)| end > 0) {
        let needs_people = |&period: &usize| task.required[task.wrap(period)] > 0;
        let lost = (at..latest_end).filter(needs_people).take(most_lost + 1).count();
        if lost < best[at / day_length].0 {
            best[at / day_length] =
                (lost, Some(Seam { at, overhang: latest_end.saturating_sub(at) }));
        }
        latest_end = latest_end.max(end);
    }
    best.into_iter().filter_map(|(_, seam)| seam).collect()
}
