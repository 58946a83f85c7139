use std::collections::BTreeMap;
use std::ops::Range;

use shiftline_model::{
    Assignment, Booking, CrewTimes, MINUTES_PER_DAY, Recount, Scenario, ShiftType, recount_bookings,
};

use crate::window::rounds;
use crate::{ClockStyle, Window};

/// A plan's recount, and its people gathered into crews.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// Totals, cover and broken rules.
    pub recount: Recount,
    /// The crews with anyone in them, by start, shift type and length.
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
    /// The period in which it starts; the first, if it begins before the horizon.
    pub start: usize,
    /// People in it.
    pub size: u64,
    /// For each break: how many start it, by whole periods after the shift starts.
    pub breaks: Vec<BTreeMap<usize, u64>>,
    /// When it works, to the minute.
    pub times: CrewTimes,
    /// For each break: how many start it, by minutes after the shift starts.
    pub break_starts: Vec<BTreeMap<u32, u64>>,
}

/// What a crew's people are doing at one moment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Presence {
    /// Working, and counted towards cover.
    pub on_duty: u64,
    /// On any of their breaks.
    pub on_break: u64,
    /// In the last part of their shift.
    pub handing_over: u64,
    /// In the gap of a split shift.
    pub away: u64,
}

impl Summary {
    /// [`Self::of_bookings`], for assignments.
    pub fn new(scenario: &Scenario, assignments: &[Assignment]) -> Self {
        Self::of_bookings(scenario, &Booking::all(assignments))
    }

    /// Recounts the bookings. Rows for crews that the scenario does not offer are faults, and are not drawn.
    pub fn of_bookings(scenario: &Scenario, bookings: &[Booking]) -> Self {
        Self::with_recount(scenario, bookings, recount_bookings(scenario, bookings))
    }

    /// For bookings that have been recounted already.
    pub fn with_recount(scenario: &Scenario, bookings: &[Booking], recount: Recount) -> Self {
        let mut crews = BTreeMap::new();
        for row in bookings.iter().filter(|row| row.count > 0) {
            let Some(index) = scenario.crew_of(row) else { continue };
            let key = (row.start, index);
            crews
                .entry(key)
                .or_insert_with(|| CrewSummary::empty(scenario, index))
                .add(scenario, row);
        }
        Self { recount, crews: crews.into_values().collect() }
    }

    /// With demand by shift, the people in each of [`Scenario::cells`].
    pub fn cell_sizes(&self, scenario: &Scenario) -> Vec<u64> {
        let mut sizes = vec![0; scenario.cells().len()];
        for crew in &self.crews {
            let cell = scenario.cell_of(&scenario.crews()[crew.crew]);
            cell.into_iter().for_each(|cell| sizes[cell] += crew.size);
        }
        sizes
    }

    /// The part of the recount's shortage that falls in each of these windows.
    pub fn shortages(&self, scenario: &Scenario, windows: &[Window]) -> Vec<u64> {
        let sizes = self.cell_sizes(scenario);
        let in_window = |window: &Window| {
            let cells = scenario.cells().iter().zip(&sizes);
            let by_shift = cells
                .filter(|(cell, _)| window.days(scenario).contains(&cell.day))
                .map(|(cell, &size)| (cell.people, size));
            let by_period =
                window.periods().map(|at| (scenario.required()[at], self.recount.on_duty[at]));
            by_shift.chain(by_period).map(|(need, have)| u64::from(need).saturating_sub(have)).sum()
        };
        windows.iter().map(in_window).collect()
    }

    /// The crews that are there when the fewest are on duty in a period, which is what its cover counts.
    pub fn present(&self, scenario: &Scenario, period: usize) -> Vec<(&CrewSummary, Presence)> {
        let at = |minute: u32| -> Vec<_> {
            let presence = |crew| Some((crew, CrewSummary::presence_at(crew, scenario, minute)?));
            self.crews.iter().filter_map(presence).collect()
        };
        let step = scenario.step_minutes();
        (scenario.minutes(period)..scenario.minutes(period + 1))
            .step_by(step as usize)
            .filter(|&minute| scenario.is_open_for(minute as i32, step))
            .map(at)
            .min_by_key(|crews| crews.iter().map(|(_, presence)| presence.on_duty).sum::<u64>())
            .unwrap_or_default()
    }
}

