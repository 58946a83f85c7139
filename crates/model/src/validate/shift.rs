//! The rules for shift types and their breaks.

use crate::break_windows::NoRoom;
use crate::file::{ScenarioFile, Shift, Starts};
use crate::words::{duration, number, quoted};
use crate::{BreakRule, MAX_BREAKS, MAX_PEOPLE, MAX_SHIFT_TYPES, Problems, ShiftType};

pub(super) fn types(file: &ScenarioFile, problems: &mut Problems) -> Vec<ShiftType> {
    if file.shifts.is_empty() {
        problems.add("shifts", "There are no shift types. Add at least one.");
    }
    if file.shifts.len() > MAX_SHIFT_TYPES {
        let message = format!(
            "{} shift types is past the limit of {MAX_SHIFT_TYPES}. Merge those that differ only \
             in their start.",
            file.shifts.len()
        );
        problems.add("shifts", message);
        return Vec::new();
    }
    (0..file.shifts.len())
        .map(|index| {
            ShiftCheck { file, index, shift: &file.shifts[index], problems, is_sound: true }.run()
        })
        .collect()
}

struct ShiftCheck<'a> {
    file: &'a ScenarioFile,
    index: usize,
    shift: &'a Shift,
    problems: &'a mut Problems,
    is_sound: bool,
}

