//! A pinned plan beside the current one.

use shiftline_model::words::{amount, number};
use shiftline_timeline::Window;
use yew::prelude::*;

use super::timeline::TimelineChart;
use super::view::Shown;

type Figure = (&'static str, fn(&Shown) -> f64);

const FIGURES: [Figure; 6] = [
    ("People", |view| view.summary.recount.staff as f64),
    ("Cost", |view| view.summary.recount.cost),
    ("Crews", |view| view.summary.crews.len() as f64),
    ("Paid hours", |view| view.paid_hours()),
    ("Spare hours", |view| view.spare_hours()),
    ("Person-hours short", |view| {
        view.summary.recount.shortage as f64 * f64::from(view.scenario.period_minutes()) / 60.0
    }),
];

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
    let row = |(label, figure): Figure| {
        let change = figure(current) - figure(pinned);
        html! {
            <tr>
                <th scope="row">{ label }</th><td>{ amount(figure(pinned)) }</td><td>{ amount(figure(current)) }</td>
                <td>{ if change >= 0.005 { "+" } else { "" } }{ number(change) }</td>
            </tr>
        }
    };
    html! {
        <>
            <table class="numbers comparison">
                <thead><tr>
                    <th>{ "Figure" }</th><th>{ "Pinned" }</th><th>{ "Now" }</th><th>{ "Change" }</th>
                </tr></thead>
                <tbody>for figure in FIGURES { { row(figure) } }</tbody>
            </table>
            <div class="side-by-side">{ chart("Pinned", pinned) }{ chart("Now", current) }</div>
        </>
    }
}
