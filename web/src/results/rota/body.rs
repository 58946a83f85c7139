//! The rota's grid, and under it one day's timeline and tables.

use shiftline_rota::words;
use shiftline_timeline::Window;
use yew::prelude::*;

use super::RotaCard;
use super::heading::arrows;
use crate::browser::focus;
use crate::browser::later::use_later;
use crate::results::search::Phase;
use crate::results::service::{Remarks, Service};
use crate::results::timeline::TimelineChart;
use crate::results::view::{Shown, is_large};
use crate::results::{Detail, PlanBodyProps, compare, cover_table};
use crate::widgets::tabs::{Tab, tabs};
use shiftline_model::MINUTES_PER_DAY;

const DAY_CARD: &str = "rota-day";

#[component]
pub fn RotaBody(props: &PlanBodyProps) -> Html {
    let &PlanBodyProps { ref view, is_editable, ref phase, ref service, ref pinned } = props;
    let (chosen, detail) = (use_state(|| 0), use_state(|| Detail::Breaks));
    let show_day = use_callback((), {
        let chosen = chosen.setter();
        move |day, ()| {
            chosen.set(day);
            focus(DAY_CARD);
            let card = gloo::utils::document().get_element_by_id(DAY_CARD);
            card.iter().for_each(web_sys::Element::scroll_into_view);
        }
    });
    let day = (*chosen).min(view.scenario.rota_days() - 1);
    // A large rota has just been recounted. Its grid comes in the next task, and its day after that.
    let is_large = is_large(&view.scenario);
    let has_grid = use_later((), is_large).is_some();
    let below = use_later(has_grid.then(|| (view.clone(), service.clone())), is_large).flatten();
    let turn_to = Callback::from(move |day| chosen.set(day));
    html! {
        <>
            if has_grid {
                <RotaCard view={view.clone()} {is_editable} is_searching={*phase == Phase::Running} {day} {show_day} />
            }
            if let Some((view, service)) = below {
                { Day { view: &view, service: &service, is_editable, detail: &detail, pinned }.view(day, &turn_to) }
            }
        </>
    }
}

struct Day<'a> {
    view: &'a Shown,
    service: &'a Service,
    is_editable: bool,
    detail: &'a UseStateHandle<Detail>,
    pinned: &'a UseStateHandle<Option<Shown>>,
}

impl Day<'_> {
    fn view(self, day: usize, turn_to: &Callback<usize>) -> Html {
        let Self { view, service, is_editable, detail, pinned } = self;
        let (scenario, windows) = (&view.scenario, Window::all(&view.scenario));
        let day = day.min(scenario.rota_days() - 1);
        let has_day =
            |window: &&Window| window.minutes(scenario).end > (day as u32 * MINUTES_PER_DAY) as i32;
        let window = *windows.iter().find(has_day).unwrap_or(&windows[0]);
        let details =
            [("Breaks", Detail::Breaks), ("Cover", Detail::Cover), ("Compare", Detail::Compare)];
        let offered =
            details.into_iter().filter(|&(_, kind)| is_editable || kind != Detail::Compare);
        html! {
            <>
                <section id={DAY_CARD} class="card" aria-label="The day's timeline" tabindex="-1">
                    <div class="rota-heading">
                        <h2>{ words::day(scenario, day) }</h2>
                        { arrows(["Day before", "Day after"], &(day..day + 1), scenario.rota_days(), turn_to) }
                    </div>
                    <TimelineChart view={view.clone()} window={view.cropped(window)} strips={service.strips.clone()} />
                    <Remarks view={view.clone()} service={service.clone()} {is_editable} />
                </section>
                <div class="card">
                    { tabs("Details", "tabs", offered.map(|(label, kind)| Tab::of(label, detail, kind))) }
                    { match **detail {
                        Detail::Cover => cover_table::view(view, window, &service.strips),
                        Detail::Compare => compare::view(view, window, pinned),
                        _ => super::day_list::view(view, day),
                    } }
                </div>
            </>
        }
    }
}
