//! The rules that tie crews together. No other file of the planner names one.

use std::rc::Rc;

use shiftline_model::Scenario;
use shiftline_model::words::{count, people, quoted};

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
        Rule::at_most(limits.max_present, Per::Period, " at work at once", |_, _| true),
    ];
    for (index, shift) in scenario.shift_types().iter().enumerate() {
        let (on_it, is_it) = (format!(" on {}", quoted(&shift.name)), move |of, _| of == index);
        rules.push(Rule::at_most(shift.max_total, Per::Person, &on_it, is_it));
        let least = shift.min_total.filter(|&least| least > 0);
        rules.push(Rule::at_most(least, Per::Person, &on_it, is_it).map(Rule::reversed));
    }
    rules.into_iter().flatten().collect()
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
}

/// In each of its rows, the weights of all people add up to `target` or more. So an upper limit
/// has negative weights and a negative target.
#[derive(Clone)]
pub(crate) struct Rule {
    pub per: Per,
    /// By shift type, which is `None` for stand-ins. A total asks for [`Activity::OnDuty`].
    pub weight: Rc<dyn Fn(Option<usize>, Activity) -> f64>,
    pub target: f64,
    /// What follows a number of people or crews in a sentence.
    pub wording: String,
}

impl Rule {
    /// A rule that no sentence speaks of.
    pub fn new(
        per: Per,
        target: f64,
        weight: impl Fn(Option<usize>, Activity) -> f64 + 'static,
    ) -> Self {
        Self { per, target, weight: Rc::new(weight), wording: String::new() }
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
        Some(Self { wording: wording.to_owned(), ..Self::new(per, -f64::from(most?), weight) })
    }

    /// The same limit from the other side: "at least" for "at most".
    fn reversed(self) -> Self {
        let Self { per, weight, target, wording } = self;
        Self { wording, ..Self::new(per, -target, move |of, activity| -weight(of, activity)) }
    }

    /// Such as "3 people on a break at once".
    pub fn amount(&self, sum: f64) -> String {
        let sum = sum.abs() as u64;
        let amount = if self.per == Per::Crew { count(sum, "crew", "crews") } else { people(sum) };
        amount + &self.wording
    }
}
