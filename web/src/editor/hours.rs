//! The hours, period length and days that are planned.

use shiftline_model::words::{count, duration};
use shiftline_model::{Clock, Date, MAX_DAYS, MAX_DAYS_BY_SHIFT, Weekday};
use yew::prelude::*;

use super::form::Form;
use super::opening_hours;
use crate::browser::{calendar, clock_style};
use crate::document::Document;
use crate::document::dates::Span;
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
    let is_by_shift = file.demand.by_shift.is_some();
    let most_days = if is_by_shift { MAX_DAYS_BY_SHIFT } else { MAX_DAYS };
    let day_counts =
        (1..=most_days).map(|days| (days, count(days.into(), "day", "days"))).collect();
    let weekdays = (0..7).map(|days| (days, weekday(days).name().to_owned())).collect();
    let has_opening_hours = (days > 1 && !is_by_shift) || !file.opening_hours.is_empty();
    let (from_label, to_label) = match (days, has_opening_hours) {
        _ if is_by_shift => ("Each day starts at", ""),
        (1, false) => ("Open from", "Open until"),
        (1, true) => ("Plan from", "Plan until"),
        _ => ("First day starts at", ""),
    };
    html! {
        <>
            <div class="fields">
                if !is_by_shift || from != Clock::default() || form.is_in_use("starts_at") {
                    { form.field("starts_at", from_label).with_document(clock_style(), &from, set_opening) }
                }
                if days == 1 && !is_by_shift {
                    { form.field("ends_at", to_label).unit(duration(horizon::minutes(file)))
                        .with_document(clock_style(), &to, set_closing) }
                }
                if !is_by_shift {
                    { form.select("Period length", periods, file.period_minutes,
                        |document, minutes| Some(document.set_period(minutes))) }
                }
                { form.select("Days", day_counts, days, Document::set_days) }
                if has_opening_hours || is_by_shift || file.pay.weekend_premium != 0.0 {
                    { form.select("First day", weekdays, first_weekday,
                        move |document, days| document.set_first_weekday(weekday(days))) }
                }
                { first_date(form) }
            </div>
            if has_opening_hours { { opening_hours::view(form) } }
        </>
    }
}

fn set_opening(document: &mut Document, from: Clock) -> Result<(), String> {
    let is_by_shift = document.file.demand.by_shift.is_some();
    document.set_hours(from, if is_by_shift { from } else { Horizon::of(&document.file).ends_at() })
}

fn set_closing(document: &mut Document, to: Clock) -> Result<(), String> {
    document.set_hours(document.file.starts_at, to)
}

pub fn first_date(form: &Form) -> Html {
    let set = |document: &mut Document, date| {
        document.set_span(Span::of(&document.file).starting(date));
        Ok(())
    };
    let shortcut = |label: &'static str, choose: fn(Span, Date) -> Span| {
        let onclick = form.edit_and_tell(move |document| {
            let today = calendar::date_at(js_sys::Date::now())?;
            document.set_span(choose(Span::of(&document.file), today))
        });
        html! { <button {onclick}>{ label }</button> }
    };
    html! {
        <div class="wide first-date">
            { form.field("first_date", "First date").date().with_document(Optional(Day), &form.file().first_date, set) }
            { shortcut("Next week", Span::next_week) }
            { shortcut("Next month", Span::next_month) }
        </div>
    }
}
