//! One day's searches: one for each number of crews that it might be given.

use std::rc::Rc;

use crate::record::Record;
use crate::search::{Search, Turn};
use crate::task::Task;
use crate::task::draft::Draft;
use crate::task::part::{Part, extreme_sums};

/// What is known of a day with at most some number of crews.
#[derive(Default)]
pub(super) struct Case {
    search: Option<Box<Search>>,
    pub best: Option<Rc<Draft>>,
    pub bound: f64,
}

impl Case {
    pub fn cost(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.cost)
    }

    fn is_settled(&self, task: &Task) -> bool {
        self.bound > task.grid.below(self.cost())
    }
}

pub(super) struct Day {
    pub part: Part,
    /// By number of crews. Without a limit on crews there is just one, which uses none of it.
    pub cases: Vec<Case>,
}

impl Day {
    /// The crews that start in `length` periods from `first`.
    pub fn new(task: &Task, first: usize, length: usize) -> Self {
        let others = task.crews.iter().filter(|crew| task.between(first, crew.start) >= length);
        let given = extreme_sums(task, others, 1.0);
        let needed: Vec<_> = task.rows.targets.iter().zip(given).map(|(a, b)| a - b).collect();
        let part = Part::starting_within(task, first, length, &needed);
        let crews = part.task.real_crews();
        let (least, most) = task.crew_limit().map_or((0, 0), |limit| {
            (crews.iter().filter(|crew| crew.least > 0).count(), limit.min(crews.len()))
        });
        let bound = |crews| if crews < least { f64::INFINITY } else { 0.0 };
        let cases = (0..=most).map(|crews| Case { bound: bound(crews), ..Case::default() });
        Self { cases: cases.collect(), part }
    }

    pub fn is_settled(&self, crews: usize) -> bool {
        self.cases[crews].is_settled(&self.part.task)
    }

    /// Searches one case further. Its draft serves those with more crews, and its bound those with fewer.
    pub fn advance(&mut self, crews: usize, effort: u64, turn: &mut Turn) {
        let is_limited = turn.record.task.crew_limit().is_some();
        if is_limited {
            self.part.task.set_crew_limit(crews);
        }
        let (task, case) = (&self.part.task, &mut self.cases[crews]);
        let mut found = Record { bound: case.bound, ..Record::new(task, f64::INFINITY) };
        case.best.iter().for_each(|best| found.offer(best, turn.work));
        let begin = || Box::new(Search::new(task, turn.portfolio, turn.work));
        let search = case.search.get_or_insert_with(begin);
        search.run(&mut found, turn.work, effort);
        let linear_bound = task.grid.round_up(search.relaxation.bound);

        let in_use = |best: &Draft| task.real_crews().iter().filter(|it| best.size(it) > 0).count();
        let fewest = found.best.as_ref().filter(|_| is_limited).map_or(0, in_use);
        let best = found.best.map(Rc::new);
        for (allowed, case) in self.cases.iter_mut().enumerate() {
            if allowed >= fewest && found.to_beat < case.cost() {
                case.best.clone_from(&best);
            }
            // The relaxation's bound puts no price on crews, so it holds for any number of them.
            let bound =
                if allowed <= crews { found.bound.min(found.to_beat) } else { linear_bound };
            case.bound = case.bound.max(bound);
            if case.is_settled(task) {
                case.search = None;
            }
        }
    }
}
