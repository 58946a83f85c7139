//! From a fractional plan to a draft that is close to it in every period.

use fastrand::Rng;

use crate::task::Task;
use crate::task::draft::Draft;

/// Rounds the running total of each shift type through time, so that errors cancel instead of adding up.
pub(crate) fn round(task: &Task, values: &[f64], random: &mut Rng) -> Draft {
    let mut counts = vec![0; task.columns];
    for shift_type in &task.shift_types {
        let mut owed = 0.01 + 0.98 * random.f64();
        for crew in task.crews_of(shift_type) {
            owed += values[crew.column];
            let people = (owed as u32).clamp(crew.least, crew.most);
            owed -= f64::from(people);
            counts[crew.column] = people;
            if people > 0 {
                let shares = &values[task.slots(crew)];
                let slots = &mut counts[task.slots(crew)];
                shift_type.shape.deal(people, &|slot| shares[slot], random.f64(), slots);
            }
        }
    }
    Draft::new(task, counts)
}
