//! A day's open shifts: who could take each, and why the others cannot.

use std::collections::BTreeMap;

use shiftline_rota::kept::nearest_crew;
use shiftline_rota::{Grid, OpenShift};
use yew::prelude::*;

use super::edits;
use super::gestures::Spot;
use crate::browser::with_local_times;
use crate::results::view::Shown;
use crate::state::use_dispatcher;
use crate::widgets::tabs::{Tab, tabs};

#[derive(Properties, PartialEq)]
pub struct OpenShiftsProps {
    pub view: Shown,
    pub day: usize,
    pub is_editable: bool,
    /// After a shift is given, which takes its button away.
    pub on_given: Callback<()>,
}

#[component]
pub fn OpenShifts(props: &OpenShiftsProps) -> Html {
    let chosen = use_state(|| 0);
    let Some(grid) = props.view.rota.as_ref().map(|rota| &rota.grid) else {
        return Html::default();
    };
    let of_day: Vec<_> =
        grid.open_shifts.iter().enumerate().filter(|(_, open)| open.day == props.day).collect();
    let Some(&(index, open)) = of_day.get(*chosen).or(of_day.first()) else {
        let text = match grid.days[props.day].missing {
            0 => "Nobody is missing on this day.",
            _ => {
                "There are too many open shifts to list them all. Fill earlier ones, or add people."
            }
        };
        return html! { <p class="quiet">{ text }</p> };
    };
    let tab = |(place, &(other, open)): (usize, &(usize, &OpenShift))| Tab {
        is_chosen: other == index,
        ..Tab::of(label(&props.view, open), &chosen, place)
    };
    html! {
        <>
            if of_day.len() > 1 { { tabs("Open shift", "actions", of_day.iter().enumerate().map(tab)) } }
            <p>{ with_local_times(&open.sentence) }</p>
            <Takers
                view={props.view.clone()} {index} is_editable={props.is_editable} on_given={props.on_given.clone()}
            />
        </>
    }
}

fn label(view: &Shown, open: &OpenShift) -> String {
    let when = open.gap.map(|(from, to)| {
        crate::browser::clock_style().stretch(&view.scenario, from as i32..to as i32)
    });
    let skill = open.skill.as_ref().map(|skill| format!(" ({skill})")).unwrap_or_default();
    when.or(open.shift.clone()).unwrap_or_default() + &skill
}

#[derive(Properties, PartialEq)]
struct TakersProps {
    view: Shown,
    /// Into the grid's open shifts.
    index: usize,
    is_editable: bool,
    on_given: Callback<()>,
}

#[component]
fn Takers(&TakersProps { ref view, index, is_editable, ref on_given }: &TakersProps) -> Html {
    let dispatcher = use_dispatcher();
    let obstacles = use_memo((view.clone(), index), |(view, index)| {
        Grid::why_not(&view.scenario, &view.bookings, *index)
    });
    let Some(crew) = crew_of(view, index).filter(|_| !obstacles.is_empty()) else {
        return Html::default();
    };
    let (mut free, mut by_reason) = (Vec::new(), BTreeMap::<&str, Vec<&str>>::new());
    for (person, obstacle) in obstacles.iter().enumerate() {
        match obstacle.reason.as_str() {
            "free" | "free, if the post is filled" => free.push((person, &obstacle.person)),
            reason => by_reason.entry(reason).or_default().push(&obstacle.person),
        }
    }
    let give = |&(person, name): &(usize, &String)| {
        let (view, dispatcher, on_given) = (view.clone(), dispatcher.clone(), on_given.clone());
        let spot =
            Spot { row: person + Spot::FIRST_PERSON, day: view.scenario.crew_times(crew).day() };
        let onclick = move |_| {
            let action = edits::give(&view, spot, Some(view.moves().in_crew(crew)));
            action.into_iter().for_each(|action| dispatcher.dispatch(action));
            on_given.emit(());
        };
        html! { <button disabled={!is_editable} {onclick}>{ format!("Give it to {name}") }</button> }
    };
    html! {
        <>
            if free.is_empty() {
                <p><strong>{ "Nobody can take it within their rules." }</strong></p>
            } else {
                <div class="actions takers">for person in &free { { give(person) } }</div>
            }
            <dl class="why-not-them">
                for (reason, names) in by_reason {
                    <div><dt>{ with_local_times(reason) }</dt><dd>{ names.join(", ") }</dd></div>
                }
            </dl>
        </>
    }
}

fn crew_of(view: &Shown, index: usize) -> Option<usize> {
    let open = view.rota.as_ref()?.grid.open_shifts.get(index)?;
    let shift =
        view.scenario.file().shifts.iter().position(|it| Some(&it.name) == open.shift.as_ref())?;
    let (start, minutes) = open.start.zip(open.minutes)?;
    nearest_crew(&view.scenario, shift, open.day, (start, start + minutes as i32))
}
