//! What holds for someone on particular days: leave, wishes and fixed shifts.

use shiftline_model::file::{FixedShift, ScenarioFile, Wish};
use shiftline_model::words::duration;
use yew::prelude::*;

use crate::browser::{clock_style, value_of};
use crate::document::availability::{self, FIXED, Leave, WISHES};
use crate::document::spelling::{Spelling, TimesAway};
use crate::document::terms::Who;
use crate::document::{horizon, marks};
use crate::editor::form::Form;
use crate::state::use_store;
use crate::widgets::select::Select;

/// A year of wishes would bury the rest. The others come on show as these are removed.
const MOST_LISTED: usize = 40;

#[derive(Properties, PartialEq)]
pub struct DatedProps {
    pub who: Who,
}

#[component]
pub fn Dated(&DatedProps { who }: &DatedProps) -> Html {
    let form = Form::new(&use_store());
    let (file, chosen) = (form.file(), use_state(|| (0, 0)));
    let last = horizon::days(file) - 1;
    let (from, to) = (chosen.0.min(last), chosen.1.min(last));
    let day_list = |label: &'static str, value: u32, choose: fn((u32, u32), u32) -> (u32, u32)| {
        let chosen = chosen.setter();
        let onchange = move |event: Event| {
            chosen.set(choose((from, to), value_of(&event).parse().unwrap_or(0)))
        };
        html! {
            <Select {label} class="field" value={value.to_string()} {onchange}>
                for day in 0..=last { <option value={day.to_string()}>{ day_label(file, day) }</option> }
            </Select>
        }
    };
    let add_leave =
        form.edit(move |document| availability::add_leave(&mut document.file, who, from..=to));
    let weight = form.store.checked.as_deref().map_or(1.0, marks::wish_weight);
    let add_wish = |want| {
        form.edit(move |it| availability::add_wishes(&mut it.file, who, from..=to, want, weight))
    };
    let place = |list: &str| format!("{}.{list}", who.place());
    let (leave, wishes, fixed) =
        (availability::leave(file, who), who.list(file, WISHES), who.list(file, FIXED));
    let unlisted = (leave.len() + wishes.len() + fixed.len()).saturating_sub(MOST_LISTED);
    let items = leave.into_iter().map(|leave| leave_item(&form, who, leave));
    let items = items.chain(wishes.into_iter().map(|wish| wish_item(&form, who, wish)));
    let items = items.chain(fixed.into_iter().map(|fixed| fixed_item(&form, who, fixed)));
    html! {
        <fieldset class="dated" id={place("dated")} tabindex="-1">
            <legend>{ "Leave and wishes" }</legend>
            <ul>for item in items.take(MOST_LISTED) { { item } }</ul>
            if unlisted > 0 { <p class="help">{ format!("And {unlisted} more, which the rota shows.") }</p> }
            for list in ["unavailable", "wishes", "fixed"] { { form.remark(&place(list)) } }
            <div class="fields">
                { day_list("From", from, |(_, to), day| (day, to.max(day))) }
                { day_list("To", to, |(from, _), day| (from.min(day), day)) }
            </div>
            <div class="actions">
                <button onclick={add_leave}>{ "Add leave" }</button>
                <button onclick={add_wish(false)}>{ "Wants off" }</button>
                <button onclick={add_wish(true)}>{ "Wants to work" }</button>
            </div>
        </fieldset>
    }
}

fn day_label(file: &ScenarioFile, day: u32) -> String {
    horizon::day_label(file, day as i32)
}

fn item(
    form: &Form,
    who: Who,
    text: String,
    remove: impl Fn(&mut ScenarioFile) + Clone + 'static,
) -> Html {
    let onclick = form.edit_and_go(format!("{}.dated", who.place()), move |document| {
        remove(&mut document.file);
        None
    });
    html! {
        <li>
            <span>{ &text }</span>
            <button class="link" aria-label={format!("Remove: {text}")} {onclick}>{ "Remove" }</button>
        </li>
    }
}

fn leave_item(form: &Form, who: Who, leave: Leave) -> Html {
    let days = horizon::days_label(form.file(), &leave.days);
    let text = match leave.hours {
        Some(hours) => format!("Away {days}, {}", TimesAway(clock_style()).show(&vec![hours])),
        None => format!("Away {days}"),
    };
    item(form, who, text, move |file| availability::remove_leave(file, who, &leave))
}

fn wish_item(form: &Form, who: Who, wish: Wish) -> Html {
    let day = day_label(form.file(), wish.day);
    let text = match (wish.want, &wish.shift) {
        (true, None) => format!("Wants to work {day}"),
        (false, None) => format!("Wants {day} off"),
        (true, Some(shift)) => format!("Wants {shift} on {day}"),
        (false, Some(shift)) => format!("Wants no {shift} on {day}"),
    };
    item(form, who, text, move |file| {
        who.change_list(file, WISHES, |list| list.retain(|it| *it != wish))
    })
}

fn fixed_item(form: &Form, who: Who, fixed: FixedShift) -> Html {
    let start =
        fixed.start.map(|start| format!(" at {}", clock_style().time(start))).unwrap_or_default();
    let length =
        fixed.minutes.map(|minutes| format!(" for {}", duration(minutes))).unwrap_or_default();
    let text =
        format!("Works {} on {}{start}{length}", fixed.shift, day_label(form.file(), fixed.day));
    item(form, who, text, move |file| {
        who.change_list(file, FIXED, |list| list.retain(|it| *it != fixed))
    })
}
