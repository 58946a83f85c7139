//! Which rows of a large team have their cells: those in sight, a few more with each frame.

use std::ops::Range;

use gloo::timers::callback::Timeout;
use yew::prelude::*;

/// Laying out more at once would hold up the page.
const ROWS_A_FRAME: usize = 8;
const FRAME_MS: u32 = 20;

/// `drawn` without what is no longer wanted, and with a few rows more.
fn nearer(drawn: &Range<usize>, wanted: &Range<usize>) -> Range<usize> {
    let kept = drawn.start.max(wanted.start)..drawn.end.min(wanted.end);
    let kept = if kept.is_empty() { wanted.start..wanted.start } else { kept };
    let start = wanted.start.max(kept.start.saturating_sub(ROWS_A_FRAME));
    start..wanted.end.min(start + kept.len() + ROWS_A_FRAME)
}

/// Other `days` are other cells, so the drawing starts again.
#[hook]
pub fn use_drawn_rows(wanted: Range<usize>, days: &Range<usize>) -> Range<usize> {
    let latest = use_state(|| (0..0, 0..0));
    let (drawn_days, drawn) = &*latest;
    let now = nearer(if drawn_days == days { drawn } else { &(0..0) }, &wanted);
    let state = (days.clone(), now.clone());
    let is_new = state != *latest;
    use_effect_with((state, is_new), move |(state, is_new)| {
        let state = state.clone();
        let timer = is_new.then(|| Timeout::new(FRAME_MS, move || latest.set(state)));
        move || drop(timer)
    });
    now
}

#[test]
fn the_wanted_rows_are_reached_a_few_at_a_time_from_either_side() {
    for (mut drawn, wanted) in [(0..0, 0..30), (0..36, 12..48), (12..48, 0..36), (0..36, 80..116)] {
        while drawn != wanted {
            let next = nearer(&drawn, &wanted);
            let added = next.clone().filter(|row| !drawn.contains(row)).count();
            assert!((1..=ROWS_A_FRAME).contains(&added), "{drawn:?} to {next:?}");
            drawn = next;
        }
    }
}