impl ShiftCheck<'_> {
    fn run(mut self) -> ShiftType {
        let shift = self.shift;
        self.length();
        let kind = ShiftType {
            name: shift.name.clone(),
            length: self.periods("minutes", shift.minutes),
            handover: self.periods("handover_minutes", shift.handover_minutes),
            min_gap: self.periods("min_gap_minutes", shift.min_gap_minutes),
            max_gap: shift.max_gap_minutes.map(|gap| self.periods("max_gap_minutes", gap)),
            min_total: shift.min_total,
            max_total: shift.max_total,
            breaks: self.breaks(),
        };
        // Each of these would only repeat a mistake already found in the durations.
        if self.is_sound {
            self.windows_fit();
        }
        if self.is_sound {
            self.breaks_can_be_taken(&kind);
        }
        self.name();
        self.starts();
        self.sizes();
        self.totals();
        super::cost(shift.cost, &self.place("cost"), self.problems);
        super::cost(shift.hourly_rate, &self.place("hourly_rate"), self.problems);
        kind
    }

    fn place(&self, field: &str) -> String {
        format!("shifts[{}].{field}", self.index)
    }

    fn report(&mut self, field: &str, message: impl Into<String>) {
        self.is_sound = false;
        self.problems.add(self.place(field), message);
    }

    fn periods(&mut self, field: &str, minutes: u32) -> usize {
        let period = self.file.period_minutes;
        if !minutes.is_multiple_of(period) {
            let below = minutes - minutes % period;
            let above = below.saturating_add(period);
            let choices =
                if below == 0 { above.to_string() } else { format!("{below} or {above}") };
            let message = format!(
                "{minutes} minutes is not a whole number of {period}-minute periods. Use \
                 {choices} minutes, or shorter periods."
            );
            self.report(field, message);
        }
        (minutes / period) as usize
    }

    fn name(&mut self) {
        let name = &self.shift.name;
        if name.trim().is_empty() {
            self.report("name", "The name is empty. Give the shift type one, such as \"Early\".");
        } else if self.file.shifts[..self.index].iter().any(|other| other.name == *name) {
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
        let horizon = self.file.periods() as u32 * self.file.period_minutes;
        if minutes == 0 {
            self.report(
                "minutes",
                "0 minutes is no shift. Give its whole length, such as 480 minutes.",
            );
        } else if minutes > horizon {
            let message = format!(
                "{minutes} minutes is longer than the {} being planned. Use at most {horizon} \
                 minutes, or plan a longer time.",
                duration(horizon)
            );
            self.report("minutes", message);
        } else if handover_minutes >= minutes {
            let message = format!(
                "{handover_minutes} minutes of handover leaves no time on duty. Make it shorter \
                 than the shift's {minutes} minutes."
            );
            self.report("handover_minutes", message);
        }
    }

    fn starts(&mut self) {
        let (origin, period) = (self.file.starts_at, self.file.period_minutes);
        let clocks = match self.shift.starts {
            Starts::List(ref clocks) => {
                if clocks.is_empty() {
                    self.report("starts", "There is no start time. Add one, such as 08:00.");
                }
                clocks
                    .iter()
                    .enumerate()
                    .map(|(index, &clock)| (format!("starts[{index}]"), clock))
                    .collect()
            }
            Starts::Range { from, every_minutes, .. } => {
                if every_minutes == 0 {
                    self.report(
                        "starts.every_minutes",
                        format!(
                            "Starts cannot be 0 minutes apart. Use {period} or a multiple of it."
                        ),
                    );
                }
                self.periods("starts.every_minutes", every_minutes);
                vec![("starts.from".to_owned(), from)]
            }
        };
        for (field, clock) in clocks {
            let into_period = origin.until(clock) % period;
            if into_period != 0 {
                let before = origin.after(origin.until(clock) - into_period);
                let message = format!(
                    "{clock} is not the start of a {period}-minute period. Use {before} or {}, or \
                     shorter periods.",
                    before.after(period)
                );
                self.report(&field, message);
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
        let mut starts = std::collections::BTreeSet::new();
        if let Some(index) = shift.fixed_crews.iter().position(|crew| !starts.insert(crew.start)) {
            let start = shift.fixed_crews[index].start;
            self.report(
                &format!("fixed_crews[{index}].start"),
                format!("The crew at minute {start} is fixed twice. Remove one."),
            );
        }
    }

    fn breaks(&mut self) -> Vec<BreakRule> {
        let shift = self.shift;
        if shift.breaks.len() > MAX_BREAKS {
            self.report(
                "breaks",
                format!(
                    "{} breaks is past the limit of {MAX_BREAKS} a shift. Merge or remove some.",
                    shift.breaks.len()
                ),
            );
            return Vec::new();
        }
        if let Some(most) = shift.max_gap_minutes.filter(|&most| most < shift.min_gap_minutes) {
            let message = format!(
                "At most {most} minutes between breaks is below the least, {} minutes. Raise \
                 this, or lower that.",
                shift.min_gap_minutes
            );
            self.report("max_gap_minutes", message);
        }
        let mut rules = Vec::new();
        for (index, rule) in shift.breaks.iter().enumerate() {
            let field = |name: &str| format!("breaks[{index}].{name}");
            if rule.minutes == 0 {
                self.report(
                    &field("minutes"),
                    format!(
                        "0 minutes is no break. Use {} or more, or remove the break.",
                        self.file.period_minutes
                    ),
                );
            }
            if rule.latest < rule.earliest {
                let message = format!(
                    "The latest start, {} minutes in, is before the earliest, {} minutes in. Swap \
                     them.",
                    rule.latest, rule.earliest
                );
                self.report(&field("latest"), message);
            }
            rules.push(BreakRule {
                name: if rule.name.trim().is_empty() {
                    format!("Break {}", index + 1)
                } else {
                    rule.name.clone()
                },
                length: self.periods(&field("minutes"), rule.minutes),
                earliest: self.periods(&field("earliest"), rule.earliest),
                latest: self.periods(&field("latest"), rule.latest),
            });
        }
        rules
    }

    fn windows_fit(&mut self) {
        let shift = self.shift;
        let duty_ends = shift.minutes - shift.handover_minutes;
        for (index, rule) in shift.breaks.iter().enumerate() {
            let ends = rule.latest.saturating_add(rule.minutes);
            if rule.minutes > duty_ends {
                let message = format!(
                    "{} minutes is longer than the {duty_ends} minutes on duty. Shorten the \
                     break.",
                    rule.minutes
                );
                self.report(&format!("breaks[{index}].minutes"), message);
            } else if ends > duty_ends {
                let into = if ends > shift.minutes {
                    "past the end of the shift"
                } else {
                    "into the handover"
                };
                let last = duty_ends - rule.minutes;
                let message = format!(
                    "A break that starts {} minutes in runs {into}. Let it start at most {last} \
                     minutes ({}) in.",
                    rule.latest,
                    duration(last)
                );
                self.report(&format!("breaks[{index}].latest"), message);
            }
        }
    }

    fn breaks_can_be_taken(&mut self, kind: &ShiftType) {
        let breaks = &self.shift.breaks;
        let minutes = |periods: usize| periods as u64 * u64::from(self.file.period_minutes);
        match kind.narrowed_windows() {
            Ok(_) => {}
            Err(NoRoom::ClosesTooSoon { index, soonest }) => {
                let (latest, soonest) = (breaks[index].latest, minutes(soonest));
                let message = format!(
                    "This break must start by {latest} minutes in, but after the one before it \
                     cannot start until {soonest}. Allow {soonest} or later, or put the breaks in \
                     the order they are taken."
                );
                self.report(&format!("breaks[{index}].latest"), message);
            }
            Err(NoRoom::OpensTooLate { index, last }) => {
                let (earliest, last) = (breaks[index].earliest, minutes(last));
                let message = format!(
                    "This break cannot start until {earliest} minutes in, but the longest gap \
                     between breaks needs it by {last}. Allow {last} or earlier, or a longer gap."
                );
                self.report(&format!("breaks[{index}].earliest"), message);
            }
        }
    }
}
