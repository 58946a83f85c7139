//! One shift type.

use shiftline_model::file::{FixedCrew, Shift};
use shiftline_model::words::{duration, people};
use shiftline_model::{Clock, MINUTES_PER_DAY};
use yew::prelude::*;

use super::form::{Form, folded};
use super::{breaks, shift_days, shift_order, shift_times};
use crate::browser::clock_style;
use crate::document::spelling::{Decimal, Minutes, Optional, OrZero, Percent, Text, Whole};
use crate::document::{adjust, horizon, shifts};

pub fn view(form: &Form, index: usize) -> Html {
    let shift = &form.file().shifts[index];
    let place = |field: &str| format!("shifts[{index}].{field}");
    let is_full = form.file().shifts.len() >= shiftline_model::MAX_SHIFT_TYPES;
    let count = form.file().shifts.len();
    let copy = form.edit_and_go(format!("shifts[{count}].name"), move |document| {
        shifts::copy(&mut document.file, index);
        None
    });
    let neighbour =
        if count == 1 { "shifts".into() } else { format!("shifts[{}].name", index.min(count - 2)) };
    let remove = form.edit_and_go(neighbour, move |document| document.remove_shift(index));
    html! {
        <section class="shift" aria-label={format!("Shift type {}", index + 1)}>
            <div class="title-row">
                { form.field(place("name"), "Name").class("shift-name")
                    .with_document(Text, &shift.name, move |document, name| document.rename_shift(index, name)) }
                <button class="link" disabled={is_full} onclick={copy}>{ "Copy" }</button>
                <button class="link" onclick={remove}>{ "Remove" }</button>
            </div>
            { breaks::picture(shift, index) }
            { shift_times::view(form, index) }
            <div class="fields">
                { form.field(place("handover_minutes"), "Handover").unit("minutes")
                    .help("At the end: there, but off duty.")
                    .at(OrZero(Minutes), move |file| &mut file.shifts[index].handover_minutes) }
                { form.field(place("cost"), "Cost per shift").placeholder("by the hour").help(cost_help(form, shift))
                    .at(Optional(Decimal), move |file| &mut file.shifts[index].cost) }
            </div>
            { breaks::view(form, index) }
            { fixed_crews(form, index) }
            { rare_settings(form, index) }
            { shift_order::view(form, index) }
        </section>
    }
}

pub fn add_button(form: &Form) -> Html {
    let is_full = form.file().shifts.len() >= shiftline_model::MAX_SHIFT_TYPES;
    let add = form.edit(|document| shifts::add(&mut document.file));
    html! { <button id="shifts" disabled={is_full} onclick={add}>{ "Add a shift type" }</button> }
}

fn cost_help(form: &Form, shift: &Shift) -> String {
    match (shift.cost, shift.hourly_rate.or(form.file().pay.hourly_rate)) {
        (Some(_), _) => "For one person.".into(),
        (None, Some(rate)) => format!("Now {} an hour.", form.file().cost_text(rate)),
        (None, None) => "Empty counts paid hours.".into(),
    }
}

fn fixed_crews(form: &Form, index: usize) -> Html {
    let file = form.file();
    let row = |crew: &FixedCrew| {
        let key @ (start, minutes) = adjust::key_of(crew);
        let since_midnight = start.saturating_add_unsigned(file.starts_at.minutes());
        let day = horizon::day_label(file, since_midnight.div_euclid(MINUTES_PER_DAY as i32));
        let day = if horizon::days(file) > 1 { day + " " } else { String::new() };
        let time =
            Clock::from_minutes(since_midnight.rem_euclid(MINUTES_PER_DAY as i32).unsigned_abs());
        let time = clock_style().time(time);
        let length =
            minutes.map(|minutes| format!(" of {}", duration(minutes))).unwrap_or_default();
        let let_go =
            form.edit(move |document| adjust::fix_crew(&mut document.file, index, key, None));
        html! {
            <p class="help">
                { format!("The {day}{time} crew{length} is kept at {}. ", people(crew.count)) }
                <button class="link" onclick={let_go}>{ "Let go" }</button>
            </p>
        }
    };
    let place = format!("shifts[{index}].fixed_crews");
    html! {
        <div id={place.clone()} tabindex="-1">
            for crew in &file.shifts[index].fixed_crews { { row(crew) } }
            { form.remark(&place) }
        </div>
    }
}

fn rare_settings(form: &Form, index: usize) -> Html {
    let (_, staff) = form.file().staff_words();
    let shift = &form.file().shifts[index];
    let field =
        |name: &str, label| form.field(format!("shifts[{index}].{name}"), label).placeholder("any");
    let fields = html! {
        <>
            { field("min_staff", "Smallest crew").unit("people").help("At every start time.")
                .at(OrZero(Whole), move |file| &mut file.shifts[index].min_staff) }
            { field("max_staff", "Largest crew").unit("people")
                .at(Optional(Whole), move |file| &mut file.shifts[index].max_staff) }
            { field("min_total", "Fewest over all crews").unit(staff)
                .at(Optional(Whole), move |file| &mut file.shifts[index].min_total) }
            { field("max_total", "Most over all crews").unit(staff)
                .at(Optional(Whole), move |file| &mut file.shifts[index].max_total) }
            { field("max_share", "Most of all hours").unit("%")
                .at(Optional(Percent), move |file| &mut file.shifts[index].max_share) }
            { field("hourly_rate", "Own hourly rate").placeholder("as in Rules")
                .at(Optional(Decimal), move |file| &mut file.shifts[index].hourly_rate) }
            { field("min_gap_minutes", "Least between breaks").unit("minutes")
                .at(OrZero(Minutes), move |file| &mut file.shifts[index].min_gap_minutes) }
            { field("max_gap_minutes", "Most between breaks").unit("minutes")
                .at(Optional(Minutes), move |file| &mut file.shifts[index].max_gap_minutes) }
            { shift_days::view(form, index) }
        </>
    };
    let limits = [shift.max_staff, shift.min_total, shift.max_total, shift.max_gap_minutes];
    let is_used = limits.iter().any(Option::is_some)
        || shift.min_staff > 0
        || shift.min_gap_minutes > 0
        || shift.hourly_rate.is_some()
        || shift.max_share.is_some()
        || shift.days.is_some();
    folded("Crew sizes, days and spacing", is_used, fields)
}
