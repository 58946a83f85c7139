//! The grid itself. It hears the pointer and the keyboard for all of its cells.

use std::ops::Range;
use std::rc::Rc;

use gloo::events::EventListener;
use shiftline_rota::GridRow;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::day_rows;
use super::drawn_rows::use_drawn_rows;
use super::gestures::{Board, Gestures, Input, Spot};
use super::layout::{Layout, WEEK};
use super::person_row::{Highlights, PersonRow};
use crate::browser::size::use_width;
use crate::results::view::Shown;

/// As in `rota.css`, whose scroller shows at most [`ROWS_DRAWN`] less three times [`ROWS_AHEAD`] rows.
const ROW_PIXELS: [usize; 2] = [30, 40];
const ROWS_DRAWN: usize = 36;
const ROWS_AHEAD: usize = 3;
/// A larger team scrolls under the dates.
const MOST_UNSCROLLED: usize = 25;

#[derive(Properties, PartialEq)]
pub struct TableProps {
    pub view: Shown,
    pub days: Range<usize>,
    pub shown_day: usize,
    pub gestures: Gestures,
    pub on_pointer: Callback<Input<'static>>,
    pub on_key: Callback<String>,
}

fn spot_of(event: &Event) -> Option<Spot> {
    let cell = event.target()?.dyn_into::<Element>().ok()?.closest("td, th").ok()??;
    Spot::of_id(&cell.id())
}

#[component]
pub fn Table(props: &TableProps) -> Html {
    let TableProps { view, days, shown_day, gestures, on_pointer, on_key } = props;
    let Some(grid) = view.rota.as_ref().map(|rota| &rota.grid) else { return Html::default() };
    let (first_drawn, scroller) = (use_state_eq(|| 0), use_node_ref());
    // Measuring lays the page out at once, and only a week's cells depend on it.
    let nothing = use_node_ref();
    let width = use_width(if days.len() <= WEEK { &scroller } else { &nothing });
    let layout = Rc::new(Layout::new(&view.scenario, grid, days.clone(), width));
    let people = grid.rows.len();
    let is_long = people > MOST_UNSCROLLED;
    let first = (*first_drawn).min(people.saturating_sub(ROWS_DRAWN));
    let wanted = first..people.min(first + ROWS_DRAWN);
    let (drawn, named) = use_drawn_rows(&grid.rows, wanted, &layout, is_long);
    use_effect_with(on_pointer.clone(), |on_pointer| {
        // A release inside the grid has been heard by then, so this ends only a drag that left it.
        let on_pointer = on_pointer.clone();
        let cancel = move |_: &Event| on_pointer.emit(Input::Cancel);
        let listener = EventListener::new(&gloo::utils::window(), "pointerup", cancel);
        move || drop(listener)
    });
    let onscroll = {
        let (first_drawn, height) =
            (first_drawn.setter(), ROW_PIXELS[usize::from(layout.is_wide())]);
        move |event: Event| {
            let above = event.target_unchecked_into::<Element>().scroll_top() as usize / height;
            first_drawn.set((above / ROWS_AHEAD).saturating_sub(1) * ROWS_AHEAD);
        }
    };
    let person = |(index, line): (usize, &GridRow)| {
        let row = index + Spot::FIRST_PERSON;
        // Rows that are scrolled out of sight have only their names, so that a large team stays quick.
        let under_cursor = (row == gestures.cursor.row).then(|| Rc::new(line.clone()));
        if let Some(line) = under_cursor.or_else(|| drawn.get(&index).cloned()) {
            let highlights = highlights(view, gestures, row);
            html! { <PersonRow key={row} {row} {line} layout={layout.clone()} {highlights} /> }
        } else {
            html! { <tr key={row}><th scope="row">{ &line.figures.person }</th></tr> }
        }
    };
    let hear = |input: fn(&PointerEvent) -> Option<Input<'static>>| {
        let on_pointer = on_pointer.clone();
        move |event: PointerEvent| input(&event).into_iter().for_each(|it| on_pointer.emit(it))
    };
    let onkeydown = {
        let on_key = on_key.clone();
        move |event: KeyboardEvent| {
            let is_plain = !(event.ctrl_key() || event.meta_key() || event.alt_key());
            if is_plain && Gestures::KEYS.contains(&event.key().as_str()) {
                event.prevent_default();
                on_key.emit(event.key());
            }
        }
    };
    let class = classes!(
        "rota-grid",
        if layout.is_wide() { "wide" } else { "narrow" },
        layout.has_times().then_some("timed"),
        gestures.tool.map(|_| "painting"),
    );
    html! {
        <>
            <div ref={scroller} class={classes!("rota-scroller", is_long.then_some("long"))} {onscroll}>
                <table
                    {class} role="grid" aria-label="Rota" aria-describedby="rota-help" {onkeydown}
                    onpointerdown={hear(|event| spot_of(event).filter(|_| event.button() == 0).map(Input::Press))}
                    onpointerover={hear(|event| spot_of(event).map(Input::Over))}
                    onpointerup={hear(|_| Some(Input::Release))}
                    onpointercancel={hear(|_| Some(Input::Cancel))}
                >
                    <thead>{ day_rows::dates(&layout, &highlights(view, gestures, Spot::DATES), *shown_day) }</thead>
                    <tbody>
                        { day_rows::open_shifts(grid, &layout, &highlights(view, gestures, Spot::OPEN_SHIFTS)) }
                    </tbody>
                    <tbody class="people-rows">{ for grid.rows.iter().take(named).enumerate().map(person) }</tbody>
                    <tfoot>{ day_rows::cover(&view.scenario, grid, &layout) }</tfoot>
                </table>
            </div>
            <ul class="rota-legend">{ layout.legend() }{ super::tools::legend(grid) }</ul>
        </>
    }
}

fn highlights(view: &Shown, gestures: &Gestures, row: usize) -> Highlights {
    let shift = |spot| view.cell(spot).and_then(|cell| cell.shift);
    let board = Board { corner: gestures.cursor, has_shift: &|spot| shift(spot).is_some() };
    let (carried, here) =
        (gestures.carried(&board), |spot: Spot| (spot.row == row).then_some(spot.day));
    let is_painted = |(from, to): &(Spot, Spot)| {
        let rows = from.row.min(to.row).max(Spot::FIRST_PERSON)..=from.row.max(to.row);
        gestures.tool.is_some() && from.person().is_some() && rows.contains(&row)
    };
    let cursor = here(gestures.cursor);
    Highlights {
        cursor,
        is_inspected: gestures.is_inspecting && cursor.is_some(),
        lifted: carried.and_then(|(from, _)| here(from)),
        landing: carried.and_then(|(from, to)| here(to).zip(shift(from))),
        painted: (gestures.drag.filter(is_painted))
            .map(|(from, to)| from.day.min(to.day)..=from.day.max(to.day)),
    }
}
