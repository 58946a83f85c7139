//! The larger move: one person is dismissed, and the best person for the fault is hired.

use shiftline_mip::Run;

use super::Repair;
use crate::task::Crew;
use crate::task::shape::Pattern;
use crate::tuning::LEAST_GAIN;

/// People tried for one fault before its weight is raised.
const TRIES: usize = 2;
/// Crews compared when someone has to go.
const SHED_CHOICES: usize = 64;

impl<'a> Repair<'a> {
    /// Hires someone over a row's period, as a rule in place of someone else, if that helps.
    pub(super) fn move_person(&mut self, row: usize) -> bool {
        let task = self.task;
        let period = task.rows.period(row).or_else(|| task.rows.rule(row).per.period_of_cell());
        let period = period.unwrap_or_else(|| self.random.usize(..task.periods()));
        if self.random.u8(..4) == 0 && self.hire(period, 0.0, None) {
            return true;
        }
        let lifted = self.lift_stand_ins(period);
        let has_moved = self.replace_someone(period, row == period);
        for crew in lifted {
            if self.draft.missing(task, crew) > 0 && self.draft.room(self.task, crew) > 0 {
                self.draft.add(self.task, crew, &Pattern::default(), 1);
            }
        }
        has_moved
    }

    /// Half the time takes out the stand-ins round a period, so that covering for one counts as a gain.
    fn lift_stand_ins(&mut self, period: usize) -> Vec<&'a Crew> {
        let task = self.task;
        let Some(all) = task.stand_ins().filter(|_| self.random.bool()) else { return Vec::new() };
        self.work += 8 * task.reach;
        let (last, length) =
            (task.rows.wrap(period + task.reach), task.periods().min(2 * task.reach));
        let crews = all.crews_up_to(last, length).map(|crew| &task.crews[crew]);
        let lifted: Vec<_> = crews.filter(|crew| self.draft.size(crew) > 0).collect();
        lifted.iter().for_each(|crew| self.draft.add(task, crew, &Pattern::default(), -1));
        lifted
    }

    /// Only cover is sure to need someone in the period itself. Another row may need them elsewhere, or gone.
    fn replace_someone(&mut self, period: usize, is_cover: bool) -> bool {
        let task = self.task;
        for _ in 0..TRIES {
            let Some(index) = (0..30).find_map(|_| self.crew_near(period)) else { continue };
            let crew = &task.crews[index];
            let must_refill = (self.draft.size(crew) <= crew.least).then_some(index);
            let (pattern, loss) = self.dismiss(index);
            let nearby = task.rows.wrap(crew.start + self.random.usize(..task.reach));
            let may_go = !is_cover && must_refill.is_none() && loss + self.burden(index) < 0.0;
            if self.hire(if is_cover { period } else { nearby }, loss, must_refill) || may_go {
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
        let shift_type = &task.shift_types[random.usize(..task.shift_types.len())];
        let widest = random.usize(..=task.reach / 2);
        let (distance, later) = (random.usize(..=widest), period + 2 * task.periods());
        let start = match random.u8(..6) {
            0 | 1 => later + distance,
            2 | 3 => later - shift_type.shape.duty - distance,
            4 => later - random.usize(..shift_type.shape.duty),
            _ => random.usize(..task.periods()),
        } % task.periods();
        let later = shift_type.first_from[start] as usize..shift_type.crews.end;
        let next = later.chain(shift_type.crews.clone()).next();
        next.filter(|&index| self.draft.size(&task.crews[index]) > 0)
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
        self.draft.add(task, crew, &pattern, -1);
        let runs = task.person_runs(crew, &pattern);
        (pattern, self.weights.gain_of(&self.draft, runs) - self.burden(index))
    }

    /// Breaks that can leave the crew with one person, by preference those in tight periods.
    fn breaks_to_drop(&mut self, crew: &Crew) -> Pattern {
        let Self { task, draft, weights, random, .. } = self;
        let shape = task.shape(crew);
        let mut pattern = Pattern::default();
        for (window, chosen) in shape.windows.iter().zip(&mut pattern) {
            let mut most = f64::MIN;
            for slot in window.slots().filter(|slot| draft.counts[crew.column + 1 + slot] > 0) {
                let loss = weights.break_loss(task, draft, crew, window, slot);
                let relief = (1.0 + loss) * random.f64();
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
            return pattern;
        }
        shape.groups(random.u32(1..=people), slots).pop().unwrap_or_default().0
    }

    /// Hires the person over `period` who helps most, if that is by more than `to_beat`.
    fn hire(&mut self, period: usize, to_beat: f64, only_crew: Option<usize>) -> bool {
        let Self { task, draft, weights, .. } = self;
        let (task, salt) = (*task, self.random.u32(..) | 1);
        self.work += 3 * task.reach;
        self.appraisal.fill(task, Some(period), |row, weight| weights.gain(draft, row, weight));
        // Without a little noise, all free breaks would go to the start of their windows.
        let noise = |_: &_, at: usize| 1e-9 * f64::from(salt.wrapping_mul(at as u32 + 99) >> 24);
        let totals_matter = task.rows.has_balance() || !draft.keeps_totals(task);
        let (mut most, mut best) = (to_beat + LEAST_GAIN, None);
        for shift_type in &task.shift_types {
            for index in shift_type.crews_over(period) {
                let crew = &task.crews[index];
                self.work += 3;
                let mut gain = self.appraisal.shift(task, crew) - self.burden(index);
                if totals_matter {
                    gain += self.weights.gain_of(&self.draft, task.rows.in_totals(crew, 1.0, 0.0));
                }
                if gain <= most
                    || self.draft.cost + crew.cost > self.budget
                    || only_crew.is_some_and(|only| only != index)
                    || self.draft.size(crew) >= self.ceilings[index]
                    || self.draft.room(task, crew) == 0
                {
                    continue;
                }
                self.work += 3 * shift_type.shape.slots();
                let (loss, pattern) = self.appraisal.breaks(task, crew, noise);
                if gain - loss > most {
                    (most, best) = (gain - loss, Some((crew, pattern)));
                }
            }
        }
        let Some((crew, pattern)) = best else { return false };
        self.draft.add(task, crew, &pattern, 1);
        true
    }

    /// Dismisses the least missed of some people who put the draft over its budget or a total, if any do.
    #[inline(never)]
    pub(super) fn shed(&mut self) -> bool {
        let (task, draft) = (self.task, &self.draft);
        let is_dear = draft.cost > self.budget;
        if !is_dear && draft.keeps_totals(task) {
            return false;
        }
        let is_over = |run: Run| run.weight() < 0.0 && draft.slack[run.rows().start] < 0.0;
        let helps = |crew: &Crew| {
            (is_dear && crew.cost > 0.0) || task.rows.in_totals(crew, 1.0, 1.0).any(is_over)
        };
        let may_go = |crew: &Crew| draft.size(crew) > crew.least && helps(crew);
        let mut options: Vec<_> = (0..).zip(&task.crews).filter(|(_, crew)| may_go(crew)).collect();
        self.work += task.crews.len();
        let mut best: Option<(f64, &Crew, Pattern)> = None;
        for _ in 0..options.len().min(SHED_CHOICES) {
            let (index, crew) = options.swap_remove(self.random.usize(..options.len()));
            let (pattern, loss) = self.dismiss(index);
            self.draft.add(task, crew, &pattern, 1);
            if best.is_none_or(|(least, ..)| loss < least) {
                best = Some((loss, crew, pattern));
            }
        }
        let Some((_, crew, pattern)) = best else { return false };
        self.draft.add(task, crew, &pattern, -1);
        true
    }
}
