//! Adding breaks, and keeping them in the order in which they are taken.

use shiftline_model::Clock;
use shiftline_model::file::{Break, BreakTime, ScenarioFile, Shift};

use super::{Document, shifts};

/// In a range of lengths, only shifts longer than this get a new lunch.
const LUNCH_OVER_MINUTES: u32 = 360;
const REST_MINUTES: u32 = 15;

/// Minutes into a shift that starts at `start`. A time on the clock is the nearest one, so it is
/// negative if that is before the start.
pub fn offset(time: BreakTime, start: Clock, length: u32) -> i64 {
    match time {
        BreakTime::After(minutes) => minutes.into(),
        BreakTime::At(clock) => {
            let (ahead, behind) = (start.until(clock), clock.until(start));
            if ahead.saturating_sub(length) <= behind { ahead.into() } else { -i64::from(behind) }
        }
    }
}

/// The first is a lunch around the middle. Rests then go into the longest stretch of work, so
/// three make a rest, a lunch and a rest.
pub fn add(shift: &mut Shift, period: u32) {
    let (length, start) = (shifts::longest(shift), shifts::first_start(shift));
    let duty = length.saturating_sub(shift.handover_minutes);
    let mut rule = Break::default();
    let (index, work) = longest_work(shift, duty, start);
    let (from, minutes) = (work.start, work.len() as u32);
    let (grid, window) = if shift.breaks.is_empty() {
        (rule.name, rule.minutes) = ("Lunch".into(), period.clamp(30, 60).next_multiple_of(5));
        let is_for_some = (shift.minutes..length).contains(&LUNCH_OVER_MINUTES);
        rule.over_minutes = is_for_some.then_some(LUNCH_OVER_MINUTES);
        (rule.minutes, [minutes * 3 / 8, minutes * 5 / 8])
    } else {
        (rule.name, rule.minutes) = ("Rest".into(), REST_MINUTES);
        // The shifts that go without the break before it end too soon for this one.
        rule.over_minutes =
            index.checked_sub(1).and_then(|before| shift.breaks[before].over_minutes);
        (REST_MINUTES, [from + minutes / 3, from + minutes * 2 / 3])
    };
    let shortest = shift.lengths().find(|&length| rule.is_taken_in(length)).unwrap_or(length);
    let last = shortest.saturating_sub(shift.handover_minutes + rule.minutes);
    [rule.earliest, rule.latest] = window.map(|at| at.min(last) / grid * grid);
    shift.breaks.insert(index, rule);
}

/// The longest stretch between breaks that are taken in the middle of their windows, and the
/// number of breaks before it. Of two that are nearly as long, the earlier.
fn longest_work(shift: &Shift, duty: u32, start: Clock) -> (usize, std::ops::Range<u32>) {
    let middle = |rule: &Break| {
        let ends = [rule.opens(), rule.closes()].map(|time| offset(time, start, duty));
        ((ends[0] + ends[1]) / 2).clamp(0, duty.into()) as u32
    };
    let starts = shift.breaks.iter().map(|rule| middle(rule).saturating_add(rule.minutes));
    let ends = shift.breaks.iter().map(middle).chain([duty]);
    let stretches = [0].into_iter().chain(starts).zip(ends).map(|(from, to)| from..to);
    let by_hours =
        |(_, work): &(usize, std::ops::Range<u32>)| std::cmp::Reverse(work.len().div_ceil(60));
    stretches.enumerate().min_by_key(by_hours).unwrap_or((0, 0..duty))
}

/// Between a window on the clock and one in hours into the shift, which are the same for its first start.
pub fn switch_clock(shift: &mut Shift, index: usize) {
    let (length, start) = (shifts::longest(shift), shifts::first_start(shift));
    let rule = &mut shift.breaks[index];
    let was_by_the_clock = rule.is_by_the_clock();
    let switched = |time| {
        let minutes = offset(time, start, length).max(0) as u32;
        if was_by_the_clock {
            BreakTime::After(minutes)
        } else {
            BreakTime::At(start.after(minutes))
        }
    };
    rule.set_opens(switched(rule.opens()));
    rule.set_closes(switched(rule.closes()));
}

