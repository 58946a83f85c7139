//! Holds the gesture in progress, and carries out what it comes to.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use super::edits;
use super::gestures::{Board, Command, Gestures, Input, Spot};
use crate::browser::focus;
use crate::results::view::Shown;
use crate::state::{Dispatcher, use_dispatcher};

/// The id of the panel for one cell.
pub const PANEL: &str = "rota-panel";

/// Events can come faster than drawings, so each works on this and not on a copy from the last drawing.
#[derive(Default)]
struct Shared {
    gestures: Gestures,
    /// The element to focus once it is drawn.
    sought: Option<String>,
}

#[derive(Clone)]
pub struct Controls {
    shared: Rc<RefCell<Shared>>,
    redraw: UseForceUpdateHandle,
    view: Shown,
    /// Absent if the rota cannot be edited.
    pub dispatcher: Option<Dispatcher>,
    show_day: Callback<usize>,
}

#[hook]
pub fn use_controls(view: &Shown, is_editable: bool, show_day: &Callback<usize>) -> Controls {
    let (shared, dispatcher) = (use_mut_ref(Shared::default), use_dispatcher());
    let seeking = shared.clone();
    use_effect(move || {
        let sought = seeking.borrow_mut().sought.take();
        sought.iter().for_each(|id| _ = focus(id));
    });
    Controls {
        shared,
        redraw: use_force_update(),
        view: view.clone(),
        dispatcher: is_editable.then_some(dispatcher),
        show_day: show_day.clone(),
    }
}

impl Controls {
    fn corner(&self) -> Spot {
        let people = self.view.scenario.team().map_or(0, |team| team.people.len());
        Spot { row: Spot::OPEN_SHIFTS + people, day: self.view.scenario.rota_days() - 1 }
    }

    pub fn gestures(&self) -> Gestures {
        self.shared.borrow().gestures.within(self.corner())
    }

    fn set(&self, gestures: Gestures, sought: Option<String>) {
        if gestures != self.gestures() || sought.is_some() {
            self.shared.replace(Shared { gestures, sought });
            self.redraw.force_update();
        }
    }

    /// A handler that changes the gestures and leaves the focus where it is.
    pub fn on<E: 'static>(&self, change: fn(&mut Gestures, E)) -> Callback<E> {
        let controls = self.clone();
        Callback::from(move |event| {
            let mut gestures = controls.gestures();
            change(&mut gestures, event);
            controls.set(gestures, None);
        })
    }

    /// A handler that closes the cell's panel and puts the focus back in the grid.
    pub fn back_to_grid<E: 'static>(&self, picks_up: bool) -> Callback<E> {
        let controls = self.clone();
        Callback::from(move |_| {
            let gestures = controls.gestures();
            let held = picks_up.then_some(gestures.cursor);
            controls.set(
                Gestures { is_inspecting: false, held, ..gestures },
                Some(gestures.cursor.id()),
            );
        })
    }

    pub fn hear(&self, input: Input) {
        let (view, mut gestures) = (&self.view, self.gestures());
        let has_shift = |spot| {
            self.dispatcher.is_some() && view.cell(spot).is_some_and(|cell| cell.shift.is_some())
        };
        let is_opening = matches!(input, Input::Key("Enter" | " "));
        let is_done = matches!(input, Input::Key(_))
            || matches!(input, Input::Release) && gestures.drag.is_some();
        let command = gestures.hear(input, &Board { corner: self.corner(), has_shift: &has_shift });
        gestures.is_inspecting &=
            self.dispatcher.is_some() || gestures.cursor.row == Spot::OPEN_SHIFTS;
        gestures.is_inspecting &= gestures.cursor.row != Spot::DATES;
        let sought = match is_opening && gestures.is_inspecting {
            true => Some(PANEL.to_owned()),
            false => is_done.then(|| gestures.cursor.id()),
        };
        let is_leaving = matches!(command, Some(Command::ShowDay(_)));
        // A cell that is there takes the focus now, when that needs no new layout.
        let is_focused = |id: &String| id != PANEL && focus(id);
        self.set(gestures, sought.filter(|id| !is_leaving && !is_focused(id)));
        let action = command.and_then(|command| match command {
            Command::Move(from, to) => edits::swap(view, from, to),
            Command::Paint(mark, from, to) => edits::paint(view, mark, from, to),
            Command::Clear(spot) => edits::give(view, spot, None),
            Command::ShowDay(day) => {
                self.show_day.emit(day);
                None
            }
        });
        if let Some((dispatcher, action)) = self.dispatcher.as_ref().zip(action) {
            dispatcher.dispatch(action);
        }
    }
}
