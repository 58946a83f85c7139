//! Which sheets to print, and the dialog that chooses others than the usual ones.

use std::cell::Cell;
use std::rc::Rc;

use yew::prelude::*;

use super::days::busy_windows;
use crate::browser::value_of;
use crate::results::view::Shown;
use crate::state::use_dispatcher;
use crate::widgets::select::Select;

#[derive(Clone, Copy, PartialEq)]
pub struct Choices {
    /// The rota's grid, or a plan's shifts by day.
    pub overview: bool,
    pub breaks: bool,
    pub timelines: bool,
    /// The one window that gets those two, by its number; every window unless given.
    pub day: Option<usize>,
}

/// Set only while the dialog is open, so that one press of Print never gives a pile of paper.
pub type Chosen = Rc<Cell<Option<Choices>>>;

impl Choices {
    pub fn usual(view: &Shown) -> Self {
        let overview = view.rota.is_some() || view.scenario.rota_days() > 1;
        Self { overview, breaks: !overview, timelines: !overview, day: None }
    }
}

#[derive(Properties, PartialEq)]
pub struct PrintOptionsProps {
    pub view: Shown,
    pub chosen: Chosen,
}

#[component]
pub fn PrintOptions(PrintOptionsProps { view, chosen }: &PrintOptionsProps) -> Html {
    let dispatcher = use_dispatcher();
    let choices = use_state(|| Choices::usual(view));
    chosen.set(Some(*choices));
    let chosen = chosen.clone();
    use_effect_with((), move |()| move || chosen.set(None));

    let check = |label: &str, help: &str, field: fn(&mut Choices) -> &mut bool| {
        let (mut switched, choices) = (*choices, choices.setter());
        let checked = *field(&mut switched);
        *field(&mut switched) = !checked;
        html! {
            <label class="check">
                <input type="checkbox" {checked} onchange={move |_| choices.set(switched)} />
                <span>{ label }<small>{ help }</small></span>
            </label>
        }
    };
    let choose_day = {
        let choices = choices.clone();
        Callback::from(move |event| {
            choices.set(Choices { day: value_of(&event).parse().ok(), ..*choices })
        })
    };
    let (overview, overview_help) = match view.rota {
        Some(_) => {
            ("The rota", "Names down, dates across. It shows no pay, and no reason for being away.")
        }
        None => ("Shifts by day", "How many work which hours, a week to a row."),
    };
    let (windows, has_daily_sheets) = (busy_windows(view), choices.breaks || choices.timelines);
    let day = choices.day.map(|day| day.to_string()).unwrap_or_default();
    html! {
        <>
            { check(overview, overview_help, |it| &mut it.overview) }
            { check("Break sheets", "A sheet for each day: who takes which break when.", |it| &mut it.breaks) }
            { check("Timelines", "A page for each day: its shifts against its demand.", |it| &mut it.timelines) }
            if has_daily_sheets && windows.len() > 1 {
                <Select label="Days" class="field" value={day} onchange={choose_day}>
                    <option value="">{ format!("All {} that are not empty", windows.len()) }</option>
                    for (index, window) in windows {
                        <option value={index.to_string()}>{ window.title(&view.scenario) }</option>
                    }
                </Select>
            }
            <button
                class="primary" disabled={!choices.overview && !has_daily_sheets}
                onclick={move |_| super::start(&dispatcher)}
            >
                { "Print these" }
            </button>
        </>
    }
}
