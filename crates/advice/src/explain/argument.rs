//! What one stretch of time forces: its need, divided by the most that one person gives there.
//!
//! Here and in choosing and wording the arguments, a *period* is one of the scenario's steps.

use std::ops::Range;

use shiftline_model::file::Shift;
use shiftline_model::words::number;
use shiftline_model::{Crew, Roster, Scenario};

use crate::duty::{Duty, window};

/// What arguments are made from.
///
/// Values are people if every crew has one price, and otherwise hundredths of cost. Prices are
/// rounded down to hundredths, so that the figures printed are the figures used.
#[derive(Clone)]
pub(super) struct Facts<'a> {
    pub scenario: &'a Scenario,
    pub required: &'a [u32],
    pub duties: Vec<Duty>,
    pub one_price: Option<f64>,
    /// The value of the people that crew minimums and fixed sizes force.
    pub minimum: f64,
    /// For each of the file's shift types, the further people whom its `min_total` forces.
    pub extras: Vec<Extra>,
    crews_by_type: Vec<&'a [Crew]>,
    /// The need before each period, over two horizons.
    need_before: Vec<u64>,
}

/// People who have to work a shift type, in whichever of its crews.
#[derive(Clone, Copy)]
pub(super) struct Extra {
    pub people: u64,
    /// The lowest price of one.
    pub price: f64,
}

/// The people beyond the crew minimums that one stretch needs.
#[derive(Clone, Copy, Default)]
pub(super) struct Argument {
    pub first: usize,
    pub periods: usize,
    /// In person-periods.
    pub need: u64,
    /// The most of it that crews of their smallest size, and the extras, give.
    pub given: u64,
    /// The most periods that one more person gives.
    pub most: u64,
    /// The lowest price of one more person.
    pub cheapest: f64,
    /// The price and periods of the best buy, if they say more than the head count does.
    pub best_buy: Option<(f64, u64)>,
    pub value: f64,
    /// Whether the stretch is just the window of some break.
    pub is_window: bool,
}

impl Argument {
    pub fn people(&self) -> u64 {
        (self.need - self.given).div_ceil(self.most)
    }
}

impl<'a> Facts<'a> {
    pub fn new(scenario: &'a Scenario, required: &'a [u32]) -> Self {
        let crews = scenario.crews();
        let first_price = crews.first().map_or(1.0, |crew| crew.cost);
        let mut need_before = vec![0];
        for &need in required.iter().chain(required) {
            need_before.push(need_before[need_before.len() - 1] + u64::from(need));
        }
        let mut facts = Self {
            scenario,
            required,
            duties: Duty::of_each_type(scenario),
            one_price: crews.iter().all(|crew| crew.cost == first_price).then_some(first_price),
            minimum: 0.0,
            extras: Vec::new(),
            crews_by_type: crews.chunk_by(|a, b| a.shift_type == b.shift_type).collect(),
            need_before,
        };
        facts.minimum =
            crews.iter().map(|crew| f64::from(crew.min_staff) * facts.price(crew)).sum();
        facts
    }

    /// The same facts with the people that each `min_total` forces, unless that is nobody.
    pub fn with_least_totals(&self) -> Option<Self> {
        let extra = |(index, shift): (usize, &Shift)| {
            let crews = &self.scenario.crews()[self.scenario.crews_of(index)];
            let in_crews: u64 = crews.iter().map(|crew| u64::from(crew.min_staff)).sum();
            let price =
                crews.iter().filter(|it| can_grow(it)).map(|it| self.price(it)).reduce(f64::min);
            let people = u64::from(shift.min_total.unwrap_or(0)).saturating_sub(in_crews);
            Extra { people: if price.is_some() { people } else { 0 }, price: price.unwrap_or(0.0) }
        };
        let extras: Vec<Extra> =
            self.scenario.file().shifts.iter().enumerate().map(extra).collect();
        extras.iter().any(|extra| extra.people > 0).then(|| Self { extras, ..self.clone() })
    }

    /// The value of all the people who are forced whatever the demand.
    pub fn forced(&self) -> f64 {
        self.minimum + self.extras.iter().map(|it| it.people as f64 * it.price).sum::<f64>()
    }

