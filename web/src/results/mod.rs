//! The plan, and the answers to the questions that follow it.

mod advice;
mod break_table;
mod calendar_settings;
mod compare;
mod cover_table;
mod day_picker;
mod dialogs;
mod export;
mod failure;
mod headline;
mod people;
mod period_card;
pub mod print;
mod problems;
mod publishing;
mod rota;
mod savings;
mod search;
mod service;
mod share;
mod status;
mod timeline;
mod trade_offs;
mod view;
mod why;

use shiftline_timeline::Window;
use yew::prelude::*;

use crate::state::use_store;
use crate::widgets::tabs::{Tab, tabs};
use search::{Phase, use_search};
use service::Service;
use view::{Age, Shown, use_view};

#[derive(Properties, PartialEq)]
pub struct ResultsProps {
    pub is_editable: bool,
}

#[component]
pub fn Results(&ResultsProps { is_editable }: &ResultsProps) -> Html {
    let store = use_store();
    let (plan_search, (rota_search, why_no_rota)) = (use_search(&store), rota::use_search(&store));
    let mut search = if store.document().file.team.is_some() { rota_search } else { plan_search };
    let (view, age) = use_view(&store, search.answer.clone());
    let is_current = age != Age::OutOfDate;
    // A rota that is yet to be recounted counts as still being worked on.
    if age != Age::Current && store.rota().is_some() && store.checked.is_ok() {
        search.phase = Phase::Running;
    }
    let current = view.clone().filter(|_| is_current);
    // Nothing that leaves the page may hold a rota that is about to be replaced.
    let lasting = view.clone().filter(|_| age == Age::Current);
    let service = service::use_service(lasting.as_ref().filter(|_| search.phase != Phase::Running));
    publishing::use_publishing(lasting.clone(), &search.phase, &service);
    let print_choices = print::use_print(lasting.clone(), &search.phase, &service);
    let pinned = use_state(|| None::<Shown>);

    // What is left of another scenario says nothing about one that has no plan yet.
    let file = &store.document().file;
    let is_planned = !file.shifts.is_empty();
    let (view, current) = (view.filter(|_| is_planned), current.filter(|_| is_planned));
    // A dialog that opened before the search had found anything waits for its end.
    let is_finished = |view: &Shown| view.rota.is_none() || search.phase != Phase::Running;
    let finished = lasting.filter(|view| is_planned && is_finished(view));
    // A plan that is out of date gets no advice, as if its search were still running.
    let phase = if is_current { search.phase.clone() } else { Phase::Running };
    html! {
        <section class="results" aria-label="Plan">
            { headline::view(&store, current.as_ref(), &search, &service, is_editable) }
            <div class="plan-body">
                { problems::view(&store, current.as_ref(), &search.phase, is_editable) }
                { rota::why_none(&store, why_no_rota.as_deref(), is_editable) }
                if let Some(view) = view {
                    <div class={classes!("plan", (!is_current).then_some("stale"))} inert={!is_current}>
                        if view.rota.is_some() {
                            <rota::RotaBody {view} {is_editable} {service} pinned={pinned.clone()} {phase} />
                        } else {
                            <PlanBody {view} {is_editable} {service} pinned={pinned.clone()} {phase} />
                        }
                    </div>
                }
            </div>
            { dialogs::view(&store, finished, print_choices) }
        </section>
    }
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
pub struct PlanBodyProps {
    view: Shown,
    is_editable: bool,
    /// Of the search for the scenario as it stands.
    phase: Phase,
    service: Service,
    pinned: UseStateHandle<Option<Shown>>,
}

#[component]
fn PlanBody(props: &PlanBodyProps) -> Html {
    let &PlanBodyProps { ref view, is_editable, ref phase, ref service, ref pinned } = props;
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
            if view.has_people() {
                { problems::adjustment(view, is_editable) }
            } else if phase.failure().is_none() {
                <why::WhyNot view={view.clone()} phase={phase.clone()} {is_editable} on_marks={on_marks.clone()} />
            }
            if is_editable { <rota::HeadCount view={view.clone()} phase={phase.clone()} /> }
            <div class="card">
                if windows.len() > 1 { { day_picker::view(view, &windows, window, &day.setter()) } }
                <timeline::TimelineChart
                    view={view.clone()} window={view.cropped(window)} strips={service.strips.clone()}
                    marks={(*marks).clone()}
                />
                <service::Remarks view={view.clone()} service={service.clone()} {is_editable} />
            </div>
            if view.has_people() {
                <div class="card">
                    { tabs("Details", "tabs", offered.map(|(label, kind)| Tab::of(label, &detail, kind))) }
                    { match *detail {
                        Detail::Breaks => html! {
                            <break_table::BreakTable view={view.clone()} {window} {is_editable} />
                        },
                        Detail::People => html! { <people::People view={view.clone()} {window} /> },
                        Detail::Cover => cover_table::view(view, window, &service.strips),
                        Detail::TradeOffs => html! {
                            <trade_offs::TradeOffs view={view.clone()} phase={phase.clone()} />
                        },
                        Detail::Compare => compare::view(view, window, pinned),
                    } }
                </div>
                if is_editable && !view.is_adjusted {
                    <div class="advice">
                        <why::Why view={view.clone()} phase={phase.clone()} {on_marks} />
                        <savings::Savings view={view.clone()} phase={phase.clone()} />
                    </div>
                }
            }
        </>
    }
}
