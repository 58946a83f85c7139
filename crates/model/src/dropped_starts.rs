//! Starts that a file asks for but that are not offered, because they begin before the demand, end
//! after it, or never lie within the opening hours.

use std::collections::BTreeMap;

use crate::file::{Shift, Starts};
use crate::words::{first_few, quoted};
use crate::{Clock, MINUTES_PER_DAY, Problem, Scenario, ShiftType};

impl Scenario {
    /// Internal. If a period is out of reach only for want of such a start, a sentence that says so.
    #[doc(hidden)]
    pub fn dropped_start_hint(&self) -> Option<String> {
        let unreached = self.steps_out_of_reach();
        let mut covering = Vec::new();
        for shift in 0..self.file.shifts.len() {
            let starts = AskedStarts::new(self, shift);
            for start in starts.dropped_worth_naming(&unreached, &unreached) {
                let step = starts.first_covered(start, &unreached);
                covering.extend(step.map(|step| (step, starts.overhang(start), shift, start)));
            }
        }
        let (step, _, shift, start) = covering.into_iter().min()?;
        Some(format!(
            "{} at {} would cover {}, but it is not offered, because it {}.",
            quoted(&self.file.shifts[shift].name),
            self.when_at(start),
            self.when_step(step),
            if start < 0 { "begins before the demand" } else { "ends after the demand" }
        ))
    }
}

/// At most one warning for each shift type, since a form has room for one.
pub(crate) fn warnings(scenario: &Scenario) -> Vec<Problem> {
    let required = scenario.by_step(&scenario.required);
    let needed: Vec<usize> = (0..required.len()).filter(|&step| required[step] > 0).collect();
    let unreached = scenario.steps_out_of_reach();
    let warning = |shift| {
        let message = AskedStarts::new(scenario, shift).warning(&needed, &unreached)?;
        Some(Problem::new(format!("shifts[{shift}].starts"), message))
    };
    (0..scenario.file.shifts.len()).filter_map(warning).collect()
}

/// The starts of one of the file's shift types, each at its shortest length. They are in minutes
/// after the demand begins, so they may be negative.
struct AskedStarts<'a> {
    scenario: &'a Scenario,
    shift: &'a Shift,
    /// The shortest form at each time of day that leaves room for the breaks.
    forms: BTreeMap<Clock, &'a ShiftType>,
    /// In minutes.
    horizon: i32,
    is_used: bool,
}

impl<'a> AskedStarts<'a> {
    fn new(scenario: &'a Scenario, shift: usize) -> Self {
        let longest_first = scenario.shift_types[scenario.forms_of(shift)].iter().rev();
        let at_each_clock =
            |kind: &'a ShiftType| kind.clocks.iter().map(move |&clock| (clock, kind));
        let mut forms = BTreeMap::new();
        forms.extend(longest_first.flat_map(at_each_clock));
        Self {
            scenario,
            shift: &scenario.file.shifts[shift],
            forms,
            horizon: scenario.minutes(scenario.periods()) as i32,
            is_used: !scenario.crews_of(shift).is_empty(),
        }
    }

    /// The calendar days on which the shift may start. With no list of days, that includes the day
    /// before the first, whose night shift would reach into the demand, unless a rota says who worked it.
    fn days(&self) -> Vec<i32> {
        let (file, last) = (&self.scenario.file, self.scenario.day_at(self.horizon - 1));
        match &self.shift.days {
            None if file.team.is_some() && file.previous.is_some() => (0..=last).collect(),
            None => (-1..=last).collect(),
            Some(days) => (0..=last).filter(|day| days.contains(&day.unsigned_abs())).collect(),
        }
    }

    fn start_at(&self, day: i32, clock: Clock) -> i32 {
        day * MINUTES_PER_DAY as i32 + clock.minutes() as i32
            - self.scenario.file.starts_at.minutes() as i32
    }

    fn form(&self, start: i32) -> &ShiftType {
        self.forms[&self.scenario.clock_at(start)]
    }

    fn minutes(&self, start: i32) -> u32 {
        self.scenario.steps.duration(self.form(start).length)
    }

    fn is_open_for(&self, start: i32) -> bool {
        self.scenario.is_open_for(start, self.minutes(start))
    }

    /// By how many minutes the shift lies further outside the demand than it may.
    fn overhang(&self, start: i32) -> i32 {
        let (file, length) = (&self.scenario.file, self.minutes(start) as i32);
        let duty = length - self.shift.handover_minutes as i32;
        let first = if file.may_begin_early() { 1 - duty } else { 0 };
        let last = self.horizon - if file.may_run_past_the_end() { 1 } else { length };
        (first - start).max(start - last)
    }

    /// The first of these steps, which are in order, in which the crew could be on duty.
    fn first_covered(&self, start: i32, steps: &[usize]) -> Option<usize> {
        let grid = &self.scenario.steps;
        self.form(start).reach().iter().find_map(|stretch| {
            let [from, to] =
                [stretch.start, stretch.end].map(|at| start + grid.duration(at) as i32);
            let next = steps.partition_point(|&step| grid.minute(step) < from);
            steps.get(next).copied().filter(|&step| grid.minute(step) < to)
        })
    }

