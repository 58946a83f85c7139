//! The timeline's charts as a table.

use shiftline_model::words::number;
use shiftline_timeline::{ShareStrip, Window};
use yew::prelude::*;

use super::view::Shown;
use crate::browser::clock_style;

pub fn view(view: &Shown, window: Window, strips: &[ShareStrip]) -> Html {
    let (scenario, counts) = (&view.scenario, &view.recount);
    let arrivals = scenario.arrivals();
    // Demand by shift asks nothing of a period, so everyone would count as spare.
    let is_by_period = scenario.by_shift().is_none();
    let row = |period: usize| {
        let (required, on_duty) = (u64::from(scenario.required()[period]), counts.on_duty[period]);
        let starting: u64 = view
            .summary()
            .crews
            .iter()
            .filter(|crew| crew.start == period && crew.times.start >= 0)
            .map(|crew| crew.size)
            .sum();
        let balance = if on_duty < required {
            format!("{} short", required - on_duty)
        } else {
            (on_duty - required).to_string()
        };
        html! {
            <tr>
                <th scope="row">{ clock_style().day_and_span(scenario, period, period + 1) }</th>
                if let Some(arrivals) = arrivals { <td>{ number(arrivals.customers[period]) }</td> }
                if is_by_period { <td>{ required }</td> }
                for count in [starting, on_duty, counts.on_break[period], counts.handing_over[period]] {
                    <td>{ count }</td>
                }
                if is_by_period { <td class={classes!((on_duty < required).then_some("error"))}>{ balance }</td> }
                if let Some(service) = steady_service(view, period) { <td>{ service }</td> }
                for strip in strips {
                    <td>
                        if strip.has_figure(scenario, period) { { percent(strip.shares[period]) } } else { { "–" } }
                        if strip.missed.contains(&period) { <b class="error">{ " missed" }</b> }
                    </td>
                }
            </tr>
        }
    };
    html! {
        <>
            <p class="help">
                { "Starting counts people whose shift begins then. \
                   On duty counts everyone at work, less those on a break or handing over." }
                if arrivals.is_some() {
                    { " Expected service takes each period on its own; the real day lets queues carry over." }
                }
            </p>
            <div class="scroller" tabindex="0" role="region" aria-label="Cover by period">
                <table class="numbers">
                    <thead><tr>
                        <th>{ "Period" }</th>
                        if arrivals.is_some() { <th>{ "Customers" }</th> }
                        if is_by_period { <th>{ "Required" }</th> }
                        for heading in ["Starting", "On duty", "On a break", "Handing over"] { <th>{ heading }</th> }
                        if is_by_period { <th>{ "Spare" }</th> }
                        if arrivals.is_some() { <th>{ "Expected service" }</th> }
                        for strip in strips { <th>{ format!("{}, real day", strip.title) }</th> }
                    </tr></thead>
                    <tbody>for period in view.cropped(window).periods() { { row(period) } }</tbody>
                </table>
            </div>
        </>
    }
}

fn percent(share: f64) -> String {
    format!("{:.1}%", share * 100.0)
}

/// By Erlang's formulas with the people really on duty, in the terms of the target.
pub fn steady_service(view: &Shown, period: usize) -> Option<String> {
    let arrivals = view.scenario.arrivals()?;
    let target = &arrivals.target;
    let servers = view.scenario.servers(view.recount.on_duty[period]);
    Some(match arrivals.queues[period].service_between(servers, target.within_seconds) {
        _ if view.scenario.is_closed(period) => "closed".into(),
        _ if arrivals.customers[period] == 0.0 => "no customers".into(),
        Err(overloaded) => overloaded.to_string(),
        Ok(service) if target.service_level.is_some() => {
            format!("{} within {} s", percent(service.service_level), number(target.within_seconds))
        }
        Ok(service) if target.max_mean_wait_seconds.is_some() => {
            format!("{:.0} s average wait", service.mean_wait_seconds)
        }
        Ok(service) if target.max_abandon.is_some() => {
            format!("{} give up", percent(service.abandon))
        }
        Ok(service) => format!("{} wait", percent(service.delay_probability)),
    })
}
