//! Demand as bars that can be drawn with a pointer. The grid below it is the keyboard's way.

use std::ops::Range;
use std::rc::Rc;

use shiftline_model::words::number;
use web_sys::Element;
use yew::prelude::*;

use crate::browser::clock_style;
use crate::document::{Document, horizon};
use crate::state::{Action, use_dispatcher};
use crate::widgets::bars::bars;

#[derive(Properties, PartialEq)]
pub struct DemandChartProps {
    pub document: Rc<Document>,
    pub periods: Range<usize>,
}

/// The scale stays as it was when the drag began, or the bars would slide away under the pointer.
#[derive(Clone, Copy)]
struct Drag {
    top: f64,
    last: Option<(usize, f64)>,
}

#[component]
pub fn DemandChart(DemandChartProps { document, periods }: &DemandChartProps) -> Html {
    let dispatcher = use_dispatcher();
    let (node, drag, redraw) = (use_node_ref(), use_mut_ref(|| None::<Drag>), use_force_update());
    let values = horizon::values(&document.file.demand);
    let headroom = (values.iter().copied().fold(0.0, f64::max) * 1.25).ceil().max(10.0);
    let top = drag.borrow().map_or(headroom, |drag| drag.top);

    let draw = {
        let (node, drag, dispatcher, periods) =
            (node.clone(), drag.clone(), dispatcher.clone(), periods.clone());
        Callback::from(move |event: PointerEvent| {
            let (Some(chart), Some(Drag { top, last })) = (node.cast::<Element>(), *drag.borrow())
            else {
                return;
            };
            let area = chart.get_bounding_client_rect();
            let across = (f64::from(event.client_x()) - area.left()) / area.width();
            let period =
                periods.start + ((across * periods.len() as f64) as usize).min(periods.len() - 1);
            let value = ((area.bottom() - f64::from(event.client_y())) / area.height())
                .clamp(0.0, 1.5)
                * top;
            drag.replace(Some(Drag { top, last: Some((period, value)) }));
            let stroke = stroke(last.unwrap_or((period, value)), (period, value));
            dispatcher.dispatch(Action::gesture(Some("chart"), |document| {
                document.forget_periods();
                horizon::change_values(&mut document.file.demand, stroke);
            }));
        })
    };
    let begin = {
        let (node, drag, draw) = (node.clone(), drag.clone(), draw.clone());
        move |event: PointerEvent| {
            if event.button() == 0 {
                let _ = node
                    .cast::<Element>()
                    .map(|chart| chart.set_pointer_capture(event.pointer_id()));
                drag.replace(Some(Drag { top, last: None }));
                draw.emit(event);
            }
        }
    };
    let end = move |_| {
        drag.take();
        dispatcher.dispatch(Action::EndGesture);
        redraw.force_update();
    };
    let time = |period: usize| {
        clock_style()
            .time(document.file.starts_at.after(period as u32 * document.file.period_minutes))
    };
    html! {
        <div aria-hidden="true">
            <div
                ref={node} class="demand-chart drawable"
                onpointerdown={begin} onpointermove={draw} onlostpointercapture={end}
            >
                { bars(&values[periods.clone()], top) }
                <span>{ number(top) }</span>
            </div>
            <div class="chart-ends"><span>{ time(periods.start) }</span><span>{ time(periods.end) }</span></div>
        </div>
    }
}

/// Whole values along a straight line, so that a quick drag skips no period.
fn stroke(
    (from, from_value): (usize, f64),
    (to, to_value): (usize, f64),
) -> impl Iterator<Item = (usize, f64)> {
    (from.min(to)..=from.max(to)).map(move |period| {
        let left = period.abs_diff(to) as f64 / from.abs_diff(to).max(1) as f64;
        (period, (to_value + (from_value - to_value) * left).round())
    })
}
