//! What a shift type looks like to the search: its time on duty and where its breaks may go.

use std::ops::Range;

use shiftline_model::{MAX_BREAKS, ShiftType};

/// For each break, the slot in which one person takes it.
pub(crate) type Pattern = [usize; MAX_BREAKS];

/// The starts of one break that leave room for all the others.
#[derive(Clone, Debug)]
pub(crate) struct Window {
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

    /// How many of the people counted in `slots` have started this break by `offset`.
    fn started_by(&self, started: &[u32], offset: Option<usize>) -> u32 {
        offset
            .filter(|&at| at >= self.earliest)
            .map_or(0, |at| started[self.slot(at.min(self.latest))])
    }
}

/// The periods that a shift covers.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    /// From the start to the handover.
    pub duty: usize,
    pub windows: Vec<Window>,
}

impl Shape {
    pub fn new(shift: &ShiftType) -> Self {
        let mut windows: Vec<Window> = Vec::new();
        for rule in &shift.breaks {
            let mut window = Window {
                length: rule.length,
                earliest: rule.earliest,
                latest: rule.latest,
                first_slot: 0,
                lag: (0, 0),
            };
            if let Some(before) = windows.last() {
                let most_gap = shift.max_gap.unwrap_or(shift.length).min(shift.length);
                window.lag = (before.length + shift.min_gap, before.length + most_gap);
                window.earliest = window.earliest.max(before.earliest + window.lag.0);
                window.latest = window.latest.min(before.latest + window.lag.1);
            }
            windows.push(window);
        }
        for index in (1..windows.len()).rev() {
            let Window { earliest, latest, lag, .. } = windows[index];
            let before = &mut windows[index - 1];
            before.earliest = before.earliest.max(earliest.saturating_sub(lag.1));
            before.latest = before.latest.min(latest - lag.0);
        }
        let mut slots = 0;
        for window in &mut windows {
            window.first_slot = slots;
            slots = window.slots().end;
        }
        Self { duty: shift.length - shift.handover, windows }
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
