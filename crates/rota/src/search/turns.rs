//! The main loop: the methods take turns, each for its share of the work.

use shiftline_model::Team;

use super::bound::lagrangian;
use super::draft::Draft;
use super::goal::{Goal, Weights};
use super::methods::dive::{dive, land};
use super::methods::fairness::Fairness;
use super::methods::neighbourhood::redo_a_part;
use super::methods::repair::Repair;
use super::methods::response::descend;
use super::methods::tree::Tree;
use super::record::Record;
use super::relaxation::Relaxation;
use super::toolkit::Toolkit;
use super::tuning::{self, knob};
use super::work::Work;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Method {
    Dive,
    Neighbourhood,
    Repair,
    Proof,
    Fairness,
}

const METHODS: [Method; 5] = [Method::Dive, Method::Neighbourhood, Method::Repair, Method::Proof, Method::Fairness];

pub(super) struct Search<'a> {
    pub record: Record<'a>,
    kit: Toolkit<'a>,
    weights: Weights,
    /// The whole problem's relaxation, which dives start from and neighbourhoods take prices from.
    root: Relaxation,
    anchors: Vec<f64>,
    /// The draft that neighbourhoods change. It is as good as the best, but wanders on where that one is made fair.
    walker: Draft,
    tree: Option<Tree>,
    fairness: Fairness<'a>,
    dives: u32,
    /// For each method, its work so far over its share.
    spent: [f64; 5],
}

impl<'a> Search<'a> {
    pub fn new(
        mut kit: Toolkit<'a>,
        team: &'a Team,
        mut record: Record<'a>,
        weights: Weights,
    ) -> Self {
        let (spans, mut walker) = (kit.whole_spans(), record.best.clone());
        descend(&mut kit, &mut walker, &spans, &weights.strict());
        record.offer(&mut walker);
        let anchors = vec![0.0; walker.sums.len()];
        let root = Relaxation::new(&mut kit, &walker, spans, weights, &anchors);
        let fairness = Fairness::new(kit.problem, team);
        Self {
            record,
            kit,
            weights,
            root,
            anchors,
            walker,
            tree: None,
            fairness,
            dives: 0,
            spent: [0.0; 5],
        }
    }

    pub fn work_done(&self) -> u64 {
        self.kit.work.done()
    }

    /// Takes one turn, unless the search is over.
    pub fn advance(&mut self) -> bool {
        let Some(goal) = self.record.open_goal().filter(|_| !self.kit.work.is_stopped()) else {
            return false;
        };
        let shares = METHODS.map(|method| self.share_of(method, goal));
        let waiting = (0..METHODS.len()).filter(|&index| shares[index] > 0.0);
        let Some(index) = waiting.min_by(|&a, &b| self.spent[a].total_cmp(&self.spent[b])) else {
            return false;
        };
        let (before, improvements) = (self.work_done(), self.record.improvements);
        match METHODS[index] {
            Method::Dive => self.dive(),
            Method::Neighbourhood => self.redo_a_part(),
            Method::Repair => self.repair(),
            Method::Proof => self.prove(goal),
            Method::Fairness => self.make_fair(tuning::FAIRNESS_TURN),
        }
        if knob(18) > 0.0 && (self.record.improvements > improvements || index == 0) {
            eprintln!(
                "{:?} {} -> {}/{} at {} bounds {} {} nodes {:?}",
                METHODS[index],
                self.dives,
                self.record.figures.shortage,
                self.record.figures.score,
                self.work_done() / 1_000_000,
                self.record.bound(Goal::Shortage),
                self.record.bound(Goal::Score),
                self.tree.as_ref().map(|it| it.nodes)
            );
        }
        // A method that has had nothing to do has not been saving up.
        let now = self.spent[index];
        self.spent.iter_mut().for_each(|spent| *spent = spent.max(now));
        self.spent[index] += (self.work_done() - before + 1000) as f64 / shares[index];
        true
    }

    fn share_of(&self, method: Method, goal: Goal) -> f64 {
        let calendar = &self.kit.problem.calendar;
        let cells = (calendar.days * self.walker.lines.len()) as f64;
        match method {
            Method::Dive => knob(33),
            Method::Neighbourhood => knob(34),
            Method::Repair if self.kit.problem.mend_from.is_some() => 0.0,
            Method::Repair => knob(48),
            Method::Proof => match self.tree.as_ref().filter(|tree| tree.goal == goal) {
                Some(tree) if tree.is_over() => 0.0,
                None if goal < Goal::Score => 1.0,
                None if cells > 10.0 * knob(35) => 0.0,
                _ => (knob(35) / cells).powi(2).min(4.0),
            },
            Method::Fairness if self.record.is_fair || !self.record.is_rota() => 0.0,
            Method::Fairness => 0.1,
        }
    }

