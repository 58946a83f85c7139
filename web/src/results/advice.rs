//! What the kinds of advice share: when they are worked out, and how a suggestion is taken.

use std::rc::Rc;

use serde::de::DeserializeOwned;
use shiftline_advice::Variant;
use yew::prelude::*;

use super::search::Phase;
use super::view::Shown;
use crate::browser::job::{Call, Job, use_job};
use crate::state::{Action, Dispatcher, on};

#[derive(Properties, PartialEq)]
pub struct AdviceProps {
    pub view: Shown,
    /// Of the search for the scenario as it stands.
    pub phase: Phase,
}

/// Advice takes the processor, so it waits until the search has finished. If that failed, so does the advice.
#[hook]
pub fn use_advice<T>(phase: &Phase, call: Option<Call>, delay_ms: u32) -> Job<Rc<T>>
where
    T: DeserializeOwned + 'static,
{
    let job = use_job::<T>(call.filter(|_| *phase == Phase::Finished), delay_ms);
    Job { failure: phase.failure().cloned().or(job.failure), ..job }
}

pub fn take(dispatcher: &Dispatcher, variant: &Variant, notice: String) -> Callback<MouseEvent> {
    let variant = Box::new(variant.clone());
    on(dispatcher, move || Action::Take(variant.clone(), format!("{notice} Undo takes it back.")))
}
