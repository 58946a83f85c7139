//! Which rows of a large team have their cells: those in sight, brought up to date a few with each frame.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use shiftline_rota::GridRow;
use yew::prelude::*;

use super::layout::Layout;

/// Laying out more at once would hold up the page.
const ROWS_A_FRAME: usize = 4;
const NAMES_A_FRAME: usize = 15;
const FRAME_MS: u32 = 16;

/// By their index in the team.
type Drawn<T> = BTreeMap<usize, Rc<T>>;

/// Returns whether any were left for the next time.
fn catch_up<T: Clone + PartialEq>(
    drawn: &mut Drawn<T>,
    rows: &[T],
    wanted: Range<usize>,
    most: usize,
) -> bool {
    drawn.retain(|index, _| wanted.contains(index));
    let is_behind = |index: &usize| drawn.get(index).is_none_or(|row| **row != rows[*index]);
    let behind: Vec<usize> = wanted.filter(is_behind).collect();
    drawn.extend(behind.iter().take(most).map(|&index| (index, Rc::new(rows[index].clone()))));
    behind.len() > most
}

/// The rows with cells, and how many from the top have at least their name. All at once, unless `is_gradual`.
#[hook]
pub fn use_drawn_rows(
    rows: &[GridRow],
    wanted: Range<usize>,
    layout: &Rc<Layout>,
    is_gradual: bool,
) -> (Drawn<GridRow>, usize) {
    let (latest, redraw) = (use_mut_ref(|| (layout.clone(), Drawn::new(), 0)), use_force_update());
    let (drawn_layout, drawn, named) = &mut *latest.borrow_mut();
    // A row of another layout may lack these days, or have other shift types.
    if drawn_layout != layout {
        (*drawn_layout, *drawn) = (layout.clone(), Drawn::new());
    }
    let [most, most_names] = match (is_gradual, *named) {
        (false, _) => [rows.len(); 2],
        // The first frame has all that is around the rows to lay out.
        (true, 0) => [0, 1],
        (true, _) => [ROWS_A_FRAME, NAMES_A_FRAME],
    };
    *named = rows.len().min(*named + most_names);
    let is_behind = catch_up(drawn, rows, wanted, most) || *named < rows.len();
    use_effect(move || {
        let timer = is_behind.then(|| Timeout::new(FRAME_MS, move || redraw.force_update()));
        move || drop(timer)
    });
    (drawn.clone(), *named)
}

#[test]
fn changed_rows_and_new_ones_come_a_few_at_a_time() {
    let mut drawn = Drawn::new();
    let mut step = |rows: &[char], wanted| {
        let is_behind = catch_up(&mut drawn, rows, wanted, 2);
        (drawn.values().map(|row| **row).collect::<String>(), is_behind)
    };
    assert_eq!(step(&['a', 'b', 'c', 'd'], 0..3), ("ab".into(), true));
    assert_eq!(step(&['a', 'b', 'c', 'd'], 0..3), ("abc".into(), false));
    assert_eq!(step(&['A', 'B', 'C', 'D'], 0..3), ("ABc".into(), true));
    assert_eq!(step(&['A', 'B', 'C', 'D'], 1..4), ("BCD".into(), false));
}
