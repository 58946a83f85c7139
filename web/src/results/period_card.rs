//! Who is doing what in one period.

use shiftline_model::words::number;
use shiftline_timeline::{Axis, Presence};
use web_sys::Element;
use yew::prelude::*;

use super::view::Shown;
use crate::browser::{clock_style, set_style};

const MOST_CREWS: usize = 8;
const MARGIN: f64 = 10.0;

#[derive(Properties, PartialEq)]
pub struct PeriodCardProps {
    pub view: Shown,
    pub period: usize,
    pub axis: Axis,
    pub width: f64,
    pub down: i32,
}

fn heading(view: &Shown, period: usize) -> String {
    clock_style().day_and_span(&view.scenario, period, period + 1)
}

/// Demand by shift asks nothing of a period.
fn required(view: &Shown, period: usize) -> Option<String> {
    let scenario = &view.scenario;
    scenario.by_shift().is_none().then(|| format!("{} required", scenario.required()[period]))
}

/// For a screen reader.
pub fn sentence(view: &Shown, period: usize) -> String {
    let counts = &view.recount;
    let required = required(view, period).map(|it| it + ", ").unwrap_or_default();
    format!(
        "{}: {required}{} on duty, {} on a break, {} handing over",
        heading(view, period),
        counts.on_duty[period],
        counts.on_break[period],
        counts.handing_over[period]
    )
}

#[component]
pub fn PeriodCard(
    &PeriodCardProps { ref view, period, axis, width, down }: &PeriodCardProps,
) -> Html {
    let node = use_node_ref();
    let card = node.clone();
    use_effect(move || {
        if let Some(card) = card.cast::<Element>() {
            let (own, after) = (f64::from(card.client_width()), axis.x(period + 1) + MARGIN);
            let left =
                if after + own <= width { after } else { (axis.x(period) - MARGIN - own).max(0.0) };
            set_style(&card, "left", &format!("{left}px"));
            set_style(&card, "top", &format!("{}px", (down - card.client_height() / 2).max(24)));
        }
    });
    let (scenario, counts) = (&view.scenario, &view.recount);
    let mut present = view.summary().present(scenario, period);
    present.retain(|(crew, presence)| presence.away < crew.size);
    let others = present.len().saturating_sub(MOST_CREWS);
    if others > 0 {
        let all_work = |presence: &Presence| presence.on_break + presence.handing_over == 0;
        present.sort_by_key(|(_, presence)| all_work(presence));
        present.truncate(MOST_CREWS);
    }
    let cell = |count: u64| html! { <td>{ if count == 0 { "–".to_owned() } else { number(count as f64) } }</td> };
    let arrivals = scenario
        .arrivals()
        .map(|arrivals| format!(" for {} customers", number(arrivals.customers[period])));
    html! {
        <div ref={node} class="period-card">
            <p>
                <strong>{ heading(view, period) }</strong>
                { required(view, period).map(|it| format!(" · {it}")) }{ arrivals }
            </p>
            <table>
                <tr><th>{ "Crew" }</th><th>{ "On duty" }</th><th>{ "On a break" }</th><th>{ "Handing over" }</th></tr>
                for (crew, presence) in present {
                    <tr>
                        <th>
                            { crew.hours(scenario, clock_style()) }{ " " }
                            <small>{ &crew.kind(scenario).name }</small>
                        </th>
                        { cell(presence.on_duty) }{ cell(presence.on_break) }{ cell(presence.handing_over) }
                    </tr>
                }
                if others > 0 { <tr><th colspan="4"><small>{ format!("…and {others} more") }</small></th></tr> }
                <tr class="sum">
                    <th>{ "All" }</th>
                    { cell(counts.on_duty[period]) }{ cell(counts.on_break[period]) }
                    { cell(counts.handing_over[period]) }
                </tr>
            </table>
            if let Some(service) = super::cover_table::steady_service(view, period) {
                <p class="quiet">{ "Expected service: " }{ service }</p>
            }
        </div>
    }
}