    /// The starts dropped for lying outside the demand that a user would want to hear of, in order.
    ///
    /// A listed time is named if it is never offered, or where it would cover a `needed` step.
    /// A range often means "whenever it fits", and nobody listed the day before the first. Those
    /// are named only where they would cover an `unreached` step.
    fn dropped_worth_naming(&self, needed: &[usize], unreached: &[usize]) -> Vec<i32> {
        let (is_list, days) = (matches!(self.shift.starts, Starts::List(_)), self.days());
        let mut named = Vec::new();
        for &clock in self.forms.keys() {
            if self.scenario.cyclic {
                named.extend(self.dropped_in_a_cycle(&days, clock));
                continue;
            }
            let starts = days.iter().map(|&day| (day, self.start_at(day, clock)));
            for (day, start) in starts.clone().filter(|&(_, start)| self.overhang(start) > 0) {
                let steps = if is_list && day >= 0 { needed } else { unreached };
                named.extend(self.first_covered(start, steps).map(|_| start));
            }
            let nearest = starts.map(|(_, start)| start).min_by_key(|&start| self.overhang(start));
            named.extend(nearest.filter(|&start| is_list && self.overhang(start) > 0));
        }
        named.retain(|&start| self.is_open_for(start));
        named.sort();
        named.dedup();
        named
    }

    /// The listed times at which the shift would not lie within the opening hours of any day planned.
    fn always_closed(&self) -> Vec<Clock> {
        let (is_list, days) = (matches!(self.shift.starts, Starts::List(_)), self.days());
        let is_closed = |&clock: &Clock| {
            let starts = days.iter().map(|&day| (day, self.start_at(day, clock)));
            let mut planned =
                starts.filter(|&(day, start)| day >= 0 || self.overhang(start) <= 0).peekable();
            planned.peek().is_some() && planned.all(|(_, start)| !self.is_open_for(start))
        };
        self.forms.keys().copied().filter(|_| is_list).filter(is_closed).collect()
    }

    /// A repeating horizon that begins during day 0 ends with the rest of that day, under another
    /// number. A start before it begins is lost unless that day is allowed too.
    fn dropped_in_a_cycle(&self, days: &[i32], clock: Clock) -> Option<i32> {
        let start = self.start_at(0, clock);
        (start < 0 && days.contains(&0) && !days.contains(&self.whole_days())).then_some(start)
    }

    fn whole_days(&self) -> i32 {
        self.horizon / MINUTES_PER_DAY as i32
    }

    fn warning(&self, needed: &[usize], unreached: &[usize]) -> Option<String> {
        let name = quoted(&self.shift.name);
        let (dropped, closed) =
            (self.dropped_worth_naming(needed, unreached), self.always_closed());
        if dropped.is_empty() && closed.is_empty() {
            return if self.is_used { self.single_start() } else { Some(self.never_used(&name)) };
        }
        let (early, late) = dropped.split_at(dropped.partition_point(|&start| start < 0));
        let mut sentences = Vec::from_iter(self.single_start());
        sentences.extend((!self.is_used).then(|| format!("{name} is never used.")));
        sentences.extend((!closed.is_empty()).then(|| while_closed(&name, &closed)));
        sentences.extend((!early.is_empty()).then(|| self.too_early(&name, early)));
        sentences.extend((!late.is_empty()).then(|| self.too_late(&name, late)));
        let could_repeat = self.horizon % MINUTES_PER_DAY as i32 == 0 && !self.scenario.cyclic;
        if could_repeat && !dropped.is_empty() {
            sentences.push("Or let the plan repeat (\"cyclic\").".to_owned());
        }
        Some(sentences.join(" "))
    }

    fn single_start(&self) -> Option<String> {
        let Starts::Range { from, to, .. } = self.shift.starts else { return None };
        let last = from.after(MINUTES_PER_DAY - 1);
        (from == to).then(|| {
            format!(
                "From {from} to {to} is a single start. For starts round the clock, end at {last}."
            )
        })
    }

    fn never_used(&self, name: &str) -> String {
        let has_hours = !self.scenario.file.opening_hours.is_empty();
        let within = if has_hours { " within the opening hours" } else { "" };
        let hint = self.single_start().map(|hint| format!(" {hint}")).unwrap_or_default();
        format!(
            "{name} is never used: none of its starts falls on a day planned and leaves \
             time to finish{within}. Change its starts, days or length.{hint}"
        )
    }

    fn too_early(&self, name: &str, starts: &[i32]) -> String {
        let begins = self.scenario.when(0);
        let mend = if self.scenario.cyclic {
            let day = self.whole_days();
            format!("Allow day {day} too, with which the plan ends, or begin the demand earlier")
        } else {
            format!("Start it at {begins} or later, or begin the demand earlier")
        };
        format!(
            "{name} is not offered at {}, because it would begin before the demand does, at \
             {begins}. {mend}.",
            self.names(starts)
        )
    }

    fn too_late(&self, name: &str, starts: &[i32]) -> String {
        let (names, ends) = (self.names(starts), self.scenario.when_at(self.horizon));
        if self.scenario.file.may_run_past_the_end() {
            return format!(
                "{name} is not offered at {names}, because the demand has ended by then, at {ends}. \
                 Start it earlier, or let the demand run later."
            );
        }
        format!(
            "{name} is not offered at {names}, because it would end after the demand does, at {ends}. \
             Start it by {}, shorten it, or let the demand run later.",
            self.scenario.when_at(self.horizon - self.shift.minutes as i32)
        )
    }

    fn names(&self, starts: &[i32]) -> String {
        let names = starts.iter().map(|&start| self.scenario.when_at(start));
        first_few(names, "other time", "other times")
    }
}

fn while_closed(name: &str, clocks: &[Clock]) -> String {
    format!(
        "{name} is not offered at {}, because it would not lie within the opening hours. Change the \
         start, shorten it, or open for longer.",
        first_few(clocks.iter().map(Clock::to_string), "other time", "other times")
    )
}
