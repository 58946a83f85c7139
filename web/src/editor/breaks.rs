//! A shift type's breaks, and the small picture of where they may fall.

use shiftline_model::MAX_BREAKS;
use shiftline_model::file::{Break, Shift};
use yew::prelude::*;

use super::form::Form;
use crate::browser::clock_style;
use crate::document::shifts;
use crate::document::spelling::{IntoShift, Minutes, Text};

pub fn picture(shift: &Shift, index: usize) -> Html {
    let length = f64::from(shift.minutes.max(1));
    let at = |minutes: f64| format!("{:.2}%", 100.0 * minutes.max(0.0) / length);
    let window = |rule: &Break| {
        let (earliest, latest, minutes) =
            (f64::from(rule.earliest), f64::from(rule.latest), f64::from(rule.minutes));
        html! {
            <>
                <rect
                    class="break-window" x={at(earliest)} width={at(latest + minutes - earliest)}
                    y="4" height="18" rx="3"
                />
                <rect class="tl-break" x={at((earliest + latest) / 2.0)} width={at(minutes)} y="4" height="18" rx="3" />
            </>
        }
    };
    let handover = f64::from(shift.handover_minutes);
    let first = shifts::first_start(shift).unwrap_or_default();
    html! {
        <div aria-hidden="true">
            <svg class="shift-picture" width="100%" height="26">
                <rect class={format!("tl-type-{}", index % 6)} x="0.2%" y="0.5" width="99.6%" height="25" rx="4" />
                for rule in &shift.breaks { { window(rule) } }
                <rect
                    class="tl-handover" x={at(length * 0.998 - handover)} width={at(handover)}
                    y="0.5" height="25" rx="4"
                />
            </svg>
            <div class="chart-ends">
                <span>{ clock_style().time(first) }</span>
                <span>{ clock_style().time(first.after(shift.minutes)) }</span>
            </div>
        </div>
    }
}

pub fn view(form: &Form, shift: usize) -> Html {
    let count = form.file().shifts[shift].breaks.len();
    let add = form.edit(move |document| {
        shifts::add_break(&mut document.file.shifts[shift], document.file.period_minutes)
    });
    html! {
        <>
            for index in 0..count { { one(form, shift, index) } }
            <button class="link" disabled={count >= MAX_BREAKS} onclick={add}>{ "Add a break" }</button>
        </>
    }
}

fn one(form: &Form, shift: usize, index: usize) -> Html {
    let kind = &form.file().shifts[shift];
    let rule = &kind.breaks[index];
    let field =
        |name: &str, label| form.field(format!("shifts[{shift}].breaks[{index}].{name}"), label);
    let first = shifts::first_start(kind).unwrap_or_default();
    let into_shift = IntoShift { start: first, length: kind.minutes };
    let time = |minutes| {
        format!(
            "{} if starting at {}",
            clock_style().time(first.after(minutes)),
            clock_style().time(first)
        )
    };
    let remove = form.edit(move |document| {
        document.file.shifts[shift].breaks.remove(index);
        document.forget_item(&format!("shifts[{shift}].breaks"), index);
    });
    html! {
        <div class="fields break" role="group" aria-label={format!("Break {}", index + 1)}>
            { field("name", "Break name").at(Text, move |file| &mut file.shifts[shift].breaks[index].name) }
            { field("minutes", "Break length").unit("minutes")
                .at(Minutes, move |file| &mut file.shifts[shift].breaks[index].minutes) }
            { field("earliest", "Earliest start").unit("hours in").help(time(rule.earliest))
                .at(into_shift, move |file| &mut file.shifts[shift].breaks[index].earliest) }
            { field("latest", "Latest start").unit("hours in").help(time(rule.latest))
                .at(into_shift, move |file| &mut file.shifts[shift].breaks[index].latest) }
            <div class="title-row wide">
                { form.check("Paid", "", !rule.unpaid,
                    move |document| document.file.shifts[shift].breaks[index].unpaid ^= true) }
                <button class="link" onclick={remove}>{ "Remove break" }</button>
            </div>
        </div>
    }
}
