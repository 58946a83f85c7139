//! The overview of several days, each of which is a button.

use shiftline_model::words::people;
use shiftline_timeline::Window;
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
    let (scenario, on_duty) = (&view.scenario, &view.summary.recount.on_duty);
    let peak = on_duty.iter().max().map_or(0.0, |&peak| peak as f64);
    let name = |index: usize| {
        horizon::day_label(scenario.file(), scenario.day_at(windows[index].minutes(scenario).start))
    };
    let is_short = |index: usize| {
        windows[index].periods().any(|period| on_duty[period] < scenario.required()[period].into())
    };
    let detail = |index: usize| {
        let starting: u64 = view.crews_in(windows[index]).map(|crew| crew.size).sum();
        let is_closed = windows[index].periods().all(|period| scenario.is_closed(period));
        let starting = if is_closed { "closed".to_owned() } else { people(starting) };
        let cover: Vec<f64> =
            on_duty[windows[index].periods()].iter().map(|&people| people as f64).collect();
        html! {
            <>
                <small>
                    { format!(" {starting}") }if is_short(index) { <b class="error">{ " short" }</b> }
                </small>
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
