//! The rota: names down and dates across, and all that a manager does to it.

mod body;
mod changes;
mod controls;
mod day_list;
mod day_rows;
mod drawn_rows;
mod edits;
mod fresh_offer;
mod gestures;
mod head_count;
mod heading;
mod inspector;
mod layout;
mod next_period;
mod open_shifts;
mod person_row;
mod search;
mod standing;
mod table;
mod tools;

use shiftline_rota::words;
use yew::prelude::*;

use super::view::Shown;
use crate::state::Action;
pub use body::RotaBody;
use controls::{Controls, PANEL, use_controls};
use gestures::{Gestures, Input};
pub use head_count::HeadCount;
use heading::Heading;
use inspector::Inspector;
use layout::{WEEK, widest_page};
pub use search::use_search;
pub use standing::{as_plan, why_none};

#[derive(Properties, PartialEq)]
pub struct RotaCardProps {
    pub view: Shown,
    pub is_editable: bool,
    /// Whether a search is about to replace the rota.
    pub is_searching: bool,
    /// The day whose timeline is on show.
    pub day: usize,
    pub show_day: Callback<usize>,
}

#[component]
pub fn RotaCard(props: &RotaCardProps) -> Html {
    let &RotaCardProps { ref view, is_editable, is_searching, day, ref show_day } = props;
    let (controls, is_by_week) = (use_controls(view, is_editable, show_day), use_state(|| false));
    let Some(rota) = &view.rota else { return Html::default() };
    let (gestures, all) = (controls.gestures(), view.scenario.rota_days());
    let page = if *is_by_week { WEEK } else { widest_page(all) };
    let first = gestures.cursor.day / page * page;
    let days = first..all.min(first + page);
    let heading = Heading {
        view,
        days: days.clone(),
        is_by_week: &is_by_week,
        turn_to: controls.on(|gestures, day| gestures.cursor.day = day),
        dispatcher: controls.dispatcher.as_ref(),
    };
    let choose_tool = controls.on(|gestures, tool| {
        *gestures = Gestures { tool, cursor: gestures.cursor, ..Gestures::default() };
    });
    let (pointer, keys) = (controls.clone(), controls.clone());
    let button = |label: &'static str, action: fn() -> Action| {
        let Some(dispatcher) = controls.dispatcher.clone() else { return Html::default() };
        let onclick = controls.back_to_grid(false).reform(move |_| dispatcher.dispatch(action()));
        html! { <button {onclick}>{ label }</button> }
    };
    html! {
        <section class="card rota" aria-label="Rota">
            { heading.view() }
            if is_editable { { tools::palette(gestures.tool, &choose_tool) } }
            <table::Table
                view={view.clone()} {days} shown_day={day} {gestures}
                on_pointer={move |input| pointer.hear(input)}
                on_key={move |key: String| keys.hear(Input::Key(&key))}
            />
            if is_editable { <fresh_offer::FreshOffer view={view.clone()} on_taken={controls.back_to_grid(false)} /> }
            <div class="rota-dock">
                if !is_searching || rota.is_settled { { changes::faults(rota, &button) } }
                { changes::changes(&view.scenario, rota, &button) }
                { carrying(view, &controls) }
                if gestures.is_inspecting { { panel(view, &controls) } }
            </div>
        </section>
    }
}

fn carrying(view: &Shown, controls: &Controls) -> Html {
    let held = controls.gestures().held.and_then(|spot| view.place(spot));
    html! {
        <div role="status">
            if let Some(place) = held {
                <div class="banner title-row">
                    <p>
                        { "Moving the shift of " }{ &place.person }
                        { format!(" on {}. ", words::day(&view.scenario, place.day)) }
                        { "Choose the cell where it goes." }
                    </p>
                    <button onclick={controls.back_to_grid(false)}>{ "Cancel" }</button>
                </div>
            }
        </div>
    }
}

/// For the cursor's cell.
fn panel(view: &Shown, controls: &Controls) -> Html {
    let spot = controls.gestures().cursor;
    let (close, place) = (controls.back_to_grid(false), view.place(spot));
    let whose = place.as_ref().map_or("Open shifts", |place| &place.person);
    let title = format!("{whose}, {}", words::day(&view.scenario, spot.day));
    let content = match (&place, &controls.dispatcher) {
        (Some(_), Some(dispatcher)) => {
            let (pick_up, on_sick) = (controls.back_to_grid(true), close.clone());
            Inspector { view, spot, dispatcher, pick_up, on_sick }.view().unwrap_or_default()
        }
        (_, dispatcher) => html! {
            <open_shifts::OpenShifts
                key={spot.day} view={view.clone()} day={spot.day} is_editable={dispatcher.is_some()}
                on_given={close.clone()}
            />
        },
    };
    let escape = close.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            escape.emit(());
        }
    };
    html! {
        <div id={PANEL} class="rota-panel" role="group" aria-label={title.clone()} tabindex="-1" {onkeydown}>
            <div class="title-row">
                <h3>{ title }</h3><button onclick={close.reform(drop)}>{ "Close" }</button>
            </div>
            { content }
        </div>
    }
}
