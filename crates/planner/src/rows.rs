//! From counts to people with their own break times.

use shiftline_model::{Assignment, Scenario};

use crate::draft::Draft;
use crate::task::Task;

/// The real people of a draft.
pub(crate) fn assignments(scenario: &Scenario, task: &Task, draft: &Draft) -> Vec<Assignment> {
    let mut rows = Vec::new();
    for crew in task.real_crews().iter().filter(|crew| draft.size(crew) > 0) {
        let shape = task.shape(crew);
        for (pattern, count) in shape.groups(draft.size(crew), &draft.counts[task.slots(crew)]) {
            let breaks = shape.windows.iter().zip(pattern);
            rows.push(Assignment {
                shift: scenario.shift_types()[crew.kind].name.clone(),
                start: scenario.minutes(crew.start),
                count,
                breaks: breaks
                    .map(|(window, slot)| scenario.minutes(window.offset(slot)))
                    .collect(),
            });
        }
    }
    rows
}
