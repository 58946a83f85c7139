//! What fewer people or fewer crews would come to.

use shiftline_advice::Point;
use shiftline_model::words::{amount, count, number, people};
use yew::prelude::*;

use super::advice::{AdviceProps, take, use_advice};
use super::failure;
use super::search::Phase;
use super::view::Shown;
use crate::browser::job::Value;
use crate::state::use_dispatcher;

const DELAY_MS: u32 = 100;
const SECONDS: f64 = 30.0;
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
    let (call, title, across, up) = match curve {
        Curve::Shortage => (
            "staffAgainstShortage",
            "Fewer people, more shortage",
            "People allowed",
            "Person-hours short",
        ),
        Curve::Cost => ("crewsAgainstCost", "Fewer crews, more cost", "Crews allowed", "Cost"),
    };
    let job =
        use_advice::<Vec<Point>>(phase, Some(view.ask(call, [Value::Number(SECONDS)])), DELAY_MS);
    let points = job.value.as_deref().map_or(&[][..], Vec::as_slice);
    let value = |point: &Point| match curve {
        Curve::Shortage => {
            point.variant.shortage as f64 * f64::from(view.scenario.period_minutes()) / 60.0
        }
        Curve::Cost => point.variant.cost,
    };
    let limit = |point: &Point| {
        if curve == Curve::Shortage {
            people(point.limit)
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
        format!(
            "{:.1}%",
            7.0 + 86.0 * share(f64::from(point.limit - first), f64::from(last - first))
        )
    };
    let y = |point: &Point| {
        PLOT_BOTTOM - (PLOT_BOTTOM - PLOT_TOP) * share(value(point) - low, high - low)
    };
    // Long numbers would run into each other, so only the ends carry them; the table has them all.
    let is_labelled = |index: usize| high < 1000.0 || index == 0 || index + 1 == points.len();
    let line = |from: &Point, to: &Point| {
        html! { <line class="curve" x1={x(from)} y1={y(from).to_string()} x2={x(to)} y2={y(to).to_string()} /> }
    };
    let dot = |index: usize, point: &Point| {
        let class = classes!("point", (!point.variant.is_optimal).then_some("unproven"));
        html! {
            <>
                <circle {class} cx={x(point)} cy={y(point).to_string()} r="7" onclick={choose(point)} />
                if is_labelled(index) {
                    <text class="tl-strong tl-centre" x={x(point)} y={(y(point) - 12.0).to_string()}>
                        { number(value(point)) }
                    </text>
                }
                <text class="tl-soft tl-centre" x={x(point)} y="190">{ point.limit }</text>
            </>
        }
    };
    let row = |point: &Point| {
        let label = format!("Take the plan with {}", limit(point));
        html! {
            <tr key={point.limit}>
                <th scope="row">{ point.limit }</th>
                <td>
                    if !point.variant.is_optimal { <span class="tag">{ "not proven" }</span> }
                    { " " }{ amount(value(point)) }
                </td>
                <td><button class="link" aria-label={label} onclick={choose(point)}>{ "Take" }</button></td>
            </tr>
        }
    };
    let help = format!("{up} against {}. Click a point to take that plan.", across.to_lowercase());
    html! {
        <section class="trade-off" aria-label={title} aria-busy={job.is_running.to_string()}>
            <h2>{ title }</h2>
            <p class="help">{ help }</p>
            <svg width="100%" height="196" aria-hidden="true">
                <line class="tl-grid" x1="0" x2="100%" y1="174" y2="174" />
                for pair in points.windows(2) { { line(&pair[0], &pair[1]) } }
                for (index, point) in points.iter().enumerate() { { dot(index, point) } }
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
