//! The larger move: one person is dismissed, and the best person for the fault is hired.

use std::ops::Range;

use super::Repair;
use crate::shape::Pattern;
use crate::task::Crew;

/// People tried for one fault before its weight is raised.
const TRIES: usize = 2;
/// Crews compared when someone has to go.
const SHED_CHOICES: usize = 64;

impl<'a> Repair<'a> {
    /// Hires someone over `period`, as a rule in place of someone else, if that helps.
    pub(super) fn move_person(&mut self, period: usize) -> bool {
        if self.random.u8(..4) == 0 && self.hire(period, 0.0, None) {
            return true;
        }
        let lifted = self.lift_stand_ins(period);
        let has_moved = self.replace_someone(period);
        for crew in lifted {
            if self.draft.spare[crew.start] < 0 && self.draft.room(self.task, crew) > 0 {
                self.draft.add(self.task, crew, &Pattern::default(), 1);
            }
        }
        has_moved
    }

    /// Half the time takes out the stand-ins round a period, so that covering for one counts as a gain.
    fn lift_stand_ins(&mut self, period: usize) -> Vec<&'a Crew> {
        let task = self.task;
        let Some(kind) = task.stand_ins().filter(|_| self.random.bool()) else { return Vec::new() };
        self.work += 8 * self.reach;
        let periods = task.periods_round(period, self.reach).take(task.periods());
        // A part of the horizon has stand-ins for its first periods only.
        let crews = periods.filter_map(|at| task.crews[kind.crews.clone()].get(at));
        let lifted: Vec<_> = crews.filter(|crew| self.draft.size(crew) > 0).collect();
        lifted.iter().for_each(|crew| self.draft.add(task, crew, &Pattern::default(), -1));
        lifted
    }

    fn replace_someone(&mut self, period: usize) -> bool {
        let task = self.task;
        for _ in 0..TRIES {
            let Some(index) = (0..30).find_map(|_| self.crew_near(period)) else { continue };
            let crew = &task.crews[index];
            let must_refill = (self.draft.size(crew) <= crew.least).then_some(index);
            let (pattern, loss) = self.dismiss(index);
            if self.hire(period, loss, must_refill) {
                return true;
            }
            self.draft.add(task, crew, &pattern, 1);
        }
        false
    }

    /// A random crew, if it has people; most often one that just misses the period.
    fn crew_near(&mut self, period: usize) -> Option<usize> {
        let Self { task, random, .. } = self;
        self.work += 12;
        let kind = &task.kinds[random.usize(..task.kinds.len())];
        let crews = &task.crews[kind.crews.clone()];
        let widest = random.usize(..=self.reach / 2);
        let (distance, later) = (random.usize(..=widest), period + 2 * task.periods());
        let start = match random.u8(..6) {
            0 | 1 => later + distance,
            2 | 3 => later - kind.shape.duty - distance,
            4 => later - random.usize(..kind.shape.duty),
            _ => random.usize(..task.periods()),
        } % task.periods();
        let index = crews.partition_point(|crew| crew.start < start).checked_rem(crews.len())?;
        (self.draft.size(&crews[index]) > 0).then_some(kind.crews.start + index)
    }

    fn burden(&self, crew: usize) -> f64 {
        self.burdens[crew] * self.weights.total
    }

    /// Takes a person out of a crew. Returns their breaks, and how much worse the draft is for it.
    fn dismiss(&mut self, index: usize) -> (Pattern, f64) {
        let task = self.task;
        let crew = &task.crews[index];
        let shape = task.shape(crew);
        self.work += 3 * shape.duty + 4 * shape.slots();
        let pattern = self.breaks_to_drop(crew);
        let faults = |repair: &Self| -> f64 {
            let weigh = |part: Range<usize>| repair.weights.faults(&repair.draft, part);
            task.stretch(crew.start, shape.duty).map(weigh).iter().sum()
        };
        let before = faults(self);
        self.draft.add(task, crew, &pattern, -1);
        (pattern, faults(self) - before - self.burden(index))
    }

    /// Breaks that can leave the crew with one person, by preference those in tight periods.
    fn breaks_to_drop(&mut self, crew: &Crew) -> Pattern {
        let Self { task, draft, weights, random, .. } = self;
        let shape = task.shape(crew);
        let mut pattern = Pattern::default();
        for (window, chosen) in shape.windows.iter().zip(&mut pattern) {
            let mut most = -1.0;
            for slot in window.slots().filter(|slot| draft.counts[crew.column + 1 + slot] > 0) {
                let relief = (1.0
                    + weights.break_loss(task, draft, window.periods(crew.start, slot)))
                    * random.f64();
                if relief > most {
                    (most, *chosen) = (relief, slot);
                }
            }
        }
        let (taken, people) = (&pattern[..shape.windows.len()], draft.size(crew));
        let slots = &mut draft.counts[task.slots(crew)];
        taken.iter().for_each(|&slot| slots[slot] -= 1);
        let others_keep_gaps = shape.keeps_gaps(slots);
        taken.iter().for_each(|&slot| slots[slot] += 1);
        if others_keep_gaps && shape.allows(&pattern) {
            pattern
        } else {
            shape.pattern_of(random.u32(..people), slots)
        }
    }

    /// Hires the person over `period` who helps most, if that is by more than `to_beat`.
    fn hire(&mut self, period: usize, to_beat: f64, only_crew: Option<usize>) -> bool {
        let task = self.task;
        self.total_up_round(period);
        let (mut most, mut best) = (to_beat + 1e-6, None);
        for kind in task.kinds.iter() {
            for index in task.crews_over(kind, period) {
                let crew = &task.crews[index];
                self.work += 3;
                let before = &self.totals_before[self.reach - 1 - task.offset_in(crew, period)..];
                let gain = before[kind.shape.duty].0 - before[0].0 - self.burden(index);
                if gain <= most
                    || self.draft.cost + crew.cost > self.budget
                    || only_crew.is_some_and(|only| only != index)
                    || self.draft.size(crew) >= self.ceilings[index]
                    || self.draft.room(task, crew) == 0
                {
                    continue;
                }
                self.work += 3 * kind.shape.slots();
                let (loss, pattern) = self.chooser.choose(&kind.shape, |window, offset| {
                    before[offset + window.length].1 - before[offset].1
                });
                if gain - loss > most {
                    (most, best) = (gain - loss, Some((crew, pattern)));
                }
            }
        }
        let Some((crew, pattern)) = best else { return false };
        self.draft.add(task, crew, &pattern, 1);
        true
    }

    /// Fills `totals_before` for every period that a shift over `period` can reach.
    fn total_up_round(&mut self, period: usize) {
        let Self { task, draft, weights, .. } = self;
        self.work += 3 * self.reach;
        let (mut gain, mut loss, mut noise) = (0.0, 0.0, self.random.u32(..) | 1);
        self.totals_before.clear();
        self.totals_before.extend(task.periods_round(period, self.reach).map(|at| {
            let before = (gain, loss);
            let here = weights.gain(draft, at);
            // Without a little noise, all free breaks would go to the start of their windows.
            noise = noise.wrapping_mul(747_796_405);
            gain += here;
            loss += here + weights.crowding(draft, at) + 1e-9 * f64::from(noise >> 24);
            before
        }));
    }

    /// Dismisses the least missed of some people who put the draft over its budget or a limit.
    pub(super) fn shed(&mut self) {
        let task = self.task;
        let over = |most: Option<u64>, used: u64| most.is_some_and(|most| used > most);
        let is_dear = self.draft.cost > self.budget;
        let is_many = over(task.max_staff, self.draft.staff)
            || task.max_crews.is_some_and(|most| self.draft.crews > most);
        let mut options = Vec::new();
        for (kind, &total) in task.kinds.iter().zip(&self.draft.totals) {
            let is_over = (is_many && !kind.is_stand_in) || over(kind.max_total, total);
            let helps = |crew: &Crew| {
                self.draft.size(crew) > crew.least && (is_over || (is_dear && crew.cost > 0.0))
            };
            options.extend(kind.crews.clone().filter(|&index| helps(&task.crews[index])));
        }
        self.work += task.crews.len();
        let mut best: Option<(f64, usize, Pattern)> = None;
        for _ in 0..options.len().min(SHED_CHOICES) {
            let index = options.swap_remove(self.random.usize(..options.len()));
            let (pattern, loss) = self.dismiss(index);
            self.draft.add(task, &task.crews[index], &pattern, 1);
            if best.is_none_or(|(least, ..)| loss < least) {
                best = Some((loss, index, pattern));
            }
        }
        if let Some((_, index, pattern)) = best {
            self.draft.add(task, &task.crews[index], &pattern, -1);
        }
    }
}
