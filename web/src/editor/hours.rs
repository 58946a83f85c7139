//! Opening hours, period length and days.

use shiftline_model::words::{count, duration};
use shiftline_model::{MAX_DAYS, MINUTES_PER_DAY, Weekday};
use yew::prelude::*;

use super::form::Form;
use crate::browser::clock_style;
use crate::document::{Document, horizon};

const USUAL_PERIODS: [u32; 10] = [5, 10, 15, 20, 30, 60, 120, 240, 480, 1440];

pub fn view(form: &Form) -> Html {
    let file = form.file();
    let (from, days) = (file.starts_at, horizon::days(file));
    let to = from.after(horizon::minutes(file));
    let mut periods = USUAL_PERIODS.to_vec();
    if let Err(place) = periods.binary_search(&file.period_minutes) {
        periods.insert(place, file.period_minutes);
    }
    let weekday = |days| Weekday::default().after(days);
    let first_weekday =
        (0..7).position(|days| Some(weekday(days)) == file.first_weekday).unwrap_or(0) as u32;
    html! {
        <div class="fields">
            { form.field("starts_at", if days == 1 { "Open from" } else { "First day starts at" })
                .with(clock_style(), &from, move |file, from| horizon::set_hours(file, from, to)) }
            if days == 1 {
                { form.field("ends_at", "Open until").unit(duration(horizon::minutes(file)))
                    .with(clock_style(), &to, move |file, to| horizon::set_hours(file, from, to)) }
            }
            { form.select("Period length", periods.into_iter().map(|minutes| (minutes, duration(minutes))).collect(), file.period_minutes, set_period) }
            { form.select("Days", (1..=MAX_DAYS).map(|days| (days, count(days.into(), "day", "days"))).collect(), days, set_days) }
            if days > 1 || file.pay.weekend_premium != 0.0 {
                { form.select("First day", (0..7).map(|days| (days, weekday(days).name().to_owned())).collect(), first_weekday, set_first_weekday) }
            }
        </div>
    }
}

fn set_period(document: &mut Document, minutes: u32) -> Option<String> {
    document.forget_periods();
    Some(document.reshape(|file| horizon::set_period(file, minutes)))
}

fn set_days(document: &mut Document, days: u32) -> Option<String> {
    if horizon::minutes(&document.file) < MINUTES_PER_DAY {
        // Hours that were closed on the way here stay closed.
        document.forget_reshaping();
    }
    let original = document.before_reshaping();
    document.forget_periods();
    document.reshape(|file| {
        horizon::set_days(file, days);
        if days == 1 && horizon::days(&original) == 1 {
            let from = original.starts_at;
            let _ = horizon::set_hours(file, from, from.after(horizon::minutes(&original)));
        }
    });
    (days > horizon::days(&original)).then(|| {
        "The new days repeat the demand that you had. Hours when you are closed need nobody.".into()
    })
}

fn set_first_weekday(document: &mut Document, days: u32) -> Option<String> {
    document.file.first_weekday = Some(Weekday::default().after(days));
    None
}
