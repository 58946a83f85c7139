//! Picks the stretches that share no crew and together force the most.

use super::argument::{Argument, Facts, can_grow};

/// About how many times a crew is looked at. Larger scenarios get stretches on a coarser grid.
const CREW_VISITS: f64 = 3e6;
/// About how many times a stretch is looked at while choosing.
const STRETCH_VISITS: usize = 3_000_000;

/// In order of time.
pub(super) fn strongest(facts: &Facts) -> Vec<Argument> {
    let horizon = facts.required.len();
    let longest = facts.duties.iter().map(|duty| duty.length).max().unwrap_or(1);
    let by_first = candidates(facts, longest);
    let overhang = overhang(facts);
    // A circle has to be cut somewhere, and one of the places within a few shifts is as good as any.
    let places = if facts.scenario.is_cyclic() { horizon.min(3 * longest) } else { 1 };
    let visits = horizon + by_first.iter().map(Vec::len).sum::<usize>();
    let mut best = (Score::default(), Vec::new());
    for cut in (0..places).step_by(places.div_ceil((STRETCH_VISITS / visits).max(1))) {
        let found = best_from(cut, &by_first, &overhang);
        if found.0.beats(best.0) {
            best = found;
        }
    }
    let mut chosen = best.1;
    chosen.sort_by_key(|argument| argument.first);
    chosen
}

/// Arguments by first period: single periods, stretches about a shift long, opening hours, and all.
fn candidates(facts: &Facts, longest: usize) -> Vec<Vec<Argument>> {
    let (scenario, horizon) = (facts.scenario, facts.required.len());
    let most_periods = (longest + longest / 2).min(horizon - 1);
    let share_met = (2.0 * longest as f64 / horizon as f64).min(1.0);
    let visits_each = 20.0 + (facts.duties.len() + scenario.crews().len()) as f64 * share_met;
    let affordable = CREW_VISITS / (visits_each + facts.duties.len() as f64);
    let grid = ((horizon * most_periods) as f64 / affordable).sqrt() as usize + 1;
    let mut by_first = vec![Vec::new(); horizon];
    let planned = &scenario.steps().horizon;
    let mut add = |first: usize, periods: usize| {
        if scenario.is_cyclic() || planned.contains(&first) && first + periods <= planned.end {
            by_first[first].extend(facts.argument(first, periods));
        }
    };
    add(planned.start, planned.len());
    let is_open = |period: usize| facts.required[period % horizon] > 0;
    let spacing = (2.0 * horizon as f64 / affordable) as usize + 1;
    for first in (0..horizon).step_by(spacing) {
        add(first, 1);
        if is_open(first) && !is_open(first + horizon - 1) {
            add(first, (first..first + horizon).take_while(|&period| is_open(period)).count());
        }
    }
    for first in (0..horizon).step_by(grid) {
        (grid.max(2)..=most_periods).step_by(grid).for_each(|periods| add(first, periods));
    }
    by_first
}

/// For each period, how many more some crew that is there and can grow stays on duty.
fn overhang(facts: &Facts) -> Vec<usize> {
    let horizon = facts.required.len();
    let mut overhang = vec![0; horizon];
    for crew in facts.scenario.crews().iter().filter(|crew| can_grow(crew)) {
        overhang[crew.start] = overhang[crew.start].max(facts.duties[crew.shift_type].length - 1);
    }
    for period in 1..2 * horizon {
        let carried = overhang[(period - 1) % horizon].saturating_sub(1);
        overhang[period % horizon] = overhang[period % horizon].max(carried);
    }
    overhang
}

#[derive(Clone, Copy, Default)]
struct Score {
    value: f64,
    /// How hard it is to follow: few stretches are best, then break windows, then short ones.
    burden: u64,
}

impl Score {
    fn with(self, argument: &Argument) -> Self {
        let burden = if argument.is_window { 10_000 } else { 15_000 } + argument.periods as u64;
        Self { value: self.value + argument.value, burden: self.burden + burden }
    }

    fn beats(self, other: Self) -> bool {
        self.value > other.value || self.value == other.value && self.burden < other.burden
    }
}

/// Weighted interval scheduling, in which a stretch also takes up its overhang.
fn best_from(cut: usize, by_first: &[Vec<Argument>], overhang: &[usize]) -> (Score, Vec<Argument>) {
    let horizon = by_first.len();
    let taken_up = |argument: &Argument| {
        let last = (argument.first + argument.periods - 1) % horizon;
        (argument.periods + overhang[last]).min(horizon)
    };
    let mut onward: Vec<(Score, Option<&Argument>)> = vec![(Score::default(), None); horizon + 1];
    for place in (0..horizon).rev() {
        onward[place] = (onward[place + 1].0, None);
        for argument in &by_first[(cut + place) % horizon] {
            let score = onward.get(place + taken_up(argument)).map(|rest| rest.0.with(argument));
            if let Some(score) = score.filter(|score| score.beats(onward[place].0)) {
                onward[place] = (score, Some(argument));
            }
        }
    }
    let (mut chosen, mut place) = (Vec::new(), 0);
    while place < horizon {
        chosen.extend(onward[place].1);
        place += onward[place].1.map_or(1, taken_up);
    }
    (onward[0].0, chosen)
}
