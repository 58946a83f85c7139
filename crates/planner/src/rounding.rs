//! From a fractional plan to a draft that is close to it in every period.

use fastrand::Rng;

use crate::draft::Draft;
use crate::task::Task;

/// Rounds the running total of each kind through time, so that errors cancel instead of adding up.
pub(crate) fn round(task: &Task, values: &[f64], random: &mut Rng) -> Draft {
    let mut counts = vec![0; task.columns];
    for kind in &task.kinds {
        let mut owed = 0.01 + 0.98 * random.f64();
        for crew in &task.crews[kind.crews.clone()] {
            owed += values[crew.column];
            let people = (owed as u32).clamp(crew.least, crew.most);
            owed -= f64::from(people);
            counts[crew.column] = people;
            if people > 0 {
                let slots = task.slots(crew);
                kind.shape.deal(
                    people,
                    &|slot| values[slots.start + slot],
                    random.f64(),
                    &mut counts[slots.clone()],
                );
            }
        }
    }
    Draft::new(task, counts)
}
