//! A bound on shortage from `max_crews`, which the relaxation knows nothing of.
//!
//! Cover is submodular in the set of crews: those still to be chosen add no more together than the
//! best of them would each add alone.

use crate::search::problem::Problem;
use crate::search::problem::rows::Rows;
use crate::search::relaxation::mixture::Mixture;

/// No rota is less short that keeps these bans and has `open_crews` among its allowed ones.
pub(super) fn least_shortage(problem: &Problem, mixtures: &[Mixture], open_crews: &[u32]) -> f64 {
    let Some(most) = problem.max_crews.filter(|_| !problem.has_fine_steps) else { return 0.0 };
    let needs =
        problem.rows.rows.iter().map(|row| if row.is_need() { row.target.max(0.0) } else { 0.0 });
    let mut lacks: Vec<f64> = needs.collect();
    let people_for = |duty: u32| {
        let may_work = |it: &&Mixture| {
            problem.workers[it.person].slot(duty).is_some() && !it.bans.duties.contains(&duty)
        };
        mixtures.iter().filter(may_work).count() as f64
    };
    for &duty in open_crews {
        let people = people_for(duty);
        rows_in_reach(problem, duty).for_each(|row| lacks[row] = (lacks[row] - people).max(0.0));
    }
    let others =
        (0..problem.calendar.duties.len() as u32).filter(|duty| !open_crews.contains(duty));
    let gain = |duty: u32| {
        let people = people_for(duty);
        rows_in_reach(problem, duty).map(|row| lacks[row].min(people)).sum()
    };
    let mut gains: Vec<f64> = others.map(gain).collect();
    gains.sort_by(|a, b| b.total_cmp(a));
    lacks.iter().sum::<f64>()
        - gains.iter().take(most.saturating_sub(open_crews.len())).sum::<f64>()
}

/// The rows that someone on a duty could be in, with every skill and no break.
fn rows_in_reach(problem: &Problem, index: u32) -> impl Iterator<Item = usize> {
    let (rows, duty): (&Rows, _) = (&problem.rows, &problem.calendar.duties[index as usize]);
    let steps = duty.steps(0..duty.until_handover).filter_map(|step| rows.within_horizon(step));
    let by_step =
        steps.flat_map(|step| rows.layers.iter().map(move |layer| layer.first_row + step));
    rows.entries[index as usize].iter().map(|entry| entry.row as usize).chain(by_step)
}
