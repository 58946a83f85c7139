//! Beam search over days, with every budget counted: a labelling algorithm for the
//! resource-constrained shortest path, guided and pruned by the table's Lagrangian bound.

use super::automaton::{DAY_OFF, DEAD};
use super::budget::UNLIMITED;
use super::multipliers::Multipliers;
use super::span::{Reach, Span};
use super::table::Table;
use super::{Move, Moves};
use crate::search::problem::Calendar;
use crate::search::problem::worker::Worker;
use crate::search::tuning::WIDE_BEAM;
use crate::search::work::Work;

/// All that decides how a line may go on. Of two labels that agree in it, the cheaper is kept.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Position {
    state: u32,
    weekends: u16,
    week_days: u16,
    minutes: i32,
    week_minutes: i32,
    /// The counts of limited shift types, as the digits of one number.
    counts: u64,
}

impl Position {
    fn hash(&self) -> usize {
        let small = u64::from(self.state) << 32
            | u64::from(self.weekends) << 16
            | u64::from(self.week_days);
        let minutes = (self.minutes as u64) << 24 ^ self.week_minutes as u64;
        let mix = |hash: u64, part: u64| {
            (hash.rotate_left(23) ^ part).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        (mix(mix(mix(0, small), minutes), self.counts) >> 40) as usize
    }
}

/// The first days of a line.
#[derive(Clone, Copy, Default)]
struct Label {
    position: Position,
    cost: f64,
    /// What the multipliers charge for its limited shifts.
    surcharge: f64,
    /// No line that begins so costs less. A steered beam adds to it for being off pace.
    bound: f64,
    /// Index into the labels of the day before.
    parent: u32,
    /// Index into the day's moves.
    by: u32,
}

/// What a beam search is asked.
pub(super) struct Question<'a> {
    pub calendar: &'a Calendar,
    pub worker: &'a Worker,
    pub span: &'a Span,
    pub moves: &'a Moves,
    pub table: &'a Table,
    pub multipliers: &'a Multipliers,
    pub origin: usize,
    /// Only lines that cost less are of use.
    pub below: f64,
    pub width: usize,
    /// What a line that will miss its hours by one shift is marked down by, over the days left; 0 for nothing.
    pub steering: f64,
}

/// Working space, kept between calls.
#[derive(Default)]
pub(super) struct Beam {
    labels: Vec<Label>,
    next: Vec<Label>,
    /// For each label, its count of each limited shift type.
    counts: Vec<i32>,
    next_counts: Vec<i32>,
    /// The value of each counter's digit in a position.
    digits: Vec<u64>,
    /// A hash table of indices into `next`, plus one.
    buckets: Vec<u32>,
    /// For each day's labels in turn, the index of its parent here and its duty.
    trail: Vec<(u32, u32)>,
    /// Labels whose bound is this or more are not kept today.
    cutoff: f64,
    /// The least bound of the labels that were dropped for lack of room.
    least_dropped: f64,
    tells_all_counts_apart: bool,
    /// The share of the minutes within reach that a line has to work.
    pace: f64,
}

/// What is the same for every label of one day.
struct Day {
    offset: usize,
    day: usize,
    week: usize,
    ends_week: bool,
    /// The worth of the limits that are still open after it.
    open_worth: f64,
    /// The least and the most minutes that the weeks after this one take.
    later: (i32, i32),
    /// For each square minute off pace.
    steering: f64,
}

impl Beam {
    /// The cheapest line found, as its cost and duties, and a bound on the lines that were not looked at.
    pub fn search(
        &mut self,
        question: &Question,
        work: &mut Work,
    ) -> (Option<(f64, Vec<u32>)>, f64) {
        let Question { calendar, span, multipliers, .. } = *question;
        self.begin(question);
        let budgets = &span.budgets;
        let weeks = calendar.week_of[span.days.start]..calendar.week_of[span.days.end - 1] + 1;
        let week_range = |week: usize| {
            let limits = budgets.weeks[week];
            let most = limits.minutes.most.min(limits.days.most.min(7) * budgets.longest);
            (limits.minutes.least.clamp(0, UNLIMITED / 64), most)
        };
        let mut later =
            weeks.clone().map(week_range).fold((0, 0), |sum, it| (sum.0 + it.0, sum.1 + it.1));
        let mut open_worth = multipliers.worth(budgets)
            + weeks.map(|it| multipliers.week_worth(budgets, it)).sum::<f64>();
        let mut first_label = 0;
        for (offset, day) in span.days.clone().enumerate() {
            let week = calendar.week_of[day];
            if offset == 0 || calendar.weekday[day] == 0 {
                later = (later.0 - week_range(week).0, later.1 - week_range(week).1);
            }
            let ends_week = calendar.weekday[day] == 6 || day + 1 == span.days.end;
            open_worth -= if ends_week { multipliers.week_worth(budgets, week) } else { 0.0 };
            let days_left = (span.days.len() - offset) as f64;
            let steering = question.steering / (days_left * f64::from(budgets.longest).powi(2));
            let today = Day { offset, day, week, ends_week, open_worth, later, steering };
            let tried = self.extend(question, &today);
            work.spend(60 + 3 * self.labels.len() * question.moves.on(offset).len() + 22 * tried);
            first_label = self.turn_the_day(question, offset, first_label);
            if self.labels.is_empty() || work.is_stopped() {
                let least_open =
                    self.labels.iter().map(|it| it.bound).fold(f64::INFINITY, f64::min);
                return (None, self.least_dropped.min(least_open));
            }
        }
        let cheapest =
            self.labels.iter().zip(first_label..).min_by(|a, b| a.0.cost.total_cmp(&b.0.cost));
        let line =
            cheapest.filter(|(label, _)| label.cost < question.below).map(|(label, mut at)| {
                let mut duties = vec![0; span.days.len()];
                for duty in duties.iter_mut().rev() {
                    (at, *duty) = self.trail[at as usize];
                }
                (label.cost, duties)
            });
        (line, self.least_dropped)
    }

