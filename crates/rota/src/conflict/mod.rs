//! Why one person has no line: the few of their rules that conflict, and the nearest mend.

mod rule;

use std::cell::OnceCell;

use shiftline_model::words::{listed, one_line};
use shiftline_model::{Person, Scenario};

use crate::search::has_line;
use rule::{Rule, Term, Trial};

/// Enough to try each rule twice, and to find the nearest value for three or four of them.
const MOST_TRIALS: usize = 100;

/// Internal. How a rule is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wording {
    /// As a file has it.
    Fields,
    /// For someone who has only seen the page.
    Plain,
}

impl Wording {
    pub(crate) fn pick(self, fields: &str, plain: &str) -> String {
        if self == Self::Fields { fields } else { plain }.to_owned()
    }
}

/// For a person who is proven to have no line. If it is stopped, it names more rules, or no mend.
pub(crate) fn reason(
    scenario: &Scenario,
    person: &Person,
    wording: Wording,
    should_stop: &mut dyn FnMut() -> bool,
) -> String {
    let given = Trial { person: person.clone(), has_shift_order: true };
    let mut inquiry = Inquiry {
        scenario,
        wording,
        in_any_order: OnceCell::new(),
        trials_left: MOST_TRIALS,
        should_stop,
    };
    let conflict = inquiry.conflict(&given);
    let mends = conflict.iter().filter_map(|rule| inquiry.mend(&given, rule));
    let mend = match mends.min_by(|one, other| one.distance.total_cmp(&other.distance)) {
        Some(Mend { sentence, .. }) => sentence,
        None => "No one change was found that mends it: loosen several of their rules.".to_owned(),
    };
    let rules: Vec<String> =
        conflict.iter().map(|rule| rule.in_words(scenario, person, wording)).collect();
    let (name, rules) = (one_line(&person.name), listed(&rules));
    let has_past =
        scenario.team().and_then(|team| team.mend.as_ref()).is_some_and(|it| it.from_day > 0);
    let given: Vec<String> = [
        (conflict.len() < 2, "the shifts on offer"),
        (!person.before.is_empty(), "the rota before"),
        (has_past, "the published days that are past"),
    ]
    .into_iter()
    .filter(|&(applies, _)| applies)
    .map(|(_, words)| words.to_owned())
    .collect();
    let with = if given.is_empty() { String::new() } else { format!(" with {}", listed(&given)) };
    match conflict.len() {
        0 => format!("{name} has no line that fits in{with}. {mend}"),
        1 => format!("{name} cannot keep this rule{with}: {rules}. {mend}"),
        _ => format!("{name} cannot keep these rules together{with}: {rules}. {mend}"),
    }
}

struct Inquiry<'a> {
    scenario: &'a Scenario,
    wording: Wording,
    /// The scenario without `not_followed_by` and `max_in_a_row`.
    in_any_order: OnceCell<Option<Scenario>>,
    trials_left: usize,
    should_stop: &'a mut dyn FnMut() -> bool,
}

struct Mend {
    sentence: String,
    /// The share by which it changes a rule; 1 for dropping the rule.
    distance: f64,
}

impl Inquiry<'_> {
    /// Drops each rule in turn for good, if there is still no line without it.
    fn conflict(&mut self, given: &Trial) -> Vec<Rule> {
        let mut rest = given.clone();
        let mut rules = Rule::all(self.scenario, &given.person);
        rules.retain(|rule| {
            let without = rule.dropped_from(&rest);
            let is_needless = self.has_line(&without) == Some(false);
            if is_needless {
                rest = without;
            }
            !is_needless
        });
        rules
    }

    /// The least change to this one rule that gives the person a line under all their others.
    fn mend(&mut self, given: &Trial, rule: &Rule) -> Option<Mend> {
        self.has_line(&rule.dropped_from(given)).filter(|&has_line| has_line)?;
        let nearer =
            if let Rule::Term(term) = rule { self.nearest_value(given, term) } else { None };
        nearer.or_else(|| {
            Some(Mend { sentence: rule.how_to_drop(self.scenario, self.wording), distance: 1.0 })
        })
    }

    fn nearest_value(&mut self, given: &Trial, term: &Term) -> Option<Mend> {
        let (value, step) = ((term.get)(&given.person)?, term.step());
        let mut loose = term.loosest(self.scenario) / step;
        let mut works = |steps: u32| {
            let mut trial = given.clone();
            (term.set)(&mut trial.person, Some(steps * step));
            self.has_line(&trial) == Some(true)
        };
        let mut too_tight = if term.is_minimum { value.div_ceil(step) } else { value / step };
        if !works(loose) {
            return None;
        }
        while too_tight.abs_diff(loose) > 1 {
            let middle = too_tight.midpoint(loose);
            *(if works(middle) { &mut loose } else { &mut too_tight }) = middle;
        }
        let nearest = loose * step;
        let distance = f64::from(value.abs_diff(nearest)) / f64::from(value.max(nearest));
        Some(Mend { sentence: term.how_to_set(nearest, self.wording), distance })
    }

    fn has_line(&mut self, trial: &Trial) -> Option<bool> {
        self.trials_left = self.trials_left.checked_sub(1).filter(|_| !(self.should_stop)())?;
        if trial.has_shift_order {
            return has_line(self.scenario, &trial.person);
        }
        let in_any_order = self.in_any_order.get_or_init(|| {
            let mut file = self.scenario.file().clone();
            for shift in &mut file.shifts {
                (shift.not_followed_by, shift.max_in_a_row) = (Vec::new(), None);
            }
            Scenario::new(file).ok()
        });
        has_line(in_any_order.as_ref()?, &trial.person)
    }
}