    fn price(&self, crew: &Crew) -> f64 {
        // Without the nudge, 0.29 would come out as 28 hundredths.
        if self.one_price.is_some() {
            1.0
        } else {
            (crew.cost * 100.0 * (1.0 + 1e-15)) as u64 as f64
        }
    }

    pub fn value(&self, roster: &Roster) -> f64 {
        if self.one_price.is_some() { roster.staff as f64 } else { roster.cost * 100.0 }
    }

    pub fn shown(&self, value: f64) -> String {
        if self.one_price.is_some() {
            number(value)
        } else {
            self.scenario.file().cost_text(value / 100.0)
        }
    }

    /// Visits each crew whose duty meets the stretch, with the parts of its shift that lie in it.
    ///
    /// The second part is empty unless a shift leaves a cyclic stretch and comes round into it again.
    pub fn visit_crews(
        &self,
        first: usize,
        periods: usize,
        visit: &mut dyn FnMut(&'a Crew, [Range<usize>; 2]),
    ) {
        let horizon = self.required.len();
        for crews in &self.crews_by_type {
            let length = self.duties[crews[0].shift_type].length;
            let from = (first + horizon + 1 - length) % horizon;
            let (before, after) = crews.split_at(crews.partition_point(|crew| crew.start < from));
            for crew in after.iter().chain(before) {
                if ahead(from, crew.start, horizon) >= length - 1 + periods {
                    break;
                }
                let begins = ahead(crew.start, first, horizon);
                let parts = if periods == horizon {
                    [0..horizon, 0..0]
                } else {
                    [begins..begins + periods, 0..(begins + periods).saturating_sub(horizon)]
                };
                visit(crew, parts);
            }
        }
    }

    pub fn gives(&self, crew: &Crew, parts: &[Range<usize>; 2]) -> u64 {
        let duty = &self.duties[crew.shift_type];
        let within = |part: &Range<usize>| part.start < part.end.min(duty.length);
        parts.iter().filter(|part| within(part)).map(|part| duty.gives(part) as u64).sum()
    }

    /// `None` if the stretch forces nothing, or if no crew could meet its need.
    pub fn argument(&self, first: usize, periods: usize) -> Option<Argument> {
        let need = self.need_before[first + periods] - self.need_before[first];
        let mut found =
            Argument { first, periods, need, cheapest: f64::MAX, ..Argument::default() };
        let (mut best_price, mut best_gives) = (1.0, 0);
        let mut most_by_shift = vec![0; self.extras.len()];
        self.visit_crews(first, periods, &mut |crew, parts| {
            let gives = self.gives(crew, &parts);
            found.given += gives * u64::from(crew.min_staff);
            if gives == 0 || !can_grow(crew) {
                return;
            }
            if let Some(most) =
                most_by_shift.get_mut(self.scenario.shift_types()[crew.shift_type].shift)
            {
                *most = gives.max(*most);
            }
            let price = self.price(crew);
            (found.most, found.cheapest) = (found.most.max(gives), found.cheapest.min(price));
            if price * (best_gives as f64) < best_price * gives as f64 {
                (best_price, best_gives) = (price, gives);
            }
            let breaks = &self.duties[crew.shift_type].breaks;
            found.is_window |= breaks.iter().any(|rule| window(rule) == parts[0]);
        });
        found.given +=
            self.extras.iter().zip(most_by_shift).map(|(it, most)| it.people * most).sum::<u64>();
        if found.most == 0 || found.given >= need {
            return None;
        }
        let by_heads = found.people() as f64 * found.cheapest;
        let by_rate = ((need - found.given) as f64 * best_price / best_gives as f64).floor();
        found.best_buy = (by_rate > by_heads).then_some((best_price, best_gives));
        found.value = by_heads.max(by_rate);
        (found.value > 0.0).then_some(found)
    }
}

pub(super) fn can_grow(crew: &Crew) -> bool {
    crew.max_staff != Some(crew.min_staff)
}

/// Periods from one period on to another, round the horizon if need be.
fn ahead(from: usize, to: usize, horizon: usize) -> usize {
    if to >= from { to - from } else { to + horizon - from }
}
