//! Breakout local search: make the draft cheaper or ask for more cover, then win the cover back
//! without paying for it. Rows that stay short gain weight until someone moves to them.
//!
//! It packs starts and breaks far more tightly than a dive does, so it serves demand by the period.

use crate::search::draft::Draft;
use crate::search::goal::Weights;
use crate::search::line::multipliers::Multipliers;
use crate::search::line::span::keeps_rules;
use crate::search::pricing::{Bans, Order, own_cost};
use crate::search::problem::Problem;
use crate::search::problem::duty::{Cell, OFF};
use crate::search::problem::rows::Kind;
use crate::search::toolkit::Toolkit;
use crate::search::tuning::{self, Effort};

/// Tries one saving, or one more person in a gap, and keeps it if all the cover can be won back.
pub(in crate::search) fn tighten(kit: &mut Toolkit, draft: &mut Draft) {
    let (problem, mut trial, is_asking) = (kit.problem, draft.clone(), kit.random.bool());
    let mut repair = Repair::new(kit, &mut trial, draft);
    let is_changed = (is_asking && repair.ask_for_more()) || repair.save();
    if is_changed
        && repair.run(tuning::REPAIR_SWEEPS, 0)
        && !draft.figures(problem).beats(&trial.figures(problem), problem)
    {
        *draft = trial;
    }
}

/// What a row must come back to, and how much that matters by now.
#[derive(Clone, Copy)]
struct Aim {
    level: f64,
    /// Negative if the level is a ceiling, and 0 if the row has none.
    weight: f64,
}

impl Aim {
    fn is_missed(self, sum: f64) -> bool {
        (self.level - sum) * self.weight > 0.0
    }

    /// What one more person is worth. A little for a near miss keeps spare people where they may be needed.
    fn price(self, sum: f64) -> f64 {
        match self.level - sum {
            lack if lack * self.weight.signum() > 0.0 => self.weight,
            0.0 if self.weight < 0.0 => self.weight,
            0.0 => tuning::NEAR_MISS * self.weight,
            _ => 0.0,
        }
    }
}

pub(in crate::search) struct Repair<'a, 'b> {
    kit: &'a mut Toolkit<'b>,
    draft: &'a mut Draft,
    aims: Vec<Aim>,
    /// One for each row, and all 0 between uses.
    own: Vec<f64>,
    /// The most that the score may be, apart from the price of shortage.
    budget: f64,
    /// For each person, duties found to break their rules, each with its day.
    refused: Vec<Vec<(usize, u32)>>,
}

impl<'a, 'b> Repair<'a, 'b> {
    /// It needs starts and breaks to move, and knows nothing of changes to a published rota.
    pub fn suits(problem: &Problem) -> bool {
        problem.rows.has_cover_layer && problem.mend_from.is_none()
    }

    /// Aims at the cover of `reference`, as far as it is needed.
    pub fn new(kit: &'a mut Toolkit<'b>, draft: &'a mut Draft, reference: &Draft) -> Self {
        let problem = kit.problem;
        let aims = problem.rows.rows.iter().map(|row| {
            let weight = 1.0 + 0.1 * kit.random.f64();
            let lack = problem.rows.lack(row, &reference.sums).max(0.0);
            match row.kind {
                Kind::Cover | Kind::Need => Aim { level: row.target - lack, weight },
                Kind::AtLeast => Aim { level: row.target, weight },
                Kind::AtMost => Aim { level: row.target, weight: -weight },
                Kind::Unused => Aim { level: 0.0, weight: 0.0 },
            }
        });
        let aims: Vec<Aim> = aims.collect();
        kit.work.spend(10 * aims.len());
        let budget = outlay(problem, reference) - problem.scale.score_step.max(1e-6) / 2.0;
        let (own, refused) = (vec![0.0; aims.len()], vec![Vec::new(); draft.lines.len()]);
        Self { kit, draft, aims, own, budget, refused }
    }

    /// Asks for one more person in a period that is short. Tells whether there is one.
    fn ask_for_more(&mut self) -> bool {
        let (problem, aims) = (self.kit.problem, &mut self.aims);
        let short: Vec<_> = problem
            .rows
            .rows
            .iter()
            .zip(&*aims)
            .filter(|(row, aim)| row.is_need() && aim.level < row.target)
            .collect();
        let Some((row, _)) = self.kit.random.choice(short) else { return false };
        row.period.clone().for_each(|index| aims[index as usize].level += 1.0);
        self.budget += if problem.is_shortage_first { f64::INFINITY } else { problem.short_cost };
        true
    }

