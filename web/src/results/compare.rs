//! A pinned plan beside the current one.

use shiftline_model::words::number;
use shiftline_timeline::{Window, shortage_in_units};
use yew::prelude::*;

use super::timeline::TimelineChart;
use super::view::Shown;

/// A row of the comparison. Each plan's figure is written in its own unit.
struct Figure {
    label: &'static str,
    value: fn(&Shown) -> f64,
    text: fn(&Shown, f64) -> String,
}

fn figures(pinned: &Shown, current: &Shown) -> [Figure; 6] {
    let plain = |label, value| Figure { label, value, text: |_, value| number(value) };
    let are_people = [pinned, current].iter().all(|view| view.scenario.file().counts_people());
    [
        plain(if are_people { "People" } else { "Shifts" }, |view| view.recount.staff as f64),
        Figure {
            label: "Cost",
            value: |view| view.recount.cost,
            text: |view, cost| view.scenario.file().cost_text(cost),
        },
        plain("Crews", |view| view.summary().crews.len() as f64),
        plain("Paid hours", |view| view.paid_hours()),
        plain("Spare hours", |view| view.spare_hours()),
        Figure {
            label: "Short",
            value: |view| shortage_in_units(&view.scenario, view.recount.shortage),
            text: |view, short| match view.scenario.file().demand.by_shift {
                Some(_) => format!("{} shifts", number(short)),
                None => format!("{} h", number(short)),
            },
        },
    ]
}

pub fn view(current: &Shown, window: Window, pinned: &UseStateHandle<Option<Shown>>) -> Html {
    let pin = {
        let (pinned, current) = (pinned.setter(), current.clone());
        move |_| pinned.set(Some(current.clone()))
    };
    html! {
        <>
            <div class="title-row">
                <p class="help">
                    { "Pin a plan, change anything, and see the two side by side. \
                       The pin lasts until you leave the page." }
                </p>
                <button onclick={pin}>{ "Pin this plan" }</button>
            </div>
            if let Some(pinned) = pinned.as_ref() { { side_by_side(pinned, current, window) } }
        </>
    }
}

fn side_by_side(pinned: &Shown, current: &Shown, window: Window) -> Html {
    let day = Window::all(&current.scenario).iter().position(|other| *other == window).unwrap_or(0);
    let chart = |title: &str, view: &Shown| {
        let windows = Window::all(&view.scenario);
        html! {
            <div>
                <h2>{ title }</h2>
                <TimelineChart view={view.clone()} window={windows[day.min(windows.len() - 1)]} />
            </div>
        }
    };
    let row = |Figure { label, value, text }| {
        let (before, now) = (value(pinned), value(current));
        let is_same_unit = text(pinned, now) == text(current, now);
        html! {
            <tr>
                <th scope="row">{ label }</th><td>{ text(pinned, before) }</td><td>{ text(current, now) }</td>
                <td>if is_same_unit { { (now - before >= 0.005).then_some("+") }{ text(current, now - before) } }</td>
            </tr>
        }
    };
    html! {
        <>
            <table class="numbers comparison">
                <thead><tr>
                    <th>{ "Figure" }</th><th>{ "Pinned" }</th><th>{ "Now" }</th><th>{ "Change" }</th>
                </tr></thead>
                <tbody>for figure in figures(pinned, current) { { row(figure) } }</tbody>
            </table>
            <div class="side-by-side">{ chart("Pinned", pinned) }{ chart("Now", current) }</div>
        </>
    }
}
