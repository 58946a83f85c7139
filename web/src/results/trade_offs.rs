//! What fewer shifts or fewer crews would come to.

use shiftline_advice::Point;
use shiftline_model::words::{count, number};
use shiftline_timeline::{shortage_in_units, spaced_out};
use yew::prelude::*;

use super::advice::{AdviceProps, take, use_advice};
use super::failure;
use super::search::Phase;
use super::view::Shown;
use crate::browser::job::Value;
use crate::browser::size::use_width;
use crate::state::use_dispatcher;

const DELAY_MS: u32 = 100;
const SECONDS: f64 = 30.0;
const FONT: f64 = 11.0;
const MARGIN: f64 = 24.0;
const NARROWEST: f64 = 240.0;
const PLOT_TOP: f64 = 24.0;
const PLOT_BOTTOM: f64 = 160.0;

#[derive(Clone, Copy, PartialEq)]
enum Curve {
    Shortage,
    Cost,
}

#[component]
pub fn TradeOffs(AdviceProps { view, phase }: &AdviceProps) -> Html {
    html! {
        <div class="side-by-side">
            for curve in [Curve::Shortage, Curve::Cost] {
                <Chart view={view.clone()} phase={phase.clone()} {curve} />
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct ChartProps {
    view: Shown,
    phase: Phase,
    curve: Curve,
}

#[component]
fn Chart(&ChartProps { ref view, ref phase, curve }: &ChartProps) -> Html {
    let dispatcher = use_dispatcher();
    let file = view.scenario.file();
    let node = use_node_ref();
    let width = use_width(&node).unwrap_or(NARROWEST);
    let short = if file.demand.by_shift.is_some() { "Shifts short" } else { "Person-hours short" };
    let (call, title, across, up) = match curve {
        Curve::Shortage if file.counts_people() => {
            ("staffAgainstShortage", "Fewer people, more shortage", "People allowed", short)
        }
        Curve::Shortage => {
            ("staffAgainstShortage", "Fewer shifts, more shortage", "Shifts allowed", short)
        }
        Curve::Cost => ("crewsAgainstCost", "Fewer crews, more cost", "Crews allowed", "Cost"),
    };
    let job =
        use_advice::<Vec<Point>>(phase, Some(view.ask(call, [Value::Number(SECONDS)])), DELAY_MS);
    let points = job.value.as_deref().map_or(&[][..], Vec::as_slice);
    let value = |point: &Point| match curve {
        Curve::Shortage => shortage_in_units(&view.scenario, point.variant.shortage),
        Curve::Cost => point.variant.cost,
    };
    let figure = |point: &Point| match curve {
        Curve::Shortage => number(value(point)),
        Curve::Cost => file.cost_text(value(point)),
    };
    let limit = |point: &Point| {
        if curve == Curve::Shortage {
            file.staff_text(point.limit)
        } else {
            count(point.limit.into(), "crew", "crews")
        }
    };
    let choose = |point: &Point| {
        take(&dispatcher, &point.variant, format!("The plan is now limited to {}.", limit(point)))
    };
    let (low, high) = points
        .iter()
        .map(value)
        .fold((f64::MAX, 0.0_f64), |(low, high), value| (low.min(value), high.max(value)));
    let (first, last) = (
        points.first().map_or(0, |point| point.limit),
        points.last().map_or(0, |point| point.limit),
    );
    let share = |part: f64, whole: f64| if whole > 0.0 { part / whole } else { 0.5 };
    let x = |point: &Point| {
        let along = share(f64::from(point.limit - first), f64::from(last - first));
        (MARGIN + (width - 2.0 * MARGIN) * along).round()
    };
    let y = |point: &Point| {
        PLOT_BOTTOM - (PLOT_BOTTOM - PLOT_TOP) * share(value(point) - low, high - low)
    };
    let line = |from: &Point, to: &Point| {
        let [x1, y1, x2, y2] = [x(from), y(from), x(to), y(to)].map(|at| at.to_string());
        html! { <line class="curve" {x1} {y1} {x2} {y2} /> }
    };
    let dot = |point: &Point| {
        let class = classes!("point", (!point.variant.is_optimal).then_some("unproven"));
        html! { <circle {class} cx={x(point).to_string()} cy={y(point).to_string()} r="7" onclick={choose(point)} /> }
    };
    // The table has the numbers that there is no room for here.
    let labels = |class: &'static str, label: &dyn Fn(&Point) -> (String, f64)| {
        let wanted: Vec<_> = points.iter().map(|point| (x(point), label(point).0)).collect();
        let placed = spaced_out(&wanted, FONT, width).into_iter().map(|(index, x)| {
            let (text, y) = label(&points[index]);
            html! { <text {class} x={x.to_string()} y={y.to_string()}>{ text }</text> }
        });
        placed.collect::<Html>()
    };
    let row = |point: &Point| {
        let label = format!("Take the plan with {}", limit(point));
        html! {
            <tr key={point.limit}>
                <th scope="row">{ point.limit }</th>
                <td>
                    if !point.variant.is_optimal { <span class="tag">{ "not proven" }</span> }
                    { " " }{ figure(point) }
                </td>
                <td><button class="link" aria-label={label} onclick={choose(point)}>{ "Take" }</button></td>
            </tr>
        }
    };
    let help = format!("{up} against {}. Click a point to take that plan.", across.to_lowercase());
    html! {
        <section ref={node} class="trade-off" aria-label={title} aria-busy={job.is_running.to_string()}>
            <h2>{ title }</h2>
            <p class="help">{ help }</p>
            <svg width="100%" height="196" aria-hidden="true">
                <line class="tl-grid" x1="0" x2="100%" y1="174" y2="174" />
                for pair in points.windows(2) { { line(&pair[0], &pair[1]) } }
                for point in points { { dot(point) } }
                { labels("tl-strong tl-centre", &|point| (figure(point), y(point) - 12.0)) }
                { labels("tl-soft tl-centre", &|point| (number(point.limit.into()), 190.0)) }
            </svg>
            if job.is_running {
                <p class="quiet">{ "Solving each point…" }</p>
            } else if points.len() == 1 && job.failure.is_none() {
                <p class="quiet">{ "No plan with fewer was found." }</p>
            }
            { failure::of_job(&job, !points.is_empty()) }
            <table class="numbers">
                <thead><tr><th>{ across }</th><th>{ up }</th><th>{ "Plan" }</th></tr></thead>
                <tbody>for point in points { { row(point) } }</tbody>
            </table>
        </section>
    }
}
