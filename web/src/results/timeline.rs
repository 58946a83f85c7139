//! The picture, with a cursor that a pointer or the arrow keys move.

use std::rc::Rc;

use shiftline_timeline::{Picture, ShareStrip, Window};
use web_sys::Element;
use yew::prelude::*;

use super::period_card::{self, PeriodCard};
use super::view::Shown;
use super::why::Marks;
use crate::browser::size::use_width;

#[derive(Properties, PartialEq)]
pub struct TimelineProps {
    pub view: Shown,
    pub window: Window,
    #[prop_or_default]
    pub strips: Rc<[ShareStrip]>,
    #[prop_or_default]
    pub marks: Marks,
}

pub fn svg(picture: &Picture) -> String {
    let Picture { width, height, content, .. } = picture;
    format!(
        r#"<svg class="timeline" viewBox="0 0 {width} {height}" aria-hidden="true">{content}</svg>"#
    )
}

#[component]
pub fn TimelineChart(TimelineProps { view, window, strips, marks }: &TimelineProps) -> Html {
    let node = use_node_ref();
    let width = use_width(&node);
    // The period, and how far down the pointer is.
    let cursor = use_state_eq(|| None::<(usize, i32)>);
    let drawn = use_memo(
        (view.clone(), *window, strips.clone(), width),
        |(view, window, strips, width)| {
            let picture = view.timeline(strips).draw(*window, (*width)?);
            // The timeline crate escapes all text.
            Some((Html::from_html_unchecked(svg(&picture).into()), picture))
        },
    );
    let periods = window.periods();
    let current = cursor.filter(|(period, _)| periods.contains(period));
    let at = current.map_or(periods.start, |(period, _)| period);

    let point = {
        let (node, cursor, axis) = (
            node.clone(),
            cursor.setter(),
            drawn.as_ref().as_ref().map(|(_, picture)| picture.axis),
        );
        Callback::from(move |event: PointerEvent| {
            let Some((chart, axis)) = node.cast::<Element>().zip(axis) else { return };
            let area = chart.get_bounding_client_rect();
            let down = (event.client_y() - area.top() as i32) / 24 * 24;
            cursor.set(
                axis.period_at(f64::from(event.client_x()) - area.left())
                    .map(|period| (period, down)),
            );
        })
    };
    let onkeydown = {
        let (cursor, last) = (cursor.setter(), periods.end - 1);
        move |event: KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowLeft" => at.saturating_sub(1).max(periods.start),
                "ArrowRight" => (at + 1).min(last),
                "Home" => periods.start,
                "End" => last,
                "Escape" => return cursor.set(None),
                _ => return,
            };
            event.prevent_default();
            cursor.set(Some((next, 0)));
        }
    };
    let set = |value| {
        let cursor = cursor.setter();
        Callback::from(move |()| cursor.set(value))
    };
    // A finger leaves as soon as it lifts, and its card should stay.
    let onpointerleave = set(None)
        .filter_reform(|event: PointerEvent| (event.pointer_type() == "mouse").then_some(()));
    html! {
        <div
            ref={node} class="chart" tabindex="0" role="slider" aria-label="Timeline: period"
            aria-valuemin={window.periods().start.to_string()} aria-valuemax={(window.periods().end - 1).to_string()}
            aria-valuenow={at.to_string()} aria-valuetext={period_card::sentence(view, at)}
            onpointermove={point.clone()} onpointerdown={point}
            onpointerleave={move |event| { onpointerleave.emit(event); }} {onkeydown}
            onfocus={set(current.or(Some((at, 0)))).reform(drop)} onblur={set(None).reform(drop)}
        >
            if let Some((svg, picture)) = &*drawn {
                { svg.clone() }
                { overlay(picture, marks, current.map(|(period, _)| period)) }
                if let Some((period, down)) = current {
                    <PeriodCard view={view.clone()} {period} axis={picture.axis} width={picture.width} {down} />
                }
            }
        </div>
    }
}

fn overlay(picture: &Picture, marks: &Marks, cursor: Option<usize>) -> Html {
    let band = |class: &'static str, from: usize, to: usize| {
        let (left, right) = (picture.axis.x(from), picture.axis.x(to));
        let [x, width, y, height] =
            [left, right - left, picture.plot.start, picture.plot.end - picture.plot.start]
                .map(|value| format!("{value:.1}"));
        html! { if right > left { <rect {class} {x} {y} {width} {height} rx="3" /> } }
    };
    html! {
        <svg class="overlay" viewBox={format!("0 0 {} {}", picture.width, picture.height)} aria-hidden="true">
            for periods in marks.iter() { { band("mark", periods.start, periods.end) } }
            if let Some(period) = cursor { { band("cursor", period, period + 1) } }
        </svg>
    }
}
