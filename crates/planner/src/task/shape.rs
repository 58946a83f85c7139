//! What a shift type looks like to the search: its time on duty and where its breaks may go.

use std::ops::Range;

use shiftline_model::{MAX_BREAKS, ShiftType};

/// For each break, the slot in which one person takes it.
pub(crate) type Pattern = [usize; MAX_BREAKS];

/// What a person at work is doing in one period.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Activity {
    OnDuty,
    OnBreak,
    HandingOver,
    /// In the gap of a split shift.
    OffSite,
}

impl Activity {
    pub const ALL: [Self; 4] = [Self::OnDuty, Self::OnBreak, Self::HandingOver, Self::OffSite];
}

/// The starts of one break that leave room for all the others.
#[derive(Clone, Debug)]
pub(crate) struct Window {
    /// On a break, or off site.
    pub activity: Activity,
    pub length: usize,
    pub earliest: usize,
    pub latest: usize,
    /// The slot of its earliest start. A shift type's slots number the starts of all its breaks.
    pub first_slot: usize,
    /// Least and most periods from the previous break's start to this one's.
    pub lag: (usize, usize),
}

impl Window {
    pub fn slots(&self) -> Range<usize> {
        self.first_slot..self.first_slot + self.latest - self.earliest + 1
    }

    /// Periods from the start of the shift to the slot.
    pub fn offset(&self, slot: usize) -> usize {
        self.earliest + slot - self.first_slot
    }

    pub fn slot(&self, offset: usize) -> usize {
        self.first_slot + offset - self.earliest
    }

    /// The periods of the break, counted from the start of the shift.
    pub fn offsets(&self, slot: usize) -> Range<usize> {
        self.offset(slot)..self.offset(slot) + self.length
    }

    /// How many of the people counted in `slots` have started this break by `offset`.
    fn started_by(&self, started: &[u32], offset: Option<usize>) -> u32 {
        offset
            .filter(|&at| at >= self.earliest)
            .map_or(0, |at| started[self.slot(at.min(self.latest))])
    }
}

/// The periods that a shift covers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shape {
    /// From the start to the handover.
    pub duty: usize,
    pub length: usize,
    pub windows: Vec<Window>,
}

impl Shape {
    pub fn new(shift: &ShiftType) -> Self {
        let mut windows: Vec<Window> = Vec::new();
        let most_gap = shift.max_gap.unwrap_or(shift.length).min(shift.length);
        for (rule, starts) in shift.breaks.iter().zip(shift.break_windows()) {
            let (first_slot, lag) = windows.last().map_or((0, (0, 0)), |before| {
                (before.slots().end, (before.length + shift.min_gap, before.length + most_gap))
            });
            let (earliest, latest) = starts.into_inner();
            let activity = if rule.off_site { Activity::OffSite } else { Activity::OnBreak };
            windows.push(Window {
                activity,
                length: rule.length,
                earliest,
                latest,
                first_slot,
                lag,
            });
        }
        Self { duty: shift.length - shift.handover, length: shift.length, windows }
    }

    /// What one person with these breaks does, from the start of the shift to its end.
    pub fn stretches(&self, pattern: &Pattern) -> impl Iterator<Item = (Activity, Range<usize>)> {
        let breaks = self
            .windows
            .iter()
            .zip(pattern)
            .map(|(window, &slot)| (window.activity, window.offsets(slot)));
        let mut back_at = 0;
        breaks.chain([(Activity::HandingOver, self.duty..self.length)]).flat_map(move |away| {
            let duty = std::mem::replace(&mut back_at, away.1.end)..away.1.start;
            [(Activity::OnDuty, duty), away]
        })
    }

    /// Whether anyone can be on duty at this offset of the duty, which a narrow window rules out.
    pub fn may_work(&self, offset: usize) -> bool {
        !self
            .windows
            .iter()
            .any(|window| (window.latest..window.earliest + window.length).contains(&offset))
    }

    pub fn slots(&self) -> usize {
        self.windows.last().map_or(0, |window| window.slots().end)
    }

    /// Periods that each person spends on breaks.
    pub fn rest(&self) -> usize {
        self.windows.iter().map(|window| window.length).sum()
    }

