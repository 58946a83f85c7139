//! Adding and changing shift types.

use shiftline_model::file::{Length, ScenarioFile, Shift, Starts};
use shiftline_model::words::quoted;
use shiftline_model::{Clock, MINUTES_PER_DAY, common_divisor};

use super::horizon;
use super::spelling::minutes_between;
use super::{Document, adjust, by_shift, opening, past, team};

const USUAL_START: Clock = Clock::from_minutes(9 * 60);
const USUAL_MINUTES: u32 = 480;
/// A new shift type is not made shorter than this for the sake of one short day.
const SHORTEST_USUAL_MINUTES: u32 = 240;

fn unused_name(file: &ScenarioFile, stem: &str) -> String {
    let names = [stem.to_owned()].into_iter().chain((2..).map(|number| format!("{stem} {number}")));
    names
        .into_iter()
        .find(|name| file.shifts.iter().all(|shift| shift.name != *name))
        .unwrap_or_default()
}

/// Eight hours, starting any time. Where some day is open for less, it may be as short as that.
/// With demand by shift, it has one start time and needs nobody yet.
pub fn add(file: &mut ScenarioFile) {
    let period = file.period_minutes;
    let open = opening::stretches(file).into_iter().map(|(from, to)| minutes_between(from, to));
    let usual = USUAL_MINUTES.next_multiple_of(period).min(horizon::minutes(file));
    let longest = open.clone().max().map_or(usual, |open| open.min(usual));
    let shortest = open.min().map_or(usual, |open| open.max(SHORTEST_USUAL_MINUTES)).min(longest);
    let mut shift = Shift::default();
    shift.name = unused_name(file, "Shift");
    shift.starts = any_time(file, usual_step(file));
    shift.set_length(lengths(shortest, longest, 60));
    if file.demand.by_shift.is_some() {
        let opens = opening::stretches(file).first().map(|&(from, _)| from);
        shift.starts = Starts::List(vec![opens.unwrap_or(USUAL_START)]);
        shift.set_length(Length::Fixed(shortest));
    }
    file.shifts.push(shift);
    by_shift::complete(file, horizon::days(file));
}

/// The minutes between starts, unless the opening hours need fewer.
pub fn usual_step(file: &ScenarioFile) -> u32 {
    30_u32.next_multiple_of(file.period_minutes)
}

/// Starts round the clock, of which the opening hours leave those that fit. They are close enough
/// together to meet every opening and closing time.
pub fn any_time(file: &ScenarioFile, every_minutes: u32) -> Starts {
    let stretches = opening::stretches(file);
    let from = stretches.first().map_or(file.starts_at, |&(from, _)| from);
    let edges = stretches.iter().flat_map(|&(opens, closes)| [opens, closes]);
    let every_minutes = edges.map(|edge| from.until(edge)).fold(every_minutes, common_divisor);
    Starts::Range { from, to: from.after(MINUTES_PER_DAY - 1), every_minutes }
}

/// The minutes between its starts, if it starts at any time.
pub fn any_time_step(shift: &Shift) -> Option<u32> {
    match shift.starts {
        Starts::Range { from, to, every_minutes } if to.after(1) == from => Some(every_minutes),
        _ => None,
    }
}

/// After the hours have changed: shift types that start at any time still meet them.
pub fn follow_hours(file: &mut ScenarioFile) {
    for index in 0..file.shifts.len() {
        if let Some(every_minutes) = any_time_step(&file.shifts[index]) {
            file.shifts[index].starts = any_time(file, every_minutes);
        }
    }
}

/// Lengths at most `every_minutes` apart, with both ends among them.
fn lengths(from: u32, to: u32, every_minutes: u32) -> Length {
    match to.saturating_sub(from) {
        0 => Length::Fixed(from),
        spread => Length::Range { from, to, every_minutes: common_divisor(every_minutes, spread) },
    }
}

pub fn longest(shift: &Shift) -> u32 {
    match shift.length() {
        Length::Fixed(minutes) => minutes,
        Length::Range { from, to, .. } => to.max(from),
    }
}

/// A range keeps its step if it can. Kept crews, names and adjustments keep the length that they had.
pub fn set_lengths(file: &mut ScenarioFile, index: usize, from: u32, to: u32) {
    let Some(shift) = file.shifts.get_mut(index) else { return };
    let (name, before) = (shift.name.clone(), shift.minutes);
    let every_minutes = match shift.length() {
        Length::Range { every_minutes, .. } => every_minutes,
        Length::Fixed(_) => 60,
    };
    shift.set_length(lengths(from, to, every_minutes));
    // Only the crews of a range say how long they are.
    let has_range = shift.has_range();
    let follow = |minutes: &mut Option<u32>| {
        *minutes =
            if has_range { minutes.or(Some(before)) } else { minutes.filter(|&it| it != from) }
    };
    shift.fixed_crews.iter_mut().for_each(|crew| follow(&mut crew.minutes));
    let named = file.named_crews.iter_mut().filter(|crew| crew.shift == name);
    named.for_each(|crew| follow(&mut crew.minutes));
    adjust::each_row(file, |row| {
        if row.shift == name {
            follow(&mut row.minutes);
        }
    });
    // What was worked stays as long as it was.
    let worked = past::bookings(file).filter(|row| row.shift == name);
    worked.for_each(|row| {
        row.minutes = row.minutes.or((has_range || from != before).then_some(before))
    });
    // So does the rota until it is mended, which then lists the change.
    let kept = file.rota.iter_mut().flat_map(|rota| &mut rota.shifts);
    for shift in kept.filter(|shift| shift.shift == name) {
        shift.minutes = shift.minutes.or(Some(before)).filter(|&it| has_range || it != from);
    }
}

