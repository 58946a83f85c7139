//! What a plan's totals are counted in: people or shifts, and money or hours.

use crate::MINUTES_PER_DAY;
use crate::file::ScenarioFile;
use crate::words::{amount, count, number};

#[doc(hidden)]
impl ScenarioFile {
    /// Internal. Whether each shift worked is another person's, as in a plan of one day or less.
    pub fn counts_people(&self) -> bool {
        self.periods() as u64 * u64::from(self.period_minutes) <= MINUTES_PER_DAY.into()
    }

    /// Internal. The word for one and for many of the shifts worked.
    pub fn staff_words(&self) -> (&'static str, &'static str) {
        if self.counts_people() { ("person", "people") } else { ("shift", "shifts") }
    }

    /// Internal. Shifts worked: `29 people` in one day, and `448 shifts` over several.
    pub fn staff_text(&self, shifts: impl Into<u64>) -> String {
        let (one, many) = self.staff_words();
        count(shifts.into(), one, many)
    }

    /// Internal. Whether no price is given anywhere, so that cost is counted in paid hours.
    pub fn costs_hours(&self) -> bool {
        let people = self.team.iter().flatten().map(|member| &member.terms);
        let mut terms = people.chain([&self.team_rules]);
        self.pay.hourly_rate.is_none()
            && self.shifts.iter().all(|shift| shift.cost.or(shift.hourly_rate).is_none())
            && terms.all(|terms| terms.hourly_rate.is_none())
    }

    /// Internal. Whether a cost only repeats the count of shifts, since each costs 1 and that is no money.
    pub fn costs_shifts(&self) -> bool {
        self.pay.currency.trim().is_empty()
            && self.shifts.iter().all(|shift| shift.cost == Some(1.0))
    }

    /// Internal. `hours` or the currency, for where a cost has to stay a bare number.
    pub fn cost_unit(&self) -> Option<&str> {
        let unit = if self.costs_hours() { "hours" } else { self.pay.currency.trim() };
        (!unit.is_empty()).then_some(unit)
    }

    /// Internal. `has 12 shifts and costs £960`.
    pub fn has_and_costs(&self, shifts: u64, cost: f64) -> String {
        format!("has {} and costs {}", self.staff_text(shifts), self.cost_text(cost))
    }

    /// Internal. A cost with its unit: `£1,250.50`, `1,250.50 kr` or `261 hours`.
    pub fn cost_text(&self, cost: f64) -> String {
        if self.costs_hours() {
            let hours = number(cost);
            let plural = if hours.trim_start_matches('-') == "1" { "" } else { "s" };
            return format!("{hours} hour{plural}");
        }
        let (currency, figure) = (self.pay.currency.trim(), amount(cost));
        if currency.trim_end_matches('.').ends_with(char::is_alphabetic) {
            return format!("{figure} {currency}");
        }
        match figure.strip_prefix('-') {
            Some(size) => format!("-{currency}{size}"),
            None => format!("{currency}{figure}"),
        }
    }
}
