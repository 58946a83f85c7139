//! The rules for shift types.

use super::crews::Offer;
use super::demand::share_complaint;
use super::times::{FINEST, clock_complaint, duration_complaint};
use crate::file::{FixedCrew, Length, Shift, Starts};
use crate::words::{duration, number, quoted};
use crate::{Clock, MAX_PEOPLE, MAX_SHIFT_TYPES, Problems};

/// Enough for every five minutes from 4 hours to 12.
const MAX_LENGTHS: usize = 100;

pub(super) fn check(offer: &Offer, problems: &mut Problems) {
    let shifts = &offer.file.shifts;
    if shifts.is_empty() {
        problems.add("shifts", "There are no shift types. Add at least one.");
    }
    if shifts.len() > MAX_SHIFT_TYPES {
        let message = format!(
            "{} shift types is past the limit of {MAX_SHIFT_TYPES}. Merge those that differ only \
             in their start or length.",
            shifts.len()
        );
        return problems.add("shifts", message);
    }
    for (index, shift) in shifts.iter().enumerate() {
        ShiftCheck { offer, index, shift, problems, is_sound: true }.run();
    }
}

pub(super) struct ShiftCheck<'a> {
    pub offer: &'a Offer<'a>,
    pub index: usize,
    pub shift: &'a Shift,
    problems: &'a mut Problems,
    is_sound: bool,
}

