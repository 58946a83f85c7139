use shiftline_model::words::duration;
use yew::prelude::*;

use super::demand_chart::DemandChart;
use super::form::{Form, folded};
use super::{by_shift, demand_grid, hours, service_target};
use crate::document::demand_kinds::Kind;
use crate::document::horizon;
use crate::document::spelling::{OrZero, Percent, Whole};
use crate::state::{Action, Dialog, on, use_store};
use crate::widgets::days::Days;
use crate::widgets::tabs::{Tab, tabs};

#[component]
pub fn DemandStep() -> Html {
    let form = Form::new(&use_store());
    html! {
        <>
            { kinds(&form) }
            { hours::view(&form) }
            if form.file().demand.by_shift.is_some() { { by_shift::view(&form) } } else { <ByPeriod /> }
        </>
    }
}

#[component]
fn ByPeriod() -> Html {
    let store = use_store();
    let chosen_day = use_state(|| 0_usize);
    let form = Form::new(&store);
    let file = form.file();
    let (days, per_day) = (horizon::days(file), horizon::periods_per_day(file));
    // With a period or two a day, the whole horizon fits on one chart.
    let by_day = days > 1 && per_day > 2;
    let day = if by_day { (*chosen_day as u32).min(days - 1) } else { 0 };
    let first = day as usize * per_day;
    let periods = first..if by_day {
        (first + per_day).min(file.demand.periods())
    } else {
        file.demand.periods()
    };
    let has_customers = file.demand.arrivals.is_some();
    let name = |day: usize| horizon::day_label(file, day as i32);
    let choose = chosen_day.setter();
    let day_tabs = Days {
        label: "Day to edit",
        class: "day-chips",
        count: days as usize,
        chosen: day as usize,
        choose: Callback::from(move |day| choose.set(day)),
        name: &name,
        is_short: &|_| false,
    };
    let heading = if has_customers {
        format!("Customers in each {}", duration(file.period_minutes).replace("1 h", "hour"))
    } else {
        "People needed on duty".to_owned()
    };
    html! {
        <>
            { title(&form, &heading) }
            if by_day { { day_tabs.view(|_| Html::default()) } }
            <DemandChart document={store.document().clone()} periods={periods.clone()} />
            <p class="help">{ "Drag on the chart, type below, or paste a row or column from a spreadsheet." }</p>
            { demand_grid::demand(&form, periods.clone()) }
            if by_day {
                <button onclick={form.edit(move |document| horizon::copy_day_to_all(&mut document.file, day))}>
                    { format!("Copy {} to every day", name(day as usize)) }
                </button>
            }
            if has_customers { { service_target::view(&form, periods) } }
            { allowances(&form) }
        </>
    }
}

fn kinds(form: &Form) -> Html {
    let chosen = Kind::of(&form.file().demand);
    let tab = |(label, kind): (&'static str, Kind)| {
        Tab::new(
            label,
            kind == chosen,
            form.edit_and_tell(move |document| document.switch_demand(kind)),
        )
    };
    let kinds = [
        ("Staff needed", Kind::Staff),
        ("Customers arriving", Kind::Customers),
        ("By shift", Kind::ByShift),
    ];
    tabs("I know", "switch kinds", kinds.map(tab))
}

/// A heading, and the way to the importer.
pub fn title(form: &Form, heading: &str) -> Html {
    let import = on(&form.store.dispatcher(), || Action::ShowDialog(Some(Dialog::Import(None))));
    html! { <div class="title-row"><h2>{ heading }</h2><button onclick={import}>{ "Import" }</button></div> }
}

fn allowances(form: &Form) -> Html {
    let demand = &form.file().demand;
    let fields = html! {
        <>
            { form.field("demand.shrinkage", "Shrinkage").wide().unit("%")
                .help("Time lost to sickness, training and other work. Leave out breaks: the plan places those.")
                .at(OrZero(Percent), |file| &mut file.demand.shrinkage) }
            if demand.arrivals.is_some() {
                { form.check("Round up only once",
                    "Keep fractions of a person until shrinkage has been added. It can save one in a period.",
                    demand.round_once, |document| document.file.demand.round_once ^= true) }
            }
            { form.field("demand.min_staff", "Never fewer on duty than").wide().unit("people")
                .at(OrZero(Whole), |file| &mut file.demand.min_staff) }
            { form.check("Not while closed", "Periods with a demand of 0 need nobody.", demand.closed_when_empty,
                |document| document.file.demand.closed_when_empty ^= true) }
        </>
    };
    let is_used = demand.shrinkage != 0.0 || demand.min_staff != 0 || demand.round_once;
    folded("Absence and minimum cover", is_used, fields)
}
