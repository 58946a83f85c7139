//! One person's day: choosing its shift and breaks, and its marks. It does all that a drag can.

use std::rc::Rc;

use shiftline_model::{Booking, CrewTimes};
use shiftline_rota::kept::{crews_on, nearest_crew};
use yew::prelude::*;

use super::edits;
use super::gestures::Spot;
use super::tools::MARKS;
use crate::browser::{clock_style, value_of};
use crate::document::marks::Mark;
use crate::results::view::Shown;
use crate::state::{Action, Dialog, Dispatcher, on};
use crate::widgets::select::Select;

/// From a list's choice to a shift, or a day off.
type Choose = Rc<dyn Fn(&Shown, i32) -> Option<Booking>>;

pub struct Inspector<'a> {
    pub view: &'a Shown,
    pub spot: Spot,
    pub dispatcher: &'a Dispatcher,
    pub pick_up: Callback<MouseEvent>,
    /// Closes it, to make way for the list of who must be told.
    pub on_sick: Callback<()>,
}

impl Inspector<'_> {
    pub fn view(&self) -> Option<Html> {
        let (cell, place) = (*self.view.cell(self.spot)?, self.view.place(self.spot)?);
        let toggle = |(mark, label): (Mark, &'static str)| {
            let (view, spot) = (self.view.clone(), self.spot);
            let (dispatcher, on_sick) = (self.dispatcher.clone(), self.on_sick.clone());
            let onclick = move |_| {
                edits::paint(&view, mark, spot, spot)
                    .into_iter()
                    .for_each(|it| dispatcher.dispatch(it));
                if mark == Mark::Sick {
                    on_sick.emit(());
                }
            };
            let weekday = self.view.scenario.weekday(spot.day as u32).name();
            html! {
                <button aria-pressed={mark.is_on(&cell).to_string()} {onclick}>
                    { label }if mark == Mark::Weekday { { format!(" on {weekday}s") } }
                </button>
            }
        };
        let booking = self.view.moves().at(&place);
        let share = on(self.dispatcher, move || {
            Action::ShowDialog(Some(Dialog::Person(place.person.clone())))
        });
        Some(html! {
            <>
                <div class="shift-choice">
                    { self.shift_type(cell.shift.map(|shift| shift.crew)) }
                    if let Some((shift, booking)) = cell.shift.zip(booking) {
                        { self.hours(shift.crew) }{ self.breaks(shift.crew, booking) }
                        <button onclick={self.pick_up.clone()}>{ "Move…" }</button>
                    }
                </div>
                <div class="actions">
                    for mark in MARKS { { toggle(mark) } }
                    <button class="link" onclick={share}>{ "Their own link and calendar" }</button>
                </div>
            </>
        })
    }

    /// A list whose choices are numbers, each of which leads to a shift or a day off.
    fn select(
        &self,
        label: String,
        value: i32,
        choices: Vec<(i32, String)>,
        choose: Choose,
    ) -> Html {
        let (view, spot, dispatcher) = (self.view.clone(), self.spot, self.dispatcher.clone());
        let onchange = move |event: Event| {
            let Ok(value) = value_of(&event).parse() else { return };
            let action = edits::give(&view, spot, choose(&view, value));
            action.into_iter().for_each(|action| dispatcher.dispatch(action));
        };
        html! {
            <Select {label} class="field" value={value.to_string()} {onchange}>
                for (value, label) in choices { <option value={value.to_string()}>{ label }</option> }
            </Select>
        }
    }

    fn shift_type(&self, crew: Option<usize>) -> Html {
        let (scenario, day) = (&self.view.scenario, self.spot.day);
        let kinds = scenario.file().shifts.iter().enumerate();
        let offered = kinds.filter(|&(shift, _)| crews_on(scenario, shift, day).next().is_some());
        let choices = offered.map(|(shift, kind)| (shift as i32, kind.name.clone()));
        let times = crew.map(|crew| scenario.crew_times(crew));
        let value = times.as_ref().map_or(-1, |times| times.shift as i32);
        let choose = move |view: &Shown, shift: i32| {
            let (scenario, shift) = (&view.scenario, usize::try_from(shift).ok()?);
            let crew = match &times {
                Some(times) => nearest_crew(scenario, shift, day, (times.start, times.end())),
                None => crews_on(scenario, shift, day).next(),
            };
            Some(view.moves().in_crew(crew?))
        };
        let choices = [(-1, "Day off".to_owned())].into_iter().chain(choices).collect();
        self.select("Shift".into(), value, choices, Rc::new(choose))
    }

    /// A list of starts and one of ends, where there is a choice. Each choice is a crew.
    fn hours(&self, crew: usize) -> Html {
        let (scenario, own) = (&self.view.scenario, self.view.scenario.crew_times(crew));
        let mut all: Vec<(usize, CrewTimes)> = crews_on(scenario, own.shift, self.spot.day)
            .map(|it| (it, scenario.crew_times(it)))
            .collect();
        let ends: Vec<_> = all
            .iter()
            .filter(|(_, it)| it.start == own.start)
            .map(|(crew, it)| (*crew, it.end()))
            .collect();
        all.sort_by_key(|(_, it)| (it.start, it.minutes.abs_diff(own.minutes)));
        all.dedup_by_key(|(_, it)| it.start);
        let starts: Vec<_> = all.iter().map(|(crew, it)| (*crew, it.start)).collect();
        let list = |(label, times): (&str, Vec<(usize, i32)>)| {
            let choice = |&(crew, minute): &(usize, i32)| {
                (crew as i32, clock_style().time(scenario.clock_at(minute)))
            };
            let choose = |view: &Shown, crew: i32| Some(view.moves().in_crew(crew as usize));
            let choices = times.iter().map(choice).collect();
            (times.len() > 1)
                .then(|| self.select(label.into(), crew as i32, choices, Rc::new(choose)))
        };
        [("From", starts), ("Until", ends)].into_iter().filter_map(list).collect()
    }

    fn breaks(&self, crew: usize, booking: &Booking) -> Html {
        let scenario = &self.view.scenario;
        let (times, step) = (scenario.crew_times(crew), scenario.step_minutes() as usize);
        let names = &scenario.shift_types()[scenario.crews()[crew].shift_type].breaks;
        let list = |(which, &offset): (usize, &u32)| {
            let rule = times.breaks.get(which)?;
            let choice = |offset: u32| {
                (offset as i32, clock_style().time(scenario.clock_at(times.start + offset as i32)))
            };
            let booking = booking.clone();
            let choose = move |_: &Shown, offset: i32| {
                let mut moved = booking.clone();
                moved.breaks[which] = offset as u32;
                Some(moved)
            };
            let choices = (rule.earliest..=rule.latest).step_by(step).map(choice).collect();
            Some(self.select(names[which].name.clone(), offset as i32, choices, Rc::new(choose)))
        };
        booking.breaks.iter().enumerate().filter_map(list).collect()
    }
}
