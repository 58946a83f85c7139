//! The rules that can stand in a plan's way, each of which can be lifted or loosened.

use shiftline_model::file::ScenarioFile;
use shiftline_model::words::{count, number, people, quoted, share};
use shiftline_model::{Scenario, recount_bookings};

use super::Rule;
use crate::Variant;

/// The number is the shift type's.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Limit {
    Staff,
    OnBreak,
    Present,
    Crews,
    Total(usize),
    LeastTotal(usize),
    /// Its values are whole percents.
    Share(usize),
    LargestCrew(usize),
    SmallestCrew(usize),
    FixedCrews(usize),
}

/// A share is counted in ten-thousandths.
const PARTS_IN_A_PERCENT: u32 = 100;

/// A least number of zero is no limit.
fn if_any(value: u32) -> Option<u32> {
    (value > 0).then_some(value)
}

fn share_of(file: &ScenarioFile, kind: usize) -> String {
    share(file.shifts[kind].share_parts().unwrap_or(0))
}

impl Limit {
    /// Those that the file sets. The ones about one shift type come first, and are tried away first.
    pub fn all_in(file: &ScenarioFile) -> Vec<Self> {
        let mut limits = Vec::new();
        for kind in 0..file.shifts.len() {
            limits.extend([
                Self::FixedCrews(kind),
                Self::SmallestCrew(kind),
                Self::LargestCrew(kind),
                Self::LeastTotal(kind),
                Self::Share(kind),
                Self::Total(kind),
            ]);
        }
        limits.extend([Self::Crews, Self::OnBreak, Self::Present, Self::Staff]);
        limits.retain(|limit| limit.value(file).is_some());
        limits
    }

    /// For fixed crews, how many there are.
    pub fn value(self, file: &ScenarioFile) -> Option<u32> {
        match self {
            Self::Staff => file.limits.max_staff,
            Self::OnBreak => file.limits.max_on_break,
            Self::Present => file.limits.max_present,
            Self::Crews => file.limits.max_crews,
            Self::Total(kind) => file.shifts[kind].max_total,
            Self::LeastTotal(kind) => file.shifts[kind].min_total.and_then(if_any),
            Self::Share(kind) => Some(file.shifts[kind].share_parts()? / PARTS_IN_A_PERCENT),
            Self::LargestCrew(kind) => file.shifts[kind].max_staff,
            Self::SmallestCrew(kind) => if_any(file.shifts[kind].min_staff),
            Self::FixedCrews(kind) => if_any(file.shifts[kind].fixed_crews.len() as u32),
        }
    }

    /// `None` lifts the limit. Fixed crews can only be lifted.
    pub fn set(self, file: &mut ScenarioFile, value: Option<u32>) {
        match self {
            Self::Staff => file.limits.max_staff = value,
            Self::OnBreak => file.limits.max_on_break = value,
            Self::Present => file.limits.max_present = value,
            Self::Crews => file.limits.max_crews = value,
            Self::Total(kind) => file.shifts[kind].max_total = value,
            Self::LeastTotal(kind) => file.shifts[kind].min_total = value.and_then(if_any),
            Self::Share(kind) => {
                file.shifts[kind].max_share = value.map(|it| f64::from(it) / 100.0)
            }
            Self::LargestCrew(kind) => file.shifts[kind].max_staff = value,
            Self::SmallestCrew(kind) => file.shifts[kind].min_staff = value.unwrap_or(0),
            Self::FixedCrews(kind) => file.shifts[kind].fixed_crews.clear(),
        }
    }