impl CrewSummary {
    /// The scenario's crew of that index, with nobody in it.
    pub fn empty(scenario: &Scenario, index: usize) -> Self {
        let times = scenario.crew_times(index);
        Self {
            crew: index,
            shift_type: scenario.crews()[index].shift_type,
            start: (times.start.max(0).unsigned_abs() / scenario.period_minutes()) as usize,
            size: 0,
            breaks: vec![BTreeMap::new(); times.breaks.len()],
            break_starts: vec![BTreeMap::new(); times.breaks.len()],
            times,
        }
    }

    pub(crate) fn add(&mut self, scenario: &Scenario, row: &Booking) {
        let people = u64::from(row.count);
        self.size += people;
        let tallies = self.breaks.iter_mut().zip(&mut self.break_starts);
        for ((by_period, by_minute), &at) in tallies.zip(&row.breaks) {
            *by_period.entry((at / scenario.period_minutes()) as usize).or_default() += people;
            // A file may put a break anywhere. That is a fault, and is drawn at the shift's end.
            *by_minute.entry(at.min(self.times.minutes)).or_default() += people;
        }
    }

    /// Its shift type.
    pub fn kind<'a>(&self, scenario: &'a Scenario) -> &'a ShiftType {
        &scenario.shift_types()[self.shift_type]
    }

    /// From its start to its end, in minutes after the horizon starts.
    pub fn minutes(&self) -> Range<i32> {
        self.times.start..self.times.end()
    }

    /// `08:00–17:00`, or `08:00–Wed 17:00` for a shift of more than a day.
    pub fn hours(&self, scenario: &Scenario, clock: ClockStyle) -> String {
        clock.stretch(scenario, self.minutes())
    }

    /// `Tue 08:00–17:00`, without the day if there is only one.
    pub fn day_and_hours(&self, scenario: &Scenario, clock: ClockStyle) -> String {
        clock.day_and_stretch(scenario, self.minutes())
    }

    /// `16:00–17:00`, if it has a handover.
    pub fn handover_hours(&self, scenario: &Scenario, clock: ClockStyle) -> Option<String> {
        let times = &self.times;
        let label = if times.minutes > MINUTES_PER_DAY {
            ClockStyle::day_and_stretch
        } else {
            ClockStyle::stretch
        };
        let minutes = times.end() - times.handover as i32..times.end();
        (times.handover > 0).then(|| label(clock, scenario, minutes))
    }

    /// When one of its breaks is, if taken `offset` minutes into the shift: `12:30`, or
    /// `14:00–18:00 off site` for the gap of a split shift.
    pub fn break_time(
        &self,
        scenario: &Scenario,
        clock: ClockStyle,
        which: usize,
        offset: u32,
    ) -> String {
        let times = &self.times;
        let time = |offset: u32| {
            clock.moment(scenario, times.minutes, times.start.saturating_add_unsigned(offset))
        };
        match times.breaks.get(which).filter(|rule| rule.off_site) {
            Some(gap) => {
                format!("{}–{} off site", time(offset), time(offset.saturating_add(gap.minutes)))
            }
            None => time(offset),
        }
    }

    /// Each break's name, with its start times and how many go at each.
    pub fn break_times<'a>(
        &self,
        scenario: &'a Scenario,
        clock: ClockStyle,
    ) -> Vec<(&'a str, Vec<(String, u64)>)> {
        let times = |(which, slots): (usize, &BTreeMap<u32, u64>)| {
            let time = |(&offset, &count)| (self.break_time(scenario, clock, which, offset), count);
            slots.iter().map(time).collect()
        };
        let names = self.kind(scenario).breaks.iter().map(|rule| rule.name.as_str());
        names.zip(self.break_starts.iter().enumerate().map(times)).collect()
    }

    /// What its people do as a period starts; `None` if their shift is not on.
    pub fn presence(&self, scenario: &Scenario, period: usize) -> Option<Presence> {
        self.presence_at(scenario, scenario.minutes(period))
    }

    fn presence_at(&self, scenario: &Scenario, minute: u32) -> Option<Presence> {
        let times = &self.times;
        let offset = rounds(scenario, times.start)
            .filter_map(|start| u32::try_from(minute as i32 - start).ok())
            .find(|&offset| offset < times.minutes)?;
        let mut presence = Presence::default();
        if offset >= times.minutes - times.handover {
            return Some(Presence { handing_over: self.size, ..presence });
        }
        for (rule, slots) in times.breaks.iter().zip(&self.break_starts) {
            let gone = slots.range((offset + 1).saturating_sub(rule.minutes)..=offset);
            let tally = if rule.off_site { &mut presence.away } else { &mut presence.on_break };
            *tally += gone.map(|(_, people)| people).sum::<u64>();
        }
        presence.on_duty = self.size.saturating_sub(presence.on_break + presence.away);
        Some(presence)
    }
}
