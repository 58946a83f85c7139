//! Nearby scenarios that cost less.

use shiftline_advice::Saving;
use shiftline_timeline::shortage_text;
use yew::prelude::*;

use super::advice::{AdviceProps, take, use_advice};
use super::failure;
use crate::browser::job::Value;
use crate::browser::with_local_times;
use crate::state::use_dispatcher;

/// Longer than the pause between two keystrokes.
const DELAY_MS: u32 = 600;
const SECONDS: f64 = 20.0;
const MOST_SHOWN: usize = 8;
const NOT_PROVEN: &str =
    "This plan is real, but the search stopped before proving how much the change itself saves";

#[component]
pub fn Savings(AdviceProps { view, phase }: &AdviceProps) -> Html {
    let dispatcher = use_dispatcher();
    let file = view.scenario.file();
    let roster = view.answer.plan.roster.as_ref();
    let call = roster.map(|_| view.ask("savings", [view.plan_json(), Value::Number(SECONDS)]));
    let job = use_advice::<Vec<Saving>>(phase, call, DELAY_MS);
    let found = job.value.as_deref().map_or(&[][..], Vec::as_slice);
    let row = |Saving { title, variant, is_proven, .. }: &Saving| {
        let title = with_local_times(title);
        let gain = match roster {
            Some(roster) if variant.shortage < roster.shortage => {
                shortage_text(&view.scenario, variant.shortage)
                    .unwrap_or_else(|| "no shortage".into())
            }
            Some(roster) if file.costs_shifts() => {
                format!("saves {}", file.staff_text(roster.staff.saturating_sub(variant.staff)))
            }
            _ => {
                let before = roster.map_or(0.0, |roster| roster.cost);
                format!("saves {}", file.cost_text(before - variant.cost))
            }
        };
        let apply = take(&dispatcher, variant, format!("Applied: {title}."));
        html! {
            <li>
                <div>
                    { &title }
                    <small>
                        <b>{ gain }</b>{ format!(" · {} in all", file.staff_text(variant.staff)) }
                        if !file.costs_shifts() { { format!(" · cost {}", file.cost_text(variant.cost)) } }
                        if !is_proven { <span class="tag" title={NOT_PROVEN}>{ "not proven" }</span> }
                    </small>
                </div>
                <button aria-label={format!("Apply: {title}")} onclick={apply}>{ "Apply" }</button>
            </li>
        }
    };
    let remark = match &job.failure {
        Some(_) => "",
        None if job.is_running => "Trying small changes to the rules…",
        None if job.value.is_none() => "Worked out once the search has finished.",
        None if found.is_empty() => "None of the small changes tried would save anything.",
        None => "",
    };
    html! {
        <section class="card savings" aria-label="What would save" aria-busy={job.is_running.to_string()}>
            <div class="title-row"><h2>{ "What would save" }</h2></div>
            <ul class="rows">for saving in found.iter().take(MOST_SHOWN) { { row(saving) } }</ul>
            if !remark.is_empty() { <p class="quiet">{ remark }</p> }
            { failure::of_job(&job, !found.is_empty()) }
        </section>
    }
}