    /// The strictest value that the variant's plan keeps.
    pub fn kept_by(self, scenario: &Scenario, variant: &Variant) -> u32 {
        let counted = recount_bookings(scenario, &variant.bookings);
        let sizes = |kind: usize| counted.crew_sizes[scenario.crews_of(kind)].iter().copied();
        let value = match self {
            Self::Staff => variant.staff,
            Self::OnBreak => counted.on_break.iter().copied().max().unwrap_or(0),
            Self::Present => counted.present.iter().copied().max().unwrap_or(0),
            Self::Crews => variant.crews.into(),
            Self::Total(kind) | Self::LeastTotal(kind) => sizes(kind).sum(),
            Self::Share(kind) => counted.share_parts[kind].div_ceil(PARTS_IN_A_PERCENT).into(),
            Self::LargestCrew(kind) => sizes(kind).max().unwrap_or(0),
            Self::SmallestCrew(kind) => sizes(kind).min().unwrap_or(0),
            Self::FixedCrews(_) => 0,
        };
        u32::try_from(value).unwrap_or(u32::MAX)
    }

    pub fn rule(self, file: &ScenarioFile) -> Rule {
        let value = self.value(file).unwrap_or(0);
        let (kind, field, words) = match self {
            Self::Staff => (None, "max_staff", format!("at most {}", file.staff_text(value))),
            Self::OnBreak => {
                (None, "max_on_break", format!("at most {} on a break at once", people(value)))
            }
            Self::Present => {
                (None, "max_present", format!("at most {} at work at once", people(value)))
            }
            Self::Crews => {
                (None, "max_crews", format!("at most {}", count(value.into(), "crew", "crews")))
            }
            Self::Total(kind) => {
                (Some(kind), "max_total", format!("at most {} on", file.staff_text(value)))
            }
            Self::LeastTotal(kind) => {
                (Some(kind), "min_total", format!("at least {} on", file.staff_text(value)))
            }
            Self::Share(kind) => (
                Some(kind),
                "max_share",
                format!("at most {} of the hours on", share_of(file, kind)),
            ),
            Self::LargestCrew(kind) => {
                (Some(kind), "max_staff", format!("at most {} in each crew of", people(value)))
            }
            Self::SmallestCrew(kind) => {
                (Some(kind), "min_staff", format!("at least {} in each crew of", people(value)))
            }
            Self::FixedCrews(kind) => (Some(kind), "fixed_crews", "the fixed crew sizes of".into()),
        };
        match kind {
            None => Rule { place: format!("limits.{field}"), words },
            Some(kind) => Rule {
                place: format!("shifts[{kind}].{field}"),
                words: format!("{words} {}", quoted(&file.shifts[kind].name)),
            },
        }
    }

    /// That `enough` gives a plan where the file's value does not.
    pub fn mend_in_words(self, file: &ScenarioFile, enough: u32, is_nearest: bool) -> String {
        let value = self.value(file).unwrap_or(0);
        let name = |kind: usize| quoted(&file.shifts[kind].name);
        let shown = number(enough.into());
        let place = match self {
            Self::FixedCrews(kind) => {
                return format!(
                    "There is a plan if the fixed crews of {} may change size.",
                    name(kind)
                );
            }
            Self::SmallestCrew(kind) => {
                let (least, name) = (people(value), name(kind));
                return format!(
                    "Each crew of {name} must have {least}; there is a plan if that is {shown}."
                );
            }
            Self::LeastTotal(kind) => {
                let (least, name) = (file.staff_text(value), name(kind));
                return format!(
                    "{name} must have {least} in all; there is a plan if that is {shown}."
                );
            }
            Self::Share(kind) => {
                let (most, name) = (share_of(file, kind), name(kind));
                return format!(
                    "{name} may have {most} of the hours; there is a plan if that is {shown}%."
                );
            }
            Self::Staff | Self::Crews => String::new(),
            Self::OnBreak => " on a break at once".to_owned(),
            Self::Present => " at work at once".to_owned(),
            Self::Total(kind) => format!(" on {}", name(kind)),
            Self::LargestCrew(kind) => format!(" in each crew of {}", name(kind)),
        };
        let allowed = match self {
            Self::Crews => count(value.into(), "crew is", "crews are"),
            Self::Staff | Self::Total(_) if !file.counts_people() => {
                count(value.into(), "shift is", "shifts are")
            }
            _ => count(value.into(), "person is", "people are"),
        };
        let verdict = if is_nearest { "needed" } else { "enough" };
        format!("{allowed} allowed{place} and {} {verdict}.", count(enough.into(), "is", "are"))
    }
}
