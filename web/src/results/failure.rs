//! What the page says when the solver fails. A longer search would fail again, so none of it advises one.

use yew::prelude::*;

use crate::browser::job::{Failure, Job};

pub const BEST_PLAN_BEFORE: &str =
    "The solver failed. This plan is the best that it had found before that.";

/// For a search that failed.
pub fn of_search(failure: &Failure, has_plan: bool) -> String {
    match failure {
        Failure::Crashed if has_plan => BEST_PLAN_BEFORE.into(),
        Failure::Crashed => "The solver failed before it found a plan.".into(),
        other => other.to_string(),
    }
}

/// For a search that failed while the plan on show is the user's own.
pub fn beside_adjusted_plan(failure: &Failure) -> String {
    match failure {
        Failure::Crashed => {
            "The solver failed. The plan shown is your own, and has been recounted.".into()
        }
        other => other.to_string(),
    }
}

/// For a question about the plan, if the solver failed on it. `shows_part` if some of the answer is on show.
pub fn of_job<T>(job: &Job<T>, shows_part: bool) -> Html {
    let sentence = |failure: &Failure| match failure {
        Failure::Crashed if shows_part => {
            "The solver failed. What is shown is the best that it had found before that.".into()
        }
        Failure::Crashed => "The solver failed, so this could not be worked out.".into(),
        other => other.to_string(),
    };
    html! { if let Some(failure) = &job.failure { <p class="error">{ sentence(failure) }</p> } }
}
