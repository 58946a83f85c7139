//! The rules on what may follow what, as a finite automaton that reads one letter a day.
//!
//! A state is the run that the person is in, and the tail that their last shift leaves: the rest
//! still due, and the shift types that may not come next. A cyclic line is a closed walk.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use shiftline_model::{CrewTimes, MINUTES_PER_DAY, Person, Scenario};

use crate::search::tuning::{MOST_STATES, MOST_TRANSITIONS};

const DAY: i32 = MINUTES_PER_DAY as i32;
/// Stands for a state after a letter that breaks a rule.
pub(in crate::search) const DEAD: u32 = u32::MAX;
/// The letter of a day off.
pub(in crate::search) const DAY_OFF: usize = 0;

/// A duty without its day. Times are in minutes after its day starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::search) struct Shape {
    start: i32,
    end: i32,
    shift: usize,
}

impl Shape {
    pub fn of(crew: &CrewTimes) -> Self {
        let day = crew.day() as i32 * DAY;
        Self { start: (crew.start - day).max(0), end: crew.end() - day, shift: crew.shift }
    }
}

/// Days running, counted only as far as some rule can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Run {
    /// Before the first day, with nothing known of the days before.
    Unknown,
    Off(u32),
    Work {
        days: u32,
        /// Whether it is long enough, or exempt.
        may_end: bool,
        /// A shift type with a `max_in_a_row`, and the days running on it.
        streak: Option<(usize, u32)>,
    },
}

/// One person's rules on sequences.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::search) struct Sequencing {
    rest: i32,
    most_days: Option<u32>,
    least_days: u32,
    least_days_off: u32,
    /// For each shift type, `max_in_a_row`.
    most_running: Vec<Option<u32>>,
    /// For each shift type, a bit for each type that may not follow it.
    bans: Vec<u64>,
    first_run: Run,
}

impl Sequencing {
    pub fn new(scenario: &Scenario, person: &Person) -> Self {
        let shifts = &scenario.file().shifts;
        let days_before = scenario.team().map_or(0, |team| team.days_before);
        let days = (scenario.rota_days() + days_before) as u32;
        // Where lines repeat, even a limit that is past the horizon rules out an endless run.
        let binding = |most: u32| (scenario.is_cyclic() || most < days).then_some(most.min(days));
        let bit =
            |name: &String| shifts.iter().position(|it| it.name == *name).map_or(0, |it| 1 << it);
        let mut rules = Self {
            rest: person.min_rest_minutes.min((days + 1) * MINUTES_PER_DAY) as i32,
            most_days: person.max_days_in_a_row.and_then(binding),
            least_days: person.min_days_in_a_row.clamp(1, days + 1),
            least_days_off: person.min_days_off_in_a_row.clamp(1, days + 1),
            most_running: shifts.iter().map(|it| it.max_in_a_row.and_then(binding)).collect(),
            bans: shifts
                .iter()
                .map(|it| it.not_followed_by.iter().fold(0, |a, b| a | bit(b)))
                .collect(),
            first_run: if scenario.is_cyclic() { Run::Off(1) } else { Run::Unknown },
        };
        if days_before > 0 {
            rules.first_run = rules.run_after_past(person);
        }
        rules
    }

    fn run_after_past(&self, person: &Person) -> Run {
        let running =
            person.before.iter().rev().zip(1..).take_while(|(it, ago)| it.days_ago == *ago);
        let shifts: Vec<usize> = running.map(|(past, _)| past.shift).collect();
        let Some(&shift) = shifts.first() else {
            let days_off = person.before.last().filter(|_| !person.may_end_past_run);
            let days_off = days_off.map_or(u32::MAX, |past| past.days_ago as u32 - 1);
            return Run::Off(days_off.min(self.least_days_off));
        };
        let on_type = shifts.iter().take_while(|&&it| it == shift).count() as u32;
        Run::Work {
            days: (shifts.len() as u32).min(self.most_days.unwrap_or(self.least_days)),
            may_end: person.may_end_past_run || shifts.len() as u32 >= self.least_days,
            streak: self.most_running[shift].map(|most| (shift, on_type.min(most))),
        }
    }

