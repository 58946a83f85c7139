//! An argument in a manager's words.

use std::ops::Range;

use shiftline_model::words::{count, duration, number, one_line, quoted};
use shiftline_model::{Crew, MINUTES_PER_DAY};

use super::argument::{Argument, Facts, can_grow};
use crate::duty::{lost_to, overlap, window};
use crate::wording::{from_to, work, work_number};

pub(super) fn of(facts: &Facts, argument: &Argument) -> String {
    let mut crews = Vec::new();
    facts.visit_crews(argument.first, argument.periods, &mut |crew, parts| {
        if can_grow(crew) && facts.gives(crew, &parts) > 0 {
            crews.push((crew, parts));
        }
    });
    let sentence = Sentence { facts, argument, crews };
    format!("{}; {}{}.", sentence.need(), sentence.minimums(), sentence.conclusion())
}

struct Sentence<'a> {
    facts: &'a Facts<'a>,
    argument: &'a Argument,
    /// Those that can take more people and give something in the stretch.
    crews: Vec<(&'a Crew, [Range<usize>; 2])>,
}

impl Sentence<'_> {
    fn need(&self) -> String {
        let (scenario, required) = (self.facts.scenario, self.facts.required);
        let &Argument { first, periods, need, .. } = self.argument;
        let when = if periods < required.len() || !scenario.is_cyclic() {
            format!("From {}", from_to(scenario, first, periods))
        } else if scenario.steps().duration(periods) == MINUTES_PER_DAY {
            "Over the whole day".to_owned()
        } else {
            "Over all the days".to_owned()
        };
        let each = (first..first + periods).map(|period| required[period % required.len()]);
        let (total, is_hourly) =
            (work(scenario.step_minutes(), need), scenario.step_minutes() == 60);
        if each.clone().all(|people| people == required[first]) {
            let needed = count(required[first].into(), "person is", "people are");
            return match periods {
                1 => format!("{when}, {needed} needed"),
                _ if is_hourly => format!("{when}, {needed} needed each hour, which is {total}"),
                _ => format!("{when}, {needed} needed throughout, which is {total}"),
            };
        }
        if is_hourly && periods <= 8 {
            let terms: Vec<String> = each.map(|people| number(people.into())).collect();
            return format!(
                "{when}, the hours need {} people, which is {total}",
                terms.join(" + ")
            );
        }
        format!("{when}, the need adds up to {total}")
    }

    /// Person-periods in the unit that the need was given in.
    fn amount(&self, person_periods: u64) -> String {
        match self.argument.periods {
            1 => number(person_periods as f64),
            _ => work_number(self.facts.scenario.step_minutes(), person_periods),
        }
    }

    fn minimums(&self) -> String {
        let &Argument { need, given, .. } = self.argument;
        if given == 0 {
            return String::new();
        }
        let (given, left) = (self.amount(given), self.amount(need - given));
        let who = if self.facts.extras.is_empty() {
            "the smallest crews allowed"
        } else {
            "the people who must work anyway"
        };
        format!("{who} give at most {given}, which leaves {left}; ")
    }

    fn conclusion(&self) -> String {
        let (facts, argument) = (self.facts, self.argument);
        let (file, value) = (facts.scenario.file(), facts.shown(argument.value));
        let (one, _) = file.staff_words();
        if let Some((price, gives)) = argument.best_buy {
            let (gives, price) = (self.amount(gives), facts.shown(price));
            return format!(
                "at best a {one} gives {gives} of them for a cost of {price}; so they cost at least {value}"
            );
        }
        let more = if argument.given > 0 { " more" } else { "" };
        let (heads, most) = (argument.people(), self.amount(argument.most));
        let needed = format!("{}{more}", number(heads as f64));
        let forced = match &self.crews[..] {
            [(crew, _)] if argument.periods == 1 => {
                format!("only {} can take them; so that crew needs {needed}", self.name(crew))
            }
            [(crew, parts)] => {
                let (name, gives) = (self.name(crew), self.gives(crew, parts, &most));
                format!("each person on {name} gives {gives}; so that crew needs {needed}")
            }
            _ if argument.periods == 1 => format!("so the crews at work then need {needed}"),
            _ => format!(
                "no {one} gives more than {most} of them; so that takes {}{more}",
                file.staff_text(heads)
            ),
        };
        match facts.one_price {
            Some(_) => forced,
            None => format!(
                "{forced}, at {} or more each, which is {value}",
                facts.shown(argument.cheapest)
            ),
        }
    }

    fn name(&self, crew: &Crew) -> String {
        let scenario = self.facts.scenario;
        let (kind, when) =
            (&scenario.shift_types()[crew.shift_type], scenario.when_step(crew.start));
        let shifts = &scenario.file().shifts;
        let name =
            if shifts.len() > 1 { format!(" {}", quoted(&kind.name)) } else { String::new() };
        if shifts[kind.shift].has_range() {
            format!("the {when}{name} crew of {}", duration(scenario.steps().duration(kind.length)))
        } else {
            format!("the {when}{name} crew")
        }
    }

    /// `3 after lunch`, or `at most 3` where it depends on when the breaks are taken.
    fn gives(&self, crew: &Crew, parts: &[Range<usize>; 2], most: &str) -> String {
        let (mut taken, mut is_exact) = (Vec::new(), true);
        for rule in &self.facts.duties[crew.shift_type].breaks {
            let lost: usize = parts.iter().map(|part| lost_to(rule, part)).sum();
            let is_near = parts.iter().any(|part| overlap(&window(rule), part) > 0);
            is_exact &= lost == rule.length || !is_near;
            taken.extend((lost > 0).then_some(&rule.name));
        }
        let after = match taken[..] {
            [] => String::new(),
            [name] if name.len() <= 40 => format!(" after {}", one_line(name).to_lowercase()),
            _ => " after breaks".to_owned(),
        };
        format!("{}{most}{after}", if is_exact { "" } else { "at most " })
    }
}
