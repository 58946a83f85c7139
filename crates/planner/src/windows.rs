//! Over several days, solves a day or so again while everyone else stays as they are.

use fastrand::Rng;
use shiftline_model::MINUTES_PER_DAY;

use crate::draft::Draft;
use crate::part::Part;
use crate::record::Record;
use crate::search::Search;
use crate::task::Task;
use crate::work::Work;

/// With more crews a day than this, the local search makes better use of the time.
const MOST_CREWS_A_DAY: usize = 20;
/// The work that one window gets, in batches of its relaxation.
const BATCHES_PER_WINDOW: u64 = 200;

pub(crate) fn improve_windows(record: &mut Record, work: &mut Work, effort: u64, random: &mut Rng) {
    let (task, end) = (record.task, work.done() + effort);
    while applies(task) && record.goes_on(work, end) {
        let Some(best) = &record.best else { return };
        let (first, length) =
            (random.usize(..task.periods()), random.usize(task.reach()..=3 * task.reach()));
        let mut part = Part::starting_within(task, first, length);
        let mut counts = best.counts.clone();
        part.put(&Draft::new(&part.task, Vec::new()), task, &mut counts);
        let others = Draft::new(task, counts);
        work.spend(4 * task.columns);
        leave_the_rest(&mut part.task, &others, first);
        let mut found = Record::private(&part.task, best.cost - others.cost);
        let mut search = Search::undivided(&part.task, work);
        search.run(&mut found, work, BATCHES_PER_WINDOW * search.relaxation.batch_work());
        if let Some(better) = &found.best {
            let mut counts = others.counts;
            part.put(better, task, &mut counts);
            record.offer(&Draft::new(task, counts), work);
        }
    }
}

fn applies(task: &Task) -> bool {
    let days = (task.scenario.minutes(task.periods()) / MINUTES_PER_DAY) as usize;
    task.periods() >= 6 * task.reach()
        && task.real_crews().len() <= MOST_CREWS_A_DAY * days
        && days > 2
        && task.max_on_break.is_none()
        && task.max_crews.is_none()
}

/// Leaves the window only the demand and the head counts that the others do not take.
fn leave_the_rest(window: &mut Task, others: &Draft, first: usize) {
    let spare = others.spare.iter().cycle().skip(first).take(window.periods());
    window.required = spare.map(|&spare| (-spare).max(0) as u32).collect();
    window.max_staff = window.max_staff.map(|most| most - others.staff);
    for (kind, used) in window.kinds.iter_mut().zip(&others.totals) {
        kind.max_total = kind.max_total.map(|most| most - used);
    }
}
