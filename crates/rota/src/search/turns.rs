//! The main loop: the methods take turns, each for its share of the work.

use shiftline_model::Team;

use super::draft::Draft;
use super::goal::{Goal, Weights};
use super::methods::dive::Dives;
use super::methods::fairness::Fairness;
use super::methods::repair::Repair;
use super::methods::response::descend;
use super::methods::tree::Tree;
use super::methods::{neighbourhood, repair};
use super::record::Record;
use super::toolkit::Toolkit;
use super::tuning;
use super::work::Work;

#[derive(Clone, Copy, Debug)]
enum Method {
    Dive,
    Neighbourhood,
    Repair,
    Proof,
    Fairness,
}

/// One method's account with the loop.
struct Account {
    method: Method,
    /// Its work so far, over its share. The method that is furthest behind goes next.
    progress: f64,
    /// Its work since it last found a better draft.
    drought: u64,
}

pub(super) struct Search<'a> {
    pub record: Record<'a>,
    kit: Toolkit<'a>,
    weights: Weights,
    /// What the local methods change. It is as good as the best, but wanders on where that is made fair.
    walker: Draft,
    dives: Dives,
    tree: Option<Tree>,
    fairness: Fairness<'a>,
    accounts: [Account; 5],
    /// The work done when something that counts before the score last got better.
    improved_at: u64,
}

impl<'a> Search<'a> {
    pub fn new(
        mut kit: Toolkit<'a>,
        team: &'a Team,
        mut record: Record<'a>,
        weights: Weights,
    ) -> Self {
        let (spans, mut walker) = (kit.whole_spans(), record.best.clone());
        let (turns, rounds) = if kit.work.done() < tuning::QUICK_START {
            tuning::FULL_START
        } else {
            tuning::SHORT_START
        };
        descend(&mut kit, &mut walker, &spans, &weights.strict(), turns);
        record.offer(&mut walker);
        let methods =
            [Method::Dive, Method::Neighbourhood, Method::Repair, Method::Proof, Method::Fairness];
        Self {
            dives: Dives::new(&mut kit, &walker, weights, rounds),
            tree: None,
            fairness: Fairness::new(kit.problem, team),
            accounts: methods.map(|method| Account { method, progress: 0.0, drought: 0 }),
            improved_at: kit.work.done(),
            record,
            kit,
            weights,
            walker,
        }
    }

    pub fn work_done(&self) -> u64 {
        self.kit.work.done()
    }

    /// Takes one turn, unless the search is over.
    pub fn advance(&mut self) -> bool {
        let Some(goal) = self.record.open_goal().filter(|&goal| self.may_go_on(goal)) else {
            return false;
        };
        let shares =
            self.accounts.iter().map(|account| (account.progress, self.share_of(account, goal)));
        let waiting = shares.enumerate().filter(|(_, (_, share))| *share > 0.0);
        let Some((index, (now, share))) = waiting.min_by(|a, b| a.1.0.total_cmp(&b.1.0)) else {
            return false;
        };
        let (before, figures) = (self.work_done(), self.record.figures);
        self.take_turn(self.accounts[index].method, goal);
        self.kit.work.spend(1000);
        let spent = self.work_done() - before;
        let gain = self.record.figures.difference(&figures, self.kit.problem);
        // A method that has had nothing to do has not been saving up.
        self.accounts.iter_mut().for_each(|account| account.progress = account.progress.max(now));
        let account = &mut self.accounts[index];
        account.drought = if gain.is_some() { 0 } else { account.drought + spent };
        // A long turn that found nothing counts at the share that it leaves the method with.
        let share = Some(self.share_of(&self.accounts[index], goal))
            .filter(|&it| it > 0.0)
            .unwrap_or(share);
        self.accounts[index].progress += spent as f64 / share;
        if gain.is_some_and(|(goal, _)| goal < Goal::Score) {
            self.improved_at = self.work_done();
        }
        true
    }

