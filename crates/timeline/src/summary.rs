use std::collections::BTreeMap;

use shiftline_model::{Assignment, MINUTES_PER_DAY, Recount, Scenario, ShiftType, recount};

use crate::ClockStyle;

/// A plan's recount, and its people gathered into crews.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// Totals, cover and broken rules.
    pub recount: Recount,
    /// The crews with anyone in them, by start and then by shift type.
    pub crews: Vec<CrewSummary>,
}

/// One crew of a plan.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CrewSummary {
    /// Index into [`Scenario::crews`].
    pub crew: usize,
    /// Index into [`Scenario::shift_types`].
    pub shift_type: usize,
    /// Its first period.
    pub start: usize,
    /// People in it.
    pub size: u64,
    /// For each break: how many start it, by periods after the shift starts.
    pub breaks: Vec<BTreeMap<usize, u64>>,
}

/// What a crew's people are doing in one period.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Presence {
    /// Working, and counted towards cover.
    pub on_duty: u64,
    /// On any of their breaks.
    pub on_break: u64,
    /// In the last part of their shift.
    pub handing_over: u64,
}

impl Summary {
    /// Recounts the assignments. Rows for crews that the scenario does not offer are faults, and are not drawn.
    pub fn new(scenario: &Scenario, assignments: &[Assignment]) -> Self {
        let mut crews = BTreeMap::new();
        for row in assignments.iter().filter(|row| row.count > 0) {
            let Some(index) = scenario.find_crew(&row.shift, row.start) else { continue };
            let key = (row.start, index);
            let crew = crews.entry(key).or_insert_with(|| CrewSummary::empty(scenario, index));
            crew.size += u64::from(row.count);
            for (slots, minutes) in crew.breaks.iter_mut().zip(&row.breaks) {
                *slots.entry((minutes / scenario.period_minutes()) as usize).or_default() +=
                    u64::from(row.count);
            }
        }
        Self { recount: recount(scenario, assignments), crews: crews.into_values().collect() }
    }
}

impl CrewSummary {
    /// The scenario's crew of that index, with nobody in it.
    pub fn empty(scenario: &Scenario, index: usize) -> Self {
        let crew = &scenario.crews()[index];
        let breaks = vec![BTreeMap::new(); scenario.shift_types()[crew.shift_type].breaks.len()];
        Self { crew: index, shift_type: crew.shift_type, start: crew.start, size: 0, breaks }
    }

    /// Its shift type.
    pub fn kind<'a>(&self, scenario: &'a Scenario) -> &'a ShiftType {
        &scenario.shift_types()[self.shift_type]
    }

    /// `08:00–17:00`, or `08:00–Wed 17:00` for a shift of more than a day.
    pub fn hours(&self, scenario: &Scenario, clock: ClockStyle) -> String {
        clock.span(scenario, self.start, self.start + self.kind(scenario).length)
    }

    /// `Tue 08:00–17:00`, without the day if there is only one.
    pub fn day_and_hours(&self, scenario: &Scenario, clock: ClockStyle) -> String {
        clock.day_and_span(scenario, self.start, self.start + self.kind(scenario).length)
    }

    /// `16:00–17:00`, if it has a handover.
    pub fn handover_hours(&self, scenario: &Scenario, clock: ClockStyle) -> Option<String> {
        let kind = self.kind(scenario);
        let (from, to) = (self.start + kind.length - kind.handover, self.start + kind.length);
        let label = if scenario.minutes(kind.length) > MINUTES_PER_DAY {
            ClockStyle::day_and_span
        } else {
            ClockStyle::span
        };
        (kind.handover > 0).then(|| label(clock, scenario, from, to))
    }

    /// Each break's name, with its start times and how many go at each.
    pub fn break_times<'a>(
        &self,
        scenario: &'a Scenario,
        clock: ClockStyle,
    ) -> Vec<(&'a str, Vec<(String, u64)>)> {
        let length = self.kind(scenario).length;
        let time =
            |(&offset, &count)| (clock.time_within(scenario, length, self.start + offset), count);
        let rules = self.kind(scenario).breaks.iter().zip(&self.breaks);
        rules.map(|(rule, slots)| (rule.name.as_str(), slots.iter().map(time).collect())).collect()
    }

    /// What its people do in a period; `None` if they are not there.
    pub fn presence(&self, scenario: &Scenario, period: usize) -> Option<Presence> {
        let kind = self.kind(scenario);
        let offset = (period + scenario.periods() - self.start) % scenario.periods();
        if offset >= kind.length {
            return None;
        }
        if offset >= kind.length - kind.handover {
            return Some(Presence { handing_over: self.size, ..Presence::default() });
        }
        let on_break = (kind.breaks.iter().zip(&self.breaks))
            .flat_map(|(rule, slots)| {
                slots.range((offset + 1).saturating_sub(rule.length)..=offset)
            })
            .map(|(_, count)| count)
            .sum();
        Some(Presence { on_duty: self.size.saturating_sub(on_break), on_break, handing_over: 0 })
    }
}