    /// Makes the score lower where that takes little cover away. Tells whether it could.
    fn save(&mut self) -> bool {
        let (problem, people) = (self.kit.problem, self.draft.lines.len());
        let posts = (0..people)
            .filter(|&it| problem.workers[it].may_stay_empty() && !self.draft.is_empty(it));
        let posts: Vec<usize> = posts.collect();
        if let Some(person) = self.kit.random.choice(posts).filter(|_| self.kit.random.u8(..4) == 0)
        {
            self.set(person, 0, &vec![Cell::OFF; problem.calendar.days]);
            return true;
        }
        let day = self.kit.random.usize(..problem.calendar.days);
        self.save_on(day)
    }

    /// Of the cheaper ways to spend this day, takes about the one that loses least for what it saves.
    fn save_on(&mut self, day: usize) -> bool {
        let mut best: Option<(f64, usize, Cell)> = None;
        for person in 0..self.draft.lines.len() {
            let (worker, now) = (&self.kit.problem.workers[person], self.draft.lines[person][day]);
            let paid = worker.score(day, now.duty);
            if let Some((loss, cell)) =
                now.is_work().then(|| self.best_cell(person, day, paid - 1e-9)).flatten()
            {
                let rate = (1.0 + loss.max(0.0)) / (paid - worker.score(day, cell.duty))
                    * (1.0 + self.kit.random.f64());
                best = best.filter(|best| best.0 <= rate).or(Some((rate, person, cell)));
            }
        }
        let Some((_, person, cell)) = best else { return false };
        self.set(person, day, &[cell]);
        true
    }

    /// Tells whether every aim was met within this many sweeps. The budget is let out bit by bit
    /// over the first `thrifty` of them.
    pub fn run(&mut self, sweeps: usize, thrifty: usize) -> bool {
        let problem = self.kit.problem;
        let (first, budget) = (outlay(problem, self.draft), self.budget);
        let mut people: Vec<usize> = (0..self.draft.lines.len()).collect();
        let sweeps = if thrifty > 0 && first > budget { 0 } else { sweeps };
        for sweep in 0..sweeps {
            let days = self.weigh_misses();
            if days.is_empty() || self.kit.work.is_stopped() {
                return days.is_empty();
            }
            self.budget = if sweep < thrifty {
                first + (budget - first) * sweep as f64 / thrifty as f64
            } else {
                budget
            };
            self.kit.random.shuffle(&mut people);
            for &person in &people {
                if self.kit.random.f64() < tuning::WEEK_CHANCE {
                    let day = days[self.kit.random.usize(..days.len())];
                    self.redo_days(person, day);
                    continue;
                }
                for &day in &days {
                    let now = self.draft.lines[person][day];
                    let most = problem.workers[person].score(day, now.duty)
                        + (self.budget - outlay(problem, self.draft)).max(0.0);
                    if let Some((_, cell)) =
                        self.best_cell(person, day, most).filter(|it| it.0 <= 0.0 && it.1 != now)
                    {
                        self.try_cells(person, day, &[cell]);
                    }
                }
            }
        }
        false
    }

    /// Adds weight to the rows that miss their aim, and tells their days.
    fn weigh_misses(&mut self) -> Vec<usize> {
        let (problem, mut days) = (self.kit.problem, Vec::new());
        for ((aim, &sum), row) in self.aims.iter_mut().zip(&self.draft.sums).zip(&problem.rows.rows)
        {
            if aim.is_missed(sum) {
                aim.weight += tuning::WEIGHT_GAIN * aim.weight.signum();
                let day = row.day.map_or_else(
                    || self.kit.random.usize(..problem.calendar.days),
                    |day| day as usize,
                );
                days.push(day);
                // The shifts of the day before may reach into this one.
                days.extend(problem.calendar.day_reaching_into(day));
            }
        }
        self.kit.work.spend(2 * self.aims.len());
        days.sort_unstable();
        days.dedup();
        days
    }

