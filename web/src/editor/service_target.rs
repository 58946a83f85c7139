//! What turns customers into staff.

use std::ops::Range;

use shiftline_model::file::{Demand, HandleSeconds};
use yew::prelude::*;

use super::demand_grid;
use super::form::{Form, folded};
use crate::document::Document;
use crate::document::spelling::{Decimal, Optional, Percent, Seconds};

pub fn view(form: &Form, periods: Range<usize>) -> Html {
    let Demand { target, handle_seconds, patience_seconds, carry_queue, .. } = &form.file().demand;
    let varies = matches!(handle_seconds, Some(HandleSeconds::PerPeriod(_)));
    let constant = if let Some(HandleSeconds::Constant(seconds)) = handle_seconds {
        Some(*seconds)
    } else {
        None
    };
    let field =
        |name: &str, label| form.field(format!("demand.target.{name}"), label).placeholder("any");
    let rare = html! {
        <>
            { form.field("demand.patience_seconds", "Customers give up after").wide().unit("seconds")
                .placeholder("never")
                .help("On average. Fewer staff are needed when some leave the queue.")
                .at(Optional(Seconds), |file| &mut file.demand.patience_seconds) }
            { field("max_abandon", "Most who give up").unit("%")
                .at(Optional(Percent), |file| &mut file.demand.target.max_abandon) }
            { field("max_occupancy", "Staff busy at most").unit("% of time")
                .at(Optional(Percent), |file| &mut file.demand.target.max_occupancy) }
            { form.field("demand.concurrency", "Each person serves at once").wide().unit("customers")
                .placeholder("1").help("For chat. Give the time to serve one while serving that many.")
                .at(Optional(Decimal), |file| &mut file.demand.concurrency) }
            { form.check("Time to serve varies by period", "", varies, switch_handle_times) }
            { form.check("Carry queues between periods",
                "For long service times: a queue left by a busy period is still there in the next.", *carry_queue,
                |document| document.file.demand.carry_queue ^= true) }
        </>
    };
    let is_used = patience_seconds.is_some()
        || target.max_abandon.is_some()
        || target.max_occupancy.is_some()
        || form.file().demand.concurrency.is_some()
        || varies
        || *carry_queue;
    html! {
        <>
            <h2 id="demand.target" tabindex="-1">{ "Service" }</h2>
            if let Some(HandleSeconds::PerPeriod(seconds)) = handle_seconds {
                <p class="help">{ "Seconds to serve one customer" }</p>
                { demand_grid::handle_times(form, periods, seconds) }
            }
            <div class="fields">
                if !varies {
                    { form.field("demand.handle_seconds", "Time to serve one customer").wide().unit("seconds")
                        .help("On average, with any work afterwards. 3:00 is three minutes.")
                        .with(Optional(Seconds), &constant, |file, seconds| {
                            file.demand.handle_seconds = seconds.map(HandleSeconds::Constant);
                            Ok(())
                        }) }
                }
                <p class="help wide">{ "Fill in one target or more. Every period must meet them all." }</p>
                { field("service_level", "Serve at least").unit("%")
                    .at(Optional(Percent), |file| &mut file.demand.target.service_level) }
                { field("within_seconds", "Within").unit("seconds")
                    .at(Optional(Seconds), |file| &mut file.demand.target.within_seconds) }
                { field("max_delay_probability", "Most who wait at all").unit("%")
                    .at(Optional(Percent), |file| &mut file.demand.target.max_delay_probability) }
                { field("max_mean_wait_seconds", "Longest average wait").unit("seconds")
                    .at(Optional(Seconds), |file| &mut file.demand.target.max_mean_wait_seconds) }
            </div>
            { folded("Giving up, workload, chat and long queues", is_used, rare) }
        </>
    }
}

/// From a list to its mean over all customers, or from one number to a list of it.
fn switch_handle_times(document: &mut Document) {
    document.forget("demand.handle_seconds");
    let demand = &mut document.file.demand;
    let customers = demand.arrivals.as_deref().unwrap_or_default();
    demand.handle_seconds = Some(match &demand.handle_seconds {
        Some(HandleSeconds::PerPeriod(list)) => {
            let work: f64 =
                list.iter().zip(customers).map(|(seconds, count)| seconds * count).sum();
            HandleSeconds::Constant((work / customers.iter().sum::<f64>()).round().max(1.0))
        }
        Some(HandleSeconds::Constant(seconds)) => {
            HandleSeconds::PerPeriod(vec![*seconds; customers.len()])
        }
        None => HandleSeconds::PerPeriod(vec![180.0; customers.len()]),
    });
}
