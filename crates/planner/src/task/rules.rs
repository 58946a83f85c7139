//! The rules that tie crews together. No other file of the planner names one.

use std::ops::Range;
use std::rc::Rc;

use shiftline_model::file::Shift;
use shiftline_model::words::{count, people, quoted, share};
use shiftline_model::{Scenario, common_divisor};

use super::shape::Activity;

/// The scenario's limits.
pub(crate) fn limits(scenario: &Scenario) -> Vec<Rule> {
    let limits = scenario.limits();
    // A limit that every crew at once would keep need not make the task harder.
    let max_crews = limits.max_crews.filter(|&most| (most as usize) < scenario.crews().len());
    let mut rules = vec![
        Rule::at_most(limits.max_staff, Per::Person, "", |_, _| true),
        Rule::at_most(max_crews, Per::Crew, "", |_, _| true),
        Rule::at_most(limits.max_on_break, Per::Period, " on a break at once", |_, activity| {
            activity == Activity::OnBreak
        }),
        Rule::at_most(limits.max_present, Per::Period, " at work at once", |_, activity| {
            activity != Activity::OffSite
        }),
    ];
    for (index, shift) in scenario.file().shifts.iter().enumerate() {
        let Range { start, end } = scenario.forms_of(index);
        let is_it = move |of, _| (start..end).contains(&of);
        let on_it = format!(" on {}", quoted(&shift.name));
        rules.push(Rule::at_most(shift.max_total, Per::Person, &on_it, is_it));
        let least = shift.min_total.filter(|&least| least > 0);
        rules.push(Rule::at_most(least, Per::Person, &on_it, is_it).map(Rule::reversed));
        rules.push(shift.share_parts().map(|parts| most_share(scenario, index, parts, &on_it)));
    }
    rules.into_iter().flatten().collect()
}

/// `own <= share * (own + others)` in hours is `share * others - (1 - share) * own >= 0`.
fn most_share(scenario: &Scenario, shift: usize, parts: u32, on_it: &str) -> Rule {
    let forms = scenario.shift_types();
    let minutes = forms.iter().map(|kind| kind.paid_minutes).fold(0, common_divisor).max(1);
    let part = common_divisor(parts, Shift::WHOLE_SHARE);
    let (others, own) = (f64::from(parts / part), -f64::from((Shift::WHOLE_SHARE - parts) / part));
    let whole = forms.iter().map(|kind| {
        f64::from(kind.paid_minutes / minutes) * if kind.shift == shift { own } else { others }
    });
    let whole: Vec<f64> = whole.collect();
    let grain = whole.iter().fold(1.0, |most, weight| weight.abs().max(most));
    // Near 1, like the weights of other rows. A power of two leaves their sums exact.
    let scale = (grain as u64).next_power_of_two() as f64;
    let rule = Rule::new(Per::Person, 0.0, move |of, _| of.map_or(0.0, |of| whole[of] / scale));
    Rule { grain, wording: Wording::Whole(format!("{} of the hours{on_it}", share(parts))), ..rule }
}

/// With demand by shift, the people that each cell needs, in the scenario's order.
pub(crate) fn cells(scenario: &Scenario) -> Vec<Rule> {
    let mut periods = vec![0; scenario.cells().len()];
    for crew in scenario.crews() {
        scenario.cell_of(crew).into_iter().for_each(|cell| periods[cell] = crew.start);
    }
    let cells = scenario.cells().iter().zip(periods);
    cells
        .map(|(cell, period)| Rule::new(Per::Cell { period }, cell.people.into(), |_, _| 1.0))
        .collect()
}

/// What a rule adds up.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Per {
    /// People at one time, in a row for each period. The other kinds are *totals*, of one row.
    Period,
    /// Shifts worked.
    Person,
    /// Shifts worked, each times its pay.
    Pay,
    /// Crews with anyone in them. This alone is not linear in the numbers of people.
    Crew,
    /// Shifts worked by the crews that name this cell, one of which is at work in `period`.
    Cell { period: usize },
}

impl Per {
    pub fn period_of_cell(self) -> Option<usize> {
        if let Self::Cell { period } = self { Some(period) } else { None }
    }
}

/// How a sentence gives a rule's limit.
#[derive(Clone)]
pub(crate) enum Wording {
    /// As its number of people or crews, and then this.
    AfterCount(String),
    /// As this, because its sum means nothing to a reader.
    Whole(String),
}

/// In each of its rows, the weights of all people add up to `target` or more. So an upper limit
/// has negative weights and a negative target.
#[derive(Clone)]
pub(crate) struct Rule {
    pub per: Per,
    /// By shift type, which is `None` for stand-ins. A total asks for [`Activity::OnDuty`].
    pub weight: Rc<dyn Fn(Option<usize>, Activity) -> f64>,
    pub target: f64,
    /// Its largest weight, as a multiple of a step that divides them all.
    pub grain: f64,
    pub wording: Wording,
}

impl Rule {
    /// A rule that no sentence speaks of.
    pub fn new(
        per: Per,
        target: f64,
        weight: impl Fn(Option<usize>, Activity) -> f64 + 'static,
    ) -> Self {
        Self {
            per,
            target,
            weight: Rc::new(weight),
            grain: 1.0,
            wording: Wording::AfterCount(String::new()),
        }
    }

    /// An upper limit, if one is given, on the people that `counts` accepts by shift type and activity.
    pub fn at_most(
        most: Option<u32>,
        per: Per,
        wording: &str,
        counts: impl Fn(usize, Activity) -> bool + 'static,
    ) -> Option<Self> {
        let weight =
            move |of: Option<_>, activity| -f64::from(of.is_some_and(|of| counts(of, activity)));
        Some(Self {
            wording: Wording::AfterCount(wording.to_owned()),
            ..Self::new(per, -f64::from(most?), weight)
        })
    }

    /// The same limit from the other side: "at least" for "at most".
    fn reversed(self) -> Self {
        let Self { per, weight, target, wording, .. } = self;
        Self { wording, ..Self::new(per, -target, move |of, activity| -weight(of, activity)) }
    }

    /// Such as "3 people on a break at once".
    pub fn amount(&self, scenario: &Scenario, sum: f64) -> String {
        let sum = sum.abs() as u64;
        match &self.wording {
            Wording::AfterCount(words) if self.per == Per::Crew => {
                count(sum, "crew", "crews") + words
            }
            Wording::AfterCount(words) if self.per == Per::Person => {
                scenario.file().staff_text(sum) + words
            }
            Wording::AfterCount(words) => people(sum) + words,
            Wording::Whole(words) => words.clone(),
        }
    }
}