/// Moves each break ahead of those that it can never follow. An order that can be taken is left alone.
pub fn sort(file: &mut ScenarioFile) {
    for shift in &mut file.shifts {
        let (length, starts) = (shifts::longest(shift), shift.starts.clocks());
        let can_follow = |first: &Break, second: &Break| {
            starts.iter().any(|&start| {
                let back = offset(first.opens(), start, length) + i64::from(first.minutes);
                back <= offset(second.closes(), start, length)
            })
        };
        for index in 1..shift.breaks.len() {
            let rule = &shift.breaks[index];
            let comes_later = |other: &Break| !can_follow(other, rule) && can_follow(rule, other);
            if let Some(place) = shift.breaks[..index].iter().position(comes_later) {
                shift.breaks[place..=index].rotate_right(1);
            }
        }
    }
}

impl Document {
    /// Sorts the breaks in the form too, unless mistakes in them would be left at the wrong ones.
    pub fn sort_breaks(&mut self) {
        if !self.mistakes.keys().any(|place| place.contains(".breaks[")) {
            sort(&mut self.file);
        }
    }

    /// Adds a break, with mistakes staying at the breaks that they were typed into.
    pub fn add_break(&mut self, shift: usize) {
        let before = self.file.shifts[shift].breaks.clone();
        add(&mut self.file.shifts[shift], self.file.period_minutes);
        let after = &self.file.shifts[shift].breaks;
        let added = before.iter().zip(after).take_while(|(old, new)| old == new).count();
        self.renumber(&format!("shifts[{shift}].breaks"), |index| {
            Some(index + usize::from(index >= added))
        });
    }
}

#[cfg(test)]
mod tests {
    use shiftline_model::file::Length;

    use super::*;

    fn with_breaks(length: Length, period: u32, count: usize) -> Document {
        let mut document = Document::empty();
        document.set_period(period);
        shifts::add(&mut document.file);
        document.file.shifts[0].set_length(length);
        (0..count).for_each(|_| document.add_break(0));
        document
    }

    fn names(file: &ScenarioFile) -> Vec<&str> {
        file.shifts[0].breaks.iter().map(|rule| rule.name.as_str()).collect()
    }

    #[test]
    fn three_breaks_are_a_rest_a_lunch_and_a_rest_that_every_length_can_take() {
        let range = |from, to| Length::Range { from, to, every_minutes: 60 };
        let fixed = [240, 465, 480, 720].map(Length::Fixed);
        for length in fixed.into_iter().chain([range(240, 480), range(240, 360), range(420, 600)]) {
            for period in [5, 15, 30, 60, 120] {
                let document = with_breaks(length, period, 3);
                assert_eq!(names(&document.file), ["Rest", "Lunch", "Rest"], "{length:?} {period}");
                assert_eq!(document.check().unwrap().warnings(), [], "{length:?} {period}");
            }
        }
    }

    #[test]
    fn a_break_that_is_moved_before_the_others_is_planned_and_saved_first() {
        let mut document = with_breaks(Length::Fixed(480), 30, 3);
        let last = &mut document.file.shifts[0].breaks[2];
        (last.name, last.earliest, last.latest) = ("Briefing".into(), 0, 30);
        let in_order = ["Briefing", "Rest", "Lunch"];
        assert_eq!(names(document.check().unwrap().file()), in_order);
        assert_eq!(names(&Document::read(document.to_json().as_bytes()).unwrap().0.file), in_order);
        document.sort_breaks();
        assert_eq!(names(&document.file), in_order);
    }

    #[test]
    fn an_order_that_can_be_taken_stays() {
        let mut document = with_breaks(Length::Fixed(480), 30, 2);
        let rest = &mut document.file.shifts[0].breaks[0];
        (rest.earliest, rest.latest) = (240, 420);
        document.sort_breaks();
        assert_eq!(names(&document.file), ["Rest", "Lunch"]);
    }
}
