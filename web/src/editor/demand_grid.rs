//! A number for each period: the demand, or the handle times.

use std::ops::Range;
use std::rc::Rc;

use shiftline_model::file::{HandleSeconds, ScenarioFile};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlInputElement};
use yew::prelude::*;

use super::form::Form;
use crate::browser::files::import_text;
use crate::browser::{clock_style, focus, with_local_times};
use crate::document::paste::{self, Pasted};
use crate::document::spelling::{Decimal, OrZero, Seconds, Spelling, Staff};
use crate::document::{horizon, opening};
use crate::state::Action;
use crate::widgets::arrows;

type ReadCell = fn(&mut ScenarioFile, usize, &str) -> Result<(), String>;

pub fn demand(form: &Form, periods: Range<usize>) -> Html {
    let values = horizon::values(&form.file().demand);
    let (list, read): (_, ReadCell) = match form.file().demand.arrivals {
        Some(_) => ("demand.arrivals", |file, period, text| {
            OrZero(Decimal)
                .read(text)
                .map(|value| horizon::change_values(&mut file.demand, [(period, value)]))
        }),
        None => ("demand.required", |file, period, text| {
            OrZero(Staff)
                .read(text)
                .map(|value| horizon::change_values(&mut file.demand, [(period, value)]))
        }),
    };
    grid(form, list, "Demand", periods, &values, read, |period| paste_at(form, period))
}

pub fn handle_times(form: &Form, periods: Range<usize>, seconds: &[f64]) -> Html {
    let read: ReadCell = |file, period, text| {
        let (value, periods) = (OrZero(Seconds).read(text)?, file.demand.periods());
        if let Some(HandleSeconds::PerPeriod(list)) = &mut file.demand.handle_seconds {
            list.resize(periods, 0.0);
            list[period] = value;
        }
        Ok(())
    };
    grid(form, "demand.handle_seconds", "Seconds to serve one", periods, seconds, read, |_| {
        Callback::noop()
    })
}

fn grid(
    form: &Form,
    list: &'static str,
    label: &'static str,
    periods: Range<usize>,
    values: &[f64],
    read: ReadCell,
    on_paste: impl Fn(usize) -> Callback<Event>,
) -> Html {
    let file = form.file();
    let time = |period: usize| match file.period_minutes {
        minutes if minutes >= 720 => {
            horizon::day_label(file, (period as u32 * minutes / 1440) as i32)
        }
        minutes => clock_style().time(file.starts_at.after(period as u32 * minutes)),
    };
    let week = opening::week(file);
    let place = move |period: usize| format!("{list}[{period}]");
    let value_in = |period: usize| values.get(period).copied().unwrap_or(0.0);
    let has_long_numbers = periods.clone().any(|period| value_in(period) >= 1e5);
    let class = classes!("demand-grid", has_long_numbers.then_some("long-numbers"));
    let cell = |period: usize| {
        let (id, value) = (place(period), value_in(period));
        let onkeydown = move |event: KeyboardEvent| {
            if event.key() == "Enter" {
                focus(&place(if event.shift_key() {
                    period.saturating_sub(1)
                } else {
                    period + 1
                }));
            }
            arrows::move_focus(&event, ".demand-grid");
        };
        html! {
            <label class={classes!((!opening::is_open(file, &week, period)).then_some("closed"))}>
                { time(period) }
                <input
                    id={id.clone()} type="text" inputmode="decimal" autocomplete="off"
                    aria-invalid={form.problem(&id).is_some().to_string()}
                    value={form.text(&id, Decimal.show(&rounded(value)))}
                    title={(rounded(value) != value).then(|| Decimal.show(&value))}
                    oninput={form.on_input(&id, Rc::new(move |document, text| read(&mut document.file, period, text)))}
                    onfocus={|event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select()}
                    onblur={form.on_blur()} onpaste={on_paste(period)} {onkeydown}
                />
            </label>
        }
    };
    let problems =
        periods.clone().filter_map(|period| Some((period, form.problem(&place(period))?))).take(3);
    html! {
        <>
            <div id={list} {class} role="group" aria-label={label} tabindex="-1">
                for period in periods.clone() { { cell(period) } }
            </div>
            for (period, problem) in problems {
                <p class="error">{ format!("{}: {}", time(period), with_local_times(&problem.message)) }</p>
            }
        </>
    }
}

/// To the four or five digits that fit a cell. A fraction of a person counts, so a small one still shows.
fn rounded(value: f64) -> f64 {
    let parts = match value {
        ..100.0 => 100.0,
        ..1000.0 => 10.0,
        _ => return value.round(),
    };
    let fraction = if value.fract() == 0.0 {
        0.0
    } else {
        (value.fract() * parts).round().clamp(1.0, parts - 1.0)
    };
    (value.trunc() * parts + fraction) / parts
}

fn paste_at(form: &Form, period: usize) -> Callback<Event> {
    let store = form.store.clone();
    Callback::from(move |event: Event| {
        let data = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
        let text = data.and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        let action = match paste::read(&text, &store.document().file, period) {
            Pasted::OneCell => return,
            Pasted::Table => import_text(&text),
            Pasted::Values(values, new) => {
                Action::edit_and_tell(move |document| document.paste(period, &values, new))
            }
        };
        event.prevent_default();
        store.dispatch(action);
    })
}

#[test]
fn a_cell_shows_few_digits_and_never_passes_a_fraction_off_as_whole() {
    let values = [386.548, 33.333_333, 2.001, 1.999, 12.0, 0.07, 12_345.678];
    assert_eq!(values.map(rounded), [386.5, 33.33, 2.01, 1.99, 12.0, 0.07, 12_346.0]);
}