    /// Whether no period can fall in two different breaks.
    pub fn has_separate_windows(&self) -> bool {
        self.windows.windows(2).all(|pair| pair[0].latest + pair[0].length <= pair[1].earliest)
    }

    /// How many rows of the formulation it takes to keep one crew's gaps.
    pub fn order_rows(&self) -> usize {
        let rows = |pair: &[Window]| {
            let (before, window) = (&pair[0], &pair[1]);
            (before.latest + window.lag.0).saturating_sub(window.earliest)
                + window.latest.saturating_sub(before.earliest + window.lag.1)
        };
        self.windows.windows(2).map(rows).sum()
    }

    /// Whether one person may take these breaks.
    pub fn allows(&self, pattern: &Pattern) -> bool {
        self.windows.windows(2).zip(pattern.windows(2)).all(|(pair, slots)| {
            let (from, at) = (pair[0].offset(slots[0]), pair[1].offset(slots[1]));
            from + pair[1].lag.0 <= at && at <= from + pair[1].lag.1
        })
    }

    /// Whether people with breaks in these slots can be paired up so that each keeps the gaps.
    pub fn keeps_gaps(&self, slots: &[u32]) -> bool {
        self.windows.windows(2).all(|pair| {
            let (before, window) = (&pair[0], &pair[1]);
            let (least, most) = (window.lag.0 as isize, window.lag.1 as isize);
            follows(window, before, least, slots) && follows(before, window, -most, slots)
        })
    }

    /// Deals `people` into `slots`, as nearly in proportion to `share` as the gaps between breaks allow.
    ///
    /// `phase`, from 0 up to 1, decides where the roundings fall.
    pub fn deal(&self, people: u32, share: &dyn Fn(usize) -> f64, phase: f64, slots: &mut [u32]) {
        for (index, window) in self.windows.iter().enumerate() {
            let weight = |slot| share(slot).max(1e-9);
            let total: f64 = window.slots().map(weight).sum();
            let mut so_far = 0.0;
            for slot in window.slots() {
                so_far += weight(slot);
                let is_last = slot + 1 == window.slots().end;
                let mut started = if is_last {
                    people
                } else {
                    people.min((so_far / total * f64::from(people) + phase) as u32)
                };
                if let Some(before) = self.windows[..index].last() {
                    let by = |lag| before.started_by(slots, window.offset(slot).checked_sub(lag));
                    started = started.min(by(window.lag.0)).max(by(window.lag.1));
                }
                slots[slot] = started;
            }
        }
        for window in &self.windows {
            for slot in window.slots().skip(1).rev() {
                slots[slot] -= slots[slot - 1];
            }
        }
    }

    /// Groups a crew into people with the same breaks. Whoever goes first for one break goes first
    /// for all, which keeps the gaps whenever any pairing does.
    pub fn groups(&self, mut people: u32, slots: &[u32]) -> Vec<(Pattern, u32)> {
        let mut left = slots.to_vec();
        let mut pattern = Pattern::default();
        let mut groups = Vec::new();
        while people > 0 {
            let mut count = people;
            for (slot, window) in pattern.iter_mut().zip(&self.windows) {
                let mut rest = window.first_slot.max(*slot)..window.slots().end;
                let Some(next) = rest.find(|&at| left[at] > 0) else { return groups };
                *slot = next;
                count = count.min(left[next]);
            }
            pattern[..self.windows.len()].iter().for_each(|&slot| left[slot] -= count);
            people -= count;
            groups.push((pattern, count));
        }
        groups
    }
}

/// Whether, by each time, no more have started `follower` than had started `leader` `lag` before.
fn follows(follower: &Window, leader: &Window, lag: isize, slots: &[u32]) -> bool {
    let (mut ahead, mut next) = (0, leader.earliest);
    (follower.earliest..leader.latest.saturating_add_signed(lag)).all(|offset| {
        while next as isize + lag <= offset as isize {
            ahead += i64::from(slots[leader.slot(next)]);
            next += 1;
        }
        ahead -= i64::from(slots[follower.slot(offset)]);
        ahead >= 0
    })
}
