//! The days on which a shift type may start.

use shiftline_model::{MINUTES_PER_DAY, Weekday};
use yew::prelude::*;

use super::form::Form;
use crate::document::{Document, horizon, opening};

/// With more days than this, they are chosen by weekday, and single days are folded away.
const MOST_LISTED: u32 = 8;

pub fn view(form: &Form, index: usize) -> Html {
    let file = form.file();
    let count = (file.starts_at.minutes() + horizon::minutes(file)).div_ceil(MINUTES_PER_DAY);
    let chosen = &file.shifts[index].days;
    let checkbox = |label: &str, days: Vec<u32>| {
        let was_on = days.iter().any(|&day| includes(chosen, day));
        let toggle = move |document: &mut Document| {
            let chosen = &mut document.file.shifts[index].days;
            let is_on =
                |day: &u32| if days.contains(day) { !was_on } else { includes(chosen, *day) };
            *chosen = Some((0..count).filter(is_on).collect::<Vec<_>>())
                .filter(|days| days.len() < count as usize);
        };
        form.check(label, "", was_on, toggle)
    };
    let day = |day: u32| {
        let label = horizon::day_label(file, day as i32);
        let is_plain = day < horizon::days(file) || file.first_date.is_some();
        checkbox(&if is_plain { label } else { format!("Next {label}") }, vec![day])
    };
    let weekday = |weekday: Weekday| {
        let days = (0..count).filter(|&day| file.weekday().after(day) == weekday);
        checkbox(weekday.short_name(), days.collect())
    };
    html! {
        if horizon::days(file) > 1 || chosen.is_some() {
            <fieldset class="days wide">
                <legend>{ "May start on" }</legend>
                if count <= MOST_LISTED {
                    for index in 0..count { { day(index) } }
                } else {
                    for each in opening::weekdays() { { weekday(each) } }
                    <details>
                        <summary>{ "Single days" }</summary>
                        <div class="days">for index in 0..count { { day(index) } }</div>
                    </details>
                }
            </fieldset>
        }
    }
}

fn includes(days: &Option<Vec<u32>>, day: u32) -> bool {
    days.as_ref().is_none_or(|days| days.contains(&day))
}