    /// The best way to spend one day at a score of at most `most`, and the weight that it loses.
    fn best_cell(&mut self, person: usize, day: usize, most: f64) -> Option<(f64, Cell)> {
        let (problem, now) = (self.kit.problem, self.draft.lines[person][day]);
        let worker = &problem.workers[person];
        let is_open = |duty: usize| {
            duty == now.duty as usize
                || self.draft.crew_sizes[duty] > 0
                || problem.max_crews.is_none_or(|most| self.draft.crews < most)
        };
        let duties = problem
            .calendar
            .duties_in(day..day + 1)
            .filter(|&duty| worker.slot(duty as u32).is_some() && is_open(duty));
        let is_allowed = |duty: &u32| {
            worker.score(day, *duty) <= most
                && !self.refused[person].contains(&(day, worker.slot_number(*duty)))
        };
        let mut choices: Vec<(f64, Cell)> = duties
            .map(|duty| duty as u32)
            .chain([OFF])
            .filter(is_allowed)
            .map(|duty| (0.0, Cell { duty, ..Cell::OFF }))
            .collect();
        self.kit.work.spend(30 + 3 * problem.calendar.duties_in(day..day + 1).len());
        if choices.iter().all(|(_, cell)| !cell.is_work()) && !now.is_work() {
            return None;
        }
        let mut worth = 0.0;
        problem.for_each_entry(person, &now, |row, weight| {
            self.own[row] = weight;
            worth += weight * self.aims[row].price(self.draft.sums[row] - weight);
        });
        let row_price = |row: usize| self.aims[row].price(self.draft.sums[row] - self.own[row]);
        self.kit.pricer.appraise(
            problem,
            (person, day),
            row_price,
            &mut choices,
            &mut self.kit.work,
        );
        problem.for_each_entry(person, &now, |row, _| self.own[row] = 0.0);
        self.kit.random.shuffle(&mut choices);
        loop {
            // Of two that are worth the same, the cheaper.
            let rank = |(worth, cell): &(f64, Cell)| worth - 1e-9 * worker.score(day, cell.duty);
            let (best, cell) = *choices.iter().max_by(|a, b| rank(a).total_cmp(&rank(b)))?;
            let slot = worker.slot_number(cell.duty);
            if slot == worker.slot_number(now.duty) || self.keeps_rules_with(person, day, cell) {
                return Some((worth - best - 1e-9, cell));
            }
            self.refused[person].push((day, slot));
            choices.retain(|(_, cell)| worker.slot_number(cell.duty) != slot);
        }
    }

    fn keeps_rules_with(&mut self, person: usize, day: usize, cell: Cell) -> bool {
        let (problem, mut line) = (self.kit.problem, self.draft.lines[person].clone());
        line[day] = cell;
        self.kit.work.spend(200 + 10 * line.len());
        keeps_rules(&problem.calendar, &problem.workers[person], &line)
    }

    /// Gives a person their best days around this one, which can move a shift to another day.
    fn redo_days(&mut self, person: usize, day: usize) {
        let problem = self.kit.problem;
        let days = self.kit.days_around(day, 7);
        let Some(span) = self.kit.span(self.draft, person, days.clone()) else { return };
        let old = self.draft.lines[person][days.clone()].to_vec();
        // The weight that a unit of score is worth: mostly so much that the line gets no dearer.
        let score = tuning::PAY_WEIGHT * self.kit.random.f64().powi(2)
            / problem.scale.row_pay.max(problem.scale.dearest_step / 1e3);
        let weights = &Weights { excess: 0.0, shortage: 0.0, changes: 0.0, score };
        let mut below = own_cost(&problem.workers[person], &span, weights, &old);
        old.iter().for_each(|cell| {
            problem.for_each_entry(person, cell, |row, weight| self.own[row] += weight)
        });
        let row_price = |row: usize| self.aims[row].price(self.draft.sums[row] - self.own[row]);
        old.iter().for_each(|cell| {
            problem.for_each_entry(person, cell, |row, weight| below -= weight * row_price(row))
        });
        let (bans, effort) = (&Bans::default(), Effort::QUICK);
        let order = Order {
            person,
            span: &span,
            bans,
            weights,
            row_price,
            surcharge: |_| 0.0,
            below: below - 1e-9,
            effort,
        };
        let mut multipliers = Multipliers::new(&problem.workers[person]);
        let priced =
            self.kit.pricer.cheapest(problem, &order, &mut multipliers, &mut self.kit.work);
        old.iter()
            .for_each(|cell| problem.for_each_entry(person, cell, |row, _| self.own[row] = 0.0));
        if let Some(cells) = priced.cells {
            self.try_cells(person, days.start, &cells);
        }
    }

    /// Makes a change, unless it goes further over the budget or over the limit on crews.
    fn try_cells(&mut self, person: usize, first_day: usize, cells: &[Cell]) {
        let problem = self.kit.problem;
        let old = self.draft.lines[person][first_day..][..cells.len()].to_vec();
        let (most, crews) = (self.budget.max(outlay(problem, self.draft) + 1e-9), self.draft.crews);
        self.set(person, first_day, cells);
        if outlay(problem, self.draft) > most
            || problem.max_crews.is_some_and(|most| self.draft.crews > most.max(crews))
        {
            self.set(person, first_day, &old);
        }
    }

    fn set(&mut self, person: usize, first_day: usize, cells: &[Cell]) {
        let worker = &self.kit.problem.workers[person];
        let old = &self.draft.lines[person][first_day..];
        if cells
            .iter()
            .zip(old)
            .any(|(new, old)| worker.slot_number(new.duty) != worker.slot_number(old.duty))
        {
            self.refused[person].retain(|&(day, _)| cells.len() == 1 && day == first_day);
        }
        self.kit.work.spend(self.draft.set(self.kit.problem, person, first_day, cells));
    }
}

/// The score, apart from the price of shortage.
fn outlay(problem: &Problem, draft: &Draft) -> f64 {
    let figures = draft.figures(problem);
    figures.score - problem.short_cost * figures.shortage
}
