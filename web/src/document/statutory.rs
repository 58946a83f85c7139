//! The breaks that some laws ask for, as a starting point. `docs/page.md` gives the sources.
//!
//! The laws count hours of work, and these count the shift's whole length, so they err towards a break.

use shiftline_model::file::{Break, Shift};

pub struct Law {
    pub place: &'static str,
    breaks: &'static [Required],
}

/// Times are in minutes.
struct Required {
    name: &'static str,
    minutes: u32,
    over: u32,
    /// The earliest and the latest start.
    window: [u32; 2],
    is_paid: bool,
}

const fn unpaid(name: &'static str, minutes: u32, over: u32, window: [u32; 2]) -> Required {
    Required { name, minutes, over, window, is_paid: false }
}

const fn paid_rest(over: u32, window: [u32; 2]) -> Required {
    Required { name: "Rest", minutes: 10, over, window, is_paid: true }
}

/// None of these laws lets a break end the shift.
const LEAST_WORK_AFTERWARDS: u32 = 30;

pub const LAWS: [Law; 3] = [
    Law { place: "United Kingdom", breaks: &[unpaid("Break", 20, 360, [120, 300])] },
    Law {
        place: "Germany",
        breaks: &[
            unpaid("Break", 30, 360, [180, 300]),
            unpaid("Second break", 15, 540, [360, 480]),
        ],
    },
    Law {
        place: "California",
        breaks: &[
            // Due from three and a half hours on, that length included.
            paid_rest(205, [60, 150]),
            unpaid("Meal", 30, 300, [180, 270]),
            paid_rest(360, [300, 420]),
            unpaid("Second meal", 30, 600, [480, 570]),
            paid_rest(600, [540, 690]),
        ],
    },
];

impl Law {
    /// Replaces the shift type's breaks. Those for longer shifts wait until it has such a length.
    pub fn apply(&self, shift: &mut Shift) {
        shift.breaks = self.breaks.iter().map(Required::rule).collect();
    }
}

impl Required {
    fn rule(&self) -> Break {
        let mut rule = Break::default();
        (rule.name, rule.minutes, rule.unpaid) = (self.name.into(), self.minutes, !self.is_paid);
        [rule.earliest, rule.latest] = self.window;
        rule.over_minutes = Some(self.over);
        rule.latest_before_end = Some(self.minutes + LEAST_WORK_AFTERWARDS);
        rule
    }
}

#[cfg(test)]
mod tests {
    use shiftline_model::CrewTimes;
    use shiftline_model::file::{Length, Starts};

    use super::*;
    use crate::document::{Document, shifts};

    /// A crew of every length from three to twelve hours.
    fn crews(law: &Law) -> Vec<CrewTimes> {
        let mut document = Document::empty();
        shifts::add(&mut document.file);
        let shift = &mut document.file.shifts[0];
        shift.starts = Starts::List(vec![Default::default()]);
        shift.set_length(Length::Range { from: 180, to: 720, every_minutes: 15 });
        law.apply(shift);
        let scenario = document.check().unwrap();
        assert_eq!(scenario.crews().len(), 37);
        (0..37).map(|crew| scenario.crew_times(crew)).collect()
    }

    #[test]
    fn every_length_gets_the_minutes_that_the_law_asks_for() {
        let [britain, germany, california] = LAWS.each_ref().map(crews);
        let unpaid = |crew: &CrewTimes| crew.minutes - crew.paid;
        let over = |crew: &CrewTimes, hours: u32| u32::from(crew.minutes > hours * 60);
        for crew in &britain {
            assert_eq!(unpaid(crew), 20 * over(crew, 6), "{crew:?}");
        }
        for crew in &germany {
            assert_eq!(unpaid(crew), 30 * over(crew, 6) + 15 * over(crew, 9), "{crew:?}");
        }
        for crew in &california {
            assert_eq!(unpaid(crew), 30 * (over(crew, 5) + over(crew, 10)), "{crew:?}");
            let rests = crew.breaks.iter().filter(|rule| rule.minutes == 10).count() as u32;
            assert_eq!(rests, u32::from(crew.minutes >= 210) + over(crew, 6) + over(crew, 10));
        }
    }

    #[test]
    fn nobody_in_germany_works_more_than_six_hours_at_a_stretch() {
        for crew in crews(&LAWS[1]) {
            let back = crew.breaks.iter().map(|rule| rule.earliest + rule.minutes);
            let gone = crew.breaks.iter().map(|rule| rule.latest).chain([crew.minutes]);
            let longest = [0].into_iter().chain(back).zip(gone).map(|(from, to)| to - from).max();
            assert!(longest <= Some(360), "{crew:?}");
        }
    }
}
