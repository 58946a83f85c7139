//! One shift type.

use shiftline_model::MINUTES_PER_DAY;
use shiftline_model::file::Shift;
use shiftline_model::words::{amount, people};
use yew::prelude::*;

use super::form::{Form, folded};
use super::{breaks, shift_times};
use crate::browser::clock_style;
use crate::document::spelling::{Decimal, Minutes, Optional, OrZero, Text, Whole};
use crate::document::{Document, adjust, horizon, shifts};

pub fn view(form: &Form, index: usize) -> Html {
    let shift = &form.file().shifts[index];
    let place = |field: &str| format!("shifts[{index}].{field}");
    let is_full = form.file().shifts.len() >= shiftline_model::MAX_SHIFT_TYPES;
    let copy = form.edit(move |document| shifts::copy(&mut document.file, index));
    let remove = form.edit(move |document| {
        document.file.shifts.remove(index);
        document.forget_item("shifts", index);
    });
    html! {
        <section class="shift" aria-label={format!("Shift type {}", index + 1)}>
            <div class="title-row">
                { form.field(place("name"), "Name").class("shift-name").with(Text, &shift.name, move |file, name| {
                    shifts::rename(file, index, name);
                    Ok(())
                }) }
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
        </section>
    }
}

fn cost_help(form: &Form, shift: &Shift) -> String {
    match (shift.cost, shift.hourly_rate.or(form.file().pay.hourly_rate)) {
        (Some(_), _) => "For one person.".into(),
        (None, Some(rate)) => format!("Now {} an hour.", amount(rate)),
        (None, None) => "Empty counts paid hours.".into(),
    }
}

fn fixed_crews(form: &Form, index: usize) -> Html {
    let file = form.file();
    let row = |start: u32, count: u32| {
        let day = horizon::day_label(file, (file.starts_at.minutes() + start) / MINUTES_PER_DAY);
        let day = if horizon::days(file) > 1 { day + " " } else { String::new() };
        let time = clock_style().time(file.starts_at.after(start));
        let let_go =
            form.edit(move |document| adjust::fix_crew(&mut document.file, index, start, None));
        html! {
            <p class="help">
                { format!("The {day}{time} crew is kept at {}. ", people(count)) }
                <button class="link" onclick={let_go}>{ "Let go" }</button>
            </p>
        }
    };
    let place = format!("shifts[{index}].fixed_crews");
    html! {
        <div id={place.clone()} tabindex="-1">
            for crew in &file.shifts[index].fixed_crews { { row(crew.start, crew.count) } }
            { form.remark(&place) }
        </div>
    }
}

fn rare_settings(form: &Form, index: usize) -> Html {
    let shift = &form.file().shifts[index];
    let field =
        |name: &str, label| form.field(format!("shifts[{index}].{name}"), label).placeholder("any");
    let fields = html! {
        <>
            { field("min_staff", "Smallest crew").unit("people").help("At every start time.")
                .at(OrZero(Whole), move |file| &mut file.shifts[index].min_staff) }
            { field("max_staff", "Largest crew").unit("people")
                .at(Optional(Whole), move |file| &mut file.shifts[index].max_staff) }
            { field("min_total", "Fewest over all crews").unit("people")
                .at(Optional(Whole), move |file| &mut file.shifts[index].min_total) }
            { field("max_total", "Most over all crews").unit("people")
                .at(Optional(Whole), move |file| &mut file.shifts[index].max_total) }
            { field("hourly_rate", "Own hourly rate").placeholder("as in Rules")
                .at(Optional(Decimal), move |file| &mut file.shifts[index].hourly_rate) }
            { field("min_gap_minutes", "Least between breaks").unit("minutes")
                .at(OrZero(Minutes), move |file| &mut file.shifts[index].min_gap_minutes) }
            { field("max_gap_minutes", "Most between breaks").unit("minutes")
                .at(Optional(Minutes), move |file| &mut file.shifts[index].max_gap_minutes) }
            { days(form, index) }
        </>
    };
    let limits = [shift.max_staff, shift.min_total, shift.max_total, shift.max_gap_minutes];
    let is_used = limits.iter().any(Option::is_some)
        || shift.min_staff > 0
        || shift.min_gap_minutes > 0
        || shift.hourly_rate.is_some()
        || shift.days.is_some();
    folded("Crew sizes, days and spacing", is_used, fields)
}

fn days(form: &Form, index: usize) -> Html {
    let file = form.file();
    let calendar_days =
        (file.starts_at.minutes() + horizon::minutes(file)).div_ceil(MINUTES_PER_DAY);
    let chosen = &file.shifts[index].days;
    let checkbox = |day: u32| {
        let toggle = move |document: &mut Document| {
            let days = &mut document.file.shifts[index].days;
            let is_on = |other: &u32| {
                days.as_ref().is_none_or(|days| days.contains(other)) != (*other == day)
            };
            *days = Some((0..calendar_days).filter(is_on).collect::<Vec<_>>())
                .filter(|days| days.len() < calendar_days as usize);
        };
        let label = horizon::day_label(file, day);
        form.check(
            &if day < horizon::days(file) { label } else { format!("Next {label}") },
            "",
            chosen.as_ref().is_none_or(|days| days.contains(&day)),
            toggle,
        )
    };
    html! {
        if horizon::days(file) > 1 || chosen.is_some() {
            <fieldset class="days wide">
                <legend>{ "May start on" }</legend>
                for day in 0..calendar_days { { checkbox(day) } }
            </fieldset>
        }
    }
}