    /// Someone is waiting to be told of a mend, so that ends by itself once it stops improving.
    fn may_go_on(&self, goal: Goal) -> bool {
        // In a tiny one, the tree is worth waiting for.
        let usual = tuning::MEND_PATIENCE * self.smallness().powi(2).clamp(1.0, 20.0) as u64;
        let patience = match goal {
            _ if self.kit.problem.mend_from.is_none() => u64::MAX,
            Goal::Excess => u64::MAX,
            Goal::Shortage => 2 * usual,
            Goal::Changes | Goal::Score => usual,
        };
        !self.kit.work.is_stopped() && self.work_done() - self.improved_at < patience
    }

    /// 1 for a rota of [`tuning::SMALL_ROTA`] person-days, and more for a smaller one.
    fn smallness(&self) -> f64 {
        let problem = self.kit.problem;
        tuning::SMALL_ROTA / (problem.calendar.days * problem.workers.len()).max(1) as f64
    }

    fn share_of(&self, account: &Account, goal: Goal) -> f64 {
        let problem = self.kit.problem;
        let is_mend = problem.mend_from.is_some();
        // A method that has long found nothing gives way to the others.
        let luck = 1.0
            / (1.0
                + tuning::DROUGHT_WEIGHT * account.drought as f64 / self.work_done().max(1) as f64);
        let smallness = self.smallness();
        let is_large = smallness < 0.1;
        let tree = self.tree.as_ref().filter(|tree| tree.goal == goal);
        match account.method {
            // A mend is local, so only a small one is worth work on the whole problem.
            Method::Dive
                if is_mend && (is_large || goal > Goal::Shortage) && goal > Goal::Excess =>
            {
                0.0
            }
            Method::Proof if is_mend && is_large && goal > Goal::Excess => 0.0,
            Method::Dive => luck,
            Method::Neighbourhood => luck,
            Method::Repair if !Repair::suits(problem) => 0.0,
            Method::Repair => luck,
            Method::Proof if tree.is_some_and(Tree::is_over) => 0.0,
            Method::Proof if goal < Goal::Score && tree.is_none_or(Tree::is_at_root) => 0.5,
            // Dives give the root's bound on the score, and a large rota's tree adds nothing to it.
            Method::Proof if is_large => 0.0,
            Method::Proof => {
                smallness.powi(2).min(4.0) / (1.0 + account.drought as f64 / tuning::TREE_PATIENCE)
            }
            Method::Fairness if is_mend || self.record.is_fair || !self.record.is_rota() => 0.0,
            Method::Fairness => tuning::FAIRNESS_SHARE,
        }
    }

    fn take_turn(&mut self, method: Method, goal: Goal) {
        let Self { kit, record, walker, weights, .. } = self;
        if record.figures.beats(&walker.figures(kit.problem), kit.problem) {
            walker.clone_from(&record.best);
        }
        match method {
            Method::Dive => self.dives.take_turn(kit, record),
            Method::Neighbourhood => {
                // The guiding weight may be too low to buy the last bit of cover.
                let boost =
                    if goal == Goal::Shortage { f64::from(1 << kit.random.u32(..4)) } else { 1.0 };
                let weights = Weights { shortage: boost * weights.shortage, ..*weights };
                neighbourhood::redo_a_part(kit, walker, weights, &self.dives.prices);
                record.offer(walker);
            }
            Method::Repair => {
                repair::tighten(kit, walker);
                record.offer(walker);
            }
            Method::Proof => {
                self.tree.take_if(|tree| tree.goal != goal);
                let plant = || {
                    Tree::new(
                        goal,
                        self.dives.root.reweighed(kit.problem, weights.proving(goal)),
                        record,
                    )
                };
                self.tree.get_or_insert_with(plant).advance(kit, record, weights);
            }
            Method::Fairness => self.fairness.improve(record, &mut kit.work, tuning::FAIRNESS_TURN),
        }
    }

    /// Makes the best rota fair: at length if there is time, and else briefly.
    pub fn finish(mut self) -> Record<'a> {
        let is_mend = self.kit.problem.mend_from.is_some();
        if !is_mend {
            self.fairness.improve(&mut self.record, &mut self.kit.work, tuning::LAST_FAIRNESS);
        }
        if is_mend || self.kit.work.is_stopped() {
            self.fairness.improve(
                &mut self.record,
                &mut Work::new(&mut || false),
                tuning::BRIEF_FAIRNESS,
            );
        }
        self.record
    }
}
