//! How a node of the tree is split in two.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::search::problem::Problem;
use crate::search::problem::duty::{Cell, OFF};
use crate::search::relaxation::Relaxation;
use crate::search::relaxation::mixture::Mixture;

/// A question to which every rota answers yes or no.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Branch {
    /// Whether a duty is one of the crews that `max_crews` allows.
    Crew(u32),
    /// Whether a person spends a day on this duty, or off.
    Works { person: usize, day: usize, duty: u32 },
    /// Whether a person who works this duty starts a break by this step.
    BreakBy { person: usize, duty: u32, pause: usize, at: u32 },
}

impl Branch {
    /// The question to ask, with the answer that the relaxation leans to. `None` if nothing is left open.
    pub fn choose(
        problem: &Problem,
        relaxation: &Relaxation,
        open_crews: &[u32],
    ) -> Option<(Self, bool)> {
        let mixtures = || relaxation.mixtures.iter();
        surplus_crew(problem, relaxation, open_crews)
            .map(|duty| (Self::Crew(duty), true))
            .or_else(|| most_fractional(relaxation, work_answers))
            .or_else(|| {
                most_fractional(relaxation, |mixture, cell, _| {
                    break_answers(problem, mixture, cell)
                })
            })
            .or_else(|| mixtures().find_map(|mixture| undecided(problem, mixture)))
    }

    /// Whether the relaxation has nothing fractional left to ask about.
    pub fn is_whole(relaxation: &Relaxation) -> bool {
        relaxation.mixtures.iter().all(|mixture| mixture.largest_share() > 1.0 - LEAST_SHARE)
    }

    /// Bans what the answer rules out.
    pub fn answer(
        self,
        is_yes: bool,
        problem: &Problem,
        relaxation: &mut Relaxation,
        open_crews: &mut Vec<u32>,
    ) {
        let calendar = &problem.calendar;
        match self {
            Self::Crew(duty) => {
                let has_room = Some(open_crews.len()) < problem.max_crews;
                open_crews.extend((is_yes && has_room).then_some(duty));
                let is_full = is_yes && Some(open_crews.len()) == problem.max_crews;
                let is_closed = |other: &u32| {
                    if is_full { !open_crews.contains(other) } else { !is_yes && *other == duty }
                };
                let closed: Vec<u32> =
                    (0..calendar.duties.len() as u32).filter(is_closed).collect();
                relaxation
                    .mixtures
                    .iter_mut()
                    .for_each(|mixture| mixture.bans.duties.extend(&closed));
            }
            Self::Works { person, day, duty } => {
                let bans = &mut relaxation.mixtures[person].bans;
                let duties = calendar.duties_in(day..day + 1).map(|it| it as u32);
                bans.duties.extend(duties.filter(|&other| (other == duty) != is_yes));
                bans.days_off.extend(((duty == OFF) != is_yes).then_some(day));
            }
            Self::BreakBy { person, duty, pause, at } => {
                let mixture = &mut relaxation.mixtures[person];
                let (first, last) = starts(problem, mixture, duty, pause).into_inner();
                mixture.bans.breaks.push((
                    duty,
                    pause,
                    if is_yes { first..=at } else { at + 1..=last },
                ));
            }
        }
    }
}

/// Shares below this are taken for none.
const LEAST_SHARE: f64 = 0.02;

/// The most used crew not yet allowed, if more are in use than `max_crews`.
fn surplus_crew(problem: &Problem, relaxation: &Relaxation, open_crews: &[u32]) -> Option<u32> {
    let (most, sizes) = (problem.max_crews?, relaxation.crew_sizes());
    let others = (0..sizes.len() as u32)
        .filter(|duty| sizes[*duty as usize] > LEAST_SHARE && !open_crews.contains(duty));
    let largest = others.clone().max_by(|&a, &b| sizes[a as usize].total_cmp(&sizes[b as usize]));
    largest.filter(|_| open_crews.len() + others.count() > most)
}

/// Of the questions that some columns answer with yes, the one whose share is nearest a half.
fn most_fractional(
    relaxation: &Relaxation,
    yes_answers: impl Fn(&Mixture, &Cell, usize) -> Vec<Branch>,
) -> Option<(Branch, bool)> {
    let mut shares: BTreeMap<Branch, f64> = BTreeMap::new();
    for mixture in relaxation.mixtures.iter().filter(|it| it.largest_share() <= 1.0 - LEAST_SHARE) {
        for column in mixture.columns.iter().filter(|column| column.share > 0.0) {
            for branch in column
                .cells
                .iter()
                .enumerate()
                .flat_map(|(day, cell)| yes_answers(mixture, cell, day))
            {
                *shares.entry(branch).or_default() += column.share;
            }
        }
    }
    let fractional =
        shares.into_iter().filter(|(_, share)| (LEAST_SHARE..1.0 - LEAST_SHARE).contains(share));
    // Whether someone works at all decides more than which shift it is.
    let distance = |(branch, share): &(Branch, f64)| {
        (share - 0.5).abs()
            + if matches!(branch, Branch::Works { duty: OFF, .. }) { 0.0 } else { 0.2 }
    };
    fractional
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        .map(|(branch, share)| (branch, share >= 0.5))
}

fn work_answers(mixture: &Mixture, cell: &Cell, day: usize) -> Vec<Branch> {
    vec![Branch::Works { person: mixture.person, day, duty: cell.duty }]
}

fn break_answers(problem: &Problem, mixture: &Mixture, cell: &Cell) -> Vec<Branch> {
    let (person, duty) = (mixture.person, cell.duty);
    let later = |pause: usize| {
        let last = *starts(problem, mixture, duty, pause).end();
        (cell.breaks[pause]..last).map(move |at| Branch::BreakBy { person, duty, pause, at })
    };
    (0..pauses_that_matter(problem, mixture, cell)).flat_map(later).collect()
}

/// A choice in the person's heaviest line that their bans still leave open.
fn undecided(problem: &Problem, mixture: &Mixture) -> Option<(Branch, bool)> {
    let (person, bans) = (mixture.person, &mixture.bans);
    let worker = &problem.workers[person];
    mixture.columns[mixture.heaviest()].cells.iter().enumerate().find_map(|(day, cell)| {
        let duties = problem.calendar.duties_in(day..day + 1).map(|it| it as u32);
        let choices =
            duties.filter(|it| worker.slot(*it).is_some() && !bans.duties.contains(it)).count();
        if choices + usize::from(!bans.days_off.contains(&day)) > 1 {
            return Some((Branch::Works { person, day, duty: cell.duty }, true));
        }
        (0..pauses_that_matter(problem, mixture, cell)).find_map(|pause| {
            let (first, last) = starts(problem, mixture, cell.duty, pause).into_inner();
            let at = (first + last) / 2;
            (first < last).then_some((
                Branch::BreakBy { person, duty: cell.duty, pause, at },
                cell.breaks[pause] <= at,
            ))
        })
    })
}

/// Breaks make no difference where no row counts by the step, and those of past days are settled.
fn pauses_that_matter(problem: &Problem, mixture: &Mixture, cell: &Cell) -> usize {
    let duty =
        problem.calendar.duties.get(cell.duty as usize).filter(|_| !problem.rows.layers.is_empty());
    duty.filter(|it| it.day >= problem.workers[mixture.person].past_days)
        .map_or(0, |it| it.pauses.len())
}

fn starts(problem: &Problem, mixture: &Mixture, duty: u32, pause: usize) -> RangeInclusive<u32> {
    mixture.bans.starts(&problem.calendar.duties[duty as usize], duty, pause)
}
