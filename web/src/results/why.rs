//! Why this many, and why not.

use std::ops::Range;
use std::rc::Rc;

use shiftline_advice::{Conflict, Explanation, Stretch, Variant};
use shiftline_model::Status;
use yew::prelude::*;

use super::view::Shown;
use crate::browser::job::{Value, use_job};
use crate::browser::with_local_times;
use crate::state::{Action, Dispatcher, on, use_dispatcher};

const DELAY_MS: u32 = 60;
const SECONDS: f64 = 20.0;
const MOST_SHOWN: usize = 4;

/// Periods to light up on the timeline.
pub type Marks = Rc<[Range<usize>]>;

#[derive(Properties, PartialEq)]
pub struct WhyProps {
    pub view: Shown,
    pub may_advise: bool,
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
pub fn Why(WhyProps { view, may_advise, on_marks }: &WhyProps) -> Html {
    let is_asked = *may_advise && view.answer.plan.roster.is_some();
    let job =
        use_job::<Explanation>(is_asked.then(|| view.ask("explain", [view.plan_json()])), DELAY_MS);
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
    html! {
        <section class="card why" aria-label="Why this many" aria-busy={job.is_running.to_string()}>
            <div class="title-row">
                <h2>{ "Why this many" }</h2>
                <button aria-pressed={is_lit.to_string()} disabled={job.value.is_none()} onclick={light}>{ "Show on the timeline" }</button>
            </div>
            if let Some(why) = &job.value {
                <ul>for stretch in why.stretches.iter().take(if *shows_all { usize::MAX } else { MOST_SHOWN }) { <li>{ with_local_times(&stretch.sentence) }</li> }</ul>
                if why.stretches.len() > MOST_SHOWN && !*shows_all {
                    <button class="link" onclick={move |_| shows_all.set(true)}>{ format!("Show all {}", why.stretches.len()) }</button>
                }
                <p>{ with_local_times(&why.summary) }</p>
            } else {
                <p class="quiet">{ job.failure.as_deref().unwrap_or("Worked out once the search has finished.") }</p>
            }
        </section>
    }
}

pub fn take(dispatcher: &Dispatcher, variant: &Variant, notice: String) -> Callback<MouseEvent> {
    let variant = Box::new(variant.clone());
    on(dispatcher, move || Action::Take(variant.clone(), format!("{notice} Undo takes it back.")))
}

#[component]
pub fn WhyNot(WhyProps { view, may_advise, on_marks }: &WhyProps) -> Html {
    let dispatcher = use_dispatcher();
    let plan = &view.answer.plan;
    let is_asked = *may_advise && plan.status == Status::Infeasible;
    let job = use_job::<Conflict>(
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
                        <button onclick={take(&dispatcher, &mend.variant, "The rule is changed.".into())}>{ "Make that change" }</button>
                    }
                    if let Some(variant) = &conflict.with_shortage {
                        <button onclick={take(&dispatcher, variant, "Shortage is now allowed.".into())}>{ "Show the best plan with shortage" }</button>
                    }
                </div>
            } else {
                <p>{ plan.reason.as_deref().map(with_local_times) }</p>
                if job.is_running { <p class="quiet">{ "Looking for the nearest mend…" }</p> }
            }
        </section>
    }
}
