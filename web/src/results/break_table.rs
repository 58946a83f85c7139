//! For each crew: its size, who takes which break when, and the handover.

use std::cmp::Reverse;

use gloo::timers::callback::Timeout;
use shiftline_model::words::number;
use shiftline_model::{Booking, MAX_PEOPLE, Subject};
use shiftline_timeline::{CrewSummary, Window};
use yew::prelude::*;

use super::view::Shown;
use crate::browser::{clock_style, value_of};
use crate::document::adjust;
use crate::document::spelling::{Spelling, Whole};
use crate::state::{Action, Dispatcher, on, use_dispatcher};

const ROWS_AT_ONCE: usize = 10;
const PAUSE_MS: u32 = 100;

#[derive(Properties, PartialEq)]
pub struct BreakTableProps {
    pub view: Shown,
    pub window: Window,
    pub is_editable: bool,
}

#[component]
pub fn BreakTable(&BreakTableProps { ref view, window, is_editable }: &BreakTableProps) -> Html {
    let dispatcher = use_dispatcher();
    let scenario = &view.scenario;
    let crews = crews(view, window);
    let drawn = use_gradual(crews.len());
    let has_handover = scenario.shift_types().iter().any(|kind| kind.handover > 0);
    let row = |crew: &CrewSummary| {
        let is_wrong =
            view.recount.faults.iter().any(|fault| fault.subject == Subject::Crew(crew.crew));
        html! {
            <tr key={crew.crew}>
                <th scope="row">
                    { crew.day_and_hours(scenario, clock_style()) }
                    <small>{ &crew.kind(scenario).name }</small>
                </th>
                <td>
                    if is_editable { { size_controls(view, crew, &dispatcher) } } else { { number(crew.size as f64) } }
                    if is_wrong { <p class="error">{ "Not an allowed size" }</p> }
                </td>
                <td class="breaks">
                    for (name, slots) in crew.break_times(scenario, clock_style()) {
                        <p>
                            <span class="break-name">{ name }{ " " }</span>
                            for (time, count) in slots {
                                <span class="slot"><b>{ count }</b>{ format!(" at {time} ") }</span>
                            }
                        </p>
                    }
                </td>
                if has_handover { <td class="handover">{ crew.handover_hours(scenario, clock_style()) }</td> }
            </tr>
        }
    };
    html! {
        <div class="scroller" tabindex="0" role="region" aria-label="Breaks by crew">
            <table class="break-table">
                <thead><tr>
                    <th>{ "Crew" }</th><th>{ "People starting" }</th><th>{ "Breaks" }</th>
                    if has_handover { <th>{ "Handover" }</th> }
                </tr></thead>
                <tbody>for crew in &crews[..drawn] { { row(crew) } }</tbody>
            </table>
        </div>
    }
}

/// How many rows to draw now. Drawing a long table in one go would hold up typing.
#[hook]
fn use_gradual(rows: usize) -> usize {
    let drawn = use_state(|| ROWS_AT_ONCE);
    let setter = drawn.setter();
    use_effect_with((*drawn, rows), move |&(drawn, rows)| {
        let more = move || setter.set(drawn + ROWS_AT_ONCE);
        let timer = (drawn < rows).then(|| Timeout::new(PAUSE_MS, more));
        move || drop(timer)
    });
    rows.min(*drawn)
}

/// Crews that the user has emptied stay listed, so that they can be filled again.
fn crews(view: &Shown, window: Window) -> Vec<CrewSummary> {
    let scenario = &view.scenario;
    let solved = view.answer.plan.roster.iter().flat_map(|roster| roster.bookings.iter().cloned());
    let fixed = scenario.file().shifts.iter().flat_map(|shift| {
        shift.fixed_crews.iter().map(|crew| {
            let mut row = Booking::default();
            (row.shift, (row.start, row.minutes)) = (shift.name.clone(), adjust::key_of(crew));
            row
        })
    });
    let others =
        solved.filter(|_| view.is_adjusted).chain(fixed).filter_map(|row| scenario.crew_of(&row));
    let all = others
        .map(|index| CrewSummary::empty(scenario, index))
        .chain(view.summary().crews.iter().cloned());
    let mut rows: Vec<_> = all.filter(|crew| window.lists(scenario, crew.times.start)).collect();
    rows.sort_by_key(|crew| (crew.times.start, crew.crew, Reverse(crew.size)));
    rows.dedup_by_key(|crew| crew.crew);
    rows
}

fn size_controls(view: &Shown, crew: &CrewSummary, dispatcher: &Dispatcher) -> Html {
    let (index, shift_type, size) = (crew.crew, crew.times.shift, crew.size as u32);
    let key = (crew.times.start, view.scenario.booking(index, Vec::new()).minutes);
    let fixed = &view.scenario.file().shifts[shift_type].fixed_crews;
    let is_fixed = fixed.iter().any(|fixed| adjust::key_of(fixed) == key);
    let name = format!(
        "{} {}",
        crew.kind(&view.scenario).name,
        crew.day_and_hours(&view.scenario, clock_style())
    );
    let resize = {
        let (view, dispatcher) = (view.clone(), dispatcher.clone());
        Callback::from(move |size: Result<u32, String>| {
            let view = view.clone();
            dispatcher.dispatch(match size.map(|size| size.min(MAX_PEOPLE)) {
                Err(message) => Action::edit_and_tell(|_| message),
                Ok(size) if is_fixed && !view.is_adjusted => Action::edit(move |document| {
                    adjust::fix_crew(&mut document.file, shift_type, key, Some(size))
                }),
                Ok(size) => Action::edit(move |document| {
                    adjust::change(&mut document.file, &view.bookings, |rows| {
                        adjust::resize_crew(&view.scenario, rows, index, size)
                    })
                }),
            });
        })
    };
    let keep = on(dispatcher, move || {
        Action::edit(move |document| {
            adjust::fix_crew(&mut document.file, shift_type, key, (!is_fixed).then_some(size));
            document.file.set_adjusted(None);
        })
    });
    html! {
        <div class="size">
            <span class="stepper">
                <button
                    aria-label={format!("One fewer in {name}")} disabled={size == 0}
                    onclick={resize.reform(move |_| Ok(size.saturating_sub(1)))}
                >
                    { "−" }
                </button>
                <input
                    aria-label={format!("People in {name}")} inputmode="numeric" value={size.to_string()}
                    size={size.to_string().len().max(2).to_string()}
                    onchange={resize.reform(|event: Event| Whole.read(&value_of(&event)))}
                />
                <button aria-label={format!("One more in {name}")} onclick={resize.reform(move |_| Ok(size + 1))}>
                    { "+" }
                </button>
            </span>
            <label class="check" title="Keep this size, and solve the rest around it">
                <input
                    type="checkbox" aria-label={format!("Keep the size of {name}")}
                    checked={is_fixed} onchange={keep}
                />
                { "Keep" }
            </label>
        </div>
    }
}