    fn after_day_off(&self, run: Run) -> Option<Run> {
        match run {
            Run::Unknown => Some(Run::Off(self.least_days_off)),
            Run::Off(days) => Some(Run::Off((days + 1).min(self.least_days_off))),
            Run::Work { may_end, .. } => may_end.then_some(Run::Off(1)),
        }
    }

    fn after_work(&self, run: Run, shift: usize) -> Option<Run> {
        let (days, may_end, streak) = match run {
            Run::Unknown => (1, true, None),
            Run::Off(days) if days < self.least_days_off => return None,
            Run::Off(_) => (1, false, None),
            Run::Work { days, may_end, streak } => (days + 1, may_end, streak),
        };
        let on_type = 1 + streak.filter(|it| it.0 == shift).map_or(0, |it| it.1);
        let keeps = |most: Option<u32>, days| most.is_none_or(|most| days <= most);
        (keeps(self.most_days, days) && keeps(self.most_running[shift], on_type)).then(|| {
            Run::Work {
                days: days.min(self.most_days.unwrap_or(self.least_days)),
                may_end: may_end || days >= self.least_days,
                streak: self.most_running[shift].map(|_| (shift, on_type)),
            }
        })
    }
}

/// What a shift rules out on the days after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Tail {
    /// The first start that is allowed, in minutes after the next day starts.
    free_at: i32,
    bans: u64,
}

impl Tail {
    const NONE: Self = Self { free_at: 0, bans: 0 };

    /// Rounds up to a start on offer, so that tails which allow the same shifts are one.
    fn new(free_at: i32, bans: u64, shapes: &[Shape]) -> Self {
        let first = shapes.first().map_or(0, |shape| shape.start);
        if free_at <= first {
            return Self { free_at: 0, bans };
        }
        let next = shapes.get(shapes.partition_point(|shape| shape.start < free_at % DAY));
        Self { free_at: free_at / DAY * DAY + next.map_or(DAY + first, |shape| shape.start), bans }
    }

    fn allows(self, shape: Shape) -> bool {
        shape.start >= self.free_at && self.bans >> shape.shift & 1 == 0
    }

    fn is_within(self, stricter: Self) -> bool {
        self.free_at <= stricter.free_at && self.bans & !stricter.bans == 0
    }
}

pub(in crate::search) struct State {
    /// Numbers the run; states that differ only in their tail share it.
    pub run: usize,
    pub is_working: bool,
    /// An earlier state with the same run and a stricter tail. This one may do all that it may.
    pub stricter: Option<usize>,
    /// Indices into the arcs: what this state may do besides.
    pub arcs: Range<usize>,
    tail: Tail,
}

pub(in crate::search) struct Automaton {
    pub states: Vec<State>,
    /// Letters, each with the state that it leads to.
    pub arcs: Vec<(u32, u32)>,
    pub letters: usize,
    pub runs: usize,
    /// For each of the shapes that it was made from.
    pub letter_of: Vec<usize>,
    /// The state before the first day of a horizon that is not cyclic.
    pub first: usize,
    next: Vec<u32>,
}