impl ShiftCheck<'_> {
    fn run(mut self) {
        let shift = self.shift;
        self.length();
        self.duration("handover_minutes", shift.handover_minutes);
        self.duration("min_gap_minutes", shift.min_gap_minutes);
        self.duration("max_gap_minutes", shift.max_gap_minutes.unwrap_or(0));
        self.breaks();
        // Each of these would only repeat a mistake already found in the durations.
        for minutes in self.offer.lengths(shift) {
            if !self.is_sound {
                break;
            }
            self.windows_fit(minutes);
            if self.is_sound {
                self.breaks_can_be_taken(minutes);
            }
        }
        self.name();
        self.starts();
        self.sizes();
        self.totals();
        self.share();
        super::cost(shift.cost, &self.place("cost"), self.problems);
        super::cost(shift.hourly_rate, &self.place("hourly_rate"), self.problems);
    }

    fn place(&self, field: &str) -> String {
        format!("shifts[{}].{field}", self.index)
    }

    pub fn report(&mut self, field: &str, message: impl Into<String>) {
        self.is_sound = false;
        self.problems.add(self.place(field), message);
    }

    pub fn duration(&mut self, field: &str, minutes: u32) {
        if let Some(message) = duration_complaint(self.offer.file, minutes) {
            self.report(field, message);
        }
    }

    pub fn clock(&mut self, field: &str, clock: Clock) {
        if let Some(message) = clock_complaint(self.offer.file, clock) {
            self.report(field, message);
        }
    }

    fn name(&mut self) {
        let name = &self.shift.name;
        if name.trim().is_empty() {
            self.report("name", "The name is empty. Give the shift type one, such as \"Early\".");
        } else if self.offer.file.shifts[..self.index].iter().any(|other| other.name == *name) {
            self.report(
                "name",
                format!(
                    "{} is the name of an earlier shift type. Give each its own.",
                    quoted(name)
                ),
            );
        }
    }

    fn length(&mut self) {
        let Shift { minutes, handover_minutes, .. } = *self.shift;
        let field = if self.shift.has_range() { "minutes.from" } else { "minutes" };
        let (longest, horizon) = (self.offer.longest(), self.offer.horizon());
        if minutes == 0 {
            self.report(
                field,
                "0 minutes is no shift. Give its whole length, such as 480 minutes.",
            );
        } else if minutes > longest {
            let message = format!(
                "{minutes} minutes is longer than the {} being planned. Use at most {longest} \
                 minutes, or plan a longer time.",
                duration(horizon)
            );
            self.report(field, message);
        } else if handover_minutes >= minutes {
            let message = format!(
                "{handover_minutes} minutes of handover leaves no time on duty. Make it shorter \
                 than the shift's {minutes} minutes."
            );
            self.report("handover_minutes", message);
        }
        self.duration(field, minutes);
        if let Length::Range { from, to, every_minutes } = self.shift.length() {
            self.range_of_lengths(from, to, every_minutes);
        }
    }

    fn range_of_lengths(&mut self, from: u32, to: u32, every: u32) {
        self.duration("minutes.every_minutes", every);
        if to < from {
            let message = format!(
                "The longest length, {to} minutes, is below the shortest, {from} minutes. Swap them."
            );
            self.report("minutes.to", message);
        } else if every == 0 {
            let message =
                format!("Lengths cannot be 0 minutes apart. Use {FINEST} or a multiple of it.");
            self.report("minutes.every_minutes", message);
        } else if self.shift.lengths().nth(MAX_LENGTHS).is_some() {
            let message = format!(
                "{} lengths is past the limit of {MAX_LENGTHS}. Space them more widely, or narrow the range.",
                number(f64::from((to - from) / every) + 1.0)
            );
            self.report("minutes.every_minutes", message);
        }
    }

    fn starts(&mut self) {
        match self.shift.starts {
            Starts::List(ref clocks) => {
                if clocks.is_empty() {
                    self.report("starts", "There is no start time. Add one, such as 08:00.");
                }
                for (index, &clock) in clocks.iter().enumerate() {
                    self.clock(&format!("starts[{index}]"), clock);
                }
            }
            Starts::Range { from, every_minutes, .. } => {
                if every_minutes == 0 {
                    let message = format!(
                        "Starts cannot be 0 minutes apart. Use {FINEST} or a multiple of it."
                    );
                    self.report("starts.every_minutes", message);
                }
                self.duration("starts.every_minutes", every_minutes);
                self.clock("starts.from", from);
            }
        }
    }

    fn totals(&mut self) {
        let Some(least) = self.shift.min_total else { return };
        let shown = number(least.into());
        if least > MAX_PEOPLE {
            let most = number(MAX_PEOPLE.into());
            self.report(
                "min_total",
                format!("{shown} people is past the limit. Use at most {most}."),
            );
        } else if let Some(most) = self.shift.max_total.filter(|&most| most < least) {
            let message = format!(
                "At least {shown} is above the most over all crews, {most}. Lower this, or raise that."
            );
            self.report("min_total", message);
        }
    }

    fn sizes(&mut self) {
        let shift = self.shift;
        let fixed = shift
            .fixed_crews
            .iter()
            .enumerate()
            .map(|(index, crew)| (format!("fixed_crews[{index}].count"), crew.count));
        for (field, size) in fixed.chain([("min_staff".to_owned(), shift.min_staff)]) {
            if size > MAX_PEOPLE {
                self.report(
                    &field,
                    format!(
                        "{} people in a crew is past the limit. Use at most {}.",
                        number(size.into()),
                        number(MAX_PEOPLE.into())
                    ),
                );
            }
        }
        if let Some(most) = shift.max_staff.filter(|&most| most < shift.min_staff) {
            let message = format!(
                "At most {most} is below the smallest crew size, {}. Raise this, or lower that.",
                shift.min_staff
            );
            self.report("max_staff", message);
        }
        let mut seen = std::collections::BTreeSet::new();
        let key = |crew: &FixedCrew| (crew.begins(), crew.minutes.or(shift.only_length()));
        if let Some(index) = shift.fixed_crews.iter().position(|crew| !seen.insert(key(crew))) {
            let start = shift.fixed_crews[index].begins();
            self.report(
                &format!("fixed_crews[{index}].start"),
                format!("The crew at minute {start} is fixed twice. Remove one."),
            );
        }
    }

    fn share(&mut self) {
        if let Some(share) = self.shift.max_share.filter(|share| !(0.0..=1.0).contains(share)) {
            self.report("max_share", share_complaint(share, "from 0% to 100%"));
        }
    }
}
