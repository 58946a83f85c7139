//! A row for each person, with their own breaks.

mod row;

use shiftline_model::words::number;
use shiftline_timeline::Window;
use yew::prelude::*;

use super::view::Shown;
use crate::browser::{clock_style, value_of};
use crate::document::adjust;
use crate::state::{Action, use_dispatcher};
use row::PersonRow;

const PAGE: u64 = 60;

#[derive(Properties, PartialEq)]
pub struct PeopleProps {
    pub view: Shown,
    pub window: Window,
}

/// Everyone whose shift starts in the window: their number, and the index of their booking.
pub fn starting_in(view: &Shown, window: Window) -> impl Iterator<Item = (u64, usize)> + '_ {
    adjust::numbered(&view.bookings)
        .enumerate()
        .filter(move |(_, (_, row))| window.lists(&view.scenario, row.start))
        .flat_map(|(index, (first, row))| {
            (first..first + u64::from(row.count)).map(move |person| (person, index))
        })
}

#[component]
pub fn People(&PeopleProps { ref view, window }: &PeopleProps) -> Html {
    let dispatcher = use_dispatcher();
    let page = use_state(|| 0);
    let scenario = &view.scenario;
    let total: u64 = view.crews_in(window).map(|crew| crew.size).sum();
    let last_page = total.saturating_sub(1) / PAGE;
    let current = (*page).min(last_page);
    let skipped = current * PAGE;
    let last_shown = (skipped + PAGE).min(total);
    let turn_to = |to: u64| {
        let page = page.setter();
        move |_| page.set(to)
    };
    let left_over: Vec<&str> = (view.recount.staff..view.names.len() as u64)
        .filter_map(|person| view.name(person))
        .collect();
    let set_names = {
        let (dispatcher, view) = (dispatcher.clone(), view.clone());
        move |event: InputEvent| {
            let text = value_of(&event);
            let names =
                text.split(['\n', '\t']).filter(|_| !text.is_empty()).map(str::to_owned).collect();
            let view = view.clone();
            dispatcher.dispatch(Action::gesture(Some("names"), move |document| {
                document.file.set_names_in(names, &view.bookings)
            }));
        }
    };
    let shown = window.minutes(scenario);
    let is_round = |parts: &usize| shown.len().is_multiple_of(parts * 15);
    let parts = [4, 5, 3, 6, 2].into_iter().find(is_round).unwrap_or(4);
    let ticks = (0..parts).map(|part| {
        clock_style().time(scenario.clock_at(shown.start + (shown.len() * part / parts) as i32))
    });
    html! {
        <>
            <details class="folded">
                <summary>{ "Names" }</summary>
                <label class="field">
                    { "Paste names, one to a line, in the order of the rows" }
                    <textarea
                        rows="5" value={view.names.join("\n")} oninput={set_names}
                        onblur={move |_| dispatcher.dispatch(Action::EndGesture)}
                    />
                </label>
            </details>
            if !left_over.is_empty() {
                <p class="warning">{ format!("No place in this plan: {}.", left_over.join(", ")) }</p>
            }
            <div class="title-row">
                <p class="help">
                    { view.scenario.file().staff_text(total) }
                    { " starting. Drag a break to move it, or focus it and use the arrow keys." }
                </p>
                if last_page > 0 {
                    <button disabled={current == 0} onclick={turn_to(current.saturating_sub(1))}>{ "Earlier" }</button>
                    <span class="quiet">
                        { format!("{}–{}", number((skipped + 1) as f64), number(last_shown as f64)) }
                    </span>
                    <button disabled={current == last_page} onclick={turn_to(current + 1)}>{ "Later" }</button>
                }
            </div>
            <div class="scroller" tabindex="0" role="region" aria-label="People">
                <table class="people">
                    <thead><tr>
                        <th>{ "Name" }</th><th>{ "Shift" }</th>
                        <th class="track"><div class="ticks">for tick in ticks { <span>{ tick }</span> }</div></th>
                        <th>{ "Breaks" }</th>
                    </tr></thead>
                    <tbody>
                        for (person, row) in starting_in(view, window).skip(skipped as usize).take(PAGE as usize) {
                            <PersonRow key={person} view={view.clone()} {window} {person} {row} />
                        }
                    </tbody>
                </table>
            </div>
        </>
    }
}
