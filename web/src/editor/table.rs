//! What the editor's tables share: keys that move between rows, a row's remarks, and pages.

use std::ops::Range;

use web_sys::Element;
use yew::prelude::*;

use super::form::{Form, part_id};
use crate::browser::{focus, value_of};
use crate::state::Action;
use crate::widgets::arrows;
use crate::widgets::select::Select;

/// A cell's place around the number of its row, which is the last number in it.
pub fn split_place(place: &str) -> Option<(&str, usize, &str)> {
    let (list, rest) = place.rsplit_once('[')?;
    let (row, field) = rest.split_once(']')?;
    Some((list, row.parse().ok()?, field))
}

/// Up, down and Enter go to the same cell of another row, on another page if need be. `after` is the place
/// below the last row.
pub fn on_key(form: &Form, rows: usize, after: Option<&'static str>) -> Callback<KeyboardEvent> {
    let dispatcher = form.store.dispatcher();
    Callback::from(move |event: KeyboardEvent| {
        let cell: Element = event.target_unchecked_into();
        if cell.matches(".cell") != Ok(true) || event.is_composing() {
            return;
        }
        let id = cell.id();
        let Some((list, row, field)) = split_place(&id) else { return };
        let is_enter = event.key() == "Enter" && cell.tag_name() == "INPUT";
        let row = match event.key().as_str() {
            "ArrowUp" => row.checked_sub(1),
            "ArrowDown" => Some(row + 1),
            _ if is_enter && event.shift_key() => row.checked_sub(1),
            _ if is_enter => Some(row + 1),
            _ => return arrows::move_focus(&event, "tr"),
        };
        event.prevent_default();
        let place = row.and_then(|row| match row < rows {
            true => Some(format!("{list}[{row}]{field}")),
            false => after.map(str::to_owned),
        });
        if let Some(place) = place.filter(|place| !focus(place)) {
            dispatcher.dispatch(Action::ShowField(place));
        }
    })
}

/// What is wrong in the cells at these places, as a row to go under theirs.
pub fn remarks(form: &Form, places: impl IntoIterator<Item = String>, columns: usize) -> Html {
    let wrong: Vec<String> = places.into_iter().filter(|it| form.problem(it).is_some()).collect();
    html! {
        if !wrong.is_empty() {
            <tr>
                <td colspan={columns.to_string()}>
                    for place in wrong { <div id={part_id(&place, "about")}>{ form.remark(&place) }</div> }
                </td>
            </tr>
        }
    }
}

/// A long table, of which only some rows are drawn.
#[derive(Clone, Copy)]
pub struct Pages {
    pub rows: usize,
    pub size: usize,
    /// Any row of the page on show.
    pub row: usize,
}

impl Pages {
    pub fn shown(self) -> Range<usize> {
        self.page(self.row.min(self.rows.saturating_sub(1)) / self.size)
    }

    fn page(self, page: usize) -> Range<usize> {
        page * self.size..((page + 1) * self.size).min(self.rows)
    }

    /// `turn_to` hears the first row of the page chosen, and `name` names a row.
    pub fn view(
        self,
        label: &'static str,
        turn_to: Callback<usize>,
        name: impl Fn(usize) -> String,
    ) -> Html {
        let shown = self.shown();
        let button = |label: &'static str, face: &'static str, row: Option<usize>| {
            let onclick = turn_to.reform(move |_| row.unwrap_or(0));
            html! { <button aria-label={label} disabled={row.is_none()} {onclick}>{ face }</button> }
        };
        let option = |rows: Range<usize>| {
            let text = format!("{} to {}", name(rows.start), name(rows.end - 1));
            html! { <option value={rows.start.to_string()}>{ text }</option> }
        };
        let onchange = turn_to.reform(|event: Event| value_of(&event).parse().unwrap_or(0));
        html! {
            if self.rows > self.size {
                <div class="weeks">
                    { button("Page before", "‹", shown.start.checked_sub(self.size)) }
                    <Select {label} class="week" value={shown.start.to_string()} {onchange}>
                        for page in 0..self.rows.div_ceil(self.size) { { option(self.page(page)) } }
                    </Select>
                    { button("Page after", "›", Some(shown.end).filter(|&row| row < self.rows)) }
                </div>
            }
        }
    }
}

/// Runs when a field is sought, before the drawing in which it is to get the focus.
#[hook]
pub fn use_sought<F: FnOnce(&str)>(form: &Form, reveal: F) {
    use_memo(form.store.sought.clone(), |sought| {
        sought.as_ref().map(|sought| reveal(&sought.place))
    });
}
