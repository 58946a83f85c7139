//! Rows that whole people keep and fractions do not: "these hours need 29 person-hours and each
//! person gives 3, so it takes 10". They are mixed-integer roundings, worked out in whole numbers.

use shiftline_mip::{Row, is_whole, round_term};

use crate::task::breaks::BreakChooser;
use crate::task::{Crew, Task};
use crate::tuning::NOBODY;
use crate::work::Work;

/// Every other period can make a tighter stretch where breaks last two.
const WIDEST_STRIDE: usize = 2;
/// A stretch with this many whole duties to spare is too loose to give a cut.
const LOOSE: f64 = 3.0;
/// How far the fractional plan must miss a cut, in people of its largest weight.
const LEAST_MISS: f64 = 0.02;

/// `length` periods from `start`, of which every `stride`th counts.
#[derive(Clone, Copy)]
struct Stretch {
    start: usize,
    length: usize,
    stride: usize,
}

/// For each period, the deepest cut of those whose stretch starts there. `people` are by column,
/// and the cuts' terms are by crew.
#[inline(never)]
pub(crate) fn violated(task: &Task, people: &[f64], work: &mut Work) -> Vec<Row> {
    let in_use: Vec<_> = task.crews.iter().filter(|crew| people[crew.column] > NOBODY).collect();
    let longest = task.reach.min(task.periods());
    let breaks = task.shift_types.iter().flat_map(|shift_type| &shift_type.shape.windows);
    let widest_stride = breaks.map(|window| window.length).fold(1, usize::max).min(WIDEST_STRIDE);
    let mut chooser = BreakChooser::default();
    let mut cuts = Vec::new();
    for start in 0..task.periods() {
        if work.is_stopped() {
            break;
        }
        let is_near = |crew: &&&Crew| {
            task.between(crew.start, start) < task.shape(crew).duty
                || task.between(start, crew.start) < longest
        };
        let near: Vec<&Crew> = in_use.iter().filter(is_near).copied().collect();
        // Whole people keep every cut.
        if near.iter().all(|crew| is_whole(people[crew.column], NOBODY)) {
            continue;
        }
        let mut best = (LEAST_MISS, None);
        for stride in 1..=widest_stride {
            let mut needed = 0;
            for length in (1..=longest).step_by(stride) {
                let stretch = Stretch { start, length, stride };
                let gives = |crew: &&Crew| {
                    (stretch.most_given(task, crew, &mut chooser), people[crew.column])
                };
                let terms: Vec<_> =
                    near.iter().map(gives).filter(|&(given, _)| given > 0).collect();
                work.spend(
                    near.iter().map(|crew| 10 + 3 * task.shape(crew).slots() + terms.len()).sum(),
                );
                needed += task.required()[task.rows.wrap(start + length - 1)] as i64;
                let given: f64 = terms.iter().map(|&(each, people)| each as f64 * people).sum();
                if given > needed as f64 + LOOSE * longest as f64 {
                    break;
                }
                for &(divisor, _) in terms.iter().filter(|&&(divisor, _)| needed % divisor > 0) {
                    let round = |term| rounded(term, divisor, needed) as f64;
                    let reached: f64 =
                        terms.iter().map(|&(each, people)| round(each) * people).sum();
                    let heaviest = terms.iter().map(|&(each, _)| round(each)).fold(1.0, f64::max);
                    let miss = (round(needed) - reached) / heaviest;
                    if miss > best.0 {
                        best = (miss, Some((stretch, divisor)));
                    }
                }
            }
        }
        let cut = best.1.map(|(stretch, divisor)| stretch.cut(task, divisor, &mut chooser));
        cuts.extend(cut.filter(|cut| !cuts.contains(cut)));
    }
    cuts
}

fn rounded(term: i64, divisor: i64, needed: i64) -> i64 {
    round_term(term, divisor, needed % divisor)
}

impl Stretch {
    fn needed(self, task: &Task) -> i64 {
        let periods = (self.start..self.start + self.length).step_by(self.stride);
        periods.map(|period| task.required()[task.rows.wrap(period)] as i64).sum()
    }

    /// How many of its periods come before one, counted on through later horizons.
    fn count_before(self, task: &Task, period: usize) -> usize {
        let since = period + task.periods() - self.start;
        let within = |periods: usize| periods.min(self.length).div_ceil(self.stride);
        since / task.periods() * within(self.length) + within(since % task.periods())
    }

    /// The most of its periods that one person of the crew can be on duty for.
    fn most_given(self, task: &Task, crew: &Crew, chooser: &mut BreakChooser) -> i64 {
        let count = |offset: usize, length: usize| {
            let from = crew.start + offset;
            self.count_before(task, from + length) - self.count_before(task, from)
        };
        let present = count(0, task.shape(crew).duty);
        if present == 0 {
            return 0;
        }
        let (lost, _) =
            chooser.choose(task.shape(crew), |window, offset| count(offset, window.length) as f64);
        present as i64 - lost as i64
    }

    fn cut(self, task: &Task, divisor: i64, chooser: &mut BreakChooser) -> Row {
        let needed = self.needed(task);
        let weights = task
            .crews
            .iter()
            .map(|crew| rounded(self.most_given(task, crew, chooser), divisor, needed));
        let terms = weights.map(|weight| weight as f64).enumerate().filter(|term| term.1 > 0.0);
        Row::cut(terms.collect(), rounded(needed, divisor, needed) as f64)
    }
}
