//! What the grid's commands do to the document.

use shiftline_model::Booking;
use shiftline_rota::GridCell;

use super::gestures::Spot;
use crate::document::kept::{self, Place};
use crate::document::marks::Mark;
use crate::document::moves::{Change, Moves};
use crate::results::view::View;
use crate::state::Action;

impl View {
    pub(super) fn cell(&self, spot: Spot) -> Option<&GridCell> {
        self.rota.as_ref()?.grid.rows.get(spot.person()?)?.cells.get(spot.day)
    }

    pub(super) fn place(&self, spot: Spot) -> Option<Place> {
        let person = self.scenario.team()?.people.get(spot.person()?)?.name.clone();
        Some(Place { person, day: spot.day })
    }

    pub(super) fn moves(&self) -> Moves<'_> {
        let on_duty = &self.recount.on_duty;
        Moves { scenario: &self.scenario, bookings: &self.bookings, on_duty }
    }
}

fn by_hand(changes: Result<Vec<Change>, String>) -> Action {
    match changes {
        Ok(changes) => Action::edit_rota(move |file| kept::change_by_hand(file, &changes)),
        Err(refusal) => Action::edit_and_tell(|_| refusal),
    }
}

pub fn swap(view: &View, from: Spot, to: Spot) -> Option<Action> {
    Some(by_hand(view.moves().swap(&view.place(from)?, &view.place(to)?)))
}

/// Gives a cell a shift, or the day off.
pub fn give(view: &View, spot: Spot, shift: Option<Booking>) -> Option<Action> {
    Some(by_hand(view.moves().give(&view.place(spot)?, shift, true).map(|change| vec![change])))
}

/// The people's cells in the rectangle between two spots.
pub fn between(from: Spot, to: Spot) -> impl Iterator<Item = Spot> {
    let rows = from.row.min(to.row).max(Spot::FIRST_PERSON)..=from.row.max(to.row);
    rows.flat_map(move |row| {
        (from.day.min(to.day)..=from.day.max(to.day)).map(move |day| Spot { row, day })
    })
}

pub fn paint(view: &View, mark: Mark, from: Spot, to: Spot) -> Option<Action> {
    let (is_on, scenario) = (!mark.is_on(view.cell(from)?), view.scenario.clone());
    // Taking one kind of wish off must leave the other kind alone.
    let is_meant = |&spot: &Spot| is_on || view.cell(spot).is_some_and(|cell| mark.is_on(cell));
    let places: Vec<Place> =
        between(from, to).filter(is_meant).filter_map(|spot| view.place(spot)).collect();
    Some(Action::edit_rota(move |file| mark.set(file, &scenario, &places, is_on)))
}
