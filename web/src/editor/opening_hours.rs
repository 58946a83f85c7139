//! When the place is open on each weekday.

use shiftline_model::Weekday;
use yew::prelude::*;

use super::form::Form;
use crate::browser::clock_style;
use crate::document::busy_hours::BusyHours;
use crate::document::opening::{self, Stretch};
use crate::document::spelling::{OpenTimes, Optional};
use crate::document::{Document, imported};
use crate::state::{Action, on};

pub fn view(form: &Form) -> Html {
    let file = form.file();
    let (week, spelling) = (opening::week(file), OpenTimes(clock_style()));
    let shared = Some(week[0].clone()).filter(|monday| week.iter().all(|day| day == monday));
    let day = |weekday: Weekday| {
        let (name, index) = (weekday.short_name(), weekday.days_after_monday());
        let set = move |document: &mut Document, stretches| {
            let mut week = opening::week(&document.file);
            week[index] = stretches;
            document.set_opening_hours(&week)
        };
        form.field(format!("open.{name}"), name).class("inline").with_document(
            spelling,
            &week[index],
            set,
        )
    };
    let is_limited = !file.opening_hours.is_empty();
    let from_demand = BusyHours::of(file).and_then(|busy| busy.widened_for(file).week());
    let take_from_demand = || {
        let take = |document: &mut Document| {
            document.forget("open.");
            let notes = imported::fill_in_hours(&mut document.file);
            (!notes.is_empty()).then(|| notes.join(" "))
        };
        Action::Edit(None, Box::new(take))
    };
    html! {
        <details class="folded opening-hours" open={is_limited}>
            <summary id="opening_hours">
                { "Opening hours" }if !is_limited { <span class="tag">{ "always open" }</span> }
            </summary>
            <div class="fields">
                { form.field("open.all", "Daily").class("inline").placeholder("varies")
                    .with_document(Optional(spelling), &shared, set_every_day) }
                for weekday in opening::weekdays() { { day(weekday) } }
                <p class="help wide">
                    { "Such as “9-17”, “9-13, 14-18” or “closed”. " }
                    if from_demand.is_some_and(|hours| hours != week) {
                        <button class="link" onclick={on(&form.store.dispatcher(), take_from_demand)}>
                            { "Take from the demand" }
                        </button>
                    }
                </p>
            </div>
            { form.remark("opening_hours") }
        </details>
    }
}

/// An empty field leaves each day as it is.
fn set_every_day(document: &mut Document, stretches: Option<Vec<Stretch>>) -> Result<(), String> {
    let Some(stretches) = stretches else { return Ok(()) };
    document.set_opening_hours(&opening::every_day(&stretches))?;
    document.forget("open.");
    Ok(())
}
