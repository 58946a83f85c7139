//! Tells an embedding page of each plan, and of what keeps there from being one.

use yew::prelude::*;

use super::search::Phase;
use super::service::Service;
use super::view::Shown;
use super::{failure, rota};
use crate::browser::embed::{self, Message, PublishedPlan};
use crate::browser::frame;
use crate::browser::job::Failure;
use crate::document::Document;
use crate::state::use_store;

/// `view` is absent unless it is of the scenario as it stands.
#[hook]
pub fn use_publishing(view: Option<Shown>, phase: &Phase, service: &Service) {
    let is_final = *phase != Phase::Running && !service.is_running;
    let failure = phase.failure().or(service.failure.as_ref()).cloned();
    let store = use_store();
    let document = store.document().clone();
    use_effect_with(
        (view, is_final, service.clone(), failure),
        move |(view, is_final, service, failure)| {
            publish_plan(&document, view.as_ref(), *is_final, service, failure.as_ref());
        },
    );
    let is_blank = **store.document() == Document::empty();
    use_effect_with(store.checked.as_ref().err().filter(|_| !is_blank).cloned(), |problems| {
        if let Some(problems) = problems {
            let lines: Vec<String> = problems.iter().map(ToString::to_string).collect();
            embed::publish(&Message::Error { message: &lines.join("\n") });
        }
    });
}

fn publish_plan(
    document: &Document,
    view: Option<&Shown>,
    is_final: bool,
    service: &Service,
    failure: Option<&Failure>,
) {
    if frame::mode().is_none() {
        return;
    }
    let rota = view.and_then(|view| rota::as_plan(view));
    let plan = rota.as_ref().or(view.map(|view| &view.answer.plan));
    let has_plan = plan.is_some_and(|plan| plan.roster.is_some());
    let failure = failure.map(|failure| failure::of_search(failure, has_plan));
    if let Some(message) = failure.as_ref().filter(|_| !has_plan) {
        embed::publish(&Message::Error { message });
    } else if let Some((view, plan)) = view.zip(plan) {
        let plan = PublishedPlan {
            plan,
            service: service.report.as_deref().filter(|_| !view.is_adjusted),
            failure: failure.as_deref(),
        };
        let scenario = &document.file_in_order();
        embed::publish(&Message::Plan { plan, scenario, is_final });
    }
}
