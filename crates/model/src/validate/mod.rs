//! The rules of the format: from a [`ScenarioFile`] to a [`Scenario`].

mod breaks;
mod crews;
mod demand;
mod forms;
mod shift;
mod team;
mod times;

use crate::file::{Pay, ScenarioFile};
use crate::weekly::Weekly;
use crate::words::{duration, number};
use crate::{
    MAX_DAYS, MAX_DAYS_BY_SHIFT, MINUTES_PER_DAY, Problem, Problems, Scenario, cells,
    dropped_starts,
};
use crews::Offer;

const MAX_COST: f64 = 1e9;

pub(crate) fn scenario(file: ScenarioFile) -> Result<Scenario, Problems> {
    let cyclic = horizon(&file)?;
    let (mut problems, mut warnings) = (Problems::default(), Vec::new());
    let opening_hours = Weekly::opening_hours(&file);
    let offer = Offer::new(&file, cyclic, &opening_hours);
    times::check(&file, cyclic, &mut problems, &mut warnings);
    let arrivals = demand::check(&file, &mut problems, &mut warnings);
    shift::check(&offer, &mut problems);
    pay(&file.pay, &mut problems);
    problems.or(())?;
    let shift_types = forms::all(&offer, &mut warnings)?;
    let (steps, crews) = offer.crews(&shift_types)?;
    let mut scenario = Scenario {
        required: vec![0; file.periods()],
        cells: Vec::new(),
        team: None,
        warnings: Vec::new(),
        file,
        cyclic,
        steps,
        opening_hours,
        arrivals,
        shift_types,
        crews,
    };
    crews::fix_sizes(&mut scenario, &mut warnings)?;
    demand::leave_out_closed(&mut scenario, &mut warnings);
    scenario.required = demand::required(&scenario)?;
    warnings.extend(dropped_starts::warnings(&scenario));
    scenario.team = team::check(&scenario, &mut warnings)?;
    scenario.cells = cells::listed(&scenario);
    scenario.warnings = warnings;
    Ok(scenario)
}

/// Checks the grid that every other rule is measured on, and tells whether the horizon repeats.
fn horizon(file: &ScenarioFile) -> Result<bool, Problem> {
    let period = file.period_minutes;
    if period < 5 || !MINUTES_PER_DAY.is_multiple_of(period) {
        let message = format!(
            "{period} minutes is not a period length: it must divide a day evenly and be at least \
             5. Use 15, 30 or 60, for example."
        );
        return Err(Problem::new("period_minutes", message));
    }
    let demand = &file.demand;
    let place = match (&demand.required, &demand.arrivals, &demand.by_shift) {
        (Some(_), None, None) => "demand.required",
        (None, Some(_), None) => "demand.arrivals",
        (None, None, Some(_)) => "demand.by_shift",
        (Some(_), Some(_), _) => {
            return Err(Problem::new(
                "demand",
                "Both \"required\" and \"arrivals\" are given. Keep one.",
            ));
        }
        (None, None, None) => {
            return Err(Problem::new(
                "demand",
                "There is no demand. Add \"required\" (people per period) or \"arrivals\" (customers per period).",
            ));
        }
        (_, _, Some(_)) => {
            return Err(Problem::new(
                "demand",
                "Demand is given both by shift and by period. Keep \"by_shift\", or the other list.",
            ));
        }
    };
    let periods = file.periods();
    let days = if demand.by_shift.is_some() { MAX_DAYS_BY_SHIFT } else { MAX_DAYS };
    let most = (days * MINUTES_PER_DAY / period) as usize;
    if demand.by_shift.is_some() && !(1..=most).contains(&periods) {
        let given = number(periods as f64 * f64::from(period) / f64::from(MINUTES_PER_DAY));
        let message = format!(
            "The lists have {given} days. Give each shift type from 1 to {days} numbers, one for each day."
        );
        return Err(Problem::new(place, message));
    }
    if periods == 0 {
        return Err(Problem::new(place, "The list is empty. Give one number for each period."));
    }
    if periods > most {
        let (periods, most) = (number(periods as f64), number(most as f64));
        let message = format!(
            "{periods} periods of {period} minutes is more than the limit of {MAX_DAYS} days. Keep at most {most}."
        );
        return Err(Problem::new(place, message));
    }
    let minutes = periods as u32 * period;
    let whole_days = minutes.is_multiple_of(MINUTES_PER_DAY);
    if file.cyclic == Some(true) && !whole_days {
        let message = format!(
            "Only whole days can repeat, and the demand covers {}. Fill it up to whole days, or set this to false.",
            duration(minutes)
        );
        return Err(Problem::new("cyclic", message));
    }
    let follows_another = file.team.is_some() && file.previous.is_some();
    if file.cyclic == Some(true) && follows_another {
        let message = "A rota cannot both repeat and follow a \"previous\" one. Set this to false.";
        return Err(Problem::new("cyclic", message));
    }
    Ok(file.cyclic.unwrap_or(whole_days && !follows_another))
}

fn pay(pay: &Pay, problems: &mut Problems) {
    cost(pay.hourly_rate, "pay.hourly_rate", problems);
    currency(pay.currency.trim(), problems);
    for (premium, place) in
        [(pay.night_premium, "pay.night_premium"), (pay.weekend_premium, "pay.weekend_premium")]
    {
        if !(0.0..=5.0).contains(&premium) {
            let message = format!(
                "{premium} is not a premium. Give a share of the rate from 0 to 5 (500%), such as \
                 0.25 for 25% more."
            );
            problems.add(place, message);
        }
    }
}

/// It stands next to figures, so it must not read as a part of one.
fn currency(currency: &str, problems: &mut Problems) {
    const LONGEST: usize = 8;
    let is_misleading = |c: char| c.is_numeric() || c.is_control() || matches!(c, '-' | ',' | '"');
    if currency.chars().nth(LONGEST).is_some()
        || currency.contains(is_misleading)
        || currency.starts_with('.')
    {
        let message = format!(
            "{} is not a currency. Give a sign or up to {LONGEST} letters, such as £, $ or CHF.",
            crate::words::quoted(currency)
        );
        problems.add("pay.currency", message);
    }
}

fn cost(cost: Option<f64>, place: &str, problems: &mut Problems) {
    match cost {
        Some(cost) if cost < 0.0 => {
            problems.add(place, format!("{cost} is negative. Use 0 or more."))
        }
        Some(cost) if !(0.0..=MAX_COST).contains(&cost) => {
            problems.add(
                place,
                format!(
                    "{cost:e} is more than the limit of {}. Count in a larger unit.",
                    number(MAX_COST)
                ),
            );
        }
        _ => {}
    }
}
