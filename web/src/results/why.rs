//! Why this many, and why not.

use std::ops::Range;
use std::rc::Rc;

use shiftline_advice::{Conflict, Explanation, Stretch};
use shiftline_model::Status;
use yew::prelude::*;

use super::advice::{take, use_advice};
use super::failure;
use super::search::Phase;
use super::view::Shown;
use crate::browser::job::{Failure, Value};
use crate::browser::with_local_times;
use crate::state::use_dispatcher;

const DELAY_MS: u32 = 60;
const SECONDS: f64 = 20.0;
const MOST_SHOWN: usize = 4;

/// Periods to light up on the timeline.
pub type Marks = Rc<[Range<usize>]>;

#[derive(Properties, PartialEq)]
pub struct WhyProps {
    pub view: Shown,
    pub phase: Phase,
    pub on_marks: Callback<Marks>,
}

/// Neighbouring periods become one mark.
fn runs(periods: &[usize]) -> impl Iterator<Item = Range<usize>> + '_ {
    periods.chunk_by(|before, after| before + 1 == *after).map(|run| run[0]..run[run.len() - 1] + 1)
}

#[hook]
fn use_marks(marks: Marks, on_marks: &Callback<Marks>) {
    let on_marks = on_marks.clone();
    use_effect_with(marks, move |marks| {
        on_marks.emit(marks.clone());
        move || on_marks.emit(Marks::default())
    });
}

#[component]
pub fn Why(WhyProps { view, phase, on_marks }: &WhyProps) -> Html {
    let is_asked = view.answer.plan.roster.is_some();
    let job = use_advice::<Explanation>(
        phase,
        is_asked.then(|| view.ask("explain", [view.plan_json()])),
        DELAY_MS,
    );
    let (is_lit, shows_all) = (use_state(|| false), use_state(|| false));
    let horizon = view.scenario.periods();
    let wrapped = |stretch: &Stretch| {
        [
            stretch.first..stretch.first + stretch.periods,
            0..(stretch.first + stretch.periods).saturating_sub(horizon),
        ]
    };
    let lit = job.value.iter().filter(|_| *is_lit);
    use_marks(
        lit.flat_map(|why| {
            why.stretches
                .iter()
                .flat_map(wrapped)
                .filter(|_| why.is_complete || why.tightest.is_empty())
                .chain(runs(&why.tightest))
        })
        .collect(),
        on_marks,
    );
    let light = {
        let is_lit = is_lit.clone();
        move |_| {
            if !*is_lit && let Ok(Some(chart)) = gloo::utils::document().query_selector(".chart") {
                chart.scroll_into_view_with_bool(false);
            }
            is_lit.set(!*is_lit);
        }
    };
    let most_shown = if *shows_all { usize::MAX } else { MOST_SHOWN };
    html! {
        <section class="card why" aria-label="Why this many" aria-busy={job.is_running.to_string()}>
            <div class="title-row">
                <h2>{ "Why this many" }</h2>
                <button aria-pressed={is_lit.to_string()} disabled={job.value.is_none()} onclick={light}>
                    { "Show on the timeline" }
                </button>
            </div>
            if let Some(why) = &job.value {
                <ul>
                    for stretch in why.stretches.iter().take(most_shown) {
                        <li>{ with_local_times(&stretch.sentence) }</li>
                    }
                </ul>
                if why.stretches.len() > most_shown {
                    <button class="link" onclick={move |_| shows_all.set(true)}>
                        { format!("Show all {}", why.stretches.len()) }
                    </button>
                }
                <p>{ with_local_times(&why.summary) }</p>
            } else if job.failure.is_none() {
                <p class="quiet">{ "Worked out once the search has finished." }</p>
            }
            { failure::of_job(&job, false) }
        </section>
    }
}

#[derive(Properties, PartialEq)]
pub struct WhyNotProps {
    pub view: Shown,
    pub phase: Phase,
    pub is_editable: bool,
    pub on_marks: Callback<Marks>,
}

#[component]
pub fn WhyNot(WhyNotProps { view, phase, is_editable, on_marks }: &WhyNotProps) -> Html {
    let dispatcher = use_dispatcher();
    let plan = &view.answer.plan;
    let is_asked = *is_editable && plan.status == Status::Infeasible;
    let job = use_advice::<Conflict>(
        phase,
        is_asked.then(|| view.ask("whyNot", [Value::Number(SECONDS)])),
        DELAY_MS,
    );
    use_marks(job.value.iter().flat_map(|conflict| runs(&conflict.periods)).collect(), on_marks);
    html! {
        <section class="banner bad why-not" aria-label="Why there is no plan" aria-busy={job.is_running.to_string()}>
            if let Some(conflict) = &job.value {
                <p>{ with_local_times(&conflict.summary) }</p>
                if let Some(mend) = &conflict.mend { <p><strong>{ with_local_times(&mend.sentence) }</strong></p> }
                <div class="actions">
                    if let Some(mend) = &conflict.mend {
                        <button onclick={take(&dispatcher, &mend.variant, "The rule is changed.".into())}>
                            { "Make that change" }
                        </button>
                    }
                    if let Some(variant) = &conflict.with_shortage {
                        <button onclick={take(&dispatcher, variant, "Shortage is now allowed.".into())}>
                            { "Show the best plan with shortage" }
                        </button>
                    }
                </div>
            } else {
                <p>{ plan.reason.as_deref().map(with_local_times) }</p>
                if job.is_running { <p class="quiet">{ "Looking for the nearest mend…" }</p> }
                if job.failure == Some(Failure::Crashed) {
                    <p>{ "The solver failed while it looked for the nearest mend." }</p>
                } else {
                    { failure::of_job(&job, false) }
                }
            }
        </section>
    }
}
