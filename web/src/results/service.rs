//! Service over the real day, worked out after the plan is drawn.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use shiftline_model::Booking;
use shiftline_service::{Cause, Declined, ServiceReport};
use shiftline_timeline::ShareStrip;
use yew::prelude::*;

use super::view::Shown;
use crate::browser::job::{Failure, Value, use_job};
use crate::browser::with_local_times;
use crate::document::compact_json;
use crate::state::{Action, on, use_dispatcher};

const SECONDS: f64 = 30.0;
const DELAY_MS: u32 = 20;

#[derive(Clone, Default, PartialEq)]
pub struct Service {
    pub is_running: bool,
    pub report: Option<Rc<ServiceReport>>,
    pub declined: Option<Declined>,
    pub failure: Option<Failure>,
    pub strips: Rc<[ShareStrip]>,
}

/// As much of a plan file as `evaluate` reads.
#[derive(Serialize)]
struct PlanFile<'a> {
    assignments: &'a [Booking],
}

#[derive(Deserialize)]
struct Evaluated {
    service: Option<ServiceReport>,
    service_declined: Option<Declined>,
}

#[hook]
pub fn use_service(view: Option<&Shown>) -> Service {
    let view = view.filter(|view| view.has_people() && view.scenario.arrivals().is_some());
    let plan =
        |view: &Shown| Value::Text(compact_json(&PlanFile { assignments: &view.bookings }).into());
    let job = use_job::<Evaluated>(
        view.map(|view| view.ask("evaluate", [plan(view), Value::Number(SECONDS)])),
        DELAY_MS,
    );
    let report = job.value.as_ref().and_then(|evaluated| evaluated.service.clone()).map(Rc::new);
    let strips =
        view.zip(report.as_ref()).map(|(view, report)| strips(view, report)).unwrap_or_default();
    let declined = job.value.and_then(|evaluated| evaluated.service_declined.clone());
    Service {
        is_running: job.is_running,
        report,
        declined,
        failure: job.failure,
        strips: strips.into(),
    }
}

/// One for each share that the target names; how many wait, if it names none.
fn strips(view: &Shown, report: &ServiceReport) -> Vec<ShareStrip> {
    let target = &view.scenario.file().demand.target;
    let strip = |title: &str, shares: &[f64], target: Option<f64>, is_floor: bool| {
        let mut strip = ShareStrip::default();
        let misses =
            |&period: &usize| target.is_none_or(|target| (shares[period] < target) == is_floor);
        strip.missed = report.missed.iter().copied().filter(misses).collect();
        (strip.title, strip.shares, strip.target) = (title.into(), shares.to_vec(), target);
        strip
    };
    let candidates = [
        ("Served in time", report.service_level.as_ref(), target.service_level, true),
        ("Have to wait", Some(&report.delay_probability), target.max_delay_probability, false),
        ("Give up", report.abandon.as_ref(), target.max_abandon, false),
        ("Staff busy", report.occupancy.as_ref(), target.max_occupancy, false),
    ];
    let targeted = candidates.into_iter().filter_map(|(title, shares, target, is_floor)| {
        Some(strip(title, shares?, Some(target?), is_floor))
    });
    let strips: Vec<_> = targeted.collect();
    if strips.is_empty() {
        vec![strip("Have to wait", &report.delay_probability, None, false)]
    } else {
        strips
    }
}

#[derive(Properties, PartialEq)]
pub struct RemarksProps {
    pub view: Shown,
    pub service: Service,
    pub is_editable: bool,
}

#[component]
pub fn Remarks(RemarksProps { view, service, is_editable }: &RemarksProps) -> Html {
    let dispatcher = use_dispatcher();
    let is_carried = view.scenario.file().demand.carry_queue;
    let overloaded =
        service.declined.as_ref().filter(|declined| declined.cause == Cause::Overloaded);
    let warning = service
        .report
        .as_ref()
        .and_then(|report| report.warning.as_ref())
        .or(overloaded.map(|declined| &declined.message));
    let carry_queues =
        on(&dispatcher, || Action::edit(|document| document.file.demand.carry_queue = true));
    html! {
        <>
            if let Some(warning) = warning {
                <div class="banner open title-row service-warning">
                    <p>{ with_local_times(warning) }</p>
                    if *is_editable && !is_carried && !view.is_adjusted && view.recount.shortage == 0 {
                        <button onclick={carry_queues}>{ "Plan for the carried queue" }</button>
                    }
                </div>
            } else if let Some(declined) = &service.declined {
                <p class="help">{ &declined.message }</p>
            } else if service.failure == Some(Failure::Crashed) {
                <p class="error">{ "The solver failed while it checked the service over the real day." }</p>
            } else if let Some(failure) = &service.failure {
                <p class="error">{ failure.to_string() }</p>
            }
            if let Some(carry) = view.answer.carry.as_ref().filter(|_| !view.is_adjusted) {
                <p class="banner carry">{ with_local_times(&carry.summary) }{ " " }{ carry.caveat.clone() }</p>
            }
        </>
    }
}
