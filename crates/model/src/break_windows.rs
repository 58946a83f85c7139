//! The starts of each break that leave room for all the others.

use std::ops::RangeInclusive;

use crate::ShiftType;

/// The first break whose window cannot be reached from the break before it. Times are in steps.
pub(crate) enum NoRoom {
    /// The window closes before `soonest`, the first start that the shortest gap allows.
    ClosesTooSoon { index: usize, soonest: usize },
    /// The window opens after `last`, the last start that the longest gap allows.
    OpensTooLate { index: usize, last: usize },
}

impl ShiftType {
    /// Internal. For each break, the starts that leave room for all the others, in steps after
    /// the shift starts.
    ///
    /// The first starts of all the windows can be taken together, and so can the last.
    #[doc(hidden)]
    pub fn break_windows(&self) -> Vec<RangeInclusive<usize>> {
        // Validation has found room in every shift type of a scenario.
        self.narrowed_windows().unwrap_or_else(|_| self.given_windows())
    }

    /// Narrows each window by the one before it, and then by the one after it.
    pub(crate) fn narrowed_windows(&self) -> Result<Vec<RangeInclusive<usize>>, NoRoom> {
        let mut windows = self.given_windows();
        for index in 1..windows.len() {
            let (least_lag, most_lag) = self.lag_after(index - 1);
            let soonest = windows[index - 1].start().saturating_add(least_lag);
            let last = windows[index - 1].end().saturating_add(most_lag);
            if soonest > *windows[index].end() {
                return Err(NoRoom::ClosesTooSoon { index, soonest });
            }
            if last < *windows[index].start() {
                return Err(NoRoom::OpensTooLate { index, last });
            }
            narrow(&mut windows[index], soonest, last);
        }
        for index in (1..windows.len()).rev() {
            let (least_lag, most_lag) = self.lag_after(index - 1);
            let soonest = windows[index].start().saturating_sub(most_lag);
            let last = windows[index].end().saturating_sub(least_lag);
            narrow(&mut windows[index - 1], soonest, last);
        }
        Ok(windows)
    }

    fn given_windows(&self) -> Vec<RangeInclusive<usize>> {
        self.breaks.iter().map(|rule| rule.earliest..=rule.latest).collect()
    }

    /// The least and the most steps from the start of a break to the start of the next.
    fn lag_after(&self, index: usize) -> (usize, usize) {
        let length = self.breaks[index].length;
        let max_gap = self.max_gap.unwrap_or(usize::MAX);
        (length.saturating_add(self.min_gap), length.saturating_add(max_gap))
    }
}

fn narrow(window: &mut RangeInclusive<usize>, soonest: usize, last: usize) {
    *window = soonest.max(*window.start())..=last.min(*window.end());
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::BreakRule;

    fn random_shift_type(random: &mut fastrand::Rng) -> ShiftType {
        let rule = |index: usize| {
            let earliest = 3 * index + random.usize(0..5);
            let (length, latest) = (random.usize(1..3), earliest + random.usize(0..5));
            BreakRule { name: String::new(), index, off_site: false, length, earliest, latest }
        };
        let breaks = (0..3).map(rule).collect();
        let min_gap = random.usize(0..3);
        let max_gap = random.bool().then(|| min_gap + random.usize(0..3));
        let name = String::new();
        ShiftType {
            name,
            shift: 0,
            length: 20,
            handover: 0,
            breaks,
            min_gap,
            max_gap,
            min_total: None,
            max_total: None,
            paid_minutes: 0,
            clocks: Vec::new(),
        }
    }

    /// Every way for one person to take the breaks.
    fn patterns(shift: &ShiftType) -> Vec<Vec<usize>> {
        let gaps = shift.min_gap..=shift.max_gap.unwrap_or(usize::MAX);
        let mut patterns: Vec<Vec<usize>> = vec![Vec::new()];
        for rule in &shift.breaks {
            let mut longer = Vec::new();
            for pattern in &patterns {
                let taken = pattern.iter().zip(&shift.breaks);
                let back = taken.map(|(at, rule)| at + rule.length).next_back();
                for start in rule.earliest..=rule.latest {
                    if back.is_none_or(|back| start >= back && gaps.contains(&(start - back))) {
                        longer.push([&pattern[..], &[start]].concat());
                    }
                }
            }
            patterns = longer;
        }
        patterns
    }

    #[test]
    fn windows_hold_just_the_starts_that_some_person_can_take() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut refused, mut narrowed) = (0, 0);
        for _ in 0..2000 {
            let shift = random_shift_type(&mut random);
            let patterns = patterns(&shift);
            let Ok(windows) = shift.narrowed_windows() else {
                assert!(patterns.is_empty(), "{shift:?}");
                refused += 1;
                continue;
            };
            for (index, window) in windows.iter().enumerate() {
                for start in 0..shift.length {
                    let is_taken = patterns.iter().any(|pattern| pattern[index] == start);
                    assert_eq!(window.contains(&start), is_taken, "{shift:?}");
                }
            }
            assert!(patterns.contains(&windows.iter().map(|window| *window.start()).collect()));
            assert!(patterns.contains(&windows.iter().map(|window| *window.end()).collect()));
            narrowed += usize::from(windows != shift.given_windows());
        }
        assert!(refused > 100 && narrowed > 100, "{refused} {narrowed}");
    }
}
