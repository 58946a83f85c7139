//! The best draft so far, and what is proven about it.

use super::bound::{rounded_up, settles};
use super::draft::Draft;
use super::goal::{Figures, Goal};
use super::problem::Problem;

pub(super) struct Record<'a> {
    problem: &'a Problem,
    pub best: Draft,
    pub figures: Figures,
    /// For each goal: no rota that is as good as the best in the goals before it has less.
    bounds: [f64; 4],
    /// Whether the best or its bound has changed since the caller last heard.
    pub has_news: bool,
    /// Whether a search for a fairer rota of the same figures has come to rest.
    pub is_fair: bool,
}

impl<'a> Record<'a> {
    pub fn new(problem: &'a Problem, mut best: Draft) -> Self {
        best.add_up_again(problem);
        let figures = best.figures(problem);
        Self { problem, best, figures, bounds: [0.0; 4], has_news: true, is_fair: false }
    }

    /// Keeps the draft if it beats the best.
    pub fn offer(&mut self, draft: &mut Draft) {
        if let Some((goal, ..0.0)) =
            draft.figures(self.problem).difference(&self.figures, self.problem)
        {
            // A goal between this one and a bound's may have got worse, which lets in rotas that the bound left out.
            for later in Goal::all(self.problem).filter(|&later| later > goal).skip(1) {
                self.bounds[later as usize] = 0.0;
            }
            draft.add_up_again(self.problem);
            self.figures = draft.figures(self.problem);
            self.best.clone_from(draft);
            (self.has_news, self.is_fair) = (true, false);
        }
    }

    /// Takes a draft that was made from the best, and is at least as good.
    pub fn replace(&mut self, mut draft: Draft, is_fair: bool) {
        self.offer(&mut draft);
        self.has_news |= draft.lines != self.best.lines;
        (self.best, self.is_fair) = (draft, is_fair);
    }

    pub fn raise_bound(&mut self, goal: Goal, bound: f64) {
        let bound = rounded_up(self.problem, goal, bound);
        if bound > self.bounds[goal as usize] {
            self.bounds[goal as usize] = bound;
            self.has_news = true;
        }
    }

    /// Records that nothing beats the best in this goal.
    pub fn settle(&mut self, goal: Goal) {
        self.bounds[goal as usize] = self.figures.of(goal);
        self.has_news = true;
    }

    pub fn bound(&self, goal: Goal) -> f64 {
        self.bounds[goal as usize]
    }

    /// The first goal in which the best may yet be beaten. Once the limits are proven to
    /// conflict, there is none.
    pub fn open_goal(&self) -> Option<Goal> {
        let is_open = |&goal: &Goal| !settles(self.problem, goal, self.bound(goal), &self.figures);
        Goal::all(self.problem).find(is_open).filter(|&goal| goal == Goal::Excess || self.is_rota())
    }

    /// Whether the best keeps the scenario's limits.
    pub fn is_rota(&self) -> bool {
        self.figures.excess == 0.0
    }
}
