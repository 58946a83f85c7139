//! Branch and price, depth first: the proof for one goal, where the relaxation alone falls short.

use super::branching::Branch;
use super::crew_bound::least_shortage;
use super::dive::settle;
use crate::search::bound::{lagrangian, settles};
use crate::search::draft::Draft;
use crate::search::goal::{Goal, Weights};
use crate::search::pricing::Order;
use crate::search::record::Record;
use crate::search::relaxation::Relaxation;
use crate::search::toolkit::Toolkit;
use crate::search::tuning::{self, Effort};

#[derive(Clone)]
struct Node {
    /// Everyone is in play, so a person's number is that of their mixture.
    relaxation: Relaxation,
    /// The crews that count towards `max_crews` already.
    open_crews: Vec<u32>,
}

pub(in crate::search) struct Tree {
    pub goal: Goal,
    open: Vec<Node>,
    /// Whether some node was given up on, so that an empty tree proves nothing.
    has_gaps: bool,
    /// Turns that the root may still have before it is split; 0 once it is.
    root_turns: usize,
    draft: Draft,
}

impl Tree {
    /// `relaxation` has the goal's proving weights.
    pub fn new(goal: Goal, relaxation: Relaxation, record: &Record) -> Self {
        let open = vec![Node { relaxation, open_crews: Vec::new() }];
        Self {
            goal,
            open,
            has_gaps: false,
            root_turns: tuning::ROOT_TURNS,
            draft: record.best.clone(),
        }
    }

    pub fn is_over(&self) -> bool {
        self.open.is_empty()
    }

    pub fn is_at_root(&self) -> bool {
        self.root_turns > 0
    }

    /// Solves one node. `weights` are the guiding ones, by which its rotas are improved.
    pub fn advance(&mut self, kit: &mut Toolkit, record: &mut Record, weights: &Weights) {
        let Some(mut node) = self.open.pop() else { return };
        if self.has_crews_enough(kit, record, &node)
            && self.keep_bans(kit, &mut node.relaxation)
            && !self.is_cut_off(kit, record, &mut node.relaxation)
        {
            if self.root_turns > 1 && !node.relaxation.market.is_balanced() {
                self.root_turns -= 1;
                return self.open.push(node);
            }
            self.split(kit, record, weights, node);
        }
        self.root_turns = 0;
        self.has_gaps |= kit.work.is_stopped();
        if self.open.iter().map(|node| node.relaxation.size()).sum::<usize>()
            > tuning::MOST_TREE_BYTES
        {
            (self.open, self.has_gaps) = (Vec::new(), true);
        }
        if self.open.is_empty() && !self.has_gaps {
            record.settle(self.goal);
        }
    }

    /// Whether the crews that the node may still use could cover enough to beat the best.
    fn has_crews_enough(&self, kit: &mut Toolkit, record: &Record, node: &Node) -> bool {
        let (problem, rival) = (kit.problem, &record.figures);
        if problem.max_crews.is_none() {
            return true;
        }
        kit.work.spend(problem.calendar.duties.len() * (50 + 10 * problem.workers.len()));
        let least = least_shortage(problem, &node.relaxation.mixtures, &node.open_crews);
        match self.goal {
            Goal::Excess => true,
            Goal::Shortage => least < rival.shortage,
            _ if problem.is_shortage_first => least <= rival.shortage,
            _ => problem.short_cost * least < rival.score,
        }
    }

    /// Opens the node's two children, and offers its rota if it has come to one.
    fn split(&mut self, kit: &mut Toolkit, record: &mut Record, weights: &Weights, node: Node) {
        let branch = Branch::choose(kit.problem, &node.relaxation, &node.open_crews);
        kit.work.spend(node.relaxation.size());
        if branch.is_none() || Branch::is_whole(&node.relaxation) {
            node.relaxation.round_into(kit, &mut self.draft);
            settle(kit, &node.relaxation, &mut self.draft, weights);
            record.offer(&mut self.draft);
        }
        let Some((branch, leaning)) = branch else { return };
        for (mut child, is_yes) in [(node.clone(), !leaning), (node, leaning)] {
            branch.answer(is_yes, kit.problem, &mut child.relaxation, &mut child.open_crews);
            self.open.push(child);
        }
    }

    /// Drops the columns that the bans rule out, and tells whether everyone still has a line.
    fn keep_bans(&mut self, kit: &mut Toolkit, relaxation: &mut Relaxation) -> bool {
        let Relaxation { mixtures, market, weights, .. } = relaxation;
        for mixture in mixtures.iter_mut().filter(|it| !it.bans.are_none()) {
            let bans = mixture.bans.clone();
            mixture.retain(market, |column| bans.allow(&column.cells));
            if !mixture.columns.is_empty() {
                continue;
            }
            let order = Order {
                person: mixture.person,
                span: &mixture.span,
                bans: &bans,
                weights,
                row_price: |row: usize| market.prices[row],
                surcharge: |_| 0.0,
                below: f64::INFINITY,
                effort: Effort::proving(kit.problem, 16),
            };
            let multipliers = &mut kit.smooth_multipliers[mixture.person];
            let priced = kit.pricer.cheapest(kit.problem, &order, multipliers, &mut kit.work);
            let Some(cells) = priced.cells else {
                self.has_gaps |= priced.bound.is_finite();
                return false;
            };
            kit.work.spend(mixture.add(kit.problem, weights, &cells, market));
            mixture.settle_on(0, market);
        }
        true
    }

    /// Works on the node's relaxation until its bound rules it out, or it is plain that it will not.
    fn is_cut_off(
        &mut self,
        kit: &mut Toolkit,
        record: &mut Record,
        relaxation: &mut Relaxation,
    ) -> bool {
        let (problem, goal) = (kit.problem, self.goal);
        let least_looks = if self.is_at_root() { 3 } else { 1 };
        for look in 1..=tuning::LOOKS {
            for _ in 0..tuning::ROUNDS_PER_LOOK {
                relaxation.round(kit);
            }
            let rival = record.figures;
            let is_short = goal > Goal::Shortage
                && problem.is_shortage_first
                && relaxation.shortage(problem) > rival.shortage + tuning::BALANCED;
            let is_balanced = relaxation.market.is_balanced();
            if is_short && is_balanced {
                relaxation.double_shortage_weight(problem);
            }
            let is_done =
                look == tuning::LOOKS || (is_balanced && !is_short && look >= least_looks);
            let earlier_goals = rival.weighed(&relaxation.weights) - rival.of(goal);
            let is_promising =
                settles(problem, goal, relaxation.estimate() - earlier_goals, &rival);
            if is_promising
                || is_short
                || (is_done && (self.is_at_root() || Branch::is_whole(relaxation)))
            {
                let bound = lagrangian(kit, relaxation, goal, &rival, Effort::proving(problem, 2));
                if self.is_at_root() {
                    record.raise_bound(goal, bound);
                }
                if settles(problem, goal, bound, &rival) {
                    return true;
                }
            }
            if kit.work.is_stopped() || (is_done && !is_promising) {
                break;
            }
        }
        false
    }
}
