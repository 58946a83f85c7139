//! Large neighbourhood search: some days of some people are put in play, and dived again.

use std::ops::Range;

use super::dive::{dive, settle};
use super::repair::Repair;
use crate::search::draft::Draft;
use crate::search::goal::Weights;
use crate::search::problem::duty::Cell;
use crate::search::relaxation::Relaxation;
use crate::search::toolkit::Toolkit;
use crate::search::tuning;

/// Tries one neighbourhood of the draft, and keeps the result unless it is worse.
/// `anchors` are the prices of the whole problem's relaxation.
pub(in crate::search) fn redo_a_part(
    kit: &mut Toolkit,
    draft: &mut Draft,
    weights: Weights,
    anchors: &[f64],
) {
    let problem = kit.problem;
    let (people, days) = choose(kit, draft);
    let spans: Vec<_> = people
        .into_iter()
        .filter_map(|person| Some((person, kit.span(draft, person, days.clone())?)))
        .collect();
    if spans.is_empty() {
        return;
    }
    let old: Vec<(usize, Vec<Cell>)> =
        spans.iter().map(|it| (it.0, draft.lines[it.0][days.clone()].to_vec())).collect();
    let before = draft.figures(problem);
    let mut relaxation = Relaxation::new(kit, draft, spans, weights, anchors);
    let step = problem.scale.score_step;
    let hopeless = if before.excess > 0.0 {
        f64::INFINITY
    } else {
        relaxation.full_cost(problem) + 0.5 * step
    };
    for _ in 0..tuning::PART_ROUNDS.0 {
        relaxation.round(kit);
    }
    let promising = relaxation.estimate() <= hopeless;
    if promising && dive(kit, &mut relaxation, tuning::PART_ROUNDS.1, hopeless) {
        let reference = Repair::suits(problem).then(|| draft.clone());
        relaxation.round_into(kit, draft);
        if let Some(reference) = &reference {
            let mut bare = draft.clone();
            if Repair::new(kit, &mut bare, reference).run(tuning::REPAIR_SWEEPS, 1)
                && bare.figures(problem).beats(&before, problem)
            {
                *draft = bare;
                return;
            }
        }
        settle(kit, &relaxation, draft, &weights);
        if before.beats(&draft.figures(problem), problem) {
            for (person, cells) in &old {
                kit.work.spend(draft.set(problem, *person, days.start, cells));
            }
        }
    }
}

/// Who is put in play, and on which days.
fn choose(kit: &mut Toolkit, draft: &Draft) -> (Vec<usize>, Range<usize>) {
    let problem = kit.problem;
    let (team, horizon) = (draft.lines.len(), problem.calendar.days);
    let between = |random: &mut fastrand::Rng, least: f64, most: f64| {
        least * (most / least).powf(random.f64())
    };
    // A large team tends to have many shift types, and so takes more people to find an exchange. A mend must be quick.
    let growth = if problem.mend_from.is_some() {
        1.0
    } else {
        (team as f64 / tuning::PART_TEAM).clamp(1.0, 8.0)
    };
    let cells = growth * between(&mut kit.random, tuning::PART_SIZE.0, tuning::PART_SIZE.1);
    let length = between(
        &mut kit.random,
        tuning::PART_DAYS.0,
        tuning::PART_DAYS.1.min(2.0 * horizon as f64),
    ) as usize;
    let first_day = problem.mend_from.unwrap_or(0);
    let day = match troubled_days(kit, draft) {
        days if !days.is_empty() && (problem.mend_from.is_some() || kit.random.bool()) => {
            days[kit.random.usize(..days.len())]
        }
        _ => kit.random.usize(first_day..horizon),
    };
    let days = kit.days_around(day, length);
    let size = (cells as usize / days.len()).max(3).min(team);
    let mut people: Vec<usize> = (0..team).collect();
    kit.random.shuffle(&mut people);
    // Empty posts are alike, and a few of them are enough.
    let mut empty = 0;
    people.retain(|&person| {
        let is_empty = draft.is_empty(person) && problem.workers[person].may_stay_empty();
        empty += usize::from(is_empty);
        !is_empty || empty <= 1 + size / 5
    });
    people.truncate(size);
    (people, days)
}

/// The days on which someone is missing, or a published shift has changed.
fn troubled_days(kit: &mut Toolkit, draft: &Draft) -> Vec<usize> {
    let problem = kit.problem;
    let rows = problem.rows.rows.iter().zip(&draft.sums);
    let short = rows
        .filter(|(row, sum)| row.is_need() && **sum < row.target)
        .filter_map(|(row, _)| row.day.map(|day| day as usize));
    let mut days: Vec<usize> = short.collect();
    for (line, worker) in
        draft.lines.iter().zip(&problem.workers).filter(|_| problem.mend_from.is_some())
    {
        days.extend((0..line.len()).filter(|&day| worker.is_change(day, line[day].duty)));
    }
    days.retain(|&day| day >= problem.mend_from.unwrap_or(0));
    kit.work.spend(2 * draft.sums.len());
    days
}
