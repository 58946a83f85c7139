//! Gaps in cover, told as shifts that someone could be asked to work.

use std::cmp::Reverse;
use std::ops::Range;

use serde::Serialize;
use shiftline_model::words::{one_line, people, quoted};
use shiftline_model::{CrewTimes, MINUTES_PER_DAY};

use super::why_not::{Obstacle, WhyNot};
use crate::recount::{Count, Gap, Recounter};
use crate::{Wording, words};

const MOST_LISTED: usize = 500;

/// A stretch of time, or a cell of demand by shift, in which people are missing.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct OpenShift {
    /// The rota day of the shift, or of the gap if no shift fills it.
    pub day: usize,
    /// The most people missing at once.
    pub people: u64,
    /// What they must be able to do, if it is a skill that is missing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub skill: Option<String>,
    /// With demand by period, the start and end of the gap in minutes after the horizon starts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gap: Option<(u32, u32)>,
    /// The type of the shift that would best fill it, unless none is on offer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shift: Option<String>,
    /// When that shift starts, in minutes after the horizon does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<i32>,
    /// How long that shift is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub minutes: Option<u32>,
    /// All of this in words.
    pub sentence: String,
    /// Why each person does not take it. Only the first open shifts of a long list have this.
    pub why_not: Vec<Obstacle>,
}

impl OpenShift {
    /// Internal. The shift that would fill it, or else its gap, in minutes after the horizon starts.
    #[doc(hidden)]
    pub fn stretch(&self) -> Option<Range<i32>> {
        let shift =
            self.start.zip(self.minutes).map(|(start, minutes)| start..start + minutes as i32);
        shift.or(self.gap.map(|(start, end)| start as i32..end as i32))
    }
}

/// An open shift before it is put in words.
struct Opening {
    /// The first of its gaps, with the most that any of them is missing.
    gap: Gap,
    /// In minutes: the gaps, or the day of a cell.
    time: Range<u32>,
    /// The crews that would fill it equally well.
    crews: Vec<usize>,
}

/// The first open shifts, and whether there are more. Only those `explained` get their `why_not`.
pub(crate) fn list(
    recounter: &Recounter,
    count: &Count,
    explained: Range<usize>,
    wording: Wording,
) -> (Vec<OpenShift>, bool) {
    if count.cover.gaps.is_empty() {
        return (Vec::new(), false);
    }
    let offer = Offer::new(recounter);
    let mut openings = Vec::new();
    for gaps in count.cover.gaps.chunk_by(|one, next| one.skill == next.skill) {
        openings.extend(offer.openings(gaps).take(MOST_LISTED + 1));
    }
    openings.sort_by_key(|opening| opening.time.start);
    let why_not = WhyNot::new(recounter, count, wording);
    let listed = openings.iter().take(MOST_LISTED).enumerate().map(|(index, opening)| {
        let mut open = opening.in_words(recounter);
        if explained.contains(&index) {
            open.why_not = why_not.of_each(&opening.crews, open.skill.as_ref());
        }
        open
    });
    (listed.collect(), openings.len() > MOST_LISTED)
}

/// The crews that may have anyone in them.
struct Offer<'a> {
    recounter: &'a Recounter<'a>,
    by_start: Vec<usize>,
    longest: i32,
}

impl<'a> Offer<'a> {
    fn new(recounter: &'a Recounter) -> Self {
        let (crews, times) = (recounter.scenario.crews(), &recounter.times);
        let mut by_start: Vec<usize> =
            (0..crews.len()).filter(|&it| crews[it].max_staff != Some(0)).collect();
        by_start.sort_by_key(|&crew| times[crew].start);
        Self {
            recounter,
            by_start,
            longest: times.iter().map(|it| it.minutes as i32).max().unwrap_or(0),
        }
    }

    fn starting_in(
        &self,
        minutes: Range<i32>,
    ) -> impl Iterator<Item = (usize, &'a CrewTimes)> + use<'_, 'a> {
        let times = &self.recounter.times;
        let before = |minute| self.by_start.partition_point(|&crew| times[crew].start < minute);
        self.by_start[before(minutes.start)..before(minutes.end)]
            .iter()
            .map(|&crew| (crew, &times[crew]))
    }

    /// For gaps of one skill, or of none.
    fn openings(&self, mut gaps: &[Gap]) -> impl Iterator<Item = Opening> {
        std::iter::from_fn(move || {
            let first = *gaps.first()?;
            let (opening, used) = match first.shift {
                Some(shift) => (self.cell(first, shift), 1),
                None => self.stretch(gaps),
            };
            gaps = &gaps[used..];
            Some(opening)
        })
    }

    fn cell(&self, gap: Gap, shift: usize) -> Opening {
        let time = gap.at as u32 * MINUTES_PER_DAY..(gap.at as u32 + 1) * MINUTES_PER_DAY;
        let near = self.starting_in(time.start as i32 - self.longest..time.end as i32);
        let crews = near.filter(|(_, times)| times.shift == shift && times.day() == gap.at);
        Opening { gap, time, crews: crews.map(|(crew, _)| crew).collect() }
    }

