//! What can be marked on people's days in the rota's grid.

use shiftline_model::Scenario;
use shiftline_model::file::{KeptRota, ScenarioFile, Task, Terms, Unavailable, Wish};
use shiftline_rota::{Away, GridCell};

use super::kept::{self, Place, set_day};

/// A wish is worth this share of the cheapest shift: more than most differences in pay, and never a shift more.
const WISH_SHARE: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Leave,
    /// Never on this weekday.
    Weekday,
    WishOff,
    WishOn,
    Sick,
    Lock,
}

impl Mark {
    pub fn is_on(self, cell: &GridCell) -> bool {
        match self {
            Self::Leave => cell.away == Some(Away::Leave),
            Self::Weekday => cell.away == Some(Away::Weekday),
            Self::Sick => cell.away == Some(Away::Sick),
            Self::WishOff => cell.wish == Some(false),
            Self::WishOn => cell.wish == Some(true),
            Self::Lock => cell.is_locked,
        }
    }

    /// Puts it on these places, or takes it off.
    pub fn set(self, file: &mut ScenarioFile, scenario: &Scenario, places: &[Place], is_on: bool) {
        if self == Self::Sick {
            return file.rota.iter_mut().for_each(|rota| set_sick(rota, places, is_on));
        }
        let weight = wish_weight(scenario);
        for &Place { ref person, day } in places {
            if self == Self::Lock {
                file.rota.iter_mut().for_each(|rota| set_lock(rota, person, day, is_on));
                if is_on || !has_fixed_shift(scenario, person, day) {
                    continue;
                }
            }
            let shared = file.team_rules.clone();
            let Some(terms) = file.own_terms(person) else { continue };
            match self {
                Self::Leave => set_leave(terms, day, is_on),
                Self::Weekday => set_weekday(terms, scenario, day, is_on),
                Self::WishOff | Self::WishOn => {
                    set_wish(terms, day, is_on.then_some(self == Self::WishOn), weight);
                }
                _ => terms.fixed.iter_mut().for_each(|all| all.retain(|it| it.day as usize != day)),
            }
            drop_empty_lists(terms, &shared);
        }
    }
}

fn has_fixed_shift(scenario: &Scenario, person: &str, day: usize) -> bool {
    let mut people = scenario.team().into_iter().flat_map(|team| &team.people);
    people.any(|it| it.name == person && it.fixed.iter().any(|fixed| fixed.day == day))
}

fn set_lock(rota: &mut KeptRota, person: &str, day: usize, is_on: bool) {
    set_day(&mut rota.line_mut(person).locked, day, is_on);
    // What was proven around a lock says nothing once it is let go.
    rota.proof.take_if(|_| !is_on);
}

/// Someone who turns out to be well has lost their shift all the same, since others may have been asked.
fn set_sick(rota: &mut KeptRota, places: &[Place], is_sick: bool) {
    if !rota.is_to_be_told {
        kept::clear_marks(rota);
    }
    for Place { person, day } in places {
        let line = rota.line_mut(person);
        if line.is_sick(*day) && !is_sick {
            let lists = [&mut line.days].into_iter().chain(&mut line.before);
            lists.filter_map(|days| days.get_mut(*day)).for_each(|lost| *lost = 0);
        }
        set_day(&mut line.sick, *day, is_sick);
    }
    // A mend that has not finished must still do what it was asked.
    let pending = rota.task.filter(|task| matches!(task, Task::Mend | Task::Cover));
    let days = places.iter().map(|place| place.day as u32).chain(pending.map(|_| rota.from_day));
    rota.from_day = days.min().unwrap_or(0);
    rota.task = Some(if is_sick { pending.unwrap_or(Task::Cover) } else { Task::Mend });
    rota.is_to_be_told = true;
}

fn set_leave(terms: &mut Terms, day: usize, is_on: bool) {
    let rules = terms.unavailable.get_or_insert_default();
    whole_days(rules).for_each(|rule| set_day(&mut rule.days, day, false));
    if is_on {
        let rule = found_or_added(rules, |rule| rule.leave);
        rule.leave = true;
        set_day(&mut rule.days, day, true);
    }
}

fn set_weekday(terms: &mut Terms, scenario: &Scenario, day: usize, is_on: bool) {
    let (rules, weekday) =
        (terms.unavailable.get_or_insert_default(), scenario.weekday(day as u32));
    whole_days(rules).for_each(|rule| rule.weekdays.retain(|&other| other != weekday));
    if is_on {
        let rule = found_or_added(rules, |rule| rule.from.is_none() && !rule.weekdays.is_empty());
        rule.weekdays.push(weekday);
        rule.weekdays.sort_by_key(|weekday| weekday.days_after_monday());
    }
}

fn whole_days(rules: &mut [Unavailable]) -> impl Iterator<Item = &mut Unavailable> {
    rules.iter_mut().filter(|rule| rule.from.is_none())
}

fn found_or_added(
    rules: &mut Vec<Unavailable>,
    suits: fn(&Unavailable) -> bool,
) -> &mut Unavailable {
    let index = rules.iter().position(suits).unwrap_or_else(|| {
        rules.push(Unavailable::default());
        rules.len() - 1
    });
    &mut rules[index]
}

fn set_wish(terms: &mut Terms, day: usize, want: Option<bool>, weight: f64) {
    let wishes = terms.wishes.get_or_insert_default();
    wishes.retain(|wish| wish.day as usize != day);
    if let Some(want) = want {
        let mut wish = Wish::default();
        (wish.day, wish.want, wish.weight) = (day as u32, want, weight);
        wishes.push(wish);
    }
}

/// Whole, where it can be, so that the search can still round its bound up.
pub fn wish_weight(scenario: &Scenario) -> f64 {
    let costs = scenario.crews().iter().map(|crew| crew.cost).filter(|&cost| cost > 0.0);
    let weight = costs.reduce(f64::min).map_or(1.0, |cheapest| cheapest * WISH_SHARE);
    if weight >= 1.0 { weight.floor() } else { weight }
}

/// An empty list stays only where it stands in for one of the whole team's.
fn drop_empty_lists(terms: &mut Terms, shared: &Terms) {
    fn tidy<T>(own: &mut Option<Vec<T>>, shared: &Option<Vec<T>>) {
        own.take_if(|own| own.is_empty() && shared.is_none());
    }
    let has_days = |rule: &Unavailable| !(rule.days.is_empty() && rule.weekdays.is_empty());
    terms.unavailable.iter_mut().for_each(|rules| rules.retain(has_days));
    tidy(&mut terms.unavailable, &shared.unavailable);
    tidy(&mut terms.wishes, &shared.wishes);
    tidy(&mut terms.fixed, &shared.fixed);
}
