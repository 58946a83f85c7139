//! The marks as buttons, and what each does.

use shiftline_rota::{Away, Grid, GridCell};
use yew::prelude::*;

use super::person_row::lock;
use crate::document::marks::Mark;
use crate::widgets::tabs::{Tab, tabs};

pub const MARKS: [(Mark, &str); 6] = [
    (Mark::Sick, "Off sick"),
    (Mark::Leave, "Leave"),
    (Mark::Weekday, "Never"),
    (Mark::WishOff, "Wish off"),
    (Mark::WishOn, "Wish to work"),
    (Mark::Lock, "Lock"),
];

pub fn palette(tool: Option<Mark>, choose: &Callback<Option<Mark>>) -> Html {
    let all = [(None, "Move")].into_iter().chain(MARKS.map(|(mark, label)| (Some(mark), label)));
    let tab = |(mark, label): (_, &'static str)| {
        Tab::new(label, mark == tool, choose.reform(move |_| mark))
    };
    html! {
        <div class="rota-tools">
            { tabs("Tool", "switch", all.map(tab)) }
            <p id="rota-help" class="help">{ help(tool) }</p>
        </div>
    }
}

fn help(tool: Option<Mark>) -> &'static str {
    match tool {
        None => {
            "Click a cell to change it, or a date for its timeline. Drag a shift, or pick it up with Space."
        }
        Some(Mark::Sick) => {
            "Click or drag over the days that someone is sick. Their shifts go to others."
        }
        Some(Mark::Leave) => "Click or drag over days of leave. Do it again to take it off.",
        Some(Mark::Weekday) => "Click or drag over the weekdays that someone can never work.",
        Some(Mark::WishOff) => "Click or drag over days that someone would like off.",
        Some(Mark::WishOn) => "Click or drag over days that someone would like to work.",
        Some(Mark::Lock) => "Click or drag over the cells that Shiftline must not change.",
    }
}

/// The signs that the grid has in it and that do not explain themselves.
pub fn legend(grid: &Grid) -> Html {
    type Sign = (&'static str, &'static str, &'static str, fn(&GridCell) -> bool);
    let signs: [Sign; 8] = [
        ("leave", "–", "Leave", |cell| cell.away == Some(Away::Leave)),
        ("sick", "+", "Off sick", |cell| cell.away == Some(Away::Sick)),
        ("never", "", "Never that weekday", |cell| cell.away == Some(Away::Weekday)),
        ("partly", "", "Away for some hours", |cell| cell.is_partly_away),
        ("wish", "", "Wish granted", |cell| cell.wish.is_some() && !cell.is_wish_refused),
        ("wish refused", "", "Wish not granted", |cell| cell.is_wish_refused),
        ("locked", "", "Locked", |cell| cell.is_locked),
        ("changed", "", "Changed", |cell| cell.is_changed),
    ];
    let is_used = |(.., has): &Sign| grid.rows.iter().flat_map(|row| &row.cells).any(has);
    let entry = |(class, sign, label, _): Sign| {
        html! {
            <li>
                <span class={classes!("swatch", class)} aria-hidden="true">
                    { sign }if class == "locked" { { lock() } }
                </span>
                { label }
            </li>
        }
    };
    signs.into_iter().filter(is_used).map(entry).collect()
}
