//! The overview of several days, each of which is a button.

use shiftline_model::words::{count, number};
use shiftline_timeline::{Window, shortage_in_units};
use yew::prelude::*;

use super::view::Shown;
use crate::document::horizon;
use crate::widgets::bars::bars;
use crate::widgets::days::Days;

pub fn view(
    view: &Shown,
    windows: &[Window],
    chosen: Window,
    choose: &UseStateSetter<usize>,
) -> Html {
    let (scenario, on_duty) = (&view.scenario, &view.recount.on_duty);
    let peak = on_duty.iter().max().map_or(0.0, |&peak| peak as f64);
    let name = |index: usize| {
        horizon::day_label(scenario.file(), scenario.day_at(windows[index].minutes(scenario).start))
    };
    // With no plan at all, every day would be short.
    let shortages = match view.has_people() {
        true => view.summary().shortages(scenario, windows),
        false => vec![0; windows.len()],
    };
    let is_short = |index: usize| shortages[index] > 0;
    let detail = |index: usize| {
        let window = windows[index];
        let summary = if window.periods().all(|period| scenario.is_closed(period)) {
            "closed".to_owned()
        } else if view.has_people() {
            count(view.crews_in(window).map(|crew| crew.size).sum(), "shift", "shifts")
        } else {
            "no plan".to_owned()
        };
        let short = number(shortage_in_units(scenario, shortages[index]));
        let unit = if scenario.file().demand.by_shift.is_some() { "" } else { "\u{a0}h" };
        let cover: Vec<f64> =
            on_duty[window.periods()].iter().map(|&people| people as f64).collect();
        html! {
            <>
                <small>{ " " }{ summary }</small>
                if is_short(index) { <small class="error">{ format!(" {short}{unit} unfilled") }</small> }
                { bars(&cover, peak) }
            </>
        }
    };
    let choose = choose.clone();
    let days = Days {
        label: "Day to show",
        class: "day-picker",
        count: windows.len(),
        chosen: windows.iter().position(|&window| window == chosen).unwrap_or(0),
        choose: Callback::from(move |index| choose.set(index)),
        name: &name,
        is_short: &is_short,
    };
    days.view(detail)
}
