//! Nearby scenarios with more start times, or with start times moved.

use shiftline_model::file::{Shift, Starts};
use shiftline_model::words::{duration, quoted};
use shiftline_model::{Clock, MINUTES_PER_DAY, Scenario};

use super::{Changes, span};

/// A start list longer than this is moved only as a whole.
const MOST_MOVED_SINGLY: usize = 4;

pub(super) fn more(changes: &mut Changes) {
    let mut milder = Vec::new();
    let scenario = changes.scenario;
    let (hour, finest) = (changes.on_grid(60), scenario.step_minutes());
    for step in [hour, 30, 15].into_iter().filter(|step| step.is_multiple_of(finest)) {
        let every = if step == 60 { "hour".to_owned() } else { duration(step) };
        let title = format!("Allow a start every {every}");
        changes.add_including(title.clone(), milder.clone(), |file| {
            file.shifts.iter_mut().for_each(|shift| fill_in(scenario, shift, step));
        });
        milder.push(title);
    }
    changes.add(format!("Also allow starts {} earlier and later", span(hour)), |file| {
        for shift in &mut file.shifts {
            let clocks = shift.starts.clocks().into_iter();
            let beside = |clock: Clock| [clock.after(hour), clock.after(MINUTES_PER_DAY - hour)];
            add_starts(scenario, shift, clocks.flat_map(beside).collect());
        }
    });
}

/// Adds starts between the first and the last, or round the clock if they are spread all round it.
fn fill_in(scenario: &Scenario, shift: &mut Shift, step: u32) {
    let clocks = in_order(shift.starts.clocks());
    let known = clocks.len();
    let gaps: Vec<u32> = (0..known).map(|at| clocks[at].until(clocks[(at + 1) % known])).collect();
    let widest = gaps.iter().copied().max().unwrap_or(0);
    let is_closed =
        |gap: u32| gap == widest && gaps.iter().filter(|&&other| other == gap).count() == 1;
    let mut between = Vec::new();
    for (from, &gap) in clocks.iter().zip(&gaps).filter(|(_, gap)| !is_closed(**gap)) {
        between.extend((step..gap).step_by(step as usize).map(|minutes| from.after(minutes)));
    }
    add_starts(scenario, shift, between);
}

/// Adds those that fit within the demand and the opening hours. Evenly spaced starts are written as a range, which is
/// easier to read and to edit.
fn add_starts(scenario: &Scenario, shift: &mut Shift, mut added: Vec<Clock>) {
    let (begins, horizon) = (scenario.file().starts_at, scenario.minutes(scenario.periods()));
    let may_overhang = scenario.is_cyclic() || scenario.file().may_run_past_the_end();
    let fits = |start: u32| {
        (may_overhang || start + shift.minutes <= horizon)
            && scenario.is_open_for(start as i32, shift.minutes)
    };
    let on_each_day = |clock| (begins.until(clock)..horizon).step_by(MINUTES_PER_DAY as usize);
    added.retain(|&clock| on_each_day(clock).any(fits));
    let known = in_order(shift.starts.clocks());
    let clocks = in_order([&known[..], &added].concat());
    if clocks.len() > known.len() {
        let (from, to) = (clocks[0], clocks[clocks.len() - 1]);
        let range = Starts::Range { from, to, every_minutes: from.until(clocks[1]) };
        shift.starts = if range.clocks() == clocks { range } else { Starts::List(clocks) };
    }
}

fn in_order(mut clocks: Vec<Clock>) -> Vec<Clock> {
    clocks.sort();
    clocks.dedup();
    clocks
}

/// Every shift together, then each shift type, then single starts.
pub(super) fn moved(changes: &mut Changes) {
    let shifts = &changes.scenario.file().shifts;
    move_both_ways(changes, "every shift", None, None);
    for (kind, shift) in shifts.iter().enumerate().filter(|_| shifts.len() > 1) {
        move_both_ways(changes, &quoted(&shift.name), Some(kind), None);
    }
    for (kind, shift) in shifts.iter().enumerate() {
        let clocks = shift.starts.clocks();
        for &clock in clocks.iter().filter(|_| (2..=MOST_MOVED_SINGLY).contains(&clocks.len())) {
            let what = format!("the {clock} crew of {}", quoted(&shift.name));
            move_both_ways(changes, &what, Some(kind), Some(clock));
        }
    }
}

fn move_both_ways(changes: &mut Changes, what: &str, kind: Option<usize>, only: Option<Clock>) {
    let (scenario, step) = (changes.scenario, changes.on_grid(60));
    for (way, minutes) in [("earlier", -(step as i32)), ("later", step as i32)] {
        changes.add(format!("Start {what} {} {way}", span(step)), |file| {
            for (index, shift) in file.shifts.iter_mut().enumerate() {
                if kind.is_none_or(|kind| kind == index) {
                    move_starts(scenario, shift, only, minutes);
                }
            }
        });
    }
}

/// Fixed crews move with their start.
fn move_starts(scenario: &Scenario, shift: &mut Shift, only: Option<Clock>, minutes: i32) {
    let is_moved = |clock: Clock| only.is_none_or(|only| only == clock);
    let forward = MINUTES_PER_DAY.wrapping_add_signed(minutes);
    let moved = |clock: Clock| if is_moved(clock) { clock.after(forward) } else { clock };
    let clocks = shift.starts.clocks();
    let new_clocks = in_order(clocks.iter().copied().map(moved).collect());
    if new_clocks == in_order(clocks) {
        return;
    }
    shift.starts = match shift.starts {
        Starts::Range { from, to, every_minutes } if only.is_none() => {
            Starts::Range { from: moved(from), to: moved(to), every_minutes }
        }
        _ => Starts::List(new_clocks),
    };
    let horizon = scenario.minutes(scenario.periods()) as i32;
    for crew in &mut shift.fixed_crews {
        if crew.begins() < horizon && is_moved(scenario.clock_at(crew.begins())) {
            let start = crew.begins() + minutes;
            let may_overhang = scenario.file().overhang && !scenario.is_cyclic();
            crew.set_begins(if may_overhang { start } else { start.rem_euclid(horizon) });
        }
    }
}