pub fn copy(file: &mut ScenarioFile, index: usize) {
    let Some(mut shift) = file.shifts.get(index).cloned() else { return };
    shift.name = unused_name(file, &format!("{} copy", shift.name));
    shift.fixed_crews.clear();
    file.shifts.push(shift);
    let people = by_shift::list(file, index);
    by_shift::change_list(file, file.shifts.len() - 1, |list| list.copy_from_slice(&people));
}

impl Document {
    /// Adjustments, names, the team and the rota refer to their shift type, so they are renamed with it.
    pub fn rename_shift(&mut self, index: usize, name: String) -> Result<(), String> {
        let was_settled = !self.needs_rota();
        let file = &mut self.file;
        let Some(old) = file.shifts.get(index).map(|it| it.name.clone()) else { return Ok(()) };
        // Once the two had one name, what refers to them could not be told apart again.
        if name != old && file.shifts.iter().any(|shift| shift.name == name) {
            let name = quoted(&name);
            return Err(format!("{name} is the name of another shift type. Give each its own."));
        }
        file.shifts[index].name.clone_from(&name);
        if file.shifts.iter().any(|shift| shift.name == old) {
            return Ok(());
        }
        team::rename_shift(file, &old, &name);
        adjust::each_row(file, |row| {
            if row.shift == old {
                row.shift.clone_from(&name);
            }
        });
        for crew in file.named_crews.iter_mut().filter(|crew| crew.shift == old) {
            crew.shift.clone_from(&name);
        }
        self.demands_set_aside().for_each(|other| team::rename_shift(other, &old, &name));
        if let Some(rota) = self.file.rota.take_if(|_| was_settled) {
            self.keep_rota(rota);
        }
        Ok(())
    }

    /// Says what went with it, or why it has to stay.
    pub fn remove_shift(&mut self, index: usize) -> Option<String> {
        let name = self.file.shifts.get(index)?.name.clone();
        if self.file.demand.by_shift.is_some() && self.file.shifts.len() == 1 {
            let name = quoted(&name);
            return Some(format!(
                "{name} stays: demand by shift needs a shift type. Add another first."
            ));
        }
        let days = horizon::days(&self.file);
        self.file.shifts.remove(index);
        by_shift::complete(&mut self.file, days);
        self.forget_item("shifts", index);
        self.forget_item("demand.by_shift", index);
        self.mistakes.retain(|place, _| !place.contains(".max_shifts["));
        let has_twin = self.file.shifts.iter().any(|shift| shift.name == name);
        (!has_twin && team::forget_shift(&mut self.file, &name)).then(|| {
            format!("What the team's rules and wishes said of {} went with it. Undo brings it all back.", quoted(&name))
        })
    }
}

pub fn first_start(shift: &Shift) -> Clock {
    shift.starts.clocks().first().copied().unwrap_or_default()
}

/// Whether its starts are a range with a first and a last.
pub fn has_range_of_starts(shift: &Shift) -> bool {
    matches!(shift.starts, Starts::Range { .. }) && any_time_step(shift).is_none()
}

/// A range opens as all the starts that the longest day has room for; a list keeps the range's times.
pub fn switch_starts(file: &mut ScenarioFile, index: usize) {
    let hourly = 60_u32.next_multiple_of(file.period_minutes);
    let open =
        opening::stretches(file).into_iter().map(|(from, to)| (minutes_between(from, to), from));
    let (minutes, from) = open.max().unwrap_or((MINUTES_PER_DAY, file.starts_at));
    let Some(shift) = file.shifts.get_mut(index) else { return };
    let every_minutes = any_time_step(shift).unwrap_or(hourly);
    let last = minutes.saturating_sub(if minutes < MINUTES_PER_DAY {
        shift.minutes
    } else {
        every_minutes
    });
    shift.starts = if has_range_of_starts(shift) {
        Starts::List(shift.starts.clocks())
    } else {
        Starts::Range { from, to: from.after(last), every_minutes }
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_shift_with_breaks_is_valid_at_any_period_length() {
        for period in [5, 15, 30, 60, 120] {
            let mut document = Document::empty();
            document.set_period(period);
            add(&mut document.file);
            document.add_break(0);
            document.add_break(0);
            copy(&mut document.file, 0);
            switch_starts(&mut document.file, 1);
            assert_eq!(document.check().err(), None, "{period}");
        }
    }

    #[test]
    fn a_shift_type_that_starts_any_time_follows_the_opening_hours() {
        let mut document = Document::empty();
        add(&mut document.file);
        document.set_hours(Clock::from_minutes(510), Clock::from_minutes(1080)).unwrap();
        let scenario = document.check().unwrap();
        let starts = (0..scenario.crews().len()).map(|crew| scenario.crew_times(crew).start);
        assert_eq!(starts.collect::<Vec<_>>(), [0, 30, 60, 90]);
        document.set_days(7);
        switch_starts(&mut document.file, 0);
        assert_eq!(
            document.file.shifts[0].starts.clocks(),
            [510, 540, 570, 600].map(Clock::from_minutes)
        );
    }

    #[test]
    fn a_kept_crew_stays_when_its_length_becomes_one_of_a_range_and_back() {
        let mut document = Document::empty();
        add(&mut document.file);
        adjust::fix_crew(&mut document.file, 0, (60, None), Some(3));
        for from in [240, 480] {
            set_lengths(&mut document.file, 0, from, 480);
            let scenario = document.check().unwrap();
            let kept = scenario.crews().iter().position(|crew| crew.min_staff == 3).unwrap();
            let times = scenario.crew_times(kept);
            assert_eq!((times.start, times.minutes), (60, 480));
        }
    }
}