    /// Each dive is slower than the last, from a relaxation that is nearer its optimum.
    fn dive(&mut self) {
        let (kit, problem) = (&mut self.kit, self.record.figures);
        let rounds = (knob(14) * knob(36).powi(self.dives as i32)).min(knob(37)) as usize;
        self.dives += 1;
        for round in 0..rounds {
            self.root.round(kit);
            if knob(18) > 2.0 && round % 4 == 0 { eprintln!("  {round} {:.0} {:.0} pen {:.1} cols {} at {}", self.root.estimate(), self.root.full_cost(kit.problem), self.root.market.penalty, self.root.mixtures.iter().map(|it| it.columns.len()).sum::<usize>(), kit.work.done() / 1_000_000); }
            if kit.work.is_stopped() || self.root.is_solved(kit.problem) {
                break;
            }
        }
        self.anchors = self.root.market.anchors();
        if knob(50) > 0.0 { print!("{:.0}/{:.0}@{} ", self.root.estimate(), self.root.full_cost(kit.problem), kit.work.done() / 1_000_000); kit.work.spend(1 << 50); }
        if knob(18) > 0.0 {
            eprintln!(
                "root {:.1} {:.1} at {}",
                self.root.estimate(),
                self.root.full_cost(kit.problem),
                kit.work.done() / 1_000_000
            );
        }
        let bound = lagrangian(kit, &mut self.root, Goal::Score, &problem);
        self.record.raise_bound(Goal::Score, bound);
        if self.record.open_goal().is_none() {
            return;
        }
        let (mut relaxation, mut draft) = (self.root.clone(), self.walker.clone());
        dive(kit, &mut relaxation, rounds, f64::INFINITY);
        let mut raw = draft.clone();
        for (person, cells) in relaxation.heaviest_lines() {
            raw.set(kit.problem, person, 0, cells);
        }
        land(kit, &relaxation, &mut draft, &self.weights);
        self.record.offer(&mut draft);
        if knob(18) > 0.0 { eprintln!("raw {:?}", raw.figures(kit.problem)); }
        let sweeps = (knob(49) * rounds as f64 / 30.0) as usize;
        if kit.problem.rows.has_cover_layer && raw.figures(kit.problem).score < self.record.figures.score && Repair::new(kit, &mut raw, &self.record.best).run(sweeps, sweeps * 3 / 4) {
            if knob(18) > 0.0 { eprintln!("repaired {:?}", raw.figures(kit.problem)); }
            self.record.offer(&mut raw);
        }
        if knob(18) > 0.0 {
            eprintln!("dived {:.1}", draft.figures(kit.problem).weighed(&self.weights));
        }
        self.record.offer(&mut draft);
    }

    fn redo_a_part(&mut self) {
        let problem = self.kit.problem;
        if self.record.figures.beats(&self.walker.figures(problem), problem) {
            self.walker.clone_from(&self.record.best);
        }
        let mut weights = self.weights;
        if self.record.open_goal() == Some(Goal::Shortage) {
            weights.shortage *= f64::from(1 << self.kit.random.u32(..4));
        }
        redo_a_part(&mut self.kit, &mut self.walker, weights, &self.anchors);
        self.record.offer(&mut self.walker);
    }

    fn repair(&mut self) {
        let problem = self.kit.problem;
        if self.record.figures.beats(&self.walker.figures(problem), problem) {
            self.walker.clone_from(&self.record.best);
        }
        let mut draft = self.walker.clone();
        let is_asking = self.kit.random.bool();
        let mut repair = Repair::new(&mut self.kit, &mut draft, &self.walker);
        if ((is_asking && repair.ask_for_more()) || repair.save()) && repair.run(knob(47) as usize, 0) && !self.walker.figures(problem).beats(&draft.figures(problem), problem) {
            self.record.offer(&mut draft);
            self.walker = draft;
        }
    }

    fn prove(&mut self, goal: Goal) {
        self.tree = self.tree.take().filter(|tree| tree.goal == goal);
        let tree = self.tree.get_or_insert_with(|| {
            let relaxation = self.root.reweighed(self.kit.problem, self.weights.proving(goal));
            Tree::new(goal, relaxation, &self.record)
        });
        tree.advance(&mut self.kit, &mut self.record, &self.weights);
    }

    fn make_fair(&mut self, effort: u64) {
        let mut draft = self.record.best.clone();
        let is_fair = self.fairness.improve(&mut draft, &mut self.kit.work, effort);
        self.record.replace(draft, is_fair);
    }

    /// Makes the best rota fair: in full if there is time, and else briefly.
    pub fn finish(mut self) -> Record<'a> {
        if !self.record.is_fair && self.record.is_rota() {
            self.make_fair(tuning::LAST_FAIRNESS);
        }
        if !self.record.is_fair && self.record.is_rota() && self.kit.work.is_stopped() {
            let mut draft = self.record.best.clone();
            self.fairness.improve(
                &mut draft,
                &mut Work::new(&mut || false),
                tuning::FAIRNESS_AFTER_STOP,
            );
            self.record.replace(draft, false);
        }
        if knob(40) > 0.0 {
            print!(
                "{}/{}>{}",
                self.record.figures.shortage,
                self.record.figures.score,
                self.record.bound(Goal::Score)
            );
        }
        self.record
    }
}