    fn begin(&mut self, question: &Question) {
        let Question { span, multipliers, origin, width, .. } = *question;
        let weekends = span.weekends.most_at(0) as u16;
        let position = Position { state: origin as u32, weekends, ..Position::default() };
        self.labels.clear();
        self.labels.push(Label { position, ..Label::default() });
        self.counts.clear();
        self.counts.resize(span.budgets.counts.len(), 0);
        self.trail.clear();
        self.trail.push((0, 0));
        self.buckets.clear();
        self.buckets.resize((4 * width).next_power_of_two(), 0);
        self.least_dropped =
            if question.steering > 0.0 { f64::NEG_INFINITY } else { f64::INFINITY };
        let run = question.worker.automaton.states[origin].run;
        let most = span
            .reach
            .as_ref()
            .map_or(1.0, |reach| f64::from(reach.at(0, run, weekends.into()).max(1)));
        let limits = span.budgets.minutes;
        self.pace =
            ((f64::from(limits.least) + f64::from(limits.most).min(most)) / 2.0 / most).min(1.0);
        // A narrow beam would fill up with lines that differ only in counts that are far from their limits.
        let is_wide = width >= WIDE_BEAM;
        let mut digit = Some(1_u64);
        self.digits.clear();
        for (budget, &multiplier) in span.budgets.counts.iter().zip(&multipliers.counts) {
            let next = digit.and_then(|digit| digit.checked_mul(budget.most.max(0) as u64 + 1));
            let is_told = next.is_some() && (is_wide || multiplier.value > 0.0);
            self.digits.push(digit.filter(|_| is_told).unwrap_or(0));
            digit = if is_told { next } else { digit };
        }
        self.tells_all_counts_apart = !self.digits.contains(&0);
    }

    /// Tries each move on each label, and tells how many got past the first look.
    fn extend(&mut self, question: &Question, today: &Day) -> usize {
        let Question { calendar, worker, span, table, multipliers, .. } = *question;
        let (automaton, moves) = (&worker.automaton, question.moves.on(today.offset));
        let [per_minute, per_day] = multipliers.of_week(today.week);
        let week_worth =
            if today.ends_week { multipliers.week_worth(&span.budgets, today.week) } else { 0.0 };
        let most_weekends = span.weekends.most_at(today.offset + 1);
        self.next.clear();
        self.buckets.fill(0);
        self.cutoff = if question.steering > 0.0 { f64::INFINITY } else { question.below };
        let mut tried = 0;
        for parent in 0..self.labels.len() {
            let label = self.labels[parent];
            let at = label.position;
            let relaxed = label.cost
                + label.surcharge
                + multipliers.minutes.value * f64::from(at.minutes)
                + per_minute * f64::from(at.week_minutes)
                + per_day * f64::from(at.week_days)
                - today.open_worth
                - week_worth;
            let is_working = automaton.states[at.state as usize].is_working;
            let spends = span.weekends.is_limited && calendar.opens_weekend(today.day, is_working);
            let successors = automaton.successors(at.state as usize);
            for (by, step) in moves.iter().enumerate() {
                let state = successors[step.slot.letter];
                let spent = usize::from(spends && step.slot.letter != DAY_OFF);
                if state == DEAD || usize::from(at.weekends) < spent {
                    continue;
                }
                let weekends = (usize::from(at.weekends) - spent).min(most_weekends);
                let finish = table.at(today.offset + 1, state as usize, weekends);
                if relaxed + step.relaxed_price + finish < self.cutoff.min(question.below) {
                    tried += 1;
                    let position = Position { state, weekends: weekends as u16, ..at };
                    let child = Label {
                        position,
                        bound: finish,
                        parent: parent as u32,
                        by: by as u32,
                        ..label
                    };
                    if let Some(child) = self.charged(question, today, child, step) {
                        self.keep(child, question.width);
                    }
                }
            }
        }
        tried
    }

