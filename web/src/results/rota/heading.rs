//! The rota's dates, the choice of days to show, and what can be done to the whole of it.

use std::ops::Range;

use shiftline_model::file::Task;
use yew::prelude::*;

use super::layout::{WEEK, widest_page};
use super::next_period::NextPeriod;
use crate::document::{horizon, kept};
use crate::results::view::Shown;
use crate::state::{Action, Dispatcher, on};
use crate::widgets::tabs::{Tab, tabs};

pub struct Heading<'a> {
    pub view: &'a Shown,
    pub days: Range<usize>,
    pub is_by_week: &'a UseStateHandle<bool>,
    pub turn_to: Callback<usize>,
    /// Absent if the rota cannot be edited.
    pub dispatcher: Option<&'a Dispatcher>,
}

/// Buttons for the day before those shown and the day after. At an end they keep the focus, and do nothing.
pub fn arrows(
    labels: [&'static str; 2],
    shown: &Range<usize>,
    all: usize,
    turn_to: &Callback<usize>,
) -> Html {
    let days = [shown.start.checked_sub(1), Some(shown.end).filter(|&day| day < all)];
    let arrow = |side: usize| {
        let (turn_to, day) = (turn_to.clone(), days[side]);
        let onclick = move |_| day.into_iter().for_each(|day| turn_to.emit(day));
        html! {
            <button aria-label={labels[side]} aria-disabled={day.is_none().to_string()} {onclick}>
                { ["‹", "›"][side] }
            </button>
        }
    };
    html! { <div class="weeks">{ arrow(0) }{ arrow(1) }</div> }
}

impl Heading<'_> {
    pub fn view(&self) -> Html {
        let (scenario, days) = (&self.view.scenario, &self.days);
        let (all, label) =
            (scenario.rota_days(), |day| horizon::day_label(scenario.file(), day as i32));
        let title = match days.len() {
            1 => label(days.start),
            _ => format!("{} – {}", label(days.start), label(days.end - 1)),
        };
        let widest = if widest_page(all) == all { "All days" } else { "4 weeks" };
        let spans = [("Week", true), (widest, false)]
            .map(|(label, is)| Tab::of(label, self.is_by_week, is));
        html! {
            <div class="rota-heading">
                <h2>{ title }</h2>
                if days.len() < all {
                    { arrows(["Earlier days", "Later days"], days, all, &self.turn_to) }
                }
                if all > WEEK { { tabs("Days shown", "switch", spans) } }
                if let Some(dispatcher) = self.dispatcher {
                    <div class="actions">{ self.solve(dispatcher) }<NextPeriod view={self.view.clone()} /></div>
                }
            </div>
        }
    }

    fn solve(&self, dispatcher: &Dispatcher) -> Html {
        let rows = self.view.rota.iter().flat_map(|rota| &rota.grid.rows);
        let has_locks = rows.flat_map(|row| &row.cells).any(|cell| cell.is_locked);
        let onclick =
            on(dispatcher, || Action::edit_rota(|file| kept::ask(file, Some(Task::Afresh))));
        html! {
            <button {onclick} title="The best rota that keeps the locked cells, however much it changes">
                { if has_locks { "Solve the rest" } else { "Solve afresh" } }
            </button>
        }
    }
}
