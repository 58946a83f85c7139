//! What the last edit led to: broken rules, and the changes with who must be told of them.

use shiftline_model::file::{Origin, Task};
use shiftline_model::words::{count, people};
use shiftline_model::{Booking, Scenario};
use shiftline_rota::{Change, words};
use yew::prelude::*;

use crate::browser::with_local_times;
use crate::document::kept;
use crate::results::view::Rota;
use crate::state::Action;

const MOST_FAULTS: usize = 4;
const MOST_PEOPLE: usize = 60;

/// Makes a button for an action, which puts the focus back in the grid.
pub type Button<'a> = &'a dyn Fn(&'static str, fn() -> Action) -> Html;

fn mend() -> Action {
    Action::edit_rota(|file| {
        kept::ask(file, Some(Task::Mend));
        file.rota.iter_mut().for_each(|rota| rota.from_day = 0);
    })
}

fn clear_marks() -> Action {
    Action::edit_rota(|file| file.rota.iter_mut().for_each(kept::clear_marks))
}

pub fn faults(rota: &Rota, button: Button) -> Html {
    let faults = &rota.grid.faults;
    let verdict = format!("This breaks {}.", count(faults.len() as u64, "rule", "rules"));
    html! {
        <div class="rota-faults" role="status">
            if !faults.is_empty() {
                <div class="banner bad">
                    <div class="title-row">
                        <p><strong>{ verdict }</strong></p>
                        if rota.is_settled { { button("Mend the rest", mend) } }
                    </div>
                    <ul>
                        for fault in faults.iter().take(MOST_FAULTS) { <li>{ with_local_times(fault) }</li> }
                        if faults.len() > MOST_FAULTS {
                            <li>{ format!("…and {} more.", faults.len() - MOST_FAULTS) }</li>
                        }
                    </ul>
                </div>
            }
        </div>
    }
}

pub fn changes(scenario: &Scenario, rota: &Rota, button: Button) -> Html {
    let Rota { grid, kept, is_settled } = rota;
    let by_person: Vec<&[Change]> = grid.changes.chunk_by(|a, b| a.person == b.person).collect();
    let (days, whom) = (grid.changes.len() as u64, people(by_person.len() as u64));
    let changed = count(days, "change", "changes");
    let summary = match (kept.is_to_be_told, days) {
        _ if !is_settled => None,
        (true, 0) => Some("Nobody else's shifts have changed.".to_owned()),
        (true, _) => Some(format!("{whom} must be told of {changed}.")),
        (false, 0) => None,
        (false, _) => Some(format!("{changed}, for {whom}.")),
    };
    let open: u64 = grid.open_shifts.iter().map(|open| open.people).sum();
    let can_fill = kept.origin == Origin::Hand && open > 0 && grid.faults.is_empty();
    let ending = match (kept.is_to_be_told, days) {
        (true, 0) => "Dismiss",
        (true, _) => "They have been told",
        (false, _) => "Clear marks",
    };
    let told = |changes: &[Change]| {
        html! {
            <li>
                <strong>{ &changes[0].person }</strong>
                <div>for change in changes { <p>{ sentence(scenario, change) }</p> }</div>
            </li>
        }
    };
    html! {
        <div class="rota-changes" role="status">
            if let Some(summary) = summary {
                <div class="banner">
                    <details open={kept.is_to_be_told}>
                        <summary>
                            <strong>{ summary }</strong>
                            if kept.is_to_be_told && open > 0 {
                                { format!(" {} still open.", count(open, "shift is", "shifts are")) }
                            }
                        </summary>
                        <ul>
                            for changes in by_person.iter().take(MOST_PEOPLE) { { told(changes) } }
                            if by_person.len() > MOST_PEOPLE { <li>{ "The others are marked in the grid." }</li> }
                        </ul>
                    </details>
                    <div class="actions">
                        if can_fill { { button("Fill the open shifts", mend) } }
                        { button(ending, clear_marks) }
                    </div>
                </div>
            }
        </div>
    }
}

fn sentence(scenario: &Scenario, change: &Change) -> String {
    let shift = |row: &Option<Booking>| {
        row.as_ref().map_or("a day off".to_owned(), |row| words::shift(scenario, row))
    };
    let (day, before, after) =
        (words::day(scenario, change.day), shift(&change.before), shift(&change.after));
    with_local_times(&format!("{day}: {after}, in place of {before}"))
}
