//! The plan, and the answers to the questions that follow it.

mod break_table;
mod compare;
mod cover_table;
mod day_picker;
mod export;
mod headline;
mod people;
mod period_card;
pub mod print;
mod problems;
mod savings;
mod search;
mod service;
mod timeline;
mod trade_offs;
mod view;
mod why;

use std::rc::Rc;

use shiftline_timeline::Window;
use yew::prelude::*;

use crate::browser::embed;
use crate::document::compact_json;
use crate::shell::tabs::{Tab, tabs};
use crate::state::{Dialog, use_store};
use search::{Phase, use_search};
use service::Service;
use view::{Shown, use_view};

#[derive(Properties, PartialEq)]
pub struct ResultsProps {
    pub is_editable: bool,
}

#[component]
pub fn Results(&ResultsProps { is_editable }: &ResultsProps) -> Html {
    let store = use_store();
    let search = use_search(&store);
    let (view, is_current) = use_view(&store, search.answer.clone());
    let is_settled = is_current && search.phase != Phase::Running;
    let service = service::use_service(view.as_ref().filter(|_| is_settled));
    use_publishing(
        view.clone().filter(|_| is_current),
        is_settled && !service.is_running,
        &service,
        store.checked.as_ref().err(),
    );
    print::use_print(view.clone().filter(|_| is_current), &service);
    let pinned = use_state(|| None::<Shown>);

    // What is left of another scenario says nothing about one that has no plan yet.
    let view = view.filter(|_| !store.document().file.shifts.is_empty());
    html! {
        <section class="results" aria-label="Plan">
            { headline::view(&store, view.as_ref().filter(|_| is_current), &search, is_editable) }
            <div class="plan-body">
                { problems::view(&store, &search.phase, is_editable) }
                if let Some(view) = view.clone() {
                    <div class={classes!("plan", (!is_current).then_some("stale"))} inert={!is_current}>
                        <PlanBody {view} {is_editable} {service} pinned={pinned.clone()} may_advise={is_current && search.phase == Phase::Finished} />
                    </div>
                }
            </div>
            if store.dialog == Some(Dialog::Export) { <export::Export view={view.filter(|_| is_current)} /> }
        </section>
    }
}

/// Tells an embedding page of each plan, and of what keeps there from being one.
#[hook]
fn use_publishing(
    view: Option<Shown>,
    is_final: bool,
    service: &Service,
    problems: Option<&Rc<[shiftline_model::Problem]>>,
) {
    use_effect_with((view, is_final, service.report.clone()), |(view, is_final, report)| {
        if let Some(view) = view.as_ref().filter(|_| embed::mode().is_some()) {
            let mut plan = compact_json(&view.answer.plan);
            if let Some(report) = report.as_ref().filter(|_| !view.is_adjusted) {
                plan.insert_str(
                    plan.len() - 1,
                    &format!(",\"service\":{}", compact_json(&**report)),
                );
            }
            embed::publish_plan(&plan, &compact_json(view.scenario.file()), *is_final);
        }
    });
    let store = use_store();
    let is_blank = *store.document().as_ref() == crate::document::Document::empty();
    use_effect_with(problems.filter(|_| !is_blank).cloned(), |problems| {
        if let Some(problems) = problems {
            embed::publish_error(
                &problems.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"),
            );
        }
    });
}

#[derive(Clone, Copy, PartialEq)]
enum Detail {
    Breaks,
    People,
    Cover,
    TradeOffs,
    Compare,
}

#[derive(Properties, PartialEq)]
struct PlanBodyProps {
    view: Shown,
    is_editable: bool,
    /// Advice takes the processor, so it waits until the plan for the latest edit is finished.
    may_advise: bool,
    service: Service,
    pinned: UseStateHandle<Option<Shown>>,
}

#[component]
fn PlanBody(props: &PlanBodyProps) -> Html {
    let &PlanBodyProps { ref view, is_editable, may_advise, ref service, ref pinned } = props;
    let (day, detail) = (use_state(|| 0), use_state(|| Detail::Breaks));
    let marks = use_state_eq(why::Marks::default);
    let windows = Window::all(&view.scenario);
    let window = windows[(*day).min(windows.len() - 1)];
    let on_marks = use_callback((), {
        let marks = marks.setter();
        move |new, ()| marks.set(new)
    });
    let details = [
        ("Breaks", Detail::Breaks),
        ("People", Detail::People),
        ("Cover", Detail::Cover),
        ("Trade-offs", Detail::TradeOffs),
        ("Compare", Detail::Compare),
    ];
    let offered = details
        .into_iter()
        .filter(|&(_, kind)| is_editable || matches!(kind, Detail::Breaks | Detail::Cover));
    html! {
        <>
            if view.has_people() { { problems::adjustment(view, is_editable) } }
            else { <why::WhyNot view={view.clone()} may_advise={may_advise && is_editable} on_marks={on_marks.clone()} /> }
            <div class="card">
                if windows.len() > 1 { { day_picker::view(view, &windows, window, &day.setter()) } }
                <timeline::TimelineChart view={view.clone()} {window} strips={service.strips.clone()} marks={(*marks).clone()} />
                <service::Remarks view={view.clone()} service={service.clone()} {is_editable} />
            </div>
            if view.has_people() {
                <div class="card">
                    { tabs("Details", "tabs", offered.map(|(label, kind)| Tab::of(label, &detail, kind))) }
                    { match *detail {
                        Detail::Breaks => html! { <break_table::BreakTable view={view.clone()} {window} {is_editable} /> },
                        Detail::People => html! { <people::People view={view.clone()} {window} /> },
                        Detail::Cover => cover_table::view(view, window, &service.strips),
                        Detail::TradeOffs => html! { <trade_offs::TradeOffs view={view.clone()} {may_advise} /> },
                        Detail::Compare => compare::view(view, window, pinned),
                    } }
                </div>
                if is_editable && !view.is_adjusted {
                    <div class="advice">
                        <why::Why view={view.clone()} {may_advise} {on_marks} />
                        <savings::Savings view={view.clone()} {may_advise} />
                    </div>
                }
            }
        </>
    }
}
