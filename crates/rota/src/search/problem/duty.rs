//! A crew as the search sees it, and one day of a line.

use std::ops::{Range, RangeInclusive};

use shiftline_model::{CrewTimes, MAX_BREAKS, Scenario};

use crate::shares::is_night;

/// Stands for a duty on a day off.
pub(in crate::search) const OFF: u32 = u32::MAX;

/// When each break starts, in steps after the shift does.
pub(in crate::search) type Breaks = [u32; MAX_BREAKS];

/// One person's day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::search) struct Cell {
    /// Index into the problem's duties, or [`OFF`].
    pub duty: u32,
    pub breaks: Breaks,
}

impl Cell {
    pub const OFF: Self = Self { duty: OFF, breaks: [0; MAX_BREAKS] };

    pub fn is_work(&self) -> bool {
        self.duty != OFF
    }
}

/// What a person who is there is doing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::search) enum Activity {
    OnDuty,
    OnBreak,
    HandingOver,
}

/// One break of a duty. Times are in steps after the shift starts.
#[derive(Clone, Debug)]
pub(in crate::search) struct Pause {
    pub length: u32,
    pub starts: RangeInclusive<u32>,
    pub off_site: bool,
}

/// One crew: a shift type at one start and of one length.
#[derive(Clone, Debug)]
pub(in crate::search) struct Duty {
    /// Index into the scenario's crews.
    pub crew: usize,
    pub times: CrewTimes,
    pub day: usize,
    /// In steps after the horizon starts.
    pub start: i32,
    /// Steps from the start to the handover.
    pub until_handover: u32,
    pub length: u32,
    pub pauses: Vec<Pause>,
    /// Steps of work that may lie between two breaks.
    pub gaps: RangeInclusive<u32>,
    pub is_night: bool,
    /// How many visits it takes to choose its breaks.
    pub effort: usize,
}

impl Duty {
    pub fn new(scenario: &Scenario, crew: usize) -> Self {
        let (times, step) = (scenario.crew_times(crew), scenario.step_minutes());
        let pauses = times.breaks.iter().map(|rule| Pause {
            length: rule.minutes / step,
            starts: rule.earliest / step..=rule.latest / step,
            off_site: rule.off_site,
        });
        Self {
            crew,
            day: times.day(),
            start: times.start / step as i32,
            until_handover: (times.minutes - times.handover) / step,
            length: times.minutes / step,
            effort: 2 + pauses.clone().map(|it| 2 + it.starts.count() / 2).sum::<usize>(),
            pauses: pauses.collect(),
            gaps: times.min_gap / step..=times.max_gap.unwrap_or(times.minutes) / step,
            is_night: is_night(scenario, &times),
            times,
        }
    }

    /// The steps of the horizon that lie these many steps into the shift.
    pub fn steps(&self, offsets: Range<u32>) -> Range<i32> {
        self.start + offsets.start as i32..self.start + offsets.end as i32
    }

    /// What one person with these breaks does, leaving out the time off site.
    pub fn for_each_stretch(&self, breaks: &Breaks, mut visit: impl FnMut(Activity, Range<i32>)) {
        let mut back_at = 0;
        for (pause, &at) in self.pauses.iter().zip(breaks) {
            visit(Activity::OnDuty, self.steps(back_at..at));
            back_at = at + pause.length;
            if !pause.off_site {
                visit(Activity::OnBreak, self.steps(at..back_at));
            }
        }
        visit(Activity::OnDuty, self.steps(back_at..self.until_handover));
        visit(Activity::HandingOver, self.steps(self.until_handover..self.length));
    }

    /// The breaks that these minutes stand for, if one person may take them.
    pub fn breaks_at(&self, minutes: &[u32], step: u32) -> Option<Breaks> {
        let (mut breaks, mut back_at) = (Breaks::default(), None);
        for ((pause, &minutes), at) in self.pauses.iter().zip(minutes).zip(&mut breaks) {
            *at = minutes / step;
            let keeps_gap =
                back_at.is_none_or(|back| *at >= back && self.gaps.contains(&(*at - back)));
            if !(minutes.is_multiple_of(step) && pause.starts.contains(at) && keeps_gap) {
                return None;
            }
            back_at = Some(*at + pause.length);
        }
        (minutes.len() == self.pauses.len()).then_some(breaks)
    }

    /// Each break as soon as it may be, which always keeps the gaps.
    pub fn earliest_breaks(&self) -> Breaks {
        std::array::from_fn(|index| self.pauses.get(index).map_or(0, |it| *it.starts.start()))
    }
}