    /// The label with the move counted against its budgets, if they can all still be kept.
    fn charged(
        &self,
        question: &Question,
        today: &Day,
        mut label: Label,
        step: &Move,
    ) -> Option<Label> {
        let Question { span, multipliers, .. } = *question;
        let (budgets, at) = (&span.budgets, &mut label.position);
        let week = &budgets.weeks[today.week];
        if let Some(counter) = step.slot.counter {
            let count = self.counts[label.parent as usize * budgets.counts.len() + counter];
            if count >= budgets.counts[counter].most {
                return None;
            }
            at.counts += self.digits[counter];
            label.surcharge += multipliers.counts[counter].value;
        }
        let minutes = at.minutes + step.slot.minutes;
        let week_minutes = at.week_minutes + step.slot.minutes;
        let week_days = i32::from(at.week_days) + i32::from(step.slot.letter != DAY_OFF);
        let run = question.worker.automaton.states[at.state as usize].run;
        let reach = |reach: &Option<Reach>| {
            reach.as_ref().map_or(UNLIMITED, |it| it.at(today.offset + 1, run, at.weekends.into()))
        };
        let days_left = if today.ends_week { 0 } else { (week.days.most - week_days).min(7) };
        let mut room = (week.minutes.most - week_minutes).min(days_left * budgets.longest);
        if !today.ends_week {
            room = room.min(reach(&span.week_reach));
        }
        let due = (week.minutes.least - week_minutes).max(0);
        if week_days > week.days.most
            || due > room
            || minutes + due + today.later.0 > budgets.minutes.most
            || minutes + reach(&span.reach).min(room + today.later.1) < budgets.minutes.least
        {
            return None;
        }
        at.minutes = budgets.minutes.remembered(minutes);
        (at.week_minutes, at.week_days) = match today.ends_week {
            true => (0, 0),
            false => {
                (week.minutes.remembered(week_minutes), week.days.remembered(week_days) as u16)
            }
        };
        let [per_minute, per_day] = multipliers.of_week(today.week);
        label.cost += step.price;
        label.bound += label.cost
            + label.surcharge
            + multipliers.minutes.value * f64::from(at.minutes)
            + per_minute * f64::from(at.week_minutes)
            + per_day * f64::from(at.week_days)
            - today.open_worth;
        if label.bound >= question.below {
            return None;
        }
        if let Some(reach) = span.reach.as_ref().filter(|_| today.steering > 0.0) {
            let projected = f64::from(minutes)
                + self.pace * f64::from(reach.at(today.offset + 1, run, at.weekends.into()));
            let off = (f64::from(budgets.minutes.least) - projected)
                .max(projected - f64::from(budgets.minutes.most))
                .max(0.0);
            label.bound += today.steering * off * off;
        }
        (label.bound < self.cutoff).then_some(label)
    }

    fn keep(&mut self, label: Label, width: usize) {
        let bucket = self.bucket_of(&label.position);
        if let Some(rival) =
            self.buckets[bucket].checked_sub(1).map(|it| &mut self.next[it as usize])
        {
            if !self.tells_all_counts_apart {
                self.least_dropped = self.least_dropped.min(label.bound.max(rival.bound));
            }
            if label.bound < rival.bound {
                *rival = label;
            }
            return;
        }
        self.next.push(label);
        self.buckets[bucket] = self.next.len() as u32;
        if self.next.len() >= 2 * width {
            self.narrow(width);
            self.buckets.fill(0);
            for index in 0..self.next.len() {
                let bucket = self.bucket_of(&self.next[index].position);
                self.buckets[bucket] = index as u32 + 1;
            }
        }
    }

    fn bucket_of(&self, position: &Position) -> usize {
        let mask = self.buckets.len() - 1;
        let mut bucket = position.hash() & mask;
        while self.buckets[bucket]
            .checked_sub(1)
            .is_some_and(|it| self.next[it as usize].position != *position)
        {
            bucket = (bucket + 1) & mask;
        }
        bucket
    }

    fn narrow(&mut self, width: usize) {
        if self.next.len() > width {
            self.next.select_nth_unstable_by(width, |a, b| a.bound.total_cmp(&b.bound));
            self.cutoff = self.next[width].bound;
            self.least_dropped = self.least_dropped.min(self.cutoff);
            self.next.truncate(width);
        }
    }

    /// Makes the new labels the current ones, and tells where they start in the trail.
    fn turn_the_day(&mut self, question: &Question, offset: usize, first_parent: u32) -> u32 {
        self.narrow(question.width);
        let (first, counters) = (self.trail.len() as u32, self.digits.len());
        self.next_counts.clear();
        for label in &self.next {
            let step = &question.moves.on(offset)[label.by as usize];
            self.trail.push((first_parent + label.parent, step.duty));
            let start = self.next_counts.len();
            self.next_counts
                .extend_from_slice(&self.counts[label.parent as usize * counters..][..counters]);
            if let Some(counter) = step.slot.counter {
                self.next_counts[start + counter] += 1;
            }
        }
        std::mem::swap(&mut self.labels, &mut self.next);
        std::mem::swap(&mut self.counts, &mut self.next_counts);
        first
    }
}