impl Automaton {
    /// `shapes` are in order. `None` if it would be too large.
    pub fn new(rules: &Sequencing, shapes: &[Shape]) -> Option<Self> {
        let (letter_of, examples) = alphabet(rules, shapes);
        let follow = |(run, tail): (Run, Tail), letter: usize| match letter.checked_sub(1) {
            None => Some((rules.after_day_off(run)?, Tail::new(tail.free_at - DAY, 0, shapes))),
            Some(index) => {
                let (shape, after) = examples[index];
                tail.allows(shape).then(|| Some((rules.after_work(run, shape.shift)?, after)))?
            }
        };
        let letters = examples.len() + 1;
        let mut found = vec![(rules.first_run, Tail::NONE)];
        let mut numbers = BTreeMap::from([(found[0], 0)]);
        let mut next = Vec::new();
        while let Some(&state) = found.get(next.len() / letters) {
            if found.len() > MOST_STATES || found.len() * letters > MOST_TRANSITIONS {
                return None;
            }
            for letter in 0..letters {
                next.push(follow(state, letter).map_or(DEAD, |after| {
                    *numbers.entry(after).or_insert_with(|| {
                        found.push(after);
                        found.len() as u32 - 1
                    })
                }));
            }
        }
        let mut order: Vec<usize> = (0..found.len()).collect();
        order.sort_by_key(|&it| {
            (found[it].0, Reverse((found[it].1.free_at, found[it].1.bans.count_ones())))
        });
        let mut place = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&old, new)| place[old] = new);
        let renumbered = |&state: &u32| place.get(state as usize).copied().unwrap_or(DEAD);
        let mut automaton = Self {
            states: Vec::new(),
            arcs: Vec::new(),
            letters,
            runs: 0,
            letter_of,
            first: place[0] as usize,
            next: order
                .iter()
                .flat_map(|old| &next[old * letters..][..letters])
                .map(renumbered)
                .collect(),
        };
        for group in order.chunk_by(|&one, &other| found[one].0 == found[other].0) {
            let is_working = matches!(found[group[0]].0, Run::Work { .. });
            automaton.add_run(is_working, group.iter().map(|&old| found[old].1));
        }
        Some(automaton)
    }

    /// Adds the states of one run, strictest first.
    fn add_run(&mut self, is_working: bool, tails: impl Iterator<Item = Tail>) {
        let first = self.states.len();
        for tail in tails {
            let state = self.states.len();
            let stricter = (first..state).rev().find(|&it| tail.is_within(self.states[it].tail));
            let first_arc = self.arcs.len();
            for letter in 0..self.letters {
                let next = self.next(state, letter);
                if next != stricter.map_or(DEAD, |stricter| self.next(stricter, letter)) {
                    self.arcs.push((letter as u32, next));
                }
            }
            let arcs = first_arc..self.arcs.len();
            self.states.push(State { run: self.runs, is_working, stricter, arcs, tail });
        }
        self.runs += 1;
    }

    /// The state after a letter, or [`DEAD`].
    pub fn next(&self, state: usize, letter: usize) -> u32 {
        self.next[state * self.letters + letter]
    }

    /// The state after each letter.
    pub fn successors(&self, state: usize) -> &[u32] {
        &self.next[state * self.letters..][..self.letters]
    }

    /// Whether a line that ends in `state` may go on as one from `origin` does.
    pub fn may_stand_for(&self, state: usize, origin: usize) -> bool {
        let (state, origin) = (&self.states[state], &self.states[origin]);
        state.run == origin.run && state.tail.is_within(origin.tail)
    }
}

/// The letter of each shape and, for each letter after the day off, one such shape with its tail.
fn alphabet(rules: &Sequencing, shapes: &[Shape]) -> (Vec<usize>, Vec<(Shape, Tail)>) {
    let offered = shapes.iter().fold(0, |types, shape| types | 1 << shape.shift);
    let tail_of =
        |it: &Shape| Tail::new(it.end + rules.rest - DAY, rules.bans[it.shift] & offered, shapes);
    let tails: Vec<Tail> = shapes.iter().map(tail_of).collect();
    let mut thresholds: Vec<i32> = tails.iter().map(|tail| tail.free_at % DAY).collect();
    thresholds.sort_unstable();
    let (mut letters, mut examples) = (BTreeMap::new(), Vec::new());
    let letter_of = shapes.iter().zip(tails).map(|(&shape, tail)| {
        let passed = thresholds.partition_point(|&free_at| free_at <= shape.start);
        let banned_by = (rules.bans.iter().zip(0..))
            .fold(0_u64, |types, (bans, by)| types | (bans >> shape.shift & 1) << by);
        let streak = rules.most_running[shape.shift].map(|_| shape.shift);
        *letters.entry((passed, banned_by & offered, streak, tail)).or_insert_with(|| {
            examples.push((shape, tail));
            examples.len()
        })
    });
    (letter_of.collect(), examples)
}
