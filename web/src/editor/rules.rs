//! Pay, and the limits over all crews.

use shiftline_model::MINUTES_PER_DAY;
use yew::prelude::*;

use super::form::{Form, folded};
use crate::browser::clock_style;
use crate::document::spelling::{Decimal, Optional, OrZero, Percent, Text, Whole};
use crate::document::{Document, horizon};

pub fn view(form: &Form) -> Html {
    let file = form.file();
    let limit =
        |name: &str, label| form.field(format!("limits.{name}"), label).placeholder("no limit");
    html! {
        <>
            <h2>{ "Pay" }</h2>
            { pay(form) }
            <h2>{ "Limits" }</h2>
            <div class="fields">
                { limit("max_staff", if file.counts_people() { "Most people" } else { "Most shifts" }).wide()
                    .help("Over the whole plan.")
                    .at(Optional(Whole), |file| &mut file.limits.max_staff) }
                { limit("max_on_break", "Most on a break at once")
                    .at(Optional(Whole), |file| &mut file.limits.max_on_break) }
                { limit("max_crews", "Most crews").help("A crew starts together.")
                    .at(Optional(Whole), |file| &mut file.limits.max_crews) }
                { limit("max_present", "Most at work at once").wide()
                    .help("Desks or tills. People on a break or handing over count too.")
                    .at(Optional(Whole), |file| &mut file.limits.max_present) }
                { form.check("Allow shortage", "If the limits leave too few people, cover as much as possible.",
                    file.allow_shortage, |document| document.file.allow_shortage ^= true) }
            </div>
            { ends(form) }
        </>
    }
}

/// What happens to shifts at the two ends of the plan.
fn ends(form: &Form) -> Html {
    let file = form.file();
    let can_repeat =
        horizon::minutes(file).is_multiple_of(MINUTES_PER_DAY) && file.previous.is_none();
    let fields = html! {
        <>
            if can_repeat || file.cyclic == Some(true) {
                { form.check("The plan repeats",
                    "The last shifts run on into the first hours, as they do when every day or week is alike.",
                    file.cyclic != Some(false), switch_repeating) }
            }
            if !horizon::repeats(file) || file.overhang {
                { form.check("Shifts may overhang",
                    "They may begin before the plan does, or end after it, and are paid in full. \
                     This counts only if the plan does not repeat.",
                    file.overhang, |document| document.file.overhang ^= true) }
            }
        </>
    };
    folded("Repeating and overhang", file.cyclic == Some(false) || file.overhang, fields)
}

fn switch_repeating(document: &mut Document) {
    document.keeping_team(|document| {
        let cyclic = &mut document.file.cyclic;
        *cyclic = (*cyclic != Some(false)).then_some(false);
    });
}

fn pay(form: &Form) -> Html {
    let (night_from, night_to) = form.file().pay.night();
    let shifts = &form.file().shifts;
    let mut rates = form.file().pay.clone();
    rates.currency.clear();
    let is_unused = !shifts.is_empty()
        && shifts.iter().all(|shift| shift.cost.is_some())
        && rates != Default::default();
    html! {
        <div class="fields">
            if is_unused {
                <p class="warning wide">
                    { "Every shift type has a cost per shift, so pay has no effect. \
                       Empty that cost under Shifts to use it." }
                </p>
            }
            { form.field("pay.hourly_rate", "Hourly rate").placeholder("none")
                .at(Optional(Decimal), |file| &mut file.pay.hourly_rate) }
            { form.field("pay.currency", "Currency").placeholder("£, $, CHF…")
                .at(Text, |file| &mut file.pay.currency) }
            <p class="help wide">
                { "The rate is for shift types with no cost per shift. Unpaid breaks are taken off." }
                if form.file().costs_hours() { { " With no rate, cost is counted in paid hours." } }
            </p>
            { form.field("pay.night_premium", "Night premium").unit("% more")
                .at(OrZero(Percent), |file| &mut file.pay.night_premium) }
            { form.field("pay.weekend_premium", "Weekend premium").unit("% more")
                .at(OrZero(Percent), |file| &mut file.pay.weekend_premium) }
            { form.field("pay.night_from", "Night starts").with(clock_style(), &night_from, |file, clock| {
                file.pay.night_from = Some(clock);
                Ok(())
            }) }
            { form.field("pay.night_to", "Night ends").with(clock_style(), &night_to, |file, clock| {
                file.pay.night_to = Some(clock);
                Ok(())
            }) }
        </div>
    }
}