    /// The gaps running that one shift can fill, from the first on, and how many they are.
    fn stretch(&self, gaps: &[Gap]) -> (Opening, usize) {
        let first = gaps[0];
        let running = (0..gaps.len()).take_while(|&index| gaps[index].at == first.at + index);
        let best = self.best_fit(first.at, running.clone().count());
        let unreachable =
            || running.take_while(|&index| self.best_fit(gaps[index].at, 1).is_none()).count();
        let used = best.map_or_else(unreachable, |(_, periods)| periods);
        let missing = gaps[..used].iter().map(|gap| gap.missing).max().unwrap_or(0);
        let time =
            self.open_part(first.at).start as u32..self.open_part(first.at + used - 1).end as u32;
        let crews = best.map(|(crew, _)| crew).into_iter().collect();
        (Opening { gap: Gap { missing, ..first }, time, crews }, used)
    }

    /// The shortest of the crews that cover the most of these periods, from the first on, and how many.
    fn best_fit(&self, first: usize, periods: usize) -> Option<(usize, usize)> {
        let scenario = self.recounter.scenario;
        let needed = self.open_part(first);
        let next_turn = scenario.is_cyclic().then(|| scenario.minutes(scenario.periods()) as i32);
        let fits = [0].into_iter().chain(next_turn).flat_map(|turn| {
            let from = needed.start + turn;
            self.starting_in(from - self.longest..from + 1).map(move |(crew, times)| {
                let covered =
                    self.periods_until(on_duty_until(times, from) - turn).saturating_sub(first);
                (crew, covered.min(periods), times.minutes)
            })
        });
        let best = fits.min_by_key(|&(_, covered, minutes)| (Reverse(covered), minutes));
        best.map(|(crew, covered, _)| (crew, covered)).filter(|&(_, covered)| covered > 0)
    }

    /// How many periods need nobody after this minute.
    fn periods_until(&self, minute: i32) -> usize {
        let scenario = self.recounter.scenario;
        let whole = (minute.max(0).unsigned_abs() / scenario.period_minutes()) as usize;
        whole + usize::from(whole < scenario.periods() && self.open_part(whole).end <= minute)
    }

    /// From the first to the last minute of a period that lie within the opening hours.
    fn open_part(&self, period: usize) -> Range<i32> {
        let scenario = self.recounter.scenario;
        let all = scenario.steps().of_period(period);
        let mut open = all.clone().filter(|&step| scenario.is_open(step));
        let (first, end) = (
            open.clone().next().unwrap_or(all.start),
            open.next_back().map_or(all.end, |last| last + 1),
        );
        scenario.steps().minute(first)..scenario.steps().minute(end)
    }
}

/// How long after `from` the crew can stay on duty. Only the gap of a split shift counts as a stop.
fn on_duty_until(times: &CrewTimes, from: i32) -> i32 {
    let gaps = times.breaks.iter().filter(|it| it.off_site && it.latest < it.earliest + it.minutes);
    let mut ahead = gaps.filter(|gap| times.start + (gap.earliest + gap.minutes) as i32 > from);
    ahead.next().map_or(times.end() - times.handover as i32, |gap| times.start + gap.latest as i32)
}

impl Opening {
    fn in_words(&self, recounter: &Recounter) -> OpenShift {
        let (scenario, Self { gap, time, .. }) = (recounter.scenario, self);
        let file = scenario.file();
        let times = self.crews.first().map(|&crew| &recounter.times[crew]);
        let day = times.map_or((time.start / MINUTES_PER_DAY) as usize, CrewTimes::day);
        let shift =
            gap.shift.or(times.map(|it| it.shift)).map(|shift| file.shifts[shift].name.clone());
        let skill = gap.skill.and_then(|skill| file.demand.skills.keys().nth(skill)).cloned();
        let with_skill = skill.as_ref().map(|skill| format!(" with {}", quoted(skill)));
        let missing = format!("{}{} short", people(gap.missing), with_skill.unwrap_or_default());
        let name = one_line(shift.as_deref().unwrap_or_default());
        let when = match gap.shift {
            Some(_) => format!("{}, {name}", words::day(scenario, day)),
            None => format!(
                "{}–{}",
                words::moment(scenario, time.start),
                scenario.clock_at(time.end as i32)
            ),
        };
        let fill = match times {
            None => " No shift on offer covers it.".to_owned(),
            Some(_) if gap.shift.is_some() => String::new(),
            Some(times) => format!(
                " {name} {} would cover it.",
                words::clocks(scenario, times.start, times.end())
            ),
        };
        OpenShift {
            day,
            people: gap.missing,
            skill,
            gap: gap.shift.is_none().then_some((time.start, time.end)),
            shift,
            start: times.map(|times| times.start),
            minutes: times.map(|times| times.minutes),
            sentence: format!("{when}: {missing}.{fill}"),
            why_not: Vec::new(),
        }
    }
}
