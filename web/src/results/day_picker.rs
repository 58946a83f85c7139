//! The overview of several days, each of which is a button.

use shiftline_model::words::people;
use shiftline_timeline::Window;
use yew::prelude::*;

use super::view::Shown;
use crate::document::horizon;
use crate::widgets::bars::bars;
use crate::widgets::tabs::{Tab, tabs};

pub fn view(
    view: &Shown,
    windows: &[Window],
    chosen: Window,
    choose: &UseStateSetter<usize>,
) -> Html {
    let (scenario, on_duty) = (&view.scenario, &view.summary.recount.on_duty);
    let peak = on_duty.iter().max().map_or(0.0, |&peak| peak as f64);
    let day = |(index, window): (usize, &Window)| {
        let periods = window.periods();
        let starting: u64 = view
            .summary
            .crews
            .iter()
            .filter(|crew| periods.contains(&crew.start))
            .map(|crew| crew.size)
            .sum();
        let is_short =
            periods.clone().any(|period| on_duty[period] < scenario.required()[period].into());
        let cover: Vec<f64> =
            on_duty[periods.clone()].iter().map(|&people| people as f64).collect();
        let label = html! {
            <>
                <strong>{ horizon::day_label(scenario.file(), scenario.day(periods.start)) }</strong>
                <small>{ format!(" {}", people(starting)) }if is_short { <b class="error">{ " short" }</b> }</small>
                { bars(&cover, peak) }
            </>
        };
        let choose = choose.clone();
        Tab::new(label, *window == chosen, Callback::from(move |_| choose.set(index)))
    };
    tabs("Day to show", "day-picker", windows.iter().enumerate().map(day))
}
