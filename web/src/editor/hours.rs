//! The hours, period length and days that are planned.

use shiftline_model::file::ScenarioFile;
use shiftline_model::words::{count, duration};
use shiftline_model::{Clock, Date, MAX_DAYS, Weekday};
use yew::prelude::*;

use super::form::Form;
use super::opening_hours;
use crate::browser::clock_style;
use crate::document::Document;
use crate::document::horizon::{self, Horizon};
use crate::document::spelling::{Day, Optional};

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
    let first_weekday = file.weekday().days_after_monday() as u32;
    let periods = periods.into_iter().map(|minutes| (minutes, duration(minutes))).collect();
    let day_counts = (1..=MAX_DAYS).map(|days| (days, count(days.into(), "day", "days"))).collect();
    let weekdays = (0..7).map(|days| (days, weekday(days).name().to_owned())).collect();
    let has_opening_hours = days > 1 || !file.opening_hours.is_empty();
    let (from_label, to_label) = match (days, has_opening_hours) {
        (1, false) => ("Open from", "Open until"),
        (1, true) => ("Plan from", "Plan until"),
        _ => ("First day starts at", ""),
    };
    html! {
        <>
            <div class="fields">
                { form.field("starts_at", from_label).with_document(clock_style(), &from, set_opening) }
                if days == 1 {
                    { form.field("ends_at", to_label).unit(duration(horizon::minutes(file)))
                        .with_document(clock_style(), &to, set_closing) }
                }
                { form.select("Period length", periods, file.period_minutes,
                    |document, minutes| Some(document.set_period(minutes))) }
                { form.select("Days", day_counts, days, Document::set_days) }
                if has_opening_hours || file.pay.weekend_premium != 0.0 {
                    { form.select("First day", weekdays, first_weekday, set_first_weekday) }
                }
                { form.field("first_date", "First date").date().with(Optional(Day), &file.first_date, set_first_date) }
            </div>
            if has_opening_hours { { opening_hours::view(form) } }
        </>
    }
}

fn set_opening(document: &mut Document, from: Clock) -> Result<(), String> {
    document.set_hours(from, Horizon::of(&document.file).ends_at())
}

fn set_closing(document: &mut Document, to: Clock) -> Result<(), String> {
    document.set_hours(document.file.starts_at, to)
}

/// A date moves to that weekday of its week.
fn set_first_weekday(document: &mut Document, days: u32) -> Option<String> {
    let file = &mut document.file;
    let later = days as i32 - file.weekday().days_after_monday() as i32;
    file.first_date = file.first_date.and_then(|date| date.after(later));
    file.first_weekday = Some(Weekday::default().after(days));
    None
}

/// Without a date, the plan stays on the weekday that it had.
fn set_first_date(file: &mut ScenarioFile, date: Option<Date>) -> Result<(), String> {
    file.first_weekday = Some(date.map_or(file.weekday(), Date::weekday));
    file.first_date = date;
    Ok(())
}
