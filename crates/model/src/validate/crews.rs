//! Which crews a scenario offers.

use std::collections::BTreeSet;

use crate::file::{ScenarioFile, Shift};
use crate::pay::PayTable;
use crate::steps::step_minutes;
use crate::weekly::Weekly;
use crate::words::{duration, number, quoted};
use crate::{Clock, Crew, MAX_DAYS, MINUTES_PER_DAY, Problem, Scenario, ShiftType, Steps};

const DAY: i32 = MINUTES_PER_DAY as i32;
/// The most crews, and the most pairs of a crew and a break start, in up to this many days.
/// It grows in proportion up to [`MAX_DAYS`].
const MAX_CHOICES: (u64, u32) = (500_000, 28);

/// All that decides when a shift may be worked.
pub(super) struct Offer<'a> {
    pub file: &'a ScenarioFile,
    pub cyclic: bool,
    /// In minutes.
    pub step: u32,
    opening_hours: &'a Weekly,
    /// The `days` of each shift type. A file may list any number, and they are looked up for every form.
    days: Vec<Option<BTreeSet<u32>>>,
}

impl<'a> Offer<'a> {
    pub fn new(file: &'a ScenarioFile, cyclic: bool, opening_hours: &'a Weekly) -> Self {
        let days = |shift: &Shift| Some(shift.days.as_ref()?.iter().copied().collect());
        let days = file.shifts.iter().map(days).collect();
        Self { file, cyclic, step: step_minutes(file), opening_hours, days }
    }

    /// In minutes.
    pub fn horizon(&self) -> u32 {
        self.file.periods() as u32 * self.file.period_minutes
    }

    pub fn steps(&self, minutes: u32) -> usize {
        (minutes / self.step) as usize
    }

    /// The longest shift there can be. One that may run past the end can be a day long in any horizon.
    pub fn longest(&self) -> u32 {
        let may_overhang = !self.cyclic && self.file.may_run_past_the_end();
        self.horizon().max(if may_overhang { MINUTES_PER_DAY } else { 0 })
    }

    /// A range may go on past the longest there can be.
    pub fn lengths(&self, shift: &Shift) -> impl Iterator<Item = u32> + use<> {
        let longest = self.longest();
        shift.lengths().take_while(move |&minutes| minutes <= longest)
    }

    /// When a shift of this length may start at these times of day, in minutes after the horizon does.
    pub fn starts(
        &self,
        shift: usize,
        minutes: u32,
        clocks: &[Clock],
    ) -> impl Iterator<Item = i32> {
        let (file, horizon) = (self.file, self.horizon() as i32);
        let first = match !self.cyclic && file.may_begin_early() {
            true => 1 - (minutes - file.shifts[shift].handover_minutes) as i32,
            false => 0,
        };
        let room = if self.cyclic || file.may_run_past_the_end() { 1 } else { minutes as i32 };
        let origin = file.starts_at.minutes() as i32;
        let is_allowed = move |day: &i32| {
            let is_listed =
                |days: &BTreeSet<u32>| u32::try_from(*day).is_ok_and(|day| days.contains(&day));
            self.days[shift].as_ref().is_none_or(is_listed)
        };
        let on_day =
            move |day: i32| clocks.iter().map(move |at| day * DAY + at.minutes() as i32 - origin);
        ((first + origin).div_euclid(DAY)..=(horizon + origin) / DAY)
            .filter(is_allowed)
            .flat_map(on_day)
            .filter(move |start| (first..=horizon - room).contains(start))
            .filter(move |&start| self.opening_hours.holds(start, minutes))
    }

    /// The crews of these forms, and the steps that hold them.
    pub fn crews(&self, forms: &[ShiftType]) -> Result<(Steps, Vec<Crew>), Problem> {
        let minutes = |kind: &ShiftType| kind.length as u32 * self.step;
        let starts = |form: usize| {
            let kind = &forms[form];
            self.starts(kind.shift, minutes(kind), &kind.clocks)
        };
        let (mut worked, mut crews, mut break_starts) = (0..0, 0, 0);
        for (form, kind) in forms.iter().enumerate() {
            let choices: usize = kind.breaks.iter().map(|it| it.latest - it.earliest + 1).sum();
            // Even a form with no crews has to fit in the steps.
            worked.end = worked.end.max(minutes(kind) as i32);
            for start in starts(form) {
                let end = if self.cyclic { 0 } else { start + minutes(kind) as i32 };
                worked = worked.start.min(start)..worked.end.max(end);
                (crews, break_starts) = (crews + 1, break_starts + choices as u64);
            }
        }
        self.within_limit(break_starts, "pairs of a crew and a break start")?;
        self.within_limit(crews, "crews")?;
        let steps = Steps::new(self.file, self.step, worked);
        let (pay, mut crews) = (PayTable::new(self.file, &steps), Vec::new());
        for (shift_type, kind) in forms.iter().enumerate() {
            let Shift { min_staff, max_staff, .. } = self.file.shifts[kind.shift];
            for start in starts(shift_type).filter_map(|start| steps.starting_at(start)) {
                let cost = pay.cost(kind, start, None);
                crews.push(Crew { shift_type, start, cost, min_staff, max_staff });
            }
        }
        Ok((steps, crews))
    }

    fn within_limit(&self, choices: u64, what: &str) -> Result<(), Problem> {
        let (most, in_days) = MAX_CHOICES;
        let days = self.horizon().div_ceil(MINUTES_PER_DAY).clamp(in_days, MAX_DAYS);
        let most = most * u64::from(days) / u64::from(in_days);
        if choices <= most {
            return Ok(());
        }
        let message = format!(
            "{} {what} is past the limit of {}. Use fewer start times or lengths, narrower break \
             windows, times that lie on longer periods, or fewer days.",
            number(choices as f64),
            number(most as f64)
        );
        Err(Problem::new("shifts", message))
    }
}

pub(super) fn fix_sizes(
    scenario: &mut Scenario,
    warnings: &mut Vec<Problem>,
) -> Result<(), Problem> {
    for (index, shift) in scenario.file.shifts.iter().enumerate() {
        let (name, mut has_warned) = (quoted(&shift.name), false);
        for (at, fixed) in shift.fixed_crews.iter().enumerate() {
            let (place, start) = (format!("shifts[{index}].fixed_crews[{at}]"), fixed.begins());
            let Some(found) = scenario.crew_at(index, start, fixed.minutes) else {
                let length =
                    fixed.minutes.map(|it| format!(" of {}", duration(it))).unwrap_or_default();
                let message = match fixed.minutes.or(shift.only_length()) {
                    None => format!(
                        "{name} has several lengths, so this fixed size is ignored. Remove it, or \
                         give its \"minutes\"."
                    ),
                    Some(_) => format!(
                        "{name} has no crew{length} at {} (minute {start}), so this fixed size is \
                         ignored. Remove it, or add that start.",
                        scenario.clock_at(start)
                    ),
                };
                if !std::mem::replace(&mut has_warned, true) {
                    warnings.push(Problem::new(place, message));
                }
                continue;
            };
            if fixed.count < shift.min_staff
                || shift.max_staff.is_some_and(|most| fixed.count > most)
            {
                let message = format!(
                    "A crew fixed at {} is outside the crew sizes that {name} allows. Change one of the two.",
                    fixed.count
                );
                return Err(Problem::new(place, message));
            }
            let crew = &mut scenario.crews[found];
            (crew.min_staff, crew.max_staff) = (fixed.count, Some(fixed.count));
        }
    }
    Ok(())
}
