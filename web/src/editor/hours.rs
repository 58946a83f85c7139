//! Opening hours, period length and days.

use shiftline_model::words::{count, duration};
use shiftline_model::{Clock, MAX_DAYS, Weekday};
use yew::prelude::*;

use super::form::Form;
use crate::browser::clock_style;
use crate::document::Document;
use crate::document::horizon::{self, Horizon};

const USUAL_PERIODS: [u32; 10] = [5, 10, 15, 20, 30, 60, 120, 240, 480, 1440];

pub fn view(form: &Form) -> Html {
    let file = form.file();
    let (from, days) = (file.starts_at, horizon::days(file));
    let to = Horizon::of(file).ends_at();
    let mut periods = USUAL_PERIODS.to_vec();
    if let Err(place) = periods.binary_search(&file.period_minutes) {
        periods.insert(place, file.period_minutes);
    }
    let weekday = |days| Weekday::default().after(days);
    let first_weekday =
        (0..7).position(|days| Some(weekday(days)) == file.first_weekday).unwrap_or(0) as u32;
    let periods = periods.into_iter().map(|minutes| (minutes, duration(minutes))).collect();
    let day_counts = (1..=MAX_DAYS).map(|days| (days, count(days.into(), "day", "days"))).collect();
    let weekdays = (0..7).map(|days| (days, weekday(days).name().to_owned())).collect();
    html! {
        <div class="fields">
            { form.field("starts_at", if days == 1 { "Open from" } else { "First day starts at" })
                .with_document(clock_style(), &from, set_opening) }
            if days == 1 {
                { form.field("ends_at", "Open until").unit(duration(horizon::minutes(file)))
                    .with_document(clock_style(), &to, set_closing) }
            }
            { form.select("Period length", periods, file.period_minutes,
                |document, minutes| Some(document.set_period(minutes))) }
            { form.select("Days", day_counts, days, Document::set_days) }
            if days > 1 || file.pay.weekend_premium != 0.0 {
                { form.select("First day", weekdays, first_weekday, set_first_weekday) }
            }
        </div>
    }
}

fn set_opening(document: &mut Document, from: Clock) -> Result<(), String> {
    document.set_hours(from, Horizon::of(&document.file).ends_at())
}

fn set_closing(document: &mut Document, to: Clock) -> Result<(), String> {
    document.set_hours(document.file.starts_at, to)
}

fn set_first_weekday(document: &mut Document, days: u32) -> Option<String> {
    document.file.first_weekday = Some(Weekday::default().after(days));
    None
}
