//! The rules that narrow when shifts and breaks may be, and so take crews off the offer.
//!
//! Lifting one adds crews, and with them any least crew sizes, so it can lose a plan as well as
//! gain one. Each is therefore named only where lifting it is seen to help.

use shiftline_model::file::{Break, BreakTime, Demand, ScenarioFile};
use shiftline_model::words::{duration, quoted};
use shiftline_model::{MINUTES_PER_DAY, Scenario};

use super::{Mend, Rule};
use crate::variant::{Solve, Tried, draft};

/// Each costs a solve.
const MOST_TRIED: usize = 4;
/// The minutes by which windows are widened, in turn.
const WIDENINGS: [u32; 5] = [15, 30, 60, 120, 240];

#[derive(Clone, Copy)]
pub(super) enum Narrowing {
    OpeningHours,
    /// A shift type's windows on the clock, and its times before the end.
    BreakWindows(usize),
}

fn is_narrowed(rule: &Break) -> bool {
    rule.is_by_the_clock() || rule.latest_before_end.is_some_and(|minutes| minutes > 0)
}

impl Narrowing {
    pub fn all_in(file: &ScenarioFile) -> Vec<Self> {
        let hours = (!file.opening_hours.is_empty()).then_some(Self::OpeningHours);
        let shifts =
            (0..file.shifts.len()).filter(|&at| file.shifts[at].breaks.iter().any(is_narrowed));
        hours.into_iter().chain(shifts.map(Self::BreakWindows)).take(MOST_TRIED).collect()
    }

    /// `file`, which is the scenario's with some limits lifted, without this rule.
    pub fn lifted(self, scenario: &Scenario, mut file: ScenarioFile) -> ScenarioFile {
        match self {
            Self::OpeningHours => {
                file.opening_hours.clear();
                // The demand that they left out stays out.
                if file.demand.by_shift.is_none() {
                    file.demand = Demand::default();
                    file.demand.required = Some(scenario.required().to_vec());
                }
            }
            Self::BreakWindows(shift) => {
                let shift = &mut file.shifts[shift];
                let longest = shift.lengths().last().unwrap_or(shift.minutes);
                for rule in shift.breaks.iter_mut().filter(|rule| is_narrowed(rule)) {
                    if let BreakTime::At(_) = rule.opens() {
                        rule.set_opens(BreakTime::After(0));
                    }
                    if let BreakTime::At(_) = rule.closes() {
                        rule.set_closes(BreakTime::After(longest));
                    }
                    // Given as 0, it still cuts the window to fit the shift.
                    rule.latest_before_end = Some(0);
                }
            }
        }
        file
    }

    pub fn rule(self, file: &ScenarioFile) -> Rule {
        match self {
            Self::OpeningHours => {
                Rule { place: "opening_hours".into(), words: "the opening hours".into() }
            }
            Self::BreakWindows(shift) => Rule {
                place: format!("shifts[{shift}].breaks"),
                words: format!("the break windows of {}", quoted(&file.shifts[shift].name)),
            },
        }
    }

    /// The first of a few widenings that gives a plan. Opening hours are taken as given.
    pub fn mend(self, scenario: &Scenario, solve: Solve) -> Option<Mend> {
        let Self::BreakWindows(shift) = self else { return None };
        let mut widenings =
            WIDENINGS.map(|it| it.next_multiple_of(scenario.step_minutes())).to_vec();
        widenings.dedup();
        let (minutes, variant) = widenings.into_iter().find_map(|minutes| {
            let mut file = draft(scenario);
            file.shifts[shift].breaks.iter_mut().for_each(|rule| widen(rule, minutes));
            Some((minutes, Tried::solving(file, solve).variant()?))
        })?;
        let Rule { place, words } = self.rule(scenario.file());
        let sentence = format!(
            "There is a plan if {words} are widened by up to {} each way.",
            duration(minutes)
        );
        Some(Mend { place, sentence, variant, is_nearest: false })
    }
}

fn widen(rule: &mut Break, minutes: u32) {
    if let BreakTime::At(clock) = rule.opens() {
        rule.set_opens(BreakTime::At(clock.after(MINUTES_PER_DAY - minutes)));
    }
    if let BreakTime::At(clock) = rule.closes() {
        rule.set_closes(BreakTime::At(clock.after(minutes)));
    }
    rule.latest_before_end = rule.latest_before_end.map(|before| before.saturating_sub(minutes));
}
